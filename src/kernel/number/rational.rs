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
    ($field:ty, $element:ty, $bits:path, $($more:tt)*) => {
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

            $($more)*
        }
    };
}

/// The numerator and the denominator, if both are below 2¹⁶.
fn short_parts(x: &Rational) -> Option<(i64, i64)> {
    let [above, below] = [x.numerator_ref(), x.denominator_ref()].map(|n| u16::try_from(n).ok().map(i64::from));
    Some((if *x < 0u32 { -above? } else { above? }, below?))
}

exact_field!(
    Rationals,
    Rational,
    SignificantBits::significant_bits,
    fn add_product(&self, sum: &mut Rational, a: &Rational, b: &Rational) {
        if self.is_zero(a) || self.is_zero(b) {
            return;
        }
        // Short fractions need one reduction to lowest terms in place of four, and integers none.
        let (Some(s), Some(x), Some(y)) = (short_parts(sum), short_parts(a), short_parts(b)) else {
            return self.add_assign(sum, &self.mul(a, b));
        };
        work::charge_rational(0, 0);
        *sum = match (s.0 * x.1 * y.1 + x.0 * y.0 * s.1, s.1 * x.1 * y.1) {
            (integer, 1) => Rational::from(integer),
            (above, below) => Rational::from_signeds(above, below),
        };
    }
);
exact_field!(Gaussians, Gaussian, height_bits,);
