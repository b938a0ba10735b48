//! From what a search has found to the checked answer and its certificate.

use super::findings::Findings;
use super::places::{Places, region};
use crate::input::problem::Problem;
use crate::kernel::certificate::all_zeros::AllZerosProof;
use crate::kernel::certificate::{Certificate, Entry};
use crate::kernel::check::upper_bound::UpperBound;
use crate::kernel::check::{AllZeros, Checked};
use crate::kernel::summary::{Outcome, Summary};
use crate::kernel::system::System;
use crate::search::plan::batch::unproved;
use crate::search::plan::point::Proved;
use crate::search::plan::read_back::read_back;
use crate::search::{Options, Task};

/// What [`solve`](crate::solve) has proved, and the record of it.
///
/// It serializes as the `--json` of `fatpoint solve`, and prints as a sentence and a table, which
/// `{:#}` does not shorten.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solved {
    summary: Summary,
    certificate: Option<Certificate>,
    reason: Option<String>,
    seems_infinite: bool,
    /// How many points the problem gave.
    pub(crate) given: usize,
    pub(crate) shows_only_real: bool,
}

impl Solved {
    /// The zeros, and then the given points that stand for none.
    pub fn summary(&self) -> &Summary {
        &self.summary
    }

    /// The certificate of all the claims, unless there is none.
    pub fn certificate(&self) -> Option<&Certificate> {
        self.certificate.as_ref()
    }

    /// Whether it is proved that the results hold every zero.
    pub fn is_complete(&self) -> bool {
        self.summary.is_complete()
    }

    /// Why the answer is not complete, and what to try.
    pub fn reason(&self) -> Option<&str> {
        self.reason.as_deref()
    }

    /// Whether the zeros appear to form a curve or surface. This is observed, not proved.
    pub fn seems_infinite(&self) -> bool {
        self.seems_infinite
    }

    /// Leaves the zeros that are proved not to be real out of the text and the JSON. The summary
    /// and the certificate keep them.
    #[must_use]
    pub fn showing_only_real(self) -> Self {
        Self { shows_only_real: true, ..self }
    }

    /// `given` has what each of the problem's points stands for.
    pub(super) fn new(problem: &Problem, findings: Findings, given: Vec<Proved>, options: &Options) -> Self {
        let Findings { results, proof, bound, mut reason, seems_infinite } = findings;
        let system = problem.system();
        let places: Places = results.into_iter().collect();
        let (mut labels, mut strays) = (vec![Vec::new(); places.results().len()], Vec::new());
        for ((proved, point), label) in given.iter().zip(problem.points()).zip(1..) {
            let met = region(proved).map(|(region, _)| places.meeting(region)).unwrap_or_default();
            met.iter().for_each(|&place| labels[place].push(label));
            if met.is_empty() {
                let mut stray = unproved(&Task::new(system, point, options), vec![label]);
                stray.seems_not_isolated = proved.is_on_curve;
                stray.reason = proved.reason().or_else(|| Some(NOT_AMONG_THEM.to_owned()));
                strays.push(stray);
            }
        }
        let (mut entries, mut checked) = (Vec::new(), Vec::new());
        for (proved, points) in places.into_results().into_iter().zip(labels) {
            if let Some(accepted) = proved.checked {
                entries.push(Entry { points, center: accepted.center().clone(), claims: proved.records });
                checked.push(accepted);
            }
        }
        let claim = proof.and_then(|proof| {
            accept(system, (&entries, &checked), proof, bound).map_err(|cause| reason = Some(cause)).ok()
        });
        let (mut all_zeros, proof) = claim.unzip();
        let mut outcomes: Vec<_> =
            entries.iter().zip(checked).map(|(entry, checked)| Outcome::new(entry.points.clone(), checked)).collect();
        let has_claim = !entries.is_empty() || proof.is_some();
        let certificate = has_claim
            .then(|| read_back(system, entries, options).map(|written| written.certificate))
            .transpose()
            .unwrap_or_else(|cause| {
                (outcomes, all_zeros, reason) = (Vec::new(), None, Some(cause));
                None
            });
        let certificate = certificate.map(|mut certificate| {
            certificate.record.all_zeros = proof;
            certificate
        });
        outcomes.extend(strays);
        let summary = Summary::new(system, outcomes, None).with_all_zeros(all_zeros);
        Self { summary, certificate, reason, seems_infinite, given: given.len(), shows_only_real: false }
    }
}

const NOT_AMONG_THEM: &str = "the point stands for none of the zeros that are listed";

/// Has the checker verify the proof, as it reads back from its own text.
fn accept(
    system: &System,
    (entries, checked): (&[Entry], &[Checked]),
    proof: AllZerosProof,
    bound: Option<UpperBound>,
) -> Result<(AllZeros, AllZerosProof), String> {
    let mut alone = Certificate::new(system, Vec::new());
    alone.record.all_zeros = Some(proof.clone());
    if Certificate::from_json(&alone.to_json()).map_err(|error| error.to_string())? != alone {
        return Err("the certificate does not read back as it was written".to_owned());
    }
    let accepted = match bound {
        Some(bound) => AllZeros::counted(&bound, checked),
        None => AllZeros::verify(system, entries, checked, &proof),
    };
    Ok((accepted.map_err(|refusal| format!("the checker refused the proof ({refusal})"))?, proof))
}
