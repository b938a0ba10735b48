//! Checking a whole certificate, and what has then been proved.

use serde::Serialize;

use super::certificate::{Certificate, Decimal};
use super::check::{
    AllZeros, Checked, Claim, ClaimKind, HilbertBounds, Refusal, check_entry, count_distinct, rank, require,
    require_same_system,
};
use super::system::System;

/// What is known of one place, in a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Verdict {
    /// The system has a root of multiplicity 1 here.
    Simple,
    /// The system has an isolated root of higher multiplicity here.
    Singular,
    /// The system has at least one zero here, and their number is bounded.
    Cluster,
    /// A nearby system has a root here. Nothing is proved to be a zero of the system itself.
    Nearby,
    /// The system has no zero within the stated radius.
    NoRoot,
    /// The point appears to lie on a curve or surface of zeros. This is observed, not proved.
    NotIsolated,
    /// None of the above could be shown.
    Undecided,
}

impl Verdict {
    /// Whether a root, a cluster or a root of a nearby system is proved.
    pub fn is_certified(self) -> bool {
        matches!(self, Self::Simple | Self::Singular | Self::Cluster | Self::Nearby)
    }
}

/// The result for one or more input points that stand for the same zeros.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    pub(crate) points: Vec<usize>,
    pub(crate) checked: Checked,
    /// Whether the search saw a curve or surface here.
    pub(crate) seems_not_isolated: bool,
    pub(crate) reason: Option<String>,
    /// Under a claim about a box, whether the zeros lie in it, where that is proved either way.
    pub(crate) in_box: Option<Option<bool>>,
}

impl Outcome {
    pub(crate) fn new(points: Vec<usize>, checked: Checked) -> Self {
        Self { points, checked, seems_not_isolated: false, reason: None, in_box: None }
    }

    /// The input points that led here, counted from 1.
    pub fn points(&self) -> &[usize] {
        &self.points
    }

    /// The strongest thing that the claims say.
    pub fn verdict(&self) -> Verdict {
        let has = |kind| self.claims().iter().any(|claim| claim.kind() == kind);
        let counts = || self.claims().iter().filter_map(Claim::count);
        if has(ClaimKind::Root) {
            if self.multiplicity() == Some(1) { Verdict::Simple } else { Verdict::Singular }
        } else if counts().any(|count| *count.start() > 0) {
            Verdict::Cluster
        } else if counts().any(|count| *count.end() == 0) {
            Verdict::NoRoot
        } else if has(ClaimKind::Nearby) {
            Verdict::Nearby
        } else if self.seems_not_isolated {
            Verdict::NotIsolated
        } else {
            Verdict::Undecided
        }
    }

    /// The point from which all radii are measured: the real and imaginary part of each coordinate.
    pub fn center(&self) -> &[[Decimal; 2]] {
        self.checked.center()
    }

    /// The proved claims.
    pub fn claims(&self) -> &[Claim] {
        self.checked.claims()
    }

    /// The number of dual functionals of each order, at the root of a `root` or `nearby` claim.
    pub fn local_hilbert_function(&self) -> Option<&[usize]> {
        self.claims().iter().find_map(|claim| claim.statement().local_hilbert_function())
    }

    /// The dimension of that root's local ring.
    pub fn multiplicity(&self) -> Option<usize> {
        self.local_hilbert_function().map(|values| values.iter().sum())
    }

    /// The corank of the Jacobian at that root.
    pub fn breadth(&self) -> Option<usize> {
        self.local_hilbert_function().map(|values| values.get(1).copied().unwrap_or(0))
    }

    /// The highest order of a dual functional at that root.
    pub fn depth(&self) -> Option<usize> {
        self.local_hilbert_function().map(|values| values.len() - 1)
    }

    /// Whether the root of the first `root` claim is real, where that is proved either way.
    pub fn real(&self) -> Option<bool> {
        self.checked.real()
    }

    /// Under a claim about a box, whether the result's region lies in it or outside. It is none for a
    /// region that crosses the boundary, and without a box.
    pub fn in_box(&self) -> Option<bool> {
        self.in_box.flatten()
    }

    /// What could not be proved, and what to try.
    pub fn reason(&self) -> Option<&str> {
        self.reason.as_deref()
    }
}

/// Everything that is proved about one system. Its claims come from the checker alone.
///
/// It prints as sentences, and serializes as the `--json` summary of the command line.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Summary {
    pub(crate) equations: usize,
    variables: Vec<String>,
    results: Vec<Outcome>,
    distinct: usize,
    hilbert: Option<HilbertBounds>,
    all_zeros: Option<AllZeros>,
}

impl Summary {
    pub(crate) fn new(system: &System, results: Vec<Outcome>, hilbert: Option<HilbertBounds>) -> Self {
        let occupied =
            results.iter().filter_map(|result| Some((result.checked.center(), result.checked.occupied_radii()?)));
        let distinct = count_distinct(&occupied.collect::<Vec<_>>());
        let (equations, variables) = (system.equations().len(), system.variables().to_vec());
        Self { equations, variables, results, distinct, hilbert, all_zeros: None }
    }

    /// Adds a claim that was accepted for the results that have claims, which must come first.
    pub(crate) fn with_all_zeros(mut self, claim: Option<AllZeros>) -> Self {
        for (result, in_box) in self.results.iter_mut().zip(claim.iter().flat_map(|claim| &claim.in_box)) {
            result.in_box = Some(*in_box);
        }
        Self { all_zeros: claim, ..self }
    }

    /// The claim that there is no other zero, if there is one.
    pub fn all_zeros(&self) -> Option<&AllZeros> {
        self.all_zeros.as_ref()
    }

    /// Whether it is proved that the results hold every complex zero, or every real zero in a box.
    pub fn is_complete(&self) -> bool {
        self.all_zeros().is_some_and(|claim| claim.open().is_empty())
    }

    /// The system's variables, in the order of the coordinates.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The results, one for each place.
    pub fn results(&self) -> &[Outcome] {
        &self.results
    }

    /// How many results are proved to hold zeros of the system in regions that are pairwise disjoint.
    pub fn distinct(&self) -> usize {
        self.distinct
    }

    /// The bounds of a `hilbert` claim.
    pub fn hilbert(&self) -> Option<&HilbertBounds> {
        self.hilbert.as_ref()
    }
}

/// Proves every claim of a certificate anew, or names the first hypothesis that fails.
///
/// ```
/// let text = std::fs::read_to_string("proofs/certificates/algebraic-mth191.json")?;
/// let summary = fatpoint::check(&fatpoint::Certificate::from_json(&text)?)?;
/// assert_eq!(summary.results()[0].multiplicity(), Some(4));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn check(certificate: &Certificate) -> Result<Summary, Refusal> {
    check_with_progress(certificate, |_, _| {})
}

/// Like [`check()`], and calls `progress(done, total)` after each result.
pub fn check_with_progress(
    certificate: &Certificate,
    mut progress: impl FnMut(usize, usize),
) -> Result<Summary, Refusal> {
    let (system, record) = (certificate.system()?, &certificate.record);
    let has_claim = !record.results.is_empty() || record.all_zeros.is_some();
    require(has_claim, "format.claims", "the certificate claims nothing")?;
    let mut checked = Vec::new();
    for (index, entry) in record.results.iter().enumerate() {
        checked.push(check_entry(&system, entry).map_err(|refusal| refusal.at(&format!("result {}", index + 1)))?);
        progress(index + 1, record.results.len());
    }
    let hilbert = record.hilbert.as_ref().map(|claim| rank::verify(&system, &record.results, &checked, claim));
    let all_zeros = record.all_zeros.as_ref().map(|proof| AllZeros::verify(&system, &record.results, &checked, proof));
    let outcomes =
        record.results.iter().zip(checked).map(|(entry, checked)| Outcome::new(entry.points.clone(), checked));
    Ok(Summary::new(&system, outcomes.collect(), hilbert.transpose()?).with_all_zeros(all_zeros.transpose()?))
}

/// Like [`check()`], and also requires that the certificate is about `system`: the same variables,
/// and the same equations in the same order, however they are written.
pub fn check_against(certificate: &Certificate, system: &System) -> Result<Summary, Refusal> {
    require_same_system(&certificate.system()?, system)?;
    check(certificate)
}
