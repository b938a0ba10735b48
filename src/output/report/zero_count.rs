//! How many zeros some results hold, how many are distinct, and how many are real.

use malachite::base::num::arithmetic::traits::Abs;

use super::sentences::{Notation, for_all};
use crate::input::words::counted;
use crate::kernel::summary::{Outcome, Summary};

/// Whether the result's region is proved to hold no real point.
pub fn is_off_the_real_space(result: &Outcome) -> bool {
    let radii = result.checked.occupied_radii().unwrap_or_default().iter().cycle();
    result.center().iter().zip(radii).any(|([_, imaginary], radius)| imaginary.value().abs() > radius.value())
}

fn between([least, most]: [usize; 2]) -> String {
    match least {
        _ if least == most => least.to_string(),
        0 => format!("at most {most}"),
        _ => format!("between {least} and {most}"),
    }
}

/// `18 distinct, 12 of them real`, of results that are disjoint and hold exactly the zeros that
/// they count. A cluster's zeros may or may not coincide.
fn breakdown(summary: &Summary) -> String {
    let (mut distinct, mut real) = ([0, 0], [0, 0]);
    for result in summary.results() {
        let Some((count, _)) = result.checked.occupied() else { continue };
        let most = if result.checked.has_root() { 1 } else { count };
        distinct = [distinct[0] + 1, distinct[1] + most];
        real[0] += usize::from(result.real() == Some(true));
        real[1] += if is_off_the_real_space(result) { 0 } else { most };
    }
    let real = if real == [0, 0] { "none".to_owned() } else { between(real) };
    format!("{} distinct, {real} of them real", between(distinct))
}

/// The start of a sentence about the system, which under uncertain constants is about each of their values.
fn subject(summary: &Summary, notation: &impl Notation) -> String {
    let values = summary.results().iter().flat_map(Outcome::claims).next().and_then(|claim| for_all(claim, notation));
    values.map_or("The system".to_owned(), |values| format!("For {values}, the system"))
}

/// The answer, when the results hold all complex zeros.
pub fn complete(summary: &Summary, total: usize, notation: &impl Notation) -> String {
    match total {
        0 => "The system has no zero, real or complex.".to_owned(),
        _ => format!(
            "{} has exactly {} with multiplicity: {}.",
            subject(summary, notation),
            counted(total, "zero"),
            breakdown(summary)
        ),
    }
}

/// What the results show, when there may be other zeros. Multiplicities add up only if they are disjoint.
#[cfg(feature = "search")]
pub fn partial(summary: &Summary, notation: &impl Notation) -> String {
    let counts: Vec<_> = summary.results().iter().filter_map(|result| Some(result.checked.occupied()?.0)).collect();
    match if summary.distinct() == counts.len() { counts.iter().sum() } else { summary.distinct() } {
        0 => "No isolated zero is proved, and it is not proved that there is none.".to_owned(),
        found => format!(
            "{} has at least {} with multiplicity; it is not proved that there is no other.",
            subject(summary, notation),
            counted(found, "isolated zero")
        ),
    }
}
