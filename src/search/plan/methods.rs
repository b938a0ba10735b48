//! Which methods are tried on a root or a cluster that has been found, and in which order.

use std::cell::LazyCell;

use super::failure::Failure;
use super::proved::Proved;
use crate::kernel::certificate::Method;
use crate::kernel::system::System;
use crate::search::explore::Root;
use crate::search::numeric::floats::{Approximate, Floats};
use crate::search::provers::algebraic::BEYOND_BUDGET;
use crate::search::provers::krawczyk::SimpleRoot;
use crate::search::provers::{algebraic, alpha, division, inflation, uncertain, witness};
use crate::search::{Candidate, Task};

/// log₂ of how much nearer to an exact root its printed centre is than the start was.
const CENTRE_GAIN: f64 = 6.0;
/// log₂ of the distance at which a start counts as the root itself, so that a centre stays short.
const COINCIDENT: f64 = -4000.0;

/// The methods that were asked for, or else those for a place where no `root` claim can be had.
/// The first to succeed sets the centre, so those come first whose claims depend on it most.
pub fn in_order(task: &Task) -> Vec<Method> {
    let mut methods = match task.options.methods.as_slice() {
        [] if task.system.is_polynomial() => vec![Method::Division, Method::Witness],
        [] => vec![Method::Division],
        asked => asked.to_vec(),
    };
    methods.sort_by_key(|method| match method {
        Method::Krawczyk => 0,
        Method::Algebraic => 1,
        Method::Alpha | Method::Witness if task.options.digits.is_some() => 2,
        Method::Division | Method::Inflation => 3,
        Method::Alpha | Method::Witness => 4,
    });
    methods
}

/// Proves a simple root of a square system by `krawczyk`.
pub fn prove_simple(task: &Task, root: SimpleRoot, proved: &mut Proved) -> bool {
    if !task.system.ranges().is_empty() {
        return proved.attempt(task.system, Method::Krawczyk, uncertain::simple_root(task, &root.point));
    }
    let outcome = root.prove(task, |draft| proved.accept(task.system, draft));
    proved.note(outcome.unwrap_or(Err(Failure::NewtonFailed)))
}

/// Tries one method on a numerical structure.
pub fn prove_candidate(task: &Task, method: Method, candidate: &Candidate, proved: &mut Proved) -> bool {
    let draft = match method {
        Method::Krawczyk => return proved.note(Err(Failure::NotSimple)),
        Method::Algebraic => algebraic::build(task, candidate),
        Method::Witness => witness::build(task, Some(candidate), None),
        Method::Alpha => alpha::build(task, candidate),
        Method::Division if task.system.ranges().is_empty() => division::build(task, candidate),
        Method::Division => uncertain::cluster(task, candidate),
        Method::Inflation => inflation::build(task, candidate),
    };
    proved.attempt(task.system, method, draft)
}

/// A `root` claim for a system that is not polynomial, where its functions have exact values.
/// Mostly they do not, so a failure is not worth reporting.
pub fn exact_analytic_root<'a>(task: &Task, candidate: impl FnOnce() -> Option<&'a Candidate>) -> Option<Proved> {
    let system = task.system;
    (task.options.methods.is_empty() && !system.is_polynomial() && system.has_algebraic_constants()).then_some(())?;
    let mut proved = Proved::default();
    prove_candidate(task, Method::Algebraic, candidate()?, &mut proved).then_some(proved)
}

/// Proves a `root` claim if no method is named and one can be had, and otherwise tries each method.
/// `model` is the polynomial system in which the root was found.
pub fn prove_root(task: &Task, model: &System, root: &Root, proved: &mut Proved) {
    let is_simple = root.multiplicity == 1 && task.system.is_square();
    let candidate = LazyCell::new(|| root.candidate(model));
    if !is_simple && let Some(exact) = exact_analytic_root(task, || candidate.as_ref()) {
        *proved = exact;
        return;
    }
    let mut attempt = |method| {
        let draft = match (method, &root.exact) {
            (Method::Krawczyk, _) if is_simple => {
                let simple = SimpleRoot { point: root.point.clone(), precision: root.precision, error: 0.0 };
                return prove_simple(task, simple, proved);
            }
            (Method::Algebraic, Some(exact)) => {
                let accuracy = task.accuracy_at(Floats { precision: root.precision }.norm(&root.point));
                Ok(exact.draft(accuracy.min(root.distance.max(COINCIDENT) - CENTRE_GAIN)))
            }
            (Method::Algebraic, None) if !is_simple && task.system.is_polynomial() => Err(BEYOND_BUDGET.to_owned()),
            (Method::Witness, Some(exact)) if exact.point.is_gaussian() => witness::build(task, None, Some(exact)),
            (Method::Witness, exact) => witness::build(task, candidate.as_ref(), exact.as_ref()),
            _ => {
                return match candidate.as_ref() {
                    Some(candidate) => prove_candidate(task, method, candidate, proved),
                    None => proved.note(Err(Failure::StructureLost { method })),
                };
            }
        };
        proved.attempt(task.system, method, draft)
    };
    let strongest =
        if is_simple { Some(Method::Krawczyk) } else { task.system.is_polynomial().then_some(Method::Algebraic) };
    if task.options.methods.is_empty() && strongest.is_some_and(&mut attempt) {
        return;
    }
    for method in in_order(task) {
        attempt(method);
    }
}
