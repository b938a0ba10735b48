//! Certifying all the points of a problem.

use std::io;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::failure::Failure;
use super::neighbours;
use super::point::{Proved, prove};
use super::read_back::{Written, read_back};
use crate::input::files::write_pieces;
use crate::input::problem::Problem;
use crate::kernel::certificate::{Certificate, Decimal, Entry, decimal_point};
use crate::kernel::check::{Checked, Claim, are_disjoint};
use crate::kernel::number::Direction;
use crate::kernel::summary::{Outcome, Summary};
use crate::kernel::system::System;
use crate::kernel::work;
use crate::search::{Options, Task, places_for};

/// What [`certify`] has proved, and the record of it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Certified {
    summary: Summary,
    written: Option<Written>,
    is_complete: bool,
}

impl Certified {
    /// The result for every point, proved or not.
    pub fn summary(&self) -> &Summary {
        &self.summary
    }

    /// The certificate of all the claims, unless there is none.
    pub fn certificate(&self) -> Option<&Certificate> {
        self.written.as_ref().map(|written| &written.certificate)
    }

    /// Writes the certificate as [`Certificate::save`] does, and sooner, since its text is at hand.
    /// Where there is no certificate, this is an error.
    pub fn save(&self, path: impl AsRef<Path>) -> io::Result<()> {
        let written = self.written.as_ref().ok_or_else(|| io::Error::other("nothing is proved"))?;
        write_pieces(path.as_ref(), &written.pieces)
    }

    /// Whether every point is certified, by every method and to all the digits that were asked for.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }
}

/// The work of each turn. The first is enough for a simple root, and the others grow so fast that
/// little is lost by starting anew.
const TURNS: [u64; 4] = [5_000_000, 500_000_000, 5_000_000_000, u64::MAX];

/// Proves what each point stands for. Every point gets a short turn, and those that are not
/// finished get longer ones, so that a timeout costs only the hardest.
pub fn prove_all(problem: &Problem, options: &Options) -> Vec<Proved> {
    let count = problem.point_count();
    let (deadline, done) = (options.start(), AtomicUsize::new(0));
    let task = |i: usize| {
        let task = Task::new(problem.system(), &problem.points()[i], options);
        if count > 1 { task.in_list() } else { task }
    };
    let report = || options.progress.iter().for_each(|report| report(done.fetch_add(1, Ordering::Relaxed) + 1, count));
    // What is proved of a point in this much work, and whether it needs more.
    let turn = |i: usize, units: u64| {
        let mut proved = Proved::default();
        let ending = deadline.run(|| work::within(units, || prove(&task(i), &mut proved)));
        match ending {
            None => proved.failures.push(Failure::Interrupted),
            Some(Some(())) => report(),
            Some(None) => {}
        }
        (proved, ending == Some(None))
    };
    let first = if count == 1 { u64::MAX } else { TURNS[0] };
    let (mut results, mut is_open): (Vec<_>, Vec<_>) =
        options.in_parallel(&Vec::from_iter(0..count), |&i| turn(i, first)).into_iter().unzip();
    let open: Vec<_> = (0..count).filter(|i| is_open[*i]).collect();
    let leaders = neighbours::leaders(&Vec::from_iter(open.iter().map(|i| task(*i))));
    for units in TURNS[1..].iter().copied() {
        // Points that lie together wait for one of them, whose result they may share.
        for is_leading in [true, false] {
            let mut due = Vec::new();
            for (i, leader) in open.iter().zip(&leaders).map(|(i, place)| (*i, open[*place])) {
                if !is_open[i] || (i == leader) != is_leading || i != leader && is_open[leader] {
                    continue;
                }
                if i != leader && neighbours::shares_result(&task(i), &task(leader), &results[leader]) {
                    (results[i], is_open[i]) = (results[leader].clone(), false);
                    report();
                } else {
                    due.push(i);
                }
            }
            let units = if open.iter().filter(|i| is_open[**i]).count() == 1 { u64::MAX } else { units };
            for (&i, (proved, needs_more)) in due.iter().zip(options.in_parallel(&due, |&i| turn(i, units))) {
                if proved.claims().len() >= results[i].claims().len() {
                    results[i] = proved;
                }
                is_open[i] = needs_more;
            }
        }
    }
    results
}

/// Whether two results have the same kinds of claim about places that overlap.
fn are_alike(a: &Checked, b: &Checked, is_uncertain: bool) -> bool {
    let kind =
        |claim: &Claim| (claim.method(), claim.count(), claim.statement().local_hilbert_function().map(<[_]>::to_vec));
    let regions = radii(a).zip(radii(b));
    // Wide boxes, as uncertain constants give, may overlap although they hold different zeros.
    let is_within = |(first, second): (&[Decimal], &[Decimal])| {
        let quarter = |radii: &[Decimal]| {
            Vec::from_iter(radii.iter().map(|r| Decimal::rounded(&(r.value() >> 2u32), 3, Direction::Up)))
        };
        match is_uncertain {
            true => !are_disjoint((a.center(), quarter(first).as_slice()), (b.center(), quarter(second).as_slice())),
            false => !are_disjoint((a.center(), first), (b.center(), second)),
        }
    };
    a.claims().iter().map(kind).eq(b.claims().iter().map(kind)) && regions.is_some_and(is_within)
}

/// The box around a result's zeros, or those of its nearby system: a radius for each variable, or one for all.
fn radii(checked: &Checked) -> Option<&[Decimal]> {
    checked.occupied_radii().or_else(|| checked.claims().iter().find_map(Claim::radius).map(std::slice::from_ref))
}

/// For each result, the first one that stands for the same zeros.
fn representatives(results: &[Proved], system: &System) -> Vec<usize> {
    let weights: Vec<_> = (0..2 * system.variables().len()).map(|k| crate::search::phase(k).re).collect();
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
            results[i]
                .checked
                .as_ref()
                .zip(results[j].checked.as_ref())
                .is_some_and(|(a, b)| are_alike(a, b, !system.ranges().is_empty()))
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
    representatives(&results, system).into_iter().enumerate().for_each(|(i, first)| groups[first].push(i + 1));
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
    let (written, summary) = options.side_by_side(
        entries.len(),
        || (!entries.is_empty()).then(|| read_back(system, entries, options)).transpose(),
        || Summary::new(system, outcomes, None),
    );
    match written {
        Ok(written) => Certified { summary, written, is_complete },
        Err(cause) => {
            let withdrawn = summary.results().iter().map(|outcome| Outcome {
                reason: Some(cause.clone()),
                ..unproved(&task(&outcome.points), outcome.points.clone())
            });
            Certified { summary: Summary::new(system, withdrawn.collect(), None), written: None, is_complete: false }
        }
    }
}
