//! The expression graph, in which equal subexpressions are one node.

use std::collections::HashMap;

use malachite::Natural;

use crate::kernel::limits;
use crate::kernel::number::{Function, Gaussian};

/// An exact constant.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Constant {
    Number(Gaussian),
    /// The positive root of a number that is not a square.
    SquareRoot(Natural),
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

    pub fn degree(&self, node: usize) -> u32 {
        self.degrees[node]
    }
}

/// A graph under construction.
#[derive(Debug, Default)]
pub(super) struct Builder {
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
        *self.known_constants.entry(constant).or_insert_with_key(|constant| {
            self.graph.constants.push(constant.clone());
            self.graph.constants.len() - 1
        })
    }

    pub fn node(&mut self, node: Node) -> Result<usize, String> {
        if let Some(&index) = self.known_nodes.get(&node) {
            return Ok(index);
        }
        let measure = |known: &[u32], constant: u32| match &node {
            Node::Variable(_) => 1,
            Node::Constant(_) => constant,
            Node::Sum(terms) => terms.iter().map(|&(_, operand)| known[operand]).max().unwrap_or(constant),
            Node::Product(a, b) => known[*a] + known[*b],
            Node::Call(_, operand) => known[*operand],
        };
        let (degree, weight) = (measure(&self.graph.degrees, 0), measure(&self.weights, 1));
        if weight > limits::DEGREE {
            return Err(format!("the degree is above the limit of {}", limits::DEGREE));
        }
        if self.weights.len() >= limits::NODES {
            return Err(format!("the system has more than {} operations", limits::NODES));
        }
        self.weights.push(weight);
        self.graph.degrees.push(degree);
        self.graph.nodes.push(node.clone());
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
