//! The order and the elimination of `ideal`, against their definitions and examples that are worked by hand.

use malachite::Integer;
use proptest::prelude::*;

use super::equations::Equations;
use super::member::Member;
use super::order::{Order, Power};
use super::verify;
use crate::kernel::algebra::Monomial;
use crate::kernel::certificate::all_zeros::{Recipe, Round};
use crate::kernel::check::bezout;
use crate::kernel::system::System;
use crate::kernel::testing::{monomial, seeded};
use crate::kernel::work;

const ORDER: Order = Order { unknowns: 3, radicals: 2 };

fn power(exponents: &[u32]) -> Power {
    let factors: Vec<_> = (0..exponents.len()).flat_map(|k| vec![k; exponents[k] as usize]).collect();
    ORDER.power(&monomial(&factors)).unwrap()
}

/// The degree, and then the exponents from the last variable back, where less is greater.
fn grevlex(exponents: &[u32]) -> (u32, Vec<i64>) {
    (exponents.iter().sum(), exponents.iter().rev().map(|&exponent| -i64::from(exponent)).collect())
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn powers_follow_their_exponents(a in prop::array::uniform5(0..3u32), b in prop::array::uniform5(0..3u32)) {
        let key = |exponents: &[u32]| (grevlex(&exponents[..3]), grevlex(&exponents[3..]));
        let (x, y) = (power(&a), power(&b));
        prop_assert_eq!(x.cmp(&y), key(&a).cmp(&key(&b)));
        prop_assert_eq!(ORDER.divides(&x, &y), (0..5).all(|k| a[k] <= b[k]));
        prop_assert!((0..5).all(|k| ORDER.exponent(&x.times(&y), k) == a[k] + b[k]));
        prop_assert_eq!(x.times(&y).over(&y), x);
    }

    #[test]
    fn the_staircase_is_what_no_leading_monomial_divides(more in prop::collection::vec(prop::array::uniform5(0..3u32), 0..6)) {
        let leading: Vec<_> = [[3, 0, 0, 0, 0], [0, 2, 0, 0, 0], [0, 0, 4, 0, 0]].into_iter().chain(more).collect();
        let all = (0..64).map(|n| [n % 4, n / 4 % 4, n / 16, 0, 0]);
        let left = all.filter(|a| !leading.iter().any(|top| (0..5).all(|k| top[k] <= a[k])));
        let (mut expected, powers): (Vec<_>, Vec<_>) = (left.map(|a| power(&a)).collect(), leading.iter().map(|a| power(a)).collect());
        let mut found = ORDER.staircase(powers.iter()).unwrap();
        found.sort();
        expected.sort();
        prop_assert_eq!(found, expected);
    }
}

#[test]
fn each_unknown_needs_a_power_of_its_own() {
    let count = |leading: &[[u32; 5]]| {
        ORDER.staircase(leading.iter().map(|a| power(a)).collect::<Vec<_>>().iter()).map(|all| all.len())
    };
    assert_eq!(count(&[[0; 5]]), Some(0));
    assert_eq!(count(&[[2, 0, 0, 0, 0], [0, 1, 0, 0, 0], [0, 1, 1, 0, 0]]), None);
    assert_eq!(count(&[[2, 0, 0, 0, 0], [0, 1, 0, 0, 0], [0, 0, 1, 1, 0]]), None);
    assert_eq!(ORDER.power(&Monomial::variable(5)), None);
}

/// The terms of each member, with a positive leading coefficient.
fn signed(members: &[Member]) -> Vec<Vec<(Power, Integer)>> {
    let terms = |member: &Member| {
        let sign = if member.terms().last().is_some_and(|(_, leading)| *leading < 0u32) { -1 } else { 1 };
        member.terms().iter().map(|(power, n)| (power.clone(), n * Integer::from(sign))).collect()
    };
    members.iter().map(terms).collect()
}

fn first_members(variables: &[&str], equations: &[&str]) -> Vec<Member> {
    Equations::new(&System::new(variables.iter().copied(), equations.iter().copied()).unwrap()).unwrap().members
}

#[test]
fn fractions_and_common_factors_are_cleared() {
    let coefficients: Vec<_> =
        signed(&first_members(&["x"], &["10/3*x^2 - 5/2*x + 15"]))[0].iter().map(|term| term.1.clone()).collect();
    assert_eq!(coefficients, [18, -3, 4]);
}

#[test]
fn each_reciprocal_gets_an_unknown() {
    let expected = first_members(&["x", "v", "w"], &["v + w", "v*x - 1", "w*(v + 2) - 1"]);
    assert_eq!(signed(&first_members(&["x"], &["1/x + 1/(1/x + 2)"])), signed(&expected));
}

#[test]
fn dependent_radicals_are_written_in_the_others() {
    let same = |a, b| signed(&first_members(&["x"], &[a])) == signed(&first_members(&["x"], &[b]));
    assert!(same("x - sqrt(24) + sqrt(2) + sqrt(3) + I", "x - 2*sqrt(2)*sqrt(3) + sqrt(2) + sqrt(3) + I"));
    assert!(same("x + sqrt(18) + sqrt(8)", "x + 5/2*sqrt(8)"));
    assert!(!same("x + 2*I", "x + 3*I"));
    // I comes first, and then the square roots by size.
    let order = Order { unknowns: 1, radicals: 3 };
    let relation = |k, square: i32| {
        let term = |factors: &[usize], n: i32| (order.power(&monomial(factors)).unwrap(), Integer::from(n));
        vec![term(&[], -square), term(&[k, k], 1)]
    };
    let members = signed(&first_members(&["x"], &["x + sqrt(3) + sqrt(2) + I"]));
    assert_eq!(members[1..], [relation(1, -1), relation(2, 2), relation(3, 3)]);
}

fn replay(equations: &[&str], rows: &[(usize, &[usize])], divisors: &[usize]) -> (usize, Vec<Member>) {
    let rows = rows.iter().map(|&(member, factors)| (member, monomial(factors))).collect();
    let recipe = Recipe { rounds: vec![Round { rows, divisors: divisors.to_vec() }] };
    let (bound, members) = verify(&System::new(["x", "y"], equations.iter().copied()).unwrap(), &recipe).unwrap();
    assert!(!bound.is_bezout());
    (bound.count(), members[equations.len()..].to_vec())
}

#[test]
fn a_row_is_divided_by_the_first_divisor_that_fits() {
    // x·(3xy − 2) = 3x²y − 2x, and x² = (y − 5)/2 gives 3y² − 15y − 4x.
    let (count, new) = replay(&["2*x^2 - y + 5", "3*x*y - 2"], &[(1, &[0])], &[0, 1]);
    assert_eq!((count, signed(&new)), (3, signed(&first_members(&["x", "y"], &["3*y^2 - 15*y - 4*x"]))));
    // A term that is kept is scaled with the rest: y = 7/4 gives x² + 21/4 + 1.
    let (_, new) = replay(&["x^2 + 3*y + 1", "-4*y + 7"], &[(0, &[])], &[1]);
    assert_eq!(signed(&new), signed(&first_members(&["x", "y"], &["4*x^2 + 25"])));
}

#[test]
fn the_rows_of_a_round_clear_one_another() {
    let (count, new) = replay(&["2*x + 3*y - 8", "5*x - 2*y - 1"], &[(0, &[]), (1, &[])], &[]);
    assert_eq!((count, signed(&new)), (1, signed(&first_members(&["x", "y"], &["x - 1", "y - 2"]))));
}

#[test]
fn the_memory_of_a_row_has_a_limit() {
    // Scaling a row of many terms by a long number is cheap in work, and dear in memory.
    let row = Member::new((0..4000).map(|k| (power(&[k % 20, k / 20 % 20, k / 400]), Integer::from(1))).collect());
    let is_held = |bits: u64| {
        let divisor = Member::new(vec![(power(&[0, 0, 1]), Integer::from(1) << bits), (power(&[]), Integer::from(1))]);
        let top = row.leading().cloned();
        work::within(1 << 40, || row.clone().remainder(|power| (Some(power) == top.as_ref()).then_some(&divisor)))
            .is_some()
    };
    assert!(is_held(10_000) && !is_held(140_000));
    assert_eq!(row.words(), 4000 * 8);
    let huge = (0..15).fold(power(&[70_000]), |power, _| power.times(&power));
    assert_eq!(work::within(100, || huge.times(&huge)), None);
}

#[test]
fn the_degrees_give_a_bound_of_their_own() {
    let bound = bezout::verify(&System::new(["x", "y"], ["x^3*y - 1", "x^2 - x^2 + y"]).unwrap()).unwrap();
    assert_eq!((bound.count(), bound.is_bezout()), (8, true));
}
