//! The search for proofs. Nothing here is trusted: a mistake can only make a proof fail to check.

pub mod numeric;
mod options;
pub mod plan;
pub mod provers;
pub mod structure;
mod task;

pub use options::{Deadline, Options};
pub use plan::batch::{Certified, certify};
pub use task::{Candidate, Draft, Task};

/// A complex number of modulus 1 that looks random, and is the same on every run.
pub fn phase(seed: usize) -> num_complex::Complex64 {
    let mixed = (seed as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let mixed = (mixed ^ mixed >> 31).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    num_complex::Complex64::cis((mixed >> 11) as f64 / (1u64 << 53) as f64 * std::f64::consts::TAU)
}

/// The fewest decimal places whose unit is at most 2^`size`.
pub fn places_for(size: f64) -> i64 {
    (-size * std::f64::consts::LOG10_2 - 1e-9).ceil() as i64
}
