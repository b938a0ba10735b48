//! The `point` lines of a `.poly` file, and the `variables` line that gives their order.

use super::collector::Points;
use super::lists;
use crate::input::expressions::names::declared_list;
use crate::input::text::dialect::{Dialect, Format};
use crate::input::text::error::{Fault, fault};
use crate::input::text::lexer::lex;
use crate::input::text::lines::{after_keyword, content_lines, offset_in};

/// The names on the `variables` line, and its offset.
pub fn declaration(text: &str, body: &str) -> Result<Option<(Vec<String>, usize)>, Fault> {
    let mut declarations = content_lines(body).filter_map(|line| after_keyword(line, "variables"));
    let Some(list) = declarations.next() else { return Ok(None) };
    if let Some(second) = declarations.next() {
        return fault(offset_in(text, second), "this is a second 'variables' line");
    }
    let names = declared_list(text, &lex(text, list, Dialect::Of(Format::Poly))?)?;
    if names.is_empty() {
        return fault(offset_in(text, list), "expected the names of the variables");
    }
    Ok(Some((names, offset_in(text, list))))
}

pub fn has_points(body: &str) -> bool {
    content_lines(body).any(|line| after_keyword(line, "point").is_some())
}

/// Reads the `point` lines, whose coordinates are in the order of the `variables` line if there is one.
pub fn read(text: &str, body: &str, points: &mut Points) -> Result<(), Fault> {
    let listed = || content_lines(body).filter_map(|line| after_keyword(line, "point"));
    points.expect(listed().count())?;
    if let Some((names, offset)) = declaration(text, body)? {
        points.set_order(&names, offset)?;
    }
    listed().try_for_each(|line| lists::read_one(text, line, points))
}
