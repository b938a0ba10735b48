//! Tests of the parts of a covering.

mod frozen;
mod geometry;
#[cfg(feature = "search")]
mod mpfr;
mod tape;
