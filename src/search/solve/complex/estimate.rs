//! Approximate zeros, as the homotopy and the eigenvectors give them.

use rug::Complex;

use super::square::Evaluator;
use crate::search::numeric::dense::Comparable;
use crate::search::numeric::floats::{Floats, separation};

/// log₂ of the factor by which two estimates of one multiple zero may be farther apart than their errors.
const LINK: f64 = 2.5;

/// A point that seems to be near some zeros.
#[derive(Clone, Debug)]
pub struct Estimate {
    /// The coordinates of the system's own variables.
    pub point: Vec<Complex>,
    pub precision: u32,
    /// log₂ of about its distance from them.
    pub error: f64,
    /// How many zeros, with multiplicity, it seems to stand for.
    pub count: usize,
    /// Whether Newton's method has converged there.
    pub is_simple: bool,
}

impl Estimate {
    /// None if the surplus equations rule out a zero there.
    pub fn new<R: Comparable>(
        evaluator: &mut Evaluator<R>,
        point: &[R::Element],
        error: f64,
        is_simple: bool,
    ) -> Option<Self> {
        let (ring, variables) = (evaluator.ring, evaluator.square.system.variables().len());
        (ring.length(point) < f64::INFINITY && evaluator.may_vanish(point, error)).then(|| Self {
            point: point[..variables].iter().map(|x| ring.export(x)).collect(),
            precision: ring.precision(),
            error,
            count: 1,
            is_simple,
        })
    }
}

/// The groups of items that a chain of links joins.
pub fn linked(count: usize, is_linked: impl Fn(usize, usize) -> bool) -> Vec<Vec<usize>> {
    let (mut left, mut groups): (Vec<_>, _) = ((0..count).collect(), Vec::new());
    while let Some(first) = left.pop() {
        let (mut group, mut examined) = (vec![first], 0);
        while let Some(&item) = group.get(examined) {
            group.extend(left.extract_if(.., |other| is_linked(item, *other)));
            examined += 1;
        }
        groups.push(group);
    }
    groups
}

/// One estimate for each group that are within their errors of one another: the mean, in which the
/// errors of the paths to a multiple zero partly cancel. The largest groups come first.
pub fn means(estimates: &[Estimate]) -> Vec<Estimate> {
    let Some(precision) = estimates.iter().map(|estimate| estimate.precision).max() else { return Vec::new() };
    let floats = Floats { precision };
    let is_linked = |i: usize, j: usize| {
        let (a, b) = (&estimates[i], &estimates[j]);
        let reach = a.error.max(b.error) + LINK;
        (0..a.point.len()).all(|k| separation(&floats, &a.point[k..=k], &b.point[k..=k]) <= reach)
    };
    let mean = |group: Vec<usize>| {
        let members = || group.iter().map(|&i| &estimates[i]);
        let count: usize = members().map(|member| member.count).sum();
        let coordinate = |k: usize| {
            members().fold(Complex::new(precision), |sum, member| sum + member.point[k].clone() * member.count) / count
        };
        let error = members().map(|member| member.error).fold(f64::NEG_INFINITY, f64::max);
        let point = (0..estimates[0].point.len()).map(coordinate).collect();
        Estimate { point, precision, error, count, is_simple: false }
    };
    let mut means: Vec<_> = linked(estimates.len(), is_linked).into_iter().map(mean).collect();
    means.sort_by_key(|mean| std::cmp::Reverse(mean.count));
    means
}
