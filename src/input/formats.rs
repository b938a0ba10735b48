//! Reading the files of other tools, and writing our own.
//!
//! The format is detected from the content. Each reader turns its equations into `.poly` text,
//! which the one parser of [`System`] reads. `docs/formats.md` describes what is accepted.
//!
//! ```
//! use fatpoint::formats::{Format, Reader, Source};
//!
//! let source = Source::from("{x^2 - 2 x y == 0, y == x^2}");
//! let mut problem = Reader::default().format(Format::Mathematica).read(&source)?;
//! problem.add_points(&Source::from("{{y -> 0.25, x -> 1/2}}"))?;
//! assert_eq!(problem.to_string(), "variables x, y\nx^2 - 2*x*y = 0\ny = x^2\npoint 0.5, 0.25\n");
//! # Ok::<(), fatpoint::formats::InputError>(())
//! ```

// Public for the command line alone.
#[doc(hidden)]
pub use super::files::write_file;
pub use super::reader::Reader;
pub use super::text::dialect::Format;
pub use super::text::error::InputError;
pub use super::text::source::Source;
