//! The ring in which an evaluation yields its gradient.

use malachite::Natural;

use crate::kernel::number::{Embedding, Gaussian, Magnitude, Ring, Sparse, add_multiple};
use crate::kernel::work;

/// A value and its gradient.
#[derive(Clone, Debug)]
pub struct Jet<E> {
    pub value: E,
    pub gradient: Sparse<E>,
}

/// Functions of the unknowns, modulo terms of the second order.
#[derive(Debug)]
pub struct Jets<'a, R>(pub &'a R);

impl<R: Ring> Jets<'_, R> {
    /// The unknowns themselves, at `z`.
    pub fn unknowns(&self, z: &[R::Element]) -> Vec<Jet<R::Element>> {
        z.iter().enumerate().map(|(k, x)| Jet { value: x.clone(), gradient: vec![(k, self.0.one())] }).collect()
    }
}

impl<R: Ring> Ring for Jets<'_, R> {
    type Element = Jet<R::Element>;

    fn zero(&self) -> Self::Element {
        Jet { value: self.0.zero(), gradient: Vec::new() }
    }

    fn one(&self) -> Self::Element {
        Jet { value: self.0.one(), gradient: Vec::new() }
    }

    fn is_zero(&self, a: &Self::Element) -> bool {
        self.0.is_zero(&a.value) && a.gradient.is_empty()
    }

    fn add_assign(&self, sum: &mut Self::Element, a: &Self::Element) {
        self.add_product(sum, &self.one(), a);
    }

    fn neg(&self, a: &Self::Element) -> Self::Element {
        let mut negated = self.zero();
        self.add_product(&mut negated, &Jet { value: self.0.neg(&self.0.one()), gradient: Vec::new() }, a);
        negated
    }

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let mut product = self.zero();
        self.add_product(&mut product, a, b);
        product
    }

    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        work::charge(20);
        self.0.add_product(&mut sum.value, &a.value, &b.value);
        add_multiple(self.0, &mut sum.gradient, &a.value, &b.gradient);
        add_multiple(self.0, &mut sum.gradient, &b.value, &a.gradient);
    }

    fn inverse(&self, _: &Self::Element) -> Option<Self::Element> {
        None
    }
}

impl<R: Embedding> Embedding for Jets<'_, R> {
    fn number(&self, value: &Gaussian) -> Self::Element {
        Jet { value: self.0.number(value), gradient: Vec::new() }
    }

    fn square_root(&self, radicand: &Natural) -> Self::Element {
        Jet { value: self.0.square_root(radicand), gradient: Vec::new() }
    }

    fn pi(&self) -> Self::Element {
        Jet { value: self.0.pi(), gradient: Vec::new() }
    }

    fn uncertain(&self, middle: &Gaussian, radius: Magnitude) -> Self::Element {
        Jet { value: self.0.uncertain(middle, radius), gradient: Vec::new() }
    }
}
