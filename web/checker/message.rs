//! What the checker tells the page. `web/page/messages.ts` has the same types.

use fatpoint::Summary;
use serde::Serialize;

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Message<'a> {
    /// Sent first, so that the page can name the checker whatever follows.
    Started {
        version: String,
    },
    Progress {
        done: usize,
        total: usize,
    },
    Valid(Proved<'a>),
    Refused {
        hypothesis: &'a str,
        message: String,
    },
    /// The certificate, or the problem, cannot be read.
    Unreadable {
        is_problem: bool,
        message: String,
    },
    /// The digest that `fatpoint report` prints, which does not depend on the file's layout.
    Digest {
        sha256: String,
    },
    Picture {
        svg: String,
    },
    NoPicture {
        message: String,
    },
    /// The module is about to trap because of a panic.
    Fault {
        message: String,
    },
}

/// All that is shown of a valid certificate.
#[derive(Serialize)]
pub struct Proved<'a> {
    pub definitions: &'a [String],
    pub equations: &'a [String],
    /// What the reader of the problem had to decide for itself.
    pub notes: &'a [String],
    /// The command line's text for each result.
    pub descriptions: Vec<String>,
    pub conclusion: String,
    pub summary: &'a Summary,
}
