//! The `fatpoint` command line.
//!
//! The Python package compiles this file as a module, and takes the `pub(crate)` items to its own root.

#[cfg(feature = "search")]
mod certify;
mod check;
pub(crate) mod choices;
pub(crate) mod common;
mod compare;
mod convert;
mod export;
#[cfg(feature = "search")]
mod hilbert;
mod manual;
#[cfg(feature = "search")]
pub(crate) mod meaning_args;
mod merge;
pub(crate) mod problem_args;
#[cfg(feature = "search")]
mod refine;
mod report;
#[cfg(feature = "search")]
mod solve;
#[cfg(feature = "search")]
mod structure;
pub(crate) mod terminal;

use std::ffi::OsString;
use std::process::ExitCode;
use std::sync::LazyLock;

use clap::Parser;

// A batch spends a quarter of its time in the system's allocator.
#[cfg(feature = "search")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

static VERSION: LazyLock<String> = LazyLock::new(|| {
    let build = if cfg!(feature = "search") { "" } else { ", checker only" };
    format!("{} (intervals: {}{build})", env!("CARGO_PKG_VERSION"), fatpoint::BACKEND)
});

const EXAMPLES: &str = "\
Examples:
  fatpoint solve mth191.poly -o mth191.json
  fatpoint certify mth191.poly -o mth191.json
  fatpoint certify input --points finite_solutions
  fatpoint check mth191.json --against mth191.poly
  fatpoint report mth191.json --format latex > theorem.tex

Exit status: 0 if everything asked for is proved (or valid, or no worse), 1 if something is not,
2 for bad input or usage.";

/// Finds, refines and proves singular roots of polynomial systems
#[derive(Debug, Parser)]
#[command(name = "fatpoint", version = VERSION.as_str(), after_help = EXAMPLES, defer = true)]
pub(crate) enum Command {
    /// Find every complex zero, or every real zero in a box, and prove that there is no other
    #[cfg(feature = "search")]
    Solve(solve::Args),
    /// Find, refine and prove what each point stands for
    #[cfg(feature = "search")]
    Certify(certify::Args),
    /// Prove the claims of certificates anew
    Check(check::Args),
    /// Refine each point by Newton's method, also at a singular root
    #[cfg(feature = "search")]
    Refine(refine::Args),
    /// Print the dual basis, local ring and Gröbner basis at each root
    #[cfg(feature = "search")]
    Structure(structure::Args),
    /// Find the Hilbert function of the scheme of the points, and prove bounds on it
    #[cfg(feature = "search")]
    Hilbert(hilbert::Args),
    /// Print a problem as it was read, as a .poly file
    Convert(convert::Args),
    /// Write the exact nearby system of a witness claim, with its root
    Export(export::Args),
    /// Check a certificate, and write what it proves as a theorem or a picture
    Report(report::Args),
    /// Fail if a new certificate proves less than an old one
    Compare(compare::Args),
    /// Make one certificate from several about the same system, with each root once
    Merge(merge::Args),
    /// Print a script that completes commands and flags in a shell
    Completions(manual::Completions),
    /// Print the manual page, or write one for each command
    Man(manual::Pages),
}

/// Runs the command that these arguments name, and returns its exit status.
pub(crate) fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let status = match Command::parse_from(arguments) {
        #[cfg(feature = "search")]
        Command::Solve(args) => solve::run(&args),
        #[cfg(feature = "search")]
        Command::Certify(args) => certify::run(&args),
        Command::Check(args) => check::run(&args),
        #[cfg(feature = "search")]
        Command::Refine(args) => refine::run(&args),
        #[cfg(feature = "search")]
        Command::Structure(args) => structure::run(&args),
        #[cfg(feature = "search")]
        Command::Hilbert(args) => hilbert::run(&args),
        Command::Convert(args) => convert::run(&args),
        Command::Export(args) => export::run(&args),
        Command::Report(args) => report::run(&args),
        Command::Compare(args) => compare::run(&args),
        Command::Merge(args) => merge::run(&args),
        Command::Completions(args) => manual::completions(&args),
        Command::Man(args) => manual::pages(&args),
    };
    match status {
        Ok(is_proved) => u8::from(!is_proved),
        Err(error) => {
            terminal::error(error);
            2
        }
    }
}

fn main() -> ExitCode {
    ExitCode::from(run(std::env::args_os()))
}
