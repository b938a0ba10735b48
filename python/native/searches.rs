//! The commands that search.

use std::time::Duration;

use fatpoint::merge::Part;
use fatpoint::{Options, hilbert as schemes, local};
use pyo3::prelude::*;

use crate::choices::{GradedOrder, Method};
use crate::errors::{bad_input, internal, not_merged, not_proved};
use crate::problem::{Problem, choice};
use crate::reply::Reply;
use crate::running::{stoppable, watched};

/// The options of any search. Python has checked their ranges.
#[derive(FromPyObject)]
pub struct Settings<'py> {
    methods: Vec<String>,
    digits: Option<u32>,
    tolerance: Option<f64>,
    reach: Option<f64>,
    threads: Option<usize>,
    timeout: Option<f64>,
    progress: Option<Bound<'py, PyAny>>,
}

impl Settings<'_> {
    fn run<T: Send>(self, py: Python<'_>, search: impl FnOnce(&Options) -> PyResult<T> + Send) -> PyResult<T> {
        let mut options = Options::default().threads(self.threads.unwrap_or(0));
        for name in &self.methods {
            options = options.method(choice::<Method>("the method", name)?.into());
        }
        options = self.digits.into_iter().fold(options, Options::digits);
        options = self.tolerance.into_iter().fold(options, Options::tolerance);
        options = self.reach.into_iter().fold(options, Options::reach);
        let timeout = self.timeout.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        watched(py, timeout.into_iter().fold(options, Options::timeout), self.progress.as_ref(), search)
    }
}

#[pyfunction]
pub fn certify(py: Python<'_>, problem: &Problem, settings: Settings<'_>) -> PyResult<Reply> {
    settings.run(py, |options| {
        let certified = fatpoint::certify(&problem.0, options);
        Ok(Reply::of_summary(certified.summary(), certified.is_complete())?.with_certificate(certified.certificate()))
    })
}

/// Certifies points that follow `skipped` others. Returns the part for `gather`, and whether it is complete.
#[pyfunction]
pub fn certify_part(
    py: Python<'_>,
    problem: &Problem,
    settings: Settings<'_>,
    skipped: usize,
) -> PyResult<(String, bool)> {
    settings.run(py, |options| {
        let certified = fatpoint::certify(&problem.0, options);
        Ok((serde_json::to_string(&Part::new(&certified, skipped)).map_err(internal)?, certified.is_complete()))
    })
}

#[pyfunction]
pub fn gather(py: Python<'_>, problem: &Problem, parts: Vec<(String, bool)>) -> PyResult<Reply> {
    stoppable(py, || {
        let read = parts.iter().map(|(text, _)| serde_json::from_str(text)).collect::<Result<Vec<Part>, _>>();
        let (summary, certificate) =
            fatpoint::merge::gather(problem.0.system(), &read.map_err(bad_input)?).map_err(not_merged)?;
        let is_certified = summary.results().iter().all(|result| result.verdict().is_certified());
        let is_complete = is_certified && parts.iter().all(|(_, is_complete)| *is_complete);
        Ok(Reply::of_summary(&summary, is_complete)?.with_certificate(certificate.as_ref()))
    })
}

#[pyfunction]
pub fn solve(py: Python<'_>, problem: &Problem, settings: Settings<'_>) -> PyResult<Reply> {
    settings.run(py, |options| {
        let solved = fatpoint::solve(&problem.0, options).map_err(bad_input)?;
        let reply = Reply::new(&solved, solved.is_complete())?;
        Ok(reply.with_table(solved.summary()).with_certificate(solved.certificate()))
    })
}

#[pyfunction]
pub fn refine(py: Python<'_>, problem: &Problem, settings: Settings<'_>) -> PyResult<Reply> {
    settings.run(py, |options| {
        let refined = fatpoint::refine::refine(&problem.0, options);
        Reply::new(&refined, refined.is_complete())
    })
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct LocalQuestions {
    order: String,
    basis: Vec<String>,
    normal_forms: Vec<String>,
    directions: Vec<Vec<String>>,
    eliminate: Vec<String>,
    diagram: bool,
}

#[pyfunction]
pub fn structure(py: Python<'_>, problem: &Problem, settings: Settings<'_>, asked: LocalQuestions) -> PyResult<Reply> {
    let order = asked.order.parse().map_err(|error| bad_input(format!("the order {:?}: {error}", asked.order)))?;
    let mut request = local::Request::default().order(order).basis(asked.basis).eliminate(asked.eliminate);
    request = asked.normal_forms.into_iter().fold(request, local::Request::normal_form);
    request = asked.directions.into_iter().fold(request, local::Request::direction);
    request = if asked.diagram { request.diagram() } else { request };
    settings.run(py, |options| {
        let found = local::structure(&problem.0, &request, options).map_err(bad_input)?;
        Reply::new(&found, found.is_complete())
    })
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct SchemeQuestions {
    order: String,
    variable_order: Option<Vec<String>>,
    orders: Option<Vec<usize>>,
    uniform_position: bool,
}

#[pyfunction]
pub fn hilbert(py: Python<'_>, problem: &Problem, settings: Settings<'_>, asked: SchemeQuestions) -> PyResult<Reply> {
    let mut request = schemes::Request::default().order(choice::<GradedOrder>("the order", &asked.order)?.into());
    request = asked.variable_order.into_iter().fold(request, schemes::Request::variable_order);
    request = asked.orders.into_iter().fold(request, schemes::Request::orders);
    request = if asked.uniform_position { request.uniform_position() } else { request };
    settings.run(py, |options| match schemes::hilbert(&problem.0, &request, options) {
        Ok(answer) => Ok(Reply::new(&answer, answer.is_proved())?.with_certificate(answer.certificate())),
        Err(error) if error.is_bad_request() => Err(bad_input(error)),
        Err(error) => Err(not_proved(error)),
    })
}
