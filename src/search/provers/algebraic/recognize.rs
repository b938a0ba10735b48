//! Exact numbers from their digits: complex rationals, and elements of a number field.

use malachite::Rational;
use malachite::base::num::arithmetic::traits::Abs;
use malachite::rational::rational::arithmetic::traits::SimplestRationalInInterval;
use rug::Complex;

use super::lattice::relation;
use super::point::{AlgebraicPoint, radicands};
use crate::kernel::number::{Algebraic, Embedding, Field, Gaussian, Rationals, Ring, gaussian, height_bits, ten_to};
use crate::kernel::system::System;
use crate::kernel::work;
use crate::search::numeric::floats::{Approximate, Doubles, Floats, from_rug, to_exact};
use crate::search::places_for;

/// The degrees at which a polynomial is looked for. One of lower degree shows there too.
const DEGREES: [usize; 9] = [2, 3, 4, 6, 8, 12, 16, 24, 32];

/// The first convergent of the continued fraction of `x` that is within `margin`, which doubles must resolve.
fn first_convergent(x: f64, margin: f64) -> Rational {
    let (mut previous, mut current, mut rest) = ((1.0, 0.0), (x.round(), 1.0_f64), x - x.round());
    while (x - current.0 / current.1).abs() > margin && rest != 0.0 && current.1.abs() < 1e9 {
        let quotient = rest.recip().round();
        rest = rest.recip() - quotient;
        (previous, current) = (current, (quotient * current.0 + previous.0, quotient * current.1 + previous.1));
    }
    Rational::from_signeds(current.0 as i128, current.1 as i128)
}

/// The simplest complex rational whose parts are within 2^`error` of those of `z`.
pub fn simplest(z: &Complex, error: f64) -> Gaussian {
    let rough = Doubles.import(z);
    if (Doubles.size(&rough).max(0.0) - 48.0..8.0).contains(&error) {
        return Gaussian {
            real: first_convergent(rough.re, error.exp2()),
            imaginary: first_convergent(rough.im, error.exp2()),
        };
    }
    let (margin, exact) = (Rationals::ONE << error.max(-1e7).floor() as i64, to_exact(z));
    let part = |x: &Rational| {
        if x.abs() <= margin {
            return Rationals::ZERO;
        }
        Rational::simplest_rational_in_closed_interval(&(x - &margin), &(x + &margin))
    };
    work::charge(200 * u64::from(z.prec().0));
    Gaussian { real: part(&exact.real), imaginary: part(&exact.imaginary) }
}

/// The simplest point within these errors, unless a coordinate of it is no simpler than chance allows.
pub fn simplest_point(point: &[Complex], errors: &[f64]) -> Option<Vec<Gaussian>> {
    let coordinate = |(z, &error): (&Complex, &f64)| {
        let guess = simplest(z, error);
        let is_simple = |x: &Rational| {
            // Any interval of this width holds a fraction whose denominator is about its inverse root.
            let denominator = Gaussian { real: x.denominator_ref().into(), imaginary: Rationals::ZERO };
            *x.denominator_ref() == 1u32 || 2.0 * (height_bits(&denominator) as f64 - 3.0) < -error * 0.85
        };
        (is_simple(&guess.real) && is_simple(&guess.imaginary)).then_some(guess)
    };
    point.iter().zip(errors).map(coordinate).collect()
}

/// A power of ten, and `value` times it, which is of moderate size. Lattice reduction in doubles
/// needs that of a number whose powers it compares.
fn normalized(floats: &Floats, value: &Complex) -> (Rational, Complex) {
    let size = floats.size(value);
    let unit = ten_to(if (10.0..1e5).contains(&size.abs()) { places_for(size) } else { 0 });
    (unit.clone(), floats.mul(value, &floats.number(&gaussian(unit))))
}

/// A field Q(θ), with θ known to within 2^`error`.
struct Generated {
    floats: Floats,
    field: Field,
    theta: Complex,
    error: f64,
}

impl Generated {
    /// The powers of `x` up to this one, and log₂ of a bound on their errors.
    fn powers(floats: &Floats, x: &Complex, error: f64, degree: usize) -> (Vec<Complex>, f64) {
        let powers: Vec<_> =
            std::iter::successors(Some(floats.one()), |power| Some(floats.mul(power, x))).take(degree + 1).collect();
        (powers, error + (degree as f64).log2() + (degree as f64 - 1.0) * floats.size(x).max(0.0))
    }

    /// The field of `theta`, whose degree is a multiple of `divisor`, and greater.
    fn new(floats: Floats, theta: Complex, error: f64, divisor: usize) -> Option<Self> {
        let polynomial = |degree| {
            let (powers, error) = Self::powers(&floats, &theta, error, degree);
            let coefficients: Vec<_> = relation(&powers, error)?.iter().map(|c| Rational::from(from_rug(c))).collect();
            let first = coefficients.iter().position(|c| *c != 0u32)?;
            Field::new(Rationals, &coefficients[first..=coefficients.iter().rposition(|c| *c != 0u32)?])
        };
        let mut below = divisor;
        for degree in
            DEGREES.into_iter().filter(|&degree| degree >= 2 * divisor && 20 * degree <= floats.precision as usize)
        {
            if let Some(field) = polynomial(degree) {
                let field =
                    (below + 1..field.degree()).filter(|d| d % divisor == 0).find_map(polynomial).unwrap_or(field);
                return (field.degree() > divisor).then_some(Self { floats, field, theta, error });
            }
            below = degree;
        }
        None
    }

    /// `value` as an element. Its product with p′(θ) is looked for, which has smaller coefficients.
    fn express(&self, value: &Complex) -> Option<Algebraic> {
        let (floats, field) = (&self.floats, &self.field);
        let rational = simplest_point(std::slice::from_ref(value), &[self.error]).filter(|z| z[0].imaginary == 0u32);
        if let Some(guess) = rational.filter(|z| z[0] == simplest(value, self.error * 0.9)) {
            return Some(field.element([guess[0].real.clone()]));
        }
        if field.degree() == 1 {
            return None;
        }
        let derivative = field.element(field.modulus().iter().enumerate().skip(1).map(|(k, c)| c * Rational::from(k)));
        let slope = super::point::evaluate(floats, &derivative, &self.theta);
        let (mut values, error) = Self::powers(floats, &self.theta, self.error, field.degree());
        values[field.degree()] = floats.mul(value, &slope);
        let largest = derivative.iter().map(|c| floats.size(&floats.number(&gaussian(c.clone())))).fold(0.0, f64::max);
        let found = relation(&values, error + largest + floats.size(value).max(0.0) + 4.0)?;
        let (last, others) = found.split_last()?;
        let denominator = field.mul(&derivative, &field.element([-Rational::from(from_rug(last))]));
        Some(field.mul(&field.element(others.iter().map(|c| from_rug(c).into())), &field.inverse(&denominator)?))
    }

    /// `value` as an element, if it is a known one up to sign, as is common at a symmetric root.
    fn repeat<'a>(
        &self,
        value: &Complex,
        mut known: impl Iterator<Item = (&'a Complex, &'a Algebraic)>,
    ) -> Option<Algebraic> {
        let is_nil = |z: Complex| self.floats.size(&z) < self.error + 2.0;
        known.find_map(|(other, element)| match is_nil(self.floats.sub(value, other)) {
            true => Some(element.clone()),
            false => is_nil(self.floats.add(value, other)).then(|| self.field.neg(element)),
        })
    }

    /// The field that `value` generates over this one.
    fn adjoin(&self, value: &Complex, attempt: u32) -> Option<Self> {
        let factor = self.floats.double(f64::from(attempt).into());
        let (unit, scaled) = normalized(&self.floats, value);
        let theta = self.floats.add(&self.floats.mul(&self.theta, &factor), &scaled);
        let growth = self.floats.size(&self.floats.number(&gaussian(unit))).max(0.0);
        Self::new(self.floats, theta, self.error + growth + f64::from(attempt + 1).log2(), self.field.degree())
    }
}

/// A field that holds `point` and the system's constants, from coordinates whose errors are below 2^`error`.
pub fn recognize(
    system: &System,
    point: &[Complex],
    floats: Floats,
    error: f64,
    needs_unit: bool,
) -> Option<AlgebraicPoint> {
    let radicands = radicands(system);
    let mut values: Vec<_> = radicands.iter().map(|n| floats.square_root(n)).collect();
    values.extend(point.iter().cloned());
    if needs_unit {
        values.push(floats.double(num_complex::Complex64::I));
    }
    let error = error.max(floats.norm(&values) - f64::from(floats.precision) + 4.0);
    let mut generated = Generated { floats, field: Field::trivial(Rationals), theta: floats.zero(), error };
    let mut elements = Vec::new();
    while let Some(value) = values.get(elements.len()) {
        match generated.repeat(value, values.iter().zip(&elements)).or_else(|| generated.express(value)) {
            Some(element) => elements.push(element),
            None => {
                // Almost every combination generates both fields, so a second one will if the first does not.
                let attempts = if generated.field.degree() == 1 { 1 } else { 2 };
                let holds_both = |larger: &Generated| larger.express(&generated.theta).is_some();
                generated = (0..attempts).find_map(|k| generated.adjoin(value, 1 + 2 * k).filter(holds_both))?;
                elements.clear();
            }
        }
    }
    let is_real = |z: &Complex| z.imag().get_exp().is_none_or(|size| f64::from(size) < generated.error);
    let needs_conjugate = !is_real(&generated.theta) && !point.is_empty() && point.iter().all(is_real);
    let conjugate = needs_conjugate.then(|| generated.express(&floats.conjugate(&generated.theta))).flatten();
    let imaginary_unit = if needs_unit { elements.pop() } else { None };
    let coordinates = elements.split_off(radicands.len());
    let mut theta = generated.theta.clone();
    if is_real(&theta) {
        *theta.mut_imag() *= 0;
    }
    let square_roots = radicands.into_iter().zip(elements).collect();
    Some(AlgebraicPoint {
        field: generated.field,
        theta,
        coordinates,
        imaginary_unit,
        square_roots,
        conjugate,
        expansion: None,
    })
}
