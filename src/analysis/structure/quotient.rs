//! The local ring as a vector space on which the variables act.

use super::scalars::{Element, Scalars};
use crate::kernel::algebra::{Column, Elimination, LocalAlgebra, Monomial};
use crate::kernel::number::{Accumulator, Ring, Sparse};
use crate::kernel::work;

/// An element of the local ring, by its coordinates in the primal basis.
pub type Vector<S> = Sparse<Element<S>>;

/// The local ring in some primal basis p_j, or the subring that some of the variables generate.
pub struct Quotient<'a, S: Scalars> {
    pub scalars: &'a S,
    /// The system's variables that act, increasing.
    pub variables: Vec<usize>,
    /// The polynomial 1.
    pub unit: Vector<S>,
    /// For each of `variables`, the products y_k·p_j.
    pub matrices: Vec<Vec<Vector<S>>>,
    /// Every monomial in y of a higher degree is zero.
    pub depth: u32,
}

/// Linearly independent vectors, in which others can be expressed.
pub struct Span<'a, S: Scalars> {
    scalars: &'a S,
    elimination: Elimination<Element<S>>,
    pub vectors: Vec<Vector<S>>,
}

impl<'a, S: Scalars> Span<'a, S> {
    pub fn new(scalars: &'a S) -> Self {
        Self { scalars, elimination: Elimination::default(), vectors: Vec::new() }
    }

    /// Adds the vector if it is independent of the others. Otherwise returns its coordinates in them.
    pub fn insert(&mut self, vector: Vector<S>) -> Result<Option<Vector<S>>, String> {
        let (ring, mut column) = (self.scalars.ring(), Column::new(vector.clone()));
        self.elimination.reduce(ring, &mut column);
        let Some(row) = self.scalars.pivot(&column.rest)? else {
            return Ok(Some(self.elimination.solve(ring, &mut column)));
        };
        self.elimination.pivot(ring, column, row).ok_or("a coefficient is out of the range of floating point")?;
        self.vectors.push(vector);
        Ok(None)
    }

    /// The coordinates of a vector of the span.
    pub fn coordinates(&mut self, vector: Vector<S>) -> Vector<S> {
        self.elimination.solve(self.scalars.ring(), &mut Column::new(vector))
    }
}

fn apply<R: Ring>(ring: &R, matrix: &[Sparse<R::Element>], vector: &[(usize, R::Element)]) -> Sparse<R::Element> {
    let mut sum = Accumulator::default();
    work::charge(50);
    vector.iter().for_each(|(j, factor)| sum.add_multiple(ring, factor, &matrix[*j]));
    sum.take(ring)
}

impl<'a, S: Scalars> Quotient<'a, S> {
    /// The ring in the algebra's own basis, with a matrix for every variable.
    pub fn new(scalars: &'a S, algebra: &LocalAlgebra<Element<S>>) -> Self {
        let (ring, basis) = (scalars.ring(), algebra.basis());
        let mut matrices = vec![vec![Vec::new(); basis.len()]; algebra.variables()];
        for i in 0..basis.len() {
            for (slot, value) in algebra.row(i).iter().filter(|(_, value)| !ring.is_zero(value)) {
                matrices[slot.variable][slot.element].push((i, value.clone()));
            }
        }
        // Only y_k·1 is known of a variable that does not act, and y_k·y_l·m is y_l·(y_k·m).
        for (j, monomial) in basis.iter().enumerate() {
            let Some((l, parent)) = monomial.divisors().find_map(|(l, m)| Some((l, algebra.index(&m)?))) else {
                continue;
            };
            for k in (0..algebra.variables()).filter(|&k| !algebra.is_acting(k)) {
                matrices[k][j] = apply(ring, &matrices[l], &matrices[k][parent]);
            }
        }
        let depth = basis.last().map_or(0, Monomial::degree);
        Self { scalars, variables: (0..algebra.variables()).collect(), unit: vec![(0, ring.one())], matrices, depth }
    }

    pub fn dimension(&self) -> usize {
        self.matrices.first().map_or(1, Vec::len)
    }

    /// The product of a vector and the variable in this place of `variables`.
    pub fn times(&self, place: usize, vector: &Vector<S>) -> Vector<S> {
        apply(self.scalars.ring(), &self.matrices[place], vector)
    }

    /// The subring that the variables in these places generate, in a basis of it.
    pub fn in_basis(&self, span: &mut Span<S>, places: &[usize]) -> Self {
        let basis = span.vectors.clone();
        let mut matrix = |&place: &usize| basis.iter().map(|p| span.coordinates(self.times(place, p))).collect();
        Self {
            matrices: places.iter().map(&mut matrix).collect(),
            variables: places.iter().map(|&place| self.variables[place]).collect(),
            unit: span.coordinates(self.unit.clone()),
            ..*self
        }
    }

    /// The least d such that the d-th power of Σ c·y_k is zero, for the terms (place of y_k, c).
    pub fn directional_multiplicity(&self, form: &[(usize, Element<S>)]) -> Result<usize, String> {
        let (ring, mut sum) = (self.scalars.ring(), Accumulator::default());
        let (mut power, mut exponent) = (self.unit.clone(), 0);
        while exponent <= self.depth && self.scalars.pivot(&power)?.is_some() {
            form.iter().for_each(|(place, factor)| sum.add_multiple(ring, factor, &self.times(*place, &power)));
            (power, exponent) = (sum.take(ring), exponent + 1);
        }
        Ok(exponent as usize)
    }

    /// Every monomial in y that is not zero, with its vector: Λ_i is Σ vector_i·d^monomial. None
    /// if the vectors have more than `most` entries.
    pub fn monomials(&self, most: usize) -> Option<Vec<(Monomial, Vector<S>)>> {
        let (mut found, mut entries) = (vec![(Monomial::one(), self.unit.clone())], self.unit.len());
        let mut next = 0;
        while let Some((parent, vector)) = found.get(next).filter(|(parent, _)| parent.degree() < self.depth).cloned() {
            let first = self.variables.partition_point(|&k| Some(k) < parent.last_variable());
            for place in first..self.variables.len() {
                let product = self.times(place, &vector);
                entries += product.len();
                if entries > most {
                    return None;
                }
                if !product.is_empty() {
                    found.push((parent.times(self.variables[place]), product));
                }
            }
            next += 1;
        }
        Some(found)
    }
}
