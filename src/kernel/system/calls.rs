//! What a system knows of its functions and powers: their exponents, and where they are written.

use malachite::Rational;

use super::operations::Place;
use super::{Constant, Node, System, column};
use crate::kernel::number::Function;

impl System {
    /// The value of a node that is written as a fraction, as most exponents are.
    pub(crate) fn fraction(&self, node: usize) -> Option<&Rational> {
        let number = |c: usize| if let Constant::Number(z) = &self.constants()[c] { Some(z) } else { None };
        let Node::Sum(terms) = &self.nodes()[node] else { return None };
        let &[(coefficient, operand)] = terms.as_slice() else { return None };
        // The only number that is a node is 1.
        let is_one = matches!(self.nodes()[operand], Node::Constant(c) if number(c).is_some());
        number(coefficient).filter(|z| is_one && z.imaginary == 0u32).map(|z| &z.real)
    }

    /// A function or a power and where it is written, as in "the division in equation 2, column 7".
    pub(crate) fn describe(&self, node: usize) -> String {
        let operation = match self.nodes()[node] {
            Node::Call(Function::Reciprocal, _) => "the division",
            Node::Call(function, _) => function.name(),
            _ => "the power",
        };
        let Some(&Place { line, offset }) = self.places.get(&node) else { return operation.to_owned() };
        let (source, text) = match line.checked_sub(self.definitions.len()) {
            Some(j) => (format!("equation {}", j + 1), &self.equations[j]),
            None => (format!("definition {}", line + 1), &self.definitions[line]),
        };
        format!("{operation} in {source}, column {}", column(text, offset))
    }
}
