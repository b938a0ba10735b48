//! The `fatpoint` command line.

#[cfg(feature = "search")]
mod certify;
mod check;
mod choices;
mod common;
mod compare;
mod convert;
mod export;
#[cfg(feature = "search")]
mod hilbert;
mod manual;
#[cfg(feature = "search")]
mod refine;
mod report;
#[cfg(feature = "search")]
mod structure;
mod terminal;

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
  fatpoint certify mth191.poly -o mth191.json
  fatpoint certify input --points finite_solutions
  fatpoint check mth191.json --against mth191.poly
  fatpoint report mth191.json --format latex > theorem.tex

Exit status: 0 if everything asked for is proved (or valid, or no worse), 1 if something is not,
2 for bad input or usage.";

/// Finds, refines and proves singular roots of polynomial systems
#[derive(Debug, Parser)]
#[command(name = "fatpoint", version = VERSION.as_str(), after_help = EXAMPLES)]
enum Command {
    #[cfg(feature = "search")]
    Certify(certify::Args),
    Check(check::Args),
    #[cfg(feature = "search")]
    Refine(refine::Args),
    #[cfg(feature = "search")]
    Structure(structure::Args),
    #[cfg(feature = "search")]
    Hilbert(hilbert::Args),
    Convert(convert::Args),
    Export(export::Args),
    Report(report::Args),
    Compare(compare::Args),
    Completions(manual::Completions),
    Man(manual::Pages),
}

fn main() -> ExitCode {
    let status = match Command::parse() {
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
        Command::Completions(args) => manual::completions(&args),
        Command::Man(args) => manual::pages(&args),
    };
    match status {
        Ok(is_proved) => ExitCode::from(u8::from(!is_proved)),
        Err(error) => {
            terminal::error(error);
            ExitCode::from(2)
        }
    }
}
