//! Simple roots of square systems: Newton's method, and `krawczyk` proofs.

mod linearization;
mod rough;

use rug::ops::Pow;
use rug::{Complex, Float};

use self::linearization::{Linearization, is_meant, rounding};
use self::rough::RoughRoot;
use crate::kernel::certificate::{Decimal, Krawczyk, Number, Proof};
use crate::kernel::limits;
use crate::kernel::number::{CompensatedDiscs, Embedding, ten_to};
use crate::kernel::system::Program;
use crate::search::numeric::floats::{Approximate, Floats, from_rug};
use crate::search::{Draft, Task, places_for};

/// A simple root as Newton's method leaves it.
#[derive(Clone, Debug)]
pub struct SimpleRoot {
    pub point: Vec<Complex>,
    pub precision: u32,
    /// log₂ of the last step, which is about the error.
    pub error: f64,
}

/// Iterates until the steps stop shrinking fast. Returns log₂ of the last step, or of the rounding
/// error if that is more, with its Jacobian.
fn newton(program: &Program<Floats>, point: &mut [Complex]) -> Option<(f64, Linearization<Floats>)> {
    let mut previous = f64::INFINITY;
    loop {
        let (mut jacobian, values) = Linearization::new(program, point)?;
        let step = jacobian.solve(values);
        let (size, floor) = (program.ring.norm(&step), rounding(program.ring, point));
        point.iter_mut().zip(&step).for_each(|(x, change)| *x -= change);
        if size < floor + 6.0 || size >= previous - 2.5 {
            return Some((size.max(floor), jacobian)).filter(|_| size < f64::INFINITY);
        }
        previous = size;
    }
}

/// What Newton's method has found.
#[derive(Debug)]
pub enum Found {
    Rough(RoughRoot),
    Precise(SimpleRoot),
}

impl From<Found> for SimpleRoot {
    fn from(found: Found) -> Self {
        match found {
            Found::Rough(root) => root.into(),
            Found::Precise(root) => root,
        }
    }
}

fn find_precisely(task: &Task) -> Option<SimpleRoot> {
    let floats = Floats { precision: 256 };
    let program = Program::new(task.system, &floats);
    let start: Vec<_> = task.start.iter().map(|z| floats.number(z)).collect();
    let mut point = start.clone();
    let (error, mut jacobian) = newton(&program, &mut point).filter(|(error, _)| *error < task.scale() - 128.0)?;
    is_meant(&floats, task, [&start, &point], error, |x| Some(jacobian.solve(program.evaluate(x)?)))
        .then_some(SimpleRoot { point, precision: floats.precision, error })
}

/// The simple root that the start plainly stands for, if there is one.
pub fn find(task: &Task) -> Option<Found> {
    match rough::find(task) {
        Ok(root) => Some(Found::Rough(root)),
        // Steps this small may be rounding errors.
        Err(step) if step < task.scale() - 18.0 => find_precisely(task).map(Found::Precise),
        Err(_) => None,
    }
}

impl SimpleRoot {
    /// A box of radius about 2^`radius`, whose centre is real if the root seems to be.
    fn draft(&self, task: &Task, radius: f64) -> Draft {
        let is_real = task.system.is_real() && self.imaginary_size() < self.error + 2.0;
        let places = places_for(radius);
        let scale = Float::with_val(self.precision + 16, 10).pow(places + 1);
        let round = |x: &Float| {
            let digits = Float::with_val(scale.prec(), x * &scale).to_integer().unwrap_or_default();
            Decimal::new((from_rug(&digits), -places - 1))
        };
        let imaginary = |z: &Complex| if is_real { Decimal::new((0.into(), 0)) } else { round(z.imag()) };
        let proof = Krawczyk { radius: Number(ten_to(-places)), precision: self.precision };
        Draft {
            center: self.point.iter().map(|z| [round(z.real()), imaginary(z)]).collect(),
            proof: Proof::Krawczyk(proof),
        }
    }

    /// log₂ of the root's size; −∞ if it seems to be the origin.
    fn size(&mut self, task: &Task) -> Option<f64> {
        /// Enough to tell any root that doubles could hold from the origin.
        const TINY_PRECISION: u32 = 1200;
        /// The bits above its error that show a size to be no rounding error.
        const SIGNIFICANT: f64 = 56.0;
        let size = |root: &Self| Floats { precision: root.precision }.norm(&root.point);
        if size(self).is_finite() && size(self) < self.error.min(0.0) + SIGNIFICANT && size(self) < -SIGNIFICANT / 2.0 {
            self.sharpen(task, TINY_PRECISION)?;
            let least = self.error.max(-f64::from(TINY_PRECISION)) + SIGNIFICANT;
            return Some(if size(self) > least { size(self) } else { f64::NEG_INFINITY });
        }
        Some(size(self))
    }

    fn imaginary_size(&self) -> f64 {
        self.point.iter().filter_map(|z| z.imag().get_exp()).max().map_or(f64::NEG_INFINITY, f64::from)
    }

    /// Offers proofs of rising precision until one is accepted.
    pub fn prove<T, E>(mut self, task: &Task, mut accept: impl FnMut(Draft) -> Result<T, E>) -> Option<Result<T, E>> {
        let mut outcome = None;
        let mut radius = task.accuracy_at(self.size(task)?);
        let is_real_or_not = !(self.error + 2.0..radius + 1.0).contains(&self.imaginary_size());
        if self.precision == CompensatedDiscs::PRECISION && radius > self.error + 8.0 && is_real_or_not {
            match accept(self.draft(task, radius)) {
                Ok(accepted) => return Some(Ok(accepted)),
                refused => outcome = Some(refused),
            }
        }
        for _ in 0..5 {
            let bits = ((task.scale() - radius).max(0.0) * if outcome.is_some() { 2.0 } else { 1.0 }) as u32 + 128;
            self.sharpen(task, bits.min(limits::PRECISION))?;
            if self.imaginary_size() > self.error + 2.0 {
                radius = radius.min(self.imaginary_size() - 8.0).max(self.error + 16.0);
            }
            match accept(self.draft(task, radius)) {
                Ok(accepted) => return Some(Ok(accepted)),
                refused => outcome = Some(refused),
            }
            radius -= (task.scale() - radius).clamp(32.0, 512.0);
        }
        outcome
    }

    /// Newton's method in precisions that double up to this one.
    pub fn sharpen(&mut self, task: &Task, precision: u32) -> Option<()> {
        if precision > 4 * self.precision {
            self.sharpen(task, precision / 2 + 8)?;
        }
        let floats = Floats { precision: precision.max(self.precision) };
        self.point = self.point.iter().map(|x| floats.import(x)).collect();
        (self.error, _) = newton(&Program::new(task.system, &floats), &mut self.point)?;
        self.precision = floats.precision;
        Some(())
    }
}
