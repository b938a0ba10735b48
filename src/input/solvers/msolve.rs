//! The input of msolve.

use std::collections::HashSet;

use crate::input::expressions::names::{Name, declared_list};
use crate::input::expressions::parser::translate;
use crate::input::expressions::reading::{Reading, Request};
use crate::input::text::dialect::{Dialect, Format};
use crate::input::text::error::{Fault, NOWHERE, fault, quoted};
use crate::input::text::lexer::{Word, lex, spanned, split};
use crate::input::text::lines::{content_lines, offset_in};

/// Whether the text starts with a line of names and a line with a number.
pub fn is_input(body: &str) -> bool {
    let mut lines = content_lines(body);
    let is_name = |name: &str| {
        name.starts_with(char::is_alphabetic) && name.chars().all(|c| c.is_alphanumeric() || "_[]".contains(c))
    };
    lines.next().is_some_and(|line| line.trim_end_matches(',').split(',').map(str::trim).all(is_name))
        && lines.next().is_some_and(|line| line.bytes().all(|byte| byte.is_ascii_digit()))
}

/// The powers of a term, if it is a fraction times powers of distinct variables.
fn monomial(text: &str, term: &[Word]) -> Option<Vec<(String, u32)>> {
    let is_whole = |word: &Word| word.text(text).bytes().all(|byte| byte.is_ascii_digit());
    term.last().filter(|last| last.ends_operand())?;
    let mut factors = split(term, "*");
    match factors.first()? {
        [number] if is_whole(number) => drop(factors.remove(0)),
        [p, slash, q] if is_whole(p) && slash.is('/') && is_whole(q) => drop(factors.remove(0)),
        _ => {}
    }
    let power = |factor: &[Word]| match Name::read(text, factor, false)? {
        (name, []) => Some((name.flat(), 1)),
        (name, [sign, exponent]) if sign.text(text) == "^" => Some((name.flat(), exponent.text(text).parse().ok()?)),
        _ => None,
    };
    let mut powers = factors.into_iter().map(power).collect::<Option<Vec<_>>>()?;
    powers.sort();
    let are_distinct = powers.windows(2).all(|pair| pair[0].0 != pair[1].0);
    powers.retain(|power| power.1 > 0);
    are_distinct.then_some(powers)
}

/// The first term that msolve misreads. It takes expanded polynomials only, with each monomial once, and checks nothing.
fn misread_term<'a>(text: &'a str, polynomial: &[Word]) -> Option<&'a str> {
    let words: Vec<_> = polynomial.iter().filter(|word| !word.is('\n')).copied().collect();
    let unsigned = &words[usize::from(words.first()?.is('-'))..];
    let mut seen = HashSet::new();
    let term = split(unsigned, "+-")
        .into_iter()
        .find(|term| !monomial(text, term).is_some_and(|powers| seen.insert(powers)))?;
    spanned(text, term).or(spanned(text, polynomial))
}

pub fn read(text: &str, body: &str, request: &Request) -> Result<Reading, Fault> {
    let mut lines = content_lines(body);
    let (Some(names), Some(characteristic)) = (lines.next(), lines.next()) else {
        return fault(NOWHERE, "expected a line of variables, and a line with the characteristic");
    };
    let start = offset_in(text, characteristic);
    if characteristic != "0" {
        return fault(start, "the characteristic must be 0: roots are sought in the complex numbers");
    }
    let mut scope = request.scope(text, Dialect::Of(Format::Msolve))?;
    scope.declare(&declared_list(text, &lex(text, names, scope.dialect)?)?, offset_in(text, names))?;
    let words = lex(text, &text[start + 1..], scope.dialect)?;
    let polynomials = split(&words, ",");
    let equations =
        polynomials.iter().map(|words| translate(&mut scope, words, start)).collect::<Result<Vec<_>, _>>()?;
    let note = polynomials.iter().zip(1..).find_map(|(words, number)| {
        let term = quoted(misread_term(text, words)?);
        Some(format!(
            "{term} in polynomial {number} is read by ordinary arithmetic, but msolve expects expanded polynomials with \
             fractions and each monomial once, so its points may fit another system"
        ))
    });
    Ok(request.finish(&scope, scope.variables.names(), &equations)?.with_notes(note))
}
