//! Newton's method on the square subsystem: the point and the structure together.

use rug::Complex;

use super::select::jacobian;
use crate::kernel::algebra::{Column, Elimination};
use crate::kernel::certificate::alpha::Alpha;
use crate::kernel::check::alpha::deflated_system::Deflation;
use crate::kernel::number::{Magnitude, Ring, Sparse};
use crate::search::numeric::floats::{Approximate, Doubles, Floats};

/// Above this many unknowns, many steps with one Jacobian in doubles cost less than a few exact ones.
const FEW_UNKNOWNS: usize = 48;
/// The bits that a step with an old Jacobian must gain, for that Jacobian to be kept.
const LEAST_GAIN: f64 = 8.0;
/// How often a step may fail to shrink.
const STALLS: u32 = 8;

/// A factored Jacobian.
struct Solver<R: Approximate> {
    ring: R,
    factors: Elimination<R::Element>,
    /// log₂ of the size of each row, which is divided out.
    scales: Vec<i32>,
}

impl<R: Approximate> Solver<R> {
    fn new(ring: R, deflation: &Deflation, proof: &Alpha, z: &[Complex]) -> Option<Self> {
        let (mut columns, mut scales): (Vec<Sparse<_>>, _) = (vec![Vec::new(); z.len()], Vec::new());
        for (i, row) in jacobian(&ring, deflation, proof, z)?.into_iter().enumerate() {
            let scale = Some(ring.norm(row.iter().map(|(_, x)| x))).filter(|size| size.is_finite())? as i32;
            row.iter().for_each(|(k, x)| columns[*k].push((i, ring.shifted(x, -scale))));
            scales.push(scale);
        }
        let size = |_, x: &R::Element| match ring.size(x) {
            size if size.is_finite() => Magnitude::power_of_two((16.0 * size) as i64),
            _ => Magnitude::ZERO,
        };
        // The last functionals occur in the fewest equations, so taking them first leaves little fill.
        let factors = Elimination::factor(&ring, columns.into_iter().rev(), size)?;
        Some(Self { ring, factors, scales })
    }

    /// The solution of J·step = residuals.
    fn solve(&mut self, floats: &Floats, residuals: &[Complex]) -> Sparse<Complex> {
        let rows: Vec<_> = residuals.iter().zip(&self.scales).map(|(x, scale)| floats.shifted(x, -scale)).collect();
        let shift = Some(floats.norm(&rows)).filter(|size| size.is_finite()).unwrap_or(0.0) as i32;
        let column = rows.iter().map(|x| self.ring.import(&floats.shifted(x, -shift))).enumerate().collect();
        let solution = self.factors.solve(&self.ring, &mut Column::new(column));
        solution.iter().map(|(p, x)| (rows.len() - 1 - p, floats.shifted(&self.ring.export(x), shift))).collect()
    }
}

/// Iterates until a step is below 2^−`bits`, at a precision that follows the iterates' accuracy.
/// Returns log₂ of the residual before each step, or none if the iteration does not converge.
pub fn refine(deflation: &Deflation, proof: &Alpha, z: &mut [Complex], bits: u32, mut guard: u32) -> Option<Vec<f64>> {
    let mut coarse = (z.len() > FEW_UNKNOWNS).then(|| Solver::new(Doubles, deflation, proof, z)).flatten();
    let (mut history, mut last_step, mut stalls) = (Vec::new(), f64::INFINITY, 0);
    loop {
        // The last step left about twice its own bits correct, and this one doubles them again.
        let known = (-last_step).max(16.0) as u32;
        let wanted = if coarse.is_some() { known + 2 * f64::MANTISSA_DIGITS } else { 4 * known };
        let floats = Floats { precision: wanted.min(bits) + guard };
        let residuals = deflation.values(&floats, z, proof)?.square;
        history.push(floats.norm(&residuals));
        if residuals.iter().all(|x| floats.is_zero(x)) && wanted >= bits {
            return Some(history);
        }
        let step = match &mut coarse {
            Some(solver) => solver.solve(&floats, &residuals),
            None => {
                let missing = bits.saturating_sub(2 * known).min(2 * known);
                Solver::new(Floats { precision: missing + guard }, deflation, proof, z)?.solve(&floats, &residuals)
            }
        };
        // A step below the working precision says only that the point is right to that precision.
        let size = floats.norm(step.iter().map(|(_, x)| x)).max(-f64::from(floats.precision));
        if coarse.is_some() && (size > last_step - LEAST_GAIN || size == f64::INFINITY) {
            (coarse, last_step) = (None, f64::INFINITY);
            continue;
        }
        step.iter().for_each(|(k, x)| floats.add_assign(&mut z[*k], &floats.neg(x)));
        if size <= -f64::from(bits) {
            return Some(history);
        }
        // At a singular zero the steps shrink too, but only by a constant factor.
        if size > last_step - 2.0 {
            (stalls, guard) = (stalls + 1, guard + guard / 2);
        }
        if stalls > STALLS || size == f64::INFINITY {
            return None;
        }
        last_step = size;
    }
}
