//! The largest box around a point for which least squares finds rules, in the original coordinates.

use malachite::Rational;
use rug::Complex;

use super::monomials;
use super::monomials::Strength;
use super::multipliers::NormalEquations;
use super::rounding::{ACCEPTED, FloatRule, Series, Sizes, midpoints, short};
use crate::kernel::algebra::Monomial;
use crate::kernel::certificate::division::{Chart, Division, Row};
use crate::kernel::certificate::{ComplexNumber, Number};
use crate::kernel::check::chart::{Coordinates, Polydisc};
use crate::kernel::number::{Embedding, Gaussian, Magnitude, Ring, gaussian};
use crate::kernel::system::System;
use crate::search::numeric::floats::{Approximate, Doubles, Floats};

/// The most coefficients in one rule.
pub const UNKNOWNS: f64 = 700.0;
/// The most coefficients in a certificate, where that only widens the outer radius.
pub const COEFFICIENTS: f64 = 30_000.0;
/// The same, where there is no other proof.
const COEFFICIENTS_AT_NEED: f64 = 400_000.0;

/// A system expanded around a point, with at most a linear change of coordinates.
#[derive(Debug)]
pub struct Expanded<'a> {
    chart: Chart,
    pub coordinates: Coordinates<'a>,
    /// The Taylor polynomials, on a tiny polydisc.
    pub expansion: Polydisc,
    /// Whether they are the equations themselves, so that no polydisc has tails.
    is_whole: bool,
    equations: Vec<Series>,
    /// The variables for which rules are sought. The others are regular, and have a radius of their own.
    free: Vec<usize>,
}

/// Rules that hold on a polydisc.
#[derive(Debug)]
pub struct Rules {
    radii: Vec<Number>,
    pub sizes: Sizes,
    rules: Vec<(Strength, FloatRule)>,
}

impl Rules {
    pub fn count(&self) -> usize {
        self.rules.len()
    }
}

impl<'a> Expanded<'a> {
    /// Expands to the system's degree, or as far beyond `least` as is cheap.
    pub fn new(system: &'a System, center: &[Gaussian], least: u32, precision: u32) -> Option<Self> {
        Self::sheared(system, center, (Vec::new(), (0..center.len()).collect()), least, precision)
    }

    /// The same, with a linear shear in these free variables.
    pub fn sheared(
        system: &'a System,
        center: &[Gaussian],
        (shear, free): (Row, Vec<usize>),
        least: u32,
        precision: u32,
    ) -> Option<Self> {
        let degree = system.outputs().iter().map(|node| system.degree(*node)).max().filter(|_| system.is_polynomial());
        let terms = if degree.is_some() { 2000.0 } else { 300.0 };
        let cheap = (least..least + 40).take_while(|order| monomials::count(center.len(), *order) <= terms).last();
        let order = cheap.unwrap_or(least).min(degree.unwrap_or(u32::MAX));
        let chart = Chart { center: center.iter().cloned().map(ComplexNumber).collect(), shear, order, precision };
        let coordinates = Coordinates::new(system, &chart).ok()?;
        let expansion = coordinates.polydisc(&vec![short(-64.0); center.len()]).ok()?;
        let is_whole = degree == Some(order) && expansion.tails.iter().all(|tail| tail.is_zero());
        let equations = expansion.equations.iter().map(|terms| midpoints(Floats { precision }, terms)).collect();
        Some(Self { chart, coordinates, expansion, is_whole, equations, free })
    }

    /// The number of coefficients in a rule whose multipliers have this degree.
    pub fn unknowns(&self, degree: u32) -> f64 {
        self.equations.len() as f64 * monomials::count(self.free.len(), degree)
    }

    /// The number of terms in the longest equation.
    pub fn terms(&self) -> usize {
        self.equations.iter().map(Series::len).max().unwrap_or(0)
    }

    pub fn radii(&self, free: &Number, regular: &Number) -> Vec<Number> {
        (0..self.chart.center.len()).map(|k| if self.free.contains(&k) { free } else { regular }.clone()).collect()
    }

    pub fn polydisc(&self, free: &Number, regular: &Number) -> Option<Polydisc> {
        let radii = self.radii(free, regular);
        if !self.is_whole {
            return self.coordinates.polydisc(&radii).ok();
        }
        let bounds = |bound: fn(&Rational) -> Magnitude| radii.iter().map(|radius| bound(&radius.0)).collect();
        Some(Polydisc {
            radii: bounds(Magnitude::above),
            radii_down: bounds(Magnitude::below),
            ..self.expansion.clone()
        })
    }

    /// Rules for the box of this radius, with multipliers up to `degree`.
    pub fn attempt<R: Approximate>(&self, ring: R, basis: &[Monomial], radius: &Number, degree: u32) -> Option<Rules> {
        self.attempt_with(ring, basis, [radius; 2], &monomials::up_to(&self.free, degree))
    }

    /// Rules for the free variables on the polydisc of a free and a regular radius.
    pub fn attempt_with<R: Approximate>(
        &self,
        ring: R,
        basis: &[Monomial],
        [free, regular]: [&Number; 2],
        multipliers: &[Monomial],
    ) -> Option<Rules> {
        let floats = Floats { precision: self.chart.precision };
        let [scale, share] = [free.0.clone(), &regular.0 / &free.0].map(|x| floats.number(&gaussian(x)));
        // In units that make all radii equal.
        let equations: Vec<_> = self.equations.iter().map(|series| self.rescaled(series, &share)).collect();
        let problem = NormalEquations::new(ring, &equations, &scale, multipliers, basis);
        let top = basis.last().map_or(0, |monomial| monomial.degree() + 3);
        let fits = monomials::cover(&self.free, basis, top, |monomial| {
            let fit = problem.fit(monomial).filter(|fit| fit.ratio_outside_basis < ACCEPTED)?;
            Some((if fit.ratio < ACCEPTED { Strength::Generator } else { Strength::Single }, fit))
        })?;
        let (polydisc, inverse) = (self.polydisc(free, regular)?, floats.inverse(&share)?);
        let sizes = Sizes::new(&polydisc);
        let mut rules = Vec::new();
        for (strength, fit) in fits {
            let mut rule = problem.rule(&fit);
            if free != regular {
                rule.multipliers.iter_mut().for_each(|(_, series)| *series = self.rescaled(series, &inverse));
            }
            let tails =
                rule.multipliers.iter().filter(|entry| !polydisc.tails[entry.0].is_zero()).map(|(j, series)| {
                    let tail = polydisc.tails[*j].approx_log2() - sizes.weight(&rule.monomial);
                    series
                        .iter()
                        .map(|(monomial, z)| (floats.size(z) + sizes.weight(monomial) + tail).exp2())
                        .sum::<f64>()
                });
            let ratio = if strength == Strength::Generator { fit.ratio } else { fit.ratio_outside_basis };
            (ratio + tails.sum::<f64>() < ACCEPTED).then_some(())?;
            rules.push((strength, rule));
        }
        Some(Rules { radii: self.radii(free, regular), sizes, rules })
    }

    /// The series with every regular variable multiplied by `factor`.
    fn rescaled(&self, series: &Series, factor: &Complex) -> Series {
        let floats = Floats { precision: self.chart.precision };
        let term = |(monomial, z): (&Monomial, &Complex)| {
            let degree: u32 = monomial.powers().filter(|(k, _)| !self.free.contains(k)).map(|power| power.1).sum();
            (monomial.clone(), (0..degree).fold(z.clone(), |z, _| floats.mul(&z, factor)))
        };
        series.iter().map(term).collect()
    }

    pub fn proof(&self, basis: &[Monomial], found: &Rules) -> Division {
        let of = |strength| {
            found.rules.iter().filter(|rule| rule.0 == strength).map(|rule| rule.1.rounded(&[&found.sizes])).collect()
        };
        Division {
            chart: self.chart.clone(),
            radii: found.radii.clone(),
            basis: basis.to_vec(),
            generators: of(Strength::Generator),
            rules: of(Strength::Single),
            inner: None,
            outer: None,
            zeros: None,
        }
    }
}

/// An upper bound for the widest box that is found, with log₂ of its radius between `low` and `high`.
pub fn widest(
    system: &System,
    center: &[Gaussian],
    basis: &[Monomial],
    (low, high): (f64, f64),
    is_needed: bool,
) -> Option<Division> {
    let (variables, depth) = (center.len(), basis.last()?.degree());
    let unknowns = |degree| system.equations().len() as f64 * monomials::count(variables, degree);
    let mut rules = monomials::count(variables, depth + 1) - basis.len() as f64;
    let limit = if is_needed { COEFFICIENTS_AT_NEED } else { COEFFICIENTS };
    if unknowns(depth) > UNKNOWNS || rules * unknowns(depth) > limit {
        return None;
    }
    // The inequalities must hold in doubles, which bounds the cancellation.
    let low = low.max(high - 40.0);
    let expanded = Expanded::new(system, center, depth + 3, 192)?;
    let attempt = |size: f64, degree| expanded.attempt(Doubles, basis, &short(size), degree);
    let (mut best, mut degree, mut stalls): (Option<(f64, Rules)>, _, _) = (None, depth, 0);
    while unknowns(degree) <= UNKNOWNS && degree <= depth + 24 && stalls < 2 {
        if rules * unknowns(degree) > if best.is_some() { COEFFICIENTS } else { limit } {
            break;
        }
        let before = best.as_ref().map(|best| best.0);
        if best.is_none() {
            // Upward from the cluster in long steps, since failures cost as much as successes.
            let sizes = [0.1, 0.5, 1.0, 2.0, 3.0, 5.0, 8.0, 12.0, 16.0, 20.0, 24.0, 28.0, 31.0, 34.0, 36.0];
            let mut sizes = sizes.iter().map(|step| low + step).filter(|size| *size <= high);
            best = sizes.find_map(|size| Some((size, attempt(size, degree)?)));
        }
        if let Some((size, found)) = &mut best {
            let (mut step, mut is_growing) = (if before.is_some() { 0.25 } else { 2.0 }, true);
            while step > 0.1 {
                match (*size + step <= high).then(|| attempt(*size + step, degree)).flatten() {
                    Some(wider) => (*size, *found) = (*size + step, wider),
                    None => is_growing = false,
                }
                step *= if is_growing { 2.0 } else { 0.5 };
            }
            rules = found.rules.len() as f64;
            stalls = if before == Some(*size) { stalls + 1 } else { 0 };
            if *size > high - 0.25 {
                break;
            }
        } else if degree >= depth + 6 {
            break;
        }
        degree += if variables <= 2 { 2 + (degree - depth) / 3 } else { 1 + u32::from(unknowns(degree + 2) < 200.0) };
    }
    best.map(|(_, found)| expanded.proof(basis, &found))
}
