//! Roots whose structure Singular has computed.

use std::collections::BTreeMap;

use fatpoint::{ClaimKind, Decimal, Method, Options, Outcome, Verdict};

use crate::{problem, prove, prove_text};

#[derive(serde::Deserialize)]
struct Known {
    local_hilbert_function: Vec<usize>,
    root: Vec<[f64; 2]>,
}

fn known() -> BTreeMap<String, Known> {
    serde_json::from_str(include_str!("../problems/roots.json")).unwrap()
}

fn decimal(text: &str) -> Decimal {
    text.parse().unwrap()
}

fn assert_is(result: &Outcome, known: &Known, name: &str) {
    assert_eq!(
        result.local_hilbert_function(),
        Some(&known.local_hilbert_function[..]),
        "{name}: {:?}",
        result.reason()
    );
    for (found, part) in result.center().iter().flatten().zip(known.root.iter().flatten()) {
        assert!((found.to_f64() - part).abs() < 1e-12, "{name}");
    }
}

#[test]
fn every_benchmark_root_is_proved() {
    for (name, known) in known() {
        let summary = prove(&problem(&format!("roots/{name}")), &Options::default());
        let result = &summary.results()[0];
        assert_is(result, &known, &name);
        assert_eq!(result.claims()[0].kind(), ClaimKind::Root, "{name}");
        assert_eq!(result.real(), Some(known.root.iter().all(|[_, im]| *im == 0.0)), "{name}");
    }
}

#[test]
fn an_exact_root_has_a_witness_with_almost_no_perturbation() {
    for name in ["mth191", "cbms1", "caprasse", "cyclic9", "dz3", "lizhi_ex1", "over_lvz", "regular"] {
        let summary = prove(&problem(&format!("roots/{name}")), &Options::default().method(Method::Witness));
        assert_is(&summary.results()[0], &known()[name], name);
        assert!(summary.results()[0].claims()[0].perturbation().unwrap() < &decimal("1e-11"), "{name}");
    }
}

#[test]
fn a_witness_is_near_the_least_perturbation() {
    // The nearest double root moves the constant of x² − d, and there is none nearer.
    let problem = "variables x, y\nx^2 - 1e-8\ny - x\npoint 0.003, 0.002".parse().unwrap();
    let summary = prove(&problem, &Options::default().method(Method::Witness));
    let perturbation = summary.results()[0].claims()[0].perturbation().unwrap();
    assert!(perturbation <= &decimal("1.02e-8") && perturbation >= &decimal("0.99e-8"), "{perturbation}");
}

#[test]
fn radii_far_below_the_doubles_are_reached() {
    for name in ["regular", "dz3", "dense16_n4"] {
        let summary = prove(&problem(&format!("roots/{name}")), &Options::default().digits(1000));
        assert!(summary.results()[0].claims()[0].radius().unwrap() <= &decimal("1e-1000"), "{name}");
    }
}

#[test]
fn a_root_of_degree_24_is_recognized() {
    let summary = prove_text("variables x, y\n(x^24 - x - 1)^2\n(y - x^2)^2\npoint 1.02994, 1.06078");
    let result = &summary.results()[0];
    assert_eq!((result.local_hilbert_function(), result.real()), (Some(&[1, 2, 1][..]), Some(true)));
    assert_eq!(result.claims()[0].exact_root().unwrap().generator.as_ref().unwrap().polynomial, "t^24 - t - 1");
}

#[test]
fn a_root_beyond_the_budget_gets_the_weaker_claims() {
    let summary = prove_text("variables x\n(x^37 - 2)^2\npoint 1.01891");
    let result = &summary.results()[0];
    let kinds: Vec<_> = result.claims().iter().map(|claim| claim.kind()).collect();
    assert_eq!(kinds, [ClaimKind::Cluster, ClaimKind::Nearby]);
    assert_eq!(result.claims()[0].count(), Some(2..=2));
    assert!(result.reason().unwrap().contains("number field"));
}

#[test]
fn a_real_root_of_a_complex_system_is_proved_real() {
    let summary = prove_text("variables x\n(x^2 - 2)^2*(x - I)\npoint 1.4141");
    assert_eq!((summary.results()[0].verdict(), summary.results()[0].real()), (Verdict::Singular, Some(true)));
}

#[test]
fn deep_roots_are_found_where_no_simple_fraction_is_near() {
    let summary = prove_text("variables x, y\n(x - sqrt(2))^2\n(x + y - sqrt(3))^40\npoint 1.4146, 0.3171");
    assert_eq!((summary.results()[0].verdict(), summary.results()[0].multiplicity()), (Verdict::Singular, Some(80)));
}

#[test]
fn the_order_of_equations_and_variables_does_not_matter() {
    let reordered = prove_text(
        "variables z, x, y\nx^2 + y^2 + z^3 - 1\nx^3 + y^2 + z^2 - 1\nx^2 + y^3 + z^2 - 1\npoint 0.004, 0.002, 1.003",
    );
    assert_is(
        &reordered.results()[0],
        &Known { local_hilbert_function: vec![1, 2, 1], root: vec![[0.0; 2], [0.0; 2], [1.0, 0.0]] },
        "mth191",
    );
}

#[test]
fn a_large_batch_has_one_certificate_on_any_number_of_threads() {
    let mut problem = fatpoint::Problem::new(fatpoint::System::new(["x"], ["x^600 - 1"]).unwrap());
    for k in 0..600 {
        problem.add_point([num_complex::Complex64::cis(std::f64::consts::TAU * f64::from(k) / 600.0)]).unwrap();
    }
    let [one, two] = [1, 2].map(|threads| fatpoint::certify(&problem, &Options::default().threads(threads)));
    assert_eq!(one.certificate(), two.certificate());
    let summary = fatpoint::check(two.certificate().unwrap()).unwrap();
    assert!(summary.results().iter().map(|result| result.points()[0]).eq(1..=600));
    assert_eq!(summary.distinct(), 600);
    let file = tempfile::NamedTempFile::new().unwrap();
    two.save(file.path()).unwrap();
    assert_eq!(std::fs::read_to_string(file.path()).unwrap(), two.certificate().unwrap().to_json());
}

#[test]
fn a_structure_whose_numbers_are_powers_of_two_is_proved() {
    for exponent in [31, 50, 62, 124] {
        let text = format!("variables x, y\n2^{exponent}*x - y\nx^2\npoint 0, 0");
        assert_eq!(prove_text(&text).results()[0].verdict(), Verdict::Singular, "{exponent}");
    }
}
