//! Where to cut a box that cannot be narrowed.

use super::grid::on_grid;
use super::tune;
use crate::kernel::check::covering::{Operation, Range, Ranges};

/// A side narrower than this share of its ends, 2⁻³⁸, is not cut: rounding and slack take too much of it.
const RELATIVE_RESOLUTION: f64 = 1.0 / (1u64 << 38) as f64;
/// Nor is one narrower than this share of its unit.
const RESOLUTION: f64 = 1e-20;
/// Sizes beyond this count as equal, so that no product of two overflows.
const HUGE: f64 = 1e150;

/// Whether a side is as narrow as it is worth making it.
pub fn is_resolved(side: Range, unit: f64) -> bool {
    side.approx_width() <= (RELATIVE_RESOLUTION * side.size()).max(RESOLUTION * unit)
}

#[derive(Debug, Default)]
pub struct Splitter {
    slopes: Vec<[f64; 2]>,
    /// How far each node varies on the box, to first order.
    spreads: Vec<f64>,
    weights: Vec<f64>,
}

impl Splitter {
    /// The side that takes the largest share of the variation of the equations, summed over them.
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
            let (slopes, spreads) = (slopes.map(|slope| slope.size().min(HUGE)), &self.spreads);
            let spread = match *operation {
                Operation::Coordinate => sides[node].approx_width(),
                Operation::Sum { ref terms, .. } => terms.iter().map(|&(factor, a)| factor.size() * spreads[a]).sum(),
                Operation::Product(a, b) => slopes[0] * spreads[a] + slopes[1] * spreads[b],
                Operation::Call(_, a) => slopes[0] * spreads[a],
            };
            self.slopes.push(slopes);
            self.spreads.push(spread.min(HUGE));
        }
        // Each equation has the weight 1, and each node shares its weight out by what its operands add to its spread.
        self.weights.clear();
        self.weights.resize(values.len(), 0.0);
        tape.equations().iter().for_each(|&node| self.weights[node] += 1.0);
        for (node, operation) in tape.operations().iter().enumerate().rev() {
            let (weight, total) = (self.weights[node], self.spreads[node].max(f64::MIN_POSITIVE));
            let mut pass =
                |slope: f64, a: usize| self.weights[a] += weight * (slope * self.spreads[a] / total).min(1.0);
            match *operation {
                Operation::Coordinate => {}
                Operation::Sum { ref terms, .. } => terms.iter().for_each(|&(factor, a)| pass(factor.size(), a)),
                Operation::Product(a, b) => {
                    pass(self.slopes[node][0], a);
                    pass(self.slopes[node][1], b);
                }
                Operation::Call(_, a) => pass(self.slopes[node][0], a),
            }
        }
        let open = || (0..sides.len()).filter(|&k| !is_resolved(sides[k], units[k]));
        let best = open().max_by(|&a, &b| self.weights[a].total_cmp(&self.weights[b]).then(b.cmp(&a)))?;
        // Where the sides that matter are resolved, cutting the others only multiplies the boxes.
        let matters = self.weights[best] > 1e-3 || open().count() == sides.len();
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
    let at = if far < tune(3, 64.0) * near {
        on_grid(middle, side.approx_width() / 32.0, f64::round)
    } else if side.lower() < -unit && side.upper() > unit {
        0.0
    } else {
        let size = near.powf(1.0 - tune(4, 0.5)) * far.powf(tune(4, 0.5));
        on_grid(size.copysign(middle), size / 8.0, f64::round)
    };
    if side.lower() < at && at < side.upper() { at } else { middle }
}
