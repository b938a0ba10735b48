//! What each operation of the syntax adds to the graph. `proofs/format.md` has the rules.

use std::collections::BTreeMap;

use malachite::Rational;
use malachite::base::num::arithmetic::traits::CheckedSqrt;

use super::constant_node::ConstantNode;
use super::graph::{Builder, Constant, Node, Range};
use super::term::{Term, require_small};
use crate::kernel::limits;
use crate::kernel::number::{Function, Gaussian, Gaussians, IMAGINARY_UNIT, Rationals, Ring, gaussian, height_bits};

/// Where an operation is written.
#[derive(Clone, Copy, Debug, Default)]
pub struct Place {
    /// Which text, counting the definitions and then the equations.
    pub line: usize,
    /// The byte in that text.
    pub offset: usize,
}

/// A graph under construction, with what the operations need to know besides.
#[derive(Debug, Default)]
pub struct Operations {
    pub builder: Builder,
    pub ranges: Vec<Range>,
    /// The place of the operation that is being added.
    pub place: Place,
    /// The first place of each function and power.
    pub places: BTreeMap<usize, Place>,
}

impl Operations {
    pub fn constant(&mut self, constant: Constant) -> Result<Term, String> {
        let constant = self.builder.constant(constant);
        self.builder.node(Node::Constant(constant)).map(Term::node)
    }

    fn number_node(&mut self, value: Gaussian) -> Result<usize, String> {
        let constant = self.builder.constant(Constant::Number(value));
        self.builder.node(Node::Constant(constant))
    }

    pub fn sum_node(&mut self, terms: Vec<Term>) -> Result<usize, String> {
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
    pub fn group(&mut self, mut terms: Vec<Term>) -> Result<Term, String> {
        if terms.iter().all(|term| term.powers.is_empty()) {
            require_small(terms.iter().map(|term| height_bits(&term.coefficient)).sum())?;
            return Ok(Term::number(terms.into_iter().map(|term| *term.coefficient).sum()));
        }
        if terms.len() == 1 {
            return Ok(terms.remove(0));
        }
        self.sum_node(terms).map(Term::node)
    }

    fn placed(&mut self, node: Node) -> Result<Term, String> {
        let node = self.builder.node(node)?;
        self.places.entry(node).or_insert(self.place);
        Ok(Term::node(node))
    }

    /// What is known of a term that has no variable.
    pub fn enclose(&mut self, term: &Term) -> Result<Option<ConstantNode>, String> {
        let node = self.sum_node(vec![term.clone()])?;
        Ok(ConstantNode::new(&self.builder.graph, &self.ranges, node))
    }

    /// The product of the reciprocals of the factors, which is defined just where the term is not 0.
    pub fn reciprocal(&mut self, term: &Term) -> Result<Term, String> {
        let mut product = Term::number(Gaussians.inverse(&term.coefficient).ok_or("division by zero")?);
        for (&node, &power) in &term.powers {
            let graph = &self.builder.graph;
            let constant = if let Node::Constant(c) = graph.nodes()[node] { Some(&graph.constants()[c]) } else { None };
            let factor = match constant {
                // 1/√n = √n/n.
                Some(Constant::SquareRoot(radicand)) => {
                    Term::node(node).times(&Term::number(gaussian(Rationals::ONE / Rational::from(radicand))), 1)?
                }
                _ => self.placed(Node::Call(Function::Reciprocal, node))?,
            };
            product = product.times(&factor, power)?;
        }
        Ok(product)
    }

    /// The principal root: √(p/q) = √(pq)/q, and √(−x) = i·√x.
    fn square_root(&mut self, value: &Rational) -> Result<Term, String> {
        let radicand = value.numerator_ref() * value.denominator_ref();
        let scale = Rationals::ONE / Rational::from(value.denominator_ref());
        let root = match (&radicand).checked_sqrt() {
            Some(root) => Term::number(gaussian(root)),
            None => self.constant(Constant::SquareRoot(radicand))?,
        };
        let unit = if *value < 0u32 { IMAGINARY_UNIT } else { Gaussians.one() };
        root.times(&Term::number(unit * gaussian(scale)), 1)
    }

    /// `factor`·π.
    fn times_pi(&mut self, factor: Gaussian) -> Result<Term, String> {
        self.constant(Constant::Pi)?.times(&Term::number(factor), 1)
    }

    /// A function that is written by name. No enclosure exists on a cut, so a rational argument
    /// there is taken off it by an identity.
    pub fn call(&mut self, function: Function, argument: Term) -> Result<Term, String> {
        match (function, argument.rational()) {
            (Function::Sqrt, Some(x)) => self.square_root(x),
            (Function::Log, Some(x)) if *x == 0u32 => Err("log(0) is not defined".to_owned()),
            (Function::Log, Some(x)) if *x < 0u32 => {
                let terms = vec![self.call(function, argument.negated())?, self.times_pi(IMAGINARY_UNIT)?];
                self.group(terms)
            }
            (Function::Asin | Function::Acos, Some(x)) if x.numerator_ref() > x.denominator_ref() => {
                Err(format!("this argument of {} is on a branch cut: it must be from -1 to 1", function.name()))
            }
            (Function::Asin, Some(x)) if *x == 1 || *x == -1 => self.times_pi(gaussian(x >> 1u32)),
            (Function::Acos, Some(x)) if *x == 1 => Ok(Term::number(Gaussians.zero())),
            (Function::Acos, Some(x)) if *x == -1 => self.constant(Constant::Pi),
            _ => {
                let operand = self.sum_node(vec![argument])?;
                self.placed(Node::Call(function, operand))
            }
        }
    }

    pub fn power(&mut self, base: Term, exponent: Term) -> Result<Term, String> {
        if let Some(ratio) = exponent.rational().filter(|x| *x.denominator_ref() <= 2u32) {
            let size = u32::try_from(ratio.numerator_ref()).ok().filter(|size| *size <= limits::DECIMAL_EXPONENT);
            let size = size.ok_or(format!("the exponent is above the limit of {}", limits::DECIMAL_EXPONENT))?;
            let root = if *ratio.denominator_ref() == 2u32 { self.call(Function::Sqrt, base)? } else { base };
            let factor = if *ratio < 0u32 { self.reciprocal(&root)? } else { root };
            return Term::number(Gaussians.one()).times(&factor, size);
        }
        match (base.rational(), exponent.rational()) {
            (Some(x), Some(a)) if *x == 0u32 && *a > 0u32 => return Ok(base),
            (Some(x), _) if *x == 0u32 => return Err("a power of 0 needs a positive rational exponent".to_owned()),
            (Some(x), _) if *x < 0u32 => return self.exponential(base, &exponent),
            (_, Some(_)) => {}
            // For such a base, exp(a·log u) is the power also where a is an integer.
            _ if self.enclose(&base)?.is_some_and(|base| base.has_logarithm()) => {
                return self.exponential(base, &exponent);
            }
            _ => {
                let known = self.enclose(&exponent)?;
                let known = known.ok_or("an exponent must be a constant, unless the base is: write exp(a*log(u))")?;
                if !known.is_no_integer() {
                    return Err("this exponent may be a whole number: write it as one, or as exp(a*log(u))".to_owned());
                }
            }
        }
        let (base, exponent) = (self.sum_node(vec![base])?, self.sum_node(vec![exponent])?);
        self.placed(Node::Power(base, exponent))
    }

    /// exp(`exponent`·log `base`).
    fn exponential(&mut self, base: Term, exponent: &Term) -> Result<Term, String> {
        let argument = self.call(Function::Log, base)?.times(exponent, 1)?;
        self.call(Function::Exp, argument)
    }
}
