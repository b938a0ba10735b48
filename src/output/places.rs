//! Which results are about the same place.

use malachite::Rational;

use crate::kernel::certificate::{Center, Decimal};
use crate::kernel::check::{Claim, are_disjoint};
use crate::kernel::number::{Direction, Magnitude};
use crate::kernel::summary::Outcome;

/// The box around a result's centre that stands for it, and its shadow on a line in general position.
pub struct Region<'a> {
    pub center: &'a Center,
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
        let drift = Magnitude::above(&claim.perturbation()?.value()).sqrt_up().to_rational();
        Some(Decimal::rounded(&(claim.radius()?.value() + drift), 3, Direction::Up))
    };
    let first = |find: &dyn Fn(&Claim) -> Option<Decimal>| result.claims().iter().find_map(find);
    let radius = result.checked.occupied_radius().cloned().or_else(|| first(&nearby)).or_else(|| first(&without_zeros));
    radius.unwrap_or_else(|| Decimal::rounded(&Rational::from(0), 1, Direction::Up))
}

impl<'a> Region<'a> {
    pub fn new(result: &'a Outcome) -> Self {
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

    pub fn meets(&self, other: &Self) -> bool {
        self.shadow.0 <= other.shadow.1
            && other.shadow.0 <= self.shadow.1
            && !are_disjoint((self.center, &self.radius), (other.center, &other.radius))
    }
}

/// The regions of some results, sorted so that those near another are found without a look at all.
pub struct Places<'a> {
    pub regions: Vec<Region<'a>>,
    /// By the starts of their shadows.
    order: Vec<usize>,
    widest: f64,
}

impl<'a> Places<'a> {
    pub fn new(results: impl IntoIterator<Item = &'a Outcome>) -> Self {
        let regions: Vec<_> = results.into_iter().map(Region::new).collect();
        let mut order: Vec<usize> = (0..regions.len()).collect();
        order.sort_by(|&a, &b| regions[a].shadow.0.total_cmp(&regions[b].shadow.0));
        let widest = regions.iter().map(|region| region.shadow.1 - region.shadow.0).fold(0.0, f64::max);
        Self { regions, order, widest }
    }

    /// The indices of all the regions that meet this one, and perhaps of others.
    pub fn near(&self, region: &Region) -> impl Iterator<Item = usize> {
        let (start, end) = (region.shadow.0 - 2.0 * self.widest, region.shadow.1);
        let first = self.order.partition_point(|&j| self.regions[j].shadow.0 < start);
        self.order[first..].iter().copied().take_while(move |&j| self.regions[j].shadow.0 <= end)
    }
}
