//! The arithmetic, against exact rationals.

mod disc_matrices;
mod enclosures;
mod exact;
mod functions;
mod magnitudes;
mod text;
