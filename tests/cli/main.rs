//! The command line, as users run it. The sample certificates are written from their mathematics, not by the search.

#[cfg(feature = "search")]
mod certify;
mod check;
mod compare;
mod export;
#[cfg(feature = "search")]
mod manual;
mod merge;
mod report;
mod usage;

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

/// (x − 1)²(x + 1) = 0 and y = 2, with its double and its simple root.
const DOUBLE: &str = "tests/cli/samples/double.json";
/// (x − 1)² = 0.001 and y = 2x + 0.002, with the double root (1, 2) of a nearby system.
const WITNESS: &str = "tests/cli/samples/witness.json";

#[derive(Debug)]
struct Run {
    status: i32,
    out: String,
    err: String,
}

impl Run {
    #[track_caller]
    fn ends(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{self:?}");
        self
    }

    #[track_caller]
    fn prints(self, text: &str) -> Self {
        assert!(self.out.contains(text), "no {text:?} in\n{}", self.out);
        self
    }

    #[track_caller]
    fn warns(self, text: &str) -> Self {
        assert!(self.err.contains(text), "no {text:?} in\n{}", self.err);
        self
    }

    #[track_caller]
    fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }
}

fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_fatpoint"));
    command.args(arguments).env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn finish(command: &mut Command, input: &str) -> Run {
    let mut child = command.spawn().unwrap();
    // A command that is refused may end before it reads.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { status: output.status.code().unwrap(), out, err }
}

fn run(arguments: &[&str], input: &str) -> Run {
    finish(&mut command(arguments), input)
}

/// A sample certificate after an edit.
fn edited(path: &str, edit: impl FnOnce(&mut Value)) -> String {
    let mut certificate = serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap();
    edit(&mut certificate);
    certificate.to_string()
}

/// The sample with an equation that its double root does not satisfy.
fn forged() -> String {
    edited(DOUBLE, |certificate| certificate["equations"][1] = json!("y = 3"))
}

/// A certificate of the roots 1, 2, …, `count` of one polynomial, of which the last is double.
fn many_roots(count: usize) -> String {
    let result = |k: usize| {
        let (basis, hilbert) =
            if k < count { (json!([[]]), json!([1])) } else { (json!([[], [[0, 1]]]), json!([1, 1])) };
        json!({"points": [k], "center": [[k.to_string(), "0"]], "claims": [{
            "statement": {"root": {"radius": "0", "local_hilbert_function": hilbert}},
            "proof": {"algebraic": {"point": [[k.to_string()]], "basis": basis, "normal_forms": []}},
            "inequalities": []}]})
    };
    let equation = (1..=count).chain([count]).map(|k| format!("(x - {k})")).collect::<Vec<_>>().join("*");
    let results: Vec<_> = (1..=count).map(result).collect();
    json!({"fatpoint_certificate": 1, "variables": ["x"], "equations": [equation], "results": results}).to_string()
}

/// A directory that is removed after the test.
struct Scratch(tempfile::TempDir);

impl Scratch {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> String {
        self.0.path().join(name).display().to_string()
    }

    fn file(&self, name: &str, text: &str) -> String {
        std::fs::write(self.path(name), text).unwrap();
        self.path(name)
    }
}
