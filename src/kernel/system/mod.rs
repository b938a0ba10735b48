//! A system of equations as an expression graph, evaluated over any ring and never expanded. Trusted.

mod calls;
mod constant_node;
mod definition;
mod graph;
mod operations;
mod parser;
mod program;
mod ranges;
mod substitute;
mod term;
#[cfg(test)]
mod tests;
mod token;

use std::collections::{BTreeMap, HashMap};
use std::sync::{Arc, OnceLock};

use thiserror::Error;

pub use definition::{Body, Definition};
pub use graph::{Constant, Graph, Node, Range};
pub use program::Program;
pub use token::{SyntaxError, Token, is_variable_name, tokenize};

use self::definition::are_used;
use self::operations::{Operations, Place};
use self::parser::Parser;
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
    /// A definition cannot be read.
    #[error("definition {definition}, column {column}: {cause}")]
    #[non_exhaustive]
    Definition {
        /// Which definition, from 1.
        definition: usize,
        /// The character at fault, from 1, in the text after `let`.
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
    definitions: Vec<String>,
    equations: Vec<String>,
    graph: Graph,
    ranges: Vec<Range>,
    /// The definitions of those ranges, which every claim shares.
    range_definitions: Arc<[String]>,
    places: BTreeMap<usize, Place>,
    outputs: Vec<usize>,
    /// The constants in doubles, which every point of a batch needs.
    compensated: OnceLock<Vec<Compensated>>,
}

/// The character, from 1, at this byte of `text`.
fn column(text: &str, offset: usize) -> usize {
    text.char_indices().take_while(|(start, _)| *start < offset).count() + 1
}

fn in_definition(index: usize, text: &str) -> impl FnOnce(SyntaxError) -> SystemError {
    move |error| SystemError::Definition {
        definition: index + 1,
        column: column(text, error.offset),
        cause: error.cause,
    }
}

/// Every definition, and a parser that has read them all.
fn read_definitions<'a>(
    variables: &'a [String],
    texts: &'a [String],
) -> Result<(Vec<Definition<'a>>, Parser<'a>), SystemError> {
    let (mut definitions, mut parser) = (Vec::new(), Parser::new(variables).map_err(SystemError::Variable)?);
    for (index, text) in texts.iter().enumerate() {
        let read = Definition::new(text).and_then(|definition| parser.define(&definition, None).map(|()| definition));
        definitions.push(read.map_err(in_definition(index, text))?);
    }
    Ok((definitions, parser))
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
        Self::with_definitions(variables, [""; 0], equations)
    }

    /// Like [`System::new`], with names for expressions and for uncertain constants. Each definition
    /// is the text after `let` in a `.poly` file, and may use the names before it.
    ///
    /// ```
    /// let definitions = ["deg = pi/180", "arm in [2.99, 3.01]"];
    /// let system = fatpoint::System::with_definitions(["t"], definitions, ["arm*cos(t*deg) = 2"])?;
    /// assert_eq!(system.definitions(), definitions);
    /// # Ok::<(), fatpoint::SystemError>(())
    /// ```
    pub fn with_definitions(
        variables: impl IntoIterator<Item = impl Into<String>>,
        definitions: impl IntoIterator<Item = impl Into<String>>,
        equations: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self, SystemError> {
        let variables: Vec<String> = variables.into_iter().map(Into::into).collect();
        let definitions: Vec<String> = definitions.into_iter().map(Into::into).collect();
        let equations: Vec<String> = equations.into_iter().map(Into::into).collect();
        if equations.is_empty() || !(1..=limits::VARIABLES).contains(&variables.len()) {
            return Err(SystemError::Size);
        }
        // A definition that no equation uses must be well formed, but adds nothing to the graph.
        let (read, trial) = read_definitions(&variables, &definitions)?;
        let ranges: HashMap<_, _> = trial.operations.ranges.iter().map(|range| (range.name.as_str(), range)).collect();
        let mut parser = Parser::new(&variables).map_err(SystemError::Variable)?;
        let mut range_definitions = Vec::new();
        for ((index, definition), is_used) in read.iter().enumerate().zip(are_used(&read, &equations)) {
            if is_used {
                parser.operations.place.line = index;
                let range = ranges.get(definition.name).copied();
                parser.define(definition, range).map_err(in_definition(index, definition.text))?;
                range_definitions.extend(range.map(|_| definition.text.trim().to_owned()));
            }
        }
        let mut outputs = Vec::new();
        for (index, text) in equations.iter().enumerate() {
            parser.operations.place.line = definitions.len() + index;
            outputs.push(parser.equation(text).map_err(|error| SystemError::Equation {
                equation: index + 1,
                column: column(text, error.offset),
                cause: error.cause,
            })?);
        }
        let Operations { builder, ranges, places, .. } = parser.operations;
        let (graph, range_definitions, compensated) = (builder.graph, range_definitions.into(), OnceLock::new());
        Ok(Self { variables, definitions, equations, graph, ranges, range_definitions, places, outputs, compensated })
    }

    /// The variables, in the order of a point's coordinates.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The definitions as they were given: each is the text after `let`.
    pub fn definitions(&self) -> &[String] {
        &self.definitions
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

    /// The ranges of the uncertain constants that the equations use.
    pub(crate) fn ranges(&self) -> &[Range] {
        &self.ranges
    }

    /// The definitions of those ranges, as they were given.
    pub(crate) fn range_definitions(&self) -> Arc<[String]> {
        Arc::clone(&self.range_definitions)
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

    /// Whether the system is a polynomial in its variables, numbers and square roots of integers.
    pub(crate) fn is_polynomial(&self) -> bool {
        self.has_algebraic_constants() && self.nodes().iter().all(|node| node.argument().is_none())
    }

    /// The functions and powers that are applied to a variable. Without any, the equations are
    /// polynomials, whatever their coefficients.
    pub(crate) fn operations_on_variables(&self) -> impl Iterator<Item = usize> {
        (0..self.nodes().len()).filter(|&node| self.nodes()[node].argument().is_some_and(|u| self.degree(u) > 0))
    }

    /// Whether the system is free of π and of uncertain constants.
    pub(crate) fn has_algebraic_constants(&self) -> bool {
        self.constants().iter().all(|constant| matches!(constant, Constant::Number(_) | Constant::SquareRoot(_)))
    }

    /// Whether every constant is real, so that the zeros off the cuts are symmetric under conjugation.
    pub(crate) fn is_real(&self) -> bool {
        self.constants().iter().all(Constant::is_real)
    }
}
