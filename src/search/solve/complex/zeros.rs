//! The zeros that have been proved so far, and the proving of estimates.

use std::cmp::Ordering;

use super::estimate::{Estimate, means};
use crate::input::point::Point;
use crate::kernel::certificate::{Decimal, Method, decimal_point, exact_point};
use crate::kernel::check::{Checked, ClaimKind};
use crate::kernel::number::{Direction, Magnitude, ten_to};
use crate::kernel::system::System;
use crate::kernel::work;
use crate::search::numeric::floats::to_exact;
use crate::search::plan::methods::prove_simple;
use crate::search::plan::point::{Proved, prove};
use crate::search::provers::krawczyk::SimpleRoot;
use crate::search::solve::places::{Places, region};
use crate::search::{Draft, Options, Task, places_for};

/// The least and the most work on one estimate.
const SHORT_TURN: u64 = 200_000_000;
const LONG_TURN: u64 = 20_000_000_000;
/// The work on estimates that yield no new zero, after which the rest are left.
const PATIENCE: u64 = 40_000_000_000;
/// The same where the zeros form a curve, and most estimates lie on it.
const PATIENCE_WITH_CURVE: u64 = 2_000_000_000;

pub struct Zeros<'a> {
    system: &'a System,
    options: &'a Options,
    /// Results with a `root` claim. They are pairwise disjoint.
    roots: Places,
    /// Results with only a `cluster` claim, which may overlap anything.
    clusters: Vec<Proved>,
    /// Whether there are signs of a curve or surface of zeros.
    pub has_seen_curve: bool,
    /// The estimates of multiple zeros that have not been tried.
    pending: Vec<Estimate>,
    /// Those whose turn was too short, each with the work that it had.
    put_off: Vec<(Estimate, u64)>,
    /// The work on them that has yielded nothing.
    wasted: u64,
}

fn count(proved: &Proved) -> usize {
    region(proved).map_or(0, |(_, count)| count)
}

fn is_root(proved: &Proved) -> bool {
    proved.checked.as_ref().is_some_and(Checked::has_root)
}

fn radius(proved: &Proved) -> Option<&Decimal> {
    proved.checked.as_ref()?.occupied_radius()
}

impl<'a> Zeros<'a> {
    pub fn new(system: &'a System, options: &'a Options) -> Self {
        let (roots, clusters, pending, put_off) = Default::default();
        Self { system, options, roots, clusters, has_seen_curve: false, pending, put_off, wasted: 0 }
    }

    /// The zeros that have a `root` claim, with multiplicity.
    pub fn in_roots(&self) -> usize {
        self.roots.results().iter().map(count).sum()
    }

    /// The zeros in the results that [`Self::into_results`] would give.
    pub fn count(&self) -> usize {
        if self.clusters.is_empty() { self.in_roots() } else { self.chosen().iter().map(count).sum() }
    }

    /// Keeps a result if it holds zeros that are new. A cluster whose zeros are known is split.
    pub fn add(&mut self, proved: Proved) {
        self.has_seen_curve |= proved.is_on_curve;
        let Some((place, _)) = region(&proved) else { return };
        if is_root(&proved) {
            if self.roots.meeting(place).is_empty() {
                self.roots.push(proved);
            }
            return;
        }
        for zero in proved.claims().iter().flat_map(|claim| claim.zeros()) {
            let start = exact_point(&zero.center).into();
            if let Some(root) = self.attempt(&start, self.options, SHORT_TURN).filter(is_root) {
                self.add(root);
            }
        }
        self.clusters.push(self.without_nearby(proved));
    }

    /// A claim about a nearby system has no place in a list of the system's own zeros.
    fn without_nearby(&self, proved: Proved) -> Proved {
        let Some(center) = proved.checked.as_ref().map(Checked::center) else { return proved };
        let mut kept = Proved::default();
        for (claim, record) in proved.claims().iter().zip(&proved.records) {
            if claim.kind() != ClaimKind::Nearby {
                let outcome = kept.accept(self.system, Draft { center: center.clone(), proof: record.proof.clone() });
                kept.note(outcome);
            }
        }
        kept
    }

    /// None if the work or the time runs out.
    fn attempt(&self, start: &Point, options: &Options, units: u64) -> Option<Proved> {
        let mut proved = Proved::default();
        options
            .start()
            .run(|| work::within(units, || prove(&Task::new(self.system, start, options), &mut proved)))??;
        Some(proved)
    }

    fn prove(&self, estimate: &Estimate, units: u64) -> Option<Proved> {
        let start = estimate.point.iter().map(to_exact).collect::<Vec<_>>().into();
        let is_beyond_doubles = estimate.precision > f64::MANTISSA_DIGITS;
        if estimate.is_simple && is_beyond_doubles && self.system.is_square() && self.system.ranges().is_empty() {
            // The search would start again from doubles, in which this zero has not come apart from others.
            let root =
                SimpleRoot { point: estimate.point.clone(), precision: estimate.precision, error: estimate.error };
            let (task, mut proved) = (Task::new(self.system, &start, self.options), Proved::default());
            if self.options.start().run(|| prove_simple(&task, root, &mut proved))? {
                return Some(proved);
            }
        }
        self.attempt(&start, self.options, units)
    }

    /// Whether the roots near an estimate already have as many zeros as it stands for.
    fn is_accounted_for(&self, estimate: &Estimate) -> bool {
        const SLACK: f64 = 3.0;
        let error = if estimate.error.is_finite() { estimate.error + SLACK } else { -f64::from(estimate.precision) };
        let radius = Decimal::rounded(&Magnitude::power_of_two(error.ceil() as i64).to_rational(), 2, Direction::Up);
        let point: Vec<_> = estimate.point.iter().map(to_exact).collect();
        let center = decimal_point(&point, places_for(error - SLACK));
        let near = self.roots.meeting((&center, &[radius]));
        near.iter().map(|&place| count(&self.roots.results()[place])).sum::<usize>() >= estimate.count
    }

    /// Proves the simple estimates, and keeps the others for [`Self::prove_multiple`].
    pub fn prove_simple(&mut self, estimates: Vec<Estimate>) {
        let (simple, others): (Vec<_>, Vec<_>) = estimates.into_iter().partition(|estimate| estimate.is_simple);
        self.pending.extend(others);
        let results = self.options.in_parallel(&simple, |estimate| self.prove(estimate, SHORT_TURN));
        for (estimate, result) in simple.into_iter().zip(results) {
            match result {
                Some(proved) => self.add(proved),
                None => self.pending.push(estimate),
            }
        }
    }

    /// Proves what the other estimates stand for, until the roots hold `target` zeros. Each gets this
    /// much work for every zero that it seems to stand for, within the limits of a turn.
    pub fn prove_multiple(&mut self, target: Option<usize>, work_for_each: u64) {
        /// Few are tried at once, since one root may account for several.
        const AT_ONCE: usize = 4;
        let turn =
            |estimate: &Estimate| work_for_each.saturating_mul(estimate.count as u64).clamp(SHORT_TURN, LONG_TURN);
        let mut due = means(&std::mem::take(&mut self.pending));
        due.extend(self.put_off.extract_if(.., |(estimate, had)| *had < turn(estimate)).map(|(estimate, _)| estimate));
        for batch in due.chunks(AT_ONCE) {
            let patience = if self.has_seen_curve { PATIENCE_WITH_CURVE } else { PATIENCE };
            if target.is_some_and(|target| self.in_roots() >= target) || self.wasted > patience {
                return;
            }
            let batch: Vec<_> = batch.iter().filter(|estimate| !self.is_accounted_for(estimate)).collect();
            let results = self.options.in_parallel(&batch, |estimate| {
                let before = work::spent();
                (self.prove(estimate, turn(estimate)), work::spent() - before)
            });
            for (estimate, (result, spent)) in batch.into_iter().zip(results) {
                let before = self.count();
                match result {
                    Some(proved) => self.add(proved),
                    None => self.put_off.push((estimate.clone(), turn(estimate))),
                }
                self.wasted += if self.count() == before { spent } else { 0 };
            }
        }
    }

    /// Shrinks the boxes of the multiple roots to this many digits, in case one hides another zero.
    pub fn sharpen(&mut self, digits: u32) {
        let options = self.options.clone().digits(digits.max(self.options.digits.unwrap_or(0)));
        let is_wide =
            |root: &Proved| count(root) > 1 && radius(root).is_some_and(|r| r.value() > ten_to(-i64::from(digits)));
        self.replace_roots(&options, is_wide, |old, new| count(new) == count(old) && radius(new) < radius(old));
    }

    /// Proves exactly the roots that seem real although the system is not, which `krawczyk` cannot show.
    pub fn decide_reality(&mut self) {
        let real = |root: &Proved| root.checked.as_ref().and_then(Checked::real);
        let options = self.options.clone().method(Method::Algebraic);
        self.replace_roots(
            &options,
            |root| real(root).is_none(),
            |old, new| count(new) == count(old) && real(new).is_some(),
        );
    }

    /// Proves some roots anew from their centres, and keeps the new results that are better.
    fn replace_roots(
        &mut self,
        options: &Options,
        is_due: impl Fn(&Proved) -> bool,
        is_better: impl Fn(&Proved, &Proved) -> bool,
    ) {
        for place in 0..self.roots.results().len() {
            let old = &self.roots.results()[place];
            let Some(((center, _), _)) = region(old).filter(|_| is_due(old)) else { continue };
            let new = self.attempt(&exact_point(center).into(), options, SHORT_TURN);
            let is_same = |new: &Proved| region(new).is_some_and(|(region, _)| self.roots.meeting(region) == [place]);
            if let Some(new) = new.filter(|new| is_root(new) && is_same(new) && is_better(old, new)) {
                self.roots.replace(place, new);
            }
        }
    }

    /// The roots, and in their place each cluster that holds more zeros than those that it meets.
    fn chosen(&self) -> Vec<Proved> {
        let mut clusters: Vec<_> = self.clusters.iter().collect();
        clusters.sort_by_key(|cluster| radius(cluster));
        let mut chosen: Places = self.roots.results().iter().cloned().collect();
        for cluster in clusters {
            let met = region(cluster).map(|(region, _)| chosen.meeting(region)).unwrap_or_default();
            if met.iter().map(|&place| count(&chosen.results()[place])).sum::<usize>() < count(cluster) {
                met.into_iter().for_each(|place| chosen.replace(place, Proved::default()));
                chosen.push(cluster.clone());
            }
        }
        chosen.into_results().into_iter().filter(|proved| count(proved) > 0).collect()
    }

    /// Disjoint results: the real ones first, and then in the order of their coordinates.
    pub fn into_results(self) -> Vec<Proved> {
        let results = if self.clusters.is_empty() { self.roots.into_results() } else { self.chosen() };
        let key = |proved: &Proved| {
            let checked = proved.checked.as_ref()?;
            // Rounding makes equal coordinates of different zeros compare as equal.
            let parts = checked.center().iter().flatten().map(|part| f64::from(part.approx() as f32));
            Some((checked.real() != Some(true), parts.collect::<Vec<_>>(), checked.center().clone()))
        };
        let mut keyed: Vec<_> = results.into_iter().map(|proved| (key(&proved), proved)).collect();
        keyed.sort_by(|a, b| a.0.partial_cmp(&b.0).unwrap_or(Ordering::Equal));
        keyed.into_iter().map(|(_, proved)| proved).collect()
    }
}
