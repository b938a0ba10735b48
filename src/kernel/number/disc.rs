//! Complex discs in plain doubles: the fast counterpart of [`Balls`], for large products.
//!
//! Every operation rounds to nearest, so with u = 2⁻⁵³ it errs by at most u times its result, or by
//! 2⁻¹⁰⁷⁵ where a product underflows. Each radius below adds a bound on the error of its centre
//! and then goes through [`inflate`]. Overflow leaves an infinity or a NaN in every result that
//! depends on it, and `upper` refuses those.

use malachite::Natural;
use malachite::base::num::conversion::traits::RoundingFrom;
use malachite::base::rounding_modes::RoundingMode;

use super::{Balls, Embedding, Enclosing, Gaussian, Magnitude, Ring};

/// The closed disc of this radius around `re + i·im`.
#[derive(Clone, Copy, Debug)]
pub struct Disc {
    re: f64,
    im: f64,
    radius: f64,
}

/// Arithmetic on [`Disc`]s.
#[derive(Clone, Copy, Debug)]
pub struct Discs;

pub(super) const UNIT_ROUNDOFF: f64 = f64::EPSILON / 2.0;
/// Covers any underflow in one operation, and has a square that does not underflow.
pub(super) const TINY: f64 = 1e-150;

/// An upper bound on a non-negative quantity that was computed with at most a dozen roundings.
fn inflate(x: f64) -> f64 {
    x * (1.0 + 32.0 * UNIT_ROUNDOFF) + TINY
}

impl Disc {
    pub fn exact(re: f64, im: f64) -> Self {
        Self { re, im, radius: 0.0 }
    }

    pub fn center(&self) -> (f64, f64) {
        (self.re, self.im)
    }

    pub fn radius(&self) -> f64 {
        self.radius
    }

    /// |centre| up to three roundings, and never lessened by underflow.
    #[inline]
    pub(super) fn size(&self) -> f64 {
        if self.im == 0.0 { self.re.abs() + TINY } else { (self.re * self.re + self.im * self.im + TINY * TINY).sqrt() }
    }

    /// u·(|re| + |im|), which bounds the error of rounding each part once.
    fn rounding(re: f64, im: f64) -> f64 {
        UNIT_ROUNDOFF * (re.abs() + im.abs())
    }
}

impl Ring for Discs {
    type Element = Disc;

    fn zero(&self) -> Disc {
        Disc { re: 0.0, im: 0.0, radius: 0.0 }
    }

    fn one(&self) -> Disc {
        Disc { re: 1.0, ..self.zero() }
    }

    #[inline]
    fn is_zero(&self, a: &Disc) -> bool {
        a.radius == 0.0 && a.re == 0.0 && a.im == 0.0
    }

    #[inline]
    fn add_assign(&self, sum: &mut Disc, a: &Disc) {
        let (re, im) = (sum.re + a.re, sum.im + a.im);
        *sum = Disc { re, im, radius: inflate(sum.radius + a.radius + Disc::rounding(re, im)) };
    }

    fn neg(&self, a: &Disc) -> Disc {
        Disc { re: -a.re, im: -a.im, radius: a.radius }
    }

    #[inline]
    fn mul(&self, a: &Disc, b: &Disc) -> Disc {
        // The four products err by at most √2·u·|a||b| together, and the two sums by (1 + 2u)·u·|a||b|.
        let (size_a, size_b) = (a.size(), b.size());
        let radius = a.radius * (size_b + b.radius) + size_a * b.radius + 3.0 * UNIT_ROUNDOFF * (size_a * size_b);
        Disc { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re, radius: inflate(radius) }
    }

    fn inverse(&self, a: &Disc) -> Option<Disc> {
        // For any w with |1 − xw| ≤ e ≤ 1/2 on the disc, |1/x − w| ≤ |w|·e/(1 − e) ≤ 2|w|e.
        let norm = a.re * a.re + a.im * a.im;
        let guess = Disc { re: a.re / norm, im: -a.im / norm, radius: 0.0 };
        let defect = self.sub(&self.one(), &self.mul(a, &guess));
        let error = inflate(defect.size() + defect.radius);
        (error <= 0.5).then(|| Disc { radius: inflate(2.0 * guess.size() * error), ..guess })
    }
}

impl Embedding for Discs {
    fn number(&self, value: &Gaussian) -> Disc {
        let [re, im] = [&value.real, &value.imaginary].map(|x| f64::rounding_from(x, RoundingMode::Nearest));
        let radius = if re.1.is_eq() && im.1.is_eq() {
            0.0
        } else if re.0.abs().max(im.0.abs()) < f64::MAX {
            inflate(Disc::rounding(re.0, im.0))
        } else {
            // Nothing is assumed of how a value beyond the largest float is rounded.
            f64::INFINITY
        };
        Disc { re: re.0, im: im.0, radius }
    }

    fn square_root(&self, radicand: &Natural) -> Disc {
        let root = Balls { precision: 64 }.square_root(radicand);
        self.widen(&self.number(&root.center()), root.radius())
    }

    fn pi(&self) -> Disc {
        let pi = Balls { precision: 64 }.pi();
        self.uncertain(&pi.center(), pi.radius())
    }

    fn uncertain(&self, middle: &Gaussian, radius: Magnitude) -> Disc {
        self.widen(&self.number(middle), radius)
    }
}

impl Enclosing for Discs {
    fn upper(&self, a: &Disc) -> Option<Magnitude> {
        Magnitude::from_f64(if self.is_zero(a) { 0.0 } else { inflate(a.size() + a.radius) })
    }

    fn widen(&self, a: &Disc, radius: Magnitude) -> Disc {
        Disc { radius: inflate(a.radius + radius.to_f64_up()), ..*a }
    }

    fn midpoint(&self, a: &Disc) -> Disc {
        Disc { radius: 0.0, ..*a }
    }
}
