//! Floating point and linear algebra, without error bounds.

#[cfg(test)]
mod containment;
pub mod corrected;
pub mod dense;
pub mod double_doubles;
pub mod duals;
pub mod factored;
pub mod floats;
pub mod least_squares;
pub mod polynomial_model;
