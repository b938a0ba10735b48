//! Complex numbers with rational parts.

use malachite::Rational;
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::logic::traits::SignificantBits;

/// An element of Q(i).
pub type Gaussian = malachite::rational::gaussian_rational::GaussianRational;

pub const IMAGINARY_UNIT: Gaussian = Gaussian { real: Rational::ZERO, imaginary: Rational::ONE };

/// A rational number as an element of Q(i).
pub fn gaussian(real: impl Into<Rational>) -> Gaussian {
    Gaussian { real: real.into(), imaginary: Rational::ZERO }
}

/// The bits in the numerators and denominators of `z`.
pub fn height_bits(z: &Gaussian) -> u64 {
    z.real.significant_bits() + z.imaginary.significant_bits()
}
