//! Numbers, and what a tool reads as one word with them.

use super::cursor::Cursor;
use super::expression::{Expression, Level, Operand};
use super::names::Name;
use super::products::{MAY_DIVIDE, MISSING};
use super::scope::Scope;
use super::spellings::plain_number;
use super::value::Value;
use crate::input::text::dialect::{Dialect, Format};
use crate::input::text::error::{Fault, fault};
use crate::input::text::lexer::Kind;

pub const RAISES_MONOMIAL: &str = "Singular raises a whole short monomial to a power: add '*' or brackets";

/// Writes the number that comes next.
pub fn literal(scope: &mut Scope, next: &mut Cursor, out: &mut Expression) -> Result<Operand, Fault> {
    let (word, dialect) = (&next.rest()[0], scope.dialect);
    let (written, offset) = (word.text(scope.text), word.offset());
    if dialect.is(Format::Mathematica) && written.contains(['e', 'E']) {
        return fault(offset, "Mathematica reads this as a product with e: write 1*^-8 for the number");
    }
    let is_bound = next.is_bound(next.place);
    let number = out.push_operand(&plain_number(written), offset, Level::Atom, Value::of_number(written));
    next.place += 1;
    if dialect.is(Format::Singular) {
        let fraction = singular_fraction(scope, next, out, number, is_bound)?;
        return singular_monomial(scope, next, out, fraction, is_bound);
    }
    let takes_suffix =
        dialect == Dialect::Coordinates || dialect.is_any(&[Format::Matlab, Format::Sympy, Format::Sage]);
    match next.rest() {
        [suffix, ..] if takes_suffix && word.touches(suffix) && ["i", "j"].contains(&suffix.text(scope.text)) => {
            if is_bound && dialect == Dialect::Coordinates {
                return fault(offset, MAY_DIVIDE);
            }
            next.place += 1;
            out.push("*I", offset);
            Ok(Operand { level: Level::Product, value: Value::Constant, ..number })
        }
        _ => Ok(number),
    }
}

/// Singular reads `3/4` as one word.
fn singular_fraction(
    scope: &Scope,
    next: &mut Cursor,
    out: &mut Expression,
    number: Operand,
    is_bound: bool,
) -> Result<Operand, Fault> {
    let [word, slash, denominator, ..] = &next.words[next.place - 1..] else { return Ok(number) };
    let is_fraction = slash.is('/') && word.touches(slash) && slash.touches(denominator);
    if !(is_fraction && number.value.is_whole() && denominator.kind == Kind::Number) {
        return Ok(number);
    }
    scope.require_division(slash.offset())?;
    next.place += 2;
    if is_bound || next.sees_power() {
        return fault(word.offset(), "Singular reads p/q as one number here, and other tools do not: add brackets");
    }
    out.push(&format!("/{}", plain_number(denominator.text(scope.text))), denominator.offset());
    Ok(Operand { level: Level::Product, value: Value::Constant, ..number })
}

/// Singular reads `3/4x2y` as one word too.
fn singular_monomial(
    scope: &mut Scope,
    next: &mut Cursor,
    out: &mut Expression,
    number: Operand,
    is_bound: bool,
) -> Result<Operand, Fault> {
    let is_joined =
        matches!(&next.words[next.place - 1..], [last, word, ..] if last.kind == Kind::Number && last.touches(word));
    let Some((name, rest)) = Name::read(scope.text, next.rest(), true).filter(|_| is_joined) else { return Ok(number) };
    next.skip_to(rest);
    out.push("*", name.offset);
    let factor = match name.stem.len() {
        _ if scope.notation.is_short && name.indices.is_empty() => scope.write_short(&name.stem, name.offset, out)?,
        1 => scope.write(&name, true, out).and_then(|factor| out.bind(factor, Level::Product))?,
        _ => return fault(name.offset, MISSING),
    };
    if next.sees_power() {
        return fault(name.offset, RAISES_MONOMIAL);
    }
    if is_bound && factor.value == Value::Varying {
        return fault(name.offset, "Singular divides by a whole short monomial, or raises to it: add '*' or brackets");
    }
    Ok(Operand { level: Level::Product, value: factor.value.widened(), ..number })
}
