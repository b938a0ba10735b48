//! The search, through the public interface.

#![cfg(feature = "search")]

mod disguise;
mod effort;
mod hidden;
mod polynomial;
mod roots;
mod verdicts;

use fatpoint::{Options, Problem, Summary, certify, check};

/// A problem of `tests/problems`, such as `roots/mth191`.
fn problem(name: &str) -> Problem {
    Problem::load(format!("{}/tests/problems/{name}.poly", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// What is proved, after making sure that the checker reads the same claims from the certificate's text.
fn prove(problem: &Problem, options: &Options) -> Summary {
    let certified = certify(problem, options);
    if let Some(certificate) = certified.certificate() {
        let checked = check(&fatpoint::Certificate::from_json(&certificate.to_json()).unwrap()).unwrap();
        let claimed = certified.summary().results().iter().flat_map(|result| result.claims());
        assert!(claimed.eq(checked.results().iter().flat_map(|result| result.claims())));
        assert_eq!(certified.summary().distinct(), checked.distinct());
    }
    certified.summary().clone()
}

fn prove_text(text: &str) -> Summary {
    prove(&text.parse().unwrap(), &Options::default())
}
