//! Settling on a root: exact guesses, recognition, and whether the root is the one that is meant.

use rug::Complex;

use super::explore::{Explorer, QUICK_WORK};
use super::integration::Plan;
use super::lead::Lead;
use super::metric::{Metric, distance, resolution};
use super::ranks::{Probe, decide};
use crate::kernel::number::Embedding;
use crate::kernel::system::{Program, System};
use crate::kernel::{limits, work};
use crate::search::Candidate;
use crate::search::numeric::floats::{Approximate, Doubles, Floats};
use crate::search::provers::algebraic::{
    AlgebraicPoint, Closure, ExactStructure, Recognition, recognize_lead, simplest_point,
};

/// The work that a root may cost once it is found.
const ROOT_WORK: u64 = 12_000_000_000;
/// An exact structure that is not closed after this much work may be a curve's.
const SUSPECT_WORK: u64 = 400_000_000;

/// A root of the system itself.
#[derive(Clone, Debug)]
pub struct Root {
    pub point: Vec<Complex>,
    pub precision: u32,
    pub multiplicity: usize,
    /// None for a simple root of a square system, and where the root was not recognized.
    pub exact: Option<ExactStructure>,
    pub metric: Metric,
    /// log₂ of the distance from the start, in the maximum norm.
    pub distance: f64,
    /// Whether no other zero seems to be nearly as close to the start.
    pub is_apart: bool,
}

impl Root {
    /// The numerical structure, for the methods that start from one.
    pub fn candidate(&self, system: &System) -> Option<Candidate> {
        let precision = self.precision.max(192);
        let point = self.exact.as_ref().map_or_else(|| self.point.clone(), |exact| exact.point.approximate(precision));
        let lead = Lead::at_root(system, &point, precision, &self.metric, self.multiplicity + 1);
        // The numerical basis is the better conditioned one.
        match lead.filter(|lead| lead.deflation.plan.multiplicity() == self.multiplicity) {
            Some(lead) => lead.candidate(system, f64::NEG_INFINITY),
            None => self.exact.as_ref()?.candidate(precision),
        }
    }
}

impl Explorer<'_> {
    /// log₂ of the distance from the start to `point`.
    pub(super) fn offset(&self, point: &[Complex], metric: &[f64]) -> f64 {
        let floats = Floats { precision: point.iter().map(|x| x.prec().0).max().unwrap_or(0).max(128) };
        distance(&floats, metric, &self.task.start.iter().map(|z| floats.number(z)).collect::<Vec<_>>(), point)
    }

    /// Tries the simplest complex rational point within 2^`error` of `point`.
    pub(super) fn snap<R: Approximate>(&mut self, ring: &R, point: &[R::Element], metric: &[f64], error: f64) {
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

    fn adopt_exact(&mut self, exact: AlgebraicPoint, metric: &[f64]) {
        const PRECISION: u32 = 256;
        let (system, point) = (self.task.system, exact.approximate(PRECISION));
        if !self.is_nearer(&point) {
            return;
        }
        let closure = work::within(SUSPECT_WORK, || exact.closure(system)).or_else(|| {
            self.closest.clone_from(&point);
            if self.seems_on_curve() { None } else { work::within(ROOT_WORK, || exact.closure(system)) }
        });
        match closure {
            Some(Closure::Isolated(plan)) => {
                let structure = work::within(ROOT_WORK, || exact.structure(system, &plan)).flatten();
                self.adopt(point, PRECISION, &plan, structure, metric);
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
        plan: &Plan,
        exact: Option<ExactStructure>,
        metric: &[f64],
    ) {
        let is_apart = self.task.options.tolerance.is_some() || self.is_apart(&point, plan, metric);
        let multiplicity = plan.multiplicity();
        let distance = self.offset(&point, &vec![0.0; point.len()]);
        self.root = Some(Root { point, precision, multiplicity, exact, metric: metric.to_vec(), distance, is_apart });
    }

    /// Whether the root's structure looks the same from as far away as the start, as it does unless
    /// other zeros are about as near.
    fn is_apart(&self, point: &[Complex], plan: &Plan, metric: &[f64]) -> bool {
        /// Beyond this size of K, a cluster that holds the root and more could not be counted.
        const LARGEST: usize = 1200;
        let (multiplicity, breadth) = (plan.multiplicity(), plan.levels[0].free.len());
        if multiplicity * breadth * breadth > LARGEST {
            return true;
        }
        // A large structure changes within a small part of the distance to the next zero.
        let fragility = ((multiplicity * point.len()) as f64 / 8.0).log2().max(0.0);
        let rounded: Vec<_> = point.iter().map(|x| Doubles.import(x)).collect();
        let radius = (self.offset(point, metric) + 0.5 - fragility).max(resolution(&Doubles, metric, &rounded) + 16.0);
        let probe = Probe::new(metric, radius, multiplicity + 1);
        let seen = work::within(QUICK_WORK, || decide(&Program::new(self.task.system, &Doubles), &rounded, probe));
        seen.flatten().is_some_and(|seen| seen.plan.is_closed() && seen.plan.multiplicity() == multiplicity)
    }

    /// Raises the precision at a lead until it is a root, or shows that it is none.
    pub(super) fn follow(&mut self, lead: Lead) {
        let system = self.task.system;
        if !self.is_nearer(&lead.point) {
            return;
        }
        let metric = lead.deflation.metric.clone();
        let is_simple = lead.deflation.plan.multiplicity() == 1 && system.is_square();
        let mut lead = lead.shortened(system).unwrap_or(lead);
        let recognition = if is_simple || !self.is_exact {
            let precision = (2 * lead.precision).max(192);
            lead.sharpen(system, precision)
                .filter(|has_shrunk| *has_shrunk)
                .map_or(Recognition::NoRoot, |_| Recognition::Beyond)
        } else {
            work::within(ROOT_WORK, || recognize_lead(system, &mut lead)).unwrap_or(Recognition::Beyond)
        };
        match recognition {
            Recognition::Exact(exact) => self.adopt_exact(*exact, &metric),
            Recognition::Beyond => {
                let precision = lead.precision.min(512);
                let closed = work::within(ROOT_WORK, || {
                    Lead::at_root(system, &lead.point, precision, &metric, limits::MULTIPLICITY)
                });
                if let Some(closed) = closed.flatten() {
                    self.adopt(closed.point, precision, &closed.deflation.plan, None, &metric);
                }
            }
            Recognition::NoRoot => {}
        }
    }
}
