//! One computation run at four points at once, to see how far each number can be believed.

use std::array::from_fn;

use crate::kernel::number::Ring;
use crate::kernel::system::Program;
use crate::kernel::work;
use crate::search::numeric::floats::Approximate;
use crate::search::phase;

/// The value at the point itself; with every input changed in its last bits; and at two points nearby.
pub type Sample<E> = [E; 4];

/// Arithmetic on [`Sample`]s.
#[derive(Clone, Copy, Debug)]
pub struct Samples<R>(pub R);

impl<R: Approximate> Samples<R> {
    /// `a` changed by a few units in the last place.
    fn jittered(&self, a: &R::Element, seed: usize) -> R::Element {
        let change = self.0.shifted(&self.0.double(phase(seed)), 3 - self.0.precision() as i32);
        self.0.add(a, &self.0.mul(a, &change))
    }

    pub fn program<'a>(&'a self, base: &Program<'a, R>) -> Program<'a, Self> {
        let lift = |(k, c): (usize, &R::Element)| [c.clone(), self.jittered(c, k), c.clone(), c.clone()];
        Program { system: base.system, ring: self, constants: base.constants.iter().enumerate().map(lift).collect() }
    }

    /// Samples around `point`, whose coordinate k is moved by 2^(`radius` + `metric[k]`).
    pub fn around(&self, point: &[R::Element], metric: &[f64], radius: f64) -> Vec<Sample<R::Element>> {
        let ring = &self.0;
        let sample = |(k, x): (usize, &R::Element)| {
            let step = ring.of_size(radius + metric[k]);
            let moved = |seed| ring.add(x, &ring.mul(&step, &ring.double(phase(seed))));
            [x.clone(), self.jittered(x, 3 * k), moved(3 * k + 1), moved(3 * k + 2)]
        };
        point.iter().enumerate().map(sample).collect()
    }

    /// log₂ of a generous estimate of the rounding error.
    pub fn noise(&self, a: &Sample<R::Element>) -> f64 {
        (self.0.size(&self.0.sub(&a[1], &a[0])) + 2.0).max(self.0.size(&a[0]) - f64::from(self.0.precision()))
    }

    /// log₂ of how much the value changes nearby, or through rounding.
    pub fn variation(&self, a: &Sample<R::Element>) -> f64 {
        a[2..].iter().map(|x| self.0.size(&self.0.sub(x, &a[0]))).fold(self.noise(a), f64::max)
    }
}

impl<R: Ring> Ring for Samples<R> {
    type Element = Sample<R::Element>;

    fn zero(&self) -> Self::Element {
        from_fn(|_| self.0.zero())
    }

    fn one(&self) -> Self::Element {
        from_fn(|_| self.0.one())
    }

    fn is_zero(&self, a: &Self::Element) -> bool {
        a.iter().all(|x| self.0.is_zero(x))
    }

    fn add_assign(&self, sum: &mut Self::Element, a: &Self::Element) {
        sum.iter_mut().zip(a).for_each(|(sum, x)| self.0.add_assign(sum, x));
    }

    fn neg(&self, a: &Self::Element) -> Self::Element {
        from_fn(|i| self.0.neg(&a[i]))
    }

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        from_fn(|i| self.0.mul(&a[i], &b[i]))
    }

    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        work::charge(5);
        (0..sum.len()).for_each(|i| self.0.add_product(&mut sum[i], &a[i], &b[i]));
    }

    fn inverse(&self, a: &Self::Element) -> Option<Self::Element> {
        let [a, b, c, d] = a.each_ref().map(|x| self.0.inverse(x));
        Some([a?, b?, c?, d?])
    }
}
