//! The summary as plain text.

use std::fmt::{self, Display, Formatter};

use super::sentences::Notation;
use super::{all_zeros, sentences, zero_table};
use crate::input::words::{complex, counted, ranges, system_sentence};
use crate::kernel::certificate::Decimal;
use crate::kernel::check::{AllZeros, Claim};
use crate::kernel::summary::{Outcome, Summary, Verdict};

const WIDTH: usize = 100;
/// A list of more results than this is shortened.
const SHORT_LIST: usize = 8;
/// How many exceptional results, and how many zeros of a cluster, a shortened list shows.
const SHOWN: usize = 24;

pub struct Plain;

impl Notation for Plain {
    fn number(&self, value: &Decimal) -> String {
        value.to_string()
    }

    fn formula(&self, text: &str) -> String {
        text.to_owned()
    }

    fn prose(&self, text: &str) -> String {
        text.to_owned()
    }
}

/// Writes `label x = 1, y = 2`, on as many lines as it needs.
fn assignments(
    out: &mut Formatter<'_>,
    label: &str,
    names: &[String],
    values: impl Iterator<Item = String>,
) -> fmt::Result {
    let mut line = label.to_owned();
    for (place, (name, value)) in names.iter().zip(values).enumerate() {
        let entry = format!(" {name} = {value}{}", if place + 1 < names.len() { "," } else { "" });
        if place > 0 && line.len() + entry.len() > WIDTH {
            writeln!(out, "{line}")?;
            line = " ".repeat(label.len().min(8));
        }
        line += &entry;
    }
    writeln!(out, "{line}")
}

fn write_claim(out: &mut Formatter<'_>, names: &[String], result: &Outcome, claim: &Claim) -> fmt::Result {
    writeln!(out, "  [{}] {}", claim.method(), sentences::claim(result, claim, &Plain))?;
    sentences::radii(names, claim, &Plain).map_or(Ok(()), |sentence| writeln!(out, "    {sentence}"))?;
    if let Some(root) = claim.exact_root().filter(|_| claim.radius().is_some_and(|radius| !radius.is_zero())) {
        assignments(out, "    It is exactly", names, root.coordinates.iter().cloned())?;
        sentences::generator(claim, &Plain).map_or(Ok(()), |sentence| writeln!(out, "    {sentence}"))?;
    }
    for sentence in sentences::regions(claim, &Plain) {
        writeln!(out, "    {sentence}")?;
    }
    let shown = if out.alternate() { usize::MAX } else { SHOWN };
    for zero in claim.zeros().iter().take(shown) {
        assignments(
            out,
            &format!("    One zero is within {} of", zero.radius),
            names,
            zero.center.iter().map(complex),
        )?;
    }
    match claim.zeros().len().saturating_sub(shown) {
        0 => Ok(()),
        hidden => writeln!(out, "    The boxes of {hidden} more are not shown."),
    }
}

fn label(points: &[usize], most: usize) -> String {
    match points.len() {
        0 => "Result".to_owned(),
        1 => format!("Point {}", points[0]),
        _ => format!("Points {}", ranges(points, most)),
    }
}

fn write_result(out: &mut Formatter<'_>, names: &[String], result: &Outcome) -> fmt::Result {
    let most = if out.alternate() { usize::MAX } else { SHOWN };
    writeln!(out, "{}: {}", label(result.points(), most), sentences::headline(result))?;
    assignments(
        out,
        if result.claims().is_empty() { "  Near:" } else { "  Centre:" },
        names,
        result.center().iter().map(complex),
    )?;
    for claim in result.claims() {
        write_claim(out, names, result, claim)?;
    }
    sentences::structure(result).map_or(Ok(()), |sentence| writeln!(out, "  {sentence}"))?;
    let kind = if result.verdict().is_certified() { "Note" } else { "Reason" };
    result.reason().map_or(Ok(()), |reason| writeln!(out, "  {kind}: {reason}"))?;
    writeln!(out)
}

fn points_of(results: &[&Outcome]) -> Vec<usize> {
    let mut points: Vec<_> = results.iter().flat_map(|result| result.points()).copied().collect();
    points.sort_unstable();
    points
}

/// Writes the exceptional results, the least certain first, and sums up the others.
fn write_shortened(out: &mut Formatter<'_>, summary: &Summary) -> fmt::Result {
    use Verdict::*;
    const ORDER: [Verdict; 7] = [Undecided, NotIsolated, NoRoot, Nearby, Cluster, Singular, Simple];
    let is_plain = |result: &&Outcome| result.verdict() == Simple && result.reason().is_none();
    let (plain, exceptional): (Vec<_>, Vec<_>) = summary.results().iter().partition(is_plain);
    for verdict in ORDER {
        let group: Vec<_> = exceptional.iter().copied().filter(|result| result.verdict() == verdict).collect();
        let (shown, hidden) =
            group.split_at(group.len().min(if exceptional.len() > SHOWN { SHORT_LIST } else { SHOWN }));
        shown.iter().try_for_each(|result| write_result(out, summary.variables(), result))?;
        if !hidden.is_empty() {
            writeln!(
                out,
                "{}: {} of this kind\n",
                label(&points_of(hidden), SHOWN),
                counted(hidden.len(), "more result")
            )?;
        }
    }
    let realities: Vec<_> = plain.iter().map(|result| result.real()).collect();
    for (real, kind) in [(Some(true), ", real"), (Some(false), ", not real"), (None, "")] {
        let group: Vec<_> = plain.iter().zip(&realities).filter(|x| *x.1 == real).map(|x| *x.0).collect();
        if let Some(radius) = group.iter().filter_map(|result| result.checked.occupied_radius()).max() {
            writeln!(out, "{}: {}{kind}", label(&points_of(&group), SHOWN), counted(group.len(), "simple root"))?;
            writeln!(out, "  Each is within {radius} of its centre.\n")?;
        }
    }
    Ok(())
}

/// Says what was read, so that a misread file shows.
pub fn write_system(out: &mut Formatter<'_>, summary: &Summary) -> fmt::Result {
    writeln!(out, "{}", system_sentence(summary.equations, summary.variables()))
}

/// The answer, the table of the zeros, and why there is no other.
pub fn write_all_zeros(out: &mut Formatter<'_>, summary: &Summary, claim: &AllZeros, only_real: bool) -> fmt::Result {
    all_zeros::statement(summary, claim, &Plain).iter().try_for_each(|sentence| writeln!(out, "{sentence}"))?;
    zero_table::write(out, summary, only_real)?;
    writeln!(out, "{}", all_zeros::argument(claim))
}

/// One sentence for each claim, and a closing count; for all zeros, one sentence and a table. A
/// long list is shortened, unless it is printed with `{:#}`, which gives every claim.
impl Display for Summary {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        if let Some(claim) = self.all_zeros() {
            write_all_zeros(out, self, claim, false)?;
        }
        if out.alternate() || self.results().len() <= SHORT_LIST && self.all_zeros().is_none() {
            self.results().iter().try_for_each(|result| write_result(out, self.variables(), result))?;
        } else if self.all_zeros().is_none() {
            write_shortened(out, self)?;
        }
        if let Some(bounds) = self.hilbert() {
            writeln!(out, "{}\n", bounds.to_string().trim_end())?;
        }
        write_system(out, self)?;
        if self.all_zeros().is_none() { writeln!(out, "{}", sentences::tally(self)) } else { Ok(()) }
    }
}

/// One result of a summary, as text.
struct Described<'a>(&'a Summary, &'a Outcome);

impl Display for Described<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write_result(out, self.0.variables(), self.1)
    }
}

impl Summary {
    /// One of the results in words: a headline, its centre, and a sentence for each claim.
    pub fn describe(&self, result: &Outcome) -> String {
        format!("{:#}", Described(self, result))
    }

    /// What is proved of the results together, a sentence on each line.
    pub fn conclusion(&self) -> String {
        let mut lines = Vec::new();
        if let Some(claim) = self.all_zeros() {
            lines.extend(all_zeros::statement(self, claim, &Plain));
            lines.push(all_zeros::argument(claim).to_owned());
        }
        lines.extend(self.hilbert().map(|bounds| bounds.to_string().trim_end().to_owned()));
        lines.extend(self.all_zeros().is_none().then(|| sentences::tally(self)));
        lines.join("\n")
    }
}
