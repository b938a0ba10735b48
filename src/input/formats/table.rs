//! Points in rows and columns: the counted lists of the solvers, and CSV.

use malachite::Rational;

use super::coordinate::{coordinate, field, real_number};
use super::error::{Fault, fault, listed, quoted};
use super::lexer::{Dialect, Word, lex};
use super::points::Points;
use super::source::content_lines;
use super::{lists, offset_in};
use crate::input::problem::Point;
use crate::kernel::number::{Gaussian, IMAGINARY_UNIT, gaussian, parse_decimal};

fn numbers(line: &str) -> impl Iterator<Item = &str> {
    let words = line.split_ascii_whitespace().take_while(|word| !matches!(word.as_bytes(), [b'%' | b'#', ..]));
    words.map(|number| number.strip_suffix(';').unwrap_or(number)).filter(|number| !number.is_empty())
}

/// Whether the text starts with a count alone on its line, as Bertini, alphaCertified and HomotopyContinuation.jl write.
pub fn is_counted(body: &str) -> bool {
    let mut lines = content_lines(body).map(|line| numbers(line).take(3).collect::<Vec<_>>());
    let Some([count]) = lines.next().and_then(|first| <[_; 1]>::try_from(first).ok()) else { return false };
    let is_pair = |line: Vec<&str>| {
        line.len() > 1 && line.iter().all(|number| number.ends_with(|c: char| c.is_ascii_digit() || c == '.'))
    };
    count.bytes().all(|byte| byte.is_ascii_digit())
        && (lines.clone().take(2).any(is_pair) || count == "0" && lines.next().is_none())
}

/// Reads a count, and then the real and imaginary part of each coordinate of each point.
pub fn read_counted(text: &str, body: &str, points: &mut Points) -> Result<(), Fault> {
    let mut all = content_lines(body).flat_map(numbers);
    let header = all.next().unwrap_or(body);
    let count = header.parse().unwrap_or(usize::MAX);
    points.expect(count)?;
    let width = 2 * points.dimension();
    let kept: Vec<&str> = all.by_ref().take(count * (width + 1)).collect();
    let (total, offset) = (kept.len() + all.count(), offset_in(text, header));
    // Bertini's raw_solutions has the number of its path before each point.
    let is_numbered =
        total == count * (width + 1) && content_lines(body).nth(1).is_some_and(|line| numbers(line).count() == 1);
    if total != count * width && !is_numbered {
        let cause = match total.checked_rem(2 * count) {
            Some(0) if total > 0 => format!("each point of this list has {}", points.wrong_length(total / (2 * count))),
            _ => format!("the list announces {count} points, which need {} numbers, and it has {total}", count * width),
        };
        return fault(offset, cause);
    }
    for numbers in kept.chunks(width + usize::from(is_numbered)) {
        let (pairs, _) = numbers[usize::from(is_numbered)..].as_chunks();
        let decimal = |[real, imaginary]: &[&str; 2]| Some([parse_decimal(real).ok()?, parse_decimal(imaginary).ok()?]);
        let exact = |[real, imaginary]: &[&str; 2]| {
            Ok(Gaussian { real: field(text, real)?, imaginary: field(text, imaginary)? })
        };
        match pairs.iter().map(decimal).collect() {
            Some(decimals) => points.push_point(Point::from_decimals(decimals), offset)?,
            None => points.push(pairs.iter().map(exact).collect::<Result<Vec<_>, _>>()?, offset)?,
        }
    }
    Ok(())
}

/// The cells of a line, without their quotes. Separators in quotes or brackets do not count.
fn cells(line: &str, separator: char) -> Vec<&str> {
    let (mut is_quoted, mut depth) = (false, 0i32);
    let separates = |c| {
        is_quoted ^= c == '"';
        depth += i32::from(c == '(' || c == '[') - i32::from(c == ')' || c == ']');
        c == separator && !is_quoted && depth <= 0
    };
    let cells = line.split(separates).map(|cell| cell.trim().trim_matches('"').trim());
    cells.filter(|cell| separator != ' ' || !cell.is_empty()).collect()
}

fn separator(line: &str) -> char {
    let line = line.trim_end_matches(';');
    [';', '\t', ',', '|'].into_iter().find(|&separator| cells(line, separator).len() > 1).unwrap_or(' ')
}

/// The variable of a column, and whether the column holds its imaginary part: `x`, `x_re`, `Im(x)`, `x.imag`.
fn column(heading: &str, points: &Points) -> Option<(usize, bool)> {
    let marks = [("real", false), ("imag", true), ("re", false), ("im", true)];
    let part = |(mark, is_imaginary): (&str, bool)| {
        let is_mark = |part: &&str| part.eq_ignore_ascii_case(mark);
        let prefixed = heading.split_at_checked(mark.len()).filter(|(start, _)| is_mark(start)).map(|(_, name)| name);
        let suffixed = heading.split_at_checked(heading.len().checked_sub(mark.len())?).filter(|(_, end)| is_mark(end));
        let names = prefixed.into_iter().chain(suffixed.map(|(name, _)| name));
        let place =
            names.filter_map(|name| points.lookup.find(name.trim_matches(|c: char| !c.is_alphanumeric()))).next();
        Some((place?, is_imaginary))
    };
    points.lookup.find(heading).map(|place| (place, false)).or_else(|| marks.into_iter().find_map(part))
}

/// The lines of a table, with their leading empty cells, and without spreadsheets' empty rows and `sep=` line.
fn rows(body: &str) -> impl Iterator<Item = &str> + Clone {
    let has_content = |line: &&str| {
        // A spreadsheet's `#N/A` or `#DIV/0!` is no comment.
        let is_error =
            ["#N/A", "#DIV/0!", "#NUM!", "#VALUE!", "#REF!", "#NAME?"].iter().any(|error| line.starts_with(error));
        (is_error || content_lines(line).next().is_some())
            && !line.chars().all(|c| ",;\" \t".contains(c))
            && !line.starts_with("sep=")
    };
    body.lines().filter(has_content)
}

/// Whether the first line is names only, one of which is that of a variable.
pub fn has_header(body: &str, points: &Points) -> bool {
    rows(body).next().is_some_and(|line| {
        let headings = cells(line, separator(line));
        let is_keyword = super::poly::after_keyword(line.trim(), "variables").is_some();
        let is_name = |heading: &&str| !heading.contains(['=', '>', ':', '{']) && real_number(heading).is_err();
        !is_keyword && headings.iter().all(is_name) && headings.iter().any(|heading| column(heading, points).is_some())
    })
}

/// Refuses decimal commas that the table does not show to be such.
fn require_clear_commas<'a>(text: &str, mut cells: impl Iterator<Item = &'a str> + Clone) -> Result<(), Fault> {
    let may_group = |cell: &str| {
        let (whole, fraction) = cell.trim_start_matches(['-', '+']).split_once(',').unwrap_or_default();
        (1..=3).contains(&whole.len())
            && !whole.starts_with('0')
            && fraction.len() == 3
            && real_number(fraction).is_ok()
    };
    let mut with_comma = cells.clone().filter(|cell| has_decimal_comma(cell));
    let Some(first) = with_comma.clone().next() else { return Ok(()) };
    if cells.any(|cell| cell.contains('.')) || with_comma.all(may_group) {
        let cause = "may have a decimal comma or a separator of thousands: write decimals with a point";
        return fault(offset_in(text, first), format!("{} {cause}", quoted(first)));
    }
    Ok(())
}

fn has_decimal_comma(cell: &str) -> bool {
    cell.contains(',') && !cell.contains('(')
}

fn value(text: &str, cell: &str) -> Result<Gaussian, Fault> {
    let offset = offset_in(text, cell);
    if let Ok(real) = real_number(cell) {
        return Ok(gaussian(real));
    }
    let inside =
        cell.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).filter(|inside| !inside.starts_with('-'));
    if inside.is_some_and(|inside| real_number(&inside.replace(',', "")).is_ok()) {
        return fault(offset, "spreadsheets write negative numbers in brackets: remove them, and write the sign");
    }
    if cell.starts_with('#') {
        return fault(offset, format!("{} is not a number", quoted(cell)));
    }
    let read = |text: &str, cell| coordinate(text, &lex(text, cell, Dialect::Coordinates)?, offset_in(text, cell));
    if has_decimal_comma(cell) {
        let pointed = cell.replace(',', ".");
        return read(&pointed, &pointed)
            .map_err(|fault| Fault { offset: offset + fault.offset.min(cell.len()), ..fault });
    }
    read(text, cell)
}

/// Whether this is the label of a row that a spreadsheet adds below its data.
fn is_footer(label: &str) -> bool {
    let words = ["total", "grand total", "sum", "mean", "average"];
    words.iter().any(|word| label.trim_end_matches(':').eq_ignore_ascii_case(word))
}

fn read_named(text: &str, body: &str, points: &mut Points) -> Result<(), Fault> {
    let header = rows(body).next().unwrap_or(body);
    let separator = separator(header);
    let headings = cells(header, separator);
    let (mut real, mut imaginary, mut ignored) = (Vec::new(), vec![None; points.dimension()], Vec::new());
    for (index, heading) in headings.iter().enumerate() {
        match column(heading, points) {
            Some((place, false)) => real.push((&points.variables[place], offset_in(text, heading), index)),
            Some((place, true)) if imaginary[place].replace(index).is_some() => {
                return fault(offset_in(text, heading), format!("{} is given twice", quoted(heading)));
            }
            None if !heading.is_empty() => ignored.push(quoted(heading)),
            _ => {}
        }
    }
    let real = points.lookup.arrange(real, offset_in(text, header))?;
    if !ignored.is_empty() {
        points.notes.push(format!("these columns name no variable, and are left out: {}", listed(&ignored)));
    }
    let mut table: Vec<_> = rows(body).skip(1).map(|line| (line, cells(line, separator))).collect();
    while let Some((_, row)) = table.pop_if(|(_, row)| row.first().is_some_and(|label| is_footer(label))) {
        points.notes.push(format!("the row {} is no point, and is left out", quoted(row[0])));
    }
    let used = || real.iter().chain(imaginary.iter().flatten());
    require_clear_commas(text, table.iter().flat_map(|(_, row)| used().filter_map(|&index| row.get(index).copied())))?;
    for (line, row) in &table {
        let offset = offset_in(text, line);
        if row.iter().skip(headings.len()).any(|cell| !cell.is_empty()) || used().any(|&index| index >= row.len()) {
            let hint = if separator == ',' && row.len() > headings.len() {
                ": decimals take a point, not a comma"
            } else {
                ""
            };
            return fault(offset, format!("this row has {} cells, and the header {}{hint}", row.len(), headings.len()));
        }
        let mut point = Vec::new();
        for (place, name) in points.variables.iter().enumerate() {
            let mut z = value(text, row[real[place]])?;
            if let Some(index) = imaginary[place] {
                z += value(text, row[index])? * IMAGINARY_UNIT;
            }
            point.push((name, offset, z));
        }
        points.push_named(point, offset)?;
    }
    Ok(())
}

/// Reads a point from each row; or, if the table is one column of the right length, a single point.
pub fn read(text: &str, body: &str, points: &mut Points) -> Result<(), Fault> {
    points.expect(rows(body).count().saturating_sub(1))?;
    if has_header(body, points) {
        return read_named(text, body, points);
    }
    // MATLAB displays `x =`, and perhaps a common factor such as `1.0e-03 *`, above the values.
    let mut lines = rows(body).skip_while(|line| line.trim_end().ends_with('=')).peekable();
    let factor = lines.next_if(|line| line.trim_end().ends_with('*'));
    let factor: Option<Rational> = factor.map(|line| field(text, line.trim_matches([' ', '\t', '*']))).transpose()?;
    let separator = lines.peek().map_or(' ', |line| separator(line));
    let dimension = points.dimension();
    // NumPy writes the names of the columns in a comment.
    let comment =
        body.lines().map(str::trim).take_while(|line| line.starts_with('#')).last().map(|line| line[1..].trim());
    if let Some(comment) = comment {
        let names = cells(comment, self::separator(comment));
        if names.len() == dimension && names.iter().all(|name| points.lookup.find(name).is_some()) {
            points.set_order(&names, offset_in(text, comment))?;
        }
    }
    let mut table = Vec::new();
    for line in lines {
        let mut row = cells(line.split(" #").next().unwrap_or(line).trim_end().trim_end_matches(';'), separator);
        if separator == ' '
            && !line.contains('"')
            && !row.iter().all(|cell| real_number(&cell.replace(',', ".")).is_ok())
        {
            let words = lex(text, line.trim_end().trim_end_matches(';'), Dialect::Coordinates)?;
            let span = |entry: &[Word]| Some(&text[entry.first()?.offset()..entry.last()?.end()]);
            row = lists::entries(text, &words, dimension)
                .into_iter()
                .map(|entry| span(entry).unwrap_or(&line[..0]))
                .collect();
        }
        while row.len() > dimension && row.pop_if(|cell| cell.is_empty()).is_some() {}
        table.push((offset_in(text, line), row));
    }
    require_clear_commas(text, table.iter().flat_map(|(_, row)| row.iter().copied()))?;
    if dimension > 1 && table.len() == dimension && table.iter().all(|(_, row)| row.len() == 1) {
        table = vec![(table[0].0, table.iter().map(|(_, row)| row[0]).collect())];
    }
    for (offset, row) in table {
        if row.len() > dimension {
            let cure = "decimals take a point, and real and imaginary parts in columns of their own need a header";
            let name = &points.variables[0];
            let cause = points.wrong_length(row.len());
            return fault(offset, format!("this row has {cause}: {cure} such as '{name}_re, {name}_im, ...'"));
        }
        let scaled = |z: Gaussian| factor.iter().fold(z, |z, factor| z * gaussian(factor.clone()));
        points.push(row.iter().map(|cell| value(text, cell).map(scaled)).collect::<Result<_, _>>()?, offset)?;
    }
    Ok(())
}
