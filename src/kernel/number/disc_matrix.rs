//! Bounds for a dense approximate inverse of a matrix of [`Disc`]s, in loops that vectorize.
//!
//! The products are taken of the centres alone, and all errors are bounded afterwards.
//! `proofs/krawczyk.md` derives the bound.
//!
//! A complex vector is its real parts and then its imaginary parts, each padded with zeros to one *height*.

use std::mem::replace;

use super::disc::{TINY, UNIT_ROUNDOFF};
use super::{Disc, Magnitude, Sparse};
use crate::kernel::work;

/// Every height is a multiple of this, so that no loop ends in single steps.
const LANES: usize = 4;

/// `sum += (a + b·i) · vector`.
#[inline]
fn add_multiple(sum: &mut [f64], (a, b): (f64, f64), vector: &[f64]) {
    let ((sum_re, sum_im), (re, im)) = (sum.split_at_mut(vector.len() / 2), vector.split_at(vector.len() / 2));
    for ((sum_re, sum_im), (re, im)) in sum_re.iter_mut().zip(sum_im).zip(re.iter().zip(im)) {
        *sum_re += a * re - b * im;
        *sum_im += a * im + b * re;
    }
}

/// `sum += weight · |vector|`, entry by entry.
#[inline]
fn add_sizes(sum: &mut [f64], weight: f64, vector: &[f64]) {
    let (re, im) = vector.split_at(sum.len());
    sum.iter_mut().zip(re.iter().zip(im)).for_each(|(sum, (re, im))| *sum += weight * Disc::exact(*re, *im).size());
}

/// An approximate inverse R of a square matrix. Nothing is promised of its entries.
#[derive(Debug)]
pub struct DenseInverse {
    height: usize,
    /// The columns, one after another.
    entries: Vec<f64>,
    /// The place of each row of R within a column.
    places: Vec<usize>,
}

impl DenseInverse {
    /// By Gauss–Jordan elimination in place, on the columns of a matrix that is given by rows.
    pub fn new<E>(matrix: &[Sparse<E>], center: impl Fn(&E) -> (f64, f64)) -> Option<Self> {
        let (size, height) = (matrix.len(), matrix.len().max(1).next_multiple_of(LANES));
        work::charge((size as u64).saturating_pow(3));
        let (mut entries, mut scaled) = (vec![0.0; 2 * height * size], vec![0.0; 2 * height]);
        for (j, row) in matrix.iter().enumerate() {
            for (k, x) in row {
                (entries[2 * height * k + j], entries[2 * height * k + height + j]) = center(x);
            }
        }
        let (mut rows, mut factors) = (Vec::from_iter(0..size), vec![(0.0, 0.0); size]);
        for j in 0..size {
            // Row j makes room for that of the identity.
            for (column, factor) in entries.chunks_exact_mut(2 * height).zip(&mut factors) {
                *factor = (-replace(&mut column[j], 0.0), -replace(&mut column[height + j], 0.0));
            }
            let sizes = factors.iter().map(|(re, im)| re.abs() + im.abs()).enumerate().skip(j);
            let (best, largest) = sizes.reduce(|best, next| if next.1 > best.1 { next } else { best })?;
            let (re, im) = (factors[best].0 / largest, factors[best].1 / largest);
            let norm = Some((re * re + im * im) * largest).filter(|norm| norm.is_normal())?;
            entries[2 * height * best + j] = 1.0;
            scaled.fill(0.0);
            add_multiple(&mut scaled, (-re / norm, im / norm), &entries[2 * height * best..][..2 * height]);
            entries.copy_within(2 * height * j..2 * height * (j + 1), 2 * height * best);
            factors[best] = factors[j];
            rows.swap(j, best);
            let columns = entries.chunks_exact_mut(2 * height).zip(&factors).filter(|(_, x)| **x != (0.0, 0.0));
            columns.for_each(|(column, factor)| add_multiple(column, *factor, &scaled));
            entries[2 * height * j..][..2 * height].copy_from_slice(&scaled);
        }
        let mut places = vec![0; size];
        rows.into_iter().enumerate().for_each(|(place, row)| places[row] = place);
        Some(Self { height, entries, places })
    }

    fn column(&self, j: usize) -> &[f64] {
        &self.entries[2 * self.height * j..][..2 * self.height]
    }

    /// About R·`vector`.
    #[cfg(any(test, feature = "search"))]
    pub fn times(&self, vector: impl Iterator<Item = (f64, f64)>) -> impl Iterator<Item = (f64, f64)> {
        let mut product = vec![0.0; 2 * self.height];
        vector.enumerate().for_each(|(j, x)| add_multiple(&mut product, x, self.column(j)));
        self.places.iter().map(move |&place| (product[place], product[self.height + place]))
    }

    /// An upper bound on ‖R·A − I‖∞ for every A in these enclosures, which are given by rows.
    pub fn defect(&self, matrix: &[Sparse<Disc>]) -> Option<Magnitude> {
        let mut start = vec![0.0; self.entries.len()];
        self.places.iter().enumerate().for_each(|(k, place)| start[2 * self.height * k + place] = -1.0);
        self.norm((start, 1.0), matrix.iter().map(|row| row.iter().copied()))
    }

    /// An upper bound on ‖R·v‖∞ for every v in these enclosures.
    pub fn image(&self, vector: &[Disc]) -> Option<Magnitude> {
        self.norm((vec![0.0; 2 * self.height], 0.0), vector.iter().map(|x| [(0, *x)]))
    }

    /// An upper bound on ‖S + R·A‖∞, for S given by its columns and its norm.
    fn norm(
        &self,
        (mut sum, start): (Vec<f64>, f64),
        rows: impl Iterator<Item = impl IntoIterator<Item = (usize, Disc)>>,
    ) -> Option<Magnitude> {
        let (length, gamma) = (2 * self.height, (self.places.len() + 4) as f64 * UNIT_ROUNDOFF);
        let mut bounds = vec![gamma * start + TINY; self.height];
        for (j, row) in rows.enumerate() {
            let mut weight = 0.0;
            for (k, x) in row {
                add_multiple(&mut sum[length * k..][..length], x.center(), self.column(j));
                weight += x.radius() + gamma * x.size();
            }
            add_sizes(&mut bounds, weight, self.column(j));
        }
        sum.chunks_exact(length).for_each(|column| add_sizes(&mut bounds, 1.0, column));
        let largest = bounds.iter().try_fold(Magnitude::ZERO, |most, x| Some(most.max(Magnitude::from_f64(*x)?)))?;
        // Each bound is a sum of positive terms that has gone through at most 3n + 12 roundings.
        Some(largest.mul_up(Magnitude::from_f64(1.0 + 8.0 * gamma)?))
    }
}
