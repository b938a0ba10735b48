//! A script as a row of statements, each a value that may be given a name.

use crate::input::expressions::names::Name;
use crate::input::text::dialect::{Dialect, Format::*};
use crate::input::text::error::{Fault, fault};
use crate::input::text::lexer::{Kind, Word, bracketed, lone_name, outermost, split_once};

#[derive(Debug)]
pub struct Statement<'w> {
    pub name: Option<String>,
    /// All of it, for when `name = value` turns out to be an equation.
    pub words: &'w [Word],
    pub value: &'w [Word],
    pub is_surely_assignment: bool,
    /// Singular's `ideal`, `poly` or the like before the name.
    pub type_name: &'static str,
    /// The arguments of the Python function that returns the value.
    pub arguments: Option<&'w [Word]>,
}

impl Statement<'_> {
    pub fn offset(&self) -> usize {
        self.words[0].offset()
    }
}

/// Splits at `;`, at Maple's `:` and at line ends. Where commas or terminators separate, a line with a sign goes on.
pub fn split_script(words: &[Word], dialect: Dialect) -> Result<Vec<&[Word]>, Fault> {
    let ends_at_line_ends = dialect.is_any(&[Julia, Sympy, Sage, Matlab, Mathematica, Macaulay2]);
    let ends = if dialect == Dialect::Unknown || dialect.is(Maple) { ";:\n" } else { ";\n" };
    let is_punctuated = split_once(words, ",∧;:").is_some();
    let (mut statements, mut start) = (Vec::new(), 0);
    for place in outermost(words).filter(|&place| words[place].is_any(ends)) {
        let sign = words.get(place + 1).filter(|next| words[place].is('\n') && next.is_any("+-"));
        let goes_on = sign.is_some_and(|sign| sign.is('+') || is_punctuated);
        if let Some(sign) =
            sign.filter(|_| ends_at_line_ends && (goes_on || split_once(&words[start..place], "=≔").is_some()))
        {
            let cure = "move the sign to the end of that line, or put the equations in a list";
            return fault(sign.offset(), format!("its tool does not join this line to the one above it: {cure}"));
        }
        if !goes_on {
            statements.push(&words[start..place]);
            start = place + 1;
        }
    }
    statements.push(&words[start..]);
    statements.retain(|statement| !statement.is_empty());
    Ok(statements)
}

pub fn statement<'w>(text: &str, words: &'w [Word], dialect: Dialect) -> Result<Statement<'w>, Fault> {
    const TYPES: [&str; 7] = ["ideal", "poly", "number", "def", "int", "bigint", "list"];
    let is_typed = dialect.is(Singular) && words.get(1).is_some_and(|name| name.kind == Kind::Name);
    let type_name = TYPES.into_iter().find(|name| is_typed && *name == words[0].text(text)).unwrap_or_default();
    let words = &words[usize::from(!type_name.is_empty())..];
    let assignment = split_once(words, "=≔").and_then(|(left, value)| match left {
        [name, ..] if name.text(text) == "Out" => Some((String::new(), value, true)),
        _ => Some((Name::whole(text, left)?.flat(), value, !words[left.len()].is('='))),
    });
    let assigns = !matches!(dialect, Dialect::Unknown | Dialect::Of(Maple));
    // In `x = 1, y = x^2` the first sign belongs to an equation.
    let may_assign = |value: &[Word]| {
        let is_function = value.first().is_some_and(|first| first.text(text) == "lambda");
        dialect.is(Singular) || is_function || !dialect.is(Maple) && split_once(value, ",∧").is_none()
    };
    let assignment = assignment.filter(|(_, value, is_sure)| *is_sure || may_assign(value));
    let (name, value, is_sure) =
        assignment.map_or((None, words, false), |(name, value, is_sure)| (Some(name), value, is_sure));
    if value.is_empty() {
        return fault(words[words.len() - 1].end(), "an expression is missing here");
    }
    Ok(Statement { name, words, value, is_surely_assignment: is_sure || assigns, type_name, arguments: None })
}

/// The Python function whose body is being read: its name and its arguments.
#[derive(Debug, Default)]
pub struct PythonFunction<'w>(Option<(String, &'w [Word])>);

impl<'w> PythonFunction<'w> {
    /// What is left of a statement without `def f(v):` and `x, y = v`.
    pub fn after_head(&mut self, text: &str, mut words: &'w [Word]) -> &'w [Word] {
        if let [keyword, name, rest @ ..] = words
            && keyword.text(text) == "def"
            && let Some((arguments, [colon, body @ ..])) = bracketed(rest)
            && colon.is(':')
        {
            (self.0, words) = (Some((name.text(text).to_owned(), arguments)), body);
        }
        match (&mut self.0, split_once(words, "=")) {
            (Some((_, arguments)), Some((names, tuple)))
                if split_once(names, ",").is_some()
                    && lone_name(text, tuple).is_some_and(|name| lone_name(text, arguments) == Some(name)) =>
            {
                *arguments = names;
                &[]
            }
            _ => words,
        }
    }

    /// The statement `return value`, as the function's definition.
    pub fn returned(&mut self, text: &str, words: &'w [Word]) -> Option<Statement<'w>> {
        let (name, arguments) = self.0.take_if(|_| words.len() > 1 && words[0].text(text) == "return")?;
        let (name, value, arguments) = (Some(name), &words[1..], Some(arguments));
        Some(Statement { name, words, value, is_surely_assignment: true, type_name: "", arguments })
    }
}
