//! Finding every zero, and proving that there is no other.

mod answer;
mod complex;
mod covering;
mod findings;
mod places;

use thiserror::Error;

pub use self::answer::Solved;
use super::Options;
use super::plan::batch::prove_all;
use crate::input::problem::Problem;
use crate::kernel::number::Function;
use crate::kernel::system::Node;

/// Why a problem cannot be solved as it is asked.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum SolveError {
    /// The system is not rational, and may have infinitely many complex zeros. The text names the operation.
    #[error(
        "all complex zeros can be found only for polynomials and their quotients, and {0} is neither: \
         give a box, such as --box \"x in [-10, 10]\", to find every real zero in it"
    )]
    NeedsBox(String),
    /// The box, or the system with it, cannot be used, for this cause.
    #[error("{0}")]
    Box(String),
}

/// Finds every complex zero, or every real zero in the problem's box, proves what each is, and
/// proves that there is no other. The problem's points, if it has any, are tried first.
/// A box with an unbounded side is answered by all complex zeros, where those can be found.
///
/// ```
/// use fatpoint::{Options, Problem, System, solve};
///
/// let problem = Problem::new(System::new(["x", "y"], ["x^2 + y - 3", "x + y^2/8 - 3/2"])?);
/// let solved = solve(&problem, &Options::default())?;
/// assert!(solved.is_complete());
/// assert_eq!(solved.summary().distinct(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve(problem: &Problem, options: &Options) -> Result<Solved, SolveError> {
    let (system, options) = (problem.system(), &options.for_all_zeros());
    let is_division = |node: usize| matches!(system.nodes()[node], Node::Call(Function::Reciprocal, _));
    let operation = system.operations_on_variables().find(|&node| !is_division(node));
    if let Some(sides) = problem.search_box() {
        match sides.iter().position(|ends| ends.iter().any(|end| ["inf", "-inf"].contains(&end.as_str()))) {
            None => {
                let findings = covering::solve(system, sides, options).map_err(SolveError::Box)?;
                return Ok(Solved::new(problem, findings, prove_all(problem, options), options));
            }
            Some(side) if operation.is_some() || !system.ranges().is_empty() => {
                return Err(SolveError::Box(format!(
                    "the side for {name} is unbounded, which only a system of exact polynomials and their quotients \
                     allows: bound it, as in --box \"{name} in [-1e8, 1e8], ...\"",
                    name = system.variables()[side]
                )));
            }
            Some(_) => {}
        }
    }
    if let Some(node) = operation {
        return Err(SolveError::NeedsBox(system.describe(node)));
    }
    let given = prove_all(problem, options);
    let findings = complex::solve(system, &given, options);
    Ok(Solved::new(problem, findings, given, options))
}
