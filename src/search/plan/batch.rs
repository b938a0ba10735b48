//! Certifying all the points of a problem.

use std::sync::atomic::{AtomicUsize, Ordering};

use super::failure::Failure;
use super::point::{Proved, prove};
use crate::input::problem::Problem;
use crate::kernel::certificate::{Certificate, Decimal, Entry, ReadError, decimal_point};
use crate::kernel::check::{Checked, Claim, are_disjoint};
use crate::kernel::summary::{Outcome, Summary};
use crate::kernel::system::System;
use crate::kernel::{limits, work};
use crate::search::{Options, Task, places_for};

/// What [`certify`] has proved, and the record of it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Certified {
    summary: Summary,
    certificate: Option<Certificate>,
    is_complete: bool,
}

impl Certified {
    /// The result for every point, proved or not.
    pub fn summary(&self) -> &Summary {
        &self.summary
    }

    /// The certificate of all the claims, unless there is none.
    pub fn certificate(&self) -> Option<&Certificate> {
        self.certificate.as_ref()
    }

    /// Whether every point is certified, by every method and to all the digits that were asked for.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }
}

/// The work after which a point is first put off, so that it cannot keep easy ones from their turn.
const FIRST_TURN: u64 = 30_000_000;

/// Proves what each point stands for. Every point gets a short turn, and then turns ten times as
/// long, so that a timeout costs only the hardest.
pub fn prove_all(problem: &Problem, options: &Options) -> Vec<Proved> {
    let count = problem.point_count();
    let (deadline, done) = (options.start(), AtomicUsize::new(0));
    let mut results = vec![Proved::default(); count];
    let mut open: Vec<usize> = (0..count).collect();
    let mut turn = FIRST_TURN;
    while !open.is_empty() {
        let units = if open.len() == 1 || turn > 100 * FIRST_TURN { u64::MAX } else { turn };
        let attempts = options.in_parallel(&open, |&i| {
            let (task, mut proved) = (Task::new(problem.system(), &problem.points()[i], options), Proved::default());
            let ending = deadline.run(|| work::within(units, || prove(&task, &mut proved)));
            match (ending, &options.progress) {
                (None, _) => proved.failures.push(Failure::Interrupted),
                (Some(Some(())), Some(report)) => report(done.fetch_add(1, Ordering::Relaxed) + 1, count),
                _ => {}
            }
            (proved, ending == Some(None))
        });
        let mut unfinished = Vec::new();
        for (i, (proved, is_put_off)) in open.into_iter().zip(attempts) {
            if proved.claims().len() >= results[i].claims().len() {
                results[i] = proved;
            }
            unfinished.extend(is_put_off.then_some(i));
        }
        (open, turn) = (unfinished, 10 * turn);
    }
    results
}

/// Whether two results have the same kinds of claim about places that overlap.
fn are_alike(a: &Checked, b: &Checked) -> bool {
    let kind =
        |claim: &Claim| (claim.method(), claim.count(), claim.statement().local_hilbert_function().map(<[_]>::to_vec));
    let regions = radii(a).zip(radii(b));
    a.claims().iter().map(kind).eq(b.claims().iter().map(kind))
        && regions.is_some_and(|(first, second)| !are_disjoint((a.center(), first), (b.center(), second)))
}

/// The box around a result's zeros, or those of its nearby system: a radius for each variable, or one for all.
fn radii(checked: &Checked) -> Option<&[Decimal]> {
    checked.occupied_radii().or_else(|| checked.claims().iter().find_map(Claim::radius).map(std::slice::from_ref))
}

/// For each result, the first one that stands for the same zeros.
fn representatives(results: &[Proved], variables: usize) -> Vec<usize> {
    let weights: Vec<_> = (0..2 * variables).map(|k| crate::search::phase(k).re).collect();
    let shadow = |(i, proved): (usize, &Proved)| {
        let checked = proved.checked.as_ref()?;
        let terms = checked.center().iter().flatten().enumerate().map(|(k, x)| x.approx() * weights[k]);
        let (middle, size) = terms.fold((0.0, 0.0), |(sum, size), x: f64| (sum + x, size + x.abs()));
        let half =
            2.0 * checked.center().len() as f64 * (radii(checked)?.iter().max()?.approx() + 16.0 * size * f64::EPSILON);
        Some((middle - half, middle + half, i))
    };
    let mut shadows: Vec<_> = results.iter().enumerate().filter_map(shadow).collect();
    shadows.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (mut leaders, mut open): (Vec<_>, Vec<(f64, usize)>) = ((0..results.len()).collect(), Vec::new());
    for (start, end, i) in shadows {
        open.retain(|(other_end, _)| *other_end >= start);
        let is_same = |j: usize| {
            results[i].checked.as_ref().zip(results[j].checked.as_ref()).is_some_and(|(a, b)| are_alike(a, b))
        };
        match open.iter().find(|(_, j)| is_same(*j)) {
            Some(&(_, j)) => leaders[i] = j,
            None => open.push((end, i)),
        }
    }
    let mut first = vec![usize::MAX; results.len()];
    leaders.iter().enumerate().for_each(|(i, &leader)| first[leader] = first[leader].min(i));
    leaders.iter().map(|&leader| first[leader]).collect()
}

/// The results that are read back together, so that threads can share a large batch.
const PART: usize = 256;

/// The certificate, if it reads back from its own text. The checker has accepted each claim as a
/// value, and is a function of that value, so it accepts the text if the values are equal.
pub fn read_back(system: &System, entries: Vec<Entry>, options: &Options) -> Result<Certificate, String> {
    let (count, mut entries) = (entries.len().div_ceil(PART), entries.into_iter());
    let parts: Vec<_> = (0..count).map(|_| Certificate::new(system, entries.by_ref().take(PART).collect())).collect();
    let too_large = || format!("{}: certify fewer points at once, or to fewer digits", ReadError::TooLarge);
    let lengths = options.in_parallel(&parts, |part| {
        let text = part.to_json();
        // Each part gets its share of the work that reading the whole may take.
        let share = limits::reading_work(text.len() * count) / count as u64;
        match work::within(share, || Certificate::from_json(&text)) {
            Some(Ok(read)) if read == *part => Ok(text.len()),
            None | Some(Err(ReadError::TooLarge)) => Err(too_large()),
            Some(Err(error)) => Err(format!("{error}: certify to fewer digits")),
            Some(Ok(_)) => Err("the certificate does not read back as it was written".to_owned()),
        }
    });
    if lengths.into_iter().sum::<Result<usize, _>>()? > limits::CERTIFICATE_BYTES {
        return Err(too_large());
    }
    Ok(Certificate::new(system, parts.into_iter().flat_map(|part| part.record.results).collect()))
}

/// The result for points about which nothing is proved.
pub fn unproved(task: &Task, points: Vec<usize>) -> Outcome {
    Outcome::new(points, Checked::new(decimal_point(task.start, places_for(task.scale() - 56.0))))
}

/// Finds and proves what each point of the problem stands for.
///
/// ```
/// use fatpoint::{Options, Problem, System, certify};
///
/// let mut problem = Problem::new(System::new(["x", "y"], ["x^2 + y - 3", "x + y^2/8 - 3/2"])?);
/// problem.add_point([1.001, 1.999])?;
/// let certified = certify(&problem, &Options::default());
/// assert_eq!(certified.summary().results()[0].multiplicity(), Some(3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn certify(problem: &Problem, options: &Options) -> Certified {
    let system = problem.system();
    let task = |points: &[usize]| Task::new(system, &problem.points()[points[0] - 1], options);
    let results = prove_all(problem, options);
    let mut groups = vec![Vec::new(); results.len()];
    representatives(&results, system.variables().len())
        .into_iter()
        .enumerate()
        .for_each(|(i, first)| groups[first].push(i + 1));
    let (mut entries, mut outcomes, mut is_complete) = (Vec::new(), Vec::new(), !results.is_empty());
    for (mut proved, points) in results.into_iter().zip(groups).filter(|(_, points)| !points.is_empty()) {
        let is_answered = proved.answers(options);
        if !is_answered && proved.failures.is_empty() {
            proved.failures.extend(options.digits.map(|digits| Failure::NotSharp { digits }));
        }
        let reason = proved.reason();
        let mut outcome = match proved.checked {
            Some(checked) => {
                entries.push(Entry {
                    points: points.clone(),
                    center: checked.center().clone(),
                    claims: proved.records,
                });
                Outcome::new(points, checked)
            }
            None => unproved(&task(&points), points),
        };
        outcome.seems_not_isolated = proved.is_on_curve;
        outcome.reason = reason;
        is_complete &= is_answered && outcome.verdict().is_certified();
        outcomes.push(outcome);
    }
    let (certificate, summary) = options.side_by_side(
        entries.len(),
        || (!entries.is_empty()).then(|| read_back(system, entries, options)).transpose(),
        || Summary::new(system, outcomes, None),
    );
    match certificate {
        Ok(certificate) => Certified { summary, certificate, is_complete },
        Err(cause) => {
            let withdrawn = summary.results().iter().map(|outcome| Outcome {
                reason: Some(cause.clone()),
                ..unproved(&task(&outcome.points), outcome.points.clone())
            });
            Certified {
                summary: Summary::new(system, withdrawn.collect(), None),
                certificate: None,
                is_complete: false,
            }
        }
    }
}
