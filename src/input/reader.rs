//! Reading a problem: the choice of a reader, and what is added to a problem later.

use std::path::Path;
use std::str::FromStr;

use super::expressions::expression::{Expression, system};
use super::expressions::names::declared_list;
use super::expressions::ranges::{checked_box, read_definition, read_sides};
use super::expressions::reading::{Reading, Request};
use super::expressions::scope::Scope;
use super::points::collector::Points;
use super::points::{self, lists};
use super::problem::Problem;
use super::solvers::{alphacertified, bertini, homotopy_continuation, minibex, msolve, phcpack};
use super::text::dialect::{Dialect, Format};
use super::text::error::{Fault, InputError, NOWHERE, fault, listed};
use super::text::lexer::lex;
use super::text::lines::{join_lines, names_in};
use super::text::source::Source;
use super::text::title::after_title;
use super::{detect, pasted, poly};

const POLY: Dialect = Dialect::Of(Format::Poly);

/// How to read a problem. By default the format is detected, and the file's own points are read.
#[derive(Clone, Debug, Default)]
#[must_use]
#[non_exhaustive]
pub struct Reader {
    format: Option<Format>,
    variables: Vec<String>,
    definitions: Vec<String>,
    skips_points: bool,
}

impl Reader {
    /// Reads this format, whatever the content looks like.
    pub fn format(self, format: Format) -> Self {
        Self { format: Some(format), ..self }
    }

    /// Names the variables, in the order of the coordinates, for a text that does not declare them.
    pub fn variables(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let flat = |name: String| {
            let words = lex(&name, &name, Dialect::Unknown);
            words.and_then(|words| declared_list(&name, &words)).unwrap_or_else(|_| vec![name.clone()])
        };
        Self { variables: names.into_iter().map(Into::into).flat_map(flat).collect(), ..self }
    }

    /// Gives a value to a name that the text leaves open, as a `let` line does: `c = 2`, or `c in [1.9, 2.1]`.
    ///
    /// ```
    /// use fatpoint::formats::{Reader, Source};
    ///
    /// let problem = Reader::default().define("c = 2").read(&Source::from("Solve[x^2 == c, x]"))?;
    /// assert_eq!(problem.to_string(), "variables x\nlet c = 2\nx^2 = c\n");
    /// # Ok::<(), fatpoint::formats::InputError>(())
    /// ```
    pub fn define(mut self, definition: impl Into<String>) -> Self {
        self.definitions.push(definition.into());
        self
    }

    /// Reads the system only, and leaves out any points that come with it.
    pub fn without_points(self) -> Self {
        Self { skips_points: true, ..self }
    }

    /// Reads a system, and the points that the same text holds.
    pub fn read(&self, source: &Source) -> Result<Problem, InputError> {
        let request = Request {
            variables: &self.variables,
            values: Source::new(Some("--let".to_owned()), self.definitions.join("\n")).parse(read_values)?,
            names_format: self.format.is_some(),
            had_subscripts: source.had_subscripts,
        };
        source.parse(|text| self.read_text(text, &request))
    }

    fn read_text(&self, text: &str, request: &Request) -> Result<Problem, Fault> {
        let (mut notes, given) = (Vec::new(), &self.variables);
        let body = after_title(text, &mut notes);
        let dialect = self.format.map_or_else(|| detect::dialect(body), |format| Ok(Dialect::Of(format)))?;
        let reading = read_system(text, body, dialect, request)?;
        let variables = reading.system.variables();
        let is_same = |(a, b): (&String, &String)| a == b || b.strip_suffix('_') == Some(a);
        if !given.is_empty() && (given.len() != variables.len() || !given.iter().zip(variables).all(is_same)) {
            let cause = format!("it declares the variables {}, and --variables gives others", listed(variables));
            return fault(NOWHERE, cause);
        }
        let mut problem = Problem::new(reading.system);
        notes.extend(reading.notes);
        (problem.notes, problem.is_order_known, problem.search_box) =
            (notes, reading.is_order_known, reading.search_box);
        problem.read_points(|points| match dialect {
            _ if self.skips_points => Ok(()),
            POLY => points::poly::read(text, body, points),
            Dialect::Of(Format::Phcpack) => points::phcpack::read(text, points),
            Dialect::Of(Format::Bertini) if points::bertini::is_main_data(text) => points::bertini::read(text, points),
            _ => reading.start.map_or(Ok(()), |start| points.push_point(start.into(), NOWHERE)),
        })?;
        Ok(problem)
    }
}

fn read_system(text: &str, body: &str, dialect: Dialect, request: &Request) -> Result<Reading, Fault> {
    match dialect {
        POLY => poly::read(text, body, request),
        Dialect::Of(Format::Bertini) => bertini::read(text, body, request),
        Dialect::Of(Format::Phcpack) => phcpack::read(text, body, request),
        Dialect::Of(Format::Alphacertified) => alphacertified::read(text, body, request),
        Dialect::Of(Format::Msolve) => msolve::read(text, body, request),
        Dialect::Of(Format::Minibex) => minibex::read(text, body, request),
        Dialect::Of(Format::Julia) if homotopy_continuation::is_printed_system(body) => {
            homotopy_continuation::read(text, body, request)
        }
        _ => join_lines(text, body, |text, body| pasted::script::read(text, body, dialect, request)),
    }
}

/// The name and the `.poly` text of the definition on each line. They have no variables.
fn read_values(text: &str) -> Result<Vec<(String, String)>, Fault> {
    if text.is_empty() {
        return Ok(Vec::new());
    }
    let mut scope = Scope::new(text, POLY);
    scope.declare(&[], NOWHERE)?;
    let names = text.lines().map(|line| read_definition(&mut scope, &lex(text, line, POLY)?, NOWHERE));
    let names = names.collect::<Result<Vec<_>, _>>()?;
    scope.require_none_hidden()?;
    system(&["no_variable".to_owned()], &scope.lets, &[Expression::new("0".to_owned(), NOWHERE)])?;
    Ok(names.into_iter().zip(scope.lets).map(|(name, definition)| (name, definition.text)).collect())
}

impl Problem {
    /// Reads a problem file in any format.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, InputError> {
        Reader::default().read(&Source::open(path)?)
    }

    /// Adds all the points of a solution list, a table or a pasted list; or, on an error, none.
    ///
    /// A row with `NaN`, `Inf` or `missing`, as solvers write for a failed path, keeps its number and is not usable.
    pub fn add_points(&mut self, source: &Source) -> Result<(), InputError> {
        source.parse(|text| self.read_points(|points| points::layout::read(text, points)))
    }

    /// Adds one point, read exactly, as on a `point` line: `0.003, 1/3 - 2*I`, or `y = 1, x = 0`.
    pub fn add_exact_point(&mut self, coordinates: &str) -> Result<(), InputError> {
        Source::from(coordinates).parse(|text| {
            self.read_points(|points| {
                lists::read_one(text, text, points)?;
                match points.found.iter().find_map(|point| point.unusable_cause()) {
                    Some(cause) => fault(NOWHERE, format!("{cause}, which is not a finite number")),
                    None => Ok(()),
                }
            })
        })
    }

    /// Sets the box in which to solve, as on a `box` line: `x in [0, 1], y in [-pi, pi]`. It names every variable once.
    pub fn set_box(&mut self, text: &str) -> Result<(), InputError> {
        let system = self.system();
        let sides = Source::from(text).parse(|text| {
            let mut scope = Scope::new(text, POLY);
            scope.declare(system.variables(), NOWHERE)?;
            for name in system.definitions().iter().filter_map(|definition| names_in(definition).next()) {
                scope.keep(name, Expression::default())?;
            }
            let sides = read_sides(&mut scope, &lex(text, text, POLY)?, 0)?;
            scope.require_none_hidden().and_then(|()| checked_box(system, sides))
        })?;
        self.search_box = Some(sides);
        Ok(())
    }

    fn read_points(&mut self, read: impl FnOnce(&mut Points) -> Result<(), Fault>) -> Result<(), Fault> {
        let mut points = Points::new(self);
        read(&mut points)?;
        let Points { found, mut notes, .. } = points;
        notes.dedup();
        self.notes.extend(notes);
        found.into_iter().try_for_each(|point| self.push(point).or_else(|error| fault(NOWHERE, error.to_string())))
    }
}

/// Reads a problem in any format.
///
/// ```
/// let problem: fatpoint::Problem = "variables x, y\n x^2 = y\n y^2\n point 0.001, 0".parse()?;
/// assert_eq!(problem.point_count(), 1);
///
/// let error = "variables x\n x^2 + y".parse::<fatpoint::Problem>().unwrap_err();
/// assert_eq!((error.line(), error.column()), (Some(2), Some(8)));
/// # Ok::<(), fatpoint::formats::InputError>(())
/// ```
impl FromStr for Problem {
    type Err = InputError;

    fn from_str(text: &str) -> Result<Self, InputError> {
        Reader::default().read(&Source::from(text))
    }
}
