//! The checker: everything that is printed as proved passes through here. Trusted.
//!
//! Each method has a function `verify`, which takes the hints of a proof and returns the strongest
//! statement that they establish. It never sees the statement that the certificate makes, which
//! is accepted only if it follows from that one.

mod accepted;
pub mod alpha;
pub mod chart;
mod distinct;
pub mod division;
pub mod exact_root;
pub mod field;
mod identity;
pub mod inflation;
pub mod krawczyk;
mod ledger;
mod lower_count;
pub mod rank;
mod statement;
#[cfg(test)]
mod tests;

use malachite::base::num::arithmetic::traits::Abs;

pub use accepted::{Claim, ClaimKind, Details, ExactPoint, Generator, HilbertBounds, Shape, ZeroBox, univariate_text};
pub use distinct::{are_disjoint, count_distinct};
pub use ledger::{Ledger, Refusal, balls, not_analytic, require};

use crate::kernel::certificate::{Center, Certificate, ClaimRecord, Decimal, Entry, Proof, Statement, exact_point};
use crate::kernel::number::{Gaussian, Magnitude};
use crate::kernel::system::System;
use crate::kernel::{limits, work};

/// What a method has proved.
#[derive(Clone, Debug)]
pub struct Finding {
    pub statement: Statement,
    /// Whether the root of a `root` statement is proved to be real.
    pub is_real: bool,
    pub details: Details,
}

impl Finding {
    pub fn new(statement: Statement) -> Self {
        Self { statement, is_real: false, details: Details::default() }
    }
}

/// An upper bound on the distance between two points of equal length, in the maximum norm.
pub fn distance_up(a: &[Gaussian], b: &[Gaussian]) -> Magnitude {
    a.iter().zip(b).map(|(x, y)| Magnitude::modulus_up(&(x - y))).fold(Magnitude::ZERO, Magnitude::max)
}

/// The claims about one centre that have been accepted. Nothing else can construct a [`Claim`].
#[derive(Clone, Debug)]
pub struct Checked {
    center: Center,
    claims: Vec<Claim>,
    is_real: bool,
}

impl Checked {
    pub fn new(center: Center) -> Self {
        Self { center, claims: Vec::new(), is_real: false }
    }

    pub fn center(&self) -> &Center {
        &self.center
    }

    pub fn claims(&self) -> &[Claim] {
        &self.claims
    }

    /// Verifies a proof, and accepts the statement that `choose` makes of what it shows.
    pub fn accept(
        &mut self,
        system: &System,
        proof: &Proof,
        choose: impl FnOnce(&Statement) -> Statement<Decimal>,
    ) -> Result<&Claim, Refusal> {
        require(self.center.len() == system.variables().len(), "format.center", "the centre has the wrong length")?;
        let (center, mut ledger) = (exact_point(&self.center), Ledger::default());
        let finding = metered(|| match proof {
            Proof::Krawczyk(proof) => krawczyk::verify(system, &center, proof, &mut ledger),
            Proof::Algebraic(proof) => exact_root::verify_algebraic(system, &center, proof, &mut ledger),
            Proof::Witness(proof) => exact_root::verify_witness(system, &center, proof, &mut ledger),
            Proof::Alpha(proof) => alpha::verify(system, &center, proof, &mut ledger),
            Proof::Division(proof) => division::verify(system, &center, proof, &mut ledger),
            Proof::Inflation(proof) => inflation::verify(system, &center, proof, &mut ledger),
        })?;
        let statement = choose(&finding.statement);
        statement::require_implied(&statement, &finding.statement)?;
        let is_consistent = self.claims.iter().all(|claim| {
            let structures = claim.statement.local_hilbert_function().zip(statement.local_hilbert_function());
            structures.is_none_or(|(earlier, later)| earlier == later)
        });
        require(is_consistent, "format.structure", "two claims of one result state different structures")?;
        // The result's `real` speaks of the root of its first `root` claim.
        if self.root_radius().is_none() {
            self.is_real = finding.is_real;
        }
        let (method, details, inequalities) = (proof.method(), finding.details, ledger.inequalities);
        self.claims.push(Claim { method, statement, details, inequalities });
        Ok(&self.claims[self.claims.len() - 1])
    }

    fn root_radius(&self) -> Option<&Decimal> {
        self.claims.iter().find_map(|claim| match &claim.statement {
            Statement::Root { radius, .. } => Some(radius),
            _ => None,
        })
    }

    /// Whether the root is real, if there is a `root` claim and that is proved either way.
    pub fn real(&self) -> Option<bool> {
        let radius = self.root_radius()?;
        let is_off_axis = || self.center.iter().any(|[_, imaginary]| imaginary.value().abs() > *radius.value());
        (self.is_real || is_off_axis()).then_some(self.is_real)
    }

    /// The radius of a box around the centre that is proved to hold a zero of the system.
    pub fn occupied_radius(&self) -> Option<&Decimal> {
        self.root_radius().or_else(|| {
            self.claims.iter().find_map(|claim| match &claim.statement {
                Statement::Cluster { at_least: 1.., radii: Some(radii), .. } => Some(&radii.inner),
                _ => None,
            })
        })
    }
}

/// Runs one verification under the limit on work.
pub fn metered<T>(verify: impl FnOnce() -> Result<T, Refusal>) -> Result<T, Refusal> {
    work::within(limits::CLAIM_WORK, verify)
        .unwrap_or_else(|| Err(Refusal::new("format.work", "the check needs more work than the limit allows")))
}

/// Verifies each claim of one result.
pub fn check_entry(system: &System, entry: &Entry) -> Result<Checked, Refusal> {
    require(!entry.claims.is_empty(), "format.claims", "the result has no claim")?;
    let mut checked = Checked::new(entry.center.clone());
    for (index, ClaimRecord { statement, proof, .. }) in entry.claims.iter().enumerate() {
        let accepted = checked.accept(system, proof, |_| statement.clone());
        accepted.map_err(|refusal| refusal.at(&format!("claim {} ({})", index + 1, proof.method())))?;
    }
    Ok(checked)
}

impl Certificate {
    /// The system that the certificate is about.
    pub fn system(&self) -> Result<System, Refusal> {
        let read =
            || System::with_definitions(&self.record.variables, &self.record.definitions, &self.record.equations);
        metered(|| read().map_err(|error| Refusal::new("format.system", error.to_string())))
    }
}

/// Refuses unless the two systems are shown to be the same.
pub fn require_same_system(a: &System, b: &System) -> Result<(), Refusal> {
    metered(|| identity::require_same(a, b))
}
