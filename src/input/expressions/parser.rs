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

use super::cursor::Cursor;
use super::expression::{Expression, Level, Operand};
use super::literals::{RAISES_MONOMIAL, literal};
use super::names::Name;
use super::products::{is_julia_product, require_product, starts_operand};
use super::scope::{Scope, unknown_function};
use super::spellings::{self, EULER, MODULES, Pattern};
use super::value::Value;
use crate::input::text::dialect::Dialect;
use crate::input::text::dialect::Format::*;
use crate::input::text::error::{Fault, fault, quoted};
use crate::input::text::lexer::{Kind, OVER, Word, bracketed, lone_name, split, split_once, superscript};
use crate::kernel::limits;
use crate::kernel::system::is_variable_name;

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

    fn atom(&mut self) -> Parsed {
        let Some(word) = self.next.peek() else { return fault(self.next.offset(), "the expression ends too early") };
        let (start, offset) = (self.out.text.len(), word.offset());
        match (word.kind, bracketed(self.next.rest())) {
            (Kind::Number, _) => literal(self.scope, &mut self.next, &mut self.out),
            (Kind::Name, _) => self.name(),
            (Kind::Sign('√'), _) => self.root(offset),
            (Kind::Sign('('), Some((inside, _))) => {
                self.next.place += inside.len() + 2;
                self.out.push("(", offset);
                let value = self.inner(inside, offset)?.value;
                self.out.push(")", self.next.words[self.next.place - 1].offset());
                Ok(Operand { start, level: Level::Atom, value })
            }
            (Kind::Sign('['), _) if self.scope.dialect.is(Minibex) => {
                fault(offset, "an interval inside an expression is not supported: give it a name under Constants")
            }
            _ => fault(offset, format!("expected a number, a name or '(', not {}", quoted(word.text(self.scope.text)))),
        }
    }

    fn root(&mut self, offset: usize) -> Parsed {
        self.next.place += 1;
        let rest = self.next.rest();
        let (argument, length) = match (rest.first().map(|word| word.kind), bracketed(rest)) {
            (_, Some((inside, _))) => (inside, inside.len() + 2),
            (Some(Kind::Number | Kind::Name), _) => (&rest[..1], 1),
            _ => return fault(offset, "expected a number, a name or '(' after '√'"),
        };
        self.next.place += length;
        if self.next.sees_power() && (rest[0].kind == Kind::Name || self.scope.dialect.is(Julia)) {
            return fault(offset, "the power may be inside or outside this root: write sqrt(...)");
        }
        let pattern = Pattern { text: "sqrt(#)".to_owned(), arguments: &[0], function: None };
        Ok(self.fill(&pattern, &[argument], offset)?.0)
    }

    /// Writes a pattern with its arguments, and also returns their values.
    fn fill(
        &mut self,
        pattern: &Pattern,
        arguments: &[&'w [Word]],
        offset: usize,
    ) -> Result<(Operand, Vec<Value>), Fault> {
        let (start, mut values) = (self.out.text.len(), Vec::new());
        pattern.function.inspect(|function| self.scope.require_built_in(function, offset));
        for (place, piece) in pattern.text.split('#').enumerate() {
            self.out.push(piece, offset);
            if let Some(&argument) = pattern.arguments.get(place) {
                values.push(self.inner(arguments[argument], offset)?.value);
            }
        }
        let value = if values.contains(&Value::Varying) { Value::Varying } else { Value::Constant };
        Ok((Operand { start, level: Level::Atom, value }, values))
    }

    /// Reads the call that comes next, if it is one of a known function.
    fn call(&mut self, is_qualified: bool) -> Result<Option<Operand>, Fault> {
        let (text, dialect, words) = (self.scope.text, self.scope.dialect, self.next.rest());
        let (name, offset) = (words[0].text(text), words[0].offset());
        let Some((inside, _)) = bracketed(&words[1..]) else { return Ok(None) };
        let is_reserved = spellings::function(name).is_some_and(|name| !is_variable_name(name));
        let is_taken = || {
            self.scope.is_taken(name)
                || Name::read(text, words, true).is_some_and(|(name, _)| self.scope.is_taken(&name.flat()))
        };
        let is_index = words[1].is('[') && !name.starts_with(char::is_uppercase);
        if !is_qualified && !is_reserved && (is_index || is_taken()) {
            return Ok(None);
        }
        let arguments = split(inside, ",");
        if let ("sum", [counter, term], Dialect::Of(Minibex)) = (name, &arguments[..], dialect) {
            self.next.place += inside.len() + 3;
            return self.indexed_sum(counter, term, offset).map(Some);
        }
        let Some(pattern) = spellings::pattern(name, arguments.len(), dialect) else {
            return if spellings::takes_arguments(name) { unknown_function(name, offset) } else { Ok(None) };
        };
        self.next.place += inside.len() + 3;
        let (operand, values) = self.fill(&pattern, &arguments, offset)?;
        let cause = match (name, &values[..]) {
            ("Integer", [value]) if !value.is_whole() => "Integer(...) rounds this: write the number that is meant",
            ("number", [Value::Varying]) => "Singular's number(...) drops every term that has a variable: remove it",
            ("toCC", [Value::Whole(_), Value::Constant]) if arguments.len() == 2 => {
                "Macaulay2 takes a whole number here for a precision: write a + b*ii"
            }
            _ if dialect.is(Macaulay2) && self.next.sees_power() => {
                "Macaulay2 applies a function after the power that follows it: add brackets"
            }
            _ => return Ok(Some(operand)),
        };
        fault(offset, cause)
    }

    fn name(&mut self) -> Parsed {
        let (text, dialect) = (self.scope.text, self.scope.dialect);
        let is_qualified = matches!(self.next.rest(), [module, dot, name, ..]
            if dot.is('.') && name.kind == Kind::Name && MODULES.contains(&module.text(text)));
        self.next.place += 2 * usize::from(is_qualified);
        if let Some(operand) = self.call(is_qualified)? {
            return Ok(operand);
        }
        let words = self.next.rest();
        let (stem, offset) = (words[0].text(text), words[0].offset());
        if is_qualified {
            self.next.place += 1;
            let constant = self.scope.write_constant(if stem == "e" { "ℯ" } else { stem }, offset, &mut self.out);
            return constant.map_or_else(|| unknown_function(stem, offset), Ok);
        }
        let (name, rest) = match Name::read(text, words, !dialect.is(Mathematica)) {
            _ if dialect.is(Minibex) => self.computed_name(Name::plain(stem, offset), &words[1..])?,
            Some(read) => read,
            None => return fault(offset, "expected Subscript[name, number]"),
        };
        self.next.skip_to(rest);
        let is_call = self.next.peek().is_some_and(|next| next.is('[') || next.is('(') && words[0].touches(next));
        let is_hidden_call = !name.indices.is_empty() && spellings::takes_arguments(stem) && dialect.is(Maple);
        if (is_call && stem.chars().count() > 1 || is_hidden_call) && !self.scope.is_taken(&name.flat()) {
            return unknown_function(stem, offset);
        }
        if self.scope.notation.is_short && name.indices.is_empty() && stem.len() > 1 && !self.scope.is_taken(stem) {
            if self.next.sees_power() {
                return fault(offset, RAISES_MONOMIAL);
            }
            return self.scope.write_short(stem, offset, &mut self.out);
        }
        let operand = self.scope.write(&name, words.get(1).is_some_and(|next| next.is('(')), &mut self.out)?;
        // A substituted definition shows as one by its brackets.
        if operand.start == 0 && self.next.peek().is_none() { Ok(operand) } else { self.out.bind(operand, Level::Atom) }
    }

    fn whole_number(&mut self, words: &'w [Word], offset: usize) -> Result<i128, Fault> {
        let operand = self.inner(words, offset)?;
        self.out.truncate(operand.start);
        if let Value::Whole(number) = operand.value { Ok(number) } else { fault(offset, "expected a whole number") }
    }

    /// A name with Minibex's indices, which are expressions. They count from 1 in round brackets, and from 0 in square.
    fn computed_name(&mut self, mut name: Name<'a>, mut rest: &'w [Word]) -> Result<(Name<'a>, &'w [Word]), Fault> {
        let is_array = self.scope.notation.arrays.contains(&*name.stem);
        while let Some((inside, after)) = bracketed(rest).filter(|_| is_array) {
            for index in split(inside, ",") {
                let index = self.whole_number(index, rest[0].offset())?.saturating_add(rest[0].is('[').into());
                name.indices.push(index.try_into().or_else(|_| fault(rest[0].offset(), "this index is out of range"))?);
            }
            rest = after;
        }
        Ok((name, rest))
    }

    fn counter(&mut self, words: &'w [Word], offset: usize) -> Result<(String, [i128; 2]), Fault> {
        let parts = split_once(words, "=")
            .and_then(|(name, range)| Some((lone_name(self.scope.text, name)?, split_once(range, ":")?)));
        let Some((name, (low, high))) = parts else { return fault(offset, "expected a range such as 'i = 1:5'") };
        Ok((name.to_owned(), [self.whole_number(low, offset)?, self.whole_number(high, offset)?]))
    }

    /// Minibex's `sum(i = 1:n, term)`.
    fn indexed_sum(&mut self, counter: &'w [Word], term: &'w [Word], offset: usize) -> Parsed {
        let (name, [low, high]) = self.counter(counter, offset)?;
        let sum = self.out.push_operand(if low > high { "(0" } else { "(" }, offset, Level::Atom, Value::Constant);
        for index in low..=high {
            self.scope.enter_loop(&name, index, term, offset)?;
            self.out.push(if index == low { "" } else { " + " }, offset);
            self.inner(term, offset)?;
            self.scope.forget(&name);
        }
        self.out.push(")", offset);
        Ok(sum)
    }
}
