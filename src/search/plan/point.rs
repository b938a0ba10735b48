//! Deciding what one point stands for, and proving it.

use crate::kernel::certificate::{ClaimRecord, Decimal, Method, exact_point};
use crate::kernel::check::{Checked, Claim, ClaimKind, distance_up};
use crate::kernel::number::{Embedding, Magnitude, ten_to};
use crate::kernel::system::System;
use crate::search::numeric::floats::Approximate;
use crate::search::numeric::polynomial_model;
use crate::search::provers::algebraic::BEYOND_BUDGET;
use crate::search::provers::krawczyk::SimpleRoot;
use crate::search::provers::{algebraic, alpha, division, inflation, krawczyk, witness};
use crate::search::structure::{Explorer, Lead, Root};
use crate::search::{Candidate, Draft, Options, Task};

/// What has been proved about one point so far, and what has failed.
#[derive(Clone, Debug, Default)]
pub struct Proved {
    /// The accepted claims, and the record of each.
    pub checked: Option<Checked>,
    pub records: Vec<ClaimRecord>,
    pub failures: Vec<String>,
    pub is_on_curve: bool,
}

impl Proved {
    pub fn claims(&self) -> &[Claim] {
        self.checked.as_ref().map_or(&[], Checked::claims)
    }

    /// Has the checker verify a draft. The first to be accepted sets the centre.
    fn accept(&mut self, system: &System, draft: Draft) -> Result<(), String> {
        let mut checked = self.checked.clone().unwrap_or_else(|| Checked::new(draft.center));
        let refused = |refusal| format!("the checker refused the proof ({refusal})");
        self.records.push(checked.adopt(system, draft.proof).map_err(refused)?);
        self.checked = Some(checked);
        Ok(())
    }

    fn attempt(&mut self, system: &System, method: Method, draft: Result<Draft, String>) -> bool {
        let outcome = draft.and_then(|draft| self.accept(system, draft));
        outcome.map_err(|cause| self.failures.push(format!("{method}: {cause}"))).is_ok()
    }

    fn attempt_simple(&mut self, task: &Task, root: SimpleRoot) -> bool {
        let outcome = root.prove(task, |draft| self.accept(task.system, draft));
        let outcome = outcome.unwrap_or_else(|| Err("Newton's method did not converge".to_owned()));
        outcome.map_err(|cause| self.failures.push(format!("krawczyk: {cause}"))).is_ok()
    }

    /// Whether the claims are by all the methods, and to all the digits, that were asked for.
    pub fn answers(&self, options: &Options) -> bool {
        let has = |method| self.claims().iter().any(|claim| claim.method() == method);
        let is_sharp =
            |radius: &Decimal| options.digits.is_none_or(|digits| *radius.value() <= ten_to(-i64::from(digits)));
        options.methods.iter().copied().all(has) && self.claims().iter().filter_map(Claim::radius).all(is_sharp)
    }

    /// For a cluster with a zero, log₂ of the distances from the start to its edge and to any other zero.
    fn extent(&self, task: &Task) -> Option<(f64, f64)> {
        let claim = self.claims().iter().find(|claim| claim.count().is_some_and(|count| *count.start() > 0))?;
        let offset = distance_up(&exact_point(self.checked.as_ref()?.center()), task.start);
        let [inner, outer] =
            [claim.inner_radius()?, claim.outer_radius()?].map(|radius| Magnitude::above(radius.value()));
        Some((inner.add_up(offset).approx_log2(), outer.sub_down(offset).approx_log2()))
    }
}

/// The methods in the order in which they may set the centre.
fn ordered(task: &Task, default: &[Method]) -> Vec<Method> {
    let mut methods = if task.options.methods.is_empty() { default.to_vec() } else { task.options.methods.clone() };
    methods.sort_by_key(|method| match method {
        Method::Krawczyk => 0,
        Method::Algebraic => 1,
        Method::Alpha | Method::Witness if task.options.digits.is_some() => 2,
        Method::Division | Method::Inflation => 3,
        Method::Alpha | Method::Witness => 4,
    });
    methods
}

fn draft(task: &Task, method: Method, candidate: &Candidate) -> Result<Draft, String> {
    match method {
        Method::Krawczyk => Err("it proves only simple roots of square systems: leave out --method".to_owned()),
        Method::Algebraic => algebraic::build(task, candidate),
        Method::Witness => witness::build(task, Some(candidate), None),
        Method::Alpha => alpha::build(task, candidate),
        Method::Division => division::build(task, candidate),
        Method::Inflation => inflation::build(task, candidate),
    }
}

/// `model` is the polynomial system in which the root was found.
fn prove_root(task: &Task, model: &System, root: &Root, proved: &mut Proved) {
    let is_simple = root.multiplicity == 1 && task.system.is_square();
    let candidate = std::cell::LazyCell::new(|| root.candidate(model));
    let attempt = |proved: &mut Proved, method| {
        let draft = match (method, &root.exact) {
            (Method::Krawczyk, _) if is_simple => {
                return proved.attempt_simple(
                    task,
                    SimpleRoot { point: root.point.clone(), precision: root.precision, error: 0.0 },
                );
            }
            (Method::Algebraic, Some(exact)) => Ok(exact.draft(task.accuracy().min(root.distance.max(-4000.0) - 6.0))),
            (Method::Algebraic, None) if !is_simple && task.system.is_polynomial() => Err(BEYOND_BUDGET.to_owned()),
            (Method::Witness, Some(exact)) if exact.point.is_gaussian() => witness::build(task, None, Some(exact)),
            (Method::Witness, exact) => witness::build(task, candidate.as_ref(), exact.as_ref()),
            _ => candidate.as_ref().map_or_else(
                || Err("the structure was lost in floating point".to_owned()),
                |found| draft(task, method, found),
            ),
        };
        proved.attempt(task.system, method, draft)
    };
    let can_prove_root = is_simple || task.system.is_polynomial();
    if task.options.methods.is_empty()
        && can_prove_root
        && attempt(proved, if is_simple { Method::Krawczyk } else { Method::Algebraic })
    {
        return;
    }
    for method in ordered(task, weaker_methods(task)) {
        attempt(proved, method);
    }
}

fn weaker_methods(task: &Task) -> &'static [Method] {
    if task.system.is_polynomial() { &[Method::Division, Method::Witness] } else { &[Method::Division] }
}

/// A cluster, and how the attempt to count it went.
struct Counted {
    candidate: Candidate,
    proved: Proved,
    /// log₂ of the ratio of the distances to other zeros and to the cluster's edge; −∞ if not counted.
    margin: f64,
}

impl Counted {
    fn new(task: &Task, candidate: Candidate, root: Option<&Root>) -> Self {
        let mut proved = Proved::default();
        proved.attempt(task.system, Method::Division, division::build(task, &candidate));
        // A root is apart from zeros that are more than about ten times as far.
        let is_meant =
            |&(edge, _): &(f64, f64)| edge < task.reach() + 2.0 && root.is_none_or(|root| edge < root.distance + 4.0);
        let margin = proved.extent(task).filter(is_meant).map_or(f64::NEG_INFINITY, |(edge, others)| others - edge);
        Self { candidate, proved, margin }
    }

    fn is_apart(&self, task: &Task) -> bool {
        self.margin > 1.5 && self.proved.extent(task).is_some_and(|(edge, _)| edge < task.reach())
    }

    fn finish(self, task: &Task, proved: &mut Proved) {
        let methods = ordered(task, weaker_methods(task));
        let is_reused = methods[0] == Method::Division;
        if is_reused {
            *proved = self.proved;
        }
        for &method in &methods[usize::from(is_reused)..] {
            proved.attempt(task.system, method, draft(task, method, &self.candidate));
        }
    }
}

fn prove_no_root(task: &Task, proved: &mut Proved) -> bool {
    let methods = &task.options.methods;
    let mut attempt = Proved::default();
    let is_allowed = methods.is_empty() || methods.contains(&Method::Division);
    let is_proved = is_allowed && attempt.attempt(task.system, Method::Division, division::exclude(task));
    if is_proved {
        attempt
            .failures
            .push("the system has no zero within reach of this point: check the point, or raise --reach".to_owned());
        *proved = attempt;
    }
    is_proved
}

/// Fills in `proved` step by step, so that an interruption keeps what has been accepted.
pub fn prove(task: &Task, proved: &mut Proved) {
    let is_plain =
        task.options.tolerance.is_none() && task.options.methods.iter().all(|method| *method == Method::Krawczyk);
    if is_plain && task.system.is_square() && krawczyk::find(task).is_some_and(|root| proved.attempt_simple(task, root))
    {
        return;
    }
    proved.failures.clear();
    let Some(model) = polynomial_model::near_start(task) else {
        return proved.failures.push("exp, sin or cos is too large here, or nested too deeply".to_owned());
    };
    let model = &*model;
    let mut explorer = Explorer::new(task.with_system(model), task.system.is_polynomial());
    let (mut best, mut is_examined, mut has_tried_exclusion) = (None::<Counted>, Vec::new(), false);
    while explorer.advance() && !explorer.is_on_curve {
        let root = explorer.root.as_ref();
        if explorer.is_blurred && root.is_none() {
            continue;
        }
        // Counting is costly, so doubtful clusters wait until the quick searches for a root are over.
        is_examined.resize(explorer.clusters.len(), false);
        let is_due = |lead: &Lead| lead.is_convincing() || root.is_some() || explorer.has_looked_once();
        let is_larger = |size| root.is_none_or(|root| !root.is_apart && size > root.multiplicity);
        for (lead, is_examined) in explorer.clusters.iter().zip(&mut is_examined) {
            if !is_due(lead) || std::mem::replace(is_examined, true) || !is_larger(lead.deflation.plan.multiplicity()) {
                continue;
            }
            let Some(candidate) = lead.clone().cluster(model).filter(|found| is_near(task, found, root)) else {
                continue;
            };
            let counted = Counted::new(task, candidate, root);
            if counted.is_apart(task) {
                return counted.finish(task, proved);
            }
            best = best.filter(|best| best.margin >= counted.margin).or(Some(counted));
        }
        if let Some(root) = root {
            return match best
                .filter(|best| best.margin > 0.0 && best.candidate.algebra.basis().len() > root.multiplicity)
            {
                Some(cluster) => cluster.finish(task, proved),
                None => prove_root(task, model, root, proved),
            };
        }
        if best.as_ref().is_some_and(|best| best.margin.is_finite() || !task.system.is_square())
            && explorer.has_looked_once()
        {
            break;
        }
        if !std::mem::replace(&mut has_tried_exclusion, true) && prove_no_root(task, proved) {
            return;
        }
    }
    let is_counted = best.as_ref().is_some_and(|best| best.margin.is_finite());
    if !is_counted && !explorer.is_on_curve && !has_tried_exclusion && prove_no_root(task, proved) {
        return;
    }
    proved.is_on_curve = !is_counted && explorer.seems_on_curve();
    match best {
        _ if proved.is_on_curve => proved.failures.push(ON_CURVE.to_owned()),
        Some(cluster) => cluster.finish(task, proved),
        None => proved.failures.push(NOTHING_FOUND.to_owned()),
    }
    if proved
        .claims()
        .iter()
        .any(|claim| claim.kind() == ClaimKind::Cluster && claim.count().is_some_and(|count| *count.start() == 0))
    {
        proved
            .failures
            .push("no zero of the system itself is proved here, only an upper bound on their number".to_owned());
    }
}

const ON_CURVE: &str = "the point appears to lie on a curve or surface of zeros, where no multiplicity is defined: \
    add equations, such as a hyperplane through the point, to isolate it";
const NOTHING_FOUND: &str = "no group of zeros that is set apart from the rest was found within reach: \
    give the point more digits, or try --tolerance or --reach";

/// Whether a cluster is within reach, and not far wider than the distance to the known root.
fn is_near(task: &Task, candidate: &Candidate, root: Option<&Root>) -> bool {
    let reach = root.map_or(task.reach(), |root| task.reach().min(root.distance + 5.0));
    let floats = candidate.floats();
    candidate.point.iter().zip(task.start.iter()).all(|(x, z)| floats.size(&(floats.number(z) - x)) <= reach)
        && (root.is_none() || candidate.spread <= reach + 2.0)
}
