//! Enclosures of constant expressions, as far as reading a system needs them.

use std::collections::{BTreeMap, BTreeSet};

use malachite::Rational;
use malachite::base::num::arithmetic::traits::Floor;

use super::graph::{Constant, Graph, Node, Range};
use crate::kernel::number::{Ball, Balls, Embedding, Function, Ring, gaussian};
use crate::kernel::work;

/// The working precision. An irrational end of a range is known to about as many bits.
const BALLS: Balls = Balls { precision: 256 };

/// A node without variables, all of whose operations are shown to be analytic at their arguments.
#[derive(Debug)]
pub struct ConstantNode {
    value: Ball,
    /// Whether it is made of real constants that are not uncertain. It is then one real number.
    is_real_number: bool,
}

impl ConstantNode {
    pub fn new(graph: &Graph, ranges: &[Range], node: usize) -> Option<Self> {
        (graph.degree(node) == 0).then_some(())?;
        let (mut pending, mut needed) = (BTreeSet::from([node]), Vec::new());
        while let Some(node) = pending.pop_last() {
            work::charge(200);
            pending.extend(graph.nodes()[node].operands());
            needed.push(node);
        }
        let (mut values, mut is_real_number) = (BTreeMap::<usize, Ball>::new(), true);
        let mut embed = |c: usize| {
            let constant = &graph.constants()[c];
            is_real_number &= constant.is_real() && !matches!(constant, Constant::Uncertain(_));
            constant.embed(&BALLS, ranges)
        };
        for &node in needed.iter().rev() {
            let value = match &graph.nodes()[node] {
                Node::Variable(_) => return None,
                Node::Constant(c) => embed(*c),
                Node::Sum(terms) => {
                    terms.iter().fold(BALLS.zero(), |sum, (c, a)| BALLS.add(&sum, &BALLS.mul(&embed(*c), &values[a])))
                }
                Node::Product(a, b) => BALLS.mul(&values[a], &values[b]),
                Node::Call(function, a) => BALLS.call(*function, &values[a])?,
                Node::Power(a, b) => BALLS.principal_power(&values[a], &values[b])?,
            };
            values.insert(node, value);
        }
        Some(Self { value: values.remove(&node)?, is_real_number })
    }

    pub fn has_logarithm(&self) -> bool {
        BALLS.call(Function::Log, &self.value).is_some()
    }

    /// Whether the enclosure misses the two integers beside its centre, and so all of them.
    pub fn is_no_integer(&self) -> bool {
        self.value.to_exact().is_some_and(|(center, _)| {
            let above = BALLS.sub(&self.value, &BALLS.number(&gaussian(center.real.floor())));
            !above.lower().is_zero() && !BALLS.sub(&above, &BALLS.one()).lower().is_zero()
        })
    }

    /// A lower and an upper bound, if the value is one real number.
    pub fn bounds(&self) -> Option<[Rational; 2]> {
        let (center, radius) = self.value.to_exact().filter(|_| self.is_real_number)?;
        Some([&center.real - &radius, center.real + radius])
    }
}
