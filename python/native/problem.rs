//! A problem that Python builds step by step.

use std::path::PathBuf;

use clap::ValueEnum;
use fatpoint::System;
use fatpoint::formats::{Reader, Source};
use num_complex::Complex64;
use pyo3::prelude::*;

use crate::errors::{bad_input, bad_system, unreadable};
use crate::running::{briefly, stoppable};

/// One of the command line's choices, by the name that it has there.
pub fn choice<Choice: ValueEnum>(what: &str, name: &str) -> PyResult<Choice> {
    Choice::from_str(name, true).map_err(|_| {
        let known =
            Choice::value_variants().iter().filter_map(|known| Some(known.to_possible_value()?.get_name().to_owned()));
        bad_input(format!("{what} {name:?} is not one of {}", known.collect::<Vec<_>>().join(", ")))
    })
}

#[derive(FromPyObject)]
enum Text {
    Given(String),
    File(PathBuf),
}

#[pyclass(module = "fatpoint._native")]
pub struct Problem(pub fatpoint::Problem);

impl Problem {
    /// Adds a point that is not usable. It keeps its number, as a solver's failed path does in a file.
    fn add_failed_path(&mut self) -> PyResult<()> {
        let line = format!("point {}", vec!["NaN"; self.variables().len()].join(", "));
        self.0.add_points(&Source::from(line.as_str())).map_err(unreadable)
    }
}

#[pymethods]
impl Problem {
    #[new]
    fn new(py: Python<'_>, variables: Vec<String>, definitions: Vec<String>, equations: Vec<String>) -> PyResult<Self> {
        briefly(py, || {
            let system = System::with_definitions(&variables, &definitions, &equations);
            Ok(Self(fatpoint::Problem::new(system.map_err(|error| bad_system(&error, &definitions, &equations))?)))
        })
    }

    /// Reads a text, or the file at a path, in any format.
    #[staticmethod]
    fn read(
        py: Python<'_>,
        text: Text,
        format: Option<&str>,
        variables: Vec<String>,
        definitions: Vec<String>,
        with_points: bool,
    ) -> PyResult<Self> {
        let format = format.map(|name| choice::<crate::choices::Format>("the format", name)).transpose()?;
        stoppable(py, || {
            let reader =
                format.into_iter().map(Into::into).fold(Reader::default().variables(variables), Reader::format);
            let reader = definitions.iter().fold(reader, Reader::define);
            let reader = if with_points { reader } else { reader.without_points() };
            let source = match text {
                Text::Given(text) => Source::from(text.as_str()),
                Text::File(path) => Source::open(path).map_err(unreadable)?,
            };
            reader.read(&source).map(Self).map_err(unreadable)
        })
    }

    #[getter]
    fn variables(&self) -> &[String] {
        self.0.system().variables()
    }

    #[getter]
    fn definitions(&self) -> &[String] {
        self.0.system().definitions()
    }

    #[getter]
    fn equations(&self) -> &[String] {
        self.0.system().equations()
    }

    #[getter]
    fn notes(&self) -> &[String] {
        self.0.notes()
    }

    #[getter]
    fn point_count(&self) -> usize {
        self.0.point_count()
    }

    /// The points, exactly, as `add_texts` takes them.
    fn point_texts(&self, py: Python<'_>) -> PyResult<Vec<String>> {
        stoppable(py, || {
            Ok(self.0.to_string().lines().filter_map(|line| line.strip_prefix("point ")).map(str::to_owned).collect())
        })
    }

    /// Adds points whose coordinates are pairs of doubles in the machine's byte order.
    fn add_doubles(&mut self, py: Python<'_>, bytes: &[u8]) -> PyResult<()> {
        briefly(py, || {
            let parts: Vec<_> = bytes.as_chunks().0.iter().map(|&part| f64::from_ne_bytes(part)).collect();
            for point in parts.as_chunks().0.chunks(self.variables().len()) {
                if point.as_flattened().iter().all(|part| part.is_finite()) {
                    self.0.add_point(point.iter().map(|&[re, im]| Complex64::new(re, im))).map_err(bad_input)?;
                } else {
                    self.add_failed_path()?;
                }
            }
            Ok(())
        })
    }

    /// Adds points that are written as on `point` lines.
    fn add_texts(&mut self, py: Python<'_>, points: Vec<String>) -> PyResult<()> {
        briefly(py, || {
            for point in points {
                if point.split(',').all(|coordinate| coordinate.trim() == "NaN") {
                    self.add_failed_path()?;
                    continue;
                }
                let added = self.0.add_exact_point(&point);
                added.map_err(|error| bad_input(format!("point {}: {}", self.point_count() + 1, error.cause())))?;
            }
            Ok(())
        })
    }

    /// Adds the points of a solution list or a table.
    fn add_file(&mut self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        stoppable(py, || Source::open(path).and_then(|source| self.0.add_points(&source)).map_err(unreadable))
    }

    fn set_box(&mut self, py: Python<'_>, text: &str) -> PyResult<()> {
        briefly(py, || self.0.set_box(text).map_err(|error| bad_input(format!("the box, {error}"))))
    }
}
