//! Which tool wrote a text.

use std::borrow::Cow;

use super::pasted::calls;
use super::points::bertini::is_main_data;
use super::points::coordinate::real_number;
use super::points::phcpack::counts;
use super::poly;
use super::solvers::{bertini, homotopy_continuation, minibex, msolve};
use super::text::dialect::{Dialect, Format};
use super::text::error::{Fault, NOWHERE, fault};
use super::text::lines::{after_keyword, content_lines, names_in};

/// The text without what is a comment in every dialect, and without Mathematica's comments.
fn code(body: &str) -> String {
    let uncommented: String = body
        .split("(*")
        .enumerate()
        .map(|(place, part)| match part.split_once("*)") {
            Some((_, rest)) if place > 0 => rest,
            _ => part,
        })
        .collect();
    content_lines(&uncommented).map(|line| line.split('#').next().unwrap_or(line)).collect::<Vec<_>>().join("\n")
}

/// Whether some line starts like `I[1]=`, as Singular prints an ideal.
fn has_generator_lines(code: &str) -> bool {
    code.lines().any(|line| {
        let label = line.split_once("]=").and_then(|(label, _)| label.split_once('['));
        label.is_some_and(|(name, index)| index == "1" && name.chars().all(|c| c.is_alphanumeric() || c == '_'))
    }) && !code.contains("==")
}

const MATHEMATICA: [&str; 18] = [
    "*^",
    "`",
    "&&",
    "Subscript[",
    "Sqrt[",
    "Exp[",
    "Log[",
    "Sin[",
    "Cos[",
    "Tan[",
    "Sinh[",
    "Cosh[",
    "Tanh[",
    "Solve[",
    "SolveValues[",
    "FindRoot[",
    "Reduce[",
    "Thread[",
];

/// The dialect of which the text has a sure mark.
fn marked(body: &str, code: &str) -> Option<Format> {
    let has = |marks: &[&str]| marks.iter().any(|mark| code.contains(mark));
    let has_name = |names: &[&str]| names_in(code).any(|name| names.contains(&name));
    let starts = |marks: &[&str]| {
        code.split(['\n', ';']).any(|part| marks.iter().any(|mark| part.trim_start().starts_with(mark)))
    };
    // What follows each place at which a mark comes right after a digit.
    let after_number = |mark: &'static str| {
        let places =
            code.match_indices(mark).filter(|(place, _)| code[..*place].ends_with(|c: char| c.is_ascii_digit()));
        places.map(move |(place, _)| code[place + mark.len()..].chars().next().unwrap_or(' '))
    };
    let has_suffix = |mark| after_number(mark).any(|next| !next.is_alphanumeric());
    let has_line_comment = |mark: &str| body.lines().any(|line| line.trim_start().starts_with(mark));
    let declares_ideal = code.split(['\n', ';']).any(|part| {
        let rest = part.trim_start().strip_prefix("ideal ").and_then(|rest| rest.split_once('='));
        rest.is_some_and(|(name, _)| name.trim().chars().all(|c| c.is_alphanumeric() || c == '_'))
    });
    let has_precision = code.split(|c: char| !c.is_ascii_alphanumeric() && c != '.').any(|word| {
        word.starts_with('.')
            && word.split_once('p').is_some_and(|(_, bits)| bits.starts_with(|c: char| c.is_ascii_digit()))
    });
    // A variable cannot have a variable as its exponent.
    let raises_euler = |mark: &str| {
        code.match_indices(mark).any(|(place, _)| {
            let exponent = code[place + mark.len()..].trim_start_matches(['(', '-']);
            !code[..place].ends_with(|c: char| c.is_alphanumeric() || c == '_')
                && exponent.starts_with(char::is_alphabetic)
        })
    };
    let has_lambda =
        code.split("lambda ").skip(1).any(|rest| rest.starts_with(char::is_alphabetic) && rest.contains(':'));
    let is_python = has_lambda || starts(&["def "]) && starts(&["return "]);
    let rules = [
        (Format::Singular, starts(&["ring ", "poly "]) || declares_ideal || has_generator_lines(code)),
        (Format::Sage, has(&["Polynomial Ring", "PolynomialRing", ".<", "var(", ".ideal("])),
        (Format::Sympy, has(&["Eq(", "symbols(", "sympy", "Matrix([", "nsolve(", "scipy", "numpy"]) || is_python),
        (Format::Julia, has(&["@var", "@polyvar", "System("]) || starts(&["using "])),
        (Format::Matlab, has(&["@(", ".^", "vpasolve("]) || starts(&["syms "])),
        (Format::Macaulay2, has_name(&["ideal", "matrix", "toCC", "ii", "QQ", "CC"]) || has_precision),
        (Format::Mathematica, has(&MATHEMATICA) || raises_euler("E^")),
        (Format::Maple, has(&[":=", "Float("]) || has(&["fsolve("]) && has(&["..", "{"]) || code.ends_with(':')),
        (Format::Julia, has_name(&["im"]) || has_suffix("im") || after_number("//").any(|next| next.is_ascii_digit())),
        (
            Format::Matlab,
            code.lines().any(|line| line.ends_with("...")) || has(&["["]) && has(&[";"]) && has_line_comment("%"),
        ),
        (Format::Sympy, has(&["**"]) && (has(&["Rational("]) || has_suffix("j")) || raises_euler("E**")),
        (Format::Matlab, has(&["["]) && !has(&["**", "{"]) && (has_suffix("i") || has_suffix("j"))),
        (Format::Mathematica, has(&["{"]) && has(&["=="]) || body.contains("(*")),
        (Format::Macaulay2, has(&["{"]) && has_line_comment("--")),
    ];
    rules.into_iter().find(|(_, holds)| *holds).map(|(format, _)| format)
}

/// The start and the end of a long text, which is where tools leave their marks.
fn sample(text: &str) -> Cow<'_, str> {
    const BYTES: usize = 100_000;
    let boundary = |start: usize| (start..text.len()).find(|&place| text.is_char_boundary(place)).unwrap_or(text.len());
    match text.len() > 2 * BYTES {
        true => [&text[..boundary(BYTES)], "\n", &text[boundary(text.len() - BYTES)..]].concat().into(),
        false => text.into(),
    }
}

pub fn dialect(whole: &str) -> Result<Dialect, Fault> {
    let body = &*sample(whole);
    let Some(first) = content_lines(body).next() else { return fault(NOWHERE, "there is no equation") };
    if body.lines().filter_map(|line| line.strip_prefix("#field characteristic:")).any(|value| value.trim() != "0") {
        return fault(
            NOWHERE,
            "msolve computed this basis modulo a prime: the coefficients must have characteristic 0",
        );
    }
    if first.starts_with('{') && body.contains("\"fatpoint_certificate\"") {
        return fault(NOWHERE, "this is a certificate, not a problem: 'fatpoint check' reads it");
    }
    let format = if is_main_data(body) {
        Format::Bertini
    } else if minibex::is_input(body) {
        Format::Minibex
    } else if after_keyword(first, "variables").is_some() {
        Format::Poly
    } else if bertini::is_input(body) {
        Format::Bertini
    } else if homotopy_continuation::is_printed_system(body) {
        Format::Julia
    } else if counts(first).is_some()
        && whole.contains(';')
        && body.contains(char::is_alphabetic)
        && !is_point_list(body)
    {
        Format::Phcpack
    } else if is_point_list(body) {
        return fault(NOWHERE, "this is a list of points: give the system as the problem, and this file with --points");
    } else if first.split_whitespace().all(|count| count.parse::<usize>().is_ok()) {
        Format::Alphacertified
    } else if poly::has_keyword(body) {
        Format::Poly
    } else if msolve::is_input(body) {
        Format::Msolve
    } else {
        let code = code(body);
        let is_plain = !code.contains([',', ';', '[', '{', '\\']) && !code.contains("==") && !calls::occurs_in(&code);
        return Ok(marked(body, &code).or(is_plain.then_some(Format::Poly)).map_or(Dialect::Unknown, Dialect::Of));
    };
    Ok(Dialect::Of(format))
}

/// Whether the text is a solver's list of points, without a system.
fn is_point_list(body: &str) -> bool {
    let mut lines = content_lines(body);
    let (first, second) = (lines.next().unwrap_or_default(), lines.next().unwrap_or_default());
    let numbers = || second.trim_end_matches(';').split_whitespace();
    let is_decimal_pair = numbers().count() == 2
        && numbers().all(|number| number.contains(['.', '/', 'e']) && real_number(number).is_ok());
    first.starts_with("THE SOLUTIONS") || counts(first).is_some() && (second.starts_with("====") || is_decimal_pair)
}
