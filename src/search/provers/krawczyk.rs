//! Simple roots of square systems: Newton's method, and `krawczyk` proofs.

use num_complex::Complex64;
use rug::ops::Pow;
use rug::{Complex, Float};

use crate::kernel::algebra::{Column, Elimination};
use crate::kernel::certificate::{Decimal, Krawczyk, Number, Proof};
use crate::kernel::limits;
use crate::kernel::number::{Compensated, CompensatedDiscs, Embedding, Ring, ten_to};
use crate::kernel::system::Program;
use crate::search::numeric::floats::{Approximate, Doubles, Floats, from_rug};
use crate::search::{Draft, Task, phase, places_for};

/// A factored Jacobian.
struct Linearization<R: Approximate> {
    ring: R,
    elimination: Elimination<R::Element>,
}

impl<R: Approximate> Linearization<R> {
    /// The Jacobian at `point`, and the equations' values there.
    fn new(program: &Program<R>, point: &[R::Element]) -> Option<(Self, Vec<R::Element>)> {
        let (ring, values) = (*program.ring, program.node_values(point)?);
        let mut columns: Vec<_> = point.iter().map(|_| Vec::with_capacity(point.len().min(16))).collect();
        let mut shifts = Vec::with_capacity(point.len());
        for (j, row) in program.jacobian(&values)?.into_iter().enumerate() {
            shifts.push(-row.iter().filter_map(|(_, x)| ring.magnitude(x).exponent()).max().unwrap_or(0));
            row.into_iter().for_each(|(k, x)| columns[k].push((j, x)));
        }
        let size = |j: usize, x: &R::Element| ring.magnitude(x).shifted(shifts[j]);
        Some((Self { ring, elimination: Elimination::factor(&ring, columns, size)? }, program.outputs(&values)))
    }

    fn solve(&mut self, values: Vec<R::Element>) -> Vec<R::Element> {
        let mut solution = vec![self.ring.zero(); values.len()];
        let mut column = Column::new(values.into_iter().enumerate().collect());
        self.elimination.solve(&self.ring, &mut column).into_iter().for_each(|(k, x)| solution[k] = x);
        solution
    }
}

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

/// log₂ of the error with which the ring holds `point`.
fn rounding<R: Approximate>(ring: &R, point: &[R::Element]) -> f64 {
    ring.norm(point).max(-f64::from(ring.precision())) - f64::from(ring.precision())
}

fn difference<R: Ring>(ring: &R, a: &[R::Element], b: &[R::Element]) -> Vec<R::Element> {
    a.iter().zip(b).map(|(x, y)| ring.sub(x, y)).collect()
}

impl<R: Approximate> Linearization<R> {
    /// Whether the start stands for `root`: it is within reach, and the system is still nearly
    /// linear at several times its distance, so that no other zero is about as close.
    fn is_meant(
        &mut self,
        task: &Task,
        [start, root]: [&[R::Element]; 2],
        error: f64,
        evaluate: impl Fn(&[R::Element]) -> Option<Vec<R::Element>>,
    ) -> bool {
        let ring = self.ring;
        let moved = ring.norm(&difference(&ring, root, start));
        let radius = moved.max(error + 3.0) + 2.0;
        let mut offset: Vec<_> =
            (0..root.len()).map(|k| ring.mul(&ring.of_size(radius), &ring.double(phase(k)))).collect();
        // An ill-conditioned system bends in most directions, but a second zero can lie only along
        // the one into which it bends.
        for _ in 0..3 {
            let Some(values) = evaluate(&difference(&ring, root, &offset)).filter(|_| moved <= task.reach()) else {
                break;
            };
            let bend: Vec<_> = self.solve(values).iter().zip(&offset).map(|(x, y)| ring.add(x, y)).collect();
            let size = ring.norm(&bend);
            if size < radius - 1.5 || size == f64::INFINITY {
                return size < radius;
            }
            offset = bend.iter().map(|x| ring.mul(x, &ring.of_size(radius - size))).collect();
        }
        false
    }
}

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

/// What Newton's method has found.
#[derive(Debug)]
pub enum Found {
    Rough(RoughRoot),
    Precise(SimpleRoot),
}

impl From<Found> for SimpleRoot {
    fn from(found: Found) -> Self {
        let precision = CompensatedDiscs::PRECISION;
        let exact =
            |(x, change): (&Complex64, &Complex64)| Complex::with_val(precision, (x.re, x.im)) - Doubles.export(change);
        match found {
            Found::Rough(RoughRoot { point, step, error }) => {
                Self { point: point.iter().zip(&step).map(exact).collect(), precision, error }
            }
            Found::Precise(root) => root,
        }
    }
}

/// Newton's method in doubles, with residuals of twice their precision. The error is log₂ of the last step.
fn find_in_doubles(task: &Task) -> Result<RoughRoot, f64> {
    let compensated = task.system.compensated();
    let rounded = |values: &[Compensated]| {
        values.iter().map(|x| x.disc().center()).map(|(re, im)| Complex64::new(re, im)).collect::<Vec<_>>()
    };
    let evaluate = |point: &[Complex64]| {
        Some(rounded(&compensated.evaluate(&point.iter().map(|z| Compensated::exact(z.re, z.im)).collect::<Vec<_>>())?))
    };
    let program = Program { system: task.system, ring: &Doubles, constants: rounded(&compensated.constants) };
    let start = task.start.doubles();
    let (mut point, mut previous, mut kept) = (start.clone(), f64::INFINITY, None);
    loop {
        let is_fresh = kept.is_none();
        let mut jacobian =
            kept.take().or_else(|| Some(Linearization::new(&program, &point)?.0)).ok_or(f64::NEG_INFINITY)?;
        let step = jacobian.solve(evaluate(&point).ok_or(f64::NEG_INFINITY)?);
        let (size, floor) = (Doubles.norm(&step), rounding(&Doubles, &point));
        // What so short a step leaves is far below the rounding, unless the root is ill-conditioned.
        if size < floor + if is_fresh { 16.0 } else { 6.0 } {
            let is_meant = jacobian.is_meant(task, [&start, &point], size.max(floor), evaluate);
            return is_meant.then_some(RoughRoot { point, step, error: floor - 10.0 }).ok_or(floor);
        }
        if size < previous - 2.5 {
            // So short a step hardly changes the Jacobian.
            kept = (size < floor + 26.0 && size < previous - 12.0).then_some(jacobian);
            (point, previous) = (difference(&Doubles, &point, &step), size);
        } else if is_fresh {
            return Err(size);
        }
    }
}

fn find_precisely(task: &Task) -> Option<SimpleRoot> {
    let floats = Floats { precision: 256 };
    let program = Program::new(task.system, &floats);
    let start: Vec<_> = task.start.iter().map(|z| floats.number(z)).collect();
    let mut point = start.clone();
    let (error, mut jacobian) = newton(&program, &mut point).filter(|(error, _)| *error < task.scale() - 128.0)?;
    jacobian.is_meant(task, [&start, &point], error, |x| program.evaluate(x)).then_some(SimpleRoot {
        point,
        precision: floats.precision,
        error,
    })
}

/// The simple root that the start plainly stands for, if there is one.
pub fn find(task: &Task) -> Option<Found> {
    match find_in_doubles(task) {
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
