//! The `covering` method: every real zero in a box. `proofs/covering.md` has the proof.

mod elementary;
mod linear;
mod range;
mod ranges;
mod region;
mod sides;
mod step;
mod tape;
#[cfg(test)]
mod tests;
mod unary;
mod walk;

pub use self::range::Range;
pub use self::ranges::Ranges;
pub use self::region::Region;
pub use self::sides::{Ends, main_claim, require_same_box};
pub use self::step::Step;
pub use self::tape::{Operation, Tape};
use self::walk::Walk;
#[cfg(feature = "search")]
pub use self::{linear::Lines, sides::real_region, step::Argument, step::Bound};
use crate::kernel::certificate::Decimal;
use crate::kernel::certificate::covering::Covering;
use crate::kernel::check::ledger::within;
use crate::kernel::check::{Checked, Ledger, Refusal, metered, require};
use crate::kernel::limits;
use crate::kernel::number::parse_number;
use crate::kernel::system::System;

/// The work of one covering, with all its regions: that of ten claims.
pub const WORK: u64 = 10 * limits::CLAIM_WORK;

/// What a covering proves: every real zero in the box lies in the region of a result, or in an open box.
#[derive(Clone, Debug, PartialEq)]
pub struct Covered {
    /// Whether some operation has real arguments at which its value is not real.
    pub has_real_domain: bool,
    /// About the ends of the box, if they may be written with defined names.
    pub values: Option<Vec<[Decimal; 2]>>,
    /// For each result, whether its region lies in the box or misses it, if either is proved.
    pub in_box: Vec<Option<bool>>,
}

/// It sets its own limit on work.
pub fn verify(system: &System, checked: &[Checked], proof: &Covering, ledger: &mut Ledger) -> Result<Covered, Refusal> {
    let confirm = || {
        let (tape, ends) = metered(|| Ok((Tape::new(system)?, Ends::new(system, &proof.sides)?)))?;
        let fits = proof.open.iter().all(|sides| sides.len() == tape.variables());
        require(fits, "covering.box", "an open box needs one side for each variable")?;
        let mut regions = Vec::new();
        for (index, region) in proof.regions.iter().enumerate() {
            let verified = Region::verify(system, checked, region, ledger);
            regions.push(verified.map_err(|refusal| refusal.at(&format!("region {}", index + 1)))?);
        }
        Walk::new(&tape, checked, &regions, &proof.open).confirm(ends.start(system), &proof.steps)?;
        let in_box = checked.iter().map(|result| ends.holds(result)).collect();
        let has_domain = |x: &Operation| matches!(x, Operation::Call(function, _) if function.domain() != Range::LINE);
        let has_names = proof.sides.iter().flatten().any(|end| parse_number(end).is_err());
        let values = (has_names && !system.definitions().is_empty()).then(|| ends.approximate());
        Ok(Covered { values, has_real_domain: tape.operations().iter().any(has_domain), in_box })
    };
    within(WORK, confirm)
}
