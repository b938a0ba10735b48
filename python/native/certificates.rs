//! The commands that take certificates. Each is passed as its JSON text.

use std::path::PathBuf;

use fatpoint::Certificate;
use fatpoint::compare::CompareError;
use fatpoint::report::{self as reports, PictureError, View};
use pyo3::prelude::*;

use crate::errors::{bad_input, not_merged, refused, refused_in, unreadable};
use crate::problem::Problem;
use crate::reply::Reply;
use crate::running::{briefly, stoppable};

fn parse(text: &str) -> PyResult<Certificate> {
    Certificate::from_json(text).map_err(bad_input)
}

/// The certificate in a file, as fatpoint writes it.
#[pyfunction]
pub fn read_certificate(py: Python<'_>, path: PathBuf) -> PyResult<String> {
    stoppable(py, || Ok(Certificate::load(path).map_err(unreadable)?.to_json()))
}

/// Writes a file atomically.
#[pyfunction]
pub fn write_file(py: Python<'_>, path: PathBuf, text: &str) -> PyResult<()> {
    briefly(py, || {
        fatpoint::formats::write_file(&path, text).map_err(|error| {
            let message = format!("cannot write {}: {error}", path.display());
            std::io::Error::new(error.kind(), message).into()
        })
    })
}

#[pyfunction]
pub fn check(py: Python<'_>, certificate: &str, against: Option<PyRef<'_, Problem>>) -> PyResult<Reply> {
    let against = against.as_ref().map(|problem| &problem.0);
    stoppable(py, || {
        let certificate = parse(certificate)?;
        let summary = match against {
            Some(problem) => fatpoint::check_against_problem(&certificate, problem),
            None => fatpoint::check(&certificate),
        };
        Ok(Reply::of_summary(&summary.map_err(refused)?, true)?.with_certificate(Some(&certificate)))
    })
}

#[pyfunction]
pub fn compare(py: Python<'_>, old: &str, new: &str, slack: f64) -> PyResult<Reply> {
    stoppable(py, || match fatpoint::compare::compare(&parse(old)?, &parse(new)?, slack) {
        Ok(comparison) => Reply::new(&comparison, comparison.is_no_worse()),
        Err(ref error @ (CompareError::Old(ref refusal) | CompareError::New(ref refusal))) => {
            Err(refused_in(error, refusal))
        }
        Err(error) => Err(bad_input(error)),
    })
}

/// Merges certificates, each of which comes after its name.
#[pyfunction]
pub fn merge(py: Python<'_>, named: Vec<(String, String)>) -> PyResult<Reply> {
    stoppable(py, || {
        let read = |(name, text): &(String, String)| Certificate::read(name, text.as_bytes()).map_err(unreadable);
        let certificates = named.iter().map(read).collect::<PyResult<Vec<_>>>()?;
        let merged =
            fatpoint::merge::merge(named.iter().map(|(name, _)| name).zip(&certificates)).map_err(not_merged)?;
        let reply = Reply::of_summary(merged.summary(), merged.is_complete())?;
        Ok(reply.with_certificate(Some(merged.certificate())).with_notes(merged.notes()))
    })
}

/// The theorem in LaTeX or in Markdown. `file` is the certificate's name in it.
#[pyfunction]
pub fn report(py: Python<'_>, certificate: &str, file: &str, is_latex: bool) -> PyResult<String> {
    let write = if is_latex { reports::latex } else { reports::markdown };
    stoppable(py, || write(&parse(certificate)?, file).map_err(refused))
}

/// `axes` holds the places of two variables for a real slice, or of one for its complex plane.
#[pyfunction]
pub fn picture(py: Python<'_>, certificate: &str, result: Option<usize>, axes: Vec<usize>) -> PyResult<String> {
    let view = match axes[..] {
        [] => View::Automatic,
        [x] => View::ComplexPlane(x),
        [x, y] => View::RealSlice(x, y),
        _ => return Err(bad_input("a picture shows one variable or two")),
    };
    stoppable(py, || match reports::svg(&parse(certificate)?, result, view) {
        Ok(svg) => Ok(svg),
        Err(PictureError::Refused(refusal)) => Err(refused(refusal)),
        Err(error) => Err(bad_input(error)),
    })
}
