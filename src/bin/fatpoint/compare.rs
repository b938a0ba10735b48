//! `fatpoint compare`.

use std::path::PathBuf;

use fatpoint::compare::{CompareError, compare};

use crate::common::{Status, print_error, print_result, read_certificate, refused, require_one_stream};

const EXAMPLES: &str = "\
Examples:
  fatpoint compare baseline.json today.json --slack 2
  fatpoint certify problem.poly -o - | fatpoint compare baseline.json -";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The certificate that sets the standard
    old: PathBuf,
    /// The certificate to judge; - for standard input
    new: PathBuf,
    /// Allow bounds that are worse by up to this factor
    #[arg(long, value_name = "FACTOR", default_value_t = 1.0)]
    slack: f64,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args) -> Status {
    require_one_stream([&args.old, &args.new])?;
    let compared = compare(&read_certificate(&args.old)?, &read_certificate(&args.new)?, args.slack);
    if let Some(error) = compared.as_ref().err().filter(|_| args.json) {
        print_error(error)?;
    }
    match compared {
        Ok(comparison) => {
            print_result(&comparison, args.json)?;
            Ok(comparison.is_no_worse())
        }
        Err(CompareError::Old(refusal)) => refused(&args.old, &refusal),
        Err(CompareError::New(refusal)) => refused(&args.new, &refusal),
        Err(error) => Err(error.into()),
    }
}
