//! `fatpoint structure` and `fatpoint refine`.

#![cfg(feature = "search")]

mod macaulay;
mod refine;
mod structure;

use std::io::Write;
use std::process::{Command, Output, Stdio};

use serde_json::Value;

/// The text of a problem in `tests/problems`.
fn problem(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/problems/{name}.poly", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn run(command: &str, problem: &str, arguments: &[&str]) -> Output {
    let mut program = Command::new(env!("CARGO_BIN_EXE_fatpoint"));
    program.args([command, "-"]).args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = program.spawn().unwrap();
    // A bad flag ends the program before it reads.
    let _ = child.stdin.take().unwrap().write_all(problem.as_bytes());
    child.wait_with_output().unwrap()
}

fn text(command: &str, problem: &str, arguments: &[&str]) -> String {
    String::from_utf8(run(command, problem, arguments).stdout).unwrap()
}

/// The first result of `--json`. The exit status must agree with it.
fn first(command: &str, problem: &str, arguments: &[&str]) -> Value {
    let output = run(command, problem, &[arguments, &["--json"]].concat());
    let answer: Value = serde_json::from_slice(&output.stdout).unwrap_or_else(|_| panic!("{output:?}"));
    let result = answer["results"][0].clone();
    let is_complete = result["proved"] == true && result.get("reason").is_none();
    assert_eq!(output.status.code(), Some(i32::from(!is_complete)), "{result}");
    result
}

fn strings(list: &Value) -> Vec<String> {
    let items = list.as_array().unwrap_or_else(|| panic!("{list} is not a list"));
    items.iter().map(|item| item.as_str().map_or_else(|| item.to_string(), str::to_owned)).collect()
}

/// Each rational root of multiplicity up to 16, with what `singular.py` has computed there.
fn rational_roots() -> serde_json::Map<String, Value> {
    serde_json::from_str(include_str!("singular.json")).unwrap()
}

fn variables(problem: &str) -> Vec<String> {
    problem.parse::<fatpoint::Problem>().unwrap().system().variables().to_vec()
}
