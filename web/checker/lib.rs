//! fatpoint's checker as a WebAssembly module.
//!
//! Nothing here can catch a panic or the work meter's limit: both trap. So each job gets a new
//! instance, and the page calls a certificate valid only when it is told so.

mod host;
mod message;

use fatpoint::formats::{InputError, Reader, Source};
use fatpoint::report::{self, View};
use fatpoint::{Certificate, Problem, Refusal};

use host::{Input, post};
use message::{Message, Proved};

/// How often progress is reported in one check, at most.
const PROGRESS_STEPS: usize = 100;

fn report_panics() {
    std::panic::set_hook(Box::new(|panic| post(&Message::Fault { message: panic.to_string() })));
}

fn read_certificate() -> Result<Certificate, InputError> {
    Certificate::read(&Input::CertificateName.text(), Input::Certificate.bytes().unwrap_or_default().as_slice())
}

fn read_problem() -> Result<Option<Problem>, InputError> {
    let read = |bytes: Vec<u8>| {
        Reader::default().without_points().read(&Source::read(&Input::ProblemName.text(), bytes.as_slice())?)
    };
    Input::Problem.bytes().map(read).transpose()
}

fn progress(done: usize, total: usize) {
    if done.is_multiple_of(total.div_ceil(PROGRESS_STEPS)) {
        post(&Message::Progress { done, total });
    }
}

fn prove(certificate: &Certificate, problem: Option<&Problem>) -> Result<(), Refusal> {
    let summary = match problem {
        Some(problem) => fatpoint::check_against_problem(certificate, problem)?,
        None => fatpoint::check_with_progress(certificate, progress)?,
    };
    let system = certificate.system()?;
    post(&Message::Valid(Proved {
        definitions: system.definitions(),
        equations: system.equations(),
        notes: problem.map(Problem::notes).unwrap_or_default(),
        descriptions: summary.results().iter().map(|result| summary.describe(result)).collect(),
        conclusion: summary.conclusion(),
        summary: &summary,
    }));
    Ok(())
}

/// Checks the certificate, against the problem if there is one.
#[unsafe(no_mangle)]
pub extern "C" fn check() {
    report_panics();
    post(&Message::Started { version: format!("{} (intervals: {})", env!("CARGO_PKG_VERSION"), fatpoint::BACKEND) });
    match (read_certificate(), read_problem()) {
        (Err(error), _) => post(&Message::Unreadable { is_problem: false, message: error.to_string() }),
        (_, Err(error)) => post(&Message::Unreadable { is_problem: true, message: error.to_string() }),
        (Ok(certificate), Ok(problem)) => {
            if let Err(refusal) = prove(&certificate, problem.as_ref()) {
                post(&Message::Refused { hypothesis: refusal.hypothesis(), message: refusal.to_string() });
            }
        }
    }
}

/// Draws this result of the certificate, from 0; or, if it is negative, what the library chooses.
/// It also gives the digest, which would delay the verdict.
#[unsafe(no_mangle)]
pub extern "C" fn draw(result: i32) {
    report_panics();
    let picture = || -> Result<String, Box<dyn std::error::Error>> {
        let certificate = read_certificate()?;
        post(&Message::Digest { sha256: certificate.sha256() });
        Ok(report::svg(&certificate, result.try_into().ok(), View::Automatic)?)
    };
    post(&match picture() {
        Ok(svg) => Message::Picture { svg },
        Err(error) => Message::NoPicture { message: error.to_string() },
    });
}
