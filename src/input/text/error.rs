//! What is wrong with an input, and where.

use std::fmt;

use thiserror::Error;

/// A cause and the byte of the decoded text at which it shows.
pub type Fault = crate::kernel::system::SyntaxError;

/// The offset of a fault of the text as a whole.
pub const NOWHERE: usize = usize::MAX;

pub fn fault<T>(offset: usize, cause: impl Into<String>) -> Result<T, Fault> {
    Err(Fault { offset, cause: cause.into() })
}

/// Users' text as it is quoted in a message: short, and without control characters.
pub fn quoted(text: &str) -> String {
    let shown: String = text.chars().take(40).map(printable).collect();
    format!("'{shown}{}'", if text.chars().nth(40).is_some() { "…" } else { "" })
}

/// The first few of these names, with commas.
pub fn listed(names: &[String]) -> String {
    let shown: Vec<String> = names.iter().take(12).map(|name| name.chars().take(40).collect()).collect();
    shown.join(", ") + if names.len() > 12 { ", …" } else { "" }
}

fn printable(c: char) -> char {
    if c.is_control() { ' ' } else { c }
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Place {
    line: usize,
    column: usize,
    /// The line around the fault, and below it a mark.
    excerpt: String,
}

/// Why a file or text cannot be read. It prints the cause with the line at fault.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub struct InputError {
    name: Option<String>,
    place: Option<Place>,
    cause: String,
}

impl InputError {
    pub(crate) fn new(name: Option<&str>, cause: impl ToString) -> Self {
        Self { name: name.map(str::to_owned), place: None, cause: cause.to_string() }
    }

    pub(crate) fn located(name: Option<&str>, text: &str, fault: Fault) -> Self {
        const CONTEXT: usize = 50;
        let place = text.split_at_checked(fault.offset).map(|(before, after)| {
            let start = &before[before.rfind('\n').map_or(0, |end| end + 1)..];
            let column = start.chars().count();
            let shown = start.chars().skip(column.saturating_sub(CONTEXT));
            let line: String =
                shown.chain(after.chars().take_while(|&c| c != '\n').take(CONTEXT)).map(printable).collect();
            let excerpt = format!("  {line}\n  {}^", " ".repeat(column.min(CONTEXT)));
            Place { line: before.matches('\n').count() + 1, column: column + 1, excerpt }
        });
        Self { place, ..Self::new(name, fault.cause) }
    }

    /// The line at fault, from 1, if one is.
    pub fn line(&self) -> Option<usize> {
        self.place.as_ref().map(|place| place.line)
    }

    /// The character at fault in that line, from 1.
    pub fn column(&self) -> Option<usize> {
        self.place.as_ref().map(|place| place.column)
    }

    /// What is wrong, without the place.
    pub fn cause(&self) -> &str {
        &self.cause
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(name) = &self.name {
            write!(formatter, "{name}{}", if self.place.is_some() { ", " } else { ": " })?;
        }
        match &self.place {
            Some(Place { line, column, excerpt }) => {
                write!(formatter, "line {line}, column {column}: {}\n{excerpt}", self.cause)
            }
            None => formatter.write_str(&self.cause),
        }
    }
}
