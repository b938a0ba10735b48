//! The claim about the real zeros in a box, in words.

use crate::input::words::counted;
use crate::kernel::check::covering::main_claim;
use crate::kernel::check::{AllZeros, count_distinct};
use crate::kernel::number::{Direction, format_rounded};
use crate::kernel::summary::{Outcome, Summary};
use crate::output::report::sentences::Notation;

/// The digits of a centre that is named in a sentence.
const DIGITS: u32 = 10;

fn sides<T>(names: &[String], sides: &[[T; 2]], notation: &impl Notation, end: impl Fn(&T) -> String) -> String {
    let side = |(name, [lower, upper]): (&String, &[T; 2])| {
        format!("{} in [{}, {}]", notation.formula(name), end(lower), end(upper))
    };
    match sides.first().map(|first| first.each_ref().map(&end)) {
        Some(first) if names.len() > 2 && sides.iter().all(|side| side.each_ref().map(&end) == first) => {
            format!("every variable in [{}, {}]", first[0], first[1])
        }
        _ => names.iter().zip(sides).map(side).collect::<Vec<_>>().join(", "),
    }
}

/// The most zeros, with multiplicity, that a result stands for.
fn most(result: &Outcome) -> usize {
    let count = main_claim(&result.checked).and_then(|claim| claim.count());
    count.map(|count| *count.end()).or(result.multiplicity()).unwrap_or(0)
}

/// How many distinct real zeros lie in the box, as in "exactly 2 real zeros".
pub fn count(summary: &Summary, claim: &AllZeros) -> String {
    let possible: Vec<_> =
        summary.results().iter().filter(|x| x.in_box.is_some() && x.in_box() != Some(false)).collect();
    let certain = possible.iter().filter(|result| result.in_box() == Some(true) && result.real() == Some(true));
    let regions = certain.filter_map(|result| Some((result.checked.center(), result.checked.occupied_radii()?)));
    let least = count_distinct(&regions.collect::<Vec<_>>());
    let distinct: usize = possible.iter().map(|x| if x.checked.has_root() { 1 } else { most(x) }).sum();
    let total: usize = possible.iter().map(|result| most(result)).sum();
    let noun = if total > distinct && distinct > 1 { "distinct real zero" } else { "real zero" };
    match least {
        0 if !claim.open().is_empty() => "no proved real zero".to_owned(),
        _ if !claim.open().is_empty() => format!("at least {}", counted(least, noun)),
        _ if distinct == 0 => "no real zero".to_owned(),
        _ if least == distinct && total > distinct => {
            format!("exactly {} ({total} with multiplicity)", counted(least, noun))
        }
        _ if least == distinct => format!("exactly {}", counted(least, noun)),
        0 => format!("at most {}", counted(distinct, noun)),
        _ => format!("between {least} and {distinct} {noun}s"),
    }
}

/// For a place where a zero is neither proved nor excluded, which no table of zeros lists.
fn doubtful(place: usize, result: &Outcome, notation: &impl Notation) -> Option<String> {
    let is_doubtful = result.checked.occupied().is_none() && result.in_box() != Some(false) && most(result) > 0;
    let radius = main_claim(&result.checked).filter(|_| is_doubtful)?.inner_radius()?;
    let center = result.center().iter().map(|[real, _]| format_rounded(&real.value(), DIGITS, Direction::Nearest));
    Some(format!(
        "Result {place}, near ({}), holds at most {} within {} of its centre, and none is proved to exist.",
        center.map(|text| notation.formula(&text)).collect::<Vec<_>>().join(", "),
        counted(most(result), "zero"),
        notation.number(radius),
    ))
}

pub fn statement(summary: &Summary, claim: &AllZeros, ends: &[[String; 2]], notation: &impl Notation) -> Vec<String> {
    let names = summary.variables();
    let whole = sides(names, ends, notation, |end| notation.formula(end));
    let scope = if claim.is_uncertain { "For each value of the uncertain constants, the" } else { "The" };
    let mut sentences = vec![format!("{scope} system has {} with {whole}.", count(summary, claim))];
    sentences.extend(claim.values.as_ref().map(|values| {
        format!("By the definitions, that is about {}.", sides(names, values, notation, |end| notation.number(end)))
    }));
    if claim.has_real_domain {
        sentences.push(
            "A point counts only if every root, power, logarithm and inverse sine or cosine is real there.".to_owned(),
        );
    }
    if !claim.open().is_empty() {
        let parts = counted(claim.open().len(), "open part");
        sentences.push(format!(
            "Every zero in the box that no result accounts for lies in {parts}, of which nothing is claimed:"
        ));
        let part = |(open, place): (&Vec<_>, usize)| {
            format!("Open part {place}: {}.", sides(names, open, notation, |end| notation.number(end)))
        };
        sentences.extend(claim.open().iter().zip(1..).map(part));
    }
    sentences.extend((1..).zip(summary.results()).filter_map(|(place, result)| doubtful(place, result, notation)));
    sentences
}
