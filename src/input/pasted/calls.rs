//! A solver's call, argument by argument. An argument whose meaning is not known is refused.

use super::containers::{List, Lists, unqualified};
use crate::input::expressions::names::Name;
use crate::input::text::dialect::Format;
use crate::input::text::error::{Fault, fault, quoted};
use crate::input::text::lexer::{Kind, Word, enclosed, lone_name, outermost, spanned, split, split_once};

/// What the arguments after the equations are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Signature {
    /// The variables, in a list or one by one.
    Variables,
    /// The variables, and then the parameters.
    System,
    /// The variables, and then a start.
    VariablesAndStart,
    /// Pairs `{x, 1}` of a variable and its start.
    Pairs,
    /// After a function a start, as in MATLAB and SciPy. In Maple `x`, `x = 1` or `x = 0..1`.
    Fsolve,
}

const CALLS: [(&str, Signature); 17] = [
    ("solve", Signature::Variables),
    ("solveset", Signature::Variables),
    ("nonlinsolve", Signature::Variables),
    ("solve_poly_system", Signature::Variables),
    ("solveSystem", Signature::Variables),
    ("Solve", Signature::Variables),
    ("NSolve", Signature::Variables),
    ("SolveValues", Signature::Variables),
    ("NSolveValues", Signature::Variables),
    ("Reduce", Signature::Variables),
    ("System", Signature::System),
    ("nsolve", Signature::VariablesAndStart),
    ("vpasolve", Signature::VariablesAndStart),
    ("FindRoot", Signature::Pairs),
    ("fsolve", Signature::Fsolve),
    ("fzero", Signature::Fsolve),
    ("findroot", Signature::Fsolve),
];

/// Options that say how to solve or to print, and leave the equations as they are.
const IDLE_OPTIONS: [&str; 26] = [
    "AccuracyGoal",
    "MaxIterations",
    "Method",
    "PrecisionGoal",
    "VerifySolutions",
    "WorkingPrecision",
    "check",
    "compile",
    "dict",
    "explicit",
    "full_output",
    "manual",
    "maxfev",
    "maxsols",
    "maxsteps",
    "multiplicities",
    "prec",
    "seed",
    "set",
    "show_progress",
    "simplify",
    "solution_dict",
    "start_system",
    "threading",
    "tol",
    "xtol",
];

/// Where the tool is to look for the zeros.
const DOMAINS: [&str; 4] = ["Reals", "Complexes", "real", "complex"];

/// Whether the text has the name of a call before a bracket.
pub fn occurs_in(code: &str) -> bool {
    CALLS
        .iter()
        .any(|(name, _)| code.match_indices(name).any(|(place, _)| code[place + name.len()..].starts_with(['(', '['])))
}

/// What the calls of a script say.
#[derive(Debug)]
pub struct Call<'w> {
    pub system: List<'w>,
    /// Whether it is one of HomotopyContinuation.jl, which sorts the variables that it is not given.
    pub is_julia: bool,
    /// Each is the name of a variable, or of an array of them.
    pub variables: Vec<&'w [Word]>,
    pub parameters: Vec<&'w [Word]>,
    pub parameter_values: Option<List<'w>>,
    pub start: Option<List<'w>>,
    /// Variables with their starts, and with the ends of their ranges.
    pub starts: Vec<(&'w [Word], &'w [Word])>,
    pub ranges: Vec<(&'w [Word], [&'w [Word]; 2])>,
}

/// The name and the arguments of a call.
#[derive(Debug)]
pub struct Head<'w> {
    name: &'w Word,
    signature: Signature,
    arguments: Vec<&'w [Word]>,
}

/// The call that `words` is, or whose results it assigns, as in `[a, b] = solve(...)`.
pub fn head<'w>(text: &str, words: &'w [Word]) -> Option<Head<'w>> {
    let results = split_once(words, "=").filter(|(left, _)| enclosed(left, "[").is_some());
    let [name, rest @ ..] = unqualified(results.map_or(words, |(_, value)| value)) else { return None };
    let &(_, signature) = CALLS.iter().find(|call| call.0 == name.text(text))?;
    let arguments =
        enclosed(rest, "([").map(|inside| split(inside, ",;")).or_else(|| enclosed(rest, "{").map(|_| vec![rest]))?;
    Some(Head { name, signature, arguments })
}

/// The entries of nested lists, of a named list, or of Julia's `vec(x)`.
fn leaves<'w>(lists: &mut Lists<'_, 'w>, words: &'w [Word]) -> Vec<&'w [Word]> {
    let flattens = words.first().is_some_and(|first| first.text(lists.text) == "vec");
    match (enclosed(&words[usize::from(flattens)..], "([{"), lone_name(lists.text, words)) {
        (Some(inside), _) => split(inside, ",;\n").into_iter().flat_map(|part| leaves(lists, part)).collect(),
        (_, name) => name.and_then(|name| lists.take_named(name)).map_or_else(|| vec![words], |list| list.entries),
    }
}

impl<'w> Call<'w> {
    /// Reads a call. If its first argument is the result of `earlier`, it adds to that.
    pub fn read(
        lists: &mut Lists<'_, 'w>,
        head: &Head<'w>,
        earlier: Option<(Self, Option<String>)>,
    ) -> Result<Self, Fault> {
        let (text, offset) = (lists.text, head.name.offset());
        let Some((&first, rest)) = head.arguments.split_first() else {
            return fault(offset, "this call has no equations");
        };
        let mut call = match (earlier, self::head(text, first)) {
            (Some((call, Some(name))), _) if call.is_julia && lone_name(text, first) == Some(&name) => call,
            (Some(_), _) => return fault(offset, "this is a second call: keep only the one with the system"),
            (None, Some(inner)) if inner.signature == Signature::System => Self::read(lists, &inner, None)?,
            (None, _) => Self {
                system: lists.take(first, offset)?,
                is_julia: head.signature == Signature::System || lists.dialect.is(Format::Julia),
                variables: Vec::new(),
                parameters: Vec::new(),
                parameter_values: None,
                start: None,
                starts: Vec::new(),
                ranges: Vec::new(),
            },
        };
        let mut place = 0;
        for argument in rest {
            if !call.read_option(lists, argument, offset)? {
                if !call.read_argument(lists, head, place, argument)? {
                    let (written, name) = (quoted(spanned(text, argument).unwrap_or_default()), head.name.text(text));
                    let offset = argument.first().map_or(offset, Word::offset);
                    return fault(offset, format!("the argument {written} of {name} is not supported"));
                }
                place += 1;
            }
        }
        Ok(call)
    }

    /// Reads `name = value` or `name -> value`, if it is an option that is known.
    fn read_option(&mut self, lists: &mut Lists<'_, 'w>, words: &'w [Word], offset: usize) -> Result<bool, Fault> {
        let text = lists.text;
        let Some((name, value)) = split_once(words, "=→") else {
            let is_precision =
                lists.dialect.is(Format::Mathematica) && matches!(words, [word] if word.kind == Kind::Number);
            return Ok(is_precision || lone_name(text, words).is_some_and(|name| DOMAINS.contains(&name)));
        };
        match lone_name(text, name).unwrap_or_default() {
            "variables" | "variable_groups" if self.is_julia => {
                let variables = leaves(lists, value);
                if !self.variables.is_empty()
                    && self.variables.iter().map(|a| spanned(text, a)).ne(variables.iter().map(|a| spanned(text, a)))
                {
                    return fault(words[0].offset(), "the variables are given twice, in different ways");
                }
                self.variables = variables;
            }
            "parameters" if self.is_julia => self.parameters = leaves(lists, value),
            "target_parameters" if self.is_julia => self.parameter_values = Some(lists.take(value, offset)?),
            name => return Ok(IDLE_OPTIONS.contains(&name)),
        }
        Ok(true)
    }

    /// Reads an argument by its place after the equations, if its meaning is known.
    fn read_argument(
        &mut self,
        lists: &mut Lists<'_, 'w>,
        head: &Head,
        place: usize,
        words: &'w [Word],
    ) -> Result<bool, Fault> {
        let (text, offset) = (lists.text, head.name.offset());
        let is_name = |words: &&[Word]| {
            Name::read(text, words, true).is_some()
                && outermost(words).skip(1).all(|place| words[place].is_any("([") || words[place].kind == Kind::Name)
        };
        let is_function = self.system.arguments.is_some();
        match (head.signature, place) {
            (Signature::Fsolve, 0) if is_function => self.start = Some(lists.take(words, offset)?),
            (Signature::Fsolve, _) if is_function => {
                return Ok(place == 1 && lone_name(text, words).is_some_and(|name| name.starts_with("opt")));
            }
            (Signature::Fsolve, _) => {
                return Ok(leaves(lists, words).into_iter().all(|leaf| self.read_maple_variable(text, leaf)));
            }
            (Signature::Pairs, _) => {
                let inside = enclosed(words, "{").map(|inside| split(inside, ",")).unwrap_or_default();
                let is_nested = inside.first().is_some_and(|first| enclosed(first, "{").is_some());
                for pair in if is_nested { inside } else { vec![words] } {
                    let [name, start] = enclosed(pair, "{").map(|pair| split(pair, ",")).unwrap_or_default()[..] else {
                        return Ok(false);
                    };
                    self.variables.push(name);
                    self.starts.push((name, start));
                }
            }
            (Signature::Variables, _) if self.is_julia => return Ok(false),
            (Signature::System, 1) => self.parameters = leaves(lists, words),
            (Signature::VariablesAndStart, 1) if self.start.is_none() => self.start = Some(lists.take(words, offset)?),
            (Signature::Variables, _) | (_, 0) => match leaves(lists, words) {
                names if !names.is_empty() && names.iter().all(is_name) => self.variables.extend(names),
                _ if head.signature == Signature::VariablesAndStart => self.start = Some(lists.take(words, offset)?),
                _ => return Ok(false),
            },
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Reads `x`, `x = 1` or `x = 0..1`. A variable may be named in more than one of them.
    fn read_maple_variable(&mut self, text: &str, words: &'w [Word]) -> bool {
        let (name, value) = split_once(words, "=").map_or((words, None), |(name, value)| (name, Some(value)));
        let flat = |words| Name::whole(text, words).map(|name| name.flat());
        if flat(name).is_none() {
            return false;
        }
        if self.variables.iter().all(|other| flat(other) != flat(name)) {
            self.variables.push(name);
        }
        match value.map(|value| (value, split_once(value, "‥"))) {
            Some((_, Some((low, high)))) => self.ranges.push((name, [low, high])),
            Some((start, None)) => self.starts.push((name, start)),
            None => {}
        }
        true
    }
}
