//! Proofs that there is no zero: one rule, for the monomial 1.

use std::f64::consts::LOG10_2;

use malachite::Rational;

use super::simple_zeros::newton;
use super::wide::{Expanded, UNKNOWNS};
use crate::kernel::certificate::{Number, Proof, decimal_point, exact_point};
use crate::kernel::number::{Direction, Embedding, Ring, round_digits};
use crate::kernel::work;
use crate::search::numeric::floats::{Approximate, Doubles, Floats, to_exact};
use crate::search::{Draft, Task};

/// The work that each precision may take.
const BUDGET: u64 = 1_500_000_000;
/// The work of all of them together, at a point that is not worth more.
const QUICK_BUDGET: u64 = 10_000_000;

const NO_RULE: &str = "no combination of the equations was found that stays away from zero; try a smaller --reach";

/// A proof that the system has no zero within the task's reach of its start.
pub fn exclude(task: &Task) -> Result<Draft, String> {
    if work::within(BUDGET / 4, || seems_occupied(task)) == Some(true) {
        return Err("Newton's method finds a zero within reach".to_owned());
    }
    find_rule(task)
}

/// The same, where it takes no more than a few milliseconds.
pub fn exclude_quickly(task: &Task) -> Result<Draft, String> {
    work::within(QUICK_BUDGET, || find_rule(task)).unwrap_or_else(|| Err(NO_RULE.to_owned()))
}

fn find_rule(task: &Task) -> Result<Draft, String> {
    let center = decimal_point(task.start, (17.0 - task.reach() * LOG10_2).ceil() as i64);
    let point = exact_point(&center);
    // The radius that is printed has three digits, and must still cover the reach.
    let reach = to_exact(&Floats { precision: 53 }.of_size(task.reach() + 1e-9)).real;
    let radius = Number(round_digits(&reach, 3, Direction::Up) * Rational::from_unsigneds(1001u32, 1000));
    let extra = 2 * (task.scale() - task.reach()).max(0.0) as u32;
    // Equations that are nearly consistent need multipliers so large that doubles cannot hold their sum.
    let attempt = |precision: u32, unknowns: f64| {
        let expanded = Expanded::new(task.system, &point, 2, precision + 64 + extra)?;
        let degrees = std::iter::successors(Some(0), |degree| Some(degree + 1 + degree / 4));
        let mut degrees = degrees.take_while(|degree| *degree == 0 || expanded.unknowns(*degree) <= unknowns);
        let rules = degrees.find_map(|degree| match precision {
            f64::MANTISSA_DIGITS => expanded.attempt(Doubles, &[], &radius, degree),
            _ => expanded.attempt(Floats { precision }, &[], &radius, degree),
        })?;
        Some(expanded.proof(&[], &rules))
    };
    let proof = [(f64::MANTISSA_DIGITS, 100.0), (256, 64.0), (f64::MANTISSA_DIGITS, UNKNOWNS), (1536, 48.0)]
        .into_iter()
        .find_map(|(precision, unknowns)| work::within(BUDGET, || attempt(precision, unknowns)).flatten())
        .ok_or(NO_RULE)?;
    Ok(Draft { center, proof: Proof::Division(Box::new(proof)) })
}

/// Whether Newton's method, on a square system, comes to rest within reach.
fn seems_occupied(task: &Task) -> bool {
    let floats = Floats { precision: 192 };
    let start: Vec<_> = task.start.iter().map(|z| floats.number(z)).collect();
    let rest = task.reach() - 16.0;
    task.system.is_square()
        && newton(task.system, floats, &[], &start, rest).is_some_and(|zero| {
            zero.iter().zip(&start).all(|(a, b)| floats.size(&floats.sub(a, b)) < task.reach() - 0.01)
        })
}
