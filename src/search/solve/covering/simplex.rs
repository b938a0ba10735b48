//! The dual simplex method for a few dense rows whose unknowns all have two bounds.
//!
//! The rows are A·z + s = b. Any basis is dual feasible once each other unknown is moved to the right
//! bound, so one table serves all objectives in turn, and each starts where the last one ended.

use crate::kernel::work;

/// Entries of the table below this are not divided by. Rows start with a norm of 1.
const SMALLEST_PIVOT: f64 = 1e-11;
/// A bound that is missed by less than this is met.
const TOLERANCE: f64 = 1e-9;
/// Added to each reduced cost, so that among equal ones the largest pivot wins.
const TIE: f64 = 1e-13;

/// How a minimization ended. The multipliers of the rows that show it are left in the table.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    /// No point meets the rows, by this margin.
    Infeasible {
        margin: f64,
    },
    /// The least value, and how far the combination's other terms can vary.
    Least {
        value: f64,
        spread: f64,
    },
    GaveUp,
}

#[derive(Debug, Default)]
pub struct Simplex {
    rows: usize,
    /// The unknowns z, followed by one s for each row.
    columns: usize,
    /// Each row has its right side after its columns.
    table: Vec<f64>,
    bounds: Vec<[f64; 2]>,
    /// The value of each unknown outside the basis, 0 for the others, and −1 for the right side.
    values: Vec<f64>,
    basis: Vec<usize>,
    basic_values: Vec<f64>,
    is_basic: Vec<bool>,
    /// The reduced costs, or the row that cannot be met.
    costs: Vec<f64>,
    pivot_row: Vec<f64>,
    /// The ratio and the column of each unknown that might enter the basis.
    candidates: Vec<(f64, usize)>,
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    let mut sums = [0.0; 4];
    for (a, b) in a.chunks_exact(4).zip(b.chunks_exact(4)) {
        (0..4).for_each(|lane| sums[lane] += a[lane] * b[lane]);
    }
    (sums[0] + sums[1]) + (sums[2] + sums[3])
}

fn subtract_multiple(row: &mut [f64], factor: f64, other: &[f64]) {
    row.iter_mut().zip(other).for_each(|(x, y)| *x -= factor * y);
}

impl Simplex {
    /// The length of a row, which is padded for `dot`.
    fn stride(&self) -> usize {
        (self.columns + 1).next_multiple_of(4)
    }

    /// Starts with empty rows, in unknowns between −1 and 1.
    pub fn reset(&mut self, rows: usize, unknowns: usize) {
        fn refill<T: Clone>(list: &mut Vec<T>, length: usize, value: T) {
            list.clear();
            list.resize(length, value);
        }
        (self.rows, self.columns) = (rows, unknowns + rows);
        let stride = self.stride();
        refill(&mut self.table, rows * stride, 0.0);
        refill(&mut self.bounds, self.columns, [-1.0, 1.0]);
        refill(&mut self.values, stride, 0.0);
        refill(&mut self.is_basic, unknowns, false);
        refill(&mut self.basic_values, rows, 0.0);
        self.is_basic.resize(self.columns, true);
        self.values[..unknowns].fill(-1.0);
        self.values[self.columns] = -1.0;
        self.basis.clear();
        self.basis.extend(unknowns..self.columns);
        (0..rows).for_each(|row| self.table[row * stride + unknowns + row] = 1.0);
    }

    /// Requires |`entries`·z − `right`| ≤ `play`.
    pub fn set_row(&mut self, row: usize, entries: impl Iterator<Item = f64>, right: f64, play: f64) {
        let start = row * self.stride();
        self.table[start..].iter_mut().zip(entries).for_each(|(place, entry)| *place = entry);
        self.table[start + self.columns] = right;
        self.bounds[self.columns - self.rows + row] = [-play, play];
    }

    pub fn bounds(&self, column: usize) -> [f64; 2] {
        self.bounds[column]
    }

    pub fn set_bounds(&mut self, column: usize, bounds: [f64; 2]) {
        if !self.is_basic[column] {
            self.values[column] = bounds[usize::from(self.values[column] == self.bounds[column][1])];
        }
        self.bounds[column] = bounds;
    }

    /// The point at which the last minimization found its least value, as pairs of a column and its value.
    pub fn point(&self) -> impl Iterator<Item = (usize, f64)> {
        let others = (0..self.columns).filter(|&column| !self.is_basic[column]);
        let basic = self.basis.iter().copied().zip(self.basic_values.iter().copied());
        others.map(|column| (column, self.values[column])).chain(basic)
    }

    /// The multiplier of each row in the combination that shows the last outcome.
    pub fn multipliers(&self) -> &[f64] {
        &self.costs[self.columns - self.rows..self.columns]
    }

    fn row(&self, row: usize) -> &[f64] {
        &self.table[row * self.stride()..][..self.stride()]
    }

    /// Minimizes `sign` times one unknown.
    pub fn minimize(&mut self, target: usize, sign: f64) -> Outcome {
        let stride = self.stride();
        self.costs.clear();
        self.costs.resize(stride, 0.0);
        if let Some(row) = self.basis.iter().position(|&column| column == target) {
            subtract_multiple(&mut self.costs, sign, &self.table[row * stride..][..stride]);
        }
        self.costs[target] += sign;
        for column in (0..self.columns).filter(|&column| !self.is_basic[column] && self.costs[column] != 0.0) {
            self.values[column] = self.bounds[column][usize::from(self.costs[column] < 0.0)];
        }
        for _ in 0..10 + 4 * self.rows {
            let Some((row, excess)) = self.worst_row() else {
                let value = self.point().find(|pair| pair.0 == target).map_or(0.0, |pair| sign * pair.1);
                let spreads = self.costs.iter().zip(&self.bounds).map(|(cost, [low, high])| cost.abs() * (high - low));
                return Outcome::Least { value, spread: spreads.sum() };
            };
            self.pivot_row.clear();
            self.pivot_row.extend_from_slice(&self.table[row * stride..][..stride]);
            match self.entering(excess) {
                Ok(column) => self.pivot(row, column, excess > 0.0),
                Err(margin) => {
                    std::mem::swap(&mut self.costs, &mut self.pivot_row);
                    return Outcome::Infeasible { margin };
                }
            }
        }
        Outcome::GaveUp
    }

    /// The row whose basic unknown is farthest outside its bounds, and by how much it is above them.
    fn worst_row(&mut self) -> Option<(usize, f64)> {
        let mut worst = (None, TOLERANCE);
        for row in 0..self.rows {
            let (value, [low, high]) = (-dot(self.row(row), &self.values), self.bounds[self.basis[row]]);
            self.basic_values[row] = value;
            let excess = if value > high { value - high } else { (value - low).min(0.0) };
            if excess.abs() > worst.1 {
                worst = (Some((row, excess)), excess.abs());
            }
        }
        worst.0
    }

    /// Moves unknowns to their other bound, cheapest first, up to the one that would remove the excess
    /// of the pivot row. Fails with what is left of the excess if none does.
    fn entering(&mut self, excess: f64) -> Result<usize, f64> {
        self.candidates.clear();
        for (column, (entry, bounds)) in self.pivot_row.iter().zip(&self.bounds).enumerate() {
            let can_help = self.values[column] != bounds[usize::from(entry * excess > 0.0)];
            if can_help && entry.abs() > SMALLEST_PIVOT && !self.is_basic[column] {
                self.candidates.push(((self.costs[column].abs() + TIE) / entry.abs(), column));
            }
        }
        let mut left = excess.abs();
        while let Some(next) = (0..self.candidates.len()).min_by_key(|&i| self.candidates[i].0.to_bits()) {
            let column = self.candidates.swap_remove(next).1;
            let ([low, high], entry) = (self.bounds[column], self.pivot_row[column]);
            left -= entry.abs() * (high - low);
            if left <= 0.0 {
                return Ok(column);
            }
            self.values[column] = if entry * excess > 0.0 { high } else { low };
        }
        Err(left)
    }

    fn pivot(&mut self, row: usize, column: usize, leaves_above: bool) {
        let (stride, scale) = (self.stride(), 1.0 / self.pivot_row[column]);
        work::charge(self.table.len() as u64);
        self.pivot_row.iter_mut().for_each(|entry| *entry *= scale);
        self.pivot_row[column] = 1.0;
        for other in self.table.chunks_exact_mut(stride).chain([&mut self.costs[..]]) {
            let factor = other[column];
            if factor != 0.0 {
                subtract_multiple(other, factor, &self.pivot_row);
            }
        }
        self.table[row * stride..][..stride].copy_from_slice(&self.pivot_row);
        let leaving = std::mem::replace(&mut self.basis[row], column);
        (self.is_basic[leaving], self.is_basic[column]) = (false, true);
        (self.values[leaving], self.values[column]) = (self.bounds[leaving][usize::from(leaves_above)], 0.0);
    }
}
