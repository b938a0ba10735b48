//! Markdown, with formulas as code so that every renderer shows them as they are.

use super::document::Markup;
use super::sentences::Notation;
use crate::kernel::certificate::Decimal;

pub struct Markdown;

impl Notation for Markdown {
    fn number(&self, value: &Decimal) -> String {
        value.to_string()
    }

    /// The syntax of `.poly` has no backtick.
    fn formula(&self, text: &str) -> String {
        format!("`{}`", text.trim())
    }

    fn prose(&self, text: &str) -> String {
        let escaped = |c| "\\`*_[]<>|#$&~!".contains(c).then_some('\\').into_iter().chain([c]);
        text.chars().flat_map(escaped).collect()
    }
}

impl Markup for Markdown {
    fn theorem(&self, body: &str) -> String {
        format!("**Theorem.** {body}")
    }

    fn proof(&self, body: &str) -> String {
        format!("**Proof.** {body}")
    }

    fn display(&self, formulas: &[String]) -> String {
        formulas.iter().map(|formula| format!("- {formula}")).collect::<Vec<_>>().join("\n")
    }

    /// Renderers renumber lists, and the numbers of the results may have gaps.
    fn list(&self, items: &[(usize, Vec<String>)]) -> String {
        let item = |(number, paragraphs): &(usize, Vec<String>)| format!("**({number})** {}", paragraphs.join("\n"));
        items.iter().map(item).collect::<Vec<_>>().join("\n\n")
    }

    fn table(&self, header: [&str; 5], rows: &[[String; 5]]) -> String {
        let rows = rows.iter().map(|row| format!("\n| {} |", row.join(" | ")));
        format!("| {} |\n|---|---|---|---|---|{}", header.join(" | "), rows.collect::<String>())
    }

    fn code(&self, text: &str) -> String {
        format!("    {text}")
    }

    fn document(&self, body: &str) -> String {
        format!("{body}\n")
    }
}
