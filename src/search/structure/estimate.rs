//! A point at which Gauss–Newton has converged, and what higher precision makes of it.

use rug::Complex;

use super::gauss_newton::{Conditions, Iteration};
use super::integration::Integration;
use super::metric::resolution;
use super::probe::Probe;
use super::ranks::decide;
use crate::kernel::limits;
use crate::kernel::system::{Program, System};
use crate::search::Candidate;
use crate::search::numeric::double_doubles::DoubleDoubles;
use crate::search::numeric::floats::{Approximate, Doubles, Floats};

/// An estimate of a root, or of the middle of a cluster: a point, and conditions that fix it.
#[derive(Clone, Debug)]
pub struct Estimate {
    pub conditions: Conditions,
    pub point: Vec<Complex>,
    pub precision: u32,
    /// The last iteration, whose step bounds the error.
    pub last: Iteration,
}

impl Estimate {
    /// The structure at a point that is a root to at least half of this many bits, if it closes
    /// before the basis has `size_limit` elements.
    pub fn at_root(
        system: &System,
        point: &[Complex],
        precision: u32,
        metric: &[f64],
        size_limit: usize,
    ) -> Option<Self> {
        let floats = Floats { precision };
        let point: Vec<_> = point.iter().map(|x| floats.import(x)).collect();
        let floor = resolution(&floats, metric, &point);
        let probe = Probe::new(metric, floor + 0.6 * f64::from(precision), size_limit);
        let conditions =
            decide(&Program::new(system, &floats), &point, probe).filter(|found| found.decisions.is_closed())?;
        let last = Iteration { step: floor + f64::from(precision) / 2.0, residual: 0.0, least: 0.0 };
        Some(Self { conditions, point, precision, last })
    }

    pub fn floats(&self) -> Floats {
        Floats { precision: self.precision }
    }

    pub fn multiplicity(&self) -> usize {
        self.conditions.decisions.multiplicity()
    }

    /// Whether the conditions are small enough that there are likely to be such zeros.
    pub fn is_convincing(&self) -> bool {
        self.last.residual < -1.5
    }

    /// log₂ of a bound on the error of each coordinate.
    pub fn errors(&self) -> Vec<f64> {
        self.conditions.metric.iter().map(|unit| unit + self.last.step + 4.0).collect()
    }

    /// The same estimate with fewer levels, if they still fix the point. Each iteration is then cheaper.
    pub fn shortened(&self, system: &System) -> Option<Self> {
        if self.precision <= Doubles.precision() {
            self.shortened_in(&Doubles, system)
        } else {
            self.shortened_in(&self.floats(), system)
        }
    }

    fn shortened_in<R: Approximate>(&self, ring: &R, system: &System) -> Option<Self> {
        let program = Program::new(system, ring);
        let point: Vec<_> = self.point.iter().map(|x| ring.import(x)).collect();
        let depths = (0..).map(|k| 1 << k).take_while(|&depth| depth + 1 < self.conditions.decisions.levels.len());
        let is_enough = |shorter: &Conditions| {
            shorter
                .iterate(&program, &mut point.clone())
                .is_some_and(|last| last.least > self.last.least.min(0.0) - 4.0)
        };
        let conditions = depths.map(|depth| self.conditions.truncated(depth)).find(is_enough)?;
        Some(Self { conditions, ..self.clone() })
    }

    /// A point in doubles after steps in pairs of doubles, which spare costlier ones in multiprecision.
    fn polished_in_pairs(&self, system: &System) -> Option<Vec<Complex>> {
        let ring = (self.precision <= Doubles.precision()).then_some(DoubleDoubles)?;
        let mut point: Vec<_> = self.point.iter().map(|x| ring.import(x)).collect();
        self.conditions.polish(&Program::new(system, &ring), &mut point).filter(|last| last.step < self.last.step)?;
        Some(point.iter().map(|x| ring.export(x)).collect())
    }

    /// Refines the point in this many bits, and says whether the conditions shrank as they do at a root.
    pub fn sharpen(&mut self, system: &System, precision: u32) -> Option<bool> {
        let floats = Floats { precision: precision.min(limits::PRECISION) };
        let start = self.polished_in_pairs(system);
        let mut point: Vec<_> = start.as_ref().unwrap_or(&self.point).iter().map(|x| floats.import(x)).collect();
        let last = self.conditions.polish(&Program::new(system, &floats), &mut point)?;
        let expected = resolution(&floats, &self.conditions.metric, &point) - self.conditions.radius;
        let has_shrunk = last.residual < expected + 48.0 || last.residual < self.last.residual - 24.0;
        (self.point, self.precision, self.last) = (point, floats.precision, last);
        let is_real = |(x, error): (&Complex, f64)| x.imag().get_exp().is_none_or(|size| f64::from(size) < error + 4.0);
        if system.is_real() && self.point.iter().zip(self.errors()).all(is_real) {
            self.point.iter_mut().for_each(|x| *x.mut_imag() *= 0);
        }
        Some(has_shrunk)
    }

    /// The structure of a closed set of decisions as it stands.
    pub fn candidate(&self, system: &System, spread: f64) -> Option<Candidate> {
        let floats = self.floats();
        let algebra =
            Integration::replay(&Program::new(system, &floats), &self.point, &self.conditions.decisions.levels)?
                .algebra;
        Some(Candidate { point: self.point.clone(), algebra, precision: self.precision, spread })
    }

    /// The structure of a closed set of decisions as that of a cluster, in a precision that resolves its zeros.
    pub fn cluster(mut self, system: &System) -> Option<Candidate> {
        const MOST_BITS: u32 = 4096;
        while self.sharpen(system, (2 * self.precision).max(128))? && self.precision < MOST_BITS {}
        let spread = self.conditions.spread(&Program::new(system, &self.floats()), &self.point);
        let depth = self.conditions.decisions.levels.len() as f64;
        let needed = (64.0 + depth * (self.floats().norm(&self.point).max(0.0) - spread)) as u32;
        if needed > self.precision {
            self.sharpen(system, needed.min(MOST_BITS))?;
        }
        self.candidate(system, spread)
    }
}
