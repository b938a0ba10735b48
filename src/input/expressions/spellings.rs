//! What each tool calls its functions and constants.

use crate::input::text::dialect::Format::*;
use crate::input::text::dialect::{Dialect, Format};

pub const EULER: &str = "exp(1)";

/// Each function of `.poly` files, and its other names. No tool gives one of them another meaning.
const FUNCTIONS: [&[&str]; 12] = [
    &["sqrt", "Sqrt"],
    &["exp", "Exp"],
    &["sin", "Sin"],
    &["cos", "Cos"],
    &["log", "Log", "ln"],
    &["tan", "Tan"],
    &["asin", "ArcSin", "arcsin"],
    &["acos", "ArcCos", "arccos"],
    &["atan", "ArcTan", "arctan"],
    &["sinh", "Sinh"],
    &["cosh", "Cosh"],
    &["tanh", "Tanh"],
];

/// Calls that give a number another type, or make one of two parts.
const NUMBERS: [&str; 9] = ["Rational", "Float", "toCC", "Complex", "complex", "Integer", "sym", "number", "big"];

/// Functions that are not supported. With a whole number as the argument they would look like a name with an index.
const UNSUPPORTED: [&str; 32] = [
    "abs",
    "acosh",
    "arccosh",
    "arcsinh",
    "arctanh",
    "asinh",
    "atan2",
    "atanh",
    "binomial",
    "cbrt",
    "ceil",
    "conj",
    "cosd",
    "cot",
    "csc",
    "erf",
    "evalf",
    "factorial",
    "floor",
    "max",
    "min",
    "mod",
    "nthroot",
    "rand",
    "root",
    "round",
    "sec",
    "sign",
    "sind",
    "surd",
    "tand",
    "vpa",
];

/// The names under which Python's libraries are imported.
pub const MODULES: [&str; 9] = ["sympy", "sp", "sym", "smp", "numpy", "np", "math", "cmath", "mpmath"];

pub const SUPPORTED: &str = "sqrt, exp, log, sin, cos, tan, asin, acos, atan, sinh, cosh and tanh";

/// The `.poly` name of a function of one argument.
pub fn function(name: &str) -> Option<&'static str> {
    FUNCTIONS.iter().find(|names| names.contains(&name)).map(|names| names[0])
}

/// Whether a bracket after this name holds arguments, and neither indices nor the entries of a list.
pub fn takes_arguments(name: &str) -> bool {
    function(name).is_some()
        || NUMBERS.contains(&name)
        || UNSUPPORTED.contains(&name)
        || ["log2", "log10"].contains(&name)
}

/// How to write a call in `.poly` syntax.
#[derive(Debug)]
pub struct Pattern {
    /// An atom, with a `#` for each argument that is used.
    pub text: String,
    /// The place in the call of the argument for each `#`.
    pub arguments: &'static [usize],
    /// The function that it needs, which a variable of that name would hide.
    pub function: Option<&'static str>,
}

/// The meaning of a call with this many arguments.
pub fn pattern(name: &str, count: usize, dialect: Dialect) -> Option<Pattern> {
    const LOGARITHM: &str = "(log(#)/log(#))";
    let named = function(name);
    if let Some(function) = named.filter(|_| count == 1) {
        return Some(Pattern { text: format!("{function}(#)"), arguments: &[0], function: named });
    }
    let (text, arguments): (_, &[usize]) = match (named.unwrap_or(name), count) {
        ("log2", 1) => ("(log(#)/log(2))", &[0]),
        ("log10", 1) => ("(log(#)/log(10))", &[0]),
        _ if dialect.is(Poly) => return None,
        ("log", 2) if dialect.is_any(&[Sympy, Sage]) => (LOGARITHM, &[0, 1]),
        ("log", 2) if dialect.is_any(&[Mathematica, Julia, Macaulay2]) => (LOGARITHM, &[1, 0]),
        ("pow", 2) => ("((#)^(#))", &[0, 1]),
        ("sqr", 1) if dialect.is(Minibex) => ("((#)^2)", &[0]),
        ("Rational", 2) => ("((#)/(#))", &[0, 1]),
        // Elsewhere the second argument is a precision.
        ("Float", 2) if !dialect.is_any(&[Sympy, Sage]) => ("((#)*10^(#))", &[0, 1]),
        ("toCC" | "Complex" | "complex", 2) => ("(# + (#)*I)", &[0, 1]),
        ("toCC", 3) => ("(# + (#)*I)", &[1, 2]),
        ("Integer" | "sym" | "number" | "big", 1) => ("(#)", &[0]),
        ("S", 1) if dialect.is(Sympy) => ("(#)", &[0]),
        _ => return None,
    };
    Some(Pattern { text: text.to_owned(), arguments, function: text.contains("log").then_some("log") })
}

/// The `.poly` text of a constant, other than the imaginary unit, that the tool knows by this name.
pub fn constant(name: &str, dialect: Dialect) -> Option<&'static str> {
    const WITHOUT_CONSTANTS: [Format; 4] = [Phcpack, Msolve, Alphacertified, Singular];
    const CAPITALS: [Format; 3] = [Maple, Mathematica, Bertini];
    let is_any_tool = matches!(dialect, Dialect::Unknown | Dialect::Coordinates | Dialect::Of(Poly));
    match name {
        _ if dialect.is_any(&WITHOUT_CONSTANTS) => None,
        "π" => Some("pi"),
        "pi" if !dialect.is_any(&CAPITALS) => Some("pi"),
        "Pi" if is_any_tool || dialect.is_any(&CAPITALS) => Some("pi"),
        "Degree" if dialect.is(Mathematica) => Some("(pi/180)"),
        "E" if dialect.is_any(&[Mathematica, Sympy]) || dialect == Dialect::Coordinates => Some(EULER),
        "e" if dialect.is(Sage) => Some(EULER),
        "ℯ" | "ⅇ" => Some(EULER),
        _ => None,
    }
}

/// The names of the imaginary unit. Where the tool is not known, `i` is one only if it is declared to be no variable.
pub fn units(dialect: Dialect, is_i_free: bool) -> &'static [&'static str] {
    match dialect {
        Dialect::Coordinates => &["I", "i", "j", "ii", "im"],
        Dialect::Unknown | Dialect::Of(Singular) if is_i_free => &["I", "i"],
        Dialect::Unknown | Dialect::Of(Poly | Bertini | Maple | Mathematica | Sympy) => &["I"],
        Dialect::Of(Phcpack | Sage) => &["I", "i"],
        Dialect::Of(Matlab) => &["i", "j"],
        Dialect::Of(Macaulay2) => &["ii"],
        Dialect::Of(Julia) => &["im"],
        Dialect::Of(Singular | Msolve | Alphacertified | Minibex) => &[],
    }
}

/// A number without marks of precision, and with digits on both sides of its point.
pub fn plain_number(written: &str) -> String {
    let (mantissa, exponent) = written.split_once(['e', 'E', '*']).unwrap_or((written, ""));
    let mantissa = mantissa.split(['`', 'p']).next().unwrap_or(mantissa).trim_end_matches('.');
    let zero = if mantissa.starts_with('.') { "0" } else { "" };
    [zero, mantissa, if exponent.is_empty() { "" } else { "e" }, exponent.trim_start_matches('^')].concat()
}
