//! Floating point and linear algebra, without error bounds.

pub mod duals;
pub mod floats;
pub mod least_squares;
pub mod polynomial_model;
