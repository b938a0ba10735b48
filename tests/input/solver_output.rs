//! Files as solvers really write and read them: other headings, wrong counts and failed paths.

use super::*;

const SYSTEM: &str = "1\nx^2 - 1;\n";

/// A solution list of PHCpack.
fn list(heading: &str, count: usize, values: &[&str]) -> String {
    let solution =
        |value| format!("solution 1 :\nt : 1.0 0.0\nm : 1\nthe solution for t :\n x : {value} 0.0\n== err : 0.0 ==\n");
    format!("\n{heading}\n{count} 1\n=======\n{}", values.iter().map(solution).collect::<String>())
}

#[track_caller]
fn assert_note(problem: &Problem, part: &str) {
    assert!(problem.notes().iter().any(|note| note.contains(part)), "no {part:?} in {:?}", problem.notes());
}

fn with_points(system: &str, text: &str) -> Problem {
    let mut problem = read(system);
    problem.add_points(&Source::from(text)).unwrap_or_else(|error| panic!("{text:?}: {error}"));
    problem
}

#[test]
fn a_list_is_known_by_its_form() {
    for heading in ["THE GENERATING SOLUTIONS :", "THE SOLUTIONS : (generators)", "what we found", ""] {
        let problem = read(&[SYSTEM, &list(heading, 1, &["1.0"]), &list(heading, 1, &["-1.0"])].concat());
        assert_eq!(points_of(&problem), ["1", "-1"], "{heading}");
    }
    let problem = read(&[SYSTEM, &list("START SOLUTIONS :", 2, &["2.0", "3.0"])].concat());
    assert_eq!(problem.point_count(), 0);
    assert_note(&problem, "2 solutions under 'START SOLUTIONS :' is passed over");
}

#[test]
fn what_follows_a_count_is_left_out_with_a_note() {
    let problem = read(&[SYSTEM, "x^3 - z;\n", &list("THE SOLUTIONS :", 1, &["1.0", "-1.0"])].concat());
    assert_eq!(lines_of(&problem), "variables x; x^2 - 1; point 1");
    assert_note(&problem, "'x^3 - z;' is left out");
    assert_note(&problem, "announces 1 solutions, and has 2");

    let problem = read("1 1\n1\n1 1 0\n0 1 0");
    assert_eq!(lines_of(&problem), "variables x1; x1");
    assert_note(&problem, "on line 4");

    for text in ["1\n\n1 0\n\n2 0\n", "1\n1 0\nfrom the second run"] {
        let problem = with_points("x", text);
        assert_eq!(points_of(&problem), ["1"]);
        assert_note(&problem, "left out");
    }
    // These are two points of three coordinates, and not three of two.
    for text in ["2\n\n1 0\n2 0\n3 0\n\n4 0\n5 0\n6 0", "2\n1 0\n2 0\n3 0\n4 0\n5 0\n6 0"] {
        assert_refused(text, read("x\ny").add_points(&Source::from(text)), "3 coordinates");
    }
}

#[test]
fn a_note_says_where_a_solver_reads_another_system() {
    for polynomial in [
        "x-2^3",
        "x-3/2^2",
        "x-i^2",
        "x - -2",
        "x*-2+1",
        "x*(x + 2^2)",
        "x*0 + x",
        "x*(x - x) + x",
        "x + 1234567890123456789",
    ] {
        let problem = read(&format!("1\n{polynomial};"));
        assert_system(&problem, &["x"], &[&polynomial.replace('i', "I")]);
        assert_note(&problem, "another system");
    }
    for polynomial in ["x - 1.5", "x/2", "x*x", "x + x", "2*(x + 1)", "x**2", "x*-x"] {
        assert_note(&read(&format!("x\n0\n{polynomial}")), "another system");
    }
    for text in ["1\n-(1.5E+00 - 2*i)*x**2*(x + 1)^2\n + 3/4;", "x,y\n0\n-1/2*x^2*y\n + x - 3"] {
        assert_eq!(read(text).notes(), [""; 0]);
    }
}

#[test]
fn msolve_says_when_it_lists_no_solution() {
    let problem = with_points("x", "[-1]:\n");
    assert_eq!(problem.point_count(), 0);
    assert_note(&problem, "no solution");
    assert_eq!(points_of(&with_points("x", "[-1]")), ["-1"]);
    assert_refused("", read("x").add_points(&Source::from("[1, 1, -1, []]:")), "infinitely many");
}

#[test]
fn a_failed_path_keeps_its_number() {
    for text in [
        "2\n\nNaN NaN\n-nan(ind) 0\n\n1 0\n2 0",
        "2\n\n0 0\n0 @Inf@\n\n1 0\n2 0",
        "NaN NaN\n1 2",
        "x,y\n#N/A,2\n1,2",
        "x,y\n3,\n1,2",
        "x,y\nmissing\n1,2",
        "x_re,x_im,y\n0,-inf,0\n1,0,2",
        "[[NaN + NaN*im, 0], [1, 2]]",
        "[missing, [1, 2]]",
        "array([[nan+nanj, inf], [1, 2]])",
        "[Inf + 1i 0; 1 2]",
        "{{x -> Indeterminate, y -> DirectedInfinity[1]}, {x -> 1, y -> 2}}",
        "{x = Float(undefined), y = 0}, {x = 1, y = 2}",
        "the solution for t :\n y : NaN****** 0\n x : +Inf***** 0\n==\nthe solution for t :\n x : 1 0\n y : 2 0\n==",
    ] {
        let problem = with_points("variables x, y\nx\ny", text);
        assert_eq!(lines_of(&problem), "variables x, y; x; y; point NaN, NaN; point 1, 2", "{text}");
        assert!(serde_json::to_value(&problem).unwrap()["points"][0].is_null());
    }
    assert_refused("", read("x").add_exact_point("NaN"), "not a finite number");
}
