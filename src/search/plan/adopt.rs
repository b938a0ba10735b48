//! From a new proof to the claim that is recorded with it.

use malachite::Rational;

use crate::kernel::certificate::{ClaimRecord, Decimal, Proof, Radii, Statement};
use crate::kernel::check::{Checked, Refusal};
use crate::kernel::number::Direction;
use crate::kernel::system::System;

impl Checked {
    /// Verifies a new proof, and returns it with the best statement that every checker will accept.
    pub fn adopt(&mut self, system: &System, proof: Proof) -> Result<ClaimRecord, Refusal> {
        let is_given = matches!(proof, Proof::Krawczyk(_));
        let claim = self.accept(system, &proof, |proved| with_slack(proved, is_given))?;
        Ok(ClaimRecord { statement: claim.statement().clone(), inequalities: claim.inequalities().to_vec(), proof })
    }
}

/// `proved` in short decimals, loosened enough that a checker with other roundings proves it too.
/// Bounds that are given in the proof, and not computed, need no loosening.
fn with_slack(proved: &Statement, is_given: bool) -> Statement<Decimal> {
    const DIGITS: u32 = 3;

    let loosened = |bound: &Rational, direction| {
        let margin = if is_given { Rational::from(0) } else { bound >> 12u32 };
        Decimal::rounded(&if direction == Direction::Up { bound + margin } else { bound - margin }, DIGITS, direction)
    };
    let up = |bound| loosened(bound, Direction::Up);
    match proved {
        Statement::Root { radius, local_hilbert_function } => {
            Statement::Root { radius: up(radius), local_hilbert_function: local_hilbert_function.clone() }
        }
        Statement::Nearby { radius, perturbation, local_hilbert_function } => Statement::Nearby {
            radius: up(radius),
            perturbation: up(perturbation),
            local_hilbert_function: local_hilbert_function.clone(),
        },
        Statement::Cluster { at_least, at_most, radii } => {
            let radii = radii
                .as_ref()
                .map(|radii| Radii { inner: up(&radii.inner), outer: loosened(&radii.outer, Direction::Down) });
            Statement::Cluster {
                at_least: *at_least,
                at_most: *at_most,
                radii: radii.filter(|radii| radii.inner <= radii.outer),
            }
        }
    }
}
