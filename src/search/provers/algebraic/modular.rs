//! The exact structure at an exact point: found modulo one prime, and lifted with more.

use malachite::Rational;

use super::lift::Lift;
use super::{AlgebraicPoint, ExactStructure};
use crate::kernel::algebra::Monomial;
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

/// The nonzero coefficients of the normal forms, in the order of their places: the number of the
/// basis element, that of the eliminated monomial, and the power of the field's generator.
type Numbered = Vec<([usize; 3], u64)>;

/// A structure that has closed modulo a prime.
#[derive(Clone, Debug)]
pub struct Isolated {
    pub decisions: Decisions,
    prime: u64,
    forms: Numbered,
}

fn numbered<R: Ring>(ring: &R, run: &Integration<R>, coefficients: impl Fn(R::Element) -> Univariate<u64>) -> Numbered {
    let entries = run.solutions.iter().zip(1..).flat_map(|(row, i)| row.iter().map(move |(p, x)| (i, *p, x)));
    let each = entries.flat_map(|(i, p, x)| (0..).map(move |k| [i, p, k]).zip(coefficients(ring.neg(x))));
    each.filter(|(_, coefficient)| *coefficient != 0).collect()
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
        coefficients: impl Fn(R::Element) -> Univariate<u64>,
    ) -> Option<Self::Output>;
}

struct IsRoot;

impl Job for IsRoot {
    type Output = bool;

    fn run<R: Ring>(
        &self,
        program: &Program<R>,
        point: &[R::Element],
        _: impl Fn(R::Element) -> Univariate<u64>,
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
        coefficients: impl Fn(R::Element) -> Univariate<u64>,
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
    type Output = Numbered;

    fn run<R: Ring>(
        &self,
        program: &Program<R>,
        point: &[R::Element],
        coefficients: impl Fn(R::Element) -> Univariate<u64>,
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
            return job.run(&program, &self.coordinates.iter().map(image).collect::<Option<Vec<_>>>()?, |x| [x].into());
        }
        let ring = Quotient::new(residues, &reduce(self.field.modulus())?)?;
        let image = |a: &Algebraic| Some(ring.element(reduce(a)?));
        let program = Program { system, ring: &ring, constants: constants.iter().map(image).collect::<Option<_>>()? };
        job.run(&program, &self.coordinates.iter().map(image).collect::<Option<Vec<_>>>()?, |x| x)
    }

    /// Whether the equations vanish here modulo a prime.
    pub fn is_root(&self, system: &System) -> bool {
        Residues::ALL.iter().find_map(|&residues| self.modulo(system, residues, &IsRoot)).unwrap_or(false)
    }

    pub fn closure(&self, system: &System) -> Closure {
        let close = |residues: Residues| self.modulo(system, residues, &Close(residues.prime()));
        Residues::sequence().take(3).find_map(close).unwrap_or(Closure::Unknown)
    }

    /// The normal forms over the field, from as many primes as their sizes need.
    pub fn structure(&self, system: &System, isolated: &Isolated) -> Option<ExactStructure> {
        let (mut places, mut lift) = (Vec::new(), Lift::new(0));
        for residues in Residues::sequence().take(limits::CONSTANT_BITS as usize / 62) {
            work::charge(1000);
            let known = (residues.prime() == isolated.prime).then(|| isolated.forms.clone());
            let Some(forms) = known.or_else(|| self.modulo(system, residues, &Replay(&isolated.decisions))) else {
                continue;
            };
            // A coefficient that was zero so far is a multiple of those primes, which are then of no use.
            let is_known = |(place, _): &([usize; 3], u64)| places.binary_search(place).is_ok();
            if !forms.iter().map(|x| &x.0).eq(&places) && !forms.iter().all(is_known) {
                places.extend(forms.iter().map(|x| x.0));
                places.sort_unstable();
                places.dedup();
                lift = Lift::new(places.len());
            }
            let mut rest = forms.iter().peekable();
            let image = |place: &[usize; 3]| rest.next_if(|x| x.0 == *place).map_or(0, |x| x.1);
            if let Some(fractions) = lift.add(residues, &Vec::from_iter(places.iter().map(image))) {
                return Some(self.assemble(&isolated.decisions, &places, fractions));
            }
        }
        None
    }

    fn assemble(&self, decisions: &Decisions, places: &[[usize; 3]], fractions: Vec<Rational>) -> ExactStructure {
        let levels = &decisions.levels;
        let basis = [Monomial::one()].into_iter().chain(levels.iter().flat_map(|level| level.free.clone())).collect();
        let (eliminated, mut fractions) =
            (Vec::from_iter(levels.iter().flat_map(|level| &level.pivots)), fractions.into_iter());
        let mut forms: Vec<_> = eliminated.iter().map(|(monomial, _)| (monomial.clone(), Vec::new())).collect();
        for powers in places.chunk_by(|a, b| a[..2] == b[..2]) {
            let mut value = Algebraic::new();
            for ([.., power], fraction) in powers.iter().zip(&mut fractions) {
                value.resize(*power, Rational::from(0));
                value.push(fraction);
            }
            forms[powers[0][1]].1.push((powers[0][0], value));
        }
        ExactStructure {
            point: self.clone(),
            basis,
            forms: forms.into_iter().filter(|form| !form.1.is_empty()).collect(),
        }
    }
}
