//! A summary says what the certificate proves, and no more.

use fatpoint::{Certificate, ClaimKind, Decimal, Method, Summary, Verdict, check};
use serde_json::{Value, json};

use super::{claim_at_origin, read};

fn stored(name: &str) -> Value {
    serde_json::from_str(&read(format!("proofs/certificates/{name}.json").as_ref())).unwrap()
}

fn summary(record: &Value) -> Summary {
    check(&Certificate::from_json(&record.to_string()).unwrap()).unwrap()
}

fn decimal(text: &str) -> Decimal {
    text.parse().unwrap()
}

#[test]
fn a_verdict_is_the_strongest_claim() {
    for (name, verdict, kind, method, holds_a_zero) in [
        ("krawczyk-regular", Verdict::Simple, ClaimKind::Root, Method::Krawczyk, true),
        ("algebraic-mth191", Verdict::Singular, ClaimKind::Root, Method::Algebraic, true),
        ("witness-mth191_e6", Verdict::Nearby, ClaimKind::Nearby, Method::Witness, false),
        ("division-pair", Verdict::Cluster, ClaimKind::Cluster, Method::Division, true),
        ("division-no-root", Verdict::NoRoot, ClaimKind::Cluster, Method::Division, false),
    ] {
        let summary = summary(&stored(name));
        let (result, claim) = (&summary.results()[0], &summary.results()[0].claims()[0]);
        assert_eq!((result.verdict(), claim.kind(), claim.method()), (verdict, kind, method));
        assert_eq!((verdict.is_certified(), summary.distinct()), (verdict != Verdict::NoRoot, holds_a_zero.into()));
        assert!(name.starts_with(&method.to_string()) && name.as_bytes()[method.to_string().len()] == b'-');
    }
    let mut upper_bound = stored("division-pair");
    upper_bound["results"][0]["claims"][0]["statement"]["cluster"]["at_least"] = json!(0);
    let summary = summary(&upper_bound);
    assert_eq!((summary.results()[0].verdict(), summary.distinct()), (Verdict::Undecided, 0));
}

#[test]
fn the_figures_are_those_of_the_statement() {
    let cbms1 = summary(&stored("algebraic-cbms1"));
    let root = &cbms1.results()[0];
    assert_eq!((root.multiplicity(), root.breadth(), root.depth(), root.reason()), (Some(11), Some(3), Some(4), None));
    assert_eq!((cbms1.variables(), root.points()), (&["x", "y", "z"].map(String::from)[..], &[1][..]));

    let nearby = summary(&stored("alpha-small"));
    let claim = &nearby.results()[0].claims()[0];
    assert_eq!((claim.radius(), claim.perturbation()), (Some(&decimal("1e-6")), Some(&decimal("1e-4"))));

    let pair = summary(&stored("division-pair"));
    let claim = &pair.results()[0].claims()[0];
    assert_eq!((claim.inner_radius(), claim.outer_radius()), (Some(&decimal("0.0102")), Some(&decimal("0.99"))));
    let zeros: Vec<_> = claim.zeros().iter().map(|zero| zero.center[0][0].to_f64()).collect();
    assert_eq!((claim.count(), zeros), (Some(2..=2), vec![-0.01, 0.01]));
}

#[test]
fn decimals_are_equal_only_if_their_values_are() {
    assert!(decimal("1.50") == decimal("15e-1") && decimal("0e5") == decimal("-0") && decimal("2") < decimal("10"));
    assert!(decimal("15") != decimal("1.5") && decimal("1.5") != decimal("2.5"));
    assert_eq!(format!("{:?} {}", decimal("12800000"), decimal("-0.0250")), "12800000 -0.025");
}

#[test]
fn an_exact_root_is_written_in_its_generator() {
    let written = |record: &Value| {
        let summary = summary(record);
        let point = summary.results()[0].claims()[0].exact_root().unwrap();
        let generator = point.generator.as_ref().map(|generator| generator.polynomial.clone());
        (point.coordinates.join(", "), generator, summary.results()[0].real())
    };
    let expected = |point: &str, field: Option<&str>, real| (point.to_owned(), field.map(String::from), Some(real));
    assert_eq!(written(&stored("algebraic-mth191")), expected("0, 1, 0", None, true));
    assert_eq!(written(&stored("algebraic-univariate_complex")), expected("2*I + 1", None, false));
    assert_eq!(written(&stored("algebraic-caprasse")), expected("2, t, 2, -t", Some("t^2 + 3"), false));
    let dz3 = expected("-1/20*t^3 + 3/2*t, 3/20*t^3 - 7/2*t", Some("t^4 - 24*t^2 + 4"), true);
    assert_eq!(written(&stored("algebraic-dz3")), dz3);

    let simple = |equation, field: Value, point: Value| {
        let proof = json!({"algebraic": {"field": field, "point": [point], "basis": [[]], "normal_forms": []}});
        claim_at_origin(equation, json!({"root": {"radius": "3", "local_hilbert_function": [1]}}), proof)
    };
    let near_i = json!({"polynomial": ["1.001", "0", "1"], "center": ["0", "1"], "radius": "0.01", "precision": 64});
    assert_eq!(written(&simple("x - 2", near_i.clone(), json!(["2"]))), expected("2", None, true));
    // The centre of the field is I, and its root is not.
    let (point, generator, real) = written(&simple("x^2 + 1.001", near_i, json!(["0", "1"])));
    assert!(point == "t" && generator.is_some() && real.is_none());

    // θ = (1 + i)/√2 has the conjugate −θ³, and θ − θ³ = √2.
    let eighth = json!({"polynomial": ["1", "0", "0", "0", "1"], "center": ["0.7071", "0.7071"], "radius": "0.001",
        "precision": 64, "conjugate": ["0", "0", "0", "-1"]});
    assert_eq!(written(&simple("x^2 - 2", eighth.clone(), json!(["0", "1", "0", "-1"]))).2, Some(true));
    assert_eq!(written(&simple("x^2 + 2", eighth, json!(["0", "1", "0", "1"]))).2, None);
}

#[test]
fn a_refusal_names_the_result_and_the_claim() {
    let mut record = stored("rank-collinear");
    record["results"][2]["center"][0][0] = json!("7");
    let refusal = check(&Certificate::from_json(&record.to_string()).unwrap()).unwrap_err();
    assert!(refusal.to_string().starts_with("result 3: claim 1 (algebraic): hypothesis statement.radius fails"));
}

#[test]
fn a_summary_says_what_is_claimed_of_all_zeros() {
    let whole = summary(&stored("bezout-mth191"));
    assert!(whole.is_complete() && whole.results().iter().all(|result| result.in_box().is_none()));
    assert_eq!(whole.all_zeros().map(|claim| (claim.total(), claim.search_box())), Some((Some(27), None)));

    let arm = summary(&stored("covering-arm"));
    let claim = arm.all_zeros().unwrap();
    assert!(arm.is_complete() && arm.results().iter().all(|result| result.in_box() == Some(true)));
    assert_eq!((claim.total(), claim.search_box().unwrap()), (None, &vec![["-pi", "pi"].map(String::from); 2][..]));

    assert!(!summary(&stored("covering-triple")).all_zeros().unwrap().inequalities().is_empty());
    assert!(!summary(&stored("covering-open")).is_complete() && !summary(&stored("krawczyk-regular")).is_complete());
}

#[test]
fn progress_counts_the_results() {
    let (certificate, mut reports) = (Certificate::from_json(&stored("covering-arm").to_string()).unwrap(), Vec::new());
    fatpoint::check_with_progress(&certificate, |done, total| reports.push((done, total))).unwrap();
    assert_eq!(reports, [(1, 2), (2, 2)]);
}
