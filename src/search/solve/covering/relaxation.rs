//! Finding the combinations of the relaxed equations that narrow a box most, by linear programming.

use super::grid::on_grid;
use super::simplex::{Outcome, Simplex};
use crate::kernel::check::covering::{Lines, Operation, Range, Ranges, Tape};

/// Programs with more entries than this cost more than they save.
const LARGEST_TABLE: usize = 1 << 20;
/// A row is written down if it moves an end by this much, where each side is 2 long.
const LEAST_GAIN: f64 = 0.25;
/// The share of a row's gain, or of the length that it leaves, that may be lost to short multipliers.
const ROUNDING: f64 = 0.25;
/// Multipliers get no more digits than are needed to leave this length.
const NARROWEST: f64 = 1e-4;

#[derive(Debug)]
pub struct Relaxation<'a> {
    tape: &'a Tape,
    lines: Lines<'a>,
    /// The coordinates, and then the products and functions that several equations share. The error
    /// of such a node is an unknown of the program, so that it can cancel.
    unknowns: Vec<usize>,
    /// For each node, its place among the unknowns.
    columns: Vec<Option<usize>>,
    /// The nodes that each equation uses, from the last to the first.
    used: Vec<Vec<usize>>,
    simplex: Simplex,
    /// What each equation was multiplied by.
    scales: Vec<f64>,
    /// The middle and the radius of each node's error, or of a coordinate's side.
    spans: Vec<[f64; 2]>,
    weights: Vec<f64>,
    entries: Vec<f64>,
    /// For each end of each side, whether a feasible point is known close to it.
    is_settled: Vec<[bool; 2]>,
}

/// The nodes on which this one depends, itself included, from the last to the first.
fn nodes_below(tape: &Tape, top: usize) -> Vec<usize> {
    let (mut pending, mut found) = (std::collections::BTreeSet::from([top]), Vec::new());
    while let Some(node) = pending.pop_last() {
        match tape.operations()[node] {
            Operation::Coordinate => {}
            Operation::Sum { ref terms, .. } => pending.extend(terms.iter().map(|term| term.1)),
            Operation::Product(a, b) => pending.extend([a, b]),
            Operation::Call(_, a) => pending.extend([a]),
        }
        found.push(node);
    }
    found
}

impl<'a> Relaxation<'a> {
    pub fn new(tape: &'a Tape) -> Self {
        let used: Vec<_> = tape.equations().iter().map(|&top| nodes_below(tape, top)).collect();
        let mut uses = vec![0; tape.operations().len()];
        used.iter().flatten().for_each(|&node| uses[node] += 1);
        let is_unknown = |&node: &usize| match tape.operations()[node] {
            Operation::Coordinate => true,
            Operation::Sum { .. } => false,
            _ => uses[node] > 1,
        };
        let unknowns: Vec<_> = (0..uses.len()).filter(is_unknown).collect();
        Self {
            tape,
            lines: Lines::new(tape),
            columns: (0..uses.len()).map(|node| unknowns.binary_search(&node).ok()).collect(),
            unknowns,
            used,
            simplex: Simplex::default(),
            scales: Vec::new(),
            spans: Vec::new(),
            weights: vec![0.0; uses.len()],
            entries: Vec::new(),
            is_settled: Vec::new(),
        }
    }

    /// Enters one equation in the program, scaled to vary by 1, and returns the scale; 0 if it is unbounded.
    fn enter(&mut self, equation: usize, slack: f64) -> f64 {
        let (weights, mut value, mut size, mut play) = (&mut self.weights, 0.0, 0.0, 0.0);
        self.entries.clear();
        self.entries.resize(self.unknowns.len(), 0.0);
        weights[self.tape.equations()[equation]] = 1.0;
        for &node in &self.used[equation] {
            let (weight, [middle, radius]) = (std::mem::take(&mut weights[node]), self.spans[node]);
            if weight == 0.0 {
                continue;
            }
            value += weight * middle;
            size += (weight * middle).abs();
            match self.columns[node] {
                Some(column) => self.entries[column] = weight * radius,
                None => play += weight.abs() * radius,
            }
            let mut pass = |slope: Range, operand: usize| weights[operand] += weight * slope.lower();
            let slopes = &self.lines.lines()[node].slopes;
            match self.tape.operations()[node] {
                Operation::Coordinate => {}
                Operation::Sum { ref terms, .. } => terms.iter().for_each(|&(slope, operand)| pass(slope, operand)),
                Operation::Product(a, b) => {
                    pass(slopes[0], a);
                    pass(slopes[1], b);
                }
                Operation::Call(_, a) => pass(slopes[0], a),
            }
        }
        play += size * slack;
        let scale = 1.0 / self.entries.iter().fold(play, |sum, entry| sum + entry.abs());
        if !(scale.is_normal() && (value * scale).is_finite()) {
            return 0.0;
        }
        self.simplex.set_row(equation, self.entries.iter().map(|entry| entry * scale), -value * scale, play * scale);
        scale
    }

    /// The program's multipliers for the equations themselves, as short numbers that move the
    /// combination by about `tolerance` at most.
    fn rounded_row(&self, tolerance: f64) -> Vec<f64> {
        let step = tolerance / (self.scales.len() as f64).sqrt();
        let pairs = || self.simplex.multipliers().iter().zip(&self.scales);
        let matters = |multiplier: f64, scale: f64| multiplier.abs() > 0.25 * step && scale > 0.0;
        // A row means the same at any scale, and at this one its numbers are whole.
        let least =
            pairs().filter(|(x, scale)| matters(**x, **scale)).map(|pair| *pair.1).fold(f64::INFINITY, f64::min);
        let short = |(&multiplier, &scale): (&f64, &f64)| match matters(multiplier, scale) {
            true => on_grid(multiplier / step * (scale / least), scale / least, f64::round),
            false => 0.0,
        };
        pairs().map(short).map(|x| if x.is_finite() { x } else { 0.0 }).collect()
    }

    /// Gives the program the sides as they are now.
    fn follow(&mut self, ranges: &Ranges) {
        for (k, side) in ranges.sides().iter().enumerate() {
            let [middle, radius] = self.spans[k];
            if radius > 0.0 {
                self.simplex.set_bounds(k, [side.lower(), side.upper()].map(|end| (end - middle) / radius));
            }
        }
    }

    /// Narrows the sides of `ranges`, and adds the rows that did so. None if the box has no zero.
    pub fn narrow(&mut self, ranges: &mut Ranges, rows: &mut Vec<Vec<f64>>) -> Option<()> {
        let (equations, coordinates) = (self.used.len(), self.tape.coordinates());
        if equations * (equations + self.unknowns.len()) > LARGEST_TABLE {
            return Some(());
        }
        self.lines.relax(ranges);
        let errors = self.lines.lines()[coordinates..].iter().map(|line| &line.error);
        self.spans.clear();
        self.spans.extend(ranges.sides().iter().chain(errors).map(|x| [x.approx_middle(), 0.5 * x.approx_width()]));
        self.simplex.reset(equations, self.unknowns.len());
        self.scales.clear();
        for equation in 0..equations {
            let scale = self.enter(equation, ranges.slack);
            self.scales.push(scale);
        }
        self.is_settled.clear();
        self.is_settled.extend(self.spans[..coordinates].iter().map(|span| [span[1] == 0.0; 2]));
        let variables = self.tape.variables();
        for (k, end) in [0, 1].into_iter().flat_map(|end| (0..variables).map(move |k| (k, end))) {
            if self.is_settled[k][end] {
                continue;
            }
            let sign = [1.0, -1.0][end];
            let tolerance = match self.simplex.minimize(k, sign) {
                Outcome::GaveUp => return Some(()),
                Outcome::Infeasible { margin } => {
                    let row = self.rounded_row(0.5 * margin);
                    let outcome = self.lines.narrow(&row, ranges);
                    rows.push(row);
                    return outcome;
                }
                Outcome::Least { value, spread } => {
                    let gain = value - sign * self.simplex.bounds(k)[end];
                    for (column, value) in self.simplex.point().filter(|pair| pair.0 < variables) {
                        let [low, high] = self.simplex.bounds(column);
                        self.is_settled[column][0] |= value - low < LEAST_GAIN;
                        self.is_settled[column][1] |= high - value < LEAST_GAIN;
                    }
                    if gain < LEAST_GAIN {
                        continue;
                    }
                    ROUNDING * gain.min(spread).max(NARROWEST)
                }
            };
            let row = self.rounded_row(tolerance);
            let outcome = self.lines.narrow(&row, ranges);
            rows.push(row);
            outcome?;
            self.follow(ranges);
        }
        Some(())
    }
}
