//! Monomials, polynomials, local algebras and Taylor models, on examples that are worked by hand.

use malachite::Rational;

use super::taylor::{Model, Taylor};
use super::*;
use crate::kernel::number::{Balls, Embedding, Enclosing, Gaussians, Magnitude, Rationals, Ring, gaussian};
use crate::kernel::system::{Program, System};
use crate::kernel::testing::{is_just_above, monomial, number, polynomial};

const BALLS: Balls = Balls { precision: 100 };

#[test]
fn a_monomial_has_one_form() {
    for powers in [vec![(0, 1), (0, 1)], vec![(1, 1), (0, 1)], vec![(0, 0)], vec![(0, 50_000), (1, 50_001)]] {
        assert!(Monomial::try_from(powers).is_err());
    }
    assert!(Monomial::try_from(vec![(0, 50_000), (1, 50_000)]).is_ok());
    let names = ["x", "y"].map(String::from);
    assert_eq!([monomial(&[]).text(&names), monomial(&[1, 0, 1]).text(&names)], ["1", "x*y^2"]);
    assert!(monomial(&[0, 1]).divides(&monomial(&[0, 1, 1])) && !monomial(&[0, 0]).divides(&monomial(&[0, 1, 1])));
}

#[test]
fn only_nonzero_constants_are_invertible_polynomials() {
    let ring = Polynomials::new(Gaussians);
    assert_eq!(ring.inverse(&polynomial("4")), Some(polynomial("1/4")));
    assert!(["0", "x", "1 + x"].iter().all(|text| ring.inverse(&polynomial(text)).is_none()));
    assert!(ring.is_zero(&polynomial("x - x")) && !ring.is_zero(&ring.one()));
    assert_eq!(Polynomials::new(BALLS).square_root(&9u32.into())[&Monomial::one()].center(), gaussian(3));
}

#[test]
fn enclosures_that_hold_a_singular_matrix_are_not_invertible() {
    let entry = |radius| BALLS.widen(&BALLS.one(), radius);
    assert!(is_invertible(&BALLS, &[vec![(0, entry(Magnitude::power_of_two(-1)))]]));
    assert!(!is_invertible(&BALLS, &[vec![(0, entry(Magnitude::ONE))]]));
}

fn slot(element: usize, variable: usize) -> Slot {
    Slot { element, variable }
}

fn row(entries: &[(Slot, i32)]) -> Vec<(Slot, Rational)> {
    entries.iter().map(|&(slot, x)| (slot, x.into())).collect()
}

#[test]
fn duality_fixes_a_functional_on_the_basis() {
    let mut algebra = LocalAlgebra::new(3, |k| k < 2);
    algebra.push(&Rationals, monomial(&[0]), row(&[(slot(0, 0), 7), (slot(0, 1), 5), (slot(0, 2), 3)])).unwrap();
    algebra.push(&Rationals, monomial(&[1]), row(&[(slot(0, 0), 2), (slot(0, 2), 0)])).unwrap();
    assert_eq!(algebra.row(1), row(&[(slot(0, 0), 1), (slot(0, 2), 3)]));
    assert_eq!(algebra.row(2), row(&[(slot(0, 1), 1)]));
    // The third variable has no matrix, and there is no fourth.
    for outside in [slot(1, 2), slot(0, 3), slot(3, 0)] {
        assert_eq!(algebra.push(&Rationals, monomial(&[0, 1]), row(&[(outside, 1)])), Err(BasisError::Grading));
    }
    algebra.push(&Rationals, monomial(&[0, 1]), Vec::new()).unwrap();
    // The relation is ν(x·y) − ν(y·x), with the sign of ν_kj·(M_l)_js for k < l.
    assert_eq!(algebra.commutation_column(&Rationals, &[slot(2, 0)], Relations::All), [(0, Rational::from(1))]);
    assert_eq!(algebra.commutation_column(&Rationals, &[slot(1, 1)], Relations::All), [(0, Rational::from(-1))]);
}

#[test]
fn the_generating_relations_decide_whether_matrices_commute() {
    // Modulo the squares of x, y and z, with any two entries of the matrices changed.
    let basis = [&[0][..], &[1], &[2], &[0, 1], &[0, 2], &[1, 2], &[0, 1, 2]];
    let slots = |count| (1..count).flat_map(|element| (0..3).map(move |variable| slot(element, variable)));
    let entries = (3..7).flat_map(|i| slots(if i < 6 { 4 } else { 7 }).map(move |slot| (i, slot)));
    let mut verdicts = Vec::new();
    for changed in entries.clone().flat_map(|first| entries.clone().map(move |second| [first, second])) {
        let mut algebra = LocalAlgebra::new(3, |_| true);
        for (i, variables) in basis.iter().enumerate() {
            let own: Vec<_> = changed.iter().filter(|entry| entry.0 == i).map(|entry| (entry.1, 1)).collect();
            algebra.push(&Rationals, monomial(variables), row(&own)).unwrap();
        }
        let commutes = |relations| (0..8).all(|i| algebra.commutators(&Rationals, i, relations).is_empty());
        assert_eq!(commutes(Relations::Generating), commutes(Relations::All), "{changed:?}");
        verdicts.push(commutes(Relations::All));
        // The relation of y and z at x is the first that others imply.
        let count = |relations| algebra.commutation_column(&Rationals, &[slot(4, 2)], relations).len();
        assert!(count(Relations::Generating) < count(Relations::All));
    }
    assert!(verdicts.contains(&true) && verdicts.contains(&false));
}

#[test]
fn a_column_of_k_is_the_same_whether_or_not_many_equations_share_an_expression() {
    // With x = 2 + u and y = 3 + v, s has the terms Σ (2 + k)·v = 250·v and (Σ 1)·u·v = 20·u·v.
    let s = (1..=20).map(|k| format!("(x + {k})*y")).collect::<Vec<_>>().join(" + ");
    let mut algebra = LocalAlgebra::new(2, |_| true);
    (0..2).for_each(|k| algebra.push(&Rationals, monomial(&[k]), Vec::new()).unwrap());
    for count in [1, 60] {
        let equations = (1..=count).map(|j| format!("{j}*s + p"));
        let system =
            System::with_definitions(["x", "y"], ["p = x^2 + 1".to_owned(), format!("s = {s}")], equations).unwrap();
        let program = Program { system: &system, ring: &Rationals, constants: rational_constants(&system) };
        let mut expansion = Expansion::new(&program, &[2.into(), 3.into()]).unwrap();
        expansion.extend(&algebra);
        let assert_column = |slots: &[Slot], slope: usize, constant: usize| {
            let expected = (0..count).map(|j| (j, Rational::from(slope * (j + 1) + constant)));
            assert_eq!(expansion.column(&algebra, slots, None), Vec::from_iter(expected.filter(|x| x.1 != 0)));
        };
        assert_column(&[slot(0, 0)], 60, 4);
        assert_column(&[slot(0, 1)], 250, 0);
        assert_column(&[slot(1, 0)], 0, 1);
        assert_column(&[slot(1, 1), slot(2, 0)], 20, 0);
        assert_column(&[slot(2, 1)], 0, 0);
    }
}

fn rational_constants(system: &System) -> Vec<Rational> {
    Program::new(system, &BALLS).constants.iter().map(|ball| ball.center().real).collect()
}

/// The model of order 2 on the disc of radius 1/2.
fn model(equation: &str) -> Option<Model> {
    let (system, radii) = (System::new(["x"], [equation]).unwrap(), [Magnitude::power_of_two(-1)]);
    let taylor = Taylor::new(BALLS, 2, &radii);
    Program::new(&system, &taylor).evaluate(&[taylor.model(Polynomials::new(BALLS).variable(0))])?.pop()
}

#[test]
fn taylor_models_follow_the_specified_rules() {
    for (equation, coefficients, tail) in [
        ("(1 + x)^2", ["1", "2", "1"], "0"),
        ("(1 + x)^3", ["1", "3", "3"], "1/8"),
        ("(1 + x^3)*(2 - x^4)", ["2", "0", "0"], "41/128"),
        ("x^3 - x^3", ["0", "0", "0"], "1/4"),
        // D·3^⌈W⌉·W³/3!, with W = 1/2 and W = 3/2.
        ("exp(x)", ["1", "1", "1/2"], "1/16"),
        ("sin(3*x)", ["0", "3", "0"], "81/16"),
        ("cos(3*x)", ["1", "0", "-9/2"], "81/16"),
        // |c₁|·W·q²/(1 − q), with q = W/d.
        ("1/(1 - x)", ["1", "1", "1"], "1/4"),
        ("sqrt(4 + 2*x)", ["2", "1/2", "-1/16"], "1/48"),
        ("log(1 + x)", ["0", "1", "-1/2"], "1/4"),
        ("asin(x)", ["0", "1", "0"], "1/4"),
        ("atan(x)", ["0", "1", "0"], "1/4"),
        ("tan(x)", ["0", "1", "0"], "1/12"),
    ] {
        let found = model(equation).unwrap();
        assert!(is_just_above(found.tail, &number(tail)), "{equation}: {}", found.tail.to_f64_up());
        for (k, text) in coefficients.into_iter().enumerate() {
            let coefficient = found.polynomial.get(&monomial(&vec![0; k])).cloned().unwrap_or_else(|| BALLS.zero());
            let error = BALLS.sub(&coefficient, &BALLS.number(&gaussian(number(text))));
            assert!(error.upper() < Magnitude::power_of_two(-90), "{equation}, degree {k}");
        }
    }
    assert!(model("exp(131000*x)").is_some() && model("exp(131071*x)").is_none());
}

#[test]
fn pi_and_an_uncertain_constant_are_constant_polynomials() {
    let (ring, one) = (Polynomials::new(BALLS), Monomial::one());
    assert!(ring.pi()[&one].lower() > Magnitude::from_count(3));
    assert!(ring.uncertain(&gaussian(0), Magnitude::ONE)[&one].upper() >= Magnitude::ONE);
}
