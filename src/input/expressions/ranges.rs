//! Definitions and boxes: `c = 2`, `c in [1, 2]`, and `x in [0, 1], y in [-pi, pi]`.

use super::expression::{Expression, Level};
use super::lookup::Lookup;
use super::names::Name;
use super::parser::translate_operand;
use super::scope::Scope;
use crate::input::text::error::{Fault, NOWHERE, fault};
use crate::input::text::lexer::{Word, enclosed, lone_name, outermost, split, split_once};
use crate::kernel::system::System;

const INFINITIES: [&str; 6] = ["inf", "Inf", "oo", "infinity", "Infinity", "∞"];

/// The range of one variable: its name, the offset of that, and the ends.
pub type Side = (String, usize, [Expression; 2]);

/// The ends of the whole line.
pub fn unbounded() -> [Expression; 2] {
    ["-inf", "inf"].map(|end| Expression::new(end.to_owned(), NOWHERE))
}

/// Translates an expression that must not be an equation.
pub fn value(scope: &mut Scope, words: &[Word], offset: usize) -> Result<Expression, Fault> {
    let (mut expression, operand) = translate_operand(scope, words, offset)?;
    expression.bind(operand, Level::Sum).map(|_| expression)
}

/// One end of a range. Infinity, in any tool's spelling, is `inf` or `-inf`.
pub fn end(scope: &mut Scope, words: &[Word], offset: usize) -> Result<Expression, Fault> {
    let unsigned = &words[usize::from(words.first().is_some_and(|first| first.is_any("+-")))..];
    if lone_name(scope.text, unsigned).is_some_and(|name| INFINITIES.contains(&name)) {
        return Ok(Expression::new(if words[0].is('-') { "-inf" } else { "inf" }.to_owned(), words[0].offset()));
    }
    value(scope, words, offset)
}

/// The ends of `[low, high]`.
pub fn interval(scope: &mut Scope, words: &[Word], offset: usize) -> Result<[Expression; 2], Fault> {
    let offset = words.first().map_or(offset, Word::offset);
    match enclosed(words, "[").map(|inside| split(inside, ",")).as_deref() {
        Some([low, high]) => Ok([end(scope, low, offset)?, end(scope, high, offset)?]),
        _ => fault(offset, "expected a closed range such as [0, 1]"),
    }
}

/// The words before and after `in`.
pub fn split_at_in<'w>(text: &str, words: &'w [Word]) -> Option<(&'w [Word], &'w [Word])> {
    outermost(words)
        .skip(1)
        .find(|&place| words[place].text(text) == "in")
        .map(|place| (&words[..place], &words[place + 1..]))
}

/// Adds an uncertain constant to the system.
pub fn keep_range(scope: &mut Scope, name: &str, [low, high]: &[Expression; 2], offset: usize) -> Result<(), Fault> {
    if let Some(end) = [low, high].into_iter().find(|end| end.text.trim_start_matches('-') == "inf") {
        return fault(end.origin(0), "the range of a constant must be bounded");
    }
    let mut definition = Expression::new(format!("{name} in ["), offset);
    for (end, after) in [(low, ", "), (high, "]")] {
        definition.append(end);
        definition.text += after;
    }
    scope.keep(name, definition)
}

/// Adds `name = value` or `name in [low, high]` to the system, and returns the name.
pub fn read_definition(scope: &mut Scope, words: &[Word], offset: usize) -> Result<String, Fault> {
    let (text, equation) = (scope.text, split_once(words, "="));
    let parts = equation.or_else(|| split_at_in(text, words));
    let Some((name, right)) = parts.and_then(|(left, right)| Some((Name::whole(text, left)?, right))) else {
        return fault(words.first().map_or(offset, Word::offset), "expected 'name = value' or 'name in [low, high]'");
    };
    let (name, offset) = (name.flat(), name.offset);
    if equation.is_some() {
        let mut definition = Expression::new(format!("{name} = "), offset);
        definition.append(&value(scope, right, offset)?);
        scope.keep(&name, definition)?;
    } else {
        let ends = interval(scope, right, offset)?;
        keep_range(scope, &name, &ends, offset)?;
    }
    Ok(name)
}

/// The sides of `x in [0, 1], y in [-pi, pi]`.
pub fn read_sides(scope: &mut Scope, words: &[Word], offset: usize) -> Result<Vec<Side>, Fault> {
    const EXPECTED: &str = "expected a range such as 'x in [0, 1]'";
    let text = scope.text;
    let side = |words: &[Word]| {
        let parts = split_at_in(text, words).and_then(|(name, range)| Some((Name::whole(text, name)?, range)));
        let Some((name, range)) = parts else { return fault(words.first().map_or(offset, Word::offset), EXPECTED) };
        Ok((name.flat(), name.offset, interval(scope, range, name.offset)?))
    };
    if words.is_empty() { fault(offset, EXPECTED) } else { split(words, ",;\n").into_iter().map(side).collect() }
}

/// The ends in the order of the variables, if the sides name each variable once and are real ranges.
pub fn checked_box(system: &System, sides: Vec<Side>) -> Result<Vec<[String; 2]>, Fault> {
    let offset = sides.first().map_or(NOWHERE, |side| side.1);
    let sides = Lookup::new(system.variables())
        .arrange(sides, offset)
        .map_err(|fault| Fault { cause: format!("the box must name each variable once: {}", fault.cause), ..fault })?;
    let is_finite = |end: &&Expression| end.text.trim_start_matches('-') != "inf";
    let finite: Vec<_> = sides.iter().flatten().filter(is_finite).collect();
    let bounds = system.enclose_numbers(finite.iter().map(|end| end.text.as_str()));
    let mut bounds =
        bounds.or_else(|(place, error)| fault(finite[place].origin(error.offset), error.cause))?.into_iter();
    for [low, high] in &sides {
        let is_reversed = match [low, high].map(|end| is_finite(&end).then(|| bounds.next()).flatten()) {
            [Some([lowest, _]), Some([_, highest])] => lowest > highest,
            _ => low.text == "inf" || high.text == "-inf",
        };
        if is_reversed {
            return fault(low.origin(0), "the lower end of the range is above the upper one");
        }
    }
    Ok(sides.into_iter().map(|ends| ends.map(|end| end.text)).collect())
}
