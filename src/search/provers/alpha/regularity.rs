//! The symbolic step: which commutation relations to solve, and why the others then hold.

use std::collections::BTreeSet;

use malachite::Rational;
use rug::Complex;

use super::Failure;
use super::fractions::RationalFunctions;
use super::select::independent;
use crate::kernel::algebra::{Column, Elimination, LocalAlgebra, Monomial, Polynomial, Relations};
use crate::kernel::certificate::Number;
use crate::kernel::certificate::alpha::{Level, RationalFunction, Regularity, Syzygy, Terms};
use crate::kernel::check::alpha::deflated_system::{Deflation, restrict};
use crate::kernel::check::alpha::parametrization::{Fractions, indeterminates};
use crate::kernel::check::alpha::syzygy::{Koszul, open_relations};
use crate::kernel::number::{Residues, Ring, entry};
use crate::kernel::work;
use crate::search::numeric::floats::{Approximate, Doubles, Floats};

/// The work that the parametrization may take.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    /// For all the levels up to the last one that has no syzygies.
    pub needed: u64,
    /// For the levels above, where it is only preferred to them.
    pub optional: u64,
}

pub const BUDGET: Budget = Budget { needed: 2_000_000_000, optional: 20_000_000 };

const FIELD: Residues = Residues::ALL[0];
/// log₂ of how much smaller than the largest entry a pivot may be, if it is ±1 for all parameters.
const UNIT_BONUS: f64 = 6.0;

/// Residues with no relation among them that matters: the SplitMix64 sequence.
fn generic_point(length: usize) -> Vec<u64> {
    let mix = |x: u64, shift: u32, factor: u64| (x ^ x >> shift).wrapping_mul(factor);
    let residue = |k: u64| {
        let x = mix(mix(k.wrapping_mul(0x9e37_79b9_7f4a_7c15), 30, 0xbf58_476d_1ce4_e5b9), 27, 0x94d0_49bb_1331_11eb);
        (x ^ x >> 31) % FIELD.prime()
    };
    (1..=length as u64).map(residue).collect()
}

/// Algorithm 2 in any field: solves the level's relations for its pivots, given the other unknowns.
pub fn solve_level<R: Ring>(
    ring: &R,
    deflation: &Deflation,
    t: u32,
    level: &Level,
    z: &mut [R::Element],
) -> Option<()> {
    if level.pivots.is_empty() {
        return Some(());
    }
    deflation.pivot_unknowns(t, &level.pivots).into_iter().for_each(|k| z[k] = ring.zero());
    let (algebra, mut elimination) = (deflation.algebra(ring, z, t)?, Elimination::default());
    for (row, &pivot) in level.pivots.iter().enumerate() {
        let column =
            restrict(&algebra.commutation_column(ring, &[deflation.border[pivot]], Relations::All), &level.relations);
        elimination.pivot(ring, Column::new(column), row)?;
    }
    for i in deflation.functionals(t) {
        let mut column = Column::new(restrict(&deflation.relations(ring, &algebra, i), &level.relations));
        for (p, value) in elimination.solve(ring, &mut column) {
            z[deflation.row(i).start + level.pivots[p]] = ring.neg(&value);
        }
    }
    Some(())
}

fn commutes<R: Ring>(ring: &R, deflation: &Deflation, t: u32, z: &[R::Element]) -> bool {
    let algebra = deflation.algebra(ring, z, t);
    algebra.is_some_and(|algebra| deflation.functionals(t).all(|i| deflation.relations(ring, &algebra, i).is_empty()))
}

/// Eliminates in H_t at the root and at a generic point together, with the pivots that suit the
/// root, until nothing is left at the generic point. Entries below 2^`noise` are zero at the root.
fn choose_pivots(
    floats: &Floats,
    deflation: &Deflation,
    t: u32,
    (at_root, generic): (&LocalAlgebra<Complex>, &LocalAlgebra<u64>),
    noise: f64,
) -> Result<Level, Failure> {
    let columns = |&slot| {
        (
            Column::new(at_root.commutation_column(floats, &[slot], Relations::All)),
            Column::new(generic.commutation_column(&FIELD, &[slot], Relations::All)),
        )
    };
    let mut rest: Vec<_> = deflation.slots(t).iter().map(columns).enumerate().rev().collect();
    let (mut numeric, mut exact) = (Elimination::default(), Elimination::default());
    let mut level = Level { relations: Vec::new(), pivots: Vec::new(), regularity: Regularity::Syzygies(Vec::new()) };
    loop {
        let mut best: Option<(f64, usize, usize)> = None;
        rest.retain_mut(|(_, (_, residues))| {
            exact.reduce(&FIELD, residues);
            !residues.rest.is_empty()
        });
        for (place, (_, (values, residues))) in rest.iter_mut().enumerate() {
            numeric.reduce(floats, values);
            work::charge(60 * residues.rest.len() as u64);
            for &(row, residue) in &residues.rest {
                let size = entry(&values.rest, row).map_or(f64::NEG_INFINITY, |x| floats.size(x));
                let score = size + if residue == 1 || FIELD.neg(&residue) == 1 { UNIT_BONUS } else { 0.0 };
                if size > noise && best.is_none_or(|(other, ..)| score > other + 1e-6) {
                    best = Some((score, place, row));
                }
            }
        }
        let Some((_, place, row)) = best else { break };
        let (pivot, (values, residues)) = rest.remove(place);
        numeric.pivot(floats, values, row).and(exact.pivot(&FIELD, residues, row)).ok_or(Failure::Singular)?;
        level.relations.push(row);
        level.pivots.push(pivot);
    }
    // The columns of the new basis monomials belong to H too, though they hold no pivot at the root.
    let own = deflation.functionals(t).map(|i| {
        let slots: Vec<_> = deflation.shape.row(i).iter().map(|(slot, _)| *slot).collect();
        Column::new(generic.commutation_column(&FIELD, &slots, Relations::All))
    });
    for mut residues in rest.into_iter().map(|(_, (_, residues))| residues).chain(own) {
        exact.reduce(&FIELD, &mut residues);
        if let Some(&(row, _)) = residues.rest.first() {
            exact.pivot(&FIELD, residues, row);
        }
    }
    match (level.pivots.len(), exact.rank()) {
        (rank, generic) if rank < generic => Err(Failure::NotRegular { degree: t, rank, generic }),
        _ => Ok(level),
    }
}

/// The relations and pivots of every level, if the root `z` is regular.
pub fn choose_levels(floats: &Floats, deflation: &Deflation, z: &[Complex], noise: f64) -> Result<Vec<Level>, Failure> {
    let at_root = deflation.algebra(floats, z, deflation.depth()).ok_or(Failure::Singular)?;
    let (mut point, mut levels) = (generic_point(z.len()), Vec::new());
    for t in deflation.degrees() {
        let generic = deflation.algebra(&FIELD, &point, t - 1).ok_or(Failure::Singular)?;
        let level = choose_pivots(floats, deflation, t, (&at_root, &generic), noise)?;
        solve_level(&FIELD, deflation, t, &level, &mut point).ok_or(Failure::Singular)?;
        levels.push(level);
    }
    Ok(levels)
}

/// Syzygies that settle the open relations of a level, if those of the two known kinds do.
fn find_syzygies<R: Approximate>(
    ring: &R,
    deflation: &Deflation,
    t: u32,
    level: &Level,
    z: &[Complex],
) -> Option<Vec<Syzygy>> {
    let (shape, open) = (&deflation.shape, open_relations(deflation, t, &level.relations));
    if open.is_empty() {
        return Some(Vec::new());
    }
    let mut all = Vec::new();
    for s in 0..deflation.functionals(t - 2).start {
        let triples =
            (0..shape.acting().len()).flat_map(|m| (0..m).flat_map(move |l| (0..l).map(move |k| [s, k, l, m])));
        all.extend(triples.map(Syzygy::Jacobi));
    }
    // The rules of the corners of the basis generate the ideal.
    let mut seen = BTreeSet::new();
    let corners: Vec<_> = (deflation.slots(t - 1).iter().enumerate())
        .filter(|(_, slot)| shape.is_acting(slot.variable))
        .map(|(place, slot)| (place, shape.monomial(*slot)))
        .filter(|(_, monomial)| monomial.divisors().all(|(_, divisor)| shape.index(&divisor).is_some()))
        .filter(|(_, monomial)| seen.insert(monomial.clone()))
        .collect();
    for (count, (second, b)) in corners.iter().enumerate() {
        let low = corners[..count].iter().filter(|(_, a)| a.degree() + b.degree() <= t);
        all.extend(low.map(|(first, _)| Syzygy::Product([*first, *second])));
    }
    let algebra = deflation.algebra(ring, &z.iter().map(|x| ring.import(x)).collect::<Vec<_>>(), t - 1)?;
    let koszul = Koszul::new(ring, deflation, &algebra, t);
    let vectors = all.iter().map(|&syzygy| koszul.coefficients(syzygy, &open)).collect::<Option<_>>()?;
    let chosen = independent(ring, vectors, open.len(), -f64::from(ring.precision()) / 3.0)?;
    Some(chosen.into_iter().map(|place| all[place]).collect())
}

fn terms(polynomial: &Polynomial<Rational>) -> Terms {
    polynomial.iter().map(|(monomial, coefficient)| (monomial.clone(), Number(coefficient.clone()))).collect()
}

/// Gives syzygies to every level that has enough, and returns the last degree that has not.
pub fn attach_syzygies(floats: &Floats, deflation: &Deflation, levels: &mut [Level], z: &[Complex]) -> u32 {
    let mut lacking = 1;
    for (t, level) in deflation.degrees().zip(levels) {
        match find_syzygies(&Doubles, deflation, t, level, z).or_else(|| find_syzygies(floats, deflation, t, level, z))
        {
            Some(syzygies) => level.regularity = Regularity::Syzygies(syzygies),
            None => lacking = t,
        }
    }
    lacking
}

/// Parametrizes the levels up to degree `needed`, and further ones while that is cheap. Returns the
/// denominators.
pub fn parametrize(
    deflation: &Deflation,
    levels: &mut [Level],
    needed: u32,
    budget: Budget,
) -> Result<Vec<Terms>, Failure> {
    let (ring, mut symbols, mut solved) = (RationalFunctions::default(), indeterminates(deflation), 1);
    let mut extend = |top: u32, units: u64| {
        work::within(units, || {
            for t in solved + 1..=top {
                solve_level(&ring, deflation, t, &levels[t as usize - 2], &mut symbols)?;
                // This is the checker's own computation, so that what fits here fits there.
                commutes(&Fractions(&ring.denominators.borrow()), deflation, t, &symbols).then_some(())?;
                solved = t;
            }
            Some(())
        });
        solved
    };
    match extend(needed, budget.needed) {
        reached if reached < needed => return Err(Failure::SymbolicBudget { degree: reached + 1 }),
        _ => extend(deflation.depth(), budget.optional),
    };

    let mut used = Vec::new();
    let mut renumber = |k| {
        used.iter().position(|&other| other == k).unwrap_or_else(|| {
            used.push(k);
            used.len() - 1
        })
    };
    for (t, level) in (2..=solved).zip(levels) {
        let function = |unknown: usize| {
            let factors = symbols[unknown].denominator.powers().flat_map(|(k, power)| (0..power).map(move |_| k));
            let denominator = factors.fold(Monomial::one(), |product, k| product.times(renumber(k)));
            RationalFunction { numerator: terms(&symbols[unknown].numerator), denominator }
        };
        let values = deflation.pivot_unknowns(t, &level.pivots).into_iter().map(function).collect();
        level.regularity = Regularity::Parametrization(values);
    }
    Ok(used.into_iter().map(|k| terms(&ring.denominators.borrow()[k])).collect())
}
