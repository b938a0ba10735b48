//! The value of an expression without variables.

use super::expression::{Expression, system};
use crate::input::text::error::{Fault, fault};
use crate::kernel::number::{Balls, Gaussian, Gaussians, Ring, gaussian};
use crate::kernel::system::{Constant, Program};

/// The precision of a value that is no fraction.
const IRRATIONAL_BITS: u32 = 1024;
/// A value whose binary exponent is larger in size would fill the memory as a fraction.
const EXPONENT_LIMIT: u64 = 1 << 20;

/// The value, exactly if it is a fraction. The expression may use these definitions.
pub fn evaluate(definitions: &[Expression], expression: Expression) -> Result<Gaussian, Fault> {
    let offset = expression.origin(0);
    let system = system(&["no_variable".to_owned()], definitions, &[expression])?;
    let exact = |constant: &Constant| if let Constant::Number(z) = constant { Some(z.clone()) } else { None };
    let constants = system.constants().iter().map(exact).collect::<Option<Vec<_>>>();
    let exactly = |constants| Program { system: &system, ring: &Gaussians, constants }.evaluate(&[gaussian(0)])?.pop();
    let nearly = || {
        let balls = Balls { precision: IRRATIONAL_BITS };
        let value = Program::new(&system, &balls).evaluate(&[balls.zero()])?.pop()?;
        let is_in_range = value.upper().exponent().is_none_or(|exponent| exponent.unsigned_abs() < EXPONENT_LIMIT);
        is_in_range.then(|| value.center())
    };
    constants
        .and_then(exactly)
        .or_else(nearly)
        .map_or_else(|| fault(offset, "this number is undefined or out of range"), Ok)
}
