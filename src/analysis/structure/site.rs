//! What `structure` and `refine` share: finding what each point stands for.

use std::borrow::Cow;
use std::fmt::{self, Formatter};
use std::sync::atomic::{AtomicUsize, Ordering};

use rug::Complex;
use serde::Serialize;

use crate::input::problem::Problem;
use crate::input::words::{complex, ranges};
use crate::kernel::certificate::{Decimal, Method, Proof, exact_point};
use crate::kernel::check::Claim;
use crate::kernel::number::{Embedding, Magnitude, height_bits};
use crate::kernel::summary::{Outcome, Verdict};
use crate::kernel::system::System;
use crate::kernel::work;
use crate::search::explore::Explorer;
use crate::search::numeric::floats::{Floats, separation};
use crate::search::numeric::polynomial_model::polynomial_model;
use crate::search::provers::krawczyk::SimpleRoot;
use crate::search::provers::uncertain;
use crate::search::structure::Decisions;
use crate::search::structure::singular_newton::settled;
use crate::search::{Candidate, Options, Task, certify};

/// A place that one or more input points stand for, and the outline of its structure.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Place {
    /// The input points that led here, counted from 1.
    pub points: Vec<usize>,
    /// The real and imaginary part of each coordinate.
    pub center: Vec<[Decimal; 2]>,
    /// Whether the checker has accepted a proof that the system has an isolated root of this
    /// structure here. Otherwise the structure is numerical.
    pub proved: bool,
    /// A proved bound on the distance from `center` to that root, in the maximum norm.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub radius: Option<Decimal>,
    /// The dimension of the local ring.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub multiplicity: Option<usize>,
    /// The corank of the Jacobian.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub breadth: Option<usize>,
    /// The highest order of a dual functional.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub depth: Option<usize>,
    /// The number of dual functionals of each order.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub local_hilbert_function: Option<Vec<usize>>,
    /// What could not be done, and what to try.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// Whether the system has uncertain constants. What is proved then holds for all their values,
    /// and what is numerical is for the middle of their ranges.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub uncertain: bool,
}

impl Place {
    fn new(outcome: &Outcome, system: &System) -> Self {
        let proved = matches!(outcome.verdict(), Verdict::Simple | Verdict::Singular);
        let mut place = Self {
            points: outcome.points().to_vec(),
            center: outcome.center().to_vec(),
            proved,
            radius: outcome.checked.occupied_radius().filter(|_| proved).cloned(),
            multiplicity: None,
            breadth: None,
            depth: None,
            local_hilbert_function: None,
            reason: None,
            uncertain: !system.ranges().is_empty(),
        };
        if let Some(values) = outcome.local_hilbert_function().filter(|_| proved) {
            place.set_structure(values.to_vec());
        }
        place
    }

    pub(crate) fn set_structure(&mut self, hilbert_function: Vec<usize>) {
        self.multiplicity = Some(hilbert_function.iter().sum());
        self.breadth = Some(hilbert_function.get(1).copied().unwrap_or(0));
        self.depth = Some(hilbert_function.len() - 1);
        self.local_hilbert_function = Some(hilbert_function);
    }

    pub(crate) fn is_complete(&self) -> bool {
        self.proved && self.reason.is_none()
    }

    pub(crate) fn write_headline(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let label = if self.points.len() == 1 { "Point" } else { "Points" };
        write!(out, "{label} {}: ", ranges(&self.points, 24))?;
        match (self.multiplicity, self.proved) {
            (None, _) => return writeln!(out, "no structure found"),
            (Some(1), true) => return writeln!(out, "simple root, proved"),
            (Some(size), true) => writeln!(out, "singular root of multiplicity {size}, proved")?,
            (Some(size), false) => writeln!(out, "numerical multiplicity {size}, not proved")?,
        }
        let runs = self.local_hilbert_function.iter().flat_map(|values| values.chunk_by(PartialEq::eq));
        let values = runs.flat_map(|run| match run.len() {
            ..8 => run.iter().map(usize::to_string).collect(),
            count => vec![format!("{} ({count} times)", run[0])],
        });
        let (breadth, depth) = (self.breadth.unwrap_or(0), self.depth.unwrap_or(0));
        write_list(out, &format!("Breadth {breadth}, depth {depth}, local Hilbert function"), values)
    }

    pub(crate) fn write_center(&self, out: &mut Formatter<'_>, names: &[String]) -> fmt::Result {
        let label = match &self.radius {
            Some(radius) if radius.is_zero() => "Root:".to_owned(),
            Some(radius) => format!("The root is within {radius} of"),
            None => "Centre:".to_owned(),
        };
        write_list(out, &label, names.iter().zip(&self.center).map(|(name, z)| format!("{name} = {}", complex(z))))
    }

    pub(crate) fn write_reason(&self, out: &mut Formatter<'_>) -> fmt::Result {
        if self.uncertain && self.multiplicity.is_some() {
            let proved = if self.proved { "The radius holds for all values of the uncertain constants. " } else { "" };
            writeln!(out, "  {proved}The other figures are for the middle of the ranges.")?;
        }
        self.reason.as_ref().map_or(Ok(()), |reason| writeln!(out, "  Reason: {reason}"))
    }
}

/// Writes `label a, b, c`, on as many lines as it needs.
pub fn write_list(out: &mut Formatter<'_>, label: &str, items: impl IntoIterator<Item = String>) -> fmt::Result {
    const WIDTH: usize = 100;
    let mut line = format!("  {label}");
    for (place, item) in items.into_iter().enumerate() {
        line += if place > 0 { "," } else { "" };
        if line.len() + item.len() >= WIDTH {
            writeln!(out, "{line}")?;
            line = "   ".to_owned();
        }
        line = line + " " + &item;
    }
    writeln!(out, "{line}")
}

/// What `certify` has made of one place.
pub struct Site<'a> {
    /// The first of the input points that led here.
    pub task: Task<'a>,
    outcome: &'a Outcome,
    /// The `krawczyk` or `algebraic` proof of a root.
    pub proof: Option<&'a Proof>,
}

/// A structure that floating point shows, at a root or a cluster.
pub struct Observed<'a> {
    /// The system, or its Taylor polynomials.
    pub model: Cow<'a, System>,
    pub candidate: Candidate,
    /// For a cluster, the rank decisions. They cannot be made again at a smaller radius.
    pub decisions: Option<Decisions>,
}

/// Certifies the points, and then lets `job` fill in what it finds at each place. An error or an
/// interruption keeps what has been filled in.
pub fn visit<T: Default + Send>(
    problem: &Problem,
    options: &Options,
    job: impl Fn(&Site, &mut Place, &mut T) -> Result<(), String> + Sync,
) -> Vec<(Place, T)> {
    /// The work that each place still gets when a hard one has used up the time.
    const GRACE: u64 = 20_000_000;
    let mut options = options.clone();
    (options.methods, options.digits) = (Vec::new(), None);
    let (options, progress) = (&options.clone(), options.progress);
    let (deadline, done) = (options.start(), AtomicUsize::new(0));
    let certified = certify(problem, options);
    let was_stopped = deadline.has_passed();
    let (outcomes, certificate) = (certified.summary().results(), certified.certificate());
    let entries = certificate.map_or(&[][..], |certificate| &certificate.record.results);
    options.in_parallel(outcomes, |outcome| {
        let entry = entries.binary_search_by_key(&outcome.points(), |entry| &entry.points).ok();
        let mut proofs = entry.into_iter().flat_map(|i| &entries[i].claims).map(|claim| &claim.proof);
        let site = Site {
            task: Task::new(problem.system(), &problem.points()[outcome.points()[0] - 1], options),
            outcome,
            proof: proofs.find(|proof| matches!(proof.method(), Method::Krawczyk | Method::Algebraic)),
        };
        let (mut place, mut details) = (Place::new(outcome, problem.system()), T::default());
        let is_unusable = site.task.start.unusable_cause().is_some();
        if (was_stopped || is_unusable) && outcome.claims().is_empty() && outcome.reason().is_some() {
            place.reason = outcome.reason().map(str::to_owned);
            return (place, details);
        }
        let run = || job(&site, &mut place, &mut details);
        let ending = if deadline.has_passed() { work::within(GRACE, run) } else { deadline.run(run) };
        let stopped = || Err("the work was stopped before it had finished: give it more time with --timeout".into());
        place.reason = ending.unwrap_or_else(stopped).err();
        progress.iter().for_each(|report| report(done.fetch_add(1, Ordering::Relaxed) + 1, outcomes.len()));
        (place, details)
    })
}

impl<'a> Site<'a> {
    /// Bits that tell this root from its neighbours, and leave room for rank decisions.
    pub fn precision(&self) -> u32 {
        let radius = self.outcome.checked.occupied_radius().filter(|radius| !radius.is_zero());
        let resolved = radius.map_or(0.0, |radius| self.task.scale() - Magnitude::above(&radius.value()).approx_log2());
        (4.0 * resolved).clamp(256.0, 16384.0) as u32
    }

    /// About the bits with which the start was written.
    pub fn written_bits(&self) -> u32 {
        (self.task.start.iter().map(height_bits).max().unwrap_or(0) / 2).min(1 << 19) as u32
    }

    /// The root of a `krawczyk` proof, in [`Self::precision`] bits.
    pub fn simple_root(&self) -> Result<Vec<Complex>, String> {
        let floats = Floats { precision: self.precision() };
        // Under uncertain constants, the centre is not the root for the middle of their ranges.
        let middle = self.proof.and_then(|proof| uncertain::middle_root(self.task.system, proof));
        let point = exact_point(middle.unwrap_or(self.outcome.center())).iter().map(|z| floats.number(z)).collect();
        let mut root = SimpleRoot { point, precision: floats.precision, error: 0.0 };
        root.sharpen(&self.task, floats.precision).ok_or("the Jacobian is singular in floating point")?;
        Ok(root.point)
    }

    /// The numerical structure where no root is proved. It has the size of the claim, if there is one.
    pub fn observe(&self) -> Result<Observed<'a>, String> {
        const ANALYTIC_DEGREE: u32 = 24;
        let nothing = || self.outcome.reason().unwrap_or("no structure was found here: give more digits").to_owned();
        if matches!(self.outcome.verdict(), Verdict::NoRoot | Verdict::NotIsolated) {
            return Err(nothing());
        }
        let floats = Floats { precision: 256 };
        let start: Vec<_> = self.task.start.iter().map(|z| floats.number(z)).collect();
        let model = polynomial_model(self.task.system, &floats, &start, ANALYTIC_DEGREE).ok_or_else(nothing)?;
        let counted = self.outcome.claims().iter().filter_map(Claim::count).find(|count| count.start() == count.end());
        let wanted = counted.map(|count| *count.end()).or(self.outcome.multiplicity());
        let fits = |size| wanted.is_none_or(|wanted| wanted == size);
        let is_in_reach = |found: &Candidate| separation(&floats, &found.point, &start) <= self.task.reach();
        let mut explorer = Explorer::new(self.task.with_system(&model), self.task.system.is_polynomial());
        let (mut found, mut examined) = (None, 0);
        while found.is_none() && explorer.advance() && !explorer.is_on_curve() {
            if let Some(root) = explorer.root().filter(|root| fits(root.multiplicity)) {
                found = root.candidate(&model).map(|candidate| (candidate, None));
            } else if !explorer.is_blurred() || explorer.root().is_some() {
                let estimates = &explorer.clusters()[std::mem::replace(&mut examined, explorer.clusters().len())..];
                found = estimates.iter().filter(|estimate| fits(estimate.multiplicity())).find_map(|estimate| {
                    let (rough, decisions) =
                        (estimate.clone().cluster(&model).filter(is_in_reach)?, &estimate.conditions.decisions);
                    // Where no claim confirms its size, a structure must at least fix its own centre.
                    let candidate = settled(&model, &rough, decisions).or_else(|| wanted.map(|_| rough))?;
                    Some((candidate, Some(decisions.clone())))
                });
            }
        }
        let (candidate, decisions) = found.ok_or_else(nothing)?;
        Ok(Observed { model, candidate, decisions })
    }
}
