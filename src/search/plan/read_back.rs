//! Writing a new certificate, and making sure that its text says what was checked.

use crate::kernel::certificate::{Certificate, Entry, ReadError, Record};
use crate::kernel::system::System;
use crate::kernel::{limits, work};
use crate::search::Options;

/// The results that are read back together, so that threads can share a large batch.
const PART: usize = 256;
/// What follows the last result.
const END: &str = "]}\n";

/// A certificate with its text.
#[derive(Clone, Debug)]
pub struct Written {
    pub certificate: Certificate,
    /// Joined, they are what [`Certificate::to_json`] gives.
    pub pieces: Vec<String>,
}

/// The text of a certificate that has no claim about all its results, if it reads back to the same
/// values. It may take one of `shares` equal shares of the work that reading the whole may take.
fn text_of(part: &Certificate, shares: usize) -> Result<String, String> {
    let text = part.to_json();
    let share = limits::reading_work(text.len() * shares) / shares as u64;
    match work::within(share, || Certificate::from_json(&text)) {
        Some(Ok(read)) if read == *part && text.ends_with(END) => Ok(text),
        None | Some(Err(ReadError::TooLarge)) => Err(too_large()),
        Some(Err(error)) => Err(format!("{error}: certify to fewer digits")),
        Some(Ok(_)) => Err("the certificate does not read back as it was written".to_owned()),
    }
}

fn too_large() -> String {
    format!("{}: certify fewer points at once, or to fewer digits", ReadError::TooLarge)
}

/// The certificate, if it reads back from its own text. The checker has accepted each claim as a
/// value, and is a function of that value, so it accepts the text if the values are equal.
pub fn read_back(system: &System, entries: Vec<Entry>, options: &Options) -> Result<Written, String> {
    let mut certificate = Certificate::new(system, Vec::new());
    let bare = Record { variables: vec![], definitions: vec![], equations: vec![], ..certificate.record.clone() };
    let start = Certificate { record: bare.clone() }.to_json().len() - END.len();
    let mut head = text_of(&certificate, 1)?;
    head.truncate(head.len() - END.len());
    let (count, mut entries) = (entries.len(), entries.into_iter());
    let part = |place| {
        (place, Certificate { record: Record { results: entries.by_ref().take(PART).collect(), ..bare.clone() } })
    };
    let parts: Vec<_> = (0..count.div_ceil(PART)).map(part).collect();
    drop(entries);
    let middle = options.in_parallel(&parts, |(place, part)| {
        let text = text_of(part, parts.len())?;
        Ok([if *place > 0 { "," } else { "" }, &text[start..text.len() - END.len()]].concat())
    });
    let pieces =
        [Ok(head)].into_iter().chain(middle).chain([Ok(END.to_owned())]).collect::<Result<Vec<_>, String>>()?;
    if pieces.iter().map(String::len).sum::<usize>() > limits::CERTIFICATE_BYTES {
        return Err(too_large());
    }
    certificate.record.results.reserve_exact(count);
    certificate.record.results.extend(parts.into_iter().flat_map(|(_, part)| part.record.results));
    Ok(Written { certificate, pieces })
}
