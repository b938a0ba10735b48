//! Complex floating point, in doubles and at any precision, behind one interface.

use std::cell::RefCell;

use malachite::base::num::conversion::traits::RoundingFrom;
use malachite::base::rounding_modes::RoundingMode;
use malachite::{Integer, Natural, Rational};
use num_complex::Complex64;
use rug::integer::Order;
use rug::{Assign, Complex, Float};

use crate::kernel::number::{Embedding, Function, Gaussian, Magnitude, Ring};
use crate::kernel::work;

/// A ring of rounded complex numbers. Sizes are binary logarithms, which never overflow.
pub trait Approximate: Embedding + Copy {
    fn precision(&self) -> u32;
    /// log₂|a|: −∞ for zero, and +∞ for anything that is not finite.
    fn size(&self, a: &Self::Element) -> f64;
    fn conjugate(&self, a: &Self::Element) -> Self::Element;
    /// a·2^shift.
    fn shifted(&self, a: &Self::Element, shift: i32) -> Self::Element;
    fn double(&self, z: Complex64) -> Self::Element;
    fn import(&self, z: &Complex) -> Self::Element;
    fn export(&self, a: &Self::Element) -> Complex;

    /// About |a|, for choosing pivots. Zero for anything that is not finite.
    fn magnitude(&self, a: &Self::Element) -> Magnitude {
        let size = self.size(a);
        let mantissa = Magnitude::from_f64((size - size.floor()).exp2());
        mantissa.map_or(Magnitude::ZERO, |mantissa| mantissa.shifted(size.floor() as i64))
    }

    /// log₂ of the maximum norm.
    fn norm<'a>(&self, vector: impl IntoIterator<Item = &'a Self::Element>) -> f64
    where
        Self::Element: 'a,
    {
        vector.into_iter().map(|x| self.size(x)).fold(f64::NEG_INFINITY, f64::max)
    }

    /// 2^size.
    fn of_size(&self, size: f64) -> Self::Element {
        if size == f64::NEG_INFINITY {
            return self.zero();
        }
        self.shifted(&self.double((size - size.floor()).exp2().into()), size.floor() as i32)
    }
}

/// Complex doubles.
#[derive(Clone, Copy, Debug)]
pub struct Doubles;

impl Ring for Doubles {
    type Element = Complex64;

    #[inline]
    fn zero(&self) -> Complex64 {
        Complex64::ZERO
    }

    fn one(&self) -> Complex64 {
        Complex64::ONE
    }

    #[inline]
    fn is_zero(&self, a: &Complex64) -> bool {
        *a == Complex64::ZERO
    }

    #[inline]
    fn add_assign(&self, sum: &mut Complex64, a: &Complex64) {
        *sum += a;
    }

    #[inline]
    fn neg(&self, a: &Complex64) -> Complex64 {
        -a
    }

    #[inline]
    fn mul(&self, a: &Complex64, b: &Complex64) -> Complex64 {
        a * b
    }

    #[inline]
    fn add_product(&self, sum: &mut Complex64, a: &Complex64, b: &Complex64) {
        *sum += a * b;
    }

    fn inverse(&self, a: &Complex64) -> Option<Complex64> {
        let scale = a.l1_norm().recip();
        Some((a * scale).inv() * scale).filter(|inverse| inverse.is_finite())
    }

    fn call(&self, function: Function, a: &Complex64) -> Option<Complex64> {
        Some(match function {
            Function::Reciprocal => self.inverse(a)?,
            Function::Sqrt => a.sqrt(),
            Function::Exp => a.exp(),
            Function::Log => a.ln(),
            Function::Sin => a.sin(),
            Function::Cos => a.cos(),
            Function::Tan => a.tan(),
            Function::Asin => a.asin(),
            Function::Acos => a.acos(),
            Function::Atan => a.atan(),
            Function::Sinh => a.sinh(),
            Function::Cosh => a.cosh(),
            Function::Tanh => a.tanh(),
        })
    }
}

impl Embedding for Doubles {
    fn number(&self, value: &Gaussian) -> Complex64 {
        let [re, im] = [&value.real, &value.imaginary].map(|x| f64::rounding_from(x, RoundingMode::Nearest).0);
        Complex64::new(re, im)
    }

    fn square_root(&self, radicand: &Natural) -> Complex64 {
        f64::rounding_from(radicand, RoundingMode::Nearest).0.sqrt().into()
    }

    fn pi(&self) -> Complex64 {
        std::f64::consts::PI.into()
    }

    fn uncertain(&self, middle: &Gaussian, _: Magnitude) -> Complex64 {
        self.number(middle)
    }
}

impl Approximate for Doubles {
    fn precision(&self) -> u32 {
        f64::MANTISSA_DIGITS
    }

    fn size(&self, a: &Complex64) -> f64 {
        match a.norm_sqr() {
            square if square.is_normal() => square.log2() / 2.0,
            _ if a.is_finite() => a.norm().log2(),
            _ => f64::INFINITY,
        }
    }

    fn norm<'a>(&self, vector: impl IntoIterator<Item = &'a Complex64>) -> f64 {
        // One logarithm serves all the entries of ordinary size.
        let (mut square, mut size) = (0.0, f64::NEG_INFINITY);
        for x in vector.into_iter().filter(|x| !self.is_zero(x)) {
            match x.norm_sqr() {
                own if own.is_normal() => square = own.max(square),
                _ => size = size.max(self.size(x)),
            }
        }
        size.max(square.log2() / 2.0)
    }

    fn magnitude(&self, a: &Complex64) -> Magnitude {
        Magnitude::from_f64(a.l1_norm()).unwrap_or(Magnitude::ZERO)
    }

    fn conjugate(&self, a: &Complex64) -> Complex64 {
        a.conj()
    }

    fn shifted(&self, a: &Complex64, shift: i32) -> Complex64 {
        a * f64::from(shift).exp2()
    }

    fn double(&self, z: Complex64) -> Complex64 {
        z
    }

    fn import(&self, z: &Complex) -> Complex64 {
        Complex64::new(z.real().to_f64(), z.imag().to_f64())
    }

    fn export(&self, a: &Complex64) -> Complex {
        Complex::with_val(f64::MANTISSA_DIGITS, (a.re, a.im))
    }
}

/// Complex numbers of this many bits.
#[derive(Clone, Copy, Debug)]
pub struct Floats {
    pub precision: u32,
}

thread_local! {
    /// Room for one product, so that sums of products need no allocation.
    static PRODUCT: RefCell<Float> = RefCell::new(Float::new(f64::MANTISSA_DIGITS));
}

impl Floats {
    fn charge(&self) {
        work::charge_product(self.precision.into(), self.precision.into());
    }
}

impl Ring for Floats {
    type Element = Complex;

    fn zero(&self) -> Complex {
        Complex::new(self.precision)
    }

    fn one(&self) -> Complex {
        Complex::with_val(self.precision, 1)
    }

    fn is_zero(&self, a: &Complex) -> bool {
        a.is_zero()
    }

    fn add_assign(&self, sum: &mut Complex, a: &Complex) {
        if sum.prec().0 < self.precision {
            sum.set_prec(self.precision);
        }
        *sum += a;
    }

    fn neg(&self, a: &Complex) -> Complex {
        Complex::with_val(self.precision, -a)
    }

    fn mul(&self, a: &Complex, b: &Complex) -> Complex {
        self.charge();
        // Rounding each part of a complex product correctly is slow, and of no use here.
        let product = |x: &Float, y: &Float| Float::with_val(self.precision, x * y);
        let (mut re, mut im) = (product(a.real(), b.real()), product(a.real(), b.imag()));
        if !a.imag().is_zero() {
            re -= product(a.imag(), b.imag());
            im += product(a.imag(), b.real());
        }
        Complex::from((re, im))
    }

    fn add_product(&self, sum: &mut Complex, a: &Complex, b: &Complex) {
        if a.is_zero() || b.is_zero() {
            return;
        }
        self.charge();
        if sum.prec().0 < self.precision {
            sum.set_prec(self.precision);
        }
        let (re, im) = sum.as_mut_real_imag();
        // MPFR's fused operation takes twice as long as a product and a sum.
        PRODUCT.with_borrow_mut(|product| {
            if product.prec() != self.precision {
                product.set_prec(self.precision);
            }
            product.assign(a.real() * b.real());
            *re += &*product;
            if !a.imag().is_zero() || !b.imag().is_zero() {
                product.assign(a.imag() * b.imag());
                *re -= &*product;
                for (x, y) in [(a.real(), b.imag()), (a.imag(), b.real())] {
                    product.assign(x * y);
                    *im += &*product;
                }
            }
        });
    }

    fn inverse(&self, a: &Complex) -> Option<Complex> {
        self.charge();
        let norm =
            Float::with_val(self.precision, a.real() * a.real()) + Float::with_val(self.precision, a.imag() * a.imag());
        norm.is_normal().then(|| self.conjugate(a) * norm.recip())
    }

    fn call(&self, function: Function, a: &Complex) -> Option<Complex> {
        /// Beyond this size, a periodic or exponential function takes long or overflows.
        const LARGEST_SIZE: f64 = 20.0;
        if function == Function::Reciprocal {
            return self.inverse(a);
        }
        work::charge(200 * u64::from(self.precision));
        let (mut z, size) = (self.import(a), self.size(a));
        let is_exponential = function.is_entire() || matches!(function, Function::Tan | Function::Tanh);
        if size == f64::INFINITY || is_exponential && size >= LARGEST_SIZE {
            return None;
        }
        // MPC rounds each part correctly, which takes long for a part far below the other.
        let (re, im) = z.as_mut_real_imag();
        for part in [re, im] {
            if part.get_exp().is_none_or(|exponent| f64::from(exponent) < size - f64::from(self.precision)) {
                part.assign(0);
            }
        }
        let value = match function {
            Function::Reciprocal => z.recip(),
            Function::Sqrt => z.sqrt(),
            Function::Exp => z.exp(),
            Function::Log => z.ln(),
            Function::Sin => z.sin(),
            Function::Cos => z.cos(),
            Function::Tan => self.mul(&z.clone().sin(), &self.inverse(&z.cos())?),
            Function::Asin => z.asin(),
            Function::Acos => z.acos(),
            Function::Atan => z.atan(),
            Function::Sinh => z.sinh(),
            Function::Cosh => z.cosh(),
            Function::Tanh => self.mul(&z.clone().sinh(), &self.inverse(&z.cosh())?),
        };
        (self.size(&value) < f64::INFINITY).then_some(value)
    }
}

/// A natural number as rug's integer.
pub fn to_rug(n: &Natural) -> rug::Integer {
    rug::Integer::from_digits(&n.to_limbs_asc(), Order::Lsf)
}

/// rug's integer as malachite's.
pub fn from_rug(n: &rug::Integer) -> Integer {
    let long = || Integer::from_sign_and_abs(!n.is_negative(), Natural::from_owned_limbs_asc(n.to_digits(Order::Lsf)));
    n.to_i64().map_or_else(long, Integer::from)
}

/// The exact value of `z`; zero for a part that is not finite.
pub fn to_exact(z: &Complex) -> Gaussian {
    let part = |x: &Float| {
        x.to_integer_exp().map_or(Rational::from(0), |(digits, shift)| Rational::from(from_rug(&digits)) << shift)
    };
    Gaussian { real: part(z.real()), imaginary: part(z.imag()) }
}

impl Embedding for Floats {
    fn number(&self, value: &Gaussian) -> Complex {
        let part = |x: &Rational| {
            let size = Float::with_val(self.precision, to_rug(x.numerator_ref())) / to_rug(x.denominator_ref());
            if *x < 0u32 { -size } else { size }
        };
        self.charge();
        Complex::from((part(&value.real), part(&value.imaginary)))
    }

    fn square_root(&self, radicand: &Natural) -> Complex {
        Complex::with_val(self.precision, Float::with_val(self.precision, to_rug(radicand)).sqrt())
    }

    fn pi(&self) -> Complex {
        Complex::with_val(self.precision, rug::float::Constant::Pi)
    }

    fn uncertain(&self, middle: &Gaussian, _: Magnitude) -> Complex {
        self.number(middle)
    }
}

impl Approximate for Floats {
    fn precision(&self) -> u32 {
        self.precision
    }

    fn size(&self, a: &Complex) -> f64 {
        if !a.real().is_finite() || !a.imag().is_finite() {
            return f64::INFINITY;
        }
        let Some(top) = a.real().get_exp().max(a.imag().get_exp()) else {
            return f64::NEG_INFINITY;
        };
        let square = |x: &Float| {
            let (mantissa, exponent) = x.to_f64_exp();
            if x.is_zero() { 0.0 } else { mantissa * mantissa * (2.0 * (f64::from(exponent) - f64::from(top))).exp2() }
        };
        f64::from(top) + (square(a.real()) + square(a.imag())).log2() / 2.0
    }

    fn conjugate(&self, a: &Complex) -> Complex {
        self.import(a).conj()
    }

    fn shifted(&self, a: &Complex, shift: i32) -> Complex {
        self.import(a) << shift
    }

    fn double(&self, z: Complex64) -> Complex {
        Complex::with_val(self.precision, (z.re, z.im))
    }

    fn import(&self, z: &Complex) -> Complex {
        Complex::with_val(self.precision, z)
    }

    fn export(&self, a: &Complex) -> Complex {
        a.clone()
    }
}

/// log₂ of the distance between two points, in the maximum norm.
pub fn separation(floats: &Floats, a: &[Complex], b: &[Complex]) -> f64 {
    floats.norm(&a.iter().zip(b).map(|(x, y)| floats.sub(x, y)).collect::<Vec<_>>())
}
