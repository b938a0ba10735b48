//! Problems whose zeros were computed independently.

use std::collections::BTreeMap;

use fatpoint::Options;

use crate::{are_same, load, solved_with, zeros};

#[test]
fn each_known_problem_is_solved() {
    let text = std::fs::read_to_string("tests/problems/boxes/zeros.json").unwrap();
    let known: BTreeMap<String, Vec<(usize, Vec<f64>)>> = serde_json::from_str(&text).unwrap();
    for (name, expected) in known {
        let solved = solved_with(&load(&name), &Options::default());
        assert!(solved.is_complete(), "{name}: {:?}", solved.reason());
        assert!(are_same(&zeros(&solved), &expected), "{name}: {:?}", zeros(&solved));
    }
}

#[test]
fn threads_do_not_change_the_certificate() {
    let [one, three] = [1, 3].map(|threads| solved_with(&load("many_waves"), &Options::default().threads(threads)));
    assert_eq!(one.certificate(), three.certificate());
}

#[test]
fn digits_are_given_when_asked() {
    let solved = solved_with(&load("square_well"), &Options::default().digits(40));
    let radii: Vec<_> = solved.summary().results().iter().map(|result| result.claims()[0].radius().unwrap()).collect();
    assert!(radii.len() == 2 && radii.iter().all(|radius| radius.to_f64() <= 1e-40));
}
