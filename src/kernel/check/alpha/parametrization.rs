//! Regularity by a rational parametrization: the matrices commute identically in the free unknowns.

use malachite::Rational;

use super::deflated_system::Deflation;
use crate::kernel::algebra::{Monomial, Polynomial, Polynomials};
use crate::kernel::certificate::alpha::{Alpha, Regularity, Terms};
use crate::kernel::check::{Refusal, require};
use crate::kernel::number::{Rationals, Ring};
use crate::kernel::{limits, work};

const PARAMETRIZATION: &str = "alpha.parametrization";
/// The most factors in one denominator. With the limit on degrees, it keeps exponents in range.
const FACTORS: u32 = 1000;

/// A polynomial over a product of powers of the ring's denominators.
#[derive(Clone, Debug)]
pub struct Fraction {
    pub numerator: Polynomial<Rational>,
    pub denominator: Monomial,
}

impl From<Polynomial<Rational>> for Fraction {
    fn from(numerator: Polynomial<Rational>) -> Self {
        Self { numerator, denominator: Monomial::one() }
    }
}

/// Polynomials over Q, with these nonzero polynomials made units. Nothing is cancelled.
#[derive(Debug)]
pub struct Fractions<'a>(pub &'a [Polynomial<Rational>]);

fn degree(polynomial: &Polynomial<Rational>) -> u64 {
    polynomial.last_key_value().map_or(0, |(monomial, _)| monomial.degree().into())
}

fn product(a: &Polynomial<Rational>, b: &Polynomial<Rational>) -> Polynomial<Rational> {
    // Multiplying two monomials takes time in proportion to their length.
    work::charge(((a.len() * b.len()) as u64).saturating_mul(20 * (degree(a) + degree(b))));
    Polynomials::new(Rationals).mul(a, b)
}

impl Fractions<'_> {
    /// The same fraction, over the least common multiple of its denominator and `other`.
    pub fn over_multiple_of(&self, mut a: Fraction, other: &Monomial) -> Fraction {
        for (k, exponent) in other.powers() {
            for _ in a.denominator.exponent(k)..exponent {
                work::charge(100 + u64::from(a.denominator.degree()));
                a = Fraction { numerator: product(&a.numerator, &self.0[k]), denominator: a.denominator.times(k) };
            }
        }
        a
    }
}

impl Ring for Fractions<'_> {
    type Element = Fraction;

    fn zero(&self) -> Fraction {
        Polynomial::new().into()
    }

    fn one(&self) -> Fraction {
        Polynomials::new(Rationals).one().into()
    }

    fn is_zero(&self, a: &Fraction) -> bool {
        a.numerator.is_empty()
    }

    fn add_assign(&self, sum: &mut Fraction, a: &Fraction) {
        work::charge(100 + 10 * u64::from(sum.denominator.degree()));
        let a = self.over_multiple_of(a.clone(), &sum.denominator);
        *sum = self.over_multiple_of(std::mem::replace(sum, self.zero()), &a.denominator);
        Polynomials::new(Rationals).add_assign(&mut sum.numerator, &a.numerator);
    }

    fn neg(&self, a: &Fraction) -> Fraction {
        work::charge(a.numerator.len() as u64 * (100 + degree(&a.numerator)));
        Fraction { numerator: Polynomials::new(Rationals).neg(&a.numerator), denominator: a.denominator.clone() }
    }

    fn mul(&self, a: &Fraction, b: &Fraction) -> Fraction {
        work::charge(100 + 20 * u64::from(a.denominator.degree() + b.denominator.degree()));
        Fraction { numerator: product(&a.numerator, &b.numerator), denominator: a.denominator.product(&b.denominator) }
    }

    fn inverse(&self, _: &Fraction) -> Option<Fraction> {
        None
    }
}

fn polynomial(terms: &Terms) -> Polynomial<Rational> {
    let mut sum = Polynomial::new();
    for (monomial, coefficient) in terms {
        Polynomials::new(Rationals).add_term(&mut sum, monomial.clone(), coefficient.0.clone());
    }
    sum
}

/// Every unknown as an indeterminate of its own.
pub fn indeterminates(deflation: &Deflation) -> Vec<Fraction> {
    (0..deflation.unknowns()).map(|k| Polynomials::new(Rationals).variable(k).into()).collect()
}

/// Refuses unless, with the given functions in the pivots and an indeterminate of its own in every
/// other place, all the relations of the parametrized levels vanish identically.
pub fn require_identities(deflation: &Deflation, proof: &Alpha) -> Result<(), Refusal> {
    let denominators: Vec<_> = proof.denominators.iter().map(polynomial).collect();
    require(denominators.iter().all(|d| !d.is_empty()), PARAMETRIZATION, "a denominator is zero")?;
    let is_small = denominators.iter().map(degree).sum::<u64>() <= u64::from(limits::DEGREE);
    require(is_small, PARAMETRIZATION, "the denominators' degrees are above the limit")?;
    let (ring, mut z, mut top) = (Fractions(&denominators), indeterminates(deflation), 0);
    for (t, level) in deflation.degrees().zip(&proof.levels) {
        let Regularity::Parametrization(values) = &level.regularity else { break };
        for (unknown, value) in deflation.pivot_unknowns(t, &level.pivots).into_iter().zip(values) {
            let factors = &value.denominator;
            let is_known = factors.degree() <= FACTORS && factors.powers().all(|(k, _)| k < denominators.len());
            require(is_known, PARAMETRIZATION, "a denominator has an unknown factor, or too many")?;
            z[unknown] = Fraction { numerator: polynomial(&value.numerator), denominator: factors.clone() };
        }
        top = t;
    }
    let commute = deflation
        .algebra(&ring, &z, top)
        .is_some_and(|algebra| (0..algebra.basis().len()).all(|i| deflation.relations(&ring, &algebra, i).is_empty()));
    require(commute, PARAMETRIZATION, "the matrices do not commute for all values of the free unknowns")
}
