//! Complex discs of about twice double precision: a double, and a [`Disc`] for all its errors.
//!
//! The rounding error of a sum or a product of two doubles is itself a double, which Knuth's
//! two-sum and a fused multiply-add give exactly. Where a product underflows, its error is off by
//! at most 2⁻¹⁰⁷⁵, which the next sum of discs covers. Overflow puts an infinity or a NaN in the disc.

use malachite::Natural;

use super::disc::UNIT_ROUNDOFF;
use super::{Ball, Balls, Disc, Discs, Embedding, Enclosing, Gaussian, Magnitude, Ring};

/// The set `re + i·im + rest`.
#[derive(Clone, Copy, Debug)]
pub struct Compensated {
    re: f64,
    im: f64,
    rest: Disc,
}

impl Compensated {
    pub fn exact(re: f64, im: f64) -> Self {
        Self { re, im, rest: Discs.zero() }
    }

    /// A set that holds a ball of [`CompensatedDiscs::PRECISION`] bits, unless that is near the ends of the range of doubles.
    fn around(ball: &Ball) -> Option<Self> {
        let (parts, exponent) = ball.short_center()?;
        let unit = (exponent.abs() < 900).then(|| Magnitude::power_of_two(exponent).to_f64_up())?;
        // An integer up to 2¹⁰⁶ is within 2⁵² of a double, so the difference is a double too.
        let [re, im] = parts.map(|n| (n as f64 * unit, (n - n as f64 as i128) as f64 * unit));
        let rest = Disc::exact(re.1, im.1);
        let rest = if ball.radius().is_zero() { rest } else { Discs.widen(&rest, ball.radius()) };
        Some(Self { re: re.0, im: im.0, rest })
    }

    /// A set that holds the number whose parts are each `digits / 10^places`, if those powers are doubles.
    pub fn of_decimals(parts: [(i64, u32); 2]) -> Option<Self> {
        let [re, im] = parts.map(|(digits, places)| {
            (places <= 22 && digits.unsigned_abs() < 9_000_000_000_000_000_000).then(|| {
                let (rounded, power) = (digits as f64, 5u64.pow(places) as f64 * f64::from(1 << places));
                let quotient = rounded / power;
                // Both remainders are doubles, so only their sum and its quotient are rounded.
                (quotient, (quotient.mul_add(-power, rounded) + (digits - rounded as i64) as f64) / power)
            })
        });
        let (re, im) = re.zip(im)?;
        let (rest, error) = (Disc::exact(re.1, im.1), 3.0 * UNIT_ROUNDOFF * (re.1.abs() + im.1.abs()));
        let rest = if error == 0.0 { rest } else { Discs.widen(&rest, Magnitude::from_f64(error)?) };
        Some(Self { re: re.0, im: im.0, rest })
    }

    fn leading(&self) -> Disc {
        Disc::exact(self.re, self.im)
    }

    #[cfg(any(test, feature = "search"))]
    pub fn parts(&self) -> [Disc; 2] {
        [self.leading(), self.rest]
    }

    /// One disc that holds the whole set.
    pub fn disc(&self) -> Disc {
        Discs.add(&self.leading(), &self.rest)
    }
}

/// The rounded sum, and its error.
fn two_sum(a: f64, b: f64) -> (f64, f64) {
    let sum = a + b;
    let part = sum - a;
    (sum, (a - (sum - part)) + (b - part))
}

/// `factor · (re + i·im)`.
fn scaled(factor: f64, re: f64, im: f64) -> Compensated {
    let products = (factor * re, factor * im);
    let rest = Disc::exact(factor.mul_add(re, -products.0), factor.mul_add(im, -products.1));
    Compensated { re: products.0, im: products.1, rest }
}

/// Arithmetic on [`Compensated`] discs.
#[derive(Clone, Copy, Debug)]
pub struct CompensatedDiscs;

impl CompensatedDiscs {
    /// About the bits that they keep.
    pub const PRECISION: u32 = 2 * f64::MANTISSA_DIGITS;
}

impl Ring for CompensatedDiscs {
    type Element = Compensated;

    fn zero(&self) -> Compensated {
        Compensated::exact(0.0, 0.0)
    }

    fn one(&self) -> Compensated {
        Compensated::exact(1.0, 0.0)
    }

    #[inline]
    fn is_zero(&self, a: &Compensated) -> bool {
        Discs.is_zero(&a.leading()) && Discs.is_zero(&a.rest)
    }

    #[inline]
    fn add_assign(&self, sum: &mut Compensated, a: &Compensated) {
        let (re, im) = (two_sum(sum.re, a.re), two_sum(sum.im, a.im));
        let rest = Discs.add(&Discs.add(&sum.rest, &a.rest), &Disc::exact(re.1, im.1));
        *sum = Compensated { re: re.0, im: im.0, rest };
    }

    fn neg(&self, a: &Compensated) -> Compensated {
        Compensated { re: -a.re, im: -a.im, rest: Discs.neg(&a.rest) }
    }

    #[inline]
    fn mul(&self, a: &Compensated, b: &Compensated) -> Compensated {
        // (x + α)(y + β) = xy + xβ + α(y + β).
        let mut product = scaled(a.re, b.re, b.im);
        if a.im != 0.0 {
            self.add_assign(&mut product, &scaled(a.im, -b.im, b.re));
        }
        // This sum is taken even if β is zero, since it covers an underflow above.
        product.rest = Discs.add(&product.rest, &Discs.mul(&a.leading(), &b.rest));
        Discs.add_product(&mut product.rest, &a.rest, &b.disc());
        product
    }

    fn inverse(&self, a: &Compensated) -> Option<Compensated> {
        // 1/x = g + (1 − x·g)/x for any g, and the second term is small for a good guess.
        let rough = Discs.inverse(&a.disc())?;
        let (re, im) = rough.center();
        let defect = self.sub(&self.one(), &self.mul(a, &Compensated::exact(re, im)));
        Some(Compensated { re, im, rest: Discs.mul(&defect.disc(), &rough) })
    }
}

impl Embedding for CompensatedDiscs {
    fn number(&self, value: &Gaussian) -> Compensated {
        let ball = Balls { precision: Self::PRECISION }.number(value);
        Compensated::around(&ball).unwrap_or_else(|| Compensated { rest: Discs.number(value), ..self.zero() })
    }

    fn square_root(&self, radicand: &Natural) -> Compensated {
        let ball = Balls { precision: Self::PRECISION }.square_root(radicand);
        Compensated::around(&ball).unwrap_or_else(|| Compensated { rest: Discs.square_root(radicand), ..self.zero() })
    }

    fn pi(&self) -> Compensated {
        let pi = Balls { precision: Self::PRECISION }.pi();
        self.uncertain(&pi.center(), pi.radius())
    }

    fn uncertain(&self, middle: &Gaussian, radius: Magnitude) -> Compensated {
        let number = self.number(middle);
        Compensated { rest: Discs.widen(&number.rest, radius), ..number }
    }
}
