//! Lists of equations in each tool's containers, and the names that a script gives them.

use std::collections::HashMap;

use crate::input::expressions::names::Name;
use crate::input::text::dialect::{Dialect, Format};
use crate::input::text::error::{Fault, fault, quoted};
use crate::input::text::lexer::{Kind, Word, bracketed, enclosed, lone_name, outermost, split, split_once};

/// Constructors whose arguments are the entries, or one list of them.
const OF_ENTRIES: [&str; 3] = ["ideal", "Ideal", "And"];
/// Constructors of one list. Further arguments would be sizes, rings or options.
const OF_A_LIST: [&str; 7] = ["matrix", "Matrix", "Vector", "vector", "array", "polySystem", "Thread"];

type Entries<'w> = Vec<&'w [Word]>;

#[derive(Clone, Debug)]
pub struct List<'w> {
    pub entries: Entries<'w>,
    /// The arguments, if the list is the value of a function.
    pub arguments: Option<&'w [Word]>,
    pub offset: usize,
}

/// `words` without the `R.` or `scipy.optimize.` before a name.
pub fn unqualified(mut words: &[Word]) -> &[Word] {
    while let [module, dot, name, ..] = words
        && module.kind == Kind::Name
        && dot.is('.')
        && name.kind == Kind::Name
    {
        words = &words[2..];
    }
    words
}

/// The arguments and the value of `@(x, y) value` or `lambda x, y: value`.
fn anonymous_function<'w>(text: &str, words: &'w [Word]) -> Option<(&'w [Word], &'w [Word])> {
    match words {
        [at, rest @ ..] if at.is('@') => bracketed(rest),
        [keyword, rest @ ..] if keyword.text(text) == "lambda" => split_once(rest, ":"),
        _ => None,
    }
}

/// The entries of a constructor's call, if `words` starts with one.
fn constructed<'w>(text: &str, words: &'w [Word], dialect: Dialect) -> Result<Option<Entries<'w>>, Fault> {
    let [name, tail @ ..] = unqualified(words) else { return Ok(None) };
    let (takes_entries, offset) = (OF_ENTRIES.contains(&name.text(text)), name.offset());
    let has_argument = tail.first().is_some_and(|next| next.kind == Kind::Name || next.is_any("([{"));
    if !has_argument || !takes_entries && !OF_A_LIST.contains(&name.text(text)) {
        return Ok(None);
    }
    let refusal = || {
        let known = if takes_entries { "one list, or its entries," } else { "one list" };
        fault(offset, format!("{} is read with {known} and nothing after it", quoted(name.text(text))))
    };
    let arguments = match enclosed(tail, "([") {
        Some([]) => return fault(offset, "this list is empty"),
        Some(inside) => split(inside, ","),
        // Macaulay2 needs no round brackets, as in `ideal matrix {{f, g}}`.
        None if outermost(tail).count() <= 3 && outermost(tail).all(|place| !tail[place].is_any("+-*/^")) => vec![tail],
        None => return refusal(),
    };
    let lists = arguments.iter().map(|argument| entries(text, argument, dialect)).collect::<Result<Vec<_>, _>>()?;
    match &lists[..] {
        [Some(list)] => Ok(Some(list.clone())),
        [None] if lone_name(text, arguments[0]).is_some() => Ok(Some(arguments)),
        _ if takes_entries && lists.iter().all(Option::is_none) => Ok(Some(arguments)),
        _ => refusal(),
    }
}

/// The parts of square brackets, where a line end or a blank may separate.
fn square_parts<'w>(text: &str, inside: &'w [Word], dialect: Dialect) -> Result<Entries<'w>, Fault> {
    if !(dialect.is_any(&[Format::Matlab, Format::Julia]) || dialect == Dialect::Unknown) {
        return Ok(split(inside, ",;∧"));
    }
    let has_commas = split_once(inside, ",").is_some();
    let (mut parts, mut start) = (Vec::new(), 0);
    for place in outermost(inside).skip(1).filter(|&place| inside[place - 1].ends_operand()) {
        let (last, word) = (&inside[place - 1], &inside[place]);
        let starts_row = !has_commas && text[last.end()..word.offset()].contains('\n') && !dialect.is(Format::Matlab);
        let clings = inside.get(place + 1).is_some_and(|next| word.touches(next));
        let is_signed = word.is_any("+-") && (starts_row || clings && (dialect.is(Format::Matlab) || !has_commas));
        let is_operand = matches!(word.kind, Kind::Name | Kind::Number) || word.is_any("(√");
        if last.touches(word) || !is_operand && !is_signed {
            continue;
        }
        if !(starts_row && dialect.is(Format::Julia)) {
            let cure =
                "write ',' between entries, '*' in products, and a sign with a blank on both sides, within a line";
            return fault(word.offset(), format!("in square brackets a blank may separate entries: {cure}"));
        }
        parts.push(&inside[start..place]);
        start = place;
    }
    parts.push(&inside[start..]);
    Ok(parts.into_iter().flat_map(|part| split(part, ",;∧\n")).collect())
}

/// The entries of a list in any of the tools' containers, if `words` is one. The rows of a matrix are joined.
fn entries<'w>(text: &str, words: &'w [Word], dialect: Dialect) -> Result<Option<Entries<'w>>, Fault> {
    let Some(offset) = words.first().map(Word::offset) else { return Ok(None) };
    let words = match split_once(words, "≡") {
        Some((left, [zero])) if zero.text(text) == "0" && enclosed(left, "[{").is_some() => left,
        _ => words,
    };
    let (parts, is_tuple) = match enclosed(words, "([{") {
        Some([]) => return fault(offset, "this list is empty"),
        Some(inside) if words[0].is('[') => (square_parts(text, inside, dialect)?, false),
        Some(inside) if words[0].is('{') => (split(inside, ",;∧"), false),
        Some(inside) if split_once(inside, ",∧").is_some() => (split(inside, ",∧"), true),
        None if split_once(words, ",∧").is_some() => (split(words, ",∧"), true),
        _ => return constructed(text, words, dialect),
    };
    let mut all = Vec::new();
    for (place, part) in parts.iter().enumerate() {
        if part.is_empty() {
            return fault(offset, "an entry of this list is empty");
        }
        let inner = entries(text, part, dialect)?;
        let are_names =
            |inner: &Entries| inner.len() > 1 && inner.iter().all(|entry| Name::whole(text, entry).is_some());
        if inner
            .as_ref()
            .is_some_and(|inner| is_tuple && parts.len() > 1 && !part[0].is('(') || place > 0 && are_names(inner))
        {
            let cure = "keep only the list of equations, or paste the whole call";
            return fault(
                part[0].offset(),
                format!("one of these lists may hold the variables, and no equations: {cure}"),
            );
        }
        all.extend(inner.unwrap_or_else(|| vec![part]));
    }
    Ok(Some(all))
}

/// The lists of a script.
#[derive(Debug)]
pub struct Lists<'a, 'w> {
    pub text: &'a str,
    pub dialect: Dialect,
    /// Each list, and whether something has taken it.
    all: Vec<(List<'w>, bool)>,
    places: HashMap<String, usize>,
}

impl<'a, 'w> Lists<'a, 'w> {
    pub fn new(text: &'a str, dialect: Dialect) -> Self {
        Self { text, dialect, all: Vec::new(), places: HashMap::new() }
    }

    /// The list that `words` writes out, or that a function returns.
    fn written(&self, words: &'w [Word]) -> Result<Option<List<'w>>, Fault> {
        let function = anonymous_function(self.text, words);
        let (arguments, value) = function.map_or((None, words), |(arguments, value)| (Some(arguments), value));
        let entries = entries(self.text, value, self.dialect)?.or_else(|| function.map(|_| vec![value]));
        Ok(entries.map(|entries| List { entries, arguments, offset: words[0].offset() }))
    }

    /// The place of the list that `words` writes out or names. Anything else is a list of one entry, if `is_surely_list`.
    pub fn place(&mut self, words: &'w [Word], is_surely_list: bool) -> Result<Option<usize>, Fault> {
        let list = self.written(words)?;
        let only_entry = match &list {
            Some(list) => Some(list.entries[0]).filter(|_| list.entries.len() == 1 && list.arguments.is_none()),
            None => Some(words),
        };
        if let Some(&place) = only_entry.and_then(|entry| self.places.get(lone_name(self.text, entry)?)) {
            return Ok(Some(place));
        }
        let single = || List { entries: vec![words], arguments: None, offset: words[0].offset() };
        let Some(list) = list.or_else(|| is_surely_list.then(single)) else { return Ok(None) };
        self.all.push((list, false));
        Ok(Some(self.all.len() - 1))
    }

    /// Gives a list a name, and makes it the value of a function if there are arguments.
    pub fn set_name(&mut self, place: usize, name: String, arguments: Option<&'w [Word]>) {
        self.all[place].0.arguments = arguments.or(self.all[place].0.arguments);
        self.places.insert(name, place);
    }

    pub fn has_name(&self, name: &str) -> bool {
        self.places.contains_key(name)
    }

    pub fn take_named(&mut self, name: &str) -> Option<List<'w>> {
        let (list, is_taken) = &mut self.all[*self.places.get(name)?];
        *is_taken = true;
        Some(list.clone())
    }

    /// The list that an argument of a call stands for.
    pub fn take(&mut self, words: &'w [Word], offset: usize) -> Result<List<'w>, Fault> {
        let place = if words.is_empty() { None } else { self.place(words, true)? };
        let Some(place) = place else { return fault(offset, "an argument is missing") };
        self.all[place].1 = true;
        Ok(self.all[place].0.clone())
    }

    pub fn left_over(&self) -> impl Iterator<Item = &List<'w>> {
        self.all.iter().filter(|(_, is_taken)| !is_taken).map(|(list, _)| list)
    }

    /// The name and the offset of each list that has a name.
    pub fn names(&self) -> Vec<(&str, usize)> {
        let mut names: Vec<_> =
            self.places.iter().map(|(name, &place)| (name.as_str(), self.all[place].0.offset)).collect();
        names.sort_unstable();
        names
    }
}
