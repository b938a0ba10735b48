//! Complex numbers whose parts are sums of two doubles: twice the precision, and no allocation.

use malachite::Natural;
use num_complex::Complex64;
use rug::{Complex, Float};
use twofloat::TwoFloat;

use super::floats::{Approximate, Doubles, Floats};
use crate::kernel::number::{Embedding, Gaussian, Magnitude, Ring};
use crate::kernel::work;

/// A few bits fewer than two doubles hold, since their operations do not round correctly.
const FLOATS: Floats = Floats { precision: 104 };
/// The work of a product.
const PRODUCT_WORK: u64 = 15;

type Number = num_complex::Complex<TwoFloat>;

/// The arithmetic. It has no function but the reciprocal.
#[derive(Clone, Copy, Debug)]
pub struct DoubleDoubles;

fn leading(a: &Number) -> Complex64 {
    Complex64::new(a.re.hi(), a.im.hi())
}

impl Ring for DoubleDoubles {
    type Element = Number;

    fn zero(&self) -> Number {
        self.double(Complex64::ZERO)
    }

    fn one(&self) -> Number {
        self.double(Complex64::ONE)
    }

    #[inline]
    fn is_zero(&self, a: &Number) -> bool {
        Doubles.is_zero(&leading(a))
    }

    #[inline]
    fn add_assign(&self, sum: &mut Number, a: &Number) {
        *sum = Number::new(sum.re + a.re, sum.im + a.im);
    }

    fn neg(&self, a: &Number) -> Number {
        Number::new(-a.re, -a.im)
    }

    #[inline]
    fn mul(&self, a: &Number, b: &Number) -> Number {
        work::charge(PRODUCT_WORK);
        if a.im.hi() == 0.0 {
            return Number::new(a.re * b.re, a.re * b.im);
        }
        Number::new(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re)
    }

    fn inverse(&self, a: &Number) -> Option<Number> {
        // Each step of Newton's method doubles the correct bits.
        let step = |x: Number| self.add(&x, &self.mul(&x, &self.sub(&self.one(), &self.mul(a, &x))));
        Some(step(step(self.double(Doubles.inverse(&leading(a))?))))
    }
}

impl Embedding for DoubleDoubles {
    fn number(&self, value: &Gaussian) -> Number {
        self.import(&FLOATS.number(value))
    }

    fn square_root(&self, radicand: &Natural) -> Number {
        self.import(&FLOATS.square_root(radicand))
    }

    fn pi(&self) -> Number {
        self.import(&FLOATS.pi())
    }

    fn uncertain(&self, middle: &Gaussian, _: Magnitude) -> Number {
        self.number(middle)
    }
}

impl Approximate for DoubleDoubles {
    fn precision(&self) -> u32 {
        FLOATS.precision
    }

    fn size(&self, a: &Number) -> f64 {
        Doubles.size(&leading(a))
    }

    fn conjugate(&self, a: &Number) -> Number {
        Number::new(a.re, -a.im)
    }

    fn shifted(&self, a: &Number, shift: i32) -> Number {
        let factor = f64::from(shift).exp2();
        Number::new(a.re * factor, a.im * factor)
    }

    fn double(&self, z: Complex64) -> Number {
        Number::new(z.re.into(), z.im.into())
    }

    fn import(&self, z: &Complex) -> Number {
        let part = |x: &Float| TwoFloat::new_add(x.to_f64(), (x.clone() - x.to_f64()).to_f64());
        Number::new(part(z.real()), part(z.imag()))
    }

    fn export(&self, a: &Number) -> Complex {
        FLOATS.double(leading(a)) + Doubles.export(&Complex64::new(a.re.lo(), a.im.lo()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::testing::number;

    #[test]
    fn a_quotient_has_a_hundred_correct_bits() {
        let [a, b, quotient] = [["1/3", "2/7"], ["3", "-4"], ["-1/175", "46/525"]]
            .map(|[re, im]| Gaussian { real: number(re), imaginary: number(im) });
        let ring = DoubleDoubles;
        let found = ring.export(&ring.mul(&ring.number(&a), &ring.inverse(&ring.number(&b)).unwrap()));
        let precise = Floats { precision: 300 };
        assert!(precise.size(&precise.sub(&found, &precise.number(&quotient))) < -103.0);
        assert!(ring.inverse(&ring.zero()).is_none());
    }
}
