//! The plan for one point: what is tried, in which order, and when the search ends.
//!
//! 1. Newton's method, since most points are simple roots, which it proves in microseconds.
//! 2. Passes of growing effort that look for a root or a cluster. After each, new clusters are
//!    counted, and the search ends with one that is set apart, or else with a root.
//! 3. If the first pass finds neither, simple descent shows whether there is hope. The end of a
//!    diverging path is given up here, after some milliseconds.
//! 4. After the first pass in each choice of units, the tests that make more passes pointless: for
//!    a curve through the point, and for no zero within reach. A point without hope is given up.
//! 5. If all passes fail, the best cluster that was counted, although it is not well set apart.
//!
//! Every budget counts work and not time, so the result is the same on every run.

use super::cluster::{Counted, is_near, note_missing_lower_bound};
use super::failure::{Failure, Length};
use super::methods::{exact_analytic_root, prove_root, prove_simple};
use super::obstructed;
pub use super::proved::Proved;
use crate::kernel::certificate::Method;
use crate::kernel::system::System;
use crate::search::explore::{Explorer, Outlook, Root};
use crate::search::numeric::polynomial_model;
use crate::search::provers::{division, krawczyk, obstacle};
use crate::search::structure::Estimate;
use crate::search::{Draft, Task};

/// log₂ of the shares of the reach within which a root's neighbours are taken into its group, when
/// uncertain constants keep it from being proved alone.
const WIDER_GROUPS: [f64; 3] = [-12.0, -7.0, -3.0];

/// Fills in `proved` step by step, so that an interruption keeps what has been accepted.
pub fn prove(task: &Task, proved: &mut Proved) {
    if let Some(cause) = task.start.unusable_cause() {
        return proved.failures.push(Failure::Unusable { cause: cause.to_owned() });
    }
    if prove_by_newton(task, proved) {
        return;
    }
    proved.failures.clear();
    if task.system.is_polynomial() {
        return prove_by_search(task, task.system, proved);
    }
    obstructed::prove(task, proved, |task, proved| match polynomial_model::near_start(task.system, task.start) {
        Some(model) => prove_by_search(task, &model, proved),
        None => proved.failures.push(Failure::NoPolynomialModel),
    });
    if proved.claims().is_empty() {
        proved.failures.splice(..0, obstacle::near(task).map(Failure::Obstacle));
        if proved.failures.is_empty() {
            proved.failures.push(Failure::NoPolynomialModel);
        }
    }
}

/// `model` is the system if it is polynomial, and otherwise its Taylor polynomial at the point.
fn prove_by_search(task: &Task, model: &System, proved: &mut Proved) {
    match Search::new(task, model, f64::NEG_INFINITY).run() {
        Ending::Root(root) => {
            prove_root(task, model, &root, proved);
            if proved.claims().is_empty() && !task.system.ranges().is_empty() {
                prove_wider_group(task, model, proved);
            }
        }
        Ending::Cluster(cluster) => cluster.prove(task, proved),
        Ending::DoubtfulCluster(cluster) => {
            cluster.prove(task, proved);
            note_missing_lower_bound(proved);
        }
        Ending::Proved(finished) => *proved = finished,
        Ending::Failed(failure) => {
            proved.is_on_curve = matches!(failure, Failure::OnCurve);
            proved.failures.push(failure);
        }
    }
}

/// A root at the middle of the ranges may meet other zeros elsewhere in them. Then only the count
/// of all these holds for every value.
fn prove_wider_group(task: &Task, model: &System, proved: &mut Proved) {
    for share in WIDER_GROUPS {
        if let Ending::Cluster(cluster) = Search::new(task, model, task.reach() + share).run() {
            return cluster.prove(task, proved);
        }
    }
}

/// Proves the simple root that the point plainly stands for, unless the options ask for something else.
fn prove_by_newton(task: &Task, proved: &mut Proved) -> bool {
    let is_wanted =
        task.options.tolerance.is_none() && task.options.methods.iter().all(|method| *method == Method::Krawczyk);
    let Some(found) = (is_wanted && task.system.is_square()).then(|| krawczyk::find(task)).flatten() else {
        return false;
    };
    if let krawczyk::Found::Rough(root) = &found
        && task.system.ranges().is_empty()
        && root.draft(task).is_some_and(|draft| proved.accept(task.system, draft).is_ok())
    {
        return true;
    }
    prove_simple(task, found.into(), proved)
}

/// What the point turned out to stand for.
enum Ending {
    Root(Root),
    Cluster(Counted),
    /// The best there is, although it is not counted from below or not set apart.
    DoubtfulCluster(Counted),
    /// Something that was proved on the way, and leaves nothing to add.
    Proved(Proved),
    Failed(Failure),
}

/// The search around a point that is not plainly a simple root.
struct Search<'a> {
    task: &'a Task<'a>,
    model: &'a System,
    explorer: Explorer<'a>,
    /// For each of the explorer's clusters, whether it has had its turn to be counted.
    is_examined: Vec<bool>,
    /// Of those that were counted, the one that is best set apart.
    best: Option<Counted>,
    /// None until a pass has failed.
    outlook: Option<Outlook>,
    has_tried_exclusion: bool,
}

impl<'a> Search<'a> {
    /// Zeros within 2^`least_distance` of the point count as equally near.
    fn new(task: &'a Task<'a>, model: &'a System, least_distance: f64) -> Self {
        let explorer = Explorer::new(task.with_system(model), task.system.is_polynomial());
        Self {
            task,
            model,
            explorer: explorer.with_least_distance(least_distance),
            is_examined: Vec::new(),
            best: None,
            outlook: None,
            has_tried_exclusion: false,
        }
    }

    fn run(mut self) -> Ending {
        while self.explorer.advance() && !self.explorer.is_on_curve() {
            // What looks like one cluster in this precision may come apart in the next.
            let is_clear = !self.explorer.is_blurred() || self.explorer.root().is_some();
            if is_clear && let Some(ending) = self.cluster_set_apart().or_else(|| self.root()) {
                return ending;
            }
            if is_clear && self.has_passable_cluster() && self.explorer.has_finished_quick_passes() {
                break;
            }
            if let Some(ending) = self.diverging().or_else(|| self.pointless(is_clear)) {
                return ending;
            }
        }
        self.last_resort()
    }

    /// Counts the clusters that are due, until one is set apart.
    fn cluster_set_apart(&mut self) -> Option<Ending> {
        let (explorer, root) = (&self.explorer, self.explorer.root());
        self.is_examined.resize(explorer.clusters().len(), false);
        for (estimate, is_examined) in explorer.clusters().iter().zip(&mut self.is_examined) {
            // Counting is costly, so doubtful clusters wait until the quick searches for a root are over.
            let is_due = estimate.is_convincing() || root.is_some() || explorer.has_finished_quick_passes();
            if !is_due || std::mem::replace(is_examined, true) {
                continue;
            }
            if root.is_some_and(|root| root.is_apart || estimate.multiplicity() <= root.multiplicity) {
                continue;
            }
            let Some(candidate) = estimate.clone().cluster(self.model).filter(|found| is_near(self.task, found, root))
            else {
                continue;
            };
            // A Taylor polynomial may show an exact multiple root as a tight cluster.
            if let Some(proved) = exact_analytic_root(self.task, || Some(&candidate)) {
                return Some(Ending::Proved(proved));
            }
            let counted = Counted::new(self.task, candidate, root);
            if counted.is_apart(self.task) {
                return Some(Ending::Cluster(counted));
            }
            self.best = Some(Counted::better(self.best.take(), counted));
        }
        None
    }

    /// The root that has been found, or a cluster that holds it together with its close neighbours.
    fn root(&mut self) -> Option<Ending> {
        let root = self.explorer.root()?;
        Some(self.best.take_if(|best| best.outweighs(root)).map_or_else(|| Ending::Root(root.clone()), Ending::Cluster))
    }

    /// Whether the long passes are unlikely to do better. Surplus equations never allow a lower bound.
    fn has_passable_cluster(&self) -> bool {
        self.best.as_ref().is_some_and(|best| best.has_zeros() || !self.task.system.is_square())
    }

    /// What descent shows, unless the passes have seen more or the options ask for the whole search.
    fn outlook(&mut self) -> Outlook {
        let options = self.task.options;
        let has_sign = self.explorer.clusters().iter().any(Estimate::is_convincing);
        if has_sign || options.is_thorough || options.tolerance.is_some() {
            return Outlook::Hopeful;
        }
        *self.outlook.get_or_insert_with(|| Outlook::of(&self.task.with_system(self.model)))
    }

    /// The ending for the end of a diverging path, at which no costly proof is tried.
    fn diverging(&mut self) -> Option<Ending> {
        (self.task.system.is_polynomial() && self.outlook() == Outlook::AtInfinity).then_some(())?;
        let failure = Failure::GoesToInfinity { size: Length(self.task.scale()) };
        Some(self.no_zero(division::exclude_quickly).unwrap_or(Ending::Failed(failure)))
    }

    /// After the first passes: an ending that spares the others.
    fn pointless(&mut self, is_clear: bool) -> Option<Ending> {
        self.explorer.has_finished_first_passes().then_some(())?;
        let has_zeros = self.best.as_ref().is_some_and(Counted::has_zeros);
        if !has_zeros && self.explorer.curve_is_nearest() {
            return Some(Ending::Failed(Failure::OnCurve));
        }
        if self.outlook() != Outlook::Hopeful && self.best.is_none() {
            let failure = Failure::NoSignOfZero { reach: Length(self.task.reach()) };
            return Some(self.no_zero(division::exclude).unwrap_or(Ending::Failed(failure)));
        }
        (is_clear && !has_zeros).then(|| self.no_zero(division::exclude))?
    }

    /// A proof that no zero is within reach. It is tried only once.
    fn no_zero(&mut self, exclude: fn(&Task) -> Result<Draft, String>) -> Option<Ending> {
        let methods = &self.task.options.methods;
        let is_allowed = methods.is_empty() || methods.contains(&Method::Division);
        if !is_allowed || std::mem::replace(&mut self.has_tried_exclusion, true) {
            return None;
        }
        let mut proved = Proved::default();
        proved.attempt(self.task.system, Method::Division, exclude(self.task)).then(|| {
            proved.failures.push(Failure::NoZero { reach: Length(self.task.reach()) });
            Ending::Proved(proved)
        })
    }

    /// The ending when the passes have found no root, and no cluster that is set apart.
    fn last_resort(mut self) -> Ending {
        if let Some(cluster) = self.best.take_if(|best| best.has_zeros()) {
            return Ending::DoubtfulCluster(cluster);
        }
        if !self.explorer.is_on_curve()
            && let Some(ending) = self.no_zero(division::exclude)
        {
            return ending;
        }
        if self.explorer.seems_on_curve() {
            return Ending::Failed(Failure::OnCurve);
        }
        let nothing = Failure::NothingFound { reach: Length(self.task.reach()) };
        self.best.map_or(Ending::Failed(nothing), Ending::DoubtfulCluster)
    }
}
