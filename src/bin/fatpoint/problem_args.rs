//! The arguments that name a problem, and reading it.

use std::error::Error;
use std::path::PathBuf;

use fatpoint::Problem;
use fatpoint::formats::Reader;

use crate::choices::Format;
use crate::common::{positive, read_source, require_one_stream};
#[cfg(feature = "search")]
use crate::{common::name, terminal};

// How to read a system. A doc comment on a group of arguments would replace the command's description.
#[derive(Debug, clap::Args)]
pub struct FormatArgs {
    /// Read the system in this format, instead of detecting it
    #[arg(long, value_name = "FORMAT", ignore_case = true, help_heading = "Input")]
    from: Option<Format>,
    /// The variables in the order of the coordinates, where the file does not declare them
    #[arg(long, value_name = "NAMES", help_heading = "Input")]
    variables: Option<String>,
    /// Give a value to a name that the file leaves open, such as "c = 2" or "c in [1.9, 2.1]"; may be repeated
    #[arg(long = "let", value_name = "DEFINITION", help_heading = "Input")]
    definitions: Vec<String>,
}

impl FormatArgs {
    pub fn reader(&self) -> Reader {
        let reader = self.definitions.iter().fold(Reader::default().variables(&self.variables), Reader::define);
        self.from.into_iter().map(Into::into).fold(reader, Reader::format)
    }
}

// The arguments of every command that reads a problem.
#[derive(Debug, clap::Args)]
pub struct ProblemArgs {
    /// The system, and perhaps points: a .poly file, a solver's file or pasted equations; - for standard input
    problem: PathBuf,
    /// Take the points from this solution list or CSV file instead; may be repeated
    #[arg(long, value_name = "FILE", help_heading = "Input")]
    points: Vec<PathBuf>,
    /// Take this point instead, such as "0.002, 1 - 3e-4*I"; may be repeated
    #[arg(long, value_name = "COORDINATES", allow_hyphen_values = true, help_heading = "Input")]
    point: Vec<String>,
    #[command(flatten)]
    format: FormatArgs,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    /// Work on this many points at once [default: one for each processor]
    #[arg(long, value_name = "N")]
    threads: Option<usize>,
    /// Stop after this time, and keep what is proved so far
    #[arg(long, value_name = "SECONDS", value_parser = positive)]
    timeout: Option<f64>,
}

impl ProblemArgs {
    /// The problem, which may have no points.
    pub fn read_any(&self) -> Result<Problem, Box<dyn Error>> {
        require_one_stream(self.files())?;
        let has_own_points = self.points.is_empty() && self.point.is_empty();
        let reader = if has_own_points { self.format.reader() } else { self.format.reader().without_points() };
        let mut problem = reader.read(&read_source(&self.problem)?)?;
        for path in &self.points {
            problem.add_points(&read_source(path)?)?;
        }
        for point in &self.point {
            problem.add_exact_point(point).map_err(|error| format!("--point, {error}"))?;
        }
        Ok(problem)
    }

    /// The problem, with the reader's notes printed. It has no points only if a list of them is empty.
    #[cfg(feature = "search")]
    pub fn read(&self) -> Result<Problem, Box<dyn Error>> {
        let problem = self.read_any()?;
        problem.notes().iter().for_each(|note| terminal::note(note));
        if problem.point_count() == 0 && !self.points.is_empty() {
            terminal::note("the list of points is empty");
        } else if problem.point_count() == 0 {
            let cure = "add a 'point' line, or give --point \"a, b\" or --points FILE";
            return Err(format!("{} has no points: {cure}", name(&self.problem)).into());
        }
        Ok(problem)
    }

    /// The files that are read.
    pub fn files(&self) -> impl Iterator<Item = &PathBuf> {
        std::iter::once(&self.problem).chain(&self.points)
    }

    /// The options for threads, timeout, Ctrl-C and the progress bar.
    #[cfg(feature = "search")]
    pub fn options(&self) -> fatpoint::Options {
        let mut options = fatpoint::Options::default().threads(self.threads.unwrap_or(0));
        if let Some(timeout) = self.timeout.and_then(|seconds| std::time::Duration::try_from_secs_f64(seconds).ok()) {
            options = options.timeout(timeout);
        }
        terminal::watch(options)
    }
}
