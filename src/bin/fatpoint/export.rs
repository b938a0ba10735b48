//! `fatpoint export`.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use fatpoint::export::{ExportError, nearby_system};

use crate::choices::Target;
use crate::common::{Status, name, read_certificate, refused, require_writable, write_file};

const EXAMPLES: &str = "\
Examples:
  fatpoint certify inexact.poly --method witness -o witness.json
  fatpoint export witness.json --to poly
  fatpoint export witness.json --to singular | Singular -q
  fatpoint export witness.json --to macaulay2 -o check.m2";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The certificate; - for standard input
    #[arg(value_name = "CERT")]
    certificate: PathBuf,
    /// What to write
    #[arg(long, value_name = "TARGET", default_value = "poly", ignore_case = true)]
    to: Target,
    /// Which result of the certificate, from 1 [default: the first with such a claim]
    #[arg(long, value_name = "N")]
    result: Option<NonZeroUsize>,
    /// Write to this file
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: PathBuf,
}

pub fn run(args: &Args) -> Status {
    require_writable(&args.output, [&args.certificate])?;
    match nearby_system(
        &read_certificate(&args.certificate)?,
        args.result.map(|result| result.get() - 1),
        args.to.into(),
    ) {
        Ok(text) => write_file(&args.output, &text).map(|()| true),
        Err(ExportError::Refused(refusal)) => refused(&args.certificate, &refusal),
        Err(error) => Err(format!("{}: {error}", name(&args.certificate)).into()),
    }
}
