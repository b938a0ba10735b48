//! The search in a system that is not polynomial, where a pole or a cut may be within reach.
//!
//! The search works on a Taylor polynomial, which means nothing beyond the nearest of them. So a
//! damped Newton's method first walks toward the zero with the system itself, and the search starts
//! from the first point of the walk whose polynomial reaches its end, and looks only that far.

use rug::Complex;

use super::proved::Proved;
use crate::input::point::Point;
use crate::kernel::number::{Balls, Embedding, Gaussian, Magnitude, Ring};
use crate::kernel::system::Program;
use crate::kernel::work;
use crate::search::Task;
use crate::search::numeric::factored::Factored;
use crate::search::numeric::floats::{Approximate, Floats, separation, to_exact};
use crate::search::provers::obstacle::Obstacle;

const FLOATS: Floats = Floats { precision: 192 };
/// The steps of a walk. One that leaves a pole only doubles its distance with each.
const STEPS: usize = 60;
/// How often a step may be halved.
const HALVINGS: i32 = 30;
/// A walk has arrived when a step is this many bits below its longest. At a multiple root it is slow.
const ARRIVAL: f64 = 10.0;
/// log₂ of how far within a box without obstacles a point must be, for a model there to be accurate.
const WELL_INSIDE: f64 = 4.0;
/// A walk that ends this many bits nearer to an obstacle than it began has been drawn into it.
const DRAWN_IN: f64 = 8.0;
/// The work of a search beside an obstacle, when Newton's method has found nothing to look for.
const FAINT_HOPE: u64 = 1_000_000_000;

/// The iterates of a damped Newton's method, and whether they have come to rest away from obstacles.
struct Walk {
    path: Vec<Vec<Complex>>,
    has_arrived: bool,
}

/// Runs `search` where its Taylor polynomial can be trusted.
pub fn prove(task: &Task, proved: &mut Proved, search: impl Fn(&Task, &mut Proved)) {
    let clearance = |point: &[Gaussian]| Obstacle::around(task.system, point, task.reach()).map(|near| near.clearance);
    let Some(room) = clearance(task.start) else { return search(task, proved) };
    let Walk { path, has_arrived } = walk(task);
    let end = &path[path.len() - 1];
    let room_at_end = clearance(&exact(end)).unwrap_or(task.reach());
    if has_arrived {
        let is_inside = |point: &&Vec<Complex>| separation(&FLOATS, point, end) < room_at_end - WELL_INSIDE;
        let start = path.iter().find(is_inside).unwrap_or(end);
        search_within(task, &exact(start).into(), room_at_end - 1.0, proved, search);
    } else if room_at_end > room - DRAWN_IN && !is_plainly_empty(task, room - 1.0) {
        let mut nearer = Proved::default();
        if work::within(FAINT_HOPE, || search_within(task, task.start, room - 1.0, &mut nearer, search)).is_some() {
            *proved = nearer;
        }
    }
}

/// Whether the enclosure of some equation misses 0 within 2^`radius` of the start.
fn is_plainly_empty(task: &Task, radius: f64) -> bool {
    let balls = Balls { precision: FLOATS.precision };
    let region: Vec<_> =
        task.start.iter().map(|z| balls.uncertain(z, Magnitude::power_of_two(radius as i64))).collect();
    let values = Program::new(task.system, &balls).evaluate(&region);
    values.is_some_and(|values| values.iter().any(|value| !value.lower().is_zero()))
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

/// Walks from the start of a square system, as long as it can within reach.
fn walk(task: &Task) -> Walk {
    let program = Program::new(task.system, &FLOATS);
    let mut path = vec![task.start.iter().map(|z| FLOATS.number(z)).collect::<Vec<_>>()];
    let mut longest = f64::NEG_INFINITY;
    while task.system.is_square() && path.len() <= STEPS {
        let point = &path[path.len() - 1];
        let Some((length, next)) = step(&program, point, |next| separation(&FLOATS, next, &path[0]) <= task.reach())
        else {
            break;
        };
        let is_clear =
            || Obstacle::within(task.system, &exact(point), length.max(longest - 64.0) + 2.0 * WELL_INSIDE).is_none();
        if length < longest - ARRIVAL && is_clear() {
            return Walk { path, has_arrived: true };
        }
        let Some(next) = next else { break };
        longest = longest.max(separation(&FLOATS, &next, point));
        path.push(next);
    }
    Walk { path, has_arrived: false }
}

/// log₂ of the length of Newton's step, and where it leads once it has been halved until it is
/// allowed and brings the point nearer, as the same Jacobian measures it.
fn step(
    program: &Program<Floats>,
    point: &[Complex],
    is_allowed: impl Fn(&[Complex]) -> bool,
) -> Option<(f64, Option<Vec<Complex>>)> {
    let (ring, values) = (program.ring, program.node_values(point)?);
    let mut jacobian = Factored::new(ring, program.jacobian(&values)?)?;
    let step = jacobian.solve(program.outputs(&values).into_iter().enumerate().collect());
    let length = ring.norm(step.iter().map(|entry| &entry.1));
    let next = (0..HALVINGS).find_map(|halvings| {
        let mut next = point.to_vec();
        step.iter().for_each(|(k, change)| next[*k] = ring.sub(&next[*k], &ring.shifted(change, -halvings)));
        is_allowed(&next).then_some(())?;
        let second = jacobian.solve(program.evaluate(&next)?.into_iter().enumerate().collect());
        (ring.norm(second.iter().map(|entry| &entry.1)) < length).then_some(next)
    });
    Some((length, next))
}
