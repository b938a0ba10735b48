//! What the checks return. Only they can construct a [`Claim`] or [`HilbertBounds`].

mod claim;
mod exact_point;
mod hilbert;

pub use claim::{Claim, ClaimKind, Details, Regions, Shape, ZeroBox};
pub use exact_point::{ExactPoint, Generator, univariate_text};
pub use hilbert::HilbertBounds;
