//! The hints of `division`. `proofs/division.md` says what they must satisfy.

use serde::{Deserialize, Serialize};

use super::exact_root::ExactRoot;
use super::{Center, ComplexNumber, Decimal, Number};
use crate::kernel::algebra::Monomial;

/// A polynomial in the coordinates y, as the sum of these terms.
pub type Terms = Vec<(Monomial, ComplexNumber)>;

/// A row of polynomials: pairs of a place, from 0, and the entry there. The others are zero.
pub type Row = Vec<(usize, Terms)>;

/// Coordinates y with x_k = c_k + y_k + q_k(y), and how far a system is expanded in them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Chart {
    /// The point c.
    pub center: Vec<ComplexNumber>,
    /// The polynomials q_k. They have no constant term, and use only variables that have no q.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub shear: Row,
    /// The degree of the Taylor polynomials.
    pub order: u32,
    /// Bits of working precision that suffice.
    pub precision: u32,
}

/// Rules that reduce every power series on a polydisc to a combination of a few monomials.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Division {
    pub chart: Chart,
    /// The radii of the polydisc in which the zeros are counted.
    pub radii: Vec<Number>,
    pub basis: Vec<Monomial>,
    /// Rules that serve for their monomial and all its multiples.
    pub generators: Vec<Rule>,
    /// Rules for the other monomials outside the basis.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rules: Vec<Rule>,
    /// A smaller polydisc with the same zeros.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub inner: Option<Shell>,
    /// A larger polydisc with the same zeros.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub outer: Option<Shell>,
    /// What bounds their number from below.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub zeros: Option<Zeros>,
}

/// A monomial y^α, and a row T for which y^α − T·f is small.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Rule {
    pub monomial: Monomial,
    pub multipliers: Row,
}

/// A second polydisc, with no zero between it and the first.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Shell {
    pub radii: Vec<Number>,
    /// Rules for powers of single variables. A variable that has none here uses its generator.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub powers: Vec<Rule>,
}

/// Zeros that are shown to exist.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "snake_case")]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub enum Zeros {
    /// Simple zeros of f − `offset`, which is f itself if the offset is empty.
    Simple {
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        offset: Vec<ComplexNumber>,
        boxes: Vec<SimpleZero>,
    },
    /// One root of f, with its local ring.
    Root(Box<ExactRoot>),
}

/// A box in the original coordinates that passes Krawczyk's test.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct SimpleZero {
    pub center: Center,
    pub radius: Decimal,
    /// Bits of working precision that suffice.
    pub precision: u32,
}
