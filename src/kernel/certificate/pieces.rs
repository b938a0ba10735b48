//! The hints of a proof in pieces. `proofs/uncertain.md` says what they must satisfy.

use serde::{Deserialize, Serialize};

use super::division::Division;
use super::{Center, Number};

/// A node of the tree that cuts up the ranges of the uncertain constants. The nodes are listed with
/// each cut before its lower part, and that before its upper part.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "snake_case")]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub enum Piece {
    /// The range of the constant of this name is cut in two.
    Cut { constant: String, at: Number },
    /// For all values in this piece, a box holds a simple root.
    Root(RootBox),
    /// For all values in this piece, a cluster is counted.
    Cluster(Box<Division>),
}

/// A box on which Newton's map contracts, with a radius for each variable.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct RootBox {
    pub center: Center,
    pub radii: Vec<Number>,
    /// Bits of working precision that suffice.
    pub precision: u32,
}
