//! Newton's method at a singular root, to any number of digits. `docs/refine.md` has the methods.

mod breadth_one;
mod iterate;
mod target;

use std::fmt::{self, Display, Formatter};

use serde::{Serialize, Serializer};

use self::iterate::{Table, refine_site};
use crate::analysis::structure::Place;
use crate::analysis::structure::site::visit;
use crate::input::problem::Problem;
use crate::input::words::system_sentence;
use crate::kernel::certificate::exact_point;
use crate::search::Options;

const DEFAULT_DIGITS: u32 = 16;
const MOST_DIGITS: u32 = 100_000;

/// Refines each point of the problem to the [`digits`](Options::digits) of `options`: 16 by
/// default, and at most 100,000. The methods of `options` are not used.
///
/// ```
/// use fatpoint::{Options, refine::refine};
///
/// let problem = "variables x \n (x^2 - 2)^3 \n point 1.414".parse()?;
/// let refined = refine(&problem, &Options::default().digits(30));
/// let place = &refined.results[0].place;
/// assert!(place.proved && place.multiplicity == Some(3));
/// assert_eq!(place.center[0][0].to_string(), "1.4142135623730950488016887242097");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn refine(problem: &Problem, options: &Options) -> Refinement {
    let digits = options.digits.unwrap_or(DEFAULT_DIGITS).min(MOST_DIGITS);
    let results = visit(problem, options, |site, place, table| refine_site(site, digits, place, table));
    let mut points = problem.points().to_vec();
    for (place, _) in results.iter().filter(|(place, _)| place.multiplicity.is_some()) {
        place.points.iter().for_each(|label| points[label - 1] = exact_point(&place.center).into());
    }
    let mut refined = Problem::new(problem.system().clone());
    points.into_iter().for_each(|point| refined.push(point).expect("a centre has a coordinate for each variable"));
    let result = |(place, Table { iterations, is_restarted })| Refined { place, iterations, restarted: is_restarted };
    Refinement {
        variables: problem.system().variables().to_vec(),
        digits,
        results: results.into_iter().map(result).collect(),
        problem: refined,
    }
}

/// The refined points. It prints as text, and serializes as the `--json` of the command line.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Refinement {
    /// The system's variables.
    pub variables: Vec<String>,
    /// The digits that were aimed at.
    pub digits: u32,
    /// One result for each place.
    pub results: Vec<Refined>,
    #[serde(skip)]
    problem: Problem,
}

impl Refinement {
    /// The same system with each point replaced by the centre of its result. A point at which no
    /// structure was found stays as it was.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// Whether every point stands for a proved root, whose centre is proved to have all the digits.
    pub fn is_complete(&self) -> bool {
        !self.results.is_empty() && self.results.iter().all(|result| result.place.is_complete())
    }
}

/// A place, and the way there from the first of its points.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Refined {
    /// The structure, and the last iterate as the centre.
    #[serde(flatten)]
    pub place: Place,
    /// The iterations. There are none if the point could not be refined.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub iterations: Vec<Iteration>,
    /// Whether Newton's method diverges from the given point, so that the iterations start from
    /// the one that the search found.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub restarted: bool,
}

/// One line of the table.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct Iteration {
    /// The largest modulus of an equation, before the step.
    pub residual: Size,
    /// The length of the step in the maximum norm, which is about the error before it.
    pub step: Size,
    /// The bits with which it was computed.
    pub precision: u32,
    /// How it was computed.
    pub rule: Rule,
}

/// The kinds of step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Rule {
    /// Newton's, at a simple root.
    Newton,
    /// Li and Zhi's, at a root of breadth one.
    LiZhi,
    /// Schröder's, which brings a point near enough to a deep root of breadth one.
    Schroeder,
    /// Newton's on the regular equations and some of the dual space's conditions.
    Deflated,
}

/// A rough size, which may be far below the range of a double. It prints and serializes as a
/// decimal of two digits.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
#[non_exhaustive]
pub struct Size {
    log10: f64,
}

impl Size {
    /// The logarithm to base 10, which is −∞ for zero.
    pub fn log10(self) -> f64 {
        self.log10
    }
}

impl Display for Size {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        if self.log10 == f64::NEG_INFINITY {
            return out.pad("0");
        }
        // From 9.95 on, the two digits are those of the next power of ten.
        let exponent = (self.log10 - 0.995_f64.log10()).floor();
        out.pad(&format!("{:.1}e{exponent}", 10_f64.powf(self.log10 - exponent).max(1.0)))
    }
}

impl Serialize for Size {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl Display for Refinement {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        writeln!(out, "{}", system_sentence(self.problem.system().equations().len(), &self.variables))?;
        for result in &self.results {
            writeln!(out)?;
            result.place.write_headline(out)?;
            if result.restarted {
                writeln!(out, "  Newton's method diverges from the given point: it starts from the search's instead.")?;
            }
            if !result.iterations.is_empty() {
                writeln!(out, "    {:>2}  {:<13}  {:<13}  {:>6}  method", "", "residual", "step", "bits")?;
            }
            for (Iteration { residual, step, precision, rule }, count) in result.iterations.iter().zip(1..) {
                let method = match rule {
                    Rule::Newton => "Newton",
                    Rule::LiZhi => "Li-Zhi",
                    Rule::Schroeder => "Schröder",
                    Rule::Deflated => "deflated Newton",
                };
                writeln!(out, "    {count:>2}  {residual:<13}  {step:<13}  {precision:>6}  {method}")?;
            }
            result.place.write_center(out, &self.variables)?;
            result.place.write_reason(out)?;
        }
        Ok(())
    }
}
