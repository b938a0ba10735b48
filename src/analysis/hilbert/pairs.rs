//! Buchberger's algorithm modulo a prime, to learn which S-polynomials the checker should form.

use std::collections::BTreeSet;

use crate::kernel::algebra::Monomial;
use crate::kernel::check::rank::ideal::{Members, Order, cofactor, expand};
use crate::kernel::check::rank::minor::{RESIDUES, residue};
use crate::kernel::system::System;
use crate::kernel::work;

const BUDGET: u64 = 1_000_000_000;

/// The pairs that did not reduce to zero, and the leading monomials of all the members.
#[derive(Clone, Debug, Default)]
pub struct Trace {
    pairs: Vec<(usize, usize)>,
    leading: Vec<Monomial>,
}

impl Trace {
    /// Runs until the basis is complete, leaves only `degree` monomials, or has used its budget.
    /// None if the equations cannot be expanded over Q(i).
    pub fn new(system: &System, order: &Order, degree: usize) -> Option<Self> {
        let (mut members, mut trace) = (Members::new(RESIDUES, order), Self::default());
        let equations = work::within(BUDGET / 4, || expand(system, &members.ring, residue))??;
        equations.iter().for_each(|equation| members.push(equation).unwrap_or(()));
        trace.leading = members.leading().cloned().collect();
        work::within(BUDGET, || {
            let (mut queue, mut open, mut paired) = (BTreeSet::new(), BTreeSet::new(), 0);
            while order.staircase(trace.leading.iter(), degree + 1).len() > degree {
                let leading = &trace.leading;
                for b in std::mem::replace(&mut paired, leading.len())..leading.len() {
                    for a in 0..b {
                        work::charge(500);
                        let factor = cofactor(&leading[a], &leading[b]).filter(|factor| *factor != leading[a]);
                        queue.extend(factor.as_ref().map(|factor| (factor.product(&leading[b]), a, b)));
                        open.extend(factor.map(|_| (a, b)));
                    }
                }
                let (pair, remainder) = loop {
                    let (multiple, a, b) = queue.pop_first()?;
                    let is_settled = |x: usize, y: usize| !open.contains(&(x.min(y), x.max(y)));
                    // The pair itself is still open, so neither of its members can be the third of a chain.
                    let has_chain = (0..leading.len())
                        .any(|c| leading[c].divides(&multiple) && is_settled(a, c) && is_settled(b, c));
                    open.remove(&(a, b));
                    if let Some(remainder) = (!has_chain).then(|| members.combine((a, b))).flatten()
                        && !remainder.is_empty()
                    {
                        break ((a, b), remainder);
                    }
                };
                members.push(&remainder)?;
                trace.pairs.push(pair);
                trace.leading.extend(members.leading().last().cloned());
            }
            Some(())
        });
        Some(trace)
    }

    /// The first `count` monomials that the members leave.
    pub fn staircase(&self, order: &Order, count: usize) -> Vec<Monomial> {
        order.staircase(self.leading.iter(), count)
    }

    /// The fewest first pairs after which the first `count` monomials that are left have the same
    /// `measure` as after all.
    pub fn pairs_for<T: PartialEq>(
        &self,
        order: &Order,
        count: usize,
        measure: impl Fn(Vec<Monomial>) -> T,
    ) -> Vec<(usize, usize)> {
        let equations = self.leading.len() - self.pairs.len();
        let after = |pairs: usize| measure(order.staircase(self.leading[..equations + pairs].iter(), count));
        let (best, lengths) = (after(self.pairs.len()), (0..self.pairs.len()).collect::<Vec<_>>());
        self.pairs[..lengths.partition_point(|&pairs| after(pairs) != best)].to_vec()
    }
}
