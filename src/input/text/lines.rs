//! The lines of a text, and the keywords that start them.

use super::error::Fault;

/// Where `part`, which is a slice of `text`, starts.
pub fn offset_in(text: &str, part: &str) -> usize {
    part.as_ptr() as usize - text.as_ptr() as usize
}

/// Runs `read` on the text and its body with lines that end in `\` joined, as Maple breaks even numbers.
pub fn join_lines<T>(text: &str, body: &str, read: impl FnOnce(&str, &str) -> Result<T, Fault>) -> Result<T, Fault> {
    if !body.contains('\\') {
        return read(text, body);
    }
    let start = offset_in(text, body);
    // Each joint is its offset in the joined text, and the bytes that were taken out there.
    let (mut joined, mut joints) = (text[..start].to_owned(), Vec::new());
    for line in body.split_inclusive('\n') {
        let kept = line
            .trim_end()
            .strip_suffix('\\')
            .filter(|kept| !kept.contains(['#', '%']) && !kept.contains("//") && !kept.contains("--"));
        joined += kept.unwrap_or(line);
        joints.extend(kept.map(|kept| (joined.len(), line.len() - kept.len())));
    }
    read(&joined, &joined[start..]).map_err(|fault| {
        let removed = joints.iter().take_while(|joint| joint.0 <= fault.offset).map(|joint| joint.1).sum();
        Fault { offset: fault.offset.saturating_add(removed), ..fault }
    })
}

/// The lines of `text` that are neither blank nor comments, trimmed.
pub fn content_lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    let is_empty =
        |line: &str| matches!(line.as_bytes(), [] | [b'#' | b'%', ..] | [b'/', b'/', ..] | [b'-', b'-', b' ', ..]);
    text.split('\n').map(str::trim_ascii).filter(move |line| !is_empty(line))
}

/// The runs of letters, digits and `_`.
pub fn names_in(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| word.starts_with(char::is_alphabetic))
}

/// What follows the keyword, in any case, that `line` starts with.
pub fn after_keyword<'a>(line: &'a str, keyword: &str) -> Option<&'a str> {
    let (start, rest) = line.split_at_checked(keyword.len())?;
    let is_whole =
        start.eq_ignore_ascii_case(keyword) && (rest.is_empty() || rest.starts_with([' ', '\t', ':', '(', '[']));
    is_whole.then(|| rest.trim_start().trim_start_matches(':'))
}
