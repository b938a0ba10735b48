//! The `bezout` method: the product of the degrees. `proofs/all-zeros.md` has the proof.

use super::ledger::{Refusal, require};
use super::upper_bound::UpperBound;
use crate::kernel::system::System;

pub fn verify(system: &System) -> Result<UpperBound, Refusal> {
    require(system.is_square(), "bezout.square", "the numbers of equations and variables differ")?;
    let is_polynomial = system.operations_on_variables().next().is_none();
    require(is_polynomial, "bezout.polynomial", "the equations are not polynomials in the variables")?;
    // With a degree of 0, the equation 0 = 0 would have no solution.
    let mut degrees = system.outputs().iter().map(|&node| system.degree(node).max(1) as usize);
    let count = degrees.try_fold(1, usize::checked_mul);
    let count =
        count.ok_or_else(|| Refusal::new("all_zeros.count", "the product of the degrees is beyond any count"))?;
    Ok(UpperBound { count, is_bezout: true })
}
