//! The checker's bounds and orders, on examples that are worked by hand.

use proptest::prelude::*;
use serde_json::json;

use super::chart::{Coordinates, nested};
use super::inflation::sphere::{inverse_multinomial, minimum_down, part_norms};
use super::rank::ideal::{Members, Order, cofactor};
use super::*;
use crate::kernel::algebra::Polynomial;
use crate::kernel::certificate::Number;
use crate::kernel::certificate::rank::GradedOrder;
use crate::kernel::number::{Ball, Balls, Embedding, Gaussians, gaussian};
use crate::kernel::testing::{is_just_above, is_just_below, monomial, number, polynomial, seeded};

fn size(text: &str) -> Magnitude {
    Magnitude::above(&number(text))
}

fn enclosed(text: &str) -> Polynomial<Ball> {
    polynomial(text).into_iter().map(|(m, z)| (m, Balls { precision: 64 }.number(&z))).collect()
}

/// The chart x = 1 + u, y = v + 2·u².
fn sheared(system: &System) -> Coordinates<'_> {
    let shear = json!([[1, [[[[0, 2]], ["2", "0"]]]]]);
    let chart = json!({"center": [["1", "0"], ["0", "0"]], "shear": shear, "order": 2, "precision": 64});
    Coordinates::new(system, &serde_json::from_value(chart).unwrap()).unwrap()
}

#[test]
fn a_polydisc_lies_between_its_two_boxes() {
    let system = System::new(["x", "y"], ["x", "y"]).unwrap();
    let (coordinates, center) = (sheared(&system), [gaussian(number("9/8")), gaussian(0)]);
    let radii = ["1/2", "3/4"].map(size);
    // 3/4 + 2·(1/2)² + 1/8, and (3/4)·(1/2)/(1/2 + 1/2) − 1/8.
    assert!(is_just_above(coordinates.box_around(&radii, &center), &number("11/8")));
    assert!(is_just_below(coordinates.box_inside(&radii, &center), &number("1/4")));
    let extents = coordinates.extents(&radii, &center);
    assert!(is_just_above(extents[0], &number("5/8")) && is_just_above(extents[1], &number("5/4")));
    let polydisc = coordinates.polydisc(&["1/2", "3/4"].map(|text| Number(number(text)))).unwrap();
    let holds =
        |x, y, radius| coordinates.contains(&polydisc, &[x, y].map(|text| gaussian(number(text))), size(radius));
    assert!(holds("1.25", "0.87", "0") && !holds("1.25", "0.88", "0") && !holds("1.25", "-0.63", "0"));
    assert!(holds("1", "0", "0.41") && !holds("1", "0", "0.42") && !holds("1.5", "0.5", "0"));
    let tall = coordinates.polydisc(&["1/2", "2"].map(|text| Number(number(text)))).unwrap();
    assert!(!coordinates.contains(&tall, &coordinates.center, size("1/2")));
}

#[test]
fn an_exact_root_must_be_strictly_within_reach() {
    let system = System::new(["x", "y"], ["x - 1", "y"]).unwrap();
    let root = serde_json::from_value(json!({"point": [["1"], []], "basis": [[]], "normal_forms": []})).unwrap();
    let (coordinates, origin) = (sheared(&system), [gaussian(0), gaussian(0)]);
    let found =
        |reach| lower_count::exact_root(&coordinates, &root, (&origin, size(reach)), "h", &mut Ledger::default());
    assert!(found("1.001").is_ok_and(|found| found.count == 1) && found("1").is_err());
}

#[test]
fn a_cluster_claim_keeps_its_regions_for_the_picture() {
    for method in ["division", "inflation"] {
        let summary = crate::kernel::summary::check(
            &Certificate::load(format!("proofs/certificates/{method}-pair.json")).unwrap(),
        )
        .unwrap();
        assert!(summary.results()[0].claims()[0].regions().is_some());
    }
}

#[test]
fn equations_are_the_same_only_if_their_expansions_are() {
    let is_same = |a: [&str; 3], b: [&str; 3]| {
        let [a, b] = [a, b].map(|equations| System::new(["x", "y"], equations).unwrap());
        require_same_system(&a, &b).is_ok()
    };
    assert!(is_same(["x", "y", "sqrt(2)*exp(x + y)"], ["x", "y", "exp(y + x)*sqrt(2)"]));
    assert!(!is_same(["x", "y", "x"], ["x", "y", "y"]));
    for (a, b) in [("sqrt(2)", "x"), ("sqrt(2)*sqrt(3)", "sqrt(2)*y"), ("sin(x)", "cos(x)"), ("exp(x)", "exp(y)")] {
        assert!(!is_same(["x", "y", a], ["x", "y", b]), "{a}");
    }
}

#[test]
fn a_wide_box_meets_one_that_the_sweep_has_passed() {
    // Far from the origin, doubles cannot tell the shadows apart.
    for far in ["0", "1000000000000000000000000000000"] {
        let decimal = |text: String| text.parse::<Decimal>().unwrap();
        let boxes = [("00", "0.1"), ("11", "0.1"), ("00", "10")];
        let boxes = boxes.map(|(x, r)| (vec![[decimal(format!("{far}{x}")), decimal("0".into())]], decimal(r.into())));
        assert_eq!(count_distinct(&boxes.each_ref().map(|(center, radius)| (center, radius))), 2);
    }
}

#[test]
fn a_ledger_keeps_the_tightest_inequality_of_each_name() {
    let mut kept = Ledger::default();
    for (name, lhs, rhs) in [("a", "1", "4"), ("b", "7", "8"), ("a", "1/2", "1"), ("a", "4", "8"), ("a", "5", "16")] {
        let mut ledger = Ledger::default();
        ledger.less("h", name, size(lhs), size(rhs)).unwrap();
        kept.keep_tightest(ledger);
    }
    let shown: Vec<_> = kept.inequalities.iter().map(|x| format!("{} {} {}", x.name, x.lhs, x.rhs)).collect();
    assert_eq!(shown, ["a 0.5 1", "b 7 8"]);
}

#[test]
fn a_weighted_sum_is_exact() {
    let terms = ["1.5", "0", "-2e3", "7e-4"].map(|text| text.parse::<Decimal>().unwrap());
    assert_eq!(Decimal::weighted_sum([2, 9, 3, 10].into_iter().zip(&terms)), number("-5996.993"));
    let terms = ["1.5", "7e-4", "0", "-2", "0.0003"].map(|text| text.parse::<Decimal>().unwrap());
    assert_eq!(Decimal::weighted_sum([2, 10, 9, 3, -5].into_iter().zip(&terms)), number("-2.9945"));
    // These do not fit a machine word.
    let terms = ["1.5", "-2e-30", "4e20", "7e-30"].map(|text| text.parse::<Decimal>().unwrap());
    let sum = number("1.2e21") + number("3") + number("52e-30");
    assert_eq!(Decimal::weighted_sum([2, 9, 3, 10].into_iter().zip(&terms)), sum);
}

#[test]
fn radii_are_stated_only_if_they_are_nested() {
    let least = Magnitude::power_of_two(-(1 << 20));
    assert!(nested(size("1"), size("1")).is_some() && nested(size("1.01"), size("1")).is_none());
    assert!(nested(Magnitude::ZERO, least).is_none());
    assert_eq!(nested(least.shifted(-9), size("1")).unwrap().inner, least.to_rational());
}

#[test]
fn bounds_on_the_sphere() {
    assert!(is_just_above(inverse_multinomial(&monomial(&[0, 0, 1, 1, 1])), &number("1/10")));
    // 1 + 4²/2 + 4² = 5².
    let norms = part_norms(&[enclosed("x^2 + 4*x*y + 3"), enclosed("4*I*y^2")]);
    assert!(matches!(norms[..], [(0, a), (2, b)] if is_just_above(a, &number("3")) && is_just_above(b, &number("5"))));
    // x³ = x·Q₁/2 − x·y²/8, and y³ = y·Q₂/2. So M = (2⁻¹ − (1/8)/√3)/(1/2).
    let system = System::new(["x", "y"], ["x", "y"]).unwrap();
    let rows = [0, 1].map(|k| json!([[k, [[[[k, 1]], ["1/2", "0"]]]]]));
    let hint = serde_json::from_value(json!({"bound": "1", "exponent": 3, "multipliers": rows})).unwrap();
    let least = minimum_down(&sheared(&system), &[enclosed("2*x^2 + y^2/4"), enclosed("2*y^2")], &hint).unwrap();
    assert!((least.to_f64_up() - (1.0 - 0.25 / 3f64.sqrt())).abs() < 1e-12);
}

#[test]
fn an_inequality_is_strict_and_is_shown_with_digits_enough() {
    let mut ledger = Ledger::default();
    assert!(ledger.less("h", "", size("1"), size("1")).is_err());
    for (lhs, rhs) in [("1/3", "2/3"), ("0.999999", "1"), ("0.999999999999", "1")] {
        ledger.less("h", "", size(lhs), size(rhs)).unwrap();
        let shown = ledger.inequalities.pop().unwrap();
        assert!(
            number(lhs) <= shown.lhs.value() && shown.lhs < shown.rhs && shown.rhs.value() <= size(rhs).to_rational()
        );
    }
}

#[test]
fn the_two_orders_differ_on_xz_and_y_squared() {
    let level = |kind, descending: &[usize]| {
        let order = Order::new(kind, descending, 3).unwrap();
        let names = ["x", "y", "z"].map(String::from);
        let monomials = order.staircase([monomial(&[0, 0])].iter(), 9);
        monomials.iter().map(|m| m.text(&names)).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(level(GradedOrder::Grlex, &[0, 1, 2]), "1 z y x z^2 y*z y^2 x*z x*y");
    assert_eq!(level(GradedOrder::Grevlex, &[0, 1, 2]), "1 z y x z^2 y*z x*z y^2 x*y");
    assert_eq!(level(GradedOrder::Grlex, &[2, 0, 1]), "1 y x z y^2 x*y y*z x*z z^2");
}

#[test]
fn an_s_polynomial_is_reduced_by_every_member() {
    let order = Order::new(GradedOrder::Grlex, &[0, 1, 2], 3).unwrap();
    let mut members = Members::new(Gaussians, &order);
    for text in ["2*x^3 - 4*x*y", "x^2*y - 2*y^2 + x + z", "x^2 - y", "x^99998*z^2", "y^100000"] {
        members.push(&polynomial(text)).unwrap();
    }
    // y·(x³ − 2xy) − x·(x²y − 2y² + x + z) = −x² − xz.
    assert_eq!(members.combine((0, 1)), Some(polynomial("-x*z - y")));
    assert_eq!(members.combine((3, 3)), Some(polynomial("0")));
    assert_eq!((members.combine((2, 4)), members.combine((0, 5))), (None, None));
    members.push(&polynomial("z")).unwrap();
    assert_eq!(members.combine((4, 5)), None);
    assert_eq!(cofactor(&monomial(&[0, 0, 1]), &monomial(&[0, 1, 2])), Some(monomial(&[0])));
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn two_boxes_count_twice_only_if_they_are_apart(parts in [[-6..7i32, -6..7, -6..7, -6..7], [-6..7i32, -6..7, -6..7, -6..7]], radii in [0..6i32, 0..6], exponent in -3..3i64) {
        let decimal = |n: i32| Decimal::new(((5 * n).into(), exponent));
        let centers = parts.map(|[a, b, c, d]| vec![[a, b].map(decimal), [c, d].map(decimal)]);
        let is_apart = parts[0].iter().zip(parts[1]).any(|(x, y)| (x - y).abs() > radii[0] + radii[1]);
        let radii = radii.map(decimal);
        prop_assert_eq!(count_distinct(&[(&centers[0], &radii[0]), (&centers[1], &radii[1])]), 1 + usize::from(is_apart));
    }
}
