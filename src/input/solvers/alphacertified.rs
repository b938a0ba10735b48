//! alphaCertified's table of exponents and coefficients.

use crate::input::expressions::expression::Expression;
use crate::input::expressions::reading::{Reading, Request};
use crate::input::points::coordinate::{field, gaussian_text};
use crate::input::text::dialect::{Dialect, Format};
use crate::input::text::error::{Fault, NOWHERE, fault, quoted};
use crate::input::text::lines::{content_lines, offset_in};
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
            "SH" | "Sh" => format!("(exp{u} - exp(-{u}))/2"),
            "CH" | "Ch" => format!("(exp{u} + exp(-{u}))/2"),
            _ => return fault(offset_in(self.text, function), "expected X, S, C, SH or CH"),
        };
        Ok(Expression::new(format!("{name} - {value}"), offset))
    }
}

pub fn read(text: &str, body: &str, request: &Request) -> Result<Reading, Fault> {
    let given = request.variables;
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
    let note = stream.numbers.next().map(|extra| {
        let line = text[..offset_in(text, extra)].matches('\n').count() + 1;
        format!("by its counts the system is complete before {} on line {line}: the rest is left out, as alphaCertified does", quoted(extra))
    });
    Ok(request.finish(&request.scope(text, Dialect::Of(Format::Alphacertified))?, &names, &equations)?.with_notes(note))
}
