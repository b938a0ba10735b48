//! A batch of points that is certified in parts, perhaps on several machines.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use super::certificates::{MergeError, merge};
use crate::kernel::certificate::{Center, Certificate};
use crate::kernel::check::{Checked, require_same_system};
use crate::kernel::summary::{Outcome, Summary};
use crate::kernel::system::System;
use crate::search::Certified;

/// What the search has said of a result besides its claims. None of it is proved.
#[derive(Clone, Debug, Serialize, Deserialize)]
struct Remark {
    points: Vec<usize>,
    /// The centre, if the result has no claim and so is in no certificate.
    unproved: Option<Center>,
    seems_not_isolated: bool,
    reason: Option<String>,
}

/// The answer for some consecutive points of a batch, in a form that can be sent with serde.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Part {
    certificate: Option<String>,
    remarks: Vec<Remark>,
}

impl Part {
    /// The answer for points that follow `skipped` others of the batch.
    pub fn new(certified: &Certified, skipped: usize) -> Self {
        let shifted = |points: &[usize]| points.iter().map(|label| label + skipped).collect();
        let certificate = certified.certificate().cloned().map(|mut certificate| {
            certificate.record.results.iter_mut().for_each(|entry| entry.points = shifted(&entry.points));
            certificate.to_json()
        });
        let remark = |result: &Outcome| Remark {
            points: shifted(result.points()),
            unproved: result.claims().is_empty().then(|| result.checked.center().clone()),
            seems_not_isolated: result.seems_not_isolated,
            reason: result.reason.clone(),
        };
        let remarked = certified.summary().results().iter().filter(|x| x.claims().is_empty() || x.reason.is_some());
        Self { certificate, remarks: remarked.map(remark).collect() }
    }
}

/// The summary of the whole batch, with the points that were not proved, and its certificate if
/// any was. The parts are not trusted: their claims are checked, and must be about `system`.
pub fn gather(system: &System, parts: &[Part]) -> Result<(Summary, Option<Certificate>), MergeError> {
    let mut named = Vec::new();
    for (text, number) in parts.iter().zip(1..).filter_map(|(part, k)| Some((part.certificate.as_ref()?, k))) {
        named.push((format!("part {number}"), Certificate::from_json(text).map_err(MergeError::Unreadable)?));
    }
    if let Some((name, first)) = named.first() {
        let same = first.system().and_then(|own| require_same_system(system, &own));
        same.map_err(|refusal| MergeError::Systems(name.clone(), refusal))?;
    }
    let merged = (!named.is_empty()).then(|| merge(named.iter().map(|(name, part)| (name, part)))).transpose()?;
    let mut results = merged.as_ref().map_or_else(Vec::new, |merged| merged.summary.results().to_vec());
    let places: HashMap<_, _> =
        results.iter().enumerate().filter_map(|(place, result)| Some((*result.points().first()?, place))).collect();
    for Remark { points, unproved, seems_not_isolated, reason } in parts.iter().flat_map(|part| part.remarks.clone()) {
        if let Some(center) = unproved {
            results.push(Outcome { seems_not_isolated, reason, ..Outcome::new(points, Checked::new(center)) });
        } else if let Some(&place) = points.first().and_then(|first| places.get(first)) {
            (results[place].seems_not_isolated, results[place].reason) = (seems_not_isolated, reason);
        }
    }
    results.sort_by_key(|result| result.points().first().copied());
    Ok((Summary::new(system, results, None), merged.map(|merged| merged.certificate)))
}
