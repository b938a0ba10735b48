//! The hints of `covering`. `proofs/covering.md` says what they must satisfy.

use serde::{Deserialize, Serialize};

use super::Decimal;
use super::division::Division;

/// A tree of boxes, which shows where the real zeros in the first one can lie.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Covering {
    /// The lower and the upper end for each variable, as constant expressions.
    #[serde(rename = "box")]
    pub sides: Vec<[String; 2]>,
    /// The boxes of which nothing is claimed.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub open: Vec<Vec<[Decimal; 2]>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub regions: Vec<RegionProof>,
    /// The tree, depth first.
    pub steps: Vec<String>,
}

/// A polydisc in which the results account for every zero.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "snake_case")]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub enum RegionProof {
    /// The outer polydisc of the `cluster` claim of this result, counted from 0.
    Cluster(usize),
    /// A polydisc that has no more zeros than the roots of these results provide.
    Roots { results: Vec<usize>, division: Box<Division> },
}
