//! How counts, lists and coordinates are written, in problem files and in messages.

use crate::kernel::certificate::Decimal;

/// `count` things, with the noun in the right number.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The numbers, with commas.
pub fn list(values: &[usize]) -> String {
    values.iter().map(usize::to_string).collect::<Vec<_>>().join(", ")
}

/// A coordinate in `.poly` syntax, exactly.
pub fn complex([real, imaginary]: &[Decimal; 2]) -> String {
    joined(&real.to_string(), &imaginary.to_string())
}

/// A complex number from the text of its two parts.
pub fn joined(real: &str, imaginary: &str) -> String {
    let (sign, size) = imaginary.strip_prefix('-').map_or(("+", imaginary), |size| ("-", size));
    let term = if size == "1" { "I".to_owned() } else { format!("{size}*I") };
    match (real, size) {
        (_, "0") => real.to_owned(),
        ("0", _) => format!("{}{term}", sign.trim_matches('+')),
        _ => format!("{real} {sign} {term}"),
    }
}

/// Increasing labels as `1, 4-7, 9`, with at most `most` entries.
pub fn ranges(labels: &[usize], most: usize) -> String {
    let runs: Vec<_> = labels.chunk_by(|a, b| a.checked_add(1) == Some(*b)).collect();
    let shown = runs.iter().take(most).map(|run| match run {
        [first, _, .., last] => format!("{first}-{last}"),
        _ => run.iter().map(usize::to_string).collect::<Vec<_>>().join(", "),
    });
    let hidden: usize = runs.iter().skip(most).map(|run| run.len()).sum();
    shown.collect::<Vec<_>>().join(", ") + &if hidden > 0 { format!(" and {hidden} more") } else { String::new() }
}

/// How many equations there are, and in which variables. A long list of them is shortened.
pub fn system_sentence(equations: usize, variables: &[String]) -> String {
    const SHOWN: usize = 30;
    let names = match variables {
        [.., last] if variables.len() > SHOWN => format!("{}, ..., {last}", variables[..SHOWN / 3].join(", ")),
        _ => variables.join(", "),
    };
    format!("The system is {} in {}: {names}.", counted(equations, "equation"), counted(variables.len(), "variable"))
}
