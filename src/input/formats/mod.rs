//! Reading the files of other tools, and writing our own.
//!
//! The format is detected from the content. Each reader turns its equations into `.poly` text,
//! which the one parser of [`System`] reads. `docs/formats.md` describes what is accepted.
//!
//! ```
//! use fatpoint::formats::{Format, Reader, Source};
//!
//! let source = Source::from("{x^2 - 2 x y == 0, y == x^2}");
//! let mut problem = Reader::default().format(Format::Mathematica).read(&source)?;
//! problem.add_points(&Source::from("{{y -> 0.25, x -> 1/2}}"))?;
//! assert_eq!(problem.to_string(), "variables x, y\nx^2 - 2*x*y = 0\ny = x^2\npoint 0.5, 0.25\n");
//! # Ok::<(), fatpoint::formats::InputError>(())
//! ```

mod bertini;
mod coordinate;
mod declarations;
mod detect;
mod error;
mod expression;
mod files;
mod lexer;
mod lists;
mod names;
mod pasted;
mod phcpack;
mod points;
mod poly;
mod ranges;
mod solvers;
mod source;
mod table;
mod translate;

use std::path::Path;
use std::str::FromStr;

pub use error::InputError;
// Public for the command line alone.
#[doc(hidden)]
pub use files::write_file;
pub use source::Source;

use self::error::{Fault, NOWHERE, fault, listed};
use self::lexer::Dialect;
use self::points::Points;
use crate::input::problem::Problem;
use crate::kernel::system::System;

/// Bytes in a file of equations or points.
const FILE_BYTES: usize = 64 << 20;
/// Points in a problem.
const POINTS: usize = 1_000_000;
/// Numbers, names and signs in one equation, or in a pasted text.
const WORDS: usize = 5_000_000;
/// Bytes that definitions may add when they are substituted.
const SUBSTITUTED_BYTES: usize = 16 << 20;

/// A way to write a system.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// fatpoint's own: one equation per line
    Poly,
    /// Bertini's `input` or `main_data`
    Bertini,
    /// PHCpack's input or output
    Phcpack,
    /// alphaCertified's table of exponents and coefficients
    Alphacertified,
    /// msolve's input
    Msolve,
    /// Julia, or a system that HomotopyContinuation.jl printed
    Julia,
    /// Maple
    Maple,
    /// Mathematica
    Mathematica,
    /// SymPy
    Sympy,
    /// SageMath
    Sage,
    /// Macaulay2
    Macaulay2,
    /// Singular
    Singular,
    /// MATLAB or Octave
    Matlab,
}

/// A system as a reader found it.
struct Reading {
    system: System,
    /// What the reader had to decide for itself.
    notes: Vec<String>,
    /// Whether coordinates without names can be assigned to the variables.
    is_order_known: bool,
}

impl Reading {
    fn new(system: System) -> Self {
        Self { system, notes: Vec::new(), is_order_known: true }
    }
}

/// Where `part`, which is a slice of `text`, starts.
fn offset_in(text: &str, part: &str) -> usize {
    part.as_ptr() as usize - text.as_ptr() as usize
}

/// Runs `read` on the text and its body with lines that end in `\` joined, as Maple breaks even numbers.
fn join_lines<T>(text: &str, body: &str, read: impl FnOnce(&str, &str) -> Result<T, Fault>) -> Result<T, Fault> {
    if !body.contains('\\') {
        return read(text, body);
    }
    let start = offset_in(text, body);
    // Each joint is its offset in the joined text, and the bytes that were taken out there.
    let (mut joined, mut joints) = (text[..start].to_owned(), Vec::new());
    for line in body.split_inclusive('\n') {
        let kept = line
            .trim_end()
            .strip_suffix('\\')
            .filter(|kept| !kept.contains(['#', '%']) && !kept.contains("//") && !kept.contains("--"));
        joined += kept.unwrap_or(line);
        joints.extend(kept.map(|kept| (joined.len(), line.len() - kept.len())));
    }
    read(&joined, &joined[start..]).map_err(|fault| {
        let removed = joints.iter().take_while(|joint| joint.0 <= fault.offset).map(|joint| joint.1).sum();
        Fault { offset: fault.offset.saturating_add(removed), ..fault }
    })
}

/// How to read a problem. By default the format is detected, and the file's own points are read.
#[derive(Clone, Debug, Default)]
#[must_use]
#[non_exhaustive]
pub struct Reader {
    format: Option<Format>,
    variables: Vec<String>,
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
            let words = lexer::lex(&name, &name, Dialect::Unknown);
            words.and_then(|words| names::declared_list(&name, &words)).unwrap_or_else(|_| vec![name.clone()])
        };
        Self { variables: names.into_iter().map(Into::into).flat_map(flat).collect(), ..self }
    }

    /// Reads the system only, and leaves out any points that come with it.
    pub fn without_points(self) -> Self {
        Self { skips_points: true, ..self }
    }

    /// Reads a system, and the points that the same text holds.
    pub fn read(&self, source: &Source) -> Result<Problem, InputError> {
        source.parse(|text| self.read_text(text))
    }

    fn read_text(&self, text: &str) -> Result<Problem, Fault> {
        let (mut notes, given) = (Vec::new(), &self.variables);
        let body = source::after_title(text, &mut notes);
        let dialect = self.format.map_or_else(|| detect::dialect(body), |format| Ok(Dialect::Of(format)))?;
        let reading = match dialect {
            Dialect::Of(Format::Poly) => poly::read(text, body, given),
            Dialect::Of(Format::Bertini) => bertini::read(text, body),
            Dialect::Of(Format::Phcpack) => phcpack::read(text, body, given),
            Dialect::Of(Format::Alphacertified) => solvers::read_alphacertified(text, body, given),
            Dialect::Of(Format::Msolve) => solvers::read_msolve(text, body),
            Dialect::Of(Format::Julia) if solvers::is_printed_system(body) => solvers::read_printed_system(text, body),
            _ => join_lines(text, body, |text, body| pasted::read(text, body, dialect, self)),
        }?;
        let variables = reading.system.variables();
        let is_same = |(a, b): (&String, &String)| a == b || b.strip_suffix('_') == Some(a);
        if !given.is_empty() && (given.len() != variables.len() || !given.iter().zip(variables).all(is_same)) {
            return fault(
                NOWHERE,
                format!("it declares the variables {}, and --variables gives others", listed(variables)),
            );
        }
        let mut problem = Problem::new(reading.system);
        if dialect.is(Format::Poly) {
            problem.search_box = poly::read_box(text, body, problem.system())?;
        }
        notes.extend(reading.notes);
        (problem.notes, problem.is_order_known) = (notes, reading.is_order_known);
        problem.read_points(|points| match dialect {
            _ if self.skips_points => Ok(()),
            Dialect::Of(Format::Poly) => poly::read_points(text, body, points),
            Dialect::Of(Format::Phcpack) => phcpack::read_points(text, points),
            Dialect::Of(Format::Bertini) if bertini::is_main_data(text) => bertini::read_main_data(text, points),
            _ => Ok(()),
        })?;
        Ok(problem)
    }
}

impl Problem {
    /// Reads a problem file in any format.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, InputError> {
        Reader::default().read(&Source::open(path)?)
    }

    /// Adds all the points of a solution list, a table or a pasted list; or, on an error, none.
    pub fn add_points(&mut self, source: &Source) -> Result<(), InputError> {
        source.parse(|text| self.read_points(|points| points::read(text, points)))
    }

    /// Adds one point, read exactly, as on a `point` line: `0.003, 1/3 - 2*I`, or `y = 1, x = 0`.
    pub fn add_exact_point(&mut self, coordinates: &str) -> Result<(), InputError> {
        Source::from(coordinates).parse(|text| self.read_points(|points| lists::read_one(text, text, points)))
    }

    /// Sets the box in which to solve, as on a `box` line: `x in [0, 1], y in [-pi, pi]`. It names every variable once.
    pub fn set_box(&mut self, text: &str) -> Result<(), InputError> {
        let sides = Source::from(text).parse(|text| ranges::read_box(text, &[text], self.system()))?;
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
