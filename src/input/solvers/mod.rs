//! The systems in the files of solvers.

pub mod alphacertified;
pub mod bertini;
pub mod homotopy_continuation;
pub mod minibex;
pub mod msolve;
pub mod phcpack;
