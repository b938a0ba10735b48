//! The search for proofs. Nothing here is trusted: a mistake can only make a proof fail to check.

pub mod explore;
pub mod numeric;
mod options;
mod phase;
mod places;
pub mod plan;
pub mod provers;
pub mod solve;
pub mod structure;
mod task;

pub use options::{Deadline, Options};
pub use phase::phase;
pub use places::places_for;
pub use plan::batch::{Certified, certify};
pub use task::{Candidate, Draft, Task};
