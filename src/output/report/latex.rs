//! LaTeX for pdflatex: ASCII only, whatever the names of the variables.

use super::document::Markup;
use super::latex_formula::Formulas;
use super::latex_words::{GREEK, SIGNS, code_point, command, number};
use super::sentences::Notation;
use crate::kernel::certificate::Decimal;
use crate::kernel::system::System;

#[derive(Debug)]
pub struct Latex {
    formulas: Formulas,
}

impl Latex {
    pub fn new(system: &System) -> Self {
        Self { formulas: Formulas::new(system) }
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
        self.formulas.set(text).map_or_else(|| self.prose(text), |formula| format!("${}$", filled(&formula)))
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
