//! Least-squares steps toward the zeros, which need no knowledge of their structure.

use std::ops::RangeInclusive;

use rug::Complex;

use crate::kernel::number::Ring;
use crate::kernel::system::{Program, System};
use crate::kernel::work;
use crate::search::numeric::floats::{Approximate, Floats};
use crate::search::numeric::least_squares::least_squares;

/// log₂ of the weight of the row that keeps every step in the hyperplane.
const HYPERPLANE_WEIGHT: i32 = 30;
/// The bits of a step, besides those that the square of the condition number takes.
const STEP_BITS: f64 = 120.0;
/// How near to a whole number the multiplicity that two steps suggest must be.
const WHOLE: f64 = 0.1;
/// The multiplicities that are believed. Higher ones cannot be told from a standstill.
const MULTIPLICITIES: RangeInclusive<f64> = 2.0..=12.0;
/// log₂ of the share of a unit below which steps are regular enough to suggest a multiplicity.
const STEADY: f64 = -2.0;

/// Runs `job` within this much work, unless that would not pay for the dozen steps that show anything.
pub fn if_affordable<T>(system: &System, units: u64, job: impl FnOnce() -> T) -> Option<T> {
    /// The work of a dozen steps, over the cube of the number of variables.
    const CUBIC_WORK: u64 = 2000;
    ((system.variables().len() as u64).pow(3) * CUBIC_WORK <= units).then(|| work::within(units, job))?
}

/// What one step found, each as log₂.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    /// The largest equation before the step, against its change over one unit at the start.
    pub residual: f64,
    /// The length of the step, in the maximum norm.
    pub length: f64,
}

/// A point that is moved toward the zeros.
#[derive(Debug)]
pub struct Descent<'a> {
    program: &'a Program<'a, Floats>,
    pub point: Vec<Complex>,
    /// log₂ of the unit of each variable.
    units: Vec<f64>,
    /// If there is one, every step is orthogonal to it.
    normal: Option<Vec<Complex>>,
    /// log₂ of the weight of each equation. They are set by the first step.
    weights: Vec<i32>,
    /// log₂ of the lengths, in units, of the last two damped steps since one was extrapolated.
    previous: [Option<f64>; 2],
}

impl<'a> Descent<'a> {
    pub fn new(program: &'a Program<'a, Floats>, point: Vec<Complex>, units: Vec<f64>) -> Self {
        Self { program, point, units, normal: None, weights: Vec::new(), previous: [None; 2] }
    }

    /// The same, within the hyperplane through the point that has this normal.
    pub fn in_hyperplane(self, normal: Vec<Complex>) -> Self {
        Self { normal: Some(normal), ..self }
    }

    /// A step of Newton's method, which no choice of units changes.
    pub fn newton_step(&mut self) -> Option<Step> {
        let (residual, change) = self.solve(f64::NEG_INFINITY)?;
        Some(Step { residual, length: self.advance(&change, 1.0) })
    }

    /// A step of Levenberg and Marquardt's method, which also converges to zeros that are not isolated.
    pub fn damped_step(&mut self) -> Option<Step> {
        let (residual, change) = self.solve(-1.0)?;
        // At zeros of multiplicity m each step covers 1/m of the way, so m steps are taken at once.
        // In a curved valley, every other step only returns to the floor.
        let length = self.program.ring.norm(&change);
        let suggested = self.previous.iter().flatten().map(|earlier| 1.0 / (1.0 - (length - earlier).exp2()));
        let multiplicity = suggested
            .filter(|m| length < STEADY && (m - m.round()).abs() < WHOLE)
            .map(f64::round)
            .find(|m| MULTIPLICITIES.contains(m));
        self.previous = if multiplicity.is_some() { [None; 2] } else { [Some(length), self.previous[0]] };
        Some(Step { residual, length: self.advance(&change, multiplicity.unwrap_or(1.0)) })
    }

    /// Moves by a multiple of `change`, which is in units. Returns log₂ of the distance.
    fn advance(&mut self, change: &[Complex], multiple: f64) -> f64 {
        let (ring, mut length) = (self.program.ring, f64::NEG_INFINITY);
        for ((x, change), unit) in self.point.iter_mut().zip(change).zip(&self.units) {
            let change = ring.mul(&ring.mul(change, &ring.of_size(*unit)), &ring.double(multiple.into()));
            ring.add_assign(x, &change);
            length = length.max(ring.size(&change));
        }
        length
    }

    /// The residual, and the next step in units, with 2^`damping` times the residual as its damping.
    fn solve(&mut self, damping: f64) -> Option<(f64, Vec<Complex>)> {
        let (program, ring) = (self.program, self.program.ring);
        let values = program.node_values(&self.point)?;
        let mut rows = program.jacobian(&values)?;
        let units: Vec<_> = self.units.iter().map(|unit| ring.of_size(*unit)).collect();
        rows.iter_mut().flatten().for_each(|(k, slope)| *slope = ring.mul(slope, &units[*k]));
        if self.weights.is_empty() {
            let size = |row: &Vec<(usize, Complex)>| ring.norm(row.iter().map(|(_, slope)| slope));
            self.weights = rows.iter().map(|row| -size(row).clamp(-1e6, 1e6) as i32).collect();
        }
        let outputs = program.outputs(&values);
        let mut residuals: Vec<_> = outputs.iter().zip(&self.weights).map(|(x, w)| ring.shifted(x, *w)).collect();
        let residual = Some(ring.norm(&residuals)).filter(|size| *size < f64::INFINITY)?;
        let mut columns = vec![vec![ring.zero(); rows.len()]; self.point.len()];
        for (j, row) in rows.iter().enumerate() {
            row.iter().for_each(|(k, slope)| columns[*k][j] = ring.shifted(slope, self.weights[j]));
        }
        if let Some(normal) = &self.normal {
            columns.iter_mut().zip(normal).for_each(|(column, x)| column.push(ring.shifted(x, HYPERPLANE_WEIGHT)));
            residuals.push(ring.zero());
        }
        // The damping bounds the condition number, so steps far from the zeros need few bits.
        let enough = STEP_BITS - 2.0 * (residual + damping).min(0.0);
        let floats = Floats { precision: enough.min(f64::from(ring.precision)) as u32 };
        Some((residual, least_squares(&floats, columns, &residuals, residual + damping).step))
    }
}
