//! The extended Buchberger diagram, as text and as a picture.

use std::collections::HashSet;
use std::fmt::{self, Display, Formatter, Write};

use serde::Serialize;

use super::site::write_list;
use crate::kernel::algebra::Monomial;

/// The monomials in x − ξ that occur in the dual space, which are those outside the primary component.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Diagram {
    /// The variables to which the exponents belong.
    pub variables: Vec<String>,
    /// The exponents of every such monomial, by increasing degree.
    pub monomials: Vec<Vec<u32>>,
    /// Those among them that the Gröbner basis does not reduce: the Buchberger diagram.
    pub standard_monomials: Vec<Vec<u32>>,
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

impl Diagram {
    /// For two variables: for each exponent of the second, whether each monomial of that row is standard.
    fn grid(&self) -> Option<Vec<Vec<bool>>> {
        let standard: HashSet<_> = self.standard_monomials.iter().collect();
        let mut rows: Vec<Vec<bool>> = Vec::new();
        for exponents in &self.monomials {
            let [a, b] = <[u32; 2]>::try_from(exponents.as_slice()).ok()?.map(|exponent| exponent as usize);
            rows.resize(rows.len().max(b + 1), Vec::new());
            let width = rows[b].len().max(a + 1);
            rows[b].resize(width, false);
            rows[b][a] = standard.contains(exponents);
        }
        (self.variables.len() == 2 && !rows.is_empty()).then_some(rows)
    }

    /// The diagram as an SVG document, if it has two variables.
    pub fn svg(&self) -> Option<String> {
        let mut svg = String::new();
        self.draw(&self.grid()?, &mut svg).ok()?;
        Some(svg)
    }

    fn draw(&self, rows: &[Vec<bool>], svg: &mut String) -> fmt::Result {
        const CELL: usize = 28;
        const LEFT: usize = 48;
        let (first, second) = (escaped(&self.variables[0]), escaped(&self.variables[1]));
        let (columns, bottom) = (rows[0].len(), 48 + CELL * rows.len());
        let (right, name_width) = (LEFT + CELL * columns + 16, 9 * (first.len() + second.len()));
        let (width, height) = ((right + 24).max(330) + name_width, bottom + 100);
        writeln!(
            svg,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="13">"#
        )?;
        writeln!(svg, "<title>Extended Buchberger diagram</title>")?;
        writeln!(svg, r#"<rect width="{width}" height="{height}" fill="white"/>"#)?;
        let mut outline = format!("M{LEFT} {bottom}");
        rows.iter().try_for_each(|row| write!(outline, "H{}v-{CELL}", LEFT + CELL * row.len()))?;
        writeln!(svg, r##"<path d="{outline}H{LEFT}Z" fill="#dbe9f6" stroke="#3a6ea5"/>"##)?;
        writeln!(svg, r#"<path d="M{LEFT} 32V{bottom}H{right}" fill="none" stroke="black"/>"#)?;
        let text = |svg: &mut String, x: usize, y: usize, anchor: &str, words: &dyn Display| {
            writeln!(svg, r#"<text x="{x}" y="{y}" text-anchor="{anchor}">{words}</text>"#)
        };
        let dot = |svg: &mut String, x: usize, y: usize, is_standard: bool| {
            let fill = if is_standard { "black" } else { "white" };
            writeln!(svg, r#"<circle cx="{x}" cy="{y}" r="5" fill="{fill}" stroke="black"/>"#)
        };
        let (x, y) = (|a| LEFT + CELL * a + CELL / 2, |b| bottom - CELL * b - CELL / 2);
        text(svg, right + 6, bottom + 4, "start", &first)?;
        text(svg, LEFT - 4, 24, "start", &second)?;
        (0..columns).try_for_each(|a| text(svg, x(a), bottom + 18, "middle", &a))?;
        for (b, row) in rows.iter().enumerate() {
            text(svg, LEFT - 8, y(b) + 4, "end", &b)?;
            row.iter().enumerate().try_for_each(|(a, &is_standard)| dot(svg, x(a), y(b), is_standard))?;
        }
        for (line, is_standard, words) in
            [(42, true, "standard monomial"), (62, false, "other monomial of the dual space")]
        {
            dot(svg, 24, bottom + line, is_standard)?;
            text(svg, 36, bottom + line + 4, "start", &words)?;
        }
        let along = format!("directional multiplicities: {first} {columns}, {second} {}", rows.len());
        text(svg, 18, bottom + 86, "start", &along)?;
        writeln!(svg, "</svg>")
    }

    /// The monomials that divide no other.
    fn corners(&self) -> impl Iterator<Item = Monomial> {
        let monomial = |exponents: &Vec<u32>| {
            let powers = (0..).zip(exponents.iter().copied()).filter(|power| power.1 > 0);
            Monomial::try_from(powers.collect::<Vec<_>>()).ok()
        };
        let monomials: Vec<_> = self.monomials.iter().filter_map(monomial).collect();
        let divisors: HashSet<_> = monomials.iter().flat_map(Monomial::divisors).map(|(_, divisor)| divisor).collect();
        monomials.into_iter().filter(move |monomial| !divisors.contains(monomial))
    }
}

/// A grid for two variables, and otherwise the monomials whose divisors make up the diagram.
impl Display for Diagram {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let (all, standard) = (self.monomials.len(), self.standard_monomials.len());
        let Some(rows) = self.grid() else {
            let differentials: Vec<_> = self.variables.iter().map(|name| format!("d{name}")).collect();
            let label = format!("Extended Buchberger diagram ({all} in all, {standard} standard): the divisors of");
            return write_list(out, &label, self.corners().map(|corner| corner.text(&differentials)));
        };
        writeln!(out, "  Extended Buchberger diagram ({all} in all; * marks the {standard} standard):")?;
        let width = (rows[0].len() - 1).to_string().len() + 1;
        writeln!(out, "         {}", self.variables[1])?;
        for (b, row) in rows.iter().enumerate().rev() {
            write!(out, "    {b:>4} |")?;
            row.iter().try_for_each(|&is_standard| write!(out, "{:>width$}", if is_standard { '*' } else { 'o' }))?;
            writeln!(out)?;
        }
        write!(out, "         +{} {}\n          ", "-".repeat(width * rows[0].len()), self.variables[0])?;
        (0..rows[0].len()).try_for_each(|a| write!(out, "{a:>width$}"))?;
        writeln!(out)
    }
}
