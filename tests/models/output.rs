//! How such systems and their claims are written.

use fatpoint::compare::compare;
use fatpoint::export::{ExportError, Target, nearby_system};
use fatpoint::report::{latex, markdown};

use super::*;

#[test]
fn a_claim_says_that_it_holds_for_every_value() {
    let summary = prove(&problem("resonators"));
    assert!(summary.to_string().contains("For every c in [38, 42], the system has a simple root"), "{summary}");
    let claim = &serde_json::to_value(&summary).unwrap()["results"][0]["claims"][0];
    assert_eq!((claim["radii"].as_array().unwrap().len(), claim["for_all"][0].as_str()), (2, Some("c in [38, 42]")));
    let report = markdown(&certificate(&problem("measured_circle")), "c.json").unwrap();
    assert!(
        report.contains("For all `a in [0.999, 1.001]`, `b in [1.999, 2.001]` and `c in [0.499, 0.501]`"),
        "{report}"
    );
}

#[test]
fn latex_has_fractions_functions_and_definitions() {
    let text = "variables x; let d = pi/180; let c in [1/2, 0.501]; (x + 1)/(x + 2)/2 - atan(x*d) + 0*x^(1/3) = c/1.5; point 1.62";
    let document =
        latex(&certificate(&read(text)), "c.json").unwrap().replace("\\penalty9000", "").replace([' ', '\n'], "");
    for formula in [
        r"\frac{{x}+1}{({x}+2)\cdot2}-\arctan({x}\,{d})",
        r"{x}^{\frac{1}{3}}",
        r"${d}=\frac{{\pi}}{180}$",
        r"${c}\in[\frac{1}{2},0.501]$",
        "principalbranches",
    ] {
        assert!(document.contains(formula), "{formula} in {document}");
    }
    let hidden = latex(&certificate(&read("variables pi, log; pi - 3; log - pi; point 3, 3")), "c.json").unwrap();
    assert!(hidden.contains(r"\mathit{log} - \mathit{pi}"), "{hidden}");
}

#[test]
fn compare_sees_a_worse_radius_in_one_variable() {
    let with_radius = |radius: &str| {
        let root = serde_json::json!({"center": [["0", "0"], ["0", "0"]], "radii": ["2", radius], "precision": 64});
        let claim = serde_json::json!({"statement": {"root": {"radius": "3", "local_hilbert_function": [1]}},
            "proof": {"pieces": [{"root": root}]}, "inequalities": []});
        let record = serde_json::json!({"fatpoint_certificate": 1, "variables": ["x", "y"], "definitions": ["c in [-1, 1]"],
            "equations": ["x - c", "y"], "results": [{"points": [1], "center": [["0", "0"], ["0", "0"]], "claims": [claim]}]});
        Certificate::from_json(&record.to_string()).unwrap()
    };
    assert!(compare(&with_radius("0.1"), &with_radius("0.01"), 1.0).unwrap().is_no_worse());
    let comparison = compare(&with_radius("0.01"), &with_radius("0.1"), 1.0).unwrap();
    assert!(!comparison.is_no_worse() && comparison.differences()[0].subject == "root radius in variable 2");
}

#[test]
fn export_keeps_definitions_and_writes_no_script_of_a_quotient() {
    let certificate = certificate(&problem("rational_fold"));
    let exported: Problem = nearby_system(&certificate, None, Target::Poly).unwrap().parse().unwrap();
    assert!(check_against(&certificate, exported.system()).is_ok());
    assert!(matches!(nearby_system(&certificate, None, Target::Singular), Err(ExportError::Script)));
}
