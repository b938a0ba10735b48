//! Which layout a text of points has.

use super::collector::Points;
use super::coordinate::failure;
use super::{bertini, counted, header, lists, phcpack, poly, table};
use crate::input::text::error::{Fault, NOWHERE, fault};
use crate::input::text::lines::{content_lines, names_in};
use crate::input::text::title::after_title;

/// Reads a text of points in any layout.
pub fn read(text: &str, points: &mut Points) -> Result<(), Fault> {
    if phcpack::has_points(text) {
        return phcpack::read(text, points);
    }
    if bertini::is_main_data(text) {
        return bertini::read(text, points);
    }
    let Some(first) = content_lines(text).next() else { return fault(NOWHERE, "there are no points in it") };
    // In a `.poly` file, an equation such as `x` is no header.
    let find_header = |body, points: &Points| {
        header::find(body, points).filter(|header| header.above.is_empty() || !poly::has_points(body))
    };
    let may_be_title = find_header(text, points).is_none() && !names_in(first).all(|name| failure(name).is_some());
    let body = if may_be_title { after_title(text, &mut points.notes) } else { text };
    if counted::is_counted(body) {
        counted::read(text, body, points)
    } else if let Some(header) = find_header(body, points) {
        table::read_named(text, body, &header, points)
    } else if poly::has_points(body) {
        poly::read(text, body, points)
    } else if lists::is_list(body) {
        lists::read(text, body, points)
    } else {
        table::read(text, body, points)
    }
}
