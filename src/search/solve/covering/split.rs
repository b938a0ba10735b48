//! Where to cut a box that cannot be narrowed.

use super::grid::on_grid;
use crate::kernel::check::covering::{Operation, Range, Ranges};

/// A side narrower than this share of its ends, 2⁻³⁸, is not cut: rounding and slack take too much of it.
const RELATIVE_RESOLUTION: f64 = 1.0 / (1u64 << 38) as f64;
/// Nor is one narrower than this share of its unit.
const RESOLUTION: f64 = 1e-20;
/// What a linear term counts for in the choice of a side. The relaxation has no error in such terms.
const LINEAR_WEIGHT: f64 = 0.05;
/// A side whose ends differ in size by more than this factor is cut by orders of magnitude. Below it,
/// halving keeps the boxes well shaped, which was measured to matter more.
const MANY_ORDERS: f64 = 1e10;
/// Sizes beyond this count as equal, so that no product of two overflows.
const HUGE: f64 = 1e150;

/// Whether a side is as narrow as it is worth making it.
pub fn is_resolved(side: Range, unit: f64) -> bool {
    side.approx_width() <= (RELATIVE_RESOLUTION * side.size()).max(RESOLUTION * unit)
}

#[derive(Debug, Default)]
pub struct Splitter {
    slopes: Vec<[Range; 2]>,
    /// How far each node varies on the box, to first order.
    spreads: Vec<f64>,
    /// For each node, its share of the variation of the equations, and the part of that which is not linear.
    weights: Vec<[f64; 2]>,
}

impl Splitter {
    /// The side that takes the largest share of the equations' variation that is not linear, summed over them.
    /// None if no side can be cut.
    pub fn coordinate(&mut self, ranges: &Ranges, sides: &[Range], units: &[f64]) -> Option<usize> {
        let (tape, values) = (ranges.tape, ranges.values());
        self.slopes.clear();
        self.spreads.clear();
        for (node, operation) in tape.operations().iter().enumerate() {
            let slopes = match *operation {
                Operation::Coordinate | Operation::Sum { .. } => [Range::ZERO; 2],
                Operation::Product(a, b) => [values[b], values[a]],
                Operation::Call(function, a) => [function.derivatives(values[a], values[node])[0], Range::ZERO],
            };
            self.slopes.push(slopes);
            let (slopes, spreads) = (slopes.map(|slope| slope.size().min(HUGE)), &self.spreads);
            let spread = match *operation {
                Operation::Coordinate => sides[node].approx_width(),
                Operation::Sum { ref terms, .. } => terms.iter().map(|&(factor, a)| factor.size() * spreads[a]).sum(),
                Operation::Product(a, b) => slopes[0] * spreads[a] + slopes[1] * spreads[b],
                Operation::Call(_, a) => slopes[0] * spreads[a],
            };
            self.spreads.push(spread.min(HUGE));
        }
        // Each equation has the weight 1, and each node shares its weight out by what its operands add to its spread.
        self.weights.clear();
        self.weights.resize(values.len(), [0.0; 2]);
        tape.equations().iter().for_each(|&node| self.weights[node][0] += 1.0);
        for (node, operation) in tape.operations().iter().enumerate().rev() {
            let ([weight, bent], total) = (self.weights[node], self.spreads[node].max(f64::MIN_POSITIVE));
            let mut pass = |slope: Range, a: usize| {
                let share = (slope.size().min(HUGE) * self.spreads[a] / total).min(1.0);
                let bend = (slope.approx_width() / slope.size().max(f64::MIN_POSITIVE)).min(1.0);
                self.weights[a][0] += share * weight;
                self.weights[a][1] += share * bent.max(bend * weight);
            };
            match *operation {
                Operation::Coordinate => {}
                Operation::Sum { ref terms, .. } => terms.iter().for_each(|&(factor, a)| pass(factor, a)),
                Operation::Product(a, b) => {
                    pass(self.slopes[node][0], a);
                    pass(self.slopes[node][1], b);
                }
                Operation::Call(_, a) => pass(self.slopes[node][0], a),
            }
        }
        let open = || (0..sides.len()).filter(|&k| !is_resolved(sides[k], units[k]));
        let score = |k: usize| self.weights[k][1] + LINEAR_WEIGHT * self.weights[k][0];
        let best = open().max_by(|&a, &b| score(a).total_cmp(&score(b)).then(b.cmp(&a)))?;
        // Where the sides that matter are resolved, cutting the others only multiplies the boxes.
        let matters = self.weights[best][0] > 1e-3 || open().count() == sides.len();
        matters.then_some(best)
    }
}

/// A short number inside the side: near its middle, or on a side that spans many orders of magnitude,
/// near the middle of those.
pub fn cut(side: Range, unit: f64) -> f64 {
    /// Just off the middle, where the zeros of symmetric systems lie.
    const SHARE: f64 = 0.48;

    let (near, far) = (side.abs().lower().max(unit), side.size());
    let middle = side.lower() * (1.0 - SHARE) + side.upper() * SHARE;
    let at = if far < MANY_ORDERS * near {
        on_grid(middle, side.approx_width() / 32.0, f64::round)
    } else if side.lower() < -unit && side.upper() > unit {
        0.0
    } else {
        let size = near.sqrt() * far.sqrt();
        on_grid(size.copysign(middle), size / 8.0, f64::round)
    };
    if side.lower() < at && at < side.upper() { at } else { middle }
}
