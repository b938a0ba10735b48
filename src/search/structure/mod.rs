//! The multiplicity structure at an approximate point: the integration method, its rank decisions,
//! and Newton's method on the conditions that it yields.

mod estimate;
mod gauss_newton;
mod integration;
mod metric;
mod probe;
mod ranks;
mod samples;
pub mod singular_newton;

pub use estimate::Estimate;
pub use integration::{Decisions, Integration};
pub use metric::{Metric, distance, metric_choices, resolution};
pub use probe::Probe;
pub use ranks::{decide, decide_within, is_far_from_zeros};
