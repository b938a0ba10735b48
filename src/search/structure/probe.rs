//! The scale at which a point is looked at.

/// One look at a point: what counts as zero, and how large a structure may grow.
#[derive(Clone, Copy, Debug)]
pub struct Probe<'a> {
    pub metric: &'a [f64],
    /// log₂ of the radius of the samples.
    pub radius: f64,
    /// log₂ of a fixed threshold that replaces the test by samples.
    pub tolerance: Option<f64>,
    /// No further level is begun once the basis is this large.
    pub size_limit: usize,
}

impl<'a> Probe<'a> {
    pub fn new(metric: &'a [f64], radius: f64, size_limit: usize) -> Self {
        Self { metric, radius, tolerance: None, size_limit }
    }
}
