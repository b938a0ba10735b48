//! The pairs of a basis whose S-polynomials are still to be reduced, by the criteria of Gebauer and Möller.

use super::monomials::{Id, Monomials};
use crate::kernel::work;

#[derive(Clone, Copy, Debug)]
pub struct Pair {
    pub members: [usize; 2],
    /// The least common multiple of their leading monomials.
    pub multiple: Id,
}

#[derive(Debug, Default)]
pub struct Pairs {
    pub open: Vec<Pair>,
    /// The members whose leading monomials are minimal.
    pub basis: Vec<usize>,
}

impl Pairs {
    /// Adds a member to the basis. `leading` gives the leading monomial of any member.
    pub fn add(&mut self, monomials: &mut Monomials, new: usize, leading: impl Fn(usize) -> Id) {
        let top = leading(new);
        work::charge(5 * (self.open.len() + self.basis.len().pow(2)) as u64);
        self.open.retain(|pair| {
            !monomials.divides(top, pair.multiple)
                || pair.members.iter().any(|&member| monomials.lcm(leading(member), top) == pair.multiple)
        });
        let pair = |&old: &usize| Pair { members: [old, new], multiple: monomials.lcm(leading(old), top) };
        let mut fresh: Vec<_> = self.basis.iter().map(pair).collect();
        // Of pairs with the same multiple, one that is coprime must be met first: it spares them all.
        let is_coprime = |pair: &Pair| monomials.are_coprime(leading(pair.members[0]), top);
        fresh.sort_by_key(|pair| (monomials.power(pair.multiple), !is_coprime(pair)));
        let mut least: Vec<Pair> = Vec::new();
        for pair in fresh {
            if !least.iter().any(|other| monomials.divides(other.multiple, pair.multiple)) {
                least.push(pair);
            }
        }
        self.open.extend(least.into_iter().filter(|pair| !is_coprime(pair)));
        self.basis.retain(|&old| !monomials.divides(top, leading(old)));
        self.basis.push(new);
    }
}
