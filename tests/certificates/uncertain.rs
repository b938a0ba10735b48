//! What the checker makes of uncertain constants and of domains, on certificates that are written by hand.

use super::*;

/// For c in [0, 2] the zero of x − 100c, y − sign·(c + 9) is within 100 of x = 100, and 1 of y = 10·sign.
fn result(sign: i32, imaginary: &str) -> Value {
    let at = |x: i32, y: f64| json!([[x.to_string(), imaginary], [(f64::from(sign) * y).to_string(), "0"]]);
    let piece = |x, y, radius| json!({"root": {"center": at(x, y), "radii": [radius, "0.7"], "precision": 64}});
    let pieces = json!([{"cut": {"constant": "c", "at": "1"}}, piece(50, 9.5, "50.9"), piece(150, 10.5, "60.9")]);
    json!({"points": [1], "center": at(100, 10.0), "claims": [{
        "statement": {"root": {"radius": "200", "local_hilbert_function": [1]}},
        "proof": {"pieces": pieces}, "inequalities": []}]})
}

fn certificate(results: &[Value]) -> Certificate {
    let record = json!({"fatpoint_certificate": 1, "variables": ["x", "y"], "definitions": ["d in [0, 1]", "c in [0, 2]"],
        "equations": ["x - 100*c", "y^2 - (c + 9)^2"], "results": results});
    Certificate::from_json(&record.to_string()).unwrap()
}

#[test]
fn the_region_is_the_box_of_radii() {
    let summary = check(&certificate(&[result(1, "0"), result(-1, "0"), result(1, "0.1")])).unwrap();
    assert_eq!(summary.distinct(), 2);
    assert_eq!(
        summary.results().iter().map(|result| result.real()).collect::<Vec<_>>(),
        [Some(true), Some(true), None]
    );
    let claim = &summary.results()[0].claims()[0];
    assert_eq!((claim.method(), claim.ranges()), (fatpoint::Method::Krawczyk, &["c in [0, 2]".to_owned()][..]));
    assert_eq!(claim.radii().unwrap().iter().map(ToString::to_string).collect::<Vec<_>>(), ["111", "1.21"]);
    let [in_x, _] = claim.inequalities() else { panic!("one inequality for each variable") };
    assert!(in_x.name == "contraction in x" && in_x.rhs.to_f64() < 51.0, "the tighter piece is shown");
}

#[test]
fn a_root_is_real_only_if_it_is_on_every_piece() {
    let mut mixed = result(1, "0");
    mixed["claims"][0]["proof"]["pieces"][2]["root"]["center"][0][1] = json!("0.1");
    assert_eq!(check(&certificate(&[mixed])).unwrap().results()[0].real(), None);
}

#[test]
fn a_cluster_in_pieces_lists_no_single_zeros_and_has_radii() {
    let summary = check(&Certificate::load("proofs/certificates/pieces-moving-double-root.json").unwrap()).unwrap();
    let claim = &summary.results()[0].claims()[0];
    assert!(claim.method() == fatpoint::Method::Division && claim.zeros().is_empty());
    assert!((0.05..0.1).contains(&claim.radii().unwrap()[0].to_f64()));
}

#[test]
fn a_system_with_another_domain_or_range_is_another_system() {
    let certificate = certificate(&[result(1, "0")]);
    let is_same = |range: &str, more: &str| {
        let equations = [format!("x - 100*c{more}"), "y^2 - (c + 9)^2".to_owned()];
        check_against(&certificate, &System::with_definitions(["x", "y"], [range], equations).unwrap()).is_ok()
    };
    assert!(is_same("c in [0, 4/2]", "") && is_same("c in [0, 2]", " + 0*sin(x)"));
    assert!(!is_same("c in [0, 3]", ""));
    assert!(!is_same("c in [0, 2]", " + 0/x") && !is_same("c in [0, 2]", " + 0*x^(1/3)"));
}

#[test]
fn a_refusal_names_the_operation_and_its_place() {
    for (name, words) in [
        ("krawczyk.domain", "the division in equation 1, column 10 is not shown to be analytic: the divisor may be 0"),
        ("krawczyk.domain--through-definitions", "the division in definition 1, column 6"),
        (
            "krawczyk.domain--pole-of-tan",
            "tan in equation 1, column 14 is not shown to be analytic: its argument may be at a pole",
        ),
        (
            "krawczyk.domain--power",
            "the power in equation 1, column 12 is not shown to be analytic: its argument may be on the",
        ),
    ] {
        let refusal = check(&Certificate::load(format!("proofs/forgeries/{name}.json")).unwrap()).unwrap_err();
        assert!(refusal.to_string().contains(words), "{refusal}");
    }
}
