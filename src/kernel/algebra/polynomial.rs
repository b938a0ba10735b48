//! Polynomials in several variables over any ring.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use malachite::Natural;

use super::Monomial;
use crate::kernel::number::{Embedding, Gaussian, Magnitude, Ring};
use crate::kernel::work;

/// The nonzero coefficients, by monomial in graded order.
pub type Polynomial<E> = BTreeMap<Monomial, E>;

/// The ring of polynomials over `base`, with terms above a degree dropped if one is set.
#[derive(Clone, Copy, Debug)]
pub struct Polynomials<R> {
    pub base: R,
    degree: u32,
}

impl<R: Ring> Polynomials<R> {
    pub fn new(base: R) -> Self {
        Self::truncated(base, u32::MAX)
    }

    /// Polynomials modulo all monomials of degree above `degree`.
    pub fn truncated(base: R, degree: u32) -> Self {
        Self { base, degree }
    }

    pub fn term(&self, monomial: Monomial, coefficient: R::Element) -> Polynomial<R::Element> {
        let mut term = Polynomial::new();
        self.add_term(&mut term, monomial, coefficient);
        term
    }

    pub fn constant(&self, value: R::Element) -> Polynomial<R::Element> {
        self.term(Monomial::one(), value)
    }

    pub fn variable(&self, k: usize) -> Polynomial<R::Element> {
        self.term(Monomial::variable(k), self.base.one())
    }

    pub fn add_term(&self, sum: &mut Polynomial<R::Element>, monomial: Monomial, coefficient: R::Element) {
        if monomial.degree() > self.degree || self.base.is_zero(&coefficient) {
            return;
        }
        work::charge(150);
        match sum.entry(monomial) {
            Entry::Vacant(place) => {
                // A new term is kept, so this charge also bounds the memory.
                work::charge(600);
                place.insert(coefficient);
            }
            Entry::Occupied(mut place) => {
                self.base.add_assign(place.get_mut(), &coefficient);
                if self.base.is_zero(place.get()) {
                    place.remove();
                }
            }
        }
    }
}

impl<R: Ring> Ring for Polynomials<R> {
    type Element = Polynomial<R::Element>;

    fn zero(&self) -> Self::Element {
        Polynomial::new()
    }

    fn one(&self) -> Self::Element {
        self.constant(self.base.one())
    }

    fn is_zero(&self, a: &Self::Element) -> bool {
        a.is_empty()
    }

    fn add_assign(&self, sum: &mut Self::Element, a: &Self::Element) {
        for (monomial, coefficient) in a {
            self.add_term(sum, monomial.clone(), coefficient.clone());
        }
    }

    fn neg(&self, a: &Self::Element) -> Self::Element {
        a.iter().map(|(monomial, coefficient)| (monomial.clone(), self.base.neg(coefficient))).collect()
    }

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let mut product = self.zero();
        self.add_product(&mut product, a, b);
        product
    }

    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        for (left, x) in a {
            let room = self.degree.saturating_sub(left.degree());
            for (right, y) in b.iter().take_while(|(right, _)| right.degree() <= room) {
                self.add_term(sum, left.product(right), self.base.mul(x, y));
            }
        }
    }

    fn inverse(&self, a: &Self::Element) -> Option<Self::Element> {
        let constant = a.get(&Monomial::one()).filter(|_| a.len() == 1)?;
        Some(self.constant(self.base.inverse(constant)?))
    }
}

impl<R: Embedding> Embedding for Polynomials<R> {
    fn number(&self, value: &Gaussian) -> Self::Element {
        self.constant(self.base.number(value))
    }

    fn square_root(&self, radicand: &Natural) -> Self::Element {
        self.constant(self.base.square_root(radicand))
    }

    fn pi(&self) -> Self::Element {
        self.constant(self.base.pi())
    }

    fn uncertain(&self, middle: &Gaussian, radius: Magnitude) -> Self::Element {
        self.constant(self.base.uncertain(middle, radius))
    }
}
