//! Complex discs with a dyadic centre of any precision and any exponent.

use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Rational};

use super::{Gaussian, Magnitude};
use crate::kernel::{limits, work};

/// The closed disc of this radius around `(re + i·im) · 2^exponent`.
#[derive(Clone, Debug)]
pub struct Ball {
    pub(super) re: Integer,
    pub(super) im: Integer,
    pub(super) exponent: i64,
    pub(super) radius: Magnitude,
}

impl Ball {
    pub(super) fn exact(re: Integer, exponent: i64) -> Self {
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

    pub(super) fn bits(&self) -> i64 {
        self.re.significant_bits().max(self.im.significant_bits()) as i64
    }

    /// Lower and upper bounds on the real and the imaginary part of the centre, in size.
    pub(super) fn parts(&self) -> [(Magnitude, Magnitude); 2] {
        [&self.re, &self.im].map(|n| Magnitude::around(n.unsigned_abs_ref()))
    }

    pub(super) fn center_up(&self) -> Magnitude {
        let [re, im] = self.parts();
        re.1.hypot_up(im.1).shifted(self.exponent)
    }

    pub(super) fn center_down(&self) -> Magnitude {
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

    /// The disc times 2^shift, exactly.
    pub fn shifted(&self, shift: i64) -> Self {
        Self { exponent: self.exponent + shift, radius: self.radius.shifted(shift), ..self.clone() }
    }

    /// Writes the centre in units of 2^exponent. Each part that loses bits moves by under one unit.
    pub(super) fn rescale(&mut self, exponent: i64) {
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
    pub(super) fn round(&self, mut ball: Ball) -> Ball {
        match ball.bits() {
            0 => ball.exponent = 0,
            bits if bits > i64::from(self.precision) => {
                ball.rescale(ball.exponent + bits - i64::from(self.precision));
            }
            _ => {}
        }
        ball
    }
}
