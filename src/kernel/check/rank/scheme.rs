//! The roots of a scheme, and the images of monomials in their local algebras.

use std::collections::HashMap;

use crate::kernel::algebra::{LocalAlgebra, Monomial};
use crate::kernel::certificate::{Entry, Proof, Statement, exact_point};
use crate::kernel::check::exact_root::read_algebra;
use crate::kernel::check::field::EmbeddedField;
use crate::kernel::check::{Checked, Ledger, Refusal, count_distinct, require};
use crate::kernel::number::{
    Algebraic, Enclosing, Gaussian, Gaussians, Magnitude, Quotient, Ring, Univariate, gaussian, height_bits,
};
use crate::kernel::work;

/// A point ξ with its local algebra, cut off after the first `size` basis elements.
#[derive(Clone, Debug)]
pub struct Block<E> {
    pub point: Vec<E>,
    pub algebra: LocalAlgebra<E>,
    pub size: usize,
}

impl<E: Clone> Block<E> {
    /// The algebra modulo the power `order` of its maximal ideal.
    pub fn new(point: Vec<E>, algebra: LocalAlgebra<E>, order: usize) -> Self {
        let size = algebra.basis().partition_point(|monomial| (monomial.degree() as usize) < order);
        Self { point, algebra, size }
    }

    pub fn try_map<F>(&self, image: impl Fn(&E) -> Option<F>) -> Option<Block<F>> {
        let point = self.point.iter().map(&image).collect::<Option<_>>()?;
        Some(Block { point, algebra: self.algebra.try_map(image)?, size: self.size })
    }

    /// The class of the polynomial 1.
    pub fn one<R: Ring<Element = E>>(&self, ring: &R) -> Vec<E> {
        (0..self.size).map(|i| if i == 0 { ring.one() } else { ring.zero() }).collect()
    }

    /// M_k·v: the product with y_k if that is an acting variable.
    fn shift<R: Ring<Element = E>>(&self, ring: &R, k: usize, v: &[E]) -> Vec<E> {
        let entry = |i| {
            let (row, mut sum) = (self.algebra.row(i), ring.zero());
            work::charge(50 + 4 * row.len() as u64);
            for (slot, factor) in row.iter().filter(|(slot, _)| slot.variable == k) {
                ring.add_product(&mut sum, factor, &v[slot.element]);
            }
            sum
        };
        (0..self.size).map(entry).collect()
    }

    /// The product of `v` with x_k = ξ_k + y_k.
    pub fn times<R: Ring<Element = E>>(&self, ring: &R, k: usize, v: &[E]) -> Vec<E> {
        let mut product = vec![ring.zero(); self.size];
        let mut add = |factor: &E, v: &[E]| product.iter_mut().zip(v).for_each(|(s, x)| ring.add_product(s, factor, x));
        add(&self.point[k], v);
        if self.algebra.is_acting(k) {
            add(&ring.one(), &self.shift(ring, k, v));
            return product;
        }
        // y_k is its normal form Σ c_i·y^(β_i), and each y^(β_i)·v comes from an earlier one.
        let form = self.shift(ring, k, &self.one(ring));
        let terms = form.iter().rposition(|c| !ring.is_zero(c)).map_or(0, |last| last + 1);
        let mut multiples = vec![v.to_vec()];
        for (monomial, c) in self.algebra.basis().iter().zip(&form).take(terms).skip(1) {
            for (variable, divisor) in monomial.divisors().take(1) {
                // The basis is closed under division and sorted by degree.
                let multiple = self.shift(ring, variable, &multiples[self.algebra.index(&divisor).unwrap_or(0)]);
                add(c, &multiple);
                multiples.push(multiple);
            }
        }
        product
    }
}

/// The classes of monomials in one block, each computed once.
pub struct Images<'a, R: Ring> {
    ring: &'a R,
    block: &'a Block<R::Element>,
    known: HashMap<Monomial, Vec<R::Element>>,
}

impl<'a, R: Ring> Images<'a, R> {
    pub fn new(ring: &'a R, block: &'a Block<R::Element>) -> Self {
        Self { ring, block, known: HashMap::from([(Monomial::one(), block.one(ring))]) }
    }

    /// The monomial must be in the system's variables.
    pub fn of(&mut self, monomial: &Monomial) -> &[R::Element] {
        let (mut missing, mut current) = (Vec::new(), monomial.clone());
        while !self.known.contains_key(&current) {
            let Some((k, divisor)) = current.divisors().next() else { break };
            // Each image is kept, so this charge also bounds the memory.
            work::charge(500 * (self.block.size + current.powers().count()) as u64);
            missing.push((k, std::mem::replace(&mut current, divisor)));
        }
        for (k, next) in missing.into_iter().rev() {
            self.known.insert(next.clone(), self.block.times(self.ring, k, &self.known[&current]));
            current = next;
        }
        work::charge(100 + 10 * self.block.size as u64);
        &self.known[monomial]
    }
}

/// A block over Q(i)\[t\]/(q), where q has the root θ at which it is meant.
pub type ExactBlock = (Quotient<Gaussians>, Block<Univariate<Gaussian>>);

/// What the first `root` claim of a result says of its root.
#[derive(Debug)]
pub enum Root<'a> {
    /// It is simple, and this near to this centre.
    Boxed(Block<Gaussian>, Magnitude),
    /// It is given exactly. The number is θ itself, where that is a complex rational.
    Exact(Block<Algebraic>, Box<EmbeddedField<'a>>, Option<Gaussian>),
}

impl<'a> Root<'a> {
    /// Every claim of `entry` must have been accepted.
    pub fn new(entry: &'a Entry, order: usize) -> Result<Self, Refusal> {
        let first = entry.claims.iter().find(|claim| matches!(claim.statement, Statement::Root { .. }));
        match first.map(|claim| &claim.proof) {
            Some(Proof::Krawczyk(proof)) => {
                let algebra = LocalAlgebra::new(entry.center.len(), |_| false);
                let block = Block::new(exact_point(&entry.center), algebra, order);
                Ok(Self::Boxed(block, Magnitude::above(&proof.radius.0)))
            }
            Some(Proof::Algebraic(proof)) => {
                let field = EmbeddedField::new(proof.field.as_ref(), &mut Ledger::default())?;
                let point = proof.point.iter().map(|x| field.element(x)).collect::<Result<_, _>>()?;
                let theta = match &proof.field {
                    None => Some(Gaussians.zero()),
                    Some(given) => (given.radius.0 == 0u32).then(|| given.center.0.clone()),
                };
                Ok(Self::Exact(Block::new(point, read_algebra(&field, proof)?, order), Box::new(field), theta))
            }
            _ => Err(Refusal::new(
                "rank.root",
                "a result of the scheme has no root claim, or its first is a proof in pieces",
            )),
        }
    }

    pub fn size(&self) -> usize {
        match self {
            Self::Boxed(block, _) => block.size,
            Self::Exact(block, ..) => block.size,
        }
    }

    /// The block in discs that hold its numbers.
    pub fn enclose<R: Enclosing>(&self, ring: &R, precision: u32) -> Option<Block<R::Element>> {
        let disc = |center: &Gaussian, radius| {
            work::charge(200 + height_bits(center));
            Some(ring.widen(&ring.number(center), radius))
        };
        match self {
            Self::Boxed(block, radius) => block.try_map(|z| disc(z, *radius)),
            Self::Exact(block, field, _) => block.try_map(|a| {
                let ball = field.enclose(a, precision);
                disc(&ball.center(), ball.radius())
            }),
        }
    }

    /// The block exactly, unless the root is only known to lie in a box.
    pub fn exact(&self) -> Option<ExactBlock> {
        let Self::Exact(block, field, theta) = self else {
            return None;
        };
        let modulus = match theta {
            Some(theta) => vec![-theta, Gaussians.one()],
            None => field.field.modulus().iter().cloned().map(gaussian).collect(),
        };
        let ring = Quotient::new(Gaussians, &modulus)?;
        let block = block.try_map(|a| Some(ring.element(a.iter().cloned().map(gaussian))))?;
        Some((ring, block))
    }
}

/// The roots of the results whose order is not zero, if they are shown to be distinct.
pub fn read_roots<'a>(entries: &'a [Entry], checked: &[Checked], orders: &[usize]) -> Result<Vec<Root<'a>>, Refusal> {
    let is_usable = orders.len() == entries.len() && orders.iter().any(|&order| order > 0);
    require(is_usable, "rank.orders", "there is not one order for each result, or all are zero")?;
    let (mut roots, mut regions) = (Vec::new(), Vec::new());
    for ((entry, checked), &order) in entries.iter().zip(checked).zip(orders).filter(|(_, order)| **order > 0) {
        roots.push(Root::new(entry, order)?);
        regions.extend(checked.occupied_radius().map(|radius| (checked.center(), radius)));
    }
    require(count_distinct(&regions) == roots.len(), "rank.distinct", "the boxes of two roots are not disjoint")?;
    Ok(roots)
}
