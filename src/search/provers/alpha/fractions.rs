//! The field Q(μ) without greatest common divisors.
//!
//! Each polynomial that is inverted joins a list, denominators are products from that list, and a
//! factor is cancelled when it divides exactly. In an elimination the earlier pivots are what
//! divides, so the entries stay as small as minors.

use std::cell::RefCell;

use malachite::Rational;

use crate::kernel::algebra::{Monomial, Polynomial, Polynomials};
use crate::kernel::check::alpha::parametrization::{Fraction, Fractions};
use crate::kernel::number::{Rationals, Ring};

#[derive(Debug, Default)]
pub struct RationalFunctions {
    pub denominators: RefCell<Vec<Polynomial<Rational>>>,
}

fn monomial_quotient(a: &Monomial, b: &Monomial) -> Option<Monomial> {
    b.powers().try_fold(a.clone(), |rest, (k, exponent)| (0..exponent).try_fold(rest, |rest, _| rest.over(k)))
}

/// a/b, if that is a polynomial.
fn exact_quotient(a: &Polynomial<Rational>, b: &Polynomial<Rational>) -> Option<Polynomial<Rational>> {
    let (ring, (head, leading)) = (Polynomials::new(Rationals), b.last_key_value()?);
    monomial_quotient(a.first_key_value()?.0, b.first_key_value()?.0)?;
    monomial_quotient(a.last_key_value()?.0, head)?;
    let (mut rest, mut quotient) = (a.clone(), ring.zero());
    while let Some((monomial, coefficient)) = rest.last_key_value() {
        let term = ring.term(monomial_quotient(monomial, head)?, coefficient / leading);
        ring.add_product(&mut rest, &ring.neg(&term), b);
        quotient.extend(term);
    }
    Some(quotient)
}

impl RationalFunctions {
    fn cancel(&self, mut a: Fraction) -> Fraction {
        if a.numerator.is_empty() {
            return self.zero();
        }
        for (k, _) in a.denominator.clone().powers() {
            while let Some(denominator) = a.denominator.over(k)
                && let Some(numerator) = exact_quotient(&a.numerator, &self.denominators.borrow()[k])
            {
                a = Fraction { numerator, denominator };
            }
        }
        a
    }
}

impl Ring for RationalFunctions {
    type Element = Fraction;

    fn zero(&self) -> Fraction {
        Fractions(&[]).zero()
    }

    fn one(&self) -> Fraction {
        Fractions(&[]).one()
    }

    fn is_zero(&self, a: &Fraction) -> bool {
        a.numerator.is_empty()
    }

    fn add_assign(&self, sum: &mut Fraction, a: &Fraction) {
        Fractions(&self.denominators.borrow()).add_assign(sum, a);
        *sum = self.cancel(std::mem::replace(sum, self.zero()));
    }

    fn neg(&self, a: &Fraction) -> Fraction {
        Fractions(&[]).neg(a)
    }

    fn mul(&self, a: &Fraction, b: &Fraction) -> Fraction {
        // Cancelling crosswise first keeps the product small.
        let crossed = |a: &Fraction, b: &Fraction| {
            self.cancel(Fraction { numerator: a.numerator.clone(), denominator: b.denominator.clone() })
        };
        self.cancel(Fractions(&[]).mul(&crossed(a, b), &crossed(b, a)))
    }

    fn inverse(&self, a: &Fraction) -> Option<Fraction> {
        let (ring, mut known) = (Polynomials::new(Rationals), self.denominators.borrow_mut());
        let (mut rest, mut denominator) = (a.numerator.clone(), Monomial::one());
        for (k, factor) in known.iter().enumerate() {
            while let Some(quotient) = exact_quotient(&rest, factor) {
                (rest, denominator) = (quotient, denominator.times(k));
            }
        }
        let scale = ring.constant(Rationals.inverse(rest.first_key_value()?.1)?);
        if ring.inverse(&rest).is_none() {
            denominator = denominator.times(known.len());
            known.push(ring.mul(&rest, &scale));
        }
        let numerator = Fractions(&known).over_multiple_of(scale.into(), &a.denominator).numerator;
        Some(Fraction { numerator, denominator })
    }
}
