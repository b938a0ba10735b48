//! What users ask of roots that have been found.

pub mod hilbert;
pub mod refine;
pub mod structure;
