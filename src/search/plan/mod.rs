//! The order in which structures are looked for and proofs are tried.

mod adopt;
pub mod batch;
pub mod point;
