//! `fatpoint check`.

use std::path::PathBuf;

use fatpoint::Problem;

use crate::common::{
    Status, name, print, print_error, print_summary, read_certificate, read_source, require_one_stream,
};
use crate::problem_args::FormatArgs;
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  fatpoint check mth191.json
  fatpoint check mth191.json --against mth191.poly
  fatpoint check results/*.json --json";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The certificates; - for standard input
    #[arg(value_name = "CERT", required = true)]
    certificates: Vec<PathBuf>,
    /// Also require that each is about this problem's system, and its box if both have one
    #[arg(long, value_name = "PROBLEM")]
    against: Option<PathBuf>,
    /// Print JSON, one line for each certificate
    #[arg(long)]
    json: bool,
    /// Print every result of a long list
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    format: FormatArgs,
}

pub fn run(args: &Args) -> Status {
    require_one_stream(args.certificates.iter().chain(&args.against))?;
    let reader = args.format.reader().without_points();
    let problem = args.against.as_ref().map(|path| reader.read(&read_source(path)?)).transpose()?;
    problem.iter().flat_map(Problem::notes).for_each(|note| terminal::note(note));
    let about =
        args.against.as_ref().map(|path| format!(", and about the system of {}", name(path))).unwrap_or_default();
    let (mut refused, mut unreadable) = (0, 0);
    for (place, path) in args.certificates.iter().enumerate() {
        let certificate = match read_certificate(path) {
            Ok(certificate) => certificate,
            Err(error) => {
                if args.json {
                    print_error(&error)?;
                }
                if args.certificates.len() == 1 {
                    return Err(error.into());
                }
                terminal::error(error);
                unreadable += 1;
                continue;
            }
        };
        let checked = match &problem {
            Some(problem) => fatpoint::check_against_problem(&certificate, problem),
            None => fatpoint::check(&certificate),
        };
        refused += usize::from(checked.is_err());
        let heading = format!("{}{}", if place > 0 { "\n" } else { "" }, name(path));
        match checked {
            Ok(summary) if args.json => print_summary(&summary, true, args.all)?,
            Ok(summary) => {
                print(&format!("{heading}: valid{about}\n\n"))?;
                print_summary(&summary, false, args.all)?;
            }
            Err(refusal) if args.json => print_error(&refusal)?,
            Err(refusal) => print(&format!("{heading}: REFUSED: {refusal}\n"))?,
        }
    }
    let total = args.certificates.len();
    if total > 1 && !args.json {
        print(&format!("\n{} of {total} certificates are valid.\n", total - refused - unreadable))?;
    }
    if unreadable > 0 {
        return Err(format!("{unreadable} of {total} files cannot be read as certificates").into());
    }
    Ok(refused == 0)
}
