//! The statements with which scripts declare their symbols, and those that can be passed over.

use crate::input::expressions::names::{Name, TOO_MANY, declared_names};
use crate::input::expressions::scope::Notation;
use crate::input::text::dialect::{Dialect, Format};
use crate::input::text::error::{Fault, fault, quoted};
use crate::input::text::lexer::{Kind, Word, bracketed, enclosed, lex, spanned, split, split_once};
use crate::input::text::lines::offset_in;

const CHARACTERISTIC: &str = "the coefficients must be rational, real or complex numbers, of characteristic 0";

/// Statements that start with these words have no bearing on the system.
const IDLE: [&str; 14] = [
    "from",
    "import",
    "using",
    "with",
    "restart",
    "LIB",
    "option",
    "needsPackage",
    "loadPackage",
    "clear",
    "clc",
    "format",
    "quit",
    "exit",
];

/// Sage's and Macaulay2's names for fields and rings of numbers.
const NUMBERS: [&str; 13] = [
    "QQ",
    "RR",
    "CC",
    "ZZ",
    "QQbar",
    "AA",
    "RDF",
    "CDF",
    "RationalField",
    "RealField",
    "ComplexField",
    "RR_53",
    "CC_53",
];

/// Options of a Macaulay2 ring that leave it a ring of ordinary polynomials.
const IDLE_RING_OPTIONS: [&str; 6] = ["MonomialOrder", "MonomialSize", "Degrees", "Weights", "Heft", "Global"];

/// Which symbols are the variables, and in which order, if no call says it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Order {
    #[default]
    Declared,
    /// Those that occur, as they were declared: DynamicPolynomials.jl.
    Created,
    /// Those that occur, by name: HomotopyContinuation.jl.
    Sorted,
}

#[derive(Debug)]
pub struct Declarations<'a> {
    text: &'a str,
    dialect: Dialect,
    pub symbols: Vec<Name<'a>>,
    pub order: Order,
    pub notation: Notation<'a>,
    has_ring: bool,
}

/// The names in the strings of `symbols('x y')` or `var('x, y')`, where `x1:4` is x1, x2, x3.
fn quoted_names<'a>(text: &str, words: &[Word], offset: usize) -> Vec<Name<'a>> {
    let is_option = |place: usize| place > 0 && words[place - 1].is('=');
    let strings = (0..words.len()).filter(|&place| words[place].kind == Kind::Quoted && !is_option(place));
    let range = |item: &str| {
        let (start, end) = item.split_once(':')?;
        let stem = start.trim_end_matches(|c: char| c.is_ascii_digit());
        let indices = start[stem.len()..].parse().unwrap_or(0)..end.parse::<u32>().ok()?;
        Some(indices.take(TOO_MANY).map(|index| format!("{stem}{index}")).collect())
    };
    let items =
        strings.flat_map(|place| words[place].text(text).split([' ', ',', '\'', '"'])).filter(|item| !item.is_empty());
    let names = items.flat_map(|item| range(item).unwrap_or_else(|| vec![item.to_owned()]));
    names.take(TOO_MANY).map(|name| Name::plain(name, offset)).collect()
}

impl<'a> Declarations<'a> {
    pub fn new(text: &'a str, dialect: Dialect) -> Self {
        Self {
            text,
            dialect,
            symbols: Vec::new(),
            order: Order::default(),
            notation: Notation::default(),
            has_ring: false,
        }
    }

    fn ring(&mut self, words: &[Word], offset: usize) -> Result<Vec<Name<'a>>, Fault> {
        if std::mem::replace(&mut self.has_ring, true) {
            return fault(offset, "this is a second ring: keep only the one of the system");
        }
        declared_names(self.text, words)
    }

    /// Reads the ring of `Ideal (...) of Multivariate Polynomial Ring in x, y over ...`, and returns the part before `of`.
    pub fn sage_ideal(&mut self, body: &'a str) -> Result<&'a str, Fault> {
        let Some((ideal, ring)) = body.split_once("Polynomial Ring in") else { return Ok(body) };
        let (text, offset) = (self.text, offset_in(self.text, ring));
        let (Some((ideal, _)), Some((names, field))) = (ideal.rsplit_once(" of "), ring.split_once(" over ")) else {
            return fault(offset, "expected 'Ideal (...) of ... Polynomial Ring in ... over ...'");
        };
        let fields = ["Rational Field", "Real", "Complex", "Integer Ring", "Algebraic Field", "Algebraic Real Field"];
        if !fields.iter().any(|name| field.trim_start().starts_with(name)) {
            return fault(offset_in(text, field), CHARACTERISTIC);
        }
        self.symbols = self.ring(&lex(text, names, self.dialect)?, offset)?;
        Ok(ideal)
    }

    /// The variables of `ring r = 0, (x, y), dp`.
    fn singular_ring(&mut self, words: &[Word]) -> Result<Vec<Name<'a>>, Fault> {
        let (text, offset) = (self.text, words[0].offset());
        let parts = split_once(words, "=").map(|(_, definition)| split(definition, ",")).unwrap_or_default();
        let [field, names, _] = parts[..] else {
            return fault(offset, "expected 'ring name = 0, (variables), ordering'");
        };
        let inside = |words| enclosed(words, "(").unwrap_or(words);
        let field: Vec<_> = inside(field).iter().filter(|word| !word.is(',')).map(|word| word.text(text)).collect();
        self.notation.is_over_integers = field == ["integer"];
        self.notation.unit = Some(match field[..] {
            ["complex", .., name] if name.starts_with(char::is_alphabetic) => name,
            ["complex", ..] => "i",
            // A number after `integer` is a modulus.
            ["0" | "QQ" | "real", ..] | ["integer"] => "",
            _ => return fault(offset, CHARACTERISTIC),
        });
        self.ring(inside(names), offset)
    }

    /// The variables of `R = QQ[x, y]`, from what follows the field.
    fn macaulay2_ring(&mut self, words: &[Word]) -> Result<Vec<Name<'a>>, Fault> {
        let (text, offset) = (self.text, words[0].offset());
        let Some(inside) = enclosed(words, "[") else {
            return fault(offset, "expected one list of variables, and nothing after it");
        };
        let mut names = self.ring(&[], offset)?;
        for item in split(inside, ",") {
            match split_once(item, "→").map(|(option, _)| spanned(text, option).unwrap_or_default()) {
                None => names.extend(declared_names(text, item)?),
                Some(option) if IDLE_RING_OPTIONS.contains(&option) => {}
                Some(option) => {
                    return fault(item[0].offset(), format!("the option {} is not supported", quoted(option)));
                }
            }
        }
        Ok(names)
    }

    /// The symbols of `x, y = symbols('x y')`.
    fn python_symbols(&mut self, words: &[Word], value: &[Word]) -> Result<Vec<Name<'a>>, Fault> {
        let (text, offset) = (self.text, words[0].offset());
        let names = quoted_names(text, value, offset);
        let Some((left, _)) = split_once(words, "=") else { return Ok(names) };
        match &declared_names(text, enclosed(left, "([").unwrap_or(left))?[..] {
            // The equations use the names on the left, which need not be those that SymPy prints.
            left if left.len() == names.len() => Ok(left.to_vec()),
            [tuple] => {
                self.notation.tuples.insert(tuple.flat(), names.iter().map(Name::flat).collect());
                Ok(names)
            }
            left => fault(offset, format!("this gives {} names to {} symbols", left.len(), names.len())),
        }
    }

    /// Reads a statement, if it declares symbols or has no bearing on the system.
    pub fn read(&mut self, words: &[Word]) -> Result<bool, Fault> {
        let (text, offset) = (self.text, words[0].offset());
        let spelled = |words: &[Word]| words.iter().take(12).map(|word| word.text(text)).collect::<Vec<_>>();
        let value = split_once(words, "=").map_or(words, |(_, value)| value);
        let is_singular = self.dialect.is(Format::Singular);
        let names = match (&spelled(words)[..], &spelled(value)[..]) {
            (["short", "=", "0" | "1"] | ["Digits", ":=", _], _) => return Ok(true),
            ([_, "=", "optimoptions" | "optimset", "(", ..], _) => return Ok(true),
            ([first, ..], _) if IDLE.contains(first) && !words.get(1).is_some_and(|next| next.is_any("+-*/^=≡≔")) =>
            {
                return Ok(true);
            }
            (["ring", ..], _) if is_singular => self.singular_ring(words)?,
            (["minpoly", "=", ..], parts) if is_singular => {
                let name = parts.first().map_or("", |first| first.trim_end_matches('2'));
                if ![format!("{name}^2+1"), format!("{name}2+1")].contains(&parts.concat()) {
                    return fault(
                        offset,
                        "only i^2 + 1 is read as a minpoly: write other numbers with sqrt in a .poly file",
                    );
                }
                self.notation.unit = Some(name);
                return Ok(true);
            }
            (["syms", ..], _) => {
                let mut names = declared_names(text, &words[1..])?;
                names.retain(|name| !["real", "positive", "integer", "rational"].contains(&&*name.stem));
                names
            }
            (["@", kind @ ("var" | "polyvar"), ..], _) => {
                self.order = if *kind == "var" { Order::Sorted } else { Order::Created };
                declared_names(text, &words[2..])?
            }
            ([_, ".", "<", ..], ring) => {
                let is_over_numbers = match ring {
                    ["PolynomialRing", "(", _, "[", ..] => false,
                    ["PolynomialRing", "(", field, ..] => NUMBERS.contains(field),
                    [field, "[", "]"] => NUMBERS.contains(field),
                    _ => false,
                };
                if !is_over_numbers || value[0].text(text) == "PolynomialRing" && enclosed(&value[1..], "(").is_none() {
                    return fault(offset, format!("expected a polynomial ring: {CHARACTERISTIC}"));
                }
                self.ring(split_once(&words[3..], ">").map_or(&[], |(names, _)| names), offset)?
            }
            (_, ["symbols" | "var" | "Symbol", "(", ..] | [_, ".", "symbols" | "Symbol", "(", ..]) => {
                let call = &value[value.iter().position(|word| word.is('(')).unwrap_or(0)..];
                if bracketed(call).is_none_or(|(_, after)| !after.is_empty()) {
                    return fault(offset, "expected nothing after the declaration of the symbols");
                }
                self.python_symbols(words, call)?
            }
            ([_, "=", ..], ["ZZ", "/", ..] | ["GF", ..]) => return fault(offset, CHARACTERISTIC),
            ([_, "=", ..], [field, "[", ..]) if NUMBERS.contains(field) => self.macaulay2_ring(&value[1..])?,
            _ => return Ok(false),
        };
        if self.symbols.len() < TOO_MANY {
            self.symbols.extend(names);
        }
        Ok(true)
    }
}
