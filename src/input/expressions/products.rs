//! Where two operands in a row are a product. Each tool has its own rule.

use super::scope::Scope;
use crate::input::text::dialect::{Dialect, Format};
use crate::input::text::error::{Fault, fault, quoted};
use crate::input::text::lexer::{Kind, Word, split_once};

pub const MISSING: &str = "an operator is missing here: write a product with '*'";
pub const MAY_DIVIDE: &str = "tools differ on whether this factor divides: add '*' or brackets";

pub fn starts_operand(word: &Word) -> bool {
    matches!(word.kind, Kind::Number | Kind::Name) || word.is_any("(√")
}

/// Whether Julia multiplies `last` by what follows it. That binds more firmly than `/`, and belongs to an exponent.
pub fn is_julia_product(text: &str, last: &Word, word: &Word) -> Result<bool, Fault> {
    if !last.touches(word) {
        return Ok(false);
    }
    if last.kind != Kind::Number {
        return Ok(last.is_any(")]") && (word.kind == Kind::Name || word.is('√')));
    }
    let is_part_of_number = match &text.as_bytes()[word.offset()..] {
        [b'f', b'0'..=b'9', ..] | [b'f', b'+' | b'-', b'0'..=b'9', ..] | [b'_', ..] => true,
        [b'x' | b'o' | b'b', ..] => last.text(text) == "0",
        _ => false,
    };
    if is_part_of_number {
        return fault(
            last.offset(),
            "Julia reads this as one number, in a notation that is not supported: write a decimal",
        );
    }
    Ok(word.kind == Kind::Name || word.is_any("(√"))
}

/// Refuses `word` after `factor` without a sign, unless every tool that may have written it multiplies as with `*`.
pub fn require_product(scope: &Scope, factor: &[Word], divides: bool, word: &Word) -> Result<(), Fault> {
    let Some(last) = factor.iter().rfind(|word| !word.is('\n')) else { return Ok(()) };
    require_allowed(scope, last, word)?;
    let has_name = |words: &[Word]| words.iter().any(|word| word.kind == Kind::Name);
    let divides = divides || split_once(factor, "⫽").is_some();
    // Julia reads 2^3x as 2^(3x). Nobody means that by x^2y.
    let may_raise = || split_once(factor, "^").is_some_and(|(base, _)| !has_name(base));
    match last.kind {
        _ if scope.dialect.is(Format::Mathematica) => Ok(()),
        Kind::Superscript if divides && has_name(factor) => fault(word.offset(), MAY_DIVIDE),
        Kind::Superscript => Ok(()),
        _ if last.touches(word) && divides => fault(word.offset(), MAY_DIVIDE),
        _ if last.touches(word) && may_raise() => {
            fault(word.offset(), "tools differ on whether this factor is in the exponent: add '*' or brackets")
        }
        _ => Ok(()),
    }
}

fn require_allowed(scope: &Scope, last: &Word, word: &Word) -> Result<(), Fault> {
    let (name, touches) = (word.text(scope.text), last.touches(word));
    let is_product = match scope.dialect {
        Dialect::Of(Format::Mathematica) => last.kind != Kind::Number || word.kind != Kind::Number,
        _ if word.kind == Kind::Number => false,
        _ if last.kind == Kind::Superscript => true,
        Dialect::Unknown
            if touches
                && last.kind == Kind::Number
                && name.len() > 1
                && !scope.is_taken(name)
                && !scope.notation.has_lists =>
        {
            let readings = "may be one variable or, as in Singular, a monomial";
            let cure = "write '*', or name the format with --from";
            return fault(word.offset(), format!("{} {readings}: {cure}", quoted(name)));
        }
        Dialect::Unknown if touches && last.kind == Kind::Name && word.is('(') => {
            let name = quoted(last.text(scope.text));
            return fault(last.offset(), format!("{name} is no known function: write a product with '*'"));
        }
        Dialect::Unknown => touches || scope.notation.has_lists,
        Dialect::Coordinates => true,
        Dialect::Of(_) => false,
    };
    if is_product { Ok(()) } else { fault(word.offset(), MISSING) }
}
