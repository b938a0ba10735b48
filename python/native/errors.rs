//! The library's errors as the exceptions of `fatpoint._errors`.

use std::fmt::Display;

use fatpoint::formats::InputError;
use fatpoint::merge::MergeError;
use fatpoint::{Refusal, SystemError};
use pyo3::PyErr;

mod python {
    pyo3::import_exception!(fatpoint._errors, InputError);
    pyo3::import_exception!(fatpoint._errors, InternalError);
    pyo3::import_exception!(fatpoint._errors, NotProvedError);
    pyo3::import_exception!(fatpoint._errors, RefusedError);
}

pub fn bad_input(error: impl Display) -> PyErr {
    python::InputError::new_err((error.to_string(),))
}

pub fn unreadable(error: InputError) -> PyErr {
    python::InputError::new_err((error.to_string(), error.line(), error.column()))
}

/// An error in a system, with the text at fault and a mark below the place.
pub fn bad_system(error: &SystemError, definitions: &[String], equations: &[String]) -> PyErr {
    /// The characters that are shown on each side of the place.
    const CONTEXT: usize = 50;
    let (text, column, equation) = match *error {
        SystemError::Equation { equation, column, .. } => (&equations[equation - 1], column, Some(equation)),
        SystemError::Definition { definition, column, .. } => (&definitions[definition - 1], column, None),
        _ => return bad_input(error),
    };
    let skipped = (column - 1).saturating_sub(CONTEXT);
    let shown: String = text.chars().skip(skipped).take(2 * CONTEXT).collect();
    let message = format!("{error}\n  {shown}\n  {}^", " ".repeat(column - 1 - skipped));
    python::InputError::new_err((message, None::<usize>, column, equation))
}

/// `context` is the message, which may say more than the refusal does.
pub fn refused_in(context: impl Display, refusal: &Refusal) -> PyErr {
    python::RefusedError::new_err((context.to_string(), refusal.hypothesis().to_owned()))
}

pub fn refused(refusal: Refusal) -> PyErr {
    refused_in(&refusal, &refusal)
}

pub fn not_merged(error: MergeError) -> PyErr {
    match &error {
        MergeError::Refused(_, refusal) | MergeError::Combined(refusal) => refused_in(&error, refusal),
        _ => bad_input(error),
    }
}

pub fn not_proved(error: impl Display) -> PyErr {
    python::NotProvedError::new_err((error.to_string(),))
}

pub fn internal(cause: impl Display) -> PyErr {
    python::InternalError::new_err((format!("a fault in fatpoint itself, which proves nothing: {cause}"),))
}
