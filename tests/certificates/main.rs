//! The frozen certificates check for ever, and the forgeries never do.

mod awkward;
mod limits;
mod summaries;
mod uncertain;

use std::path::{Path, PathBuf};

use fatpoint::{Certificate, Problem, System, Verdict, check, check_against};
use serde_json::{Value, json};

fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|found| found == extension));
    paths.sort();
    assert!(!paths.is_empty());
    paths
}

fn read(path: &Path) -> String {
    std::fs::read_to_string(path).unwrap()
}

/// The hypothesis that fails, if one does.
fn refusal(record: &Value) -> Option<String> {
    check(&Certificate::from_json(&record.to_string()).unwrap()).err().map(|refusal| refusal.hypothesis().to_owned())
}

/// A certificate of one claim about one equation in x, centred on 0.
fn claim_at_origin(equation: &str, statement: Value, proof: Value) -> Value {
    let claim = json!({"statement": statement, "proof": proof, "inequalities": []});
    let result = json!({"points": [1], "center": [["0", "0"]], "claims": [claim]});
    json!({"fatpoint_certificate": 1, "variables": ["x"], "equations": [equation], "results": [result]})
}

#[test]
fn frozen_certificates_check_against_their_problems() {
    for path in files("proofs/certificates", "json") {
        let (certificate, problem) =
            (Certificate::load(&path).unwrap(), Problem::load(path.with_extension("poly")).unwrap());
        let summary =
            check_against(&certificate, problem.system()).unwrap_or_else(|refusal| panic!("{path:?}: {refusal}"));
        assert!(summary.results().iter().all(|result| !result.claims().is_empty()));
        assert_eq!(Certificate::from_json(&certificate.to_json()), Ok(certificate), "{path:?}");
    }
}

#[cfg(feature = "search")]
#[test]
fn certify_proves_no_less_than_the_frozen_certificates() {
    use fatpoint::{Options, certify, compare::compare};

    for path in files("proofs/certificates", "json") {
        let frozen = Certificate::load(&path).unwrap();
        let summary = check(&frozen).unwrap();
        let problem = Problem::load(path.with_extension("poly")).unwrap();
        let today = if summary.hilbert().is_some() {
            fatpoint::hilbert::hilbert(&problem, &Default::default(), &Options::default())
                .unwrap()
                .certificate()
                .cloned()
        } else if summary.all_zeros().is_some() {
            fatpoint::solve(&problem, &Options::default()).unwrap().certificate().cloned()
        } else {
            let claims = || summary.results().iter().flat_map(|result| result.claims());
            let options = claims().map(|claim| claim.method()).fold(Options::default(), Options::method);
            // A radius well below double precision was asked for with `digits`.
            let digits = claims()
                .filter_map(|claim| Some(-claim.radius()?.to_f64().log10()))
                .find(|x| (20.0..300.0).contains(x));
            let options = digits.map(|x| x.ceil() as u32).into_iter().fold(options, Options::digits);
            certify(&problem, &options).certificate().cloned()
        };
        let comparison =
            compare(&frozen, &today.unwrap_or_else(|| panic!("{path:?}: nothing is proved")), 1.5).unwrap();
        assert!(comparison.is_no_worse(), "{path:?}: {comparison}");
    }
}

#[test]
fn each_forgery_is_refused_for_the_reason_in_its_name() {
    assert_refused(|stem| !stem.starts_with("format.work"));
}

#[test]
fn each_forgery_that_asks_for_endless_work_is_refused() {
    assert_refused(|stem| stem.starts_with("format.work"));
}

fn assert_refused(is_chosen: fn(&str) -> bool) {
    for path in files("proofs/forgeries", "json") {
        let Some(stem) = path.file_stem().unwrap().to_str().filter(|stem| is_chosen(stem)) else { continue };
        let found = match Certificate::from_json(&read(&path)).map(|certificate| check(&certificate)) {
            Ok(Ok(_)) => panic!("{stem} is accepted"),
            Ok(Err(refusal)) => (refusal.hypothesis().to_owned(), refusal.to_string()),
            Err(error) => ("malformed".to_owned(), error.to_string()),
        };
        assert_eq!(found.0, stem.split("--").next().unwrap(), "{stem}: {}", found.1);
    }
}

/// The string constants of the checker that have the form of a hypothesis's name.
fn hypotheses(folder: &Path) -> Vec<String> {
    let is_name = |text: &&str| {
        let is_word =
            |word: &str| !word.is_empty() && word.chars().all(|c| c.is_ascii_lowercase() || c == '_' || c == '-');
        text.split_once('.').is_some_and(|(method, name)| is_word(method) && is_word(name))
    };
    let in_entry = |path: PathBuf| match path.is_dir() {
        true => hypotheses(&path),
        false => read(&path).split('"').filter(is_name).map(str::to_owned).collect(),
    };
    std::fs::read_dir(folder).unwrap().flat_map(|entry| in_entry(entry.unwrap().path())).collect()
}

#[test]
fn each_hypothesis_has_a_forgery_and_is_in_the_specification() {
    let names = hypotheses(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src/kernel/check"));
    let specification: String = files("proofs", "md").iter().map(|path| read(path)).collect();
    let forged: Vec<_> = files("proofs/forgeries", "json")
        .iter()
        .map(|path| path.file_stem().unwrap().to_str().unwrap().to_owned())
        .collect();
    assert!(names.len() > 50);
    for name in names {
        assert!(specification.contains(&format!("`{name}`")), "{name} is not specified");
        // Those need a problem besides the certificate, and are tested below and with the boxes.
        let is_forged =
            name.starts_with("against.") || forged.iter().any(|stem| stem.split("--").next() == Some(&name));
        assert!(is_forged, "{name} has no forgery");
    }
}

#[test]
fn the_examples_in_the_specification_check() {
    let pages: String = files("proofs", "md").iter().map(|path| read(path)).collect();
    let blocks = pages.split("```json\n").skip(1).filter_map(|rest| rest.split("```").next());
    let examples: Vec<_> = blocks.filter(|block| block.contains("fatpoint_certificate")).collect();
    assert!(examples.len() >= 3);
    for example in examples {
        check(&Certificate::from_json(example).unwrap()).unwrap_or_else(|refusal| panic!("{refusal}: {example}"));
    }
}

/// A certificate of simple roots of one equation in x, each given as (real part, imaginary part, radius).
fn simple_roots(equation: &str, boxes: &[(&str, &str, &str)]) -> Certificate {
    let result = |&(re, im, radius): &(&str, &str, &str)| {
        json!({"points": [1], "center": [[re, im]], "claims": [{
            "statement": {"root": {"radius": radius, "local_hilbert_function": [1]}},
            "proof": {"krawczyk": {"radius": "0.01", "precision": 53}}, "inequalities": []}]})
    };
    let results: Vec<_> = boxes.iter().map(result).collect();
    let record = json!({"fatpoint_certificate": 1, "variables": ["x"], "equations": [equation], "results": results});
    Certificate::from_json(&record.to_string()).unwrap()
}

#[test]
fn boxes_that_meet_are_counted_once() {
    let distinct = |boxes: &[_]| check(&simple_roots("x^2 - 1", boxes)).unwrap().distinct();
    assert_eq!(distinct(&[("1", "0", "0.01"), ("-1", "0", "0.01")]), 2);
    assert_eq!(distinct(&[("1", "0", "0.01"), ("1.001", "0", "0.01"), ("1", "0.001", "0.01")]), 1);
    assert_eq!(distinct(&[("1", "0", "1"), ("-1", "0", "1")]), 1, "closed boxes that touch");
    assert_eq!(distinct(&[("1", "0", "1"), ("-1", "0", "0.999")]), 2);
    assert_eq!(distinct(&[("1", "0", "0.01"), ("-1", "0", "0.01"), ("1", "0", "0.02"), ("-1", "0", "0.5")]), 2);
}

#[test]
fn reality_is_stated_only_where_it_follows() {
    let real = |equation, place| check(&simple_roots(equation, &[place])).unwrap().results()[0].real();
    assert_eq!(real("x - 3", ("3", "0", "0.01")), Some(true));
    assert_eq!(real("x - 3", ("3", "0.001", "0.01")), None);
    assert_eq!(real("x - 3 - 1e-14*I", ("3", "0", "0.01")), None);
    assert_eq!(real("x - 3 - 0.011*I", ("3", "0.01", "0.01")), None, "the box touches the real line");
    assert_eq!(real("x - 3 + 0.011*I", ("3", "-0.011", "0.01")), Some(false));
}

#[test]
fn stored_inequalities_are_never_echoed() {
    let text = simple_roots("x - 3", &[("3", "0", "0.01")]).to_json();
    let forged = text.replace(r#""inequalities":[]"#, r#""inequalities":[{"name":"forged","lhs":"2","rhs":"1"}]"#);
    let summary = check(&Certificate::from_json(&forged).unwrap()).unwrap();
    let names: Vec<_> =
        summary.results()[0].claims()[0].inequalities().iter().map(|inequality| inequality.name.as_str()).collect();
    assert!(forged != text && names == ["contraction"] && summary.results()[0].verdict() == Verdict::Simple);
}

#[test]
fn a_certificate_is_about_one_system_however_it_is_written() {
    let certificate = simple_roots("(x - 1)*(x + sqrt(2))", &[("1", "0", "0.01")]);
    let refusal = |name: &str, equations: &[&str]| {
        check_against(&certificate, &System::new([name], equations.iter().copied()).unwrap())
            .err()
            .map(|refusal| refusal.hypothesis().to_owned())
    };
    assert_eq!(refusal("x", &["x^2 - x + sqrt(2)*x = sqrt(2)"]), None);
    for (name, equations) in [
        ("x", &["(x - 1)*(x + sqrt(3))"][..]),
        ("x", &["(x - 1)*(x + sqrt(2)) + 1e-300"]),
        ("x", &["(x - 1)*(x + sqrt(2))", "x"]),
        ("y", &["(y - 1)*(y + sqrt(2))"]),
    ] {
        assert_eq!(refusal(name, equations).as_deref(), Some("against.system"), "{equations:?}");
    }
}

#[test]
fn a_generator_is_not_said_to_be_alone_in_a_disc_that_was_rounded_up() {
    // The roots 0 and 0.995 are both within the printed radius, 1, of the centre 0.
    let certificate = Certificate::from_json(include_str!("two-roots-in-the-rounded-disc.json")).unwrap();
    let text = check(&certificate).unwrap().to_string();
    assert!(text.contains("nearest") && !text.contains("only root"), "{text}");
}
