//! From the words of any dialect to `.poly` text, by that dialect's own precedence.
//!
//! ```text
//! equation = sum ["=" sum]
//! sum      = product {("+" | "-") product}
//! product  = fraction {["*" | "/"] fraction}
//! fraction = tight {"//" tight}          Julia
//! tight    = signed {power}              Julia's 2x
//! signed   = {"+" | "-"} power           in Minibex a sign takes a whole product
//! power    = atom {"^" exponent}
//! ```
//!
//! Brackets are added wherever the `.poly` grammar would group the text in another way.

mod atoms;

use super::cursor::Cursor;
use super::expression::{Expression, Level, Operand};
use super::products::{is_julia_product, require_product, starts_operand};
use super::scope::Scope;
use super::spellings::{EULER, MODULES};
use super::value::Value;
use crate::input::text::dialect::Dialect;
use crate::input::text::dialect::Format::*;
use crate::input::text::error::{Fault, fault};
use crate::input::text::lexer::{Kind, OVER, Word, bracketed, split, superscript};
use crate::kernel::limits;

type Parsed = Result<Operand, Fault>;

/// Translates an expression or equation, and says what it is as an operand. If it is empty, the fault is at `offset`.
pub fn translate_operand(scope: &mut Scope, words: &[Word], offset: usize) -> Result<(Expression, Operand), Fault> {
    let Some(last) = words.last() else { return fault(offset, "an expression is missing here") };
    let mut parser = Parser::new(scope, words);
    let operand = parser.equation()?;
    parser.out.push("", last.end());
    Ok((parser.out, operand))
}

pub fn translate(scope: &mut Scope, words: &[Word], offset: usize) -> Result<Expression, Fault> {
    Ok(translate_operand(scope, words, offset)?.0)
}

/// The value of an index or a count.
pub fn whole_number(scope: &mut Scope, words: &[Word], offset: usize) -> Result<i128, Fault> {
    Parser::new(scope, &[]).whole_number(words, offset)
}

/// The name and the values of Minibex's `i = 1:n`.
pub fn counter(scope: &mut Scope, words: &[Word], offset: usize) -> Result<(String, [i128; 2]), Fault> {
    Parser::new(scope, &[]).counter(words, offset)
}

struct Parser<'s, 'a, 'w> {
    scope: &'s mut Scope<'a>,
    next: Cursor<'w>,
    depth: usize,
    out: Expression,
}

impl<'s, 'a, 'w> Parser<'s, 'a, 'w> {
    fn new(scope: &'s mut Scope<'a>, words: &'w [Word]) -> Self {
        Self { scope, next: Cursor::new(words), depth: 0, out: Expression::default() }
    }

    /// Reads all of `words`, which stand in brackets.
    fn inner(&mut self, words: &'w [Word], offset: usize) -> Parsed {
        if !words.last().is_some_and(Word::ends_operand) {
            return fault(words.last().map_or(offset, Word::end), "an argument is missing or incomplete");
        }
        let outer = std::mem::replace(&mut self.next, Cursor::new(words));
        let operand = self.sum()?;
        self.next.require_end(self.scope.text)?;
        self.next = outer;
        self.out.bind(operand, Level::Sum)
    }

    fn equation(&mut self) -> Parsed {
        let equation = Operand { start: 0, level: Level::Equation, value: Value::Varying };
        let name = |word: &Word| word.text(self.scope.text);
        let call = match self.next.words {
            [module, dot, call @ ..] if dot.is('.') && MODULES.contains(&name(module)) => call,
            call => call,
        };
        if call
            .first()
            .is_some_and(|first| name(first) == "Eq" && !self.scope.is_taken("Eq") && !self.scope.dialect.is(Poly))
            && let Some((inside, [])) = bracketed(&call[1..])
            && let [left, right] = split(inside, ",")[..]
        {
            self.inner(left, call[0].offset())?;
            self.out.push(" = ", call[0].offset());
            return self.inner(right, call[0].offset()).map(|_| equation);
        }
        let mut operand = self.sum()?;
        if let Some(sign) = self.next.eat("=≡") {
            self.out.bind(operand, Level::Sum)?;
            self.out.push(" = ", sign.offset());
            let right = self.sum()?;
            operand = self.out.bind(right, Level::Sum).map(|_| equation)?;
        }
        self.next.require_end(self.scope.text).map(|()| operand)
    }

    /// Writes `left sign right`, where `right` reads the right operand.
    fn binary(&mut self, left: Operand, sign: char, offset: usize, right: fn(&mut Self) -> Parsed) -> Parsed {
        let (text, level, right_level) = match sign {
            '+' => (" + ", Level::Sum, Level::Product),
            '-' => (" - ", Level::Sum, Level::Product),
            '*' => ("*", Level::Product, Level::Product),
            _ => ("/", Level::Product, Level::Factor),
        };
        if sign == '/' {
            self.scope.require_division(offset)?;
        }
        self.out.bind(left, level)?;
        self.out.push(text, offset);
        let right = right(self)?;
        let right = self.out.bind(right, right_level)?;
        let value = left.value.combined(sign, right.value, self.scope.dialect).or_else(|cause| fault(offset, cause))?;
        Ok(Operand { start: left.start, level, value })
    }

    fn sum(&mut self) -> Parsed {
        let mut sum = self.product()?;
        while let Some(sign) = self.next.eat("+-") {
            sum = self.binary(sum, if sign.is('+') { '+' } else { '-' }, sign.offset(), Self::product)?;
        }
        Ok(sum)
    }

    fn product(&mut self) -> Parsed {
        let (mut factor_place, mut divides) = (self.next.place, false);
        let mut product = self.fraction()?;
        loop {
            let (sign, offset) = match (self.next.eat("*/"), self.next.peek()) {
                (Some(sign), _) => (if sign.is('/') { '/' } else { '*' }, sign.offset()),
                (None, Some(word)) if starts_operand(word) => {
                    require_product(self.scope, &self.next.words[factor_place..self.next.place], divides, word)?;
                    ('*', word.offset())
                }
                _ => return Ok(product),
            };
            (factor_place, divides) = (self.next.place, sign == '/');
            product = self.binary(product, sign, offset, Self::fraction)?;
        }
    }

    fn fraction(&mut self) -> Parsed {
        let mut fraction = self.tight()?;
        while let Some(sign) = self.next.peek().filter(|word| word.is(OVER)) {
            self.next.place += 1;
            fraction = self.binary(fraction, '/', sign.offset(), Self::tight)?;
        }
        Ok(fraction)
    }

    fn tight(&mut self) -> Parsed {
        let mut product = self.signed()?;
        while self.scope.dialect.is(Julia)
            && let (Some(last), Some(word)) = (self.next.last(), self.next.peek())
            && is_julia_product(self.scope.text, last, word)?
        {
            product = self.binary(product, '*', word.offset(), Self::signed)?;
        }
        Ok(product)
    }

    fn signed(&mut self) -> Parsed {
        self.after_signs(Self::power)
    }

    /// Reads any signs, and then `operand`. Every nesting passes through here.
    fn after_signs(&mut self, operand: fn(&mut Self) -> Parsed) -> Parsed {
        let (start, offset) = (self.out.text.len(), self.next.offset());
        self.depth += 1;
        if self.depth > limits::NESTING + 1 {
            return fault(offset, format!("brackets and powers are nested more than {} deep", limits::NESTING));
        }
        let (mut is_signed, mut negates) = (false, false);
        while let Some(sign) = self.next.eat("+-") {
            (is_signed, negates) = (true, negates ^ sign.is('-'));
        }
        if negates {
            self.out.push("-", offset);
        }
        let operand = if is_signed && self.scope.dialect.is(Minibex) { self.product() } else { operand(self) }?;
        self.depth -= 1;
        if !negates {
            return Ok(operand);
        }
        let operand = self.out.bind(operand, Level::Product)?;
        Ok(Operand { start, level: operand.level.min(Level::NegatedAtom), value: operand.value.negated() })
    }

    fn power(&mut self) -> Parsed {
        let mut power = self.atom()?;
        for count in 0.. {
            let Some(sign) = self.next.peek().filter(|_| self.next.sees_power()) else { break };
            let goes_left = self.scope.dialect.is_any(&[Singular, Macaulay2, Matlab, Bertini, Minibex]);
            // After a sign, MATLAB's manual groups a chain from the right.
            let had_sign = || {
                self.next.words[..self.next.place]
                    .iter()
                    .rev()
                    .find(|word| word.is_any("^+-"))
                    .is_some_and(|word| !word.is('^'))
            };
            if count > 0 && (!goes_left || sign.kind == Kind::Superscript || count > limits::NESTING || had_sign()) {
                return fault(sign.offset(), "a^b^c is ambiguous: add brackets");
            }
            self.next.place += 1;
            power = self.raise(power, sign)?;
        }
        Ok(power)
    }

    fn raise(&mut self, base: Operand, sign: &Word) -> Parsed {
        let (dialect, offset) = (self.scope.dialect, sign.offset());
        let is_euler = &self.out.text[base.start..] == EULER && !dialect.is(Poly);
        self.out.bind(base, Level::Atom)?;
        self.out.push("^", offset);
        let exponent = match dialect {
            _ if sign.kind == Kind::Superscript => {
                let digits = superscript(sign.text(self.scope.text));
                self.out.push_operand(&digits, offset, Level::NegatedAtom, Value::Constant)
            }
            Dialect::Of(Julia) => self.tight()?,
            Dialect::Of(Sympy | Sage | Mathematica) => self.signed()?,
            _ => self.after_signs(Self::atom)?,
        };
        if dialect.is(Sympy) && sign.text(self.scope.text) == "^" && base.value.is_whole() && exponent.value.is_whole()
        {
            return fault(offset, "between integers Python reads '^' as an exclusive or: write a power with '**'");
        }
        let value = base.value.combined('^', exponent.value, dialect).or_else(|cause| fault(offset, cause))?;
        let exponent = self.out.bind(exponent, if is_euler { Level::Atom } else { Level::NegatedAtom })?;
        if is_euler && !exponent.value.is_whole() {
            self.out.make_call(base.start..exponent.start, "exp");
            return Ok(Operand { start: base.start, level: Level::Atom, value });
        }
        Ok(Operand { start: base.start, level: Level::Factor, value })
    }
}
