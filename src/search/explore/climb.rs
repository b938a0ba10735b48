//! Probing one point at growing radii.
//!
//! Each structure that appears is followed by Gauss–Newton, which ends at a root, at the middle of
//! a cluster, or only closer to the zeros.

use super::budget::Budget;
use super::findings::Findings;
use crate::kernel::system::Program;
use crate::search::numeric::floats::{Approximate, Floats};
use crate::search::structure::{Estimate, Probe, decide_within, distance, is_far_from_zeros, resolution};

/// log₂ of the ratio of one radius to the one before.
const RUNG: f64 = 1.5;
/// Structures up to this size are cheap enough to follow when they may lead nowhere.
const SMALL: usize = 24;
/// log₂ of how much farther than a known root its neighbours are looked for.
const NEIGHBOURHOOD: f64 = 5.0;

/// A new cluster that looks the same from this many more radii is set apart, and is worth counting at once.
const STEADY_RUNGS: usize = 3;

/// What a climb leaves for the next one.
#[derive(Debug)]
pub struct Progress<E> {
    /// Whether a structure outgrew the limit on its size.
    pub is_unclosed: bool,
    /// A point that is nearer to the zeros, and log₂ of its error.
    pub closer: Option<(Vec<E>, f64)>,
}

/// Probes `point` from the radius of `first` upward, until structures no longer close.
pub fn climb<R: Approximate>(
    findings: &mut Findings,
    program: &Program<R>,
    point: &[R::Element],
    first: Probe,
    budget: &mut Budget,
) -> Progress<R::Element> {
    let mut climb = Climb {
        findings,
        program,
        point,
        budget,
        progress: Progress { is_unclosed: false, closer: None },
        needed: if first.radius.is_finite() { first.radius + 1.0 } else { f64::INFINITY },
        settled: Vec::new(),
        is_convinced: false,
        steady_rungs: None,
    };
    match climb.findings.task.options.tolerance {
        Some(tolerance) => _ = climb.probe(climb.with_threshold(first, tolerance.log2()), Some(climb.reach())),
        None => climb.ascend(first),
    }
    climb.progress
}

/// A series of probes of one point.
struct Climb<'c, 'a, R: Approximate> {
    findings: &'c mut Findings<'a>,
    program: &'c Program<'c, R>,
    point: &'c [R::Element],
    budget: &'c mut Budget,
    progress: Progress<R::Element>,
    /// log₂ of the error that a closer point must beat.
    needed: f64,
    /// The Hilbert function of the last closed structure at which Gauss–Newton settled.
    settled: Vec<usize>,
    /// Whether the conditions of such a structure were small.
    is_convinced: bool,
    /// If that structure is new and convincing, the later probes that have seen it too.
    steady_rungs: Option<usize>,
}

impl<R: Approximate> Climb<'_, '_, R> {
    fn reach(&self) -> f64 {
        self.findings.task.reach()
    }

    fn has_nothing(&self) -> bool {
        self.findings.root.is_none() && self.progress.closer.is_none() && !self.is_convinced
    }

    fn offer(&mut self, point: Vec<R::Element>, error: f64) {
        if error < self.needed {
            (self.progress.closer, self.needed) = (Some((point, error)), error);
        }
    }

    /// log₂ of the least radius, from that of `first` on, within which every equation can vanish.
    fn least_radius(&mut self, first: Probe, top: f64) -> f64 {
        // Nearer to the rounding errors than this, samples say little.
        let floor = resolution(self.program.ring, first.metric, self.point) + 30.0;
        let (mut low, mut high) = (floor.max(first.radius).min(top), top);
        while high - low > RUNG {
            let middle = (low + high) / 2.0;
            *if is_far_from_zeros(self.program, self.point, first.metric, middle) { &mut low } else { &mut high } =
                middle;
        }
        self.findings.is_blurred |= low <= floor && first.radius == f64::NEG_INFINITY;
        high
    }

    fn ascend(&mut self, first: Probe) {
        let top = self.reach() + RUNG;
        let least = self.least_radius(first, top);
        let (mut radius, mut unclosed) = (least, None);
        while radius <= top && !self.findings.is_done() {
            let offset = self.findings.root.as_ref().map(|root| self.findings.offset(&root.point, first.metric));
            if offset.is_some() {
                // A root earns the work to look for a cluster around it.
                self.budget.extend_once();
            }
            if self.budget.is_spent() || offset.is_some_and(|offset| radius > offset + NEIGHBOURHOOD) {
                break;
            }
            self.probe(Probe { radius, ..first }, None);
            if self.steady_rungs == Some(STEADY_RUNGS) && self.findings.root.is_none() && !self.findings.is_blurred {
                // Nothing is left for another climb of this pass.
                self.progress = Progress { is_unclosed: false, closer: None };
                break;
            }
            unclosed = unclosed.or(self.progress.is_unclosed.then_some(radius));
            // The zeros of a deep root may be much farther away than the values suggest.
            let is_hopeful = self.progress.closer.is_none() && offset.is_none() && first.size_limit <= SMALL;
            if unclosed.is_some_and(|lowest| !is_hopeful || radius > lowest + RUNG) {
                break;
            }
            radius += RUNG;
        }
        if self.has_nothing() && least <= self.reach() {
            self.retreat(Probe { radius: least, ..first }, unclosed);
        }
    }

    /// A probe that decides ranks by the threshold 2^`tolerance`.
    fn with_threshold<'m>(&self, probe: Probe<'m>, tolerance: f64) -> Probe<'m> {
        Probe { radius: tolerance.min(self.reach() - 4.0), tolerance: Some(tolerance), ..probe }
    }

    /// When the point is too far for any radius to both reach the zeros and keep the pivots
    /// steady: tries radii that are too small, then fixed thresholds, and then Newton's method on the system itself.
    fn retreat(&mut self, least: Probe, unclosed: Option<f64>) {
        let (program, point, reach) = (self.program, self.point, self.reach());
        let top = unclosed.unwrap_or(least.radius);
        let range = Some((top + 3.0).min(reach));
        let radii = [top - 0.5, top - 1.0, top.min(least.radius) - 1.5, least.radius - 3.0, least.radius - 5.0];
        let thresholds = [top - 1.0, top - 3.5].map(|tolerance| self.with_threshold(least, tolerance));
        for probe in radii.map(|radius| Probe { radius, ..least }).into_iter().chain(thresholds) {
            if self.has_nothing() {
                self.probe(probe, range);
            }
        }
        if self.has_nothing() {
            let plain = Probe { tolerance: Some(f64::MIN), size_limit: 1, ..least };
            let mut moved = point.to_vec();
            let last =
                self.budget.spend(|| decide_within(program, point, plain, Some(reach))?.converge(program, &mut moved));
            if let Some(last) = last.filter(|last| last.step < least.radius - 6.0) {
                self.offer(moved, last.step + 3.0);
            }
        }
    }

    fn probe(&mut self, probe: Probe, range: Option<f64>) -> Option<()> {
        let (program, point) = (self.program, self.point);
        let (ring, metric) = (program.ring, probe.metric);
        let conditions = self.budget.spend(|| decide_within(program, point, probe, range))?;
        let (is_closed, structure) = (conditions.decisions.is_closed(), conditions.decisions.hilbert_function());
        self.progress.is_unclosed |= !is_closed;
        self.steady_rungs = self.steady_rungs.filter(|_| is_closed && structure == self.settled).map(|rungs| rungs + 1);
        if structure == self.settled || !is_closed && self.findings.root.is_some() && probe.size_limit > SMALL {
            return None;
        }
        let mut moved = point.to_vec();
        let last = self.budget.spend(|| conditions.converge(program, &mut moved))?;
        let exported: Vec<_> = moved.iter().map(|x| ring.export(x)).collect();
        self.findings.try_fraction(ring, &moved, metric, last.step + 3.0);
        let floats = Floats { precision: ring.precision() };
        let root = self.findings.root.as_ref();
        let is_known = root.is_some_and(|root| distance(&floats, metric, &root.point, &exported) < last.step + 4.0);
        // Conditions that vanish together with their derivatives are those of a deeper root.
        let is_degenerate = last.least < -6.0 && last.residual < last.least - 4.0;
        let has_settled = last.is_regular() && last.step < probe.radius - 4.0;
        if has_settled {
            let estimate = Estimate { conditions, point: exported, precision: ring.precision(), last };
            if is_closed && !is_degenerate {
                self.settled = structure;
                self.is_convinced |= estimate.is_convincing();
                let is_new = self.findings.note_cluster(&estimate);
                self.steady_rungs = (is_new && estimate.is_convincing() && last.least > -6.0).then_some(0);
            }
            if last.residual < -6.0 && !is_known && !self.findings.is_done() {
                self.findings.follow(estimate);
            }
        }
        if (!has_settled || is_degenerate) && last.step < probe.radius - 3.0 && last.residual < -3.0 && !is_known {
            self.offer(moved, last.step);
        }
        Some(())
    }
}
