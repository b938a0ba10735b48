//! Equations as people write them: quotients, functions, named and uncertain constants.

#![cfg(feature = "search")]

mod corpus;
mod domains;
mod output;
mod singular;
mod uncertain;

use fatpoint::{Certificate, Options, Outcome, Problem, Summary, certify, check_against};

fn problem(name: &str) -> Problem {
    Problem::load(format!("{}/tests/problems/models/{name}.poly", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn certificate(problem: &Problem) -> Certificate {
    Certificate::from_json(&certify(problem, &Options::default()).certificate().unwrap().to_json()).unwrap()
}

/// What is proved, after making sure that the checker reads the same claims from the certificate's text.
fn prove(problem: &Problem) -> Summary {
    let certified = certify(problem, &Options::default());
    if let Some(certificate) = certified.certificate() {
        let checked =
            check_against(&Certificate::from_json(&certificate.to_json()).unwrap(), problem.system()).unwrap();
        let claimed = certified.summary().results().iter().flat_map(Outcome::claims);
        assert!(claimed.eq(checked.results().iter().flat_map(Outcome::claims)));
    }
    certified.summary().clone()
}

/// A problem whose lines are separated by semicolons.
fn read(text: &str) -> Problem {
    text.replace(';', "\n").parse().unwrap()
}

fn first_result(text: &str) -> Outcome {
    prove(&read(text)).results()[0].clone()
}
