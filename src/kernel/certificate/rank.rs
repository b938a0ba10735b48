//! The `hilbert` claim, and the hints of `rank`.

use serde::{Deserialize, Serialize};

use super::ComplexNumber;
use crate::kernel::algebra::Monomial;

/// Bounds on the Hilbert function of a scheme that is made of the certificate's roots.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct HilbertClaim {
    /// For each result, the functionals of order below this number count. Zero leaves it out.
    pub orders: Vec<usize>,
    pub monomial_order: GradedOrder,
    /// The places of all the variables, from 0, from the greatest variable to the least.
    pub variable_order: Vec<usize>,
    pub scheme: RankClaim,
    /// The same for the points alone, without their multiplicities.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub radical: Option<RankClaim>,
}

/// How monomials of the same degree are compared.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub enum GradedOrder {
    /// The greater has the lower exponent in the least variable in which they differ.
    #[default]
    Grevlex,
    /// The greater has the higher exponent in the greatest variable in which they differ.
    Grlex,
}

impl std::fmt::Display for GradedOrder {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.pad(match self {
            Self::Grevlex => "grevlex",
            Self::Grlex => "grlex",
        })
    }
}

/// The bounds for one scheme, from degree 0, and their proof.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct RankClaim {
    pub lower: Vec<usize>,
    pub upper: Vec<usize>,
    /// Whether the list of members of the ideal starts with the equations, expanded.
    pub equations: bool,
    /// The next members: polynomials that vanish on the scheme, by their terms.
    pub relations: Vec<Vec<(Monomial, ComplexNumber)>>,
    /// The last members: each is the reduced S-polynomial of two earlier ones, counted from 0.
    pub pairs: Vec<(usize, usize)>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub minor: Option<Minor>,
}

/// A nonsingular matrix of the values of functionals on monomials.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Minor {
    pub monomials: Vec<Monomial>,
    /// Places among all the scheme's functionals, from 0 and increasing.
    pub functionals: Vec<usize>,
    /// Bits of working precision that suffice. Absent if the matrix is taken modulo a prime.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub precision: Option<u32>,
}
