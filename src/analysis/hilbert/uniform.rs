//! The uniform position test: whether the Hilbert function of a subset depends only on its size.
//!
//! That holds exactly if, in each degree k, any H(k) of the points impose independent conditions.

use std::fmt;

use rug::Complex;
use serde::Serialize;

use super::numeric::Approximation;
use crate::input::words::list;
use crate::kernel::algebra::Monomial;
use crate::kernel::check::rank::count_by_degree;
use crate::kernel::check::rank::minor::{RESIDUES, residue};
use crate::kernel::number::{Gaussian, Gaussians, Ring};
use crate::kernel::work;
use crate::search::numeric::floats::{Approximate, Floats};

/// The most points whose subsets are tested.
pub const MOST_UNIFORM_POINTS: usize = 20;

/// Points that impose fewer conditions than another subset of their size.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct SpecialSubset {
    /// The input points, counted from 1.
    pub points: Vec<usize>,
    /// On polynomials of at most this degree, they impose one condition fewer than their number.
    pub degree: usize,
    /// As many points that impose independent conditions in that degree.
    pub independent_points: Vec<usize>,
}

/// The outcome of the uniform position test. It is no part of the certificate.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct UniformPosition {
    /// Whether all subsets of the same size have the same Hilbert function.
    pub holds: bool,
    /// Whether that was decided in exact arithmetic, as it is for complex rational points.
    pub exact: bool,
    /// The evidence, if it does not hold.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub failing_subset: Option<SpecialSubset>,
}

impl fmt::Display for UniformPosition {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let status = if self.exact { "exact" } else { "numerical" };
        let Some(SpecialSubset { points, degree, independent_points }) = &self.failing_subset else {
            return write!(formatter, "The points are in uniform position ({status}).");
        };
        write!(
            formatter,
            "The points are not in uniform position ({status}): in degree {degree}, points {} impose {} conditions, \
             and points {} impose {}.",
            list(points),
            points.len() - 1,
            list(independent_points),
            points.len()
        )
    }
}

/// Floating point in which a sum that cancels more than this many bits is zero.
struct Cancelling(Floats, f64);

impl Ring for Cancelling {
    type Element = Complex;

    fn zero(&self) -> Complex {
        self.0.zero()
    }

    fn one(&self) -> Complex {
        self.0.one()
    }

    fn is_zero(&self, a: &Complex) -> bool {
        a.is_zero()
    }

    fn add_assign(&self, sum: &mut Complex, a: &Complex) {
        let exponent = |z: &Complex| z.real().get_exp().max(z.imag().get_exp());
        self.0.add_assign(sum, a);
        if exponent(a).zip(exponent(sum)).is_some_and(|(term, sum)| f64::from(term - sum) > self.1) {
            *sum = self.zero();
        }
    }

    fn neg(&self, a: &Complex) -> Complex {
        self.0.neg(a)
    }

    fn mul(&self, a: &Complex, b: &Complex) -> Complex {
        self.0.mul(a, b)
    }

    fn inverse(&self, a: &Complex) -> Option<Complex> {
        self.0.inverse(a)
    }
}

/// A point's place, and its values on some polynomials.
type Row<E> = (usize, Vec<E>);

/// The `others` modulo `row`, with one entry fewer. None if `row` is zero.
fn reduce<R: Ring>(ring: &R, row: &[R::Element], others: &[Row<R::Element>]) -> Option<Vec<Row<R::Element>>> {
    work::charge(20 * (others.len() * row.len()) as u64);
    let pivot = row.iter().position(|x| !ring.is_zero(x))?;
    let scale = ring.neg(&ring.inverse(&row[pivot])?);
    let reduced = |(place, other): &Row<R::Element>| {
        let (mut other, factor) = (other.clone(), ring.mul(&other[pivot], &scale));
        other.remove(pivot);
        other[pivot..].iter_mut().zip(&row[pivot + 1..]).for_each(|(x, y)| ring.add_product(x, &factor, y));
        (*place, other)
    };
    Some(others.iter().map(reduced).collect())
}

/// Dependent rows, at most as many as there are columns, all but the first of which are independent.
fn dependent<R: Ring>(ring: &R, rows: &[Row<R::Element>]) -> Option<Vec<usize>> {
    let width = rows.first()?.1.len();
    if let Some((place, _)) = rows.iter().find(|(_, row)| row.iter().all(|x| ring.is_zero(x))) {
        return Some(vec![*place]);
    }
    // A dependent set lies in one of `width` rows, so only those need to be reached.
    (0..if width > 1 { (rows.len() + 1).saturating_sub(width) } else { 0 }).find_map(|first| {
        let mut subset = dependent(ring, &reduce(ring, &rows[first].1, &rows[first + 1..])?)?;
        subset.push(rows[first].0);
        Some(subset)
    })
}

/// The first `count` rows that are independent of those before them.
fn independent<R: Ring>(ring: &R, mut rows: Vec<Row<R::Element>>, count: usize) -> Vec<usize> {
    let mut chosen = Vec::new();
    while !rows.is_empty() && chosen.len() < count {
        let (place, row) = rows.remove(0);
        if let Some(reduced) = reduce(ring, &row, &rows) {
            rows = reduced;
            chosen.push(place);
        }
    }
    chosen
}

fn values<R: Ring>(ring: &R, points: &[Vec<R::Element>], monomials: &[Monomial]) -> Vec<Row<R::Element>> {
    let value = |point: &[R::Element], monomial: &Monomial| {
        let factors = monomial.powers().flat_map(|(k, exponent)| std::iter::repeat_n(&point[k], exponent as usize));
        factors.fold(ring.one(), |product, x| ring.mul(&product, x))
    };
    points.iter().map(|point| monomials.iter().map(|monomial| value(point, monomial)).collect()).enumerate().collect()
}

/// A special subset, by places among `points`, whose standard monomials are given.
fn special<R: Ring>(ring: &R, points: &[Vec<R::Element>], standard: &[Monomial]) -> Option<SpecialSubset> {
    count_by_degree(standard).into_iter().enumerate().filter(|(_, h)| *h < points.len()).find_map(|(degree, h)| {
        let rows = values(ring, points, &standard[..h]);
        let mut points = dependent(ring, &rows)?;
        points.sort_unstable();
        Some(SpecialSubset { independent_points: independent(ring, rows, points.len()), points, degree })
    })
}

fn outcome(mut subset: Option<SpecialSubset>, labels: &[usize], exact: bool) -> UniformPosition {
    let places = subset.iter_mut().flat_map(|subset| subset.points.iter_mut().chain(&mut subset.independent_points));
    places.for_each(|place| *place = labels[*place]);
    UniformPosition { holds: subset.is_none(), exact, failing_subset: subset }
}

/// Rows that are independent modulo a prime are independent. Dependent ones are confirmed over Q(i).
pub fn test_exactly(points: &[Vec<Gaussian>], standard: &[Monomial], labels: &[usize]) -> UniformPosition {
    let residues = points.iter().map(|point| point.iter().map(residue).collect()).collect::<Option<Vec<_>>>();
    let is_confirmed = |subset: &SpecialSubset| {
        let chosen: Vec<_> = subset.points.iter().map(|&place| points[place].clone()).collect();
        let monomials = &standard[..count_by_degree(standard)[subset.degree]];
        independent(&Gaussians, values(&Gaussians, &chosen, monomials), chosen.len()).len() < chosen.len()
    };
    let found = residues.map(|residues| special(&RESIDUES, &residues, standard));
    let found = found.filter(|subset| subset.as_ref().is_none_or(is_confirmed));
    outcome(found.unwrap_or_else(|| special(&Gaussians, points, standard)), labels, true)
}

pub fn test_numerically(
    roots: &[Approximation],
    bits: u32,
    standard: &[Monomial],
    labels: &[usize],
) -> UniformPosition {
    let floats = Floats { precision: bits };
    let cleaned = |root: &Approximation| {
        let clean = |z: &Complex| if floats.size(z) <= root.error + 2.0 { floats.zero() } else { z.clone() };
        root.block.point.iter().map(clean).collect()
    };
    let accuracy = |root: &Approximation| floats.norm(&root.block.point).max(0.0) - root.error;
    let ring = Cancelling(floats, roots.iter().map(accuracy).fold(f64::from(bits), f64::min) / 2.0);
    outcome(special(&ring, &roots.iter().map(cleaned).collect::<Vec<_>>(), standard), labels, false)
}
