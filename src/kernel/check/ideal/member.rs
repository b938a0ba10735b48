//! Polynomials with integer coefficients, up to a factor, and their division.

use malachite::base::num::arithmetic::traits::{DivExact, DivExactAssign, Gcd};
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};

use super::order::Power;
use crate::kernel::work;

/// The nonzero terms of a member of the ideal, by increasing monomial.
#[derive(Clone, Debug, Default)]
pub struct Member(Vec<(Power, Integer)>);

/// Charges for a product of integers of these sizes, or for their exact quotient.
fn charge(a: &Integer, b: &Integer) {
    work::charge_integers(a.significant_bits(), b.significant_bits());
}

/// About the machine words that these terms take, once each is multiplied by a number of this size.
fn words(terms: &[(Power, Integer)], factor_bits: u64) -> usize {
    let total: u64 = terms.iter().map(|(power, n)| power.cost() / 2 + (n.significant_bits() + factor_bits) / 64).sum();
    usize::try_from(total).unwrap_or(usize::MAX)
}

impl Member {
    pub fn words(&self) -> usize {
        words(&self.0, 0)
    }

    /// The terms must have distinct monomials.
    pub fn new(mut terms: Vec<(Power, Integer)>) -> Self {
        terms.retain(|(_, coefficient)| *coefficient != 0u32);
        terms.sort();
        Self(terms).primitive()
    }

    #[cfg(feature = "search")]
    pub fn terms(&self) -> &[(Power, Integer)] {
        &self.0
    }

    pub fn leading(&self) -> Option<&Power> {
        self.0.last().map(|(power, _)| power)
    }

    pub fn times(&self, factor: &Power) -> Self {
        self.0
            .iter()
            .for_each(|(power, coefficient)| work::charge(5 * power.cost() + coefficient.significant_bits() / 16));
        Self(self.0.iter().map(|(power, coefficient)| (power.times(factor), coefficient.clone())).collect())
    }

    /// The same polynomial without the common factor of its coefficients.
    fn primitive(mut self) -> Self {
        let mut content = Natural::from(0u32);
        for (_, coefficient) in self.0.iter().rev() {
            work::charge_integers(4 * content.significant_bits(), coefficient.significant_bits());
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
            work::charge((rest.len() + kept.len()) as u64);
            for (terms, factor) in [(&rest[..], &scale), (&kept, &scale), (lower, &coefficient)] {
                work::hold(words(terms, factor.significant_bits()));
            }
            if scale != 1u32 {
                for (_, other) in rest.iter_mut().chain(&mut kept) {
                    charge(other, &scale);
                    *other *= &scale;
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
fn subtract(sum: &mut Vec<(Power, Integer)>, (shift, factor): (&Power, &Integer), terms: &[(Power, Integer)]) {
    work::charge(2 * sum.len() as u64);
    let (known, mut place) = (sum.len(), 0);
    for (power, coefficient) in terms {
        work::charge(power.cost());
        charge(factor, coefficient);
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
