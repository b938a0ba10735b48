//! What the commands share: reading problems and certificates, and writing results.

use std::error::Error;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use fatpoint::formats::{InputError, Reader, Source};
use fatpoint::{Certificate, Problem, Refusal};

use crate::choices::Format;
use crate::terminal;

/// Whether everything that was asked for is proved; or what is wrong with the input.
pub type Status = Result<bool, Box<dyn Error>>;

const STANDARD_INPUT: &str = "standard input";

// How to read a system. A doc comment on a group of arguments would replace the command's description.
#[derive(Debug, clap::Args)]
pub struct FormatArgs {
    /// Read the system in this format, instead of detecting it
    #[arg(long, value_name = "FORMAT", ignore_case = true, help_heading = "Input")]
    from: Option<Format>,
    /// The variables in the order of the coordinates, where the file does not declare them
    #[arg(long, value_name = "NAMES", help_heading = "Input")]
    variables: Option<String>,
}

impl FormatArgs {
    pub fn reader(&self) -> Reader {
        self.from.into_iter().map(Into::into).fold(Reader::default().variables(&self.variables), Reader::format)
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

// The flags that decide what a point stands for. A doc comment here would become a command's help.
#[cfg(feature = "search")]
#[derive(Debug, clap::Args)]
pub struct MeaningArgs {
    /// Decide ranks by this fixed threshold
    #[arg(long, value_name = "T", value_parser = positive)]
    tolerance: Option<f64>,
    /// Look for zeros within this distance of each point [default: a quarter of its size, or of 1]
    #[arg(long, value_name = "R", value_parser = positive)]
    reach: Option<f64>,
}

#[cfg(feature = "search")]
impl MeaningArgs {
    pub fn apply(&self, options: fatpoint::Options) -> fatpoint::Options {
        let options = self.tolerance.into_iter().fold(options, fatpoint::Options::tolerance);
        self.reach.into_iter().fold(options, fatpoint::Options::reach)
    }
}

/// Parses a flag's value.
fn positive(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|x: &f64| x.is_finite() && *x > 0.0)
        .ok_or("expected a positive number, such as 0.5 or 1e-8")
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

pub fn is_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What to call a file in messages.
pub fn name(path: &Path) -> String {
    if is_stream(path) { STANDARD_INPUT.to_owned() } else { path.display().to_string() }
}

pub fn require_one_stream<'a>(paths: impl IntoIterator<Item = &'a PathBuf>) -> Result<(), &'static str> {
    match paths.into_iter().filter(|path| is_stream(path)).count() {
        0 | 1 => Ok(()),
        _ => Err("only one input can be '-', the standard input"),
    }
}

/// Refuses, before any work is done, an output that cannot be written or would replace an input.
pub fn require_writable<'a>(output: &Path, inputs: impl IntoIterator<Item = &'a PathBuf>) -> Result<(), String> {
    let target = output.canonicalize().ok().filter(|target| target.is_file());
    let cause = if is_stream(output) {
        return Ok(());
    } else if output.is_dir() {
        "it is a directory"
    } else if output.parent().is_some_and(|folder| !folder.as_os_str().is_empty() && !folder.is_dir()) {
        "its directory does not exist"
    } else if target.is_some() && inputs.into_iter().any(|input| input.canonicalize().ok() == target) {
        "it is an input of this command"
    } else {
        return Ok(());
    };
    Err(format!("cannot write {}: {cause}", output.display()))
}

pub fn read_source(path: &Path) -> Result<Source, InputError> {
    if is_stream(path) { Source::read(STANDARD_INPUT, io::stdin()) } else { Source::open(path) }
}

pub fn read_certificate(path: &Path) -> Result<Certificate, InputError> {
    if is_stream(path) { Certificate::read(STANDARD_INPUT, io::stdin()) } else { Certificate::load(path) }
}

/// Writes to standard output. A reader that has gone away, as `head` does, is no error.
pub fn print(text: &str) -> io::Result<()> {
    terminal::clear_progress();
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}

/// Writes `value` to standard output, as JSON or as text.
pub fn print_result(value: &(impl serde::Serialize + std::fmt::Display), json: bool) -> io::Result<()> {
    print(&if json { serde_json::to_string(value)? + "\n" } else { terminal::coloured(value.to_string()) })
}

/// Writes `{"error": …}` to standard output.
pub fn print_error(error: &impl ToString) -> io::Result<()> {
    print(&format!("{}\n", serde_json::json!({"error": error.to_string()})))
}

/// Ends a command that needs a valid certificate.
pub fn refused(path: &Path, refusal: &Refusal) -> Status {
    terminal::error(format!("{} is refused: {refusal}", name(path)));
    Ok(false)
}

/// Writes a summary to standard output. Its text is shortened unless `all`.
pub fn print_summary(summary: &fatpoint::Summary, json: bool, all: bool) -> io::Result<()> {
    if all && !json { print(&terminal::coloured(format!("{summary:#}"))) } else { print_result(summary, json) }
}

/// Writes a file atomically; `-` is the standard output.
pub fn write_file(path: &Path, text: &str) -> Result<(), Box<dyn Error>> {
    let written = if is_stream(path) { print(text) } else { fatpoint::formats::write_file(path, text) };
    Ok(written.map_err(|error| format!("cannot write {}: {error}", path.display()))?)
}
