//! The system near a simple root, as Newton's method sees it.

use crate::kernel::algebra::{Column, Elimination};
use crate::kernel::number::Ring;
use crate::kernel::system::Program;
use crate::search::numeric::floats::Approximate;
use crate::search::{Task, phase};

/// A factored Jacobian.
pub struct Linearization<R: Approximate> {
    ring: R,
    elimination: Elimination<R::Element>,
}

impl<R: Approximate> Linearization<R> {
    /// The Jacobian at `point`, and the equations' values there.
    pub fn new(program: &Program<R>, point: &[R::Element]) -> Option<(Self, Vec<R::Element>)> {
        let (ring, values) = (*program.ring, program.node_values(point)?);
        let mut columns: Vec<_> = point.iter().map(|_| Vec::with_capacity(point.len().min(16))).collect();
        let mut shifts = Vec::with_capacity(point.len());
        for (j, row) in program.jacobian(&values)?.into_iter().enumerate() {
            shifts.push(-row.iter().filter_map(|(_, x)| ring.magnitude(x).exponent()).max().unwrap_or(0));
            row.into_iter().for_each(|(k, x)| columns[k].push((j, x)));
        }
        let size = |j: usize, x: &R::Element| ring.magnitude(x).shifted(shifts[j]);
        Some((Self { ring, elimination: Elimination::factor(&ring, columns, size)? }, program.outputs(&values)))
    }

    pub fn solve(&mut self, values: Vec<R::Element>) -> Vec<R::Element> {
        let mut solution = vec![self.ring.zero(); values.len()];
        let mut column = Column::new(values.into_iter().enumerate().collect());
        self.elimination.solve(&self.ring, &mut column).into_iter().for_each(|(k, x)| solution[k] = x);
        solution
    }
}

/// log₂ of the error with which the ring holds `point`.
pub fn rounding<R: Approximate>(ring: &R, point: &[R::Element]) -> f64 {
    ring.norm(point).max(-f64::from(ring.precision())) - f64::from(ring.precision())
}

pub fn difference<R: Ring>(ring: &R, a: &[R::Element], b: &[R::Element]) -> Vec<R::Element> {
    a.iter().zip(b).map(|(x, y)| ring.sub(x, y)).collect()
}

/// Whether the start stands for `root`: it is within reach, and the system is still nearly linear at
/// several times its distance, so that no other zero is about as close. `step` gives the step of
/// Newton's method at a point, with the Jacobian at the root.
pub fn is_meant<R: Approximate>(
    ring: &R,
    task: &Task,
    [start, root]: [&[R::Element]; 2],
    error: f64,
    mut step: impl FnMut(&[R::Element]) -> Option<Vec<R::Element>>,
) -> bool {
    let moved = ring.norm(&difference(ring, root, start));
    let radius = moved.max(error + 3.0) + 2.0;
    let length = ring.of_size(radius);
    let mut offset: Vec<_> = (0..root.len()).map(|k| ring.mul(&length, &ring.double(phase(k)))).collect();
    // An ill-conditioned system bends in most directions, but a second zero can lie only along
    // the one into which it bends.
    for _ in 0..3 {
        let Some(back) = step(&difference(ring, root, &offset)).filter(|_| moved <= task.reach()) else { break };
        let bend: Vec<_> = back.iter().zip(&offset).map(|(x, y)| ring.add(x, y)).collect();
        let size = ring.norm(&bend);
        if size < radius - 1.5 || size == f64::INFINITY {
            return size < radius;
        }
        let factor = ring.of_size(radius - size);
        offset = bend.iter().map(|x| ring.mul(x, &factor)).collect();
    }
    false
}
