//! The simple zeros of a cluster, refined and put in boxes.

use rug::Complex;

use super::frame::{factor, linearize};
use super::locate::{Algebra, Cluster};
use super::rounding::{log2, round_point, short};
use crate::kernel::algebra::Column;
use crate::kernel::certificate::division::SimpleZero;
use crate::kernel::certificate::{Decimal, Krawczyk};
use crate::kernel::check::Ledger;
use crate::kernel::check::krawczyk::require_simple_zero;
use crate::kernel::number::{Direction, Embedding, Gaussian, Ring};
use crate::kernel::system::{Program, System};
use crate::search::numeric::floats::{Approximate, Floats};

/// Newton's method on f − `offset`, until a step is below 2^tolerance.
pub fn newton(
    system: &System,
    floats: Floats,
    offset: &[Gaussian],
    start: &[Complex],
    tolerance: f64,
) -> Option<Vec<Complex>> {
    let (program, mut point): (_, Vec<_>) =
        (Program::new(system, &floats), start.iter().map(|z| floats.import(z)).collect());
    let bound = floats.norm(start).max(0.0) + 8.0;
    for _ in 0..50 {
        let (columns, mut values) = linearize(&program, &point)?;
        values.iter_mut().zip(offset).for_each(|(value, constant)| *value -= floats.number(constant));
        let mut column = Column::new(values.into_iter().enumerate().collect());
        let step = factor(floats, columns, |_| 0.0)?.solve(&floats, &mut column);
        step.iter().for_each(|(k, change)| point[*k] -= change);
        match floats.norm(step.iter().map(|entry| &entry.1)) {
            size if size < tolerance => return Some(point),
            size if size > bound => return None,
            _ => {}
        }
    }
    None
}

pub fn distance(floats: Floats, a: &[Complex], b: &[Complex]) -> f64 {
    a.iter().zip(b).map(|(x, y)| floats.size(&floats.sub(x, y))).fold(f64::NEG_INFINITY, f64::max)
}

/// Distinct points at which Newton's method for f − `offset` has converged.
#[derive(Debug)]
pub struct SimpleZeros {
    pub floats: Floats,
    pub offset: Vec<Gaussian>,
    pub points: Vec<Vec<Complex>>,
    /// log₂ of the least distance between two of them.
    separation: f64,
    /// log₂ of their error.
    accuracy: f64,
}

impl SimpleZeros {
    /// As many zeros as the algebra's dimension, or none.
    pub fn new(system: &System, cluster: &Cluster, algebra: &Algebra, offset: Vec<Gaussian>) -> Option<Self> {
        let frame = &cluster.frame;
        let accuracy = frame.accuracy().min(cluster.floor) - 32.0;
        let floats = Floats { precision: 2 * (frame.scale - accuracy) as u32 };
        let (mut points, mut separation): (Vec<Vec<Complex>>, _) = (Vec::new(), f64::INFINITY);
        for values in algebra.zeros()? {
            let point = newton(system, floats, &offset, &frame.lift(&values), accuracy)?;
            separation = points.iter().map(|other| distance(floats, &point, other)).fold(separation, f64::min);
            (separation > accuracy + 32.0).then_some(())?;
            points.push(point);
        }
        // The order is that of the coordinates, which does not depend on how they were found.
        points.sort_by_cached_key(|point| round_point(point, separation.min(0.0) - 8.0));
        Some(Self { floats, offset, points, separation, accuracy })
    }

    pub fn mean(&self) -> Vec<Complex> {
        let sum = |k: usize| self.points.iter().fold(self.floats.zero(), |sum, point| sum + &point[k]);
        (0..self.points[0].len()).map(|k| sum(k) / self.points.len() as u32).collect()
    }

    /// A box around each, of radius at most about 2^largest, that passes Krawczyk's test with room to spare.
    pub fn boxes(&self, system: &System, largest: f64) -> Option<Vec<SimpleZero>> {
        let enclose = |point: &Vec<Complex>| {
            let (scale, first) = (self.floats.norm(point).max(0.0), largest.min(self.separation - 16.0));
            let sizes = (0..12).map(|k| first - f64::from((8 << k) - 8));
            let sizes = sizes.take_while(|size| *size > self.accuracy).chain([self.accuracy]);
            sizes.into_iter().find_map(|size| {
                let radius = Decimal::rounded(&short(size).0, 1, Direction::Down);
                let wider = Krawczyk { radius: short(size + 2.0), precision: 2 * (scale - size) as u32 + 64 };
                let center = round_point(point, log2(&wider.radius) - 8.0);
                require_simple_zero(system, &self.offset, &center, &wider, &mut Ledger::default()).ok()?;
                Some(SimpleZero { center, radius, precision: wider.precision + 16 })
            })
        };
        self.points.iter().map(enclose).collect()
    }
}
