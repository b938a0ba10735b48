//! Whole calls of a solver, pasted with their variables.

use super::*;

#[test]
fn a_list_of_variables_is_no_equation() {
    for text in [
        "@var x y\nF = System([x^2, y^3], [y, x])",
        "@var x y\nf = [x^2; y^3]\nv = [y, x]\nF = System(f; variables = v)\nresult = solve(F, show_progress = false)",
        "@var x y\nsolve(System([x^2, y^3], variable_groups = [[y], [x]]))",
        "solve([x**2, y**3], [y, x])",
        "import sympy as sp\nx, y = sp.symbols('x y')\nsols = sp.solve((x**2, y**3), (y, x), dict=True)\nsols",
        "var('x y')\nsolve([x^2, y^3], y, x, solution_dict=True)",
        "solve({x^2, y^3}, {y, x});",
        "eqs := {x^2, y^3}: unknowns := [y, x]: fsolve(eqs, unknowns, complex);",
        "NSolve[{x^2, y^3} == 0, {y, x}, Reals, WorkingPrecision -> 30]",
        "syms x y\n[a, b] = vpasolve([x^2, y^3], [y x])",
    ] {
        assert_eq!(lines_of(&read(text)), "variables y, x; x^2; y^3", "{text}");
    }
}

#[test]
fn julia_orders_the_variables_that_it_is_not_given() {
    assert_all_read(&[
        ("@var y x\nSystem([x^2 - 1, y^2 - 4])", "variables x, y; x^2 - 1; y^2 - 4"),
        ("@var x unused\nSystem([x^2])", "variables x; x^2"),
        ("@var x2 x10\nSystem([x2, x10])", "variables x10, x2; x2; x10"),
        ("@var x[1:10]\nSystem([x[10], x[2]])", "variables x2, x10; x10; x2"),
        ("@var a[1:2, 1:2]\nSystem([a[1, 2], a[2, 1]])", "variables a2_1, a1_2; a1_2; a2_1"),
        ("@var y x[1:2]\nSystem([x[1], x[2], y], variables = [y; x])", "variables y, x1, x2; x1; x2; y"),
        ("@polyvar y x\nSystem([x, y])", "variables y, x; x; y"),
    ]);
}

#[test]
fn parameters_need_values() {
    let system = "@var x y a\nF = System([x^2 - a, y^3], [x, y], [a])";
    let printed = "System of length 2\n 2 variables: x, y\n 1 parameters: a\n\n x^2 - a\n y^3";
    let expected = "variables x, y; let a = 1/2; x^2 - a; y^3";
    for text in [system, printed, "@var x y a\nSystem([x^2 - a, y^3]; parameters = [a])"] {
        assert_refused(text, text.parse::<Problem>(), "the parameter 'a' has no value");
        assert_eq!(lines_of(&Reader::default().define("a = 1/2").read(&Source::from(text)).unwrap()), expected);
    }
    assert_all_read(&[(&format!("{system}\nsolve(F; target_parameters = [1//2])"), expected)]);
}

#[test]
fn a_start_is_a_point_and_ranges_are_a_box() {
    assert_all_read(&[
        ("FindRoot[{x^2 == y, y == 2}, {{y, 2}, {x, 3/2}}]", "variables y, x; x^2 = y; y = 2; point 2, 1.5"),
        ("FindRoot[Cos[x] == x, {x, 1}]", "variables x; cos(x) = x; point 1"),
        ("nsolve([x**2 - y, y - 2], [x, y], [1.5, 2])", "variables x, y; x^2 - y; y - 2; point 1.5, 2"),
        ("nsolve(cos(x) - x, 1)", "variables x; cos(x) - x; point 1"),
        ("F = @(x) [x(2) - 2; x(1)^2];\nx0 = [1; 2];\nx = fsolve(F, x0)", "variables x1, x2; x2 - 2; x1^2; point 1, 2"),
        ("fsolve(lambda v: [v[0]**2, np.exp(v[1])], [1, 2])", "variables v0, v1; v0^2; exp(v1); point 1, 2"),
        ("def f(v):\n  y, x = v\n  return (x**2, y)\nfsolve(f, (1, 2))", "variables y, x; x^2; y; point 1, 2"),
        ("fsolve({x^2 = y, y = 2}, {x = 1, y = 2});", "variables x, y; x^2 = y; y = 2; point 1, 2"),
        (
            "fsolve({x = y, y = 2}, {x, y}, {x = 0..Pi});",
            "variables x, y; x = y; y = 2; box x in [0, pi], y in [-inf, inf]",
        ),
    ]);
}

#[test]
fn a_tuple_of_symbols_counts_from_zero() {
    assert_all_read(&[("x = symbols('x1:3')\nsolve([x[1] - 1, x[0]], x)", "variables x1, x2; x2 - 1; x1")]);
}

#[test]
fn arguments_of_unknown_meaning_are_refused_by_name() {
    assert_all_refused(&[
        ("Solve[x^2 == 2, x, Modulus -> 7]", "'Modulus -> 7' of Solve"),
        ("solve([x^2 - 1], [x], y^2)", "'y^2' of solve"),
        ("@var x\nSystem([x^2], [x], [], 3)", "'3' of System"),
        ("@var x\nSystem([x^2]; compiled = true)", "'compiled = true' of System"),
        ("@var x a\nSystem([x^2 - a], [x, a], [a])", "both a variable and a parameter"),
        ("@var x a\nsolve([x - a], parameters = [a], target_parameters = [1, 2])", "2 values"),
        ("solve([x^2 - a], [x])", "--let"),
        ("F = @(x) [x(1) - a; x(2); x(1)]", "'a' has no value"),
        ("solve([x], [x])\nsolve([x - 1], [x])", "second call"),
        ("c = [1, 2]\nsolve([x], [x])", "no argument of the call"),
        ("nsolve([x, y], [x, y], [1])", "1 coordinate"),
        ("Solve[x^2 == 1 && x > 0, x]", "inequalities"),
    ]);
}
