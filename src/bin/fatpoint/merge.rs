//! `fatpoint merge`.

use std::path::PathBuf;

use fatpoint::merge::{MergeError, merge};

use crate::common::{
    Status, is_stream, name, print_error, print_summary, read_certificate, require_one_stream, require_writable,
    write_file,
};
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  fatpoint merge parts/*.json -o all.json
  fatpoint merge monday.json tuesday.json -o - | fatpoint compare baseline.json -";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The certificates, all about one system; - for standard input
    #[arg(value_name = "CERT", required = true)]
    certificates: Vec<PathBuf>,
    /// Write the merged certificate to this file; - prints it instead of the summary
    #[arg(short, long, value_name = "CERT")]
    output: PathBuf,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Print every result of a long list
    #[arg(long)]
    all: bool,
}

pub fn run(args: &Args) -> Status {
    require_one_stream(&args.certificates)?;
    require_writable(&args.output, &args.certificates)?;
    let certificates = args.certificates.iter().map(|path| read_certificate(path)).collect::<Result<Vec<_>, _>>()?;
    let merged = merge(args.certificates.iter().map(|path| name(path)).zip(&certificates));
    if let Some(error) = merged.as_ref().err().filter(|_| args.json) {
        print_error(error)?;
    }
    let merged = match merged {
        Ok(merged) => merged,
        Err(error @ (MergeError::Refused(..) | MergeError::Combined(_))) => {
            terminal::error(error);
            return Ok(false);
        }
        Err(error) => return Err(error.into()),
    };
    write_file(&args.output, &merged.certificate().to_json())?;
    if !is_stream(&args.output) {
        print_summary(merged.summary(), args.json, args.all)?;
    }
    merged.notes().iter().for_each(|note| terminal::note(note));
    Ok(merged.is_complete())
}
