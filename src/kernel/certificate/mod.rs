//! The record of a proof, and its JSON form. Trusted. `proofs/format.md` is the specification.

pub mod all_zeros;
pub mod alpha;
pub mod covering;
mod decimal;
pub mod division;
pub mod exact_root;
pub mod inflation;
mod json;
mod number_strings;
pub mod pieces;
pub mod rank;
#[cfg(test)]
mod schema;
mod strict;

use malachite::Rational;
use serde::{Deserialize, Serialize};

#[cfg(feature = "search")]
pub use decimal::decimal_point;
pub use decimal::{Center, Decimal, exact_point};
pub use json::ReadError;
pub use number_strings::{ComplexNumber, Number};

/// A system, claims about it, and what a checker needs to prove them.
///
/// A certificate that has only been read proves nothing: [`check`](crate::check()) decides.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Certificate {
    pub(crate) record: Record,
}

/// A fatpoint certificate.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Record {
    /// The version of the format.
    pub fatpoint_certificate: u32,
    pub variables: Vec<String>,
    /// Names for expressions and for uncertain constants: each is the text after `let` in a `.poly` file.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub definitions: Vec<String>,
    /// In the syntax of `.poly` files.
    pub equations: Vec<String>,
    pub results: Vec<Entry>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub hilbert: Option<rank::HilbertClaim>,
    /// The proof that the results hold every zero.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub all_zeros: Option<all_zeros::AllZerosProof>,
}

/// The claims about one place.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Entry {
    /// The input points that led here, counted from 1. They are labels, and no part of any claim.
    pub points: Vec<usize>,
    /// The point from which every radius of the claims is measured.
    pub center: Center,
    pub claims: Vec<ClaimRecord>,
}

/// A statement with its proof.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct ClaimRecord {
    pub statement: Statement<Decimal>,
    pub proof: Proof,
    /// The inequalities as they were found. A checker computes its own and does not read these.
    pub inequalities: Vec<Inequality>,
}

/// A strict inequality, with its left side rounded up and its right side rounded down.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Inequality {
    /// Its name on the method's page of the specification.
    pub name: String,
    /// An upper bound on the smaller side.
    pub lhs: Decimal,
    /// A lower bound on the larger side.
    pub rhs: Decimal,
}

/// What is claimed. Radii are in the maximum norm, and regions are closed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "snake_case")]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "Statement"))]
pub enum Statement<B = Rational> {
    /// The system has an isolated root with this local Hilbert function within `radius`.
    Root { radius: B, local_hilbert_function: Vec<usize> },
    /// A system within `perturbation` of this one has such a root within `radius`.
    Nearby { radius: B, perturbation: B, local_hilbert_function: Vec<usize> },
    /// The system has this many zeros in the inner region, and no other in the outer one. Without
    /// radii, the regions are those of the proof.
    Cluster { at_least: usize, at_most: usize, radii: Option<Radii<B>> },
}

/// The sizes of two nested boxes around the centre.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "Radii"))]
pub struct Radii<B = Rational> {
    pub inner: B,
    pub outer: B,
}

/// The method of a proof, with its hints.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub enum Proof {
    Krawczyk(Krawczyk),
    Algebraic(Box<exact_root::ExactRoot>),
    Witness(Box<exact_root::ExactRoot>),
    Alpha(Box<alpha::Alpha>),
    Division(Box<division::Division>),
    Inflation(Box<inflation::Inflation>),
    /// `krawczyk` or `division`, on pieces of the ranges of the uncertain constants.
    Pieces(Vec<pieces::Piece>),
}

/// A way to prove a claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Method {
    /// A simple root of a square system, by a contraction.
    Krawczyk,
    /// A root of the system itself, by its exact local ring.
    Algebraic,
    /// A root of a nearby system, by Smale's α-theory.
    Alpha,
    /// A root of a nearby system that is given exactly.
    Witness,
    /// The number of zeros in a cluster, by division with a contracting remainder.
    Division,
    /// The number of zeros in a cluster, by inflation and Rouché's theorem.
    Inflation,
}

impl std::fmt::Display for Method {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.pad(&format!("{self:?}").to_lowercase())
    }
}

impl Proof {
    pub fn method(&self) -> Method {
        match self {
            Self::Krawczyk(_) => Method::Krawczyk,
            Self::Algebraic(_) => Method::Algebraic,
            Self::Witness(_) => Method::Witness,
            Self::Alpha(_) => Method::Alpha,
            Self::Division(_) => Method::Division,
            Self::Inflation(_) => Method::Inflation,
            Self::Pieces(tree) if matches!(tree.last(), Some(pieces::Piece::Cluster(_))) => Method::Division,
            Self::Pieces(_) => Method::Krawczyk,
        }
    }
}

/// A box around the result's centre on which Newton's map contracts.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Krawczyk {
    pub radius: Number,
    /// Bits of working precision that suffice.
    pub precision: u32,
}
