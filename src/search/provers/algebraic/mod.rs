//! Builds `algebraic` proofs: recognizes the root, and computes its structure exactly.

mod analytic;
mod lattice;
mod lift;
mod modular;
mod point;
mod recognize;

pub use modular::{Closure, bezout_bound};
pub use point::AlgebraicPoint;
pub use recognize::{recognize, simplest, simplest_point};

use std::collections::BTreeMap;

use crate::kernel::algebra::{LocalAlgebra, Monomial, Slot};
use crate::kernel::certificate::exact_root::{ExactRoot, NormalForm, Series};
use crate::kernel::certificate::{Center, Proof};
use crate::kernel::number::Algebraic;
use crate::kernel::system::System;
use crate::kernel::work;
use crate::search::numeric::floats::Floats;
use crate::search::structure::Estimate;
use crate::search::{Candidate, Draft, Task};

/// The precision at which the search for a root's field ends.
const MOST_BITS: u32 = 8192;

/// What is said of a root that was not recognized.
pub const BEYOND_BUDGET: &str = "the root was not recognized in a number field of degree up to 32 within the budget";

/// What rising precision makes of an estimate.
#[derive(Debug)]
pub enum Recognition {
    Exact(Box<AlgebraicPoint>),
    /// It seems to be a root, in a field that is too large.
    Beyond,
    /// Its conditions do not vanish.
    NoRoot,
}

/// Doubles the estimate's precision until its point is recognized.
pub fn recognize_estimate(system: &System, estimate: &mut Estimate) -> Recognition {
    loop {
        if estimate.sharpen(system, (2 * estimate.precision).max(128)) != Some(true) {
            return Recognition::NoRoot;
        }
        let errors = estimate.errors();
        let gaussian =
            simplest_point(&estimate.point, &errors).and_then(|point| AlgebraicPoint::gaussian(system, &point));
        let error = errors.into_iter().fold(f64::NEG_INFINITY, f64::max);
        let found = gaussian.filter(|point| point.is_root(system)).or_else(|| {
            recognize(system, &estimate.point, estimate.floats(), error, !system.is_real())
                .filter(|point| point.is_root(system))
        });
        match found {
            Some(point) => return Recognition::Exact(Box::new(point)),
            None if estimate.precision >= MOST_BITS => return Recognition::Beyond,
            None => {}
        }
    }
}

/// An exact point with an exact local algebra.
#[derive(Clone, Debug)]
pub struct ExactStructure {
    pub point: AlgebraicPoint,
    pub basis: Vec<Monomial>,
    /// For each border monomial, the terms of its normal form, by increasing place in the basis.
    pub forms: BTreeMap<Monomial, Vec<(usize, Algebraic)>>,
}

impl ExactStructure {
    /// The hints of a proof, and a centre within 2^`error` of the point.
    pub fn hints(&self, error: f64) -> (Center, Box<ExactRoot>) {
        let (center, error) = self.point.center(error);
        let form = |(monomial, terms): (&Monomial, &Vec<(usize, Algebraic)>)| NormalForm {
            monomial: monomial.clone(),
            terms: terms.iter().map(|(i, value)| (*i, point::record(value))).collect(),
        };
        let normal_forms = self.forms.iter().map(form).collect();
        let field = self.point.field_record(self.point.coordinates.iter(), error);
        let point = self.point.coordinates.iter().map(point::record).collect();
        let series = self.point.expansion.as_ref().map(|expansion| Series {
            order: expansion.order,
            radicals: expansion.radicals.iter().map(point::record).collect(),
        });
        (center, Box::new(ExactRoot { field, point, basis: self.basis.clone(), normal_forms, series }))
    }

    pub fn draft(&self, error: f64) -> Draft {
        let (center, hints) = self.hints(error);
        Draft { center, proof: Proof::Algebraic(hints) }
    }

    /// The same structure in floating point.
    pub fn candidate(&self, precision: u32) -> Option<Candidate> {
        let is_acting = |k| self.basis.contains(&Monomial::variable(k));
        let mut algebra = LocalAlgebra::new(self.point.coordinates.len(), is_acting);
        let mut rows = vec![Vec::new(); self.basis.len()];
        let terms = self.forms.iter().flat_map(|(monomial, terms)| terms.iter().map(move |term| (monomial, term)));
        for ((monomial, (i, _)), value) in
            terms.clone().zip(self.point.values(terms.map(|(_, term)| &term.1), precision))
        {
            let slot = |(variable, divisor)| Some(Slot { element: self.basis.binary_search(&divisor).ok()?, variable });
            rows[*i].extend(monomial.divisors().filter_map(slot).map(|slot| (slot, value.clone())));
        }
        for (monomial, row) in self.basis.iter().zip(rows).skip(1) {
            algebra.push(&Floats { precision }, monomial.clone(), row).ok()?;
        }
        Some(Candidate { point: self.point.approximate(precision), algebra, precision, spread: f64::NEG_INFINITY })
    }
}

/// The exact structure of the root that `candidate` approximates.
pub fn exact_structure(system: &System, candidate: &Candidate) -> Result<ExactStructure, String> {
    const WORK: u64 = 8_000_000_000;
    if !system.is_polynomial() {
        return work::within(WORK, || analytic::exact_structure(system, candidate))
            .unwrap_or(Err(BEYOND_BUDGET.to_owned()));
    }
    let find = || {
        let (metric, size) = (vec![0.0; candidate.point.len()], candidate.algebra.basis().len());
        let mut estimate = Estimate::at_root(system, &candidate.point, candidate.precision, &metric, size + 1)?;
        let Recognition::Exact(point) = recognize_estimate(system, &mut estimate) else { return None };
        let Closure::Isolated(isolated) = point.closure(system) else { return None };
        point.structure(system, &isolated)
    };
    work::within(WORK, find).flatten().ok_or_else(|| BEYOND_BUDGET.to_owned())
}

pub fn build(task: &Task, candidate: &Candidate) -> Result<Draft, String> {
    // A Taylor polynomial may show the root of a system that is not polynomial as a tight cluster.
    if candidate.spread.is_finite() && task.system.is_polynomial() {
        return Err("the point stands for a cluster of zeros, not for one root: give it more digits to single one out"
            .to_owned());
    }
    Ok(exact_structure(task.system, candidate)?.draft(task.accuracy()))
}
