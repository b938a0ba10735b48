//! `fatpoint solve`.

use std::path::PathBuf;

use fatpoint::Options;

use crate::common::{Status, is_stream, print, print_result, require_writable, save_certificate};
use crate::problem_args::ProblemArgs;
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  fatpoint solve mth191.poly -o mth191.json
  fatpoint solve system.txt --real --digits 50 --all
  fatpoint solve input --points finite_solutions
  fatpoint solve system.txt --box \"x in [0, 1], y in [-pi, pi]\"";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Write the certificate to this file; - prints it instead of the answer
    #[arg(short, long, value_name = "CERT")]
    output: Option<PathBuf>,
    /// Find the real zeros in this box, such as "x in [0, 1], y in [-pi, pi]"
    #[arg(long = "box", value_name = "SIDES")]
    sides: Option<String>,
    /// Print only the zeros that are or may be real
    #[arg(long)]
    real: bool,
    /// Ask for radii of at most 10^-N
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(..=100_000))]
    digits: Option<u32>,
    /// Print every zero, with its centre in full and its radius
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    input: ProblemArgs,
}

pub fn run(args: &Args) -> Status {
    args.output.iter().try_for_each(|path| require_writable(path, args.input.files()))?;
    let mut problem = args.input.read_any()?;
    problem.notes().iter().for_each(|note| terminal::note(note));
    if let Some(sides) = &args.sides {
        problem.set_box(sides).map_err(|error| format!("--box, {error}"))?;
    }
    let options = args.digits.into_iter().fold(args.input.options(), Options::digits);
    let solved = fatpoint::solve(&problem, &options)?;
    let solved = if args.real { solved.showing_only_real() } else { solved };
    // The answer is printed even if the certificate cannot be written.
    let written = save_certificate(args.output.as_deref(), solved.certificate());
    match args.output.as_deref().is_some_and(is_stream) {
        true => solved.reason().into_iter().for_each(terminal::note),
        false if (args.all || args.digits.is_some()) && !args.input.json => print(&format!("{solved:#}"))?,
        false => print_result(&solved, args.input.json)?,
    }
    written.map(|()| solved.is_complete())
}
