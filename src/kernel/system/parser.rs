//! The one expression parser: words in, graph nodes out.
//!
//! ```text
//! equation = sum ["=" sum]
//! sum      = term {("+" | "-") term}
//! term     = signed {("*" | "/") signed}
//! signed   = {"+" | "-"} atom ["^" exponent]
//! exponent = {"+" | "-"} atom
//! atom     = number | name | name "(" sum ")" | "(" sum ")"
//! ```

use std::collections::HashMap;
use std::ops::Range as Span;

use malachite::Rational;

use super::definition::{Body, Definition};
use super::graph::{Constant, Node, Range};
use super::operations::Operations;
use super::term::{Term, require_small};
use super::token::{SyntaxError, Token, at, is_variable_name, tokenize};
use crate::kernel::number::{Function, IMAGINARY_UNIT, gaussian, height_bits, parse_number};
use crate::kernel::{limits, work};

/// Reads expressions in fixed variables into one graph.
#[derive(Debug)]
pub struct Parser<'v> {
    variables: HashMap<&'v str, usize>,
    defined: HashMap<&'v str, Term>,
    pub operations: Operations,
}

impl<'v> Parser<'v> {
    /// Fails with the first name that is repeated or is no variable name.
    pub fn new(names: &'v [String]) -> Result<Self, String> {
        let mut parser = Self { variables: HashMap::new(), defined: HashMap::new(), operations: Operations::default() };
        for (index, name) in names.iter().enumerate() {
            let node = parser.operations.builder.node(Node::Variable(index)).map_err(|_| name.clone())?;
            if !is_variable_name(name) || parser.variables.insert(name, node).is_some() {
                return Err(name.clone());
            }
        }
        Ok(parser)
    }

    /// The terms of a part of `text`, with those of a right side negated if one is allowed.
    fn terms(&mut self, text: &str, span: Span<usize>, is_equation: bool) -> Result<Vec<Term>, SyntaxError> {
        let mut tokens = tokenize(&text[span.clone()]).map_err(|error| at(span.start + error.offset)(error.cause))?;
        tokens.iter_mut().for_each(|token| token.0 += span.start);
        let mut reader = Reader { parser: self, tokens: &tokens, end: span.end, depth: 0 };
        let mut terms = reader.terms()?;
        if is_equation && reader.eat('=') {
            terms.extend(reader.terms()?.into_iter().map(Term::negated));
        }
        match reader.tokens.first() {
            None => Ok(terms),
            Some((_, Token::Symbol(c))) if *c != '(' => Err(reader.error(format!("unexpected '{c}'"))),
            Some(_) => Err(reader.error("an operator is missing here: write a product with '*'")),
        }
    }

    /// Reads an equation and returns the node of its left side minus its right side.
    pub fn equation(&mut self, text: &str) -> Result<usize, SyntaxError> {
        let terms = self.terms(text, 0..text.len(), true)?;
        self.operations.sum_node(terms).map_err(at(text.len() - text.trim_start().len()))
    }

    /// A part of `text`, as if it stood in brackets.
    fn expression(&mut self, text: &str, span: &Span<usize>) -> Result<Term, SyntaxError> {
        let terms = self.terms(text, span.clone(), false)?;
        self.operations.group(terms).map_err(at(span.start))
    }

    /// A lower and an upper bound on a part of `text` that is a real number. They are equal for a fraction.
    pub fn real_number(&mut self, text: &str, span: &Span<usize>) -> Result<[Rational; 2], SyntaxError> {
        let term = self.expression(text, span)?;
        if let Some(value) = term.rational() {
            return Ok([value.clone(), value.clone()]);
        }
        let bounds = self.operations.enclose(&term).map_err(at(span.start))?.and_then(|known| known.bounds());
        let cause = "this must be a real number: it may have no variable, uncertain constant or I, \
            and its functions must be away from their poles and cuts";
        bounds.ok_or_else(|| at(span.start)(cause))
    }

    /// Gives a name its meaning. For a range, `known` spares reading its ends again.
    pub fn define(&mut self, definition: &Definition<'v>, known: Option<&Range>) -> Result<(), SyntaxError> {
        let Definition { text, name, body } = definition;
        if self.variables.contains_key(name) || self.defined.contains_key(name) {
            return Err(at(0)(format!("'{name}' is already a variable or a defined name")));
        }
        let value = match (body, known) {
            (Body::Value(span), _) => self.expression(text, span)?,
            (Body::Range(_), Some(range)) => self.uncertain(range.clone())?,
            (Body::Range([low, high]), None) => {
                let ([lowest, _], [_, highest]) = (self.real_number(text, low)?, self.real_number(text, high)?);
                if lowest > highest {
                    return Err(at(low.start)("the lower end of the range is above the upper one"));
                }
                self.uncertain(Range { name: (*name).to_owned(), ends: [lowest, highest] })?
            }
        };
        self.defined.insert(name, value);
        Ok(())
    }

    fn uncertain(&mut self, range: Range) -> Result<Term, SyntaxError> {
        self.operations.ranges.push(range);
        self.operations.constant(Constant::Uncertain(self.operations.ranges.len() - 1)).map_err(at(0))
    }

    /// What a variable or a defined name stands for.
    fn lookup(&self, name: &str) -> Option<Result<Term, String>> {
        if let Some(&node) = self.variables.get(name) {
            return Some(Ok(Term::node(node)));
        }
        let term = self.defined.get(name)?;
        work::charge(100 * term.powers.len() as u64);
        Some(require_small(height_bits(&term.coefficient)).map(|()| term.clone()))
    }
}

/// The state of reading one equation.
struct Reader<'p, 'v, 't> {
    parser: &'p mut Parser<'v>,
    tokens: &'t [(usize, Token<'t>)],
    end: usize,
    depth: usize,
}

impl Reader<'_, '_, '_> {
    fn offset(&self) -> usize {
        self.tokens.first().map_or(self.end, |next| next.0)
    }

    fn error(&self, cause: impl Into<String>) -> SyntaxError {
        SyntaxError { offset: self.offset(), cause: cause.into() }
    }

    /// The operations, for one that is written at this offset.
    fn operations(&mut self, offset: usize) -> &mut Operations {
        self.parser.operations.place.offset = offset;
        &mut self.parser.operations
    }

    fn sees(&self, symbol: char) -> bool {
        self.tokens.first().is_some_and(|next| next.1 == Token::Symbol(symbol))
    }

    fn eat(&mut self, symbol: char) -> bool {
        let seen = self.sees(symbol);
        self.tokens = &self.tokens[usize::from(seen)..];
        seen
    }

    /// Reads any run of signs, and says whether they negate.
    fn signs(&mut self) -> bool {
        let mut negative = false;
        while self.sees('+') || self.sees('-') {
            negative ^= self.sees('-');
            self.tokens = &self.tokens[1..];
        }
        negative
    }

    fn terms(&mut self) -> Result<Vec<Term>, SyntaxError> {
        let mut terms = vec![self.term()?];
        while self.sees('+') || self.sees('-') {
            terms.push(self.term()?);
        }
        Ok(terms)
    }

    fn term(&mut self) -> Result<Term, SyntaxError> {
        let mut product = self.signed()?;
        loop {
            let sign = self.offset();
            let divides = self.eat('/');
            if !divides && !self.eat('*') {
                return Ok(product);
            }
            let offset = self.offset();
            let mut factor = self.signed()?;
            if divides {
                factor = self.operations(sign).reciprocal(&factor).map_err(at(offset))?;
            }
            product = product.times(&factor, 1).map_err(at(offset))?;
        }
    }

    fn signed(&mut self) -> Result<Term, SyntaxError> {
        let negative = self.signs();
        let mut value = self.atom()?;
        let sign = self.offset();
        if self.eat('^') {
            let offset = self.offset();
            let exponent = if self.signs() { self.atom()?.negated() } else { self.atom()? };
            value = self.operations(sign).power(value, exponent).map_err(at(offset))?;
            if self.sees('^') {
                return Err(self.error("a^b^c is ambiguous: add brackets"));
            }
        }
        Ok(if negative { value.negated() } else { value })
    }

    fn bracketed(&mut self) -> Result<Term, SyntaxError> {
        let offset = self.offset();
        if !self.eat('(') {
            return Err(self.error("expected '(' after the function's name"));
        }
        self.depth += 1;
        if self.depth > limits::NESTING {
            return Err(at(offset)(format!("brackets are nested more than {} deep", limits::NESTING)));
        }
        let terms = self.terms()?;
        self.depth -= 1;
        if self.tokens.is_empty() {
            return Err(at(offset)("this '(' is never closed"));
        }
        if !self.eat(')') {
            return Err(self.error("expected an operator or ')'"));
        }
        self.parser.operations.group(terms).map_err(at(offset))
    }

    fn atom(&mut self) -> Result<Term, SyntaxError> {
        if self.sees('(') {
            return self.bracketed();
        }
        let Some((&(offset, token), rest)) = self.tokens.split_first() else {
            return Err(self.error("the expression ends too early"));
        };
        self.tokens = rest;
        let value = match token {
            Token::Number(text) => parse_number(text).map(|x| Term::number(gaussian(x))).map_err(|e| e.to_string()),
            Token::Symbol(c) => Err(format!("expected a number, a variable or '(', not '{c}'")),
            Token::Name("I") => Ok(Term::number(IMAGINARY_UNIT)),
            Token::Name(name) => match (self.parser.lookup(name), Function::named(name)) {
                (Some(value), _) => value,
                (None, Some(function)) => {
                    let argument = self.bracketed()?;
                    self.operations(offset).call(function, argument)
                }
                (None, None) if name == "pi" => self.parser.operations.constant(Constant::Pi),
                (None, None) => Err(format!("'{name}' is not one of the variables")),
            },
        };
        value.map_err(at(offset))
    }
}
