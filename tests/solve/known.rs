//! Systems whose zeros Singular has computed.

use std::collections::BTreeMap;

use fatpoint::{AllZerosMethod, Options, solve};
use serde::Deserialize;

use crate::{is_at, load, solved, solved_text, total};

#[derive(Deserialize)]
struct Known {
    total: usize,
    distinct: usize,
    real: usize,
    #[serde(default)]
    infinite: bool,
    #[serde(default)]
    zeros: Vec<(usize, Vec<[f64; 2]>)>,
}

#[test]
fn every_zero_is_found_and_proved() {
    let all: BTreeMap<String, Known> = serde_json::from_str(include_str!("../problems/complete.json")).unwrap();
    assert!(all.len() > 40);
    for (name, known) in all {
        let solved = solved(&load(&name));
        let results = solved.summary().results();
        assert_eq!(total(&solved), (!known.infinite).then_some(known.total), "{name}: {:?}", solved.reason());
        assert_eq!(solved.seems_infinite(), known.infinite, "{name}");
        assert_eq!((results.len(), solved.summary().distinct()), (known.distinct, known.distinct), "{name}");
        assert_eq!(results.iter().filter(|result| result.real() == Some(true)).count(), known.real, "{name}");
        assert!(results.is_sorted_by_key(|result| result.real() != Some(true)), "{name}");
        for (count, point) in &known.zeros {
            let is_it = |result| is_at(result, point) && result.multiplicity() == Some(*count);
            assert!(results.iter().any(is_it), "{name}: {point:?}");
        }
    }
}

#[test]
fn elimination_is_used_only_where_zeros_lie_at_infinity() {
    let method = |name| solved(&load(name)).summary().all_zeros().unwrap().method();
    assert_eq!([method("katsura5"), method("noon3")], [AllZerosMethod::Bezout, AllZerosMethod::Ideal]);
}

#[test]
fn the_certificate_does_not_depend_on_the_threads() {
    for name in ["mth191", "cyclic5"] {
        let text = |threads| {
            solve(&load(name), &Options::default().threads(threads)).unwrap().certificate().unwrap().to_json()
        };
        assert!(text(1) == text(3), "{name}");
    }
}

#[test]
fn a_simple_zero_beside_a_double_one_comes_apart() {
    let solved = solved_text("variables x\n(x^2 - 2)^2*(x^2 - 2 - 1e-30)");
    assert_eq!((total(&solved), solved.summary().distinct()), (Some(6), 4));
}

#[test]
fn a_zero_that_one_of_our_own_primes_hides_is_found() {
    let solved = solved_text("variables x, y\nx*y - 1\n(y - 2)*(y - 2019875969)");
    assert_eq!(total(&solved), Some(2));
}

#[test]
fn digits_are_given_as_asked() {
    let solved = solve(&load("mth191"), &Options::default().digits(60)).unwrap();
    let radii = solved.summary().results().iter().map(|result| result.claims()[0].radius().unwrap().to_f64());
    assert!(solved.is_complete() && radii.fold(0.0, f64::max) <= 1e-60);
}
