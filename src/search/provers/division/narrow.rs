//! Rules in the coordinates of a frame: one for each regular variable, and few for the others.

use std::collections::{BTreeMap, HashSet};

use super::locate::Cluster;
use super::monomials;
use super::monomials::Strength;
use super::rounding::{ACCEPTED, FloatRule, Sizes, log2, short};
use crate::kernel::algebra::{Monomial, Polynomials};
use crate::kernel::certificate::Number;
use crate::kernel::certificate::division::{Chart, Division, Shell};
use crate::kernel::check::chart::{Coordinates, Polydisc};
use crate::kernel::check::division::rules::Remainder;
use crate::kernel::number::Magnitude;
use crate::kernel::system::System;

/// log₂ of the radius of the free variables, and of that of the regular ones.
type Shape = (f64, f64);

/// An upper bound, and what the search for a lower bound needs to know of it.
#[derive(Debug)]
pub struct Narrow {
    pub proof: Division,
    /// log₂ of the radius of a box in the outer polydisc.
    pub outer: f64,
    /// log₂ of the radius of the free variables.
    pub radius: f64,
    /// For each equation, log₂ of a constant that may be added to it.
    pub room: Vec<f64>,
}

struct Search<'a> {
    cluster: &'a mut Cluster,
    chart: Chart,
    coordinates: Coordinates<'a>,
    /// The Taylor polynomials, with no tails.
    expansion: Polydisc,
    rules: BTreeMap<Monomial, (FloatRule, Remainder)>,
}

impl Search<'_> {
    fn radii(&self, (free, regular): Shape) -> Vec<Number> {
        let (free, regular, frame) = (short(free), short(regular), &self.cluster.frame);
        (0..frame.center.len()).map(|k| if frame.free.contains(&k) { &free } else { &regular }.clone()).collect()
    }

    /// The polydisc; without its tails, which are costly, unless it must be `exact`.
    fn polydisc(&self, shape: Shape, exact: bool) -> Option<Polydisc> {
        if exact {
            return self.coordinates.polydisc(&self.radii(shape)).ok();
        }
        let radii: Vec<_> = self.radii(shape).iter().map(|radius| Magnitude::above(&radius.0)).collect();
        let tails = vec![Magnitude::ZERO; self.expansion.tails.len()];
        Some(Polydisc { radii_down: radii.clone(), radii, equations: Vec::new(), tails })
    }

    fn ratio(&mut self, monomial: &Monomial, polydisc: &Polydisc, left_out: &[Monomial]) -> Option<f64> {
        if !self.rules.contains_key(monomial) {
            let Cluster { frame, division, .. } = &mut *self.cluster;
            let multipliers = match frame.shear.iter().position(|(k, _)| *monomial == Monomial::variable(*k)) {
                Some(p) => {
                    let ring = Polynomials::new(frame.floats);
                    frame.regular[p].iter().map(|(j, z)| (*j, ring.constant(z.clone()))).collect()
                }
                None => frame.spread_out(&division.multipliers(monomial)?),
            };
            let rule = FloatRule { monomial: monomial.clone(), multipliers };
            let remainder = Remainder::new(&self.coordinates, &self.expansion, &rule.exact()).ok()?;
            self.rules.insert(monomial.clone(), (rule, remainder));
        }
        Some(self.rules[monomial].1.ratio(polydisc, &left_out.iter().collect::<HashSet<_>>()).approx_log2())
    }

    fn regular(&self) -> Vec<Monomial> {
        self.cluster.frame.shear.iter().map(|(k, _)| Monomial::variable(*k)).collect()
    }

    fn all_hold(&mut self, monomials: &[Monomial], polydisc: &Polydisc) -> bool {
        monomials.iter().all(|monomial| self.ratio(monomial, polydisc, &[]).is_some_and(|x| x < ACCEPTED.log2()))
    }

    /// The polydisc with this free radius that is as thin as the regular rules allow.
    fn thin(&mut self, free: f64, exact: bool) -> Option<(Shape, Polydisc)> {
        let least = self.cluster.frame.accuracy() + 8.0;
        let (polydisc, mut excess) = (self.polydisc((free, least), exact)?, -2.0f64);
        for monomial in self.regular() {
            excess = excess.max(self.ratio(&monomial, &polydisc, &[])?);
        }
        let shape = (free, least + excess + 2.0);
        (shape.1 < self.cluster.frame.scale + 64.0).then_some(())?;
        let polydisc = self.polydisc(shape, exact)?;
        self.all_hold(&self.regular(), &polydisc).then_some((shape, polydisc))
    }

    fn cover(&mut self, polydisc: &Polydisc) -> Option<Vec<(Strength, Monomial)>> {
        let (free, basis) = (self.cluster.frame.free.clone(), self.cluster.basis.clone());
        let degree = self.cluster.frame.degree.min(self.cluster.depth + 3);
        monomials::cover(&free, &basis, degree, |monomial| {
            if self.ratio(monomial, polydisc, &[])? < ACCEPTED.log2() {
                return Some((Strength::Generator, monomial.clone()));
            }
            (self.ratio(monomial, polydisc, &basis)? < ACCEPTED.log2()).then(|| (Strength::Single, monomial.clone()))
        })
    }

    /// The largest regular radius, up to `high`, with which the regular rules still hold.
    fn widen(&mut self, (free, regular): Shape, high: f64) -> Shape {
        let mut holds = |size: f64, exact| {
            self.polydisc((free, size), exact).is_some_and(|polydisc| self.all_hold(&self.regular(), &polydisc))
        };
        let bound = bisect(regular, high.max(regular), 0.2, |size| holds(size, false));
        let mut sizes = [0.0, 0.3, 1.0, 2.0, 4.0, 8.0, 16.0].into_iter().map(|less| bound - less);
        (free, sizes.find(|size| *size > regular && holds(*size, true)).unwrap_or(regular))
    }

    /// The smallest polydisc within `counting` on which the rules for these powers hold.
    fn shrink(&mut self, counting: Shape, powers: &[Monomial]) -> Option<Shape> {
        let mut bound = self.cluster.floor.min(counting.0);
        for exact in [false, true] {
            bound = bisect(counting.0, bound, 0.02, |size| {
                self.thin(size, exact).is_some_and(|(_, polydisc)| self.all_hold(powers, &polydisc))
            });
        }
        let (shape, _) = self.thin(bound, true)?;
        Some((shape.0, shape.1.min(counting.1)))
    }
}

/// The point nearest to `far` at which `holds` is found to be true, given that it is at `near`.
pub fn bisect(mut near: f64, mut far: f64, resolution: f64, mut holds: impl FnMut(f64) -> bool) -> f64 {
    if holds(far) {
        return far;
    }
    while (far - near).abs() > resolution {
        let middle = (near + far) / 2.0;
        *if holds(middle) { &mut near } else { &mut far } = middle;
    }
    near
}

/// An upper bound with log₂ of the free radius between `low` and `high`, and an inner shell if asked for.
pub fn build(system: &System, cluster: &mut Cluster, (low, high): (f64, f64), with_inner: bool) -> Option<Narrow> {
    let (variables, least) = (cluster.frame.center.len(), cluster.depth + 3);
    let orders = (least..=cluster.frame.degree + 2).take_while(|order| monomials::count(variables, *order) <= 600.0);
    let chart = cluster.frame.chart(orders.last().unwrap_or(least));
    let coordinates = Coordinates::new(system, &chart).ok()?;
    let expansion = coordinates.polydisc(&vec![short(-64.0); chart.center.len()]).ok()?;
    let powers = cluster.frame.free.iter().filter(|_| with_inner).map(|k| monomials::power(*k, cluster.depth + 1));
    let powers: Vec<_> = powers.collect();
    let mut search = Search { cluster, chart, coordinates, expansion, rules: BTreeMap::new() };

    let mut best: Option<(f64, Shape, Shape, Vec<_>)> = None;
    let (mut size, mut successes) = (high, 0);
    while size > low && successes < 4 && best.as_ref().is_none_or(|best| best.0 < size) {
        let mut attempt = |exact| {
            let (shape, polydisc) = search.thin(size, exact)?;
            let rules = search.cover(&polydisc)?;
            search.all_hold(&powers, &polydisc).then_some((shape, rules))
        };
        if let Some((shape, rules)) = attempt(false).and_then(|_| attempt(true)) {
            let wide = search.widen(shape, high + 4.0);
            let radii = search.polydisc(wide, false)?.radii;
            let outer = search.coordinates.box_inside(&radii, &search.coordinates.center).approx_log2();
            if best.as_ref().is_none_or(|best| best.0 < outer) {
                best = Some((outer, shape, wide, rules));
            }
            successes += 1;
        }
        if search.cluster.frame.free.is_empty() {
            break;
        }
        size -= (0.5f64).max((high - size) / 24.0).min(0.1 + (size - low) / 4.0);
    }
    let (outer, shape, wide, rules) = best?;
    let small = if with_inner { search.shrink(shape, &powers)? } else { shape };

    let sizes = |shape| search.polydisc(shape, true).map(|polydisc| Sizes::new(&polydisc));
    let (counting, largest, smallest) = (sizes(shape)?, sizes(wide)?, sizes(small)?);
    let rounded = |monomial: &Monomial, on: &[&Sizes]| search.rules[monomial].0.rounded(on);
    let of = |strength| rules.iter().filter(move |rule| rule.0 == strength).map(|rule| rounded(&rule.1, &[&counting]));
    let regular = search.regular().into_iter().map(|monomial| rounded(&monomial, &[&counting, &largest, &smallest]));
    let powers: Vec<_> = powers.iter().map(|monomial| rounded(monomial, &[&counting, &smallest])).collect();
    let proof = Division {
        chart: search.chart.clone(),
        radii: search.radii(shape),
        basis: search.cluster.basis.clone(),
        generators: regular.chain(of(Strength::Generator)).collect(),
        rules: of(Strength::Single).collect(),
        inner: with_inner.then(|| Shell { radii: search.radii(small), powers }),
        outer: Some(Shell { radii: search.radii(wide), powers: Vec::new() })
            .filter(|shell| shell.radii != search.radii(shape)),
        zeros: None,
    };
    Some(Narrow { room: room(&proof, &counting), radius: log2(&short(shape.0)), outer, proof })
}

/// For each equation, log₂ of a constant so small that all of them add at most 1/256 to any ratio.
fn room(proof: &Division, sizes: &Sizes) -> Vec<f64> {
    let mut room = vec![f64::INFINITY; sizes.norms.len()];
    let powers = proof.inner.iter().flat_map(|shell| &shell.powers);
    for rule in proof.generators.iter().chain(&proof.rules).chain(powers) {
        let count: usize = rule.multipliers.iter().map(|entry| entry.1.len()).sum();
        let share = sizes.weight(&rule.monomial) - 8.0 - (count as f64).log2();
        for (j, terms) in &rule.multipliers {
            let each = terms.iter().map(|(m, z)| share - sizes.weight(m) - Magnitude::modulus_up(&z.0).approx_log2());
            room[*j] = each.fold(room[*j], f64::min);
        }
    }
    room
}
