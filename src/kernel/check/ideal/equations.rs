//! A system as polynomials with integer coefficients, in its own variables and some more.

use std::collections::{BTreeMap, BTreeSet};

use malachite::base::num::arithmetic::traits::{CheckedSqrt, Lcm};
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural, Rational};

use super::member::Member;
use super::order::Order;
use crate::kernel::algebra::{Monomial, Polynomial, Polynomials};
use crate::kernel::check::ledger::Refusal;
use crate::kernel::number::{Function, Rationals, Ring};
use crate::kernel::system::{Constant, Node, System};
use crate::kernel::work;

/// The first members of the ideal: the equations, w·u − 1 for each divisor u, and s² − n for each
/// radical s. With the radicals' true values put in, their zeros are the system's, with w = 1/u.
#[derive(Debug)]
pub struct Equations {
    pub order: Order,
    pub members: Vec<Member>,
    /// The square of each radical: −1 for `I`, or a positive integer.
    #[cfg(feature = "search")]
    pub squares: Vec<Integer>,
}

/// Square roots, of which no product is rational.
struct Radicals {
    /// The variable of the first.
    first: usize,
    squares: Vec<Integer>,
}

impl Radicals {
    /// The principal root of −1 or of a positive integer, as a rational number times radicals. The
    /// squares must come in increasing order.
    fn root(&mut self, square: Integer) -> (Monomial, Rational) {
        // If n·m₁⋯m_k = q², where all are positive, then √n = q/(m₁⋯m_k)·√m₁⋯√m_k.
        let mut products = vec![(Monomial::one(), Natural::from(1u32))];
        for (other, k) in self.squares.iter().zip(self.first..) {
            if *other > 0u32 {
                for place in 0..products.len() {
                    let (monomial, product) =
                        (products[place].0.times(k), &products[place].1 * other.unsigned_abs_ref());
                    let whole = &product * square.unsigned_abs_ref();
                    work::charge(1000);
                    // The products double with each radical.
                    work::hold(products.len() * (64 + whole.limb_count() as usize));
                    work::charge_rational(whole.significant_bits(), whole.significant_bits());
                    match whole.checked_sqrt() {
                        Some(root) => return (monomial, Rational::from_naturals(root, product)),
                        None => products.push((monomial, product)),
                    }
                }
            }
        }
        self.squares.push(square);
        (Monomial::variable(self.first + self.squares.len() - 1), Rationals::ONE)
    }
}

fn not_rational() -> Refusal {
    Refusal::new("ideal.rational", "the equations are not rational functions over I and square roots of integers")
}

impl Equations {
    pub fn new(system: &System) -> Result<Self, Refusal> {
        let ring = Polynomials::new(Rationals);
        let (variables, mut relations) = (system.variables().len(), Vec::new());
        let is_division = |node: &&Node| matches!(node, Node::Call(Function::Reciprocal, _));
        let unknowns = variables + system.nodes().iter().filter(is_division).count();
        let mut radicals = Radicals { first: unknowns, squares: Vec::new() };
        let squares = system.constants().iter().filter_map(|constant| match constant {
            Constant::Number(z) if z.imaginary != 0u32 => Some(Integer::from(-1)),
            Constant::SquareRoot(radicand) => Some(radicand.into()),
            _ => None,
        });
        let roots: BTreeMap<_, _> = squares
            .collect::<BTreeSet<_>>()
            .into_iter()
            .map(|square| (square.clone(), radicals.root(square)))
            .collect();
        let times_root = |factor: &Rational, square: Integer| {
            roots.get(&square).map(|(monomial, scale)| ring.term(monomial.clone(), factor * scale))
        };
        let mut constants = Vec::new();
        for constant in system.constants() {
            constants.push(match constant {
                Constant::Number(z) => {
                    let imaginary = times_root(&z.imaginary, Integer::from(-1)).unwrap_or_default();
                    ring.add(&imaginary, &ring.constant(z.real.clone()))
                }
                Constant::SquareRoot(radicand) => {
                    times_root(&Rationals::ONE, radicand.into()).ok_or_else(not_rational)?
                }
                Constant::Pi | Constant::Uncertain(_) => return Err(not_rational()),
            });
        }
        let mut values: Vec<Polynomial<Rational>> = Vec::new();
        for node in system.nodes() {
            values.push(match node {
                Node::Variable(k) => ring.variable(*k),
                Node::Constant(c) => ring.mul(&constants[*c], &ring.one()),
                Node::Sum(terms) => terms.iter().fold(ring.zero(), |mut sum, &(c, operand)| {
                    ring.add_product(&mut sum, &constants[c], &values[operand]);
                    sum
                }),
                Node::Product(a, b) => ring.mul(&values[*a], &values[*b]),
                Node::Call(Function::Reciprocal, divisor) => {
                    let inverse = ring.variable(variables + relations.len());
                    relations.push(ring.sub(&ring.mul(&inverse, &values[*divisor]), &ring.one()));
                    inverse
                }
                Node::Call(..) | Node::Power(..) => return Err(not_rational()),
            });
        }
        let relation = |(square, k): (&Integer, usize)| {
            ring.sub(&ring.term(Monomial::variable(k).times(k), Rationals::ONE), &ring.constant(square.into()))
        };
        relations.extend(radicals.squares.iter().zip(unknowns..).map(relation));
        let order = Order { unknowns, radicals: radicals.squares.len() };
        let polynomials = system.outputs().iter().map(|&node| &values[node]).chain(&relations);
        let members = polynomials.map(|polynomial| without_fractions(&order, polynomial)).collect::<Option<_>>();
        Ok(Self {
            order,
            members: members.ok_or_else(not_rational)?,
            #[cfg(feature = "search")]
            squares: radicals.squares,
        })
    }
}

/// The polynomial times the least common multiple of its denominators.
fn without_fractions(order: &Order, polynomial: &Polynomial<Rational>) -> Option<Member> {
    let multiple = polynomial.values().fold(Natural::from(1u32), |multiple, coefficient| {
        work::charge_rational(multiple.significant_bits(), coefficient.significant_bits());
        multiple.lcm(coefficient.denominator_ref())
    });
    let multiple = Rational::from(multiple);
    let term = |(monomial, coefficient)| {
        work::charge(40 * order.variables() as u64);
        Some((order.power(monomial)?, Integer::try_from(Rationals.mul(coefficient, &multiple)).ok()?))
    };
    Some(Member::new(polynomial.iter().map(term).collect::<Option<_>>()?))
}
