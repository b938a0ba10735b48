//! The `inflation` method: Rouché's theorem for an inflated system. `proofs/inflation.md` has the proof.

pub mod inflated;
pub mod sphere;

use malachite::Rational;

use self::inflated::{Inflated, image_radii, zero_count};
use self::sphere::minimum_down;
use super::chart::{Coordinates, Polydisc, nested, require_around_center};
use super::lower_count::{Found, exact_root};
use super::{Finding, Ledger, Refusal, require};
use crate::kernel::certificate::inflation::{Inflation, Sphere};
use crate::kernel::certificate::{Number, Statement};
use crate::kernel::check::accepted::{Details, Regions, Shape};
use crate::kernel::number::{Gaussian, Magnitude, Rationals, Ring};
use crate::kernel::system::System;

const SHAPE: &str = "inflation.shape";

pub fn verify(
    system: &System,
    center: &[Gaussian],
    proof: &Inflation,
    ledger: &mut Ledger,
) -> Result<Finding, Refusal> {
    let coordinates = Coordinates::new(system, &proof.chart)?;
    let at_most = zero_count(proof, center.len())?;
    let (inner, outer) = (&proof.inner.radius.0, &proof.outer.radius.0);
    let is_ordered = *inner > 0u32 && inner <= outer && *outer <= 1u32;
    require(is_ordered, "inflation.radii", "the radii do not satisfy 0 < inner <= outer <= 1")?;
    let inflated = Inflated::new(&coordinates, proof, &coordinates.polydisc(&proof.scales)?)?;

    let (minimum, least) = (&proof.minimum.bound.0, minimum_down(&coordinates, &inflated.forms, &proof.minimum)?);
    require(*minimum > 0u32, "inflation.minimum", "M is not positive")?;
    ledger.less("inflation.minimum", "M", Magnitude::above(minimum), least)?;
    let smallest = require_dominance(&inflated, proof, (&proof.inner, "inner"), ledger)?;
    require_dominance(&inflated, proof, (&proof.outer, "outer"), ledger)?;

    let inside = coordinates.box_inside(&corner_radii(proof)?, center);
    let found = match &proof.root {
        Some(root) => exact_root(&coordinates, root, (center, inside), "inflation.inside", ledger)?,
        None => Found::default(),
    };
    require_around_center(inside)?;
    let at_least = if inflated.is_equivalent() { at_most } else { found.count };
    let around = coordinates.box_around(&smallest.radii, center);
    let around = found.radius.filter(|_| found.count == at_most).map_or(around, |radius| radius.min(around));
    let variables: Vec<_> = proof.scales.iter().cloned().zip(proof.weights.iter().copied()).collect();
    let shape = |sphere: &Sphere| Shape::Inflated { variables: variables.clone(), radius: sphere.radius.clone() };
    let regions = Some(Regions { chart: proof.chart.clone(), shapes: [&proof.inner, &proof.outer].map(shape) });
    let statement = Statement::Cluster { at_least, at_most, radii: nested(around, inside) };
    Ok(Finding { details: Details { regions, ..found.details }, ..Finding::new(statement) })
}

/// Shows ‖P − Q‖ < M·ε^d on the sphere, and returns the polydisc around its image.
fn require_dominance(
    inflated: &Inflated,
    proof: &Inflation,
    (sphere, side): (&Sphere, &str),
    ledger: &mut Ledger,
) -> Result<Polydisc, Refusal> {
    let mut less = |hypothesis, name: &str, lhs: Magnitude, rhs: &Number| {
        require(rhs.0 > 0u32, hypothesis, "a bound is not positive")?;
        ledger.less(hypothesis, &format!("{side} {name}"), lhs, Magnitude::below(&rhs.0))
    };
    let ([high, low], polydisc) = inflated.bounds(&sphere.radius.0)?;
    less("inflation.high", "M1", high, &sphere.m1)?;
    less("inflation.low", "M2", low, &sphere.m2)?;
    let [m1, m2, radius] = [&sphere.m1, &sphere.m2, &sphere.radius].map(|number| Magnitude::above(&number.0));
    let low = m2.div_up(Magnitude::below(&sphere.radius.0).pow_down(proof.degree));
    let low = low.ok_or_else(|| Refusal::new("inflation.radii", "a radius is zero"))?;
    less("inflation.rouche", "Rouche", low.add_up(m1.mul_up(radius)), &proof.minimum.bound)?;
    Ok(polydisc)
}

/// Lower bounds on the radii of a polydisc in the outer region.
fn corner_radii(proof: &Inflation) -> Result<Vec<Magnitude>, Refusal> {
    let mut square = Rational::from(0);
    proof.corner.iter().for_each(|t| Rationals.add_product(&mut square, &t.0, &t.0));
    let is_positive = proof.corner.len() == proof.weights.len() && proof.corner.iter().all(|t| t.0 > 0u32);
    require(is_positive && square <= 1u32, "inflation.corner", "the corner is not a positive point of the unit ball")?;
    let radii = image_radii(proof, proof.corner.iter().map(|t| Rationals.mul(&t.0, &proof.outer.radius.0)));
    Ok(radii.iter().map(|radius| Magnitude::below(&radius.0)).collect())
}
