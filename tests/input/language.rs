//! Quotients, functions, constants, `let` and `box`, in `.poly` files and in each dialect's spelling.

use super::*;

fn read_with(definitions: &[&str], text: &str) -> Result<Problem, InputError> {
    definitions.iter().copied().fold(Reader::default(), Reader::define).read(&Source::from(text))
}

#[test]
fn each_dialect_has_its_own_spellings() {
    let expected = "variables x; log(x)/atan(x) - pi*exp(x)";
    assert_all_read(&[
        ("ln(x)/arctan(x) − π·exp(x)", expected),
        ("F := [ln(x)/arctan(x) - Pi*exp(x)]:", expected),
        ("{Log[x]/ArcTan[x] - Pi E^x}", expected),
        ("[log(x)/atan(x) - pi*E**x]", expected),
        ("x = sp.symbols('x')\n[sp.log(x)/sp.atan(x) - sp.pi*sp.E**x]", expected),
        ("var('x')\n[ln(x)/arctan(x) - pi*e^x]", expected),
        ("R = CC[x]; {log(x)/atan(x) - pi*exp(x)}", expected),
        ("@(x) log(x)./atan(x) - pi.*exp(x)", expected),
        ("@var x\n[log(x)/atan(x) - π*ℯ^x]", expected),
        ("variable_group x; function f; f = tan(x) - pow(Pi, 2); END;", "variables x; tan(x) - ((pi)^(2))"),
        ("{Log[2, x] == 30 Degree}", "variables x; (log(x)/log(2)) = 30*(pi/180)"),
        ("x = symbols('x')\n[log(x, 2) - log10(3)]", "variables x; (log(x)/log(2)) - (log(3)/log(10))"),
    ]);
}

#[test]
fn definitions_and_boxes() {
    assert_all_read(&[
        (
            "let L = 2·π  # a turn\nLET c in [1, L]\nlet w = t/c\nsin(w) - s\ns\nbox s in [-oo, 1]\nbox t in [-L, L]",
            "variables t, s; let L = 2*pi; let c in [1, L]; let w = t/c; sin(w) - s; s; box t in [-L, L], s in [-inf, 1]",
        ),
        ("x - log(2)", "variables x; x - log(2)"),
    ]);
    let mut problem = read("variables x, y\nlet r = 3\nx\ny");
    assert_refused("", problem.set_box("x in [0, 1]"), "each variable once");
    assert_eq!(problem.search_box(), None);
    problem.set_box("y in [-pi, r], x in [0, 1/2]").unwrap();
    assert_eq!(problem.search_box().unwrap(), [["0", "1/2"], ["-pi", "r"]]);
    assert_all_refused(&[
        ("x\nbox x in [1, 0]", "lower end"),
        ("x\nbox x in [inf, inf]", "lower end"),
        ("x\nbox x in (0, 1)\npoint 0", "closed range"),
        ("x\nbox x in [0, x]", "real number"),
        ("x\nbox x in [0, I]", "real number"),
        ("x\nbox x in [0, 1], x in [0, 2]", "given twice"),
        ("x\nbox x in [0, 1], y in [0, 1]", "'y' is not one of"),
        ("let c = 1\nlet c = 2\nx", "assigned twice"),
        ("variables x\nlet x = 2\nx", "is a variable"),
        ("x - c\nlet c = 2", "before this definition"),
        ("let c in [0, inf]\nx - c", "bounded"),
        ("x - pi\nlet pi = 3", "rename it"),
    ]);
    let error = "variables x\nlet c = 1 + 1/0\nx - c".parse::<Problem>().unwrap_err();
    assert_eq!((error.line(), error.column()), (Some(2), Some(15)));
}

#[test]
fn variables_may_have_the_names_of_keywords_and_functions() {
    let equations = "let - 1; box*in - pi; in = log; log^2; box";
    let declared = format!("variables pi, log, let, box, in; {equations}");
    assert_all_read(&[
        (&declared.replace("; ", "\n"), &declared),
        ("let = 2\nbox - log\nin*log\nin", "variables let, box, log, in; let = 2; box - log; in*log; in"),
        ("variables log(1), tan(2)\nlog(1)\ntan(2)", "variables log1, tan2; log1; tan2"),
        ("log[1]\nlog[2]", "variables log1, log2; log1; log2"),
        ("syms pi E\n[pi - E, E]", "variables pi, E; pi - E; E"),
        ("{D + E == 1, D E == 2}", "variables D, E; D + E = 1; D*E = 2"),
    ]);
    assert_all_refused(&[
        ("variable_group pi; function f; f = pi - Pi; END;", "rename it"),
        ("variables log\nln(log)", "rename it"),
        ("{E + D == 1, D E == 2}", "Euler"),
    ]);
}

#[test]
fn open_names_take_their_values_from_outside() {
    for text in [
        "x^2 - c",
        "variables x\nx^2 - c",
        "syms x c\n[x^2 - c]",
        "ring r = (0, c), x, dp; ideal I = x2 - c;",
        "variable_group x; parameter c; function f; f = x^2 - c; END;",
        "variable_group x; random c; function f; f = x^2 - c; END;",
        "@(x, c) x^2 - c",
        "1 2\nx^2 - c;",
    ] {
        let problem = read_with(&["d = 2", "c in [1, d]"], text).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(lines_of(&problem), "variables x; let d = 2; let c in [1, d]; x^2 - c", "{text}");
        assert!(problem.notes().iter().all(|note| !note.contains("--let")));
    }
    assert!(read_with(&["k = 2"], "variables x\nx").unwrap().notes()[0].contains("does not use"));
    assert_refused("", read_with(&["x = 2"], "variables x\nx"), "is a variable");
    assert_refused("", read_with(&["c = 2"], "let c = 3\nx - c"), "assigned twice");
    assert_refused("", read_with(&["c = y"], "x - c"), "'y' has no value");
    assert!(read_with(&["c = 1/0"], "x - c").unwrap_err().to_string().starts_with("--let, line 1, column 7"));
}
