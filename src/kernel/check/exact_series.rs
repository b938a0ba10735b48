//! A system's functions as Taylor polynomials with exact coefficients. `proofs/exact-series.md` has the proof.

use malachite::Rational;

use super::field::EmbeddedField;
use super::{Refusal, require};
use crate::kernel::certificate::exact_root::Series;
use crate::kernel::number::{
    Algebraic, Balls, Embedding, Field, Function, Magnitude, Rationals, Ring, function_series, gaussian,
};
use crate::kernel::system::{Constant, Node, Program, System};
use crate::kernel::{limits, work};

const VALUE: &str = "series.value";

/// A polynomial system that has the same derivatives as the given one at a point, up to an order.
#[derive(Debug)]
pub struct Truncated {
    /// Its graph. The values of its constants are in `constants` alone.
    pub system: System,
    pub constants: Vec<Algebraic>,
}

/// Expands `system` at a point of the right length, far enough for a local ring of this depth.
pub fn verify(
    system: &System,
    field: &EmbeddedField,
    (point, depth): (&[Algebraic], u32),
    hints: &Series,
) -> Result<Truncated, Refusal> {
    let is_enough = depth < hints.order && hints.order <= limits::DEGREE;
    require(is_enough, "series.order", "the order is not above the depth of the root, or is beyond the limit")?;
    let radicals = hints.radicals.iter().map(|w| field.element(w)).collect::<Result<Vec<_>, _>>()?;
    let radical = |node: usize, base: &Algebraic, exponent: &Rational| {
        let found = radicals.iter().find(|w| is_principal_power(field, w, base, exponent) == Some(true));
        let detail = || format!("no radical is shown to be the principal value of {}", system.describe(node));
        found.cloned().ok_or_else(|| Refusal::new("series.radical", detail()))
    };
    truncate(&field.program(system)?, point, hints.order, radical)
}

/// Whether `w` = u^(a/b) at θ, with u off the cut. The b solutions of wᵇ = uᵃ are at least 4|w|/b apart.
fn is_principal_power(field: &EmbeddedField, w: &Algebraic, u: &Algebraic, exponent: &Rational) -> Option<bool> {
    work::charge(1000);
    let (a, b) = (u32::try_from(exponent.numerator_ref()).ok()?, u32::try_from(exponent.denominator_ref()).ok()?);
    let ring = &field.field;
    let base = if *exponent < 0u32 { ring.inverse(u)? } else { u.clone() };
    (ring.power(w, b) == ring.power(&base, a)).then_some(())?;
    let balls = Balls { precision: 128 };
    let principal =
        balls.principal_power(&field.enclose(u, balls.precision), &balls.number(&gaussian(exponent.clone())))?;
    let error = balls.sub(&field.enclose(w, balls.precision), &principal).upper();
    Some(error.mul_up(Magnitude::from_count(b)) < principal.lower())
}

/// The value of a function at the one argument where it is known to be exact.
fn exact_value(ring: &Field, function: Function, u: &Algebraic) -> Option<Algebraic> {
    use Function::*;
    match function {
        Exp | Cos | Cosh if ring.is_zero(u) => Some(ring.one()),
        Sin | Tan | Sinh | Tanh | Asin | Atan if ring.is_zero(u) => Some(ring.zero()),
        Log if *u == ring.one() => Some(ring.zero()),
        Sqrt if *u == ring.one() => Some(ring.one()),
        _ => None,
    }
}

/// The Taylor polynomials of this order, where `radical(node, u, a)` gives the value of u^a.
pub fn truncate(
    program: &Program<Field>,
    point: &[Algebraic],
    order: u32,
    mut radical: impl FnMut(usize, &Algebraic, &Rational) -> Result<Algebraic, Refusal>,
) -> Result<Truncated, Refusal> {
    let (system, ring) = (program.system, program.ring);
    let inexact = |node| Refusal::new(VALUE, format!("{} has no exact value at the point", system.describe(node)));
    let not_unit = |node| {
        Refusal::new("series.unit", format!("the argument of {} is not shown to be invertible", system.describe(node)))
    };
    let values = program.node_values_with(point, |node, values| match system.nodes()[node] {
        Node::Call(Function::Reciprocal, u) => ring.inverse(&values[u]).ok_or_else(|| not_unit(node)),
        Node::Call(Function::Sqrt, u) => radical(node, &values[u], &(Rationals::ONE >> 1u32)),
        Node::Call(function, u) => exact_value(ring, function, &values[u]).ok_or_else(|| inexact(node)),
        Node::Power(u, a) => radical(node, &values[u], system.fraction(a).ok_or_else(|| inexact(node))?),
        _ => Err(inexact(node)),
    })?;
    let (mut constants, mut last) = ([program.constants.as_slice(), &[ring.one()]].concat(), 0);
    let placeholder = || Constant::Number(gaussian(0));
    let truncated = system.with_series(system.constants().to_vec(), |node| {
        last = node;
        let argument = &values[system.nodes()[node].argument()?];
        let series = match system.nodes()[node] {
            Node::Call(function, _) => {
                function_series(ring, function, [argument, &values[node]], order, |g, u| exact_value(ring, g, u))?
            }
            _ => program.series(node, &values, order)?,
        };
        let placeholders = series.iter().map(|_| placeholder()).collect();
        constants.push(ring.neg(argument));
        constants.extend(series);
        Some((placeholder(), placeholders))
    });
    Ok(Truncated { system: truncated.ok_or_else(|| not_unit(last))?, constants })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::check::Ledger;
    use crate::kernel::testing::number;

    #[test]
    fn a_function_is_exact_at_one_argument_only() {
        use Function::*;
        let ring = Field::trivial(Rationals);
        let value = |function, u: i32| exact_value(&ring, function, &ring.element([u.into()]));
        for (function, u, expected) in [(Exp, 0, 1), (Sin, 0, 0), (Log, 1, 0), (Sqrt, 1, 1)] {
            assert_eq!(value(function, u), Some(ring.element([expected.into()])));
            assert_eq!(value(function, 2), None);
        }
    }

    #[test]
    fn a_radical_is_the_principal_power() {
        let field = EmbeddedField::new(None, &mut Ledger::default()).unwrap();
        let is_principal = |w, exponent| {
            let [w, u] = [w, "16"].map(|text| field.field.element([number(text)]));
            is_principal_power(&field, &w, &u, &number(exponent)) == Some(true)
        };
        assert!(is_principal("8", "3/4") && is_principal("1/8", "-3/4"));
        assert!(!is_principal("-8", "3/4") && !is_principal("8", "-3/4"));
    }
}
