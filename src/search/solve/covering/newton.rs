//! Newton's method in doubles on the real line, and the rows that show a box to hold one zero at most.

use nalgebra::{DMatrix, DVector};

use super::grid::on_grid;
use crate::kernel::check::covering::{Lines, Range, Ranges, Tape};
use crate::kernel::work;

/// What a `unique` step holds, besides its result.
#[derive(Clone, Debug)]
pub struct Dominance {
    pub rows: Vec<Vec<f64>>,
    pub scales: Vec<f64>,
}

#[derive(Debug)]
pub struct Newton<'a> {
    ranges: Ranges<'a>,
    lines: Lines<'a>,
}

/// A left inverse of the matrix; where it has none, that of a slightly damped one.
fn left_inverse(matrix: &DMatrix<f64>) -> Option<DMatrix<f64>> {
    const DAMPING: f64 = 1e-11;

    let is_finite = |inverse: &DMatrix<f64>| inverse.iter().all(|x| x.is_finite());
    let (rows, columns) = matrix.shape();
    work::charge((rows * columns * columns) as u64);
    let sizes: Vec<_> = matrix.row_iter().map(|row| row.amax()).map(|x| if x > 0.0 { x } else { 1.0 }).collect();
    let scaled = DMatrix::from_fn(rows, columns, |j, k| matrix[(j, k)] / sizes[j]);
    let damped = || {
        let entry = |j, k| if j < rows { scaled[(j, k)] } else { DAMPING * f64::from(j - rows == k) };
        let (q, r) = DMatrix::from_fn(rows + columns, columns, entry).qr().unpack();
        r.solve_upper_triangular(&q.rows(0, rows).transpose())
    };
    let plain = (rows == columns).then(|| scaled.clone().lu().try_inverse()).flatten();
    let mut inverse = plain.filter(is_finite).or_else(damped)?;
    inverse.column_iter_mut().zip(&sizes).for_each(|(mut column, size)| column /= *size);
    Some(inverse).filter(is_finite)
}

impl<'a> Newton<'a> {
    pub fn new(tape: &'a Tape, slack: f64) -> Self {
        Self { ranges: Ranges::new(tape, slack), lines: Lines::new(tape) }
    }

    /// Whether every operation is defined on the whole box, with a bounded derivative.
    pub fn is_smooth(&mut self, sides: &[Range]) -> bool {
        self.lines.differentiate(&mut self.ranges, sides).is_some()
    }

    /// The middle of the Jacobian's enclosure on a box.
    fn jacobian(&mut self, sides: &[Range]) -> Option<DMatrix<f64>> {
        self.lines.differentiate(&mut self.ranges, sides)?;
        let tape = self.ranges.tape;
        let mut matrix = DMatrix::zeros(tape.equations().len(), tape.variables());
        let mut unit = vec![0.0; tape.equations().len()];
        for j in 0..unit.len() {
            unit[j] = 1.0;
            matrix.row_mut(j).iter_mut().zip(self.lines.weights(&unit)).for_each(|(x, w)| *x = w.approx_middle());
            unit[j] = 0.0;
        }
        Some(matrix).filter(|matrix| matrix.iter().all(|x| x.is_finite()))
    }

    /// Rows that prove the equations one to one on this box, if they are found.
    pub fn dominance(&mut self, sides: &[Range]) -> Option<Dominance> {
        /// Rounds of the power method that finds the scales.
        const ROUNDS: usize = 6;
        /// Of the diagonal, the share that the other entries may take: the rest is for rounding the rows.
        const DOMINANCE: f64 = 0.9;

        let jacobian = self.jacobian(sides)?;
        let inverse = left_inverse(&jacobian)?;
        let variables = inverse.nrows();
        let exact: Vec<Vec<f64>> = inverse.row_iter().map(|row| row.iter().copied().collect()).collect();
        let mut defect = DMatrix::zeros(variables, variables);
        for (i, row) in exact.iter().enumerate() {
            let weights = self.lines.weights(row);
            let diagonal = Some(weights[i].lower()).filter(|diagonal| *diagonal > 0.0)?;
            (0..variables).filter(|&k| k != i).for_each(|k| defect[(i, k)] = weights[k].size() / diagonal);
        }
        let widths = DVector::from_iterator(variables, sides[..variables].iter().map(|x| x.approx_width().max(1e-100)));
        let scales = (0..ROUNDS).fold(widths.clone(), |scales, _| &widths + 1.5 * &defect * scales);
        (&defect * &scales).iter().zip(&scales).all(|(others, own)| *others < DOMINANCE * own).then_some(())?;
        let scales: Vec<_> = scales.iter().map(|&x| on_grid(x, x / 64.0, f64::round)).collect();
        let sizes = jacobian.abs() * DVector::from_column_slice(&scales);
        [1e-2, 1e-5, 0.0].into_iter().find_map(|share| {
            let short = |(row, scale): (&Vec<f64>, &f64)| {
                row.iter()
                    .zip(&sizes)
                    .map(|(&x, size)| on_grid(x, (share * scale / size).min(1e100), f64::round))
                    .collect()
            };
            let rows: Vec<_> = exact.iter().zip(&scales).map(short).collect();
            self.lines.is_dominant(&rows, &scales).then(|| Dominance { rows, scales: scales.clone() })
        })
    }

    /// A point at which the equations vanish as far as doubles can tell, reached from the middle of
    /// `sides` in at most `steps` steps that stay in `limits`. Uncertain constants keep their middles.
    pub fn zero(&mut self, sides: &[Range], limits: &[Range], steps: usize) -> Option<Vec<f64>> {
        let tape = self.ranges.tape;
        let mut point: Vec<_> = sides.iter().map(|side| Range::point(side.approx_middle())).collect();
        for _ in 0..steps {
            let inverse = left_inverse(&self.jacobian(&point)?)?;
            let values = || tape.equations().iter().map(|&node| self.ranges.values()[node]);
            let step = inverse * DVector::from_iterator(tape.equations().len(), values().map(Range::approx_middle));
            // Where a coordinate of the zero is 0, the values keep their relative accuracy and never vanish.
            let is_tiny = |(change, limit): (&f64, &Range)| change.abs() <= 1e-13 * limit.approx_width().min(1.0);
            let vanishes = values().all(Range::has_zero);
            if vanishes || (step.iter().zip(limits).all(is_tiny) && self.is_nearly_zero(&point, limits)) {
                return Some(point[..tape.variables()].iter().map(|x| x.lower()).collect());
            }
            for ((x, change), limit) in point.iter_mut().zip(&step).zip(limits) {
                *x = Some(Range::point(x.lower() - change)).filter(|x| limit.contains(*x))?;
            }
        }
        None
    }

    /// Whether the equations can vanish very close to the point, on the scale of `limits`.
    fn is_nearly_zero(&mut self, point: &[Range], limits: &[Range]) -> bool {
        let around =
            |(x, limit): (&Range, &Range)| *x + Range::UNIT * Range::point(1e-11 * limit.approx_width().min(1.0));
        self.ranges.load(&point.iter().zip(limits).map(around).collect::<Vec<_>>());
        self.ranges.round().is_some()
    }
}
