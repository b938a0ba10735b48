//! One checked certificate from several.

use std::cmp::Reverse;

use thiserror::Error;

use super::fold::{Candidate, Folded, fold};
use crate::kernel::certificate::{Certificate, ReadError, Record};
use crate::kernel::check::{AllZeros, Refusal, require_same_system};
use crate::kernel::summary::{Summary, check};

/// Why certificates cannot be merged.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum MergeError {
    /// No certificate was given.
    #[error("there is no certificate to merge")]
    Empty,
    /// The certificate of this name is not valid.
    #[error("{0} is refused: {1}")]
    Refused(String, Refusal),
    /// The certificate of this name is not shown to be about the same system as the others.
    #[error("{0} is about another system: {1}")]
    Systems(String, Refusal),
    /// The merged certificate could not be read again.
    #[error("the merged certificate cannot be used: {0}")]
    Unreadable(ReadError),
    /// The merged certificate is not valid. A proof may depend on the way the equations are written.
    #[error("the merged certificate is refused, perhaps because the parts write their equations differently: {0}")]
    Combined(Refusal),
}

/// What [`merge`] has made.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Merged {
    pub(super) certificate: Certificate,
    pub(super) summary: Summary,
    notes: Vec<String>,
    is_complete: bool,
}

impl Merged {
    /// The merged certificate, which the checker has accepted.
    pub fn certificate(&self) -> &Certificate {
        &self.certificate
    }

    /// What it proves.
    pub fn summary(&self) -> &Summary {
        &self.summary
    }

    /// What was folded, renumbered or left out.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Whether every claim about the whole of a certificate could be kept.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }
}

/// A certificate that has been checked.
struct Input<'a> {
    name: String,
    record: &'a Record,
    summary: Summary,
}

impl Input<'_> {
    /// How much its claims about the whole are worth, if it has any. Only one input's can be kept.
    fn priority(&self) -> Option<impl Ord + use<>> {
        let all_zeros =
            self.summary.all_zeros().map(|claim| (self.summary.is_complete(), claim.search_box().is_none()));
        let has_hilbert = self.summary.hilbert().is_some();
        (all_zeros.is_some() || has_hilbert).then_some((all_zeros, has_hilbert))
    }

    /// The names of its claims about the whole that are lost if `merged` has those of another input.
    fn claims_missing_from(&self, merged: &Summary) -> impl Iterator<Item = &'static str> + use<> {
        let covers = |own: &AllZeros, kept: &AllZeros| {
            merged.is_complete() && (kept.search_box().is_none() || kept.search_box() == own.search_box())
        };
        let all_zeros =
            self.summary.all_zeros().filter(|own| !merged.all_zeros().is_some_and(|kept| covers(own, kept)));
        [all_zeros.map(|_| "all-zeros"), self.summary.hilbert().map(|_| "hilbert")].into_iter().flatten()
    }
}

fn checked<'a>(named: Vec<(String, &'a Certificate)>) -> Result<Vec<Input<'a>>, MergeError> {
    let system_of = |(name, certificate): &(String, &Certificate)| {
        certificate.system().map_err(|refusal| MergeError::Refused(name.clone(), refusal))
    };
    let system = system_of(named.first().ok_or(MergeError::Empty)?)?;
    for other in &named[1..] {
        require_same_system(&system, &system_of(other)?)
            .map_err(|refusal| MergeError::Systems(other.0.clone(), refusal))?;
    }
    let input = |(name, certificate): (String, &'a Certificate)| match check(certificate) {
        Ok(summary) => Ok(Input { name, record: &certificate.record, summary }),
        Err(refusal) => Err(MergeError::Refused(name, refusal)),
    };
    named.into_iter().map(input).collect()
}

/// Merges the results, and keeps the claims about the whole of the input `base`, if there is one.
/// Those name results by their places, so its results come first and stay as they are.
fn combine(inputs: &[Input], base: Option<usize>) -> Result<Merged, MergeError> {
    let mut candidates = Vec::new();
    for (index, input) in inputs.iter().enumerate() {
        for ((entry, outcome), number) in input.record.results.iter().zip(input.summary.results()).zip(1..) {
            let (source, is_pinned) = ((index, input.name.as_str()), base == Some(index));
            candidates.push(Candidate { source, number, entry, outcome, is_pinned });
        }
    }
    let Folded { entries, mut notes } = fold(&candidates);
    let mut record = Record { results: entries, ..inputs[base.unwrap_or(0)].record.clone() };
    if base.is_none() {
        (record.hilbert, record.all_zeros) = (None, None);
    }
    if let Some(claim) = &mut record.hilbert {
        // The scheme stays the same: the order 0 leaves a result out of it.
        claim.orders.resize(record.results.len(), 0);
    }
    let certificate = Certificate::from_json(&Certificate { record }.to_json()).map_err(MergeError::Unreadable)?;
    let summary = check(&certificate).map_err(MergeError::Combined)?;

    let told = notes.len();
    for input in inputs.iter().filter(|input| base.is_none_or(|base| inputs[base].record != input.record)) {
        let cause = match base {
            Some(base) => format!("such claims can be kept from one certificate only, here {}", inputs[base].name),
            None => "it does not hold with the other results".to_owned(),
        };
        let lost = |claim| format!("the {claim} claim of {} is left out: {cause}", input.name);
        notes.extend(input.claims_missing_from(&summary).map(lost));
    }
    Ok(Merged { certificate, summary, is_complete: notes.len() == told, notes })
}

/// Checks certificates about one system, and makes one that has each of their roots once.
///
/// Each comes with a name for messages. Of results about the same zeros the strongest is kept. A
/// `hilbert` or all-zeros claim is kept from one certificate only, and speaks of the same roots as
/// before. [`Merged::notes`] tells of every result that is folded and every claim that is left out.
///
/// ```
/// let part = fatpoint::Certificate::load("proofs/certificates/algebraic-mth191.json")?;
/// let merged = fatpoint::merge::merge([("first", &part), ("second", &part)])?;
/// assert_eq!(merged.certificate(), &part);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn merge<'a>(named: impl IntoIterator<Item = (impl ToString, &'a Certificate)>) -> Result<Merged, MergeError> {
    let inputs = checked(named.into_iter().map(|(name, certificate)| (name.to_string(), certificate)).collect())?;
    let base =
        (0..inputs.len()).filter_map(|i| Some((inputs[i].priority()?, Reverse(i)))).max().map(|(_, Reverse(i))| i);
    match combine(&inputs, base) {
        Err(MergeError::Combined(_)) if base.is_some() => combine(&inputs, None),
        merged => merged,
    }
}
