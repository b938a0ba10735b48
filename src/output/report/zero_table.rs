//! Zeros as a table, the real ones first.

use std::fmt::{self, Formatter};

use super::zero_count::is_off_the_real_space;
use crate::input::words::{counted, joined, ranges};
use crate::kernel::certificate::Decimal;
use crate::kernel::check::Claim;
use crate::kernel::number::{Direction, format_rounded};
use crate::kernel::summary::{Outcome, Summary};

/// The rows of a shortened table.
const SHOWN: usize = 40;
/// The significant digits of a coordinate in a shortened table, if it is real and if it is not.
const DIGITS: [u32; 2] = [10, 6];

fn coordinate(parts: &[Decimal; 2], radius: &Decimal, is_whole: bool) -> String {
    let is_noise = |part: &Decimal| !is_whole && -radius.value() <= part.value() && part <= radius;
    let digits = DIGITS[usize::from(!is_noise(&parts[1]))];
    let [real, imaginary] = parts.each_ref().map(|part| match is_whole {
        true => part.to_string(),
        false if is_noise(part) => "0".to_owned(),
        false => format_rounded(&part.value(), digits, Direction::Nearest),
    });
    joined(&real, &imaginary)
}

/// What all rows of a table share.
#[derive(Clone, Copy)]
struct Style {
    has_points: bool,
    /// Whether centres are given in full.
    is_whole: bool,
    /// Whether the number of all complex zeros is proved.
    is_counted: bool,
}

/// The cells of a result that holds zeros.
fn row(place: usize, result: &Outcome, Style { has_points, is_whole, is_counted }: Style) -> Option<Vec<String>> {
    let (count, radius) = result.checked.occupied()?;
    let real = match result.real() {
        Some(true) => "yes",
        _ if is_off_the_real_space(result) => "no",
        _ => "maybe",
    };
    // Only a count of all complex zeros shows that a cluster holds no more than its lower bound.
    let counts = result.claims().iter().filter(|claim| claim.inner_radius() == Some(radius)).filter_map(Claim::count);
    let count = match counts.map(|count| *count.end()).max().filter(|most| !is_counted && *most > count) {
        _ if result.checked.has_root() => count.to_string(),
        Some(most) => format!("cluster of {count} to {most}"),
        None => format!("cluster of {count}"),
    };
    let mut cells = vec![place.to_string(), count, real.to_owned()];
    cells.extend(result.center().iter().map(|parts| coordinate(parts, radius, is_whole)));
    cells.extend(is_whole.then(|| radius.to_string()));
    let points = if result.points().is_empty() { "missed".to_owned() } else { ranges(result.points(), 4) };
    cells.extend(has_points.then_some(points));
    cells.extend(result.in_box.filter(|is_in| *is_in != Some(true)).map(|_| "(may lie outside the box)".to_owned()));
    Some(cells)
}

/// Whether the result may hold a zero that was asked for.
pub fn is_listed(result: &Outcome, only_real: bool) -> bool {
    let is_real_asked = only_real || result.in_box.is_some();
    result.in_box != Some(Some(false)) && !(is_real_asked && is_off_the_real_space(result))
}

/// Writes a row for each result that holds zeros. `{:#}` gives every row, and the exact centres.
pub fn write(out: &mut Formatter<'_>, summary: &Summary, only_real: bool) -> fmt::Result {
    let is_whole = out.alternate();
    let has_points = summary.results().iter().any(|result| !result.points().is_empty());
    let holds_zeros = |result: &Outcome| result.checked.occupied().is_some() && is_listed(result, only_real);
    let mut listed: Vec<_> = (1..).zip(summary.results()).filter(|(_, result)| holds_zeros(result)).collect();
    if listed.is_empty() {
        return Ok(());
    }
    // Whoever gave points wants to see first the zeros that they miss.
    let is_short = listed.len() > SHOWN && !is_whole;
    listed.sort_by_key(|(_, result)| (is_short && !result.points().is_empty(), result.real() != Some(true)));
    let shown = if is_short { SHOWN } else { listed.len() };
    let mut header = ["#", "multiplicity", "real"].map(str::to_owned).to_vec();
    header.extend(summary.variables().iter().cloned());
    header.extend(is_whole.then(|| "radius".to_owned()));
    header.extend(has_points.then(|| "given points".to_owned()));
    let is_counted = summary.all_zeros().is_some_and(|claim| claim.total().is_some());
    let style = Style { has_points, is_whole, is_counted };
    let rows = listed[..shown].iter().filter_map(|(place, result)| row(*place, result, style));
    let rows: Vec<_> = std::iter::once(header).chain(rows).collect();
    let width = |column| rows.iter().filter_map(|row| row.get(column)).map(|cell: &String| cell.chars().count()).max();
    let widths: Vec<_> = (0..).map_while(width).collect();
    writeln!(out)?;
    for row in &rows {
        let cells: Vec<_> = row.iter().zip(&widths).map(|(cell, width)| format!("{cell:width$}")).collect();
        writeln!(out, "  {}", cells.join("  ").trim_end())?;
    }
    if shown < listed.len() {
        writeln!(out, "  and {}", counted(listed.len() - shown, "more row"))?;
    }
    match is_whole {
        true => writeln!(out),
        false => writeln!(out, "\nThe table is rounded; --all gives each centre in full, with its proved radius."),
    }
}
