//! The statements with which scripts declare their variables, and those that can be passed over.

use super::error::{Fault, fault};
use super::lexer::{Kind, Word, bracketed, lex, split, split_once};
use super::names::declared_list;
use super::translate::Translator;
use super::{Format, offset_in};

const CHARACTERISTIC: &str = "the coefficients must be rational, real or complex numbers, of characteristic 0";

/// Declares the variables of `Ideal (...) of Multivariate Polynomial Ring in x, y over ...`, and returns the part before `of`.
pub fn sage_ideal<'a>(translator: &mut Translator, body: &'a str) -> Result<&'a str, Fault> {
    let Some((ideal, ring)) = body.split_once("Polynomial Ring in") else { return Ok(body) };
    let (text, offset) = (translator.text, offset_in(translator.text, ring));
    let (Some((ideal, _)), Some((names, field))) = (ideal.rsplit_once(" of "), ring.split_once(" over ")) else {
        return fault(offset, "expected 'Ideal (...) of ... Polynomial Ring in ... over ...'");
    };
    if !["Rational", "Real", "Complex", "Integer Ring", "Algebraic"]
        .iter()
        .any(|name| field.trim_start().starts_with(name))
    {
        return fault(offset_in(text, field), CHARACTERISTIC);
    }
    translator.declare(&declared_list(text, &lex(text, names, translator.dialect)?)?, offset)?;
    Ok(ideal)
}

/// The names in the strings of `symbols('x y')` or `var('x, y')`, where `x1:4` is x1, x2, x3.
fn quoted_names(text: &str, words: &[Word]) -> Vec<String> {
    let strings = words.iter().filter(|word| word.kind == Kind::Quoted).map(|word| word.text(text));
    let range = |item: &str| {
        let (start, end) = item.split_once(':')?;
        let stem = start.trim_end_matches(|c: char| c.is_ascii_digit());
        let indices = start[stem.len()..].parse().unwrap_or(0)..end.parse::<u32>().ok()?;
        Some(indices.take(crate::kernel::limits::VARIABLES + 1).map(|index| format!("{stem}{index}")).collect())
    };
    let items = strings.flat_map(|string| string.split([' ', ',', '\'', '"'])).filter(|item| !item.is_empty());
    items
        .flat_map(|item| range(item).unwrap_or_else(|| vec![item.to_owned()]))
        .take(crate::kernel::limits::VARIABLES + 1)
        .collect()
}

/// The variables of `ring r = 0, (x, y), dp`.
fn singular_ring(translator: &mut Translator, words: &[Word]) -> Result<Vec<String>, Fault> {
    let (text, offset) = (translator.text, words[0].offset());
    let parts = split_once(words, "=").map(|(_, definition)| split(definition, ",")).unwrap_or_default();
    let [field, names, _] = parts[..] else { return fault(offset, "expected 'ring name = 0, (variables), ordering'") };
    let inside = |words| bracketed(words).map_or(words, |(inside, _)| inside);
    let field: Vec<_> = inside(field).iter().filter(|word| !word.is(',')).map(|word| word.text(text)).collect();
    // No name is empty: a ring without a unit has none.
    translator.unit = Some(match field[..] {
        ["complex", .., name] if name.starts_with(char::is_alphabetic) => name,
        ["complex", ..] => "i",
        ["0" | "QQ" | "real" | "integer", ..] => "",
        _ => return fault(offset, CHARACTERISTIC),
    });
    declared_list(text, inside(names))
}

/// Reads a statement, if it declares variables or has no bearing on the system.
pub fn read(translator: &mut Translator, words: &[Word]) -> Result<bool, Fault> {
    const IDLE: [&str; 15] = [
        "from",
        "import",
        "using",
        "with",
        "restart",
        "LIB",
        "short",
        "option",
        "needsPackage",
        "loadPackage",
        "clear",
        "clc",
        "format",
        "quit",
        "exit",
    ];
    let (text, offset) = (translator.text, words[0].offset());
    let spelled = |words: &[Word]| words.iter().take(12).map(|word| word.text(text)).collect::<Vec<_>>();
    let value = split_once(words, "=").map_or(words, |(_, value)| value);
    let is_singular = translator.dialect.is(Format::Singular);
    let names = match (&spelled(words)[..], &spelled(value)[..]) {
        (["short", "=", "0" | "1"], _) => return Ok(true),
        ([first, ..], _) if IDLE.contains(first) && !words.get(1).is_some_and(|next| next.is_any("+-*/^=≡≔")) => {
            return Ok(true);
        }
        (["ring", ..], _) if is_singular => singular_ring(translator, words)?,
        (["minpoly", "=", ..], parts) if is_singular => {
            let name = parts.first().map_or("", |first| first.trim_end_matches('2'));
            if ![format!("{name}^2+1"), format!("{name}2+1")].contains(&parts.concat()) {
                return fault(
                    offset,
                    "only i^2 + 1 is read as a minpoly: write other numbers with sqrt in a .poly file",
                );
            }
            translator.unit = Some(name);
            return Ok(true);
        }
        (["syms", ..], _) => {
            let mut names = declared_list(text, &words[1..])?;
            names.retain(|name| !["real", "positive", "integer", "rational"].contains(&name.as_str()));
            names
        }
        (["@", "var" | "polyvar", ..], _) => declared_list(text, &words[2..])?,
        ([_, ".", "<", ..], ring) => {
            if ring.iter().any(|name| ["GF", "FiniteField", "Zmod", "Integers"].contains(name)) {
                return fault(offset, CHARACTERISTIC);
            }
            declared_list(text, split_once(&words[3..], ">").map_or(&[], |(names, _)| names))?
        }
        (_, ["symbols" | "var" | "Symbol", "(", ..] | [_, ".", "symbols" | "Symbol", "(", ..]) => {
            let names = quoted_names(text, value);
            // The equations use the names on the left, which need not be those that SymPy prints.
            let left = split_once(words, "=").map(|(left, _)| declared_list(text, left)).transpose()?;
            left.filter(|left| left.len() == names.len()).unwrap_or(names)
        }
        ([_, "=", ..], ["ZZ", "/", ..] | ["GF", ..]) => return fault(offset, CHARACTERISTIC),
        ([_, "=", ..], ["QQ" | "RR" | "CC" | "ZZ" | "RR_53" | "CC_53", "[", ..]) => {
            let Some((inside, [])) = bracketed(&value[1..]) else {
                return fault(offset, "expected one list of variables");
            };
            let items = split(inside, ",").into_iter().filter(|item| split_once(item, "→").is_none());
            items.map(|item| declared_list(text, item)).collect::<Result<Vec<_>, _>>()?.concat()
        }
        _ => return Ok(false),
    };
    translator.declare(&names, offset)?;
    Ok(true)
}
