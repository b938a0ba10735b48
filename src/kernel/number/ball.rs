//! Complex discs with a dyadic centre of any precision and any exponent.

use malachite::base::num::arithmetic::traits::FloorSqrt;
use malachite::base::num::conversion::traits::RoundingFrom;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::base::rounding_modes::RoundingMode;
use malachite::{Integer, Natural, Rational};

use super::{Embedding, Enclosing, Function, Gaussian, Magnitude, Ring, elementary, height_bits};
use crate::kernel::{limits, work};

/// The closed disc of this radius around `(re + i·im) · 2^exponent`.
#[derive(Clone, Debug)]
pub struct Ball {
    re: Integer,
    im: Integer,
    exponent: i64,
    radius: Magnitude,
}

impl Ball {
    fn exact(re: Integer, exponent: i64) -> Self {
        Self { re, im: Integer::from(0), exponent, radius: Magnitude::ZERO }
    }

    pub fn center(&self) -> Gaussian {
        let part = |n: &Integer| Rational::from(n) << self.exponent;
        Gaussian { real: part(&self.re), imaginary: part(&self.im) }
    }

    /// The centre and the radius, unless one of them is too large or too small to be written out.
    pub fn to_exact(&self) -> Option<(Gaussian, Rational)> {
        let is_short = |exponent: i64| exponent.unsigned_abs() < limits::CONSTANT_BITS;
        (is_short(self.exponent) && self.radius.exponent().is_none_or(is_short)).then(|| {
            work::charge_rational(self.exponent.unsigned_abs(), self.exponent.unsigned_abs());
            (self.center(), self.radius.to_rational())
        })
    }

    /// The integer parts of the centre, if they are short, and the power of two that multiplies them.
    pub(super) fn short_center(&self) -> Option<([i128; 2], i64)> {
        Some(([i128::try_from(&self.re).ok()?, i128::try_from(&self.im).ok()?], self.exponent))
    }

    pub fn radius(&self) -> Magnitude {
        self.radius
    }

    fn bits(&self) -> i64 {
        self.re.significant_bits().max(self.im.significant_bits()) as i64
    }

    /// Lower and upper bounds on the real and the imaginary part of the centre, in size.
    fn parts(&self) -> [(Magnitude, Magnitude); 2] {
        [&self.re, &self.im].map(|n| Magnitude::around(n.unsigned_abs_ref()))
    }

    fn center_up(&self) -> Magnitude {
        let [re, im] = self.parts();
        re.1.hypot_up(im.1).shifted(self.exponent)
    }

    fn center_down(&self) -> Magnitude {
        let [re, im] = self.parts();
        re.0.hypot_down(im.0).shifted(self.exponent)
    }

    /// An upper bound on the modulus of every point of the disc.
    pub fn upper(&self) -> Magnitude {
        self.center_up().add_up(self.radius)
    }

    /// A lower bound on the modulus of every point of the disc.
    pub fn lower(&self) -> Magnitude {
        self.center_down().sub_down(self.radius)
    }

    /// Whether the centre has a negative real part.
    pub(super) fn is_left_of_zero(&self) -> bool {
        self.re < 0u32
    }

    /// Whether the disc is shown to miss the real numbers that are not positive.
    pub(super) fn misses_negative_axis(&self) -> bool {
        let distance = if self.re > 0u32 { self.center_down() } else { self.parts()[1].0.shifted(self.exponent) };
        distance > self.radius
    }

    /// A point near the principal square root of the centre, and in the same closed quadrant.
    pub(super) fn approx_square_root(&self, precision: u32) -> Self {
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

    /// The disc times 2^shift, exactly.
    pub fn shifted(&self, shift: i64) -> Self {
        Self { exponent: self.exponent + shift, radius: self.radius.shifted(shift), ..self.clone() }
    }

    /// Writes the centre in units of 2^exponent. Each part that loses bits moves by under one unit.
    fn rescale(&mut self, exponent: i64) {
        let shift = exponent - self.exponent;
        let is_lossy = |n: &Integer| n.trailing_zeros().is_some_and(|zeros| (zeros as i64) < shift);
        if is_lossy(&self.re) || is_lossy(&self.im) {
            self.radius = self.radius.add_up(Magnitude::power_of_two(exponent + 1));
        }
        self.re >>= shift;
        self.im >>= shift;
        self.exponent = exponent;
    }
}

/// Arithmetic on [`Ball`]s whose centres keep this many bits.
#[derive(Clone, Copy, Debug)]
pub struct Balls {
    pub precision: u32,
}

impl Balls {
    fn round(&self, mut ball: Ball) -> Ball {
        match ball.bits() {
            0 => ball.exponent = 0,
            bits if bits > i64::from(self.precision) => {
                ball.rescale(ball.exponent + bits - i64::from(self.precision));
            }
            _ => {}
        }
        ball
    }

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

impl Ring for Balls {
    type Element = Ball;

    fn zero(&self) -> Ball {
        Ball::exact(Integer::from(0), 0)
    }

    fn one(&self) -> Ball {
        Ball::exact(Integer::from(1), 0)
    }

    fn is_zero(&self, a: &Ball) -> bool {
        a.bits() == 0 && a.radius.is_zero()
    }

    fn add_assign(&self, sum: &mut Ball, a: &Ball) {
        work::charge_product(0, sum.bits().max(a.bits()) as u64);
        let mut other = a.clone();
        if sum.bits() == 0 {
            std::mem::swap(sum, &mut other);
        }
        if other.bits() > 0 {
            let top = (sum.exponent + sum.bits()).max(other.exponent + other.bits());
            let unit = sum.exponent.min(other.exponent).max(top - i64::from(self.precision) - 2);
            sum.rescale(unit);
            other.rescale(unit);
            sum.re += other.re;
            sum.im += other.im;
        }
        sum.radius = sum.radius.add_up(other.radius);
    }

    fn neg(&self, a: &Ball) -> Ball {
        Ball { re: -&a.re, im: -&a.im, ..*a }
    }

    fn mul(&self, a: &Ball, b: &Ball) -> Ball {
        work::charge_product(a.bits() as u64, b.bits() as u64);
        // |xy − ab| ≤ |x − a|·|y| + |a|·|y − b|.
        let mut radius = Magnitude::ZERO;
        if !a.radius.is_zero() {
            radius = a.radius.mul_up(b.upper());
        }
        if !b.radius.is_zero() {
            radius = radius.add_up(a.center_up().mul_up(b.radius));
        }
        let re = &a.re * &b.re - &a.im * &b.im;
        let im = &a.re * &b.im + &a.im * &b.re;
        self.round(Ball { re, im, exponent: a.exponent + b.exponent, radius })
    }

    fn inverse(&self, a: &Ball) -> Option<Ball> {
        // |1/x − 1/a| = |x − a| / (|x|·|a|), and the divisor is zero if the disc may contain 0.
        let spread = a.radius.div_up(a.lower().mul_down(a.center_down()))?;
        let norm = &a.re * &a.re + &a.im * &a.im;
        let shift = i64::from(self.precision) + a.bits() + 2;
        work::charge_product(4 * shift as u64, a.bits() as u64);
        let exponent = -shift - a.exponent;
        let (re, im) = ((&a.re << shift) / &norm, (-&a.im << shift) / &norm);
        Some(self.round(Ball { re, im, exponent, radius: spread.add_up(Magnitude::power_of_two(exponent + 1)) }))
    }

    fn call(&self, function: Function, a: &Ball) -> Option<Ball> {
        elementary::enclose(self, function, a)
    }
}

impl Embedding for Balls {
    fn number(&self, value: &Gaussian) -> Ball {
        let parts = [&value.real, &value.imaginary];
        let Some(top) = parts.iter().filter(|x| ***x != 0u32).map(|x| x.floor_log_base_2_abs()).max() else {
            return self.zero();
        };
        work::charge_product(u64::from(self.precision), height_bits(value));
        let exponent = top + 1 - i64::from(self.precision);
        let [re, im] = parts.map(|x| Integer::rounding_from(x >> exponent, RoundingMode::Nearest));
        let is_exact = re.1.is_eq() && im.1.is_eq();
        let radius = if is_exact { Magnitude::ZERO } else { Magnitude::power_of_two(exponent) };
        let mut ball = Ball { re: re.0, im: im.0, exponent, radius };
        let zeros = [&ball.re, &ball.im].iter().filter_map(|n| n.trailing_zeros()).min().unwrap_or(0);
        ball.rescale(exponent + zeros as i64);
        ball
    }

    fn square_root(&self, radicand: &Natural) -> Ball {
        work::charge_product(2 * u64::from(self.precision), 2 * u64::from(self.precision));
        let root = (radicand << (2 * u64::from(self.precision))).floor_sqrt();
        let exponent = -i64::from(self.precision);
        self.round(Ball { radius: Magnitude::power_of_two(exponent), ..Ball::exact(root.into(), exponent) })
    }

    /// Machin's formula, π = 16·atan(1/5) − 4·atan(1/239).
    fn pi(&self) -> Ball {
        let work = Self { precision: self.precision + 32 };
        let [large, small] = [5, 239].map(|n| work.arctangent_of_reciprocal(n));
        self.round(work.sub(&large.shifted(4), &small.shifted(2)))
    }

    fn uncertain(&self, middle: &Gaussian, radius: Magnitude) -> Ball {
        self.widen(&self.number(middle), radius)
    }
}

impl Enclosing for Balls {
    fn upper(&self, a: &Ball) -> Option<Magnitude> {
        Some(a.upper())
    }

    fn widen(&self, a: &Ball, radius: Magnitude) -> Ball {
        Ball { radius: a.radius.add_up(radius), ..a.clone() }
    }

    fn midpoint(&self, a: &Ball) -> Ball {
        Ball { radius: Magnitude::ZERO, ..a.clone() }
    }
}
