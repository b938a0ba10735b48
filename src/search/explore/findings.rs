//! What has been seen around one point: the nearest root, the clusters, and any sign of a curve.

use rug::Complex;

use super::budget::QUICK_WORK;
use super::curve::{curve_is_nearest, lies_on_curve, passes_within};
use super::root::Root;
use crate::kernel::number::{Embedding, Gaussian};
use crate::kernel::system::Program;
use crate::kernel::{limits, work};
use crate::search::Task;
use crate::search::numeric::floats::{Approximate, Doubles, Floats};
use crate::search::provers::algebraic::{
    AlgebraicPoint, Closure, ExactStructure, Recognition, recognize_estimate, simplest_point,
};
use crate::search::structure::{Decisions, Estimate, Probe, decide, distance, resolution};

/// The work that a root may cost once it is found.
const ROOT_WORK: u64 = 12_000_000_000;
/// An exact structure that is not closed after this much work may be a curve's. Over a number field
/// the work is divided by its degree, since the meter does not see the cost of its products.
const SUSPECT_WORK: u64 = 80_000_000;
/// If a curve is near but not seen to pass through the point, the structure gets this much more.
const DOUBT_WORK: u64 = 400_000_000;
/// log₂ of the share of the reach within which a curve counts as passing through an exact point.
const THROUGH: f64 = -16.0;

/// All that the passes have found so far.
#[derive(Debug)]
pub struct Findings<'a> {
    pub task: Task<'a>,
    /// Whether `task.system` is the user's own, and not a Taylor polynomial of it.
    is_exact: bool,
    /// The point nearest to the zeros that a pass in the user's own units has reached.
    pub closest: Vec<Complex>,
    /// Exact points that have been tried.
    tried: Vec<Vec<Gaussian>>,
    has_looked_for_curve: bool,
    has_looked_for_nearest_curve: bool,
    /// log₂ of the distance from the start that every nearer zero is taken to have.
    pub least_distance: f64,
    /// The nearest root so far.
    pub root: Option<Root>,
    /// Closed structures at which Gauss–Newton has settled, by growing radius in each pass.
    pub clusters: Vec<Estimate>,
    pub is_on_curve: bool,
    /// Whether the last pass could not tell the start from a zero, so that more may be hidden there.
    pub is_blurred: bool,
}

impl<'a> Findings<'a> {
    pub fn new(task: Task<'a>, is_exact: bool) -> Self {
        Self {
            task,
            is_exact,
            closest: task.start.iter().map(|z| Doubles.export(&Doubles.number(z))).collect(),
            tried: Vec::new(),
            has_looked_for_curve: false,
            has_looked_for_nearest_curve: false,
            least_distance: f64::NEG_INFINITY,
            root: None,
            clusters: Vec::new(),
            is_on_curve: false,
            is_blurred: false,
        }
    }

    /// Whether further probing could change nothing.
    pub fn is_done(&self) -> bool {
        self.is_on_curve || self.root.as_ref().is_some_and(|root| root.is_apart)
    }

    /// Whether the start seems to lie on a curve or surface. This is looked into only once.
    pub fn seems_on_curve(&mut self) -> bool {
        if !std::mem::replace(&mut self.has_looked_for_curve, true) {
            self.is_on_curve |= lies_on_curve(self.task.system, &self.closest, self.task.reach());
        }
        self.is_on_curve
    }

    /// Whether the zeros nearest to the start seem to be a curve's. This too is looked into only once.
    pub fn curve_is_nearest(&mut self) -> bool {
        if !std::mem::replace(&mut self.has_looked_for_nearest_curve, true) && self.root.is_none() {
            self.is_on_curve |= curve_is_nearest(&self.task);
        }
        self.is_on_curve
    }

    /// log₂ of the distance from the start to `point`.
    pub fn offset(&self, point: &[Complex], metric: &[f64]) -> f64 {
        let floats = Floats { precision: point.iter().map(|x| x.prec().0).max().unwrap_or(0).max(128) };
        let start: Vec<_> = self.task.start.iter().map(|z| floats.number(z)).collect();
        distance(&floats, metric, &start, point).max(self.least_distance)
    }

    /// Keeps a closed structure as a possible cluster, unless it is known and no more convincing. Says whether it did.
    pub fn note_cluster(&mut self, estimate: &Estimate) -> bool {
        let conditions = &estimate.conditions;
        let is_same = |other: &Estimate| {
            let apart = distance(&estimate.floats(), &conditions.metric, &other.point, &estimate.point);
            other.conditions.decisions.hilbert_function() == conditions.decisions.hilbert_function()
                && apart < conditions.radius - 3.0
        };
        let is_no_worse = |other: &Estimate| is_same(other) && (other.is_convincing() || !estimate.is_convincing());
        let is_new = !self.clusters.iter().any(is_no_worse);
        self.clusters.extend(is_new.then(|| estimate.clone()));
        is_new
    }

    /// Tries the simplest complex rational point within 2^`error` of `point`.
    pub fn try_fraction<R: Approximate>(&mut self, ring: &R, point: &[R::Element], metric: &[f64], error: f64) {
        if !self.is_exact || self.is_done() || self.task.options.tolerance.is_some() {
            return;
        }
        let exported: Vec<_> = point.iter().map(|x| ring.export(x)).collect();
        let errors: Vec<_> = metric.iter().map(|unit| unit + error).collect();
        let Some(guess) = simplest_point(&exported, &errors).filter(|guess| !self.tried.contains(guess)) else {
            return;
        };
        if let Some(exact) =
            AlgebraicPoint::gaussian(self.task.system, &guess).filter(|exact| exact.is_root(self.task.system))
        {
            self.adopt_exact(exact, metric);
        }
        self.tried.push(guess);
    }

    /// Raises the precision of an estimate until it is a root, or shows that it is none.
    pub fn follow(&mut self, estimate: Estimate) {
        let system = self.task.system;
        // Conditions that are not closed also fix the special points of a curve, which are costly to recognize.
        if !self.is_nearer(&estimate.point) || !estimate.conditions.decisions.is_closed() && self.curve_is_nearest() {
            return;
        }
        let metric = estimate.conditions.metric.clone();
        let is_simple = estimate.multiplicity() == 1 && system.is_square();
        let mut estimate = estimate.shortened(system).unwrap_or(estimate);
        let recognition = if is_simple || !self.is_exact {
            let precision = (2 * estimate.precision).max(192);
            if estimate.sharpen(system, precision) == Some(true) { Recognition::Beyond } else { Recognition::NoRoot }
        } else {
            work::within(ROOT_WORK, || recognize_estimate(system, &mut estimate)).unwrap_or(Recognition::Beyond)
        };
        match recognition {
            Recognition::Exact(exact) => self.adopt_exact(*exact, &metric),
            Recognition::Beyond => {
                let precision = estimate.precision.min(512);
                let closed = work::within(ROOT_WORK, || {
                    Estimate::at_root(system, &estimate.point, precision, &metric, limits::MULTIPLICITY)
                });
                if let Some(closed) = closed.flatten() {
                    self.adopt(closed.point, precision, &closed.conditions.decisions, None, &metric);
                }
            }
            Recognition::NoRoot => {}
        }
    }

    fn adopt_exact(&mut self, exact: AlgebraicPoint, metric: &[f64]) {
        const PRECISION: u32 = 256;
        let (system, point) = (self.task.system, exact.approximate(PRECISION));
        if !self.is_nearer(&point) {
            return;
        }
        let close = |units| work::within(units, || exact.closure(system));
        let closure = close(SUSPECT_WORK / exact.field.degree() as u64).or_else(|| {
            if !lies_on_curve(system, &point, self.task.reach()) {
                return close(ROOT_WORK);
            }
            let is_through = passes_within(&self.task, &point, self.task.reach() + THROUGH);
            (!is_through).then(|| close(DOUBT_WORK)).flatten().or(Some(Closure::NotIsolated))
        });
        match closure {
            Some(Closure::Isolated(isolated)) => {
                let structure = work::within(ROOT_WORK, || exact.structure(system, &isolated)).flatten();
                self.adopt(point, PRECISION, &isolated.decisions, structure, metric);
            }
            Some(Closure::NotIsolated) => self.is_on_curve |= self.root.is_none(),
            Some(Closure::Unknown) | None => {}
        }
    }

    /// Whether a root here would be within reach, and clearly nearer than the one that is known.
    fn is_nearer(&self, point: &[Complex]) -> bool {
        let offset = self.offset(point, &vec![0.0; point.len()]);
        offset <= self.task.reach() && self.root.as_ref().is_none_or(|root| offset < root.distance - 0.01)
    }

    fn adopt(
        &mut self,
        point: Vec<Complex>,
        precision: u32,
        decisions: &Decisions,
        exact: Option<ExactStructure>,
        metric: &[f64],
    ) {
        let is_apart = self.task.options.tolerance.is_some() || self.is_apart(&point, decisions, metric);
        let multiplicity = decisions.multiplicity();
        let distance = self.offset(&point, &vec![0.0; point.len()]);
        self.root = Some(Root { point, precision, multiplicity, exact, metric: metric.to_vec(), distance, is_apart });
    }

    /// Whether the root's structure looks the same from as far away as the start, as it does unless
    /// other zeros are about as near.
    fn is_apart(&self, point: &[Complex], decisions: &Decisions, metric: &[f64]) -> bool {
        /// Beyond this size of K, a cluster that holds the root and more could not be counted.
        const LARGEST: usize = 1200;
        let (multiplicity, breadth) = (decisions.multiplicity(), decisions.levels[0].free.len());
        if multiplicity * breadth * breadth > LARGEST {
            return true;
        }
        // A large structure changes within a small part of the distance to the next zero.
        let fragility = ((multiplicity * point.len()) as f64 / 8.0).log2().max(0.0);
        let rounded: Vec<_> = point.iter().map(|x| Doubles.import(x)).collect();
        let radius = (self.offset(point, metric) + 0.5 - fragility).max(resolution(&Doubles, metric, &rounded) + 16.0);
        let probe = Probe::new(metric, radius, multiplicity + 1);
        let seen = work::within(QUICK_WORK, || decide(&Program::new(self.task.system, &Doubles), &rounded, probe));
        seen.flatten().is_some_and(|seen| seen.decisions.is_closed() && seen.decisions.multiplicity() == multiplicity)
    }
}
