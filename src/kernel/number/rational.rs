//! The exact fields Q and Q(i).

use malachite::base::num::arithmetic::traits::{DivMod, Lcm, Reciprocal};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural, Rational};

use super::{Gaussian, Pairs, Ring, height_bits};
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
    ($field:ty, $element:ty, $bits:path, $($more:item),*) => {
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

/// A fraction in words plus a·b, not in lowest terms, unless that needs longer numbers.
fn add_short_product((above, below): (i64, i64), (a, b): (&Rational, &Rational)) -> Option<(i64, i64)> {
    work::charge(20);
    let (a, b) = short_parts(a).zip(short_parts(b))?;
    let (term, under) = (a.0 * b.0, a.1 * b.1);
    let (above, below) =
        if below % under == 0 { (above, below) } else { (above.checked_mul(under)?, below.checked_mul(under)?) };
    Some((above.checked_add(term.checked_mul(below / under)?)?, below))
}

/// A sum of products over the least common multiple of their denominators. That soon stops growing,
/// so few terms cost a gcd.
struct Unreduced {
    above: Integer,
    below: Natural,
}

impl Unreduced {
    fn add_product(&mut self, a: &Rational, b: &Rational) {
        let (a_bits, b_bits, own_bits) = (a.significant_bits(), b.significant_bits(), self.below.significant_bits());
        work::charge_integers(2, a_bits + own_bits, b_bits + a_bits.min(own_bits));
        let (mut above, below) = (a.numerator_ref() * b.numerator_ref(), a.denominator_ref() * b.denominator_ref());
        if below != self.below {
            let (mut factor, remainder) = (&self.below).div_mod(&below);
            if remainder != 0u32 {
                work::charge_rational(own_bits + self.above.significant_bits(), below.significant_bits());
                let common = (&self.below).lcm(&below);
                self.above *= Integer::from(&common / &self.below);
                (factor, self.below) = (&common / below, common);
            }
            above *= factor;
        }
        work::charge(self.above.significant_bits() / 64);
        self.above += Integer::from_sign_and_abs((*a < 0u32) == (*b < 0u32), above);
    }

    fn reduced(self) -> Rational {
        if self.below == 1u32 || self.above == 0u32 {
            return self.above.into();
        }
        work::charge_rational(self.above.significant_bits(), self.below.significant_bits());
        Rational::from_integers(self.above, self.below.into())
    }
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
    },
    fn dot<'a>(&self, pairs: impl Pairs<'a, Rational>) -> Rational {
        let pairs = pairs.filter(|(a, b)| !self.is_zero(a) && !self.is_zero(b));
        if let Some((above, below)) = pairs.clone().try_fold((0, 1), add_short_product) {
            return if below == 1 || above == 0 { above.into() } else { Rational::from_signeds(above, below) };
        }
        // The last gcd takes as long as one between the two longest terms, unless one of them is far shorter.
        let lengths = pairs.clone().map(|(a, b)| a.significant_bits() + b.significant_bits());
        let (longest, second) = lengths.fold((0, 0), |(first, second), x| (x.max(first), x.min(first).max(second)));
        if longest > 4 * second {
            let mut sum = Rational::ZERO;
            pairs.for_each(|(a, b)| self.add_product(&mut sum, a, b));
            return sum;
        }
        let mut sum = Unreduced { above: Integer::ZERO, below: Natural::ONE };
        pairs.for_each(|(a, b)| sum.add_product(a, b));
        sum.reduced()
    }
);
exact_field!(Gaussians, Gaussian, height_bits,);
