//! Rank decisions without a tolerance.
//!
//! A point is known only to some radius, so an entry of K counts as nonzero when it stays so
//! throughout that radius: when it exceeds twice the variation of its row over sample points.
//! The test does not change when an equation is rescaled.

use super::gauss_newton::Conditions;
use super::integration::{Integration, Level, Unknown};
use super::probe::Probe;
use super::samples::{Sample, Samples};
use crate::kernel::number::{Ring, entry};
use crate::kernel::system::Program;
use crate::kernel::work;
use crate::search::numeric::floats::Approximate;

/// A pivot may be this many bits smaller than the largest entry of its row, to follow the monomial
/// order. If the basis then cannot be continued, the order is followed wherever it can be.
const SLACKS: [f64; 2] = [3.0, f64::INFINITY];
/// Among the variables any choice can be continued, so only near ties follow the order.
const FIRST_SLACK: f64 = 1.1;
const MOST_COLUMNS: usize = 4000;

/// Whether some equation is too large at `point` to vanish within the radius.
pub fn is_far_from_zeros<R: Approximate>(
    program: &Program<R>,
    point: &[R::Element],
    metric: &[f64],
    radius: f64,
) -> bool {
    let samples = Samples(*program.ring);
    let values = samples.program(program).evaluate(&samples.around(point, metric, radius));
    values.is_some_and(|values| values.iter().any(|value| samples.0.size(&value[0]) > samples.variation(value) + 1.0))
}

/// The structure of the zeros within about the probe's radius of `point`. None if there seem to
/// be none, or the decisions at this radius contradict one another.
pub fn decide<R: Approximate>(base: &Program<R>, point: &[R::Element], probe: Probe) -> Option<Conditions> {
    decide_within(base, point, probe, None)
}

/// Like [`decide`]. With a `range`, the zeros are taken to be within 2^`range`, whatever the radius.
pub fn decide_within<R: Approximate>(
    base: &Program<R>,
    point: &[R::Element],
    probe: Probe,
    range: Option<f64>,
) -> Option<Conditions> {
    let samples = Samples(*base.ring);
    let program = samples.program(base);
    let judge = Judge { samples: &samples, probe, range, equations: base.system.equations().len() };
    let mut points = samples.around(point, probe.metric, probe.radius);
    let mut first = judge.first_level(&program, &points)?;
    // Surplus equations are measured before the samples are drawn together.
    let surplus = if base.system.is_square() { Vec::new() } else { first.residuals[0].clone() };
    let mut projected = 0;
    while first.decisions.levels[0].pivots.len() > projected && probe.tolerance.is_none() {
        projected = first.decisions.levels[0].pivots.len();
        judge.project(&program, &first.decisions.levels, &mut points)?;
        first = judge.first_level(&program, &points)?;
    }
    let variation = |i: usize, row: usize, value: &Sample<R::Element>| {
        let before =
            entry(&surplus, row).filter(|_| i == 0).map_or(f64::NEG_INFINITY, |value| samples.variation(value));
        samples.variation(value).max(before)
    };
    let is_far =
        first.residuals[0].iter().any(|(row, value)| samples.0.size(&value[0]) > variation(0, *row, value) + 1.0);
    if is_far && range.is_none() {
        return None;
    }
    let levels = first.decisions.levels.clone();
    let mut run = first;
    if judge.continue_levels(&mut run, SLACKS[0]).is_none() {
        run = Integration::replay(&program, &points, &levels)?;
        // What was found before a second failure is still a set of conditions for Newton's method.
        let _ = judge.continue_levels(&mut run, SLACKS[1]);
    }
    // A condition that only rounding moves gets a weight too small to mislead in this precision.
    let weigh = |i: usize, (row, value): &(usize, Sample<R::Element>)| {
        (*row, -variation(i, *row, value).max(samples.noise(value) + 14.0).max(samples.0.size(&value[0])))
    };
    let weights = run.residuals.iter().enumerate().map(|(i, rows)| rows.iter().map(|row| weigh(i, row)).collect());
    Some(Conditions::new(run.decisions.clone(), weights.collect(), probe, range.unwrap_or(probe.radius + 4.0)))
}

struct Judge<'a, R> {
    samples: &'a Samples<R>,
    probe: Probe<'a>,
    range: Option<f64>,
    equations: usize,
}

/// An entry's row, size and variation, with the last two as log₂ and in the probe's units.
type Score = (usize, f64, f64);

impl<R: Approximate> Judge<'_, R> {
    fn first_level<'p>(
        &self,
        program: &'p Program<Samples<R>>,
        points: &[Sample<R::Element>],
    ) -> Option<Integration<'p, Samples<R>>> {
        let mut run = Integration::new(program, points)?;
        self.level(&mut run, FIRST_SLACK)?;
        Some(run)
    }

    fn continue_levels(&self, run: &mut Integration<Samples<R>>, slack: f64) -> Option<()> {
        while !run.decisions.is_closed() && run.algebra.basis().len() < self.probe.size_limit {
            let newest = run.decisions.levels.last()?.free.len();
            if newest * run.algebra.acting().len() > MOST_COLUMNS {
                break;
            }
            self.level(run, slack)?;
        }
        Some(())
    }

    /// Moves every sample, by Newton's method, to where the regular equations vanish. What is
    /// left of the system then varies with the other variables alone.
    fn project(
        &self,
        program: &Program<Samples<R>>,
        levels: &[Level],
        points: &mut [Sample<R::Element>],
    ) -> Option<()> {
        let (ring, radius) = (&self.samples.0, self.probe.radius);
        let mut previous = f64::INFINITY;
        for _ in 0..8 {
            let (mut step, mut own_step) = (f64::NEG_INFINITY, f64::NEG_INFINITY);
            for (k, change) in Integration::replay(program, points, levels)?.correction() {
                step = step.max(ring.norm(&change) - self.probe.metric[k]);
                own_step = own_step.max(ring.size(&change[0]) - self.probe.metric[k]);
                self.samples.add_assign(&mut points[k], &change);
            }
            let has_stalled = step > previous - 0.3;
            if step < radius - f64::from(ring.precision()) / 2.0 || has_stalled && step < radius - 4.0 {
                return Some(());
            }
            if has_stalled || own_step > self.range.unwrap_or(radius + 2.0) {
                return None;
            }
            previous = step;
        }
        None
    }

    fn scores(&self, unknown: &Unknown<Sample<R::Element>>) -> Vec<Score> {
        work::charge(100 * unknown.column.rest.len() as u64);
        let unit: f64 = unknown.monomial.powers().map(|(k, exponent)| self.probe.metric[k] * f64::from(exponent)).sum();
        let score = |(row, value): &(usize, Sample<R::Element>)| {
            let variation =
                self.probe.tolerance.map_or_else(|| self.samples.variation(value), |threshold| threshold - 1.0);
            (*row, self.samples.0.size(&value[0]) + unit, variation + unit)
        };
        unknown.column.rest.iter().map(score).collect()
    }

    fn level(&self, run: &mut Integration<Samples<R>>, slack: f64) -> Option<()> {
        let (corners, forced): (Vec<_>, Vec<_>) = run.unknowns().into_iter().partition(Unknown::is_corner);
        // The commutation relations alone determine the monomials that cannot join the basis.
        for mut unknown in forced {
            run.reduce(&mut unknown);
            let scores = self.scores(&unknown).into_iter();
            let usable = scores.filter(|&(row, size, variation)| row >= self.equations && size > variation + 1.0);
            let (row, ..) = usable.max_by(|a, b| a.1.total_cmp(&b.1))?;
            run.pivot(unknown, row)?;
        }
        let mut scored = Vec::new();
        for mut unknown in corners {
            run.reduce(&mut unknown);
            scored.push((self.scores(&unknown), unknown));
        }
        while let Some((place, row)) = best_pivot(scored.iter().map(|(scores, _)| scores.as_slice()), slack) {
            run.pivot(scored.remove(place).1, row)?;
            for (scores, unknown) in &mut scored {
                if entry(&unknown.column.rest, row).is_some() {
                    run.reduce(unknown);
                    *scores = self.scores(unknown);
                }
            }
        }
        run.finish_level(scored.into_iter().map(|(_, unknown)| unknown).collect())
    }
}

/// The row that stands out most from its variation, and the first column that is large in it.
fn best_pivot<'a>(columns: impl Iterator<Item = &'a [Score]> + Clone, slack: f64) -> Option<(usize, usize)> {
    let height = columns.clone().filter_map(|scores| scores.last()).map(|score| score.0 + 1).max()?;
    let mut rows = vec![(f64::NEG_INFINITY, f64::NEG_INFINITY); height];
    for scores in columns.clone() {
        work::charge(2 * scores.len() as u64);
        for &(row, size, variation) in scores {
            rows[row] = (rows[row].0.max(size), rows[row].1.max(variation));
        }
    }
    let clear = rows.iter().enumerate().filter(|(_, (size, variation))| size.is_finite() && *size > variation + 1.0);
    let (row, &(largest, variation)) = clear.max_by(|(_, a), (_, b)| (a.0 - a.1).total_cmp(&(b.0 - b.1)))?;
    let is_large = |scores: &[Score]| {
        let found = scores.binary_search_by_key(&row, |score| score.0);
        found.is_ok_and(|place| scores[place].1 >= largest - slack && scores[place].1 > variation + 1.0)
    };
    Some((columns.clone().position(is_large)?, row))
}
