//! The expression graph, in which equal subexpressions are one node.
//!
//! Besides the variables, a system's graph holds just the operations that its equations use as they
//! are written, also through `let`. None is cancelled: `0*(1/x)` and `(1/x)^0` keep the node 1/x,
//! though no output may depend on it. So **the domain of the system is where all nodes are defined**.

use std::collections::HashMap;

use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Natural, Rational};

use crate::kernel::limits;
use crate::kernel::number::{Embedding, Function, Gaussian, Magnitude, Rationals, Ring, gaussian};

/// A constant. Only a number can be the coefficient in a sum.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Constant {
    Number(Gaussian),
    /// The positive root of a number that is not a square.
    SquareRoot(Natural),
    Pi,
    /// Any real number in the system's range of this index.
    Uncertain(usize),
}

/// The values that an uncertain constant may take.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Range {
    pub name: String,
    /// The lower and the upper end. One that is irrational has been moved outward a little.
    pub ends: [Rational; 2],
}

impl Range {
    /// The work of making a copy, which also bounds its memory.
    pub fn cost(&self) -> u64 {
        500 + 8 * self.name.len() as u64 + self.ends.iter().map(|end| end.significant_bits()).sum::<u64>()
    }

    pub fn middle(&self) -> Rational {
        Rationals.add(&self.ends[0], &self.ends[1]) >> 1u32
    }

    /// An upper bound on half the length.
    pub fn radius(&self) -> Magnitude {
        Magnitude::above(&Rationals.sub(&self.ends[1], &self.ends[0])).shifted(-1)
    }
}

impl Constant {
    pub fn embed<R: Embedding>(&self, ring: &R, ranges: &[Range]) -> R::Element {
        match self {
            Self::Number(value) => ring.number(value),
            Self::SquareRoot(radicand) => ring.square_root(radicand),
            Self::Pi => ring.pi(),
            Self::Uncertain(i) => ring.uncertain(&gaussian(ranges[*i].middle()), ranges[*i].radius()),
        }
    }

    pub fn is_real(&self) -> bool {
        !matches!(self, Self::Number(z) if z.imaginary != 0u32)
    }
}

/// One operation. Operands are indices of earlier nodes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    Variable(usize),
    /// An index into the constants.
    Constant(usize),
    /// Σ coefficient · operand, as (index of the constant, operand).
    Sum(Vec<(usize, usize)>),
    Product(usize, usize),
    Call(Function, usize),
    /// u^a = exp(a·log u), and 0 at u = 0 if a > 0. The node a has no variable, and is no integer.
    Power(usize, usize),
}

impl Node {
    pub fn operands(&self) -> Vec<usize> {
        match *self {
            Self::Variable(_) | Self::Constant(_) => Vec::new(),
            Self::Sum(ref terms) => terms.iter().map(|term| term.1).collect(),
            Self::Product(a, b) | Self::Power(a, b) => vec![a, b],
            Self::Call(_, a) => vec![a],
        }
    }

    /// Whether the operation has a pole or a cut.
    pub fn has_domain(&self) -> bool {
        matches!(self, Self::Power(..)) || matches!(self, Self::Call(function, _) if !function.is_entire())
    }

    /// The node to which a function or a power is applied.
    pub fn argument(&self) -> Option<usize> {
        match *self {
            Self::Call(_, argument) | Self::Power(argument, _) => Some(argument),
            _ => None,
        }
    }
}

/// Nodes in an order of evaluation, and the constants that they use.
#[derive(Clone, Debug, Default)]
pub struct Graph {
    nodes: Vec<Node>,
    constants: Vec<Constant>,
    degrees: Vec<u32>,
}

impl Graph {
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    pub fn constants(&self) -> &[Constant] {
        &self.constants
    }

    /// The degree with each function counted as its argument. It is 0 only for a node without variables.
    pub fn degree(&self, node: usize) -> u32 {
        self.degrees[node]
    }

    pub(super) fn push(&mut self, node: Node) -> usize {
        self.degrees.push(measure(&node, &self.degrees, 0));
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    pub(super) fn push_constant(&mut self, constant: Constant) -> usize {
        self.constants.push(constant);
        self.constants.len() - 1
    }
}

/// The degree of a node, given those of the nodes before it and that of a constant.
fn measure(node: &Node, known: &[u32], constant: u32) -> u32 {
    match node {
        Node::Variable(_) => 1,
        Node::Constant(_) => constant,
        Node::Sum(terms) => terms.iter().map(|&(_, operand)| known[operand]).max().unwrap_or(constant),
        Node::Product(a, b) => known[*a].saturating_add(known[*b]),
        Node::Call(_, operand) | Node::Power(operand, _) => known[*operand],
    }
}

/// A graph under construction.
#[derive(Debug, Default)]
pub struct Builder {
    pub graph: Graph,
    /// Degrees with constant nodes counted as variables: they bound the growth of any value.
    weights: Vec<u32>,
    known_nodes: HashMap<Node, usize>,
    known_constants: HashMap<Constant, usize>,
}

/// A variable is multiplied in one factor at a time up to this power, so that monomials share
/// their nodes and each step is one product by a multiplication matrix.
const LONGEST_CHAIN: u32 = 64;

impl Builder {
    pub fn constant(&mut self, constant: Constant) -> usize {
        *self.known_constants.entry(constant).or_insert_with_key(|constant| self.graph.push_constant(constant.clone()))
    }

    pub fn node(&mut self, node: Node) -> Result<usize, String> {
        if let Some(&index) = self.known_nodes.get(&node) {
            return Ok(index);
        }
        let weight = measure(&node, &self.weights, 1);
        if weight > limits::DEGREE {
            return Err(format!("the degree is above the limit of {}", limits::DEGREE));
        }
        if self.weights.len() >= limits::NODES {
            return Err(format!("the system has more than {} operations", limits::NODES));
        }
        self.weights.push(weight);
        self.graph.push(node.clone());
        self.known_nodes.insert(node, self.weights.len() - 1);
        Ok(self.weights.len() - 1)
    }

    fn times(&mut self, product: Option<usize>, factor: usize) -> Result<usize, String> {
        product.map_or(Ok(factor), |product| self.node(Node::Product(product, factor)))
    }

    /// `product · base^exponent`, where none stands for 1.
    pub fn times_power(
        &mut self,
        mut product: Option<usize>,
        base: usize,
        exponent: u32,
    ) -> Result<Option<usize>, String> {
        if exponent <= LONGEST_CHAIN && matches!(self.graph.nodes[base], Node::Variable(_)) {
            for _ in 0..exponent {
                product = Some(self.times(product, base)?);
            }
            return Ok(product);
        }
        let mut power = None;
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            if let Some(half) = power {
                power = Some(self.times(power, half)?);
            }
            if exponent >> bit & 1 == 1 {
                power = Some(self.times(power, base)?);
            }
        }
        power.map_or(Ok(product), |power| self.times(product, power).map(Some))
    }
}
