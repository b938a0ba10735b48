//! A system with polynomials in place of its functions.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use super::{Constant, Graph, Node, System};
use crate::kernel::number::gaussian;
use crate::kernel::work;

impl System {
    /// Replaces each function or power of a node u by Σ c_k·(u − u₀)^k.
    ///
    /// `constants` take the places of the system's own. They are followed by 1, and then by what each
    /// `series(node)` gives: −u₀ and the c_k. The text is not changed, so the result is for computing only.
    pub(crate) fn with_series(
        &self,
        constants: Vec<Constant>,
        mut series: impl FnMut(usize) -> Option<(Constant, Vec<Constant>)>,
    ) -> Option<Self> {
        let mut graph = Graph::default();
        constants.into_iter().for_each(|constant| _ = graph.push_constant(constant));
        let unit = graph.push_constant(Constant::Number(gaussian(1)));
        let mut images: Vec<usize> = Vec::new();
        for (index, node) in self.nodes().iter().enumerate() {
            let image = match node {
                Node::Variable(_) | Node::Constant(_) => node.clone(),
                Node::Sum(terms) => Node::Sum(terms.iter().map(|&(c, operand)| (c, images[operand])).collect()),
                Node::Product(a, b) => Node::Product(images[*a], images[*b]),
                Node::Call(_, argument) | Node::Power(argument, _) => {
                    let (shift, coefficients) = series(index)?;
                    work::charge(500 * coefficients.len() as u64);
                    work::hold(graph.nodes().len());
                    let (mut power, shift) = (graph.push(Node::Constant(unit)), graph.push_constant(shift));
                    let offset = graph.push(Node::Sum(vec![(unit, images[*argument]), (shift, power)]));
                    let mut terms = Vec::new();
                    for (k, coefficient) in coefficients.into_iter().enumerate() {
                        power = if k == 0 { power } else { graph.push(Node::Product(power, offset)) };
                        terms.push((graph.push_constant(coefficient), power));
                    }
                    Node::Sum(terms)
                }
            };
            images.push(graph.push(image));
        }
        let outputs = self.outputs.iter().map(|&node| images[node]).collect();
        Some(Self {
            graph,
            outputs,
            ranges: Vec::new(),
            places: BTreeMap::new(),
            compensated: OnceLock::new(),
            ..self.clone()
        })
    }
}
