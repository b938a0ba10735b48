//! Which results of two certificates are about the same place.

use malachite::Rational;

use crate::kernel::certificate::{Center, Decimal, exact_point};
use crate::kernel::check::{Claim, are_disjoint, distance_up};
use crate::kernel::number::{Direction, Magnitude};
use crate::kernel::summary::Outcome;

/// The box around a result's centre that stands for it, and its shadow on a line in general position.
struct Region<'a> {
    center: &'a Center,
    radius: Decimal,
    shadow: (f64, f64),
}

/// How far from its centre a result's zeros, or its empty box, reach.
fn extent(result: &Outcome) -> Decimal {
    let without_zeros = |claim: &Claim| {
        claim.outer_radius().filter(|_| claim.count().is_some_and(|count| *count.start() == 0)).cloned()
    };
    // Two nearby systems need not have the same root: a double root moves like the square root of a perturbation.
    let nearby = |claim: &Claim| {
        let drift = Magnitude::above(claim.perturbation()?.value()).sqrt_up().to_rational();
        Some(Decimal::rounded(&(claim.radius()?.value() + drift), 3, Direction::Up))
    };
    let first = |find: &dyn Fn(&Claim) -> Option<Decimal>| result.claims().iter().find_map(find);
    let radius = result.checked.occupied_radius().cloned().or_else(|| first(&nearby)).or_else(|| first(&without_zeros));
    radius.unwrap_or_else(|| Decimal::rounded(&Rational::from(0), 1, Direction::Up))
}

impl<'a> Region<'a> {
    fn new(result: &'a Outcome) -> Self {
        let (center, radius) = (result.checked.center(), extent(result));
        let weights =
            (1..).map(|k| (0.5 + (f64::from(k) * std::f64::consts::E).fract() / 2.0) / (2 * center.len()) as f64);
        let terms = center.iter().flatten().zip(weights).map(|(part, weight)| part.to_f64() * weight);
        let (middle, size) = terms.fold((0.0, 0.0), |(sum, size), term| (sum + term, size + term.abs()));
        // Wide enough for every rounding here: it only saves exact comparisons.
        let half = radius.to_f64() * 1.01 + size * 1e-10 + 1e-300;
        let shadow = if half < 1e300 { (middle - half, middle + half) } else { (f64::MIN, f64::MAX) };
        Self { center, radius, shadow }
    }

    fn meets(&self, other: &Self) -> bool {
        self.shadow.0 <= other.shadow.1
            && other.shadow.0 <= self.shadow.1
            && !are_disjoint((self.center, &self.radius), (other.center, &other.radius))
    }
}

/// For each old result, the nearest new one whose region meets its own.
///
/// Two old results share a new one only if their own regions meet.
pub fn matches(old: &[Outcome], new: &[Outcome]) -> Vec<Option<usize>> {
    let [old, new] = [old, new].map(|results| results.iter().map(Region::new).collect::<Vec<_>>());
    let mut order: Vec<usize> = (0..new.len()).collect();
    order.sort_by(|&a, &b| new[a].shadow.0.total_cmp(&new[b].shadow.0));
    let widest = new.iter().map(|region| region.shadow.1 - region.shadow.0).fold(0.0, f64::max);
    let mut pairs = Vec::new();
    for (i, region) in old.iter().enumerate() {
        let first = order.partition_point(|&j| new[j].shadow.0 < region.shadow.0 - 2.0 * widest);
        let candidates = order[first..].iter().take_while(|&&j| new[j].shadow.0 <= region.shadow.1);
        let distance = |j: usize| distance_up(&exact_point(region.center), &exact_point(new[j].center)).approx_log2();
        pairs.extend(candidates.filter(|&&j| region.meets(&new[j])).map(|&j| (distance(j), i, j)));
    }
    // Of results with one centre, those in the same place of their lists go together.
    pairs.sort_by(|a, b| a.0.total_cmp(&b.0).then((a.1 != a.2).cmp(&(b.1 != b.2))));
    let (mut partners, mut owners) = (vec![None; old.len()], vec![None; new.len()]);
    for (_, i, j) in pairs {
        if partners[i].is_none() && owners[j].is_none_or(|owner: usize| old[owner].meets(&old[i])) {
            (partners[i], owners[j]) = (Some(j), Some(i));
        }
    }
    partners
}
