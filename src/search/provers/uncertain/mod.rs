//! Builds proofs in pieces, for a system with uncertain constants.

mod cluster;
mod simple;
mod tree;

pub use cluster::cluster;
pub use simple::simple_root;
pub use tree::middle_root;
