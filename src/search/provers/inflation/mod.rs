//! Builds `inflation` proofs, after Burr, Lee and Leykin.
//!
//! The nearby singular system is the one that drops the small terms of the reduced equations at the
//! cluster's mean. It is never written down: it only decides the coordinates (the maps A and D of
//! the paper, in `Frame`), the combinations and multipliers (B and C, in `Form`) and the degree.

mod form;
mod minimum;
mod scales;

use std::collections::BTreeSet;

use malachite::Rational;

use self::form::{Form, Orders};
use self::minimum::Hint;
use self::scales::{Profile, Scales};
use super::division::frame::Frame;
use super::division::locate::Cluster;
use super::division::rounding::{log2, midpoints, round, round_point, round_row, short};
use super::division::{BUDGET, EXPANSIONS, exact_root, highest, monomials};
use crate::kernel::algebra::{Monomial, Polynomials};
use crate::kernel::certificate::division::Chart;
use crate::kernel::certificate::inflation::{Inflation, Minimum, Sphere};
use crate::kernel::certificate::{Number, Proof, exact_point};
use crate::kernel::check::chart::Coordinates;
use crate::kernel::check::inflation::inflated::Inflated;
use crate::kernel::check::inflation::sphere::minimum_down;
use crate::kernel::check::{Ledger, inflation};
use crate::kernel::number::{Direction, Embedding, Gaussians, Magnitude, Ring, gaussian, round_digits};
use crate::kernel::work;
use crate::search::numeric::floats::Approximate;
use crate::search::{Candidate, Draft, Task};

pub fn build(task: &Task, candidate: &Candidate) -> Result<Draft, String> {
    work::within(2 * BUDGET, || prove(task, candidate))
        .unwrap_or_else(|| Err("the inflated system needs more work than its budget; try --method division".to_owned()))
}

fn prove(task: &Task, candidate: &Candidate) -> Result<Draft, String> {
    if task.system.equations().len() < task.start.len() {
        return Err("a system with fewer equations than variables has no isolated zeros".to_owned());
    }
    let mut cluster = Cluster::new(task, candidate, candidate.algebra.acting(), EXPANSIONS[0])?;
    let orders = form::orders(&cluster);
    let found = orders.iter().find_map(|orders| {
        let is_regular = orders.is_exact && orders.exponents.iter().all(|d| *d == orders.exponents[0]);
        let own = cluster.frame.clone();
        let others = std::iter::once_with(|| if is_regular { other_frames(task, &own) } else { Vec::new() });
        let frames = std::iter::once(own.clone()).chain(others.flatten());
        // In more variables each attempt is costly, and the first proof is kept.
        let wanted = if task.start.len() <= 3 { usize::MAX } else { 1 };
        let proofs = frames.filter_map(|frame| attempt(task, &mut cluster, frame, orders)).take(wanted);
        proofs.reduce(|best, next| if next.0 > best.0 + 0.05 { next } else { best }).map(|best| best.1)
    });
    let mut proof = found.ok_or(if orders.first().is_some_and(|orders| orders.is_exact) {
        "Rouché's inequality holds on no sphere: the zero is not regular, or the cluster is too wide; try --method division"
    } else {
        "the zero is not regular, and no inflated multiple of the system bounds its cluster; try --method division"
    })?;

    let size = cluster.algebra.size.max(cluster.floor);
    let mut center = round_point(&cluster.frame.center, size - 12.0);
    if let Some((exact, root)) = exact_root(task, candidate) {
        let with_root = Inflation { root: Some(root), ..proof.clone() };
        let point = exact_point(&exact);
        if inflation::verify(task.system, &point, &with_root, &mut Ledger::default()).is_ok() {
            (center, proof) = (exact, with_root);
        }
    }
    Ok(Draft { center, proof: Proof::Inflation(Box::new(proof)) })
}

/// Frames at the same point that solve other equations, or for other variables. How far the series
/// of the regular variables converge depends much on that choice.
fn other_frames(task: &Task, frame: &Frame) -> Vec<Frame> {
    const MOST_VARIABLES: usize = 6;
    if frame.center.len() > MOST_VARIABLES || frame.free.is_empty() {
        return Vec::new();
    }
    let mut choices = vec![frame.free.clone()];
    for (k, series) in &frame.shear {
        let slopes =
            frame.free.iter().enumerate().filter_map(|(place, l)| Some((place, series.get(&Monomial::variable(*l))?)));
        for (place, _) in slopes.filter(|(_, slope)| frame.floats.size(slope) > -0.5) {
            let mut free = frame.free.clone();
            free[place] = *k;
            free.sort_unstable();
            choices.push(free);
        }
    }
    let key = |frame: &Frame| (frame.free.clone(), frame.singular.iter().map(|entry| entry.0).collect::<Vec<_>>());
    let mut seen = BTreeSet::from([key(frame)]);
    let pairs = choices.iter().flat_map(|free| (0..frame.center.len()).map(move |spared| (&free[..], Some(spared))));
    let frames =
        pairs.filter_map(|choice| Frame::sparing(task.system, &frame.center, choice, frame.degree, frame.floats));
    frames.filter(|other| seen.insert(key(other))).take(7).collect()
}

/// A proof in this frame with these orders, and log₂ of about the ratio of its radii.
fn attempt(task: &Task, cluster: &mut Cluster, mut frame: Frame, orders: &Orders) -> Option<(f64, Inflation)> {
    let (n, least) = (task.start.len(), cluster.depth + 3);
    // A short shear keeps the expansion small, and a long one reaches further.
    let shear = frame.degree.min(2 * cluster.depth + 2);
    frame.shear.iter_mut().for_each(|entry| entry.1.retain(|monomial, _| monomial.degree() <= shear));
    let terms = if task.system.is_polynomial() { 500.0 } else { 200.0 };
    let order = (least..least + 16).take_while(|order| monomials::count(n, *order) <= terms).last().unwrap_or(least);
    let chart = frame.chart(order);
    let coordinates = Coordinates::new(task.system, &chart).ok()?;
    let expansion = coordinates.polydisc(&vec![short(-64.0); n]).ok()?;
    let equations: Vec<_> = expansion.equations.iter().map(|terms| midpoints(frame.floats, terms)).collect();

    let form = Form::new(&frame, &mut cluster.division, &equations, orders)?;
    let hint = minimum::hint(&frame, &form)?;
    let profile = Profile::new(&frame, &form, hint.gain, log2(&hint.minimum.bound));
    let mut high = highest(task);
    // The profile leaves out the Taylor tails, so the first scales may be too large.
    for step in 0..10 {
        let scales = profile.best(cluster.floor, high)?;
        let mut proof = assemble(&frame, &chart, &form, &hint, scales);
        proof.inner.radius = short(profile.inner_radius(scales, cluster.floor));
        proof.corner = profile.corner(scales).1.into_iter().map(short).collect();
        if let Some(proof) = with_bounds(&coordinates, proof) {
            return Some((profile.gap(scales, cluster.floor), proof));
        }
        let free = frame.free.iter().map(|k| scales.free * f64::from(form.weights[*k])).reduce(f64::max);
        high = free.unwrap_or(scales.regular).min(high) - 0.1 - 0.2 * f64::from(step);
    }
    None
}

/// The proof with these scales, but for its inner radius, its corner and its bounds.
fn assemble(frame: &Frame, chart: &Chart, form: &Form, hint: &Hint, scales: Scales) -> Inflation {
    let floats = frame.floats;
    let (ring, bits) = (Polynomials::new(floats), f64::from(floats.precision));
    let (free, regular) = (short(scales.free).0, short(scales.regular).0);
    let power = |exponent: u32| (0..exponent).fold(Rational::from(1), |product, _| product * &free);
    let scale =
        |(k, weight): (usize, &u32)| Number(if frame.free.contains(&k) { power(*weight) } else { regular.clone() });
    let inverse = |x: Rational| floats.number(&gaussian(Rational::from(1) / x));
    let factors = [floats.mul(&inverse(power(form.degree)), &floats.of_size(hint.gain)), inverse(regular.clone())];
    let multipliers = form.multipliers.iter().enumerate().map(|(i, row)| {
        let factor = ring.constant(factors[usize::from(i >= frame.free.len())].clone());
        let row: Vec<_> = row.iter().map(|(l, entry)| (*l, ring.mul(entry, &factor))).collect();
        // A constant on the diagonal only scales its row.
        let digits = if matches!(row.as_slice(), [(_, entry)] if entry.len() == 1) { 24.0 } else { bits };
        let top = floats.norm(factor.values());
        round_row(&row, |_, monomial| top - digits - f64::from(monomial.degree()) * frame.scale)
    });
    let combinations = form.combinations.iter().map(|row| {
        let tolerance = floats.norm(row.iter().map(|entry| &entry.1)) - bits;
        row.iter().map(|(j, z)| (*j, round(z, tolerance))).filter(|entry| !Gaussians.is_zero(&entry.1.0)).collect()
    });
    let unit = Sphere { radius: short(0.0), m1: short(0.0), m2: short(0.0) };
    Inflation {
        chart: chart.clone(),
        scales: form.weights.iter().enumerate().map(scale).collect(),
        weights: form.weights.clone(),
        degree: form.degree,
        combinations: combinations.collect(),
        multipliers: multipliers.collect(),
        minimum: hint.minimum.clone(),
        inner: unit.clone(),
        outer: unit,
        corner: Vec::new(),
        root: None,
    }
}

/// The proof with M, M₁ and M₂ as the checker finds them, loosened a little, if Rouché's inequality holds.
fn with_bounds(coordinates: &Coordinates, proof: Inflation) -> Option<Inflation> {
    let inflated = Inflated::new(coordinates, &proof, &coordinates.polydisc(&proof.scales).ok()?).ok()?;
    let least = minimum_down(coordinates, &inflated.forms, &proof.minimum).ok()?.to_rational();
    let minimum = round_digits(&(&least - (&least >> 12u32)), 4, Direction::Down);
    let sphere = |radius: &Number| {
        let ([high, low], _) = inflated.bounds(&radius.0).ok()?;
        let power = Magnitude::below(&radius.0).pow_down(proof.degree);
        // The margin covers another checker's rounding errors, also in a bound that is all but zero.
        let margin = Magnitude::below(&minimum).shifted(-10);
        let margins = [margin.div_down(Magnitude::above(&radius.0))?, margin.mul_down(power)];
        let [m1, m2] = [high.add_up(margins[0]), low.add_up(margins[1])]
            .map(|bound| round_digits(&bound.to_rational(), 4, Direction::Up));
        let rest = &m2 / power.to_rational() + &m1 * &radius.0;
        (rest < &minimum - (&minimum >> 12u32)).then(|| Sphere {
            radius: radius.clone(),
            m1: Number(m1),
            m2: Number(m2),
        })
    };
    let (inner, outer) = ((minimum > 0u32).then(|| sphere(&proof.inner.radius))??, sphere(&proof.outer.radius)?);
    let minimum = Minimum { bound: Number(minimum), ..proof.minimum.clone() };
    Some(Inflation { minimum, inner, outer, ..proof })
}
