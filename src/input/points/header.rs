//! The cells of a table, and the rows above its data that name the columns.

use super::collector::Points;
use super::coordinate::{failure, real_number};
use crate::input::text::lines::{after_keyword, content_lines};

/// The marks of a real or an imaginary part, and whether each is the latter.
const PARTS: [(&str, bool); 5] = [("real", false), ("imaginary", true), ("imag", true), ("re", false), ("im", true)];
/// How many rows of titles or units may stand above a header, and how many below it.
pub const EXTRA_ROWS: usize = 3;

/// The cells of a line, without their quotes. Separators in quotes or brackets do not count.
pub fn cells(line: &str, separator: char) -> Vec<&str> {
    let (mut is_quoted, mut depth) = (false, 0i32);
    let separates = |c| {
        is_quoted ^= c == '"';
        depth += i32::from(c == '(' || c == '[') - i32::from(c == ')' || c == ']');
        c == separator && !is_quoted && depth <= 0
    };
    let cells = line.split(separates).map(|cell| cell.trim().trim_matches('"').trim());
    cells.filter(|cell| separator != ' ' || !cell.is_empty()).collect()
}

pub fn separator(line: &str) -> char {
    let line = line.trim_end_matches(';');
    [';', '\t', ',', '|'].into_iter().find(|&separator| cells(line, separator).len() > 1).unwrap_or(' ')
}

/// The variable of a column, and whether the column holds its imaginary part: `x`, `x_re`, `Im(x)`, `x.imag`.
fn bare_column(heading: &str, points: &Points) -> Option<(usize, bool)> {
    let part = |(mark, is_imaginary): (&str, bool)| {
        let is_mark = |part: &&str| part.eq_ignore_ascii_case(mark);
        let prefixed = heading.split_at_checked(mark.len()).filter(|(start, _)| is_mark(start)).map(|(_, name)| name);
        let suffixed = heading.split_at_checked(heading.len().checked_sub(mark.len())?).filter(|(_, end)| is_mark(end));
        let names = prefixed.into_iter().chain(suffixed.map(|(name, _)| name));
        let place =
            names.filter_map(|name| points.lookup.find(name.trim_matches(|c: char| !c.is_alphanumeric()))).next();
        Some((place?, is_imaginary))
    };
    points.lookup.find(heading).map(|place| (place, false)).or_else(|| PARTS.into_iter().find_map(part))
}

/// The same, where a unit in brackets may follow: `x (mm)`, `x [m/s]`.
fn column(heading: &str, points: &Points) -> Option<(usize, bool)> {
    bare_column(heading, points).or_else(|| {
        let (name, unit) = heading.strip_suffix([')', ']'])?.rsplit_once(['(', '['])?;
        bare_column(name.trim_end(), points).filter(|_| unit.parse::<u32>().is_err())
    })
}

/// The lines of a table, with their leading empty cells, and without spreadsheets' empty rows and `sep=` line.
pub fn rows(body: &str) -> impl Iterator<Item = &str> + Clone {
    let has_content = |line: &&str| {
        // A spreadsheet's `#N/A` or `#DIV/0!` is no comment.
        let is_error = line.starts_with('#') && line.split([',', ';', '\t', ' ']).next().and_then(failure).is_some();
        (is_error || content_lines(line).next().is_some())
            && !line.chars().all(|c| ",;\" \t".contains(c))
            && !line.starts_with("sep=")
    };
    body.lines().filter(has_content)
}

/// A heading, and the variable and the part that it names, if any.
#[derive(Debug)]
pub struct Column<'a> {
    pub heading: &'a str,
    pub meaning: Option<(usize, bool)>,
}

#[derive(Debug)]
pub struct Header<'a> {
    pub line: &'a str,
    pub separator: char,
    pub columns: Vec<Column<'a>>,
    /// The titles or units above it.
    pub above: Vec<&'a str>,
    /// How many rows there are up to its end.
    pub length: usize,
}

/// Whether the cells only say "real" and "imaginary".
pub fn are_parts(cells: &[&str]) -> bool {
    let is_part = |cell: &&str| PARTS.iter().any(|(mark, _)| cell.eq_ignore_ascii_case(mark));
    cells.iter().any(is_part) && cells.iter().all(|cell| cell.is_empty() || is_part(cell))
}

/// The columns of two rows, where a cell of the upper one also stands for the empty ones to its right.
fn stacked<'a>(upper: &[&'a str], lower: &[&'a str], separator: char, points: &Points) -> Vec<Column<'a>> {
    // Between blanks there are no empty cells.
    let span = if separator == ' ' { lower.len().div_ceil(upper.len().max(1)) } else { 1 };
    let mut group = "";
    let column = |(place, &heading): (usize, &&'a str)| {
        group = upper.get(place / span).copied().filter(|cell| !cell.is_empty()).unwrap_or(group);
        Column { heading, meaning: column(&format!("{group} {heading}"), points).or_else(|| column(heading, points)) }
    };
    lower.iter().enumerate().map(column).collect()
}

/// The header that the row at `place` starts, if it is names only, and one of them is that of a variable.
fn header_at<'a>(lines: &[&'a str], place: usize, points: &Points) -> Option<Header<'a>> {
    let (line, separator) = (lines[place], separator(lines[place]));
    let (upper, lower) =
        (cells(line, separator), lines.get(place + 1).map(|line| cells(line, separator)).unwrap_or_default());
    let is_name = |heading: &&str| !heading.contains(['=', '>', ':', '{']) && real_number(heading).is_err();
    let is_stacked = (are_parts(&upper) || are_parts(&lower)) && lower.iter().all(is_name) && !lower.is_empty();
    let columns = match is_stacked {
        true => stacked(&upper, &lower, separator, points),
        false => upper.iter().map(|&heading| Column { heading, meaning: column(heading, points) }).collect(),
    };
    let is_header = upper.iter().all(is_name) && columns.iter().any(|column| column.meaning.is_some());
    is_header.then(|| Header {
        line,
        separator,
        columns,
        above: lines[..place].to_vec(),
        length: place + 1 + usize::from(is_stacked),
    })
}

/// The first header that names every variable; or else one on the first row that names some.
pub fn find<'a>(body: &'a str, points: &Points) -> Option<Header<'a>> {
    let is_text = |line: &&str| {
        let is_data = |cell: &&str| cell.is_empty() || real_number(cell).is_ok() || failure(cell).is_some();
        let is_heading = cells(line, separator(line)).iter().any(|cell| !is_data(cell));
        is_heading && after_keyword(line.trim(), "variables").is_none()
    };
    let lines: Vec<_> = rows(body).take(EXTRA_ROWS + 2).take_while(is_text).collect();
    let mut headers: Vec<_> =
        (0..lines.len().min(EXTRA_ROWS + 1)).filter_map(|place| header_at(&lines, place, points)).collect();
    let is_complete = |header: &Header| {
        let real = header.columns.iter().filter(|column| matches!(column.meaning, Some((_, false))));
        real.count() >= points.dimension()
    };
    // "Values of x" is a title, if a row with fewer other words follows.
    let others = |header: &Header| header.columns.iter().filter(|column| column.meaning.is_none()).count();
    let best =
        (0..headers.len()).filter(|&place| is_complete(&headers[place])).min_by_key(|&place| others(&headers[place]));
    best.or(headers.iter().position(|header| header.above.is_empty())).map(|place| headers.swap_remove(place))
}
