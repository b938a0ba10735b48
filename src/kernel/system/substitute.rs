//! A system with polynomials in place of its functions. Only the search uses it.

use super::graph::Builder;
use super::{Constant, Node, System};
use crate::kernel::number::{Function, Gaussian, gaussian};

impl System {
    /// Replaces each `function(u)` by Σ c_k·(u − origin)^k, where `series(function, node of u)`
    /// gives the c_k and the origin. The text of the equations is not changed.
    pub(crate) fn with_calls_replaced(
        &self,
        series: impl Fn(Function, usize) -> Option<(Vec<Gaussian>, Gaussian)>,
    ) -> Option<Self> {
        let mut builder = Builder::default();
        let constants: Vec<_> = self.constants().iter().map(|constant| builder.constant(constant.clone())).collect();
        let unit = builder.constant(Constant::Number(gaussian(1)));
        let mut images: Vec<usize> = Vec::new();
        for node in self.nodes() {
            let image = match node {
                Node::Variable(k) => Node::Variable(*k),
                Node::Constant(c) => Node::Constant(constants[*c]),
                Node::Sum(terms) => {
                    Node::Sum(terms.iter().map(|&(c, operand)| (constants[c], images[operand])).collect())
                }
                Node::Product(a, b) => Node::Product(images[*a], images[*b]),
                Node::Call(function, operand) => {
                    let (coefficients, origin) = series(*function, *operand)?;
                    let (mut power, shift) =
                        (builder.node(Node::Constant(unit)).ok()?, builder.constant(Constant::Number(-origin)));
                    let offset = builder.node(Node::Sum(vec![(unit, images[*operand]), (shift, power)])).ok()?;
                    let mut terms = Vec::new();
                    for coefficient in coefficients {
                        terms.push((builder.constant(Constant::Number(coefficient)), power));
                        power = builder.node(Node::Product(power, offset)).ok()?;
                    }
                    Node::Sum(terms)
                }
            };
            images.push(builder.node(image).ok()?);
        }
        let outputs = self.outputs.iter().map(|&node| images[node]).collect();
        Some(Self {
            variables: self.variables.clone(),
            equations: self.equations.clone(),
            graph: builder.graph,
            outputs,
            compensated: Default::default(),
        })
    }
}
