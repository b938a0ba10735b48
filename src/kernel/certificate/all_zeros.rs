//! The claim that the results hold every zero, and the hints of `ideal`.

use serde::{Deserialize, Serialize};

use super::covering::Covering;
use crate::kernel::algebra::Monomial;

/// Why there is no zero outside the regions of the results.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "snake_case")]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub enum AllZerosProof {
    /// The results hold as many zeros as the product of the degrees.
    Bezout,
    /// The results hold as many zeros as some members of the ideal allow.
    Ideal(Recipe),
    /// Every part of a real box has no zero, has only those of the results, or is named as open.
    Covering(Box<Covering>),
}

/// How to compute members of a system's ideal. The equations are the first, counted from 0.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Recipe {
    pub rounds: Vec<Round>,
}

/// One elimination, which gives a new member for each row.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Round {
    /// Each row is an earlier member times a monomial.
    pub rows: Vec<(usize, Monomial)>,
    /// The earlier members by which the rows are divided, in the order in which they are tried.
    pub divisors: Vec<usize>,
}
