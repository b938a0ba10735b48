//! A primal basis with its multiplication matrices, grown one functional at a time.

use std::collections::HashMap;
use std::ops::Range;

use thiserror::Error;

use super::Monomial;
use crate::kernel::number::{Ring, Sparse, entry};
use crate::kernel::{limits, work};

/// The product y_k·y^(β_j), as a place in a functional's row and as a column of K.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Slot {
    /// j.
    pub element: usize,
    /// k.
    pub variable: usize,
}

/// Which of the relations (M_k·M_l − M_l·M_k)·y^β = 0, for k < l, are meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relations {
    All,
    /// Those in which y^β has no variable before y_k. They imply the others.
    Generating,
}

/// Why a monomial and a row cannot extend a local algebra.
#[derive(Clone, Copy, Debug, Error, PartialEq, Eq)]
pub enum BasisError {
    #[error("it is repeated, out of order by degree, or beyond the limit on the multiplicity")]
    Order,
    #[error("one of its divisors is not in the basis, or it uses a variable that has no matrix")]
    Division,
    #[error("it occurs in the normal form of a monomial of higher degree, or of one that is not on the border")]
    Grading,
}

/// Monomials y^β, closed under division and sorted by degree, and strictly graded matrices M_k.
///
/// Only the *acting* variables have a matrix, and they include all that occur in the basis. Any
/// other y_k is given by its normal form, the slots with j = 0. Nothing here assumes that the
/// matrices commute.
#[derive(Clone, Debug)]
pub struct LocalAlgebra<E> {
    /// The acting variables, increasing.
    acting: Vec<usize>,
    /// For each variable, its place among the acting ones.
    places: Vec<Option<usize>>,
    basis: Vec<Monomial>,
    indices: HashMap<Monomial, usize>,
    /// For each y^β, the variables whose product with it is in the basis, and that product's index.
    products: Vec<Sparse<usize>>,
    rows: Vec<Vec<(Slot, E)>>,
}

impl<E: Clone> LocalAlgebra<E> {
    /// The algebra of a simple root in this many variables. Its basis is {1}.
    pub fn new(variables: usize, is_acting: impl Fn(usize) -> bool) -> Self {
        let acting: Vec<usize> = (0..variables).filter(|&k| is_acting(k)).collect();
        Self {
            places: (0..variables).map(|k| acting.binary_search(&k).ok()).collect(),
            acting,
            basis: vec![Monomial::one()],
            indices: HashMap::from([(Monomial::one(), 0)]),
            products: vec![Vec::new()],
            rows: vec![Vec::new()],
        }
    }

    pub fn variables(&self) -> usize {
        self.places.len()
    }

    pub fn acting(&self) -> &[usize] {
        &self.acting
    }

    pub fn is_acting(&self, variable: usize) -> bool {
        matches!(self.places.get(variable), Some(Some(_)))
    }

    pub fn basis(&self) -> &[Monomial] {
        &self.basis
    }

    pub fn index(&self, monomial: &Monomial) -> Option<usize> {
        self.indices.get(monomial).copied()
    }

    /// The index of the slot's monomial, if it is in the basis.
    fn product(&self, slot: Slot) -> Option<usize> {
        entry(&self.products[slot.element], slot.variable).copied()
    }

    /// The same, but only if the slot's variable is the monomial's last.
    pub fn child(&self, slot: Slot) -> Option<usize> {
        self.product(slot).filter(|&i| self.basis[i].last_variable() == Some(slot.variable))
    }

    pub fn monomial(&self, slot: Slot) -> Monomial {
        self.basis[slot.element].times(slot.variable)
    }

    /// The nonzero numbers (M_k)_ij for this i, sorted by slot.
    pub fn row(&self, i: usize) -> &[(Slot, E)] {
        &self.rows[i]
    }

    /// How many basis monomials have each degree.
    pub fn hilbert_function(&self) -> Vec<usize> {
        self.basis.chunk_by(|a, b| a.degree() == b.degree()).map(<[_]>::len).collect()
    }

    /// The slots of basis element `j` whose monomials lie outside the basis.
    pub fn border(&self, element: usize) -> impl Iterator<Item = Slot> + '_ {
        (0..if element == 0 { self.variables() } else { self.acting.len() })
            .map(move |k| Slot { element, variable: if element == 0 { k } else { self.acting[k] } })
            .filter(|&slot| self.product(slot).is_none())
    }

    /// The monomials of the border slots of these basis elements, each with its slots. They go by
    /// increasing degree, and within one from the last in the monomial order to the first.
    pub fn border_monomials(&self, elements: Range<usize>) -> Vec<(Monomial, Vec<Slot>)> {
        let slots = elements.flat_map(|element| self.border(element)).inspect(|_| work::charge(200));
        let mut slots: Vec<_> =
            slots.map(|slot| (self.basis[slot.element].degree(), self.monomial(slot), slot)).collect();
        slots.sort_by(|a, b| a.0.cmp(&b.0).then_with(|| b.1.cmp(&a.1)));
        let groups = slots.chunk_by(|a, b| a.1 == b.1);
        groups.map(|group| (group[0].1.clone(), group.iter().map(|x| x.2).collect())).collect()
    }

    /// Adds a basis monomial and its functional.
    ///
    /// `row` gives the functional on slots. Its entries on basis monomials are ignored: duality
    /// fixes them as 1 on `monomial` and 0 on the others. So all rows of one degree must be zero
    /// on the slots of monomials of that degree that are added later.
    pub fn push<R: Ring<Element = E>>(
        &mut self,
        ring: &R,
        monomial: Monomial,
        mut row: Vec<(Slot, E)>,
    ) -> Result<(), BasisError> {
        let (i, degree) = (self.basis.len(), monomial.degree());
        if i >= limits::MULTIPLICITY || self.basis[i - 1].degree() > degree || self.index(&monomial).is_some() {
            return Err(BasisError::Order);
        }
        let mut own = Vec::new();
        for (variable, divisor) in monomial.divisors() {
            let element = self.index(&divisor).filter(|_| self.is_acting(variable)).ok_or(BasisError::Division)?;
            own.push(Slot { element, variable });
        }
        let is_graded = |slot: &Slot| {
            self.basis.get(slot.element).is_some_and(|lower| lower.degree() < degree)
                && (self.is_acting(slot.variable) || slot.element == 0 && slot.variable < self.variables())
        };
        if !row.iter().all(|(slot, _)| is_graded(slot)) {
            return Err(BasisError::Grading);
        }
        // Entries of earlier rows on the new monomial would break duality, so they are removed.
        for (earlier, _) in
            self.rows.iter_mut().zip(&self.basis).rev().take_while(|(_, other)| other.degree() == degree)
        {
            earlier.retain(|(slot, _)| !own.contains(slot));
        }
        for slot in &own {
            self.products[slot.element].push((slot.variable, i));
            self.products[slot.element].sort();
        }
        self.products.push(Vec::new());
        self.indices.insert(monomial.clone(), i);
        self.basis.push(monomial);
        row.retain(|(slot, value)| !ring.is_zero(value) && self.product(*slot).is_none());
        row.extend(own.into_iter().map(|slot| (slot, ring.one())));
        row.sort_by_key(|(slot, _)| *slot);
        row.dedup_by_key(|(slot, _)| *slot);
        self.rows.push(row);
        Ok(())
    }

    /// The same algebra with each number replaced by its image.
    pub fn try_map<F>(&self, image: impl Fn(&E) -> Option<F>) -> Option<LocalAlgebra<F>> {
        let map_row = |row: &Vec<(Slot, E)>| row.iter().map(|(slot, x)| Some((*slot, image(x)?))).collect();
        Some(LocalAlgebra {
            acting: self.acting.clone(),
            places: self.places.clone(),
            basis: self.basis.clone(),
            indices: self.indices.clone(),
            products: self.products.clone(),
            rows: self.rows.iter().map(map_row).collect::<Option<_>>()?,
        })
    }

    /// The number of the commutation relation of the acting variables in these two places, applied
    /// to basis element `s`.
    fn relation(&self, s: usize, (low, high): (usize, usize)) -> usize {
        let count = self.acting.len();
        s * (count * (count - 1) / 2) + high * (high - 1) / 2 + low
    }

    /// The entries of the slot's column of H, in no order, and whether each is to be negated.
    fn commutation_terms(&self, slot: Slot, relations: Relations) -> impl Iterator<Item = (usize, &E, bool)> {
        self.rows[slot.element].iter().filter_map(move |(lower, value)| {
            let first = slot.variable.min(lower.variable);
            let is_implied = || self.basis[lower.element].powers().next().is_some_and(|(m, _)| m < first);
            if slot.variable == lower.variable || relations == Relations::Generating && is_implied() {
                return None;
            }
            let (k, l) = (self.places[slot.variable]?, self.places[lower.variable]?);
            Some((self.relation(lower.element, (k.min(l), k.max(l))), value, l < k))
        })
    }

    /// The sum of these slots' columns of H. A slot's column holds the coefficients of ν_kj in the
    /// relations Σ_j ν_kj·(M_l)_js − ν_lj·(M_k)_js = 0, one for each s and each pair k < l.
    pub fn commutation_column<R: Ring<Element = E>>(
        &self,
        ring: &R,
        slots: &[Slot],
        relations: Relations,
    ) -> Sparse<E> {
        let signed = |(relation, value, negates)| (relation, if negates { ring.neg(value) } else { E::clone(value) });
        let terms = slots.iter().flat_map(|&slot| self.commutation_terms(slot, relations));
        let mut column: Sparse<E> = terms.map(signed).collect();
        column.sort_by_key(|(relation, _)| *relation);
        column.dedup_by(|later, first| (later.0 == first.0).then(|| ring.add_assign(&mut first.1, &later.1)).is_some());
        column.retain(|(_, value)| !ring.is_zero(value));
        column
    }

    /// The nonzero entries in row `i` of the commutators M_k·M_l − M_l·M_k, by relation.
    pub fn commutators<R: Ring<Element = E>>(&self, ring: &R, i: usize, relations: Relations) -> Sparse<E> {
        let negated: Vec<_> = self.rows[i].iter().map(|(_, factor)| ring.neg(factor)).collect();
        let mut products = Vec::new();
        for ((slot, factor), negated) in self.rows[i].iter().zip(&negated) {
            work::charge(10 * self.rows[slot.element].len() as u64);
            let signed = |(relation, value, negates)| (relation, (if negates { negated } else { factor }, value));
            products.extend(self.commutation_terms(*slot, relations).map(signed));
            work::hold(products.len());
        }
        products.sort_unstable_by_key(|(relation, _)| *relation);
        let sums = products.chunk_by(|a, b| a.0 == b.0).map(|terms| (terms[0].0, ring.dot(terms.iter().map(|x| x.1))));
        sums.filter(|(_, sum)| !ring.is_zero(sum)).collect()
    }
}
