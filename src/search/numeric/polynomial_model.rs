//! A polynomial stand-in for an analytic system, in which its structure is looked for.

use std::borrow::Cow;

use rug::Complex;

use super::floats::{Floats, to_exact};
use crate::kernel::number::{Embedding, Function, Ring};
use crate::kernel::system::{Program, System};
use crate::search::Task;

/// A model of the task's system that is accurate far beyond doubles within reach of the start.
pub fn near_start<'a>(task: &Task<'a>) -> Option<Cow<'a, System>> {
    let floats = Floats { precision: 256 };
    polynomial_model(task.system, &floats, &task.start.iter().map(|z| floats.number(z)).collect::<Vec<_>>(), 24)
}

/// The system if it is polynomial; otherwise one with the same derivatives at `point` up to `degree`.
pub fn polynomial_model<'a>(
    system: &'a System,
    floats: &Floats,
    point: &[Complex],
    degree: u32,
) -> Option<Cow<'a, System>> {
    if system.is_polynomial() {
        return Some(Cow::Borrowed(system));
    }
    let values = Program::new(system, floats).node_values(point)?;
    let series = |function, operand: usize| {
        let at = |function| floats.call(function, &values[operand]);
        let cycle = match function {
            Function::Exp => vec![at(Function::Exp)?],
            Function::Sin | Function::Cos => {
                let (sin, cos) = (at(Function::Sin)?, at(Function::Cos)?);
                let mut cycle = vec![sin.clone(), cos.clone(), -sin, -cos];
                cycle.rotate_left(usize::from(function == Function::Cos));
                cycle
            }
        };
        let coefficient = |(k, derivative): (u32, &Complex)| {
            to_exact(&(derivative.clone() / rug::Integer::from(rug::Integer::factorial(k))))
        };
        Some(((0..=degree).zip(cycle.iter().cycle()).map(coefficient).collect(), to_exact(&values[operand])))
    };
    system.with_calls_replaced(series).map(Cow::Owned)
}
