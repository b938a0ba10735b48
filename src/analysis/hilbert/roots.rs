//! The roots that the points stand for: proved where possible, and exact where that is cheap.

use super::HilbertError;
use super::numeric::Approximation;
use crate::input::problem::Problem;
use crate::kernel::certificate::exact_root::ExactRoot;
use crate::kernel::certificate::{Entry, Method, Proof, exact_point};
use crate::kernel::check::exact_root::read_algebra;
use crate::kernel::check::field::EmbeddedField;
use crate::kernel::check::rank::scheme::{Block, Root};
use crate::kernel::check::{ClaimKind, Ledger, are_disjoint};
use crate::kernel::number::{Balls, Embedding, Magnitude};
use crate::kernel::summary::{Outcome, Verdict};
use crate::kernel::system::System;
use crate::kernel::work;
use crate::search::explore::Explorer;
use crate::search::numeric::floats::{Approximate, Floats};
use crate::search::{Deadline, Options, Task, certify};

/// The work of making one simple root exact, and all the irrational ones together.
const ROOT_WORK: u64 = 400_000_000;
const IRRATIONAL_WORK: u64 = 2_000_000_000;

/// What one or more of the points stand for.
#[derive(Clone, Debug)]
pub struct Place {
    pub outcome: Outcome,
    /// The record of its claims, if it has any.
    pub entry: Option<Entry>,
    /// Functionals of order below this belong to the scheme. It is at most the depth plus one, if that is known.
    pub order: usize,
}

/// `orders` has one entry for each point.
pub fn find(problem: &Problem, options: &Options, orders: &[usize]) -> Vec<Place> {
    let certified = certify(problem, options);
    let mut entries = certified.certificate().into_iter().flat_map(|certificate| &certificate.record.results);
    let place = |outcome: &Outcome| {
        let order = outcome.points().iter().map(|point| orders[point - 1]).max().unwrap_or(0);
        Place {
            entry: if outcome.claims().is_empty() { None } else { entries.next().cloned() },
            order: outcome.depth().map_or(order, |depth| order.min(depth + 1)),
            outcome: outcome.clone(),
        }
    };
    certified.summary().results().iter().map(place).collect()
}

/// Gives all the simple roots of the scheme `algebraic` proofs, or none.
pub fn make_exact(system: &System, places: &mut [Place], options: &Options, deadline: &Deadline) -> Option<()> {
    let mut options = options.clone().method(Method::Algebraic);
    (options.progress, options.tolerance) = (None, None);
    let (mut replacements, mut left) = (Vec::new(), IRRATIONAL_WORK);
    for (i, place) in places.iter().enumerate().filter(|(_, place)| place.order > 0) {
        if matches!(place.root(1)?, Root::Exact(..)) {
            continue;
        }
        let mut problem = Problem::new(system.clone());
        problem.push(exact_point(place.outcome.center()).into()).ok().filter(|()| !deadline.has_passed())?;
        let before = work::spent();
        let mut exact = work::within(ROOT_WORK, || find(&problem, &options, &[1]))?.pop()?;
        let Root::Exact(.., theta) = exact.root(1)? else { return None };
        if theta.is_none() {
            left = left.checked_sub(work::spent() - before)?;
        }
        let [old, new] =
            [place, &exact].map(|x| Some((x.outcome.checked.center(), x.outcome.checked.occupied_radius()?)));
        if exact.outcome.multiplicity() != Some(1) || are_disjoint(old?, new?) {
            return None;
        }
        exact.outcome.points = place.outcome.points.clone();
        exact.entry.as_mut()?.points = place.outcome.points.clone();
        replacements.push((i, exact));
    }
    replacements.into_iter().for_each(|(i, exact)| places[i] = exact);
    Some(())
}

/// A root of the checker's in floating point.
fn approximate(root: &Root, precision: u32) -> Option<Approximation> {
    let (floats, discs) = (Floats { precision }, root.enclose(&Balls { precision }, precision)?);
    let largest = std::cell::Cell::new(Magnitude::ZERO);
    let block = discs.try_map(|disc| {
        largest.set(largest.get().max(disc.radius()));
        Some(floats.number(&disc.center()))
    })?;
    Some(Approximation { block, error: largest.get().approx_log2() })
}

impl Place {
    /// The proved root, to this order.
    pub fn root(&self, order: usize) -> Option<Root<'_>> {
        Root::new(self.entry.as_ref()?, order).ok()
    }

    /// The root in floating point. For a cluster, it is the root of a nearby system.
    pub fn approximation(&self, system: &System, options: &Options, bits: u32) -> Result<Approximation, HilbertError> {
        let found = match self.root(self.order) {
            Some(root) => approximate(&root, bits),
            None if self.outcome.verdict() == Verdict::NotIsolated || self.outcome.verdict() == Verdict::NoRoot => None,
            None => self.explored(system, options).or_else(|| self.nearby(bits)),
        };
        found.ok_or_else(|| HilbertError::NoRoot {
            point: self.outcome.points()[0],
            reason: self.outcome.reason().unwrap_or("its multiplicity structure was not found").to_owned(),
        })
    }

    /// A root of the system that was found, but is not proved.
    fn explored(&self, system: &System, options: &Options) -> Option<Approximation> {
        let start = exact_point(self.outcome.center()).into();
        let mut explorer = system.is_polynomial().then(|| Explorer::new(Task::new(system, &start, options), true))?;
        while explorer.root().is_none() && explorer.advance() && !explorer.is_on_curve() {}
        let counts = self.outcome.claims().iter().filter_map(|claim| claim.count().map(|count| *count.start()));
        let expected = counts.chain(self.outcome.multiplicity()).max();
        let root = explorer.root().filter(|root| expected.is_none_or(|count| root.multiplicity >= count))?;
        let candidate = root.candidate(system)?;
        let error = candidate.floats().norm(&candidate.point).max(0.0) - f64::from(candidate.precision) / 2.0;
        Some(Approximation { block: Block::new(candidate.point, candidate.algebra, self.order), error })
    }

    /// The root of a `witness` claim.
    fn nearby(&self, bits: u32) -> Option<Approximation> {
        let proof: &ExactRoot = self.entry.as_ref()?.claims.iter().find_map(|claim| match &claim.proof {
            Proof::Witness(proof) => Some(proof),
            _ => None,
        })?;
        let field = EmbeddedField::new(proof.field.as_ref(), &mut Ledger::default()).ok()?;
        let point = proof.point.iter().map(|x| field.element(x).ok()).collect::<Option<_>>()?;
        let block = Block::new(point, read_algebra(&field, proof).ok()?, self.order);
        let mut found = approximate(&Root::Exact(block, Box::new(field), None), bits)?;
        let claim = self.outcome.claims().iter().find(|claim| claim.kind() == ClaimKind::Nearby)?;
        found.error = found.error.max(Magnitude::above(&claim.perturbation()?.value()).approx_log2());
        Some(found)
    }
}
