//! Every real zero in a box: finding them, proving that there is no other, and saying so.
#![cfg(feature = "search")]

mod cases;
mod known;
mod planted;
mod reports;

use fatpoint::{Certificate, Options, Outcome, Problem, Solved, check_against_problem, solve};

fn load(name: &str) -> Problem {
    Problem::load(format!("tests/problems/boxes/{name}.poly")).unwrap()
}

/// The answer, whose certificate must prove the same when it is checked from its text.
fn solved_with(problem: &Problem, options: &Options) -> Solved {
    let solved = solve(problem, options).unwrap();
    let certificate = Certificate::from_json(&solved.certificate().unwrap().to_json()).unwrap();
    assert!(solved.summary().all_zeros().is_some(), "{:?}", solved.reason());
    assert_eq!(check_against_problem(&certificate, problem).unwrap().all_zeros(), solved.summary().all_zeros());
    solved
}

fn solved(text: &str) -> Solved {
    solved_with(&text.parse().unwrap(), &Options::default())
}

/// The multiplicity of a root, or the count of a cluster.
fn count(result: &Outcome) -> usize {
    result.multiplicity().unwrap_or_else(|| *result.claims()[0].count().unwrap().end())
}

/// The count and the place of each result that may lie in the box.
fn zeros(solved: &Solved) -> Vec<(usize, Vec<f64>)> {
    let results = solved.summary().results().iter().filter(|result| result.in_box() != Some(false));
    results.map(|result| (count(result), result.center().iter().map(|[real, _]| real.to_f64()).collect())).collect()
}

/// Whether both lists have the same counts at the same places, to nine digits.
fn are_same(found: &[(usize, Vec<f64>)], expected: &[(usize, Vec<f64>)]) -> bool {
    let mut left = found.to_vec();
    let is_close = |a: &[f64], b: &[f64]| a.iter().zip(b).all(|(x, y)| (x - y).abs() <= 1e-9 * y.abs() + 1e-14);
    expected.iter().all(|zero| {
        let place = left.iter().position(|other| other.0 == zero.0 && is_close(&other.1, &zero.1));
        place.map(|place| left.swap_remove(place)).is_some()
    }) && left.is_empty()
}
