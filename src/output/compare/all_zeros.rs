//! Whether the claim that there is no other zero has been kept.

use super::difference::{Change, Difference, difference};
use crate::kernel::summary::Summary;

pub fn differences(old: &Summary, new: &Summary) -> Vec<Difference> {
    const SUBJECT: &str = "all zeros";
    let total = |summary: &Summary| summary.all_zeros().and_then(|claim| claim.total());
    match (total(old), total(new)) {
        (Some(_), None) => vec![difference(SUBJECT, "complete", "not proved", Change::Lost)],
        (None, Some(_)) => vec![difference(SUBJECT, "not proved", "complete", Change::Better)],
        _ => Vec::new(),
    }
}
