//! Gaussian elimination over any ring, one sparse column at a time. The caller picks the pivots.

use crate::kernel::number::{Accumulator, Magnitude, Ring, Sparse, entry};
use crate::kernel::work;

/// A column, written as a combination of the pivot columns so far plus what is left.
#[derive(Clone, Debug)]
pub struct Column<E> {
    /// The part outside the pivot rows: this column of the Schur complement.
    pub rest: Sparse<E>,
    /// The multiples that were taken out, by pivot.
    multiples: Sparse<E>,
    /// How many pivots have been applied.
    applied: usize,
}

impl<E> Column<E> {
    pub fn new(entries: Sparse<E>) -> Self {
        Self { rest: entries, multiples: Vec::new(), applied: 0 }
    }
}

#[derive(Clone, Debug)]
struct Pivot<E> {
    /// The column's place in a solution.
    place: usize,
    row: usize,
    inverse: E,
    /// The rest of the reduced column, divided by minus the pivot.
    lower: Sparse<E>,
    multiples: Sparse<E>,
}

/// An LU factorization of linearly independent columns.
#[derive(Clone, Debug)]
pub struct Elimination<E> {
    pivots: Vec<Pivot<E>>,
    scratch: Accumulator<E>,
}

impl<E> Default for Elimination<E> {
    fn default() -> Self {
        Self { pivots: Vec::new(), scratch: Accumulator::default() }
    }
}

impl<E: Clone> Elimination<E> {
    #[cfg(feature = "search")]
    pub fn rank(&self) -> usize {
        self.pivots.len()
    }

    /// Clears the column's entries in all pivot rows.
    pub fn reduce<R: Ring<Element = E>>(&mut self, ring: &R, column: &mut Column<E>) {
        work::charge(10 * self.pivots.len() as u64);
        let pending = std::mem::replace(&mut column.applied, self.pivots.len())..self.pivots.len();
        let Some(first) = pending.into_iter().find(|&p| entry(&column.rest, self.pivots[p].row).is_some()) else {
            return;
        };
        column.multiples.reserve(16.min(self.pivots.len() - first));
        for (row, value) in column.rest.drain(..) {
            self.scratch.add(ring, row, value);
        }
        for (p, pivot) in self.pivots.iter().enumerate().skip(first) {
            if let Some(multiple) = self.scratch.remove(pivot.row).filter(|x| !ring.is_zero(x)) {
                self.scratch.add_multiple(ring, &multiple, &pivot.lower);
                column.multiples.push((p, multiple));
            }
        }
        self.scratch.take_into(ring, &mut column.rest);
    }

    /// Adds a column with its pivot in `row`. Fails, changing nothing, unless that entry of the
    /// reduced column is a unit.
    pub fn pivot<R: Ring<Element = E>>(&mut self, ring: &R, mut column: Column<E>, row: usize) -> Option<()> {
        self.reduce(ring, &mut column);
        let inverse = ring.inverse(entry(&column.rest, row)?)?;
        let scale = ring.neg(&inverse);
        let others = column.rest.iter().filter(|(other, _)| *other != row);
        let lower = others.map(|(other, value)| (*other, ring.mul(value, &scale))).collect();
        self.pivots.push(Pivot { place: self.pivots.len(), row, inverse, lower, multiples: column.multiples });
        Some(())
    }

    /// The combination of the pivot columns that equals `column` on the pivot rows.
    pub fn solve<R: Ring<Element = E>>(&mut self, ring: &R, column: &mut Column<E>) -> Sparse<E> {
        self.reduce(ring, column);
        for (p, multiple) in &column.multiples {
            self.scratch.add(ring, *p, multiple.clone());
        }
        let mut solution = Vec::with_capacity(column.multiples.len());
        for (p, pivot) in self.pivots.iter().enumerate().rev() {
            if let Some(value) = self.scratch.remove(p).filter(|x| !ring.is_zero(x)) {
                let coefficient = ring.mul(&value, &pivot.inverse);
                self.scratch.add_multiple(ring, &ring.neg(&coefficient), &pivot.multiples);
                solution.push((pivot.place, coefficient));
            }
        }
        self.scratch.take(ring);
        solution.sort_unstable_by_key(|(place, _)| *place);
        solution
    }

    /// Factors columns, pivoting on the entry of greatest `size`. None if one of them has no usable
    /// entry left. The sparsest go first, which causes less fill; solutions keep the given order.
    pub fn factor<R: Ring<Element = E>>(
        ring: &R,
        columns: impl IntoIterator<Item = Sparse<E>>,
        size: impl Fn(usize, &E) -> Magnitude,
    ) -> Option<Self> {
        let mut elimination = Self::default();
        let mut columns: Vec<_> = columns.into_iter().enumerate().collect();
        columns.sort_by_key(|(_, entries)| entries.len());
        for (place, entries) in columns {
            let mut column = Column::new(entries);
            elimination.reduce(ring, &mut column);
            let sizes = column.rest.iter().map(|(row, value)| (*row, size(*row, value)));
            let (row, _) = sizes.reduce(|best, next| if next.1 < best.1 { best } else { next })?;
            elimination.pivot(ring, column, row)?;
            elimination.pivots.last_mut()?.place = place;
        }
        Some(elimination)
    }
}
