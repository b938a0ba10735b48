//! What a reader of systems is asked for, and what it finds.

use super::expression::{Expression, system};
use super::scope::Scope;
use crate::input::text::dialect::Dialect;
use crate::input::text::error::{Fault, NOWHERE, quoted};
use crate::input::text::lines::names_in;
use crate::kernel::number::Gaussian;
use crate::kernel::system::System;

/// What the user has said about a text.
#[derive(Debug)]
pub struct Request<'r> {
    /// The variables, for a text that does not declare them.
    pub variables: &'r [String],
    /// Values for names that the text leaves open: each name, and its definition in `.poly` syntax.
    pub values: Vec<(String, String)>,
    pub names_format: bool,
    /// Whether some digits of the text were subscripts.
    pub had_subscripts: bool,
}

impl Request<'_> {
    /// A scope that knows the given values.
    pub fn scope<'a>(&self, text: &'a str, dialect: Dialect) -> Result<Scope<'a>, Fault> {
        let mut scope = Scope::new(text, dialect);
        for (name, definition) in &self.values {
            scope.keep(name, Expression::new(definition.clone(), NOWHERE))?;
        }
        Ok(scope)
    }

    /// The system of these equations, whose variables are those of the scope in the given order.
    pub fn finish(&self, scope: &Scope, variables: &[String], equations: &[Expression]) -> Result<Reading, Fault> {
        scope.require_none_hidden()?;
        let system = system(variables, &scope.lets, equations)?;
        let mentions =
            |name: &str| self.values.iter().flat_map(|value| names_in(&value.1)).filter(|other| *other == name).count();
        let unused = self.values.iter().filter(|(name, _)| !scope.is_used(name) && mentions(name) == 1);
        let notes =
            unused.map(|(name, _)| format!("--let gives a value to {}, which the file does not use", quoted(name)));
        Ok(Reading { system, notes: notes.collect(), is_order_known: true, search_box: None, start: None })
    }
}

/// A system as a reader found it.
#[derive(Debug)]
pub struct Reading {
    pub system: System,
    /// What the reader had to decide for itself.
    pub notes: Vec<String>,
    /// Whether coordinates without names can be assigned to the variables.
    pub is_order_known: bool,
    pub search_box: Option<Vec<[String; 2]>>,
    /// The point at which a pasted call starts its search.
    pub start: Option<Vec<Gaussian>>,
}

impl Reading {
    pub fn with_notes(mut self, notes: impl IntoIterator<Item = String>) -> Self {
        self.notes.extend(notes);
        self
    }
}
