//! Points of a list that lie together, as the ends of the paths to one multiple root do.

use num_complex::Complex64;

use super::proved::Proved;
use crate::kernel::certificate::exact_point;
use crate::kernel::check::{ClaimKind, distance_up};
use crate::kernel::number::Magnitude;
use crate::search::{Task, phase};

/// log₂ of the share of the reach within which two points may well stand for the same zeros.
const TOGETHER: f64 = -4.0;
/// log₂ of how much farther from its zeros than its leader a point may be. The rule for what a
/// point stands for is no sharper than that.
const ALIKE: f64 = 1.0;

/// For each task, the place of the one that is searched for it first: itself, or a point close by.
pub fn leaders(tasks: &[Task]) -> Vec<usize> {
    let points: Vec<_> = tasks.iter().map(|task| task.start.doubles()).collect();
    // Points that are close have close shadows on a line, so a sweep along it meets all such pairs.
    let shadow = |point: &Vec<Complex64>| {
        point.iter().enumerate().map(|(k, z)| (z * phase(k)).re).sum::<f64>() / point.len() as f64
    };
    let mut order: Vec<_> = points.iter().map(shadow).zip(0..).collect();
    order.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (mut leaders, mut open): (Vec<_>, Vec<(f64, usize)>) = ((0..tasks.len()).collect(), Vec::new());
    for (position, i) in order {
        let radius = (tasks[i].reach() + TOGETHER).exp2();
        let is_close = |j: usize| points[i].iter().zip(&points[j]).all(|(a, b)| (a - b).norm() < radius);
        let mut recent = open.iter().rev().take_while(|(other, _)| position - other < radius);
        match recent.find(|(_, j)| is_close(*j)) {
            Some(&(_, j)) => leaders[i] = j,
            None => open.push((position, i)),
        }
    }
    leaders
}

/// Whether a point stands for what was proved of its leader, so that it needs no search of its own.
pub fn shares_result(task: &Task, leader: &Task, proved: &Proved) -> bool {
    let Some(checked) = proved.checked.as_ref().filter(|_| task.system.ranges().is_empty()) else { return false };
    let center = exact_point(checked.center());
    let [own, other] = [task, leader].map(|task| distance_up(&center, task.start).approx_log2());
    if proved.claims().iter().any(|claim| claim.kind() == ClaimKind::Root) {
        return own < (other + ALIKE).min(task.reach());
    }
    // Nearer to one zero of a cluster than to the others, a point may stand for that one alone. The
    // cluster's zeros are in its inner box, so that takes a point within twice its radius.
    let Some(claim) = proved.claims().iter().find(|claim| claim.count().is_some_and(|count| *count.start() > 0)) else {
        return false;
    };
    let inner = claim.inner_radius().map_or(f64::INFINITY, |radius| Magnitude::above(&radius.value()).approx_log2());
    inner + 1.0 < own && own < (other + ALIKE).min(task.reach())
}
