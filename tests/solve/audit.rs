//! Given points, and what is done with a complete answer.

use fatpoint::compare::compare;
use fatpoint::hilbert::{Request, hilbert};
use fatpoint::{Certificate, Options, check, report};

use crate::{load, solved, solved_text, total};

const CIRCLE: &str = "variables x, y\nx^2 + y^2 - 2\nx*y - 1\n";

#[test]
fn a_solvers_list_is_confirmed() {
    let solved = solved_text(&format!("{CIRCLE}point 1.001, 0.999\npoint -1.0002, -1\npoint 0.9999, 1.0001"));
    let points: Vec<_> = solved.summary().results().iter().map(|result| result.points()).collect();
    assert_eq!((total(&solved), points), (Some(4), vec![&[2][..], &[1, 3]]));
    assert!(solved.to_string().contains("The list of 3 given points is complete"), "{solved}");
}

#[test]
fn a_missed_zero_and_a_false_endpoint_are_named() {
    let solved = solved_text(&format!("{CIRCLE}point 1e9, 3e8\npoint 1.001, 0.999\npoint NaN, NaN"));
    let results = solved.summary().results();
    let points: Vec<_> = results.iter().map(|result| (result.points(), result.claims().len())).collect();
    assert_eq!(points, [(&[][..], 1), (&[2], 1), (&[1], 0), (&[3], 0)]);
    let text = solved.to_string();
    assert!(solved.is_complete() && text.contains("misses 1 of the zeros") && text.contains("missed"), "{text}");
    assert!(text.contains("for point 1:") && text.contains("for point 3:"), "{text}");
}

#[test]
fn a_point_between_two_close_zeros_stands_for_both() {
    let solved = solved_text("variables x\nx^2 - 1e-20\npoint 0.001");
    assert!(
        solved
            .summary()
            .results()
            .iter()
            .map(|result| (result.points(), result.multiplicity()))
            .eq([(&[1][..], Some(1)); 2])
    );
}

#[test]
fn losing_completeness_is_a_regression() {
    let complete = solved(&load("ojika1")).certificate().unwrap().clone();
    let mut record: serde_json::Value = serde_json::from_str(&complete.to_json()).unwrap();
    record.as_object_mut().unwrap().remove("all_zeros").unwrap();
    let partial = Certificate::from_json(&record.to_string()).unwrap();
    assert!(!compare(&complete, &partial, 1.0).unwrap().is_no_worse());
    assert!(compare(&partial, &complete, 1.0).unwrap().is_no_worse());
}

#[test]
fn the_report_states_the_count_as_a_theorem() {
    for (name, sentence) in
        [("mth191", "exactly 27 zeros with multiplicity: 18 distinct, 12 of them real"), ("parallel", "has no zero")]
    {
        let solved = solved(&load(name));
        let certificate = solved.certificate().unwrap();
        assert!(report::latex(certificate, "c.json").unwrap().contains(sentence), "{name}");
        assert!(report::markdown(certificate, "c.json").unwrap().contains(sentence), "{name}");
    }
}

#[test]
fn hilbert_without_points_is_about_the_whole_scheme() {
    // Two conics that meet properly impose 1, 3, 4 conditions.
    let answer = hilbert(&load("ojika1"), &Request::default(), &Options::default()).unwrap();
    assert!(answer.is_proved() && answer.is_complete() && answer.to_string().contains("whole scheme"));
    assert_eq!(answer.hilbert_function(), [1, 3, 4]);
    assert!(check(answer.certificate().unwrap()).unwrap().is_complete());
    let reduced = hilbert(&load("ojika1"), &Request::default().orders([1]), &Options::default()).unwrap();
    assert!(!reduced.is_complete());
    assert!(
        hilbert(&load("line_and_point"), &Request::default(), &Options::default())
            .unwrap_err()
            .to_string()
            .contains("curve")
    );
}

#[test]
fn a_cluster_that_is_not_counted_exactly_is_not_said_to_be() {
    // Both zeros of x² − 0.0001 lie in the cluster, whose claim states between 1 and 2.
    let summary = check(&Certificate::from_json(include_str!("at-least-one.json")).unwrap()).unwrap();
    assert!(summary.to_string().contains("cluster of 1 to 2"), "{summary}");
}
