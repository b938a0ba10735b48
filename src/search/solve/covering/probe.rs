//! Looking among the undecided boxes for singular zeros, around which cutting alone would never end.

use super::apart::examine;
use super::known::{Known, point_of};
use super::newton::Newton;
use super::tree::Leaf;
use super::visit::{SLACK, holds_point, inflated, is_well_inside};
use crate::kernel::check::covering::{Range, Tape};
use crate::kernel::system::System;
use crate::kernel::work;
use crate::search::{Deadline, Options, phase};

/// Newton's method gains a fixed share of a bit in each step at a singular zero.
const NEWTON_STEPS: usize = 100;
/// One box in so many is the start of Newton's method.
const SAMPLING: usize = 48;
/// A zero is taken for singular if the equations are not one to one within this share of its size.
const SINGULAR: f64 = 1e-6;
/// A place that gave nothing is not tried again within this share of its size.
const SAME_PLACE: f64 = 1e-4;
/// After so many places that gave nothing, no other is tried.
const MOST_FAILURES: usize = 24;
/// The work of examining one place.
const BUDGET: u64 = 20_000_000_000;
/// The boxes that are visited before the smallest is examined without a sign of a zero. It then doubles.
const PATIENCE: usize = 1500;
/// About the work of visiting one box, and of a few steps in multiple precision.
const WORK_OF_VISIT: u64 = 200_000;
/// A box counts as small below this share of its size.
const SMALL: f64 = 1.0 / 256.0;

#[derive(Debug)]
pub struct Prober<'a> {
    system: &'a System,
    options: &'a Options,
    deadline: &'a Deadline,
    units: &'a [f64],
    newton: Newton<'a>,
    failures: Vec<Vec<Range>>,
    /// The number of visits at which the smallest box is next examined.
    patience: usize,
    pub has_seen_curve: bool,
    /// Why the last place gave nothing.
    pub reason: Option<String>,
}

/// The longest side, as a share of its size or its unit.
fn relative_size(sides: &[Range], units: &[f64]) -> f64 {
    sides.iter().zip(units).map(|(side, unit)| side.approx_width() / unit.max(side.size())).fold(0.0, f64::max)
}

fn middle(sides: &[Range]) -> Vec<f64> {
    sides.iter().map(|side| side.approx_middle()).collect()
}

impl<'a> Prober<'a> {
    pub fn new(
        system: &'a System,
        tape: &'a Tape,
        units: &'a [f64],
        (options, deadline): (&'a Options, &'a Deadline),
    ) -> Self {
        let (newton, failures) = (Newton::new(tape, SLACK), Vec::new());
        Self {
            system,
            options,
            deadline,
            units,
            newton,
            failures,
            patience: PATIENCE,
            has_seen_curve: false,
            reason: None,
        }
    }

    /// The box that reaches this share of each coordinate's size around a point.
    fn around(&self, point: &[f64], share: f64) -> Vec<Range> {
        let side = |(&x, unit): (&f64, &f64)| Range::point(x) + Range::UNIT * Range::point(share * unit.max(x.abs()));
        point.iter().zip(self.units).map(side).collect()
    }

    /// Tries to prove what is at a point. Says whether that gave a new region.
    fn attempt(&mut self, point: &[f64], known: &mut Known, options: &Options, budget: u64) -> bool {
        let attempt = || {
            let proved = examine(self.system, &point_of(point), options);
            self.has_seen_curve |= proved.is_on_curve;
            self.reason = proved.reason().or(self.reason.take());
            known.absorb(proved)
        };
        self.deadline.run(|| work::within(budget, attempt)).flatten().flatten().is_some()
    }

    /// The same for what seems to be a zero, unless that place or too many others have been tried in vain.
    fn examine(&mut self, point: &[f64], known: &mut Known) -> bool {
        if self.failures.len() >= MOST_FAILURES || self.failures.iter().any(|place| holds_point(place, point)) {
            return false;
        }
        let is_new = self.attempt(point, known, self.options, BUDGET);
        if !is_new {
            self.failures.push(self.around(point, SAME_PLACE));
        }
        is_new
    }

    /// A zero within this many widths of the box that seems singular, and lies in no region.
    fn singular_zero(&mut self, sides: &[Range], widths: f64, known: &Known) -> Option<Vec<f64>> {
        let variables = self.system.variables().len();
        let longest = relative_size(&sides[..variables], self.units);
        let limit =
            |(side, unit): (&Range, &f64)| *side + Range::UNIT * Range::point(widths * longest * unit.max(side.size()));
        let limits: Vec<_> = sides.iter().zip(self.units).map(limit).collect();
        let point = self.newton.zero(sides, &inflated(&limits, [0.0, 1e-11], self.units), NEWTON_STEPS)?;
        let mut close = self.around(&point, SINGULAR);
        close.extend(middle(&sides[variables..]).into_iter().map(Range::point));
        let exact: Vec<_> = point.iter().copied().map(Range::point).collect();
        let is_known = known.regions.iter().any(|region| region.contains(&exact));
        (!is_known && self.newton.dominance(&close).is_none()).then_some(point)
    }

    /// Whether Newton's method comes back to a zero of this box from two sides. On a curve it ends elsewhere.
    fn seems_isolated(&mut self, point: &[f64], sides: &[Range]) -> bool {
        /// How far away it starts, as a share of the size.
        const AWAY: f64 = 0.02;

        let (mut limits, near) = (self.around(point, 4.0 * AWAY), self.around(point, AWAY / 16.0));
        limits.extend(&sides[point.len()..]);
        (0..2).all(|seed| {
            let mut start = limits.clone();
            for (k, side) in start.iter_mut().enumerate().take(point.len()) {
                *side = Range::point(point[k] + side.approx_width() / 8.0 * phase(2 * k + seed).re);
            }
            self.newton.zero(&start, &limits, NEWTON_STEPS).is_some_and(|end| holds_point(&near, &end))
        })
    }

    /// Examines a sample of the boxes that wait, after `visits` have been visited in all.
    pub fn sample(&mut self, waiting: &[Leaf], visits: usize, known: &mut Known) {
        // Systems that have only simple zeros are often done before this many.
        const FIRST_VISITS: usize = 16;

        if visits < FIRST_VISITS {
            return;
        }
        let variables = self.system.variables().len();
        let size = |leaf: &Leaf| relative_size(&leaf.sides[..variables], self.units);
        let near: Vec<_> = waiting.iter().filter(|leaf| size(leaf) < 0.5).collect();
        for leaf in near.iter().skip(visits % SAMPLING.min(near.len().max(1))).step_by(SAMPLING) {
            if self.deadline.has_passed() {
                return;
            }
            if !known.regions.iter().any(|region| region.contains(&leaf.sides))
                && let Some(point) = self.singular_zero(&leaf.sides, 4.0, known)
                && (!self.has_seen_curve || self.seems_isolated(&point, &leaf.sides))
            {
                self.examine(&point, known);
            }
        }
        if visits >= self.patience && !self.has_seen_curve {
            let mut small: Vec<_> = waiting.iter().filter(|leaf| size(leaf) < SMALL).collect();
            small.sort_by(|a, b| size(a).total_cmp(&size(b)));
            // About as much work as the visits took.
            let budget = (WORK_OF_VISIT * visits as u64).min(BUDGET);
            if !small.is_empty() && !self.clear(small, known, budget) {
                self.patience = 2 * visits;
            }
        }
    }

    /// Examines boxes in which Newton's method has shown nothing, smallest first, while each gives a region that
    /// holds many. That serves where expanded polynomials cancel too much for doubles. Says whether none is left.
    fn clear(&mut self, mut leaves: Vec<&Leaf>, known: &mut Known, budget: u64) -> bool {
        /// The boxes that a region must hold to have been worth its proof.
        const WORTHWHILE: usize = 4;
        /// The second attempt reaches this many times as far as the box.
        const REACH: f64 = 64.0;

        let is_outside = |leaf: &Leaf, known: &Known| !known.regions.iter().any(|region| region.contains(&leaf.sides));
        leaves.retain(|leaf| is_outside(leaf, known));
        while let Some(&leaf) = leaves.first() {
            if !self.newton.is_smooth(&leaf.sides) {
                return false;
            }
            let sides = &leaf.sides[..self.system.variables().len()];
            let longest = sides.iter().map(|side| side.approx_width()).fold(0.0, f64::max);
            for options in [self.options.clone(), self.options.clone().reach(REACH * longest)] {
                if is_outside(leaf, known) {
                    self.attempt(&middle(sides), known, &options, budget);
                }
            }
            let count = leaves.len();
            leaves.retain(|leaf| is_outside(leaf, known));
            if is_outside(leaf, known) || leaves.len() > count.saturating_sub(WORTHWHILE) {
                return false;
            }
        }
        true
    }

    /// Examines a box that is too small to cut. Says whether it now lies in a region.
    pub fn rescue(&mut self, sides: &[Range], known: &mut Known) -> bool {
        let is_inside = |known: &Known| known.regions.iter().any(|region| is_well_inside(region, sides));
        let point = middle(&sides[..self.system.variables().len()]);
        let is_worthwhile = |prober: &mut Self| {
            prober.newton.is_smooth(sides) && (!prober.has_seen_curve || prober.seems_isolated(&point, sides))
        };
        is_inside(known) || (is_worthwhile(self) && self.examine(&point, known) && is_inside(known))
    }

    /// Whether some place was examined in vain.
    pub fn has_failed(&self) -> bool {
        !self.failures.is_empty()
    }

    /// Whether a box seems to meet a curve of zeros, or a singular zero that has no region.
    pub fn is_on_curve(&mut self, sides: &[Range], known: &mut Known) -> bool {
        /// Where Newton's steps run along a curve they never end in the box, so boxes this small count as on it.
        const ALONG: f64 = SMALL / 16.0;

        let Some(point) = self.singular_zero(sides, 1.0, known) else {
            let is_inside = known.regions.iter().any(|region| region.contains(sides));
            return self.has_seen_curve && !is_inside && relative_size(sides, self.units) < ALONG;
        };
        !(self.has_seen_curve && self.seems_isolated(&point, sides) && self.examine(&point, known))
    }

    /// Whether a box is small, and meets a pole or the edge of the domain.
    pub fn is_on_edge(&mut self, sides: &[Range]) -> bool {
        relative_size(sides, self.units) < SMALL && !self.newton.is_smooth(sides)
    }
}
