//! How the claims of two results relate, when their regions meet.

use crate::kernel::certificate::{Decimal, exact_point};
use crate::kernel::check::{Claim, ClaimKind, distance_up};
use crate::kernel::summary::Outcome;

/// Whether the results give exact roots that are different points, however near they are.
pub fn are_different_roots(a: &Outcome, b: &Outcome) -> bool {
    let rational =
        |result| Outcome::claims(result).iter().filter_map(Claim::exact_root).find(|x| x.generator.is_none());
    rational(a).zip(rational(b)).is_some_and(|(first, second)| first != second)
}

/// Whether all the claims of both results could stand in one.
pub fn share_a_center(a: &Outcome, b: &Outcome) -> bool {
    let structures = a.local_hilbert_function().zip(b.local_hilbert_function());
    a.center() == b.center() && structures.is_none_or(|(first, second)| first == second)
}

/// Whether `kept` is a claim of the same kind, count and structure as `other`.
/// A root of the system itself is one of a nearby system too.
fn is_alike(kept: &Claim, other: &Claim) -> bool {
    let is_upgrade = (kept.kind(), other.kind()) == (ClaimKind::Root, ClaimKind::Nearby);
    (kept.kind() == other.kind() || is_upgrade)
        && kept.count() == other.count()
        && kept.statement().local_hilbert_function() == other.statement().local_hilbert_function()
}

/// Whether `kept` is like `other`, with no bound worse and no detail missing.
pub fn is_no_weaker(kept: &Claim, other: &Claim) -> bool {
    let is_at_most = |a: Option<&Decimal>, b: Option<&Decimal>| a.zip(b).is_none_or(|(a, b)| a <= b);
    let has_regions = match (kept.inner_radius(), other.inner_radius()) {
        (Some(_), Some(_)) => true,
        _ => other.kind() != ClaimKind::Cluster || kept == other,
    };
    is_alike(kept, other)
        && has_regions
        && is_at_most(kept.radius(), other.radius())
        && is_at_most(kept.perturbation(), other.perturbation())
        && is_at_most(kept.inner_radius(), other.inner_radius())
        && is_at_most(other.outer_radius(), kept.outer_radius())
        && kept.radii().into_iter().flatten().zip(other.radii().into_iter().flatten()).all(|(a, b)| a <= b)
        && kept.zeros().len() >= other.zeros().len()
        && kept.exact_root().is_some() >= other.exact_root().is_some()
}

/// Whether each claim of `other` has one in `kept` that speaks of the same zeros.
///
/// Roots are taken for the same if their regions meet, as `certify` takes them. Clusters are the
/// same if each one's inner box lies in the other's outer box. Two empty boxes never are.
pub fn speaks_for(kept: &Outcome, other: &Outcome) -> bool {
    let distance = distance_up(&exact_point(kept.checked.center()), &exact_point(other.checked.center())).to_rational();
    let is_inside = |a: &Claim, b: &Claim| {
        a.inner_radius().zip(b.outer_radius()).is_some_and(|(inner, outer)| inner.value() + &distance <= outer.value())
    };
    let is_counterpart = |own: &Claim, claim: &Claim| {
        let is_same_cluster = |least: usize| least > 0 && is_inside(own, claim) && is_inside(claim, own);
        is_alike(own, claim) && claim.count().is_none_or(|count| is_same_cluster(*count.start()))
    };
    other.claims().iter().all(|claim| kept.claims().iter().any(|own| is_counterpart(own, claim)))
}
