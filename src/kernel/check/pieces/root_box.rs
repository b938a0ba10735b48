//! Krawczyk's test with a radius for each variable, and a mean-value form in the uncertain constants.

use crate::kernel::algebra::Inverse;
use crate::kernel::certificate::pieces::RootBox;
use crate::kernel::certificate::{Statement, exact_point};
use crate::kernel::check::{Details, Finding, Ledger, Refusal, balls, not_analytic, require};
use crate::kernel::number::{Accumulator, Ball, Balls, Embedding, Enclosing, Gaussian, Magnitude, Ring, Sparse};
use crate::kernel::system::{Program, System};

const CONTRACTION: &str = "pieces.contraction";

pub fn verify(system: &System, center: &[Gaussian], proof: &RootBox, ledger: &mut Ledger) -> Result<Finding, Refusal> {
    require(system.is_square(), "pieces.square", "the numbers of equations and variables differ")?;
    let is_box = proof.center.len() == center.len()
        && proof.radii.len() == center.len()
        && proof.radii.iter().all(|radius| radius.0 > 0u32);
    require(is_box, "pieces.box", "a box needs a coordinate and a positive radius for each variable")?;
    let own = exact_point(&proof.center);
    let radii: Vec<_> = proof.radii.iter().map(|radius| Magnitude::above(&radius.0)).collect();
    let images = image_radii(system, &balls(proof.precision)?, &own, &radii)?;
    for ((image, radius), name) in images.into_iter().zip(&proof.radii).zip(system.variables()) {
        ledger.less(CONTRACTION, &format!("contraction in {name}"), image, Magnitude::below(&radius.0))?;
    }
    let extent = |((x, c), radius): ((&Gaussian, &Gaussian), _)| Magnitude::modulus_up(&(x - c)).add_up(radius);
    let extents: Vec<_> = own.iter().zip(center).zip(radii).map(extent).collect();
    let radius = extents.iter().copied().fold(Magnitude::ZERO, Magnitude::max).to_rational();
    Ok(Finding {
        statement: Statement::Root { radius, local_hilbert_function: vec![1] },
        // The conjugate of the zero is a zero in the same box, and there is only one.
        is_real: system.is_real() && own.iter().all(|z| z.imaginary == 0u32),
        details: Details { extents, ..Details::default() },
    })
}

/// For each i, an upper bound on |R·f(x, m)|_i + Σ_l |R·∂f/∂c_l(x, C)|_i·r_l + Σ_k |I − R·J(X, C)|_ik·ρ_k,
/// where X is the box of radii ρ around x, and the ranges C have middles m and radii r.
pub fn image_radii(
    system: &System,
    ring: &Balls,
    center: &[Gaussian],
    radii: &[Magnitude],
) -> Result<Vec<Magnitude>, Refusal> {
    let program = Program::new(system, ring);
    let values_at = |program: &Program<Balls>, point: &[Ball]| {
        program.try_node_values(point).map_err(|node| not_analytic(system, node, "pieces.domain"))
    };
    let point: Vec<_> = center.iter().map(|z| ring.number(z)).collect();
    let region: Vec<_> = point.iter().zip(radii).map(|(z, radius)| ring.widen(z, *radius)).collect();
    let singular = || Refusal::new(CONTRACTION, "the Jacobian is singular, or a value is out of range");
    let jacobian = program.jacobian(&values_at(&program, &region)?).ok_or_else(singular)?;
    let slopes = program.slopes_by_ranges(&values_at(&program, &point)?).ok_or_else(singular)?;
    let residuals = program.outputs(&values_at(&Program::at_middle(system, ring), &point)?);
    let spreads: Vec<_> = system.ranges().iter().map(|range| range.radius()).collect();
    let weighted = |row: Sparse<Ball>, weights: &[Magnitude]| {
        Magnitude::sum_up(row.iter().map(|(k, entry)| entry.upper().mul_up(weights[*k])))
    };
    let (mut defect, mut drift) = (Accumulator::default(), Accumulator::default());
    let image = |(i, row): (usize, &Sparse<Ball>)| {
        let mut step = ring.zero();
        defect.add(ring, i, ring.neg(&ring.one()));
        for (j, factor) in row {
            ring.add_product(&mut step, factor, &residuals[*j]);
            drift.add_multiple(ring, factor, &slopes[*j]);
            defect.add_multiple(ring, factor, &jacobian[*j]);
        }
        step.upper().add_up(weighted(drift.take(ring), &spreads)).add_up(weighted(defect.take(ring), radii))
    };
    Ok(Inverse::new(ring, &jacobian, Magnitude::add_up)
        .ok_or_else(singular)?
        .rows
        .iter()
        .enumerate()
        .map(image)
        .collect())
}
