//! Names of variables: their `.poly` spelling, and their order where a file does not declare it.

use std::collections::HashMap;

use super::Format;
use super::error::{Fault, NOWHERE, fault, listed, quoted};
use super::lexer::{Dialect, Kind, RANGE, Word, bracketed, split, split_once};
use crate::kernel::limits;
use crate::kernel::system::is_variable_name;

/// A name with its indices: `x`, `x[1]`, `x(1)(2)`, `a_(1,2)` or `Subscript[x, 1]`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Name<'a> {
    pub stem: &'a str,
    pub indices: Vec<u32>,
    pub offset: usize,
}

impl<'a> Name<'a> {
    /// The name that `words` starts with, and the words after it. Round brackets hold indices only if `round`.
    pub fn read<'w>(text: &'a str, words: &'w [Word], round: bool) -> Option<(Self, &'w [Word])> {
        let (first, mut rest) = words.split_first().filter(|(first, _)| first.kind == Kind::Name)?;
        let mut name = Self { stem: first.text(text), indices: Vec::new(), offset: first.offset() };
        if name.stem == "Subscript" {
            let (inside, rest) = bracketed(rest)?;
            let ([stem], indices) = split_once(inside, ",")? else { return None };
            let name = Self { stem: stem.text(text), indices: whole_numbers(text, indices)?, ..name };
            return Some((name, rest)).filter(|_| stem.kind == Kind::Name);
        }
        while let Some((inside, after)) = bracketed(rest) {
            let inside = bracketed(inside).filter(|(_, after)| after.is_empty()).map_or(inside, |(inner, _)| inner);
            let holds_indices = rest[0].is('[') || name.stem.ends_with('_') || round && rest[0].is('(');
            let Some(indices) = whole_numbers(text, inside).filter(|_| holds_indices) else { break };
            name.indices.extend(indices);
            rest = after;
        }
        Some((name, rest))
    }

    /// The name that is all of `words`.
    pub fn whole(text: &'a str, words: &[Word]) -> Option<Self> {
        Self::read(text, words, true).filter(|(_, rest)| rest.is_empty()).map(|(name, _)| name)
    }

    /// `x1` for `x[1]`, and `a1_2` for `a[1, 2]`.
    pub fn flat(&self) -> String {
        let mut flat = self.stem.to_owned();
        for (place, index) in self.indices.iter().enumerate() {
            if place > 0 || flat.ends_with(|c: char| c.is_ascii_digit()) {
                flat.push('_');
            }
            flat += &index.to_string();
        }
        flat
    }
}

fn whole_numbers(text: &str, words: &[Word]) -> Option<Vec<u32>> {
    let number = |part: &[Word]| if let [word] = part { word.text(text).parse().ok() } else { None };
    split(words, ",").into_iter().map(number).collect::<Option<Vec<_>>>().filter(|numbers| !numbers.is_empty())
}

/// A name as its letters and the numbers after them, which sorts `x2` before `x10`.
fn natural(name: &str) -> (&str, Vec<u64>) {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
    (stem, name[stem.len()..].split('_').filter_map(|index| index.parse().ok()).collect())
}

/// The names of one item of a declaration: `x`, `x[1]`, `x(1..3)`, `x[1:3]`, `x_1..x_3` or `a..d`.
pub fn declared(text: &str, words: &[Word]) -> Result<Vec<String>, Fault> {
    let offset = words.first().map_or(NOWHERE, Word::offset);
    let numbered = |stem: &str, low: u32, high: u32| {
        let count = limits::VARIABLES + 1;
        (low..=high).take(count).map(|index| Name { stem, indices: vec![index], offset }.flat()).collect::<Vec<_>>()
    };
    let range = || {
        if let Some((low, high)) = split_once(words, &RANGE.to_string()) {
            let (low, high) = (Name::whole(text, low)?.flat(), Name::whole(text, high)?.flat());
            if let ([low], [high]) = (low.as_bytes(), high.as_bytes()) {
                return Some((*low..=*high).map(|letter| char::from(letter).to_string()).collect());
            }
            let stem = low.trim_end_matches(|c: char| c.is_ascii_digit());
            return Some(numbered(stem, low[stem.len()..].parse().ok()?, high.strip_prefix(stem)?.parse().ok()?));
        }
        let (stem, rest) = words.split_first().filter(|(stem, _)| stem.kind == Kind::Name)?;
        let ([low, sign, high], []) = bracketed(rest)? else { return None };
        let (low, high) = (low.text(text).parse().ok()?, high.text(text).parse().ok()?);
        sign.is_any("‥:").then(|| numbered(stem.text(text), low, high))
    };
    match Name::whole(text, words).map(|name| vec![name.flat()]).or_else(range) {
        Some(names) if !names.is_empty() => Ok(names),
        _ => fault(offset, "expected the name of a variable"),
    }
}

/// The names of a declaration, separated by commas or blanks.
pub fn declared_list(text: &str, words: &[Word]) -> Result<Vec<String>, Fault> {
    let mut names = Vec::new();
    for mut part in split(words, ",;\n") {
        while !part.is_empty() && names.len() <= limits::VARIABLES {
            let starts_next =
                |&place: &usize| place > 0 && part[place].kind == Kind::Name && part[place - 1].ends_operand();
            let (item, rest) = part.split_at(super::lexer::outermost(part).find(starts_next).unwrap_or(part.len()));
            names.extend(declared(text, item)?);
            part = rest;
        }
    }
    Ok(names)
}

/// The variables of a system that is being read.
#[derive(Debug, Default)]
pub struct Variables {
    /// In `.poly` spelling, by declaration or first appearance.
    names: Vec<String>,
    /// For each name in the file's spelling, its place and its first offset.
    places: HashMap<String, (usize, usize)>,
    pub are_declared: bool,
}

impl Variables {
    pub fn names(&self) -> &[String] {
        &self.names
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.places.get(name).map(|&(place, _)| self.names[place].as_str())
    }

    /// Adds a variable. Other tools allow names that `.poly` reserves: those get a `_`.
    pub fn add(&mut self, name: &str, offset: usize, dialect: Dialect) -> Result<(), Fault> {
        let spelling =
            if is_variable_name(name) || dialect.is(Format::Poly) { name.into() } else { format!("{name}_") };
        if !is_variable_name(&spelling) {
            let rule = "names start with a letter, and are not I, sqrt, exp, sin or cos";
            return fault(offset, format!("{} cannot name a variable: {rule}", quoted(name)));
        }
        if self.places.insert(name.to_owned(), (self.names.len(), offset)).is_some() {
            return fault(offset, format!("the variable {} is declared twice", quoted(name)));
        }
        self.names.push(spelling);
        if self.names.len() > limits::VARIABLES {
            return fault(offset, format!("there are more variables than the limit of {}", limits::VARIABLES));
        }
        Ok(())
    }

    /// Refuses undeclared names that some tool takes for a number, unless they continue a run of letters.
    pub fn require_unambiguous(&self) -> Result<(), Fault> {
        let unit = "the imaginary unit: write I for the number";
        let doubts = [
            ("i", "h", unit),
            ("j", "i", unit),
            ("ii", "", unit),
            ("im", "", unit),
            ("I", "", "the imaginary unit: name the format with --from"),
            ("e", "d", "Euler's number, or part of a number such as 1.0e-8: write exp(1) for the constant"),
            ("E", "D", "Euler's number: write exp(1) for the constant"),
            ("pi", "", "π, which is not supported: write a decimal for the number"),
            ("Pi", "", "π, which is not supported: write a decimal for the number"),
            ("π", "", "the number, which is not supported: write a decimal for it"),
        ];
        for (name, predecessor, meaning) in doubts.into_iter().filter(|_| !self.are_declared) {
            if let Some(&(_, offset)) = self.places.get(name).filter(|_| !self.places.contains_key(predecessor)) {
                let cure = "or declare the variables (in the file, or with --variables)";
                return fault(offset, format!("'{name}' may be a variable or {meaning}, {cure}"));
            }
        }
        Ok(())
    }

    /// The undeclared variables of a pasted system in alphabetical order, and whether that is surely the one meant.
    pub fn sorted(&self) -> (Vec<String>, bool) {
        let mut sorted = self.names.clone();
        sorted.sort_by(|a, b| natural(a).cmp(&natural(b)));
        let has_one_stem = sorted.iter().all(|name| natural(name).0 == natural(&sorted[0]).0);
        // Some write x, y, z, w and others w, x, y, z.
        let are_consecutive = sorted
            .windows(2)
            .all(|pair| matches!((pair[0].as_bytes(), pair[1].as_bytes()), ([a], [b]) if a + 1 == *b && *b != b'x'));
        let is_sure = sorted == self.names || has_one_stem || are_consecutive;
        (sorted, is_sure)
    }
}

/// Finds variables by the names that a list of points gives them.
#[derive(Debug)]
pub struct Lookup<'a> {
    variables: &'a [String],
    places: HashMap<String, Option<usize>>,
}

/// A name without its case, and without the marks in which spellings of an index differ.
fn loose(name: &str) -> String {
    let name: String = name.chars().map(|c| if c.is_alphanumeric() { c } else { '_' }).collect();
    let (stem, indices) = natural(&name);
    format!("{} {indices:?}", stem.to_lowercase())
}

impl<'a> Lookup<'a> {
    pub fn new(variables: &'a [String]) -> Self {
        let mut places = HashMap::new();
        for (place, name) in variables.iter().enumerate() {
            places.entry(loose(name)).and_modify(|shared| *shared = None).or_insert(Some(place));
            places.insert(name.clone(), Some(place));
        }
        Self { variables, places }
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        *self.places.get(name).or_else(|| self.places.get(&loose(name)))?
    }

    /// Named values, each with its offset, in the order of the variables.
    pub fn arrange<T>(&self, named: Vec<(impl AsRef<str>, usize, T)>, offset: usize) -> Result<Vec<T>, Fault> {
        let mut values: Vec<Option<T>> = self.variables.iter().map(|_| None).collect();
        for (name, offset, value) in named {
            let Some(place) = self.find(name.as_ref()) else {
                let (name, variables) = (quoted(name.as_ref()), listed(self.variables));
                return fault(offset, format!("{name} is not one of the system's variables ({variables})"));
            };
            if values[place].replace(value).is_some() {
                return fault(offset, format!("{} is given twice", quoted(name.as_ref())));
            }
        }
        let given = |(value, name): (Option<T>, &String)| {
            value.map_or_else(|| fault(offset, format!("no value is given for {}", quoted(name))), Ok)
        };
        values.into_iter().zip(self.variables).map(given).collect()
    }
}
