//! One certificate from several about the same system. Nothing here is trusted: the result is checked.

mod certificates;
mod fold;
mod kinship;
#[cfg(feature = "search")]
mod parts;

pub use certificates::{MergeError, Merged, merge};
#[cfg(feature = "search")]
pub use parts::{Part, gather};
