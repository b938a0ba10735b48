//! An algebraic point, written out.

use serde::Serialize;

use crate::kernel::certificate::exact_root::ExactRoot;
use crate::kernel::certificate::{Decimal, Number};
use crate::kernel::number::{Direction, IMAGINARY_UNIT, Magnitude};
use crate::kernel::system::System;

/// A point whose coordinates are polynomials in one algebraic number.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct ExactPoint {
    /// The coordinates, in `.poly` syntax.
    pub coordinates: Vec<String>,
    /// The number in which they are written, unless they are complex rationals.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub generator: Option<Generator>,
}

/// A root of a polynomial with rational coefficients, singled out as the one nearest to a point.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Generator {
    /// Its name, which is none of the system's variables.
    pub name: String,
    /// The polynomial, in `.poly` syntax.
    pub polynomial: String,
    /// The real and imaginary part of a point that is nearer to this root than to any other.
    pub center: [String; 2],
    /// A bound on the distance from that point to this root. Other roots may be within it too.
    pub radius: Decimal,
}

/// The polynomial with these coefficients, constant first, in a variable of this name.
pub fn univariate_text(coefficients: &[Number], name: &str) -> String {
    let mut text = String::new();
    for (k, Number(coefficient)) in coefficients.iter().enumerate().rev().filter(|(_, c)| c.0 != 0u32) {
        let signed = coefficient.to_string();
        let size = signed.trim_start_matches('-');
        text += match (text.is_empty(), *coefficient < 0u32) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        let factor = if size == "1" { String::new() } else { format!("{size}*") };
        text += &match k {
            0 => size.to_owned(),
            1 => format!("{factor}{name}"),
            _ => format!("{factor}{name}^{k}"),
        };
    }
    if text.is_empty() { "0".to_owned() } else { text }
}

impl ExactPoint {
    /// The point of a proof whose field has been verified.
    pub(crate) fn new(system: &System, proof: &ExactRoot) -> Self {
        let is_rational = proof.point.iter().all(|x| x.len() <= 1);
        let field = proof
            .field
            .as_ref()
            .filter(|field| !is_rational && (field.center.0 != IMAGINARY_UNIT || field.radius.0 != 0u32));
        let mut name = if field.is_some() { "t" } else { "I" }.to_owned();
        while system.variables().contains(&name) {
            name.push('_');
        }
        Self {
            coordinates: proof.point.iter().map(|x| univariate_text(x, &name)).collect(),
            generator: field.map(|field| Generator {
                polynomial: univariate_text(&field.polynomial, &name),
                center: <[Number; 2]>::from(field.center.clone()).map(String::from),
                radius: Decimal::rounded(&Magnitude::above(&field.radius.0).to_rational(), 2, Direction::Up),
                name,
            }),
        }
    }
}
