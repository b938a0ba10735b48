//! Stored certificates: the valid ones, and one edit of them at a time.

use fatpoint::{Certificate, Refusal, Summary, check};
use serde_json::{Value, json};

fn stored(name: &str) -> Value {
    serde_json::from_str(&std::fs::read_to_string(format!("proofs/certificates/alpha-{name}.json")).unwrap()).unwrap()
}

fn verdict(certificate: &Value) -> Result<Summary, Refusal> {
    check(&Certificate::from_json(&certificate.to_string()).unwrap())
}

fn edited(name: &str, path: &str, value: Value) -> Result<Summary, Refusal> {
    let mut certificate = stored(name);
    *certificate.pointer_mut(&format!("/results/0/{path}")).unwrap() = value;
    verdict(&certificate)
}

#[test]
fn example_7_1_lists_every_inequality_by_name() {
    let summary = verdict(&stored("example-7-1")).unwrap();
    let result = &summary.results()[0];
    assert_eq!(result.local_hilbert_function(), Some(&[1, 2, 1][..]));
    let names: Vec<_> = result.claims()[0].inequalities().iter().map(|inequality| inequality.name.as_str()).collect();
    let ranks = ["lipschitz(H_2) * radius < sigma_min(H_2)", "lipschitz(K_3) * radius < sigma_min(K_3)"];
    assert_eq!(names, ["beta", "alpha", ranks[0], ranks[1], "perturbation"]);
}

#[test]
fn the_radius_is_measured_from_the_results_centre() {
    let refusal = edited("example-7-1", "center/0/0", json!("1e-20")).unwrap_err();
    assert_eq!(refusal.hypothesis(), "statement.radius");
}

#[test]
fn the_perturbation_of_example_7_2_cannot_be_understated() {
    // It is exactly ‖(0.003, 0.004)‖.
    let path = "claims/0/proof/alpha/perturbation";
    assert!(edited("example-7-2-first", path, json!("0.0050000001")).is_ok());
    assert_eq!(edited("example-7-2-first", path, json!("0.005")).unwrap_err().hypothesis(), "alpha.perturbation");
}

#[test]
fn every_syzygy_of_kss5_is_needed() {
    let path = "claims/0/proof/alpha/levels/2/regularity/syzygies";
    let syzygies = stored("kss5").pointer(&format!("/results/0/{path}")).unwrap().as_array().unwrap().clone();
    assert!(syzygies.iter().any(|syzygy| syzygy.get("product").is_some()));
    for place in 1..syzygies.len() {
        let refusal = edited("kss5", &format!("{path}/{place}"), syzygies[0].clone()).unwrap_err();
        assert_eq!(refusal.hypothesis(), "alpha.syzygies");
    }
}

#[test]
fn the_denominator_of_cbms2_is_verified() {
    assert!(verdict(&stored("cbms2")).is_ok());
    let refusal = edited("cbms2", "claims/0/proof/alpha/denominators/0/1/1", json!("7")).unwrap_err();
    assert_eq!(refusal.hypothesis(), "alpha.parametrization");
}

#[test]
fn the_degrees_of_the_denominators_are_limited_together() {
    let with = |exponent: u32| {
        let denominators = [50_000, exponent].map(|exponent| json!([[[[0, exponent]], "1"]]));
        edited("example-7-1", "claims/0/proof/alpha/denominators", json!(denominators))
    };
    assert!(with(50_000).is_ok());
    assert_eq!(with(50_001).unwrap_err().hypothesis(), "alpha.parametrization");
}
