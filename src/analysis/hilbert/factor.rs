//! Factorizations that grow by batches of columns. The caller decides which columns are independent.

use nalgebra::DMatrix;
use num_complex::Complex64;

use crate::kernel::algebra::{Column, Elimination};
use crate::kernel::number::{Ring, Sparse};
use crate::kernel::work;

pub trait Factorization<E>: Send {
    /// Starts a new batch.
    fn load(&mut self, columns: Vec<Sparse<E>>);
    /// What the pivots leave of a column of the batch. Columns are taken in order.
    fn rest(&mut self, column: usize) -> Sparse<E>;
    /// Accepts the column, whose rest is largest in `row`.
    fn pivot(&mut self, column: usize, row: usize);

    /// A row for each accepted column such that the leading minors are nonsingular, unless the
    /// rows that were given are such.
    fn other_rows(&mut self) -> Option<Vec<usize>> {
        None
    }
}

/// LU at any precision.
pub struct General<R: Ring> {
    ring: R,
    elimination: Elimination<R::Element>,
    batch: Vec<Column<R::Element>>,
}

impl<R: Ring> General<R> {
    pub fn new(ring: R) -> Self {
        Self { ring, elimination: Elimination::default(), batch: Vec::new() }
    }
}

impl<R: Ring<Element: Send> + Send> Factorization<R::Element> for General<R> {
    fn load(&mut self, columns: Vec<Sparse<R::Element>>) {
        self.batch = columns.into_iter().map(Column::new).collect();
    }

    fn rest(&mut self, column: usize) -> Sparse<R::Element> {
        self.elimination.reduce(&self.ring, &mut self.batch[column]);
        self.batch[column].rest.clone()
    }

    fn pivot(&mut self, column: usize, row: usize) {
        let column = Column::new(std::mem::take(&mut self.batch[column].rest));
        self.elimination.pivot(&self.ring, column, row);
    }
}

/// The columns of L that one batch gave, from the row of their first pivot down.
struct Panel {
    /// The place that was exchanged with each pivot's.
    swaps: Vec<usize>,
    lower: DMatrix<f64>,
}

/// LU in doubles, by real matrix products. Columns 2j and 2j + 1 of a matrix are the real and the
/// imaginary part of complex column j. Only L is kept, which is half of a square matrix.
pub struct Blocked {
    /// The row in each place. Pivot rows come first.
    rows: Vec<usize>,
    /// The place of each row.
    places: Vec<usize>,
    rank: usize,
    panels: Vec<Panel>,
    batch: DMatrix<f64>,
    /// The batch's pivots so far: the column, and the place where the pivot was found.
    pivots: Vec<(usize, usize)>,
}

/// Rows `range` of complex column `j`.
fn parts(matrix: &DMatrix<f64>, j: usize, range: std::ops::Range<usize>) -> [&[f64]; 2] {
    [2 * j, 2 * j + 1].map(|part| &matrix.as_slice()[part * matrix.nrows()..][range.clone()])
}

/// Some complex columns, from row `start` down.
fn select(matrix: &DMatrix<f64>, columns: &[usize], start: usize) -> DMatrix<f64> {
    let entries = columns.iter().flat_map(|&j| parts(matrix, j, start..matrix.nrows())).collect::<Vec<_>>().concat();
    DMatrix::from_vec(matrix.nrows() - start, 2 * columns.len(), entries)
}

/// The columns as a matrix, in the memory of `spare`. Fresh memory of this size is slow to fill.
fn dense(spare: &mut DMatrix<f64>, columns: &[Sparse<Complex64>]) -> DMatrix<f64> {
    let (height, width) = (spare.nrows(), 2 * columns.len());
    let mut entries: Vec<_> = std::mem::replace(spare, DMatrix::zeros(height, 0)).data.into();
    entries.clear();
    entries.resize(height * width, 0.0);
    let mut matrix = DMatrix::from_vec(height, width, entries);
    for (j, column) in columns.iter().enumerate() {
        column.iter().for_each(|&(i, z)| (matrix[(i, 2 * j)], matrix[(i, 2 * j + 1)]) = (z.re, z.im));
    }
    matrix
}

fn values(matrix: &DMatrix<f64>, j: usize, start: usize) -> impl Iterator<Item = Complex64> {
    let [re, im] = parts(matrix, j, start..matrix.nrows());
    re.iter().zip(im).map(|(&re, &im)| Complex64::new(re, im))
}

/// Sets entry (t, j) of a right factor, as the real block that multiplies by it.
fn set_factor(matrix: &mut DMatrix<f64>, t: usize, j: usize, (re, im): (f64, f64)) {
    (matrix[(2 * t, 2 * j)], matrix[(2 * t, 2 * j + 1)]) = (re, im);
    (matrix[(2 * t + 1, 2 * j)], matrix[(2 * t + 1, 2 * j + 1)]) = (-im, re);
}

/// Takes `source`, times the entry of complex column `j` in `row`, from the entries below that.
fn eliminate(matrix: &mut DMatrix<f64>, j: usize, row: usize, source: [&[f64]; 2]) {
    let height = matrix.nrows();
    let (re, im) = matrix.as_mut_slice()[2 * j * height..].split_at_mut(height);
    let (a, b) = (re[row], im[row]);
    let (re, im) = (&mut re[row + 1..][..source[0].len()], &mut im[row + 1..][..source[0].len()]);
    for ((re, im), (x, y)) in re.iter_mut().zip(im).zip(source[0].iter().zip(source[1])) {
        *re -= a * x - b * y;
        *im -= a * y + b * x;
    }
}

impl Blocked {
    pub fn new(height: usize) -> Self {
        let batch = DMatrix::zeros(height, 0);
        let rows = Vec::from_iter(0..height);
        Self { places: rows.clone(), rows, rank: 0, panels: Vec::new(), batch, pivots: Vec::new() }
    }

    fn close_panel(&mut self) {
        let (columns, swaps): (Vec<_>, Vec<_>) = self.pivots.drain(..).unzip();
        self.panels.push(Panel { swaps, lower: select(&self.batch, &columns, self.rank - columns.len()) });
    }
}

impl Factorization<Complex64> for Blocked {
    fn load(&mut self, columns: Vec<Sparse<Complex64>>) {
        self.close_panel();
        let (height, count) = (self.rows.len(), columns.len());
        let mut batch = dense(&mut self.batch, &columns);
        for Panel { swaps, lower } in self.panels.iter().filter(|panel| !panel.swaps.is_empty()) {
            let (start, width) = (height - lower.nrows(), swaps.len());
            for part in batch.as_mut_slice().chunks_mut(height) {
                swaps.iter().zip(start..).for_each(|(&from, to)| part.swap(from, to));
            }
            // A multiple of a reduced column is still zero in the rows of the earlier pivots.
            if batch.rows(start, width).iter().all(|x| *x == 0.0) {
                continue;
            }
            work::charge((lower.len() * count / 4) as u64);
            let mut upper = DMatrix::zeros(2 * width, 2 * count);
            for j in 0..count {
                for t in 0..width {
                    eliminate(&mut batch, j, start + t, parts(lower, t, t + 1..width));
                    set_factor(&mut upper, t, j, (batch[(start + t, 2 * j)], batch[(start + t, 2 * j + 1)]));
                }
            }
            batch.rows_range_mut(start + width..).gemm(-1.0, &lower.rows_range(width..), &upper, 1.0);
        }
        self.batch = batch;
    }

    fn rest(&mut self, column: usize) -> Sparse<Complex64> {
        let [re, im] = parts(&self.batch, column, 0..self.rows.len());
        let mut rest = Vec::with_capacity(self.rows.len() - self.rank);
        let open = self.places.iter().enumerate().filter(|(_, place)| **place >= self.rank);
        rest.extend(open.map(|(row, &place)| (row, Complex64::new(re[place], im[place]))));
        rest
    }

    fn pivot(&mut self, column: usize, row: usize) {
        let (top, height) = (self.rank, self.rows.len());
        let place = self.places[row];
        self.places.swap(row, self.rows[top]);
        self.rows.swap(top, place);
        self.batch.swap_rows(top, place);
        let entry = |i| Complex64::new(self.batch[(i, 2 * column)], self.batch[(i, 2 * column + 1)]);
        let scale = entry(top).finv();
        let (re, im): (Vec<_>, Vec<_>) = (top + 1..height).map(|i| entry(i) * scale).map(|z| (z.re, z.im)).unzip();
        for (part, values) in [(2 * column, &re), (2 * column + 1, &im)] {
            self.batch.as_mut_slice()[part * height..][top + 1..height].copy_from_slice(values);
        }
        (column + 1..self.batch.ncols() / 2).for_each(|j| eliminate(&mut self.batch, j, top, [&re, &im]));
        self.pivots.push((column, place));
        self.rank += 1;
    }
}

/// Gram–Schmidt in doubles, twice over, in the same layout. It is six times the work of [`Blocked`]
/// and twice the memory, but its errors grow far more slowly from one degree to the next.
pub struct Orthogonal {
    panels: Vec<DMatrix<f64>>,
    batch: DMatrix<f64>,
    /// The batch's columns that have been normalized.
    accepted: Vec<usize>,
}

impl Orthogonal {
    pub fn new(height: usize) -> Self {
        Self { panels: Vec::new(), batch: DMatrix::zeros(height, 0), accepted: Vec::new() }
    }

    fn close_panel(&mut self) {
        let columns = std::mem::take(&mut self.accepted);
        self.panels.extend((!columns.is_empty()).then(|| select(&self.batch, &columns, 0)));
    }

    fn set(&mut self, column: usize, values: Vec<Complex64>) {
        for (i, z) in values.into_iter().enumerate() {
            (self.batch[(i, 2 * column)], self.batch[(i, 2 * column + 1)]) = (z.re, z.im);
        }
    }
}

impl Factorization<Complex64> for Orthogonal {
    fn load(&mut self, columns: Vec<Sparse<Complex64>>) {
        self.close_panel();
        self.batch = dense(&mut self.batch, &columns);
        for panel in self.panels.iter().chain(&self.panels) {
            work::charge((panel.len() * columns.len() / 2) as u64);
            let mut factor = panel.transpose() * &self.batch;
            for (t, j) in (0..panel.ncols() / 2).flat_map(|t| (0..columns.len()).map(move |j| (t, j))) {
                let part = |a, b| factor[(2 * t + a, 2 * j + b)];
                let product = (part(0, 0) + part(1, 1), part(0, 1) - part(1, 0));
                set_factor(&mut factor, t, j, product);
            }
            self.batch.gemm(-1.0, panel, &factor, 1.0);
        }
    }

    fn rest(&mut self, column: usize) -> Sparse<Complex64> {
        let mut rest: Vec<_> = values(&self.batch, column, 0).collect();
        for &t in self.accepted.iter().chain(&self.accepted) {
            let product: Complex64 = values(&self.batch, t, 0).zip(&rest).map(|(q, x)| q.conj() * x).sum();
            values(&self.batch, t, 0).zip(&mut rest).for_each(|(q, x)| *x -= product * q);
        }
        self.set(column, rest.clone());
        rest.into_iter().enumerate().collect()
    }

    fn pivot(&mut self, column: usize, row: usize) {
        let scale = Complex64::new(self.batch[(row, 2 * column)], self.batch[(row, 2 * column + 1)]).finv();
        let scale = scale / values(&self.batch, column, 0).map(|x| (x * scale).norm_sqr()).sum::<f64>().sqrt();
        self.set(column, values(&self.batch, column, 0).map(|x| x * scale).collect());
        self.accepted.push(column);
    }

    fn other_rows(&mut self) -> Option<Vec<usize>> {
        self.close_panel();
        let (mut lu, mut rows) = (Blocked::new(self.batch.nrows()), Vec::new());
        for panel in &self.panels {
            lu.load((0..panel.ncols() / 2).map(|j| values(panel, j, 0).enumerate().collect()).collect());
            for j in 0..panel.ncols() / 2 {
                let (row, _) = lu.rest(j).into_iter().max_by(|a, b| a.1.norm_sqr().total_cmp(&b.1.norm_sqr()))?;
                lu.pivot(j, row);
                rows.push(row);
            }
        }
        Some(rows)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::numeric::floats::Doubles;
    use crate::search::phase;

    #[test]
    fn the_blocked_factorization_agrees_with_the_general_one() {
        const HEIGHT: usize = 40;
        let (mut blocked, mut general) = (Blocked::new(HEIGHT), General::new(Doubles));
        for batch in 0..4 {
            let column = |j| (0..HEIGHT).map(|i| (i, phase(1000 * batch + HEIGHT * j + i))).collect();
            blocked.load((0..9).map(column).collect());
            general.load((0..9).map(column).collect());
            for j in 0..9 {
                let (a, b) = (blocked.rest(j), general.rest(j));
                assert_eq!(a.len(), b.len());
                assert!(a.iter().zip(&b).all(|(a, b)| a.0 == b.0 && (a.1 - b.1).norm() < 1e-10));
                if j % 4 != 1 {
                    let row = a.iter().max_by(|a, b| a.1.norm().total_cmp(&b.1.norm())).unwrap().0;
                    blocked.pivot(j, row);
                    general.pivot(j, row);
                }
            }
        }
    }
}
