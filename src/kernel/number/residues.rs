//! Integers modulo a prime, in which a rank can be bounded from below.

use malachite::base::num::arithmetic::traits::ModInverse;
use malachite::{Natural, Rational};

use super::{Pairs, Ring};

/// The field of residues modulo 2⁶² − `offset`. Elements are always reduced.
#[derive(Clone, Copy, Debug)]
pub struct Residues {
    offset: u32,
}

const LOW_BITS: u128 = (1 << 62) - 1;

impl Residues {
    /// The three largest primes below 2⁶².
    pub const ALL: [Self; 3] = [Self { offset: 57 }, Self { offset: 87 }, Self { offset: 117 }];

    /// The primes above 2⁶² − 2³⁰. Those nearer to 2⁶² would take some powers of two for short fractions.
    #[cfg(feature = "search")]
    pub fn sequence() -> impl Iterator<Item = Self> {
        use malachite::base::num::factorization::traits::IsPrime;

        (1..1 << 30).rev().step_by(2).map(|offset| Self { offset }).filter(|residues| residues.prime().is_prime())
    }

    #[inline]
    pub fn prime(&self) -> u64 {
        (1 << 62) - u64::from(self.offset)
    }

    #[inline]
    fn reduce_once(&self, x: u64) -> u64 {
        x.min(x.wrapping_sub(self.prime()))
    }

    /// The residue of a number below 2¹²⁴.
    #[inline]
    fn reduce_wide(&self, whole: u128) -> u64 {
        // 2⁶² ≡ offset < 2³⁰, so two folds take 124 bits to 93, and then below twice the prime.
        let offset = u64::from(self.offset);
        let once = u128::from((whole >> 62) as u64) * u128::from(offset) + (whole & LOW_BITS);
        self.reduce_once(u64::from((once >> 62) as u32) * offset + (once & LOW_BITS) as u64)
    }

    /// The image of `x`, unless the prime divides its denominator.
    pub fn reduce(&self, x: &Rational) -> Option<u64> {
        let residue = |n: &Natural| u64::try_from(&(n % Natural::from(self.prime()))).ok();
        let size = self.mul(&residue(x.numerator_ref())?, &self.inverse(&residue(x.denominator_ref())?)?);
        Some(if *x < 0u32 { self.neg(&size) } else { size })
    }
}

impl Ring for Residues {
    type Element = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    #[inline]
    fn add_assign(&self, sum: &mut u64, a: &u64) {
        *sum = self.reduce_once(*sum + a);
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        self.reduce_once(self.prime() - a)
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        let mut product = 0;
        self.add_product(&mut product, a, b);
        product
    }

    #[inline]
    fn add_product(&self, sum: &mut u64, a: &u64, b: &u64) {
        *sum = self.reduce_wide(u128::from(*a) * u128::from(*b) + u128::from(*sum));
    }

    #[inline]
    fn dot<'a>(&self, pairs: impl Pairs<'a, u64>) -> u64 {
        let multiple = u128::from(self.prime()) << 62;
        self.reduce_wide(pairs.fold(0, |sum, (a, b)| {
            let whole = sum + u128::from(*a) * u128::from(*b);
            whole.checked_sub(multiple).unwrap_or(whole)
        }))
    }

    fn inverse(&self, a: &u64) -> Option<u64> {
        match a {
            0 => None,
            1 => Some(1),
            _ => a.mod_inverse(self.prime()),
        }
    }
}
