//! Minibex, the language of Ibex: constants, variables with their box, and equations, perhaps in loops.

use crate::input::expressions::expression::Expression;
use crate::input::expressions::names::{Name, TOO_MANY};
use crate::input::expressions::parser::{counter, translate, translate_operand, whole_number};
use crate::input::expressions::ranges::{Side, checked_box, interval, keep_range, split_at_in, unbounded, value};
use crate::input::expressions::reading::{Reading, Request};
use crate::input::expressions::scope::Scope;
use crate::input::text::dialect::{Dialect, Format};
use crate::input::text::error::{Fault, NOWHERE, fault};
use crate::input::text::lexer::{Kind, Word, bracketed, enclosed, lex, lone_name, outermost, split, split_once};
use crate::input::text::lines::{content_lines, names_in};
use crate::kernel::limits;

/// Whether the text starts with a block of Minibex, and has constraints or a goal after a statement.
pub fn is_input(body: &str) -> bool {
    let lines: Vec<_> = content_lines(body).map(|line| line.split("//").next().unwrap_or(line)).collect();
    let lines = lines.join("\n").to_ascii_lowercase();
    let code: String = lines.split("/*").map(|part| part.split_once("*/").map_or(part, |(_, rest)| rest)).collect();
    let starts =
        |part: &str, keywords: &[&str]| part.split_whitespace().next().is_some_and(|first| keywords.contains(&first));
    let has_block = |part: &str| starts(part.trim_start().trim_start_matches("end"), &["constraints", "minimize"]);
    // In a `.poly` file these could be the names of variables.
    let is_sure = code.contains('[') || names_in(&code).last() == Some("end");
    starts(&code, &["constants", "variables", "function"]) && code.split(';').skip(1).any(has_block) && is_sure
}

fn is_keyword(text: &str, word: &Word, keyword: &str) -> bool {
    word.text(text).eq_ignore_ascii_case(keyword)
}

/// The names of `x`, `x[3]` or `a[2][3]`, row by row, and the words after them.
fn entries<'w>(scope: &mut Scope, words: &'w [Word]) -> Result<(Vec<String>, &'w [Word]), Fault> {
    let (stem, offset) = (words[0].text(scope.text), words[0].offset());
    if words[0].kind != Kind::Name {
        return fault(offset, "expected a name");
    }
    let (mut names, mut rest) = (vec![Name::plain(stem, offset)], &words[1..]);
    while let Some((inside, after)) = bracketed(rest).filter(|_| rest[0].is('[')) {
        let size = whole_number(scope, inside, rest[0].offset())?;
        if size < 1 || size.saturating_mul(names.len() as i128) >= TOO_MANY as i128 {
            return fault(rest[0].offset(), format!("the size is outside the limits of 1 and {}", limits::VARIABLES));
        }
        names = names.iter().flat_map(|name| (1..=size as u32).map(|index| name.with_index(index))).collect();
        scope.notation.arrays.insert(stem.to_owned());
        rest = after;
    }
    Ok((names.iter().map(Name::flat).collect(), rest))
}

/// A value for each of `count` entries: one for all, or `(a; b)`, `(a, b)` or `((a, b); (c, d))`.
fn values(words: &[Word], count: usize, offset: usize) -> Result<Vec<&[Word]>, Fault> {
    fn parts<'w>(words: &'w [Word], sign: &str) -> Vec<&'w [Word]> {
        enclosed(words, "(").map(|inside| split(inside, sign)).filter(|parts| parts.len() > 1).unwrap_or(vec![words])
    }
    match parts(words, ";").into_iter().flat_map(|row| parts(row, ",")).collect::<Vec<_>>() {
        values if values.len() == count => Ok(values),
        values if values.len() == 1 => Ok(values.repeat(count)),
        values => fault(offset, format!("this has {count} entries, and {} values", values.len())),
    }
}

fn read_constant(scope: &mut Scope, words: &[Word]) -> Result<(), Fault> {
    // A star marks a constant that a program may change.
    let words = &words[usize::from(words.len() > 1 && words[0].is('*'))..];
    let ((names, rest), offset) = (entries(scope, words)?, words[0].offset());
    if !rest.first().is_some_and(|sign| sign.is('=') || sign.text(scope.text) == "in") {
        return fault(offset, "expected 'name = value' or 'name in [low, high]'");
    }
    for (words, name) in values(&rest[1..], names.len(), offset)?.into_iter().zip(names) {
        if enclosed(words, "[").is_some() {
            let ends = interval(scope, words, offset)?;
            keep_range(scope, &name, &ends, offset)?;
        } else {
            let (expression, operand) = translate_operand(scope, words, offset)?;
            scope.define(name, &expression.text, operand, offset)?;
        }
    }
    Ok(())
}

fn read_variable(scope: &mut Scope, words: &[Word]) -> Result<Vec<Side>, Fault> {
    let ((names, rest), offset) = (entries(scope, words)?, words[0].offset());
    scope.declare(&names, offset)?;
    let ends = match rest {
        [] => vec![unbounded(); names.len()],
        [keyword, domain @ ..] if keyword.text(scope.text) == "in" => {
            let domains = values(domain, names.len(), offset)?;
            let ends = |words| match enclosed(words, "[") {
                Some(_) => interval(scope, words, offset),
                None => value(scope, words, offset).map(|point| [point.clone(), point]),
            };
            domains.into_iter().map(ends).collect::<Result<_, _>>()?
        }
        [other, ..] => return fault(other.offset(), "expected 'in [low, high]' or ';'"),
    };
    Ok(names.into_iter().zip(ends).map(|(name, ends)| (name, offset, ends)).collect())
}

/// The words up to the `end` that closes a block, and those after it.
fn block<'w>(text: &str, words: &'w [Word], offset: usize) -> Result<(&'w [Word], &'w [Word]), Fault> {
    let mut depth = 0;
    for place in outermost(words) {
        if is_keyword(text, &words[place], "for") {
            depth += 1;
            if depth > limits::NESTING {
                return fault(offset, format!("loops are nested more than {} deep", limits::NESTING));
            }
        } else if is_keyword(text, &words[place], "end") {
            let Some(outer) = depth.checked_sub(1) else { return Ok((&words[..place], &words[place + 1..])) };
            depth = outer;
        }
    }
    fault(offset, "this block has no 'end'")
}

/// Reads a constraint. If it gives a new name to an expression, that name is returned.
fn read_constraint(
    scope: &mut Scope,
    words: &[Word],
    equations: &mut Vec<Expression>,
) -> Result<Option<String>, Fault> {
    let (text, offset) = (scope.text, words[0].offset());
    let words = enclosed(words, "(").unwrap_or(words);
    if let Some(sign) = outermost(words).map(|place| &words[place]).find(|word| word.is_any("<>")) {
        return fault(sign.offset(), "inequalities are not supported: keep the equations, and put bounds into the box");
    }
    if split_at_in(text, words).is_some() {
        return fault(offset, "a constraint with 'in' is a pair of inequalities, which are not supported");
    }
    let Some((left, right)) = split_once(words, "=") else {
        return fault(offset, "expected an equation: other constraints, such as integer(...), are not supported");
    };
    match lone_name(text, left)
        .filter(|name| !scope.is_taken(name) && *name != "pi" && !scope.notation.arrays.contains(*name))
    {
        Some(name) => {
            let (expression, operand) = translate_operand(scope, right, offset)?;
            scope.define(name.to_owned(), &expression.text, operand, offset)?;
            Ok(Some(name.to_owned()))
        }
        None => {
            equations.push(translate(scope, words, offset)?);
            Ok(None)
        }
    }
}

/// Reads the constraints of a block. The names that it defines end with it.
fn read_constraints(scope: &mut Scope, mut words: &[Word], equations: &mut Vec<Expression>) -> Result<(), Fault> {
    let mut names = Vec::new();
    while let Some(first) = words.first() {
        let (statement, rest) = split_once(words, ";").unwrap_or((words, &[]));
        words = rest;
        if is_keyword(scope.text, first, "for") {
            let (name, [low, high]) = counter(scope, &statement[1..], first.offset())?;
            let body;
            (body, words) = block(scope.text, rest, first.offset())?;
            for index in low..=high {
                scope.enter_loop(&name, index, body, first.offset())?;
                read_constraints(scope, body, equations)?;
                scope.forget(&name);
            }
        } else if !statement.is_empty() {
            names.extend(read_constraint(scope, statement, equations)?);
        }
    }
    names.iter().for_each(|name| scope.forget(name));
    Ok(())
}

pub fn read(text: &str, body: &str, request: &Request) -> Result<Reading, Fault> {
    let mut scope = request.scope(text, Dialect::Of(Format::Minibex))?;
    let mut words = lex(text, body, scope.dialect)?;
    words.retain(|word| !word.is('\n'));
    let find = |keyword: &str| outermost(&words).find(|&place| is_keyword(text, &words[place], keyword));
    if let Some(place) = find("minimize") {
        return fault(words[place].offset(), "Minimize is not supported: fatpoint finds zeros, and does not optimize");
    }
    if let Some(place) = find("function") {
        return fault(
            words[place].offset(),
            "Minibex's functions are not supported: write them out in the constraints",
        );
    }
    let Some((variables, constraints)) = find("variables").zip(find("constraints")).filter(|(a, b)| a < b) else {
        return fault(NOWHERE, "expected a block 'Variables', and then a block 'Constraints'");
    };
    if variables > 0 && find("constants") != Some(0) {
        return fault(words[0].offset(), "expected 'Constants' or 'Variables'");
    }
    let statements = |words, signs| split(words, signs).into_iter().filter(|statement| !statement.is_empty());
    scope.declare(&[], NOWHERE)?;
    statements(&words[variables.min(1)..variables], ";").try_for_each(|words| read_constant(&mut scope, words))?;
    let sides = statements(&words[variables + 1..constraints], ",;").map(|words| read_variable(&mut scope, words));
    let sides = sides.collect::<Result<Vec<_>, _>>()?.concat();
    let (inside, after) = block(text, &words[constraints + 1..], words[constraints].offset())?;
    if let Some(word) = after.iter().find(|word| !word.is(';')) {
        return fault(word.offset(), "this stands after the 'end' of the constraints");
    }
    let mut equations = Vec::new();
    read_constraints(&mut scope, inside, &mut equations)?;
    let mut reading = request.finish(&scope, scope.variables.names(), &equations)?;
    reading.search_box = Some(checked_box(&reading.system, sides)?);
    Ok(reading)
}
