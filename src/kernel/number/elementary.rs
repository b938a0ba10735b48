//! Enclosures of the functions on a disc. `proofs/functions.md` has the bounds.
//!
//! exp, sqrt and log are computed at the centre, and widened by a bound on how far they move on the
//! disc. The others are formulas in these three. Each refuses a disc that may meet a pole or a cut.

use malachite::base::num::arithmetic::traits::FloorSqrt;
use malachite::{Integer, Natural};

use super::{Ball, Balls, Embedding, Enclosing, Function, IMAGINARY_UNIT, Magnitude, Ring, gaussian};
use crate::kernel::work;

/// exp refuses arguments of modulus 2¹⁶ or more, which keeps exponents in range.
const LARGEST_EXPONENT: i64 = 15;
/// Bits that make up for the roundings inside one function.
const GUARD_BITS: u32 = 32;
/// For a radius r below this, e^r − 1 ≤ r + r² is as sharp as a bound need be.
const SMALL_RADIUS: Magnitude = Magnitude::power_of_two(-24);

pub(super) fn enclose(balls: &Balls, function: Function, z: &Ball) -> Option<Ball> {
    let work = &Balls { precision: balls.precision + GUARD_BITS };
    let turned = |z: &Ball| work.mul(&work.number(&IMAGINARY_UNIT), z);
    let turned_back = |z: Ball| work.neg(&turned(&z));
    let sinh = |z: &Ball| Some(work.sub(&exp(work, z)?, &exp(work, &work.neg(z))?).shifted(-1));
    let cosh = |z: &Ball| Some(work.add(&exp(work, z)?, &exp(work, &work.neg(z))?).shifted(-1));
    match function {
        Function::Reciprocal => balls.inverse(z),
        Function::Sqrt => sqrt(work, z),
        Function::Exp => exp(work, z),
        Function::Log => log(work, z),
        Function::Sinh => sinh(z),
        Function::Cosh => cosh(z),
        Function::Tanh => tanh(work, z),
        Function::Sin => sinh(&turned(z)).map(turned_back),
        Function::Cos => cosh(&turned(z)),
        Function::Tan => tanh(work, &turned(z)).map(turned_back),
        Function::Atan => {
            let [above, below] = beside_one(work, &turned(z));
            Some(turned_back(work.sub(&log(work, &above)?, &log(work, &below)?).shifted(-1)))
        }
        Function::Asin => asin(work, z),
        Function::Acos => Some(work.sub(&work.pi().shifted(-1), &asin(work, z)?)),
    }
}

/// 1 + z and 1 − z.
fn beside_one(balls: &Balls, z: &Ball) -> [Ball; 2] {
    [balls.add(&balls.one(), z), balls.sub(&balls.one(), z)]
}

/// How many bits an argument is shrunk by before a series is summed. This balances the two costs.
fn reduction(balls: &Balls) -> u32 {
    balls.precision.isqrt() / 2 + 1
}

fn exp(balls: &Balls, z: &Ball) -> Option<Ball> {
    let Some(size) = z.upper().exponent() else {
        return Some(balls.one());
    };
    if size > LARGEST_EXPONENT {
        return None;
    }
    // exp c = (exp w)^(2^halvings), with |w| ≤ 1/2. Each squaring loses a bit.
    let halvings = (size + 1 + i64::from(reduction(balls))).max(0);
    let work = Balls { precision: balls.precision + halvings as u32 };
    let w = work.midpoint(z).shifted(-halvings);
    let tolerance = Magnitude::power_of_two(-i64::from(work.precision));
    let (mut sum, mut term, mut k) = (work.zero(), work.one(), 0u32);
    while term.upper() > tolerance {
        work.add_assign(&mut sum, &term);
        k += 1;
        term = work.divided(&work.mul(&term, &w), k);
    }
    // Each further term is at most half of the one before, so the tail is at most twice the first.
    let value = (0..halvings).fold(work.widen(&sum, term.upper().shifted(1)), |x, _| work.mul(&x, &x));
    // |exp(c + w) − exp c| ≤ |exp c|·(e^r − 1) for |w| ≤ r.
    let radius = z.radius();
    let growth = if radius < SMALL_RADIUS {
        radius.add_up(radius.mul_up(radius))
    } else {
        let rough = Balls { precision: 96 };
        rough.sub(&exp(&rough, &rough.number(&gaussian(radius.to_rational())))?, &rough.one()).upper()
    };
    Some(work.widen(&value, value.upper().mul_up(growth)))
}

/// ±(2/(1 + exp(∓2z)) − 1), with the sign that keeps the exponential small.
fn tanh(balls: &Balls, z: &Ball) -> Option<Ball> {
    let signed = |x: &Ball| if z.is_left_of_zero() { balls.neg(x) } else { x.clone() };
    let divisor = balls.add(&balls.one(), &exp(balls, &balls.neg(&signed(z)).shifted(1))?);
    Some(signed(&balls.sub(&balls.inverse(&divisor)?.shifted(1), &balls.one())))
}

fn sqrt(balls: &Balls, z: &Ball) -> Option<Ball> {
    z.misses_negative_axis().then_some(())?;
    // The guess s lies in the quadrant of √c, so |√c − s| = |c − s²|/|√c + s| ≤ |c − s²|/|s|.
    let (center, guess) = (balls.midpoint(z), z.approx_square_root(balls.precision));
    let error = balls.sub(&center, &balls.mul(&guess, &guess)).upper().div_up(guess.lower())?;
    // By the binomial series, the root moves by at most √|c| − √(|c| − r) on the disc.
    let spread = z.radius().div_up(center.lower().sqrt_down().add_down(z.lower().sqrt_down()))?;
    Some(balls.widen(&guess, error.add_up(spread)))
}

fn log(balls: &Balls, z: &Ball) -> Option<Ball> {
    z.misses_negative_axis().then_some(())?;
    // log c = 2^roots·log(1 − w), where 1 − w is c under that many square roots.
    let work = Balls { precision: balls.precision + reduction(balls) };
    let small = Magnitude::power_of_two(-i64::from(reduction(balls)));
    let (mut root, mut roots) = (work.midpoint(z), 0);
    while work.sub(&work.one(), &root).upper() > small {
        (root, roots) = (sqrt(&work, &root)?, roots + 1);
    }
    let w = work.sub(&work.one(), &root);
    let tolerance = Magnitude::power_of_two(-i64::from(work.precision));
    let (mut sum, mut power, mut k) = (work.zero(), w.clone(), 1);
    while power.upper() > tolerance {
        sum = work.sub(&sum, &work.divided(&power, k));
        (power, k) = (work.mul(&power, &w), k + 1);
    }
    // As |w| ≤ 1/2, the tail is at most twice the first power that is left out.
    let value = work.widen(&sum, power.upper().shifted(1)).shifted(roots);
    // On the disc, log moves by at most log(|c|/(|c| − r)) ≤ r/√(|c|·(|c| − r)).
    Some(work.widen(&value, z.radius().div_up(work.midpoint(z).lower().mul_down(z.lower()).sqrt_down())?))
}

fn asin(balls: &Balls, z: &Ball) -> Option<Ball> {
    let [above, below] = beside_one(balls, z);
    (above.misses_negative_axis() && below.misses_negative_axis()).then_some(())?;
    // asin c = −i·log(ic + √(1 + c)·√(1 − c)). It is odd, and the sum cancels only if Re ic < 0.
    let (center, unit) = (balls.midpoint(z), balls.number(&IMAGINARY_UNIT));
    let turned = balls.mul(&unit, &center);
    let signed = |x: &Ball| if turned.is_left_of_zero() { balls.neg(x) } else { x.clone() };
    let [left, right] = beside_one(balls, &center);
    let sum = balls.add(&signed(&turned), &balls.mul(&sqrt(balls, &left)?, &sqrt(balls, &right)?));
    let value = signed(&balls.mul(&balls.neg(&unit), &log(balls, &sum)?));
    // The derivative has modulus 1/√(|1 + z|·|1 − z|).
    Some(balls.widen(&value, z.radius().div_up(above.lower().mul_down(below.lower()).sqrt_down())?))
}

/// Machin's formula, π = 16·atan(1/5) − 4·atan(1/239).
pub(super) fn pi(balls: &Balls) -> Ball {
    let work = Balls { precision: balls.precision + GUARD_BITS };
    let [large, small] = [5, 239].map(|n| work.arctangent_of_reciprocal(n));
    balls.round(work.sub(&large.shifted(4), &small.shifted(2)))
}

impl Ball {
    /// Whether the centre has a negative real part.
    fn is_left_of_zero(&self) -> bool {
        self.re < 0u32
    }

    /// Whether the disc is shown to miss the real numbers that are not positive.
    fn misses_negative_axis(&self) -> bool {
        let distance = if self.re > 0u32 { self.center_down() } else { self.parts()[1].0.shifted(self.exponent) };
        distance > self.radius
    }

    /// A point near the principal square root of the centre, and in the same closed quadrant.
    fn approx_square_root(&self, precision: u32) -> Self {
        work::charge_product(4 * u64::from(precision), 4 * u64::from(precision));
        let shift = 2 * i64::from(precision) - self.bits();
        let shift = shift + (self.exponent - shift).rem_euclid(2);
        let [re, im] = [&self.re, &self.im].map(|n| n.unsigned_abs_ref() << shift);
        let larger = (((&re * &re + &im * &im).floor_sqrt() + re) >> 1u32).floor_sqrt().max(Natural::from(1u32));
        let smaller = (im >> 1u32) / &larger;
        let (re, im) = if self.re < 0u32 { (smaller, larger) } else { (larger, smaller) };
        let im = Integer::from_sign_and_abs(self.im >= 0u32, im);
        Self { re: re.into(), im, exponent: (self.exponent - shift) / 2, radius: Magnitude::ZERO }
    }
}

impl Balls {
    /// `a` divided by a positive number.
    pub(super) fn divided(&self, a: &Ball, divisor: u32) -> Ball {
        work::charge_product(u64::from(self.precision), 64);
        let shift = (i64::from(self.precision + u32::BITS) - a.bits()).max(0);
        let [re, im] = [&a.re, &a.im].map(|n| (n << shift) / Integer::from(divisor));
        let radius = a.radius.div_up(Magnitude::from_count(divisor)).unwrap_or(a.radius);
        let exponent = a.exponent - shift;
        self.round(Ball { re, im, exponent, radius: radius.add_up(Magnitude::power_of_two(exponent + 1)) })
    }

    /// atan(1/n) for n ≥ 2, by its alternating series, whose tail is below the first term left out.
    fn arctangent_of_reciprocal(&self, n: u32) -> Ball {
        let tolerance = Magnitude::power_of_two(-i64::from(self.precision));
        let (mut sum, mut power, mut k) = (self.zero(), self.divided(&self.one(), n), 1);
        while power.upper() > tolerance {
            self.add_assign(&mut sum, &self.divided(&power, k));
            (power, k) = (self.neg(&self.divided(&power, n * n)), k + 2);
        }
        self.widen(&sum, power.upper())
    }
}
