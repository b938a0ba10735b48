//! Text before it has a meaning: decoding, lines, words, and the place of a fault.

pub mod dialect;
pub mod error;
pub mod lexer;
pub mod limits;
pub mod lines;
pub mod source;
pub mod title;
