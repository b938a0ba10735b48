//! Expressions in `.poly` syntax, set as LaTeX mathematics. A line end in the result is a place to fill lines.

use std::collections::HashSet;

use super::latex_words::{indexed, letters, number};
use crate::kernel::number::Function;
use crate::kernel::system::{Body, Definition, System, Token, tokenize};

/// A fraction cannot be broken across lines, so a part with more bytes than this keeps its slash.
const LONGEST_PART: usize = 160;

type Tokens<'a, 't> = &'a [(usize, Token<'t>)];

/// A piece of a formula, as it stands among factors and as it stands alone.
#[derive(Clone)]
struct Set {
    factor: String,
    bare: String,
}

impl Set {
    fn plain(text: String) -> Self {
        Self { factor: text.clone(), bare: text }
    }

    fn bracketed(bare: String) -> Self {
        let factor = if bare.contains("\\frac") { format!("\\bigl({bare}\\bigr)") } else { format!("({bare})") };
        Self { factor, bare }
    }

    fn times(self, other: &Self) -> Self {
        let needs_dot = !other.factor.starts_with(['{', '(', '\\']) || other.factor.starts_with("\\frac");
        Self::plain(format!(
            "{}{}{}",
            self.factor,
            if needs_dot { "\\cdot\n" } else { "\\penalty9000\n\\," },
            other.factor
        ))
    }
}

fn eat(tokens: &mut Tokens, symbol: char) -> bool {
    let is_next = tokens.first().is_some_and(|next| next.1 == Token::Symbol(symbol));
    *tokens = &tokens[usize::from(is_next)..];
    is_next
}

/// Reads any run of signs, and says whether they negate.
fn signs(tokens: &mut Tokens) -> bool {
    let mut is_negative = false;
    loop {
        if eat(tokens, '-') {
            is_negative = !is_negative;
        } else if !eat(tokens, '+') {
            return is_negative;
        }
    }
}

#[derive(Debug)]
pub struct Formulas {
    /// The variables and the defined names. They hide `pi` and the functions.
    names: HashSet<String>,
    /// Whether indices can be lowered without making two names look alike.
    lowers_indices: bool,
}

impl Formulas {
    pub fn new(system: &System) -> Self {
        let defined = system.definitions().iter().filter_map(|text| Some(Definition::new(text).ok()?.name.to_owned()));
        let names: HashSet<_> = system.variables().iter().cloned().chain(defined).collect();
        let lowers_indices = names.iter().map(|name| indexed(name)).collect::<HashSet<_>>().len() == names.len();
        Self { names, lowers_indices }
    }

    /// An expression, an equation or a range. None if the text is none of them.
    pub fn set(&self, text: &str) -> Option<String> {
        if let Ok(Definition { name, body: Body::Range([low, high]), .. }) = Definition::new(text) {
            return Some(format!("{}\\in[{},\n{}]", self.name(name), self.set(&text[low])?, self.set(&text[high])?));
        }
        let tokens = tokenize(text).ok()?;
        let rest = &mut tokens.as_slice();
        let mut formula = self.sum(rest)?;
        if eat(rest, '=') {
            formula = format!("{formula} =\n{}", self.sum(rest)?);
        }
        rest.is_empty().then_some(formula)
    }

    fn name(&self, name: &str) -> String {
        match name {
            "I" => "\\mathrm{i}".to_owned(),
            "pi" if !self.names.contains("pi") && !self.names.contains("π") => "{\\pi}".to_owned(),
            _ if self.lowers_indices => indexed(name),
            _ => letters(name),
        }
    }

    fn sum(&self, tokens: &mut Tokens) -> Option<String> {
        let mut text = if signs(tokens) { "-" } else { "" }.to_owned() + &self.term(tokens)?;
        while matches!(tokens.first(), Some((_, Token::Symbol('+' | '-')))) {
            text += if signs(tokens) { " -\n" } else { " +\n" };
            text += &self.term(tokens)?;
        }
        Some(text)
    }

    /// Each run of divisors goes under the factors between it and the run before.
    fn term(&self, tokens: &mut Tokens) -> Option<String> {
        let (mut done, mut above) = (String::new(), self.signed(tokens)?);
        loop {
            if eat(tokens, '*') {
                above = above.times(&self.signed(tokens)?);
                continue;
            }
            if !eat(tokens, '/') {
                return Some(done + &above.factor);
            }
            let mut below = self.signed(tokens)?;
            while eat(tokens, '/') {
                below = below.times(&self.signed(tokens)?);
            }
            let is_short = above.bare.len().max(below.bare.len()) <= LONGEST_PART;
            done += &match is_short {
                true => format!("\\frac{{{}}}{{{}}}", above.bare, below.bare),
                false => format!("{}/\\allowbreak\n{}", above.factor, Set::bracketed(below.bare).factor),
            };
            if !eat(tokens, '*') {
                return Some(done);
            }
            done += "\\cdot\n";
            above = self.signed(tokens)?;
        }
    }

    fn signed(&self, tokens: &mut Tokens) -> Option<Set> {
        let is_negative = signs(tokens);
        let mut value = self.atom(tokens)?;
        if eat(tokens, '^') {
            let (is_reciprocal, exponent) = (signs(tokens), self.atom(tokens)?);
            let exponent = if is_reciprocal { format!("-{}", exponent.factor) } else { exponent.bare };
            value = Set::plain(format!("{}^{{{exponent}}}", value.factor));
        }
        Some(if is_negative { Set::bracketed(format!("-{}", value.factor)) } else { value })
    }

    fn atom(&self, tokens: &mut Tokens) -> Option<Set> {
        Some(match tokens.split_off_first()?.1 {
            Token::Number(text) => {
                let is_base = matches!(tokens.first(), Some((_, Token::Symbol('^'))));
                if is_base && text.contains(['e', 'E']) {
                    Set::bracketed(number(text))
                } else {
                    Set::plain(number(text))
                }
            }
            Token::Name(name) => {
                match Function::named(name).filter(|_| matches!(tokens.first(), Some((_, Token::Symbol('('))))) {
                    Some(Function::Sqrt) => Set::plain(format!("\\sqrt{{{}}}", self.atom(tokens)?.bare)),
                    Some(Function::Asin | Function::Acos | Function::Atan) => {
                        Set::plain(format!("\\arc{}{}", &name[1..], self.atom(tokens)?.factor))
                    }
                    Some(_) => Set::plain(format!("\\{name}{}", self.atom(tokens)?.factor)),
                    None => Set::plain(self.name(name)),
                }
            }
            Token::Symbol('(') => Set::bracketed(self.sum(tokens).filter(|_| eat(tokens, ')'))?),
            Token::Symbol(_) => return None,
        })
    }
}
