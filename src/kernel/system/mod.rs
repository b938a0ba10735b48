//! A system of equations as an expression graph, evaluated over any ring and never expanded. Trusted.

mod graph;
mod parser;
mod program;
#[cfg(feature = "search")]
mod substitute;
#[cfg(test)]
mod tests;
mod token;

use std::sync::OnceLock;

use thiserror::Error;

pub use graph::{Constant, Graph, Node};
pub use parser::{Parser, SyntaxError};
pub use program::Program;
pub use token::{Token, is_variable_name, tokenize};

use crate::kernel::limits;
use crate::kernel::number::{Compensated, CompensatedDiscs};

/// Why variables and equations do not form a system.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum SystemError {
    /// There are no equations, no variables, or too many variables.
    #[error("a system needs an equation, and between 1 and {} variables", limits::VARIABLES)]
    Size,
    /// A variable's name is reserved, repeated or not a name.
    #[error(
        "{0:?} cannot name a variable here: names are distinct, start with a letter, and are not I, sqrt, exp, sin or cos"
    )]
    Variable(String),
    /// An equation cannot be read.
    #[error("equation {equation}, column {column}: {cause}")]
    #[non_exhaustive]
    Equation {
        /// Which equation, from 1.
        equation: usize,
        /// The character at fault, from 1.
        column: usize,
        /// What is wrong there.
        cause: String,
    },
}

/// Equations in named variables, with exact coefficients.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct System {
    variables: Vec<String>,
    equations: Vec<String>,
    graph: Graph,
    outputs: Vec<usize>,
    /// The constants in doubles, which every point of a batch needs.
    compensated: OnceLock<Vec<Compensated>>,
}

impl System {
    /// Reads equations in the syntax of `.poly` files: an expression, or `lhs = rhs`.
    ///
    /// ```
    /// let system = fatpoint::System::new(["x", "y"], ["x^2 + y^2 = 2", "x + y - 2"])?;
    /// assert_eq!(system.variables(), ["x", "y"]);
    /// # Ok::<(), fatpoint::SystemError>(())
    /// ```
    pub fn new(
        variables: impl IntoIterator<Item = impl Into<String>>,
        equations: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self, SystemError> {
        let variables: Vec<String> = variables.into_iter().map(Into::into).collect();
        let equations: Vec<String> = equations.into_iter().map(Into::into).collect();
        if equations.is_empty() || !(1..=limits::VARIABLES).contains(&variables.len()) {
            return Err(SystemError::Size);
        }
        let mut parser = Parser::new(&variables).map_err(SystemError::Variable)?;
        let mut outputs = Vec::new();
        for (index, text) in equations.iter().enumerate() {
            let output = tokenize(text).and_then(|tokens| parser.equation(&tokens, text.len()));
            outputs.push(output.map_err(|error| SystemError::Equation {
                equation: index + 1,
                column: text.char_indices().take_while(|(offset, _)| *offset < error.offset).count() + 1,
                cause: error.cause,
            })?);
        }
        let graph = parser.finish();
        Ok(Self { variables, equations, graph, outputs, compensated: OnceLock::new() })
    }

    /// The variables, in the order of a point's coordinates.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The equations as they were given.
    pub fn equations(&self) -> &[String] {
        &self.equations
    }

    /// The nodes, each after its operands. The first ones are the variables, in order.
    pub(crate) fn nodes(&self) -> &[Node] {
        self.graph.nodes()
    }

    pub(crate) fn constants(&self) -> &[Constant] {
        self.graph.constants()
    }

    /// The system in doubles with their errors.
    pub(crate) fn compensated(&self) -> Program<'_, CompensatedDiscs> {
        let constants = self.compensated.get_or_init(|| Program::new(self, &CompensatedDiscs).constants);
        Program { system: self, ring: &CompensatedDiscs, constants: constants.clone() }
    }

    /// The node of each equation.
    pub(crate) fn outputs(&self) -> &[usize] {
        &self.outputs
    }

    /// An upper bound on the degree of a polynomial node.
    pub(crate) fn degree(&self, node: usize) -> u32 {
        self.graph.degree(node)
    }

    pub(crate) fn is_square(&self) -> bool {
        self.variables.len() == self.equations.len()
    }

    /// Whether the system is free of exp, sin and cos.
    pub(crate) fn is_polynomial(&self) -> bool {
        !self.nodes().iter().any(|node| matches!(node, Node::Call(..)))
    }

    /// Whether every constant is real, so that the zeros are symmetric under conjugation.
    pub(crate) fn is_real(&self) -> bool {
        self.constants().iter().all(|c| !matches!(c, Constant::Number(z) if z.imaginary != 0u32))
    }
}
