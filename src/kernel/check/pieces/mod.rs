//! Claims for all values of the uncertain constants, proved piece by piece. `proofs/uncertain.md` has the proof.

pub mod root_box;

use malachite::Rational;

use super::{Details, Finding, Ledger, Refusal, division, require};
use crate::kernel::certificate::pieces::Piece;
use crate::kernel::certificate::{Radii, Statement};
use crate::kernel::number::Gaussian;
use crate::kernel::system::{Range, System};
use crate::kernel::work;

const COVER: &str = "pieces.cover";
const CUT: &str = "pieces.cut";

pub fn verify(system: &System, center: &[Gaussian], tree: &[Piece], ledger: &mut Ledger) -> Result<Finding, Refusal> {
    let (mut open, mut found) = (vec![system.ranges().to_vec()], None::<Finding>);
    for piece in tree {
        let ranges = open.pop().ok_or_else(|| Refusal::new(COVER, "there are more pieces than the cuts make"))?;
        let mut own = Ledger::default();
        let finding = match piece {
            Piece::Cut { constant, at } => {
                let [lower, upper] = cut(ranges, constant, &at.0)?;
                open.extend([upper, lower]);
                continue;
            }
            Piece::Root(proof) => root_box::verify(&system.with_ranges(ranges), center, proof, &mut own)?,
            Piece::Cluster(proof) => division::verify(&system.with_ranges(ranges), center, proof, &mut own)?,
        };
        ledger.keep_tightest(own);
        found = Some(match found {
            Some(earlier) => unite(earlier, finding)?,
            None => finding,
        });
    }
    let found = found.filter(|_| open.is_empty());
    let found = found.ok_or_else(|| Refusal::new(COVER, "a part of the ranges has no piece"))?;
    let is_placed = match &found.statement {
        Statement::Cluster { radii, .. } => radii.as_ref().is_some_and(|radii| radii.inner <= radii.outer),
        _ => true,
    };
    require(is_placed, "pieces.nesting", "the inner box of a piece does not lie in the outer box of every piece")?;
    Ok(found)
}

/// The ranges with that of one constant ending at `at`, and with it starting there.
pub fn cut(ranges: Vec<Range>, constant: &str, at: &Rational) -> Result<[Vec<Range>; 2], Refusal> {
    work::charge(ranges.iter().map(Range::cost).sum());
    let place = ranges.iter().position(|range| range.name == constant);
    let place = place.ok_or_else(|| Refusal::new(CUT, "a cut names no uncertain constant of the equations"))?;
    let [low, high] = &ranges[place].ends;
    require(low < at && at < high, CUT, "a cut is not inside the range that it divides")?;
    let mut parts = [ranges.clone(), ranges];
    (parts[0][place].ends[1], parts[1][place].ends[0]) = (at.clone(), at.clone());
    Ok(parts)
}

/// What holds for the values of both pieces: inner regions unite, and outer ones intersect.
fn unite(a: Finding, b: Finding) -> Result<Finding, Refusal> {
    let statement = match (a.statement, b.statement) {
        (Statement::Root { radius, local_hilbert_function }, Statement::Root { radius: other, .. }) => {
            Statement::Root { radius: radius.max(other), local_hilbert_function }
        }
        (
            Statement::Cluster { at_least, at_most, radii },
            Statement::Cluster { at_least: least, at_most: most, radii: others },
        ) => Statement::Cluster {
            at_least: at_least.min(least),
            at_most: at_most.max(most),
            radii: radii.zip(others).map(|(a, b)| Radii { inner: a.inner.max(b.inner), outer: a.outer.min(b.outer) }),
        },
        _ => return Err(Refusal::new("pieces.kind", "one piece proves a root, and another a cluster")),
    };
    let extents = a.details.extents.into_iter().zip(b.details.extents).map(|(a, b)| a.max(b)).collect();
    Ok(Finding { statement, is_real: a.is_real && b.is_real, details: Details { extents, ..Details::default() } })
}
