//! Division by equations up to a degree, at any precision.

use std::collections::HashMap;

use num_complex::Complex64;
use rug::Complex;

use super::monomials;
use super::rounding::Series;
use crate::kernel::algebra::{Column, Elimination, Monomial, Polynomials};
use crate::kernel::number::{Ring, Sparse};
use crate::kernel::work;
use crate::search::numeric::floats::{Approximate, Doubles, Floats};

/// The most monomials in a Macaulay matrix.
pub const MONOMIALS: f64 = 500.0;

/// Multiples of the equations that, up to a degree, span the monomials outside a basis.
#[derive(Debug)]
pub struct Macaulay {
    floats: Floats,
    equations: usize,
    rows: HashMap<Monomial, usize>,
    /// The row of the first basis monomial. They come last.
    first: usize,
    multiples: Vec<(usize, Monomial)>,
    elimination: Elimination<Complex>,
}

impl Macaulay {
    /// None if the basis does not span the quotient.
    pub fn new(
        floats: Floats,
        equations: &[Series],
        variables: &[usize],
        basis: &[Monomial],
        degree: u32,
    ) -> Option<Self> {
        let all = monomials::up_to(variables, degree);
        let outside: Vec<_> = all.iter().filter(|monomial| !basis.contains(monomial)).collect();
        let rows: HashMap<_, _> = outside.iter().copied().chain(basis).cloned().zip(0..).collect();
        let column = |(j, factor): &(usize, Monomial)| -> Vec<(usize, &Complex)> {
            let terms = equations[*j].iter().take_while(|term| term.0.degree() + factor.degree() <= degree);
            terms.map(|(monomial, z)| (rows[&monomial.product(factor)], z)).collect()
        };
        let sizes: Vec<_> = equations.iter().map(|series| floats.norm(series.values()).max(-1e9)).collect();
        let multiples = (0..equations.len()).flat_map(|j| all.iter().map(move |monomial| (j, monomial.clone())));
        let rough = |multiple: (usize, Monomial)| {
            let mut dense = vec![Complex64::ZERO; outside.len()];
            for (row, z) in column(&multiple).into_iter().filter(|entry| entry.0 < outside.len()) {
                work::charge(300);
                dense[row] = Doubles.import(&floats.shifted(z, -sizes[multiple.0] as i32));
            }
            (multiple, dense)
        };
        let (mut multiples_used, mut elimination) = (Vec::new(), Elimination::default());
        for (multiple, row) in pivots(multiples.map(rough).collect(), &outside)? {
            let mut entries: Sparse<_> = column(&multiple).into_iter().map(|(row, z)| (row, z.clone())).collect();
            entries.sort_by_key(|entry| entry.0);
            elimination.pivot(&floats, Column::new(entries), row)?;
            multiples_used.push(multiple);
        }
        Some(Self {
            floats,
            equations: equations.len(),
            first: outside.len(),
            rows,
            multiples: multiples_used,
            elimination,
        })
    }

    fn unit(&self, monomial: &Monomial) -> Option<Column<Complex>> {
        Some(Column::new(vec![(*self.rows.get(monomial)?, self.floats.one())]))
    }

    /// The monomial as a combination of the basis, but for terms above the degree.
    pub fn normal_form(&mut self, monomial: &Monomial) -> Option<Sparse<Complex>> {
        let mut column = self.unit(monomial)?;
        self.elimination.reduce(&self.floats, &mut column);
        Some(column.rest.into_iter().map(|(row, z)| (row - self.first, z)).collect())
    }

    /// The multiplier of each equation in that reduction.
    pub fn multipliers(&mut self, monomial: &Monomial) -> Option<Vec<Series>> {
        let (ring, mut row) = (Polynomials::new(self.floats), vec![Series::new(); self.equations]);
        let mut column = self.unit(monomial)?;
        for (p, z) in self.elimination.solve(&self.floats, &mut column) {
            let (j, factor) = &self.multiples[p];
            ring.add_term(&mut row[*j], factor.clone(), z);
        }
        Some(row)
    }
}

/// A column for each row, by elimination in doubles: degree by degree, and largest first within a degree.
fn pivots<T>(mut columns: Vec<(T, Vec<Complex64>)>, rows: &[&Monomial]) -> Option<Vec<(T, usize)>> {
    let (mut chosen, mut start) = (Vec::new(), 0);
    for layer in rows.chunk_by(|a, b| a.degree() == b.degree()) {
        let mut open: Vec<_> = (start..start + layer.len()).collect();
        while !open.is_empty() {
            work::charge(3 * (columns.len() * (rows.len() - start + open.len())) as u64);
            let mut best = (0.0, 0, 0);
            for (c, (_, column)) in columns.iter().enumerate() {
                for (place, row) in open.iter().enumerate() {
                    if column[*row].l1_norm() > best.0 {
                        best = (column[*row].l1_norm(), c, place);
                    }
                }
            }
            (best.0 > 0.0).then_some(())?;
            let ((label, pivot), row) = (columns.remove(best.1), open.remove(best.2));
            let inverse = Doubles.inverse(&pivot[row])?;
            for (_, column) in columns.iter_mut().filter(|column| column.1[row] != Complex64::ZERO) {
                let factor = column[row] * inverse;
                column[start..].iter_mut().zip(&pivot[start..]).for_each(|(x, p)| *x -= factor * p);
            }
            chosen.push((label, row));
        }
        start += layer.len();
    }
    Some(chosen)
}
