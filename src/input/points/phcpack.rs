//! The solution lists of PHCpack.

use super::collector::Points;
use super::coordinate::pair;
use crate::input::text::error::{Fault, fault, quoted};
use crate::input::text::lines::{content_lines, offset_in};
use crate::input::words::counted;

const COORDINATES: &str = "the solution for t";

/// The whole numbers that are all of `line`, if there are one or two.
pub fn counts(line: &str) -> Option<Vec<usize>> {
    let counts = line.split_whitespace().take(3).map(|count| count.parse().ok()).collect::<Option<Vec<_>>>();
    counts.filter(|counts| (1..=2).contains(&counts.len()))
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

#[derive(Debug)]
struct List<'a> {
    stage: Stage,
    heading: Option<&'a str>,
    /// The line with its size.
    size: Option<&'a str>,
    /// The first line and the coordinate lines of each solution.
    solutions: Vec<(&'a str, Vec<&'a str>)>,
}

impl<'a> List<'a> {
    fn new(heading: Option<&'a str>) -> Self {
        let is_start = |heading: &str| heading.contains("START") || heading.to_lowercase().contains("start solutions");
        let stage = if heading.is_some_and(is_start) { Stage::Start } else { Stage::Listed };
        Self { stage, heading, size: None, solutions: Vec::new() }
    }

    fn is_empty(&self) -> bool {
        self.size.is_none() && self.solutions.is_empty()
    }
}

/// The lists, whatever their headings say. One starts at a line with its size above a rule, or at a heading in capitals.
fn lists(text: &str) -> Vec<List<'_>> {
    let (mut lists, mut list) = (Vec::new(), List::new(None));
    let (mut lines, mut previous) = (content_lines(text), ["", ""]);
    while let Some(line) = lines.next() {
        if line.contains("SOLUTIONS") && line.ends_with(':') {
            lists.push(std::mem::replace(&mut list, List::new(Some(line))));
        } else if line.starts_with(COORDINATES) {
            list.solutions.push((line, lines.by_ref().take_while(|line| !line.starts_with("==")).collect()));
        } else if line.starts_with("====") && counts(previous[1]).is_some() {
            if !list.is_empty() || list.heading.is_none() {
                let heading = Some(previous[0]).filter(|line| line.to_lowercase().contains("solutions"));
                lists.push(std::mem::replace(&mut list, List::new(heading)));
            }
            list.size = Some(previous[1]);
        } else if line.starts_with("==") && line.contains("#step") {
            list.stage = list.stage.min(Stage::PathEnds);
        } else if line.starts_with("A list of") && line.contains("has been refined") && list.stage == Stage::Listed {
            list.stage = Stage::Refined;
        }
        previous = [previous[1], line];
    }
    lists.push(list);
    lists.retain(|list| !list.is_empty());
    lists
}

/// Reads as many solutions as the list announces, as phc does.
fn read_list(text: &str, list: &List, points: &mut Points) -> Result<(), Fault> {
    let found = list.solutions.len();
    let announced = list.size.and_then(counts).map_or(found, |counts| counts[0]);
    let counts = format!("the list announces {announced} solutions, and has {found}");
    match list.size {
        Some(size) if announced > found => return fault(offset_in(text, size), counts),
        _ if announced < found => points.notes.push(format!("{counts}: the rest is left out, as phc does")),
        _ => {}
    }
    points.expect(announced)?;
    for (start, lines) in &list.solutions[..announced] {
        let named = lines.iter().map(|line| {
            let (name, value) = line.rsplit_once(':').unwrap_or_default();
            let [real, imaginary] = value.split_whitespace().collect::<Vec<_>>()[..] else {
                return fault(offset_in(text, line), "expected 'name : real part  imaginary part'");
            };
            Ok((name.trim(), offset_in(text, line), pair(text, real, imaginary)?))
        });
        points.push_named(named.collect::<Result<_, _>>()?, offset_in(text, start))?;
    }
    Ok(())
}

/// Reads all the refined lists; where there is none, the best that there are. The start of a homotopy is never read.
pub fn read(text: &str, points: &mut Points) -> Result<(), Fault> {
    let lists = lists(text);
    let best = lists.iter().map(|list| list.stage).fold(Stage::PathEnds, Stage::max);
    for list in &lists {
        let reason = match list.stage {
            stage if stage == best => {
                read_list(text, list, points)?;
                continue;
            }
            Stage::Start => "it is the start of a homotopy",
            _ => "the file has a refined list",
        };
        let heading = list.heading.map(|heading| format!(" under {}", quoted(heading))).unwrap_or_default();
        let size = counted(list.solutions.len(), "solution");
        points.notes.push(format!("the list of {size}{heading} is passed over, since {reason}"));
    }
    Ok(())
}
