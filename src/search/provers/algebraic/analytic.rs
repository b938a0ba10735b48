//! The exact structure of a root of a system with quotients, radicals or functions.
//!
//! The root is refined on Taylor polynomials that move with it. It is then recognized together with
//! the values of the radicals, and the polynomial machinery runs on the exact Taylor polynomials.

use std::collections::HashMap;

use rug::Complex;

use super::ExactStructure;
use super::modular::Closure;
use super::point::{AlgebraicPoint, Expanded};
use super::recognize::{recognize, simplest_point};
use crate::kernel::check::exact_series::truncate;
use crate::kernel::number::{Algebraic, Function, Ring};
use crate::kernel::system::{Node, Program, System};
use crate::search::Candidate;
use crate::search::numeric::floats::{Approximate, Floats};
use crate::search::numeric::polynomial_model::polynomial_model;
use crate::search::structure::Estimate;

/// The precision at which the search for a field ends.
const MOST_BITS: u32 = 4096;
/// Orders beyond the depth, with which the error of a model is of fourth order in that of its centre.
const SPARE_ORDERS: u32 = 3;
/// Bits by which the value of an operation may be less accurate than the point.
const LOST_BITS: f64 = 24.0;

const NO_ROOT: &str = "the point stands for a cluster of zeros, not for one root";
const UNKNOWN_FIELD: &str = "the root and its radicals were not recognized in a number field within the budget";

/// The values of the radicals by node, unless another function is away from where it is exact.
fn radicals(system: &System, floats: &Floats, point: &[Complex], error: f64) -> Result<Vec<(usize, Complex)>, String> {
    let values = Program::new(system, floats).node_values(point).ok_or(NO_ROOT)?;
    let mut radicals = Vec::new();
    for (index, node) in system.nodes().iter().enumerate() {
        let is_exact = match *node {
            Node::Call(Function::Sqrt, _) => {
                radicals.push((index, values[index].clone()));
                true
            }
            Node::Power(_, exponent) => {
                radicals.push((index, values[index].clone()));
                system.fraction(exponent).is_some()
            }
            Node::Call(Function::Reciprocal, _) => true,
            Node::Call(Function::Acos, _) => false,
            Node::Call(Function::Log, _) => floats.size(&values[index]) < error,
            Node::Call(_, argument) => floats.size(&values[argument]) < error,
            _ => true,
        };
        if !is_exact {
            return Err(format!("{} has no exact value at the root: use division", system.describe(index)));
        }
    }
    Ok(radicals)
}

/// The point with the Taylor polynomials there, if it is a root of them. Its coordinates are
/// followed by the values of the radicals at these nodes.
fn expanded(
    system: &System,
    mut point: AlgebraicPoint,
    nodes: &[usize],
    order: u32,
) -> Option<(AlgebraicPoint, System)> {
    let mut radicals = point.coordinates.split_off(system.variables().len());
    let by_node: HashMap<usize, Algebraic> = nodes.iter().copied().zip(radicals.iter().cloned()).collect();
    let program = Program { system, ring: &point.field, constants: point.constants(system)? };
    let radical = |node, _: &_, _: &_| Ok(by_node.get(&node).cloned().unwrap_or_else(|| point.field.zero()));
    let truncated = truncate(&program, &point.coordinates, order, radical).ok()?;
    radicals.sort();
    radicals.dedup();
    point.expansion = Some(Expanded { order, radicals, constants: truncated.constants });
    point.is_root(&truncated.system).then_some((point, truncated.system))
}

pub fn exact_structure(system: &System, candidate: &Candidate) -> Result<ExactStructure, String> {
    if !system.has_algebraic_constants() {
        return Err("an exact proof cannot have pi or an uncertain constant: use division".to_owned());
    }
    let (basis, metric) = (candidate.algebra.basis(), vec![0.0; candidate.point.len()]);
    let order = basis.last().map_or(0, |monomial| monomial.degree()) + 1;
    let model_at = |point: &[Complex], precision| {
        polynomial_model(system, &Floats { precision }, point, order + SPARE_ORDERS).ok_or(NO_ROOT)
    };
    // The candidate comes from a model around the start, so few of its bits may be right.
    let model = model_at(&candidate.point, 256)?;
    let found = |bits| Estimate::at_root(&model, &candidate.point, bits, &metric, basis.len() + 1);
    let is_whole = |estimate: &Estimate| estimate.multiplicity() == basis.len();
    let mut estimate = [192, 128, 64].into_iter().filter_map(found).find(is_whole).ok_or(NO_ROOT)?;
    loop {
        let precision = 2 * estimate.precision;
        let model = model_at(&estimate.point, precision + 64)?;
        (estimate.sharpen(&model, precision) == Some(true)).then_some(()).ok_or(NO_ROOT)?;
        let floats = estimate.floats();
        let error = estimate.errors().into_iter().fold(-f64::from(precision), f64::max) + LOST_BITS;
        let (nodes, values): (Vec<_>, Vec<_>) =
            radicals(system, &floats, &estimate.point, error / 2.0)?.into_iter().unzip();
        let values = [estimate.point.clone(), values].concat();
        let gaussian = simplest_point(&values, &vec![error; values.len()]);
        let gaussian = gaussian.and_then(|values| AlgebraicPoint::gaussian(system, &values));
        let at = |point| expanded(system, point, &nodes, order);
        let exact =
            gaussian.and_then(at).or_else(|| recognize(system, &values, floats, error, !system.is_real()).and_then(at));
        if let Some((point, truncated)) = exact {
            let Closure::Isolated(plan) = point.closure(&truncated) else { return Err(NO_ROOT.to_owned()) };
            let structure = point.structure(&truncated, &plan).ok_or(UNKNOWN_FIELD)?;
            return Some(structure).filter(|found| found.basis.len() == basis.len()).ok_or_else(|| NO_ROOT.to_owned());
        }
        if precision >= MOST_BITS {
            return Err(UNKNOWN_FIELD.to_owned());
        }
    }
}
