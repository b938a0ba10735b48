//! The output of msolve.

use super::collector::Points;
use super::coordinate::coordinate;
use super::rows::contents;
use crate::input::text::error::{Fault, fault};
use crate::input::text::lexer::{Word, spanned, split};
use crate::kernel::number::gaussian;

fn items<'w>(text: &str, words: &'w [Word]) -> Option<Vec<&'w [Word]>> {
    contents(text, words).map(|inside| split(inside, ","))
}

/// Adds the middle of a box, which has an interval for each variable.
fn read_box(text: &str, sides: &[Word], offset: usize, points: &mut Points) -> Result<(), Fault> {
    let offset = sides.first().map_or(offset, Word::offset);
    let middle = |side| match items(text, side).as_deref() {
        Some([low, high]) => {
            let (low, high) = (coordinate(text, low, offset)?, coordinate(text, high, offset)?);
            Ok(low.and_then(|low| Ok(((low.exact() + high?.exact()) / gaussian(2)).into())))
        }
        _ => fault(offset, "expected an interval [low, high] for each variable"),
    };
    points.push(items(text, sides).into_iter().flatten().map(middle).collect::<Result<_, _>>()?, offset)
}

/// Reads `words`, if they are one of msolve's answers. It ends each with a colon, which sets `[-1]:` apart from a point.
pub fn read(text: &str, words: &[Word], has_colon: bool, points: &mut Points) -> Option<Result<(), Fault>> {
    let outer = items(text, words)?;
    let (spelled, offset): (Vec<_>, _) =
        (outer.iter().take(5).map(|item| spanned(text, item)).collect(), words[0].offset());
    match spelled[..] {
        [Some("-1")] if has_colon => {
            points.notes.push("msolve's [-1] says that the system has no solution".to_owned());
            Some(Ok(()))
        }
        [Some("1"), _, Some("-1"), Some("[]")] => {
            Some(fault(offset, "msolve says here that the system has infinitely many solutions, and lists none"))
        }
        [Some("0"), _, ..] => {
            let inner = items(text, outer[outer.len() - 1])
                .filter(|inner| inner.len() == 2 && spanned(text, inner[0]) == Some("1"))?;
            if outer.len() > 2 {
                return Some(fault(offset, "msolve may have reordered the variables here: run it without -P"));
            }
            Some(items(text, inner[1])?.into_iter().try_for_each(|sides| read_box(text, sides, offset, points)))
        }
        _ => None,
    }
}
