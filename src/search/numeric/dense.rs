//! Small dense linear systems, in doubles or at any precision.

use crate::kernel::work;
use crate::search::numeric::floats::{Approximate, Doubles, Floats};

pub type Vector<R> = Vec<<R as crate::kernel::number::Ring>::Element>;

/// Rounded numbers whose sizes can be compared without a logarithm for each.
pub trait Comparable: Approximate<Element: Send + Sync> + Sync {
    /// Something that grows with the modulus, and is infinite for what is not finite.
    fn rank(&self, a: &Self::Element) -> f64 {
        self.size(a)
    }

    /// The place of an entry of about the greatest modulus.
    fn largest<'a>(&self, entries: impl IntoIterator<Item = &'a Self::Element>) -> usize
    where
        Self::Element: 'a,
    {
        let ranks = entries.into_iter().map(|a| self.rank(a)).enumerate();
        ranks.fold((0, f64::NEG_INFINITY), |best, next| if next.1 > best.1 { next } else { best }).0
    }

    /// log₂ of the maximum norm, to within a factor of √2.
    fn length(&self, vector: &[Self::Element]) -> f64 {
        self.size(&vector[self.largest(vector)])
    }
}

impl Comparable for Floats {}

impl Comparable for Doubles {
    #[inline]
    fn rank(&self, a: &Self::Element) -> f64 {
        let sum = a.l1_norm();
        if sum.is_nan() { f64::INFINITY } else { sum }
    }
}

/// `sum += factor · vector`.
#[inline]
pub fn add_multiple<R: Approximate>(ring: &R, sum: &mut [R::Element], factor: &R::Element, vector: &[R::Element]) {
    if !ring.is_zero(factor) {
        sum.iter_mut().zip(vector).for_each(|(target, x)| ring.add_product(target, factor, x));
    }
}

#[inline]
pub fn dot<R: Approximate>(ring: &R, a: &[R::Element], b: &[R::Element]) -> R::Element {
    let mut sum = ring.zero();
    a.iter().zip(b).for_each(|(x, y)| ring.add_product(&mut sum, x, y));
    sum
}

/// Solves A·x = b for each b, by elimination with pivoting. `rows` holds the n rows of [A | b …] one
/// after another, and is left with the solutions in place of the b. None if A is singular.
pub fn solve<R: Comparable>(ring: &R, rows: &mut [R::Element], n: usize) -> Option<()> {
    let width = rows.len() / n;
    work::charge((n * n * width) as u64);
    for k in 0..n {
        let best = k + ring.largest(rows[k * width + k..].iter().step_by(width));
        let (done, rest) = rows.split_at_mut((k + 1) * width);
        let pivot = &mut done[k * width + k..];
        if best != k {
            pivot.swap_with_slice(&mut rest[(best - k - 1) * width + k..][..width - k]);
        }
        let inverse = ring.inverse(&pivot[0])?;
        pivot[1..].iter_mut().for_each(|x| *x = ring.mul(x, &inverse));
        for row in rest.chunks_exact_mut(width) {
            let factor = ring.neg(&row[k]);
            add_multiple(ring, &mut row[k + 1..], &factor, &pivot[1..]);
        }
    }
    for k in (1..n).rev() {
        let (above, solved) = rows.split_at_mut(k * width);
        for row in above.chunks_exact_mut(width) {
            let factor = ring.neg(&row[k]);
            add_multiple(ring, &mut row[n..], &factor, &solved[n..width]);
        }
    }
    Some(())
}
