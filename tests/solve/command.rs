//! `fatpoint solve`, as users run it.

use std::process::Command;

use serde_json::Value;

/// The exit status, the output and the diagnostics for a problem with this text.
fn run(problem: &str, flags: &[&str]) -> (i32, String, String) {
    let file = tempfile::NamedTempFile::with_suffix(".poly").unwrap();
    std::fs::write(&file, problem).unwrap();
    let output =
        Command::new(env!("CARGO_BIN_EXE_fatpoint")).arg("solve").arg(file.path()).args(flags).output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap(), out, err)
}

#[test]
fn the_answer_opens_with_one_sentence_and_real_hides_the_others() {
    let problem = "variables x\n(x - 3)^2*(x^2 + 1)";
    let (status, out, _) = run(problem, &[]);
    assert_eq!(
        out.lines().next(),
        Some("The system has exactly 4 zeros with multiplicity: 3 distinct, 1 of them real.")
    );
    assert!(status == 0 && out.contains("-I") && !run(problem, &["--real"]).1.contains("-I"), "{out}");
    let json: Value = serde_json::from_str(&run(problem, &["--real", "--json"]).1).unwrap();
    assert_eq!(json["results"].as_array().unwrap().len(), 1);
    assert!(json["complete"] == true && json["all_zeros"]["box"].is_null() && json["all_zeros"]["method"] == "bezout");
}

#[test]
fn a_curve_leaves_the_isolated_zeros_proved_and_saved() {
    let (status, certificate, err) = run("variables x, y\nx*(x - 1)\nx*(y - 2)", &["-o", "-"]);
    let summary = fatpoint::check(&fatpoint::Certificate::from_json(&certificate).unwrap()).unwrap();
    assert!(status == 1 && err.contains("curve") && !summary.is_complete() && summary.distinct() == 1, "{err}");
}

#[test]
fn another_function_of_a_variable_needs_a_box() {
    let (status, _, err) = run("variables x\nx - cos(x)", &[]);
    assert!(status == 2 && err.contains("--box") && err.contains("cos"), "{err}");
}

#[test]
fn a_timeout_is_named() {
    let (status, out, _) = run(include_str!("../problems/complete/cyclic7.poly"), &["--timeout", "0.001"]);
    assert!(status == 1 && out.contains("--timeout"), "{out}");
}

#[test]
fn a_system_that_is_too_large_is_told_so() {
    let names: Vec<_> = (0..24).map(|k| format!("x{k}")).collect();
    let equations: Vec<_> = names.iter().map(|name| format!("{name}^2 - 2")).collect();
    let (status, out, _) = run(&format!("variables {}\n{}", names.join(", "), equations.join("\n")), &[]);
    assert!(status == 1 && out.contains("too large") && out.contains("--box"), "{out}");
}
