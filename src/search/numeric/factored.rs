//! A square matrix in floating point, factored for Newton's method.

use rug::Complex;

use super::floats::{Approximate, Floats};
use crate::kernel::algebra::{Column, Elimination};
use crate::kernel::number::{Magnitude, Sparse};

#[derive(Debug)]
pub struct Factored<'a> {
    floats: &'a Floats,
    elimination: Elimination<Complex>,
}

/// The columns of a matrix that has this many, from its rows.
pub fn columns(rows: Vec<Sparse<Complex>>, count: usize) -> Vec<Sparse<Complex>> {
    let mut columns = vec![Vec::new(); count];
    for (j, row) in rows.into_iter().enumerate() {
        row.into_iter().for_each(|(k, entry)| columns[k].push((j, entry)));
    }
    columns
}

impl<'a> Factored<'a> {
    /// None if the matrix of these rows is singular.
    pub fn new(floats: &'a Floats, rows: Vec<Sparse<Complex>>) -> Option<Self> {
        let (count, size) =
            (rows.len(), |_, x: &Complex| Magnitude::power_of_two(floats.size(x).clamp(-1e9, 1e9) as i64));
        Some(Self { floats, elimination: Elimination::factor(floats, columns(rows, count), size)? })
    }

    pub fn solve(&mut self, right: Sparse<Complex>) -> Sparse<Complex> {
        self.elimination.solve(self.floats, &mut Column::new(right))
    }
}
