//! The order in which structures are looked for and proofs are tried.

mod adopt;
pub mod batch;
mod cluster;
pub mod failure;
pub mod methods;
mod neighbours;
mod obstructed;
pub mod point;
mod proved;
pub mod read_back;
