//! The hints of `algebraic` and `witness`: a root and its local algebra, given exactly.

use serde::{Deserialize, Serialize};

use super::{ComplexNumber, Number};
use crate::kernel::algebra::Monomial;

/// A polynomial in the field's generator t, by its coefficients on 1, t, t², …
pub type Element = Vec<Number>;

/// A point ξ and an algebra in the variables y = x − ξ.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct ExactRoot {
    /// Absent for the rational numbers.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub field: Option<NumberField>,
    pub point: Vec<Element>,
    /// Monomials in y, closed under division, by increasing degree.
    pub basis: Vec<Monomial>,
    /// The normal forms of the monomials on the border of the basis. Those left out are zero.
    pub normal_forms: Vec<NormalForm>,
    /// Absent for a polynomial system.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub series: Option<Series>,
}

/// How the quotients, powers and functions of a system are expanded at ξ.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Series {
    /// The degree of their Taylor polynomials.
    pub order: u32,
    /// The values at ξ of the square roots and fractional powers, in any order.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub radicals: Vec<Element>,
}

/// A monomial as a combination of the basis.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct NormalForm {
    pub monomial: Monomial,
    /// Pairs of a place in the basis, from 0 and increasing, and its coefficient.
    pub terms: Vec<(usize, Element)>,
}

/// A polynomial p, one of its roots θ, and the system's irrational constants in terms of θ.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct NumberField {
    /// The coefficients of p, constant first. It need not be irreducible.
    pub polynomial: Vec<Number>,
    /// The centre of a disc that holds θ and no other root of p.
    pub center: ComplexNumber,
    /// The radius of that disc; zero if the centre is θ itself.
    pub radius: Number,
    /// Bits of working precision that suffice.
    pub precision: u32,
    /// The element that equals `I`, if the system needs it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub imaginary_unit: Option<Element>,
    /// Pairs of a positive integer and the element that equals its positive square root.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub square_roots: Vec<(Number, Element)>,
    /// The element that equals the complex conjugate of θ, to show that a root is real.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub conjugate: Option<Element>,
}
