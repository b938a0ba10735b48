//! Monomials, stored sparsely so that 500 variables cost nothing.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

use crate::kernel::{limits, work};

/// Pairs of a variable's index and its positive exponent, by strictly increasing index.
///
/// The order is graded, then lexicographic with earlier variables first: 1, x, y, x², xy, y².
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "Vec<(u32, u32)>", into = "Vec<(u32, u32)>")]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Monomial(#[cfg_attr(test, schemars(with = "Vec<(u32, u32)>"))] SmallVec<[(u32, u32); 3]>);

impl TryFrom<Vec<(u32, u32)>> for Monomial {
    type Error = &'static str;

    fn try_from(powers: Vec<(u32, u32)>) -> Result<Self, Self::Error> {
        if !powers.is_sorted_by(|a, b| a.0 < b.0) || powers.iter().any(|power| power.1 == 0) {
            return Err("a monomial lists [variable, positive exponent] by increasing variable");
        }
        if powers.iter().map(|power| u64::from(power.1)).sum::<u64>() > u64::from(limits::DEGREE) {
            return Err("the degree of a monomial is above the limit");
        }
        Ok(Self(powers.into()))
    }
}

impl From<Monomial> for Vec<(u32, u32)> {
    fn from(monomial: Monomial) -> Self {
        monomial.0.into_vec()
    }
}

impl Monomial {
    pub fn one() -> Self {
        Self::default()
    }

    pub fn variable(k: usize) -> Self {
        Self::one().times(k)
    }

    /// Each variable that occurs, with its exponent.
    pub fn powers(&self) -> impl DoubleEndedIterator<Item = (usize, u32)> + '_ {
        self.0.iter().map(|&(k, exponent)| (k as usize, exponent))
    }

    pub fn degree(&self) -> u32 {
        self.0.iter().map(|power| power.1).sum()
    }

    pub fn last_variable(&self) -> Option<usize> {
        self.powers().next_back().map(|(k, _)| k)
    }

    fn place(&self, k: usize) -> Result<usize, usize> {
        self.0.binary_search_by_key(&k, |power| power.0 as usize)
    }

    /// This monomial times variable `k`.
    pub fn times(&self, k: usize) -> Self {
        let mut product = self.clone();
        match self.place(k) {
            Ok(place) => product.0[place].1 += 1,
            Err(place) => product.0.insert(place, (k as u32, 1)),
        }
        product
    }

    /// The product of two monomials.
    pub fn product(&self, other: &Self) -> Self {
        let mut product = self.clone();
        for &(k, exponent) in &other.0 {
            match product.place(k as usize) {
                Ok(place) => product.0[place].1 += exponent,
                Err(place) => product.0.insert(place, (k, exponent)),
            }
        }
        product
    }

    /// The exponent of variable `k`.
    pub fn exponent(&self, k: usize) -> u32 {
        self.place(k).map_or(0, |place| self.0[place].1)
    }

    pub fn divides(&self, other: &Self) -> bool {
        work::charge(10 + 10 * self.0.len() as u64);
        self.powers().all(|(k, exponent)| exponent <= other.exponent(k))
    }

    /// The monomial in the syntax of `.poly` files, with these names or factors for the variables.
    pub fn text(&self, names: &[String]) -> String {
        let power = |(k, exponent): (usize, u32)| match exponent {
            1 => names[k].clone(),
            _ => format!("{}^{exponent}", names[k]),
        };
        if self.0.is_empty() { "1".to_owned() } else { self.powers().map(power).collect::<Vec<_>>().join("*") }
    }

    /// This monomial divided by variable `k`, if that occurs.
    pub fn over(&self, k: usize) -> Option<Self> {
        let place = self.place(k).ok()?;
        let mut quotient = self.clone();
        quotient.0[place].1 -= 1;
        if quotient.0[place].1 == 0 {
            quotient.0.remove(place);
        }
        Some(quotient)
    }

    /// The monomials that give this one when multiplied by one variable, each with that variable.
    pub fn divisors(&self) -> impl Iterator<Item = (usize, Self)> + '_ {
        self.powers().filter_map(|(k, _)| Some((k, self.over(k)?)))
    }
}

impl Ord for Monomial {
    fn cmp(&self, other: &Self) -> Ordering {
        let key = |&(k, exponent): &(u32, u32)| (k, std::cmp::Reverse(exponent));
        self.degree().cmp(&other.degree()).then_with(|| self.0.iter().map(key).cmp(other.0.iter().map(key)))
    }
}

impl PartialOrd for Monomial {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
