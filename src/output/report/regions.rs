//! Regions in words, for claims that have no radii.

use malachite::Rational;
use serde::Serialize;
use sha2::{Digest, Sha256};

use crate::kernel::algebra::Monomial;
use crate::kernel::certificate::division::{Chart, Terms};
use crate::kernel::certificate::{ComplexNumber, Number};
use crate::kernel::check::{Claim, Shape};
use crate::kernel::number::{Direction, format_exact, format_rounded};

/// How many coordinates, polynomials or terms are written out.
const SHOWN: usize = 4;

/// The two regions of a `cluster` claim.
#[derive(Debug, PartialEq, Serialize)]
pub struct RegionWords {
    pub inner: String,
    pub outer: String,
}

impl Claim {
    pub(crate) fn region_words(&self) -> Option<RegionWords> {
        let regions = self.regions()?;
        let chart = coordinates(&regions.chart);
        let [inner, outer] = regions.shapes.each_ref().map(|shape| match shape {
            Shape::Polydisc(radii) => format!("{}, {chart}", polydisc(radii)),
            Shape::Inflated { variables, radius } => format!("{}, {chart}", inflated_ball(variables, &radius.0)),
        });
        Some(RegionWords { inner, outer })
    }
}

/// The polydisc of these radii, with one inequality for each run of equal ones.
fn polydisc(radii: &[Number]) -> String {
    let bound = |(radius, places): (&Number, _)| {
        format!("{} <= {}", listed(places, ", ", |k| format!("|y{k}|")), format_exact(&radius.0))
    };
    runs(radii).map(bound).collect::<Vec<_>>().join(" and ")
}

/// The image of the ball of this radius under an inflation.
fn inflated_ball(variables: &[(Number, u32)], radius: &Rational) -> String {
    let terms = runs(variables).map(|((scale, weight), places)| {
        let exponent = if *weight == 1 { "2".to_owned() } else { format!("(2/{weight})") };
        listed(places, " + ", |k| format!("(|y{k}|/{})^{exponent}", bracketed(&scale.0)))
    });
    format!("{} <= {}^2", terms.collect::<Vec<_>>().join(" + "), bracketed(radius))
}

/// Each run of equal items, with its first and last place, from 1.
fn runs<T: PartialEq>(items: &[T]) -> impl Iterator<Item = (&T, (usize, usize))> {
    items.chunk_by(|a, b| a == b).scan(0, |last, run| {
        *last += run.len();
        Some((&run[0], (*last + 1 - run.len(), *last)))
    })
}

fn listed((first, last): (usize, usize), separator: &str, item: impl Fn(usize) -> String) -> String {
    match last - first {
        0 => item(first),
        1 => [item(first), item(last)].join(separator),
        _ => [item(first), "...".to_owned(), item(last)].join(separator),
    }
}

fn bracketed(number: &Rational) -> String {
    let text = format_exact(number);
    if text.contains(['/', 'e']) { format!("({text})") } else { text }
}

fn abridged(items: impl ExactSizeIterator<Item = String>, separator: &str) -> String {
    let rest = (items.len() > SHOWN).then(|| "...".to_owned());
    items.take(SHOWN).chain(rest).collect::<Vec<_>>().join(separator).replace("+ -", "- ")
}

fn approximate(z: &ComplexNumber) -> String {
    let [real, imaginary] = [&z.0.real, &z.0.imaginary].map(|x| format_rounded(x, 4, Direction::Nearest));
    if imaginary == "0" { real } else { format!("({real} + {imaginary}*I)") }
}

/// The start of the chart, and a digest that tells it from any other.
fn coordinates(chart: &Chart) -> String {
    let term = |(monomial, z): &(Monomial, ComplexNumber)| {
        let power = |(k, exponent): (usize, u32)| match exponent {
            1 => format!("*y{}", k + 1),
            _ => format!("*y{}^{exponent}", k + 1),
        };
        approximate(z) + &monomial.powers().map(power).collect::<String>()
    };
    let polynomial = |(k, terms): &(usize, Terms)| format!("q{} = {}", k + 1, abridged(terms.iter().map(term), " + "));
    let center = abridged(chart.center.iter().map(approximate), ", ");
    let digest = Sha256::digest(serde_json::to_vec(&(&chart.center, &chart.shear)).unwrap_or_default());
    let name: String = digest.iter().take(6).map(|byte| format!("{byte:02x}")).collect();
    let (moved, shear) = match abridged(chart.shear.iter().map(polynomial), "; ") {
        shear if shear.is_empty() => ("", shear),
        shear => (" + q(y)", format!("; {shear}")),
    };
    format!("where x = c + y{moved} is chart {name} of the certificate (to four digits, c = ({center}){shear})")
}
