//! `fatpoint convert`.

use crate::common::{Status, print};
use crate::problem_args::ProblemArgs;

const EXAMPLES: &str = "\
Examples:
  fatpoint convert input --points finite_solutions > problem.poly
  echo '{x^2 - 2 x y == 0, y == x^2}' | fatpoint convert -
  fatpoint convert ideal.txt --from singular --variables x,y,z";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    input: ProblemArgs,
}

pub fn run(args: &Args) -> Status {
    let problem = args.input.read_any()?;
    if args.input.json {
        print(&(serde_json::to_string(&problem)? + "\n"))?;
    } else {
        let notes: String = problem.notes().iter().map(|note| format!("# {note}\n")).collect();
        print(&format!("{notes}{problem}"))?;
    }
    Ok(true)
}
