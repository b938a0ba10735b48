//! Refusals, and the record of the inequalities that a proof rests on.

use thiserror::Error;

use crate::kernel::certificate::{Decimal, Inequality};
use crate::kernel::number::{Balls, Direction, Function, Magnitude};
use crate::kernel::system::{Node, System};
use crate::kernel::{limits, work};

/// Why a certificate is not accepted: the hypothesis that does not hold, or could not be shown.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[error("{place}hypothesis {hypothesis} fails: {detail}")]
#[non_exhaustive]
pub struct Refusal {
    hypothesis: &'static str,
    detail: String,
    place: String,
}

impl Refusal {
    pub(crate) fn new(hypothesis: &'static str, detail: impl Into<String>) -> Self {
        Self { hypothesis, detail: detail.into(), place: String::new() }
    }

    /// The same refusal, said of a part of the certificate.
    pub(crate) fn at(self, place: &str) -> Self {
        Self { place: format!("{place}: {}", self.place), ..self }
    }

    /// The name that the specification gives to the hypothesis, such as `exact.commutation`.
    pub fn hypothesis(&self) -> &str {
        self.hypothesis
    }
}

/// Refuses unless `holds`.
pub fn require(holds: bool, hypothesis: &'static str, detail: &str) -> Result<(), Refusal> {
    if holds { Ok(()) } else { Err(Refusal::new(hypothesis, detail)) }
}

/// The refusal of a region on which a function or a power has no enclosure.
pub fn not_analytic(system: &System, node: usize, hypothesis: &'static str) -> Refusal {
    let obstacle = match system.nodes()[node] {
        Node::Call(function, _) if function.is_entire() => "its argument is too large",
        Node::Call(Function::Reciprocal, _) => "the divisor may be 0",
        Node::Call(Function::Tan | Function::Tanh, _) => "its argument may be at a pole, or is too large",
        _ => "its argument may be on the branch cut, or at its end",
    };
    Refusal::new(hypothesis, format!("{} is not shown to be analytic: {obstacle}", system.describe(node)))
}

/// Runs one verification under a limit on its work.
pub fn within<T>(units: u64, verify: impl FnOnce() -> Result<T, Refusal>) -> Result<T, Refusal> {
    work::within(units, verify)
        .unwrap_or_else(|| Err(Refusal::new("format.work", "the check needs more work than the limit allows")))
}

/// Runs one verification under the limit on the work of a claim.
pub fn metered<T>(verify: impl FnOnce() -> Result<T, Refusal>) -> Result<T, Refusal> {
    within(limits::CLAIM_WORK, verify)
}

/// The arithmetic at a working precision that a certificate asks for.
pub fn balls(precision: u32) -> Result<Balls, Refusal> {
    let is_usable = (2..=limits::PRECISION).contains(&precision);
    require(is_usable, "format.precision", "the working precision is below 2 bits or above the limit")?;
    Ok(Balls { precision })
}

/// The inequalities of one claim, in the order in which they were shown.
#[derive(Debug, Default)]
pub struct Ledger {
    pub(super) inequalities: Vec<Inequality>,
}

impl Ledger {
    /// Of the inequalities here and in `other`, keeps the one of each name whose sides are closest.
    pub fn keep_tightest(&mut self, other: Self) {
        for next in other.inequalities {
            work::charge(1000 + 20 * self.inequalities.len() as u64);
            match self.inequalities.iter_mut().find(|kept| kept.name == next.name) {
                Some(kept) if next.lhs.value() * kept.rhs.value() > kept.lhs.value() * next.rhs.value() => *kept = next,
                Some(_) => {}
                None => self.inequalities.push(next),
            }
        }
    }

    /// Requires `lhs < rhs`, of an upper bound on the left side and a lower bound on the right, and
    /// records it under `name`.
    pub fn less(
        &mut self,
        hypothesis: &'static str,
        name: &str,
        lhs: Magnitude,
        rhs: Magnitude,
    ) -> Result<(), Refusal> {
        // Both sides are written out in decimals, so neither may have an exponent without limit.
        let lhs = if lhs.is_zero() { lhs } else { lhs.max(Magnitude::power_of_two(-limits::BOUND_EXPONENT)) };
        let rhs = rhs.min(Magnitude::power_of_two(limits::BOUND_EXPONENT));
        if lhs >= rhs {
            let [lhs, rhs] = [lhs, rhs].map(|side| format!("2^{:.2}", side.approx_log2()));
            return Err(Refusal::new(hypothesis, format!("{name}: {lhs} is not below {rhs}")));
        }
        let (lhs, rhs) = (lhs.to_rational(), rhs.to_rational());
        let rounded = |digits| Inequality {
            name: name.to_owned(),
            lhs: Decimal::rounded(&lhs, digits, Direction::Up),
            rhs: Decimal::rounded(&rhs, digits, Direction::Down),
        };
        // Twenty digits separate any two numbers of 53 bits.
        let shown = [5, 10].into_iter().map(rounded).find(|sides| sides.lhs < sides.rhs);
        self.inequalities.push(shown.unwrap_or_else(|| rounded(20)));
        Ok(())
    }
}
