//! The expressions of every dialect, translated to the text of `.poly` files.

pub mod constant;
mod cursor;
pub mod expression;
mod literals;
pub mod lookup;
pub mod names;
pub mod parser;
mod products;
pub mod ranges;
pub mod reading;
pub mod scope;
pub mod spellings;
pub mod value;
pub mod variables;
