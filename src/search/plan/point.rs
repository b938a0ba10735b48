//! The plan for one point: what is tried, in which order, and when the search ends.
//!
//! 1. Newton's method, since most points are simple roots, which it proves in microseconds.
//! 2. Passes of growing effort that look for a root or a cluster. After each, new clusters are
//!    counted, and the search ends with one that is set apart, or else with a root.
//! 3. After the first pass that finds neither, a proof that no zero is within reach.
//! 4. Before the long passes, a test for a curve, on which they would never end.
//! 5. If all passes fail, the best cluster that was counted, although it is not well set apart.
//!
//! Every budget counts work and not time, so the result is the same on every run.

use super::cluster::{Counted, note_missing_lower_bound};
use super::failure::{Failure, Length};
use super::methods::{prove_root, prove_simple};
pub use super::proved::Proved;
use crate::kernel::certificate::Method;
use crate::kernel::system::System;
use crate::search::Task;
use crate::search::explore::{Explorer, Root};
use crate::search::numeric::polynomial_model;
use crate::search::provers::{division, krawczyk};

/// Fills in `proved` step by step, so that an interruption keeps what has been accepted.
pub fn prove(task: &Task, proved: &mut Proved) {
    if prove_by_newton(task, proved) {
        return;
    }
    proved.failures.clear();
    let Some(model) = polynomial_model::near_start(task) else {
        return proved.failures.push(Failure::NoPolynomialModel);
    };
    match Search::new(task, &model).run() {
        Ending::Root(root) => prove_root(task, &model, &root, proved),
        Ending::Cluster(cluster) => cluster.prove(task, proved),
        Ending::DoubtfulCluster(cluster) => {
            cluster.prove(task, proved);
            note_missing_lower_bound(proved);
        }
        Ending::NoZero(exclusion) => *proved = exclusion,
        Ending::Failed(failure) => {
            proved.is_on_curve = matches!(failure, Failure::OnCurve);
            proved.failures.push(failure);
        }
    }
}

/// Proves the simple root that the point plainly stands for, unless the options ask for something else.
fn prove_by_newton(task: &Task, proved: &mut Proved) -> bool {
    let is_wanted =
        task.options.tolerance.is_none() && task.options.methods.iter().all(|method| *method == Method::Krawczyk);
    is_wanted && task.system.is_square() && krawczyk::find(task).is_some_and(|root| prove_simple(task, root, proved))
}

/// What the point turned out to stand for.
enum Ending {
    Root(Root),
    Cluster(Counted),
    /// The best there is, although it is not counted from below or not set apart.
    DoubtfulCluster(Counted),
    /// With the proof of it.
    NoZero(Proved),
    Failed(Failure),
}

/// The search around a point that is not plainly a simple root.
struct Search<'a> {
    task: &'a Task<'a>,
    /// The system if it is polynomial, and otherwise its Taylor polynomial at the point.
    model: &'a System,
    explorer: Explorer<'a>,
    /// For each of the explorer's clusters, whether it has had its turn to be counted.
    is_examined: Vec<bool>,
    /// Of those that were counted, the one that is best set apart.
    best: Option<Counted>,
    has_tried_exclusion: bool,
}

impl<'a> Search<'a> {
    fn new(task: &'a Task<'a>, model: &'a System) -> Self {
        let explorer = Explorer::new(task.with_system(model), task.system.is_polynomial());
        Self { task, model, explorer, is_examined: Vec::new(), best: None, has_tried_exclusion: false }
    }

    fn run(mut self) -> Ending {
        while self.explorer.advance() && !self.explorer.is_on_curve() {
            if self.explorer.is_blurred() && self.explorer.root().is_none() {
                // What looks like one cluster in this precision may come apart in the next.
                continue;
            }
            if let Some(ending) = self.cluster_set_apart().or_else(|| self.root()) {
                return ending;
            }
            if self.has_passable_cluster() && self.explorer.has_finished_quick_passes() {
                break;
            }
            if let Some(ending) = self.no_zero() {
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
            match Counted::new(self.task, self.model, estimate, root) {
                Some(counted) if counted.is_apart(self.task) => return Some(Ending::Cluster(counted)),
                Some(counted) => self.best = Some(Counted::better(self.best.take(), counted)),
                None => {}
            }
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

    /// A proof that no zero is within reach. It is tried only once.
    fn no_zero(&mut self) -> Option<Ending> {
        let methods = &self.task.options.methods;
        let is_allowed = methods.is_empty() || methods.contains(&Method::Division);
        if !is_allowed || std::mem::replace(&mut self.has_tried_exclusion, true) {
            return None;
        }
        let mut proved = Proved::default();
        proved.attempt(self.task.system, Method::Division, division::exclude(self.task)).then(|| {
            proved.failures.push(Failure::NoZero { reach: Length(self.task.reach()) });
            Ending::NoZero(proved)
        })
    }

    /// The ending when the passes have found no root, and no cluster that is set apart.
    fn last_resort(mut self) -> Ending {
        if let Some(cluster) = self.best.take_if(|best| best.has_zeros()) {
            return Ending::DoubtfulCluster(cluster);
        }
        if !self.explorer.is_on_curve()
            && let Some(ending) = self.no_zero()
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
