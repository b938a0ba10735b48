//! All complex zeros: finding them, proving that there is no other, and saying so.
#![cfg(feature = "search")]

mod audit;
mod coefficients;
mod command;
mod known;
mod planted;

use fatpoint::{Certificate, Options, Outcome, Problem, Solved, check_against, solve};

fn load(name: &str) -> Problem {
    Problem::load(format!("tests/problems/complete/{name}.poly")).unwrap()
}

/// The answer, whose certificate must prove the same when it is checked from its text.
fn solved(problem: &Problem) -> Solved {
    let solved = solve(problem, &Options::default()).unwrap();
    if let Some(certificate) = solved.certificate() {
        let summary =
            check_against(&Certificate::from_json(&certificate.to_json()).unwrap(), problem.system()).unwrap();
        assert_eq!(summary.all_zeros(), solved.summary().all_zeros());
        assert_eq!(summary.distinct(), solved.summary().distinct());
    }
    solved
}

fn solved_text(text: &str) -> Solved {
    solved(&text.parse().unwrap())
}

fn total(solved: &Solved) -> Option<usize> {
    solved.summary().all_zeros()?.total()
}

/// Whether the result's centre is this point, to twelve digits.
fn is_at(result: &Outcome, point: &[[f64; 2]]) -> bool {
    let size = point.iter().flatten().fold(1.0, |size, x| x.abs().max(size));
    result.center().iter().flatten().zip(point.iter().flatten()).all(|(x, y)| (x.to_f64() - y).abs() < 1e-12 * size)
}
