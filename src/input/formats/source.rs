//! Text as people save it: encodings, line ends, typographic signs and titles.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::error::{Fault, InputError};
use super::{FILE_BYTES, offset_in};
use crate::kernel::work;

/// The decoded text of a file or string, with a name for messages.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Source {
    name: Option<String>,
    text: String,
}

impl Source {
    /// Reads a file in UTF-8, UTF-16, UTF-32 or, in its comments, any eight-bit encoding.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, InputError> {
        let name = path.as_ref().display().to_string();
        let text = open(path.as_ref(), FILE_BYTES).map_err(|cause| InputError::new(Some(&name), cause))?;
        Ok(Self { name: Some(name), text: plain(text) })
    }

    /// Reads a stream to its end, as [`open`](Self::open) reads a file.
    pub fn read(name: &str, stream: impl Read) -> Result<Self, InputError> {
        let text = read(stream, FILE_BYTES, 0).map_err(|cause| InputError::new(Some(name), cause))?;
        Ok(Self { name: Some(name.to_owned()), text: plain(text) })
    }

    /// Runs a reader on the text, under a limit on work that grows with its length.
    pub(super) fn parse<T>(&self, reader: impl FnOnce(&str) -> Result<T, Fault>) -> Result<T, InputError> {
        let name = self.name.as_deref();
        if self.text.len() > FILE_BYTES {
            return Err(InputError::new(name, too_large(FILE_BYTES)));
        }
        let result = work::within(300_000_000 + 300 * self.text.len() as u64, || reader(&self.text));
        let result = result.ok_or_else(|| InputError::new(name, "the numbers that it names are beyond the size limit"));
        result?.map_err(|fault| InputError::located(name, &self.text, fault))
    }
}

impl From<&str> for Source {
    fn from(text: &str) -> Self {
        Self { name: None, text: plain(text.to_owned()) }
    }
}

fn too_large(limit: usize) -> String {
    format!("the input is above the limit of {} MiB", limit >> 20)
}

/// The decoded text of a file of at most `limit` bytes.
pub(super) fn open(path: &Path, limit: usize) -> Result<String, String> {
    let file = File::open(path).map_err(|error| error.to_string())?;
    let length = file.metadata().map_or(0, |metadata| metadata.len());
    if length > limit as u64 {
        return Err(too_large(limit));
    }
    read(file, limit, length as usize)
}

pub(super) fn read(stream: impl Read, limit: usize, expected: usize) -> Result<String, String> {
    let mut bytes = Vec::with_capacity(expected);
    stream.take(limit as u64 + 1).read_to_end(&mut bytes).map_err(|error| error.to_string())?;
    if bytes.len() > limit {
        return Err(too_large(limit));
    }
    let text = decode(bytes).ok_or("the input is damaged UTF-16 or UTF-32: save it as UTF-8")?;
    if text.contains('\0') {
        return Err("the input is not text: save it as plain text or CSV".to_owned());
    }
    Ok(text)
}

fn decode(bytes: Vec<u8>) -> Option<String> {
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let (units, rest) = bytes.as_chunks();
        char::decode_utf16(units.iter().copied().map(unit))
            .map(Result::ok)
            .collect::<Option<_>>()
            .filter(|_| rest.is_empty())
    };
    let utf32 = |unit: fn([u8; 4]) -> u32| {
        let (units, rest) = bytes.as_chunks();
        units.iter().map(|&bytes| char::from_u32(unit(bytes))).collect::<Option<_>>().filter(|_| rest.is_empty())
    };
    match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [1..=0xff, 0, 0, 0, ..] => utf32(u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=0xff, ..] => utf32(u32::from_be_bytes),
        [0xff, 0xfe, ..] | [1..=0xff, 0, ..] => utf16(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=0xff, ..] => utf16(u16::from_be_bytes),
        _ => Some(String::from_utf8(bytes).unwrap_or_else(|error| eight_bit(error.as_bytes()))),
    }
}

/// Keeps the signs of Latin-1 and Windows-1252. Letters depend on the code page, and are marked as unknown.
fn eight_bit(bytes: &[u8]) -> String {
    let sign = |&byte: &u8| match byte {
        0x96 => '-',
        0xa0 | 0xb2 | 0xb3 | 0xb7 | 0xb9 | 0xd7 => char::from(byte),
        _ => char::REPLACEMENT_CHARACTER,
    };
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(sign));
    }
    text
}

/// The text with plain line ends, blanks and operators, and with subscripts as digits of their names.
fn plain(mut text: String) -> String {
    if text.contains("```") {
        // The fences of Markdown, around what was copied from a message.
        text = text.split_inclusive('\n').map(|line| if line.starts_with("```") { "\n" } else { line }).collect();
    }
    if text.contains('\x1b') {
        // The colours of a terminal.
        let parts = text.split("\x1b[").enumerate().map(|(place, part)| {
            part.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';')
                .strip_prefix('m')
                .filter(|_| place > 0)
                .unwrap_or(part)
        });
        text = parts.collect();
    }
    if text.is_ascii() && !text.bytes().fold(false, |found, byte| found | matches!(byte, 0x0b..=0x0d | 0x1a)) {
        return text;
    }
    let mut plain = String::with_capacity(text.len());
    let (mut previous, mut in_name) = ('\n', false);
    for c in text.chars() {
        let replacement = match c {
            '\n' if previous == '\r' => None,
            '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{1a}' => None,
            '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => Some('\n'),
            '\n' | '\t' => Some(c),
            '−' | '‐' | '‑' | '‒' | '–' => Some('-'),
            '·' | '×' | '⋅' | '∙' | '∗' | '\u{2062}' => Some('*'),
            '÷' | '∕' | '⁄' => Some('/'),
            '‘' | '’' => Some('\''),
            '“' | '”' => Some('"'),
            'µ' => Some('μ'),
            'ⅈ' => Some('I'),
            '₀'..='₉' if in_name => char::from_digit(c as u32 - '₀' as u32, 10),
            '₋' if in_name => Some('_'),
            '！'..='～' => char::from_u32(c as u32 - 0xfee0),
            _ if c.is_whitespace() => Some(' '),
            _ => Some(c),
        };
        in_name = c.is_alphabetic() || in_name && replacement.is_some_and(|c| c.is_ascii_digit() || c == '_');
        plain.extend(replacement);
        previous = c;
    }
    plain
}

/// The lines of `text` that are neither blank nor comments, trimmed.
pub(super) fn content_lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    let is_empty =
        |line: &str| matches!(line.as_bytes(), [] | [b'#' | b'%', ..] | [b'/', b'/', ..] | [b'-', b'-', b' ', ..]);
    text.split('\n').map(str::trim_ascii).filter(move |line| !is_empty(line))
}

/// The runs of letters, digits and `_`.
pub(super) fn names_in(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| word.starts_with(char::is_alphabetic))
}

/// The text after its title, if it has one.
///
/// A title is a first line of prose. So that no equation is ever taken for one, it has no sign of
/// a product, power or equation, and has words in a row that occur nowhere else.
pub(super) fn after_title<'a>(text: &'a str, notes: &mut Vec<String>) -> &'a str {
    const HEADERS: [&str; 10] = [
        "System of length",
        "Number of variables",
        "THE SOLUTIONS",
        "CONFIG",
        "INPUT",
        "syms ",
        "ring ",
        "from ",
        "import ",
        "using ",
    ];
    let mut lines = content_lines(text);
    let (Some(first), Some(second)) = (lines.next(), lines.next()) else { return text };
    if first.len() > 300 {
        return text;
    }
    let rest = &text[offset_in(text, first) + first.len()..];
    let words: Vec<&str> = first.split('#').next().unwrap_or(first).split_whitespace().take(20).collect();
    let word = |k: usize| words[k].trim_end_matches([':', ',', '.', ';']);
    let is_header = ["variables", "point"].iter().any(|keyword| word(0).eq_ignore_ascii_case(keyword))
        || HEADERS.iter().any(|header| first.starts_with(header));
    if is_header
        || first.contains(['^', '*', '=', '+', '[', '{', '@'])
        || first.starts_with(|c: char| !c.is_alphanumeric())
    {
        return text;
    }
    let is_new = |k: usize| {
        let word = word(k);
        names_in(word).next().is_some()
            && !word.contains(',')
            && names_in(word).all(|part| names_in(rest).all(|name| name != part))
    };
    let is_title = if words.len() == 1 {
        let precedes_header = super::poly::after_keyword(second, "variables").is_some()
            || second.starts_with(['[', '{'])
            || second.split_whitespace().all(|count| count.parse::<u32>().is_ok());
        let is_compound = names_in(first).count() > 1 && names_in(first).all(|name| name.len() > 2);
        first.len() > 2 && (precedes_header || is_compound || first.ends_with(':')) && is_new(0)
    } else {
        (1..words.len()).any(|k| {
            let is_prose = word(k - 1).len() > 1 && words[k - 1].ends_with(|c: char| c.is_alphanumeric() || c == ':');
            is_prose
                && word(k).starts_with(char::is_alphanumeric)
                && is_new(k - 1)
                && (is_new(k) || word(k).parse::<u32>().is_ok())
        })
    };
    if is_title {
        notes.push(format!("{} is taken as a title", super::error::quoted(first)));
    }
    if is_title { rest } else { text }
}
