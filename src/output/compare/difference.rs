//! One thing in which two certificates differ.

use serde::Serialize;

/// How a figure or claim has fared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Change {
    /// The new certificate does not prove it.
    Lost,
    /// A count or a structure is another one.
    Changed,
    /// A bound is worse by more than the slack.
    Worse,
    /// A bound is worse, within the slack.
    Tolerated,
    /// The new certificate proves more.
    Better,
}

impl Change {
    /// Whether the new certificate fails by it.
    pub fn is_regression(self) -> bool {
        matches!(self, Self::Lost | Self::Changed | Self::Worse)
    }
}

/// One thing in which the certificates differ.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Difference {
    /// The result of the old certificate, counted from 1, if it concerns one.
    pub result: Option<usize>,
    /// What differs, such as `root radius`.
    pub subject: String,
    /// The old figure.
    pub old: String,
    /// The new figure.
    pub new: String,
    /// How it has fared.
    pub change: Change,
}

pub fn difference(subject: &str, old: impl ToString, new: impl ToString, change: Change) -> Difference {
    Difference { result: None, subject: subject.to_owned(), old: old.to_string(), new: new.to_string(), change }
}
