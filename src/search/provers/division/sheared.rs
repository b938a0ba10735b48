//! Rules by least squares in coordinates that follow the tangent space of the regular equations.
//!
//! `narrow` has too little choice of multipliers to reach far, and `wide` too many monomials in five
//! or more variables. Here the polydisc is thin across the tangent space, so only the free variables
//! need many rules, and an outer shell then fills it out.

use super::frame::Frame;
use super::monomials;
use super::narrow::bisect;
use super::rounding::{ACCEPTED, FloatRule, Series, Sizes, round_row, short};
use super::wide::{COEFFICIENTS, Expanded, Rules, UNKNOWNS};
use crate::kernel::algebra::{Monomial, Polynomials};
use crate::kernel::certificate::Number;
use crate::kernel::certificate::division::{Division, Shell};
use crate::kernel::check::division::rules::Remainder;
use crate::kernel::number::{Gaussian, Magnitude};
use crate::kernel::system::System;
use crate::search::numeric::floats::Doubles;

/// log₂ of the error of the tangents. The radii that doubles can reach are far above it.
const TANGENT_ERROR: f64 = -32.0;
/// log₂ of the least share of the free radius that the regular one has.
const THINNEST: f64 = -12.0;
/// log₂ of how far below the largest radius that is tried the rules still hold in doubles.
const DEEPEST: f64 = -24.0;
/// log₂ of the ratio within which the widest radius is found.
const RESOLUTION: f64 = 0.2;
/// The most terms in an equation. Beyond them, the check would take long.
const TERMS: usize = 250;

struct Search<'a> {
    expanded: Expanded<'a>,
    basis: &'a [Monomial],
    free: &'a [usize],
    /// The rule of each regular variable, whose multipliers are constants.
    regular: Vec<(FloatRule, Remainder)>,
}

impl Search<'_> {
    /// The largest ratio of the regular rules, as log₂, on the polydisc whose radii have these logarithms.
    fn excess(&self, free: f64, regular: f64) -> Option<f64> {
        let polydisc = self.expanded.polydisc(&short(free), &short(regular))?;
        let ratios = self.regular.iter().map(|(_, remainder)| remainder.ratio(&polydisc, &Default::default()));
        Some(ratios.reduce(Magnitude::max)?.approx_log2())
    }

    fn holds(&self, free: f64, regular: f64) -> bool {
        self.excess(free, regular).is_some_and(|excess| excess < ACCEPTED.log2())
    }

    /// log₂ of about the least regular radius for this free one.
    fn thin(&self, free: f64) -> Option<f64> {
        let least = free + THINNEST;
        let needed = least + self.excess(free, least)?.max(0.0);
        [0.3, 1.0].into_iter().map(|more| needed + more).find(|regular| self.holds(free, *regular))
    }

    fn attempt(&self, free: f64, multipliers: &[Monomial]) -> Option<Rules> {
        self.expanded.attempt_with(Doubles, self.basis, [&short(free), &short(self.thin(free)?)], multipliers)
    }

    /// The monomials up to this degree, where a regular variable counts twice, as its radius is about
    /// the square of the free one.
    fn multipliers(&self, degree: u32) -> Vec<Monomial> {
        let mut monomials = monomials::up_to(self.free, degree);
        let Some(rest) = degree.checked_sub(2) else { return monomials };
        for factor in monomials::up_to(self.free, rest) {
            monomials.extend(self.regular.iter().map(|(rule, _)| factor.product(&rule.monomial)));
        }
        monomials
    }

    /// The proof from rules for this free radius, and log₂ of the radius of a box in its outer polydisc.
    fn proof(&self, free: f64, rules: &Rules, high: f64) -> Option<(f64, Division)> {
        let thin = self.thin(free)?;
        let thick = bisect(thin, high.max(thin), RESOLUTION, |regular| self.holds(free, regular));
        let outer = self.expanded.polydisc(&short(free), &short(thick))?;
        let mut proof = self.expanded.proof(self.basis, rules);
        let sizes = [&rules.sizes, &Sizes::new(&outer)];
        proof.generators.splice(..0, self.regular.iter().map(|(rule, _)| rule.rounded(&sizes)));
        let radii: Vec<Number> = self.expanded.radii(&short(free), &short(thick));
        proof.outer = (radii != proof.radii).then_some(Shell { radii, powers: Vec::new() });
        let coordinates = &self.expanded.coordinates;
        Some((coordinates.box_inside(&outer.radii, &coordinates.center).approx_log2(), proof))
    }
}

/// An upper bound around `center` that holds a box whose radius has a logarithm above `low`.
pub fn widest(
    system: &System,
    frame: &Frame,
    center: &[Gaussian],
    basis: &[Monomial],
    (low, high): (f64, f64),
) -> Option<Division> {
    let depth = basis.last()?.degree();
    let count = |degree| system.equations().len() as f64 * monomials::count(frame.free.len(), degree);
    if frame.free.is_empty() || frame.shear.is_empty() || count(depth) > UNKNOWNS || low < high + DEEPEST {
        return None;
    }
    let linear = |series: &Series| series.clone().into_iter().filter(|term| term.0.degree() == 1).collect();
    let tangents: Vec<_> = frame.shear.iter().map(|(k, series)| (*k, linear(series))).collect();
    let shear = round_row(&tangents, |_, _| TANGENT_ERROR);
    let expanded = Expanded::sheared(system, center, (shear, frame.free.clone()), depth + 3, 192)?;
    (expanded.terms() <= TERMS).then_some(())?;
    let ring = Polynomials::new(frame.floats);
    let regular = frame.shear.iter().zip(&frame.regular).map(|((k, _), combination)| {
        let multipliers = combination.iter().map(|(j, z)| (*j, ring.constant(z.clone()))).collect();
        let rule = FloatRule { monomial: Monomial::variable(*k), multipliers };
        let remainder = Remainder::new(&expanded.coordinates, &expanded.expansion, &rule.exact()).ok()?;
        Some((rule, remainder))
    });
    let regular = regular.collect::<Option<_>>()?;
    let search = Search { expanded, basis, free: &frame.free, regular };

    // The regular rules are cheap to test, and bound the radius whatever the other rules are.
    search.thin(low)?;
    let top = bisect(low, high, RESOLUTION, |free| search.thin(free).is_some());
    let (mut reached, mut best) = (low, None);
    for degree in [depth, depth + 2] {
        let multipliers = search.multipliers(degree);
        let unknowns = (system.equations().len() * multipliers.len()) as f64;
        let rules = best.as_ref().map_or(0, Rules::count) as f64;
        if top < reached + 2.0 * RESOLUTION || unknowns > UNKNOWNS || rules * unknowns > COEFFICIENTS {
            break;
        }
        reached = bisect(reached, top, 2.0 * RESOLUTION, |free| {
            search.attempt(free, &multipliers).map(|rules| best = Some(rules)).is_some()
        });
    }
    let (outer, proof) = search.proof(reached, &best?, high)?;
    (outer > low).then_some(proof)
}
