//! The count that closes `bezout` and `ideal`. `proofs/all-zeros.md` has the proof.

use super::Checked;
use super::distinct::count_distinct;
use super::ledger::{Refusal, require};

/// A number U such that a system with U isolated zeros, counted with multiplicity, has no other.
/// Only the checks of `bezout` and `ideal` can construct it.
#[derive(Clone, Copy, Debug)]
pub struct UpperBound {
    pub(super) count: usize,
    pub(super) is_bezout: bool,
}

impl UpperBound {
    pub fn count(&self) -> usize {
        self.count
    }

    pub fn is_bezout(&self) -> bool {
        self.is_bezout
    }

    /// Requires that the results hold this many zeros, in regions that are pairwise disjoint.
    pub(super) fn require_reached<'a>(&self, results: &'a [Checked]) -> Result<(), Refusal> {
        let occupied = |result: &'a Checked| Some((result.occupied()?.0, (result.center(), result.occupied_radii()?)));
        let (counts, regions): (Vec<_>, Vec<_>) = results.iter().filter_map(occupied).unzip();
        let are_apart = count_distinct(&regions) == regions.len();
        require(are_apart, "all_zeros.disjoint", "two results with zeros are not shown to be disjoint")?;
        let found: usize = counts.iter().sum();
        let detail = format!("the results hold {found} zeros, and the bound is {}", self.count);
        require(found == self.count, "all_zeros.count", &detail)
    }
}
