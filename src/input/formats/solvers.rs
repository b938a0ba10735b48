//! The systems of alphaCertified and msolve, and those that HomotopyContinuation.jl prints.

use super::coordinate::field;
use super::error::{Fault, NOWHERE, fault, quoted};
use super::expression::{Expression, system};
use super::lexer::{Dialect, lex, split};
use super::names::declared_list;
use super::poly::gaussian_text;
use super::source::content_lines;
use super::translate::Translator;
use super::{Format, Reading, offset_in};
use crate::kernel::limits;
use crate::kernel::number::Gaussian;

/// The numbers of an alphaCertified file, one after another.
struct Stream<'a, I> {
    text: &'a str,
    numbers: I,
    offset: usize,
}

impl<'a, I: Iterator<Item = &'a str>> Stream<'a, I> {
    fn next(&mut self, what: &str) -> Result<&'a str, Fault> {
        let Some(word) = self.numbers.next() else {
            return fault(self.offset, format!("the file ends after this, where {what} is expected"));
        };
        self.offset = offset_in(self.text, word);
        Ok(word)
    }

    fn count(&mut self, what: &str) -> Result<usize, Fault> {
        let word = self.next(what)?;
        word.parse().or_else(|_| fault(self.offset, format!("expected {what}, not {}", quoted(word))))
    }

    /// A complex number, in brackets unless it is real.
    fn coefficient(&mut self) -> Result<String, Fault> {
        let (real, imaginary) = (self.next("a real part")?, self.next("an imaginary part")?);
        let value = Gaussian { real: field(self.text, real)?, imaginary: field(self.text, imaginary)? };
        Ok(if value.imaginary == 0u32 {
            gaussian_text(&value, "")
        } else {
            format!("({})", gaussian_text(&value, " "))
        })
    }

    fn polynomial(&mut self, names: &[String]) -> Result<Expression, Fault> {
        let (terms, offset) = (self.count("a number of terms")?, self.offset);
        let mut sum = String::new();
        for _ in 0..terms {
            let mut factors = Vec::new();
            for name in names {
                match self.count("an exponent")? {
                    0 => {}
                    1 => factors.push(name.clone()),
                    exponent => factors.push(format!("{name}^{exponent}")),
                }
            }
            let coefficient = self.coefficient()?;
            let size = coefficient.trim_start_matches('-');
            if size != "1" || factors.is_empty() {
                factors.insert(0, size.to_owned());
            }
            let signs = if sum.is_empty() { ["", "-"] } else { [" + ", " - "] };
            sum = sum + signs[usize::from(coefficient.starts_with('-'))] + &factors.join("*");
        }
        Ok(Expression::new(if terms == 0 { "0".to_owned() } else { sum }, offset))
    }

    /// The equation of a variable that is an exponential or a trigonometric function of another.
    fn function(&mut self, name: &str, arguments: &[String]) -> Result<Expression, Fault> {
        let (index, offset) =
            (self.count("the number of a variable, to define one beyond the polynomials,")?, self.offset);
        let Some(argument) = index.checked_sub(1).and_then(|index| arguments.get(index)) else {
            return fault(offset, format!("expected the number of a variable, from 1 to {}", arguments.len()));
        };
        let (function, u) = (self.next("X, S, C, SH or CH")?, format!("({}*{argument})", self.coefficient()?));
        let value = match function {
            "X" => format!("exp{u}"),
            "S" => format!("sin{u}"),
            "C" => format!("cos{u}"),
            "SH" => format!("(exp{u} - exp(-{u}))/2"),
            "CH" => format!("(exp{u} + exp(-{u}))/2"),
            _ => return fault(offset_in(self.text, function), "expected X, S, C, SH or CH"),
        };
        Ok(Expression::new(format!("{name} - {value}"), offset))
    }
}

pub fn read_alphacertified(text: &str, body: &str, given: &[String]) -> Result<Reading, Fault> {
    let mut stream = Stream { text, numbers: content_lines(body).flat_map(str::split_whitespace), offset: NOWHERE };
    let variables = stream.count("the number of variables")?;
    if !(1..=limits::VARIABLES).contains(&variables) {
        return fault(
            stream.offset,
            format!("the number of variables is outside the limits of 1 and {}", limits::VARIABLES),
        );
    }
    let names: Vec<_> =
        if given.len() == variables { given.to_vec() } else { (1..=variables).map(|k| format!("x{k}")).collect() };
    let polynomials = stream.count("the number of polynomials")?;
    let mut equations = (0..polynomials).map(|_| stream.polynomial(&names)).collect::<Result<Vec<_>, _>>()?;
    for name in names.iter().skip(polynomials) {
        equations.push(stream.function(name, &names[..polynomials])?);
    }
    if let Some(extra) = stream.numbers.next() {
        return fault(offset_in(text, extra), "the system is complete before this: is a count wrong?");
    }
    Ok(Reading::new(system(names, &equations)?))
}

/// Whether the text starts with a line of names and a line with a number.
pub fn is_msolve(body: &str) -> bool {
    let mut lines = content_lines(body);
    let is_name = |name: &str| {
        name.starts_with(char::is_alphabetic) && name.chars().all(|c| c.is_alphanumeric() || "_[]".contains(c))
    };
    lines.next().is_some_and(|line| line.trim_end_matches(',').split(',').map(str::trim).all(is_name))
        && lines.next().is_some_and(|line| line.bytes().all(|byte| byte.is_ascii_digit()))
}

pub fn read_msolve(text: &str, body: &str) -> Result<Reading, Fault> {
    let mut lines = content_lines(body);
    let (Some(names), Some(characteristic)) = (lines.next(), lines.next()) else {
        return fault(NOWHERE, "expected a line of variables, and a line with the characteristic");
    };
    if characteristic != "0" {
        return fault(
            offset_in(text, characteristic),
            "the characteristic must be 0: roots are sought in the complex numbers",
        );
    }
    let mut translator = Translator::new(text, Dialect::Of(Format::Msolve));
    translator.declare(&declared_list(text, &lex(text, names, translator.dialect)?)?, offset_in(text, names))?;
    let start = offset_in(text, characteristic) + 1;
    let words = lex(text, &text[start..], translator.dialect)?;
    let equations = split(&words, ",").into_iter().map(|words| translator.expression(words, start));
    let equations = equations.collect::<Result<Vec<_>, _>>()?;
    Ok(Reading::new(system(translator.variables.names().to_vec(), &equations)?))
}

pub fn is_printed_system(body: &str) -> bool {
    content_lines(body).take(2).any(|line| line.starts_with("System of length"))
}

/// Reads a `System` as HomotopyContinuation.jl prints it.
pub fn read_printed_system(text: &str, body: &str) -> Result<Reading, Fault> {
    let mut lines = content_lines(body).skip_while(|line| !line.starts_with("System of length"));
    let header = lines.next().unwrap_or(body);
    let declaration =
        lines.next().and_then(|line| line.split_once(':')).filter(|(label, _)| label.contains("variable"));
    let Some((_, names)) = declaration else {
        return fault(offset_in(text, header), "expected a line such as '2 variables: x, y' after this");
    };
    let mut translator = Translator::new(text, Dialect::Of(Format::Julia));
    for group in names.split(['[', ']']) {
        translator.declare(&declared_list(text, &lex(text, group, translator.dialect)?)?, offset_in(text, names))?;
    }
    let mut equations = Vec::new();
    for line in lines {
        if line.split_once(':').is_some_and(|(label, _)| label.contains("parameter")) {
            return fault(offset_in(text, line), "the values of these parameters are not known: substitute them first");
        }
        equations.push(translator.expression(&lex(text, line, translator.dialect)?, offset_in(text, line))?);
    }
    if header.split_whitespace().nth(3) != Some(&equations.len().to_string()) {
        return fault(offset_in(text, header), format!("{} polynomials follow this line", equations.len()));
    }
    Ok(Reading::new(system(translator.variables.names().to_vec(), &equations)?))
}
