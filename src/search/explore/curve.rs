//! Evidence that a point lies on a curve or surface of zeros: nearby hyperplanes all meet it.

use rug::Complex;

use super::descent::{Descent, Step, if_affordable};
use crate::kernel::number::{Embedding, Ring};
use crate::kernel::system::{Program, System};
use crate::search::numeric::floats::{Approximate, Floats, separation};
use crate::search::{Task, phase};

/// How a zero on a hyperplane is looked for.
#[derive(Clone, Copy)]
struct Test {
    floats: Floats,
    /// log₂ of the residual that counts as zero.
    zero: f64,
    /// The steps in a row that may fail to halve the residual.
    patience: usize,
    /// The hyperplanes that are tried. Where curves cross, about every second ends in a false minimum.
    hyperplanes: usize,
}

/// The equations can be very small near an isolated root of great depth, but not this small.
const STRICT: Test = Test { floats: Floats { precision: 768 }, zero: -600.0, patience: 20, hyperplanes: 4 };
/// Enough to tell where a curve runs, but not that there is one.
const ROUGH: Test = Test { floats: Floats { precision: 448 }, zero: -100.0, patience: 8, hyperplanes: 8 };
/// log₂ of the distances of the strict test's hyperplanes, as shares of the reach.
const OFFSETS: [f64; 2] = [-2.0, -7.0];
/// log₂ of how much farther away than its hyperplane a zero may be.
const SLANT: f64 = 5.0;
/// log₂ of the least distance of a hyperplane, as a share of the point's size. It is below the
/// error of a solver that works in doubles.
const NEAREST: f64 = -60.0;
/// log₂ of the share of a hyperplane's distance below which idle steps show a false minimum.
const AT_REST: f64 = -12.0;
/// The most steps to the nearest zeros.
const MOST_STEPS: usize = 40;

const WORK: u64 = 3_000_000_000;
/// The work of the early test, which every root pays for that the first passes miss.
const EARLY_WORK: u64 = 600_000_000;

/// Whether there are zeros on hyperplanes at two distances from `point`, well within 2^`reach`.
pub fn lies_on_curve(system: &System, point: &[Complex], reach: f64) -> bool {
    let is_met = || OFFSETS.iter().all(|offset| meets_hyperplane(system, point, reach + offset, STRICT));
    if_affordable(system, WORK, is_met).unwrap_or(false)
}

/// Whether the zeros nearest to the start are those of a curve. Unlike [`lies_on_curve`], this is
/// false at an isolated root that a curve only passes by, so it can be asked before a search.
pub fn curve_is_nearest(task: &Task) -> bool {
    let test = || {
        let (zero, distance) = nearest_zero(task)?;
        Some(passes_within(task, &zero, distance - 1.0) && lies_on_curve(task.system, &zero, task.reach()))
    };
    if_affordable(task.system, EARLY_WORK, test).flatten().unwrap_or(false)
}

/// Whether a curve, if there is one at all, seems to pass within 2^`distance` of `point`.
pub fn passes_within(task: &Task, point: &[Complex], distance: f64) -> bool {
    meets_hyperplane(task.system, point, (distance - SLANT).max(task.scale() + NEAREST), ROUGH)
}

/// Where descent from the start comes to rest within reach, and log₂ of how far that is.
fn nearest_zero(task: &Task) -> Option<(Vec<Complex>, f64)> {
    let floats = ROUGH.floats;
    let program = Program::new(task.system, &floats);
    let start: Vec<_> = task.start.iter().map(|z| floats.number(z)).collect();
    let mut descent = Descent::new(&program, start.clone(), vec![task.reach(); start.len()]);
    for _ in 0..MOST_STEPS {
        let step = descent.damped_step()?;
        let distance = separation(&floats, &descent.point, &start);
        (distance < task.reach()).then_some(())?;
        if step.length < (distance - 2.0 * SLANT - 2.0).max(task.scale() + NEAREST - SLANT) {
            return Some((descent.point, distance));
        }
    }
    None
}

/// Whether some hyperplane at 2^`offset` from `origin` has a zero near there.
fn meets_hyperplane(system: &System, origin: &[Complex], offset: f64, test: Test) -> bool {
    let program = Program::new(system, &test.floats);
    let origin: Vec<_> = origin.iter().map(|x| test.floats.import(x)).collect();
    (1..=test.hyperplanes).any(|seed| {
        zero_on_hyperplane(&program, &origin, offset, seed, test)
            .is_some_and(|zero| separation(&test.floats, &zero, &origin) < offset + SLANT)
    })
}

fn zero_on_hyperplane(
    program: &Program<Floats>,
    origin: &[Complex],
    offset: f64,
    seed: usize,
    test: Test,
) -> Option<Vec<Complex>> {
    let (ring, n) = (program.ring, origin.len());
    let unit = ring.of_size(offset);
    let normal: Vec<_> = (0..n).map(|k| ring.double(phase(seed * n + k) / (n as f64).sqrt())).collect();
    let start = (0..n).map(|k| ring.add(&origin[k], &ring.mul(&unit, &ring.conjugate(&normal[k])))).collect();
    let mut descent = Descent::new(program, start, vec![offset; n]).in_hyperplane(normal);
    let (mut best, mut idle) = (f64::INFINITY, 0);
    while idle < test.patience {
        let before = descent.point.clone();
        let Step { residual, length } = descent.damped_step()?;
        if residual < test.zero {
            return Some(before);
        }
        (best, idle) = if residual < best - 1.0 { (residual, 0) } else { (best, idle + 1) };
        if idle > 2 && length < offset + AT_REST {
            break;
        }
    }
    None
}
