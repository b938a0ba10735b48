//! `.poly` files and the solvers' own files.

use super::*;

#[test]
fn files_with_system_and_points() {
    for name in ["cusp.poly", "main_data", "cusp.phc"] {
        let problem = Problem::load(format!("tests/input/samples/{name}")).unwrap();
        assert_system(&problem, &["x", "y"], &CUSP);
        assert_eq!(points_of(&problem), CUSP_POINTS, "{name}");
    }
}

#[test]
fn files_with_a_system_only() {
    let printed = "System of length 2\n 2 variables (2 groups): [x], [y]\n\n -y^2 + x^3\n y - 0.5*x^2 + 2*x*y";
    for text in [&sample("input"), &sample("cusp.ms"), printed] {
        assert_system(&read(text), &["x", "y"], &CUSP);
    }
    assert_system(&read(&sample("cusp.polySys")), &["x1", "x2"], &["x1^3 - x2^2", "x2 - x1^2/2 + 2*x1*x2"]);
    assert_system(
        &read("System of length 1\n 2 variables: y₁₋₂, x₁₀\n\n x₁₀*y₁₋₂ + (1 + 2*im)"),
        &["y1_2", "x10"],
        &["x10*y1_2 + 1 + 2*I"],
    );
}

#[test]
fn undeclared_variables_come_in_order_of_appearance_with_a_note() {
    let problem = read("y - x^2\nx*y\npoint 1, 2");
    assert_system(&problem, &["y", "x"], &["y - x^2", "x*y"]);
    assert_eq!(problem.notes(), ["the variables are taken in order of first appearance: y, x"]);
    assert!(read(&sample("cusp.poly")).notes().is_empty());
    assert_system(&read("2\n z*y - i;\n y + (1 + 2*I)*z;"), &["z", "y"], &["z*y - I", "y + (1 + 2*I)*z"]);
}

#[test]
fn a_homotopy_is_read_at_its_target() {
    let problem = read("variable z; function h; pathvariable t; parameter s; s = t; h = (1 - s)*(z^2 - 2) + s*z; END;");
    assert_system(&problem, &["z"], &["z^2 - 2"]);
    assert!(problem.notes()[0].contains("t = 0"));
}

#[test]
fn alphacertified_defines_extra_variables_by_functions() {
    let problem = read("3 1\n2\n1 0 0 1 1\n0 1 1 -1 0\n1 X 2 0\n1 CH 0 1");
    assert_system(
        &problem,
        &["x1", "x2", "x3"],
        &["(1 + I)*x1 - x2*x3", "x2 - exp(2*x1)", "x3 - (exp(I*x1) + exp(-I*x1))/2"],
    );
}

#[test]
fn errors_show_line_column_and_excerpt() {
    let error = "variables α, y\n\n α² + y*(α − 1\n".parse::<Problem>().unwrap_err();
    assert_eq!(error.to_string(), "line 3, column 9: this '(' is never closed\n   α² + y*(α - 1\n          ^");
    let error = "variables x\nx + 2/(1 - 1)".parse::<Problem>().unwrap_err();
    assert_eq!((error.line(), error.column()), (Some(2), Some(7)));
    let error = "F := [x^2+\\\n1234\\\n56*y, y/0]:".parse::<Problem>().unwrap_err();
    assert_eq!((error.line(), error.column()), (Some(3), Some(9)));
}

#[test]
fn faults_are_named() {
    assert_all_refused(&[
        ("", "no equation"),
        ("variables x\npoint 1", "no equation"),
        ("variables x, x\nx", "declared twice"),
        ("variables x\nvariables y\nx", "second 'variables'"),
        ("variables S, I, R\nS*I", "cannot name a variable"),
        ("variables x, y\n2x + y", "operator is missing"),
        ("variables x\nx + i", "the imaginary unit is I"),
        ("variables x\nx - 0,5", "decimals take a point"),
        ("variables x\ncot(x)", "no known function"),
        ("variables x\nx^2^3", "ambiguous"),
        ("variables x\nx +", "ends too early"),
        ("variables x, y\nx^2 + y\n  - x*y\ny^2", "may continue"),
        ("varibles x, y\nx\ny\npoint 0, 0", "operator is missing"),
        ("variables x, y\nx\ny\npoint 1", "1 coordinate, and the system has 2"),
        ("variables x, y\nx\ny\npoint 0,5, 1,5", "decimal commas"),
        ("variables x, y\nx\ny\npoint 1, one", "not a finite number"),
        ("x^2 + i\ny\npoint 0, 0", "imaginary unit"),
        ("hom_variable_group x, y; function f; f = x*y; END;", "projective"),
        ("variable_group x; function f, g; f = x; END;", "'g' is never assigned"),
        ("variable_group x; function f; f = x; f = x + 1; END;", "assigned twice"),
        ("variable_group x; function f; parameter p; f = x - p; END;", "final_parameters"),
        ("variable_group x; function f; random r; f = x - r; END;", "not known"),
        ("variable_group x; function f; f = x - 12", "does not end with ';'"),
        ("3\nx - y;\nx + y;", "announces 3 polynomials"),
        ("2\nx - y;\nx + z;", "announces 2 variables"),
        ("x, y\n65521\nx - y,\nx*y", "characteristic"),
        ("1 1\n2\n1 1 0\n0 1", "the file ends"),
        ("System of length 1\n 1 variables: x\n 1 parameters: a\n\n x - a", "parameter 'a' has no value"),
        ("System of length 2\n 2 variables: x, y\n\n x - y", "1 polynomials follow"),
        (&sample("finite_solutions"), "--points"),
        (&sample("cusp.phc").replace("1 2\n", "2 2\n"), "announces 2 solutions"),
        (&sample("main_data").replace("be 2", "be 3"), "announces 3 solutions"),
        ("{\"fatpoint_certificate\": 1}", "this is a certificate"),
    ]);
}
