//! The search in a system that is not polynomial, where a pole or a cut may be within reach.
//!
//! The search works on a Taylor polynomial, which means nothing beyond the nearest of them. So it
//! looks only that far. If it finds no zero, a damped Newton's method walks on with the system itself,
//! and the search is repeated from the first point of the walk whose polynomial reaches its end.

use rug::Complex;

use super::proved::Proved;
use crate::input::problem::Point;
use crate::kernel::algebra::{Column, Elimination};
use crate::kernel::number::{Embedding, Gaussian, Magnitude, Ring};
use crate::kernel::system::Program;
use crate::search::Task;
use crate::search::numeric::floats::{Approximate, Floats, separation, to_exact};
use crate::search::provers::obstacle::Obstacle;

const FLOATS: Floats = Floats { precision: 192 };
/// The steps of a walk. One that leaves a pole only doubles its distance with each.
const STEPS: usize = 100;
/// How often a step may be halved.
const HALVINGS: i32 = 30;
/// A walk has arrived when a step is this many bits below its longest. At a multiple root it is slow.
const ARRIVAL: f64 = 16.0;
/// log₂ of how far within the clear box around its end a walk must be, for a model there to be accurate.
const WELL_INSIDE: f64 = 4.0;

/// Runs `search` where its Taylor polynomial can be trusted.
pub fn prove(task: &Task, proved: &mut Proved, search: impl Fn(&Task, &mut Proved)) {
    match Obstacle::around(task.system, task.start, task.reach()) {
        None => search(task, proved),
        Some(obstacle) => search_within(task, task.start, obstacle.clearance, proved, &search),
    }
    if !proved.claims().is_empty() || proved.is_on_curve {
        return;
    }
    let Some(path) = walk(task) else { return };
    let end = &path[path.len() - 1];
    let clearance =
        Obstacle::around(task.system, &exact(end), task.reach()).map_or(task.reach(), |near| near.clearance);
    let first = path.iter().position(|point| separation(&FLOATS, point, end) < clearance - WELL_INSIDE);
    if let Some(first) = first.filter(|first| *first > 0) {
        let mut second = Proved::default();
        search_within(task, &exact(&path[first]).into(), clearance, &mut second, &search);
        if !second.claims().is_empty() {
            *proved = second;
        }
    }
}

/// Searches with a smaller reach. That there is no zero within it is no answer, and is dropped.
fn search_within(task: &Task, start: &Point, reach: f64, proved: &mut Proved, search: impl Fn(&Task, &mut Proved)) {
    if !reach.exp2().is_normal() {
        return;
    }
    let mut options = task.options.clone();
    options.reach = Some(reach.exp2());
    let mut nearer = Proved::default();
    search(&Task::new(task.system, start, &options), &mut nearer);
    if nearer.claims().iter().all(|claim| claim.count().is_none_or(|count| *count.end() > 0)) {
        *proved = nearer;
    }
}

fn exact(point: &[Complex]) -> Vec<Gaussian> {
    point.iter().map(to_exact).collect()
}

/// The iterates of Newton's method on a square system, if they come to rest within reach. A step is
/// halved until it brings the point nearer, as the same Jacobian measures it.
fn walk(task: &Task) -> Option<Vec<Vec<Complex>>> {
    let (ring, program) = (&FLOATS, Program::new(task.system, &FLOATS));
    task.system.is_square().then_some(())?;
    let mut path = vec![task.start.iter().map(|z| ring.number(z)).collect::<Vec<_>>()];
    let mut longest = f64::NEG_INFINITY;
    for _ in 0..STEPS {
        let point = &path[path.len() - 1];
        let values = program.node_values(point)?;
        let mut columns = vec![Vec::new(); point.len()];
        for (j, row) in program.jacobian(&values)?.into_iter().enumerate() {
            row.into_iter().for_each(|(k, slope)| columns[k].push((j, slope)));
        }
        let size = |_, x: &Complex| Magnitude::power_of_two(ring.size(x).clamp(-1e9, 1e9) as i64);
        let mut factors = Elimination::factor(ring, columns, size)?;
        let mut solve =
            |values: Vec<Complex>| factors.solve(ring, &mut Column::new(values.into_iter().enumerate().collect()));
        let step = solve(program.outputs(&values));
        let length = ring.norm(step.iter().map(|entry| &entry.1));
        if length < longest - ARRIVAL {
            return Some(path);
        }
        let next = (0..HALVINGS).find_map(|halvings| {
            let mut next = point.clone();
            step.iter().for_each(|(k, change)| next[*k] = ring.sub(&next[*k], &ring.shifted(change, -halvings)));
            (separation(ring, &next, &path[0]) <= task.reach()).then_some(())?;
            (ring.norm(solve(program.evaluate(&next)?).iter().map(|entry| &entry.1)) < length).then_some(next)
        })?;
        longest = longest.max(separation(ring, &next, point));
        path.push(next);
    }
    None
}
