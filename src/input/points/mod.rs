//! Lists of points in every layout.

pub mod bertini;
pub mod collector;
pub mod coordinate;
mod counted;
mod header;
pub mod layout;
pub mod lists;
mod msolve;
pub mod phcpack;
pub mod poly;
mod rows;
mod table;
