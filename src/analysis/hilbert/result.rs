//! The answer of [`hilbert`](super::hilbert), as data, JSON and text.

use std::fmt;

use serde::Serialize;

use super::UniformPosition;
use crate::input::words::{list, system_sentence};
use crate::kernel::certificate::Certificate;

/// Longer lists of standard monomials are shortened in the plain text.
const SHOWN_MONOMIALS: usize = 60;

/// The Hilbert function of a scheme, with what is proved of it.
///
/// It serializes as the `--json` of `fatpoint hilbert`. It prints as text, in which `{:#}` lists
/// all the standard monomials.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Hilbert {
    pub(super) variables: Vec<String>,
    #[serde(skip)]
    pub(super) equations: usize,
    pub(super) complete: bool,
    pub(super) points: usize,
    pub(super) degree: usize,
    pub(super) hilbert_function: Vec<usize>,
    pub(super) regularity: usize,
    pub(super) lower: Vec<usize>,
    pub(super) upper: Vec<usize>,
    pub(super) proved: bool,
    pub(super) monomial_order: String,
    pub(super) standard_monomials: Vec<String>,
    pub(super) standard_monomials_proved: bool,
    pub(super) radical_hilbert_function: Vec<usize>,
    pub(super) radical_regularity: usize,
    pub(super) radical_standard_monomials: Vec<String>,
    pub(super) radical_proved: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) uniform_position: Option<UniformPosition>,
    pub(super) notes: Vec<String>,
    #[serde(skip)]
    pub(super) certificate: Option<Certificate>,
}

impl Hilbert {
    /// The degree of the scheme: the sum of the multiplicities.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// Whether the certificate proves that the scheme is the system's whole one: every zero, with its multiplicity.
    pub fn is_complete(&self) -> bool {
        self.complete
    }

    /// The values from degree 0 to the regularity. They are numerical where the bounds differ.
    pub fn hilbert_function(&self) -> &[usize] {
        &self.hilbert_function
    }

    /// The first degree in which the function reaches the degree of the scheme.
    pub fn regularity(&self) -> usize {
        self.regularity
    }

    /// A proved lower bound on each value. Without a certificate, these are zero.
    pub fn lower(&self) -> &[usize] {
        &self.lower
    }

    /// A proved upper bound on each value. Without a certificate, these count all monomials.
    pub fn upper(&self) -> &[usize] {
        &self.upper
    }

    /// Whether the bounds agree, so that the function and the regularity are proved.
    pub fn is_proved(&self) -> bool {
        self.proved
    }

    /// The standard monomials, increasing and in the syntax of `.poly` files.
    pub fn standard_monomials(&self) -> &[String] {
        &self.standard_monomials
    }

    /// Whether the certificate proves that those are the standard monomials.
    pub fn are_standard_monomials_proved(&self) -> bool {
        self.standard_monomials_proved
    }

    /// The Hilbert function of the points without their multiplicities, up to its regularity.
    pub fn radical_hilbert_function(&self) -> &[usize] {
        &self.radical_hilbert_function
    }

    /// The standard monomials of the radical, increasing.
    pub fn radical_standard_monomials(&self) -> &[String] {
        &self.radical_standard_monomials
    }

    /// Whether the radical's Hilbert function is proved.
    pub fn is_radical_proved(&self) -> bool {
        self.radical_proved
    }

    /// The outcome of the uniform position test, if it was asked for.
    pub fn uniform_position(&self) -> Option<&UniformPosition> {
        self.uniform_position.as_ref()
    }

    /// What is not proved and why, and which points were merged.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The certificate of the roots and the bounds, unless a root is not proved.
    pub fn certificate(&self) -> Option<&Certificate> {
        self.certificate.as_ref()
    }

    fn write_table(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(formatter, "\n  degree   value   at least   at most")?;
        for (k, ((value, lower), upper)) in self.hilbert_function.iter().zip(&self.lower).zip(&self.upper).enumerate() {
            writeln!(formatter, "  {k:>6} {value:>7} {lower:>10} {upper:>9}   {}", status(lower == upper))?;
        }
        writeln!(formatter)
    }
}

fn status(is_proved: bool) -> &'static str {
    if is_proved { "proved" } else { "numerical" }
}

impl fmt::Display for Hilbert {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let plural = if self.points == 1 { "" } else { "s" };
        writeln!(formatter, "A scheme of degree {} on {} point{plural}.", self.degree, self.points)?;
        if self.complete {
            writeln!(formatter, "It is the system's whole scheme: it is proved that there is no other zero.")?;
        }
        let (values, known) = (list(&self.hilbert_function), status(self.proved));
        writeln!(formatter, "Hilbert function ({known}): {values}; regularity {}.", self.regularity)?;
        if !self.proved && self.certificate.is_some() {
            self.write_table(formatter)?;
        }
        let shown = if formatter.alternate() { self.degree } else { self.degree.min(SHOWN_MONOMIALS) };
        let (known, monomials) = (status(self.standard_monomials_proved), self.standard_monomials[..shown].join(", "));
        write!(formatter, "Standard monomials in {} ({known}): {monomials}", self.monomial_order)?;
        match self.degree - shown {
            0 => writeln!(formatter, ".")?,
            others => writeln!(formatter, ", and {others} more, which --all lists.")?,
        }
        if self.points == self.degree {
            writeln!(formatter, "The scheme is reduced: it is its own radical.")?;
        } else {
            let (values, known) = (list(&self.radical_hilbert_function), status(self.radical_proved));
            writeln!(
                formatter,
                "Hilbert function of the radical ({known}): {values}; regularity {}.",
                self.radical_regularity
            )?;
        }
        self.uniform_position.iter().try_for_each(|outcome| writeln!(formatter, "{outcome}"))?;
        writeln!(formatter, "{}", system_sentence(self.equations, &self.variables))?;
        self.notes.iter().try_for_each(|note| writeln!(formatter, "Note: {note}."))
    }
}
