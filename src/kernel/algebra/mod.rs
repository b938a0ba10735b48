//! Computation in the local algebra of a root, over any ring. Trusted.
//!
//! With y = x − ξ, a local algebra has a basis of monomials y^β and dual functionals Λ_i. The row
//! of Λ_i holds the numbers Λ_i(y_k·y^(β_j)): they are row i of the multiplication matrices M_k.
//! `proofs/local-algebra.md` has the theory.

mod elimination;
mod expansion;
mod inverse;
mod local_algebra;
mod monomial;
mod polynomial;
mod slopes;
pub mod taylor;
#[cfg(test)]
mod tests;

pub use elimination::{Column, Elimination};
pub use expansion::Expansion;
pub use inverse::{Inverse, is_invertible};
pub use local_algebra::{BasisError, LocalAlgebra, Relations, Slot};
pub use monomial::Monomial;
pub use polynomial::{Polynomial, Polynomials};
