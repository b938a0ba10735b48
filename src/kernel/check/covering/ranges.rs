//! The ranges that the nodes can have at a zero in a box, found by sweeps through the tape.

use super::range::Range;
use super::tape::{Operation, Tape};
use crate::kernel::work;

/// A range for each node that holds its value at every zero in the box that was last loaded.
#[derive(Clone, Debug)]
pub struct Ranges<'a> {
    pub tape: &'a Tape,
    /// The share by which every range is loosened. A checker has none; the search leaves it as room for checkers.
    pub slack: f64,
    values: Vec<Range>,
    /// What the last forward sweep made of each node's operands.
    images: Vec<Range>,
    /// For a function, the range of which `images` holds the image.
    arguments: Vec<Option<Range>>,
    /// For each term of a sum, the term and the sum of those after it.
    tails: Vec<[Range; 2]>,
}

impl<'a> Ranges<'a> {
    pub fn new(tape: &'a Tape, slack: f64) -> Self {
        let lines = vec![Range::LINE; tape.operations().len()];
        Self {
            tape,
            slack,
            arguments: vec![None; lines.len()],
            images: lines.clone(),
            values: lines,
            tails: Vec::new(),
        }
    }

    /// The range of each node. The first are the coordinates.
    pub fn values(&self) -> &[Range] {
        &self.values
    }

    /// What is left of the box.
    pub fn sides(&self) -> &[Range] {
        &self.values[..self.tape.coordinates()]
    }

    /// Starts anew from this box.
    pub fn load(&mut self, sides: &[Range]) {
        self.values.fill(Range::LINE);
        self.values.iter_mut().zip(sides).for_each(|(value, side)| *value = side.loosened(self.slack));
    }

    #[inline]
    fn narrow(&mut self, node: usize, bound: Range) -> Option<()> {
        self.values[node] = self.values[node].meet(bound.loosened(self.slack))?;
        Some(())
    }

    /// Narrows each node to the image of its operands. None if the box has no point of the domain left.
    pub fn forward(&mut self) -> Option<()> {
        work::charge(self.tape.cost());
        for (node, operation) in self.tape.operations().iter().enumerate().skip(self.tape.coordinates()) {
            let argument = if let Operation::Call(_, a) = *operation { Some(self.values[a]) } else { None };
            let is_known = argument.is_some() && argument == self.arguments[node];
            if !is_known {
                (self.images[node], self.arguments[node]) = (operation.image(&self.values)?, argument);
            }
            self.narrow(node, self.images[node])?;
        }
        Some(())
    }

    /// One round: forward, and then from "every equation is 0" back to the coordinates. None if there is no zero.
    pub fn round(&mut self) -> Option<()> {
        self.forward()?;
        let tape = self.tape;
        tape.equations().iter().try_for_each(|&node| self.narrow(node, Range::ZERO))?;
        for (node, operation) in tape.operations().iter().enumerate().skip(tape.coordinates()).rev() {
            let value = self.values[node];
            if let Operation::Call(function, a) = *operation {
                self.values[a] = self.values[a].meet(function.domain())?;
            }
            // A node that may take any value of its image says no more of its operands.
            if value.contains(self.images[node]) {
                continue;
            }
            match *operation {
                Operation::Coordinate => {}
                Operation::Sum { constant, ref terms } => self.narrow_terms(terms, value - constant)?,
                Operation::Product(a, b) => {
                    self.narrow(a, self.values[a].among_quotients(value, self.values[b])?)?;
                    self.narrow(b, self.values[b].among_quotients(value, self.values[a])?)?;
                }
                Operation::Call(function, a) => self.narrow(a, function.preimage(value, self.values[a])?)?,
            }
        }
        Some(())
    }

    /// Narrows each operand, given that Σ coefficient·operand lies in `sum` at every zero.
    pub fn narrow_terms(&mut self, terms: &[(Range, usize)], sum: Range) -> Option<()> {
        self.tails.clear();
        let mut tail = Range::ZERO;
        for &(coefficient, operand) in terms.iter().rev() {
            let term = coefficient * self.values[operand];
            self.tails.push([term, tail]);
            tail = tail + term;
        }
        let mut rest = sum;
        for (&(coefficient, operand), place) in terms.iter().zip((0..terms.len()).rev()) {
            let [term, tail] = self.tails[place];
            let allowed = rest - tail;
            if !allowed.contains(term) {
                self.narrow(operand, self.values[operand].among_quotients(allowed, coefficient)?)?;
            }
            rest = rest - term;
        }
        Some(())
    }
}
