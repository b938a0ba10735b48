//! Units for the variables, since a user's own may differ by many orders of magnitude.

use num_complex::Complex64;

use crate::kernel::number::Ring;
use crate::kernel::system::Program;
use crate::search::numeric::floats::{Approximate, Doubles};
use crate::search::phase;

/// log₂ of the unit of each variable. The largest unit is 1.
pub type Metric = Vec<f64>;

/// log₂ of the maximum norm of `a − b`, in these units.
pub fn distance<R: Approximate>(ring: &R, metric: &[f64], a: &[R::Element], b: &[R::Element]) -> f64 {
    a.iter()
        .zip(b)
        .zip(metric)
        .map(|((x, y), unit)| ring.size(&ring.sub(x, y)) - unit)
        .fold(f64::NEG_INFINITY, f64::max)
}

/// log₂ of the distance, in these units, below which the ring cannot tell points near `point` apart.
pub fn resolution<R: Approximate>(ring: &R, metric: &[f64], point: &[R::Element]) -> f64 {
    point.iter().zip(metric).map(|(x, unit)| ring.size(x) - unit).fold(0.0, f64::max) - f64::from(ring.precision())
}

fn normalized(mut metric: Metric) -> Metric {
    let largest = metric.iter().copied().filter(|unit| unit.is_finite()).fold(f64::NEG_INFINITY, f64::max);
    metric.iter_mut().for_each(|unit| *unit = if unit.is_finite() { *unit - largest } else { 0.0 });
    metric
}

/// Units in which the rows and columns of the Jacobian, away from the root, have like sizes.
fn balanced(program: &Program<Doubles>, start: &[Complex64], mut metric: Metric) -> Option<Metric> {
    let moved: Vec<_> = start.iter().enumerate().map(|(k, x)| x * (1.0 + phase(k) / 2.0)).collect();
    let rows = program.jacobian(&program.node_values(&moved)?)?;
    for _ in 0..4 {
        let mut largest = vec![f64::NEG_INFINITY; metric.len()];
        for row in &rows {
            let sizes =
                row.iter().filter(|(_, x)| !Doubles.is_zero(x)).map(|(k, x)| (*k, Doubles.size(x) + metric[*k]));
            let top = sizes.clone().map(|(_, size)| size).fold(f64::NEG_INFINITY, f64::max);
            sizes.for_each(|(k, size)| largest[k] = largest[k].max(size - top));
        }
        metric.iter_mut().zip(largest).filter(|(_, size)| size.is_finite()).for_each(|(unit, size)| *unit -= size);
    }
    Some(normalized(metric))
}

/// How far apart two choices of units are, as log₂ of a ratio.
fn disparity(a: &[f64], b: &[f64]) -> f64 {
    let differences = a.iter().zip(b).map(|(x, y)| x - y);
    differences.clone().fold(f64::NEG_INFINITY, f64::max) - differences.fold(f64::INFINITY, f64::min)
}

/// The units that are worth trying, the user's own first, and then
/// two that follow any rescaling of the variables.
pub fn metric_choices(program: &Program<Doubles>, start: &[Complex64]) -> Vec<Metric> {
    let given = vec![0.0; start.len()];
    let relative = normalized(start.iter().map(|x| Doubles.size(x)).collect());
    let balanced = balanced(program, start, relative.clone()).unwrap_or_else(|| relative.clone());
    let mut metrics: Vec<Metric> = Vec::new();
    for metric in [given, balanced, relative] {
        if metrics.iter().all(|other| disparity(other, &metric) > 2.0) {
            metrics.push(metric);
        }
    }
    metrics
}
