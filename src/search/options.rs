//! What a caller may ask of the search.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use rayon::prelude::*;

use crate::kernel::certificate::Method;
use crate::kernel::work;

/// Choices for [`certify`](crate::certify) and the other searches. The defaults need no tuning.
///
/// ```
/// let options = fatpoint::Options::default().method(fatpoint::Method::Alpha).digits(50);
/// ```
#[derive(Clone, Default)]
#[must_use]
#[non_exhaustive]
pub struct Options {
    pub(crate) methods: Vec<Method>,
    pub(crate) digits: Option<u32>,
    pub(crate) tolerance: Option<f64>,
    pub(crate) reach: Option<f64>,
    pub(crate) is_thorough: bool,
    pub(crate) dropped: Vec<(usize, usize)>,
    threads: usize,
    timeout: Option<Duration>,
    /// When the clock of the timeout was started, if several searches share it.
    started: Option<Instant>,
    stop: Option<Arc<AtomicBool>>,
    pub(crate) progress: Option<Arc<dyn Fn(usize, usize) + Send + Sync>>,
}

impl fmt::Debug for Options {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Options");
        fields.field("methods", &self.methods).field("digits", &self.digits).field("tolerance", &self.tolerance);
        fields.field("reach", &self.reach).field("timeout", &self.timeout).finish_non_exhaustive()
    }
}

impl Options {
    /// Asks for a proof by this method. Once any is named, only those that are named are tried.
    pub fn method(mut self, method: Method) -> Self {
        if !self.methods.contains(&method) {
            self.methods.push(method);
        }
        self
    }

    /// Asks for a radius of at most 10^−`digits`. The default is about double precision.
    pub fn digits(mut self, digits: u32) -> Self {
        self.digits = Some(digits);
        self
    }

    /// Decides ranks by this fixed threshold. One that is not positive and finite is ignored.
    pub fn tolerance(mut self, tolerance: f64) -> Self {
        self.tolerance = Some(tolerance).filter(|x| x.is_finite() && *x > 0.0);
        self
    }

    /// Looks for zeros within this distance of each point. The default is a quarter of the point's
    /// size, or of 1 if that is more. One that is not positive and finite is ignored.
    pub fn reach(mut self, reach: f64) -> Self {
        self.reach = Some(reach).filter(|x| x.is_finite() && *x > 0.0);
        self
    }

    /// Runs the whole search also at points that show no sign of a zero, such as the ends of
    /// diverging paths. That can take half a minute for each, in place of milliseconds.
    pub fn thorough(mut self, is_thorough: bool) -> Self {
        self.is_thorough = is_thorough;
        self
    }

    /// For `alpha`: leaves Λ_i(f_j) = 0 out of the square subsystem, so that equation j is
    /// perturbed by a multiple of basis monomial i. Both are counted from 0.
    pub fn drop_equation(mut self, functional: usize, equation: usize) -> Self {
        self.dropped.push((functional, equation));
        self
    }

    /// Works on this many points at once. The default, 0, is one for each processor.
    pub fn threads(mut self, threads: usize) -> Self {
        self.threads = threads;
        self
    }

    /// Leaves undecided whatever is not proved in this time.
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.timeout = Some(timeout);
        self
    }

    /// Leaves undecided whatever is not proved when this flag is set.
    pub fn stop_on(mut self, flag: Arc<AtomicBool>) -> Self {
        self.stop = Some(flag);
        self
    }

    /// Calls `report(done, total)` as the work goes on, from any thread.
    pub fn progress(mut self, report: impl Fn(usize, usize) + Send + Sync + 'static) -> Self {
        self.progress = Some(Arc::new(report));
        self
    }

    /// Runs other work of this library, such as [`check`](crate::check()), on this thread. It is
    /// given up, with no value, soon after the timeout ends or the stop flag is set.
    pub fn run<T>(&self, job: impl FnOnce() -> T) -> Option<T> {
        self.start().run(job)
    }

    /// The options of a search for all zeros, which chooses its own methods. Its steps share one clock.
    pub(crate) fn for_all_zeros(&self) -> Self {
        let started = self.started.or_else(|| Some(Instant::now()));
        Self { methods: Vec::new(), tolerance: None, started, ..self.clone() }
    }

    /// Starts the clock of the timeout.
    pub(crate) fn start(&self) -> Deadline {
        Deadline {
            time: self.timeout.and_then(|timeout| self.started.unwrap_or_else(Instant::now).checked_add(timeout)),
            stop: self.stop.clone(),
        }
    }

    /// Applies `job` to each item, on the threads that were asked for, and keeps their order.
    pub(crate) fn in_parallel<T: Sync, U: Send>(&self, items: &[T], job: impl Fn(&T) -> U + Sync) -> Vec<U> {
        // Threads take long lists in small bundles, and short ones, whose items may be costly, one by one.
        let at_once = (items.len() / 128).clamp(1, 8);
        let is_worthwhile = items.len() > 1 && self.threads != 1;
        match is_worthwhile.then(|| rayon::ThreadPoolBuilder::new().num_threads(self.threads.min(items.len())).build())
        {
            Some(Ok(pool)) => pool.install(|| items.par_iter().with_max_len(at_once).map(&job).collect()),
            _ => items.iter().map(job).collect(),
        }
    }

    /// Runs two jobs on this many items, side by side if that is allowed and repays a thread.
    pub(crate) fn side_by_side<A: Send, B>(
        &self,
        items: usize,
        a: impl FnOnce() -> A + Send,
        b: impl FnOnce() -> B,
    ) -> (A, B) {
        if self.threads == 1 || items < 100 {
            return (a(), b());
        }
        std::thread::scope(|scope| {
            let (first, second) = (scope.spawn(a), b());
            (first.join().unwrap_or_else(|cause| std::panic::resume_unwind(cause)), second)
        })
    }
}

/// When to give up: the end of the timeout, or the caller's flag.
#[derive(Clone, Debug)]
pub struct Deadline {
    time: Option<Instant>,
    stop: Option<Arc<AtomicBool>>,
}

impl Deadline {
    pub fn has_passed(&self) -> bool {
        self.time.is_some_and(|time| Instant::now() >= time)
            || self.stop.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed))
    }

    /// Runs `job` on this thread, unless the deadline passes first.
    pub fn run<T>(&self, job: impl FnOnce() -> T) -> Option<T> {
        let deadline = self.clone();
        work::until(move || deadline.has_passed(), job)
    }
}
