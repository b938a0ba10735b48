//! What a `hilbert` claim proves.

use serde::Serialize;

/// Proved bounds on the Hilbert function of the scheme of some roots.
///
/// The value in degree k is the number of independent conditions that the scheme imposes on the
/// polynomials of degree at most k.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct HilbertBounds {
    pub(crate) degree: usize,
    pub(crate) orders: Vec<usize>,
    pub(crate) lower: Vec<usize>,
    pub(crate) upper: Vec<usize>,
    /// Whether every result is taken with its whole multiplicity.
    #[serde(skip)]
    pub(crate) is_whole: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) standard_monomials: Option<Vec<String>>,
    pub(crate) monomial_order: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) radical: Option<Box<HilbertBounds>>,
}

impl HilbertBounds {
    /// The degree of the scheme, at which its Hilbert function ends.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// For each result, the functionals of order below this number belong to the scheme.
    pub fn orders(&self) -> &[usize] {
        &self.orders
    }

    /// A lower bound for each degree from 0.
    pub fn lower(&self) -> &[usize] {
        &self.lower
    }

    /// An upper bound for each of the same degrees.
    pub fn upper(&self) -> &[usize] {
        &self.upper
    }

    /// Whether the bounds agree and reach the scheme's degree, so that they give the whole function.
    pub fn is_exact(&self) -> bool {
        self.lower == self.upper && self.lower.last() == Some(&self.degree)
    }

    /// The standard monomials, increasing and in the syntax of `.poly` files, if they are proved.
    pub fn standard_monomials(&self) -> Option<&[String]> {
        self.standard_monomials.as_deref()
    }

    /// The bounds for the points alone, if the claim has them.
    pub fn radical(&self) -> Option<&HilbertBounds> {
        self.radical.as_deref()
    }
}
