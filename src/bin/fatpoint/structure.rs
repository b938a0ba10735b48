//! `fatpoint structure`.

use std::path::PathBuf;

use fatpoint::local::{MonomialOrder, Request};

use crate::common::{Status, is_stream, print, print_result, require_writable, write_file};
use crate::meaning_args::MeaningArgs;
use crate::problem_args::ProblemArgs;
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  fatpoint structure mth191.poly
  fatpoint structure mth191.poly --order lex --normal-form \"x^2*y - z\" --direction 1,0,-1
  fatpoint structure mth191.poly --basis \"1, x + z, x - z, x*z\" --json
  fatpoint structure mth191.poly --eliminate y --svg diagram.svg";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Use these polynomials as the primal basis, such as "1, x + y, x^2"
    #[arg(long, value_name = "POLYNOMIALS", value_delimiter = ',', allow_hyphen_values = true)]
    basis: Vec<String>,
    /// The monomial order: lex, grlex or grevlex
    #[arg(long, default_value_t)]
    order: MonomialOrder,
    /// Reduce this polynomial, and say whether it is in the primary component; may be repeated
    #[arg(long, value_name = "P", allow_hyphen_values = true)]
    normal_form: Vec<String>,
    /// Give the directional multiplicity along this vector, such as "1, -1/2"; may be repeated
    #[arg(long, value_name = "VECTOR", allow_hyphen_values = true)]
    direction: Vec<String>,
    /// Give the projected dual space and the local elimination ideal without these variables
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    eliminate: Vec<String>,
    /// Print the extended Buchberger diagram; with --eliminate, that of the projection
    #[arg(long)]
    diagram: bool,
    /// Draw that diagram, for two variables, in this file; - prints it instead of the results
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    /// Print the size of the matrix at each level of the integration method
    #[arg(long)]
    stats: bool,
    /// Print long lists, long polynomials and large matrices in full
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    meaning: MeaningArgs,
    #[command(flatten)]
    input: ProblemArgs,
}

impl Args {
    fn request(&self) -> Request {
        let mut request = Request::default().order(self.order).basis(&self.basis).eliminate(&self.eliminate);
        request = self.normal_form.iter().fold(request, Request::normal_form);
        request = self.direction.iter().map(|vector| vector.split(',')).fold(request, Request::direction);
        request = if self.diagram || self.svg.is_some() { request.diagram() } else { request };
        if self.stats { request.stats() } else { request }
    }
}

pub fn run(args: &Args) -> Status {
    args.svg.iter().try_for_each(|path| require_writable(path, args.input.files()))?;
    let problem = args.input.read()?;
    let is_kept = |name: &&String| args.eliminate.iter().all(|other| other.trim() != *name);
    let kept = problem.system().variables().iter().filter(is_kept).count();
    if args.svg.is_some() && kept != 2 {
        let cure = if kept > 2 { ": project with --eliminate" } else { "" };
        return Err(format!("--svg draws two variables, not {kept}{cure}").into());
    }
    let options = args.meaning.apply(args.input.options());
    let found = fatpoint::local::structure(&problem, &args.request(), &options)?;
    match (args.svg.as_deref().is_some_and(is_stream), args.all && !args.input.json) {
        (true, _) => {}
        (false, true) => print(&terminal::coloured(format!("{found:#}")))?,
        (false, false) => print_result(&found, args.input.json)?,
    }
    if let Some(path) = &args.svg {
        // The first of the roots of highest multiplicity.
        let diagrams = found.results.iter().rev().filter_map(|result| {
            Some((result.place.multiplicity, result.place.points[0], result.structure.as_ref()?.diagram.as_ref()?))
        });
        match diagrams.max_by_key(|(multiplicity, ..)| *multiplicity).and_then(|(_, i, d)| Some((i, d.svg()?))) {
            Some((point, svg)) => {
                write_file(path, &svg)?;
                if found.results.len() > 1 {
                    terminal::note(&format!(
                        "the diagram is that of point {point}, which has the highest multiplicity"
                    ));
                }
            }
            None => terminal::note(&format!("there is no diagram, so nothing is written to {}", path.display())),
        }
    }
    Ok(found.is_complete())
}
