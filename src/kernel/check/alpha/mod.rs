//! The `alpha` method: a singular root of a nearby system, by Smale's α-theory on a deflated
//! system (Mantzaflaris, Mourrain and Szanto, Theorem 6.1). `proofs/alpha.md` has the proof.

pub mod bounds;
pub mod deflated_system;
pub mod jets;
pub mod majorants;
pub mod parametrization;
pub mod syzygy;
#[cfg(test)]
mod tests;

use malachite::Rational;

use self::bounds::Bounds;
use self::deflated_system::Deflation;
use super::{Finding, Ledger, Refusal, distance_up, require};
use crate::kernel::certificate::Statement;
use crate::kernel::certificate::alpha::{Alpha, Regularity};
use crate::kernel::number::{Gaussian, Magnitude};
use crate::kernel::system::System;

const SHAPE: &str = "alpha.shape";

pub fn verify(system: &System, center: &[Gaussian], proof: &Alpha, ledger: &mut Ledger) -> Result<Finding, Refusal> {
    require(system.is_polynomial(), "alpha.polynomial", "the system is not polynomial")?;
    let deflation = Deflation::new(system, &proof.basis, &proof.acting)?;
    require_shape(&deflation, proof)?;
    parametrization::require_identities(&deflation, proof)?;
    require_inequalities(&Bounds::new(&deflation, proof)?, proof, ledger)?;
    let point: Vec<Gaussian> = proof.unknowns.iter().take(system.variables().len()).map(|z| z.0.clone()).collect();
    Ok(Finding::new(Statement::Nearby {
        radius: &proof.radius.0 + distance_up(center, &point).to_rational(),
        perturbation: proof.perturbation.0.clone(),
        local_hilbert_function: deflation.shape.hilbert_function(),
    }))
}

/// Refuses unless every list has its length and every index its range, so that F₀ is square.
fn require_shape(deflation: &Deflation, proof: &Alpha) -> Result<(), Refusal> {
    require(proof.radius.0 > 0u32 && proof.perturbation.0 > 0u32, SHAPE, "a stated bound is not positive")?;
    require(proof.unknowns.len() == deflation.unknowns(), SHAPE, "the number of unknowns is wrong")?;
    require(proof.levels.len() == deflation.degrees().count(), SHAPE, "the number of levels is wrong")?;
    let mut size = proof.equations.len();
    for (t, level) in deflation.degrees().zip(&proof.levels) {
        let (functionals, rank, slots) = (deflation.functionals(t).len(), level.pivots.len(), deflation.slots(t).len());
        require(level.relations.len() == rank, SHAPE, "a level has not as many relations as pivots")?;
        require(level.pivots.iter().all(|&pivot| pivot < slots), SHAPE, "a pivot is not a slot of its level")?;
        if let Regularity::Parametrization(values) = &level.regularity {
            require(values.len() == functionals * rank, SHAPE, "a parametrization has the wrong length")?;
        }
        size += functionals * rank;
    }
    let is_ordered = proof.levels.is_sorted_by_key(|level| matches!(level.regularity, Regularity::Syzygies(_)));
    require(is_ordered, SHAPE, "a level is parametrized above one that is not")?;
    let exists = |&[i, j]: &[usize; 2]| i < proof.basis.len() && j < deflation.system.equations().len();
    require(proof.equations.iter().all(exists), SHAPE, "an equation of the square subsystem does not exist")?;
    require(size == deflation.unknowns(), SHAPE, "the subsystem is not square")?;
    require(proof.completeness_rows.len() == deflation.border.len(), SHAPE, "the submatrix of K is not square")
}

/// The numerical hypotheses of the theorem.
fn require_inequalities(bounds: &Bounds, proof: &Alpha, ledger: &mut Ledger) -> Result<(), Refusal> {
    let radius = Magnitude::above(&proof.radius.0);
    ledger.less("alpha.beta", "beta", bounds.beta, Magnitude::below(&proof.radius.0))?;
    let threshold = Magnitude::below(&Rational::from_unsigneds(26_141u32, 100_000));
    ledger.less("alpha.alpha", "alpha", radius.mul_up(bounds.gamma), threshold)?;
    for matrix in &bounds.matrices {
        let name = format!("lipschitz({0}) * radius < sigma_min({0})", matrix.name);
        ledger.less(matrix.hypothesis, &name, matrix.lipschitz.mul_up(radius), matrix.sigma_min)?;
    }
    let perturbation = bounds.residual.add_up(bounds.residual_lipschitz.mul_up(radius));
    ledger.less("alpha.perturbation", "perturbation", perturbation, Magnitude::below(&proof.perturbation.0))
}
