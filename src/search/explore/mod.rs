//! The search around one point for the first group of zeros that is set apart from the rest.
//!
//! `passes` repeats the search with growing effort. In a pass, `climb` looks at the point from
//! growing radii, and hands what it sees to `findings`, which keeps the nearest root and the
//! clusters. `docs/internals/search.md` explains the whole.

mod budget;
mod climb;
mod curve;
mod descent;
mod findings;
mod outlook;
mod passes;
mod root;

pub use outlook::Outlook;
pub use passes::Explorer;
pub use root::Root;
