//! A root that the search has found.

use rug::Complex;

use crate::kernel::system::System;
use crate::search::Candidate;
use crate::search::provers::algebraic::ExactStructure;
use crate::search::structure::{Estimate, Metric};

/// A root of the system itself.
#[derive(Clone, Debug)]
pub struct Root {
    pub point: Vec<Complex>,
    pub precision: u32,
    pub multiplicity: usize,
    /// None for a simple root of a square system, and where the root was not recognized.
    pub exact: Option<ExactStructure>,
    pub metric: Metric,
    /// log₂ of the distance from the start, in the maximum norm.
    pub distance: f64,
    /// Whether no other zero seems to be nearly as close to the start.
    pub is_apart: bool,
}

impl Root {
    /// The numerical structure, for the methods that start from one.
    pub fn candidate(&self, system: &System) -> Option<Candidate> {
        let precision = self.precision.max(192);
        let point = self.exact.as_ref().map_or_else(|| self.point.clone(), |exact| exact.point.approximate(precision));
        let estimate = Estimate::at_root(system, &point, precision, &self.metric, self.multiplicity + 1);
        // The numerical basis is the better conditioned one.
        match estimate.filter(|estimate| estimate.multiplicity() == self.multiplicity) {
            Some(estimate) => estimate.candidate(system, f64::NEG_INFINITY),
            None => self.exact.as_ref()?.candidate(precision),
        }
    }
}
