//! `.poly` files: a line for the variables, and one for each definition, equation and point, and for the box.

use std::fmt;

use super::expressions::parser::translate;
use super::expressions::ranges::{checked_box, read_definition, read_sides};
use super::expressions::reading::{Reading, Request};
use super::points::coordinate::gaussian_text;
use super::points::poly::declaration;
use super::problem::Problem;
use super::text::dialect::{Dialect, Format};
use super::text::error::{Fault, NOWHERE, fault, listed};
use super::text::lexer::{Kind, lex};
use super::text::lines::{after_keyword, content_lines, offset_in};

/// What follows `let` or `box`, if a name does. Otherwise the word is a variable.
fn after_statement<'a>(line: &'a str, keyword: &str) -> Option<&'a str> {
    after_keyword(line, keyword).map(str::trim_start).filter(|rest| rest.starts_with(char::is_alphabetic))
}

/// Whether some line starts with a keyword of this format.
pub fn has_keyword(body: &str) -> bool {
    content_lines(body).any(|line| {
        let statement = after_statement(line, "let").or(after_statement(line, "box"));
        after_keyword(line, "variables").or(after_keyword(line, "point")).is_some()
            || statement.is_some_and(|rest| rest.contains(['=', '[']))
    })
}

pub fn read(text: &str, body: &str, request: &Request) -> Result<Reading, Fault> {
    let mut scope = request.scope(text, Dialect::Of(Format::Poly))?;
    match declaration(text, body)? {
        Some((names, offset)) => scope.declare(&names, offset)?,
        None if request.variables.is_empty() => {}
        None => scope.declare(request.variables, NOWHERE)?,
    }
    let (mut equations, mut boxes, mut continuation) = (Vec::new(), Vec::new(), None);
    for line in content_lines(body) {
        if after_keyword(line, "variables").or(after_keyword(line, "point")).is_some() {
            continue;
        }
        let (definition, sides) = (after_statement(line, "let"), after_statement(line, "box"));
        let (mut words, offset) =
            (lex(text, definition.or(sides).unwrap_or(line), scope.dialect)?, offset_in(text, line));
        words.pop_if(|last| last.is_any(",;"));
        if definition.is_some() {
            read_definition(&mut scope, &words, offset)?;
        } else if sides.is_some() {
            boxes.push((words, offset));
        } else {
            if !equations.is_empty() && (line.starts_with('+') || line.starts_with("- ")) {
                continuation.get_or_insert(offset);
            }
            equations.push(translate(&mut scope, &words, offset)?);
            if !scope.variables.are_declared && words.iter().all(|word| word.kind != Kind::Name) {
                return fault(offset, "this line has no variable: does it belong to the one above it?");
            }
        }
    }
    scope.variables.require_unambiguous()?;
    let (names, mut notes) = (scope.variables.names().to_vec(), Vec::new());
    if let Some(offset) = continuation.filter(|_| equations.len() > names.len()) {
        let cure = "keep each equation on one line, and start it without '+' and without a blank after '-'";
        return fault(offset, format!("this line may continue the equation above it: {cure}"));
    }
    if !scope.variables.are_declared {
        notes.push(format!("the variables are taken in order of first appearance: {}", listed(&names)));
        if names.len() > equations.len() {
            notes.push("there are more variables than equations, so no root is isolated".to_owned());
        }
    }
    // A box adds no variable.
    scope.variables.are_declared = true;
    let sides =
        boxes.iter().map(|(words, offset)| read_sides(&mut scope, words, *offset)).collect::<Result<Vec<_>, _>>()?;
    let mut reading = request.finish(&scope, &names, &equations)?.with_notes(notes);
    reading.search_box = (!sides.is_empty()).then(|| checked_box(&reading.system, sides.concat())).transpose()?;
    Ok(reading)
}

/// The problem as a `.poly` file, which reads back as the same problem.
impl fmt::Display for Problem {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let system = self.system();
        writeln!(formatter, "variables {}", system.variables().join(", "))?;
        system.definitions().iter().try_for_each(|definition| writeln!(formatter, "let {}", definition.trim()))?;
        for equation in system.equations() {
            let unsigned = equation.trim_start_matches(['+', '-', ' ', '\t']);
            let is_negated = equation[..equation.len() - unsigned.len()].matches('-').count() % 2 == 1;
            // A variable may have the name of a keyword.
            let is_like_keyword = after_keyword(unsigned, "point").or(after_keyword(unsigned, "variables")).is_some();
            let start = match (is_negated, is_like_keyword) {
                (true, _) => "-",
                (false, true) => "1*",
                (false, false) => "",
            };
            writeln!(formatter, "{start}{}", unsigned.trim_end())?;
        }
        if let Some(sides) = self.search_box() {
            let side = |(name, [low, high]): (&String, &[String; 2])| format!("{name} in [{low}, {high}]");
            writeln!(
                formatter,
                "box {}",
                system.variables().iter().zip(sides).map(side).collect::<Vec<_>>().join(", ")
            )?;
        }
        for point in self.points() {
            let coordinate = |z| if point.unusable_cause().is_some() { "NaN".to_owned() } else { gaussian_text(z, "") };
            writeln!(formatter, "point {}", point.iter().map(coordinate).collect::<Vec<_>>().join(", "))?;
        }
        Ok(())
    }
}
