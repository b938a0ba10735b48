//! Bounds for a dense approximate inverse of a matrix of [`Disc`]s, in loops that vectorize.
//!
//! The products are taken of the centres alone, and all errors are bounded afterwards.
//! `proofs/krawczyk.md` derives the bound.

use super::disc::{TINY, UNIT_ROUNDOFF};
use super::{Disc, Magnitude, Sparse};
use crate::kernel::work;

const LANES: usize = 4;

/// Consecutive entries of a complex vector.
#[derive(Clone, Copy, Debug, Default)]
struct Lanes {
    re: [f64; LANES],
    im: [f64; LANES],
}

fn get(vector: &[Lanes], i: usize) -> (f64, f64) {
    (vector[i / LANES].re[i % LANES], vector[i / LANES].im[i % LANES])
}

fn replace(vector: &mut [Lanes], i: usize, (re, im): (f64, f64)) -> (f64, f64) {
    let lanes = &mut vector[i / LANES];
    (std::mem::replace(&mut lanes.re[i % LANES], re), std::mem::replace(&mut lanes.im[i % LANES], im))
}

/// `sum += (a + b·i) · vector`.
#[inline]
fn add_multiple(sum: &mut [Lanes], (a, b): (f64, f64), vector: &[Lanes]) {
    for (sum, Lanes { re, im }) in sum.iter_mut().zip(vector) {
        *sum = Lanes {
            re: std::array::from_fn(|k| sum.re[k] + (a * re[k] - b * im[k])),
            im: std::array::from_fn(|k| sum.im[k] + (a * im[k] + b * re[k])),
        };
    }
}

/// `sum += weight · |vector|`, entry by entry.
#[inline]
fn add_sizes(sum: &mut [[f64; LANES]], weight: f64, vector: &[Lanes]) {
    for (sum, Lanes { re, im }) in sum.iter_mut().zip(vector) {
        *sum = std::array::from_fn(|k| sum[k] + weight * Disc::exact(re[k], im[k]).size());
    }
}

/// An approximate inverse R of a square matrix. Nothing is promised of its entries.
#[derive(Debug)]
pub struct DenseInverse {
    size: usize,
    /// The columns, one after another.
    entries: Vec<Lanes>,
}

impl DenseInverse {
    /// By Gauss–Jordan elimination in place, on the columns of a matrix that is given by rows.
    pub fn new<E>(matrix: &[Sparse<E>], center: impl Fn(&E) -> (f64, f64)) -> Option<Self> {
        let (size, height) = (matrix.len(), matrix.len().div_ceil(LANES));
        work::charge((size as u64).saturating_pow(3));
        let (mut entries, mut scaled) = (vec![Lanes::default(); size * height], vec![Lanes::default(); height]);
        for (j, row) in matrix.iter().enumerate() {
            row.iter().for_each(|(k, x)| _ = replace(&mut entries[k * height..], j, center(x)));
        }
        let mut exchanges = Vec::with_capacity(size);
        for j in 0..size {
            let sizes = (j..size).map(|k| (k, get(&entries[k * height..], j))).map(|(k, z)| (k, z.0.abs() + z.1.abs()));
            let (best, largest) = sizes.reduce(|best, next| if next.1 > best.1 { next } else { best })?;
            (0..height).for_each(|i| entries.swap(j * height + i, best * height + i));
            exchanges.push(best);
            let (re, im) = replace(&mut entries[j * height..], j, (1.0, 0.0));
            let (re, im) = (re / largest, im / largest);
            let norm = Some((re * re + im * im) * largest).filter(|norm| norm.is_normal())?;
            scaled.fill(Lanes::default());
            add_multiple(&mut scaled, (re / norm, -im / norm), &entries[j * height..]);
            for column in entries.chunks_exact_mut(height) {
                let (re, im) = get(column, j);
                if re != 0.0 || im != 0.0 {
                    add_multiple(column, (-re, -im), &scaled);
                    // The identity had a zero here.
                    let (a, b) = get(&scaled, j);
                    replace(column, j, (im * b - re * a, -(re * b + im * a)));
                }
            }
            entries[j * height..][..height].copy_from_slice(&scaled);
        }
        for column in entries.chunks_exact_mut(height.max(1)) {
            for (j, &other) in exchanges.iter().enumerate().rev().filter(|(j, other)| j != *other) {
                let moved = replace(column, other, get(column, j));
                replace(column, j, moved);
            }
        }
        Some(Self { size, entries })
    }

    fn column(&self, j: usize) -> &[Lanes] {
        let height = self.size.div_ceil(LANES);
        &self.entries[j * height..][..height]
    }

    #[cfg(test)]
    pub fn entry(&self, i: usize, j: usize) -> (f64, f64) {
        get(self.column(j), i)
    }

    /// About R·`vector`.
    #[cfg(feature = "search")]
    pub fn times(&self, vector: impl Iterator<Item = (f64, f64)>) -> impl Iterator<Item = (f64, f64)> {
        let mut product = vec![Lanes::default(); self.size.div_ceil(LANES)];
        vector.enumerate().for_each(|(j, x)| add_multiple(&mut product, x, self.column(j)));
        (0..self.size).map(move |i| get(&product, i))
    }

    /// An upper bound on ‖R·A − I‖∞ for every A in these enclosures, which are given by rows.
    pub fn defect(&self, matrix: &[Sparse<Disc>]) -> Option<Magnitude> {
        let height = self.size.div_ceil(LANES);
        let mut start = vec![Lanes::default(); self.size * height];
        (0..self.size).for_each(|k| _ = replace(&mut start[k * height..], k, (-1.0, 0.0)));
        self.norm((start, 1.0), matrix.iter().map(|row| row.iter().copied()))
    }

    /// An upper bound on ‖R·v‖∞ for every v in these enclosures.
    pub fn image(&self, vector: &[Disc]) -> Option<Magnitude> {
        self.norm((vec![Lanes::default(); self.size.div_ceil(LANES)], 0.0), vector.iter().map(|x| [(0, *x)]))
    }

    /// An upper bound on ‖S + R·A‖∞, for S given by its columns and its norm.
    fn norm(
        &self,
        (mut sum, start): (Vec<Lanes>, f64),
        rows: impl Iterator<Item = impl IntoIterator<Item = (usize, Disc)>>,
    ) -> Option<Magnitude> {
        let (height, gamma) = (self.size.div_ceil(LANES), (self.size + 4) as f64 * UNIT_ROUNDOFF);
        let mut bounds = vec![[gamma * start + TINY; LANES]; height];
        for (j, row) in rows.enumerate() {
            let mut weight = 0.0;
            for (k, x) in row {
                add_multiple(&mut sum[k * height..], x.center(), self.column(j));
                weight += x.radius() + gamma * x.size();
            }
            add_sizes(&mut bounds, weight, self.column(j));
        }
        sum.chunks_exact(height.max(1)).for_each(|column| add_sizes(&mut bounds, 1.0, column));
        let mut bounds = bounds.into_iter().flatten();
        let largest = bounds.try_fold(Magnitude::ZERO, |largest, x| Some(largest.max(Magnitude::from_f64(x)?)))?;
        // Each bound is a sum of positive terms that has gone through at most 3n + 12 roundings.
        Some(largest.mul_up(Magnitude::from_f64(1.0 + 8.0 * gamma)?))
    }
}
