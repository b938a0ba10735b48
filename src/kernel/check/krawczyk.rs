//! The `krawczyk` method: a simple root of a square system. `proofs/krawczyk.md` has the proof.

use super::{Finding, Ledger, Refusal, balls, not_analytic, require};
use crate::kernel::algebra::Inverse;
use crate::kernel::certificate::{Center, Krawczyk, Statement, exact_point};
use crate::kernel::number::{
    Compensated, CompensatedDiscs, DenseInverse, Disc, Discs, Embedding, Enclosing, Gaussian, Magnitude, Sparse,
};
use crate::kernel::system::{Node, Program, System};

const CONTRACTION: &str = "krawczyk.contraction";
/// Larger systems are mostly sparse, and then a sparse elimination is quicker.
const MOST_DENSE_VARIABLES: usize = 100;

pub fn verify(system: &System, center: &Center, proof: &Krawczyk, ledger: &mut Ledger) -> Result<Finding, Refusal> {
    require_simple_zero(system, &[], center, proof, ledger)?;
    let statement = Statement::Root { radius: proof.radius.0.clone(), local_hilbert_function: vec![1] };
    // The conjugate of the zero is a zero in the same box, and there is only one.
    let is_real = system.is_real() && center.iter().all(|[_, imaginary]| imaginary.is_zero());
    Ok(Finding { is_real, ..Finding::new(statement) })
}

/// Refuses unless f − `offset` has exactly one zero in the closed box, and that is simple.
/// Offsets that are left out are zero.
pub fn require_simple_zero(
    system: &System,
    offset: &[Gaussian],
    center: &Center,
    proof: &Krawczyk,
    ledger: &mut Ledger,
) -> Result<(), Refusal> {
    require(system.is_square(), "krawczyk.square", "the numbers of equations and variables differ")?;
    require(proof.radius.0 > 0u32, "krawczyk.radius", "the radius is not positive")?;
    let (radius, precise) = (Magnitude::above(&proof.radius.0), balls(proof.precision)?);
    let around = |center: Vec<Compensated>| {
        // The residual cancels, and needs the extra bits. The Jacobian does not.
        let program = system.compensated();
        let discs = |values: &[Compensated]| values.iter().map(Compensated::disc).collect::<Vec<_>>();
        let values = residuals(&program, offset, &center)?;
        let rough = Program { system, ring: &Discs, constants: discs(&program.constants) };
        let (jacobian, values) = (jacobian_on_box(&rough, &discs(&center), radius)?, discs(&values));
        let is_inside = |image: &Magnitude| *image < radius;
        let quick = dense_image_radius(&jacobian, &values, radius).filter(is_inside);
        quick.or_else(|| image_radius(&Discs, &jacobian, &values, radius).filter(is_inside))
    };
    let in_doubles = || {
        // Fractions are slower, but enclose the centre a little more tightly.
        let short = center.iter().map(|[re, im]| Compensated::of_decimals([re.short()?, im.short()?]));
        short.collect::<Option<_>>().and_then(around).or_else(|| around(enclose(&CompensatedDiscs, center)))
    };
    let in_balls = || {
        let (program, center) = (Program::new(system, &precise), enclose(&precise, center));
        let values = residuals(&program, offset, &center)?;
        image_radius(&precise, &jacobian_on_box(&program, &center, radius)?, &values, radius)
    };
    let image = (proof.precision <= CompensatedDiscs::PRECISION).then(in_doubles).flatten().or_else(in_balls);
    let image = image.ok_or_else(|| {
        let region: Vec<_> = exact_point(center).iter().map(|z| precise.uncertain(z, radius)).collect();
        match Program::new(system, &precise).try_node_values(&region) {
            Err(node) if !matches!(system.nodes()[node], Node::Call(function, _) if function.is_entire()) => {
                not_analytic(system, node, "krawczyk.domain")
            }
            _ => Refusal::new(CONTRACTION, "the Jacobian is singular, or a value is out of range"),
        }
    })?;
    ledger.less(CONTRACTION, "contraction", image, Magnitude::below(&proof.radius.0))
}

fn enclose<R: Embedding>(ring: &R, center: &Center) -> Vec<R::Element> {
    exact_point(center).iter().map(|z| ring.number(z)).collect()
}

/// An enclosure of f(c) − `offset`.
fn residuals<R: Embedding>(
    program: &Program<R>,
    offset: &[Gaussian],
    center: &[R::Element],
) -> Option<Vec<R::Element>> {
    let (ring, mut values) = (program.ring, program.evaluate(center)?);
    for (value, constant) in values.iter_mut().zip(offset) {
        *value = ring.sub(value, &ring.number(constant));
    }
    Some(values)
}

/// The rows of an enclosure of J(X).
fn jacobian_on_box<R: Enclosing>(
    program: &Program<R>,
    center: &[R::Element],
    radius: Magnitude,
) -> Option<Vec<Sparse<R::Element>>> {
    let region: Vec<_> = center.iter().map(|z| program.ring.widen(z, radius)).collect();
    program.jacobian(&program.node_values(&region)?)
}

/// An upper bound on ‖R·f(c)‖ + ρ·‖I − R·J(X)‖, which is no less than [`image_radius`], for a small system.
fn dense_image_radius(jacobian: &[Sparse<Disc>], residuals: &[Disc], radius: Magnitude) -> Option<Magnitude> {
    let inverse = (jacobian.len() <= MOST_DENSE_VARIABLES).then(|| DenseInverse::new(jacobian, Disc::center))??;
    Some(inverse.image(residuals)?.add_up(inverse.defect(jacobian)?.mul_up(radius)))
}

/// An upper bound on max_i (|R·f(c)|_i + ρ·Σ_k |I − R·J(X)|_ik), for an approximate inverse R.
fn image_radius<R: Enclosing>(
    ring: &R,
    jacobian: &[Sparse<R::Element>],
    residuals: &[R::Element],
    radius: Magnitude,
) -> Option<Magnitude> {
    let (inverse, mut largest) = (Inverse::new(ring, jacobian, Magnitude::add_up)?, Magnitude::ZERO);
    for (row, defect) in inverse.rows.iter().zip(inverse.defects) {
        let mut step = ring.zero();
        row.iter().for_each(|(j, factor)| ring.add_product(&mut step, factor, &residuals[*j]));
        largest = largest.max(ring.upper(&step)?.add_up(defect.mul_up(radius)));
    }
    Some(largest)
}
