//! Checking a certificate against a whole problem.

use crate::input::problem::Problem;
use crate::kernel::certificate::Certificate;
use crate::kernel::check::{Refusal, require_same_box};
use crate::kernel::summary::{Summary, check_against};

/// Like [`check_against`], and if the problem has a box, also refuses a claim about another box.
pub fn check_against_problem(certificate: &Certificate, problem: &Problem) -> Result<Summary, Refusal> {
    let summary = check_against(certificate, problem.system())?;
    if let Some((proof, sides)) = certificate.record.all_zeros.as_ref().zip(problem.search_box()) {
        require_same_box((&certificate.system()?, proof), (problem.system(), sides))?;
    }
    Ok(summary)
}
