//! `.poly` files: a line for the variables, and one for each equation and each point.

use std::fmt;

use super::error::{Fault, fault, listed};
use super::expression::{Expression, defined_system};
use super::lexer::{Dialect, Kind, lex};
use super::names::declared_list;
use super::points::Points;
use super::translate::Translator;
use super::{Format, Reading, lists, offset_in};
use crate::input::problem::Problem;
use crate::kernel::number::{Gaussian, format_exact};

/// What follows the keyword, in any case, that `line` starts with.
pub fn after_keyword<'a>(line: &'a str, keyword: &str) -> Option<&'a str> {
    let (start, rest) = line.split_at_checked(keyword.len())?;
    let is_whole =
        start.eq_ignore_ascii_case(keyword) && (rest.is_empty() || rest.starts_with([' ', '\t', ':', '(', '[']));
    is_whole.then(|| rest.trim_start().trim_start_matches(':'))
}

/// What follows `box`, if a range does. A variable may have that name too.
pub fn after_box(line: &str) -> Option<&str> {
    after_keyword(line, "box").filter(|rest| rest.starts_with(char::is_alphabetic) && rest.contains(" in"))
}

/// What follows `let`, if a definition does.
pub fn after_let(line: &str) -> Option<&str> {
    after_keyword(line, "let").filter(|rest| rest.starts_with(char::is_alphabetic))
}

pub fn read_box(
    text: &str,
    body: &str,
    system: &crate::kernel::system::System,
) -> Result<Option<Vec<[String; 2]>>, Fault> {
    let parts: Vec<_> = lines(body).filter_map(after_box).collect();
    (!parts.is_empty()).then(|| super::ranges::read_box(text, &parts, system)).transpose()
}

fn lines(body: &str) -> impl Iterator<Item = &str> {
    super::source::content_lines(body)
}

/// The names on the `variables` line, and its offset.
fn declaration(text: &str, body: &str) -> Result<Option<(Vec<String>, usize)>, Fault> {
    let mut declarations = lines(body).filter_map(|line| after_keyword(line, "variables"));
    let Some(list) = declarations.next() else { return Ok(None) };
    if let Some(second) = declarations.next() {
        return fault(offset_in(text, second), "this is a second 'variables' line");
    }
    let names = declared_list(text, &lex(text, list, Dialect::Of(Format::Poly))?)?;
    if names.is_empty() {
        return fault(offset_in(text, list), "expected the names of the variables");
    }
    Ok(Some((names, offset_in(text, list))))
}

pub fn read(text: &str, body: &str, given: &[String]) -> Result<Reading, Fault> {
    let mut translator = Translator::new(text, Dialect::Of(Format::Poly));
    match declaration(text, body)? {
        Some((names, offset)) => translator.declare(&names, offset)?,
        None if given.is_empty() => {}
        None => translator.declare(given, super::error::NOWHERE)?,
    }
    let (mut definitions, mut equations, mut continuation) = (Vec::new(), Vec::new(), None);
    for line in lines(body)
        .filter(|line| after_keyword(line, "variables").or(after_keyword(line, "point")).or(after_box(line)).is_none())
    {
        if let Some(definition) = after_let(line) {
            let written = definition.split('#').next().unwrap_or(definition).trim_end();
            definitions.push(Expression::new(written.to_owned(), offset_in(text, definition)));
            translator.kept.extend(super::source::names_in(written).next().map(str::to_owned));
            continue;
        }
        let mut words = lex(text, line, translator.dialect)?;
        if !equations.is_empty() && (line.starts_with('+') || line.starts_with("- ")) {
            continuation.get_or_insert(offset_in(text, line));
        }
        words.pop_if(|last| last.is_any(",;"));
        equations.push(translator.expression(&words, offset_in(text, line))?);
        if !translator.variables.are_declared && words.iter().all(|word| word.kind != Kind::Name) {
            return fault(offset_in(text, line), "this line has no variable: does it belong to the one above it?");
        }
    }
    translator.variables.require_unambiguous()?;
    let names = translator.variables.names();
    if let Some(offset) = continuation.filter(|_| equations.len() > names.len()) {
        let cure = "keep each equation on one line, and start it without '+' and without a blank after '-'";
        return fault(offset, format!("this line may continue the equation above it: {cure}"));
    }
    let mut reading = Reading::new(defined_system(names.to_vec(), &definitions, &equations)?);
    if !translator.variables.are_declared {
        reading.notes.push(format!("the variables are taken in order of first appearance: {}", listed(names)));
        if names.len() > equations.len() {
            reading.notes.push("there are more variables than equations, so no root is isolated".to_owned());
        }
    }
    Ok(reading)
}

pub fn has_points(body: &str) -> bool {
    lines(body).any(|line| after_keyword(line, "point").is_some())
}

/// Reads the `point` lines, whose coordinates are in the order of the `variables` line if there is one.
pub fn read_points(text: &str, body: &str, points: &mut Points) -> Result<(), Fault> {
    let listed = || lines(body).filter_map(|line| after_keyword(line, "point"));
    points.expect(listed().count())?;
    if let Some((names, offset)) = declaration(text, body)? {
        points.set_order(&names, offset)?;
    }
    listed().try_for_each(|line| lists::read_one(text, line, points))
}

/// A complex number as `.poly` files write it, exactly, with `blank` around the sign between its parts.
pub fn gaussian_text(z: &Gaussian, blank: &str) -> String {
    let (real, imaginary) = (format_exact(&z.real), format_exact(&z.imaginary));
    match (z.real == 0u32, z.imaginary == 0u32) {
        (_, true) => real,
        (true, false) => format!("{imaginary}*I"),
        (false, false) => {
            let sign = if z.imaginary > 0u32 { '+' } else { '-' };
            format!("{real}{blank}{sign}{blank}{}*I", imaginary.trim_start_matches('-'))
        }
    }
}

/// The problem as a `.poly` file, which reads back as the same problem.
impl fmt::Display for Problem {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(formatter, "variables {}", self.system().variables().join(", "))?;
        self.system().definitions().iter().try_for_each(|definition| writeln!(formatter, "let {definition}"))?;
        for equation in self.system().equations() {
            let unsigned = equation.trim_start_matches(['+', '-', ' ', '\t']);
            let is_negated = equation[..equation.len() - unsigned.len()].matches('-').count() % 2 == 1;
            // A variable may have the name of a keyword.
            let is_like_keyword = after_keyword(unsigned, "point").or(after_keyword(unsigned, "variables")).is_some();
            let start = if is_negated {
                "-"
            } else if is_like_keyword {
                "1*"
            } else {
                ""
            };
            writeln!(formatter, "{start}{}", unsigned.trim_end())?;
        }
        if let Some(sides) = self.search_box() {
            let side = |(name, [low, high]): (&String, &[String; 2])| format!("{name} in [{low}, {high}]");
            writeln!(
                formatter,
                "box {}",
                self.system().variables().iter().zip(sides).map(side).collect::<Vec<_>>().join(", ")
            )?;
        }
        for point in self.points() {
            if point.unusable_cause().is_some() {
                writeln!(formatter, "point {}", vec!["NaN"; point.dimension()].join(", "))?;
                continue;
            }
            writeln!(formatter, "point {}", point.iter().map(|z| gaussian_text(z, "")).collect::<Vec<_>>().join(", "))?;
        }
        Ok(())
    }
}
