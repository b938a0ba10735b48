//! The iteration: which method takes each step, in what precision, and when to stop.

use std::f64::consts::{LOG2_10, LOG10_2};

use rug::Complex;

use super::breadth_one::BreadthOne;
use super::target::{Target, prove_radius};
use super::{Iteration, Rule, Size};
use crate::analysis::structure::Place;
use crate::analysis::structure::site::Site;
use crate::kernel::certificate::{Decimal, decimal_point, exact_point};
use crate::kernel::check::distance_up;
use crate::kernel::limits;
use crate::kernel::number::{Direction, Embedding, Magnitude, ten_to};
use crate::kernel::system::Program;
use crate::search::numeric::floats::{Approximate, Floats, separation, to_exact};
use crate::search::numeric::polynomial_model::polynomial_model;
use crate::search::structure::singular_newton::SquareSystem;

const MOST_ITERATIONS: usize = 60;
/// Bits beyond those that a step can make correct. They double whenever rounding stalls the iteration.
const GUARD: u32 = 128;

#[derive(Clone, Copy)]
enum Stepper<'a> {
    /// Li and Zhi's method, after this many of Schröder's steps.
    BreadthOne(&'a BreadthOne, usize),
    Deflated(&'a SquareSystem),
}

/// How much is asked of the steps, until they have arrived at the target.
#[derive(Clone, Copy, PartialEq)]
enum Pace {
    /// Each divides the distance by at least 4.
    Quadratic,
    /// None goes much farther away than the start.
    Any,
}

/// The table so far, and whether it starts from the search's point instead of the user's.
#[derive(Default)]
pub struct Table {
    pub iterations: Vec<Iteration>,
    pub is_restarted: bool,
}

struct Run<'a> {
    site: &'a Site<'a>,
    target: &'a Target<'a>,
    /// log₂ of the step at which to stop.
    goal: f64,
}

impl Run<'_> {
    /// Iterates from `point` until a step is below the goal. None if it goes astray or is too slow.
    fn converge(
        &self,
        stepper: Stepper,
        pace: Pace,
        start: &[Complex],
        rows: &mut Vec<Iteration>,
    ) -> Option<Vec<Complex>> {
        let (system, target) = (self.site.task.system, self.target);
        let scale = target.floats.norm(&target.point).max(0.0);
        let (mut point, mut guard, mut distance) = (start.to_vec(), GUARD, target.distance);
        let mut wanted = (2.0 * (scale - distance)).max(2.0 * f64::from(self.site.written_bits()));
        rows.clear();
        while rows.len() < MOST_ITERATIONS {
            let (rule, extra) = match stepper {
                Stepper::BreadthOne(_, approaches) if rows.len() < approaches => {
                    (Rule::Schroeder, target.multiplicity() as f64 * (scale - distance + 4.0).clamp(4.0, 200.0))
                }
                Stepper::BreadthOne(..) => (Rule::LiZhi, 0.0),
                Stepper::Deflated(_) if target.multiplicity() == 1 => (Rule::Newton, 0.0),
                Stepper::Deflated(_) => (Rule::Deflated, 0.0),
            };
            let bits = wanted.min(scale - self.goal) + extra;
            let floats = Floats { precision: (bits as u32 + guard).min(limits::PRECISION) };
            let before: Vec<_> = point.iter().map(|x| floats.import(x)).collect();
            let model = polynomial_model(system, &floats, &before, target.hilbert_function.len() as u32 + 3)?;
            let program = Program::new(&model, &floats);
            let residual = floats.norm(&program.evaluate(&before)?);
            point.clone_from(&before);
            match stepper {
                Stepper::BreadthOne(method, _) if rule == Rule::Schroeder => method.approach(&program, &mut point)?,
                Stepper::BreadthOne(method, _) => method.iterate(&program, &mut point)?,
                Stepper::Deflated(method) => method.iterate(&program, &mut point)?,
            }
            let step = separation(&floats, &point, &before);
            let has_stalled = rows.last().is_some_and(|last| step * LOG10_2 > last.step.log10 - 0.3);
            let [residual, step_size] = [residual, step].map(|size| Size { log10: size * LOG10_2 });
            rows.push(Iteration { rule, precision: floats.precision, residual, step: step_size });

            let allowed = if pace == Pace::Quadratic { distance - 2.0 } else { target.distance + 4.0 };
            distance = separation(&target.floats, &point, &target.point);
            if distance > allowed.max(target.blur).max(self.goal) {
                return None;
            }
            if step <= self.goal && bits >= scale - self.goal && (distance <= target.blur.max(self.goal)) {
                return Some(point);
            }
            if has_stalled && distance <= target.blur && step > self.goal {
                guard = (2 * guard).min(32 * GUARD);
            }
            // The error is now about the square of this step, and the next step squares it again.
            wanted = wanted.max(4.0 * (scale - step));
        }
        None
    }

    /// Tries the methods from the user's point, the cheapest first, and then from the search's.
    fn refine(&self, table: &mut Table) -> Option<Vec<Complex>> {
        let floats = Floats { precision: 2 * self.site.written_bits() + self.target.floats.precision };
        let start: Vec<_> = self.site.task.start.iter().map(|z| floats.number(z)).collect();
        let rows = &mut table.iterations;
        let breadth_one = self.target.breadth_one();
        let special =
            || breadth_one.iter().flat_map(|method| (0..4).map(move |count| Stepper::BreadthOne(method, count)));
        if let Some(point) = special().find_map(|stepper| self.converge(stepper, Pace::Quadratic, &start, rows)) {
            return Some(point);
        }
        let deflated = self.target.deflated();
        let general = || deflated.iter().map(Stepper::Deflated);
        let patient = special().take(1).chain(general()).map(|stepper| (stepper, Pace::Any));
        let mut attempts = general().map(|stepper| (stepper, Pace::Quadratic)).chain(patient);
        if let Some(point) = attempts.find_map(|(stepper, pace)| self.converge(stepper, pace, &start, rows)) {
            return Some(point);
        }
        table.is_restarted = true;
        special()
            .take(1)
            .chain(general())
            .find_map(|stepper| self.converge(stepper, Pace::Any, &self.target.point, rows))
    }
}

/// Refines the site's point to `digits`, and proves them if the root is proved.
pub fn refine_site(site: &Site, digits: u32, place: &mut Place, table: &mut Table) -> Result<(), String> {
    let target = Target::new(site, place)?;
    // The centre tells the root from its neighbours, however few digits are asked for.
    let resolved = place.radius.as_ref().filter(|radius| !radius.is_zero() && radius.value() < ten_to(-24));
    let digits = resolved.map_or(digits, |radius| {
        digits.max((-Magnitude::above(&radius.value()).approx_log2() * LOG10_2).ceil() as u32)
    });
    let run = Run { site, target: &target, goal: -f64::from(digits) * LOG2_10 };
    let Some(point) = run.refine(table) else {
        *table = Table::default();
        return Err("Newton's method does not converge here: give the point more digits".to_owned());
    };
    let center = decimal_point(&point.iter().map(to_exact).collect::<Vec<_>>(), i64::from(digits) + 1);
    let old_center = std::mem::replace(&mut place.center, center);
    let Some(old_radius) = &place.radius else { return Ok(()) };
    let moved = distance_up(&exact_point(&old_center), &exact_point(&place.center));
    let radius = Decimal::rounded(&(moved.to_rational() + old_radius.value()), 2, Direction::Up);
    let mut is_sharp = radius.value() <= ten_to(-i64::from(digits));
    place.radius = Some(radius);
    if let Some(radius) = (!is_sharp).then(|| prove_radius(site, place, &place.center, digits)).flatten() {
        is_sharp = radius.value() <= ten_to(-i64::from(digits));
        place.radius = Some(radius);
    }
    if is_sharp {
        Ok(())
    } else if place.uncertain {
        Err("the uncertain constants do not fix the root to that many digits".into())
    } else {
        Err("the digits beyond the radius are numerical: the checker did not prove them".into())
    }
}
