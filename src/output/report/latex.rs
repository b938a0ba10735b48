//! LaTeX for pdflatex: ASCII only, whatever the names of the variables.

use std::collections::HashSet;

use super::document::Markup;
use super::sentences::Notation;
use crate::kernel::certificate::Decimal;
use crate::kernel::system::{Token, tokenize};

const GREEK: &str = "α alpha β beta γ gamma δ delta ε varepsilon ϵ epsilon ζ zeta η eta θ theta ϑ vartheta ι iota κ kappa \
    λ lambda μ mu ν nu ξ xi π pi ρ rho σ sigma ς varsigma τ tau υ upsilon φ varphi ϕ phi χ chi ψ psi ω omega Γ Gamma \
    Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Υ Upsilon Φ Phi Ψ Psi Ω Omega";
const SIGNS: &str =
    "≤ le ≥ ge ≠ ne ≈ approx · cdot × times ‖ Vert ∞ infty ∈ in ∑ sum √ surd ± pm → to ∂ partial … ldots";

/// The command for a character, in a table of characters and commands.
fn command(table: &str, c: char) -> Option<String> {
    let mut words = table.split_whitespace();
    words.by_ref().find(|word| !c.is_ascii() && word.starts_with(c))?;
    words.next().map(|name| format!("\\{name} "))
}

/// A character that pdflatex has no glyph for, by its code.
fn code_point(c: char) -> String {
    format!("[U+{:04X}]", u32::from(c))
}

/// Digits, with places at which a line may break.
fn breakable(digits: &str) -> String {
    if digits.len() <= 40 {
        return digits.to_owned();
    }
    let groups: Vec<_> = digits.as_bytes().chunks(20).map(String::from_utf8_lossy).collect();
    // TeX reads a line of its input at a time, into a buffer of fixed size.
    groups.join("\\allowbreak\n")
}

fn number(text: &str) -> String {
    let Some((mantissa, exponent)) = text.split_once(['e', 'E']) else { return breakable(text) };
    let size = exponent.trim_start_matches(['+', '-', '0']);
    let power = format!("10^{{{}{size}}}", if exponent.starts_with('-') { "-" } else { "" });
    match mantissa {
        _ if size.is_empty() => breakable(mantissa),
        "1" => power,
        _ => format!("{}{{\\cdot}}{power}", breakable(mantissa)),
    }
}

fn letters(name: &str) -> String {
    let letter = |c: char| match c {
        '_' => "\\_".to_owned(),
        _ if c.is_ascii() => c.to_string(),
        _ => command(GREEK, c).unwrap_or_else(|| format!("\\mbox{{{}}}", code_point(c))),
    };
    let text: String = name.chars().map(letter).collect();
    if name.chars().count() == 1 { format!("{{{text}}}") } else { format!("\\mathit{{{text}}}") }
}

/// `x_{1,2}` for `x1_2`.
fn indexed(name: &str) -> String {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
    match name[stem.len()..].trim_start_matches('_') {
        "" => letters(name),
        indices => format!("{}_{{{}}}", letters(stem), indices.replace('_', ",")),
    }
}

#[derive(Debug)]
pub struct Latex {
    /// Whether indices can be lowered without making two variables look alike.
    lowers_indices: bool,
}

impl Latex {
    pub fn new(variables: &[String]) -> Self {
        Self {
            lowers_indices: variables.iter().map(|name| indexed(name)).collect::<HashSet<_>>().len() == variables.len(),
        }
    }

    /// Sets the atom that `tokens` starts with, without its outer brackets if `is_bare`.
    fn atom(&self, tokens: &mut &[(usize, Token)], is_bare: bool) -> String {
        let Some(&(_, token)) = tokens.split_off_first() else { return String::new() };
        match token {
            Token::Number(text) => {
                let is_bound =
                    !is_bare && text.contains(['e', 'E']) && matches!(tokens.first(), Some((_, Token::Symbol('^'))));
                if is_bound { format!("({})", number(text)) } else { number(text) }
            }
            Token::Name("I") => "\\mathrm{i}".to_owned(),
            Token::Name("sqrt") => format!("\\sqrt{{{}}}", self.atom(tokens, true)),
            Token::Name(name @ ("exp" | "sin" | "cos")) => format!("\\{name}{}", self.atom(tokens, false)),
            Token::Name(name) => {
                if self.lowers_indices {
                    indexed(name)
                } else {
                    letters(name)
                }
            }
            Token::Symbol('(') if is_bare => self.sequence(tokens),
            Token::Symbol('(') => format!("({})", self.sequence(tokens)),
            Token::Symbol(sign) => format!("{sign}{}", self.atom(tokens, false)),
        }
    }

    /// Sets words up to the closing bracket or the end.
    fn sequence(&self, tokens: &mut &[(usize, Token)]) -> String {
        let (mut text, mut has_divisor) = (String::new(), false);
        while let Some(&(_, token)) = tokens.first() {
            let Token::Symbol(sign @ (')' | '+' | '-' | '=' | '*' | '/' | '^')) = token else {
                text += &self.atom(tokens, false);
                continue;
            };
            *tokens = &tokens[1..];
            let is_unary = text.ends_with(['/', '\n']) || text.ends_with("\\,");
            text += &match (sign, *tokens) {
                (')', _) => break,
                ('^', _) => {
                    let signs = tokens.iter().take_while(|(_, token)| matches!(token, Token::Symbol('+' | '-')));
                    let (count, negations) =
                        (signs.clone().count(), signs.filter(|(_, token)| *token == Token::Symbol('-')).count());
                    *tokens = &tokens[count..];
                    format!(
                        "^{{{}{}}}",
                        if negations % 2 == 1 { "-" } else { "" },
                        self.atom(tokens, negations % 2 == 0)
                    )
                }
                ('/', [(_, Token::Number(divisor)), ..]) if divisor.contains(['e', 'E']) => {
                    format!("/({})", self.atom(tokens, true))
                }
                ('/', _) => "/".to_owned(),
                // After a quotient, a factor without its dot would seem to divide too.
                ('*', [(_, Token::Name(_) | Token::Symbol('(')), ..]) if !has_divisor => {
                    "\\penalty9000\n\\,".to_owned()
                }
                ('*', _) => "\\cdot\n".to_owned(),
                _ if is_unary && !text.ends_with("=\n") => format!("{{{sign}}}"),
                _ => format!(" {sign}\n"),
            };
            has_divisor = sign == '/' || has_divisor && sign == '^';
        }
        text
    }
}

/// Joins the short lines of a formula: a line end in them is only a blank.
fn filled(text: &str) -> String {
    let (mut filled, mut start) = (String::new(), 0);
    for piece in text.split('\n').filter(|piece| !piece.is_empty()) {
        if filled.len() - start > 80 {
            filled.push('\n');
            start = filled.len();
        } else if !filled.is_empty() {
            filled.push(' ');
        }
        filled += piece;
    }
    filled
}

impl Notation for Latex {
    fn number(&self, value: &Decimal) -> String {
        format!("${}$", filled(&number(&value.to_string())))
    }

    fn formula(&self, text: &str) -> String {
        tokenize(text)
            .map_or_else(|_| self.prose(text), |tokens| format!("${}$", filled(&self.sequence(&mut &tokens[..]))))
    }

    fn prose(&self, text: &str) -> String {
        let escaped = |c: char| match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
            '\\' => "\\textbackslash{}".to_owned(),
            '^' => "\\textasciicircum{}".to_owned(),
            '~' => "\\textasciitilde{}".to_owned(),
            '<' | '>' | '|' | '*' => format!("${c}$"),
            '−' => "$-$".to_owned(),
            'é' => "\\'e".to_owned(),
            ' '..='~' => c.to_string(),
            _ => command(GREEK, c)
                .or_else(|| command(SIGNS, c))
                .map_or_else(|| code_point(c), |name| format!("${name}$")),
        };
        // A blank after each sign keeps `$$` from arising.
        filled(&text.chars().map(escaped).collect::<String>().replace("$$", "${}$").replace(' ', "\n"))
    }
}

impl Markup for Latex {
    fn theorem(&self, body: &str) -> String {
        format!("\\begin{{theorem}}\n\\raggedright\n{}\n\\end{{theorem}}", body.replace("$, $", "$,\n$"))
    }

    fn proof(&self, body: &str) -> String {
        format!("\\begin{{proof}}\n\\raggedright\\setlength{{\\parskip}}{{0.5ex}}\n{body}\n\\end{{proof}}")
    }

    fn display(&self, formulas: &[String]) -> String {
        let lines: String = formulas.iter().map(|formula| format!("\\hangindent=2em {formula}\\par\n")).collect();
        format!("\\begin{{quote}}\\raggedright\\upshape\n{lines}\\end{{quote}}")
    }

    fn list(&self, items: &[(usize, Vec<String>)]) -> String {
        let item = |(number, paragraphs): &(usize, Vec<String>)| {
            format!("\\item[\\textup{{({number})}}] {}\n", paragraphs.join("\n\n"))
        };
        format!("\\begin{{enumerate}}\n{}\\end{{enumerate}}", items.iter().map(item).collect::<String>())
    }

    fn table(&self, header: [&str; 5], rows: &[[String; 5]]) -> String {
        let row = |[result, method, name, lhs, rhs]: &[String; 5]| {
            format!("{result} & {method} & \\raggedright {name} & {lhs} & $<$ & {rhs} \\\\\n")
        };
        let [result, method, name, lhs, rhs] = header;
        format!(
            "{{\\footnotesize\\setcounter{{LTchunksize}}{{500}}\\renewcommand{{\\arraystretch}}{{1.25}}\\setlength{{\\tabcolsep}}{{4pt}}\n\
             \\begin{{longtable}}{{rlp{{0.3\\linewidth}}rcl}}\n\\hline\n{result} & {method} & {name} & {lhs} & & {rhs} \\\\\n\
             \\hline\n{}\\hline\n\\end{{longtable}}}}",
            rows.iter().map(row).collect::<String>()
        )
    }

    fn code(&self, text: &str) -> String {
        let literal = |c: char| match c {
            '\'' => "\\textquotesingle{}".to_owned(),
            '`' => "\\textasciigrave{}".to_owned(),
            ' ' => "\\ ".to_owned(),
            '/' => "/\\allowbreak{}".to_owned(),
            _ if c.is_ascii_alphanumeric() || c == '.' => c.to_string(),
            '!'..='~' => format!("{{\\char{}}}", u32::from(c)),
            _ => code_point(c),
        };
        format!(
            "\\begin{{quote}}\\raggedright\\footnotesize\\texttt{{{}}}\\end{{quote}}",
            text.chars().map(literal).collect::<String>()
        )
    }

    fn document(&self, body: &str) -> String {
        format!(
            "\\documentclass{{article}}\n\\usepackage{{amsmath,amsthm,longtable}}\n\\newtheorem{{theorem}}{{Theorem}}\n\
             \\begin{{document}}\n\n{body}\n\n\\end{{document}}\n"
        )
    }
}
