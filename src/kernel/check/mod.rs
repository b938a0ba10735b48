//! The checker: everything that is printed as proved passes through here. Trusted.
//!
//! Each method has a function `verify`, which takes the hints of a proof and returns the strongest
//! statement that they establish. It never sees the statement that the certificate makes, which
//! is accepted only if it follows from that one.

mod accepted;
mod all_zeros;
pub mod alpha;
pub mod bezout;
pub mod chart;
pub mod covering;
mod distinct;
pub mod division;
pub mod exact_root;
pub mod exact_series;
pub mod field;
pub mod ideal;
mod identity;
pub mod inflation;
pub mod krawczyk;
mod ledger;
mod lower_count;
pub mod pieces;
pub mod rank;
mod statement;
#[cfg(test)]
mod tests;
pub mod upper_bound;

use std::cell::LazyCell;

use malachite::base::num::arithmetic::traits::Abs;

pub use accepted::{Claim, ClaimKind, Details, ExactPoint, Generator, HilbertBounds, Shape, ZeroBox, univariate_text};
pub use all_zeros::{AllZeros, AllZerosMethod, require_same_box};
pub use distinct::{are_disjoint, count_distinct};
pub use ledger::{Ledger, Refusal, balls, metered, not_analytic, require};

use crate::kernel::certificate::{Center, Certificate, ClaimRecord, Decimal, Entry, Proof, Statement, exact_point};
use crate::kernel::limits;
use crate::kernel::number::{Direction, Gaussian, Magnitude};
use crate::kernel::system::System;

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
        // Fractions are slow to make, and a simple root mostly needs none.
        let (center, mut ledger) = (LazyCell::new(|| exact_point(&self.center)), Ledger::default());
        let finding = metered(|| match proof {
            Proof::Krawczyk(proof) => krawczyk::verify(system, &self.center, proof, &mut ledger),
            Proof::Algebraic(proof) => exact_root::verify_algebraic(system, &center, proof, &mut ledger),
            Proof::Witness(proof) => exact_root::verify_witness(system, &center, proof, &mut ledger),
            Proof::Alpha(proof) => alpha::verify(system, &center, proof, &mut ledger),
            Proof::Division(proof) => division::verify(system, &center, proof, &mut ledger),
            Proof::Inflation(proof) => inflation::verify(system, &center, proof, &mut ledger),
            Proof::Pieces(tree) => pieces::verify(system, &center, tree, &mut ledger),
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
        let details = (finding.details != Details::default()).then(|| Box::new(finding.details));
        let (method, inequalities) = (proof.method(), ledger.inequalities);
        let mut claim = Claim { method, statement, details, inequalities, ranges: None, radii: Vec::new() };
        if !system.ranges().is_empty() {
            claim.ranges = Some(system.range_definitions());
            claim.radii = radii(&claim, self.center.len());
        }
        // A batch keeps thousands of results, most with one claim and one inequality.
        claim.inequalities.shrink_to_fit();
        self.claims.reserve_exact(1);
        self.claims.push(claim);
        Ok(&self.claims[self.claims.len() - 1])
    }

    fn root_radius(&self) -> Option<&Decimal> {
        self.claims.iter().find_map(|claim| match &claim.statement {
            Statement::Root { radius, .. } => Some(radius),
            _ => None,
        })
    }

    /// The first `root` claim, or else the first `cluster` claim with a zero in a box.
    fn occupying_claim(&self) -> Option<&Claim> {
        let has_zero =
            |claim: &&Claim| matches!(claim.statement, Statement::Cluster { at_least: 1.., radii: Some(_), .. });
        self.claims.iter().find(|claim| claim.kind() == ClaimKind::Root).or_else(|| self.claims.iter().find(has_zero))
    }

    /// Whether the root is real, if there is a `root` claim and that is proved either way.
    pub fn real(&self) -> Option<bool> {
        let radii = self.root_radius().and(self.occupied_radii())?.iter().cycle();
        let is_off_axis = || {
            self.center.iter().zip(radii).any(|([_, im], radius)| !im.is_zero() && im.value().abs() > radius.value())
        };
        (self.is_real || is_off_axis()).then_some(self.is_real)
    }

    pub fn has_root(&self) -> bool {
        self.root_radius().is_some()
    }

    /// How many zeros of the system, with multiplicity, are proved to lie within which distance of
    /// the centre, if any are. One claim speaks for the result, so no zero is counted twice.
    pub fn occupied(&self) -> Option<(usize, &Decimal)> {
        let claim = self.occupying_claim()?;
        let multiplicity = claim.statement.local_hilbert_function().map(|values| values.iter().sum());
        multiplicity.or(claim.count().map(|count| *count.start())).zip(self.occupied_radius())
    }

    /// The radius of a box around the centre that is proved to hold a zero of the system.
    pub fn occupied_radius(&self) -> Option<&Decimal> {
        self.occupying_claim().and_then(|claim| claim.radius().or(claim.inner_radius()))
    }

    /// The same box, or a smaller one that holds those zeros: a radius for each variable, or one for all.
    pub fn occupied_radii(&self) -> Option<&[Decimal]> {
        self.occupying_claim()?.radii().or_else(|| self.occupied_radius().map(std::slice::from_ref))
    }
}

/// The extents of a claim in short decimals, or its own radius where that is less.
fn radii(claim: &Claim, variables: usize) -> Vec<Decimal> {
    const DIGITS: u32 = 3;
    let Some(radius) = claim.radius().or(claim.inner_radius()) else { return Vec::new() };
    let least = Magnitude::power_of_two(-limits::BOUND_EXPONENT);
    let along = |k: usize| {
        let extent = claim.details.as_ref().and_then(|details| details.extents.get(k));
        let extent = extent.filter(|extent| **extent < Magnitude::above(&radius.value()));
        let rounded = extent.map(|extent| Decimal::rounded(&extent.max(least).to_rational(), DIGITS, Direction::Up));
        rounded.filter(|rounded| rounded < radius).unwrap_or_else(|| radius.clone())
    };
    (0..variables).map(along).collect()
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
