//! Fractions from their residues modulo several primes.

use malachite::base::num::arithmetic::traits::{DivMod, Lcm};
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural, Rational};

use crate::kernel::number::{Residues, Ring};
use crate::kernel::work;

/// The chance that some fraction is wrong is about 2 to the minus this.
const SPARE_BITS: u64 = 24;
/// However few the fractions, this many are spared. Then 2⁶², whose residue has 30 bits, is not taken for that.
const LEAST_SPARE_BITS: u64 = 34;

/// A list of fractions that is found from its start, as primes are added.
#[derive(Debug)]
pub struct Lift {
    found: Vec<Rational>,
    /// The residues of all the numbers. Those that are found are not kept up to date.
    residues: Vec<Natural>,
    modulus: Natural,
    /// A multiple of the last denominators. With it, a fraction costs only the bits of its numerator.
    common: Natural,
    next_attempt: u64,
}

impl Lift {
    pub fn new(count: usize) -> Self {
        let (residues, one) = (vec![Natural::from(0u32); count], Natural::from(1u32));
        Self { found: Vec::with_capacity(count), residues, modulus: one.clone(), common: one, next_attempt: 0 }
    }

    /// Takes the images of the numbers modulo a new prime, and gives the fractions once all are known.
    pub fn add(&mut self, field: Residues, images: &[u64]) -> Option<Vec<Rational>> {
        let prime = Natural::from(field.prime());
        let reduce = |n: &Natural| u64::try_from(&(n % &prime)).unwrap_or(0);
        let inverse = field.inverse(&reduce(&self.modulus))?;
        for (old, new) in self.residues.iter_mut().zip(images).skip(self.found.len()) {
            work::charge(100 + self.modulus.significant_bits() / 8);
            *old += &self.modulus * Natural::from(field.mul(&field.sub(new, &reduce(old)), &inverse));
        }
        self.modulus *= prime;
        if self.modulus.significant_bits() < self.next_attempt {
            return None;
        }
        self.next_attempt = self.modulus.significant_bits() * 5 / 4;
        while self.found.len() < self.residues.len() {
            let next = self.next_fraction()?;
            self.found.push(next);
        }
        Some(std::mem::take(&mut self.found))
    }

    fn next_fraction(&mut self) -> Option<Rational> {
        let (residue, modulus) = (&self.residues[self.found.len()], &self.modulus);
        if *residue == 0u32 {
            return Some(Rational::from(0));
        }
        let spare = LEAST_SPARE_BITS.max(SPARE_BITS + self.residues.len().significant_bits());
        let Some((above, below)) = small_fraction(residue * &self.common % modulus, modulus, spare) else {
            let (above, below) = small_fraction(residue.clone(), modulus, spare)?;
            let larger = (&self.common).lcm(&below);
            self.common =
                if 2 * larger.significant_bits() + spare < modulus.significant_bits() { larger } else { below.clone() };
            return Some(Rational::from_integers(above, below.into()));
        };
        self.common *= below;
        Some(Rational::from_integers(above, Integer::from(&self.common)))
    }
}

/// The numerator and denominator of a fraction congruent to `residue`, whose product is far below the
/// modulus. Such a fraction shows as a large quotient in Euclid's algorithm: see Monagan, *Maximal
/// quotient rational reconstruction*.
fn small_fraction(residue: Natural, modulus: &Natural, spare_bits: u64) -> Option<(Integer, Natural)> {
    // Remainders, each with the size of its cofactor. The signs of those alternate.
    let (mut previous, mut current) = ((modulus.clone(), Natural::from(0u32)), (residue, Natural::from(1u32)));
    for step in 1u64.. {
        if current.0 == 0u32 {
            break;
        }
        // Later steps must meet a higher bar, so that the chances of an accident have a finite sum.
        if previous.0.significant_bits() >= current.0.significant_bits() + spare_bits + 2 * u64::from(step.ilog2()) {
            return Some((Integer::from_sign_and_abs(step % 2 == 1, current.0), current.1));
        }
        work::charge(150 + modulus.significant_bits() / 16);
        let (quotient, remainder) = previous.0.div_mod(&current.0);
        previous = (remainder, previous.1 + quotient * &current.1);
        std::mem::swap(&mut previous, &mut current);
    }
    None
}

#[cfg(test)]
mod tests {
    use malachite::base::num::arithmetic::traits::Pow;

    use super::*;

    /// The fractions as they are found, and the number of primes that it takes.
    fn lifted(numbers: &[Rational]) -> (Vec<Rational>, usize) {
        let mut lift = Lift::new(numbers.len());
        let add = |(field, count): (Residues, usize)| {
            let images: Vec<_> = numbers.iter().map(|x| field.reduce(x).unwrap()).collect();
            Some((lift.add(field, &images)?, count))
        };
        Residues::sequence().zip(1..50).find_map(add).unwrap()
    }

    #[test]
    fn a_shared_denominator_takes_no_primes_of_its_own() {
        let ratio = Rational::from_signeds(-22, 21);
        let powers: Vec<_> = (0..=60u64).map(|k| (&ratio).pow(k)).chain([Rational::from(0)]).collect();
        // The last numerator has 268 bits, and its denominator nearly as many.
        assert_eq!(lifted(&powers), (powers.clone(), 5));
    }

    #[test]
    fn a_power_of_two_is_not_taken_for_a_short_fraction() {
        for number in (-260..260).map(|exponent: i64| Rational::from(1) << exponent) {
            assert_eq!(lifted(std::slice::from_ref(&number)).0, [number]);
        }
    }

    #[test]
    fn unrelated_denominators_are_found_one_by_one() {
        let numbers: Vec<_> = (1..200).map(|k| Rational::from_signeds(100 - k, 1000 + k)).collect();
        assert_eq!(lifted(&numbers), (numbers.clone(), 1));
    }
}
