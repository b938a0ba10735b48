//! Eigenvalues and eigenvectors at any precision, which no crate that we use offers.

use crate::kernel::number::Function;
use crate::kernel::work;
use crate::search::numeric::dense::{self, Comparable, Vector};
use crate::search::phase;

/// Sweeps of the QR algorithm after which one eigenvalue is taken as it is.
const SWEEPS: usize = 60;

/// A matrix that is zero below its subdiagonal, and linear forms on the vectors on which it acts.
pub struct Hessenberg<R: Comparable> {
    ring: R,
    /// The rows of the matrix, and then the forms.
    rows: Vec<Vector<R>>,
    size: usize,
}

impl<R: Comparable> Hessenberg<R> {
    /// Changes the basis. `rows` are those of a square matrix, and then the forms.
    pub fn new(ring: R, rows: Vec<Vector<R>>) -> Self {
        let mut matrix = Self { ring, size: rows[0].len(), rows };
        while (0..matrix.size).filter(|&k| matrix.balance(k)).count() > 0 {}
        (1..matrix.size).for_each(|k| matrix.clear_below(k));
        matrix
    }

    /// Scales a basis vector so that its row and column are about equally large. Says whether it did.
    fn balance(&mut self, k: usize) -> bool {
        let (ring, others) = (self.ring, || (0..self.size).filter(|&i| i != k));
        work::charge(10 * self.size as u64);
        let largest =
            |entries: Vec<&R::Element>| entries.get(ring.largest(entries.iter().copied())).map(|x| ring.size(x));
        let row = largest(others().map(|i| &self.rows[k][i]).collect());
        let column = largest(others().map(|i| &self.rows[i][k]).collect());
        let gap = row.zip(column).map(|(row, column)| row - column).filter(|gap| gap.is_finite() && gap.abs() > 3.0);
        let Some(shift) = gap.map(|gap| (gap / 2.0) as i32) else { return false };
        self.rows[k].iter_mut().for_each(|x| *x = ring.shifted(x, -shift));
        self.rows.iter_mut().for_each(|row| row[k] = ring.shifted(&row[k], shift));
        true
    }

    /// Clears column k − 1 below row k, by elimination with pivoting.
    fn clear_below(&mut self, k: usize) {
        let (ring, n) = (self.ring, self.size);
        work::charge((4 * n * (n - k)) as u64);
        let best = k + ring.largest(self.rows[k..n].iter().map(|row| &row[k - 1]));
        self.rows.swap(k, best);
        self.rows.iter_mut().for_each(|row| row.swap(k, best));
        let Some(inverse) = ring.inverse(&self.rows[k][k - 1]) else { return };
        let (upper, lower) = self.rows[..n].split_at_mut(k + 1);
        let clear = |row: &mut Vector<R>| {
            let factor = ring.mul(&std::mem::replace(&mut row[k - 1], ring.zero()), &inverse);
            dense::add_multiple(&ring, &mut row[k..], &ring.neg(&factor), &upper[k][k..]);
            factor
        };
        let factors: Vec<_> = lower.iter_mut().map(clear).collect();
        for row in &mut self.rows {
            let sum = dense::dot(&ring, &row[k + 1..], &factors);
            ring.add_assign(&mut row[k], &sum);
        }
    }

    /// By the QR algorithm with Wilkinson's shifts.
    pub fn eigenvalues(&self) -> Vector<R> {
        let (ring, mut h) = (self.ring, self.rows[..self.size].to_vec());
        let bits = f64::from(ring.precision());
        for last in (1..self.size).rev() {
            for sweep in 1..=SWEEPS + ring.precision() as usize / 4 {
                let is_split =
                    |k: usize| ring.size(&h[k][k - 1]) <= ring.norm([&h[k][k], &h[k - 1][k - 1]]) - bits + 1.0;
                let first = (1..=last).rev().find(|&k| is_split(k)).unwrap_or(0);
                if first == last {
                    break;
                }
                // Now and then another shift breaks a cycle.
                let odd = || ring.add(&h[last][last], &ring.mul(&h[last][last - 1], &ring.double(phase(sweep))));
                let shift = (sweep % 10 != 0).then(|| wilkinson_shift(&ring, &h, last)).flatten().unwrap_or_else(odd);
                qr_step(&ring, &mut h[first..=last], first, &shift);
            }
        }
        (0..self.size).map(|k| h[k][k].clone()).collect()
    }

    /// The forms on the solution y of (H − shift)·y = b, for a b in general position. Near an
    /// eigenvalue, y is its eigenvector; near a multiple one, that of its longest Jordan chain.
    pub fn forms_near(&self, shift: &R::Element) -> Vector<R> {
        let (ring, n) = (self.ring, self.size);
        work::charge((3 * n * n) as u64);
        let shifted = |k: usize| {
            let mut row = self.rows[k][k.saturating_sub(1)..].to_vec();
            ring.add_assign(&mut row[k.min(1)], &ring.neg(shift));
            row.push(ring.double(phase(k)));
            row
        };
        let tiny = ring.of_size(ring.size(shift).max(0.0) - f64::from(ring.precision()));
        let invert = |pivot: &R::Element| ring.inverse(pivot).or_else(|| ring.inverse(&tiny)).unwrap_or(ring.one());
        // Row k of the triangular factor starts at its diagonal, and ends with its entry of b.
        let (mut triangle, mut current) = (Vec::new(), shifted(0));
        for k in 1..n {
            let mut next = shifted(k);
            if ring.rank(&next[0]) > ring.rank(&current[0]) {
                std::mem::swap(&mut next, &mut current);
            }
            let factor = ring.neg(&ring.mul(&next.remove(0), &invert(&current[0])));
            dense::add_multiple(&ring, &mut next, &factor, &current[1..]);
            triangle.push(std::mem::replace(&mut current, next));
        }
        triangle.push(current);
        let mut solution = vec![ring.zero(); n];
        for (k, row) in triangle.iter().enumerate().rev() {
            let rest = ring.sub(&row[n - k], &dense::dot(&ring, &row[1..], &solution[k + 1..]));
            solution[k] = ring.mul(&rest, &invert(&row[0]));
        }
        self.rows[n..].iter().map(|form| dense::dot(&ring, form, &solution)).collect()
    }
}

/// The eigenvalue of the 2×2 block that ends at `last` which is nearer to its last entry.
fn wilkinson_shift<R: Comparable>(ring: &R, h: &[Vector<R>], last: usize) -> Option<R::Element> {
    let half = ring.shifted(&ring.sub(&h[last - 1][last - 1], &h[last][last]), -1);
    let product = ring.mul(&h[last - 1][last], &h[last][last - 1]);
    let root = ring.call(Function::Sqrt, &ring.add(&ring.mul(&half, &half), &product))?;
    let sums = [ring.add(&half, &root), ring.sub(&half, &root)];
    Some(ring.sub(&h[last][last], &ring.mul(&product, &ring.inverse(&sums[ring.largest(&sums)])?)))
}

/// The unit vector (c, s) in the direction of (a, b).
fn rotation<R: Comparable>(ring: &R, pair: [&R::Element; 2]) -> Option<[R::Element; 2]> {
    let size = Some(ring.size(pair[ring.largest(pair)])).filter(|size| size.is_finite())?;
    let pair = pair.map(|x| ring.shifted(x, -size as i32));
    let square = dense::dot(ring, &pair, &pair.each_ref().map(|x| ring.conjugate(x)));
    let scale = ring.inverse(&ring.call(Function::Sqrt, &square)?)?;
    Some(pair.map(|x| ring.mul(&x, &scale)))
}

/// Replaces the block H of these rows, from column `first` on, by R·Q + shift, where Q·R = H − shift.
fn qr_step<R: Comparable>(ring: &R, rows: &mut [Vector<R>], first: usize, shift: &R::Element) {
    let n = rows.len();
    work::charge((6 * n * n) as u64);
    let mut rows: Vec<_> = rows.iter_mut().map(|row| &mut row[first..first + n]).collect();
    let turn = |[p, q, r, s]: &[R::Element; 4], x: &mut R::Element, y: &mut R::Element| {
        let (mut u, mut v) = (ring.mul(p, x), ring.mul(r, x));
        ring.add_product(&mut u, q, y);
        ring.add_product(&mut v, s, y);
        (*x, *y) = (u, v);
    };
    (0..n).for_each(|k| ring.add_assign(&mut rows[k][k], &ring.neg(shift)));
    let mut inverses = Vec::new();
    for k in 0..n - 1 {
        let (upper, lower) = rows.split_at_mut(k + 1);
        let [c, s] = rotation(ring, [&upper[k][k], &lower[0][k]]).unwrap_or([ring.one(), ring.zero()]);
        let left = [ring.conjugate(&c), ring.conjugate(&s), ring.neg(&s), c];
        upper[k][k..].iter_mut().zip(&mut lower[0][k..]).for_each(|(x, y)| turn(&left, x, y));
        lower[0][k] = ring.zero();
        inverses.push(left.each_ref().map(|x| ring.conjugate(x)));
    }
    for (k, right) in inverses.iter().enumerate() {
        for row in &mut rows[..k + 2] {
            let (before, after) = row.split_at_mut(k + 1);
            turn(right, &mut before[k], &mut after[0]);
        }
    }
    (0..n).for_each(|k| ring.add_assign(&mut rows[k][k], shift));
}
