//! `fatpoint hilbert`.

use std::path::PathBuf;

use fatpoint::Options;
use fatpoint::hilbert::{Request, hilbert};

use crate::choices::GradedOrder;
use crate::common::{Status, is_stream, print, print_error, print_result, require_writable, write_file};
use crate::meaning_args::MeaningArgs;
use crate::problem_args::ProblemArgs;
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  fatpoint hilbert system.poly -o system.json
  fatpoint hilbert system.poly --order grlex --variable-order z,y,x
  fatpoint hilbert system.poly --orders 2,1,0
  fatpoint hilbert input --points finite_solutions --uniform-position";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Write the certificate to this file; - prints it instead of the answer
    #[arg(short, long, value_name = "CERT")]
    output: Option<PathBuf>,
    /// The graded order of the standard monomials
    #[arg(long, value_enum, default_value = "grevlex")]
    order: GradedOrder,
    /// The variables from the greatest to the least [default: as declared]
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    variable_order: Option<Vec<String>>,
    /// Take each point, or all, to this order only: 0 leaves it out, 1 takes it without multiplicity
    #[arg(long, value_name = "V", value_delimiter = ',', value_parser = |text: &str| text.trim().parse::<usize>())]
    orders: Option<Vec<usize>>,
    /// Test whether the points, at most 20, are in uniform position
    #[arg(long)]
    uniform_position: bool,
    /// Refine the roots to at least this many digits [default: 30]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(..=5_000))]
    digits: Option<u32>,
    #[command(flatten)]
    meaning: MeaningArgs,
    /// Print every standard monomial of a long list
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    input: ProblemArgs,
}

impl Args {
    fn request(&self) -> Request {
        let mut request = Request::default().order(self.order.into());
        if let Some(names) = &self.variable_order {
            request = request.variable_order(names.iter().map(|name| name.trim()));
        }
        request = self.orders.iter().cloned().fold(request, Request::orders);
        if self.uniform_position { request.uniform_position() } else { request }
    }
}

pub fn run(args: &Args) -> Status {
    args.output.iter().try_for_each(|path| require_writable(path, args.input.files()))?;
    let problem = args.input.read_any()?;
    problem.notes().iter().for_each(|note| terminal::note(note));
    let mut options = args.digits.into_iter().fold(args.input.options(), Options::digits);
    options = args.meaning.apply(options);
    let answer = match hilbert(&problem, &args.request(), &options) {
        Ok(answer) => answer,
        Err(error) if error.is_bad_request() => return Err(error.into()),
        Err(error) => {
            if args.input.json {
                print_error(&error)?;
            }
            terminal::error(error);
            return Ok(false);
        }
    };
    let target = args.output.as_ref().zip(answer.certificate());
    // The answer is printed even if the certificate cannot be written.
    let written = target.map_or(Ok(()), |(path, certificate)| write_file(path, &certificate.to_json()));
    match args.output.as_deref().is_some_and(is_stream) {
        true => {}
        false if args.all && !args.input.json => print(&format!("{answer:#}"))?,
        false => print_result(&answer, args.input.json)?,
    }
    if let Some(path) = args.output.as_ref().filter(|_| target.is_none()) {
        let old = if path.is_file() { ", and the file is left as it was" } else { "" };
        terminal::note(&format!("no bound is proved, so no certificate is written to {}{old}", path.display()));
    }
    written.map(|()| answer.is_proved())
}
