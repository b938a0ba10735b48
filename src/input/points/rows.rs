//! The entries of a pasted list or row.

use super::coordinate::failure;
use crate::input::expressions::spellings::takes_arguments;
use crate::input::text::lexer::{Kind, Word, bracketed, outermost, split, split_once};

/// The contents of a list, if `words` is one: in any brackets, perhaps after the name of a type or constructor.
pub fn contents<'w>(text: &str, words: &'w [Word]) -> Option<&'w [Word]> {
    let start = outermost(words).last()?;
    let (inside, _) = bracketed(&words[start..])?;
    let is_prefix =
        outermost(&words[..start]).all(|place| words[place].kind == Kind::Name || words[place].is_any(".{"));
    let is_number = start == 1 && (takes_arguments(words[0].text(text)) || failure(words[0].text(text)).is_some());
    let is_tuple = || split_once(inside, ",").is_some() || contents(text, inside).is_some();
    (is_prefix && !is_number && (!words[start].is('(') || is_tuple())).then_some(inside)
}

/// The entries of a row without commas. A sign that clings to the word after it starts one only if `at_signs`.
fn split_at_blanks<'w>(text: &str, words: &'w [Word], at_signs: bool) -> Vec<&'w [Word]> {
    let starts_entry = |&place: &usize| {
        let word = &words[place];
        let is_signed = at_signs && word.is_any("+-") && words.get(place + 1).is_some_and(|next| word.touches(next));
        let is_value = word.kind == Kind::Number
            || word.is_any("([")
            || word.kind == Kind::Name && !["I", "i", "j", "ii", "im"].contains(&word.text(text));
        place == 0 || words[place - 1].ends_operand() && !words[place - 1].touches(word) && (is_signed || is_value)
    };
    let starts: Vec<usize> = outermost(words).filter(starts_entry).chain([words.len()]).collect();
    starts.windows(2).map(|pair| &words[pair[0]..pair[1]]).collect()
}

/// The entries of a row, separated by commas or else by blanks.
pub fn entries<'w>(text: &str, row: &'w [Word], dimension: usize) -> Vec<&'w [Word]> {
    let entries = split(row, ",");
    let is_whole = entries.len() != 1 || split_once(row, ",=≡→:").is_some() || contents(text, row).is_some();
    if is_whole {
        return entries;
    }
    let entries = split_at_blanks(text, row, false);
    if entries.len() == dimension { entries } else { split_at_blanks(text, row, true) }
}
