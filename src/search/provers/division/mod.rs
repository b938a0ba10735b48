//! Builds `division` proofs.
//!
//! The zeros come first: the simple ones of the cluster, or an exact root. The upper bound is then
//! sought in three ways, and the widest is kept: `narrow` works at any precision and in many
//! variables, `wide` reaches furthest in few, and `sheared` lies between.
//! Where the zeros are neither simple nor one exact
//! root, an inner shell bounds them and the simple zeros of a shifted system count them.

mod exclude;
pub(super) mod frame;
pub(super) mod locate;
pub(super) mod macaulay;
pub(super) mod monomials;
pub(super) mod multipliers;
pub(super) mod narrow;
pub(super) mod rounding;
mod sheared;
mod simple_zeros;
mod wide;

pub use exclude::{exclude, exclude_quickly};

use self::locate::{Cluster, generic};
use self::narrow::Narrow;
use self::rounding::{log2, round, round_point};
use self::simple_zeros::{SimpleZeros, distance};
use crate::kernel::algebra::{Monomial, Polynomials};
use crate::kernel::certificate::division::{Division, Zeros};
use crate::kernel::certificate::exact_root::ExactRoot;
use crate::kernel::certificate::{Center, ComplexNumber, Proof, exact_point};
use crate::kernel::number::{Embedding, Gaussians, Ring};
use crate::kernel::work;
use crate::search::numeric::floats::Approximate;
use crate::search::{Candidate, Draft, Task};

/// The work of one attempt at an upper bound, or at the zeros.
pub(super) const BUDGET: u64 = 12_000_000_000;
/// The work of an attempt that can only widen an upper bound.
const WIDENING_BUDGET: u64 = 2_000_000_000;
/// From this many variables on, widening takes far longer than the proof itself.
const MANY_VARIABLES: usize = 5;
/// The monomials of a first expansion, and of one for clusters that the first does not resolve.
pub(super) const EXPANSIONS: [f64; 2] = [90.0, 260.0];

const NO_RULES: &str = "no radius was found that sets the cluster apart from the other zeros";

pub fn build(task: &Task, candidate: &Candidate) -> Result<Draft, String> {
    let draft = |(center, proof)| Draft { center, proof: Proof::Division(Box::new(proof)) };
    work::within(4 * BUDGET, || prove(task, candidate))
        .unwrap_or_else(|| Err("the search for rules needs more work than its budget".to_owned()))
        .map(draft)
}

/// The candidate's root in exact numbers, with a centre for it, if it seems to be exact and is.
pub(super) fn exact_root(task: &Task, candidate: &Candidate) -> Option<(Center, Box<ExactRoot>)> {
    (candidate.spread == f64::NEG_INFINITY && task.system.is_polynomial()).then_some(())?;
    match work::within(BUDGET, || super::algebraic::build(task, candidate))? {
        Ok(Draft { center, proof: Proof::Algebraic(root) }) if root.basis.len() == candidate.algebra.basis().len() => {
            Some((center, root))
        }
        _ => None,
    }
}

fn prove(task: &Task, candidate: &Candidate) -> Result<(Center, Division), String> {
    let (system, basis, free) = (task.system, candidate.algebra.basis(), candidate.algebra.acting());
    if system.equations().len() < task.start.len() {
        return Err("a system with fewer equations than variables has no isolated zeros".to_owned());
    }
    let locate = |free: &[usize], monomials| Cluster::new(task, candidate, free, monomials);
    if (basis.len() > 1 || !system.is_square())
        && let Some((center, root)) = exact_root(task, candidate)
    {
        let mut cluster = locate(free, EXPANSIONS[0]).ok();
        let low = cluster.as_ref().map_or(task.scale() - 50.0, |cluster| cluster.floor + 4.0);
        let proof = upper_bound(task, cluster.as_mut(), basis, &center, low).ok_or(NO_RULES)?;
        return Ok((center, Division { zeros: Some(Zeros::Root(root)), ..proof }));
    }

    let mut cluster = locate(free, EXPANSIONS[0])?;
    let mut zeros = simple_zeros(task, &cluster);
    if zeros.is_none()
        && system.ranges().is_empty()
        && cluster.algebra.size > cluster.floor
        && let Some(Ok(finer)) = work::within(BUDGET / 4, || locate(free, EXPANSIONS[1]))
    {
        (zeros, cluster) = (simple_zeros(task, &finer), finer);
    }
    if let Some(zeros) = zeros {
        return with_simple_zeros(task, &mut cluster, &zeros);
    }
    with_shell(task, &mut cluster).or_else(|reason| {
        // A wide cluster may reach beyond where the series of the regular variables converge.
        let all: Vec<_> = (0..task.start.len()).collect();
        let cluster = (all.len() > free.len()).then(|| work::within(BUDGET / 4, || locate(&all, EXPANSIONS[0])));
        with_shell(task, &mut cluster.flatten().and_then(Result::ok).ok_or(reason)?)
    })
}

fn simple_zeros(task: &Task, cluster: &Cluster) -> Option<SimpleZeros> {
    let is_resolved = cluster.depth == 0 || cluster.algebra.size > cluster.floor;
    // Zeros that are simple at the middle of the ranges may meet elsewhere in them.
    (task.system.is_square() && is_resolved && task.system.ranges().is_empty()).then_some(())?;
    work::within(BUDGET, || SimpleZeros::new(task.system, cluster, &cluster.algebra, Vec::new()))?
}

/// log₂ of the largest radius that is tried.
pub(super) fn highest(task: &Task) -> f64 {
    task.scale().max(task.reach()) + 4.0
}

/// The widest of the upper bounds, for zeros within 2^low of `center`.
fn upper_bound(
    task: &Task,
    mut cluster: Option<&mut Cluster>,
    basis: &[Monomial],
    center: &Center,
    low: f64,
) -> Option<Division> {
    let high = highest(task);
    let narrow = cluster
        .as_mut()
        .and_then(|cluster| work::within(BUDGET, || narrow::build(task.system, cluster, (low, high), false))?);
    let reached = narrow.as_ref().map(|narrow| narrow.outer).filter(|outer| *outer > low + 1.0);
    let range = (reached.unwrap_or(low), high);
    let is_needed = reached.is_none_or(|outer| outer < low + 4.0);
    let (narrow, center) = (narrow.map(|narrow| narrow.proof), exact_point(center));
    if task.is_in_list() && center.len() >= MANY_VARIABLES && !is_needed {
        return narrow;
    }
    let sheared = || {
        let frame = &cluster.filter(|_| task.system.ranges().is_empty())?.frame;
        work::within(WIDENING_BUDGET, || sheared::widest(task.system, frame, &center, basis, range))?
    };
    work::within(BUDGET, || wide::widest(task.system, &center, basis, range, is_needed))
        .flatten()
        .or_else(sheared)
        .or(narrow)
}

/// log₂ of a radius for boxes that fit well within the proof's polydisc.
fn box_size(task: &Task, cluster: &Cluster, proof: &Division) -> f64 {
    let thinnest = proof.radii.iter().map(log2).fold(f64::INFINITY, f64::min);
    let slopes = cluster.frame.shear.iter().flat_map(|entry| &entry.1).filter(|term| term.0.degree() == 1);
    let slope = cluster.frame.floats.norm(slopes.map(|term| term.1)).max(0.0);
    let asked = task.options.digits.map_or(f64::INFINITY, |digits| -f64::from(digits) * std::f64::consts::LOG2_10);
    (task.scale() - 50.0).min(asked).min(thinnest - slope - 12.0)
}

fn with_simple_zeros(task: &Task, cluster: &mut Cluster, zeros: &SimpleZeros) -> Result<(Center, Division), String> {
    let mean = zeros.mean();
    let radius = zeros.points.iter().map(|point| distance(zeros.floats, point, &mean)).fold(f64::MIN, f64::max);
    // A single zero is given to the frame's accuracy, at which its polydisc may lie.
    let radius = radius.max(cluster.frame.accuracy() + 16.0);
    let basis = cluster.basis.clone();
    let mut center = round_point(&mean, if basis.len() > 1 { radius - 12.0 } else { cluster.floor });
    let proof = upper_bound(task, Some(cluster), &basis, &center, radius).ok_or(NO_RULES)?;
    let boxes = zeros.boxes(task.system, box_size(task, cluster, &proof)).ok_or("a zero fails Krawczyk's test")?;
    if let [only] = boxes.as_slice() {
        center = only.center.clone();
    }
    Ok((center, Division { zeros: Some(Zeros::Simple { offset: Vec::new(), boxes }), ..proof }))
}

fn with_shell(task: &Task, cluster: &mut Cluster) -> Result<(Center, Division), String> {
    let range = ((cluster.algebra.size - 3.0).max(cluster.floor), highest(task));
    let narrow = work::within(BUDGET, || narrow::build(task.system, cluster, range, true)).flatten().ok_or(NO_RULES)?;
    let inner = narrow.proof.inner.iter().flat_map(|shell| &shell.radii).map(log2).fold(cluster.floor, f64::max);
    let center = round_point(&cluster.frame.center, inner - 12.0);
    if !task.system.is_square() {
        return Ok((center, narrow.proof));
    }
    let zeros = [4.0, 12.0, 1.0, 30.0].into_iter().find_map(|bits| shifted_zeros(task, cluster, &narrow, bits));
    let zeros =
        zeros.ok_or("the zeros are not simple, and no small shift of the equations was found that splits them")?;
    Ok((center, Division { zeros: Some(zeros), ..narrow.proof }))
}

/// The simple zeros of f − c, for constants c that split the cluster over about 2^−bits of the polydisc.
fn shifted_zeros(task: &Task, cluster: &Cluster, narrow: &Narrow, bits: f64) -> Option<Zeros> {
    let (frame, floats) = (&cluster.frame, cluster.frame.floats);
    let (mut offset, mut equations) = (vec![Gaussians.zero(); narrow.room.len()], frame.reduced.clone());
    for ((j, _), reduced) in frame.singular.iter().zip(&mut equations) {
        let size = narrow.room[*j].min(narrow.radius + 64.0) - bits * f64::from(cluster.depth + 1);
        offset[*j] = round(&floats.mul(&generic(floats, *j), &floats.of_size(size)), size - 8.0).0;
        Polynomials::new(floats).add_term(reduced, Monomial::one(), floats.neg(&floats.number(&offset[*j])));
    }
    let zeros = SimpleZeros::new(task.system, cluster, &cluster.algebra_of(&equations)?, offset)?;
    let is_near = |point: &Vec<_>| {
        frame.free.iter().all(|&k| distance(floats, &point[k..=k], &frame.center[k..=k]) < narrow.radius)
    };
    zeros.points.iter().all(is_near).then_some(())?;
    let boxes = zeros.boxes(&task.system.at_middle(), box_size(task, cluster, &narrow.proof))?;
    Some(Zeros::Simple { offset: zeros.offset.into_iter().map(ComplexNumber).collect(), boxes })
}
