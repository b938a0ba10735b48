//! Minibex files.

use super::*;

#[test]
fn blocks_arrays_and_loops() {
    assert_all_read(&[
        (
            "/* two; circles */\nVariables\nx in [0, 2*pi]; // angle\ny;\nConstraints\nsqr(x)\n - ln(y) = 0;\nx = y\nend",
            "variables x, y; ((x)^2) - log(y) = 0; x = y; box x in [0, 2*pi], y in [-inf, inf]",
        ),
        (
            "constants n = 2; h = 1./4; c[2] = (3; 5); r in [1, 2];\nvariables x[n]in [-oo, n];\n\
             constraints for i = 1:n; d = x(i) - h; c(i)*d = r*x[n - i]; end end",
            "variables x1, x2; let r in [1, 2]; 3*(x1 - (1/4)) = r*x2; 5*(x2 - (1/4)) = r*x1; box x1 in [-inf, 2], x2 in [-inf, 2]",
        ),
        (
            "VARIABLES a[1][2] in ([0, 1], [2, 3]); CONSTRAINTS sum(j = 1:2, j*a(1, j)) = 1; END",
            "variables a1_1, a1_2; (1*a1_1 + 2*a1_2) = 1; box a1_1 in [0, 1], a1_2 in [2, 3]",
        ),
    ]);
}

#[test]
fn a_sign_takes_a_whole_product_and_powers_go_left() {
    assert_all_read(&[(
        "variables x in [1, 2]; constraints 1/-2*x + 2^-3*x = x^2^3; end",
        "variables x; 1/(-2*x) + 2^(-3*x) = (x^2)^3; box x in [1, 2]",
    )]);
}

#[test]
fn what_is_not_supported_is_named() {
    let cases = [
        ("constraints x <= 1; end", "inequalities"),
        ("constraints x in [0, 1]; end", "inequalities"),
        ("constraints integer(x); end", "integer(...)"),
        ("constraints abs(x) = 1; end", "'abs'"),
        ("constraints x = [1, 2]; end", "interval inside"),
        ("constraints x = #3ff0000000000000; end", "'#'"),
        ("constraints x = 1;", "no 'end'"),
        ("constraints x = 1; end x = 2;", "after the 'end'"),
        ("constraints for i = 1:999999999999; end end", "written out"),
        ("minimize x;", "Minimize"),
        ("function f(y) return y; end constraints f(x) = 0; end", "functions"),
        ("y[9999]; constraints x = 1; end", "size"),
    ];
    for (rest, cause) in cases {
        let text = format!("variables x in [0, 1]; {rest}");
        assert_refused(&text, read_as(&text, Format::Minibex), cause);
    }
}
