//! Lower bounds on the number of zeros in a cluster.

use super::chart::{Coordinates, Polydisc};
use crate::kernel::certificate::division::SimpleZero;
use crate::kernel::certificate::exact_root::ExactRoot;
use crate::kernel::certificate::{Krawczyk, Number, Statement, exact_point};
use crate::kernel::check::accepted::{Details, ZeroBox};
use crate::kernel::check::exact_root::verify_algebraic;
use crate::kernel::check::krawczyk::require_simple_zero;
use crate::kernel::check::{Ledger, Refusal, are_disjoint, distance_up, require};
use crate::kernel::number::{Gaussian, Magnitude, height_bits};
use crate::kernel::work;

/// Zeros of the system that are proved to lie in a region.
#[derive(Debug, Default)]
pub struct Found {
    /// Their number, with multiplicity.
    pub count: usize,
    /// A bound on their distance from the result's centre, if that is known.
    pub radius: Option<Magnitude>,
    pub details: Details,
}

/// Shows that each box lies in the polydisc and holds a simple zero of f − `offset` of its own.
pub fn simple_zeros(
    coordinates: &Coordinates,
    polydisc: &Polydisc,
    (offset, boxes): (&[Gaussian], &[SimpleZero]),
    center: &[Gaussian],
    ledger: &mut Ledger,
) -> Result<Found, Refusal> {
    // Boxes with an offset serve only to count, and the count is the same for all values of the constants.
    let is_counted_once = !offset.is_empty() && !coordinates.system.ranges().is_empty();
    let middle = is_counted_once.then(|| coordinates.system.at_middle());
    let system = middle.as_ref().unwrap_or(coordinates.system);
    let mut farthest = Magnitude::ZERO;
    for (index, zero) in boxes.iter().enumerate() {
        require(zero.center.len() == center.len(), "division.zeros", "the centre of a box has the wrong length")?;
        let (point, radius) = (exact_point(&zero.center), Magnitude::above(&zero.radius.value()));
        let test = Krawczyk { radius: Number(zero.radius.value()), precision: zero.precision };
        require_simple_zero(system, offset, &zero.center, &test, ledger)?;
        let is_inside = coordinates.contains(polydisc, &point, radius);
        require(is_inside, "division.inside", "a box is not shown to lie in the polydisc")?;
        for other in &boxes[..index] {
            point.iter().map(height_bits).for_each(|bits| work::charge_rational(bits, bits));
            let is_apart = are_disjoint((&zero.center, &zero.radius), (&other.center, &other.radius));
            require(is_apart, "division.disjoint", "two boxes are not shown to be disjoint")?;
        }
        farthest = farthest.max(distance_up(&point, center).add_up(radius));
    }
    let mut found = Found { count: boxes.len(), ..Found::default() };
    if offset.is_empty() {
        let listed = |zero: &SimpleZero| ZeroBox { center: zero.center.clone(), radius: zero.radius.clone() };
        (found.radius, found.details.zeros) = (Some(farthest), boxes.iter().map(listed).collect());
    }
    Ok(found)
}

/// Shows that `root` is a root of the system, at a distance below `reach` from `center`.
pub fn exact_root(
    coordinates: &Coordinates,
    root: &ExactRoot,
    (center, reach): (&[Gaussian], Magnitude),
    hypothesis: &'static str,
    ledger: &mut Ledger,
) -> Result<Found, Refusal> {
    let finding = verify_algebraic(coordinates.system, center, root, ledger)?;
    let Statement::Root { radius, local_hilbert_function } = finding.statement else {
        return Ok(Found::default());
    };
    let radius = Magnitude::above(&radius);
    require(radius < reach, hypothesis, "the root is not shown to lie in the outer region")?;
    Ok(Found { count: local_hilbert_function.iter().sum(), radius: Some(radius), details: finding.details })
}
