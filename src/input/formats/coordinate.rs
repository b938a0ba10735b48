//! One coordinate of a point, read exactly.

use malachite::Rational;

use super::error::{Fault, fault, quoted};
use super::expression::system;
use super::lexer::{Dialect, Kind, Word};
use super::translate::{Translator, plain_number};
use crate::kernel::number::{Balls, Gaussian, Gaussians, NumberError, Rationals, Ring, gaussian, parse_number};
use crate::kernel::system::{Constant, Program};

/// The precision of a coordinate that has `sqrt`, `exp`, `sin` or `cos`.
const IRRATIONAL_BITS: u32 = 1024;

/// A decimal or `p/q`, with or without a sign.
pub fn real_number(text: &str) -> Result<Rational, NumberError> {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    if unsigned.starts_with('-') {
        return Err(NumberError::Malformed);
    }
    let size = parse_number(unsigned)?;
    Ok(if text.starts_with('-') { -size } else { size })
}

/// The number `field`, which is a slice of `text`.
pub fn field(text: &str, field: &str) -> Result<Rational, Fault> {
    real_number(field).or_else(|error| {
        let hint = if field.contains(',') { " (decimals take a point, not a comma)" } else { "" };
        fault(super::offset_in(text, field), format!("{}: {error}{hint}", quoted(field)))
    })
}

/// `a`, `b*I` or `a + b*I` in any notation for the unit, which need no parser.
fn plain(text: &str, mut words: &[Word]) -> Option<Gaussian> {
    let is_unit = |word: &Word| ["I", "i", "j", "ii", "im"].contains(&word.text(text));
    let mut parts = [None, None];
    while let Some(first) = words.first() {
        let is_signed = first.is_any("+-");
        let (number, rest) = words[usize::from(is_signed)..].split_first()?;
        if number.kind != Kind::Number || !is_signed && parts != [None, None] {
            return None;
        }
        let (part, rest) = match rest {
            [star, unit, rest @ ..] if star.is('*') && is_unit(unit) => (1, rest),
            [unit, rest @ ..] if is_unit(unit) => (1, rest),
            _ => (0, rest),
        };
        let size = parse_number(number.text(text)).or_else(|_| parse_number(&plain_number(number.text(text)))).ok()?;
        if parts[part].replace(if first.is('-') { -size } else { size }).is_some() {
            return None;
        }
        words = rest;
    }
    let [real, imaginary] = parts.map(|part| part.unwrap_or(Rationals::ZERO));
    Some(Gaussian { real, imaginary })
}

/// The value of a constant expression. If it is empty, the fault is put at `offset`.
pub fn coordinate(text: &str, words: &[Word], offset: usize) -> Result<Gaussian, Fault> {
    let Some(first) = words.first() else { return fault(offset, "a coordinate is missing") };
    if let Some(value) = plain(text, words) {
        return Ok(value);
    }
    if words.iter().any(|word| word.is_any("=≡")) {
        return fault(first.offset(), "expected a number, not an equation");
    }
    let expression = Translator::new(text, Dialect::Coordinates).expression(words, offset)?;
    let system = system(vec!["x".to_owned()], &[expression])?;
    let exact = |constant: &Constant| if let Constant::Number(z) = constant { Some(z.clone()) } else { None };
    let constants = system.constants().iter().map(exact).collect::<Option<Vec<_>>>();
    let exactly = |constants| Program { system: &system, ring: &Gaussians, constants }.evaluate(&[gaussian(0)])?.pop();
    let nearly = || {
        let balls = Balls { precision: IRRATIONAL_BITS };
        let value = Program::new(&system, &balls).evaluate(&[balls.zero()])?.pop()?;
        let is_in_range = value.upper().exponent().is_none_or(|exponent| exponent.unsigned_abs() < 1 << 20);
        is_in_range.then(|| value.center())
    };
    constants.and_then(exactly).or_else(nearly).map_or_else(|| fault(first.offset(), "this number is out of range"), Ok)
}
