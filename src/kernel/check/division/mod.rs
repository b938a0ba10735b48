//! The `division` method: the number of zeros in a polydisc. `proofs/division.md` has the proof.

pub mod rules;

use std::collections::HashSet;

use self::rules::{require_contraction, require_cover, require_empty_shell};
use super::chart::{Coordinates, nested, require_around_center};
use super::lower_count::{Found, exact_root, simple_zeros};
use super::{Finding, Ledger, Refusal, require};
use crate::kernel::certificate::Statement;
use crate::kernel::certificate::division::{Division, Shell, Zeros};
use crate::kernel::check::accepted::{Details, Regions, Shape};
use crate::kernel::number::{Gaussian, Magnitude};
use crate::kernel::system::System;

pub fn verify(system: &System, center: &[Gaussian], proof: &Division, ledger: &mut Ledger) -> Result<Finding, Refusal> {
    let coordinates = Coordinates::new(system, &proof.chart)?;
    let mut counting = coordinates.polydisc(&proof.radii)?;
    let offset: Vec<_> = match &proof.zeros {
        Some(Zeros::Simple { offset, .. }) => offset.iter().map(|z| z.0.clone()).collect(),
        _ => Vec::new(),
    };
    let fits = offset.is_empty() || offset.len() == counting.tails.len();
    require(fits, "division.zeros", "the offset has the wrong length")?;
    // With the offset c in the tails, every bound holds for f − t·c, for all t from 0 to 1.
    for (tail, constant) in counting.tails.iter_mut().zip(&offset) {
        *tail = tail.add_up(Magnitude::modulus_up(constant));
    }

    proof.basis.iter().try_for_each(|monomial| coordinates.require_monomial(monomial))?;
    require_cover(proof, center.len())?;
    let basis: HashSet<_> = proof.basis.iter().collect();
    let generators = ("division.generator", "generators");
    require_contraction(&coordinates, &[&counting], &proof.generators, &HashSet::new(), generators, ledger)?;
    require_contraction(&coordinates, &[&counting], &proof.rules, &basis, ("division.rule", "rules"), ledger)?;

    let mut across = |shell: &Option<Shell>, is_inner| match shell {
        Some(shell) => require_empty_shell(&coordinates, (proof, &counting), (shell, is_inner), ledger),
        None => Ok(counting.clone()),
    };
    let (smallest, largest) = (across(&proof.inner, true)?, across(&proof.outer, false)?);
    let outer = coordinates.box_inside(&largest.radii_down, center);

    let found = match &proof.zeros {
        Some(Zeros::Simple { boxes, .. }) => simple_zeros(&coordinates, &counting, (&offset, boxes), center, ledger)?,
        Some(Zeros::Root(root)) => exact_root(&coordinates, root, (center, outer), "division.inside", ledger)?,
        None => Found { radius: Some(Magnitude::ZERO), ..Found::default() },
    };
    require_around_center(outer)?;
    // Zeros that were found are all the zeros only if they reach the upper bound.
    let around = coordinates.box_around(&smallest.radii, center);
    let inner = found.radius.filter(|_| found.count == basis.len()).map_or(around, |radius| radius.min(around));
    let shape =
        |shell: &Option<Shell>| Shape::Polydisc(shell.as_ref().map_or(&proof.radii, |shell| &shell.radii).clone());
    let regions = Some(Regions { chart: proof.chart.clone(), shapes: [&proof.inner, &proof.outer].map(shape) });
    let statement = Statement::Cluster { at_least: found.count, at_most: basis.len(), radii: nested(inner, outer) };
    let extents = coordinates.extents(&smallest.radii, center).into_iter().map(|extent| extent.min(inner)).collect();
    Ok(Finding { details: Details { regions, extents, ..found.details }, ..Finding::new(statement) })
}
