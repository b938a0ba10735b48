//! Whether one certificate proves as much as another: regression tests of bounds.

mod all_zeros;
mod difference;
mod matching;

use std::fmt;

use malachite::Rational;
use serde::Serialize;
use thiserror::Error;

use self::difference::difference;
pub use self::difference::{Change, Difference};
use crate::kernel::certificate::{Certificate, Decimal};
use crate::kernel::check::{Claim, ClaimKind, HilbertBounds, Refusal, require_same_system};
use crate::kernel::summary::Outcome;

/// Why two certificates cannot be compared.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum CompareError {
    /// The old certificate is not valid.
    #[error("the old certificate is refused: {0}")]
    Old(Refusal),
    /// The new certificate is not valid.
    #[error("the new certificate is refused: {0}")]
    New(Refusal),
    /// The certificates are not shown to be about the same system.
    #[error("the certificates are about different systems: {0}")]
    Systems(Refusal),
    /// The slack is not a finite number of at least 1.
    #[error("the slack must be a factor of at least 1")]
    Slack,
}

/// All that differs between two certificates, regressions first. It prints as a table.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Comparison {
    no_worse: bool,
    differences: Vec<Difference>,
}

impl Comparison {
    /// Whether the new certificate proves all that the old one does, up to the slack.
    pub fn is_no_worse(&self) -> bool {
        self.no_worse
    }

    /// What differs, regressions first.
    pub fn differences(&self) -> &[Difference] {
        &self.differences
    }
}

fn regressions(differences: &[Difference]) -> usize {
    differences.iter().filter(|difference| difference.change.is_regression()).count()
}

/// Compares bounds that are better when they are smaller, or larger if `is_lower`.
fn bound(subject: &str, old: &Decimal, new: &Decimal, is_lower: bool, slack: &Rational) -> Option<Difference> {
    let (allowed, actual) = if is_lower { (new.value(), old.value()) } else { (old.value(), new.value()) };
    let change = match actual {
        _ if actual == allowed => return None,
        _ if actual < allowed => Change::Better,
        _ if actual <= allowed * slack => Change::Tolerated,
        _ => Change::Worse,
    };
    Some(difference(subject, old, new, change))
}

/// Compares the ranges in which a number is proved to lie.
fn range(subject: &str, old: (usize, usize), new: (usize, usize)) -> Option<Difference> {
    let text = |(least, most)| if least == most { format!("{most}") } else { format!("{least} to {most}") };
    let change = if old.0 <= new.0 && new.1 <= old.1 { Change::Better } else { Change::Changed };
    (old != new).then(|| difference(subject, text(old), text(new), change))
}

fn kind_name(claim: &Claim) -> String {
    format!("{:?}", claim.kind()).to_lowercase()
}

/// How `new` falls short of `old` or goes beyond it; none if it is a claim of another kind.
fn claim_differences(old: &Claim, new: &Claim, slack: &Rational) -> Option<Vec<Difference>> {
    // A root of the system itself is one of a nearby system, with no perturbation.
    let is_upgrade = (old.kind(), new.kind()) == (ClaimKind::Nearby, ClaimKind::Root);
    if old.kind() != new.kind() && !is_upgrade {
        return None;
    }
    let (kind, mut found) = (kind_name(old), Vec::new());
    found.extend(is_upgrade.then(|| difference("claim", "nearby", "root", Change::Better)));
    if let Some((before, after)) = old.count().zip(new.count()) {
        found.extend(range("cluster count", before.into_inner(), after.into_inner()));
    }
    let is_empty = old.count().is_some_and(|count| *count.end() == 0);
    let bounds = [
        ("radius", old.radius(), new.radius(), false),
        ("perturbation", old.perturbation(), new.perturbation(), false),
        ("inner radius", old.inner_radius().filter(|_| !is_empty), new.inner_radius(), false),
        ("outer radius", old.outer_radius(), new.outer_radius(), true),
    ];
    for (name, before, after, is_lower) in bounds {
        let subject = format!("{kind} {name}");
        found.extend(match (before, after) {
            (Some(before), Some(after)) => bound(&subject, before, after, is_lower, slack),
            (Some(before), None) if !is_upgrade => Some(difference(&subject, before, "none", Change::Lost)),
            _ => None,
        });
    }
    let radii = old.radii().into_iter().flatten().zip(new.radii().into_iter().flatten()).filter(|_| !is_empty);
    for ((before, after), k) in radii.zip(1..) {
        found.extend(bound(&format!("{kind} radius in variable {k}"), before, after, false, slack));
    }
    if old.kind() == ClaimKind::Cluster && old.inner_radius().is_none() {
        let is_same = old.region_words().is_some_and(|regions| Some(regions) == new.region_words());
        found.extend(match new.inner_radius() {
            Some(_) => Some(difference("cluster regions", "of the proof", "boxes", Change::Better)),
            None if is_same || old == new => None,
            None => Some(difference("cluster regions", "of the proof", "others", Change::Changed)),
        });
    }
    if old.zeros().len() > new.zeros().len() {
        found.push(difference("boxes of single zeros", old.zeros().len(), new.zeros().len(), Change::Lost));
    }
    if old.exact_root().is_some() && new.exact_root().is_none() {
        found.push(difference("exact root", "given", "none", Change::Lost));
    }
    Some(found)
}

fn result_differences(old: &Outcome, new: Option<&Outcome>, slack: &Rational) -> Vec<Difference> {
    let mut found = Vec::new();
    for claim in old.claims() {
        let candidates =
            new.iter().flat_map(|new| new.claims()).filter_map(|other| claim_differences(claim, other, slack));
        let best = candidates.min_by_key(|differences| (regressions(differences), differences.len()));
        found.extend(best.unwrap_or_else(|| {
            vec![difference(&format!("{} claim", kind_name(claim)), claim.method(), "none", Change::Lost)]
        }));
    }
    let Some(new) = new else { return found };
    if let Some((before, after)) =
        old.local_hilbert_function().zip(new.local_hilbert_function()).filter(|(a, b)| a != b)
    {
        let text = |values: &[usize]| format!("{} {values:?}", values.iter().sum::<usize>());
        found.push(difference("multiplicity", text(before), text(after), Change::Changed));
    }
    if old.real().is_some() && old.real() != new.real() {
        let text = |real: Option<bool>| real.map_or("unknown", |is_real| if is_real { "real" } else { "not real" });
        let change = if new.real().is_some() { Change::Changed } else { Change::Lost };
        found.push(difference("reality", text(old.real()), text(new.real()), change));
    }
    found
}

fn hilbert_differences(name: &str, old: Option<&HilbertBounds>, new: Option<&HilbertBounds>) -> Vec<Difference> {
    let Some(old) = old else { return Vec::new() };
    let Some(new) = new else { return vec![difference(&format!("{name} claim"), "rank", "none", Change::Lost)] };
    if old.degree() != new.degree() {
        return vec![difference(&format!("{name} degree"), old.degree(), new.degree(), Change::Changed)];
    }
    // A Hilbert function never falls, and never passes the degree.
    let at = |bounds: &HilbertBounds, k: usize| {
        (
            bounds.lower().get(k).or(bounds.lower().last()).copied().unwrap_or(0),
            bounds.upper().get(k).copied().unwrap_or(bounds.degree()),
        )
    };
    let values =
        (0..old.lower().len()).filter_map(|k| range(&format!("{name} function at {k}"), at(old, k), at(new, k)));
    values.chain(hilbert_differences("radical hilbert", old.radical(), new.radical())).collect()
}

/// Checks both certificates, matches their results by their regions, and lists what differs.
///
/// A bound may be worse by the factor `slack`, which is at least 1. The methods may differ.
pub fn compare(old: &Certificate, new: &Certificate, slack: f64) -> Result<Comparison, CompareError> {
    // The shortest decimal of a double is what its user wrote: 1.2 allows exactly a fifth more.
    let slack = crate::kernel::number::parse_number(&format!("{slack:e}"))
        .ok()
        .filter(|slack| *slack >= 1u32)
        .ok_or(CompareError::Slack)?;
    let systems = (old.system().map_err(CompareError::Old)?, new.system().map_err(CompareError::New)?);
    require_same_system(&systems.0, &systems.1).map_err(CompareError::Systems)?;
    let (old, new) = (
        crate::kernel::summary::check(old).map_err(CompareError::Old)?,
        crate::kernel::summary::check(new).map_err(CompareError::New)?,
    );
    let matches = matching::matches(old.results(), new.results());
    let mut differences = Vec::new();
    for ((result, partner), place) in old.results().iter().zip(&matches).zip(1..) {
        let found = result_differences(result, partner.map(|partner| &new.results()[partner]), &slack);
        differences.extend(found.into_iter().map(|difference| Difference { result: Some(place), ..difference }));
    }
    if old.distinct() != new.distinct() {
        let change = if new.distinct() < old.distinct() { Change::Lost } else { Change::Better };
        differences.push(difference("distinct results", old.distinct(), new.distinct(), change));
    }
    differences.extend(hilbert_differences("hilbert", old.hilbert(), new.hilbert()));
    differences.extend(all_zeros::differences(&old, &new));
    differences.sort_by_key(|difference| !difference.change.is_regression());
    Ok(Comparison { no_worse: regressions(&differences) == 0, differences })
}

impl fmt::Display for Comparison {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        /// How many differences that are no regressions are shown.
        const SHOWN: usize = 20;
        let failed = regressions(&self.differences);
        let row = |Difference { result, subject, old, new, change }: &Difference| {
            let word = format!("{change:?}");
            let word = if change.is_regression() { word.to_uppercase() } else { word.to_lowercase() };
            [
                result.map_or("all".to_owned(), |place| place.to_string()),
                subject.clone(),
                old.clone(),
                new.clone(),
                word,
            ]
        };
        let header = ["result", "what", "old", "new", "change"].map(str::to_owned);
        let rows: Vec<_> =
            std::iter::once(header).chain(self.differences.iter().take(failed + SHOWN).map(row)).collect();
        if rows.len() > 1 {
            let widths = [0, 1, 2, 3].map(|column| rows.iter().map(|row| row[column].len()).max().unwrap_or(0));
            for row in &rows {
                row.iter().zip(widths).try_for_each(|(cell, width)| write!(out, "{cell:width$}  "))?;
                writeln!(out, "{}", row[4])?;
            }
            match self.differences.len() + 1 - rows.len() {
                0 => writeln!(out)?,
                hidden => writeln!(out, "and {hidden} more that are no regressions\n")?,
            }
        }
        match failed {
            0 => writeln!(out, "The new certificate is no worse than the old one."),
            1 => writeln!(out, "The new certificate proves less than the old one: 1 regression."),
            _ => writeln!(out, "The new certificate proves less than the old one: {failed} regressions."),
        }
    }
}
