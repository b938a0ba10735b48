//! The words of every dialect, with comments removed and brackets matched.

use super::dialect::{Dialect, Format};
use super::error::{Fault, fault};
use super::limits::WORDS;
use super::lines::offset_in;
use crate::kernel::limits;
use crate::kernel::number::NumberError;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Number,
    Name,
    Superscript,
    /// A string in quotes.
    Quoted,
    /// An operator, a bracket, a separator or a line end. Signs of two characters have a stand-in.
    Sign(char),
}

/// `==`
pub const EQUALS: char = '≡';
/// `:=`
pub const BECOMES: char = '≔';
/// `->` or `=>`
pub const ARROW: char = '→';
/// `&&`
pub const AND: char = '∧';
/// `..`
pub const RANGE: char = '‥';
/// Julia's `//`
pub const OVER: char = '⫽';

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";

/// A word, by its place in the whole text.
#[derive(Clone, Copy, Debug)]
pub struct Word {
    start: u32,
    end: u32,
    pub kind: Kind,
    /// For an opening bracket, how many words later it closes.
    span: u32,
}

impl Word {
    pub fn offset(&self) -> usize {
        self.start as usize
    }

    pub fn end(&self) -> usize {
        self.end as usize
    }

    pub fn text<'a>(&self, text: &'a str) -> &'a str {
        &text[self.offset()..self.end()]
    }

    pub fn is(&self, sign: char) -> bool {
        self.kind == Kind::Sign(sign)
    }

    pub fn is_any(&self, signs: &str) -> bool {
        matches!(self.kind, Kind::Sign(sign) if signs.contains(sign))
    }

    pub fn touches(&self, next: &Self) -> bool {
        self.end == next.start
    }

    /// Whether an expression can end with this word.
    pub fn ends_operand(&self) -> bool {
        !matches!(self.kind, Kind::Sign(_)) || self.is_any(")]}")
    }
}

/// What is inside the bracket that `words` starts with, and what follows it.
pub fn bracketed(words: &[Word]) -> Option<(&[Word], &[Word])> {
    let span = words.first()?.span as usize;
    Some((words.get(1..span)?, words.get(span + 1..)?))
}

/// The places of the words that are outside all brackets. Of a bracket, only the opening one counts.
pub fn outermost(words: &[Word]) -> impl Iterator<Item = usize> + '_ {
    let next = |&place: &usize| Some(place + 1 + words.get(place)?.span as usize);
    std::iter::successors(Some(0), next).take_while(|&place| place < words.len())
}

/// The parts between the outermost of these signs. Empty ones are kept, except after the last.
pub fn split<'w>(words: &'w [Word], signs: &str) -> Vec<&'w [Word]> {
    let (mut parts, mut start) = (Vec::new(), 0);
    for place in outermost(words).filter(|&place| words[place].is_any(signs)) {
        parts.push(&words[start..place]);
        start = place + 1;
    }
    parts.extend(Some(&words[start..]).filter(|last| !last.is_empty()));
    parts
}

/// The words before and after the first outermost of these signs.
pub fn split_once<'w>(words: &'w [Word], signs: &str) -> Option<(&'w [Word], &'w [Word])> {
    outermost(words).find(|&place| words[place].is_any(signs)).map(|place| (&words[..place], &words[place + 1..]))
}

/// What is inside `words`, if they are one pair of brackets that opens with one of these signs.
pub fn enclosed<'w>(words: &'w [Word], signs: &str) -> Option<&'w [Word]> {
    bracketed(words).filter(|(_, after)| after.is_empty() && words[0].is_any(signs)).map(|(inside, _)| inside)
}

/// The text of `words`, if they are a single name.
pub fn lone_name<'a>(text: &'a str, words: &[Word]) -> Option<&'a str> {
    if let [word] = words { (word.kind == Kind::Name).then(|| word.text(text)) } else { None }
}

/// The text from the first of these words to the last.
pub fn spanned<'a>(text: &'a str, words: &[Word]) -> Option<&'a str> {
    Some(&text[words.first()?.offset()..words.last()?.end()])
}

/// The exponent that superscript characters spell.
pub fn superscript(text: &str) -> String {
    text.chars()
        .filter_map(|c| SUPERSCRIPTS.chars().zip("0123456789-+".chars()).find(|pair| pair.0 == c))
        .map(|pair| pair.1)
        .collect()
}

fn run(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|c| !belongs(c)).unwrap_or(text.len())
}

fn digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

fn number_length(text: &str, dialect: Dialect) -> usize {
    let mut length = digits(text);
    let has_point = text[length..].starts_with('.') && !text[length..].starts_with("..");
    if has_point {
        length += 1 + digits(&text[length + 1..]);
    }
    let rest = &text[length..];
    if rest.starts_with('`') {
        length += run(rest, |c| c == '`' || c == '.' || c.is_ascii_digit());
    } else if rest.starts_with('p') && digits(&rest[1..]) > 0 {
        let marks_precision = dialect.is(Format::Macaulay2) || dialect == Dialect::Coordinates;
        length += if marks_precision { 1 + digits(&rest[1..]) } else { 0 };
    }
    let Some(signed) = text[length..].strip_prefix(['e', 'E']).or_else(|| text[length..].strip_prefix("*^")) else {
        return length;
    };
    let unsigned = signed.strip_prefix(['+', '-']).unwrap_or(signed);
    // In Singular, 2e3 is twice the cube of e.
    let is_monomial = dialect.is(Format::Singular) && !(has_point && unsigned.len() < signed.len());
    if digits(unsigned) == 0 || is_monomial { length } else { text.len() - unsigned.len() + digits(unsigned) }
}

/// The length of the comment or continuation mark that `rest` starts with, if it does.
fn comment_length(rest: &str, dialect: Dialect, starts_line: bool) -> Result<Option<usize>, &'static str> {
    const HASH_IS_CODE: [Format; 3] = [Format::Mathematica, Format::Macaulay2, Format::Minibex];
    let line = || rest.find('\n').unwrap_or(rest.len());
    let until = |end: &str| rest[2..].find(end).map(|length| Some(length + 4)).ok_or("this comment is never closed");
    let is_coordinates = dialect == Dialect::Coordinates;
    match rest.as_bytes() {
        [b'(', b'*', ..] => until("*)"),
        [b'/', b'*', ..] => until("*/"),
        [b'-', b'*', ..] if dialect.is(Format::Macaulay2) => until("*-"),
        [b'#', b'=', ..] if dialect.is(Format::Julia) => until("=#"),
        [b'%', b'{', ..] if starts_line && rest[..line()].trim_end() == "%{" => until("%}"),
        [b'#', next, ..] if !starts_line && *next != b' ' && dialect.is_any(&HASH_IS_CODE) => {
            Err("'#' starts no comment in this format, and what it means here is not supported")
        }
        [b'#', ..] => Ok(Some(line())),
        [b'%', ..] if starts_line || dialect.is(Format::Matlab) || dialect.is(Format::Bertini) => Ok(Some(line())),
        [b'%', b' ', ..] if is_coordinates => Ok(Some(line())),
        [b'%', ..] => Err("'%' starts a comment only in MATLAB and Bertini: use '#', or name the format with --from"),
        [b'/', b'/', ..] if starts_line || dialect.is_any(&[Format::Singular, Format::Minibex]) => Ok(Some(line())),
        [b'/', b'/', ..] if is_coordinates || dialect.is(Format::Julia) => Ok(None),
        [b'/', b'/', ..] => Err("'//' is a comment in Singular and a fraction in Julia: name the format with --from"),
        [b'-', b'-', ..] if dialect.is(Format::Macaulay2) => Ok(Some(line())),
        [b'-', b'-', ..] if dialect.is(Format::Minibex) => Ok(None),
        [b'-', b'-', b' ', ..] if starts_line || is_coordinates => Ok(Some(line())),
        [b'-', b'-', ..] | [b'+', b'+', ..] if dialect.is(Format::Mathematica) => {
            Err("in Mathematica a doubled sign changes a variable: write one sign")
        }
        [b'-', b'-', next, ..] if *next == b' ' || dialect == Dialect::Unknown => {
            Err("'--' is a comment in Macaulay2 and two signs elsewhere: name the format with --from, or write '+'")
        }
        [b'.', b'.', b'.', ..] if dialect.is(Format::Matlab) || !starts_line && rest[3..line()].trim().is_empty() => {
            Ok(Some(rest.len().min(line() + 1)))
        }
        _ if rest.starts_with("...") || rest.starts_with(['…', '⋮', '⋯', '⋱']) => {
            Err("the display left out entries here: print all of them")
        }
        _ => Ok(None),
    }
}

/// The kind and length of the word that `rest` starts with.
fn next_word(rest: &str, first: char, dialect: Dialect, follows_operand: bool) -> Result<(Kind, usize), String> {
    let pair = |sign| Ok((Kind::Sign(sign), 2));
    match rest.as_bytes() {
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => Ok((Kind::Number, number_length(rest, dialect))),
        [b'*', b'*', ..] if dialect.is_any(&[Format::Mathematica, Format::Macaulay2]) => {
            Err("'**' is a kind of product in Mathematica and Macaulay2: write a power with '^'".to_owned())
        }
        [b'*', b'*', ..] => pair('^'),
        [b'.', sign @ (b'*' | b'/' | b'^'), ..] => pair(char::from(*sign)),
        [b'=', b'=', ..] => pair(EQUALS),
        [b':', b'=', ..] => pair(BECOMES),
        [b'-' | b'=', b'>', ..] => pair(ARROW),
        [b'&', b'&', ..] => pair(AND),
        [b'.', b'.', ..] => pair(RANGE),
        [b'/', b'/', ..] => pair(OVER),
        [b'\'', ..] if follows_operand => Err("a transpose cannot be read: write the list without it".to_owned()),
        [b'\'' | b'"', ..] => match rest[1..].find([first, '\n']).filter(|&end| rest[1 + end..].starts_with(first)) {
            Some(end) => Ok((Kind::Quoted, end + 2)),
            None => Err("this quote is never closed".to_owned()),
        },
        _ if "+-*/^=,;:()[]{}<>@.\n→√".contains(first) => Ok((Kind::Sign(first), first.len_utf8())),
        _ if SUPERSCRIPTS.contains(first) => Ok((Kind::Superscript, run(rest, |c| SUPERSCRIPTS.contains(c)))),
        _ if first.is_alphabetic() || first == '_' => {
            Ok((Kind::Name, run(rest, |c| c.is_alphabetic() || c.is_ascii_digit() || c == '_')))
        }
        _ if first == '∞' => Ok((Kind::Name, first.len_utf8())),
        _ if first == char::REPLACEMENT_CHARACTER => {
            Err("this character is in an unknown encoding: save the file as UTF-8".to_owned())
        }
        _ => Err(format!("unexpected character {first:?}")),
    }
}

/// Counts the signs, and the runs of letters and digits, before any memory is spent on them.
fn has_too_many_words(part: &str) -> bool {
    let is_inner = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_';
    let starts_word =
        |pair: &&[u8]| !(matches!(pair[1], b' ' | b'\t' | 0x80..0xc0) || is_inner(pair[0]) && is_inner(pair[1]));
    part.len() > WORDS && part.as_bytes().windows(2).filter(starts_word).nth(WORDS).is_some()
}

/// The words of `part`, which is a slice of `text`.
///
/// A line end is a word only where it may separate two things: after an operand, before no
/// operator but a sign, and outside brackets or between the rows of a matrix.
pub fn lex(text: &str, part: &str, dialect: Dialect) -> Result<Vec<Word>, Fault> {
    if has_too_many_words(part) {
        return fault(
            offset_in(text, part),
            format!("this equation or list is above the limit of {WORDS} numbers, names and signs"),
        );
    }
    let (mut words, mut open): (Vec<Word>, Vec<usize>) = (Vec::new(), Vec::new());
    let has_rows = dialect.is(Format::Matlab) || dialect == Dialect::Coordinates;
    let mut rest = part;
    let mut starts_line = text[..offset_in(text, part)].bytes().next_back().is_none_or(|byte| byte == b'\n');
    loop {
        rest = rest.trim_start_matches([' ', '\t']);
        let (offset, Some(first)) = (offset_in(text, rest), rest.chars().next()) else { break };
        if let Some(length) = comment_length(rest, dialect, starts_line).or_else(|cause| fault(offset, cause))? {
            rest = &rest[length..];
            continue;
        }
        let follows_operand = words.last().is_some_and(|last| last.ends_operand() && last.end() == offset);
        let (kind, length) = next_word(rest, first, dialect, follows_operand).or_else(|cause| fault(offset, cause))?;
        let word = Word { start: offset as u32, end: (offset + length) as u32, kind, span: 0 };
        (rest, starts_line) = (&rest[length..], first == '\n');
        if first == '\n' {
            let may_separate = open.last().is_none_or(|&place| has_rows && words[place].is('['));
            if !may_separate || !words.last().is_some_and(Word::ends_operand) {
                continue;
            }
        } else if words.last().is_some_and(|last| last.is('\n')) && word.is_any("*/^=,;)]}≡∧→") {
            words.pop();
        }
        if word.is_any("([{") {
            open.push(words.len());
            if open.len() > limits::NESTING {
                return fault(offset, format!("brackets are nested more than {} deep", limits::NESTING));
            }
        } else if let Some(kind) = ")]}".find(first) {
            match open.pop().filter(|&place| words[place].is_any(&"([{"[kind..=kind])) {
                Some(place) => words[place].span = (words.len() - place) as u32,
                None => return fault(offset, format!("this '{first}' closes nothing")),
            }
        }
        if kind == Kind::Number && length > 2 * limits::DIGITS {
            return fault(offset, NumberError::TooLong.to_string());
        }
        words.push(word);
    }
    if let Some(&place) = open.last() {
        return fault(words[place].offset(), format!("this '{}' is never closed", words[place].text(text)));
    }
    words.pop_if(|last| last.is('\n'));
    Ok(words)
}
