//! Equations as `.poly` text, with the way back to their places in the source.

use std::ops::Range;

use super::value::Value;
use crate::input::text::error::{Fault, NOWHERE, fault};
use crate::kernel::system::{System, SystemError};

/// How firmly a piece of `.poly` text holds together, from the loosest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Equation,
    Sum,
    Product,
    /// A power, with or without a sign.
    Factor,
    /// It may stand after `^`, but not before it.
    NegatedAtom,
    Atom,
}

/// The last part of an expression that is being written.
#[derive(Clone, Copy, Debug)]
pub struct Operand {
    /// Its offset in the expression's text.
    pub start: usize,
    pub level: Level,
    pub value: Value,
}

/// An expression in `.poly` syntax, and where its parts came from.
#[derive(Clone, Debug, Default)]
pub struct Expression {
    pub text: String,
    /// Pairs of an offset in `text` and one in the source, in order.
    origins: Vec<(u32, u32)>,
}

impl Expression {
    pub fn new(text: String, origin: usize) -> Self {
        Self { text, origins: vec![(0, origin as u32)] }
    }

    pub fn push(&mut self, text: &str, origin: usize) {
        self.origins.push((self.text.len() as u32, origin as u32));
        self.text += text;
    }

    pub fn append(&mut self, other: &Self) {
        let shift = self.text.len() as u32;
        self.origins.extend(other.origins.iter().map(|&(place, origin)| (place + shift, origin)));
        self.text += &other.text;
    }

    pub fn push_operand(&mut self, text: &str, origin: usize, level: Level, value: Value) -> Operand {
        let start = self.text.len();
        self.push(text, origin);
        Operand { start, level, value }
    }

    /// Takes back the text from `start` on.
    pub fn truncate(&mut self, start: usize) {
        self.text.truncate(start);
        while self.origins.pop_if(|origin| origin.0 as usize >= start).is_some() {}
    }

    /// Puts the last operand in brackets, if it holds together less firmly than `level`.
    pub fn bind(&mut self, operand: Operand, level: Level) -> Result<Operand, Fault> {
        if operand.level == Level::Equation {
            return fault(self.origin(operand.start), "this is an equation, which cannot be part of an expression");
        }
        if operand.level >= level {
            return Ok(operand);
        }
        self.text.insert(operand.start, '(');
        self.text.push(')');
        self.origins
            .iter_mut()
            .rev()
            .take_while(|origin| origin.0 as usize > operand.start)
            .for_each(|origin| origin.0 += 1);
        Ok(Operand { level: Level::Atom, ..operand })
    }

    /// Turns the last atom into the argument of a function, whose name takes the place of the text in `span`.
    pub fn make_call(&mut self, span: Range<usize>, function: &str) {
        let [open, close] = if self.text[span.end..].starts_with('(') { ["", ""] } else { ["(", ")"] };
        let name = [function, open].concat();
        for origin in self.origins.iter_mut().rev().take_while(|origin| origin.0 as usize > span.start) {
            origin.0 = ((origin.0 as usize).max(span.end) + name.len() - span.len()) as u32;
        }
        self.text.replace_range(span, &name);
        self.text += close;
    }

    /// The place in the source of this offset in the text.
    pub fn origin(&self, offset: usize) -> usize {
        self.origins.iter().rfind(|origin| origin.0 as usize <= offset).map_or(NOWHERE, |origin| origin.1 as usize)
    }

    /// The fault that the kernel found in this expression, at its place in the source.
    fn blame(&self, column: usize, cause: String) -> Fault {
        let offset = self.text.char_indices().nth(column - 1).map_or(self.text.len(), |(offset, _)| offset);
        Fault { offset: self.origin(offset), cause }
    }
}

/// The system of these definitions and equations.
pub fn system(variables: &[String], definitions: &[Expression], equations: &[Expression]) -> Result<System, Fault> {
    if equations.is_empty() {
        return fault(NOWHERE, "there is no equation");
    }
    if variables.is_empty() {
        return fault(NOWHERE, "the equations have no variable: is this a list of points, meant for --points?");
    }
    let texts = |all: &[Expression]| all.iter().map(|expression| expression.text.clone()).collect::<Vec<_>>();
    System::with_definitions(variables, texts(definitions), texts(equations)).map_err(|error| match error {
        SystemError::Equation { equation, column, cause } => equations[equation - 1].blame(column, cause),
        SystemError::Definition { definition, column, cause } => definitions[definition - 1].blame(column, cause),
        other => Fault { offset: NOWHERE, cause: other.to_string() },
    })
}
