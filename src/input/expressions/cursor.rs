//! A place among the words of an expression. Line ends mean nothing there.

use super::products::{MISSING, starts_operand};
use crate::input::text::error::{Fault, fault, quoted};
use crate::input::text::lexer::{Kind, Word};

/// The words inside one pair of brackets, and the place of the next.
#[derive(Debug)]
pub struct Cursor<'w> {
    pub words: &'w [Word],
    pub place: usize,
}

impl<'w> Cursor<'w> {
    pub fn new(words: &'w [Word]) -> Self {
        Self { words, place: 0 }
    }

    pub fn rest(&self) -> &'w [Word] {
        &self.words[self.place..]
    }

    /// Moves on to where only `rest` is left.
    pub fn skip_to(&mut self, rest: &[Word]) {
        self.place = self.words.len() - rest.len();
    }

    pub fn peek(&mut self) -> Option<&'w Word> {
        while self.words.get(self.place).is_some_and(|word| word.is('\n')) {
            self.place += 1;
        }
        self.words.get(self.place)
    }

    pub fn last(&self) -> Option<&'w Word> {
        self.words[..self.place].iter().rfind(|word| !word.is('\n'))
    }

    pub fn eat(&mut self, signs: &str) -> Option<&'w Word> {
        self.peek().filter(|word| word.is_any(signs)).inspect(|_| self.place += 1)
    }

    pub fn offset(&mut self) -> usize {
        self.peek().map_or_else(|| self.words.last().map_or(0, Word::end), Word::offset)
    }

    pub fn sees_power(&mut self) -> bool {
        self.peek().is_some_and(|word| word.is('^') || word.kind == Kind::Superscript)
    }

    pub fn require_end(&mut self, text: &str) -> Result<(), Fault> {
        let Some(word) = self.peek() else { return Ok(()) };
        let cause = match word.kind {
            Kind::Sign(',') => "unexpected ',': decimals take a point, and each equation its own line or entry".into(),
            Kind::Sign('<' | '>') => "inequalities are not supported: keep only the equations".into(),
            _ if starts_operand(word) => MISSING.into(),
            _ => format!("unexpected {}", quoted(word.text(text))),
        };
        fault(word.offset(), cause)
    }

    /// Whether the operand that starts at `place` is a divisor or an exponent.
    pub fn is_bound(&self, place: usize) -> bool {
        self.words[..place].iter().rfind(|word| !word.is_any("+-\n")).is_some_and(|word| word.is_any("/^⫽"))
    }
}
