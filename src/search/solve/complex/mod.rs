//! All complex zeros: finding them until their number reaches an upper bound.
//!
//! 1. The given points, which may be all that is needed.
//! 2. The paths of a homotopy, for as long as none diverges: until then the product of the degrees
//!    may be the number of zeros, and no elimination is needed.
//! 3. Elimination, with about the work that the remaining paths would take. It gives the bound, and
//!    a matrix whose eigenvectors are the zeros, if that is the cheaper way to them.
//! 4. The remaining paths, and then elimination with all the work that the checker allows.
//! 5. While zeros are missing or only counted in clusters: the eigenvectors and the unfinished paths
//!    at doubling precision, and a homotopy with another seed.
//!
//! Budgets count work and not time, so the result is the same on every run.

mod bound;
mod eigen;
mod estimate;
mod homotopy;
mod recipe;
mod shortfall;
mod square;
mod zeros;

use std::ops::ControlFlow::{self, Break, Continue};

use self::bound::Bound;
use self::estimate::Estimate;
use self::homotopy::Homotopy;
use self::shortfall::Shortfall;
use self::square::Square;
use self::zeros::Zeros;
use super::findings::Findings;
use crate::kernel::limits;
use crate::kernel::system::System;
use crate::search::Options;
use crate::search::numeric::dense::Comparable;
use crate::search::numeric::floats::{Doubles, Floats};
use crate::search::plan::point::Proved;

/// The paths of the first sample. Each later batch is twice as large.
const FIRST_PATHS: usize = 8;
/// The most paths between two rounds of proving, which bounds what a timeout can lose.
const MOST_PATHS_AT_ONCE: usize = 1024;
/// The least work that elimination gets at first: about 20 ms.
const LEAST_WORK: u64 = 20_000_000;
/// The work of elimination where there are too many paths, so that the user hears of it early.
const WORK_IF_LARGE: u64 = limits::IDEAL_WORK / 4;
/// The work of one complex product in doubles, with all that goes with it, and of one with more bits.
const WORK_OF_PRODUCT: u64 = 3;
const WORK_OF_PRECISE_PRODUCT: u64 = 200;
/// The precisions of the last stage, in bits.
const PRECISIONS: [u32; 5] = [128, 256, 512, 1024, 2048];
/// At how many of them clusters are still worth splitting. One that stays is likely a multiple root.
const SPLITTING: usize = 2;
/// The most complex products in doubles for eigenvectors, and of 128 bits for any one step of the last stage.
const MOST_PRODUCTS: u64 = 30_000_000_000;
const MOST_PRECISE_PRODUCTS: u64 = 200_000_000;
/// The most products of 128 bits for a few lost paths, where finding them may spare the elimination.
const LOST_PATH_PRODUCTS: u64 = MOST_PRECISE_PRODUCTS / 20;

struct Search<'a> {
    options: &'a Options,
    square: Option<&'a Square<'a>>,
    homotopy: Option<Homotopy<'a>>,
    bound: Bound<'a>,
    zeros: Zeros<'a>,
}

/// `given` has what each of the problem's points stands for.
pub fn solve(system: &System, given: &[Proved], options: &Options) -> Findings {
    let square = Square::new(system);
    let mut search = Search {
        options,
        square: square.as_ref(),
        homotopy: square.as_ref().and_then(|square| Homotopy::new(square, 0)),
        bound: Bound::new(system),
        zeros: Zeros::new(system, options),
    };
    given.iter().for_each(|proved| search.zeros.add(proved.clone()));
    let _ = search.run();
    search.zeros.decide_reality();
    let shortfall = search.shortfall();
    let (bound, proof) = search.bound.proved.filter(|_| shortfall.is_none()).unzip();
    Findings {
        results: search.zeros.into_results(),
        proof,
        bound,
        reason: shortfall.as_ref().map(Shortfall::to_string),
        seems_infinite: matches!(shortfall, Some(Shortfall::Infinite)),
    }
}

impl Search<'_> {
    fn run(&mut self) -> ControlFlow<()> {
        self.review()?;
        if self.bound.count().is_some() {
            self.follow_paths(|homotopy| !homotopy.has_diverged())?;
        }
        let waiting = self.homotopy.as_ref().map(|homotopy| homotopy.products(homotopy.waiting()));
        if waiting != Some(0) {
            let units = waiting.map_or(WORK_IF_LARGE, |products| (WORK_OF_PRODUCT * products).max(LEAST_WORK));
            self.bound.improve(units, self.options);
            self.review()?;
            self.take_eigenvectors(Doubles, 0, waiting.unwrap_or(MOST_PRODUCTS).min(MOST_PRODUCTS))?;
            self.follow_paths(|_| true)?;
        }
        self.prove_multiple(false)?;
        if self.homotopy.as_ref().is_some_and(|homotopy| !homotopy.has_diverged()) {
            self.resume_paths(PRECISIONS[0], LOST_PATH_PRODUCTS)?;
        }
        if self.homotopy.is_some() || self.zeros.count() > 0 {
            self.bound.improve(limits::IDEAL_WORK, self.options);
            self.review()?;
        }
        if self.bound.seems_infinite {
            return Break(());
        }
        for (stage, precision) in PRECISIONS.into_iter().enumerate() {
            let before = self.zeros.count();
            if stage >= SPLITTING && Some(before) == self.bound.target() {
                break;
            }
            self.raise_precision(stage + 1, precision)?;
            if self.bound.expected.is_none() && stage > 0 && self.zeros.count() == before {
                break;
            }
        }
        Continue(())
    }

    /// Ends the search if the time is over, or if every zero has its `root` claim and more work
    /// could not close the count.
    fn review(&mut self) -> ControlFlow<()> {
        let found = self.zeros.in_roots();
        if Some(found) == self.bound.target() && Some(found) != self.bound.count() {
            self.bound.improve(limits::IDEAL_WORK, self.options);
        }
        let is_over = Some(found) == self.bound.target() || self.options.start().has_passed();
        if is_over { Break(()) } else { Continue(()) }
    }

    fn take(&mut self, estimates: Vec<Estimate>) -> ControlFlow<()> {
        self.zeros.prove_simple(estimates);
        self.review()
    }

    /// Unless `is_patient`, a multiple zero gets the work that following its paths with more bits would take.
    fn prove_multiple(&mut self, is_patient: bool) -> ControlFlow<()> {
        self.zeros.has_seen_curve |= self.bound.seems_infinite;
        let path = self.square.map_or(0, |square| WORK_OF_PRECISE_PRODUCT * homotopy::products(square, 1));
        self.zeros.prove_multiple(self.bound.target(), if is_patient { u64::MAX } else { path });
        self.review()
    }

    /// Starts more paths, in growing batches, for as long as `goes_on`.
    fn follow_paths(&mut self, goes_on: impl Fn(&Homotopy) -> bool) -> ControlFlow<()> {
        let mut batch = FIRST_PATHS;
        while let Some(homotopy) = self.homotopy.as_mut().filter(|homotopy| homotopy.waiting() > 0 && goes_on(homotopy))
        {
            let estimates = homotopy.start(batch, self.options);
            self.take(estimates)?;
            batch = MOST_PATHS_AT_ONCE.min(2 * batch);
        }
        Continue(())
    }

    /// Looks for the zeros among eigenvectors, if there is a matrix and that takes at most this many products.
    fn take_eigenvectors<R: Comparable>(&mut self, ring: R, seed: usize, products: u64) -> ControlFlow<()> {
        let is_cheap = self.bound.count().is_some_and(|count| eigen::products(count) <= products);
        if let Some((square, (equations, members))) = self.square.zip(self.bound.members.as_ref()).filter(|_| is_cheap)
        {
            let estimates = self.options.start().run(|| eigen::estimates(ring, square, (equations, members), seed));
            self.take(estimates.flatten().unwrap_or_default())?;
            self.prove_multiple(false)?;
        }
        Continue(())
    }

    fn raise_precision(&mut self, seed: usize, precision: u32) -> ControlFlow<()> {
        let affordable = MOST_PRECISE_PRODUCTS * u64::from(PRECISIONS[0]) / u64::from(precision);
        if precision > PRECISIONS[0] {
            self.zeros.sharpen(precision / 8);
        }
        self.take_eigenvectors(Floats { precision }, seed, affordable)?;
        // A path that has jumped to another is not among the unfinished ones, and takes a new homotopy.
        let is_short = Some(self.zeros.count()) != self.bound.target();
        if precision == PRECISIONS[1] && is_short {
            self.homotopy = self.square.and_then(|square| Homotopy::new(square, seed));
            self.follow_paths(|_| true)?;
        }
        self.resume_paths(precision, affordable)?;
        self.prove_multiple(precision > PRECISIONS[0])
    }

    /// Follows the unfinished paths with more bits, if that takes at most this many products.
    fn resume_paths(&mut self, precision: u32, products: u64) -> ControlFlow<()> {
        let is_affordable = |homotopy: &&mut Homotopy| homotopy.products(homotopy.unfinished()) <= products;
        if let Some(homotopy) = self.homotopy.as_mut().filter(is_affordable) {
            let estimates = homotopy.resume(precision, self.options);
            self.take(estimates)?;
        }
        Continue(())
    }

    fn shortfall(&self) -> Option<Shortfall> {
        let found = self.zeros.count();
        Some(match self.bound.expected {
            _ if Some(found) == self.bound.count() => return None,
            _ if self.bound.seems_infinite => Shortfall::Infinite,
            None if self.zeros.has_seen_curve => Shortfall::Infinite,
            _ if self.options.start().has_passed() => Shortfall::Stopped,
            Some(expected) if expected == found => Shortfall::TooCostlyToClose { found },
            _ if self.square.is_some() && self.homotopy.is_none() && found == 0 => Shortfall::TooLarge,
            Some(expected) => Shortfall::Missing { found, expected },
            None => Shortfall::NoBound { found, is_exact: !self.bound.is_inexact },
        })
    }
}
