//! A polynomial stand-in for an analytic system, in which its structure is looked for.

use std::borrow::Cow;

use rug::Complex;

use super::floats::{Approximate, Floats, to_exact};
use crate::kernel::limits;
use crate::kernel::number::{Embedding, Gaussian, Ring, gaussian};
use crate::kernel::system::{Constant, Program, System};

/// log₂ of the largest coefficient that is written out as a fraction.
const LARGEST_SIZE: f64 = 4e6;

/// A model of a system that is accurate far beyond doubles near the start.
pub fn near_start<'a>(system: &'a System, start: &[Gaussian]) -> Option<Cow<'a, System>> {
    let floats = Floats { precision: 256 };
    polynomial_model(system, &floats, &start.iter().map(|z| floats.number(z)).collect::<Vec<_>>(), 24)
}

/// The system if it is polynomial; otherwise one with the same derivatives at `point` up to `degree`,
/// and with uncertain constants at the middle of their ranges.
pub fn polynomial_model<'a>(
    system: &'a System,
    floats: &Floats,
    point: &[Complex],
    degree: u32,
) -> Option<Cow<'a, System>> {
    if system.is_polynomial() {
        return Some(Cow::Borrowed(system));
    }
    let program = Program::new(system, floats);
    let values = program.node_values(point)?;
    let rounded = |z: &Complex| (floats.size(z).max(0.0) < LARGEST_SIZE).then(|| Constant::Number(to_exact(z)));
    let constant = |(constant, value): (&Constant, &Complex)| match constant {
        Constant::Number(_) | Constant::SquareRoot(_) => Some(constant.clone()),
        Constant::Pi => rounded(value),
        Constant::Uncertain(i) => Some(Constant::Number(gaussian(system.ranges()[*i].middle()))),
    };
    let series = |node: usize| {
        let coefficients = if system.degree(node) == 0 {
            vec![values[node].clone()]
        } else {
            program.series(node, &values, degree)?
        };
        let shift = floats.neg(&values[system.nodes()[node].argument()?]);
        Some((rounded(&shift)?, coefficients.iter().map(rounded).collect::<Option<_>>()?))
    };
    let constants = system.constants().iter().zip(&program.constants).map(constant).collect::<Option<_>>()?;
    let model = system.with_series(constants, series)?;
    model.outputs().iter().all(|&node| model.degree(node) <= limits::DEGREE).then_some(Cow::Owned(model))
}
