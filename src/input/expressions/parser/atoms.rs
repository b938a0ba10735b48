//! The operands of an expression: numbers, names, calls and brackets.

use super::{Parsed, Parser};
use crate::input::expressions::expression::{Level, Operand};
use crate::input::expressions::literals::{RAISES_MONOMIAL, literal};
use crate::input::expressions::names::Name;
use crate::input::expressions::scope::unknown_function;
use crate::input::expressions::spellings::{self, MODULES, Pattern};
use crate::input::expressions::value::Value;
use crate::input::text::dialect::Dialect;
use crate::input::text::dialect::Format::*;
use crate::input::text::error::{Fault, fault, quoted};
use crate::input::text::lexer::{Kind, Word, bracketed, lone_name, split, split_once};
use crate::kernel::system::is_variable_name;

impl<'a, 'w> Parser<'_, 'a, 'w> {
    pub(super) fn atom(&mut self) -> Parsed {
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

    pub(super) fn whole_number(&mut self, words: &'w [Word], offset: usize) -> Result<i128, Fault> {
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

    pub(super) fn counter(&mut self, words: &'w [Word], offset: usize) -> Result<(String, [i128; 2]), Fault> {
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
