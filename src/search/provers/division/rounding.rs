//! From the floats of the search to the short decimals of a certificate.

use std::f64::consts::LOG10_2;

use malachite::Rational;
use rug::Complex;

use crate::kernel::algebra::taylor::norm_up;
use crate::kernel::algebra::{Monomial, Polynomial};
use crate::kernel::certificate::division::{Row, Rule, Terms};
use crate::kernel::certificate::{Center, ComplexNumber, Number, decimal_point, exact_point};
use crate::kernel::check::chart::Polydisc;
use crate::kernel::number::{Ball, Direction, Embedding, Gaussians, Magnitude, Ring, round_digits};
use crate::search::numeric::floats::{Approximate, Floats, to_exact};

/// A polynomial with floating-point coefficients.
pub type Series = Polynomial<Complex>;

/// The search accepts a rule up to this ratio. The rest is for rounding, an offset, and other checkers.
pub const ACCEPTED: f64 = 0.98;

/// 2^size, as a decimal of three digits.
pub fn short(size: f64) -> Number {
    let value: Rational = to_exact(&Floats { precision: 53 }.of_size(size)).real;
    Number(round_digits(&value, 3, Direction::Nearest))
}

pub fn log2(number: &Number) -> f64 {
    Magnitude::above(&number.0).approx_log2()
}

/// The point in decimals, with an error below 2^tolerance.
pub fn round_point(point: &[Complex], tolerance: f64) -> Center {
    decimal_point(&point.iter().map(to_exact).collect::<Vec<_>>(), (-tolerance * LOG10_2).ceil() as i64)
}

/// `z` as a decimal, with an error below 2^tolerance.
pub fn round(z: &Complex, tolerance: f64) -> ComplexNumber {
    let size = Floats { precision: 53 }.size(z);
    if size < tolerance || !size.is_finite() {
        return ComplexNumber(Gaussians.zero());
    }
    let tolerance = tolerance.max(size - f64::from(z.prec().0) - 4.0);
    ComplexNumber(exact_point(&round_point(std::slice::from_ref(z), tolerance)).remove(0))
}

/// A row in decimals, each term within the tolerance for its place and monomial.
pub fn round_row(row: &[(usize, Series)], tolerance: impl Fn(usize, &Monomial) -> f64) -> Row {
    let terms = |place: usize, series: &Series| -> Terms {
        let rounded = series.iter().map(|(monomial, z)| (monomial.clone(), round(z, tolerance(place, monomial))));
        rounded.filter(|term| !Gaussians.is_zero(&term.1.0)).collect()
    };
    row.iter().map(|(place, series)| (*place, terms(*place, series))).filter(|entry| !entry.1.is_empty()).collect()
}

/// The centres of a polynomial's enclosures.
pub fn midpoints(floats: Floats, polynomial: &Polynomial<Ball>) -> Series {
    let significant = polynomial.iter().filter(|(_, ball)| !ball.lower().is_zero());
    significant.map(|(monomial, ball)| (monomial.clone(), floats.number(&ball.center()))).collect()
}

/// Binary logarithms of a polydisc's radii and of the equations' norms on it.
#[derive(Clone, Debug)]
pub struct Sizes {
    pub radii: Vec<f64>,
    pub norms: Vec<f64>,
}

impl Sizes {
    pub fn new(polydisc: &Polydisc) -> Self {
        let norms = polydisc.equations.iter().zip(&polydisc.tails);
        Self {
            radii: polydisc.radii.iter().map(|radius| radius.approx_log2()).collect(),
            norms: norms.map(|(terms, tail)| norm_up(terms, &polydisc.radii).add_up(*tail).approx_log2()).collect(),
        }
    }

    pub fn weight(&self, monomial: &Monomial) -> f64 {
        monomial.powers().map(|(k, exponent)| self.radii[k] * f64::from(exponent)).sum()
    }
}

/// A rule before its coefficients are rounded.
#[derive(Clone, Debug)]
pub struct FloatRule {
    pub monomial: Monomial,
    pub multipliers: Vec<(usize, Series)>,
}

impl FloatRule {
    /// The rule in as few digits as change its ratio by less than 1/128 on each of the polydiscs.
    pub fn rounded(&self, polydiscs: &[&Sizes]) -> Rule {
        let count: usize = self.multipliers.iter().map(|entry| entry.1.len()).sum();
        let share = -7.0 - (count as f64).log2();
        let tolerance = |j: usize, monomial: &Monomial| {
            let each = polydiscs.iter().map(|on| on.weight(&self.monomial) - on.weight(monomial) - on.norms[j]);
            share + each.fold(f64::INFINITY, f64::min)
        };
        Rule { monomial: self.monomial.clone(), multipliers: round_row(&self.multipliers, tolerance) }
    }

    pub fn exact(&self) -> Rule {
        let terms = |series: &Series| series.iter().map(|(m, z)| (m.clone(), ComplexNumber(to_exact(z)))).collect();
        let multipliers = self.multipliers.iter().map(|(j, series)| (*j, terms(series))).collect();
        Rule { monomial: self.monomial.clone(), multipliers }
    }
}
