//! An approximate inverse of a matrix of enclosures, with a proved bound on its defect.

use super::{Column, Elimination};
use crate::kernel::number::{Accumulator, Enclosing, Magnitude, Ring, Sparse};

/// Plain floating-point arithmetic, made of a ring of enclosures by forgetting the radii.
struct Midpoints<'a, R>(&'a R);

impl<R: Enclosing> Ring for Midpoints<'_, R> {
    type Element = R::Element;

    fn zero(&self) -> R::Element {
        self.0.zero()
    }

    fn one(&self) -> R::Element {
        self.0.one()
    }

    fn is_zero(&self, a: &R::Element) -> bool {
        self.0.is_zero(a)
    }

    fn add_assign(&self, sum: &mut R::Element, a: &R::Element) {
        *sum = self.0.midpoint(&self.0.add(sum, a));
    }

    fn neg(&self, a: &R::Element) -> R::Element {
        self.0.neg(a)
    }

    fn mul(&self, a: &R::Element, b: &R::Element) -> R::Element {
        self.0.midpoint(&self.0.mul(a, b))
    }

    #[inline]
    fn add_product(&self, sum: &mut R::Element, a: &R::Element, b: &R::Element) {
        self.add_assign(sum, &self.mul(a, b));
    }

    fn inverse(&self, a: &R::Element) -> Option<R::Element> {
        Some(self.0.midpoint(&self.0.inverse(a)?))
    }
}

/// An approximate inverse R of a square matrix A.
#[derive(Debug)]
pub struct Inverse<E> {
    /// The rows of R, whose entries have radius zero. Nothing is promised of them.
    pub rows: Vec<Sparse<E>>,
    /// For each row of I − R·A, a bound on its norm that holds for every A in the enclosures.
    pub defects: Vec<Magnitude>,
}

impl<E: Clone> Inverse<E> {
    /// `matrix` is given by rows. The norm is the one that `add` builds from the entries' moduli:
    /// [`Magnitude::add_up`] for their sum, and [`Magnitude::hypot_up`] for the Euclidean one.
    pub fn new<R: Enclosing<Element = E>>(
        ring: &R,
        matrix: &[Sparse<E>],
        add: impl Fn(Magnitude, Magnitude) -> Magnitude,
    ) -> Option<Self> {
        let floats = Midpoints(ring);
        let centers = matrix.iter().map(|row| row.iter().map(|(k, x)| (*k, ring.midpoint(x))).collect());
        let mut transpose = Elimination::factor(&floats, centers, |_, x| ring.upper(x).unwrap_or(Magnitude::ZERO))?;
        let (mut rows, mut defects, mut sum) = (Vec::new(), Vec::new(), Accumulator::default());
        for i in 0..matrix.len() {
            let row = transpose.solve(&floats, &mut Column::new(vec![(i, ring.one())]));
            sum.add(ring, i, ring.neg(&ring.one()));
            row.iter().for_each(|(j, factor)| sum.add_multiple(ring, factor, &matrix[*j]));
            defects
                .push(sum.take(ring).iter().try_fold(Magnitude::ZERO, |norm, (_, x)| Some(add(norm, ring.upper(x)?)))?);
            rows.push(row);
        }
        Some(Self { rows, defects })
    }
}

/// Whether every square matrix in these enclosures is shown to be invertible, by ‖I − R·A‖∞ < 1.
pub fn is_invertible<R: Enclosing>(ring: &R, matrix: &[Sparse<R::Element>]) -> bool {
    Inverse::new(ring, matrix, Magnitude::add_up)
        .is_some_and(|inverse| inverse.defects.iter().all(|x| *x < Magnitude::ONE))
}
