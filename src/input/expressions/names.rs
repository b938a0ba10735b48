//! Names with indices, their `.poly` spelling, and lists that declare them.

use std::borrow::Cow;

use crate::input::text::error::{Fault, NOWHERE, fault};
use crate::input::text::lexer::{Kind, Word, bracketed, enclosed, outermost, split, split_once};
use crate::kernel::limits;

/// A list of names is cut off here, where it is sure to be refused.
pub const TOO_MANY: usize = limits::VARIABLES + 1;

/// A name with its indices: `x`, `x[1]`, `x(1)(2)`, `a_(1,2)` or `Subscript[x, 1]`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Name<'a> {
    pub stem: Cow<'a, str>,
    pub indices: Vec<u32>,
    pub offset: usize,
}

impl<'a> Name<'a> {
    pub fn plain(stem: impl Into<Cow<'a, str>>, offset: usize) -> Self {
        Self { stem: stem.into(), indices: Vec::new(), offset }
    }

    pub fn with_index(&self, index: u32) -> Self {
        Self { indices: [&self.indices[..], &[index]].concat(), ..self.clone() }
    }

    /// The name that `words` starts with, and the words after it. Round brackets hold indices only if `round`.
    pub fn read<'w>(text: &'a str, words: &'w [Word], round: bool) -> Option<(Self, &'w [Word])> {
        let (first, mut rest) = words.split_first().filter(|(first, _)| first.kind == Kind::Name)?;
        let mut name = Self::plain(first.text(text), first.offset());
        if name.stem == "Subscript" {
            let (inside, rest) = bracketed(rest)?;
            let ([stem], indices) = split_once(inside, ",")? else { return None };
            let name = Self { stem: stem.text(text).into(), indices: whole_numbers(text, indices)?, ..name };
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
        let mut flat = self.stem.to_string();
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
pub fn natural(name: &str) -> (&str, Vec<u64>) {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
    (stem, name[stem.len()..].split('_').filter_map(|index| index.parse().ok()).collect())
}

/// The names `x_1..x_3` or `a..d`.
fn run<'a>(text: &'a str, words: &[Word]) -> Option<Vec<Name<'a>>> {
    let (low, high) = split_once(words, "‥")?;
    let (low, high, offset) = (Name::whole(text, low)?.flat(), Name::whole(text, high)?.flat(), words[0].offset());
    if let ([low], [high]) = (low.as_bytes(), high.as_bytes()) {
        return Some((*low..=*high).map(|letter| Name::plain(char::from(letter).to_string(), offset)).collect());
    }
    let stem = low.trim_end_matches(|c: char| c.is_ascii_digit());
    let indices = low[stem.len()..].parse().ok()?..=high.strip_prefix(stem)?.parse::<u32>().ok()?;
    Some(indices.take(TOO_MANY).map(|index| Name::plain(format!("{stem}{index}"), offset)).collect())
}

/// The names `x(1..3)` or `x[1:2, 1:3]`. The first index runs fastest, as in Julia's arrays.
fn array<'a>(text: &'a str, words: &[Word]) -> Option<Vec<Name<'a>>> {
    let (stem, rest) = words.split_first().filter(|(stem, _)| stem.kind == Kind::Name)?;
    let mut names = vec![Name::plain(stem.text(text), stem.offset())];
    for (place, range) in split(enclosed(rest, "([")?, ",").into_iter().enumerate() {
        let [low, sign, high] = range else { return None };
        if !(sign.is(':') || sign.is_any("‥") && place == 0) {
            return None;
        }
        let with = |index: u32| names.iter().map(move |name| name.with_index(index));
        let indices = low.text(text).parse().ok()?..=high.text(text).parse().ok()?;
        names = indices.take(TOO_MANY).flat_map(with).take(TOO_MANY).collect();
    }
    Some(names)
}

/// The names of a declaration, separated by commas or blanks. Each item is a name, a run or an array.
pub fn declared_names<'a>(text: &'a str, words: &[Word]) -> Result<Vec<Name<'a>>, Fault> {
    let mut names = Vec::new();
    for mut part in split(words, ",;\n") {
        while !part.is_empty() && names.len() < TOO_MANY {
            let starts_next =
                |&place: &usize| place > 0 && part[place].kind == Kind::Name && part[place - 1].ends_operand();
            let (item, rest) = part.split_at(outermost(part).find(starts_next).unwrap_or(part.len()));
            match Name::whole(text, item)
                .map(|name| vec![name])
                .or_else(|| run(text, item))
                .or_else(|| array(text, item))
            {
                Some(found) if !found.is_empty() => names.extend(found),
                _ => return fault(item.first().map_or(NOWHERE, Word::offset), "expected the name of a variable"),
            }
            part = rest;
        }
    }
    Ok(names)
}

/// The same, in `.poly` spelling.
pub fn declared_list(text: &str, words: &[Word]) -> Result<Vec<String>, Fault> {
    Ok(declared_names(text, words)?.iter().map(Name::flat).collect())
}
