//! Bertini's `input`, and the copy of it in `main_data`.

use std::collections::HashMap;

use crate::input::expressions::expression::Level;
use crate::input::expressions::names::declared_list;
use crate::input::expressions::parser::translate_operand;
use crate::input::expressions::reading::{Reading, Request};
use crate::input::points::bertini::{REPRODUCTION, is_main_data};
use crate::input::text::dialect::{Dialect, Format};
use crate::input::text::error::{Fault, NOWHERE, fault, quoted};
use crate::input::text::lexer::{Kind, lex};
use crate::input::text::lines::{content_lines, names_in, offset_in};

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

pub fn read(original: &str, body: &str, request: &Request) -> Result<Reading, Fault> {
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
    let mut scope = request.scope(text, Dialect::Of(Format::Bertini))?;
    let (mut functions, mut assignments, mut notes) = (Vec::new(), Vec::new(), Vec::new());
    scope.declare(&[], NOWHERE)?;
    for statement in statements(text, &text[start..])? {
        let (words, offset) = (lex(text, statement, scope.dialect)?, offset_in(text, statement));
        if matches!(&words[..], [name, equals, ..] if name.kind == Kind::Name && equals.is('=')) {
            assignments.push(words);
            continue;
        }
        let keyword = words.first().map_or("", |keyword| keyword.text(text)).to_lowercase();
        let names = || declared_list(text, &words[1..]);
        match keyword.as_str() {
            "variable_group" | "variable" => scope.declare(&names()?, offset)?,
            "function" => functions.extend(names()?.into_iter().map(|name| (name, offset))),
            "constant" | "parameter" | "subfunction" => scope.parameters.extend(names()?),
            "pathvariable" => {
                for name in names()? {
                    if !scope.is_defined(&name) {
                        notes.push(format!("this is a homotopy: the system is its target, at {name} = 0"));
                        scope.define_whole(name, 0, offset)?;
                    }
                }
            }
            "hom_variable_group" => {
                let cure = "use variable_group, and add a linear equation for a chart";
                return fault(offset, format!("projective roots are not isolated in affine space: {cure}"));
            }
            "random" | "random_real" if names()?.iter().all(|name| scope.is_defined(name)) => {}
            "random" | "random_real" => {
                return fault(offset, "the value that Bertini drew is not known: give it with --let");
            }
            "definedsubfunction" => {
                return fault(
                    offset,
                    "a definedSubfunction is C code, which cannot be read: write it as an expression",
                );
            }
            _ => return fault(offset, "expected a declaration, or 'name = expression;'"),
        }
    }
    let mut values = HashMap::new();
    for words in &assignments {
        let (name, offset) = (words[0].text(text), words[0].offset());
        let (mut value, operand) = translate_operand(&mut scope, &words[2..], offset)?;
        value.bind(operand, Level::Sum)?;
        scope.define(name.to_owned(), &value.text, operand, offset)?;
        values.insert(name, value);
    }
    let equations = functions.iter().map(|(name, offset)| match values.remove(name.as_str()) {
        Some(equation) => Ok(equation),
        None => fault(*offset, format!("the function {} is never assigned, or is declared twice", quoted(name))),
    });
    let equations = equations.collect::<Result<Vec<_>, _>>()?;
    Ok(request.finish(&scope, scope.variables.names(), &equations)?.with_notes(notes))
}
