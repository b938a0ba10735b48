//! Finds, refines and proves singular roots of polynomial systems.
//!
//! Given a system and an approximate solution, `certify` proves what is there: a simple root, a
//! singular root with its multiplicity structure, or a cluster of zeros. The proof is a
//! [`Certificate`], which [`check()`] verifies without trusting the search that found it.
//!
//! ```
//! # #[cfg(feature = "search")] {
//! use fatpoint::{Options, Problem, System, certify};
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("ojika.json");
//!
//! let mut problem = Problem::new(System::new(["x", "y"], ["x^2 + y - 3", "x + y^2/8 - 3/2"])?);
//! problem.add_point([1.001, 1.999])?;
//! let certified = certify(&problem, &Options::default());
//! assert_eq!(certified.summary().results()[0].multiplicity(), Some(3));
//! certified.certificate().ok_or("nothing is proved")?.save(&path)?;
//!
//! // Anyone can re-check it, also in a build without the `search` feature.
//! let summary = fatpoint::check(&fatpoint::Certificate::load(&path)?)?;
//! assert_eq!(summary.results()[0].verdict(), fatpoint::Verdict::Singular);
//! # }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The default feature `search` brings `certify` and the modules `local`, `refine` and `hilbert`.
//! Without it the crate is the checker alone, and needs no C compiler.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

#[cfg(feature = "search")]
mod analysis;
mod input;
mod kernel;
mod output;
#[cfg(feature = "search")]
mod search;

#[cfg(feature = "search")]
pub use analysis::{hilbert, refine, structure as local};
pub use input::formats;
pub use input::problem::{PointError, Problem};
pub use kernel::certificate::{Certificate, Decimal, Inequality, Method, ReadError};
pub use kernel::check::{
    AllZeros, AllZerosMethod, Claim, ClaimKind, ExactPoint, Generator, HilbertBounds, Refusal, ZeroBox,
};
pub use kernel::number::{BACKEND, NumberError};
pub use kernel::summary::{Outcome, Summary, Verdict, check, check_against, check_with_progress};
pub use kernel::system::{System, SystemError};
pub use output::against::check_against_problem;
pub use output::{compare, export, merge, report};
#[cfg(feature = "search")]
pub use search::solve::{SolveError, Solved, solve};
#[cfg(feature = "search")]
pub use search::{Certified, Options, certify};
