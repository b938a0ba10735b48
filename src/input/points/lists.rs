//! Points pasted from other tools: nested lists, matrices, rules and dictionaries.

use super::collector::Points;
use super::coordinate::{Coordinate, coordinate, failure};
use super::msolve;
use super::rows::{contents, entries};
use crate::input::expressions::names::Name;
use crate::input::text::dialect::Dialect;
use crate::input::text::error::{Fault, fault};
use crate::input::text::lexer::{Kind, Word, lex, lone_name, split, split_once};
use crate::input::text::lines::{content_lines, join_lines, offset_in};

/// The signs between a name and its value.
const RULES: &str = "=≡→:";

/// Whether the text has brackets around several values, or rules.
pub fn is_list(body: &str) -> bool {
    content_lines(body).any(|line| {
        let has_rule =
            line.contains(['=', ':', '→']) && !line.ends_with('=') && !line.starts_with("sep=") || line.contains("->");
        let has_tuple = line.starts_with('(') && line.split(')').next().is_some_and(|start| start.contains(','));
        line.contains(['[', '{']) || has_rule || has_tuple
    })
}

fn rule(text: &str, entry: &[Word], offset: usize) -> Result<(String, usize, Coordinate), Fault> {
    let offset = entry.first().map_or(offset, Word::offset);
    let Some((left, value)) = split_once(entry, RULES) else {
        return fault(offset, "either every coordinate of a point has a name, or none");
    };
    let name = match left {
        [word] if word.kind == Kind::Quoted => Some(word.text(text).trim_matches(['"', '\'']).to_owned()),
        _ => Name::whole(text, left).map(|name| name.flat()),
    };
    let Some(name) = name else { return fault(offset, "expected the name of a variable") };
    Ok((name, offset, coordinate(text, value, offset)?))
}

/// Adds the point that has these entries.
fn point(text: &str, entries: &[&[Word]], offset: usize, points: &mut Points) -> Result<(), Fault> {
    if entries.iter().any(|entry| split_once(entry, RULES).is_some()) {
        let named = entries.iter().map(|entry| rule(text, entry, offset)).collect::<Result<_, _>>()?;
        return points.push_named(named, offset);
    }
    let has_tight_comma = entries.windows(2).any(|pair| match (pair[0].last(), pair[1].first()) {
        (Some(a), Some(b)) => {
            a.end() + 1 == b.offset()
                && [a, b].iter().all(|word| word.kind == Kind::Number)
                && text[a.end()..].starts_with(',')
        }
        _ => false,
    });
    if entries.len() > points.dimension() && has_tight_comma {
        let cause = points.wrong_length(entries.len());
        return fault(offset, format!("this point has {cause}: if it has decimal commas, write points instead"));
    }
    let coordinates = entries.iter().map(|entry| coordinate(text, entry, offset));
    points.push(coordinates.collect::<Result<_, _>>()?, offset)
}

/// Reads one point: the rest of a `point` line.
pub fn read_one(text: &str, line: &str, points: &mut Points) -> Result<(), Fault> {
    let all = lex(text, line, Dialect::Coordinates)?;
    let words = contents(text, &all).unwrap_or(&all);
    let mut rows = split(words, ";\n");
    if rows.len() == 1 {
        rows = entries(text, rows[0], points.dimension());
    }
    let offset = all.first().map_or(offset_in(text, line), Word::offset);
    if let Some(row) = rows.iter().find(|row| split_once(row, ",").is_some()) {
        let offset = row.first().map_or(offset, Word::offset);
        return fault(offset, "this point has both ',' and ';': decimals take a point, not a comma");
    }
    point(text, &rows, offset, points)
}

/// Reads the inside of a list, which is a point, a column, a matrix whose rows are points, or a list of those.
fn read_list(text: &str, words: &[Word], points: &mut Points) -> Result<(), Fault> {
    let Some(offset) = words.first().map(Word::offset) else { return Ok(()) };
    let dimension = points.dimension();
    let rows: Vec<_> = split(words, ";\n")
        .into_iter()
        .filter(|row| !row.is_empty())
        .map(|row| entries(text, row, dimension))
        .collect();
    let all = || rows.iter().flatten().copied();
    if all().any(|entry| contents(text, entry).is_some()) {
        // A column vector is a list of lists of one number each.
        let single = |entry| {
            contents(text, entry).filter(|inside| {
                entries(text, inside, dimension).len() == 1
                    && split_once(inside, ";\n=≡→:").is_none()
                    && contents(text, inside).is_none()
            })
        };
        if let Some(column) = all().map(single).collect::<Option<Vec<_>>>().filter(|column| column.len() == dimension) {
            return point(text, &column, offset, points);
        }
        points.expect(all().count())?;
        return all().try_for_each(|entry| match contents(text, entry) {
            Some(inside) => read_list(text, inside, points),
            None if lone_name(text, entry).and_then(failure).is_some() => point(text, &[entry], offset, points),
            None => {
                fault(entry.first().map_or(offset, Word::offset), "expected a list of coordinates, like its neighbours")
            }
        });
    }
    if dimension == 1 && rows.len() == 1 && words.len() > 1 {
        points.expect(rows[0].len())?;
        return all().try_for_each(|entry| point(text, &[entry], offset, points));
    }
    if dimension > 1 && rows.iter().all(|row| row.len() == 1) {
        return point(text, &all().collect::<Vec<_>>(), offset, points);
    }
    if rows.len() == dimension && dimension > 1 && split_once(words, RULES).is_none() {
        points.notes.push("each row of the matrix is taken as a point".to_owned());
    }
    rows.iter().try_for_each(|row| point(text, row, row[0].first().map_or(offset, Word::offset), points))
}

pub fn read(text: &str, body: &str, points: &mut Points) -> Result<(), Fault> {
    // Julia announces a list with a line such as `3-element Vector{Vector{ComplexF64}}:`.
    let header = content_lines(body).next().filter(|line| line.contains("-element ") && line.ends_with(':'));
    let body = header.map_or(body, |line| &body[offset_in(body, line) + line.len()..]);
    join_lines(text, body, |text, body| {
        let all = lex(text, body, Dialect::Coordinates)?;
        let has_colon = all.last().is_some_and(|last| last.is(':'));
        let mut words = &all[..all.len() - usize::from(all.last().is_some_and(|last| last.is_any(":;")))];
        if let Some((_, value)) = split_once(words, "=≔").filter(|(_, value)| contents(text, value).is_some()) {
            words = value;
        }
        let words = &words[usize::from(words.first().is_some_and(|first| first.is('\n')))..];
        msolve::read(text, words, has_colon, points).unwrap_or_else(|| read_list(text, words, points))
    })?;
    let found = points.found.len();
    match header.and_then(|line| Some((line, line.split('-').next()?.parse::<usize>().ok()?))) {
        Some((line, count)) if count != found && (count, found) != (points.dimension(), 1) => {
            fault(offset_in(text, line), format!("this announces {count} entries, and {found} points follow"))
        }
        _ => Ok(()),
    }
}
