//! Problems, and the files of other tools that hold them.
//!
//! Each part uses only those before it: `text` (decoding and words), `expressions` (every dialect, translated to
//! `.poly` text), `points`, the readers of systems (`poly`, `solvers` and `pasted`), `detect` and `reader`.

mod detect;
mod expressions;
pub mod files;
pub mod formats;
mod pasted;
pub mod point;
mod points;
mod poly;
pub mod problem;
mod reader;
mod solvers;
mod text;
pub mod words;
