//! The search for the first group of zeros that is set apart from the rest.
//!
//! It runs in passes of growing effort, each in one precision and one choice of units. A pass probes
//! the start, moves to any closer point that the probes yield, and allows larger structures, until
//! neither helps.

use rug::Complex;

use super::climb::Budget;
use super::curve::lies_on_curve;
use super::lead::Lead;
use super::metric;
use super::metric::{Metric, resolution};
use super::ranks::Probe;
use super::root::Root;
use crate::kernel::limits;
use crate::kernel::number::{Embedding, Gaussian, Magnitude};
use crate::kernel::system::Program;
use crate::search::Task;
use crate::search::numeric::floats::{Approximate, Doubles, Floats};
use crate::search::provers::algebraic::bezout_bound;

/// The work that a pass may spend on probing a small system, in the quick rounds and in the last ones.
pub(super) const QUICK_WORK: u64 = 150_000_000;
const LONG_WORK: u64 = 2_000_000_000;

/// One search from the start.
#[derive(Clone, Debug)]
struct Pass {
    precision: u32,
    metric: Metric,
    work: u64,
}

/// The state of the search around one point.
#[derive(Debug)]
pub struct Explorer<'a> {
    pub(super) task: Task<'a>,
    /// Whether `task.system` is the user's own, and not a Taylor polynomial of it.
    pub(super) is_exact: bool,
    /// The passes to come, last first.
    passes: Vec<Pass>,
    /// The point nearest to the zeros that a pass in the user's own units has reached.
    pub(super) closest: Vec<Complex>,
    /// Exact points that have been tried.
    pub(super) tried: Vec<Vec<Gaussian>>,
    has_looked_for_curve: bool,
    /// The nearest root so far.
    pub root: Option<Root>,
    /// Closed structures at which Gauss–Newton has settled, by growing radius in each pass.
    pub clusters: Vec<Lead>,
    pub is_on_curve: bool,
    /// Whether the last pass could not tell the start from a zero, so that more may be hidden there.
    pub is_blurred: bool,
}

impl<'a> Explorer<'a> {
    pub fn new(task: Task<'a>, is_exact: bool) -> Self {
        let start: Vec<_> = task.start.iter().map(|z| Doubles.number(z)).collect();
        let mut metrics = vec![vec![0.0; start.len()]];
        if task.options.tolerance.is_none() {
            metrics = metric::choices(&Program::new(task.system, &Doubles), &start);
        }
        let numerators = task.start.iter().flat_map(|z| [z.real.numerator_ref(), z.imaginary.numerator_ref()]);
        let written = numerators.filter_map(|n| Magnitude::around(n).1.exponent()).max().unwrap_or(0).min(4096) as u32;
        let (double, high) = (Doubles.precision(), (written + 64).max(128));
        let rounds = [
            (double, QUICK_WORK / 15),
            (high, QUICK_WORK),
            (double, QUICK_WORK),
            (high, 4 * QUICK_WORK),
            (double, LONG_WORK),
            (2 * high, LONG_WORK),
            (4 * high, LONG_WORK),
        ];
        let passes = rounds.into_iter().flat_map(|(precision, work)| {
            metrics.iter().map(move |metric| Pass { precision, metric: metric.clone(), work })
        });
        Self {
            task,
            is_exact,
            passes: passes.rev().collect(),
            closest: start.iter().map(|x| Doubles.export(x)).collect(),
            tried: Vec::new(),
            has_looked_for_curve: false,
            root: None,
            clusters: Vec::new(),
            is_on_curve: false,
            is_blurred: false,
        }
    }

    /// Runs the next pass, unless there is none left.
    pub fn advance(&mut self) -> bool {
        let Some(Pass { precision, metric, work }) = self.passes.pop() else {
            return false;
        };
        let system = self.task.system;
        let is_underdetermined = system.equations().len() < metric.len();
        if is_underdetermined || work == LONG_WORK && self.root.is_none() && self.seems_on_curve() {
            self.passes.clear();
            return true;
        }
        self.is_blurred = false;
        let budget = Budget::new(work * (system.nodes().len() as u64 / 200).clamp(1, 4));
        if precision == Doubles.precision() {
            self.pass(Doubles, &metric, budget);
        } else {
            self.pass(Floats { precision }, &metric, budget);
        }
        true
    }

    /// Whether the quick passes are over.
    pub fn has_looked_once(&self) -> bool {
        self.passes.last().is_none_or(|pass| pass.work == LONG_WORK)
    }

    pub(super) fn is_done(&self) -> bool {
        self.is_on_curve || self.root.as_ref().is_some_and(|root| root.is_apart)
    }

    /// Whether the start seems to lie on a curve or surface. This is looked into only once.
    pub fn seems_on_curve(&mut self) -> bool {
        if !std::mem::replace(&mut self.has_looked_for_curve, true) {
            self.is_on_curve |= lies_on_curve(self.task.system, &self.closest, self.task.reach());
        }
        self.is_on_curve
    }

    fn pass<R: Approximate>(&mut self, ring: R, metric: &[f64], mut budget: Budget) {
        let system = self.task.system;
        let start: Vec<_> = self.task.start.iter().map(|z| ring.number(z)).collect();
        let floor = resolution(&ring, metric, &start) + 2.0;
        for rung in (1..=16).rev() {
            let error = self.task.reach() - 3.0 * f64::from(rung);
            if error > floor {
                self.snap(&ring, &start, metric, error);
            }
        }
        if self.is_done() {
            return;
        }
        let program = Program::new(system, &ring);
        let (mut point, mut error, mut size_limit) = (start, f64::NEG_INFINITY, 6);
        for _ in 0..24 {
            let climb = self.climb(&program, &point, Probe::new(metric, error - 3.0, size_limit), &mut budget);
            let largest = match &self.root {
                Some(root) => (2 * root.multiplicity).max(96),
                None => bezout_bound(system).min(limits::MULTIPLICITY) + 1,
            };
            if self.is_done() || climb.closer.is_none() && (!climb.is_unclosed || size_limit >= largest) {
                return;
            }
            (point, error) = climb.closer.unwrap_or((point, error));
            if metric.iter().all(|unit| *unit == 0.0) {
                self.closest = point.iter().map(|x| ring.export(x)).collect();
            }
            if climb.is_unclosed {
                size_limit = (4 * size_limit).min(largest);
            }
        }
    }
}
