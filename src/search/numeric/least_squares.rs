//! Damped linear least squares, at any precision.

use super::floats::Approximate;
use crate::kernel::work;

/// The step of a Gauss–Newton iteration.
#[derive(Clone, Debug)]
pub struct Fit<E> {
    pub step: Vec<E>,
    /// log₂ of an estimate of the matrix's least singular value, with the damping included.
    pub least: f64,
}

/// Minimizes ‖A·s + residual‖² + 4^`damping`·‖s‖², for A given by its columns, by modified
/// Gram–Schmidt. A column that depends on earlier ones to working precision gets no step.
pub fn least_squares<R: Approximate>(
    ring: &R,
    columns: Vec<Vec<R::Element>>,
    residual: &[R::Element],
    damping: f64,
) -> Fit<R::Element> {
    let (count, rows) = (columns.len(), residual.len());
    let mut vectors = columns;
    vectors.push(residual.to_vec());
    // Columns of size 1 keep the squares in range.
    let mut shifts = Vec::new();
    for (k, vector) in vectors.iter_mut().enumerate() {
        vector.extend((0..count).map(|i| if i == k { ring.of_size(damping) } else { ring.zero() }));
        let size = ring.norm(&*vector);
        let shift = if size.is_finite() { -size as i32 } else { 0 };
        vector.iter_mut().for_each(|x| *x = ring.shifted(x, shift));
        shifts.push(shift);
    }
    let mut upper = vec![vec![ring.zero(); count + 1]; count];
    let mut least = f64::INFINITY;
    for k in 0..count {
        let (done, later) = vectors.split_at_mut(k + 1);
        let pivot = &done[k][..=rows + k];
        work::charge(4 * (pivot.len() * later.len()) as u64);
        let conjugate: Vec<_> = pivot.iter().map(|x| ring.conjugate(x)).collect();
        let inner = |other: &[R::Element]| {
            conjugate.iter().zip(other).fold(ring.zero(), |mut sum, (x, y)| {
                ring.add_product(&mut sum, x, y);
                sum
            })
        };
        let square = inner(pivot);
        let size = ring.size(&square) / 2.0;
        least = least.min(size - f64::from(shifts[k]));
        let Some(scale) = ring.inverse(&ring.neg(&square)).filter(|_| size > 8.0 - f64::from(ring.precision())) else {
            continue;
        };
        for (vector, factor) in later.iter_mut().zip(&mut upper[k][k + 1..]) {
            *factor = ring.mul(&inner(vector), &scale);
            vector.iter_mut().zip(pivot).for_each(|(x, y)| ring.add_product(x, factor, y));
        }
    }
    let mut step = vec![ring.one(); count + 1];
    for k in (0..count).rev() {
        let mut sum = ring.zero();
        (k + 1..=count).for_each(|j| ring.add_product(&mut sum, &upper[k][j], &step[j]));
        step[k] = sum;
    }
    Fit { step: (0..count).map(|k| ring.shifted(&step[k], shifts[k] - shifts[count])).collect(), least }
}
