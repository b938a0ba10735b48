//! Finding what a point stands for: the integration method, its rank decisions, and Newton's method
//! on the conditions that it yields. `docs/search.md` explains the whole.

mod climb;
mod curve;
mod explore;
mod gauss_newton;
mod integration;
mod lead;
mod metric;
mod ranks;
mod root;
mod samples;
pub mod singular_newton;

pub use explore::Explorer;
pub use integration::{Integration, Plan};
pub use lead::Lead;
pub use ranks::{Probe, decide};
pub use root::Root;
