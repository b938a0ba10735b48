//! True claims that a quicker way of checking could lose.

use serde_json::{Value, json};

use super::{claim_at_origin, refusal};

/// A claim that x = 0 has this multiplicity, where `s` has this definition.
fn root_of(s: &str, equations: impl Iterator<Item = String>, multiplicity: usize) -> Value {
    let basis: Vec<_> = (0..multiplicity).map(|k| if k == 0 { json!([]) } else { json!([[0, k]]) }).collect();
    let statement = json!({"root": {"radius": "0", "local_hilbert_function": vec![1; multiplicity]}});
    let proof = json!({"algebraic": {"point": [[]], "basis": basis, "normal_forms": []}});
    let mut certificate = claim_at_origin("", statement, proof);
    (certificate["definitions"], certificate["equations"]) = (json!([format!("s = {s}")]), equations.collect());
    certificate
}

#[test]
fn thousands_of_equations_may_share_a_long_expression() {
    let s = (1..=3000).map(|k| format!("(x + {k})*x*x")).collect::<Vec<_>>().join(" + ");
    let claim = |multiplicity| refusal(&root_of(&s, (1..=3000).map(|k| format!("{k}*s")), multiplicity));
    assert_eq!((claim(2), claim(1).as_deref()), (None, Some("exact.completeness")));
}

#[test]
fn a_long_fraction_may_be_in_many_short_sums() {
    assert_eq!(refusal(&root_of("x + (2/3)^300000", (1..=500).map(|k| format!("(s + {k})*x")), 1)), None);
}

#[test]
fn a_reducible_polynomial_may_give_units_in_one_order_only() {
    let field = json!({"polynomial": ["0", "-1", "1"], "center": ["0", "0"], "radius": "0", "precision": 64});
    let proof =
        json!({"algebraic": {"field": field, "point": [[], [], ["0", "1"]], "basis": [[]], "normal_forms": []}});
    let mut certificate = claim_at_origin("", json!({"root": {"radius": "0", "local_hilbert_function": [1]}}), proof);
    certificate["variables"] = json!(["x", "y", "z"]);
    certificate["equations"] = json!(["x + z*y", "x + (z - 1)*y", "z^2 - z"]);
    certificate["results"][0]["center"] = json!(vec![["0", "0"]; 3]);
    assert_eq!(refusal(&certificate), None);
}

#[test]
fn a_radius_may_be_at_the_limit_of_pairs_of_doubles() {
    // The zero is at a distance of exactly 5e-19, and the centre's first coordinate has 18 digits.
    let claim = |radius: &str| {
        let statement = json!({"root": {"radius": radius, "local_hilbert_function": [1]}});
        let mut certificate = claim_at_origin("", statement, json!({"krawczyk": {"radius": radius, "precision": 53}}));
        certificate["variables"] = json!(["x", "y"]);
        certificate["definitions"] = json!(["u = x + 2738025904471.80244", "v = y + 6.276310589834067914e-4"]);
        certificate["equations"] = json!(["4*u - 9*v", "5*v"]);
        certificate["results"][0]["center"] = json!([["-2738025904471.80244", "0"], ["-6.276310589834062914e-4", "0"]]);
        refusal(&certificate)
    };
    assert_eq!((claim("5.0005e-19"), claim("4.9999e-19").as_deref()), (None, Some("krawczyk.contraction")));
}
