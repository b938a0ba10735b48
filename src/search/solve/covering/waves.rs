//! The search through the box, a level of the tree at a time.
//!
//! The boxes of one level are visited side by side, and see only what was known before it. All that
//! changes what is known happens between levels, in their order. So threads do not change the answer.

use super::apart::{examine, with_radius};
use super::known::{Known, point_of};
use super::newton::Newton;
use super::probe::Prober;
use super::tree::{End, Leaf, Tree};
use super::visit::{Fate, SLACK, Sighting, Visit, Visitor, holds_point};
use crate::kernel::check::covering::{self, Range, Tape};
use crate::kernel::system::System;
use crate::kernel::work;
use crate::search::plan::point::Proved;
use crate::search::{Deadline, Options};

/// The boxes that one thread visits in a row.
const CHUNK: usize = 32;
/// The boxes that are visited between two looks at the limits.
const BATCH: usize = 128 * CHUNK;
/// The memory of the tree and the waiting boxes, which bounds the size of the certificate too.
const MOST_BYTES: usize = 160 << 20;
/// The results after which the search ends, since an equation like sin(1/x) has no last one.
const MOST_RESULTS: usize = 20_000;
/// Under uncertain constants a zero without a proof is sighted again and again, so later attempts get only this work.
const BUDGET_AFTER_MISS: u64 = 100_000_000;
/// With more waiting boxes than this, those on a curve of zeros are given up.
const CROWD: usize = 300;
/// And with more than this, also the small ones on the edge of the domain.
const THRONG: usize = 8000;

/// Why boxes were left undecided.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Obstacle {
    /// A box could be neither cut nor accounted for.
    Place,
    Edge,
    Curve,
    Limit,
    Time,
}

/// What stays the same throughout a search.
#[derive(Clone, Copy, Debug)]
pub struct Setting<'a> {
    pub system: &'a System,
    pub tape: &'a Tape,
    /// For each coordinate, the size below which numbers count as small.
    pub units: &'a [f64],
    pub options: &'a Options,
    pub deadline: &'a Deadline,
}

#[derive(Debug)]
pub struct Waves<'a> {
    setting: Setting<'a>,
    pub tree: Tree,
    pub known: Known<'a>,
    pub prober: Prober<'a>,
    newton: Newton<'a>,
    waiting: Vec<Leaf>,
    pub given_up: Vec<Leaf>,
    /// The gravest obstacle that was met.
    pub obstacle: Option<Obstacle>,
    visits: usize,
    work: u64,
    /// The sightings that could not be proved.
    misses: usize,
    /// The most boxes that have waited at once.
    crowd: usize,
}

impl<'a> Waves<'a> {
    pub fn new(setting: Setting<'a>, start: Vec<Range>) -> Self {
        let (Setting { system, tape, units, options, deadline }, (tree, leaf)) = (setting, Tree::new(start));
        Self {
            setting,
            tree,
            known: Known::new(system, options),
            prober: Prober::new(system, tape, units, (options, deadline)),
            newton: Newton::new(tape, SLACK),
            waiting: vec![leaf],
            given_up: Vec::new(),
            obstacle: None,
            visits: 0,
            work: 0,
            misses: 0,
            crowd: 0,
        }
    }

    pub fn run(&mut self) {
        while !self.waiting.is_empty() {
            let mut level = std::mem::take(&mut self.waiting).into_iter();
            while level.len() > 0 {
                if let Some(obstacle) = self.reason_to_stop(level.len()) {
                    let waiting = std::mem::take(&mut self.waiting);
                    return level.chain(waiting).for_each(|leaf| self.give_up(leaf, obstacle));
                }
                self.visit(level.by_ref().take(BATCH).collect());
                if let Some(report) = &self.setting.options.progress {
                    report(self.visits, self.visits + level.len() + self.waiting.len());
                }
            }
            self.prober.sample(&self.waiting, self.visits, &mut self.known);
            self.thin_out();
        }
    }

    fn reason_to_stop(&self, level: usize) -> Option<Obstacle> {
        let leaves = level + self.waiting.len() + self.given_up.len();
        let bytes = self.tree.bytes() + leaves * (size_of::<Leaf>() + size_of::<Range>() * self.setting.units.len());
        // A checker repeats only a part of this work.
        let is_too_large =
            bytes > MOST_BYTES || self.known.results.len() > MOST_RESULTS || self.work > covering::WORK / 2;
        self.setting.deadline.has_passed().then_some(Obstacle::Time).or(is_too_large.then_some(Obstacle::Limit))
    }

    fn give_up(&mut self, leaf: Leaf, obstacle: Obstacle) {
        let is_curve = obstacle == Obstacle::Place && self.prober.has_seen_curve;
        self.obstacle = self.obstacle.max(Some(if is_curve { Obstacle::Curve } else { obstacle }));
        self.given_up.push(leaf);
    }

    fn visit(&mut self, leaves: Vec<Leaf>) {
        let (Setting { tape, units, options, deadline, .. }, regions) = (self.setting, &self.known.regions);
        let chunks: Vec<_> = leaves.chunks(CHUNK).collect();
        let outcomes = options.in_parallel(&chunks, |chunk| {
            let (before, mut visits) = (work::spent(), Vec::new());
            deadline.run(|| {
                let mut visitor = Visitor::new(tape, units);
                chunk.iter().for_each(|leaf| visits.push(visitor.visit(leaf.sides.clone(), regions, leaf.may_sight)));
            });
            let visits = visits.into_iter().map(Some).chain(std::iter::repeat_with(|| None)).take(chunk.len());
            (visits.collect::<Vec<_>>(), work::spent() - before)
        });
        self.visits += leaves.len();
        self.work += outcomes.iter().map(|outcome| outcome.1).sum::<u64>();
        let mut sightings = Vec::new();
        for (leaf, visit) in leaves.into_iter().zip(outcomes.into_iter().flat_map(|outcome| outcome.0)) {
            let Some(Visit { steps, sides, fate }) = visit else {
                self.waiting.push(leaf);
                continue;
            };
            let leaf = Leaf { sides, ..leaf };
            self.tree.extend(&leaf, steps);
            match fate {
                Fate::Excluded => self.tree.close(&leaf, End::Excluded),
                Fate::Inside(region) => self.tree.close(&leaf, End::Inside(region)),
                Fate::Simple(sighting) => sightings.push((leaf, *sighting)),
                Fate::Split(bound) => self.waiting.extend(self.tree.split(leaf, bound)),
                Fate::Stuck if self.prober.rescue(&leaf.sides, &mut self.known) => self.waiting.push(leaf),
                Fate::Stuck if !self.newton.is_smooth(&leaf.sides) => self.give_up(leaf, Obstacle::Edge),
                Fate::Stuck => self.give_up(leaf, Obstacle::Place),
            }
        }
        self.settle(sightings);
    }

    fn prove(&self, sighting: &Sighting, options: &Options) -> Proved {
        let Setting { system, deadline, .. } = self.setting;
        let budget = if self.misses == 0 || system.ranges().is_empty() { covering::WORK } else { BUDGET_AFTER_MISS };
        let attempt = || work::within(budget, || examine(system, &point_of(&sighting.point), options));
        deadline.run(attempt).flatten().unwrap_or_default()
    }

    /// The known root that was sighted.
    fn root_of(&self, sighting: &Sighting) -> Option<usize> {
        self.known.real_root_in(&sighting.sides)
    }

    /// Proves the simple roots that were sighted, each once, and closes their boxes.
    fn settle(&mut self, sightings: Vec<(Leaf, Sighting)>) {
        /// After so many sightings that were not proved, no other is tried.
        const MOST_MISSES: usize = 24;

        let mut new: Vec<&Sighting> = Vec::new();
        for (_, sighting) in sightings.iter().filter(|_| self.misses < MOST_MISSES) {
            let holds_it = |other: &&Sighting| holds_point(&other.sides, &sighting.point);
            if self.root_of(sighting).is_none() && !new.iter().any(holds_it) {
                new.push(sighting);
            }
        }
        // A proof under uncertain constants costs much, and serves many sightings.
        let is_exact = self.setting.system.ranges().is_empty();
        for group in new.chunks(if is_exact { usize::MAX } else { 1 }) {
            if self.misses >= MOST_MISSES || (!is_exact && self.root_of(group[0]).is_some()) {
                continue;
            }
            for proved in self.setting.options.in_parallel(group, |sighting| self.prove(sighting, self.setting.options))
            {
                let is_real_root = proved.checked.as_ref().is_some_and(|checked| checked.real() == Some(true));
                self.prober.reason = proved.reason().or(self.prober.reason.take());
                let outcome = match is_real_root {
                    true => self.known.add(proved).map(drop),
                    false => self.setting.deadline.run(|| self.known.absorb(proved)).flatten(),
                };
                self.misses += usize::from(outcome.is_none());
            }
        }
        for (leaf, sighting) in sightings {
            let middle: Vec<_> = sighting.point.iter().copied().map(Range::point).collect();
            match self.unique(sighting) {
                Some(end) => self.tree.close(&leaf, end),
                None if is_exact || self.known.regions.iter().any(|region| region.contains(&middle)) => {
                    self.waiting.push(Leaf { may_sight: false, ..leaf });
                }
                None => self.give_up(leaf, Obstacle::Place),
            }
        }
    }

    /// The end of a box in which a known root was sighted, if the equations are one to one on both.
    fn unique(&mut self, sighting: Sighting) -> Option<End> {
        let root = self.root_of(&sighting)?;
        let holds = |extent: &[Range]| sighting.sides.iter().zip(extent).all(|(side, part)| side.contains(*part));
        if holds(self.known.extent(root)) {
            return Some(End::Unique(root, Box::new(sighting.dominance)));
        }
        let mut hull = sighting.sides.clone();
        hull.iter_mut().zip(self.known.extent(root)).for_each(|(side, part)| *side = side.hull(*part));
        if let Some(dominance) = self.newton.dominance(&hull) {
            return Some(End::Unique(root, Box::new(dominance)));
        }
        // The root's region is a cube, which is too wide where the coordinates differ much in size.
        self.setting.system.ranges().is_empty().then_some(())?;
        let thinnest = sighting.sides.iter().map(|side| side.approx_width()).fold(f64::INFINITY, f64::min);
        let sharper = self.prove(&sighting, &with_radius(self.setting.options, thinnest.log2() - 10.0));
        let root = self.known.add(sharper.checked.as_ref()?.real()?.then_some(sharper.clone())?)?;
        holds(self.known.extent(root)).then(|| End::Unique(root, Box::new(sighting.dominance)))
    }

    /// Gives up the boxes whose number would only go on doubling.
    fn thin_out(&mut self) {
        // Those that escape once would otherwise multiply again.
        self.crowd = self.crowd.max(self.waiting.len());
        let count = self.crowd;
        let Setting { tape, deadline, .. } = self.setting;
        let may_have_curve = self.prober.has_seen_curve
            || tape.coordinates() > tape.variables()
            || (count > THRONG && self.prober.has_failed());
        for leaf in std::mem::take(&mut self.waiting) {
            if count <= CROWD || deadline.has_passed() {
                self.waiting.push(leaf);
            } else if may_have_curve && self.prober.is_on_curve(&leaf.sides, &mut self.known) {
                self.give_up(leaf, Obstacle::Place);
            } else if count > THRONG && self.prober.is_on_edge(&leaf.sides) {
                self.give_up(leaf, Obstacle::Edge);
            } else {
                self.waiting.push(leaf);
            }
        }
    }
}
