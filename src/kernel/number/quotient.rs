//! Polynomials in t over a field, modulo a monic polynomial that need not be irreducible.

use smallvec::{SmallVec, smallvec};

use super::{Pairs, Ring};
use crate::kernel::work;

/// Coefficients on 1, t, t², … with no trailing zero, so that equal polynomials are equal lists.
pub type Univariate<E> = SmallVec<[E; 1]>;

/// The ring `base`\[t\]/(p). Elements have lower degree than p.
#[derive(Clone, Debug)]
pub struct Quotient<R: Ring> {
    base: R,
    modulus: Vec<R::Element>,
}

impl<R: Ring> Quotient<R> {
    /// The quotient by t, which is `base` itself.
    pub fn trivial(base: R) -> Self {
        Self { modulus: vec![base.zero(), base.one()], base }
    }

    /// The quotient by the polynomial with these coefficients, constant first, if its degree is
    /// positive and its last coefficient is a unit.
    pub fn new(base: R, coefficients: &[R::Element]) -> Option<Self> {
        let (leading, lower) = coefficients.split_last().filter(|(_, lower)| !lower.is_empty())?;
        let scale = base.inverse(leading)?;
        let modulus = lower.iter().map(|c| base.mul(c, &scale)).chain([base.one()]).collect();
        Some(Self { base, modulus })
    }

    /// The monic polynomial p, constant first.
    pub fn modulus(&self) -> &[R::Element] {
        &self.modulus
    }

    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    /// The class of any polynomial, given constant first.
    pub fn element(&self, coefficients: impl IntoIterator<Item = R::Element>) -> Univariate<R::Element> {
        let mut remainder = coefficients.into_iter().collect();
        self.divide(&mut remainder, &self.modulus);
        remainder
    }

    fn trim(&self, a: &mut Univariate<R::Element>) {
        while a.last().is_some_and(|c| self.base.is_zero(c)) {
            a.pop();
        }
    }

    /// Replaces `a` by its remainder on division by a monic polynomial, and returns the quotient.
    fn divide(&self, a: &mut Univariate<R::Element>, divisor: &[R::Element]) -> Univariate<R::Element> {
        let mut quotient = Univariate::new();
        while a.len() >= divisor.len() {
            let start = a.len() - divisor.len();
            let Some(factor) = a.pop() else { break };
            if !self.base.is_zero(&factor) {
                let negated = self.base.neg(&factor);
                for (target, c) in a[start..].iter_mut().zip(divisor) {
                    self.base.add_product(target, &negated, c);
                }
            }
            quotient.push(factor);
        }
        self.trim(a);
        quotient.reverse();
        quotient
    }

    /// Euclid's algorithm: a greatest common divisor g of `a` and p, and s with s·a = g modulo p.
    pub fn euclid(&self, a: &Univariate<R::Element>) -> Option<[Univariate<R::Element>; 2]> {
        let mut previous = [self.modulus.iter().cloned().collect(), self.zero()];
        let mut current = [a.clone(), self.one()];
        while let Some(leading) = current[0].last() {
            let scale = smallvec![self.base.inverse(leading)?];
            // Monic remainders keep rational coefficients small.
            current = current.map(|x| self.mul(&x, &scale));
            let quotient = self.divide(&mut previous[0], &current[0]);
            previous[1] = self.sub(&previous[1], &self.mul(&self.element(quotient), &current[1]));
            std::mem::swap(&mut previous, &mut current);
        }
        Some(previous)
    }
}

impl<R: Ring> Ring for Quotient<R> {
    type Element = Univariate<R::Element>;

    fn zero(&self) -> Self::Element {
        SmallVec::new()
    }

    fn one(&self) -> Self::Element {
        smallvec![self.base.one()]
    }

    fn is_zero(&self, a: &Self::Element) -> bool {
        a.is_empty()
    }

    fn add_assign(&self, sum: &mut Self::Element, a: &Self::Element) {
        for (i, c) in a.iter().enumerate() {
            match sum.get_mut(i) {
                Some(target) => self.base.add_assign(target, c),
                None => sum.push(c.clone()),
            }
        }
        self.trim(sum);
    }

    fn neg(&self, a: &Self::Element) -> Self::Element {
        a.iter().map(|c| self.base.neg(c)).collect()
    }

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        match (a.as_slice(), b.as_slice()) {
            ([], _) | (_, []) => self.zero(),
            // The base is a field, so these products have no trailing zero.
            ([a], [b]) => SmallVec::from_buf([self.base.mul(a, b)]),
            ([scalar], other) | (other, [scalar]) => other.iter().map(|c| self.base.mul(scalar, c)).collect(),
            (a, b) => {
                work::charge(4 * (a.len() * b.len()) as u64);
                let mut product = vec![self.base.zero(); a.len() + b.len() - 1];
                for (i, x) in a.iter().enumerate().filter(|(_, x)| !self.base.is_zero(x)) {
                    for (target, y) in product[i..].iter_mut().zip(b) {
                        self.base.add_product(target, x, y);
                    }
                }
                self.element(product)
            }
        }
    }

    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        if let ([target], [a], [b]) = (sum.as_mut_slice(), a.as_slice(), b.as_slice()) {
            self.base.add_product(target, a, b);
            return self.trim(sum);
        }
        self.add_assign(sum, &self.mul(a, b));
    }

    fn dot<'a>(&self, pairs: impl Pairs<'a, Self::Element>) -> Self::Element
    where
        Self: 'a,
    {
        if self.degree() == 1 {
            let value = self.base.dot(pairs.filter_map(|(a, b)| a.first().zip(b.first())));
            return if self.base.is_zero(&value) { self.zero() } else { SmallVec::from_buf([value]) };
        }
        let mut sum = self.zero();
        pairs.filter(|(a, b)| !a.is_empty() && !b.is_empty()).for_each(|(a, b)| self.add_product(&mut sum, a, b));
        sum
    }

    fn inverse(&self, a: &Self::Element) -> Option<Self::Element> {
        if let [scalar] = a.as_slice() {
            return Some(smallvec![self.base.inverse(scalar)?]);
        }
        let [divisor, cofactor] = self.euclid(a)?;
        (divisor.len() == 1).then_some(cofactor)
    }
}
