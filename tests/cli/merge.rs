use super::*;

const HILBERT: &str = "proofs/certificates/rank-collinear.json";

/// A part of the sample that has only this result, from 0, as point 1.
fn only(result: usize) -> String {
    edited(DOUBLE, |certificate| {
        certificate["results"] = json!([certificate["results"][result]]);
        certificate["results"][0]["points"] = json!([1]);
    })
}

/// Merges these texts as `1.json`, `2.json`, …. Returns the run, and the checked summary of its file.
fn merged(texts: &[&str]) -> (Run, Option<Value>) {
    let scratch = Scratch::new();
    let names: Vec<_> = (1..=texts.len()).map(|number| format!("{number}.json")).collect();
    names.iter().zip(texts).for_each(|(name, text)| drop(scratch.file(name, text)));
    let merge = finish(command(&["merge", "-o", "all.json"]).args(&names).current_dir(&scratch.0), "");
    let output = scratch.path("all.json");
    let summary = std::fs::exists(&output).unwrap().then(|| run(&["check", &output, "--json"], "").ends(0).json());
    (merge, summary)
}

fn of_each_result(summary: &Value, pointer: &str) -> Value {
    summary["results"].as_array().unwrap().iter().map(|result| result.pointer(pointer).cloned()).collect()
}

/// A certificate about x² = 10⁻⁴ with one result and one claim.
fn about_a_pair(center: &str, statement: Value, proof: Value) -> String {
    let claim = json!({"statement": statement, "proof": proof, "inequalities": []});
    let result = json!({"points": [1], "center": [[center, "0"]], "claims": [claim]});
    json!({"fatpoint_certificate": 1, "variables": ["x"], "equations": ["x^2 - 0.0001"], "results": [result]})
        .to_string()
}

fn simple_root(center: &str, radius: &str) -> String {
    let statement = json!({"root": {"radius": radius, "local_hilbert_function": [1]}});
    about_a_pair(center, statement, json!({"krawczyk": {"radius": "1e-9", "precision": 64}}))
}

/// The frozen cluster of both zeros of that equation, stated about another centre.
fn cluster(center: &str, inner: &str, outer: &str) -> String {
    edited("proofs/certificates/division-pair.json", |certificate| {
        certificate["results"][0]["center"][0][0] = json!(center);
        certificate["results"][0]["claims"][0]["statement"]["cluster"]["radii"] =
            json!({"inner": inner, "outer": outer});
    })
}

#[test]
fn the_parts_of_a_job_array_become_one_certificate() {
    let (merge, summary) = merged(&[&only(0), &only(1)]);
    merge.ends(0).prints("The two with zeros are proved distinct.").warns("the same numbers for their points");
    let summary = summary.unwrap();
    assert_eq!(of_each_result(&summary, "/multiplicity"), json!([2, 1]));
    assert_eq!(of_each_result(&summary, "/points"), json!([[1], [2]]));
}

#[test]
fn a_certificate_merged_with_itself_is_unchanged() {
    for path in [DOUBLE, HILBERT] {
        let merge = run(&["merge", path, path, "-o", "-"], "").ends(0);
        assert_eq!(merge.json().to_string(), edited(path, |_| {}));
    }
}

#[test]
fn of_two_boxes_around_one_root_the_smaller_is_kept() {
    let (wide, tight) = (simple_root("0.0100000001", "1e-6"), simple_root("0.01", "1e-8"));
    for (parts, folded) in [([&wide, &tight], "result 1 of 1.json"), ([&tight, &wide], "result 1 of 2.json")] {
        let (merge, summary) = merged(&[parts[0], parts[1], &simple_root("-0.01", "1e-8")]);
        merge.ends(0).warns(&format!("1 result folded into another about the same place: {folded}"));
        assert_eq!(of_each_result(&summary.unwrap(), "/claims/0/radius"), json!(["1e-8", "1e-8"]));
    }
}

#[test]
fn claims_about_one_centre_are_joined() {
    let exact = json!({"algebraic": {"point": [["0.01"]], "basis": [[]], "normal_forms": []}});
    let root = about_a_pair("0.01", json!({"root": {"radius": "0", "local_hilbert_function": [1]}}), exact);
    let (merge, summary) = merged(&[&cluster("0.01", "0.03", "0.9"), &root, &simple_root("0.01", "1e-8")]);
    merge.ends(0);
    let claims = summary.unwrap()["results"][0]["claims"].take();
    let methods: Vec<_> = claims.as_array().unwrap().iter().map(|claim| &claim["method"]).collect();
    assert_eq!(methods, ["algebraic", "division"]);
}

#[test]
fn a_lost_bound_is_told() {
    let (merge, summary) = merged(&[&cluster("0", "0.02", "0.5"), &cluster("0.001", "0.03", "0.9")]);
    merge.ends(0).warns("the loss of a better bound or a detail: result 1 of 2.json");
    assert_eq!(of_each_result(&summary.unwrap(), "/claims/0/inner_radius"), json!(["0.02"]));
}

#[test]
fn overlapping_results_that_claim_different_things_both_stay() {
    let (merge, summary) = merged(&[&cluster("0", "0.02", "0.5"), &simple_root("0.01", "1e-8")]);
    merge.ends(0).warns("kept beside another that overlaps");
    let summary = summary.unwrap();
    assert_eq!((of_each_result(&summary, "/verdict"), &summary["distinct"]), (json!(["cluster", "simple"]), &json!(1)));
}

#[test]
fn different_exact_roots_are_never_folded() {
    let root = |x: &str| {
        let proof = json!({"algebraic": {"point": [[x]], "basis": [[]], "normal_forms": []}});
        about_a_pair("0", json!({"root": {"radius": "1", "local_hilbert_function": [1]}}), proof)
    };
    let summary = merged(&[&root("0.01"), &root("-0.01")]).1.unwrap();
    assert_eq!(of_each_result(&summary, "/claims/0/exact_root/coordinates/0"), json!(["1/100", "-1/100"]));
}

/// A certificate that the scheme of this one root of x² = 10⁻⁴ has the Hilbert function 1.
fn scheme_of(center: &str) -> String {
    let mut certificate: Value = serde_json::from_str(&simple_root(center, "1e-8")).unwrap();
    let minor = json!({"monomials": [[]], "functionals": [0], "precision": 64});
    let scheme = json!({"lower": [1], "upper": [1], "equations": false, "relations": [], "pairs": [], "minor": minor});
    certificate["hilbert"] =
        json!({"orders": [1], "monomial_order": "grevlex", "variable_order": [0], "scheme": scheme});
    certificate.to_string()
}

#[test]
fn a_hilbert_claim_stays_one_about_its_own_roots() {
    let (merge, summary) = merged(&[&simple_root("-0.01", "1e-8"), &scheme_of("0.01")]);
    merge.ends(0).prints("The subscheme that takes these results to the orders 1, 0 has degree 1");
    assert_eq!(of_each_result(&summary.unwrap(), "/center/0/0"), json!(["0.01", "-0.01"]));
}

#[test]
fn a_second_hilbert_claim_is_left_out_and_that_is_a_failure() {
    let (merge, summary) = merged(&[&scheme_of("0.01"), &scheme_of("-0.01")]);
    merge.ends(1).warns("the hilbert claim of 2.json is left out");
    assert_eq!(summary.unwrap()["hilbert"]["orders"], json!([1, 0]));
}

#[test]
fn a_claim_of_all_zeros_is_kept_with_its_own_results() {
    let complete = |radius| {
        let [mut certificate, other]: [Value; 2] =
            ["0.01", "-0.01"].map(|center| serde_json::from_str(&simple_root(center, radius)).unwrap());
        certificate["results"].as_array_mut().unwrap().push(other["results"][0].clone());
        certificate["all_zeros"] = json!("bezout");
        certificate.to_string()
    };
    let (merge, summary) = merged(&[&simple_root("-0.01", "1e-8"), &complete("1e-7"), &complete("1e-6")]);
    merge.ends(0);
    let summary = summary.unwrap();
    assert_eq!((&summary["complete"], &summary["distinct"]), (&json!(true), &json!(2)));
    assert_eq!(of_each_result(&summary, "/claims/0/radius"), json!(["1e-7", "1e-7"]));

    let (merge, summary) = merged(&[&scheme_of("0.01"), &complete("1e-7")]);
    merge.ends(1).warns("the hilbert claim of 1.json is left out");
    assert_eq!(summary.unwrap()["complete"], true);
}

#[test]
fn invalid_certificates_and_other_systems_are_not_merged() {
    let unproved = edited(DOUBLE, |certificate| certificate["results"][1]["center"][0][0] = json!("-1.5"));
    let other = std::fs::read_to_string(WITNESS).unwrap();
    let cases = [
        (unproved.as_str(), 1, "2.json is refused: result 2: claim 1 (krawczyk): hypothesis krawczyk.contraction"),
        (&other, 2, "2.json is about another system"),
        ("{", 2, "2.json: not a fatpoint certificate"),
    ];
    for (text, status, words) in cases {
        let (merge, summary) = merged(&[&only(1), text]);
        merge.ends(status).warns(words);
        assert_eq!(summary, None);
    }
    run(&["merge", DOUBLE, "-o", DOUBLE], "").ends(2).warns("it is an input");
}
