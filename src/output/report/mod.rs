//! Proved results for people to read: a theorem for a paper, or a picture.
//!
//! The plain text form is the `Display` of a [`Summary`](crate::Summary).

mod all_zeros;
mod document;
mod hilbert;
mod json;
mod latex;
mod latex_formula;
mod latex_words;
mod markdown;
mod regions;
mod sentences;
#[cfg(feature = "search")]
mod solved;
mod svg;
mod text;
mod zero_count;
mod zero_table;

pub use svg::{PictureError, View, svg};

use crate::kernel::certificate::Certificate;
use crate::kernel::check::Refusal;

/// Checks a certificate, and states what it proves in a LaTeX document that pdflatex compiles.
///
/// `file` is the certificate's name in the command that repeats the check.
pub fn latex(certificate: &Certificate, file: &str) -> Result<String, Refusal> {
    document::write(&latex::Latex::new(&certificate.system()?), certificate, file)
}

/// Like [`latex()`], in Markdown.
pub fn markdown(certificate: &Certificate, file: &str) -> Result<String, Refusal> {
    document::write(&markdown::Markdown, certificate, file)
}
