//! The answer of `solve`, as text and as JSON.

use std::fmt::{self, Display, Formatter};

use serde::ser::{Serialize, SerializeMap, Serializer};

use super::{text, zero_count, zero_table};
use crate::input::words::{counted, ranges};
use crate::kernel::summary::Outcome;
use crate::search::solve::Solved;

/// How many runs of point numbers a shortened list shows.
const SHOWN: usize = 12;

/// Says which zeros the given points miss, and which of the points stand for none.
fn write_audit(out: &mut Formatter<'_>, solved: &Solved) -> fmt::Result {
    let results = solved.summary().results();
    let is_missed = |result: &&Outcome| result.points().is_empty() && zero_table::is_listed(result, false);
    let points = counted(solved.given, "given point");
    match results.iter().filter(is_missed).count() {
        0 if solved.is_complete() => writeln!(out, "The list of {points} is complete: it misses no zero.")?,
        0 => writeln!(out, "No zero was found that the list of {points} misses.")?,
        missed => writeln!(out, "The list of {points} misses {missed} of the zeros, which the table marks.")?,
    }
    let mut causes: Vec<(&str, Vec<usize>)> = Vec::new();
    for stray in results.iter().filter(|result| result.claims().is_empty()) {
        // The figures after the colon differ from point to point, and the JSON has them.
        let cause = stray.reason().and_then(|reason| reason.split([':', ';']).next()).unwrap_or_default();
        match causes.iter_mut().find(|(known, _)| *known == cause) {
            Some((_, points)) => points.extend(stray.points()),
            None => causes.push((cause, stray.points().to_vec())),
        }
    }
    let most = if out.alternate() { usize::MAX } else { SHOWN };
    causes.iter().try_for_each(|(cause, points)| {
        let noun = if points.len() == 1 { "point" } else { "points" };
        writeln!(out, "No zero is proved for {noun} {}: {cause}.", ranges(points, most))
    })
}

impl Display for Solved {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let summary = self.summary();
        match summary.all_zeros() {
            Some(claim) => text::write_all_zeros(out, summary, claim, self.shows_only_real)?,
            None => {
                writeln!(out, "{}", zero_count::partial(summary, &text::Plain))?;
                zero_table::write(out, summary, self.shows_only_real)?;
            }
        }
        text::write_system(out, summary)?;
        if self.given > 0 {
            write_audit(out, self)?;
        }
        self.reason().map_or(Ok(()), |reason| writeln!(out, "Not complete: {reason}."))
    }
}

impl Serialize for Solved {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (summary, mut map) = (self.summary(), serializer.serialize_map(None)?);
        let is_shown = |result: &&Outcome| !(self.shows_only_real && zero_count::is_off_the_real_space(result));
        super::json::summary_entries(&mut map, summary, summary.results().iter().filter(is_shown).collect())?;
        map.serialize_entry("complete", &self.is_complete())?;
        map.serialize_entry("all_zeros", &summary.all_zeros())?;
        map.serialize_entry("reason", &self.reason())?;
        map.serialize_entry("seems_infinite", &self.seems_infinite())?;
        map.end()
    }
}
