//! The Hilbert function of the scheme of some isolated roots, after Griffin, Hauenstein, Peterson
//! and Sommese, *Numerical computation of the Hilbert function of a zero-scheme*, and with proof.
//!
//! ```
//! use fatpoint::hilbert::{Request, hilbert};
//! use fatpoint::{Options, Problem, System};
//!
//! let mut problem = Problem::new(System::new(["x", "y"], ["x - y^2", "x^2"])?);
//! problem.add_point([0.0001, -0.0002])?;
//! let answer = hilbert(&problem, &Request::default(), &Options::default())?;
//! assert_eq!(answer.hilbert_function(), [1, 3, 4]);
//! assert!(answer.is_proved());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod attempt;
mod claim;
mod factor;
mod numeric;
mod pairs;
mod result;
mod roots;
mod uniform;
mod vanishing;
mod walk;

use thiserror::Error;

pub use self::result::Hilbert;
use self::uniform::MOST_UNIFORM_POINTS;
pub use self::uniform::{SpecialSubset, UniformPosition};
pub use crate::kernel::certificate::rank::GradedOrder;

use self::attempt::Job;
use crate::input::point::Point;
use crate::input::problem::Problem;
use crate::kernel::certificate::all_zeros::AllZerosProof;
use crate::kernel::certificate::exact_point;
use crate::kernel::check::rank::ideal::Order;
use crate::search::Options;
use crate::search::solve::solve;

/// The digits of the roots in the first attempt. Each further one has four times as many.
const FIRST_DIGITS: u32 = 30;
const ATTEMPTS: u32 = 3;
/// The largest degree at which ranks are decided beyond double precision.
const MOST_PRECISE_DEGREE: usize = 400;
/// The most roots that are made exact.
const MOST_EXACT_ROOTS: usize = 1500;

/// Which scheme is meant, and what is asked of it. By default it is that of the whole roots, in
/// `grevlex` with the first variable the greatest.
#[derive(Clone, Debug, Default)]
#[must_use]
#[non_exhaustive]
pub struct Request {
    order: GradedOrder,
    variable_order: Option<Vec<String>>,
    orders: Option<Vec<usize>>,
    uniform_position: bool,
}

impl Request {
    /// The monomial order of the standard monomials.
    pub fn order(mut self, order: GradedOrder) -> Self {
        self.order = order;
        self
    }

    /// All the variables, from the greatest to the least.
    pub fn variable_order(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.variable_order = Some(names.into_iter().map(Into::into).collect());
        self
    }

    /// Takes the subscheme J(v): at point i, the functionals of order below vᵢ. So 0 leaves a point
    /// out, and 1 takes it without multiplicity. A single number holds for all points. Points that
    /// stand for the same root give it the greatest of their orders.
    pub fn orders(mut self, orders: impl IntoIterator<Item = usize>) -> Self {
        self.orders = Some(orders.into_iter().collect());
        self
    }

    /// Also tests whether the points, at most 20, are in uniform position.
    pub fn uniform_position(mut self) -> Self {
        self.uniform_position = true;
        self
    }

    fn order_of_each(&self, given: &[Point]) -> Result<Vec<usize>, HilbertError> {
        let points = given.len();
        let mut orders = match self.orders.as_deref() {
            None => vec![usize::MAX; points],
            Some(&[order]) => vec![order; points],
            Some(orders) if orders.len() == points => orders.to_vec(),
            Some(orders) => return Err(HilbertError::Orders { given: orders.len(), points }),
        };
        // The row of a failed path is no point of the scheme.
        orders
            .iter_mut()
            .zip(given)
            .filter(|(_, point)| point.unusable_cause().is_some())
            .for_each(|(order, _)| *order = 0);
        if orders.iter().all(|&order| order == 0) { Err(HilbertError::Empty) } else { Ok(orders) }
    }
}

/// Why there is no Hilbert function.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum HilbertError {
    /// Every order is zero, or no point is usable.
    #[error("the scheme is empty: it needs a point whose order is not zero")]
    Empty,
    /// The orders do not match the points.
    #[error("there are {given} orders for {points} points: give one for each point, or one for all")]
    #[non_exhaustive]
    Orders {
        /// The number of orders.
        given: usize,
        /// The number of points.
        points: usize,
    },
    /// The order of the variables does not list these, the system's, once each.
    #[error("the order of the variables must list each of {} once", .0.join(", "))]
    Variables(Vec<String>),
    /// The uniform position test was asked of this many distinct points.
    #[error("the uniform position test takes at most {MOST_UNIFORM_POINTS} points, and there are {0}")]
    TooManyPoints(usize),
    /// No isolated root was found for a point.
    #[error("point {point} stands for no isolated root that could be found: {reason}")]
    #[non_exhaustive]
    NoRoot {
        /// The point, counted from 1.
        point: usize,
        /// What was found instead, and what to try.
        reason: String,
    },
    /// The ranks could not be decided at any affordable precision.
    #[error("the ranks cannot be decided numerically at degree {degree} of the scheme (they end at {rank})")]
    #[non_exhaustive]
    Unresolved {
        /// The highest rank that was found.
        rank: usize,
        /// The degree of the scheme.
        degree: usize,
    },
    /// The problem has no points, and its zeros could not all be found, for this cause.
    #[error("without points, the scheme is that of all zeros, and {0}; or give the points of the part that you mean")]
    NotAllZeros(String),
    /// The timeout ended, or the stop flag was set, before the values were known.
    #[error("the search was stopped before it had finished: give it more time with --timeout")]
    Stopped,
}

impl HilbertError {
    /// Whether the request is at fault, rather than the search.
    pub fn is_bad_request(&self) -> bool {
        matches!(self, Self::Empty | Self::Orders { .. } | Self::Variables(_) | Self::TooManyPoints(_))
    }
}

/// Finds the Hilbert function and the standard monomials of the scheme of the roots that the
/// problem's points stand for, and proves as much of them as it can.
///
/// Without points, the scheme is that of all the system's zeros, which are found and proved complete.
///
/// The methods of `options` are ignored, and its digits are the least to which roots are refined.
pub fn hilbert(problem: &Problem, request: &Request, options: &Options) -> Result<Hilbert, HilbertError> {
    if problem.point_count() > 0 {
        return of_points(problem, None, request, options);
    }
    let (mut zeros, options) = (Problem::new(problem.system().clone()), options.for_all_zeros());
    let solved = solve(&zeros, &options).map_err(|_| "they can be found only for polynomials and their quotients");
    let solved = solved.map_err(|cause| HilbertError::NotAllZeros(cause.to_owned()))?;
    let proof = solved.certificate().and_then(|certificate| certificate.record.all_zeros.clone());
    let proof = proof.ok_or_else(|| HilbertError::NotAllZeros(solved.reason().unwrap_or_default().to_owned()))?;
    for result in solved.summary().results() {
        zeros
            .push(exact_point(result.center()).into())
            .map_err(|error| HilbertError::NotAllZeros(error.to_string()))?;
    }
    match zeros.point_count() {
        0 => Err(HilbertError::NotAllZeros("it is proved that there is none".to_owned())),
        _ => of_points(&zeros, Some(proof), request, &options),
    }
}

/// `all_zeros` proves that the points' roots are all there are.
fn of_points(
    problem: &Problem,
    all_zeros: Option<AllZerosProof>,
    request: &Request,
    options: &Options,
) -> Result<Hilbert, HilbertError> {
    let (system, deadline) = (problem.system(), options.start());
    let (names, orders) = (system.variables(), request.order_of_each(problem.points())?);
    let place = |name: &String| names.iter().position(|other| other == name).unwrap_or(names.len());
    let variable_order: Vec<_> = request.variable_order.as_deref().unwrap_or(names).iter().map(place).collect();
    let order = Order::new(request.order, &variable_order, names.len());
    let order = order.ok_or_else(|| HilbertError::Variables(names.to_vec()))?;
    let (kind, tests_uniform_position) = (request.order, request.uniform_position);
    let job =
        Job { system, options, deadline: &deadline, kind, variable_order, order, tests_uniform_position, all_zeros };
    // The subsets are tested at one precision only, so it has to be generous.
    let first = options.digits.unwrap_or(0).max(FIRST_DIGITS << u32::from(tests_uniform_position));
    let mut best = Err(HilbertError::Stopped);
    // The ranks of a large scheme are decided in doubles, so further digits of its roots would be wasted.
    let in_doubles = (problem.point_count() > MOST_EXACT_ROOTS && options.digits.is_none()).then_some(None);
    for digits in in_doubles.into_iter().chain((0..ATTEMPTS).map(|k| Some(first.saturating_mul(4u32.pow(k))))) {
        let mut options = options.clone();
        (options.digits, options.methods) = (digits, Vec::new());
        let mut places = roots::find(problem, &options, &orders);
        let support = || places.iter().filter(|place| place.order > 0);
        let count = support().count();
        let degree: usize = support().map(|place| place.outcome.multiplicity().unwrap_or(1)).sum();
        if deadline.has_passed() {
            break;
        } else if tests_uniform_position && count > MOST_UNIFORM_POINTS {
            return Err(HilbertError::TooManyPoints(count));
        } else if count <= MOST_EXACT_ROOTS && digits.is_none() {
            continue;
        } else if count <= MOST_EXACT_ROOTS && system.is_polynomial() {
            roots::make_exact(system, &mut places, &options, &deadline);
        }
        match job.attempt(&places, (f64::from(digits.unwrap_or(first)) * std::f64::consts::LOG2_10) as u32 + 28) {
            Ok((answer, true)) => return Ok(answer),
            Ok((answer, false)) => best = Ok(answer),
            Err(error @ HilbertError::Unresolved { .. }) => best = best.or(Err(error)),
            Err(error) => {
                best = best.or(Err(error));
                break;
            }
        }
        if degree > MOST_PRECISE_DEGREE {
            break;
        }
    }
    best
}
