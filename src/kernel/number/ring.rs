//! The interfaces through which one algorithm serves every kind of number.

use malachite::Natural;

use super::{Function, Gaussian, Magnitude};

/// The factors in a sum of products.
pub trait Pairs<'a, E: 'a>: Iterator<Item = (&'a E, &'a E)> + Clone {}

impl<'a, E: 'a, I: Iterator<Item = (&'a E, &'a E)> + Clone> Pairs<'a, E> for I {}

/// A commutative ring. The value holds what its elements share: a precision, a modulus.
pub trait Ring {
    type Element: Clone;

    fn zero(&self) -> Self::Element;
    fn one(&self) -> Self::Element;
    /// Whether `a` is exactly zero. An enclosure that merely contains zero is not.
    fn is_zero(&self, a: &Self::Element) -> bool;
    fn add_assign(&self, sum: &mut Self::Element, a: &Self::Element);
    fn neg(&self, a: &Self::Element) -> Self::Element;
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// The inverse, unless `a` is not certainly a unit.
    fn inverse(&self, a: &Self::Element) -> Option<Self::Element>;

    /// `function(a)`, in rings that can represent it. A ring of enclosures gives a value only if the
    /// function is analytic on all of `a`.
    fn call(&self, function: Function, a: &Self::Element) -> Option<Self::Element> {
        if function == Function::Reciprocal { self.inverse(a) } else { None }
    }

    /// `base^exponent`, as exp(exponent·log base).
    fn principal_power(&self, base: &Self::Element, exponent: &Self::Element) -> Option<Self::Element> {
        self.call(Function::Exp, &self.mul(exponent, &self.call(Function::Log, base)?))
    }

    fn power(&self, base: &Self::Element, exponent: u32) -> Self::Element {
        (0..u32::BITS - exponent.leading_zeros()).rev().fold(self.one(), |half, bit| {
            let square = self.mul(&half, &half);
            if exponent >> bit & 1 == 1 { self.mul(&square, base) } else { square }
        })
    }

    /// The sum of `count` ones.
    fn count(&self, count: u32) -> Self::Element {
        (0..u32::BITS - count.leading_zeros()).rev().fold(self.zero(), |half, bit| {
            let even = self.add(&half, &half);
            if count >> bit & 1 == 1 { self.add(&even, &self.one()) } else { even }
        })
    }

    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let mut sum = a.clone();
        self.add_assign(&mut sum, b);
        sum
    }

    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let mut difference = self.neg(b);
        self.add_assign(&mut difference, a);
        difference
    }

    /// `sum += a * b`.
    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        if !self.is_zero(a) && !self.is_zero(b) {
            self.add_assign(sum, &self.mul(a, b));
        }
    }

    /// Σ a·b. An exact ring may reduce it once, and not after each product.
    #[inline]
    fn dot<'a>(&self, pairs: impl Pairs<'a, Self::Element>) -> Self::Element
    where
        Self: 'a,
    {
        let mut sum = self.zero();
        pairs.for_each(|(a, b)| self.add_product(&mut sum, a, b));
        sum
    }

    /// The value at `x` of the polynomial with these coefficients, constant first.
    fn horner(&self, coefficients: &[Self::Element], x: &Self::Element) -> Self::Element {
        coefficients.iter().rev().fold(self.zero(), |value, c| self.add(&self.mul(&value, x), c))
    }
}

/// A ring of approximations or enclosures of complex numbers.
pub trait Embedding: Ring {
    fn number(&self, value: &Gaussian) -> Self::Element;
    /// The non-negative square root.
    fn square_root(&self, radicand: &Natural) -> Self::Element;
    fn pi(&self) -> Self::Element;
    /// A number known only to be within `radius` of `middle`. An approximation takes the middle.
    fn uncertain(&self, middle: &Gaussian, radius: Magnitude) -> Self::Element;
}

/// A ring of discs in C: the result of each operation contains every exact result on its operands.
pub trait Enclosing: Embedding {
    /// A bound on the modulus of everything in `a`; none if the enclosure was lost to overflow.
    fn upper(&self, a: &Self::Element) -> Option<Magnitude>;
    /// `a` with its radius increased by `radius`.
    fn widen(&self, a: &Self::Element, radius: Magnitude) -> Self::Element;
    /// The centre of `a`, as a disc of radius zero.
    fn midpoint(&self, a: &Self::Element) -> Self::Element;
}
