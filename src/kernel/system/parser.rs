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

use std::collections::{BTreeMap, HashMap};

use malachite::Rational;
use malachite::base::num::arithmetic::traits::{CheckedSqrt, NegAssign, Pow};

use super::graph::{Builder, Constant, Graph, Node};
use super::{Token, is_variable_name};
use crate::kernel::number::{
    Function, Gaussian, Gaussians, IMAGINARY_UNIT, Rationals, Ring, gaussian, height_bits, parse_number,
};
use crate::kernel::{limits, work};

/// What is wrong with an expression, and the offset that came with the word at fault.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub offset: usize,
    pub cause: String,
}

/// A number times powers of nodes.
#[derive(Clone, Debug)]
struct Term {
    /// Boxed, so that the deepest brackets fit a thread's stack also in unoptimized builds.
    coefficient: Box<Gaussian>,
    powers: BTreeMap<usize, u32>,
}

impl Term {
    fn number(coefficient: Gaussian) -> Self {
        Self { coefficient: Box::new(coefficient), powers: BTreeMap::new() }
    }

    fn node(node: usize) -> Self {
        Self { powers: BTreeMap::from([(node, 1)]), ..Self::number(Gaussians.one()) }
    }

    fn rational(&self) -> Option<&Rational> {
        (self.powers.is_empty() && self.coefficient.imaginary == 0u32).then_some(&self.coefficient.real)
    }

    fn negated(mut self) -> Self {
        self.coefficient.neg_assign();
        self
    }

    /// `self · other^exponent`.
    fn times(mut self, other: &Self, exponent: u32) -> Result<Self, String> {
        if *other.coefficient != Gaussians.one() {
            require_small(height_bits(&self.coefficient) + height_bits(&other.coefficient) * u64::from(exponent))?;
            *self.coefficient *= (&*other.coefficient).pow(u64::from(exponent));
        }
        for (&node, &power) in other.powers.iter().filter(|_| exponent > 0) {
            let total = self.powers.entry(node).or_default();
            *total = power.saturating_mul(exponent).saturating_add(*total);
            if *total > limits::DEGREE {
                return Err(format!("the degree is above the limit of {}", limits::DEGREE));
            }
        }
        Ok(self)
    }
}

fn require_small(bits: u64) -> Result<(), String> {
    if bits > limits::CONSTANT_BITS {
        return Err(format!("this constant has more than {} bits", limits::CONSTANT_BITS));
    }
    // The constant may be kept, so this charge also bounds the memory that a short text can ask for.
    work::charge(8 * bits);
    Ok(())
}

/// Reads expressions in fixed variables into one graph.
#[derive(Debug)]
pub struct Parser<'v> {
    variables: HashMap<&'v str, usize>,
    builder: Builder,
}

impl<'v> Parser<'v> {
    /// Fails with the first name that is repeated or is no variable name.
    pub fn new(names: &'v [String]) -> Result<Self, String> {
        let mut parser = Self { variables: HashMap::new(), builder: Builder::default() };
        for (index, name) in names.iter().enumerate() {
            let node = parser.builder.node(Node::Variable(index)).map_err(|_| name.clone())?;
            if !is_variable_name(name) || parser.variables.insert(name, node).is_some() {
                return Err(name.clone());
            }
        }
        Ok(parser)
    }

    /// Reads an equation and returns the node of its left side minus its right side. An error
    /// after the last word is reported at the offset `end`.
    pub fn equation(&mut self, tokens: &[(usize, Token)], end: usize) -> Result<usize, SyntaxError> {
        let mut reader = Reader { parser: self, tokens, end, depth: 0 };
        let mut terms = reader.terms()?;
        if reader.eat('=') {
            terms.extend(reader.terms()?.into_iter().map(Term::negated));
        }
        match reader.tokens.first() {
            None => self.sum_node(terms).map_err(at(tokens.first().map_or(end, |first| first.0))),
            Some((_, Token::Symbol(c))) if *c != '(' => Err(reader.error(format!("unexpected '{c}'"))),
            Some(_) => Err(reader.error("an operator is missing here: write a product with '*'")),
        }
    }

    pub fn finish(self) -> Graph {
        self.builder.graph
    }

    fn number_node(&mut self, value: Gaussian) -> Result<usize, String> {
        let constant = self.builder.constant(Constant::Number(value));
        self.builder.node(Node::Constant(constant))
    }

    fn sum_node(&mut self, terms: Vec<Term>) -> Result<usize, String> {
        let mut summands = Vec::with_capacity(terms.len());
        for term in terms {
            // Compound factors first, then variables, then radicals: right operands stay simple.
            let mut powers: Vec<_> = term.powers.into_iter().collect();
            powers.sort_by_key(|&(node, _)| match self.builder.graph.nodes()[node] {
                Node::Variable(_) => 1,
                Node::Constant(_) => 2,
                _ => 0,
            });
            let mut product = None;
            for (base, exponent) in powers {
                product = self.builder.times_power(product, base, exponent)?;
            }
            let operand = product.map_or_else(|| self.number_node(Gaussians.one()), Ok)?;
            summands.push((self.builder.constant(Constant::Number(*term.coefficient)), operand));
        }
        self.builder.node(Node::Sum(summands))
    }

    /// A sum as one factor. Sums of numbers are added up, so that they can divide.
    fn group(&mut self, mut terms: Vec<Term>) -> Result<Term, String> {
        if terms.iter().all(|term| term.powers.is_empty()) {
            require_small(terms.iter().map(|term| height_bits(&term.coefficient)).sum())?;
            return Ok(Term::number(terms.into_iter().map(|term| *term.coefficient).sum()));
        }
        if terms.len() == 1 {
            return Ok(terms.remove(0));
        }
        self.sum_node(terms).map(Term::node)
    }

    fn reciprocal(&self, term: &Term) -> Result<Term, String> {
        // 1/(c·√n) = √n/(c·n).
        let mut divisor = Term::number((*term.coefficient).clone());
        for (&node, &power) in &term.powers {
            let graph = &self.builder.graph;
            let Node::Constant(index) = graph.nodes()[node] else {
                return Err("only a number, or a number times square roots, can divide".to_owned());
            };
            if let Constant::SquareRoot(radicand) = &graph.constants()[index] {
                divisor = divisor.times(&Term::number(gaussian(radicand)), power)?;
            }
        }
        let coefficient = Gaussians.inverse(&divisor.coefficient).ok_or("division by zero")?;
        Ok(Term { powers: term.powers.clone(), ..Term::number(coefficient) })
    }

    /// The principal root: √(p/q) = √(pq)/q, and √(−x) = i·√x.
    fn square_root(&mut self, term: &Term) -> Result<Term, String> {
        let value = term.rational().ok_or("sqrt takes a rational number")?;
        let radicand = value.numerator_ref() * value.denominator_ref();
        let scale = Rationals::ONE / Rational::from(value.denominator_ref());
        let root = match (&radicand).checked_sqrt() {
            Some(root) => Term::number(gaussian(root)),
            None => {
                let constant = self.builder.constant(Constant::SquareRoot(radicand));
                Term::node(self.builder.node(Node::Constant(constant))?)
            }
        };
        let unit = if *value < 0u32 { IMAGINARY_UNIT } else { Gaussians.one() };
        root.times(&Term::number(unit * gaussian(scale)), 1)
    }

    fn power(&self, base: &Term, exponent: &Term) -> Result<Term, String> {
        let whole = exponent.rational().filter(|x| *x.denominator_ref() == 1u32);
        let whole = whole.ok_or("an exponent must be a whole number")?;
        let size = u32::try_from(whole.numerator_ref()).ok().filter(|size| *size <= limits::DECIMAL_EXPONENT);
        let size = size.ok_or(format!("the exponent is above the limit of {}", limits::DECIMAL_EXPONENT))?;
        let one = Term::number(Gaussians.one());
        if *whole < 0u32 { one.times(&self.reciprocal(base)?, size) } else { one.times(base, size) }
    }
}

fn at(offset: usize) -> impl FnOnce(String) -> SyntaxError {
    move |cause| SyntaxError { offset, cause }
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
            let divides = self.eat('/');
            if !divides && !self.eat('*') {
                return Ok(product);
            }
            let offset = self.offset();
            let mut factor = self.signed()?;
            if divides {
                factor = self.parser.reciprocal(&factor).map_err(at(offset))?;
            }
            product = product.times(&factor, 1).map_err(at(offset))?;
        }
    }

    fn signed(&mut self) -> Result<Term, SyntaxError> {
        let negative = self.signs();
        let mut value = self.atom()?;
        if self.eat('^') {
            let offset = self.offset();
            let exponent = if self.signs() { self.atom()?.negated() } else { self.atom()? };
            value = self.parser.power(&value, &exponent).map_err(at(offset))?;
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
            return Err(at(offset)("this '(' is never closed".to_owned()));
        }
        if !self.eat(')') {
            return Err(self.error("expected an operator or ')'"));
        }
        self.parser.group(terms).map_err(at(offset))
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
            Token::Name("sqrt") => {
                let argument = self.bracketed()?;
                self.parser.square_root(&argument)
            }
            Token::Name(name) => match Function::ALL.into_iter().find(|function| function.name() == name) {
                Some(function) => {
                    let argument = self.bracketed()?;
                    let operand = self.parser.sum_node(vec![argument]).map_err(at(offset))?;
                    self.parser.builder.node(Node::Call(function, operand)).map(Term::node)
                }
                None => self
                    .parser
                    .variables
                    .get(name)
                    .map(|&node| Term::node(node))
                    .ok_or_else(|| format!("'{name}' is not one of the variables")),
            },
        };
        value.map_err(at(offset))
    }
}
