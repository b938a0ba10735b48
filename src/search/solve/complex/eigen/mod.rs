//! Zeros as eigenvectors. The values of the standard monomials at a zero form an eigenvector of the
//! multiplication by any linear form, whose eigenvalue is the form's value there.

mod hessenberg;
mod normal_forms;

use self::hessenberg::Hessenberg;
use self::normal_forms::NormalForms;
use super::estimate::{Estimate, linked};
use super::square::{Evaluator, Square};
use crate::kernel::check::ideal::equations::Equations;
use crate::kernel::check::ideal::member::Member;
use crate::kernel::system::{Node, System};
use crate::search::numeric::dense::{Comparable, Vector};
use crate::search::phase;

/// log₂ of how much farther than their nearest neighbours two values of one multiple eigenvalue may be.
const LINK: f64 = 1.5;

/// About the complex products that this many zeros take.
pub fn products(zeros: usize) -> u64 {
    (zeros as u64).saturating_pow(3).saturating_mul(8)
}

/// The multiplication by a random linear form, with the forms that give 1 and each unknown.
fn multiplication<R: Comparable>(ring: R, mut forms: NormalForms<R>, seed: usize) -> Option<Hessenberg<R>> {
    let (basis, variables) = (forms.basis.clone(), forms.variables.clone());
    let mut rows = vec![vec![ring.zero(); basis.len()]; basis.len() + 1 + variables.len()];
    let mut products = Vec::new();
    for (k, variable) in variables.iter().enumerate() {
        let weight = phase((seed + 1) << 24 | k) * (1.5 + phase((seed + 1) << 25 | k).re / 2.0);
        products.extend(basis.iter().enumerate().map(|(row, monomial)| (monomial.times(variable), row, weight)));
        products.push((variable.clone(), basis.len() + 1 + k, 1.0.into()));
    }
    products.push((basis.first()?.clone(), basis.len(), 1.0.into()));
    products.sort_by(|a, b| a.0.cmp(&b.0));
    products
        .iter()
        .try_for_each(|(monomial, row, weight)| forms.add(&mut rows[*row], &ring.double(*weight), monomial))?;
    rows.iter().all(|row| ring.length(row) < f64::INFINITY).then(|| Hessenberg::new(ring, rows))
}

/// The places, among the unknowns of the ideal, of those of the square system. The ideal also has one
/// for each constant divisor.
fn shared_unknowns(system: &System) -> Vec<usize> {
    let nodes = system.nodes().iter().enumerate();
    let unknowns = nodes.filter(|(_, node)| matches!(node, Node::Variable(_) | Node::Call(..)));
    unknowns.enumerate().filter(|(_, (node, _))| system.degree(*node) > 0).map(|(place, _)| place).collect()
}

/// An estimate for each eigenvalue that leads to a simple zero, and one for each group of the others.
pub fn estimates<R: Comparable>(
    ring: R,
    square: &Square,
    (equations, members): (&Equations, &[Member]),
    seed: usize,
) -> Option<Vec<Estimate>> {
    let matrix = multiplication(ring, NormalForms::new(ring, equations, members)?, seed)?;
    let (mut evaluator, values) = (Evaluator::new(square, ring)?, matrix.eigenvalues());
    let places = shared_unknowns(square.system);
    let point_near = |shift: &R::Element| -> Option<Vector<R>> {
        let values = matrix.forms_near(shift);
        let scale = ring.inverse(&values[0])?;
        Some(places.iter().map(|place| ring.mul(&values[1 + place], &scale)).collect())
    };
    let distance = |a: &R::Element, b: &R::Element| ring.size(&ring.sub(a, b));
    let gap = |values: &[R::Element], i: usize| {
        let others = (0..values.len()).filter(|&j| j != i);
        others.map(|j| distance(&values[i], &values[j])).fold(f64::INFINITY, f64::min)
    };
    let (mut estimates, mut multiple) = (Vec::new(), Vec::new());
    for (i, value) in values.iter().enumerate() {
        let is_apart = gap(&values, i) > ring.size(value).max(0.0) - f64::from(ring.precision()) / 3.0;
        match point_near(value).filter(|_| is_apart).and_then(|point| evaluator.polish(&point)) {
            Some((zero, error)) => estimates.extend(Estimate::new(&mut evaluator, &zero, error, true)),
            None => multiple.push(value.clone()),
        }
    }
    let gaps: Vec<_> = (0..multiple.len()).map(|i| gap(&multiple, i)).collect();
    let floor = |value: &R::Element| ring.size(value).max(0.0) - f64::from(ring.precision()) / 2.0;
    let is_linked = |i: usize, j: usize| {
        distance(&multiple[i], &multiple[j]) <= gaps[i].max(gaps[j]).max(floor(&multiple[i])) + LINK
    };
    for group in linked(multiple.len(), is_linked) {
        let sum = group.iter().fold(ring.zero(), |sum, &i| ring.add(&sum, &multiple[i]));
        let mean = ring.mul(&sum, &ring.inverse(&ring.double((group.len() as f64).into()))?);
        let error = group.iter().map(|&i| distance(&multiple[i], &mean)).fold(floor(&mean), f64::max) + 1.0;
        // Just outside the group, the longest Jordan chain outweighs the others, and it ends in the zero.
        let point = point_near(&ring.add(&mean, &ring.of_size(error)));
        let estimate = point.and_then(|point| Estimate::new(&mut evaluator, &point, error, false));
        estimates.extend(estimate.map(|estimate| Estimate { count: group.len(), ..estimate }));
    }
    Some(estimates)
}
