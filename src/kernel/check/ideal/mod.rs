//! The `ideal` method: a bound on the number of zeros from the leading monomials of members of the
//! ideal, which are computed exactly. `proofs/all-zeros.md` has the proof.

pub mod equations;
pub mod member;
pub mod order;
#[cfg(test)]
mod tests;

use self::equations::Equations;
use self::member::Member;
use self::order::{Order, Power};
use super::ledger::{Refusal, require, within};
use super::upper_bound::UpperBound;
use crate::kernel::certificate::all_zeros::{Recipe, Round};
use crate::kernel::system::System;
use crate::kernel::{limits, work};

const SHAPE: &str = "ideal.shape";

/// The bound, and the members from which it follows.
pub fn verify(system: &System, recipe: &Recipe) -> Result<(UpperBound, Vec<Member>), Refusal> {
    within(limits::IDEAL_WORK, || {
        let Equations { order, mut members, .. } = Equations::new(system)?;
        let mut held = 0;
        for round in &recipe.rounds {
            let new = eliminate(&order, &members, round, &mut held)?;
            members.extend(new);
        }
        let staircase = order.staircase(members.iter().filter_map(Member::leading));
        let staircase = staircase.ok_or_else(|| {
            Refusal::new("ideal.finite", "no leading monomial is a power of one of the unknowns alone")
        })?;
        Ok((UpperBound { count: staircase.len(), is_bezout: false }, members))
    })
}

/// The rows, divided by the divisors and brought to reduced echelon form. `held` counts the
/// words of all new members, so that the memory has a limit too.
fn eliminate(order: &Order, members: &[Member], round: &Round, held: &mut usize) -> Result<Vec<Member>, Refusal> {
    let member = |place: usize| members.get(place).ok_or_else(|| Refusal::new(SHAPE, "a member does not exist yet"));
    let divisors = round.divisors.iter().map(|&place| member(place)).collect::<Result<Vec<_>, _>>()?;
    let mut new: Vec<Member> = Vec::new();
    for (place, monomial) in &round.rows {
        let factor = order.power(monomial).ok_or_else(|| Refusal::new(SHAPE, "a monomial has an unknown variable"))?;
        let divisor = |power: &Power| {
            work::charge(power.cost() / 4 * divisors.len() as u64);
            divisors.iter().copied().find(|divisor| divisor.leading().is_some_and(|top| order.divides(top, power)))
        };
        let row = member(*place)?.times(&factor).remainder(divisor);
        let row = row.remainder(|power| {
            work::charge(power.cost() / 4 * new.len() as u64);
            new.iter().find(|pivot| pivot.leading() == Some(power))
        });
        require(row.leading().is_some(), "ideal.row", "a row is reduced to zero")?;
        for earlier in &mut new {
            work::charge(100 + earlier.words() as u64);
            *held -= earlier.words();
            *earlier = std::mem::take(earlier).remainder(|power| (row.leading() == Some(power)).then_some(&row));
            hold(held, earlier);
        }
        hold(held, &row);
        new.push(row);
    }
    Ok(new)
}

fn hold(held: &mut usize, member: &Member) {
    /// All members together may take this many times the room of one table.
    const TABLES: usize = 4;
    *held = held.saturating_add(member.words());
    work::hold(*held / TABLES);
}
