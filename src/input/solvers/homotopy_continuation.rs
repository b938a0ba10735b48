//! A `System` as HomotopyContinuation.jl prints it.

use crate::input::expressions::names::declared_list;
use crate::input::expressions::parser::translate;
use crate::input::expressions::reading::{Reading, Request};
use crate::input::text::dialect::{Dialect, Format};
use crate::input::text::error::{Fault, fault};
use crate::input::text::lexer::lex;
use crate::input::text::lines::{content_lines, offset_in};

const HEADER: &str = "System of length";

pub fn is_printed_system(body: &str) -> bool {
    content_lines(body).take(2).any(|line| line.starts_with(HEADER))
}

/// What follows the colon of a line such as `2 variables: x, y`.
fn after_label<'a>(line: &'a str, label: &str) -> Option<&'a str> {
    line.split_once(':').filter(|(start, _)| start.contains(label)).map(|(_, names)| names)
}

pub fn read(text: &str, body: &str, request: &Request) -> Result<Reading, Fault> {
    let mut lines = content_lines(body).skip_while(|line| !line.starts_with(HEADER));
    let header = lines.next().unwrap_or(body);
    let Some(names) = lines.next().and_then(|line| after_label(line, "variable")) else {
        return fault(offset_in(text, header), "expected a line such as '2 variables: x, y' after this");
    };
    let mut scope = request.scope(text, Dialect::Of(Format::Julia))?;
    for group in names.split(['[', ']']) {
        scope.declare(&declared_list(text, &lex(text, group, scope.dialect)?)?, offset_in(text, names))?;
    }
    let mut equations = Vec::new();
    for line in lines {
        let parameters = after_label(line, "parameter");
        let words = lex(text, parameters.unwrap_or(line), scope.dialect)?;
        match parameters {
            Some(_) => scope.parameters.extend(declared_list(text, &words)?),
            None => equations.push(translate(&mut scope, &words, offset_in(text, line))?),
        }
    }
    if header.split_whitespace().nth(3) != Some(&equations.len().to_string()) {
        return fault(offset_in(text, header), format!("{} polynomials follow this line", equations.len()));
    }
    request.finish(&scope, scope.variables.names(), &equations)
}
