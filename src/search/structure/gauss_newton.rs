//! Gauss–Newton on the conditions that a structure puts on its point.
//!
//! The numbers μ are eliminated level by level, and the regular variables by their own equations,
//! so there are only as many unknowns as the breadth.

use super::integration::{Decisions, Integration};
use super::metric::{Metric, distance, resolution};
use super::probe::Probe;
use super::samples::Samples;
use crate::kernel::number::{Ring, Sparse, entry};
use crate::kernel::system::Program;
use crate::search::numeric::duals::Duals;
use crate::search::numeric::floats::Approximate;
use crate::search::numeric::least_squares::least_squares;

/// A structure, complete or not, as equations for a point.
#[derive(Clone, Debug)]
pub struct Conditions {
    pub decisions: Decisions,
    /// For each functional, log₂ of the weight of each row of its residual. A weighted condition
    /// changes by about 1 over the radius.
    weights: Vec<Sparse<f64>>,
    pub metric: Metric,
    /// log₂ of the radius at which the structure was seen.
    pub radius: f64,
    /// log₂ of how far the point may be moved.
    range: f64,
}

/// What one iteration found, each as log₂.
#[derive(Clone, Copy, Debug)]
pub struct Iteration {
    /// The length of the step, in the metric.
    pub step: f64,
    /// The largest weighted condition before the step.
    pub residual: f64,
    /// The least singular value of the conditions' Jacobian, per radius.
    pub least: f64,
}

impl Iteration {
    /// Whether the conditions fix the point to first order, so that convergence is quadratic.
    pub fn is_regular(&self) -> bool {
        self.least > -12.0
    }
}

impl Conditions {
    pub(super) fn new(decisions: Decisions, mut weights: Vec<Sparse<f64>>, probe: Probe, range: f64) -> Self {
        weights.iter_mut().for_each(|rows| rows.retain(|(_, weight)| weight.is_finite()));

        Self { decisions, weights, metric: probe.metric.to_vec(), radius: probe.radius, range }
    }

    /// The conditions of the first `depth` levels only.
    pub fn truncated(&self, depth: usize) -> Self {
        let decisions = Decisions { levels: self.decisions.levels.iter().take(depth).cloned().collect() };
        Self { weights: self.weights[..decisions.multiplicity()].to_vec(), decisions, ..self.clone() }
    }

    fn weighted<R: Approximate, E>(
        &self,
        ring: &R,
        residuals: &[Sparse<E>],
        part: impl Fn(&E) -> &R::Element,
    ) -> Vec<R::Element> {
        let mut conditions = Vec::new();
        for (weights, values) in self.weights.iter().zip(residuals) {
            for (row, weight) in weights {
                conditions
                    .push(entry(values, *row).map_or_else(|| ring.zero(), |x| ring.shifted(part(x), *weight as i32)));
            }
        }
        conditions
    }

    /// Solves the regular equations for the regular variables, and returns the first level there.
    fn project<'a, R: Approximate>(
        &self,
        program: &'a Program<R>,
        point: &mut [R::Element],
    ) -> Option<Integration<'a, R>> {
        let ring = program.ring;
        let enough = resolution(ring, &self.metric, point) / 2.0 + self.radius.min(0.0) / 2.0;
        let mut previous = f64::INFINITY;
        loop {
            let mut run = Integration::replay(program, point, &self.decisions.levels[..1])?;
            let mut step = f64::NEG_INFINITY;
            for (k, change) in run.correction() {
                step = step.max(ring.size(&change) - self.metric[k]);
                ring.add_assign(&mut point[k], &change);
            }
            if step < enough || step >= previous - 1.5 {
                return Some(run);
            }
            previous = step;
        }
    }

    /// One iteration. None if a pivot vanishes or a number overflows.
    pub fn iterate<R: Approximate>(&self, program: &Program<R>, point: &mut [R::Element]) -> Option<Iteration> {
        let (ring, before) = (program.ring, point.to_vec());
        let first = self.project(program, point)?;
        let duals = Duals(*ring);
        let dual_program = duals.program(program);
        let (mut tangents, mut columns, mut conditions) = (Vec::new(), Vec::new(), None);
        for (i, &variable) in first.algebra.acting().iter().enumerate() {
            let unit = (self.radius + self.metric[variable]) as i32;
            let tangent: Vec<_> =
                first.algebra.row(i + 1).iter().map(|(slot, x)| (slot.variable, ring.shifted(x, unit))).collect();
            let mut moving: Vec<_> = point.iter().map(|x| duals.constant(x)).collect();
            tangent.iter().for_each(|(k, slope)| moving[*k][1] = slope.clone());
            let residuals = Integration::replay(&dual_program, &moving, &self.decisions.levels)?.residuals;
            columns.push(self.weighted(ring, &residuals, |x| &x[1]));
            conditions.get_or_insert_with(|| self.weighted(ring, &residuals, |x| &x[0]));
            tangents.push(tangent);
        }
        let conditions = match conditions {
            Some(conditions) => conditions,
            None if program.system.is_square() => Vec::new(),
            None => self.weighted(ring, &Integration::replay(program, point, &self.decisions.levels)?.residuals, |x| x),
        };
        let residual = ring.norm(&conditions);
        let fit = least_squares(ring, columns, &conditions, residual - 3.0);
        for (tangent, length) in tangents.iter().zip(&fit.step) {
            tangent.iter().for_each(|(k, slope)| ring.add_product(&mut point[*k], slope, length));
        }
        let step = distance(ring, &self.metric, point, &before);
        (step < f64::INFINITY && residual < f64::INFINITY).then_some(Iteration { step, residual, least: fit.least })
    }

    /// Iterates while that helps. The last iteration is returned with its step replaced by an
    /// estimate of the error that is left. None if the point leaves the neighbourhood.
    pub fn converge<R: Approximate>(&self, program: &Program<R>, point: &mut [R::Element]) -> Option<Iteration> {
        const MOST_ITERATIONS: usize = 12;
        let (ring, start) = (program.ring, point.to_vec());
        let floor = resolution(ring, &self.metric, point) + 3.0;
        let (mut previous, mut error): (Option<Iteration>, _) = (None, self.radius);
        for count in 1.. {
            let before = point.to_vec();
            let iteration = self.iterate(program, point)?;
            if distance(ring, &self.metric, point, &start) > self.range {
                return None;
            }
            let ratio = previous.replace(iteration).map(|previous| (iteration.step - previous.step).exp2());
            let has_stalled = ratio.is_some_and(|ratio| ratio >= 0.999) && count > 2;
            if iteration.step <= floor || has_stalled || count == MOST_ITERATIONS {
                let step = if iteration.is_regular() { iteration.step } else { error.max(iteration.step) };
                return Some(Iteration { step: step.max(floor), ..iteration });
            }
            // Steps that shrink by a fixed ratio are those of a multiple root: go to their limit.
            if let Some(ratio) = ratio.filter(|ratio| (0.4..0.999).contains(ratio) && count > 2) {
                let rest = (ratio / (1.0 - ratio)).log2();
                error = iteration.step + rest;
                if error < self.range {
                    let factor = ring.of_size(rest);
                    for (x, old) in point.iter_mut().zip(&before) {
                        let change = ring.sub(x, old);
                        ring.add_product(x, &change, &factor);
                    }
                    (previous, error) = (None, error - 2.0);
                }
            }
        }
        None
    }

    /// Iterates from a point that is already close, until the ring's precision is used up.
    pub fn polish<R: Approximate>(&self, program: &Program<R>, point: &mut [R::Element]) -> Option<Iteration> {
        /// log₂ of conditions so small that a step which gains nothing gets a second chance. At a deep
        /// root, the first step may only undo the rounding errors of the regular variables.
        const PROMISING: f64 = -20.0;
        let floor = resolution(program.ring, &self.metric, point);
        let (mut previous, mut has_chance) = (f64::INFINITY, true);
        for _ in 0..16 {
            let iteration = self.iterate(program, point)?;
            // At a least-squares point with a large residual, convergence is slow and of no use.
            let is_inconsistent = iteration.step - self.radius < iteration.residual - 40.0;
            let has_stalled =
                iteration.step > previous - 2.0 && !(iteration.residual < PROMISING && std::mem::take(&mut has_chance));
            if iteration.step < floor + 24.0 || has_stalled || is_inconsistent {
                return Some(Iteration { step: iteration.step.max(floor), ..iteration });
            }
            previous = iteration.step;
        }
        None
    }

    /// log₂ of about the least radius around `point` within which every condition can vanish.
    pub fn spread<R: Approximate>(&self, program: &Program<R>, point: &[R::Element]) -> f64 {
        let samples = Samples(*program.ring);
        let sampled = samples.program(program);
        let can_vanish = |radius| {
            let mut points = samples.around(point, &self.metric, radius);
            for _ in 0..2 {
                let correction =
                    Integration::replay(&sampled, &points, &self.decisions.levels[..1]).map(|mut run| run.correction());
                correction.into_iter().flatten().for_each(|(k, change)| samples.add_assign(&mut points[k], &change));
            }
            Integration::replay(&sampled, &points, &self.decisions.levels).is_none_or(|run| {
                run.residuals.iter().flatten().all(|(_, value)| samples.0.size(&value[0]) <= samples.variation(value))
            })
        };
        let (mut low, mut high) = (resolution(program.ring, &self.metric, point), self.radius);
        while high - low > 1.0 {
            let middle = (low + high) / 2.0;
            *if can_vanish(middle) { &mut high } else { &mut low } = middle;
        }
        high
    }
}
