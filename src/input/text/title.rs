//! A first line of prose.

use super::error::quoted;
use super::lines::{after_keyword, content_lines, names_in, offset_in};

/// The text after its title, if it has one.
///
/// A title is a first line of prose. So that no equation is ever taken for one, it has no sign of
/// a product, power or equation, and has words in a row that occur nowhere else.
pub fn after_title<'a>(text: &'a str, notes: &mut Vec<String>) -> &'a str {
    const HEADERS: [&str; 10] = [
        "System of length",
        "Number of variables",
        "THE SOLUTIONS",
        "CONFIG",
        "INPUT",
        "syms ",
        "ring ",
        "from ",
        "import ",
        "using ",
    ];
    let mut lines = content_lines(text);
    let (Some(first), Some(second)) = (lines.next(), lines.next()) else { return text };
    if first.len() > 300 {
        return text;
    }
    let rest = &text[offset_in(text, first) + first.len()..];
    let words: Vec<&str> = first.split('#').next().unwrap_or(first).split_whitespace().take(20).collect();
    let word = |k: usize| words[k].trim_end_matches([':', ',', '.', ';']);
    let is_header = ["variables", "point"].iter().any(|keyword| word(0).eq_ignore_ascii_case(keyword))
        || HEADERS.iter().any(|header| first.starts_with(header));
    if is_header
        || first.contains(['^', '*', '=', '+', '[', '{', '@'])
        || first.starts_with(|c: char| !c.is_alphanumeric())
    {
        return text;
    }
    let is_new = |k: usize| {
        let word = word(k);
        names_in(word).next().is_some()
            && !word.contains(',')
            && names_in(word).all(|part| names_in(rest).all(|name| name != part))
    };
    let is_title = if words.len() == 1 {
        let precedes_header = after_keyword(second, "variables").is_some()
            || second.starts_with(['[', '{'])
            || second.split_whitespace().all(|count| count.parse::<u32>().is_ok());
        let is_compound = names_in(first).count() > 1 && names_in(first).all(|name| name.len() > 2);
        first.len() > 2 && (precedes_header || is_compound || first.ends_with(':')) && is_new(0)
    } else {
        (1..words.len()).any(|k| {
            let is_prose = word(k - 1).len() > 1 && words[k - 1].ends_with(|c: char| c.is_alphanumeric() || c == ':');
            is_prose
                && word(k).starts_with(char::is_alphanumeric)
                && is_new(k - 1)
                && (is_new(k) || word(k).parse::<u32>().is_ok())
        })
    };
    if is_title {
        notes.push(format!("{} is taken as a title", quoted(first)));
    }
    if is_title { rest } else { text }
}
