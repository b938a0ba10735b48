//! `fatpoint certify`.

use std::path::PathBuf;

use fatpoint::Options;

use crate::choices::Method;
use crate::common::{Status, cannot_write, is_stream, print_summary, require_writable, save_certificate};
use crate::meaning_args::MeaningArgs;
use crate::problem_args::ProblemArgs;

const EXAMPLES: &str = "\
Examples:
  fatpoint certify mth191.poly -o mth191.json
  fatpoint certify input --points finite_solutions
  fatpoint certify system.txt --point \"0.002, 1.003, 0.004\" --digits 100
  fatpoint certify mth191.poly --method alpha --method division --json";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Write the certificate to this file; - prints it instead of the summary
    #[arg(short, long, value_name = "CERT")]
    output: Option<PathBuf>,
    /// Prove by this method only; may be repeated
    #[arg(long, value_delimiter = ',')]
    method: Vec<Method>,
    /// Ask for a radius of at most 10^-N
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(..=100_000))]
    digits: Option<u32>,
    #[command(flatten)]
    meaning: MeaningArgs,
    /// Print every result of a long list
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    input: ProblemArgs,
}

pub fn run(args: &Args) -> Status {
    args.output.iter().try_for_each(|path| require_writable(path, args.input.files()))?;
    let problem = args.input.read()?;
    let mut options = args.method.iter().map(|&method| method.into()).fold(args.input.options(), Options::method);
    options = args.digits.into_iter().fold(options, Options::digits);
    options = args.meaning.apply(options);
    let certified = fatpoint::certify(&problem, &options);
    // The summary is printed even if the certificate cannot be written.
    let written = match args.output.as_deref() {
        Some(path) if !is_stream(path) && certified.certificate().is_some() => {
            certified.save(path).map_err(|error| cannot_write(path, &error))
        }
        other => save_certificate(other, certified.certificate()),
    };
    if !args.output.as_deref().is_some_and(is_stream) {
        print_summary(certified.summary(), args.input.json, args.all)?;
    }
    let is_complete = certified.is_complete();
    // The process is about to end, which frees a large batch sooner than dropping it would.
    std::mem::forget((problem, certified));
    written.map(|()| is_complete)
}
