//! The arithmetic, against exact rationals.

mod enclosures;
mod exact;
mod functions;
mod magnitudes;
mod text;
