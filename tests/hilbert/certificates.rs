//! The frozen certificates, which need only the checker.

use std::path::Path;

use fatpoint::{Certificate, HilbertBounds, Refusal, Summary, check};
use serde_json::{Value, json};

fn check_file(path: impl AsRef<Path>) -> Result<Summary, Refusal> {
    let text = std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).unwrap();
    check(&Certificate::from_json(&text).unwrap())
}

#[test]
fn frozen_certificates_prove_the_known_values() {
    let cases: [(&str, &[usize]); 4] = [
        ("collinear", &[1, 2, 3, 4, 5]),
        ("table2", &[1, 4, 7]),
        ("table3", &[1, 4, 10, 15, 16]),
        ("table4", &[1, 4, 9, 12]),
    ];
    for (name, values) in cases {
        let summary = check_file(format!("proofs/certificates/rank-{name}.json")).unwrap();
        let bounds = summary.hilbert().unwrap();
        assert_eq!((bounds.lower(), bounds.upper()), (values, values), "{name}");
        assert!(bounds.is_exact());
    }
}

/// The claim on a frozen certificate's roots with these orders and this proof.
fn claim(name: &str, orders: &[usize], scheme: Value) -> Result<HilbertBounds, Refusal> {
    let text = std::fs::read_to_string(format!("proofs/certificates/{name}.json")).unwrap();
    let mut record: Value = serde_json::from_str(&text).unwrap();
    let variables = Vec::from_iter(0..record["variables"].as_array().unwrap().len());
    record["hilbert"] =
        json!({"orders": orders, "monomial_order": "grlex", "variable_order": variables, "scheme": scheme});
    check(&Certificate::from_json(&record.to_string()).unwrap()).map(|summary| summary.hilbert().unwrap().clone())
}

fn without_hints(lower: &[usize], upper: &[usize]) -> Value {
    json!({"lower": lower, "upper": upper, "equations": false, "relations": [], "pairs": []})
}

#[test]
fn the_summary_has_the_degree_the_basis_and_the_radical() {
    let summary = check_file("proofs/certificates/rank-collinear.json").unwrap();
    let bounds = summary.hilbert().unwrap();
    assert_eq!((bounds.degree(), bounds.orders()), (5, &[2, 1, 1, 1][..]));
    assert_eq!(bounds.standard_monomials().unwrap(), ["1", "y", "y^2", "y^3", "y^4"]);
    assert_eq!(bounds.radical().unwrap().lower(), [1, 2, 3, 4]);
    assert_eq!(json!(bounds)["monomial_order"], "grevlex with x > y");
}

#[test]
fn without_hints_the_bounds_are_those_of_any_scheme_of_that_degree() {
    let bounds = |lower, upper| claim("rank-collinear", &[2, 1, 0, 1], without_hints(lower, upper));
    let loose = bounds(&[1, 2, 3, 4, 4], &[1, 3, 4, 4, 4]).unwrap();
    assert!(!loose.is_exact() && loose.standard_monomials().is_none() && !bounds(&[1], &[1]).unwrap().is_exact());
    assert_eq!(bounds(&[1, 3], &[1, 3]).unwrap_err().hypothesis(), "rank.lower");
    assert_eq!(bounds(&[1, 2], &[1, 2]).unwrap_err().hypothesis(), "rank.upper");
}

#[test]
fn a_complete_intersection_needs_no_hints() {
    // The equations have degrees 5 and 1, as written.
    assert!(claim("rank-collinear", &[2, 1, 1, 1], without_hints(&[1, 2, 3, 4, 5], &[1, 2, 3, 4, 5])).is_ok());
    let origin = |equations: Value, structure: Value, basis: Value, values: &[usize]| {
        let root = json!({"point": [[], []], "basis": basis, "normal_forms": []});
        let statement = json!({"root": {"radius": "0", "local_hilbert_function": structure}});
        let record = json!({"fatpoint_certificate": 1, "variables": ["x", "y"], "equations": equations,
            "results": [{"points": [], "center": [["0", "0"], ["0", "0"]],
                "claims": [{"statement": statement, "proof": {"algebraic": root}, "inequalities": []}]}],
            "hilbert": {"orders": [9], "monomial_order": "grlex", "variable_order": [0, 1],
                "scheme": without_hints(values, values)}});
        check(&Certificate::from_json(&record.to_string()).unwrap()).is_ok()
    };
    let basis = json!([[], [[0, 1]], [[1, 1]], [[0, 1], [1, 1]], [[1, 2]], [[0, 1], [1, 2]]]);
    assert!(origin(json!(["x^2", "y^3"]), json!([1, 2, 2, 1]), basis, &[1, 3, 5, 6, 6]));
}

#[test]
fn a_root_that_is_cut_off_is_not_called_whole() {
    let sentence = |orders| claim("rank-collinear", orders, without_hints(&[1], &[1])).unwrap().to_string();
    assert!(sentence(&[2, 1, 1, 1]).contains("The scheme of these 4 roots"));
    assert!(!sentence(&[1, 1, 1, 1]).contains("The scheme of these 4 roots"));
}
