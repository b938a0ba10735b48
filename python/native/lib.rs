//! The module `fatpoint._native`: the library's functions, with texts and bytes for values.
//!
//! `python/src/fatpoint` converts to and from Python's own types, and `_native.pyi` there describes this module.

mod certificates;
#[expect(dead_code, reason = "the program's `main` is not called")]
#[path = "../../src/bin/fatpoint/main.rs"]
mod command_line;
mod errors;
mod problem;
mod reply;
mod running;
mod searches;

use std::ffi::OsString;

// The command line's files name these from the root of their crate.
use command_line::*;
use pyo3::prelude::*;

/// Runs the command line, and returns its exit status.
#[pyfunction]
fn run_command(py: Python<'_>, arguments: Vec<OsString>) -> PyResult<u8> {
    running::briefly(py, || Ok(command_line::run(arguments)))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::certificates::{check, compare, merge, picture, read_certificate, report, write_file};
    #[pymodule_export]
    use super::problem::Problem;
    #[pymodule_export]
    use super::run_command;
    #[pymodule_export]
    use super::searches::{certify, certify_part, gather, hilbert, refine, solve, structure};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    #[pymodule_export]
    const BACKEND: &str = fatpoint::BACKEND;
}
