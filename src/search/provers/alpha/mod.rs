//! Builds `alpha` proofs: the regular stratum, a square subsystem, Newton's method, and the bounds.

mod fractions;
mod newton;
mod regularity;
mod select;
#[cfg(test)]
mod tests;

use std::f64::consts::{LOG2_10, LOG10_2};

use rug::Complex;
use thiserror::Error;

use crate::kernel::certificate::alpha::Alpha;
use crate::kernel::certificate::{ComplexNumber, Number, Proof, decimal_point, exact_point};
use crate::kernel::check::alpha::bounds::Bounds;
use crate::kernel::check::alpha::deflated_system::Deflation;
use crate::kernel::number::{Direction, Embedding, Gaussian, Magnitude, Rationals, Ring, round_digits, ten_to};
use crate::kernel::{limits, work};
use crate::search::numeric::floats::{Approximate, Doubles, Floats, to_exact};
use crate::search::{Candidate, Draft, Task};

/// The work of one whole attempt.
const WORK: u64 = 20_000_000_000;
/// The checker's inverse of a larger Jacobian is beyond its limit on work.
const MOST_UNKNOWNS: usize = 4000;
/// The digits of the centre, unless the caller asks for some.
const DIGITS: u32 = 16;
/// Bits by which the first try goes beyond those digits, and the working precision beyond that.
const GUARD: u32 = 64;
/// log₂ of the room that is left in each inequality, for checkers that evaluate in another order.
const SLACK: i64 = 6;
/// The most bits with which the matrices are tried.
const MATRIX_PRECISION: u32 = 2048;

/// Why there is no proof.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
enum Failure {
    #[error("it needs a polynomial system, without exp, sin or cos")]
    NotPolynomial,
    #[error(
        "the root is not regular: the rank of H_{degree} is {rank} there, and {generic} at nearby structures; \
         try the method algebraic or witness"
    )]
    NotRegular { degree: u32, rank: usize, generic: usize },
    #[error(
        "the root seems regular, but the work budget of its parametrization ran out in degree {degree}; \
         try the method witness"
    )]
    SymbolicBudget { degree: u32 },
    #[error("the work budget ran out on a deflated system of {unknowns} unknowns; try the method algebraic or witness")]
    Budget { unknowns: usize },
    #[error(
        "equation {equation} of functional {functional} cannot be dropped: there are {functionals} functionals and \
         {equations} equations, both counted from 0"
    )]
    NoSuchEquation { functional: usize, equation: usize, functionals: usize, equations: usize },
    #[error("the deflated system has no square subsystem with a nonsingular Jacobian")]
    Singular,
    #[error("Newton's method on the square subsystem does not converge within reach of the point")]
    Diverges,
    #[error("the hypotheses of the theorem do not hold at any precision that was tried")]
    Hypotheses,
}

/// An `alpha` proof of the candidate's structure, or the reason why none was found.
pub fn build(task: &Task, candidate: &Candidate) -> Result<Draft, String> {
    let algebra = &candidate.algebra;
    let deflation =
        Deflation::new(task.system, algebra.basis(), algebra.acting()).map_err(|cause| cause.to_string())?;
    let outcome = work::within(WORK, || search(task, candidate, &deflation));
    outcome.unwrap_or(Err(Failure::Budget { unknowns: deflation.unknowns() })).map_err(|failure| match failure {
        Failure::Singular | Failure::Diverges | Failure::Hypotheses if !task.options.dropped.is_empty() => {
            format!("{failure}; try dropping other equations")
        }
        _ => failure.to_string(),
    })
}

fn search(task: &Task, candidate: &Candidate, deflation: &Deflation) -> Result<Draft, Failure> {
    let z = start(deflation, candidate);
    let outline = outline(task, candidate, deflation, &z)?;
    let fine = Floats { precision: candidate.precision.max(128) };
    let proof = match attempt(&Doubles, task, deflation, outline.clone(), z.clone()) {
        Err(Failure::Singular | Failure::Diverges | Failure::Hypotheses) => attempt(&fine, task, deflation, outline, z),
        outcome => outcome,
    }?;
    let point: Vec<Gaussian> = proof.unknowns[..task.start.len()].iter().map(|z| z.0.clone()).collect();
    let center = decimal_point(&point, i64::from(task.options.digits.unwrap_or(DIGITS)) + 1);
    Ok(Draft { center, proof: Proof::Alpha(Box::new(proof)) })
}

/// The candidate as values of the unknowns.
fn start(deflation: &Deflation, candidate: &Candidate) -> Vec<Complex> {
    let (floats, mut z) = (candidate.floats(), candidate.point.clone());
    for (i, monomial) in candidate.algebra.basis().iter().enumerate() {
        let row = candidate.algebra.row(i);
        let value = |slot| row.binary_search_by_key(slot, |(slot, _)| *slot).map(|place| row[place].1.clone());
        z.extend(deflation.slots(monomial.degree()).iter().map(|slot| value(slot).unwrap_or_else(|_| floats.zero())));
    }
    // Rounding errors in the place of zeros would make every matrix dense.
    for x in z.iter_mut().filter(|x| floats.size(x) < -f64::from(floats.precision) / 2.0) {
        *x = floats.zero();
    }
    z
}

/// A proof with its symbolic part, and every equation that the caller has not dropped.
fn outline(task: &Task, candidate: &Candidate, deflation: &Deflation, z: &[Complex]) -> Result<Alpha, Failure> {
    if !task.system.is_polynomial() {
        return Err(Failure::NotPolynomial);
    }
    let (basis, dropped) = (deflation.shape.basis(), &task.options.dropped);
    let (functionals, equations) = (basis.len(), task.system.equations().len());
    if let Some(&(functional, equation)) = dropped.iter().find(|(i, j)| *i >= functionals || *j >= equations) {
        return Err(Failure::NoSuchEquation { functional, equation, functionals, equations });
    }
    let floats = candidate.floats();
    let mut levels = regularity::choose_levels(&floats, deflation, z, -f64::from(floats.precision) / 3.0)?;
    if z.len() > MOST_UNKNOWNS {
        return Err(Failure::Budget { unknowns: z.len() });
    }
    let needed = regularity::attach_syzygies(&floats, deflation, &mut levels, z);
    let denominators = regularity::parametrize(deflation, &mut levels, needed, regularity::BUDGET)?;
    let all = (0..functionals).flat_map(|i| (0..equations).map(move |j| [i, j]));
    Ok(Alpha {
        basis: basis.to_vec(),
        acting: deflation.shape.acting().to_vec(),
        unknowns: Vec::new(),
        levels,
        denominators,
        equations: all.filter(|&[i, j]| !dropped.contains(&(i, j))).collect(),
        completeness_rows: Vec::new(),
        radius: Number(Rationals::ZERO),
        perturbation: Number(Rationals::ZERO),
        precision: 0,
        matrix_precision: f64::MANTISSA_DIGITS,
    })
}

/// Chooses the subsystem in `ring`, and refines until the hypotheses hold with room to spare.
fn attempt<R: Approximate>(
    ring: &R,
    task: &Task,
    deflation: &Deflation,
    mut proof: Alpha,
    mut z: Vec<Complex>,
) -> Result<Alpha, Failure> {
    proof.equations = select::equations(ring, deflation, &proof, &z).ok_or(Failure::Singular)?;
    proof.completeness_rows = select::completeness_rows(ring, deflation, &z).ok_or(Failure::Singular)?;
    let target = (f64::from(task.options.digits.unwrap_or(DIGITS)) * LOG2_10).ceil() + 2.0;
    let size = Floats { precision: GUARD }.norm(&z).max(0.0);
    let mut extra = f64::from(GUARD.max(ring.precision()));
    for _ in 0..6 {
        let (bits, guard) = ((target + extra) as u32, (extra + size) as u32);
        proof.precision = bits.checked_add(guard).filter(|&sum| sum <= limits::PRECISION).ok_or(Failure::Hypotheses)?;
        newton::refine(deflation, &proof, &mut z, bits, guard).ok_or(Failure::Diverges)?;
        let floats = Floats { precision: proof.precision };
        let offsets: Vec<_> =
            z.iter().zip(task.start.iter()).map(|(x, start)| floats.sub(x, &floats.number(start))).collect();
        if floats.norm(&offsets) > task.reach() {
            return Err(Failure::Diverges);
        }
        let places = (f64::from(bits) * LOG10_2) as i64;
        let rounded = exact_point(&decimal_point(&z.iter().map(to_exact).collect::<Vec<_>>(), places));
        proof.unknowns = rounded.into_iter().map(ComplexNumber).collect();
        let bounds = measure(deflation, &mut proof)?;
        let radius = bounds.beta.shifted(2).max(Magnitude::above(&ten_to(-places)));
        let missing = radius.approx_log2() - widest_radius(&bounds, target);
        if missing <= 0.0 {
            let drift = bounds.residual_lipschitz.max(Magnitude::ONE).mul_up(radius).shifted(SLACK);
            let perturbation = bounds.residual.add_up(bounds.residual.shifted(-16)).add_up(drift);
            proof.radius = Number(round_digits(&radius.to_rational(), 1, Direction::Up));
            proof.perturbation = Number(round_digits(&perturbation.to_rational(), 3, Direction::Up));
            return Ok(proof);
        }
        extra += missing + 16.0;
    }
    Err(Failure::Hypotheses)
}

/// The checker's bounds, at the least precision of the matrices that inverts them all.
fn measure(deflation: &Deflation, proof: &mut Alpha) -> Result<Bounds, Failure> {
    while proof.matrix_precision <= MATRIX_PRECISION {
        let budget = limits::CLAIM_WORK - limits::CLAIM_WORK / 8;
        let bounds = work::within(budget, || Bounds::new(deflation, proof));
        match bounds.ok_or(Failure::Budget { unknowns: deflation.unknowns() })? {
            Ok(bounds) if bounds.matrices.iter().all(|matrix| !matrix.sigma_min.is_zero()) => return Ok(bounds),
            _ => proof.matrix_precision = (2 * proof.matrix_precision).next_power_of_two(),
        }
    }
    Err(Failure::Hypotheses)
}

/// log₂ of the largest radius that leaves room in every inequality, and that keeps both the radius
/// and its share of the perturbation below 2^−`target`.
fn widest_radius(bounds: &Bounds, target: f64) -> f64 {
    let ranks = bounds.matrices.iter().map(|matrix| matrix.sigma_min.approx_log2() - matrix.lipschitz.approx_log2());
    let accuracy = -target - bounds.residual_lipschitz.approx_log2().max(0.0);
    ranks.chain([-bounds.gamma.approx_log2() - 2.0, accuracy]).fold(0.0, f64::min) - 2.0 * SLACK as f64
}
