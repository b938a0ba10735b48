//! The hints of `alpha`. `proofs/alpha.md` defines the numbering of unknowns, relations and rows.

use serde::{Deserialize, Serialize};

use super::{ComplexNumber, Number};
use crate::kernel::algebra::Monomial;

/// An approximate zero of a square subsystem of the deflated system.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Alpha {
    /// The primal basis, by degree, with 1 first.
    pub basis: Vec<Monomial>,
    /// The variables that have a multiplication matrix, increasing.
    pub acting: Vec<usize>,
    /// The approximate zero: the point, then each functional's values on the border slots below it.
    pub unknowns: Vec<ComplexNumber>,
    /// One for each degree from 2 to the depth.
    pub levels: Vec<Level>,
    /// The polynomials that the parametrization divides by.
    pub denominators: Vec<Terms>,
    /// The pairs (i, j) whose equation Λ_i(f_j) = 0 is in the square subsystem.
    pub equations: Vec<[usize; 2]>,
    /// As many rows of the last matrix K as it has columns.
    pub completeness_rows: Vec<usize>,
    /// A bound on the Euclidean distance from `unknowns` to the exact zero.
    pub radius: Number,
    /// A bound on the Euclidean norm of the perturbation.
    pub perturbation: Number,
    /// Bits of working precision that suffice for the residuals.
    pub precision: u32,
    /// Bits of working precision that suffice for the matrices.
    pub matrix_precision: u32,
}

/// The commutation relations that the functionals of one degree are made to satisfy.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "AlphaLevel"))]
pub struct Level {
    /// The rows of a nonsingular submatrix of H.
    pub relations: Vec<usize>,
    /// Its columns, as places in the list of border slots.
    pub pivots: Vec<usize>,
    pub regularity: Regularity,
}

/// Why the other relations of a level follow from the chosen ones.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub enum Regularity {
    /// Each functional's value on each pivot, as a function of the unknowns outside the pivots.
    Parametrization(Vec<RationalFunction>),
    /// One linear dependency among the relations for each that is left open.
    Syzygies(Vec<Syzygy>),
}

/// A polynomial over Q in the unknowns, as a sum of terms.
pub type Terms = Vec<(Monomial, Number)>;

/// A quotient of polynomials in the unknowns.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct RationalFunction {
    pub numerator: Terms,
    /// A product of powers of the proof's `denominators`.
    pub denominator: Monomial,
}

/// A linear dependency among the relations of a level, which holds if the lower levels commute.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub enum Syzygy {
    /// Jacobi's identity, on a basis element and three places in `acting`, increasing.
    Jacobi([usize; 4]),
    /// The trivial syzygy of the rewriting rules of two border slots, given by their places.
    Product([usize; 2]),
}
