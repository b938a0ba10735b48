//! The passes of the search, in order of growing effort.
//!
//! Each works in one precision and one choice of units. It probes the start, moves to any closer
//! point that the probes yield, and allows larger structures, until neither helps.

use super::budget::{Budget, QUICK_WORK};
use super::climb::climb;
use super::findings::Findings;
use super::root::Root;
use crate::kernel::limits;
use crate::kernel::number::{Embedding, Magnitude};
use crate::kernel::system::Program;
use crate::search::Task;
use crate::search::numeric::double_doubles::DoubleDoubles;
use crate::search::numeric::floats::{Approximate, Doubles, Floats};
use crate::search::provers::algebraic::bezout_bound;
use crate::search::structure::{Estimate, Metric, Probe, metric_choices, resolution};

/// The work of a first pass. It finds most roots of multiplicity up to 10.
const FIRST_WORK: u64 = 10_000_000;
/// The work of a second pass, which finds most roots that are far from the origin or badly scaled.
const SECOND_WORK: u64 = 80_000_000;
/// The work of a pass when the quick ones have failed.
const LONG_WORK: u64 = 2_000_000_000;
/// The budgets are for systems of this many operations. Larger ones get more, in proportion.
const SMALL_SYSTEM: u64 = 200;
/// The most budgets that a large system gets. A second pass may have four times as many.
const MOST_SHARES: u64 = 4;
/// The size of structure that a pass allows at first. It grows fourfold whenever it is reached.
const FIRST_SIZE_LIMIT: usize = 6;
/// The most times that a pass moves the point or allows larger structures.
const MOST_CLIMBS: usize = 24;

/// One search from the start.
#[derive(Clone, Debug)]
struct Pass {
    precision: u32,
    metric: Metric,
    work: u64,
}

/// The search around one point, which its caller advances pass by pass.
#[derive(Debug)]
pub struct Explorer<'a> {
    findings: Findings<'a>,
    /// The passes to come, last first.
    passes: Vec<Pass>,
}

/// The precision and the work of each round of passes. Doubles come first at each level of effort,
/// since they are some thirty times as fast as multiprecision. Pairs of doubles are in between.
fn rounds(task: &Task) -> [(u32, u64); 8] {
    let numerators = task.start.iter().flat_map(|z| [z.real.numerator_ref(), z.imaginary.numerator_ref()]);
    let written = numerators.filter_map(|n| Magnitude::around(n).1.exponent()).max().unwrap_or(0).min(4096) as u32;
    let (double, high) = (Doubles.precision(), (written + 64).max(128));
    [
        (double, FIRST_WORK),
        (DoubleDoubles.precision(), SECOND_WORK),
        (double, QUICK_WORK),
        (DoubleDoubles.precision(), 2 * QUICK_WORK),
        (high, 4 * QUICK_WORK),
        (double, LONG_WORK),
        (2 * high, LONG_WORK),
        (4 * high, LONG_WORK),
    ]
}

impl<'a> Explorer<'a> {
    /// `is_exact` says that the task's system is the user's own, and not a Taylor polynomial of it.
    pub fn new(task: Task<'a>, is_exact: bool) -> Self {
        let start: Vec<_> = task.start.iter().map(|z| Doubles.number(z)).collect();
        let metrics = match task.options.tolerance {
            Some(_) => vec![vec![0.0; start.len()]],
            None => metric_choices(&Program::new(task.system, &Doubles), &start),
        };
        let passes = rounds(&task).into_iter().flat_map(|(precision, work)| {
            metrics.iter().map(move |metric| Pass { precision, metric: metric.clone(), work })
        });
        Self { findings: Findings::new(task, is_exact), passes: passes.rev().collect() }
    }

    /// Takes no zero to be nearer to the start than 2^`distance`, so that those within it form one group.
    pub fn with_least_distance(mut self, distance: f64) -> Self {
        self.findings.least_distance = distance;
        self
    }

    /// The nearest root so far.
    pub fn root(&self) -> Option<&Root> {
        self.findings.root.as_ref()
    }

    /// The possible clusters so far, in the order in which they were seen.
    pub fn clusters(&self) -> &[Estimate] {
        &self.findings.clusters
    }

    /// Whether a curve or surface has been seen at the start.
    pub fn is_on_curve(&self) -> bool {
        self.findings.is_on_curve
    }

    /// Like [`is_on_curve`](Self::is_on_curve), but looks for one if that has not been done.
    pub fn seems_on_curve(&mut self) -> bool {
        self.findings.seems_on_curve()
    }

    /// Like [`seems_on_curve`](Self::seems_on_curve), but false where a curve only passes by.
    pub fn curve_is_nearest(&mut self) -> bool {
        self.findings.curve_is_nearest()
    }

    /// Whether the last pass could not tell the start from a zero, so that more may be hidden there.
    pub fn is_blurred(&self) -> bool {
        self.findings.is_blurred
    }

    /// Whether the first pass in each choice of units is over.
    pub fn has_finished_first_passes(&self) -> bool {
        self.passes.last().is_none_or(|pass| pass.work > FIRST_WORK)
    }

    /// Whether only long passes are left.
    pub fn has_finished_quick_passes(&self) -> bool {
        self.passes.last().is_none_or(|pass| pass.work == LONG_WORK)
    }

    /// Runs the next pass, unless there is none left.
    pub fn advance(&mut self) -> bool {
        let Some(Pass { precision, metric, work }) = self.passes.pop() else {
            return false;
        };
        let system = self.findings.task.system;
        let is_underdetermined = system.equations().len() < metric.len();
        if is_underdetermined || work == LONG_WORK && self.root().is_none() && self.seems_on_curve() {
            self.passes.clear();
            return true;
        }
        self.findings.is_blurred = false;
        let most = if work == SECOND_WORK { 4 * MOST_SHARES } else { MOST_SHARES };
        let budget = Budget::new(work * (system.nodes().len() as u64 / SMALL_SYSTEM).clamp(1, most));
        if precision == Doubles.precision() {
            pass(&mut self.findings, Doubles, &metric, budget);
        } else if precision == DoubleDoubles.precision() {
            pass(&mut self.findings, DoubleDoubles, &metric, budget);
        } else {
            pass(&mut self.findings, Floats { precision }, &metric, budget);
        }
        // Where doubles tell the start from a zero, it is work that was lacking, and not precision.
        if work == FIRST_WORK && !self.findings.is_blurred {
            let second = self.passes.iter_mut().filter(|pass| pass.work == SECOND_WORK && pass.metric == metric);
            second.for_each(|pass| pass.precision = precision);
        }
        true
    }
}

fn pass<R: Approximate>(findings: &mut Findings, ring: R, metric: &[f64], mut budget: Budget) {
    let task = findings.task;
    let start: Vec<_> = task.start.iter().map(|z| ring.number(z)).collect();
    // The start's error is unknown, so fractions are tried for errors from 2^−48 of the reach upward.
    let floor = resolution(&ring, metric, &start) + 2.0;
    for error in (1..=16).rev().map(|rung| task.reach() - 3.0 * f64::from(rung)).filter(|error| *error > floor) {
        findings.try_fraction(&ring, &start, metric, error);
    }
    if findings.is_done() {
        return;
    }
    let program = Program::new(task.system, &ring);
    let (mut point, mut error, mut size_limit) = (start, f64::NEG_INFINITY, FIRST_SIZE_LIMIT);
    for _ in 0..MOST_CLIMBS {
        let progress = climb(findings, &program, &point, Probe::new(metric, error - 3.0, size_limit), &mut budget);
        let largest = match &findings.root {
            Some(root) => (2 * root.multiplicity).max(96),
            None => bezout_bound(task.system).min(limits::MULTIPLICITY) + 1,
        };
        if findings.is_done() || progress.closer.is_none() && (!progress.is_unclosed || size_limit >= largest) {
            return;
        }
        (point, error) = progress.closer.unwrap_or((point, error));
        if metric.iter().all(|unit| *unit == 0.0) {
            findings.closest = point.iter().map(|x| ring.export(x)).collect();
        }
        if progress.is_unclosed {
            size_limit = (4 * size_limit).min(largest);
        }
    }
}
