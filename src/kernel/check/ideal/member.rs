//! Polynomials with integer coefficients, up to a factor, and their division.

use malachite::base::num::arithmetic::traits::{DivExact, DivExactAssign, Gcd};
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};

use super::order::Power;
use crate::kernel::work;

/// The nonzero terms of a member of the ideal, by increasing monomial.
#[derive(Clone, Debug, Default)]
pub struct Member(Vec<Term>);

type Term = (Power, Integer);

/// The machine words in the coefficients of these terms.
fn limbs(terms: &[Term]) -> u64 {
    terms.iter().map(|(_, coefficient)| coefficient.unsigned_abs_ref().limb_count()).sum()
}

/// About the machine words that these terms take, if their coefficients have this many.
fn words(terms: &[Term], limbs: u64) -> usize {
    let monomials = terms.first().map_or(0, |(power, _)| power.cost() / 2) * terms.len() as u64;
    usize::try_from(monomials + limbs).unwrap_or(usize::MAX)
}

/// Charges for multiplying each coefficient by `factor`, and limits the memory of the products.
fn charge_multiple(terms: &[Term], factor: &Integer) {
    let (count, limbs, bits) = (terms.len() as u64, limbs(terms), factor.significant_bits());
    work::hold(words(terms, limbs + count * bits / 64));
    work::charge_integers(count, 64 * limbs / count.max(1), bits);
}

impl Member {
    pub fn words(&self) -> usize {
        words(&self.0, limbs(&self.0))
    }

    /// The terms must have distinct monomials.
    pub fn new(mut terms: Vec<(Power, Integer)>) -> Self {
        terms.retain(|(_, coefficient)| *coefficient != 0u32);
        terms.sort();
        Self(terms).primitive()
    }

    #[cfg(any(test, feature = "search"))]
    pub fn terms(&self) -> &[(Power, Integer)] {
        &self.0
    }

    pub fn leading(&self) -> Option<&Power> {
        self.0.last().map(|(power, _)| power)
    }

    pub fn times(&self, factor: &Power) -> Self {
        work::charge(10 * self.words() as u64);
        Self(self.0.iter().map(|(power, coefficient)| (power.times(factor), coefficient.clone())).collect())
    }

    /// The same polynomial without the common factor of its coefficients.
    fn primitive(mut self) -> Self {
        let mut content = Natural::from(0u32);
        for (_, coefficient) in self.0.iter().rev() {
            work::charge_integers(1, 4 * content.significant_bits(), coefficient.significant_bits());
            content = coefficient.unsigned_abs_ref().gcd(content);
            if content == 1u32 {
                return self;
            }
        }
        let content = Integer::from(content);
        self.0.iter_mut().for_each(|(_, coefficient)| coefficient.div_exact_assign(&content));
        self
    }

    /// Cancels each term, from the greatest down, for which `divisor` gives a member whose leading
    /// monomial divides it. The result is a multiple of this member less multiples of those.
    pub fn remainder<'a>(self, divisor: impl Fn(&Power) -> Option<&'a Self>) -> Self {
        let (mut rest, mut kept, mut is_changed) = (self.0, Vec::new(), false);
        while let Some((power, coefficient)) = rest.pop() {
            work::charge(power.cost());
            let Some(((top, leading), lower)) = divisor(&power).and_then(|divisor| divisor.0.split_last()) else {
                kept.push((power, coefficient));
                continue;
            };
            work::charge_rational(leading.significant_bits(), coefficient.significant_bits());
            let common = leading.unsigned_abs_ref().gcd(coefficient.unsigned_abs_ref());
            let common = Integer::from_sign_and_abs(*leading > 0u32, common);
            let scale = leading.div_exact(&common);
            if scale != 1u32 {
                for terms in [&mut rest, &mut kept] {
                    charge_multiple(terms, &scale);
                    terms.iter_mut().for_each(|(_, other)| *other *= &scale);
                }
            }
            subtract(&mut rest, (&power.over(top), &coefficient.div_exact(common)), lower);
            is_changed = true;
        }
        kept.reverse();
        if is_changed { Self(kept).primitive() } else { Self(kept) }
    }
}

/// Takes `factor · shift · terms` from `sum`. Both lists are increasing.
fn subtract(sum: &mut Vec<Term>, (shift, factor): (&Power, &Integer), terms: &[Term]) {
    charge_multiple(terms, factor);
    work::charge(shift.cost() * (terms.len() + sum.len() / 4) as u64);
    work::hold(words(sum, limbs(sum)));
    let (known, mut place) = (sum.len(), 0);
    for (power, coefficient) in terms {
        let (power, product) = (power.times(shift), factor * coefficient);
        while place < known && sum[place].0 < power {
            place += 1;
        }
        if place < known && sum[place].0 == power {
            sum[place].1 -= product;
        } else {
            work::charge(5 * power.cost());
            sum.push((power, -product));
        }
    }
    if sum.len() > known {
        sum.sort_by(|a, b| a.0.cmp(&b.0));
    }
    sum.retain(|(_, coefficient)| *coefficient != 0u32);
}
