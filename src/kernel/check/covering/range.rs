//! Closed intervals of the real line, which may be unbounded.
//!
//! A [`Range`] is never empty: an operation whose result may be empty returns an `Option`, so no
//! comparison can pass for lack of points. Each result of the processor, which is rounded to nearest,
//! is moved outward by at least one double. An end that is exactly zero stays so.

use std::ops::{Add, Mul, Neg, Sub};

use malachite::Rational;
use malachite::base::num::conversion::traits::RoundingFrom;
use malachite::base::rounding_modes::RoundingMode;

/// Products and quotients below this, 2⁻¹⁰⁰⁰, are not trusted to any relative accuracy.
pub const TINY: f64 = f64::from_bits(23 << 52);

/// The real numbers from `lower` to `upper`. Always `lower` ≤ `upper`, `lower` < ∞ and `upper` > −∞.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Range {
    lower: f64,
    upper: f64,
}

// No operand of these two is NaN, so they need not pay for the rules of `f64::min`.
#[inline(always)]
fn least(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

#[inline(always)]
fn greatest(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// A lower bound on a result that was rounded to `x`, if `x` is exact or not subnormal.
#[inline(always)]
fn down(x: f64) -> f64 {
    least(least(x * (1.0 - f64::EPSILON), x * (1.0 + f64::EPSILON)), f64::MAX)
}

#[inline(always)]
fn up(x: f64) -> f64 {
    greatest(greatest(x * (1.0 - f64::EPSILON), x * (1.0 + f64::EPSILON)), f64::MIN)
}

/// A lower bound on a product or quotient that is not zero and was rounded to `x`.
#[inline(always)]
fn down_or_underflow(x: f64) -> f64 {
    if x.abs() >= TINY {
        down(x)
    } else if x.is_sign_positive() {
        0.0
    } else {
        -TINY
    }
}

/// A lower bound on a·b, where 0·∞ is 0, since an infinite end is no member.
#[inline(always)]
fn product_down(a: f64, b: f64) -> f64 {
    if a == 0.0 || b == 0.0 { 0.0 } else { down_or_underflow(a * b) }
}

impl Range {
    pub const ZERO: Self = Self::point(0.0);
    pub const ONE: Self = Self::point(1.0);
    pub const LINE: Self = Self { lower: f64::NEG_INFINITY, upper: f64::INFINITY };
    pub const NON_NEGATIVE: Self = Self { lower: 0.0, upper: f64::INFINITY };
    /// From −1 to 1.
    pub const UNIT: Self = Self { lower: -1.0, upper: 1.0 };
    /// The double nearest to π lies below it.
    pub const PI: Self = Self { lower: std::f64::consts::PI, upper: std::f64::consts::PI.next_up() };
    pub const HALF_PI: Self = Self { lower: Self::PI.lower / 2.0, upper: Self::PI.upper / 2.0 };

    /// The numbers from `lower` to `upper`, if there are any.
    #[inline]
    pub fn new(lower: f64, upper: f64) -> Option<Self> {
        (lower <= upper && lower < f64::INFINITY && upper > f64::NEG_INFINITY).then_some(Self { lower, upper })
    }

    /// One number; the whole line if `x` is not finite.
    #[inline]
    pub const fn point(x: f64) -> Self {
        if x.is_finite() { Self { lower: x, upper: x } } else { Self::LINE }
    }

    /// The smallest range that holds this number.
    pub fn around(x: &Rational) -> Self {
        let [lower, upper] = [RoundingMode::Floor, RoundingMode::Ceiling].map(|mode| f64::rounding_from(x, mode).0);
        Self { lower, upper }
    }

    /// The smallest range that holds two numbers.
    pub fn outward([lower, upper]: &[Rational; 2]) -> Self {
        Self::around(lower).hull(Self::around(upper))
    }

    #[inline]
    pub fn lower(self) -> f64 {
        self.lower
    }

    #[inline]
    pub fn upper(self) -> f64 {
        self.upper
    }

    /// The largest size of a member.
    #[inline]
    pub fn size(self) -> f64 {
        greatest(-self.lower, self.upper)
    }

    /// About the middle of a bounded range.
    #[inline]
    pub fn approx_middle(self) -> f64 {
        0.5 * self.lower + 0.5 * self.upper
    }

    #[inline]
    pub fn approx_width(self) -> f64 {
        self.upper - self.lower
    }

    #[inline]
    pub fn is_bounded(self) -> bool {
        self.size() < f64::INFINITY
    }

    #[inline]
    pub fn has_zero(self) -> bool {
        self.lower <= 0.0 && 0.0 <= self.upper
    }

    #[inline]
    pub fn contains(self, other: Self) -> bool {
        self.lower <= other.lower && other.upper <= self.upper
    }

    /// The common part.
    #[inline]
    pub fn meet(self, other: Self) -> Option<Self> {
        let (lower, upper) = (greatest(self.lower, other.lower), least(self.upper, other.upper));
        (lower <= upper).then_some(Self { lower, upper })
    }

    /// The smallest range that holds both.
    #[inline]
    pub fn hull(self, other: Self) -> Self {
        Self { lower: least(self.lower, other.lower), upper: greatest(self.upper, other.upper) }
    }

    /// The smallest range that holds two sets, each of which may be empty.
    #[inline]
    pub fn join(a: Option<Self>, b: Option<Self>) -> Option<Self> {
        a.zip(b).map(|(a, b)| a.hull(b)).or(a).or(b)
    }

    /// Each end moved outward by this share of its size, which is below 1.
    #[inline]
    pub fn loosened(self, share: f64) -> Self {
        let (less, more) = (1.0 - share, 1.0 + share);
        Self {
            lower: least(self.lower * less, self.lower * more),
            upper: greatest(self.upper * less, self.upper * more),
        }
    }

    /// The sizes of the members.
    #[inline]
    pub fn abs(self) -> Self {
        Self { lower: greatest(greatest(self.lower, -self.upper), 0.0), upper: self.size() }
    }

    /// The image of the members that are not negative under x ↦ xᵉ.
    #[inline]
    fn positive_power(self, exponent: u32) -> Option<Self> {
        let base = self.meet(Self::NON_NEGATIVE)?;
        let times =
            |a: Self, b: Self| Self { lower: product_down(a.lower, b.lower), upper: -product_down(-a.upper, b.upper) };
        let Some(highest) = exponent.checked_ilog2() else { return Some(Self::ONE) };
        Some((0..highest).rev().fold(base, |half, bit| {
            let square = times(half, half);
            if exponent >> bit & 1 == 1 { times(square, base) } else { square }
        }))
    }

    /// The image under x ↦ xᵉ.
    #[inline]
    pub fn power(self, exponent: u32) -> Self {
        let image = match exponent % 2 {
            0 => self.abs().positive_power(exponent),
            _ => Self::join(self.positive_power(exponent), (-self).positive_power(exponent).map(Neg::neg)),
        };
        image.unwrap_or(Self::LINE)
    }

    /// The square roots of the members that have one.
    #[inline]
    pub fn sqrt(self) -> Option<Self> {
        self.meet(Self::NON_NEGATIVE).map(|x| Self { lower: down(x.lower.sqrt()), upper: up(x.upper.sqrt()) })
    }

    /// The reciprocals of the positive members.
    #[inline]
    fn positive_reciprocals(self) -> Option<Self> {
        (self.upper > 0.0).then(|| Self {
            lower: down_or_underflow(1.0 / self.upper),
            upper: if self.lower > 0.0 { -down_or_underflow(-1.0 / self.lower) } else { f64::INFINITY },
        })
    }

    /// The members x of `self` for which x·d = p has a solution with d in `divisor` and p in `dividend`.
    #[inline]
    pub fn among_quotients(self, dividend: Self, divisor: Self) -> Option<Self> {
        if dividend.has_zero() && divisor.has_zero() {
            return Some(self);
        }
        let part = |dividend: Self, divisor: Self| self.meet(dividend * divisor.positive_reciprocals()?);
        Self::join(part(dividend, divisor), part(-dividend, -divisor))
    }

    /// Holds every quotient by a member of `divisor` that is not zero.
    #[inline]
    pub fn over(self, divisor: Self) -> Self {
        Self::LINE.among_quotients(self, divisor).unwrap_or(Self::LINE)
    }

    /// The product where an end may be zero, infinite or tiny.
    fn careful_product(self, other: Self) -> Self {
        let lowest = |a: Self| {
            let with = |end: f64| least(product_down(end, other.lower), product_down(end, other.upper));
            least(with(a.lower), with(a.upper))
        };
        Self { lower: lowest(self), upper: -lowest(-self) }
    }
}

impl Neg for Range {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { lower: -self.upper, upper: -self.lower }
    }
}

impl Add for Range {
    type Output = Self;

    /// A sum that is subnormal is exact.
    #[inline]
    fn add(self, other: Self) -> Self {
        Self { lower: down(self.lower + other.lower), upper: up(self.upper + other.upper) }
    }
}

impl Sub for Range {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Range {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        let (a, b) = (self.lower * other.lower, self.lower * other.upper);
        let (c, d) = (self.upper * other.lower, self.upper * other.upper);
        let (lower, upper) = (least(least(a, b), least(c, d)), greatest(greatest(a, b), greatest(c, d)));
        if ((a + b) + (c + d)).is_nan() || least(lower.abs(), upper.abs()) < TINY {
            return self.careful_product(other);
        }
        Self { lower: down(lower), upper: up(upper) }
    }
}
