//! The exact fields Q and Q(i).

use malachite::Rational;
use malachite::base::num::arithmetic::traits::Reciprocal;
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::logic::traits::SignificantBits;

use super::{Gaussian, Ring, height_bits};
use crate::kernel::work;

/// The field Q.
#[derive(Clone, Copy, Debug, Default)]
pub struct Rationals;

impl Rationals {
    pub const ZERO: Rational = Rational::ZERO;
    pub const ONE: Rational = Rational::ONE;
}

/// The field Q(i).
#[derive(Clone, Copy, Debug, Default)]
pub struct Gaussians;

macro_rules! exact_field {
    ($field:ty, $element:ty, $bits:path) => {
        impl Ring for $field {
            type Element = $element;

            fn zero(&self) -> $element {
                <$element>::ZERO
            }

            fn one(&self) -> $element {
                <$element>::ONE
            }

            fn is_zero(&self, a: &$element) -> bool {
                *a == <$element>::ZERO
            }

            fn add_assign(&self, sum: &mut $element, a: &$element) {
                work::charge_rational($bits(&*sum), $bits(a));
                *sum += a;
            }

            fn neg(&self, a: &$element) -> $element {
                -a
            }

            fn mul(&self, a: &$element, b: &$element) -> $element {
                work::charge_rational($bits(a), $bits(b));
                a * b
            }

            fn inverse(&self, a: &$element) -> Option<$element> {
                (!self.is_zero(a)).then(|| a.reciprocal())
            }
        }
    };
}

exact_field!(Rationals, Rational, SignificantBits::significant_bits);
exact_field!(Gaussians, Gaussian, height_bits);
