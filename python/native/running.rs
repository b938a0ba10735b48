//! Running the library without the GIL, so that Ctrl-C stops it and a panic becomes an exception.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use fatpoint::Options;
use pyo3::prelude::*;

use crate::errors::internal;

/// How often Python gets a turn for its signals and for the progress callback.
const PULSE: Duration = Duration::from_millis(50);
/// The stack that the command line's main thread has on Linux.
const STACK_BYTES: usize = 8 << 20;

fn panicked(cause: Box<dyn Any + Send>) -> PyErr {
    let text = cause.downcast_ref::<String>().map(String::as_str).or_else(|| cause.downcast_ref::<&str>().copied());
    internal(text.unwrap_or("a panic"))
}

/// Runs a job that is short, or that watches for Ctrl-C itself, on this thread.
pub fn briefly<T: Send>(py: Python<'_>, job: impl FnOnce() -> PyResult<T> + Send) -> PyResult<T> {
    py.detach(|| catch_unwind(AssertUnwindSafe(job))).map_err(panicked)?
}

/// Runs a search on a thread of its own, with options that stop it and note its progress.
///
/// Python handles signals on its main thread only, so the calling thread waits and does that. It
/// also calls `report(done, total)`. If either raises, the search is stopped first.
pub fn watched<T: Send>(
    py: Python<'_>,
    options: Options,
    report: Option<&Bound<'_, PyAny>>,
    job: impl FnOnce(&Options) -> PyResult<T> + Send,
) -> PyResult<T> {
    let (stop, latest) = (Arc::new(AtomicBool::new(false)), Arc::new(Mutex::new(None)));
    let noted = Arc::clone(&latest);
    let options = options.stop_on(Arc::clone(&stop)).progress(move |done, total| {
        *noted.lock().unwrap_or_else(PoisonError::into_inner) = Some((done, total));
    });
    let attend = || -> PyResult<()> {
        py.check_signals()?;
        let news = latest.lock().unwrap_or_else(PoisonError::into_inner).take();
        report.zip(news).map_or(Ok(()), |(report, news)| report.call1(news).map(drop))
    };
    thread::scope(|scope| {
        // The channel carries nothing: it closes when the job ends, in whatever way.
        let (alive, mut ended) = mpsc::channel::<()>();
        let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, move || {
            let _alive = alive;
            job(&options)
        })?;
        let attended = loop {
            let waiting = &mut ended;
            let is_running = py.detach(move || waiting.recv_timeout(PULSE)) == Err(RecvTimeoutError::Timeout);
            match attend() {
                Ok(()) if is_running => {}
                attended => break attended,
            }
        };
        stop.store(true, Ordering::Relaxed);
        let result = py.detach(|| worker.join());
        attended.and_then(|()| result.map_err(panicked)?)
    })
}

/// Like [`watched`], for a job that takes no options.
pub fn stoppable<T: Send>(py: Python<'_>, job: impl FnOnce() -> PyResult<T> + Send) -> PyResult<T> {
    // The job is stopped only by an exception, which is then raised in place of this error.
    watched(py, Options::default(), None, |options| options.run(job).unwrap_or_else(|| Err(internal("stopped"))))
}
