//! The exact structure at an exact point: found modulo one prime, and lifted with more.

use std::collections::BTreeMap;

use malachite::base::num::arithmetic::traits::{FloorSqrt, Mod};
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural, Rational};

use super::{AlgebraicPoint, ExactStructure};
use crate::kernel::algebra::{LocalAlgebra, Monomial};
use crate::kernel::number::{Algebraic, Quotient, Residues, Ring, Univariate};
use crate::kernel::system::{Program, System};
use crate::kernel::{limits, work};
use crate::search::structure::{Decisions, Integration};

/// How the integration method ends at an exact root.
#[derive(Clone, Debug)]
pub enum Closure {
    Isolated(Isolated),
    /// The dual space outgrew Bézout's bound.
    NotIsolated,
    /// It outgrew the limit on the multiplicity first, or the prime was unlucky.
    Unknown,
}

/// For each basis element and eliminated monomial, by their numbers, the coefficient in the normal form.
type Numbered<E> = BTreeMap<(usize, usize), E>;

/// A structure that has closed modulo a prime.
#[derive(Clone, Debug)]
pub struct Isolated {
    pub decisions: Decisions,
    prime: u64,
    forms: Numbered<Univariate<u64>>,
}

fn numbered<R: Ring>(
    ring: &R,
    run: &Integration<R>,
    coefficients: impl Fn(&R::Element) -> Univariate<u64>,
) -> Numbered<Univariate<u64>> {
    let entries = run.solutions.iter().zip(1..).flat_map(|(row, i)| row.iter().map(move |(p, x)| ((i, *p), x)));
    entries.map(|(key, x)| (key, coefficients(&ring.neg(x)))).collect()
}

/// For each border monomial and basis element, the coefficient in the normal form.
pub type NormalForms<E> = BTreeMap<(Monomial, usize), E>;

pub fn normal_forms<E: Clone>(algebra: &LocalAlgebra<E>) -> NormalForms<E> {
    let entries = (0..algebra.basis().len())
        .flat_map(|i| algebra.row(i).iter().map(move |(slot, x)| (algebra.monomial(*slot), i, x)));
    entries
        .filter(|(monomial, ..)| algebra.index(monomial).is_none())
        .map(|(monomial, i, x)| ((monomial, i), x.clone()))
        .collect()
}

/// The product of the largest degrees, which no isolated root's multiplicity exceeds.
pub fn bezout_bound(system: &System) -> usize {
    let mut degrees: Vec<_> = system.outputs().iter().map(|&node| system.degree(node).max(1) as usize).collect();
    degrees.sort_unstable();
    degrees.iter().rev().take(system.variables().len()).fold(1, |product, degree| product.saturating_mul(*degree))
}

/// A computation at the point modulo a prime, in whichever ring the field reduces to.
trait Job {
    type Output;

    fn run<R: Ring>(
        &self,
        program: &Program<R>,
        point: &[R::Element],
        coefficients: impl Fn(&R::Element) -> Univariate<u64>,
    ) -> Option<Self::Output>;
}

struct IsRoot;

impl Job for IsRoot {
    type Output = bool;

    fn run<R: Ring>(
        &self,
        program: &Program<R>,
        point: &[R::Element],
        _: impl Fn(&R::Element) -> Univariate<u64>,
    ) -> Option<bool> {
        Some(program.evaluate(point)?.iter().all(|value| program.ring.is_zero(value)))
    }
}

/// The run modulo this prime.
struct Close(u64);

impl Job for Close {
    type Output = Closure;

    fn run<R: Ring>(
        &self,
        program: &Program<R>,
        point: &[R::Element],
        coefficients: impl Fn(&R::Element) -> Univariate<u64>,
    ) -> Option<Closure> {
        let (mut run, bound) = (Integration::exact(program, point)?, bezout_bound(program.system));
        while !run.decisions.is_closed() {
            if run.algebra.basis().len() > bound {
                return Some(Closure::NotIsolated);
            }
            run.exact_level()?;
        }
        let forms = numbered(program.ring, &run, coefficients);
        Some(Closure::Isolated(Isolated { decisions: run.decisions, prime: self.0, forms }))
    }
}

struct Replay<'a>(&'a Decisions);

impl Job for Replay<'_> {
    type Output = Numbered<Univariate<u64>>;

    fn run<R: Ring>(
        &self,
        program: &Program<R>,
        point: &[R::Element],
        coefficients: impl Fn(&R::Element) -> Univariate<u64>,
    ) -> Option<Self::Output> {
        Some(numbered(program.ring, &Integration::exact(program, point)?.repeat(&self.0.levels)?, coefficients))
    }
}

impl AlgebraicPoint {
    fn modulo<J: Job>(&self, system: &System, residues: Residues, job: &J) -> Option<J::Output> {
        let constants = self.constants(system)?;
        let reduce =
            |coefficients: &[Rational]| coefficients.iter().map(|c| residues.reduce(c)).collect::<Option<Vec<_>>>();
        if self.field.degree() == 1 {
            let image = |a: &Algebraic| a.first().map_or(Some(0), |c| residues.reduce(c));
            let program =
                Program { system, ring: &residues, constants: constants.iter().map(image).collect::<Option<_>>()? };
            return job
                .run(&program, &self.coordinates.iter().map(image).collect::<Option<Vec<_>>>()?, |x| [*x].into());
        }
        let ring = Quotient::new(residues, &reduce(self.field.modulus())?)?;
        let image = |a: &Algebraic| Some(ring.element(reduce(a)?));
        let program = Program { system, ring: &ring, constants: constants.iter().map(image).collect::<Option<_>>()? };
        job.run(&program, &self.coordinates.iter().map(image).collect::<Option<Vec<_>>>()?, Clone::clone)
    }

    /// Whether the equations vanish here modulo a prime.
    pub fn is_root(&self, system: &System) -> bool {
        Residues::ALL.iter().find_map(|&residues| self.modulo(system, residues, &IsRoot)).unwrap_or(false)
    }

    pub fn closure(&self, system: &System) -> Closure {
        let close = |&residues: &Residues| self.modulo(system, residues, &Close(residues.prime()));
        Residues::ALL.iter().find_map(close).unwrap_or(Closure::Unknown)
    }

    /// The normal forms over the field, from as many primes as their sizes need.
    pub fn structure(&self, system: &System, isolated: &Isolated) -> Option<ExactStructure> {
        let levels = &isolated.decisions.levels;
        let mut lifted: Numbered<Vec<Natural>> = BTreeMap::new();
        let (mut modulus, mut next_attempt) = (Natural::from(1u32), 0);
        for residues in Residues::sequence().take(limits::CONSTANT_BITS as usize / 62) {
            work::charge(1000);
            let known = (residues.prime() == isolated.prime).then(|| isolated.forms.clone());
            let Some(mut forms) = known.or_else(|| self.modulo(system, residues, &Replay(&isolated.decisions))) else {
                continue;
            };
            let reduce = |n: &Natural| residues.reduce(&Rational::from(n));
            let inverse = residues.inverse(&reduce(&modulus)?)?;
            for key in forms.keys() {
                lifted.entry(*key).or_insert_with(|| vec![Natural::from(0u32); self.field.degree()]);
            }
            for (key, coefficients) in &mut lifted {
                let new = forms.remove(key).unwrap_or_default();
                for (k, old) in coefficients.iter_mut().enumerate() {
                    work::charge(200 + modulus.significant_bits() / 8);
                    let change = residues.sub(new.get(k).unwrap_or(&0), &reduce(old)?);
                    *old += &modulus * Natural::from(residues.mul(&change, &inverse));
                }
            }
            modulus *= Natural::from(residues.prime());
            if modulus.significant_bits() >= next_attempt {
                next_attempt = modulus.significant_bits() * 5 / 4;
                if let Some(forms) = self.reconstruct(&lifted, &modulus) {
                    let basis = [Monomial::one()].into_iter().chain(levels.iter().flat_map(|level| level.free.clone()));
                    let eliminated: Vec<_> = levels.iter().flat_map(|level| &level.pivots).collect();
                    let forms = forms.into_iter().map(|((i, p), x)| ((eliminated[p].0.clone(), i), x)).collect();
                    return Some(ExactStructure { point: self.clone(), basis: basis.collect(), forms });
                }
            }
        }
        None
    }

    /// The fractions that these residues stand for, if all are far smaller than the modulus allows.
    fn reconstruct(&self, lifted: &Numbered<Vec<Natural>>, modulus: &Natural) -> Option<Numbered<Algebraic>> {
        const SPARE_BITS: u64 = 24;
        let bound = (modulus >> SPARE_BITS).floor_sqrt();
        // Neighbours have much the same denominator, and then Euclid's algorithm ends at once.
        let mut common = Natural::from(1u32);
        let mut fraction = |residue: &Natural| {
            if *residue == 0u32 {
                return Some(Rational::from(0));
            }
            let found = small_fraction(&(residue * &common).mod_op(modulus), modulus, &bound)
                .map(|x| x / Rational::from(&common));
            let found =
                found.filter(|x| *x.denominator_ref() <= bound).or_else(|| small_fraction(residue, modulus, &bound))?;
            common = found.to_denominator();
            Some(found)
        };
        // The last coefficients are the largest, so a modulus that is too small shows at once.
        let element = |(key, coefficients): (&(usize, usize), &Vec<Natural>)| {
            Some((*key, self.field.element(coefficients.iter().map(&mut fraction).collect::<Option<Vec<_>>>()?)))
        };
        lifted.iter().rev().map(element).collect()
    }
}

/// The fraction congruent to `residue` whose two parts are at most `bound` in size.
fn small_fraction(residue: &Natural, modulus: &Natural, bound: &Natural) -> Option<Rational> {
    let (mut previous, mut current) = ((modulus.clone(), Integer::from(0)), (residue.clone(), Integer::from(1)));
    while current.0 > *bound {
        work::charge(150 + modulus.significant_bits() / 16);
        let quotient = &previous.0 / &current.0;
        previous = (previous.0 - &quotient * &current.0, previous.1 - Integer::from(quotient) * &current.1);
        std::mem::swap(&mut previous, &mut current);
    }
    (current.1.unsigned_abs_ref() <= bound).then(|| Rational::from_integers(current.0.into(), current.1))
}
