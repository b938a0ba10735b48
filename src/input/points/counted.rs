//! The lists of Bertini, alphaCertified and HomotopyContinuation.jl: a count, and two numbers for each coordinate.

use super::collector::Points;
use super::coordinate::{failure, pair, real_number};
use crate::input::text::error::{Fault, fault, quoted};
use crate::input::text::lines::{content_lines, offset_in};

fn numbers(line: &str) -> impl Iterator<Item = &str> {
    let words = line.split_ascii_whitespace().take_while(|word| !matches!(word.as_bytes(), [b'%' | b'#', ..]));
    words.map(|number| number.strip_suffix(';').unwrap_or(number)).filter(|number| !number.is_empty())
}

/// Whether the text starts with a count alone on its line, as Bertini, alphaCertified and HomotopyContinuation.jl write.
pub fn is_counted(body: &str) -> bool {
    let mut lines = content_lines(body).map(|line| numbers(line).take(3).collect::<Vec<_>>());
    let Some([count]) = lines.next().and_then(|first| <[_; 1]>::try_from(first).ok()) else { return false };
    let is_pair = |line: Vec<&str>| {
        line.len() > 1
            && line
                .iter()
                .all(|number| number.ends_with(|c: char| c.is_ascii_digit() || c == '.') || failure(number).is_some())
    };
    count.bytes().all(|byte| byte.is_ascii_digit())
        && (lines.clone().take(2).any(is_pair) || count == "0" && lines.next().is_none())
}

/// Whether the numbers after the count form points of this width, and not as many larger ones as it announces.
fn has_width(body: &str, total: usize, count: usize, width: usize) -> bool {
    let sizes: Vec<_> = body.lines().map(|line| numbers(line).count()).skip_while(|&size| size == 0).skip(1).collect();
    let blocks: Vec<usize> =
        sizes.split(|&size| size == 0).map(|block| block.iter().sum()).filter(|&size| size > 0).collect();
    match blocks[..] {
        [_] => total.is_multiple_of(width) && !total.is_multiple_of(2 * count),
        _ => blocks.iter().take(count).all(|&size| size == width),
    }
}

/// Reads as many points as the count says. Like the solvers, it leaves out what follows them.
pub fn read(text: &str, body: &str, points: &mut Points) -> Result<(), Fault> {
    let mut all = content_lines(body).flat_map(numbers);
    let header = all.next().unwrap_or(body);
    let (count, offset) = (header.parse().unwrap_or(usize::MAX), offset_in(text, header));
    points.expect(count)?;
    let width = 2 * points.dimension();
    let most = count * (width + 1) + 1;
    let mut kept = Vec::with_capacity(most.min(body.len() / 2));
    kept.extend(all.by_ref().take(most));
    let total = kept.len() + all.count();
    // Bertini's raw_solutions has the number of its path before each point.
    let is_numbered =
        total > count * width && content_lines(body).nth(1).is_some_and(|line| numbers(line).count() == 1);
    let width = width + usize::from(is_numbered);
    match kept.get(count * width) {
        None if total == count * width => {}
        Some(extra)
            if real_number(extra).is_err() && failure(extra).is_none() || has_width(body, total, count, width) =>
        {
            let rest = quoted(extra);
            points.notes.push(format!(
                "the list announces {count} points, so the text from {rest} on is left out, as its solver does"
            ));
        }
        _ => {
            let cause = match total.checked_rem(2 * count) {
                Some(0) if total > 0 => {
                    format!("each point of this list has {}", points.wrong_length(total / (2 * count)))
                }
                _ => format!(
                    "the list announces {count} points, which need {} numbers, and it has {total}",
                    count * width
                ),
            };
            return fault(offset, cause);
        }
    }
    for numbers in kept.chunks(width).take(count) {
        let (pairs, _) = numbers[usize::from(is_numbered)..].as_chunks();
        let coordinates = pairs.iter().map(|[real, imaginary]: &[&str; 2]| pair(text, real, imaginary));
        points.push(coordinates.collect::<Result<_, _>>()?, offset)?;
    }
    Ok(())
}
