//! Boxes: `x in [0, 1], y in [-pi, pi]`.

use super::Format;
use super::error::{Fault, fault};
use super::lexer::{Dialect, Word, bracketed, lex, outermost, split};
use super::names::{Lookup, Name};
use crate::kernel::system::System;

fn end(text: &str, words: &[Word], offset: usize, system: &System) -> Result<String, Fault> {
    match words.iter().map(|word| word.text(text)).collect::<Vec<_>>()[..] {
        ["inf"] | ["+", "inf"] => return Ok("inf".to_owned()),
        ["-", "inf"] => return Ok("-inf".to_owned()),
        _ => {}
    }
    let (Some(first), Some(last)) = (words.first(), words.last()) else { return fault(offset, "an end is missing") };
    let end = &text[first.offset()..last.end()];
    system.enclose_numbers([end]).or_else(|(_, error)| fault(first.offset() + error.offset, error.cause))?;
    Ok(end.to_owned())
}

/// The ends for each variable. The `parts` of `text` together name each variable once.
pub fn read_box(text: &str, parts: &[&str], system: &System) -> Result<Vec<[String; 2]>, Fault> {
    const EXPECTED: &str = "expected a range such as 'x in [0, 1]'";
    let mut sides = Vec::new();
    for part in parts {
        for side in split(&lex(text, part, Dialect::Of(Format::Poly))?, ",") {
            let offset = side.first().map_or(super::offset_in(text, part), Word::offset);
            let keyword = outermost(side).skip(1).find(|&place| side[place].text(text) == "in");
            let parts =
                keyword.and_then(|place| Some((Name::whole(text, &side[..place])?, bracketed(&side[place + 1..])?)));
            let Some((name, (inside, []))) = parts else { return fault(offset, EXPECTED) };
            let [low, high] = split(inside, ",")[..] else { return fault(offset, EXPECTED) };
            sides.push((name.flat(), offset, [end(text, low, offset, system)?, end(text, high, offset, system)?]));
        }
    }
    Lookup::new(system.variables()).arrange(sides, super::offset_in(text, parts[0]))
}
