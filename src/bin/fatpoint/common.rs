//! What the commands share: reading files, and writing results.

use std::error::Error;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use fatpoint::formats::{InputError, Source};
use fatpoint::{Certificate, Refusal};

use crate::terminal;

/// Whether everything that was asked for is proved; or what is wrong with the input.
pub type Status = Result<bool, Box<dyn Error>>;

const STANDARD_INPUT: &str = "standard input";

/// Parses a flag's value.
pub fn positive(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|x: &f64| x.is_finite() && *x > 0.0)
        .ok_or("expected a positive number, such as 0.5 or 1e-8")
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
    written.map_err(|error| cannot_write(path, &error))
}

pub fn cannot_write(path: &Path, error: &io::Error) -> Box<dyn Error> {
    format!("cannot write {}: {error}", path.display()).into()
}

/// Writes the certificate if a file was named for it, or says that there is none to write.
#[cfg(feature = "search")]
pub fn save_certificate(path: Option<&Path>, certificate: Option<&Certificate>) -> Result<(), Box<dyn Error>> {
    match (path, certificate) {
        (Some(path), Some(certificate)) => return write_file(path, &certificate.to_json()),
        (Some(path), None) => {
            let old = if path.is_file() { ", and the file is left as it was" } else { "" };
            terminal::note(&format!("nothing is proved, so no certificate is written to {}{old}", path.display()));
        }
        (None, _) => {}
    }
    Ok(())
}
