//! Whether the claim that there is no other zero has been kept.

use super::difference::{Change, Difference, difference};
use crate::kernel::certificate::Decimal;
use crate::kernel::check::AllZeros;
use crate::kernel::summary::Summary;

const SUBJECT: &str = "all zeros";

fn words(claim: Option<&AllZeros>) -> String {
    let Some(claim) = claim else { return "not proved".to_owned() };
    let Some(sides) = claim.search_box() else { return "complete".to_owned() };
    let sides = sides.iter().map(|[lower, upper]| format!("[{lower}, {upper}]")).collect::<Vec<_>>().join(" x ");
    match claim.open().len() {
        0 => format!("complete in {sides}"),
        parts => format!("in {sides} with {parts} open"),
    }
}

fn lies_in(inner: &[[Decimal; 2]], outer: &[[Decimal; 2]]) -> bool {
    inner.iter().zip(outer).all(|(inner, outer)| outer[0] <= inner[0] && inner[1] <= outer[1])
}

/// Whether the first claim speaks of every point of which the second does. Ends that are not plain
/// decimals must be written alike.
fn implies(first: Option<&AllZeros>, second: Option<&AllZeros>) -> bool {
    let Some((first, second)) = first.zip(second) else { return second.is_none() };
    let Some((ours, theirs)) = first.search_box().zip(second.search_box()) else { return first.search_box().is_none() };
    let is_at_most = |a: &str, b: &str| match (a.parse::<Decimal>(), b.parse::<Decimal>()) {
        (Ok(a), Ok(b)) => a <= b,
        _ => a.split_whitespace().collect::<String>() == b.split_whitespace().collect::<String>(),
    };
    ours.iter().zip(theirs).all(|(ours, theirs)| is_at_most(&ours[0], &theirs[0]) && is_at_most(&theirs[1], &ours[1]))
        && first.open().iter().all(|part| second.open().iter().any(|other| lies_in(part, other)))
}

pub fn differences(old: &Summary, new: &Summary) -> Vec<Difference> {
    let (old, new) = (old.all_zeros(), new.all_zeros());
    let change = match (implies(new, old), implies(old, new)) {
        (true, true) => return Vec::new(),
        (true, false) => Change::Better,
        (false, _) => Change::Lost,
    };
    vec![difference(SUBJECT, words(old), words(new), change)]
}
