//! Known members of a scheme's ideal, and the monomials that their leading terms leave.

use std::cmp::Ordering;
use std::collections::HashSet;

use crate::kernel::algebra::{Monomial, Polynomial, Polynomials};
use crate::kernel::certificate::rank::GradedOrder;
use crate::kernel::number::{Gaussian, Ring};
use crate::kernel::system::{Constant, Program, System};
use crate::kernel::{limits, work};

/// A graded monomial order.
#[derive(Clone, Debug)]
pub struct Order {
    kind: GradedOrder,
    /// For each variable, how many are greater.
    ranks: Vec<usize>,
}

impl Order {
    /// None unless `descending` lists each of the variables once.
    pub fn new(kind: GradedOrder, descending: &[usize], variables: usize) -> Option<Self> {
        let mut ranks: Vec<usize> = (0..descending.len()).collect();
        ranks.sort_by_key(|&rank| descending[rank]);
        ranks.iter().map(|&rank| descending[rank]).eq(0..variables).then_some(Self { kind, ranks })
    }

    /// Whether the monomial uses only the system's variables. The other functions require that.
    pub fn admits(&self, monomial: &Monomial) -> bool {
        monomial.last_variable().is_none_or(|k| k < self.ranks.len())
    }

    pub fn compare(&self, a: &Monomial, b: &Monomial) -> Ordering {
        work::charge(20 * (1 + a.powers().count() + b.powers().count()) as u64);
        let differing = a.powers().chain(b.powers()).map(|(k, _)| k).filter(|&k| a.exponent(k) != b.exponent(k));
        let by = |k: Option<usize>| k.map_or(Ordering::Equal, |k| a.exponent(k).cmp(&b.exponent(k)));
        a.degree().cmp(&b.degree()).then_with(|| match self.kind {
            GradedOrder::Grlex => by(differing.min_by_key(|&k| self.ranks[k])),
            GradedOrder::Grevlex => by(differing.max_by_key(|&k| self.ranks[k])).reverse(),
        })
    }

    fn leading<E>(&self, polynomial: &Polynomial<E>) -> Option<Monomial> {
        let degree = polynomial.keys().next_back()?.degree();
        polynomial.keys().rev().take_while(|m| m.degree() == degree).max_by(|a, b| self.compare(a, b)).cloned()
    }

    /// The monomials of the next degree whose divisors are all in `level`, increasing.
    pub fn next_level(&self, level: &[Monomial]) -> Vec<Monomial> {
        let (known, mut next): (HashSet<_>, _) = (level.iter().collect(), Vec::new());
        for monomial in level {
            for k in monomial.last_variable().unwrap_or(0)..self.ranks.len() {
                work::charge(200 * (1 + monomial.powers().count() as u64).pow(2));
                let product = monomial.times(k);
                if product.divisors().all(|(_, divisor)| known.contains(&divisor)) {
                    next.push(product);
                }
            }
        }
        next.sort_by(|a, b| self.compare(a, b));
        next
    }

    /// The least `count` monomials that none of `leading` divides, or all if there are fewer.
    pub fn staircase<'a>(&self, leading: impl Iterator<Item = &'a Monomial>, count: usize) -> Vec<Monomial> {
        let leading: HashSet<_> = leading.collect();
        let (mut all, mut level) = (Vec::new(), vec![Monomial::one()]);
        while !level.is_empty() {
            level.retain(|monomial| !leading.contains(monomial));
            all.extend(level.iter().cloned());
            level = if all.len() < count { self.next_level(&level) } else { Vec::new() };
        }
        all.truncate(count);
        all
    }
}

/// a / gcd(a, b). None if its degree is beyond the limit.
pub fn cofactor(a: &Monomial, b: &Monomial) -> Option<Monomial> {
    let powers = a.powers().map(|(k, exponent)| (k as u32, exponent.saturating_sub(b.exponent(k))));
    powers.filter(|power| power.1 > 0).collect::<Vec<_>>().try_into().ok()
}

/// The equations expanded, if they are polynomials whose constants all have an `image`.
pub fn expand<R: Ring>(
    system: &System,
    ring: &Polynomials<R>,
    image: impl Fn(&Gaussian) -> Option<R::Element>,
) -> Option<Vec<Polynomial<R::Element>>> {
    let embed = |constant: &Constant| match constant {
        Constant::Number(z) => Some(ring.constant(image(z)?)),
        Constant::SquareRoot(_) | Constant::Pi | Constant::Uncertain(_) => None,
    };
    system.is_polynomial().then_some(())?;
    let program = Program { system, ring, constants: system.constants().iter().map(embed).collect::<Option<_>>()? };
    program.evaluate(&(0..system.variables().len()).map(|k| ring.variable(k)).collect::<Vec<_>>())
}

/// Monic polynomials over a field, each with its leading monomial.
pub struct Members<'a, R: Ring> {
    pub ring: Polynomials<R>,
    order: &'a Order,
    list: Vec<(Monomial, Polynomial<R::Element>)>,
}

impl<'a, R: Ring> Members<'a, R> {
    pub fn new(field: R, order: &'a Order) -> Self {
        Self { ring: Polynomials::new(field), order, list: Vec::new() }
    }

    pub fn leading(&self) -> impl Iterator<Item = &Monomial> {
        self.list.iter().map(|(leading, _)| leading)
    }

    /// Adds the polynomial, unless it is zero.
    pub fn push(&mut self, polynomial: &Polynomial<R::Element>) -> Option<()> {
        let leading = self.order.leading(polynomial)?;
        let scale = self.ring.constant(self.ring.base.inverse(polynomial.get(&leading)?)?);
        self.list.push((leading, self.ring.mul(&scale, polynomial)));
        Some(())
    }

    /// The S-polynomial of two members, reduced by all. None if one does not exist, or if the
    /// degree is beyond the limit.
    pub fn combine(&self, (first, second): (usize, usize)) -> Option<Polynomial<R::Element>> {
        let (ring, (a, f), (b, g)) = (&self.ring, self.list.get(first)?, self.list.get(second)?);
        let to_multiple = cofactor(b, a).filter(|m| m.degree() + a.degree() <= limits::DEGREE)?;
        let (mut rest, mut reduced) = (ring.mul(&ring.term(to_multiple, ring.base.one()), f), ring.zero());
        ring.add_product(&mut rest, &ring.term(cofactor(a, b)?, ring.base.neg(&ring.base.one())), g);
        while let Some(top) = self.order.leading(&rest) {
            if let Some((leading, member)) = self.list.iter().find(|(leading, _)| leading.divides(&top)) {
                let factor = ring.term(cofactor(&top, leading)?, ring.base.neg(rest.get(&top)?));
                ring.add_product(&mut rest, &factor, member);
            } else {
                reduced.extend(rest.remove_entry(&top));
            }
        }
        Some(reduced)
    }
}
