//! Simple roots in doubles, which is how nearly every point of a long list is found.

use num_complex::Complex64;
use rug::Complex;

use super::SimpleRoot;
use super::linearization::{Linearization, difference, is_meant, rounding};
use crate::kernel::certificate::{Decimal, Krawczyk, Number, Proof};
use crate::kernel::number::{CompensatedDiscs, DenseInverse, ten_to};
use crate::kernel::system::Program;
use crate::search::numeric::corrected::{Corrected, CorrectedDoubles};
use crate::search::numeric::floats::{Approximate, Doubles};
use crate::search::{Draft, Task, places_for};

/// A simple root to about twice double precision: `point − step`.
#[derive(Debug)]
pub struct RoughRoot {
    point: Vec<Complex64>,
    step: Vec<Complex64>,
    /// log₂ of about the error.
    error: f64,
}

impl RoughRoot {
    /// The first draft of [`SimpleRoot::prove`], made without multiprecision. None unless the root
    /// is of ordinary size, and plainly real or plainly not.
    pub fn draft(&self, task: &Task) -> Option<Draft> {
        /// The highest power of ten that is a double.
        const MOST_PLACES: i64 = 22;
        let radius = task.accuracy_at(Doubles.norm(&self.point));
        let imaginary = self.point.iter().zip(&self.step).map(|(x, change)| (x.im - change.im).abs());
        let imaginary = imaginary.fold(0.0, f64::max).log2();
        let is_real = task.system.is_real() && imaginary < self.error + 1.0;
        let is_plain = !(self.error + 1.0..radius + 1.0).contains(&imaginary) && radius > self.error + 8.0;
        let places = Some(places_for(radius) + 1).filter(|places| is_plain && (0..=MOST_PLACES).contains(places))?;
        let scale = 10u128.pow(places as u32) as f64;
        let round = |x: f64, change: f64| {
            let (product, whole) = (x * scale, (x * scale).round());
            let rest = (product - whole) + x.mul_add(scale, -product) - change * scale;
            (whole.abs() < 9e18).then(|| Decimal::of_word(whole as i64 + rest.round() as i64, -places))
        };
        let mut center = Vec::with_capacity(self.point.len());
        for (x, change) in self.point.iter().zip(&self.step) {
            center.push([round(x.re, change.re)?, if is_real { round(0.0, 0.0) } else { round(x.im, change.im) }?]);
        }
        let proof = Krawczyk { radius: Number(ten_to(1 - places)), precision: CompensatedDiscs::PRECISION };
        Some(Draft { center, proof: Proof::Krawczyk(proof) })
    }
}

impl From<RoughRoot> for SimpleRoot {
    fn from(RoughRoot { point, step, error }: RoughRoot) -> Self {
        let precision = CompensatedDiscs::PRECISION;
        let exact =
            |(x, change): (&Complex64, &Complex64)| Complex::with_val(precision, (x.re, x.im)) - Doubles.export(change);
        Self { point: point.iter().zip(&step).map(exact).collect(), precision, error }
    }
}

/// Beyond this, a factorization that is used a few times is quicker than an inverse.
const MOST_DENSE_VARIABLES: usize = 50;

/// The inverse of a Jacobian.
enum Solver {
    Dense(DenseInverse),
    Sparse(Linearization<Doubles>),
}

impl Solver {
    fn new(program: &Program<Doubles>, point: &[Complex64]) -> Option<Self> {
        if point.len() > MOST_DENSE_VARIABLES {
            return Some(Self::Sparse(Linearization::new(program, point)?.0));
        }
        DenseInverse::new(&program.jacobian(&program.node_values(point)?)?, |z| (z.re, z.im)).map(Self::Dense)
    }

    fn solve(&mut self, values: impl Iterator<Item = Complex64>) -> Vec<Complex64> {
        match self {
            Self::Dense(inverse) => {
                inverse.times(values.map(|z| (z.re, z.im))).map(|(re, im)| Complex64::new(re, im)).collect()
            }
            Self::Sparse(linearization) => linearization.solve(values.collect()),
        }
    }
}

/// Newton's method in doubles, with residuals of twice their precision. The error is log₂ of the last step.
pub fn find(task: &Task) -> Result<RoughRoot, f64> {
    let system = task.system;
    let constants = system.compensated().constants.iter().map(Corrected::from).collect();
    let corrected = Program { system, ring: &CorrectedDoubles, constants };
    let program =
        Program { system, ring: &Doubles, constants: corrected.constants.iter().map(Corrected::value).collect() };
    let step_at = |point: &[Complex64], solver: &mut Solver| {
        let values = corrected.node_values(&Vec::from_iter(point.iter().map(|&z| z.into())))?;
        Some(solver.solve(system.outputs().iter().map(|&node| values[node].value())))
    };
    let start = task.start.doubles();
    let (mut point, mut previous, mut kept) = (start.clone(), f64::INFINITY, None);
    // Solvers leave such traces at real roots, and products of real numbers are quicker.
    if system.is_real() && point.iter().all(|z| z.im.abs() <= f64::EPSILON * z.re.abs()) {
        point.iter_mut().for_each(|z| z.im = 0.0);
    }
    loop {
        let is_fresh = kept.is_none();
        let mut solver = kept.take().or_else(|| Solver::new(&program, &point)).ok_or(f64::NEG_INFINITY)?;
        let step = step_at(&point, &mut solver).ok_or(f64::NEG_INFINITY)?;
        let (size, floor) = (Doubles.norm(&step), rounding(&Doubles, &point));
        // What so short a step leaves is far below the rounding, unless the root is ill-conditioned.
        if size < floor + if is_fresh { 16.0 } else { 6.0 } {
            // Mostly the system is linear even at a distance that plain doubles resolve, which is quicker to see.
            let plain_step = |x: &[Complex64]| Some(solver.solve(program.evaluate(x)?.into_iter()));
            let is_meant = is_meant(&Doubles, task, [&start, &point], floor + 20.0, plain_step)
                || is_meant(&Doubles, task, [&start, &point], size.max(floor), |x| step_at(x, &mut solver));
            return is_meant.then_some(RoughRoot { point, step, error: floor - 10.0 }).ok_or(floor);
        }
        if size < previous - 2.5 {
            // So short a step hardly changes the Jacobian.
            kept = (size < floor + 26.0 && size < previous - 12.0).then_some(solver);
            (point, previous) = (difference(&Doubles, &point, &step), size);
        } else if is_fresh {
            return Err(size);
        }
    }
}
