//! Gröbner bases of the primary component, by linear algebra on monomials in increasing order.

use std::cmp::{Ordering, Reverse};
use std::collections::{BinaryHeap, HashSet};
use std::fmt;

use serde::Serialize;

use super::quotient::{Quotient, Span, Vector};
use super::scalars::Scalars;
use crate::kernel::algebra::Monomial;
use crate::kernel::work;

/// An order on monomials, in which the first variable is the greatest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum MonomialOrder {
    /// Lexicographic.
    Lex,
    /// By degree, then lexicographic.
    Grlex,
    /// By degree, then reverse lexicographic.
    #[default]
    Grevlex,
}

impl MonomialOrder {
    pub(super) fn compare(self, a: &Monomial, b: &Monomial) -> Ordering {
        let key = |(k, exponent): (usize, u32)| (Reverse(k), exponent);
        let lex = || a.powers().map(key).cmp(b.powers().map(key));
        match self {
            Self::Lex => lex(),
            Self::Grlex => a.degree().cmp(&b.degree()).then_with(lex),
            Self::Grevlex => a.degree().cmp(&b.degree()).then_with(|| b.powers().rev().cmp(a.powers().rev())),
        }
    }
}

impl fmt::Display for MonomialOrder {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Lex => "lex",
            Self::Grlex => "grlex",
            Self::Grevlex => "grevlex",
        })
    }
}

/// A standard monomial times a variable. The least in the order is the greatest in the heap.
#[derive(PartialEq, Eq)]
struct Pending {
    monomial: Monomial,
    order: MonomialOrder,
    parent: usize,
    place: usize,
}

impl Ord for Pending {
    fn cmp(&self, other: &Self) -> Ordering {
        self.order.compare(&other.monomial, &self.monomial)
    }
}

impl PartialOrd for Pending {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// A reduced Gröbner basis in y = x − ξ. A translation keeps every leading monomial, so it is one in x too.
pub struct Staircase<'a, S: Scalars> {
    /// The standard monomials, increasing, and their vectors.
    pub standard: Vec<Monomial>,
    pub span: Span<'a, S>,
    /// Each leading monomial with its normal form, increasing.
    pub relations: Vec<(Monomial, Vector<S>)>,
}

impl<'a, S: Scalars> Staircase<'a, S> {
    /// The basis of the component's intersection with the polynomials in these variables.
    pub fn new(quotient: &Quotient<'a, S>, variables: &[usize], order: MonomialOrder) -> Result<Self, String> {
        let mut span = Span::new(quotient.scalars);
        span.insert(quotient.unit.clone())?;
        let (mut standard, mut relations) = (vec![Monomial::one()], Vec::new());
        let mut known = HashSet::from([Monomial::one()]);
        let multiples = |base: &Monomial, parent| {
            let later = variables.iter().filter(|&&k| Some(k) >= base.last_variable());
            later.map(|&k| Pending { monomial: base.times(k), order, parent, place: k }).collect::<Vec<_>>()
        };
        let mut pending = BinaryHeap::from(multiples(&standard[0], 0));
        while let Some(Pending { monomial, parent, place, .. }) = pending.pop() {
            work::charge(500);
            if !monomial.divisors().all(|(_, divisor)| known.contains(&divisor)) {
                continue;
            }
            if let Some(normal_form) = span.insert(quotient.times(place, &span.vectors[parent]))? {
                relations.push((monomial, normal_form));
            } else {
                pending.extend(multiples(&monomial, standard.len()));
                known.insert(monomial.clone());
                standard.push(monomial);
            }
        }
        Ok(Self { standard, span, relations })
    }
}
