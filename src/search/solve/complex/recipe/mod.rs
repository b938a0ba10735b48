//! Learns the recipe of an `ideal` proof: Faugère's F4 modulo a prime, without the steps that end
//! in zero or lead nowhere. Nothing here is a proof, since the prime may hide a zero.

mod matrix;
mod monomials;
mod pairs;

use std::cmp::Reverse;

use malachite::Integer;
use malachite::base::num::arithmetic::traits::Mod;

use self::matrix::{Residue, Yield, eliminate};
use self::monomials::{Id, Monomials};
use self::pairs::Pairs;
use crate::kernel::certificate::all_zeros::{Recipe, Round};
use crate::kernel::check::ideal::equations::Equations;

/// What the computation modulo a prime suggests.
#[derive(Debug)]
pub struct Learned {
    pub recipe: Recipe,
    /// The number of zeros with multiplicity; none if they are infinitely many.
    pub count: Option<usize>,
}

/// A round that yielded members.
struct Step {
    first_member: usize,
    rows: Vec<(usize, Id)>,
    divisors: Vec<usize>,
}

/// The prime must be below 2³¹. None if it divides a leading coefficient, or a degree is beyond the limit.
pub fn learn(equations: &Equations, prime: u64) -> Option<Learned> {
    let mut monomials = Monomials::new(equations.order);
    let mut members = Vec::new();
    for member in &equations.members {
        let residue = |coefficient: &Integer| u64::try_from(&coefficient.mod_op(Integer::from(prime))).unwrap_or(0);
        if member.terms().last().is_some_and(|(_, leading)| residue(leading) == 0) {
            return None;
        }
        let terms = member.terms().iter().rev().map(|(power, value)| (monomials.of_power(power), residue(value)));
        members.push(Residue::monic(terms.filter(|(_, value)| *value != 0), prime));
    }
    let mut waiting: Vec<_> = (0..members.len()).filter(|&member| !members[member].monomials.is_empty()).collect();
    let (mut pairs, mut steps) = (Pairs::default(), Vec::new());
    while let Some(rows) = next_rows(&mut monomials, &members, &mut pairs, &mut waiting) {
        let mut divisors = pairs.basis.clone();
        divisors.sort_by_key(|&member| members[member].monomials.len());
        let Yield { members: new, divisors } = eliminate(&mut monomials, &members, (&rows, &divisors), prime);
        let (first_member, (rows, new)): (_, (Vec<_>, Vec<_>)) = (members.len(), new.into_iter().unzip());
        members.extend(new);
        steps.push(Step { first_member, rows, divisors });
        // The greatest first, so that one whose leading monomial divides another's retires it.
        let mut added: Vec<_> = (first_member..members.len()).collect();
        added.sort_by_key(|&member| Reverse(monomials.power(members[member].monomials[0])));
        for member in added {
            pairs.add(&mut monomials, member, |member| members[member].monomials[0]);
        }
    }
    let leading = pairs.basis.iter().map(|&member| monomials.power(members[member].monomials[0]));
    let count = equations.order.staircase(leading).map(|staircase| staircase.len());
    Some(Learned { recipe: prune(&monomials, steps, &pairs.basis, [equations.members.len(), members.len()])?, count })
}

/// Takes out the equations and the pairs of the least degree, as multiples of members. None if there is none.
fn next_rows(
    monomials: &mut Monomials,
    members: &[Residue],
    pairs: &mut Pairs,
    waiting: &mut Vec<usize>,
) -> Option<Vec<(usize, Id)>> {
    let leading = |member: usize| members[member].monomials[0];
    let tops = waiting.iter().map(|&member| leading(member)).chain(pairs.open.iter().map(|pair| pair.multiple));
    let least = tops.map(|top| monomials.degree(top)).min()?;
    let equations = waiting.extract_if(.., |member| monomials.degree(leading(*member)) == least);
    let mut rows: Vec<_> = equations.map(|member| (member, leading(member))).collect();
    let due = pairs.open.extract_if(.., |pair| monomials.degree(pair.multiple) == least);
    rows.extend(due.flat_map(|pair| pair.members.map(|member| (member, pair.multiple))));
    // The rows that are kept are the first that are independent, and low ones are cheap to replay.
    rows.sort_by_key(|&(member, top)| (monomials.power(top), members[member].monomials.len(), member));
    rows.dedup();
    Some(rows.into_iter().map(|(member, top)| (member, monomials.quotient(top, leading(member)))).collect())
}

/// The rounds that the basis depends on, with the members numbered anew.
fn prune(
    monomials: &Monomials,
    mut steps: Vec<Step>,
    basis: &[usize],
    [equations, members]: [usize; 2],
) -> Option<Recipe> {
    let mut is_needed = vec![false; members];
    (0..equations).chain(basis.iter().copied()).for_each(|member| is_needed[member] = true);
    for step in steps.iter_mut().rev() {
        let own = step.first_member..step.first_member + step.rows.len();
        if is_needed[own.clone()].contains(&true) {
            let sources = step.rows.iter().map(|row| row.0).chain(step.divisors.iter().copied());
            own.chain(sources).for_each(|member| is_needed[member] = true);
        } else {
            step.rows.clear();
        }
    }
    let kept: Vec<_> = (0..members).filter(|&member| is_needed[member]).collect();
    let number = |member: usize| kept.partition_point(|&other| other < member);
    let round = |step: &Step| {
        let rows = step.rows.iter().map(|&(member, factor)| Some((number(member), monomials.monomial(factor)?)));
        Some(Round {
            rows: rows.collect::<Option<_>>()?,
            divisors: step.divisors.iter().copied().map(number).collect(),
        })
    };
    Some(Recipe { rounds: steps.iter().filter(|step| !step.rows.is_empty()).map(round).collect::<Option<_>>()? })
}
