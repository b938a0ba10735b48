//! Text as people save it: encodings, line ends, typographic signs and titles.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::error::{Fault, InputError};
use super::limits::FILE_BYTES;
use crate::kernel::work;

/// The decoded text of a file or string, with a name for messages.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Source {
    name: Option<String>,
    text: String,
    /// Whether some digits of `text` were subscripts.
    pub(crate) had_subscripts: bool,
}

impl Source {
    pub(crate) fn new(name: Option<String>, text: String) -> Self {
        let had_subscripts = !text.is_ascii() && text.contains(|c| ('₀'..='₉').contains(&c));
        Self { name, text: plain(text), had_subscripts }
    }

    /// Reads a file in UTF-8, UTF-16, UTF-32 or, in its comments, any eight-bit encoding.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, InputError> {
        let name = path.as_ref().display().to_string();
        let text = open(path.as_ref(), FILE_BYTES).map_err(|cause| InputError::new(Some(&name), cause))?;
        Ok(Self::new(Some(name), text))
    }

    /// Reads a stream to its end, as [`open`](Self::open) reads a file.
    pub fn read(name: &str, stream: impl Read) -> Result<Self, InputError> {
        let text = read(stream, FILE_BYTES, 0).map_err(|cause| InputError::new(Some(name), cause))?;
        Ok(Self::new(Some(name.to_owned()), text))
    }

    /// Runs a reader on the text, under a limit on work that grows with its length.
    pub(crate) fn parse<T>(&self, reader: impl FnOnce(&str) -> Result<T, Fault>) -> Result<T, InputError> {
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
        Self::new(None, text.to_owned())
    }
}

fn too_large(limit: usize) -> String {
    format!("the input is above the limit of {} MiB", limit >> 20)
}

/// The decoded text of a file of at most `limit` bytes.
pub fn open(path: &Path, limit: usize) -> Result<String, String> {
    let file = File::open(path).map_err(|error| error.to_string())?;
    let length = file.metadata().map_or(0, |metadata| metadata.len());
    if length > limit as u64 {
        return Err(too_large(limit));
    }
    read(file, limit, length as usize)
}

pub fn read(stream: impl Read, limit: usize, expected: usize) -> Result<String, String> {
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
    // One character is far quicker to look for than three.
    if text.contains('`') && text.contains("```") {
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
