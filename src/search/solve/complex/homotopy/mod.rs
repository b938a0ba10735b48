//! A total-degree homotopy: one path for each zero that the degrees allow.

mod tracker;

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};

use rug::Complex;

use self::tracker::{End, START, Tracker, start_point};
use super::estimate::Estimate;
use super::square::{Evaluator, Square};
use crate::search::Options;
use crate::search::numeric::dense::Comparable;
use crate::search::numeric::floats::{Approximate, Doubles, Floats};

/// Beyond this many paths a homotopy would take hours.
pub const MOST_PATHS: usize = 500_000;
/// log₂ of the share of a stride that a correction may be, for the first seed. Later ones are more careful.
const CAUTION: f64 = -4.5;
/// The corrections on a typical path.
const CORRECTIONS: u64 = 200;

/// A path that did not end at a simple zero, where it was left.
struct Unfinished {
    point: Vec<Complex>,
    time: f64,
    is_diverging: bool,
}

/// About the complex products on this many paths.
pub fn products(square: &Square, paths: usize) -> u64 {
    CORRECTIONS * square.cost() * paths as u64
}

pub struct Homotopy<'a> {
    square: &'a Square<'a>,
    seed: usize,
    paths: usize,
    /// How many paths have been started.
    started: usize,
    unfinished: Vec<Unfinished>,
}

impl<'a> Homotopy<'a> {
    /// None if there are too many paths.
    pub fn new(square: &'a Square<'a>, seed: usize) -> Option<Self> {
        let paths = square.degrees.iter().try_fold(1, |paths: usize, &degree| paths.checked_mul(degree as usize));
        Some(Self {
            square,
            seed,
            paths: paths.filter(|paths| *paths <= MOST_PATHS)?,
            started: 0,
            unfinished: Vec::new(),
        })
    }

    /// The paths that have not been started.
    pub fn waiting(&self) -> usize {
        self.paths - self.started
    }

    pub fn unfinished(&self) -> usize {
        self.unfinished.len()
    }

    pub fn has_diverged(&self) -> bool {
        self.unfinished.iter().any(|path| path.is_diverging)
    }

    pub fn products(&self, paths: usize) -> u64 {
        products(self.square, paths)
    }

    /// Follows up to this many more paths in doubles. Successive ones start far apart, so the first few are a fair sample.
    pub fn start(&mut self, count: usize, options: &Options) -> Vec<Estimate> {
        /// A prime above the number of paths, so that multiplying by it permutes them.
        const STRIDE: usize = 1_000_003;
        let (square, seed, paths) = (self.square, self.seed, self.paths);
        let numbers = self.started..self.started + count.min(self.waiting());
        self.started = numbers.end;
        self.follow(Doubles, numbers, paths, options, |number| {
            (start_point(&square.degrees, seed, (number as u64 * STRIDE as u64 % paths as u64) as usize), START)
        })
    }

    /// Follows the unfinished paths further, with this many bits.
    pub fn resume(&mut self, precision: u32, options: &Options) -> Vec<Estimate> {
        let (floats, paths) = (Floats { precision }, std::mem::take(&mut self.unfinished));
        self.follow(floats, 0..paths.len(), paths.len(), options, |number| {
            (paths[number].point.iter().map(|x| floats.import(x)).collect(), paths[number].time)
        })
    }

    fn follow<R: Comparable>(
        &mut self,
        ring: R,
        numbers: Range<usize>,
        total: usize,
        options: &Options,
        start: impl Fn(usize) -> (Vec<R::Element>, f64) + Sync,
    ) -> Vec<Estimate> {
        let Some(evaluator) = Evaluator::new(self.square, ring) else { return Vec::new() };
        let (caution, horizon) = (CAUTION - self.seed as f64, f64::from(ring.precision()) - 33.0);
        let (tracker, deadline) = (Tracker::new(evaluator, self.seed, caution, horizon), options.start());
        let done = AtomicUsize::new(numbers.start);
        let follow = |number: usize| {
            let (mut tracker, (mut point, mut time)) = (tracker.clone(), start(number));
            let end = tracker.follow(&mut point, &mut time);
            options.progress.iter().for_each(|report| report(done.fetch_add(1, Ordering::Relaxed) + 1, total));
            let estimate = match end {
                End::Simple(error) => return (Estimate::new(&mut tracker.evaluator, &point, error, true), None),
                End::Converging(error) => Estimate::new(&mut tracker.evaluator, &point, error, false),
                End::Diverging | End::Lost => None,
            };
            let point = point.iter().map(|x| ring.export(x)).collect();
            (estimate, Some(Unfinished { point, time, is_diverging: end == End::Diverging }))
        };
        let ends = options.in_parallel(&numbers.collect::<Vec<_>>(), |&number| deadline.run(|| follow(number)));
        let (estimates, unfinished): (Vec<_>, Vec<_>) = ends.into_iter().flatten().unzip();
        self.unfinished.extend(unfinished.into_iter().flatten());
        estimates.into_iter().flatten().collect()
    }
}
