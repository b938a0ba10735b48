//! Elements of a number field in terms of `I` and square roots, where that is possible.

use malachite::base::num::arithmetic::traits::{CheckedSqrt, DivisibleBy};
use malachite::{Natural, Rational};

use crate::kernel::algebra::{Column, Elimination};
use crate::kernel::certificate::exact_root::ExactRoot;
use crate::kernel::check::exact_root::LocalRing;
use crate::kernel::check::field::EmbeddedField;
use crate::kernel::number::{
    Algebraic, Balls, Embedding, Gaussian, Magnitude, Rationals, Ring, Sparse, format_exact, gaussian,
};

/// Products of square roots that are linearly independent elements of the field.
#[derive(Debug)]
pub struct Radicals {
    /// Each with its factors in `.poly` syntax.
    basis: Vec<(Algebraic, Vec<String>)>,
    elimination: Elimination<Rational>,
}

fn column(element: &Algebraic) -> Column<Rational> {
    Column::new(element.iter().cloned().enumerate().filter(|(_, c)| *c != 0u32).collect::<Sparse<_>>())
}

/// A principal square root of an integer that generates the same ring as `a`, if `a` is quadratic.
fn square_root(embedded: &EmbeddedField, a: &Algebraic) -> Option<(Algebraic, Vec<String>)> {
    let field = &embedded.field;
    let scaled = |a: &Algebraic, factor: Rational| field.mul(a, &field.element([factor]));
    // If a² = s·a + c, then (2a − s)² is rational.
    let leading = a.last().filter(|_| a.len() > 1)?;
    let s = field.mul(a, a).get(a.len() - 1).map_or(Rationals::ZERO, |c| c / leading);
    let root = field.sub(&field.add(a, a), &field.element([s]));
    let [square] = &field.mul(&root, &root)[..] else { return None };
    let (mut radicand, mut factor) =
        (square.numerator_ref() * square.denominator_ref(), Rational::from(square.denominator_ref()));
    for divisor in (2..1000u32).map(Natural::from) {
        while (&radicand).divisible_by(&divisor * &divisor) {
            radicand /= &divisor * &divisor;
            factor /= Rational::from(&divisor);
        }
    }
    if let Some(whole) = (&radicand).checked_sqrt() {
        (radicand, factor) = (Natural::from(1u32), factor / Rational::from(whole));
    }
    let size = Balls { precision: 256 }.square_root(&radicand).center().real;
    let value = if *square < 0u32 { Gaussian { real: Rationals::ZERO, imaginary: size } } else { gaussian(size) };
    // The two roots are at least 2 apart.
    let mut signed = [factor.clone(), -factor].into_iter().map(|factor| scaled(&root, factor));
    let root = signed.find(|root| embedded.distance_up(root, &value) < Magnitude::ONE)?;
    let factors = (radicand != 1u32).then(|| format!("sqrt({radicand})")).into_iter();
    Some((root, factors.chain((*square < 0u32).then(|| "I".to_owned())).collect()))
}

impl Radicals {
    /// Looks for square roots among the proof's constants, the root's coordinates and the field's generator.
    pub fn new(ring: &LocalRing, proof: &ExactRoot) -> Self {
        let field = &ring.field.field;
        let mut radicals = Self { basis: Vec::new(), elimination: Elimination::default() };
        radicals.add(field.one(), Vec::new());
        let hints = proof
            .field
            .iter()
            .flat_map(|given| given.imaginary_unit.iter().chain(given.square_roots.iter().map(|(_, root)| root)));
        let hints = hints.filter_map(|hint| ring.field.element(hint).ok());
        for candidate in
            hints.chain(ring.point.iter().cloned()).chain([field.element([Rationals::ZERO, Rationals::ONE])])
        {
            let Some((root, factors)) = square_root(&ring.field, &candidate) else { continue };
            for (element, others) in radicals.basis.clone() {
                radicals.add(field.mul(&element, &root), [factors.clone(), others].concat());
            }
        }
        radicals
    }

    fn add(&mut self, element: Algebraic, factors: Vec<String>) {
        let mut column = column(&element);
        self.elimination.reduce(&Rationals, &mut column);
        let row = column.rest.first().map(|(row, _)| *row);
        if row.and_then(|row| self.elimination.pivot(&Rationals, column, row)).is_some() {
            self.basis.push((element, factors));
        }
    }

    /// The element in `.poly` syntax, unless it is no combination of these radicals.
    pub fn text(&mut self, element: &Algebraic) -> Option<String> {
        let mut column = column(element);
        let mut text = String::new();
        for (place, coefficient) in self.elimination.solve(&Rationals, &mut column) {
            let signs = if text.is_empty() { ["", "-"] } else { [" + ", " - "] };
            let (size, factors) =
                (format_exact(&coefficient).replacen('-', "", usize::from(coefficient < 0u32)), &self.basis[place].1);
            let size = Some(size).filter(|size| size != "1" || factors.is_empty());
            text += signs[usize::from(coefficient < 0u32)];
            text += &size.into_iter().chain(factors.iter().cloned()).collect::<Vec<_>>().join("*");
        }
        column.rest.is_empty().then(|| if text.is_empty() { "0".to_owned() } else { text })
    }
}
