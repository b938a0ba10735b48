//! Equations as `.poly` text, with the way back to their places in the source.

use super::error::{Fault, NOWHERE, fault};
use crate::kernel::system::{System, SystemError};

/// An expression in `.poly` syntax, and where its parts came from.
#[derive(Clone, Debug, Default)]
pub struct Expression {
    pub text: String,
    /// Pairs of an offset in `text` and one in the source.
    pub origins: Vec<(u32, u32)>,
    /// Whether it ends with an operand so far.
    pub is_complete: bool,
}

impl Expression {
    pub fn new(text: String, origin: usize) -> Self {
        Self { text, origins: vec![(0, origin as u32)], is_complete: true }
    }

    pub fn push(&mut self, text: &str, origin: usize, is_complete: bool) {
        self.origins.push((self.text.len() as u32, origin as u32));
        self.text += text;
        self.is_complete = is_complete;
    }

    /// The fault that the parser found in this expression, at its place in the source.
    fn blame(&self, column: usize, cause: String) -> Fault {
        let offset = self.text.char_indices().nth(column - 1).map_or(self.text.len(), |(offset, _)| offset);
        let origin = self.origins.iter().rfind(|origin| origin.0 as usize <= offset);
        Fault { offset: origin.map_or(NOWHERE, |origin| origin.1 as usize), cause }
    }
}

/// The system of these equations.
pub fn system(variables: Vec<String>, equations: &[Expression]) -> Result<System, Fault> {
    defined_system(variables, &[], equations)
}

/// The system of these definitions and equations.
pub fn defined_system(
    variables: Vec<String>,
    definitions: &[Expression],
    equations: &[Expression],
) -> Result<System, Fault> {
    if equations.is_empty() {
        return fault(NOWHERE, "there is no equation");
    }
    if variables.is_empty() {
        return fault(NOWHERE, "the equations have no variable: is this a list of points, meant for --points?");
    }
    System::with_definitions(
        variables,
        definitions.iter().map(|definition| &definition.text),
        equations.iter().map(|equation| &equation.text),
    )
    .map_err(|error| match error {
        SystemError::Equation { equation, column, cause } => equations[equation - 1].blame(column, cause),
        SystemError::Definition { definition, column, cause } => definitions[definition - 1].blame(column, cause),
        other => Fault { offset: NOWHERE, cause: other.to_string() },
    })
}
