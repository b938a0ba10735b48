//! From the words of any dialect to the text of a `.poly` expression, which the one parser then reads.

use std::collections::HashMap;

use super::error::{Fault, fault, listed, quoted};
use super::expression::Expression;
use super::lexer::{Dialect, EQUALS, Kind, OVER, Word, bracketed, split, superscript};
use super::names::{Name, Variables};
use super::{Format, SUBSTITUTED_BYTES};
use crate::kernel::number::Function;

/// A number without marks of precision, and with digits on both sides of its point.
pub fn plain_number(written: &str) -> String {
    let (mantissa, exponent) = written.split_once(['e', 'E', '*']).unwrap_or((written, ""));
    let mantissa = mantissa.split(['`', 'p']).next().unwrap_or(mantissa).trim_end_matches('.');
    let zero = if mantissa.starts_with('.') { "0" } else { "" };
    [zero, mantissa, if exponent.is_empty() { "" } else { "e" }, exponent.trim_start_matches('^')].concat()
}

/// The state of translating the expressions of one file.
#[derive(Debug)]
pub struct Translator<'a> {
    pub text: &'a str,
    pub dialect: Dialect,
    pub variables: Variables,
    /// Whether `x2y` is a monomial, as in Singular's short notation.
    pub is_short: bool,
    /// Whether the system is in square or curly brackets, so that it is neither Singular's nor a solver's.
    pub has_lists: bool,
    /// The name that a Singular ring gives to the imaginary unit.
    pub unit: Option<&'a str>,
    /// Named expressions, and whether each has been used.
    definitions: HashMap<String, (String, bool)>,
    /// Names that stay in the text.
    pub kept: Vec<String>,
    substituted: usize,
    /// The first spelling of each flattened name, and whether each stem has indices.
    spellings: HashMap<String, &'a str>,
    stems: HashMap<&'a str, bool>,
}

impl<'a> Translator<'a> {
    pub fn new(text: &'a str, dialect: Dialect) -> Self {
        let (definitions, spellings, stems) = Default::default();
        let variables = Variables::default();
        Self {
            text,
            dialect,
            variables,
            is_short: false,
            has_lists: false,
            unit: None,
            definitions,
            kept: Vec::new(),
            substituted: 0,
            spellings,
            stems,
        }
    }

    /// Declares variables, after any that are declared already.
    pub fn declare(&mut self, names: &[String], offset: usize) -> Result<(), Fault> {
        self.variables.are_declared = true;
        names.iter().try_for_each(|name| self.variables.add(name, offset, self.dialect))
    }

    /// Gives a name to an expression, which is substituted wherever the name occurs later.
    pub fn define(&mut self, name: String, value: &str, offset: usize) -> Result<(), Fault> {
        if self.variables.get(&name).is_some() {
            return fault(offset, format!("{} is a variable, or was used before this definition", quoted(&name)));
        }
        let is_atom = value.chars().all(|c| c.is_alphanumeric() || c == '.' || c == '_');
        if self.definitions.contains_key(&name) {
            return fault(offset, format!("{} is assigned twice", quoted(&name)));
        }
        self.definitions.insert(name, (if is_atom { value.to_owned() } else { format!("({value})") }, false));
        Ok(())
    }

    /// Whether a definition has been used, if there is one of this name.
    pub fn is_used(&self, name: &str) -> Option<bool> {
        self.definitions.get(name).map(|definition| definition.1)
    }

    /// Translates an expression or equation. If it is empty, the fault is put at `offset`.
    pub fn expression(&mut self, words: &[Word], offset: usize) -> Result<Expression, Fault> {
        let Some(last) = words.last() else { return fault(offset, "an expression is missing here") };
        let mut out = Expression::default();
        self.append(words, &mut out)?;
        out.origins.push((out.text.len() as u32, last.end() as u32));
        Ok(out)
    }

    fn append(&mut self, words: &[Word], out: &mut Expression) -> Result<(), Fault> {
        let mut rest = words;
        while let Some(word) = rest.first() {
            let (before, offset) = (&words[..words.len() - rest.len()], word.offset());
            if out.is_complete && (matches!(word.kind, Kind::Number | Kind::Name) || word.is_any("(√")) {
                self.implicit_product(before, rest)?;
                out.push("*", offset, false);
            }
            rest = match word.kind {
                Kind::Number => self.number(before, rest, out)?,
                Kind::Name => self.name(rest, out)?,
                Kind::Sign('√') => self.root(rest, out)?,
                Kind::Superscript => {
                    out.push(&format!("^{}", superscript(word.text(self.text))), offset, true);
                    &rest[1..]
                }
                _ => {
                    let sign = self.sign(before, word, out.is_complete).or_else(|cause| fault(offset, cause))?;
                    out.push(sign, offset, word.is(')') || word.is('\n') && out.is_complete);
                    &rest[1..]
                }
            };
        }
        Ok(())
    }

    fn sign(&self, before: &[Word], word: &Word, is_binary: bool) -> Result<&'static str, String> {
        let follows_quotient = matches!(before, [.., slash, _] if slash.is('/'));
        Ok(match word.kind {
            Kind::Sign('+') if is_binary => " + ",
            Kind::Sign('-') if is_binary => " - ",
            Kind::Sign('+' | '\n') => "",
            Kind::Sign('-') => "-",
            Kind::Sign('*') => "*",
            Kind::Sign('/') => "/",
            Kind::Sign(OVER) if !follows_quotient => "/",
            Kind::Sign('^') => "^",
            Kind::Sign('(') => "(",
            Kind::Sign(')') => ")",
            Kind::Sign('=' | EQUALS) => " = ",
            Kind::Sign(',') => {
                return Err("unexpected ',': decimals take a point, and each equation its own line or entry".into());
            }
            _ => return Err(format!("unexpected {}", quoted(word.text(self.text)))),
        })
    }

    /// Refuses two operands in a row, unless they are a product in this dialect and can mean nothing else.
    fn implicit_product(&self, before: &[Word], rest: &[Word]) -> Result<(), Fault> {
        let (word, missing) = (&rest[0], "an operator is missing here: write a product with '*'");
        let Some((last, earlier)) = before.split_last() else { return fault(word.offset(), missing) };
        let is_coefficient = last.kind == Kind::Number && last.touches(word) && word.kind != Kind::Number;
        let follows = |signs| earlier.last().is_some_and(|sign| sign.is_any(signs));
        let name = word.text(self.text);
        let is_product = match self.dialect {
            _ if word.kind == Kind::Number && last.kind == Kind::Number => false,
            _ if last.kind == Kind::Superscript && word.kind != Kind::Number => true,
            Dialect::Of(Format::Mathematica) => true,
            Dialect::Of(Format::Singular) => is_coefficient && word.kind == Kind::Name,
            // Julia divides by 2x in 1/2x; most others multiply by x.
            Dialect::Of(Format::Julia) | Dialect::Unknown | Dialect::Coordinates if is_coefficient && follows("/⫽") =>
            {
                return fault(word.offset(), "tools differ on whether this factor divides: add '*' or brackets");
            }
            Dialect::Of(Format::Julia) => (is_coefficient && !follows("^")) || last.is(')') && last.touches(word),
            Dialect::Unknown
                if is_coefficient && name.len() > 1 && self.variables.get(name).is_none() && !self.has_lists =>
            {
                let readings = "may be one variable or, as in Singular, a monomial";
                let cure = "write '*', or name the format with --from";
                return fault(word.offset(), format!("{} {readings}: {cure}", quoted(name)));
            }
            Dialect::Unknown if last.kind == Kind::Name && word.is('(') && last.touches(word) => {
                let name = quoted(last.text(self.text));
                return fault(last.offset(), format!("{name} is no known function: write a product with '*'"));
            }
            Dialect::Unknown => word.kind != Kind::Number && (last.touches(word) || self.has_lists),
            Dialect::Coordinates => word.kind != Kind::Number,
            Dialect::Of(_) => false,
        };
        let is_short = self.dialect.is(Format::Singular) && is_coefficient;
        if is_short && (rest.get(1).is_some_and(|next| next.is('^')) || follows("^")) {
            return fault(word.offset(), "Singular raises a whole short monomial to a power: add '*' or brackets");
        }
        if is_short && follows("/") && !matches!(earlier, [.., numerator, _] if numerator.kind == Kind::Number) {
            return fault(word.offset(), "Singular divides by a whole short monomial: add '*' or brackets");
        }
        if is_product { Ok(()) } else { fault(word.offset(), missing) }
    }

    fn number<'w>(&self, before: &[Word], words: &'w [Word], out: &mut Expression) -> Result<&'w [Word], Fault> {
        let (word, rest) = (&words[0], &words[1..]);
        let (written, offset) = (word.text(self.text), word.offset());
        if self.dialect.is(Format::Mathematica) && written.contains(['e', 'E']) {
            return fault(offset, "Mathematica reads this as a product with e: write 1*^-8 for the number");
        }
        let (number, is_bound) = (plain_number(written), before.last().is_some_and(|last| last.is_any("/^")));
        if let [slash, denominator, next @ ..] = rest {
            let is_fraction = slash.is('/') && word.touches(slash) && denominator.kind == Kind::Number;
            let is_operand = is_bound || next.first().is_some_and(|next| next.is('^'));
            if self.dialect.is(Format::Singular) && is_fraction && is_operand {
                return fault(offset, "Singular reads p/q as one number here, and other tools do not: add brackets");
            }
        }
        let takes_suffix =
            matches!(self.dialect, Dialect::Coordinates | Dialect::Of(Format::Matlab | Format::Sympy | Format::Sage));
        let spelled = |words: &[Word]| words.iter().map(|word| word.text(self.text)).collect::<String>();
        match rest {
            [suffix, rest @ ..]
                if takes_suffix && word.touches(suffix) && ["i", "j"].contains(&suffix.text(self.text)) =>
            {
                if is_bound && self.dialect == Dialect::Coordinates {
                    return fault(offset, "tools differ on whether this factor divides: add '*' or brackets");
                }
                let is_operand = is_bound || rest.first().is_some_and(|next| next.is('^'));
                out.push(&if is_operand { format!("({number}*I)") } else { format!("{number}*I") }, offset, true);
                Ok(rest)
            }
            [power, half @ ..] if power.is('^') && half.get(..5).is_some_and(|half| spelled(half) == "(1/2)") => {
                if before.last().is_some_and(|last| last.is('^')) || half.get(5).is_some_and(|next| next.is('^')) {
                    return fault(offset, "a^b^c is ambiguous: add brackets");
                }
                out.push(&format!("sqrt({number})"), offset, true);
                Ok(&half[5..])
            }
            _ => {
                out.push(&number, offset, true);
                Ok(rest)
            }
        }
    }

    fn root<'w>(&mut self, words: &'w [Word], out: &mut Expression) -> Result<&'w [Word], Fault> {
        let argument = match &words[1..] {
            [number, rest @ ..] if number.kind == Kind::Number => Some((&words[1..2], rest)),
            rest => bracketed(rest),
        };
        let Some((argument, rest)) = argument else { return fault(words[0].offset(), "expected a number after '√'") };
        self.fill("sqrt(#)", &[argument], words[0].offset(), out)?;
        Ok(rest)
    }

    /// Appends `pattern`, with the arguments in place of its `#`.
    fn fill(&mut self, pattern: &str, arguments: &[&[Word]], offset: usize, out: &mut Expression) -> Result<(), Fault> {
        if !arguments.iter().all(|argument| argument.last().is_some_and(Word::ends_operand)) {
            return fault(offset, "an argument is missing or incomplete");
        }
        for (place, piece) in pattern.split('#').enumerate() {
            out.push(piece, offset, place == arguments.len());
            arguments.get(place).map_or(Ok(()), |argument| self.append(argument, out))?;
        }
        Ok(())
    }

    /// Translates the call that `words` starts with, if it is one of a known function.
    fn call<'w>(&mut self, words: &'w [Word], out: &mut Expression) -> Result<Option<&'w [Word]>, Fault> {
        let (name, offset) = (words[0].text(self.text), words[0].offset());
        let Some((inside, rest)) = bracketed(&words[1..]) else { return Ok(None) };
        let arguments = split(inside, ",");
        if Function::named(name).is_some() && self.variables.get(name).is_none() && arguments.len() == 1 {
            self.fill(&format!("{name}(#)"), &arguments, offset, out)?;
            return Ok(Some(rest));
        }
        let (pattern, arguments) = match (name, &arguments[..]) {
            ("sqrt" | "Sqrt", [_]) => ("sqrt(#)", &arguments[..]),
            ("exp" | "Exp", [_]) => ("exp(#)", &arguments[..]),
            ("sin" | "Sin", [_]) => ("sin(#)", &arguments[..]),
            ("cos" | "Cos", [_]) => ("cos(#)", &arguments[..]),
            _ if self.dialect.is(Format::Poly) || self.variables.get(name).is_some() => return Ok(None),
            ("Eq", [_, _]) if out.text.is_empty() && rest.is_empty() => ("# = #", &arguments[..]),
            ("Rational", [_, _]) => ("((#)/(#))", &arguments[..]),
            ("Float", [_, _]) if !self.dialect.is(Format::Sympy) => ("((#)*10^(#))", &arguments[..]),
            ("toCC", [.., _, _]) | ("Complex" | "complex", [_, _]) => {
                ("(# + (#)*I)", &arguments[arguments.len() - 2..])
            }
            ("Integer" | "sym" | "number", [_]) => ("(#)", &arguments[..]),
            ("S", [_]) if self.dialect.is(Format::Sympy) => ("(#)", &arguments[..]),
            _ => return Ok(None),
        };
        self.fill(pattern, arguments, offset, out)?;
        Ok(Some(rest))
    }

    fn is_unit(&self, name: &str) -> bool {
        use Format::*;
        let names: &[&str] = match self.dialect {
            Dialect::Coordinates => &["I", "i", "j", "ii", "im"],
            Dialect::Unknown | Dialect::Of(Singular) if self.variables.are_declared && self.unit.is_none() => {
                &["I", "i"]
            }
            Dialect::Unknown | Dialect::Of(Poly | Bertini | Maple | Mathematica | Sympy) => &["I"],
            Dialect::Of(Sage) if self.variables.get("h").is_some() && !self.variables.are_declared => &["I"],
            Dialect::Of(Phcpack | Sage) => &["I", "i"],
            Dialect::Of(Matlab) => &["i", "j"],
            Dialect::Of(Macaulay2) => &["ii"],
            Dialect::Of(Julia) => &["im"],
            Dialect::Of(Singular | Msolve | Alphacertified) => &[],
        };
        names.contains(&name) || self.unit == Some(name)
    }

    fn name<'w>(&mut self, words: &'w [Word], out: &mut Expression) -> Result<&'w [Word], Fault> {
        if let Some(rest) = self.call(words, out)? {
            return Ok(rest);
        }
        let (stem, offset) = (words[0].text(self.text), words[0].offset());
        let Some((name, rest)) = Name::read(self.text, words, !self.dialect.is(Format::Mathematica)) else {
            return fault(offset, "expected Subscript[name, number]");
        };
        let flat = name.flat();
        if let Some((value, is_used)) = self.definitions.get_mut(&flat) {
            self.substituted += value.len();
            if self.substituted > SUBSTITUTED_BYTES {
                let limit = SUBSTITUTED_BYTES >> 20;
                return fault(offset, format!("the definitions, written out, are above the limit of {limit} MiB"));
            }
            *is_used = true;
            // An equation stands alone, and cannot be put in brackets.
            let stands_alone = out.text.is_empty() && rest.is_empty() && value.starts_with('(');
            out.push(if stands_alone { &value[1..value.len() - 1] } else { value }, offset, true);
        } else if self.kept.contains(&flat) || flat == "pi" && self.dialect.is(Format::Poly) {
            out.push(&flat, offset, true);
        } else if self.variables.get(&flat).is_none() && self.is_unit(&flat) {
            out.push("I", offset, true);
        } else if self.is_short && name.indices.is_empty() && stem.len() > 1 {
            if rest.first().is_some_and(|next| next.is('^')) {
                return fault(offset, "Singular raises a whole short monomial to a power: add '*' or brackets");
            }
            self.short_monomial(stem, offset, out)?;
        } else {
            let is_call = rest.first().is_some_and(|next| next.is('[') || next.is('(') && words[0].touches(next));
            if is_call && stem.chars().count() > 1 && self.variables.get(&flat).is_none() {
                return fault(
                    offset,
                    format!("{} is no known function: there are sqrt, exp, sin and cos", quoted(stem)),
                );
            }
            self.require_one_spelling(&name, &flat, words.get(1).is_some_and(|next| next.is('(')))?;
            out.push(self.variable(&flat, offset)?, offset, true);
        }
        Ok(rest)
    }

    /// Refuses `x1` beside `x[1]`, which would become one variable, and `x` beside `x(2)`, which may be a product.
    fn require_one_spelling(&mut self, name: &Name<'a>, flat: &str, is_round: bool) -> Result<(), Fault> {
        let is_indexed = !name.indices.is_empty();
        if (is_round || !is_indexed) && *self.stems.entry(name.stem).or_insert(is_indexed) != is_indexed {
            let readings = "occurs both alone and before a number in brackets, which may be an index or a factor";
            return fault(name.offset, format!("{} {readings}: write a product with '*'", quoted(name.stem)));
        }
        match self.spellings.get(flat) {
            Some(stem) if *stem != name.stem => {
                fault(name.offset, format!("two different names would both be read as {}: rename one", quoted(flat)))
            }
            Some(_) => Ok(()),
            None => {
                self.spellings.insert(flat.to_owned(), name.stem);
                Ok(())
            }
        }
    }

    fn variable(&mut self, name: &str, offset: usize) -> Result<&str, Fault> {
        if self.variables.get(name).is_none() {
            if self.dialect == Dialect::Coordinates {
                return fault(offset, format!("{} is not a finite number", quoted(name)));
            }
            if self.variables.are_declared {
                let hint = match name {
                    "i" | "j" if self.is_unit("I") => ": the imaginary unit is I",
                    "pi" | "Pi" | "π" => ": π is not supported, so write a decimal",
                    _ => "",
                };
                let (name, variables) = (quoted(name), listed(self.variables.names()));
                return fault(offset, format!("{name} is not one of the variables ({variables}){hint}"));
            }
            self.variables.add(name, offset, self.dialect)?;
        }
        Ok(self.variables.get(name).unwrap_or_default())
    }

    /// `x2y` as `x^2*y`.
    fn short_monomial(&mut self, mut letters: &str, offset: usize, out: &mut Expression) -> Result<(), Fault> {
        let mut factors = Vec::new();
        while let Some(letter) = letters.chars().next() {
            let (letter, rest) = letters.split_at(letter.len_utf8());
            letters = rest.trim_start_matches(|c: char| c.is_ascii_digit());
            let base = if self.unit == Some(letter) { "I" } else { self.variable(letter, offset)? };
            let exponent = &rest[..rest.len() - letters.len()];
            factors.push(if exponent.is_empty() { base.to_owned() } else { format!("{base}^{exponent}") });
        }
        out.push(&factors.join("*"), offset, true);
        Ok(())
    }
}
