//! Taylor polynomials with a bound on what they leave out. `proofs/taylor.md` has the proofs.
//!
//! For radii ρ, the norm of a power series is ‖Σ a_α·y^α‖ = Σ |a_α|·ρ^α. It is submultiplicative,
//! and bounds the series on the closed polydisc |y_k| ≤ ρ_k.

use malachite::Natural;

use super::{Monomial, Polynomial, Polynomials};
use crate::kernel::number::{
    Ball, Balls, Embedding, Enclosing, Function, Gaussian, IMAGINARY_UNIT, Magnitude, Ring, function_series, gaussian,
};
use crate::kernel::work;

/// An entire function is refused where its argument varies by this much on the polydisc.
const LARGEST_VARIATION: f64 = 65536.0;
/// A smaller variation is rounded up to this, or nested calls would take exponents out of range.
const LEAST_VARIATION: Magnitude = Magnitude::power_of_two(-(1 << 24));

/// An upper bound on ρ^α. Every variable of the monomial must have a radius.
pub fn weight_up(monomial: &Monomial, radii: &[Magnitude]) -> Magnitude {
    monomial.powers().fold(Magnitude::ONE, |weight, (k, exponent)| {
        work::charge(60 * u64::from(exponent.ilog2() + 2));
        weight.mul_up(radii[k].pow_up(exponent))
    })
}

/// An upper bound on the norm of a sum of terms.
pub fn norm_up<'a>(terms: impl IntoIterator<Item = (&'a Monomial, &'a Ball)>, radii: &[Magnitude]) -> Magnitude {
    Magnitude::sum_up(terms.into_iter().map(|(monomial, coefficient)| {
        work::charge(150);
        coefficient.upper().mul_up(weight_up(monomial, radii))
    }))
}

/// A function that is analytic on the closed polydisc, by enclosures of its Taylor coefficients up to the order.
#[derive(Clone, Debug)]
pub struct Model {
    pub polynomial: Polynomial<Ball>,
    /// A bound on the norm of the terms above the order.
    pub tail: Magnitude,
}

/// The ring of [`Model`]s of one order, on one polydisc around the origin.
#[derive(Clone, Copy, Debug)]
pub struct Taylor<'a> {
    polynomials: Polynomials<Balls>,
    order: u32,
    radii: &'a [Magnitude],
}

impl<'a> Taylor<'a> {
    pub fn new(balls: Balls, order: u32, radii: &'a [Magnitude]) -> Self {
        Self { polynomials: Polynomials::truncated(balls, order), order, radii }
    }

    /// The model of a polynomial of any degree.
    pub fn model(&self, polynomial: Polynomial<Ball>) -> Model {
        let (kept, dropped): (Polynomial<_>, Polynomial<_>) =
            polynomial.into_iter().partition(|(monomial, _)| monomial.degree() <= self.order);
        Model { polynomial: kept, tail: norm_up(&dropped, self.radii) }
    }

    fn constant(&self, value: Ball) -> Model {
        Model { polynomial: self.polynomials.constant(value), tail: Magnitude::ZERO }
    }

    /// The norm of each homogeneous part, with its degree.
    fn parts(&self, a: &Model) -> Vec<(u32, Magnitude)> {
        let terms: Vec<_> = a.polynomial.iter().collect();
        let parts = terms.chunk_by(|s, t| s.0.degree() == t.0.degree());
        parts.map(|part| (part[0].0.degree(), norm_up(part.iter().copied(), self.radii))).collect()
    }

    fn product_tail(&self, a: &Model, b: &Model) -> Magnitude {
        let degree = |x: &Model| x.polynomial.last_key_value().map_or(0, |(monomial, _)| monomial.degree());
        if a.tail.is_zero() && b.tail.is_zero() && degree(a) + degree(b) <= self.order {
            return Magnitude::ZERO;
        }
        let (left, right) = (self.parts(a), self.parts(b));
        work::charge(60 * left.len() as u64 * right.len() as u64);
        let dropped = left.iter().map(|(i, x)| {
            x.mul_up(Magnitude::sum_up(right.iter().filter(|(j, _)| i + j > self.order).map(|part| part.1)))
        });
        let [norm_a, norm_b] = [&left, &right].map(|parts| Magnitude::sum_up(parts.iter().map(|part| part.1)));
        Magnitude::sum_up(dropped).add_up(a.tail.mul_up(norm_b.add_up(b.tail))).add_up(norm_a.mul_up(b.tail))
    }
}

impl Ring for Taylor<'_> {
    type Element = Model;

    fn zero(&self) -> Model {
        self.model(Polynomial::new())
    }

    fn one(&self) -> Model {
        self.model(self.polynomials.one())
    }

    fn is_zero(&self, a: &Model) -> bool {
        a.polynomial.is_empty() && a.tail.is_zero()
    }

    fn add_assign(&self, sum: &mut Model, a: &Model) {
        self.polynomials.add_assign(&mut sum.polynomial, &a.polynomial);
        sum.tail = sum.tail.add_up(a.tail);
    }

    fn neg(&self, a: &Model) -> Model {
        Model { polynomial: self.polynomials.neg(&a.polynomial), tail: a.tail }
    }

    fn mul(&self, a: &Model, b: &Model) -> Model {
        Model { polynomial: self.polynomials.mul(&a.polynomial, &b.polynomial), tail: self.product_tail(a, b) }
    }

    fn inverse(&self, a: &Model) -> Option<Model> {
        self.call(Function::Reciprocal, a)
    }

    /// g(a₀ + w) = Σ c_k·wᵏ, by Horner's rule up to the order.
    fn call(&self, function: Function, a: &Model) -> Option<Model> {
        let balls = self.polynomials.base;
        let mut w = a.clone();
        let start = w.polynomial.remove(&Monomial::one()).unwrap_or_else(|| balls.zero());
        let value = balls.call(function, &start)?;
        let variation = norm_up(&w.polynomial, self.radii).add_up(w.tail);
        if self.is_zero(&w) {
            return Some(self.constant(value));
        }
        let call = |function, z: &Ball| balls.call(function, z);
        let mut series = function_series(&balls, function, [&start, &value], self.order.max(1), call)?;
        let sizes = [series[0].upper(), series[1].upper()];
        let rest = series_tail_up(&balls, function, (&start, variation.max(LEAST_VARIATION)), sizes, self.order)?;
        series.truncate(self.order as usize + 1);
        let mut sum = self.horner(&series.into_iter().map(|c| self.constant(c)).collect::<Vec<_>>(), &w);
        sum.tail = sum.tail.add_up(rest);
        Some(sum)
    }
}

/// A bound on Σ |c_k|·Wᵏ over k above the order, for the series Σ c_k·wᵏ of g(a₀ + w), given bounds
/// on |c₀| and |c₁|. None unless g is shown to be analytic within W of a₀.
fn series_tail_up(
    balls: &Balls,
    function: Function,
    (start, variation): (&Ball, Magnitude),
    [value, slope]: [Magnitude; 2],
    order: u32,
) -> Option<Magnitude> {
    let distance = |point: &Gaussian| {
        let point = balls.number(point);
        balls.sub(start, &point).lower().min(balls.add(start, &point).lower())
    };
    // A number d with |c_k| ≤ |c₁|·d^(1 − k).
    let reach = match function {
        Function::Exp | Function::Sin | Function::Cos | Function::Sinh | Function::Cosh => {
            // The tail is at most max|g⁽ᵏ⁾(a₀)|·e^W·W^(order + 1)/(order + 1)!.
            let ceiling = Some(variation.to_f64_up().ceil()).filter(|x| *x < LARGEST_VARIATION)?;
            let bound = value.max(slope).mul_up(Magnitude::from_count(3).pow_up(ceiling as u32));
            return (1..=order + 1).try_fold(bound, |rest, k| rest.mul_up(variation).div_up(Magnitude::from_count(k)));
        }
        Function::Tan | Function::Tanh => {
            let two_thirds = Magnitude::from_count(2).div_up(Magnitude::from_count(3))?;
            Magnitude::ONE.div_down(value.add_up(two_thirds))?
        }
        Function::Reciprocal | Function::Sqrt | Function::Log => start.lower(),
        Function::Asin | Function::Acos => distance(&gaussian(1)),
        Function::Atan => distance(&IMAGINARY_UNIT),
    };
    // W < d keeps the poles away. The series also converges across a cut, but to another branch.
    if !matches!(function, Function::Reciprocal | Function::Tan | Function::Tanh) {
        balls.call(function, &balls.widen(start, variation))?;
    }
    let ratio = variation.div_up(reach)?;
    slope.mul_up(variation).mul_up(ratio.pow_up(order)).div_up(Magnitude::ONE.sub_down(ratio))
}

impl Embedding for Taylor<'_> {
    fn number(&self, value: &Gaussian) -> Model {
        self.constant(self.polynomials.base.number(value))
    }

    fn square_root(&self, radicand: &Natural) -> Model {
        self.constant(self.polynomials.base.square_root(radicand))
    }

    fn pi(&self) -> Model {
        self.constant(self.polynomials.base.pi())
    }

    fn uncertain(&self, middle: &Gaussian, radius: Magnitude) -> Model {
        self.constant(self.polynomials.base.uncertain(middle, radius))
    }
}
