//! What the builders of proofs are given, and what they return.

use rug::Complex;

use super::numeric::floats::Floats;
use super::options::Options;
use crate::input::point::Point;
use crate::kernel::algebra::LocalAlgebra;
use crate::kernel::certificate::{Center, Proof};
use crate::kernel::number::Magnitude;
use crate::kernel::system::System;

/// One input point of a problem.
#[derive(Clone, Copy, Debug)]
pub struct Task<'a> {
    pub system: &'a System,
    pub start: &'a Point,
    pub options: &'a Options,
    scale: f64,
    is_in_list: bool,
}

impl<'a> Task<'a> {
    pub fn new(system: &'a System, start: &'a Point, options: &'a Options) -> Self {
        const LARGE: f64 = 1e300;
        let size = start.doubles().iter().map(|z| z.norm_sqr()).fold(1.0, f64::max);
        let exactly = || start.iter().map(Magnitude::modulus_up).fold(Magnitude::ONE, Magnitude::max).approx_log2();
        Self {
            system,
            start,
            options,
            scale: if size < LARGE { size.log2() / 2.0 } else { exactly() },
            is_in_list: false,
        }
    }

    /// The same point, for a stand-in of the system.
    pub fn with_system(self, system: &'a System) -> Self {
        Self { system, ..self }
    }

    /// The same, as one of many points that are waiting.
    pub fn in_list(self) -> Self {
        Self { is_in_list: !self.options.is_thorough, ..self }
    }

    /// Whether work that only improves a proof should be spared.
    pub fn is_in_list(&self) -> bool {
        self.is_in_list
    }

    /// log₂ of the start's size, or of 1 if that is more.
    pub fn scale(&self) -> f64 {
        self.scale
    }

    /// log₂ of the radius that is asked for.
    pub fn accuracy(&self) -> f64 {
        self.options.digits.map_or_else(|| self.scale() - 53.0, |digits| -f64::from(digits) * std::f64::consts::LOG2_10)
    }

    /// The same for a root of size 2^`size`. By default a small root gets as many digits as one of size 1/8.
    pub fn accuracy_at(&self, size: f64) -> f64 {
        let is_relative = self.options.digits.is_none() && size.is_finite();
        if is_relative { self.accuracy().min(size - 50.0) } else { self.accuracy() }
    }

    /// log₂ of the distance from the start within which zeros count.
    pub fn reach(&self) -> f64 {
        self.options.reach.map_or_else(|| self.scale() - 2.0, f64::log2)
    }
}

/// A multiplicity structure that holds at a point, exactly or nearly: a guess that a proof may start from.
#[derive(Clone, Debug)]
pub struct Candidate {
    /// The root, or about the mean of the cluster. It is real where the system and the zeros seem to be.
    pub point: Vec<Complex>,
    /// The primal basis and the numbers μ there. The acting variables are those of the basis.
    pub algebra: LocalAlgebra<Complex>,
    /// The bits with which both were computed. For a tight cluster they resolve its zeros.
    pub precision: u32,
    /// log₂ of a rough estimate of the cluster's radius; −∞ if the root seems to be exact.
    pub spread: f64,
}

impl Candidate {
    pub fn floats(&self) -> Floats {
        Floats { precision: self.precision }
    }
}

/// A proof that has not been checked yet, and the centre that suits it best.
#[derive(Clone, Debug)]
pub struct Draft {
    pub center: Center,
    pub proof: Proof,
}
