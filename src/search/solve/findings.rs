//! What a search for all zeros returns.

use crate::kernel::certificate::all_zeros::AllZerosProof;
use crate::kernel::check::upper_bound::UpperBound;
use crate::search::plan::point::Proved;

/// Proved zeros, and the proof that there is no other if one was found.
#[derive(Debug, Default)]
pub struct Findings {
    /// The results in their final order. Each has a claim.
    pub results: Vec<Proved>,
    pub proof: Option<AllZerosProof>,
    /// The bound that the checker has derived from that proof, which need not be derived again.
    pub bound: Option<UpperBound>,
    /// Why the answer is not complete, and what to try.
    pub reason: Option<String>,
    /// Whether the zeros appear to form a curve or surface.
    pub seems_infinite: bool,
}
