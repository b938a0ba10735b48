//! Follows one path of f + σ·g = 0 from large σ towards 0, where g_i = γ_i·(x_i^d_i − b_i).
//!
//! The time is τ = −log₂ σ. In it a path to a multiple zero, or to infinity, is a plain exponential,
//! so there is no end game: the path is followed until it has converged or the precision gives out.

use std::f64::consts::LN_2;

use num_complex::Complex64;

use crate::search::numeric::dense::{self, Comparable, Vector};
use crate::search::phase;
use crate::search::solve::complex::square::Evaluator;

/// The time at which the start system outweighs the other enough for Newton's method.
pub const START: f64 = -14.0;
/// The most corrections in one step, and steps on one path in one precision.
const CORRECTIONS: usize = 3;
const STEPS: usize = 2000;
/// log₂ of the most that a correction may be of the one before, and that the last may be of the stride.
const CONTRACTION: f64 = -2.0;
const ACCURACY: f64 = -9.0;
/// The most by which a step may be longer than the last. The prediction extrapolates from that one.
const GROWTH: f64 = 2.0;
/// Near a simple zero the speed halves in each unit of time. This much of that is worth a try of Newton's method.
const SIMPLE_DECAY: f64 = 0.9;
/// Slower decay than this, which would take a zero with a cycle of 50 paths, is no convergence.
const LEAST_DECAY: f64 = 0.02;
/// A path that grows when it is given up is diverging only beyond this log₂ of its size, and after this time.
const FAR: f64 = 4.0;
const LATE: f64 = 16.0;

/// How a path has ended.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum End {
    /// At a simple zero, with log₂ of the error.
    Simple(f64),
    /// On its way to a multiple zero or a cluster, with log₂ of the distance that is left.
    Converging(f64),
    Diverging,
    /// Nothing can be told at this precision.
    Lost,
}

/// A point of a path.
#[derive(Clone)]
struct Sample<R: Comparable> {
    time: f64,
    point: Vector<R>,
    velocity: Vector<R>,
}

#[derive(Clone)]
pub struct Tracker<'a, R: Comparable> {
    pub evaluator: Evaluator<'a, R>,
    /// For each equation, γ and b.
    start: Vec<[R::Element; 2]>,
    /// log₂ of the share of a stride that its first correction should be.
    pub caution: f64,
    /// log₂ of the size at which a path counts as diverging.
    pub horizon: f64,
}

/// The argument of b for an equation, in a homotopy with this seed.
fn angle(seed: usize, equation: usize) -> f64 {
    phase(seed << 20 | equation << 1).arg()
}

/// Zero number `path` of the start system.
pub fn start_point(degrees: &[u32], seed: usize, mut path: usize) -> Vec<Complex64> {
    let root = |(equation, &degree): (usize, &u32)| {
        let turns = path % degree as usize;
        path /= degree as usize;
        Complex64::cis((angle(seed, equation) + std::f64::consts::TAU * turns as f64) / f64::from(degree))
    };
    degrees.iter().enumerate().map(root).collect()
}

fn power<R: Comparable>(ring: &R, x: &R::Element, exponent: u32) -> R::Element {
    (0..u32::BITS - exponent.leading_zeros()).rev().fold(ring.one(), |power, bit| {
        let square = ring.mul(&power, &power);
        if exponent >> bit & 1 == 1 { ring.mul(&square, x) } else { square }
    })
}

impl<'a, R: Comparable> Tracker<'a, R> {
    /// The same seed gives the same paths in every precision.
    pub fn new(mut evaluator: Evaluator<'a, R>, seed: usize, caution: f64, horizon: f64) -> Self {
        let (ring, n) = (evaluator.ring, evaluator.square.unknowns());
        evaluator.evaluate(&(0..n).map(|k| ring.double(phase(k))).collect::<Vec<_>>());
        let start = |(equation, row): (usize, &[R::Element])| {
            let size = Some(ring.length(row)).filter(|size| size.is_finite()).unwrap_or(0.0);
            let gamma = ring.shifted(&ring.double(phase(seed << 20 | equation << 1 | 1)), size.round() as i32);
            [gamma, ring.double(Complex64::cis(angle(seed, equation)))]
        };
        let start = evaluator.rows.chunks_exact(n + 2).take(n).enumerate().map(start).collect();
        Self { evaluator, start, caution, horizon }
    }

    /// One step of Newton's method at a fixed time. It leaves the velocity in the rows' last places.
    fn correct(&mut self, point: &mut [R::Element], time: f64) -> Option<f64> {
        let (ring, n) = (self.evaluator.ring, point.len());
        let (sigma, degrees) = (ring.of_size(-time), &self.evaluator.square.degrees);
        self.evaluator.evaluate(point);
        for (k, (row, [gamma, b])) in self.evaluator.rows.chunks_exact_mut(n + 2).zip(&self.start).enumerate() {
            let (factor, lower) = (ring.mul(&sigma, gamma), power(&ring, &point[k], degrees[k] - 1));
            let value = ring.mul(&factor, &ring.sub(&ring.mul(&lower, &point[k]), b));
            ring.add_product(&mut row[k], &factor, &ring.mul(&lower, &ring.double(f64::from(degrees[k]).into())));
            ring.add_assign(&mut row[n], &value);
            row[n + 1] = ring.mul(&value, &ring.double(LN_2.into()));
        }
        self.evaluator.step(point)
    }

    fn sample(&self, time: f64, point: Vector<R>) -> Sample<R> {
        let n = point.len();
        Sample { time, point, velocity: self.evaluator.rows[n + 1..].iter().step_by(n + 2).take(n).cloned().collect() }
    }

    /// The cubic through the last two samples with their velocities, or the tangent at the only one.
    fn predict(&self, earlier: Option<&Sample<R>>, last: &Sample<R>, step: f64) -> Vector<R> {
        let (ring, mut point) = (self.evaluator.ring, last.point.clone());
        let mut add =
            |factor: f64, vector: &[_]| dense::add_multiple(&ring, &mut point, &ring.double(factor.into()), vector);
        match earlier {
            None => add(step, &last.velocity),
            Some(earlier) => {
                let u = step / (last.time - earlier.time);
                let back: Vec<_> = earlier.point.iter().zip(&last.point).map(|(x, y)| ring.sub(x, y)).collect();
                add(u * u * (3.0 + 2.0 * u), &back);
                add(step * u * (1.0 + u), &earlier.velocity);
                add(step * (1.0 + u) * (1.0 + u), &last.velocity);
            }
        }
        point
    }

    /// The next sample, and log₂ of its first correction as a share of the stride. All tests are
    /// relative to the stride, so they hold at every scale and as paths close in on one another.
    fn advance(&mut self, earlier: Option<&Sample<R>>, last: &Sample<R>, step: f64) -> Option<(Sample<R>, f64)> {
        let mut point = self.predict(earlier, last, step);
        let stride = self.evaluator.ring.length(&last.velocity) + step.log2();
        let (mut first, mut limit) = (None, stride + self.caution + 2.5);
        for _ in 0..CORRECTIONS {
            let size = self.correct(&mut point, last.time + step).filter(|size| *size < limit)?;
            let first = *first.get_or_insert(size);
            // Once two corrections are known, the next is about this one times their ratio.
            if 2.0 * size - first < stride + ACCURACY {
                return Some((self.sample(last.time + step, point), first - stride));
            }
            limit = size + CONTRACTION;
        }
        None
    }

    /// Follows the path from near this point, and leaves the last point and time that were reached.
    pub fn follow(&mut self, point: &mut Vector<R>, time: &mut f64) -> End {
        let ring = self.evaluator.ring;
        if (0..CORRECTIONS).any(|_| self.correct(point, *time).is_none()) {
            return End::Lost;
        }
        let shortest = (-f64::from(ring.precision()) / 4.0).max(-36.0).exp2();
        let (mut earlier, mut last, mut step) = (None, self.sample(*time, point.clone()), 0.25);
        let mut end = End::Lost;
        for _ in 0..STEPS {
            let Some((next, share)) = self.advance(earlier.as_ref(), &last, step) else {
                step /= 3.0;
                if step < shortest {
                    break;
                }
                continue;
            };
            let [speed, size] = [&next.velocity, &next.point].map(|vector| ring.length(vector));
            let decay = (ring.length(&last.velocity) - speed) / step;
            let is_late = next.time > 0.0;
            if is_late
                && decay > SIMPLE_DECAY
                && let Some((zero, error)) = self.finish(&next)
            {
                *point = zero;
                return End::Simple(error);
            }
            // The rounding errors that end a path also make its last, short steps tell nothing.
            if step > 0.1 {
                end = match size - ring.length(&last.point) {
                    growth if size > FAR && growth > LEAST_DECAY * step && next.time > LATE => End::Diverging,
                    _ if is_late && decay > LEAST_DECAY => End::Converging(speed - (decay * LN_2).log2()),
                    _ => End::Lost,
                };
            }
            step *= ((self.caution - share) / 3.0).exp2().min(GROWTH);
            earlier = Some(std::mem::replace(&mut last, next));
            if size > self.horizon {
                end = End::Diverging;
                break;
            } else if is_late && speed < size.max(0.0) - f64::from(ring.precision()) / 2.0 && decay > LEAST_DECAY {
                break;
            }
        }
        (*point, *time) = (last.point, last.time);
        end
    }

    /// The end of a path on which σ·g has become negligible: Newton's method on f converges at once,
    /// to where the velocity points.
    fn finish(&mut self, sample: &Sample<R>) -> Option<(Vector<R>, f64)> {
        let ring = self.evaluator.ring;
        let mut aim = sample.point.clone();
        dense::add_multiple(&ring, &mut aim, &ring.double(LN_2.recip().into()), &sample.velocity);
        let (zero, error) = self.evaluator.polish(&aim)?;
        let miss: Vec<_> = zero.iter().zip(&aim).map(|(x, y)| ring.sub(x, y)).collect();
        (ring.length(&miss) < ring.length(&sample.velocity) + CONTRACTION).then_some((zero, error))
    }
}
