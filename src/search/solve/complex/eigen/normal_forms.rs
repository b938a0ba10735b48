//! The quotient by the members of an ideal, in floating point.

use std::collections::HashMap;
use std::rc::Rc;

use malachite::{Integer, Rational};

use crate::kernel::algebra::Monomial;
use crate::kernel::check::ideal::equations::Equations;
use crate::kernel::check::ideal::member::Member;
use crate::kernel::check::ideal::order::{Order, Power};
use crate::kernel::number::{Embedding, IMAGINARY_UNIT, Ring, gaussian};
use crate::kernel::work;
use crate::search::numeric::dense::{self, Comparable, Vector};
use crate::search::numeric::floats::Floats;

/// Each monomial in the unknowns as a combination of the standard ones, which no leading monomial divides.
pub struct NormalForms<'a, R: Comparable> {
    ring: R,
    order: Order,
    radicals: Vector<R>,
    /// The standard monomials, increasing.
    pub basis: Vec<Power>,
    pub variables: Vec<Power>,
    /// The last member with each leading monomial, which is the most reduced.
    members: HashMap<&'a Power, &'a Member>,
    known: HashMap<Power, Rc<Vector<R>>>,
}

impl<'a, R: Comparable> NormalForms<'a, R> {
    pub fn new(ring: R, equations: &Equations, members: &'a [Member]) -> Option<Self> {
        let order = equations.order;
        let mut basis = order.staircase(members.iter().filter_map(Member::leading))?;
        basis.sort();
        let root = |square: &Integer| match *square < 0u32 {
            true => ring.number(&IMAGINARY_UNIT),
            false => ring.square_root(square.unsigned_abs_ref()),
        };
        Some(Self {
            ring,
            order,
            radicals: equations.squares.iter().map(root).collect(),
            basis,
            variables: (0..order.unknowns).map(|k| order.power(&Monomial::variable(k))).collect::<Option<_>>()?,
            members: members.iter().filter_map(|member| Some((member.leading()?, member))).collect(),
            known: HashMap::new(),
        })
    }

    /// `sum += factor · monomial`. Taking monomials in increasing order keeps the recursion shallow.
    pub fn add(&mut self, sum: &mut [R::Element], factor: &R::Element, monomial: &Power) -> Option<()> {
        let ring = self.ring;
        match self.basis.binary_search(monomial) {
            Ok(place) => ring.add_assign(&mut sum[place], factor),
            Err(_) => dense::add_multiple(&ring, sum, factor, &self.form(monomial)?),
        }
        work::charge(100 + sum.len() as u64);
        Some(())
    }

    /// The normal form of a monomial that is not standard.
    fn form(&mut self, monomial: &Power) -> Option<Rc<Vector<R>>> {
        if let Some(form) = self.known.get(monomial) {
            return Some(form.clone());
        }
        let mut form = vec![self.ring.zero(); self.basis.len()];
        if let Some(((_, leading), lower)) = self.members.get(monomial).and_then(|member| member.terms().split_last()) {
            // The integers may be far beyond the range of doubles, although their quotients are not.
            let floats = Floats { precision: self.ring.precision() };
            let number = |n: &Integer| floats.number(&gaussian(Rational::from(n)));
            let scale = floats.neg(&floats.inverse(&number(leading))?);
            for (power, coefficient) in lower {
                let (factor, power) =
                    self.evaluated(self.ring.import(&floats.mul(&number(coefficient), &scale)), power);
                self.add(&mut form, &factor, &power)?;
            }
        } else {
            let divisors = self.variables.iter().filter(|variable| self.order.divides(variable, monomial));
            let mut splits = divisors.map(|variable| (variable.clone(), monomial.over(variable)));
            let (variable, rest) = splits.find(|(_, rest)| self.basis.binary_search(rest).is_err())?;
            for (place, factor) in self.form(&rest)?.iter().enumerate() {
                if !self.ring.is_zero(factor) {
                    self.add(&mut form, factor, &self.basis[place].times(&variable))?;
                }
            }
        }
        Some(self.known.entry(monomial.clone()).or_insert(Rc::new(form)).clone())
    }

    /// A term with the values of the radicals put in.
    fn evaluated(&self, mut coefficient: R::Element, power: &Power) -> (R::Element, Power) {
        let mut exponents: Vec<_> = (0..self.order.variables()).map(|k| self.order.exponent(power, k)).collect();
        for (exponent, radical) in exponents[self.order.unknowns..].iter_mut().zip(&self.radicals) {
            (0..std::mem::take(exponent)).for_each(|_| coefficient = self.ring.mul(&coefficient, radical));
        }
        (coefficient, self.order.with_exponents(&exponents))
    }
}
