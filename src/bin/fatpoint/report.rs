//! `fatpoint report`.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use fatpoint::Certificate;
use fatpoint::report::{self, PictureError, View};

use crate::common::{Status, is_stream, name, read_certificate, refused, require_writable, write_file};

const EXAMPLES: &str = "\
Examples:
  fatpoint report mth191.json --format latex -o theorem.tex
  fatpoint report mth191.json --format markdown
  fatpoint report cluster.json --format svg --slice x,y -o cluster.svg
  fatpoint solve problem.poly -o - | fatpoint report - -o zeros.svg";

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// A theorem and its proof, as a document for pdflatex
    #[value(alias = "tex")]
    Latex,
    /// The same in Markdown
    #[value(alias = "md")]
    Markdown,
    /// A picture of the zeros that solve has found, or of a cluster
    Svg,
}

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The certificate; - for standard input
    #[arg(value_name = "CERT")]
    certificate: PathBuf,
    /// What to write [default: by the output's extension, or markdown]
    #[arg(long, ignore_case = true)]
    format: Option<Format>,
    /// Write to this file
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: PathBuf,
    /// Draw the cluster of this result, from 1 [default: all zeros, or else the first cluster]
    #[arg(long, value_name = "N", help_heading = "Pictures")]
    result: Option<NonZeroUsize>,
    /// Draw the real slice of these two variables through the centre, or project all zeros on them
    #[arg(long, value_name = "X,Y", conflicts_with = "plane", help_heading = "Pictures")]
    slice: Option<String>,
    /// Draw the complex plane of this variable
    #[arg(long, value_name = "X", help_heading = "Pictures")]
    plane: Option<String>,
}

fn view(args: &Args, certificate: &Certificate) -> Result<View, String> {
    // A certificate whose system cannot be read is refused when it is drawn.
    let Ok(system) = certificate.system() else { return Ok(View::Automatic) };
    let place = |name: &str| {
        let unknown = || format!("'{name}' is not one of the variables ({})", system.variables().join(", "));
        system.variables().iter().position(|variable| variable == name.trim()).ok_or_else(unknown)
    };
    match (args.slice.as_ref().map(|names| names.split_once(',')), &args.plane) {
        (Some(Some((x, y))), _) if x.trim() != y.trim() => Ok(View::RealSlice(place(x)?, place(y)?)),
        (Some(_), _) => Err("--slice takes two different variables, such as x,y".to_owned()),
        (None, Some(x)) => Ok(View::ComplexPlane(place(x)?)),
        (None, None) => Ok(View::Automatic),
    }
}

pub fn run(args: &Args) -> Status {
    let by_extension = || clap::ValueEnum::from_str(args.output.extension()?.to_str()?, true).ok();
    let format = args.format.or_else(by_extension).unwrap_or(Format::Markdown);
    if format != Format::Svg && (args.result.is_some() || args.slice.is_some() || args.plane.is_some()) {
        return Err("--result, --slice and --plane are for --format svg".into());
    }
    require_writable(&args.output, [&args.certificate])?;
    let certificate = read_certificate(&args.certificate)?;
    // The reader of a paper has the file, and not the author's directories.
    let file = args.certificate.file_name().filter(|_| !is_stream(&args.certificate));
    let file = file.map_or("certificate.json".into(), |file| file.to_string_lossy());
    let text = match format {
        Format::Latex => report::latex(&certificate, &file),
        Format::Markdown => report::markdown(&certificate, &file),
        Format::Svg => {
            match report::svg(&certificate, args.result.map(|result| result.get() - 1), view(args, &certificate)?) {
                Ok(picture) => Ok(picture),
                Err(PictureError::Refused(refusal)) => Err(refusal),
                Err(error) => return Err(format!("{}: {error}", name(&args.certificate)).into()),
            }
        }
    };
    match text {
        Ok(text) => write_file(&args.output, &text).map(|()| true),
        Err(refusal) => refused(&args.certificate, &refusal),
    }
}
