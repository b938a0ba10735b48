//! The readers: every format, as it is saved and pasted, and what they must refuse.

mod calls;
mod fuzz;
mod language;
mod limits;
mod minibex;
mod pasted;
mod points;
mod round_trip;
mod saved;
mod solver_output;
mod solvers;

use fatpoint::formats::{Format, InputError, Reader, Source};
use fatpoint::{Certificate, Problem, System};

/// The system of most samples, and their points.
const CUSP: [&str; 2] = ["x^3 - y^2", "y - x^2/2 + 2*x*y"];
const CUSP_POINTS: [&str; 2] = ["0.001, -0.002+0.0005*I", "0.375, 4"];

fn sample(name: &str) -> String {
    std::fs::read_to_string(format!("tests/input/samples/{name}")).unwrap()
}

fn read_as(text: &str, format: Format) -> Result<Problem, InputError> {
    Reader::default().format(format).read(&Source::from(text))
}

#[track_caller]
fn read(text: &str) -> Problem {
    text.parse().unwrap_or_else(|error| panic!("{text:?}: {error}"))
}

/// Whether the system has these variables and, once expanded, these equations.
fn is_system(system: &System, variables: &[impl AsRef<str>], equations: &[impl AsRef<str>]) -> bool {
    let (variables, equations): (Vec<_>, Vec<_>) =
        (variables.iter().map(AsRef::as_ref).collect(), equations.iter().map(AsRef::as_ref).collect());
    let json =
        serde_json::json!({"fatpoint_certificate": 1, "variables": variables, "equations": equations, "results": []});
    // The systems are compared first; a certificate that claims nothing is refused after that.
    let refusal = fatpoint::check_against(&Certificate::from_json(&json.to_string()).unwrap(), system).unwrap_err();
    refusal.hypothesis() == "format.claims"
}

#[track_caller]
fn assert_system(problem: &Problem, variables: &[&str], equations: &[&str]) {
    assert!(is_system(problem.system(), variables, equations), "read\n{problem}and not {variables:?} {equations:?}");
}

/// The coordinates of each point, as a `.poly` file has them.
fn points_of(problem: &Problem) -> Vec<String> {
    problem.to_string().lines().filter_map(|line| line.strip_prefix("point ")).map(str::to_owned).collect()
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(text: &str, result: Result<T, InputError>, cause: &str) {
    match result {
        Ok(value) => panic!("{text:?} is read as {value:?}"),
        Err(error) => {
            assert!(error.cause().contains(cause), "{text:?} is refused for another cause than {cause:?}: {error}")
        }
    }
}

#[track_caller]
fn assert_all_refused(cases: &[(&str, &str)]) {
    let wrong = |(text, cause): &(&str, &str)| match text.parse::<Problem>() {
        Ok(problem) => Some(format!("{text:?} is read as\n{problem}")),
        Err(error) if error.cause().contains(cause) => None,
        Err(error) => Some(format!("{text:?} is refused for another cause than {cause:?}: {error}\n")),
    };
    let report: String = cases.iter().filter_map(wrong).collect();
    assert!(report.is_empty(), "{report}");
}

/// Asserts that each text is read as this `.poly` file, whose lines are separated by `; `.
#[track_caller]
fn assert_all_read(cases: &[(&str, &str)]) {
    let wrong = |(text, expected): &(&str, &str)| {
        let found = text.parse::<Problem>().map_or_else(|error| error.to_string(), |problem| lines_of(&problem));
        (found != *expected).then(|| format!("{text:?} is read as\n  {found}\nand not as\n  {expected}\n"))
    };
    let report: String = cases.iter().filter_map(wrong).collect();
    assert!(report.is_empty(), "{report}");
}

/// The problem as a `.poly` file on one line. It must read back as itself.
#[track_caller]
fn lines_of(problem: &Problem) -> String {
    assert_eq!(read(&problem.to_string()).to_string(), problem.to_string());
    problem.to_string().trim_end().replace('\n', "; ")
}

#[test]
fn the_oracle_tells_systems_apart() {
    let system = System::new(["x", "y"], CUSP).unwrap();
    assert!(is_system(&system, &["x", "y"], &["x*x^2 = y*y", "y*(1 + 2*x) - 0.5*x^2"]));
    assert!(!is_system(&system, &["y", "x"], &CUSP));
    assert!(!is_system(&system, &["x", "y"], &["x^3 - y^2", "y - x^2/2 + 2*x"]));
}
mod tools;
