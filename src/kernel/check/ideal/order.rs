//! The monomial order of `ideal`, and the monomials that some leading ones leave.

use std::collections::HashSet;

use smallvec::{SmallVec, smallvec};

use crate::kernel::algebra::Monomial;
use crate::kernel::work;

/// A monomial, in a form in which the order is that of lists and a product is a sum.
///
/// For the unknowns, and then for the radicals, it lists the sum of all their exponents, the sum
/// without the last, and so on down to the first exponent alone.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Power(SmallVec<[u32; 10]>);

impl Power {
    /// A degree that overflows ends the check, as the limit on work does.
    pub fn times(&self, other: &Self) -> Self {
        let Self(mut sums) = Self(SmallVec::from_slice(&self.0));
        sums.iter_mut().zip(&other.0).for_each(|(a, b)| *a = a.checked_add(*b).unwrap_or_else(|| work::give_up()));
        Self(sums)
    }

    /// The quotient by a monomial that divides this one.
    pub fn over(&self, other: &Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(a, b)| a - b).collect())
    }

    /// The work of making and keeping one term with this monomial.
    pub fn cost(&self) -> u64 {
        10 + self.0.len() as u64
    }
}

/// The graded reverse lexicographic order of the unknowns, with ties broken by that of the radicals.
#[derive(Clone, Copy, Debug)]
pub struct Order {
    /// The system's variables and one for each divisor. They come first.
    pub unknowns: usize,
    /// The variables that stand for `I` and square roots.
    pub radicals: usize,
}

impl Order {
    pub fn variables(&self) -> usize {
        self.unknowns + self.radicals
    }

    /// The places in a [`Power`] whose sums count variable `k`.
    fn places(&self, k: usize) -> std::ops::Range<usize> {
        if k < self.unknowns { 0..self.unknowns - k } else { self.unknowns..self.variables() + self.unknowns - k }
    }

    /// None if the monomial has a variable beyond the last.
    pub fn power(&self, monomial: &Monomial) -> Option<Power> {
        let mut sums: SmallVec<_> = smallvec![0; self.variables()];
        for (k, exponent) in monomial.powers() {
            work::charge(4 * self.variables() as u64);
            let places = (k < self.variables()).then(|| self.places(k))?;
            sums[places].iter_mut().for_each(|sum| *sum += exponent);
        }
        Some(Power(sums))
    }

    /// The monomial with an exponent for each variable.
    #[cfg(feature = "search")]
    pub fn with_exponents(&self, exponents: &[u32]) -> Power {
        let Power(mut sums) = Power(smallvec![0; self.variables()]);
        for (k, exponent) in exponents.iter().enumerate() {
            sums[self.places(k)].iter_mut().for_each(|sum| *sum = sum.saturating_add(*exponent));
        }
        Power(sums)
    }

    /// The exponent of variable `k`.
    pub fn exponent(&self, power: &Power, k: usize) -> u32 {
        let place = self.places(k).end - 1;
        if k == 0 || k == self.unknowns { power.0[place] } else { power.0[place] - power.0[place + 1] }
    }

    pub fn divides(&self, a: &Power, b: &Power) -> bool {
        // The differences of the sums must be sums of exponents themselves: not negative, and growing.
        let grows = |a: &[u32], b: &[u32]| {
            let mut differences = a.iter().zip(b).rev().map(|(a, b)| b.checked_sub(*a));
            differences.try_fold(0, |last, next| next.filter(|next| *next >= last)).is_some()
        };
        let (a, b) = (a.0.split_at(self.unknowns), b.0.split_at(self.unknowns));
        grows(a.0, b.0) && grows(a.1, b.1)
    }

    /// The monomials in the unknowns that none of `leading` divides, unless they are infinitely many.
    pub fn staircase<'a>(&self, leading: impl Iterator<Item = &'a Power>) -> Option<Vec<Power>> {
        // A leading monomial with a radical in it divides none of them, so no coefficient such as
        // √2·√3 − √6 is taken to be nonzero.
        let leading: HashSet<_> = leading.collect();
        let is_power_of = |power: &Power, k| (0..self.variables()).all(|l| l == k || self.exponent(power, l) == 0);
        work::charge((leading.len() as u64).saturating_mul(self.variables() as u64 * self.unknowns as u64));
        if !(0..self.unknowns).all(|k| leading.iter().any(|power| is_power_of(power, k))) {
            return None;
        }
        let variables = (0..self.unknowns).map(|k| self.power(&Monomial::variable(k))).collect::<Option<Vec<_>>>()?;
        // Each monomial is reached once: from its quotient by its last variable.
        let (mut all, mut pending) = (Vec::new(), vec![(self.power(&Monomial::one())?, 0)]);
        while let Some((power, last)) = pending.pop() {
            // The monomial may be kept, so this charge also bounds the memory.
            work::charge((leading.len() as u64 / 2 + 400) * power.cost());
            if !leading.iter().any(|top| self.divides(top, &power)) {
                work::charge(100 * power.cost() * (self.unknowns - last) as u64);
                pending.extend((last..self.unknowns).map(|k| (power.times(&variables[k]), k)));
                all.push(power);
            }
        }
        Some(all)
    }
}
