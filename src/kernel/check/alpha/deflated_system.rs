//! The deflated system, whose unknowns are a point and the entries of the multiplication matrices.

use std::ops::{Range, RangeInclusive};

use crate::kernel::algebra::{Expansion, LocalAlgebra, Monomial, Relations, Slot};
use crate::kernel::certificate::alpha::Alpha;
use crate::kernel::check::{Refusal, require};
use crate::kernel::number::{Embedding, Residues, Ring, Sparse, entry};
use crate::kernel::system::{Program, System};
use crate::kernel::work;

const BASIS: &str = "alpha.basis";

/// A system and a primal basis, which fix the unknowns and the equations.
#[derive(Debug)]
pub struct Deflation<'a> {
    pub system: &'a System,
    /// The basis, with no entries but those that duality fixes.
    pub shape: LocalAlgebra<u64>,
    /// The slots whose monomials lie outside the basis, by element and then by variable.
    pub border: Vec<Slot>,
    /// Where each functional's unknowns start, and where the last one's end.
    starts: Vec<usize>,
}

/// The equations of the deflated system at some values of the unknowns.
#[derive(Debug)]
pub struct Values<E> {
    /// The square subsystem F₀.
    pub square: Vec<E>,
    /// F₁: every Λ_i(f_j) that is not in F₀.
    pub rest: Vec<E>,
}

impl<'a> Deflation<'a> {
    /// Refuses unless the basis starts with 1, is sorted by degree and is closed under division.
    pub fn new(system: &'a System, basis: &[Monomial], acting: &[usize]) -> Result<Self, Refusal> {
        let variables = system.variables().len();
        let is_valid = acting.is_sorted_by(|a, b| a < b) && acting.iter().all(|&k| k < variables);
        require(is_valid, BASIS, "the acting variables are not increasing variables of the system")?;
        require(basis.first() == Some(&Monomial::one()), BASIS, "the basis does not start with 1")?;
        // Vectors are indexed by the commutation relations, so this charge also bounds the memory.
        work::charge(1000u64.saturating_mul(basis.len() as u64).saturating_mul((acting.len() as u64).pow(2)));
        let mut shape = LocalAlgebra::new(variables, |k| acting.binary_search(&k).is_ok());
        for (i, monomial) in basis.iter().enumerate().skip(1) {
            let pushed = shape.push(&Residues::ALL[0], monomial.clone(), Vec::new());
            pushed.map_err(|cause| Refusal::new(BASIS, format!("basis monomial {i}: {cause}")))?;
        }
        let border = (0..basis.len()).flat_map(|j| shape.border(j)).collect();
        let mut deflation = Self { system, shape, border, starts: vec![variables] };
        for (i, monomial) in basis.iter().enumerate() {
            deflation.starts.push(deflation.starts[i] + deflation.slots(monomial.degree()).len());
        }
        Ok(deflation)
    }

    /// The number of unknowns.
    pub fn unknowns(&self) -> usize {
        self.starts[self.shape.basis().len()]
    }

    /// The unknowns that are the values of functional `i` on its slots.
    pub fn row(&self, i: usize) -> Range<usize> {
        self.starts[i]..self.starts[i + 1]
    }

    pub fn depth(&self) -> u32 {
        self.shape.basis().last().map_or(0, Monomial::degree)
    }

    /// The degrees in which there can be commutation relations.
    pub fn degrees(&self) -> RangeInclusive<u32> {
        2..=self.depth()
    }

    /// The basis elements of degree `t`.
    pub fn functionals(&self, t: u32) -> Range<usize> {
        let basis = self.shape.basis();
        basis.partition_point(|monomial| monomial.degree() < t)
            ..basis.partition_point(|monomial| monomial.degree() <= t)
    }

    /// The slots on which a functional of degree `t` is unknown. They are the first of the border.
    pub fn slots(&self, t: u32) -> &[Slot] {
        let lower = self.functionals(t).start;
        &self.border[..self.border.partition_point(|slot| slot.element < lower)]
    }

    /// The unknown that is each functional's value on each of these pivots, in degree `t`.
    pub fn pivot_unknowns(&self, t: u32, pivots: &[usize]) -> Vec<usize> {
        self.functionals(t).flat_map(|i| pivots.iter().map(move |pivot| self.starts[i] + pivot)).collect()
    }

    /// The matrices that `z`, a value for every unknown, gives up to degree `t`.
    pub fn algebra<R: Ring>(&self, ring: &R, z: &[R::Element], t: u32) -> Option<LocalAlgebra<R::Element>> {
        let mut algebra = LocalAlgebra::new(self.shape.variables(), |k| self.shape.is_acting(k));
        for (i, monomial) in self.shape.basis().iter().enumerate().take(self.functionals(t).end).skip(1) {
            work::charge(((200 + i) * (1 + self.row(i).len())) as u64);
            let row = self.border.iter().copied().zip(z.get(self.row(i))?.iter().cloned()).collect();
            algebra.push(ring, monomial.clone(), row).ok()?;
        }
        Some(algebra)
    }

    /// The values of the commutation relations of functional `i`.
    pub fn relations<R: Ring>(&self, ring: &R, algebra: &LocalAlgebra<R::Element>, i: usize) -> Sparse<R::Element> {
        work::charge(10 * (i * algebra.acting().len().pow(2)) as u64);
        algebra.commutators(ring, i, Relations::All)
    }

    /// F₀ and F₁ at `z`. F₀ has the chosen relations of each functional in turn, then the equations.
    pub fn values<R: Embedding>(&self, ring: &R, z: &[R::Element], proof: &Alpha) -> Option<Values<R::Element>> {
        let (program, algebra) = (Program::new(self.system, ring), self.algebra(ring, z, self.depth())?);
        let mut expansion = Expansion::new(&program, z.get(..algebra.variables())?)?;
        expansion.extend(&algebra);
        let mut square = Vec::new();
        for (t, level) in self.degrees().zip(&proof.levels) {
            for i in self.functionals(t) {
                let all = self.relations(ring, &algebra, i);
                square.extend(level.relations.iter().map(|&r| entry(&all, r).cloned().unwrap_or_else(|| ring.zero())));
            }
        }
        work::charge(200 * (algebra.basis().len() * self.system.equations().len()) as u64);
        let mut residuals: Vec<Vec<_>> =
            (0..algebra.basis().len()).map(|i| expansion.residuals(i).into_iter().map(Some).collect()).collect();
        for &[i, j] in &proof.equations {
            square.push(residuals.get_mut(i)?.get_mut(j)?.take()?);
        }
        Some(Values { square, rest: residuals.into_iter().flatten().flatten().collect() })
    }

    /// The columns at `z` of the matrix K of a further functional, one for each border slot.
    pub fn completeness<R: Embedding>(&self, ring: &R, z: &[R::Element]) -> Option<Vec<Sparse<R::Element>>> {
        let (program, algebra) = (Program::new(self.system, ring), self.algebra(ring, z, self.depth())?);
        let mut expansion = Expansion::new(&program, z.get(..algebra.variables())?)?;
        expansion.extend(&algebra);
        work::charge(200 * (self.border.len() * self.system.equations().len()) as u64);
        Some(self.border.iter().map(|&slot| expansion.column(&algebra, &[slot], Some(Relations::All))).collect())
    }
}

/// The entries of `vector` at `indices`, numbered by their place in that list.
pub fn restrict<E: Clone>(vector: &[(usize, E)], indices: &[usize]) -> Sparse<E> {
    work::charge(100 * indices.len() as u64);
    indices.iter().enumerate().filter_map(|(place, &index)| Some((place, entry(vector, index)?.clone()))).collect()
}
