//! Tests of the ranges and their functions.

mod frozen;
#[cfg(feature = "search")]
mod mpfr;
