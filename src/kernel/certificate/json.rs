//! Reading and writing certificates.

use serde::Deserialize;
use thiserror::Error;

use super::strict::Strict;
use super::{Certificate, Record};
use crate::kernel::{limits, work};

/// The version of the format that is written.
const VERSION: u32 = 1;

/// Why a text is not a certificate.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReadError {
    /// The text is not JSON of the right shape.
    #[error("not a fatpoint certificate: {0}")]
    Malformed(String),
    /// The certificate is in a format that this release does not know.
    #[error("the certificate has format version {0}, and this fatpoint reads version {VERSION}")]
    Version(u32),
    /// The text, or the numbers that it names, are beyond the limits.
    #[error("the certificate is too large: the limit is {} MiB, and as much for the numbers it names", limits::CERTIFICATE_BYTES >> 20)]
    TooLarge,
}

impl Certificate {
    #[cfg(feature = "search")]
    pub(crate) fn new(system: &crate::kernel::system::System, results: Vec<super::Entry>) -> Self {
        let (variables, equations) = (system.variables().to_vec(), system.equations().to_vec());
        Self {
            record: Record {
                fatpoint_certificate: VERSION,
                variables,
                definitions: system.definitions().to_vec(),
                equations,
                results,
                hilbert: None,
                all_zeros: None,
            },
        }
    }

    /// Reads a certificate, without checking it.
    pub fn from_json(text: &str) -> Result<Self, ReadError> {
        #[derive(Deserialize)]
        struct Header {
            fatpoint_certificate: u32,
        }

        if text.len() > limits::CERTIFICATE_BYTES {
            return Err(ReadError::TooLarge);
        }
        let text = text.strip_prefix('\u{feff}').unwrap_or(text);
        let parser = || serde_json::Deserializer::from_str(text);
        let parse = |mut parser: serde_json::Deserializer<_>| {
            Record::deserialize(Strict(&mut parser)).and_then(|record| parser.end().map(|()| record))
        };
        let read = || match parse(parser()) {
            Ok(record) if record.fatpoint_certificate == VERSION => Ok(Self { record }),
            Ok(record) => Err(ReadError::Version(record.fatpoint_certificate)),
            Err(error) => Err(match serde_json::from_str(text) {
                Ok(Header { fatpoint_certificate }) if fatpoint_certificate != VERSION => {
                    ReadError::Version(fatpoint_certificate)
                }
                // Tracking the path is slow, so it is done only to explain an error.
                _ => match serde_path_to_error::deserialize::<_, Record>(Strict(&mut parser())) {
                    Err(located) => ReadError::Malformed(located.to_string()),
                    Ok(_) => ReadError::Malformed(error.to_string()),
                },
            }),
        };
        work::within(limits::reading_work(text.len()), read).unwrap_or(Err(ReadError::TooLarge))
    }

    /// The certificate as one line of JSON.
    #[expect(clippy::expect_used, reason = "the record has no map, float or other value that JSON refuses")]
    pub fn to_json(&self) -> String {
        serde_json::to_string(&self.record).expect("a record serializes") + "\n"
    }
}
