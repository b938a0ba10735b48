//! `fatpoint refine`.

use std::path::PathBuf;

use crate::common::{Status, is_stream, print_result, require_writable, write_file};
use crate::meaning_args::MeaningArgs;
use crate::problem_args::ProblemArgs;

const EXAMPLES: &str = "\
Examples:
  fatpoint refine ojika1.poly --digits 100
  fatpoint refine input --points finite_solutions --digits 10000 -o refined.poly";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Iterate until the error is at most 10^-N
    #[arg(long, value_name = "N", default_value_t = 16, value_parser = clap::value_parser!(u32).range(..=100_000))]
    digits: u32,
    /// Write the system and the refined points to this .poly file; - prints it instead of the results
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    meaning: MeaningArgs,
    #[command(flatten)]
    input: ProblemArgs,
}

pub fn run(args: &Args) -> Status {
    args.output.iter().try_for_each(|path| require_writable(path, args.input.files()))?;
    let problem = args.input.read()?;
    let options = args.meaning.apply(args.input.options().digits(args.digits));
    let refined = fatpoint::refine::refine(&problem, &options);
    // The results are printed even if the file cannot be written.
    let written = args.output.as_ref().map_or(Ok(()), |path| write_file(path, &refined.problem().to_string()));
    if !args.output.as_deref().is_some_and(is_stream) {
        print_result(&refined, args.input.json)?;
    }
    written.map(|()| refined.is_complete())
}
