//! Systems pasted from computer algebra systems: a list of equations, perhaps in a short script.

use super::error::{Fault, NOWHERE, fault, listed, quoted};
use super::expression::{Expression, system};
use super::lexer::{Dialect, Kind, Word, bracketed, lex, outermost, split, split_once};
use super::names::{Name, declared_list};
use super::translate::Translator;
use super::{Format, Reader, Reading, declarations};

/// A statement that is no declaration: a value, perhaps with a name.
#[derive(Debug)]
struct Statement<'w> {
    name: Option<String>,
    /// All of it, for when `name = value` turns out to be an equation.
    words: &'w [Word],
    value: &'w [Word],
    /// The entries, if the value is a list.
    entries: Option<Vec<&'w [Word]>>,
    is_surely_assignment: bool,
}

/// Splits at `;`, `:` and line ends. Where commas or terminators separate, a line that starts with a sign goes on.
fn statements(words: &[Word]) -> Vec<&[Word]> {
    let is_punctuated = split_once(words, ",∧;:").is_some();
    let (mut statements, mut start) = (Vec::new(), 0);
    for place in outermost(words).filter(|&place| words[place].is_any(";:\n")) {
        let goes_on = words.get(place + 1).is_some_and(|next| next.is('+') || is_punctuated && next.is('-'));
        if !(words[place].is('\n') && goes_on) {
            statements.push(&words[start..place]);
            start = place + 1;
        }
    }
    statements.push(&words[start..]);
    statements.retain(|statement| !statement.is_empty());
    statements
}

/// The entries of a list in any of the tools' containers, if `words` is one. Lists in lists are flattened.
fn list<'w>(text: &str, words: &'w [Word], dialect: Dialect) -> Result<Option<Vec<&'w [Word]>>, Fault> {
    const CONSTRUCTORS: [&str; 9] =
        ["ideal", "Ideal", "matrix", "Matrix", "System", "Vector", "vector", "And", "polySystem"];
    let is_constructor = |word: &Word| CONSTRUCTORS.contains(&word.text(text));
    let mut rest = words;
    let mut is_list = false;
    loop {
        rest = match rest {
            [at, tail @ ..] if at.is('@') => bracketed(tail).map_or(&[][..], |(_, body)| body),
            [ring, dot, tail @ ..]
                if ring.kind == Kind::Name && dot.is('.') && tail.first().is_some_and(is_constructor) =>
            {
                tail
            }
            [name, tail @ ..] if is_constructor(name) && !tail.is_empty() => tail,
            _ => break,
        };
        is_list = true;
    }
    let inside = bracketed(rest).filter(|(inside, after)| {
        after.is_empty() && (is_list || !rest[0].is('(') || split_once(inside, ",").is_some())
    });
    let (inside, separators) = match inside {
        Some((inside, _)) => (inside, if rest[0].is('[') { ",;∧\n" } else { ",;∧" }),
        None if is_list || split_once(rest, ",∧").is_some() => (rest, ",∧"),
        None => return Ok(None),
    };
    if inside.is_empty() {
        return fault(words[0].offset(), "this list is empty");
    }
    if rest[0].is('[') && (dialect.is(Format::Matlab) || dialect.is(Format::Julia) || dialect == Dialect::Unknown) {
        require_no_blank_separator(inside, dialect)?;
    }
    let mut entries = Vec::new();
    for entry in split(inside, separators) {
        if entry.is_empty() {
            return fault(words[0].offset(), "an entry of this list is empty");
        }
        // Julia's `System([...]; variables = [x, y])`.
        if !entry[0].text(text).starts_with("variables") || !entry.get(1).is_some_and(|equals| equals.is('=')) {
            entries.extend(list(text, entry, dialect)?.unwrap_or_else(|| vec![entry]));
        }
    }
    Ok(Some(entries))
}

/// Refuses `[x -y]` and `[x y]`, which are two entries in MATLAB and one elsewhere.
fn require_no_blank_separator(inside: &[Word], dialect: Dialect) -> Result<(), Fault> {
    let has_commas = split_once(inside, ",").is_some();
    for place in outermost(inside).skip(1) {
        let (last, word) = (&inside[place - 1], &inside[place]);
        let is_signed = word.is_any("+-") && inside.get(place + 1).is_some_and(|next| word.touches(next));
        let is_operand = matches!(word.kind, Kind::Name | Kind::Number) || word.is('(');
        let may_separate = is_operand || is_signed && (dialect.is(Format::Matlab) || !has_commas);
        if last.ends_operand() && !last.touches(word) && may_separate {
            let cure = "write ',' between entries, '*' in products, and blanks on both sides of a sign";
            return fault(word.offset(), format!("in square brackets a blank may separate entries: {cure}"));
        }
    }
    Ok(())
}

fn statement<'w>(text: &str, words: &'w [Word], dialect: Dialect) -> Result<Statement<'w>, Fault> {
    let is_typed = dialect.is(Format::Singular) && words.get(1).is_some_and(|name| name.kind == Kind::Name);
    let type_name = if is_typed { words[0].text(text) } else { "" };
    let words = &words[usize::from(["ideal", "poly", "number", "def", "int"].contains(&type_name))..];
    let assignment = split_once(words, "=≔").and_then(|(left, value)| match left {
        [name, ..] if name.text(text) == "Out" => Some((String::new(), value, true)),
        _ => Some((Name::whole(text, left)?.flat(), value, !words[left.len()].is('='))),
    });
    let assigns = !matches!(dialect, Dialect::Unknown | Dialect::Of(Format::Maple));
    // In `x = 1, y = x^2` the first sign belongs to an equation.
    let may_assign =
        |value| dialect.is(Format::Singular) || !dialect.is(Format::Maple) && split_once(value, ",∧").is_none();
    let assignment = assignment.filter(|(_, value, is_sure)| *is_sure || may_assign(value));
    let (name, value, is_sure) =
        assignment.map_or((None, words, false), |(name, value, is_sure)| (Some(name), value, is_sure));
    if value.is_empty() {
        return fault(words[words.len() - 1].end(), "an expression is missing here");
    }
    let entries = list(text, value, dialect)?.or_else(|| (type_name == "ideal").then(|| vec![value]));
    Ok(Statement { name, words, value, entries, is_surely_assignment: is_sure || assigns })
}

/// Whether an undeclared Singular text is in short notation, where `x3` is a cube.
fn is_short(text: &str, statements: &[Statement]) -> Result<bool, Fault> {
    let words = || {
        statements
            .iter()
            .flat_map(|statement| statement.entries.clone().unwrap_or_else(|| vec![statement.value]))
            .flatten()
    };
    let has_coefficient = statements
        .iter()
        .flat_map(|statement| statement.value.windows(2))
        .any(|pair| pair[0].kind == Kind::Number && pair[1].kind == Kind::Name && pair[0].touches(&pair[1]));
    let mut names: Vec<&Word> = words().filter(|word| word.kind == Kind::Name).collect();
    let Some(long) = names.iter().find(|name| name.text(text).len() > 1).copied() else { return Ok(true) };
    if has_coefficient || words().any(|word| word.is_any("*^")) {
        return Ok(has_coefficient);
    }
    // Read as names, these would form a linear system with fewer equations than variables.
    names.sort_by_key(|name| name.text(text));
    names.dedup_by_key(|name| name.text(text));
    if names.len() > statements.iter().map(|statement| statement.entries.as_ref().map_or(1, Vec::len)).sum::<usize>() {
        return Ok(true);
    }
    let cause = "may be one variable or, in short notation, a monomial: add the ring, or give --variables";
    fault(long.offset(), format!("{} {cause}", quoted(long.text(text))))
}

/// The equations: the one list; or else the bare expressions; or else the definitions that nothing uses.
fn equations(
    translator: &mut Translator,
    statements: &[Statement],
    notes: &mut Vec<String>,
) -> Result<Vec<Expression>, Fault> {
    let has_list = statements.iter().any(|statement| statement.entries.is_some());
    let (mut lists, mut bare, mut defined): (Vec<(Option<&str>, _)>, Vec<_>, Vec<_>) = Default::default();
    for Statement { name, words, value, entries, is_surely_assignment } in statements {
        let offset = words[0].offset();
        match (name, entries) {
            (_, Some(entries)) => {
                let alias = if let [[word]] = entries[..] { Some(word.text(translator.text)) } else { None };
                if alias.is_some() && lists.iter().any(|(name, _)| *name == alias) {
                    continue;
                }
                if !lists.is_empty() {
                    return fault(offset, "this is a second list: keep only the one that is the system");
                }
                let entries = entries.iter().map(|entry| translator.expression(entry, offset));
                lists.push((name.as_deref(), entries.collect::<Result<Vec<_>, _>>()?));
                if let Some(name) = name
                    .as_ref()
                    .filter(|name| translator.variables.get(name).is_some() && !translator.variables.are_declared)
                {
                    return fault(
                        offset,
                        format!("{} names both the list and a variable: is this an equation?", quoted(name)),
                    );
                }
            }
            (Some(name), None) if *is_surely_assignment || has_list => {
                let value = translator.expression(value, offset)?;
                translator.define(name.clone(), &value.text, offset)?;
                defined.push((name, value, offset));
            }
            (None, None) if has_list => {
                if !matches!(words, [word] if lists.iter().any(|(name, _)| *name == Some(word.text(translator.text)))) {
                    return fault(offset, "this stands outside the list of equations: remove it, or make it a comment");
                }
            }
            _ => bare.push(translator.expression(words, offset)?),
        }
    }
    let used: Vec<_> = defined
        .iter()
        .map(|(name, _, _)| (*name).clone())
        .filter(|name| translator.is_used(name) == Some(true))
        .collect();
    notes.extend(
        (!used.is_empty()).then(|| format!("these names are replaced by their definitions: {}", listed(&used))),
    );
    match (lists.pop(), defined.first()) {
        (Some((_, equations)), _) => Ok(equations),
        (None, Some((name, _, offset))) if !bare.is_empty() => {
            fault(*offset, format!("this may define {} or be an equation: put the equations in a list", quoted(name)))
        }
        (None, Some(_)) => {
            let unused = defined.into_iter().filter(|(name, _, _)| translator.is_used(name) == Some(false));
            Ok(unused.map(|(_, value, _)| value).collect())
        }
        (None, None) => Ok(bare),
    }
}

/// The variables that a list named `vars`, Julia's `variables = [x, y]` or MATLAB's `@(x, y)` puts in order.
fn stated_order(text: &str, words: &[Word], statements: &mut Vec<Statement>) -> Result<Option<Vec<String>>, Fault> {
    let names_variables = |statement: &mut Statement| {
        let name = statement.name.as_deref().unwrap_or_default().to_lowercase();
        statement.entries.is_some() && ["vars", "variables", "unknowns"].contains(&name.as_str())
    };
    let in_brackets = |place: usize| match &words[place..] {
        [name, equals, rest @ ..] if name.text(text) == "variables" && equals.is('=') => {
            Some(split(bracketed(rest)?.0, ","))
        }
        [at, rest @ ..] if at.is('@') => Some(split(bracketed(rest)?.0, ",")).filter(|arguments| arguments.len() > 1),
        _ => None,
    };
    let listed = statements.extract_if(.., names_variables).last().and_then(|statement| statement.entries);
    let names =
        |entries: Vec<&[Word]>| entries.iter().map(|entry| declared_list(text, entry)).collect::<Result<Vec<_>, _>>();
    listed.or_else(|| (0..words.len()).find_map(in_brackets)).map(|entries| Ok(names(entries)?.concat())).transpose()
}

/// Refuses two entries that only a comma between digits separates, as in `x - 0,5*y`.
fn require_no_decimal_comma(text: &str, statements: &[Statement]) -> Result<(), Fault> {
    for pair in
        statements.iter().filter_map(|statement| statement.entries.as_ref()).flat_map(|entries| entries.windows(2))
    {
        if let ([.., a], [b, ..]) = (pair[0], pair[1])
            && a.kind == Kind::Number
            && b.kind == Kind::Number
            && a.end() + 1 == b.offset()
            && text[a.end()..].starts_with(',')
        {
            let cure = "write decimals with a point, and a blank after a comma that separates";
            return fault(a.end(), format!("this may be a decimal comma: {cure}"));
        }
    }
    Ok(())
}

pub fn read(text: &str, body: &str, dialect: Dialect, reader: &Reader) -> Result<Reading, Fault> {
    let mut translator = Translator::new(text, dialect);
    let body = declarations::sage_ideal(&mut translator, body)?;
    let words = lex(text, body, dialect)?;
    let mut found = Vec::new();
    for words in statements(&words) {
        if !declarations::read(&mut translator, words)? {
            found.push(statement(text, words, dialect)?);
        }
    }
    translator.has_lists = found.iter().any(|statement| statement.entries.is_some() && statement.value[0].is_any("[{"));
    let order = stated_order(text, &words, &mut found)?.unwrap_or_else(|| reader.variables.clone());
    if !order.is_empty() && (order != reader.variables || !translator.variables.are_declared) {
        translator.variables = Default::default();
        translator.declare(&order, NOWHERE)?;
    }
    let (is_declared, mut notes) = (translator.variables.are_declared, Vec::new());
    if dialect.is(Format::Singular) {
        let are_letters = translator.variables.names().iter().all(|name| name.trim_end_matches('_').len() == 1);
        translator.is_short = if is_declared { are_letters } else { is_short(text, &found)? };
    }
    let equations = equations(&mut translator, &found, &mut notes)?;
    translator.variables.require_unambiguous()?;
    let (variables, is_order_known) =
        if is_declared { (translator.variables.names().to_vec(), true) } else { translator.variables.sorted() };
    if !is_declared && variables.len() > equations.len() {
        let counts = format!("there are more names ({}) than equations ({})", listed(&variables), equations.len());
        let cure = "give parameters their values, write products with '*' (or use --from singular), or confirm the names with --variables";
        return fault(NOWHERE, format!("{counts}: {cure}"));
    }
    let packs_commas = reader.format.is_some() || dialect.is(Format::Singular) || dialect.is(Format::Macaulay2);
    if equations.len() > variables.len() && !packs_commas {
        require_no_decimal_comma(text, &found)?;
    }
    if !is_declared && variables.len() > 1 {
        notes.push(format!("the variables are not declared, and are taken in the order {}", listed(&variables)));
    }
    Ok(Reading { system: system(variables, &equations)?, notes, is_order_known })
}
