//! The system in PHCpack's input and output files.

use std::collections::HashMap;

use crate::input::expressions::names::Name;
use crate::input::expressions::parser::translate;
use crate::input::expressions::reading::{Reading, Request};
use crate::input::points::phcpack::counts;
use crate::input::text::dialect::{Dialect, Format};
use crate::input::text::error::{Fault, NOWHERE, fault, listed, quoted};
use crate::input::text::lexer::{Kind, Word, bracketed, lex, outermost, spanned, split};
use crate::input::text::lines::{content_lines, offset_in};

/// phc drops the digits of an integer beyond these.
const INTEGER_DIGITS: usize = 18;

/// A factor of a term, as phc tells them apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Factor {
    Number,
    Unit,
    Variable,
    Brackets,
}

/// The kind of a factor, if phc reads it as everyone does. It ignores the exponent of a number, for one.
fn factor(text: &str, words: &[Word]) -> Option<Factor> {
    let is_whole = |word: &Word| word.text(text).bytes().all(|byte| byte.is_ascii_digit());
    let is_number =
        |word: &Word| word.kind == Kind::Number && !(is_whole(word) && word.text(text).len() > INTEGER_DIGITS);
    let is_exponent = |words: &[Word]| words.is_empty() || matches!(words, [sign, n] if sign.is('^') && is_whole(n));
    match words {
        [number] if is_number(number) => Some(Factor::Number),
        [p, slash, q] if is_number(p) && slash.is('/') && is_number(q) => Some(Factor::Number),
        [unit, rest @ ..] if ["i", "I"].contains(&unit.text(text)) => rest.is_empty().then_some(Factor::Unit),
        [open, ..] if open.is('(') => {
            let (inside, rest) = bracketed(words)?;
            (misread_term(text, inside).is_none() && is_exponent(rest)).then_some(Factor::Brackets)
        }
        _ => Name::read(text, words, false).filter(|(_, rest)| is_exponent(rest)).map(|_| Factor::Variable),
    }
}

/// The terms of a sum, each with its sign.
fn terms(sum: &[Word]) -> Vec<&[Word]> {
    let is_binary = |&place: &usize| place > 0 && sum[place].is_any("+-") && sum[place - 1].ends_operand();
    let ends: Vec<_> = [0].into_iter().chain(outermost(sum).filter(is_binary)).chain([sum.len()]).collect();
    ends.windows(2).map(|pair| &sum[pair[0]..pair[1]]).collect()
}

fn factors(term: &[Word]) -> Vec<&[Word]> {
    split(&term[usize::from(term.first().is_some_and(|sign| sign.is_any("+-")))..], "*")
}

/// Whether a factor is 0, or a sum in brackets whose terms are 0 or look alike, so that they may cancel.
fn may_vanish(text: &str, factor: &[Word]) -> bool {
    let Some((sum, _)) = bracketed(factor) else {
        return factor.first().is_some_and(|first| first.kind == Kind::Number && first.text(text).parse() == Ok(0.0));
    };
    let mut counts = HashMap::new();
    for term in terms(sum).into_iter().map(factors).filter(|term| !term.iter().any(|factor| may_vanish(text, factor))) {
        let others = term.iter().filter(|factor| factor.first().is_some_and(|first| first.kind != Kind::Number));
        let mut shape: Vec<_> = others.map(|factor| spanned(text, factor)).collect();
        shape.sort_unstable();
        *counts.entry(shape).or_insert(0) += 1;
    }
    counts.values().all(|&count| count > 1)
}

/// Whether a term is a coefficient times powers of variables and of brackets.
fn is_plain(text: &str, term: &[Word]) -> bool {
    let factors = factors(term);
    let Some(kinds) = factors.iter().map(|words| factor(text, words)).collect::<Option<Vec<_>>>() else { return false };
    let may_follow = |pair: &[Factor]| match pair[1] {
        Factor::Number => pair[0] == Factor::Variable,
        Factor::Unit => pair[0] == Factor::Number,
        Factor::Variable | Factor::Brackets => true,
    };
    // Except in the first place, phc takes a factor 0 for no factor.
    !kinds.is_empty() && kinds.windows(2).all(may_follow) && !factors[1..].iter().any(|factor| may_vanish(text, factor))
}

/// The first term that phc may misread, such as `2^3` or `x*-2`.
fn misread_term<'w>(text: &str, sum: &'w [Word]) -> Option<&'w [Word]> {
    terms(sum).into_iter().find(|term| !is_plain(text, term))
}

pub fn read(text: &str, body: &str, request: &Request) -> Result<Reading, Fault> {
    let header = content_lines(body).next().unwrap_or(body);
    let Some(counts) = counts(header) else {
        return fault(offset_in(text, header), "expected the number of equations on a line of its own");
    };
    let mut scope = request.scope(text, Dialect::Of(Format::Phcpack))?;
    if !request.variables.is_empty() {
        scope.declare(request.variables, NOWHERE)?;
    }
    let (mut rest, mut equations, mut notes) =
        (&text[offset_in(text, header) + header.len()..], Vec::new(), Vec::new());
    while equations.len() < counts[0] {
        let Some((polynomial, after)) = rest.split_once(';').filter(|(start, _)| !start.contains("SOLUTIONS")) else {
            let cause = format!("this announces {} polynomials, and only {} end with ';'", counts[0], equations.len());
            return fault(offset_in(text, header), cause);
        };
        let mut words = lex(text, polynomial, scope.dialect)?;
        words.retain(|word| !word.is('\n'));
        equations.push(translate(&mut scope, &words, offset_in(text, polynomial))?);
        if notes.is_empty()
            && let Some(term) = misread_term(text, &words).and_then(|term| spanned(text, term))
        {
            notes.push(format!(
                "{} in polynomial {} is read by ordinary arithmetic, but phc may read something else, so its points \
                 may fit another system",
                quoted(term),
                equations.len()
            ));
        }
        rest = after;
    }
    let is_polynomial = |line: &&str| line.ends_with(';') && line.contains(['^', '*', '+', '-']) && !line.contains(':');
    if let Some(line) = content_lines(rest).next().filter(is_polynomial) {
        notes.push(format!(
            "the first line announces {} polynomials, so {} is left out, as phc does",
            counts[0],
            quoted(line)
        ));
    }
    let (names, announced) = (scope.variables.names(), counts[counts.len() - 1]);
    if !(names.len()..=names.len() + request.values.len()).contains(&announced) {
        let cause = format!("this announces {announced} variables, and the polynomials have {}", names.len());
        return fault(offset_in(text, header), format!("{cause} ({})", listed(names)));
    }
    if rest.contains("TIMING INFORMATION") && equations.iter().any(|equation| equation.text.contains('.')) {
        let note = "PHCpack rounds the coefficients that it reprints in its output";
        notes.push(format!("{note}: for the exact system, give its input file as the problem"));
    }
    Ok(request.finish(&scope, names, &equations)?.with_notes(notes))
}
