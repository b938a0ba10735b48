//! Counting the zeros of a possible cluster, to learn whether it is the group that a point stands for.

use super::failure::Failure;
use super::methods::{in_order, prove_candidate};
use super::proved::Proved;
use crate::kernel::certificate::{Method, exact_point};
use crate::kernel::check::{Claim, distance_up};
use crate::kernel::number::{Embedding, Magnitude};
use crate::search::explore::Root;
use crate::search::numeric::floats::Approximate;
use crate::search::{Candidate, Task};

// All four are binary logarithms of ratios of distances.

/// A group is set apart if other zeros are about ten times as far. The proved outer radius is
/// seldom more than a third of that distance, so a proved ratio of 2.8 is enough.
const APART: f64 = 1.5;
/// A cluster may pass the reach, or an estimate of its radius the true one, by a factor of 4.
const SLACK: f64 = 2.0;
/// Zeros 16 times as far as a known root are not in its group: the factor of ten, rounded up.
const SAME_GROUP: f64 = 4.0;
/// Before a count, twice that is allowed, since the centre is only an estimate.
const WORTH_COUNTING: f64 = SAME_GROUP + 1.0;

/// A cluster, and how the attempt to count it went.
#[derive(Debug)]
pub struct Counted {
    candidate: Candidate,
    proved: Proved,
    /// log₂ of the distance from the start to the cluster's far edge; +∞ if it is not counted.
    edge: f64,
    /// log₂ of the ratio of the distances to other zeros and to that edge; −∞ if it is not counted.
    margin: f64,
}

impl Counted {
    /// Counts by `division`. `root` is the nearest root so far.
    pub fn new(task: &Task, candidate: Candidate, root: Option<&Root>) -> Self {
        let mut proved = Proved::default();
        prove_candidate(task, Method::Division, &candidate, &mut proved);
        let farthest = root.map_or(f64::INFINITY, |root| root.distance + SAME_GROUP).min(task.reach() + SLACK);
        let (edge, margin) = match extent(task, &proved) {
            Some((edge, others)) if edge < farthest => (edge, others - edge),
            _ => (f64::INFINITY, f64::NEG_INFINITY),
        };
        Self { candidate, proved, edge, margin }
    }

    /// Whether it is proved to hold a zero near the start.
    pub fn has_zeros(&self) -> bool {
        self.margin.is_finite()
    }

    /// Whether it is within reach and set apart, so that the search can end.
    pub fn is_apart(&self, task: &Task) -> bool {
        self.margin > APART && self.edge < task.reach()
    }

    /// Whether it holds more than the root, and all of that is nearer than any other zero.
    pub fn outweighs(&self, root: &Root) -> bool {
        self.margin > 0.0 && self.candidate.algebra.basis().len() > root.multiplicity
    }

    /// The one that is better set apart, or the first if they are alike.
    pub fn better(first: Option<Self>, second: Self) -> Self {
        first.filter(|first| first.margin >= second.margin).unwrap_or(second)
    }

    /// Makes it the point's result, by all the methods that apply.
    pub fn prove(self, task: &Task, proved: &mut Proved) {
        let methods = in_order(task);
        let is_count_reused = methods[0] == Method::Division;
        if is_count_reused {
            *proved = self.proved;
        }
        for &method in &methods[usize::from(is_count_reused)..] {
            prove_candidate(task, method, &self.candidate, proved);
        }
    }
}

/// Says so if a count has no lower bound.
pub fn note_missing_lower_bound(proved: &mut Proved) {
    if let Some(count) = proved.claims().iter().filter_map(Claim::count).find(|count| *count.start() == 0) {
        proved.failures.push(Failure::OnlyUpperBound { at_most: *count.end() });
    }
}

/// Whether a cluster is within reach, and not far wider than the distance to the known root.
pub fn is_near(task: &Task, candidate: &Candidate, root: Option<&Root>) -> bool {
    let reach = root.map_or(task.reach(), |root| task.reach().min(root.distance + WORTH_COUNTING));
    let floats = candidate.floats();
    candidate.point.iter().zip(task.start.iter()).all(|(x, z)| floats.size(&(floats.number(z) - x)) <= reach)
        && (root.is_none() || candidate.spread <= reach + SLACK)
}

/// For a cluster with a zero, log₂ of the distances from the start to its edge and to any other zero.
fn extent(task: &Task, proved: &Proved) -> Option<(f64, f64)> {
    let claim = proved.claims().iter().find(|claim| claim.count().is_some_and(|count| *count.start() > 0))?;
    let offset = distance_up(&exact_point(proved.checked.as_ref()?.center()), task.start);
    let [inner, outer] = [claim.inner_radius()?, claim.outer_radius()?].map(|radius| Magnitude::above(&radius.value()));
    Some((inner.add_up(offset).approx_log2(), outer.sub_down(offset).approx_log2()))
}
