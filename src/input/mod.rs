//! Problems, and the files of other tools that hold them.

pub mod formats;
pub mod problem;
pub mod words;
