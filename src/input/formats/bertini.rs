//! Bertini's `input` and `main_data`.

use std::collections::HashMap;

use super::coordinate::field;
use super::error::{Fault, NOWHERE, fault, quoted};
use super::expression::system;
use super::lexer::{Dialect, Kind, lex};
use super::names::declared_list;
use super::points::Points;
use super::source::{content_lines, names_in};
use super::translate::Translator;
use super::{Format, Reading, offset_in};
use crate::kernel::number::Gaussian;

const REPRODUCTION: &str = "input file needed to reproduce this run";

pub fn is_main_data(text: &str) -> bool {
    content_lines(text).take(3).any(|line| line.starts_with("Number of variables:"))
}

pub fn is_input(body: &str) -> bool {
    let first_words =
        || content_lines(body).flat_map(|line| line.split(';')).filter_map(|part| part.split_whitespace().next());
    let declares =
        |keywords: &[&str]| first_words().any(|word| keywords.iter().any(|keyword| word.eq_ignore_ascii_case(keyword)));
    declares(&["variable_group", "hom_variable_group", "pathvariable"])
        || declares(&["input", "config"]) && declares(&["end"]) && declares(&["function"])
}

/// The text with a blank for each byte of a comment, so that offsets stay.
fn without_comments(text: &str) -> String {
    let blanked = |line: &str| {
        let code = line.split(['%', '#']).next().unwrap_or(line);
        code.to_owned() + &" ".repeat(line.len() - code.len())
    };
    text.split('\n').map(blanked).collect::<Vec<_>>().join("\n")
}

/// The statements of the `INPUT` block.
fn statements<'a>(text: &str, body: &'a str) -> Result<Vec<&'a str>, Fault> {
    let after = |statement: &'a str, keyword: &str| {
        names_in(statement)
            .next()
            .filter(|first| statement.starts_with(first) && first.eq_ignore_ascii_case(keyword))?;
        Some(statement[keyword.len()..].trim_start()).filter(|rest| !rest.starts_with('='))
    };
    let (mut statements, mut is_setting) = (Vec::new(), false);
    for part in body.split_inclusive(';') {
        let mut statement = part.trim().trim_end_matches(';').trim_end();
        if let Some(rest) = after(statement, "config") {
            (statement, is_setting) = (rest, true);
        }
        if let Some(rest) = after(statement, "end") {
            if !is_setting {
                break;
            }
            (statement, is_setting) = (rest, false);
        }
        statement = after(statement, "input").unwrap_or(statement);
        if !is_setting && !statement.is_empty() {
            if !part.ends_with(';') {
                return fault(offset_in(text, statement), "this statement does not end with ';'");
            }
            statements.push(statement);
        }
    }
    Ok(statements)
}

pub fn read(original: &str, body: &str) -> Result<Reading, Fault> {
    let mut start = offset_in(original, body);
    if is_main_data(original) {
        let Some(banner) = original.lines().find(|line| line.contains(REPRODUCTION)) else {
            return fault(
                NOWHERE,
                "this main_data has no input file in it: give 'input' as the problem, and this with --points",
            );
        };
        start = offset_in(original, banner) + banner.len();
    }
    let text = &without_comments(original);
    let mut translator = Translator::new(text, Dialect::Of(Format::Bertini));
    let (mut functions, mut constants, mut assignments, mut notes) =
        (Vec::new(), HashMap::new(), Vec::new(), Vec::new());
    translator.declare(&[], NOWHERE)?;
    for statement in statements(text, &text[start..])? {
        let (words, offset) = (lex(text, statement, translator.dialect)?, offset_in(text, statement));
        let words: Vec<_> = match &words[..] {
            [name, equals, ..] if name.kind == Kind::Name && equals.is('=') => {
                assignments.push(words);
                continue;
            }
            _ => words,
        };
        let keyword = words.first().map_or("", |keyword| keyword.text(text)).to_lowercase();
        let names = || declared_list(text, &words[1..]);
        match keyword.as_str() {
            "variable_group" | "variable" => translator.declare(&names()?, offset)?,
            "function" => functions.extend(names()?.into_iter().map(|name| (name, offset))),
            "constant" | "parameter" | "subfunction" => {
                constants.extend(names()?.into_iter().map(|name| (name, offset)))
            }
            "pathvariable" => {
                for name in names()? {
                    notes.push(format!("this is a homotopy: the system is its target, at {name} = 0"));
                    translator.define(name, "0", offset)?;
                }
            }
            "hom_variable_group" => {
                let cure = "use variable_group, and add a linear equation for a chart";
                return fault(offset, format!("projective roots are not isolated in affine space: {cure}"));
            }
            "random" | "random_real" => {
                return fault(offset, "the value that Bertini drew is not known: declare a constant instead");
            }
            _ => return fault(offset, "expected a declaration, or 'name = expression;'"),
        }
    }
    let mut values = HashMap::new();
    for words in &assignments {
        let (name, offset) = (words[0].text(text), words[0].offset());
        let lacks_value = |name: &str| constants.contains_key(name) && translator.is_used(name).is_none();
        if let Some(word) = words[2..].iter().find(|word| lacks_value(word.text(text))) {
            let cure = "assign it before this statement (a parameter homotopy has its values in final_parameters)";
            return fault(word.offset(), format!("{} has no value: {cure}", quoted(word.text(text))));
        }
        let value = translator.expression(&words[2..], offset)?;
        translator.define(name.to_owned(), &value.text, offset)?;
        values.insert(name, value);
    }
    let equations = functions.iter().map(|(name, offset)| match values.remove(name.as_str()) {
        Some(equation) => Ok(equation),
        None => fault(*offset, format!("the function {} is never assigned, or is declared twice", quoted(name))),
    });
    let equations = equations.collect::<Result<Vec<_>, _>>()?;
    Ok(Reading { notes, ..Reading::new(system(translator.variables.names().to_vec(), &equations)?) })
}

/// Reads the endpoints of a zero-dimensional run.
pub fn read_main_data(text: &str, points: &mut Points) -> Result<(), Fault> {
    let mut lines = content_lines(text).take_while(|line| !line.contains(REPRODUCTION));
    let mut found = 0;
    while let Some(line) = lines.next() {
        let offset = offset_in(text, line);
        if let Some(names) = line.strip_prefix("Variables:") {
            points.set_order(&names.split_whitespace().collect::<Vec<_>>(), offset)?;
        } else if line.contains("DIMENSION") {
            return fault(offset, "this run found components, not isolated points: run Bertini with TrackType: 0");
        } else if line.starts_with("Cycle number:") {
            let coordinates = lines.by_ref().take_while(|line| !line.contains(':')).map(|line| {
                let [real, imaginary] = line.split_whitespace().collect::<Vec<_>>()[..] else {
                    return fault(offset_in(text, line), "expected a real and an imaginary part");
                };
                Ok(Gaussian { real: field(text, real)?, imaginary: field(text, imaginary)? })
            });
            points.push(coordinates.collect::<Result<_, _>>()?, offset)?;
            found += 1;
        } else if line.starts_with("At tol=") {
            let announced = line.split_whitespace().find_map(|word| word.parse::<usize>().ok());
            return match announced.filter(|&announced| announced > found) {
                Some(announced) => fault(offset, format!("the file announces {announced} solutions, and has {found}")),
                None => Ok(()),
            };
        }
    }
    fault(NOWHERE, "this main_data is cut short: the line 'At tol=...' that ends its solutions is missing")
}
