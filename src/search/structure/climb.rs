//! Probing one point at growing radii.
//!
//! Each structure that appears is followed by Gauss–Newton, which ends at a root, at the middle of
//! a cluster, or only closer to the zeros.

use super::explore::{Explorer, QUICK_WORK};
use super::lead::Lead;
use super::metric::{distance, resolution};
use super::ranks::{Probe, decide_within, is_far_from_zeros};
use crate::kernel::system::Program;
use crate::kernel::work;
use crate::search::numeric::floats::{Approximate, Floats};

/// log₂ of the ratio of one radius to the one before.
const RUNG: f64 = 1.5;
/// Structures up to this size are cheap enough to follow when they may lead nowhere.
const SMALL: usize = 24;

/// Work that is shared among many attempts.
#[derive(Debug)]
pub(super) struct Budget {
    left: u64,
    /// Whether more has been granted, to look for a cluster around a root.
    is_extended: bool,
}

impl Budget {
    pub fn new(units: u64) -> Self {
        Self { left: units, is_extended: false }
    }

    fn spend<T>(&mut self, job: impl FnOnce() -> Option<T>) -> Option<T> {
        let before = work::spent();
        let result = work::within(self.left, job).flatten();
        self.left = self.left.saturating_sub(work::spent() - before);
        result
    }
}

/// What a series of probes has found.
#[derive(Debug)]
pub(super) struct Climb<E> {
    /// Whether a structure outgrew the limit on its size.
    pub is_unclosed: bool,
    /// A point that is nearer to the zeros, and log₂ of its error.
    pub closer: Option<(Vec<E>, f64)>,
    /// log₂ of the error that a closer point must beat.
    needed: f64,
    /// The Hilbert function of the last closed structure at which Gauss–Newton settled.
    settled: Vec<usize>,
    /// Whether the conditions of such a structure were small.
    is_convinced: bool,
}

impl<E> Climb<E> {
    fn offer(&mut self, point: Vec<E>, error: f64) {
        if error < self.needed {
            (self.closer, self.needed) = (Some((point, error)), error);
        }
    }
}

impl Explorer<'_> {
    /// log₂ of the least radius, from that of `first` on, within which every equation can vanish.
    fn least_radius<R: Approximate>(
        &mut self,
        program: &Program<R>,
        point: &[R::Element],
        first: Probe,
        top: f64,
    ) -> f64 {
        // Nearer to the rounding errors than this, samples say little.
        let floor = resolution(program.ring, first.metric, point) + 30.0;
        let (mut low, mut high) = (floor.max(first.radius).min(top), top);
        while high - low > RUNG {
            let middle = (low + high) / 2.0;
            *if is_far_from_zeros(program, point, first.metric, middle) { &mut low } else { &mut high } = middle;
        }
        self.is_blurred |= low <= floor && first.radius == f64::NEG_INFINITY;
        high
    }

    /// Probes `point` from the radius of `first` upward, until structures no longer close.
    pub(super) fn climb<R: Approximate>(
        &mut self,
        program: &Program<R>,
        point: &[R::Element],
        first: Probe,
        budget: &mut Budget,
    ) -> Climb<R::Element> {
        let needed = if first.radius.is_finite() { first.radius + 1.0 } else { f64::INFINITY };
        let mut climb = Climb { is_unclosed: false, closer: None, needed, settled: Vec::new(), is_convinced: false };
        let reach = self.task.reach();
        if let Some(tolerance) = self.task.options.tolerance {
            self.probe(program, point, self.with_threshold(first, tolerance.log2()), Some(reach), &mut climb, budget);
            return climb;
        }
        let least = self.least_radius(program, point, first, reach + RUNG);
        let (mut radius, mut unclosed) = (least, None);
        while radius <= reach + RUNG && !self.is_done() {
            let offset = self.root.as_ref().map(|root| self.offset(&root.point, first.metric));
            if offset.is_some() && !budget.is_extended {
                (budget.left, budget.is_extended) = (budget.left + QUICK_WORK, true);
            }
            if budget.left == 0 || offset.is_some_and(|offset| radius > offset + 5.0) {
                break;
            }
            self.probe(program, point, Probe { radius, ..first }, None, &mut climb, budget);
            unclosed = unclosed.or(climb.is_unclosed.then_some(radius));
            // The zeros of a deep root may be much farther away than the values suggest.
            let is_hopeful = climb.closer.is_none() && offset.is_none() && first.size_limit <= SMALL;
            if unclosed.is_some_and(|lowest| !is_hopeful || radius > lowest + RUNG) {
                break;
            }
            radius += RUNG;
        }
        if self.root.is_none() && climb.closer.is_none() && !climb.is_convinced && least <= reach {
            self.retreat(program, point, Probe { radius: least, ..first }, unclosed, &mut climb, budget);
        }
        climb
    }

    /// A probe that decides ranks by the threshold 2^`tolerance`.
    fn with_threshold<'m>(&self, probe: Probe<'m>, tolerance: f64) -> Probe<'m> {
        Probe { radius: tolerance.min(self.task.reach() - 4.0), tolerance: Some(tolerance), ..probe }
    }

    /// When the point is too far for any radius to both reach the zeros and keep the pivots
    /// steady: tries radii that are too small, then fixed thresholds, and then Newton's method on the system itself.
    fn retreat<R: Approximate>(
        &mut self,
        program: &Program<R>,
        point: &[R::Element],
        least: Probe,
        unclosed: Option<f64>,
        climb: &mut Climb<R::Element>,
        budget: &mut Budget,
    ) {
        let top = unclosed.unwrap_or(least.radius);
        let range = Some((top + 3.0).min(self.task.reach()));
        let radii = [top - 0.5, top - 1.0, top.min(least.radius) - 1.5, least.radius - 3.0, least.radius - 5.0];
        let thresholds = [top - 1.0, top - 3.5].map(|tolerance| self.with_threshold(least, tolerance));
        for probe in radii.map(|radius| Probe { radius, ..least }).into_iter().chain(thresholds) {
            if self.root.is_none() && climb.closer.is_none() && !climb.is_convinced {
                self.probe(program, point, probe, range, climb, budget);
            }
        }
        if self.root.is_none() && climb.closer.is_none() && !climb.is_convinced {
            let plain = Probe { tolerance: Some(f64::MIN), size_limit: 1, ..least };
            let mut moved = point.to_vec();
            let last = budget
                .spend(|| decide_within(program, point, plain, Some(self.task.reach()))?.converge(program, &mut moved));
            if let Some(last) = last.filter(|last| last.step < least.radius - 6.0) {
                climb.offer(moved, last.step + 3.0);
            }
        }
    }

    fn probe<R: Approximate>(
        &mut self,
        program: &Program<R>,
        point: &[R::Element],
        probe: Probe,
        range: Option<f64>,
        climb: &mut Climb<R::Element>,
        budget: &mut Budget,
    ) -> Option<()> {
        let (ring, metric) = (program.ring, probe.metric);
        let deflation = budget.spend(|| decide_within(program, point, probe, range))?;
        let (is_closed, structure) = (deflation.plan.is_closed(), deflation.plan.hilbert_function());
        climb.is_unclosed |= !is_closed;
        if structure == climb.settled || !is_closed && self.root.is_some() && probe.size_limit > SMALL {
            return None;
        }
        let mut moved = point.to_vec();
        let last = budget.spend(|| deflation.converge(program, &mut moved))?;
        let exported: Vec<_> = moved.iter().map(|x| ring.export(x)).collect();
        self.snap(ring, &moved, metric, last.step + 3.0);
        let floats = Floats { precision: ring.precision() };
        let is_known =
            self.root.as_ref().is_some_and(|root| distance(&floats, metric, &root.point, &exported) < last.step + 4.0);
        // Conditions that vanish together with their derivatives are those of a deeper root.
        let is_degenerate = last.least < -6.0 && last.residual < last.least - 4.0;
        let has_settled = last.is_regular() && last.step < probe.radius - 4.0;
        if has_settled {
            let lead = Lead { deflation, point: exported, precision: ring.precision(), last };
            if is_closed && !is_degenerate {
                climb.settled = structure;
                climb.is_convinced |= lead.is_convincing();
                self.note_cluster(&lead);
            }
            if last.residual < -6.0 && !is_known && !self.is_done() {
                self.follow(lead);
            }
        }
        if (!has_settled || is_degenerate) && last.step < probe.radius - 3.0 && last.residual < -3.0 && !is_known {
            climb.offer(moved, last.step);
        }
        Some(())
    }

    fn note_cluster(&mut self, lead: &Lead) {
        let is_same = |other: &Lead| {
            let apart = distance(&lead.floats(), &lead.deflation.metric, &other.point, &lead.point);
            other.deflation.plan.hilbert_function() == lead.deflation.plan.hilbert_function()
                && apart < lead.deflation.radius - 3.0
        };
        let is_no_worse = |other: &Lead| is_same(other) && (other.is_convincing() || !lead.is_convincing());
        if !self.clusters.iter().any(is_no_worse) {
            self.clusters.push(lead.clone());
        }
    }
}
