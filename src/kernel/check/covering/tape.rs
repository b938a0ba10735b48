//! A system as real operations, with powers and constants gathered so that ranges are tight.

use std::collections::HashMap;

use malachite::Rational;

use super::range::Range;
use super::unary::Unary;
use crate::kernel::check::{Refusal, require};
use crate::kernel::number::Function;
use crate::kernel::system::{Constant, Node, System};
use crate::kernel::work;

const REAL: &str = "covering.real";

/// One operation. Operands are earlier nodes, and each range holds one exact constant.
#[derive(Clone, Debug)]
pub enum Operation {
    /// A variable or an uncertain constant.
    Coordinate,
    Sum {
        constant: Range,
        terms: Vec<(Range, usize)>,
    },
    Product(usize, usize),
    Call(Unary, usize),
}

impl Operation {
    /// The values on these ranges of the earlier nodes. None if none of them is in the domain.
    #[inline]
    pub fn image(&self, values: &[Range]) -> Option<Range> {
        match *self {
            Self::Coordinate => Some(Range::LINE),
            Self::Sum { constant, ref terms } => {
                Some(terms.iter().fold(constant, |sum, &(coefficient, operand)| sum + coefficient * values[operand]))
            }
            Self::Product(a, b) => Some(values[a] * values[b]),
            Self::Call(function, a) => function.image(values[a]),
        }
    }
}

/// The nodes in an order of evaluation. The first are the variables, then the uncertain constants.
#[derive(Clone, Debug)]
pub struct Tape {
    operations: Vec<Operation>,
    equations: Vec<usize>,
    variables: usize,
    coordinates: usize,
    cost: u64,
}

/// A constant times a node, or the constant alone.
#[derive(Clone, Copy, Debug)]
struct Multiple {
    coefficient: Range,
    node: Option<usize>,
}

impl Multiple {
    fn constant(coefficient: Range) -> Self {
        Self { coefficient, node: None }
    }

    fn node(node: usize) -> Self {
        Self { coefficient: Range::ONE, node: Some(node) }
    }
}

/// The product of two constants, which is exact if one of them is 1 or −1.
fn times(a: Range, b: Range) -> Range {
    match [(a, b), (b, a)].into_iter().find(|(unit, _)| *unit == Range::ONE || *unit == -Range::ONE) {
        Some((unit, other)) if unit == Range::ONE => other,
        Some((_, other)) => -other,
        None => a * b,
    }
}

fn unary(function: Function) -> Unary {
    match function {
        Function::Reciprocal => Unary::Reciprocal,
        Function::Sqrt => Unary::Sqrt,
        Function::Exp => Unary::Exp,
        Function::Log => Unary::Log,
        Function::Sin => Unary::Sin,
        Function::Cos => Unary::Cos,
        Function::Tan => Unary::Tan,
        Function::Asin => Unary::Asin,
        Function::Acos => Unary::Acos,
        Function::Atan => Unary::Atan,
        Function::Sinh => Unary::Sinh,
        Function::Cosh => Unary::Cosh,
        Function::Tanh => Unary::Tanh,
    }
}

struct Builder<'a> {
    system: &'a System,
    operations: Vec<Operation>,
    /// What each node of the system has become. A product is filled in when it is first used.
    multiples: Vec<Option<Multiple>>,
    /// The node that has the value of a node of the system, where one was needed.
    nodes: HashMap<usize, usize>,
    /// The range of each of the first nodes, whatever the variables are.
    extents: Vec<Range>,
    powers: HashMap<(usize, u32), usize>,
    products: HashMap<(usize, usize), usize>,
}

fn push(operations: &mut Vec<Operation>, operation: Operation) -> usize {
    operations.push(operation);
    operations.len() - 1
}

impl Builder<'_> {
    fn constant(&self, index: usize) -> Multiple {
        match &self.system.constants()[index] {
            Constant::Number(z) => Multiple::constant(Range::around(&z.real)),
            Constant::SquareRoot(radicand) => {
                Multiple::constant(Range::around(&Rational::from(radicand)).sqrt().unwrap_or(Range::LINE))
            }
            Constant::Pi => Multiple::constant(Range::PI),
            Constant::Uncertain(place) => Multiple::node(self.system.variables().len() + place),
        }
    }

    /// The factors of a product, from left to right, each once and with its exponent.
    fn factors(&self, product: usize) -> Vec<(usize, u32)> {
        let (mut pending, mut factors) = (vec![(product, 1)], Vec::<(usize, u32)>::new());
        while let Some((node, exponent)) = pending.pop() {
            work::charge(20);
            match (&self.system.nodes()[node], factors.last_mut()) {
                (&Node::Product(a, b), _) if a == b => pending.push((a, 2 * exponent)),
                (&Node::Product(a, b), _) => pending.extend([(b, exponent), (a, exponent)]),
                (_, Some(last)) if last.0 == node => last.1 += exponent,
                _ => factors.push((node, exponent)),
            }
        }
        factors
    }

    fn multiple(&mut self, node: usize) -> Multiple {
        if let Some(known) = self.multiples[node] {
            return known;
        }
        let mut product = Multiple::constant(Range::ONE);
        for (factor, exponent) in self.factors(node) {
            let Multiple { coefficient, node: base } = self.multiple(factor);
            let is_plain = exponent == 1 || coefficient == Range::ONE;
            product.coefficient =
                times(product.coefficient, if is_plain { coefficient } else { coefficient.power(exponent) });
            let (Some(mut right), operations) = (base, &mut self.operations) else { continue };
            if exponent > 1 {
                let power = Operation::Call(Unary::Power(exponent), right);
                right = *self.powers.entry((right, exponent)).or_insert_with(|| push(operations, power));
            }
            product.node = Some(product.node.map_or(right, |left| {
                *self.products.entry((left, right)).or_insert_with(|| push(operations, Operation::Product(left, right)))
            }));
        }
        *self.multiples[node].insert(product)
    }

    fn node(&mut self, node: usize) -> usize {
        let sum = match self.multiple(node) {
            Multiple { coefficient, node: Some(same) } if coefficient == Range::ONE => return same,
            Multiple { coefficient, node: Some(a) } => {
                Operation::Sum { constant: Range::ZERO, terms: vec![(coefficient, a)] }
            }
            Multiple { coefficient, node: None } => Operation::Sum { constant: coefficient, terms: Vec::new() },
        };
        *self.nodes.entry(node).or_insert_with(|| push(&mut self.operations, sum))
    }

    /// A sum in which the constants are added up, and so are the multiples of each node.
    fn sum(&mut self, summands: &[(usize, usize)]) -> Multiple {
        let (mut constant, mut terms, mut places) = (None, Vec::<(Range, usize)>::new(), HashMap::new());
        for &(factor, operand) in summands {
            let Multiple { coefficient, node } = self.multiple(operand);
            let coefficient = times(self.constant(factor).coefficient, coefficient);
            match node.map(|node| (node, *places.entry(node).or_insert(terms.len()))) {
                None => constant = Some(constant.map_or(coefficient, |earlier| earlier + coefficient)),
                Some((node, place)) if place == terms.len() => terms.push((coefficient, node)),
                Some((_, place)) => terms[place].0 = terms[place].0 + coefficient,
            }
        }
        match (constant, &terms[..]) {
            (_, []) => Multiple::constant(constant.unwrap_or(Range::ZERO)),
            (None, &[(coefficient, node)]) => Multiple { coefficient, node: Some(node) },
            _ => {
                let sum = Operation::Sum { constant: constant.unwrap_or(Range::ZERO), terms };
                Multiple::node(push(&mut self.operations, sum))
            }
        }
    }

    fn call(&mut self, function: Unary, operand: usize) -> Result<Multiple, Refusal> {
        let argument = self.multiple(operand);
        if argument.node.is_some() {
            let call = Operation::Call(function, self.node(operand));
            return Ok(Multiple::node(push(&mut self.operations, call)));
        }
        let value = function.image(argument.coefficient).filter(|_| function.domain().contains(argument.coefficient));
        value.map(Multiple::constant).ok_or_else(|| Refusal::new(REAL, "a constant is not shown to be a real number"))
    }

    /// All the values of a node that depends on uncertain constants.
    fn extent(&mut self, node: usize) -> Range {
        for operation in self.operations.iter().skip(self.extents.len()) {
            self.extents.push(operation.image(&self.extents).unwrap_or(Range::LINE));
        }
        self.extents[node]
    }

    fn read(&mut self, node: &Node) -> Result<Option<Multiple>, Refusal> {
        Ok(Some(match *node {
            Node::Variable(k) => Multiple::node(k),
            Node::Constant(index) => self.constant(index),
            Node::Sum(ref summands) => self.sum(summands),
            Node::Product(..) => return Ok(None),
            Node::Call(function, operand) => self.call(unary(function), operand)?,
            Node::Power(base, exponent) => {
                let Multiple { coefficient, node } = self.multiple(exponent);
                let exponent = node.map_or(coefficient, |node| coefficient * self.extent(node));
                self.call(Unary::RealPower(exponent), base)?
            }
        }))
    }
}

impl Tape {
    pub fn new(system: &System) -> Result<Self, Refusal> {
        require(system.is_real(), REAL, "the system has a constant that is not real")?;
        let variables = system.variables().len();
        let coordinates = variables + system.ranges().len();
        let uncertain = system.ranges().iter().map(|range| Range::outward(&range.ends));
        let mut builder = Builder {
            system,
            operations: vec![Operation::Coordinate; coordinates],
            multiples: Vec::new(),
            nodes: HashMap::new(),
            extents: std::iter::repeat_n(Range::LINE, variables).chain(uncertain).collect(),
            powers: HashMap::new(),
            products: HashMap::new(),
        };
        for node in system.nodes() {
            let multiple = builder.read(node)?;
            builder.multiples.push(multiple);
        }
        let equations = system.outputs().iter().map(|&output| builder.node(output)).collect();
        let cost = |operation: &Operation| match operation {
            Operation::Sum { terms, .. } => 10 + 15 * terms.len() as u64,
            Operation::Coordinate | Operation::Product(..) | Operation::Call(Unary::Power(2), _) => 20,
            Operation::Call(Unary::Power(_) | Unary::Reciprocal | Unary::Sqrt, _) => 150,
            Operation::Call(..) => 600,
        };
        let cost = builder.operations.iter().map(cost).sum();
        Ok(Self { operations: builder.operations, equations, variables, coordinates, cost })
    }

    pub fn operations(&self) -> &[Operation] {
        &self.operations
    }

    /// The node of each equation.
    pub fn equations(&self) -> &[usize] {
        &self.equations
    }

    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The number of variables and uncertain constants.
    pub fn coordinates(&self) -> usize {
        self.coordinates
    }

    /// The work of one round of ranges.
    pub fn cost(&self) -> u64 {
        self.cost
    }
}
