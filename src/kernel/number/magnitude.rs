//! Non-negative reals with an exponent of their own, for bounds far outside the range of f64.

use malachite::base::num::arithmetic::traits::Abs;
use malachite::base::num::conversion::traits::{RoundingFrom, SciMantissaAndExponent};
use malachite::base::rounding_modes::RoundingMode;
use malachite::{Natural, Rational};

use super::Gaussian;
use super::interval::Interval;
use crate::kernel::work;

/// The exact number `mantissa · 2^exponent`, with the mantissa in [1, 2), or zero.
///
/// Each operation names the side to which it rounds. Comparison is exact.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Magnitude {
    exponent: i64,
    mantissa: f64,
}

/// A summand this many binary places below the other counts only for the rounding direction.
const NEGLIGIBLE: i64 = 60;

/// 2^exponent, for an exponent in the normal range.
fn two_to(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

impl Magnitude {
    pub const ZERO: Self = Self { exponent: i64::MIN, mantissa: 0.0 };
    pub const ONE: Self = Self::power_of_two(0);

    pub const fn power_of_two(exponent: i64) -> Self {
        Self { exponent, mantissa: 1.0 }
    }

    /// `x · 2^shift` for a finite `x`, or zero if `x` is not positive.
    fn scaled(x: f64, shift: i64) -> Self {
        if x <= 0.0 {
            return Self::ZERO;
        }
        let (x, shift) = if x.is_normal() { (x, shift) } else { (x * two_to(64), shift - 64) };
        let bits = x.to_bits();
        let mantissa = f64::from_bits(bits & ((1 << 52) - 1) | 1023 << 52);
        Self { exponent: (bits >> 52) as i64 - 1023 + shift, mantissa }
    }

    /// |x| exactly, if it is finite.
    pub fn from_f64(x: f64) -> Option<Self> {
        x.is_finite().then(|| Self::scaled(x.abs(), 0))
    }

    /// `count` exactly.
    pub fn from_count(count: u32) -> Self {
        Self::scaled(f64::from(count), 0)
    }

    fn of_rational(x: &Rational, mode: RoundingMode) -> Self {
        let parts = (*x != 0u32).then(|| x.sci_mantissa_and_exponent_round_ref::<f64>(mode));
        parts.flatten().map_or(Self::ZERO, |(mantissa, exponent, _)| Self::scaled(mantissa, exponent))
    }

    /// An upper bound on |x|.
    pub fn above(x: &Rational) -> Self {
        Self::of_rational(&x.abs(), RoundingMode::Ceiling)
    }

    /// A lower bound on |x|.
    pub fn below(x: &Rational) -> Self {
        Self::of_rational(&x.abs(), RoundingMode::Floor)
    }

    /// A lower and an upper bound on `n`.
    pub fn around(n: &Natural) -> (Self, Self) {
        if *n == 0u32 {
            return (Self::ZERO, Self::ZERO);
        }
        let (nearest, exponent): (f64, u64) = n.sci_mantissa_and_exponent();
        let shift = exponent as i64;
        (Self::scaled(nearest.next_down(), shift), Self::scaled(nearest.next_up(), shift))
    }

    /// An upper bound on |z|.
    pub fn modulus_up(z: &Gaussian) -> Self {
        Self::above(&z.real).hypot_up(Self::above(&z.imaginary))
    }

    pub fn is_zero(self) -> bool {
        self.mantissa == 0.0
    }

    pub fn to_rational(self) -> Rational {
        match Rational::try_from(self.mantissa) {
            Ok(mantissa) if !self.is_zero() => {
                work::charge_rational(self.exponent.unsigned_abs(), self.exponent.unsigned_abs());
                mantissa << self.exponent
            }
            _ => Rational::from(0),
        }
    }

    /// The least float that is no smaller, which may be infinite.
    pub fn to_f64_up(self) -> f64 {
        match self.exponent {
            _ if self.is_zero() => 0.0,
            -1022..=1023 => self.mantissa * two_to(self.exponent),
            1024.. => f64::INFINITY,
            ..-1080 => 0.0_f64.next_up(),
            _ => f64::rounding_from(self.to_rational(), RoundingMode::Ceiling).0,
        }
    }

    /// The exponent e with 2^e ≤ self < 2^(e+1); none for zero.
    pub fn exponent(self) -> Option<i64> {
        (!self.is_zero()).then_some(self.exponent)
    }

    /// The binary logarithm, approximately. For heuristics only.
    pub fn approx_log2(self) -> f64 {
        self.exponent().map_or(f64::NEG_INFINITY, |e| e as f64 + self.mantissa.log2())
    }

    /// `self · 2^shift`, exactly.
    pub fn shifted(self, shift: i64) -> Self {
        if self.is_zero() { self } else { Self { exponent: self.exponent + shift, ..self } }
    }

    pub fn max(self, other: Self) -> Self {
        if self < other { other } else { self }
    }

    pub fn min(self, other: Self) -> Self {
        if self < other { self } else { other }
    }

    /// Bounds on the mantissa of a nonzero `smaller` ≤ `self` in units of this number's exponent.
    fn align(self, smaller: Self) -> (f64, f64) {
        let gap = self.exponent - smaller.exponent;
        if gap > NEGLIGIBLE {
            return (0.0, two_to(-NEGLIGIBLE));
        }
        let exact = smaller.mantissa * two_to(-gap);
        (exact, exact)
    }

    pub fn add_up(self, other: Self) -> Self {
        let (large, small) = (self.max(other), self.min(other));
        if small.is_zero() {
            return large;
        }
        Self::scaled(Interval::sum(large.mantissa, large.align(small).1).upper, large.exponent)
    }

    pub fn add_down(self, other: Self) -> Self {
        let (large, small) = (self.max(other), self.min(other));
        if small.is_zero() {
            return large;
        }
        Self::scaled(Interval::sum(large.mantissa, large.align(small).0).lower, large.exponent)
    }

    /// A lower bound on max(self − other, 0).
    pub fn sub_down(self, other: Self) -> Self {
        if other.is_zero() {
            return self;
        }
        if self <= other {
            return Self::ZERO;
        }
        Self::scaled(Interval::sum(self.mantissa, -self.align(other).1).lower, self.exponent)
    }

    fn product(self, other: Self, side: fn(Interval) -> f64) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::ZERO;
        }
        let mantissa = side(Interval::product(self.mantissa, other.mantissa));
        Self::scaled(mantissa, self.exponent + other.exponent)
    }

    pub fn mul_up(self, other: Self) -> Self {
        self.product(other, |x| x.upper)
    }

    pub fn mul_down(self, other: Self) -> Self {
        self.product(other, |x| x.lower)
    }

    fn quotient(self, divisor: Self, side: fn(Interval) -> f64) -> Option<Self> {
        let below = divisor.exponent()?;
        Some(self.exponent().map_or(Self::ZERO, |above| {
            Self::scaled(side(Interval::quotient(self.mantissa, divisor.mantissa)), above - below)
        }))
    }

    /// None if the divisor is zero.
    pub fn div_up(self, divisor: Self) -> Option<Self> {
        self.quotient(divisor, |x| x.upper)
    }

    /// None if the divisor is zero.
    pub fn div_down(self, divisor: Self) -> Option<Self> {
        self.quotient(divisor, |x| x.lower)
    }

    fn root(self, side: fn(Interval) -> f64) -> Self {
        self.exponent().map_or(Self::ZERO, |exponent| {
            let mantissa = self.mantissa * two_to(exponent.rem_euclid(2));
            Self::scaled(side(Interval::root(mantissa)), exponent.div_euclid(2))
        })
    }

    pub fn sqrt_up(self) -> Self {
        self.root(|x| x.upper)
    }

    pub fn sqrt_down(self) -> Self {
        self.root(|x| x.lower)
    }

    fn power(self, exponent: u32, multiply: fn(Self, Self) -> Self) -> Self {
        (0..u32::BITS - exponent.leading_zeros()).rev().fold(Self::ONE, |power, bit| {
            let square = multiply(power, power);
            if exponent >> bit & 1 == 1 { multiply(square, self) } else { square }
        })
    }

    pub fn pow_up(self, exponent: u32) -> Self {
        self.power(exponent, Self::mul_up)
    }

    pub fn pow_down(self, exponent: u32) -> Self {
        self.power(exponent, Self::mul_down)
    }

    /// An upper bound on √(self² + other²).
    pub fn hypot_up(self, other: Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return self.max(other);
        }
        self.mul_up(self).add_up(other.mul_up(other)).sqrt_up()
    }

    /// A lower bound on √(self² + other²).
    pub fn hypot_down(self, other: Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return self.max(other);
        }
        self.mul_down(self).add_down(other.mul_down(other)).sqrt_down()
    }

    /// An upper bound on the sum.
    pub fn sum_up(terms: impl IntoIterator<Item = Self>) -> Self {
        terms.into_iter().fold(Self::ZERO, Self::add_up)
    }

    /// An upper bound on the Euclidean norm.
    pub fn norm_up(entries: impl IntoIterator<Item = Self>) -> Self {
        Self::sum_up(entries.into_iter().map(|x| x.mul_up(x))).sqrt_up()
    }
}
