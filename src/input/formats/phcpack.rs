//! PHCpack's systems, solution lists and output files.

use super::coordinate::field;
use super::error::{Fault, NOWHERE, fault, listed};
use super::expression::system;
use super::lexer::{Dialect, lex};
use super::points::Points;
use super::source::content_lines;
use super::translate::Translator;
use super::{Format, Reading, offset_in};
use crate::kernel::number::Gaussian;

const COORDINATES: &str = "the solution for t";

/// The whole numbers that are all of `line`, if there are one or two.
pub fn counts(line: &str) -> Option<Vec<usize>> {
    let counts = line.split_whitespace().take(3).map(|count| count.parse().ok()).collect::<Option<Vec<_>>>();
    counts.filter(|counts| (1..=2).contains(&counts.len()))
}

pub fn read(text: &str, body: &str, given: &[String]) -> Result<Reading, Fault> {
    let header = content_lines(body).next().unwrap_or(body);
    let Some(counts) = counts(header) else {
        return fault(offset_in(text, header), "expected the number of equations on a line of its own");
    };
    let mut translator = Translator::new(text, Dialect::Of(Format::Phcpack));
    if !given.is_empty() {
        translator.declare(given, NOWHERE)?;
    }
    let (mut rest, mut equations) = (&text[offset_in(text, header) + header.len()..], Vec::new());
    while equations.len() < counts[0] {
        let Some((polynomial, after)) = rest.split_once(';').filter(|(start, _)| !start.contains("THE SOLUTIONS"))
        else {
            let cause = format!("this announces {} polynomials, and only {} end with ';'", counts[0], equations.len());
            return fault(offset_in(text, header), cause);
        };
        equations
            .push(translator.expression(&lex(text, polynomial, translator.dialect)?, offset_in(text, polynomial))?);
        rest = after;
    }
    // Any text may follow, but one more polynomial means that the count is wrong.
    let next = content_lines(rest)
        .next()
        .filter(|line| line.ends_with(';') && line.contains(['^', '*', '+', '-']) && !line.contains(':'));
    if let Some(line) = next {
        return fault(offset_in(text, line), format!("the first line announces only {} polynomials", counts[0]));
    }
    let (names, announced) = (translator.variables.names(), counts[counts.len() - 1]);
    if names.len() != announced {
        let cause = format!("this announces {announced} variables, and the polynomials have {}", names.len());
        return fault(offset_in(text, header), format!("{cause} ({})", listed(names)));
    }
    let mut reading = Reading::new(system(names.to_vec(), &equations)?);
    if rest.contains("TIMING INFORMATION") && equations.iter().any(|equation| equation.text.contains('.')) {
        let note = "PHCpack rounds the coefficients that it reprints in its output";
        reading.notes.push(format!("{note}: for the exact system, give its input file as the problem"));
    }
    Ok(reading)
}

pub fn has_points(text: &str) -> bool {
    text.contains(COORDINATES) || text.contains("THE SOLUTIONS")
}

/// The stages of a run, from the least to the most wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Stage {
    Start,
    PathEnds,
    Listed,
    Refined,
}

/// A solution list: the line with its size, and the coordinate lines of each solution.
#[derive(Debug)]
struct List<'a> {
    stage: Stage,
    header: Option<&'a str>,
    solutions: Vec<(&'a str, Vec<&'a str>)>,
}

fn lists(text: &str) -> Vec<List<'_>> {
    let mut lists = vec![List { stage: Stage::Listed, header: None, solutions: Vec::new() }];
    let (mut lines, mut previous) = (content_lines(text), "");
    while let Some(line) = lines.next() {
        let Some(list) = lists.last_mut() else { break };
        if line.contains("SOLUTIONS") && line.ends_with(':') {
            let stage = if line.starts_with("THE SOLUTIONS") { Stage::Listed } else { Stage::Start };
            lists.push(List { stage, header: None, solutions: Vec::new() });
        } else if line.starts_with(COORDINATES) {
            list.solutions.push((line, lines.by_ref().take_while(|line| !line.starts_with("==")).collect()));
        } else if line.starts_with("====") && list.solutions.is_empty() && counts(previous).is_some() {
            list.header = Some(previous);
        } else if line.starts_with("==") && line.contains("#step") {
            list.stage = list.stage.min(Stage::PathEnds);
        } else if line.starts_with("A list of") && line.contains("has been refined") && list.stage == Stage::Listed {
            list.stage = Stage::Refined;
        }
        previous = line;
    }
    lists
}

/// Reads all the refined lists; where there is none, the best that there are.
pub fn read_points(text: &str, points: &mut Points) -> Result<(), Fault> {
    let mut lists = lists(text);
    lists.retain(|list| list.stage > Stage::Start && (list.header.is_some() || !list.solutions.is_empty()));
    let best = lists.iter().map(|list| list.stage).max();
    for list in lists.iter().filter(|list| Some(list.stage) == best) {
        points.expect(list.solutions.len())?;
        if let Some((header, counts)) = list.header.and_then(|header| Some((header, counts(header)?))) {
            let (announced, found) = (counts[0], list.solutions.len());
            if announced != found {
                return fault(
                    offset_in(text, header),
                    format!("the list announces {announced} solutions, and has {found}"),
                );
            }
        }
        for (start, lines) in &list.solutions {
            let named = lines.iter().map(|line| {
                let (name, value) = line.rsplit_once(':').unwrap_or_default();
                let [real, imaginary] = value.split_whitespace().collect::<Vec<_>>()[..] else {
                    return fault(offset_in(text, line), "expected 'name : real part  imaginary part'");
                };
                let value = Gaussian { real: field(text, real)?, imaginary: field(text, imaginary)? };
                Ok((name.trim(), offset_in(text, line), value))
            });
            points.push_named(named.collect::<Result<_, _>>()?, offset_in(text, start))?;
        }
    }
    Ok(())
}
