//! The largest box around a point for which least squares finds rules, in the original coordinates.

use super::monomials;
use super::monomials::Strength;
use super::multipliers::NormalEquations;
use super::rounding::{ACCEPTED, FloatRule, Series, Sizes, midpoints, short};
use crate::kernel::algebra::Monomial;
use crate::kernel::certificate::division::{Chart, Division};
use crate::kernel::certificate::{ComplexNumber, Number};
use crate::kernel::check::chart::Coordinates;
use crate::kernel::number::{Embedding, Gaussian, gaussian};
use crate::kernel::system::System;
use crate::search::numeric::floats::{Approximate, Doubles, Floats};

/// The most coefficients in one rule.
pub const UNKNOWNS: f64 = 700.0;
/// The most coefficients in a certificate, where that only widens the outer radius.
const COEFFICIENTS: f64 = 30_000.0;
/// The same, where there is no other proof.
const COEFFICIENTS_AT_NEED: f64 = 400_000.0;

/// A system expanded around a point, with no change of coordinates.
#[derive(Debug)]
pub struct Expanded<'a> {
    chart: Chart,
    coordinates: Coordinates<'a>,
    equations: Vec<Series>,
    variables: Vec<usize>,
}

/// Rules that hold on a box.
#[derive(Debug)]
pub struct Rules {
    radius: Number,
    sizes: Sizes,
    rules: Vec<(Strength, FloatRule)>,
}

impl<'a> Expanded<'a> {
    /// Expands to the system's degree, or as far beyond `least` as is cheap.
    pub fn new(system: &'a System, center: &[Gaussian], least: u32, precision: u32) -> Option<Self> {
        let variables: Vec<_> = (0..center.len()).collect();
        let degree = system.outputs().iter().map(|node| system.degree(*node)).max().filter(|_| system.is_polynomial());
        let terms = if degree.is_some() { 2000.0 } else { 300.0 };
        let cheap = (least..least + 40).take_while(|order| monomials::count(center.len(), *order) <= terms).last();
        let order = cheap.unwrap_or(least).min(degree.unwrap_or(u32::MAX));
        let center = center.iter().cloned().map(ComplexNumber).collect();
        let chart = Chart { center, shear: Vec::new(), order, precision };
        let coordinates = Coordinates::new(system, &chart).ok()?;
        let polydisc = coordinates.polydisc(&vec![short(-64.0); variables.len()]).ok()?;
        let equations = polydisc.equations.iter().map(|terms| midpoints(Floats { precision }, terms)).collect();
        Some(Self { chart, coordinates, equations, variables })
    }

    /// The number of coefficients in a rule whose multipliers have this degree.
    pub fn unknowns(&self, degree: u32) -> f64 {
        self.equations.len() as f64 * monomials::count(self.variables.len(), degree)
    }

    /// Rules for the box of this radius, with multipliers up to `degree`.
    pub fn attempt<R: Approximate>(&self, ring: R, basis: &[Monomial], radius: &Number, degree: u32) -> Option<Rules> {
        let floats = Floats { precision: self.chart.precision };
        let multipliers = monomials::up_to(&self.variables, degree);
        let scale = floats.number(&gaussian(radius.0.clone()));
        let problem = NormalEquations::new(ring, &self.equations, &scale, &multipliers, basis);
        let top = basis.last().map_or(0, |monomial| monomial.degree() + 3);
        let fits = monomials::cover(&self.variables, basis, top, |monomial| {
            let fit = problem.fit(monomial).filter(|fit| fit.ratio_outside_basis < ACCEPTED)?;
            Some((if fit.ratio < ACCEPTED { Strength::Generator } else { Strength::Single }, fit))
        })?;
        let polydisc = self.coordinates.polydisc(&vec![radius.clone(); self.variables.len()]).ok()?;
        let sizes = Sizes::new(&polydisc);
        let mut rules = Vec::new();
        for (strength, fit) in fits {
            let rule = problem.rule(&fit);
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
        Some(Rules { radius: radius.clone(), sizes, rules })
    }

    pub fn proof(&self, basis: &[Monomial], found: &Rules) -> Division {
        let of = |strength| {
            found.rules.iter().filter(|rule| rule.0 == strength).map(|rule| rule.1.rounded(&[&found.sizes])).collect()
        };
        Division {
            chart: self.chart.clone(),
            radii: vec![found.radius.clone(); self.variables.len()],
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
