//! Points in rows and columns, as in CSV.

use malachite::Rational;

use super::collector::Points;
use super::coordinate::{Coordinate, Failed, Value, coordinate, failure, field, real_number};
use super::header::{Column, EXTRA_ROWS, Header, are_parts, cells, rows, separator};
use super::rows::entries;
use crate::input::text::dialect::Dialect;
use crate::input::text::error::{Fault, fault, listed, quoted};
use crate::input::text::lexer::{lex, spanned};
use crate::input::text::lines::offset_in;
use crate::kernel::number::gaussian;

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

fn value(text: &str, cell: &str) -> Result<Coordinate, Fault> {
    let offset = offset_in(text, cell);
    if let Some(real) = Value::real(cell).or_else(|| Some(gaussian(real_number(cell).ok()?).into())) {
        return Ok(Ok(real));
    }
    // pandas writes NaN as an empty cell.
    if let Some(failed) =
        failure(cell).or_else(|| cell.is_empty().then(|| Failed("a coordinate is missing".to_owned())))
    {
        return Ok(Err(failed));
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

/// Whether these cells hold units or titles, and no coordinate.
fn are_units(text: &str, cells: &[&str]) -> bool {
    let is_word =
        |cell: &&str| cell.contains(|c: char| c.is_alphabetic() || "%°".contains(c)) && value(text, cell).is_err();
    cells.iter().any(|cell| !cell.is_empty())
        && cells.iter().all(|cell| is_word(cell) || cell.trim_matches(['-', '[', ']']).is_empty())
        && !are_parts(cells)
}

/// Reads a point from each row below a header.
pub fn read_named(text: &str, body: &str, header: &Header, points: &mut Points) -> Result<(), Fault> {
    points.expect(rows(body).count().saturating_sub(header.length + EXTRA_ROWS))?;
    let (separator, headings) = (header.separator, &header.columns);
    let (mut real, mut imaginary, mut ignored) = (Vec::new(), vec![None; points.dimension()], Vec::new());
    for (index, &Column { heading, meaning }) in headings.iter().enumerate() {
        match meaning {
            Some((place, false)) => real.push((&points.variables[place], offset_in(text, heading), index)),
            Some((place, true)) if imaginary[place].replace(index).is_some() => {
                return fault(offset_in(text, heading), format!("{} is given twice", quoted(heading)));
            }
            None if !heading.is_empty() => ignored.push(quoted(heading)),
            _ => {}
        }
    }
    let real = points.lookup.arrange(real, offset_in(text, header.line))?;
    if !ignored.is_empty() {
        points.notes.push(format!("these columns name no variable, and are left out: {}", listed(&ignored)));
    }
    let mut table: Vec<_> = rows(body).skip(header.length).map(|line| (line, cells(line, separator))).collect();
    while let Some((_, row)) = table.pop_if(|(_, row)| row.first().is_some_and(|label| is_footer(label))) {
        points.notes.push(format!("the row {} is no point, and is left out", quoted(row[0])));
    }
    let used = || real.iter().chain(imaginary.iter().flatten());
    let has_units = |row: &[&str]| {
        let cells: Vec<_> = used().filter_map(|&index| row.get(index).copied()).collect();
        are_units(text, &cells)
    };
    let below = table.iter().take(EXTRA_ROWS).take_while(|(_, row)| has_units(row)).count();
    for line in header.above.iter().copied().chain(table.drain(..below).map(|(line, _)| line)) {
        points.notes.push(format!("the row {} is taken as a title or as units", quoted(line.trim())));
    }
    require_clear_commas(text, table.iter().flat_map(|(_, row)| used().filter_map(|&index| row.get(index).copied())))?;
    for (line, row) in &table {
        let offset = offset_in(text, line);
        if let Some(failed) = failure(line.trim()) {
            points.push(vec![Err(failed)], offset)?;
            continue;
        }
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
                let part = value(text, row[index])?;
                z = z.and_then(|z| Ok(z.with_imaginary(part?)));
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
            && !row.iter().all(|cell| real_number(&cell.replace(',', ".")).is_ok() || failure(cell).is_some())
        {
            let words = lex(text, line.trim_end().trim_end_matches(';'), Dialect::Coordinates)?;
            row = entries(text, &words, dimension)
                .into_iter()
                .map(|entry| spanned(text, entry).unwrap_or(&line[..0]))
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
        let scaled = |z: Value| factor.iter().fold(z, |z, factor| (z.exact() * gaussian(factor.clone())).into());
        points
            .push(row.iter().map(|cell| Ok(value(text, cell)?.map(scaled))).collect::<Result<_, Fault>>()?, offset)?;
    }
    Ok(())
}
