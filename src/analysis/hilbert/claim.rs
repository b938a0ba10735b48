//! Building the proof for one scheme: members of its ideal first, then a minor where one is needed.

use super::pairs::Trace;
use super::vanishing;
use super::walk::Staircase;
use crate::kernel::certificate::rank::{Minor, RankClaim};
use crate::kernel::check::rank::ideal::Order;
use crate::kernel::check::rank::scheme::{ExactBlock, Root};
use crate::kernel::check::rank::{Established, count_by_degree, establish};
use crate::kernel::system::System;
use crate::kernel::{limits, work};

/// The work that members may cost the checker, and that finding relations may cost.
const MEMBER_WORK: u64 = limits::CLAIM_WORK / 4;
const RELATION_WORK: u64 = limits::CLAIM_WORK;
/// The largest minors that stay within the checker's limit: modulo the prime, in doubles, and beyond.
const MODULAR_MINOR: usize = 1500;
const DOUBLE_MINOR: usize = 600;
const PRECISE_MINOR: usize = 140;

/// Hints that the checker accepts, and what they establish.
pub struct Builder<'a> {
    system: &'a System,
    roots: &'a [Root<'a>],
    order: &'a Order,
    degree: usize,
    hints: RankClaim,
    pub proved: Established,
}

impl<'a> Builder<'a> {
    /// Starts from what the equations give.
    pub fn new(system: &'a System, roots: &'a [Root<'a>], order: &'a Order, trace: Option<&Trace>) -> Option<Self> {
        let (degree, hints) = (roots.iter().map(Root::size).sum(), RankClaim::default());
        let proved = work::within(MEMBER_WORK, || establish(system, roots, order, &hints))?.ok()?;
        let mut builder = Self { system, roots, order, degree, hints, proved };
        if let Some(trace) = trace {
            let is_complete = trace.staircase(order, degree + 1).len() == degree;
            let mut choices = vec![
                trace.pairs_for(order, degree + usize::from(is_complete), |monomials| monomials),
                trace.pairs_for(order, degree, |monomials| count_by_degree(&monomials)),
                Vec::new(),
            ];
            choices.dedup();
            let mut attempts =
                choices.into_iter().map(|pairs| RankClaim { equations: true, pairs, ..RankClaim::default() });
            let _ = attempts.any(|hints| builder.offer(hints, MEMBER_WORK));
        }
        Some(builder)
    }

    /// Takes these hints instead, if they are accepted and give no worse upper bounds.
    fn offer(&mut self, hints: RankClaim, budget: u64) -> bool {
        let proved = work::within(budget, || establish(self.system, self.roots, self.order, &hints));
        let is_no_worse = |new: &Established| (0..self.degree).all(|k| new.at(k).1 <= self.proved.at(k).1);
        let Some(proved) = proved.and_then(Result::ok).filter(is_no_worse) else {
            return false;
        };
        (self.hints, self.proved) = (hints, proved);
        true
    }

    /// Uses the relations that lead the corners of `found`, the staircase of these blocks modulo the prime.
    pub fn add_relations(&mut self, blocks: &[ExactBlock], found: &Staircase) {
        if found.standard.len() == self.degree && self.proved.staircase != found.standard {
            let mut relations = vanishing::relations(blocks, self.order, found, RELATION_WORK);
            let hints = |relations: &[_]| RankClaim { relations: relations.to_vec(), ..RankClaim::default() };
            while !relations.is_empty() && !self.offer(hints(&relations), MEMBER_WORK) {
                relations.truncate(relations.len() / 2);
            }
        }
    }

    /// Shows that as many of the monomials as is affordable are independent: modulo the prime if
    /// there is no `precision`, and otherwise with up to that many bits.
    pub fn add_minor(&mut self, found: &Staircase, precision: Option<u32>) {
        let attempts = match precision {
            None => vec![(None, MODULAR_MINOR)],
            Some(bits) => vec![(Some(f64::MANTISSA_DIGITS), DOUBLE_MINOR), (Some(bits), PRECISE_MINOR)],
        };
        for (precision, largest) in attempts {
            let size = found.standard.len().min(largest);
            let (monomials, mut functionals) = (found.standard[..size].to_vec(), found.rows[..size].to_vec());
            let is_sharper = count_by_degree(&monomials).iter().enumerate().any(|(k, &b)| b > self.proved.at(k).0);
            if is_sharper || !self.proved.is_standard && monomials == self.proved.staircase {
                functionals.sort_unstable();
                let minor = Some(Minor { monomials, functionals, precision });
                self.offer(RankClaim { minor, ..self.hints.clone() }, limits::CLAIM_WORK / 10 * 9);
            }
        }
    }

    /// The claim for this many degrees.
    pub fn finish(self, length: usize) -> RankClaim {
        let (lower, upper) = (0..length).map(|k| self.proved.at(k)).unzip();
        RankClaim { lower, upper, ..self.hints }
    }
}
