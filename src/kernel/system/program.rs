//! Values and first derivatives of a system over any ring.

use super::{Constant, Node, System};
use crate::kernel::number::{Accumulator, Embedding, Function, Ring, Sparse};
use crate::kernel::work;

/// A system with its constants taken into a ring.
#[derive(Debug)]
pub struct Program<'a, R: Ring> {
    pub system: &'a System,
    pub ring: &'a R,
    /// The image of each of the system's constants.
    pub constants: Vec<R::Element>,
}

impl<'a, R: Embedding> Program<'a, R> {
    pub fn new(system: &'a System, ring: &'a R) -> Self {
        let embed = |constant: &Constant| match constant {
            Constant::Number(value) => ring.number(value),
            Constant::SquareRoot(radicand) => ring.square_root(radicand),
        };
        Self { system, ring, constants: system.constants().iter().map(embed).collect() }
    }
}

impl<R: Ring> Program<'_, R> {
    /// The value of every node. None if `point` has the wrong length or the ring lacks a function.
    pub fn node_values(&self, point: &[R::Element]) -> Option<Vec<R::Element>> {
        if point.len() != self.system.variables().len() {
            return None;
        }
        let ring = self.ring;
        work::charge(20 * self.system.nodes().len() as u64);
        let mut values: Vec<R::Element> = Vec::with_capacity(self.system.nodes().len());
        for node in self.system.nodes() {
            let value = match node {
                Node::Variable(k) => point[*k].clone(),
                Node::Constant(c) => self.constants[*c].clone(),
                Node::Sum(terms) => self.combine(terms, |operand| &values[operand]),
                Node::Product(a, b) => ring.mul(&values[*a], &values[*b]),
                Node::Call(function, a) => ring.call(*function, &values[*a])?,
            };
            values.push(value);
        }
        Some(values)
    }

    /// The linear combination that a [`Node::Sum`] takes of its operands.
    pub fn combine<'e>(&self, terms: &[(usize, usize)], value: impl Fn(usize) -> &'e R::Element) -> R::Element
    where
        R::Element: 'e,
    {
        work::charge(4 * terms.len() as u64);
        let mut sum = self.ring.zero();
        for &(coefficient, operand) in terms {
            self.ring.add_product(&mut sum, &self.constants[coefficient], value(operand));
        }
        sum
    }

    /// The equations' entries in a list that has one entry per node.
    pub fn outputs<T: Clone>(&self, per_node: &[T]) -> Vec<T> {
        self.system.outputs().iter().map(|&node| per_node[node].clone()).collect()
    }

    /// The value of every equation.
    pub fn evaluate(&self, point: &[R::Element]) -> Option<Vec<R::Element>> {
        Some(self.outputs(&self.node_values(point)?))
    }

    /// The rows of the Jacobian at the point that gave these node values.
    pub fn jacobian(&self, values: &[R::Element]) -> Option<Vec<Sparse<R::Element>>> {
        let ring = self.ring;
        // The gradient of node i is `entries[starts[i]..starts[i + 1]]`.
        let (mut entries, mut starts) = (Vec::with_capacity(2 * values.len()), Vec::with_capacity(values.len() + 1));
        let mut sum = Accumulator::default();
        starts.push(0);
        for node in self.system.nodes() {
            let gradient = |i: usize| &entries[starts[i]..starts[i + 1]];
            match node {
                Node::Variable(k) => sum.add(ring, *k, ring.one()),
                Node::Constant(_) => {}
                Node::Sum(terms) => {
                    for &(coefficient, operand) in terms {
                        sum.add_multiple(ring, &self.constants[coefficient], gradient(operand));
                    }
                }
                Node::Product(a, b) => {
                    sum.add_multiple(ring, &values[*b], gradient(*a));
                    sum.add_multiple(ring, &values[*a], gradient(*b));
                }
                Node::Call(function, a) => {
                    let slope = match function {
                        Function::Exp => ring.call(Function::Exp, &values[*a])?,
                        Function::Sin => ring.call(Function::Cos, &values[*a])?,
                        Function::Cos => ring.neg(&ring.call(Function::Sin, &values[*a])?),
                    };
                    sum.add_multiple(ring, &slope, gradient(*a));
                }
            }
            sum.take_into(ring, &mut entries);
            work::hold(entries.len());
            starts.push(entries.len());
        }
        Some(self.system.outputs().iter().map(|&i| entries[starts[i]..starts[i + 1]].to_vec()).collect())
    }
}
