//! A cheap guess at whether a longer search around a point could find anything.

use rug::Complex;

use super::descent::{Descent, if_affordable};
use crate::kernel::number::{Embedding, Ring};
use crate::kernel::system::Program;
use crate::search::numeric::floats::{Approximate, Floats, separation};
use crate::search::{Task, phase};

/// Enough for Newton's method where doubles see a singular Jacobian.
const FLOATS: Floats = Floats { precision: 256 };
/// From within a cluster Newton's method jumps far away, and returns only by a fixed ratio each step.
const NEWTON_STEPS: usize = 24;
/// Damped steps have reached the floor of any valley after the first of these counts. If those up
/// to the second still divide the residual by 2^`FALL`, the valley leads to a zero.
const SETTLING_STEPS: usize = 8;
const DAMPED_STEPS: usize = 12;
const FALL: f64 = 2.0;
/// log₂ of a relative size that is as good as zero.
const NEGLIGIBLE: f64 = -80.0;
/// log₂ of the share of the reach below which a step shows that Newton's method is coming to rest.
const SHORT_STEP: f64 = -3.0;
/// log₂ of the least size of a point that may be on its way to infinity.
const LARGE: f64 = 4.0;
/// log₂ of the share of its size within reach below which an equation nearly vanishes.
const NEARLY_ZERO: f64 = -4.0;
/// About what all the steps cost in thirty variables.
const WORK: u64 = 600_000_000;

/// Whether simple descent from the start shows any sign of a zero within reach.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outlook {
    /// It does, or it was too costly to find out.
    Hopeful,
    /// It stalls, or leaves.
    Hopeless,
    /// It stalls or leaves, and the start is large and nearly a zero of the terms of highest
    /// degree, as the end of a diverging path is.
    AtInfinity,
}

impl Outlook {
    pub fn of(task: &Task) -> Self {
        let judge = || {
            let program = Program::new(task.system, &FLOATS);
            let start: Vec<_> = task.start.iter().map(|z| FLOATS.number(z)).collect();
            // Each coordinate is taken to be known relative to its own size, or to 1 if that is more.
            let approaches = |least: f64| {
                let unit = |x| FLOATS.size(x).max(least) + task.reach() - task.scale();
                damped_steps_approach(task, Descent::new(&program, start.clone(), start.iter().map(unit).collect()))
            };
            if newton_stays(task, &program, &start)? || approaches(task.scale() + NEGLIGIBLE)? || approaches(0.0)? {
                return Some(Self::Hopeful);
            }
            if task.scale() > LARGE && is_near_infinity(task, &program, &start)? {
                return Some(Self::AtInfinity);
            }
            Some(if is_nearly_zero(task, &program, &start)? { Self::Hopeful } else { Self::Hopeless })
        };
        if_affordable(task.system, WORK, judge).flatten().unwrap_or(Self::Hopeful)
    }
}

fn newton_stays(task: &Task, program: &Program<Floats>, start: &[Complex]) -> Option<bool> {
    let mut descent = Descent::new(program, start.to_vec(), vec![task.reach(); start.len()]);
    let mut is_within_reach = true;
    for _ in 0..NEWTON_STEPS {
        if descent.newton_step()?.length < task.reach() + SHORT_STEP && is_within_reach {
            return Some(true);
        }
        is_within_reach = separation(&FLOATS, &descent.point, start) < task.reach();
    }
    Some(is_within_reach)
}

/// Whether the residual goes on falling within reach. Near some multiple roots only damped steps
/// show that, since Newton's method is thrown far away.
fn damped_steps_approach(task: &Task, mut descent: Descent) -> Option<bool> {
    let (start, mut least) = (descent.point.clone(), [f64::INFINITY; 2]);
    for step in 0..DAMPED_STEPS {
        let stage = &mut least[usize::from(step >= SETTLING_STEPS)];
        *stage = stage.min(descent.damped_step()?.residual);
        if separation(&FLOATS, &descent.point, &start) > task.reach() {
            return Some(false);
        }
    }
    Some(least[1] < least[0] - FALL || least[0].min(least[1]) < NEGLIGIBLE)
}

/// Whether every equation is much smaller at the start than at the edge of the reach. That is so in
/// the middle of a cluster, where no derivative points to any of its zeros.
fn is_nearly_zero(task: &Task, program: &Program<Floats>, start: &[Complex]) -> Option<bool> {
    let reach = FLOATS.of_size(task.reach());
    let moved = |(k, x): (usize, &Complex)| FLOATS.add(x, &FLOATS.mul(&reach, &FLOATS.double(phase(k))));
    let edge: Vec<_> = start.iter().enumerate().map(moved).collect();
    let (here, there) = (program.evaluate(start)?, program.evaluate(&edge)?);
    Some(here.iter().zip(&there).all(|(a, b)| FLOATS.size(a) < FLOATS.size(b) + NEARLY_ZERO))
}

/// Whether most equations are much smaller at the start than at other points of its size. Some may
/// not be, since solvers stop refining a path that diverges.
fn is_near_infinity(task: &Task, program: &Program<Floats>, start: &[Complex]) -> Option<bool> {
    let size = FLOATS.of_size(task.scale());
    let other: Vec<_> = (0..start.len()).map(|k| FLOATS.mul(&size, &FLOATS.double(phase(k)))).collect();
    let (here, there) = (program.evaluate(start)?, program.evaluate(&other)?);
    // The terms of lower degree leave a share of about 1/size, which unequal coefficients blur.
    let share = -(task.scale() / 2.0).min(LARGE);
    let small = here.iter().zip(&there).filter(|(a, b)| FLOATS.size(a) < FLOATS.size(b) + share).count();
    Some(2 * small > here.len())
}
