//! Combinations of the equations in which every product and function is replaced by a line and an error.

use super::range::Range;
use super::ranges::Ranges;
use super::tape::{Operation, Tape};
use super::unary::Unary;
use crate::kernel::work;

/// A node's value lies in `slopes`·operands + `error`. A sum has its coefficients for slopes.
#[derive(Clone, Copy, Debug)]
pub struct Line {
    pub slopes: [Range; 2],
    pub error: Range,
}

impl Line {
    fn flat(error: Range) -> Self {
        Self { slopes: [Range::ZERO; 2], error }
    }

    /// u·v = v₀·u + u₀·v + (u − u₀)(v − v₀) − u₀·v₀, at the middles u₀ and v₀.
    fn of_product(u: Range, v: Range) -> Option<Self> {
        let [u0, v0] = [u, v].map(|x| Range::point(x.approx_middle()));
        (u.is_bounded() && v.is_bounded()).then(|| Self { slopes: [v0, u0], error: (u - u0) * (v - v0) - u0 * v0 })
    }

    /// The chord. A function whose image is bounded is continuous, and smooth between the ends.
    fn of_call(function: Unary, u: Range, value: Range) -> Option<Self> {
        let u = u.meet(function.domain()).filter(|u| u.is_bounded())?;
        let image = function.image(u).filter(|image| image.is_bounded())?;
        let [first, second] = function.derivatives(u, image);
        let [start, end] = [u.lower(), u.upper()].map(Range::point);
        let (at_start, at_end) = (function.image(start)?, function.image(end)?);
        // Any slope is sound. On a short range the difference cancels, and the derivative corrects it.
        let chord = (at_end.approx_middle() - at_start.approx_middle()) / u.approx_width();
        let slope = Some(chord.max(first.lower()).min(first.upper())).filter(|slope| slope.is_finite())?;
        let slope = Range::point(slope);
        let sag = ((end - start).power(2) * Range::point(0.125)).hull(Range::ZERO) * second;
        let error = (at_start - slope * start).hull(at_end - slope * end) - sag;
        Some(Self { slopes: [slope, Range::ZERO], error: error.meet(value - slope * u)? })
    }
}

/// A line for each node of a tape.
#[derive(Clone, Debug)]
pub struct Lines<'a> {
    tape: &'a Tape,
    lines: Vec<Line>,
    weights: Vec<Range>,
    terms: Vec<(Range, usize)>,
}

impl<'a> Lines<'a> {
    pub fn new(tape: &'a Tape) -> Self {
        let nodes = tape.operations().len();
        Self { tape, lines: vec![Line::flat(Range::LINE); nodes], weights: vec![Range::ZERO; nodes], terms: Vec::new() }
    }

    #[cfg(any(test, feature = "search"))]
    pub fn lines(&self) -> &[Line] {
        &self.lines
    }

    /// Takes lines that hold at every zero, since there each node lies in its range.
    pub fn relax(&mut self, ranges: &Ranges) {
        work::charge(2 * self.tape.cost());
        let values = ranges.values();
        for ((line, operation), value) in self.lines.iter_mut().zip(self.tape.operations()).zip(values) {
            let sloped = match *operation {
                Operation::Coordinate => Some(Line::flat(Range::ZERO)),
                Operation::Sum { constant, .. } => Some(Line::flat(constant)),
                Operation::Product(a, b) => Line::of_product(values[a], values[b]),
                Operation::Call(function, a) => Line::of_call(function, values[a], *value),
            };
            *line = sloped.unwrap_or(Line::flat(*value));
            if ranges.slack > 0.0 && matches!(operation, Operation::Call(..)) && sloped.is_some() {
                // The error is a difference, and rounding changes it by a share of the value.
                line.error = line.error + Range::UNIT * Range::point(ranges.slack * value.size());
            }
        }
    }

    /// Takes for slopes the derivatives on a whole box. None unless every operation is defined on all
    /// of it, with a bounded derivative. The ranges are computed here, so none has been clipped.
    pub fn differentiate(&mut self, ranges: &mut Ranges, sides: &[Range]) -> Option<()> {
        ranges.load(sides);
        ranges.forward()?;
        work::charge(self.tape.cost());
        let values = ranges.values();
        for ((line, operation), value) in self.lines.iter_mut().zip(self.tape.operations()).zip(values) {
            let slopes = match *operation {
                Operation::Coordinate | Operation::Sum { .. } => [Range::ZERO; 2],
                Operation::Product(a, b) => [values[b], values[a]],
                Operation::Call(function, a) => {
                    function.domain().contains(values[a]).then_some(())?;
                    [function.derivatives(values[a], *value)[0], Range::ZERO]
                }
            };
            (value.is_bounded() && slopes[0].is_bounded()).then_some(())?;
            *line = Line { slopes, error: Range::LINE };
        }
        Some(())
    }

    /// The weight of each node in Σ multiplier·equation, once all later nodes are replaced by their lines.
    pub fn weights(&mut self, multipliers: &[f64]) -> &[Range] {
        work::charge(self.tape.cost() / 2);
        let weights = &mut self.weights;
        weights.fill(Range::ZERO);
        for (&node, &multiplier) in self.tape.equations().iter().zip(multipliers) {
            weights[node] = weights[node] + Range::point(multiplier);
        }
        for (node, (operation, line)) in self.tape.operations().iter().zip(&self.lines).enumerate().rev() {
            let weight = weights[node];
            if weight == Range::ZERO {
                continue;
            }
            let mut pass = |slope: Range, operand: usize| weights[operand] = weights[operand] + weight * slope;
            match *operation {
                Operation::Coordinate => {}
                Operation::Sum { ref terms, .. } => terms.iter().for_each(|&(slope, operand)| pass(slope, operand)),
                Operation::Product(a, b) => {
                    pass(line.slopes[0], a);
                    pass(line.slopes[1], b);
                }
                Operation::Call(_, a) => pass(line.slopes[0], a),
            }
        }
        weights
    }

    /// Narrows the coordinates by one combination of the relaxed equations. None if there is no zero.
    pub fn narrow(&mut self, multipliers: &[f64], ranges: &mut Ranges) -> Option<()> {
        self.weights(multipliers);
        let coordinates = self.tape.coordinates();
        let errors = self.weights.iter().zip(&self.lines).skip(coordinates).filter(|pair| *pair.0 != Range::ZERO);
        let error = errors.fold(Range::ZERO, |sum, (weight, line)| sum + (*weight * line.error).loosened(ranges.slack));
        self.terms.clear();
        self.terms.extend(self.weights.iter().copied().zip(0..coordinates));
        ranges.narrow_terms(&self.terms, -error)
    }

    /// Whether rows R make R·J strictly diagonally dominant, with these scales of the columns, for every
    /// matrix J of the derivatives that were taken. Then no two points of the box have equal values.
    pub fn is_dominant(&mut self, rows: &[Vec<f64>], scales: &[f64]) -> bool {
        let variables = self.tape.variables();
        let is_shaped = rows.len() == variables && scales.len() == variables && scales.iter().all(|x| *x > 0.0);
        is_shaped
            && rows.iter().enumerate().all(|(i, row)| {
                let sizes = self.weights(row).iter().zip(scales).map(|(x, scale)| x.abs() * Range::point(*scale));
                let signed = sizes.enumerate().map(|(k, size)| if k == i { size } else { -size });
                signed.fold(Range::ZERO, |sum, x| sum + x).lower() > 0.0
            })
    }
}
