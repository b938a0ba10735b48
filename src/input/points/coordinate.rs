//! One coordinate of a point, read exactly.

use malachite::Rational;

use crate::input::expressions::constant::evaluate;
use crate::input::expressions::parser::translate;
use crate::input::expressions::scope::Scope;
use crate::input::expressions::spellings::plain_number;
use crate::input::text::dialect::Dialect;
use crate::input::text::error::{Fault, fault, quoted};
use crate::input::text::lexer::{Kind, Word};
use crate::input::text::lines::offset_in;
use crate::kernel::certificate::Decimal;
use crate::kernel::number::{Gaussian, IMAGINARY_UNIT, NumberError, format_exact, parse_decimal, parse_number};

/// Why a point is not usable: a solver has written something else for one of its coordinates.
#[derive(Clone, Debug)]
pub struct Failed(pub String);

/// A complex number. Most are written in decimals, which need no reduction to lowest terms.
#[derive(Clone, Debug)]
pub enum Value {
    Decimal([Decimal; 2]),
    Exact(Box<Gaussian>),
}

impl Value {
    /// A real decimal, with or without a sign.
    pub fn real(text: &str) -> Option<Self> {
        Some(Self::Decimal([decimal(text)?, Decimal::of_word(0, 0)]))
    }

    pub fn exact(self) -> Gaussian {
        match self {
            Self::Decimal([real, imaginary]) => Gaussian { real: real.value(), imaginary: imaginary.value() },
            Self::Exact(exact) => *exact,
        }
    }

    /// `self + other·i`.
    pub fn with_imaginary(self, other: Self) -> Self {
        match (self, other) {
            (Self::Decimal([a, b]), Self::Decimal([c, d])) if b.is_zero() && d.is_zero() => Self::Decimal([a, c]),
            (real, imaginary) => (real.exact() + imaginary.exact() * IMAGINARY_UNIT).into(),
        }
    }
}

impl From<Gaussian> for Value {
    fn from(exact: Gaussian) -> Self {
        Self::Exact(Box::new(exact))
    }
}

pub type Coordinate = Result<Value, Failed>;

/// What programs write for a value that is not finite or not there, in lower case.
const FAILURES: [&str; 28] = [
    "nan",
    "nan32",
    "inf",
    "inf32",
    "infinity",
    "∞",
    "oo",
    "zoo",
    "complexinfinity",
    "directedinfinity",
    "indeterminate",
    "undefined",
    "missing",
    "nothing",
    "none",
    "null",
    "na",
    "n/a",
    "#n/a",
    "#div/0!",
    "#num!",
    "#value!",
    "#ref!",
    "#name?",
    "nan(ind)",
    "1.#inf",
    "1.#ind",
    "1.#qnan",
];

/// The mark of a failed path, if that is what `written` is.
pub fn failure(written: &str) -> Option<Failed> {
    // Ada pads these with stars, and MPFR puts them between two `@`.
    let bare = written.trim_start_matches(['+', '-', '@']).trim_end_matches(['*', '@']);
    let is_failure = |word: &str| FAILURES.iter().any(|failure| word.eq_ignore_ascii_case(failure));
    let has_failed =
        is_failure(bare) || ["im", "i", "j"].iter().any(|unit| bare.strip_suffix(unit).is_some_and(is_failure));
    has_failed.then(|| Failed(format!("it has the coordinate {}", quoted(written))))
}

/// A decimal, with or without a sign.
fn decimal(text: &str) -> Option<Decimal> {
    let text = text.strip_prefix('+').filter(|rest| !rest.starts_with('-')).unwrap_or(text);
    parse_decimal(text).ok().map(Decimal::new)
}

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
        fault(offset_in(text, field), format!("{}: {error}{hint}", quoted(field)))
    })
}

/// The coordinate with these real and imaginary parts, which are slices of `text`.
pub fn pair(text: &str, real: &str, imaginary: &str) -> Result<Coordinate, Fault> {
    if let (Some(real), Some(imaginary)) = (decimal(real), decimal(imaginary)) {
        return Ok(Ok(Value::Decimal([real, imaginary])));
    }
    match (field(text, real), field(text, imaginary)) {
        (Ok(real), Ok(imaginary)) => Ok(Ok(Gaussian { real, imaginary }.into())),
        (Err(fault), _) => failure(real).map(Err).ok_or(fault),
        (_, Err(fault)) => failure(imaginary).map(Err).ok_or(fault),
    }
}

/// `a`, `b*I` or `a + b*I` in any notation for the unit, which need no parser.
fn plain(text: &str, mut words: &[Word]) -> Option<Value> {
    let is_unit = |word: &Word| ["I", "i", "j", "ii", "im"].contains(&word.text(text));
    let mut parts = [None, None];
    while !words.is_empty() {
        // A program that prints each part with its own sign writes `a + -b*I`.
        words = &words[usize::from(matches!(words, [plus, minus, ..] if plus.is('+') && minus.is('-')))..];
        let first = words.first()?;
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
        let written = number.text(text);
        let (digits, exponent) = parse_decimal(written).or_else(|_| parse_decimal(&plain_number(written))).ok()?;
        if parts[part].replace(Decimal::new((if first.is('-') { -digits } else { digits }, exponent))).is_some() {
            return None;
        }
        words = rest;
    }
    Some(Value::Decimal(parts.map(|part| part.unwrap_or_else(|| Decimal::of_word(0, 0)))))
}

/// The value of a constant expression. If it is empty, the fault is put at `offset`.
pub fn coordinate(text: &str, words: &[Word], offset: usize) -> Result<Coordinate, Fault> {
    let Some(first) = words.first() else { return fault(offset, "a coordinate is missing") };
    if let Some(value) = plain(text, words) {
        return Ok(Ok(value));
    }
    if let Some(failed) = words.iter().find_map(|word| failure(word.text(text))) {
        return Ok(Err(failed));
    }
    if words.iter().any(|word| word.is_any("=≡")) {
        return fault(first.offset(), "expected a number, not an equation");
    }
    evaluate(&[], translate(&mut Scope::new(text, Dialect::Coordinates), words, offset)?).map(|z| Ok(z.into()))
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
