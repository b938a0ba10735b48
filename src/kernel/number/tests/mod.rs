//! The arithmetic, against exact rationals.

mod enclosures;
mod exact;
mod magnitudes;
mod text;
