//! What has been proved about one point.

use super::failure::Failure;
use crate::kernel::certificate::{ClaimRecord, Decimal, Method};
use crate::kernel::check::{Checked, Claim};
use crate::kernel::number::ten_to;
use crate::kernel::system::System;
use crate::search::{Draft, Options};

/// What has been proved about one point so far, and what has failed.
#[derive(Clone, Debug, Default)]
pub struct Proved {
    /// The accepted claims, and the record of each.
    pub checked: Option<Checked>,
    pub records: Vec<ClaimRecord>,
    pub failures: Vec<Failure>,
    pub is_on_curve: bool,
}

impl Proved {
    pub fn claims(&self) -> &[Claim] {
        self.checked.as_ref().map_or(&[], Checked::claims)
    }

    /// All the failures in words, unless there is none.
    pub fn reason(&self) -> Option<String> {
        let sentences: Vec<_> = self.failures.iter().map(Failure::to_string).collect();
        (!sentences.is_empty()).then(|| sentences.join("; "))
    }

    /// Has the checker verify a draft. The first to be accepted sets the centre.
    pub fn accept(&mut self, system: &System, draft: Draft) -> Result<(), Failure> {
        let method = draft.proof.method();
        let mut checked = self.checked.clone().unwrap_or_else(|| Checked::new(draft.center));
        let record = checked.adopt(system, draft.proof).map_err(|refusal| Failure::Refused { method, refusal })?;
        // Most points of a long list have one claim, so no room is kept for more.
        self.records.reserve_exact(1);
        self.records.push(record);
        self.checked = Some(checked);
        Ok(())
    }

    /// Keeps the failure, if it is one, and says whether it was a success.
    pub fn note(&mut self, outcome: Result<(), Failure>) -> bool {
        outcome.map_err(|failure| self.failures.push(failure)).is_ok()
    }

    /// Takes what a prover returned, and says whether it became a claim.
    pub fn attempt(&mut self, system: &System, method: Method, draft: Result<Draft, String>) -> bool {
        let draft = draft.map_err(|cause| Failure::NoProof { method, cause });
        let outcome = draft.and_then(|draft| self.accept(system, draft));
        self.note(outcome)
    }

    /// Whether the claims are by all the methods, and to all the digits, that were asked for.
    pub fn answers(&self, options: &Options) -> bool {
        let has = |method| self.claims().iter().any(|claim| claim.method() == method);
        let is_sharp =
            |radius: &Decimal| options.digits.is_none_or(|digits| radius.value() <= ten_to(-i64::from(digits)));
        options.methods.iter().copied().all(has) && self.claims().iter().filter_map(Claim::radius).all(is_sharp)
    }
}
