//! What a command has found, as the command line would print it.

use std::fmt::Display;

use fatpoint::{Certificate, Summary};
use pyo3::prelude::*;
use serde::Serialize;

use crate::errors::internal;

/// The results that a table in a notebook shows.
const TABLE_ROWS: usize = 25;

#[derive(Default, IntoPyObject)]
pub struct Reply {
    json: String,
    text: String,
    /// Whether the command line would exit with status 0.
    ok: bool,
    certificate: Option<String>,
    /// The text of each of the first results, and of all that follows the results.
    descriptions: Vec<String>,
    conclusion: String,
    notes: Vec<String>,
}

impl Reply {
    pub fn new(value: &(impl Serialize + Display), ok: bool) -> PyResult<Self> {
        let json = serde_json::to_string(value).map_err(internal)?;
        Ok(Self { json, text: value.to_string(), ok, ..Self::default() })
    }

    pub fn of_summary(summary: &Summary, ok: bool) -> PyResult<Self> {
        Ok(Self::new(summary, ok)?.with_table(summary))
    }

    pub fn with_table(self, summary: &Summary) -> Self {
        let descriptions = summary.results().iter().take(TABLE_ROWS).map(|result| summary.describe(result)).collect();
        Self { descriptions, conclusion: summary.conclusion(), ..self }
    }

    pub fn with_certificate(self, certificate: Option<&Certificate>) -> Self {
        Self { certificate: certificate.map(Certificate::to_json), ..self }
    }

    pub fn with_notes(self, notes: &[String]) -> Self {
        Self { notes: notes.to_vec(), ..self }
    }
}
