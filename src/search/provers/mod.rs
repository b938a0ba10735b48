//! One builder of proofs for each method, named as its check in the kernel.

pub mod algebraic;
pub mod alpha;
pub mod division;
pub mod inflation;
pub mod krawczyk;
pub mod obstacle;
pub mod uncertain;
pub mod witness;
