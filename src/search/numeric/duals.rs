//! Values with their derivative in one direction.

use crate::kernel::number::Ring;
use crate::kernel::system::Program;

/// The ring R\[ε\]/(ε²), whose elements are a value and a derivative.
#[derive(Clone, Copy, Debug)]
pub struct Duals<R>(pub R);

impl<R: Ring> Duals<R> {
    pub fn constant(&self, value: &R::Element) -> [R::Element; 2] {
        [value.clone(), self.0.zero()]
    }

    pub fn program<'a>(&'a self, base: &Program<'a, R>) -> Program<'a, Self> {
        Program {
            system: base.system,
            ring: self,
            constants: base.constants.iter().map(|c| self.constant(c)).collect(),
        }
    }
}

impl<R: Ring> Ring for Duals<R> {
    type Element = [R::Element; 2];

    fn zero(&self) -> Self::Element {
        [self.0.zero(), self.0.zero()]
    }

    fn one(&self) -> Self::Element {
        [self.0.one(), self.0.zero()]
    }

    fn is_zero(&self, a: &Self::Element) -> bool {
        a.iter().all(|x| self.0.is_zero(x))
    }

    fn add_assign(&self, sum: &mut Self::Element, a: &Self::Element) {
        sum.iter_mut().zip(a).for_each(|(sum, x)| self.0.add_assign(sum, x));
    }

    fn neg(&self, a: &Self::Element) -> Self::Element {
        a.each_ref().map(|x| self.0.neg(x))
    }

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let mut product = self.zero();
        self.add_product(&mut product, a, b);
        product
    }

    fn add_product(&self, [value, slope]: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        self.0.add_product(value, &a[0], &b[0]);
        self.0.add_product(slope, &a[0], &b[1]);
        self.0.add_product(slope, &a[1], &b[0]);
    }

    fn inverse(&self, [value, slope]: &Self::Element) -> Option<Self::Element> {
        let inverse = self.0.inverse(value)?;
        let slope = self.0.neg(&self.0.mul(&self.0.mul(slope, &inverse), &inverse));
        Some([inverse, slope])
    }
}
