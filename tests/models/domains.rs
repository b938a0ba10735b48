//! A pole, a removable singularity or the wrong branch is never a zero.

use fatpoint::{System, Verdict};

use super::*;

#[test]
fn the_reason_names_the_operation_and_its_place() {
    for (text, place) in [
        ("variables x; (x^2 - 1)/(x - 1) - 2; point 1.0001", "the division in equation 1, column 10"),
        ("variables x; sin(x)/x - 1; point 0.001", "the division in equation 1, column 7"),
        ("variables x, y; y; x + 0*x^-2; point 0, 0", "the division in equation 2, column 8"),
        ("variables x; 1/tan(x); point 1.5707", "tan in equation 1, column 3"),
        ("variables x; let a = 1; let r = sqrt(x); a*r; point 0.001", "sqrt in definition 2, column 5"),
        ("variables x; log(x) - pi*I; point -1", "log in equation 1, column 1"),
        ("variables x; x^(1/3) + 2; point -8", "the power in equation 1, column 2"),
    ] {
        let result = first_result(text);
        assert!(!result.verdict().is_certified(), "{text}");
        assert!(result.reason().unwrap().contains(place), "{text}: {:?}", result.reason());
    }
}

#[test]
fn a_zero_beside_a_pole_or_a_cut_is_found() {
    for (text, zero) in [
        ("variables x; 1/x - 1e7; point 1e-9", 1e-7),
        ("variables x; log(x) + 10; point 0.001", (-10f64).exp()),
        ("variables x; (1/x - 1000)^2; point 0.00101", 0.001),
        ("variables x; let unused = 1/x; x; point 0.001", 0.0),
        ("variables x; x^(4/2) - 1; point -1.001", -1.0),
    ] {
        let result = first_result(text);
        assert!(matches!(result.verdict(), Verdict::Simple | Verdict::Singular), "{text}: {:?}", result.reason());
        assert!((result.center()[0][0].to_f64() - zero).abs() < 1e-15, "{text}");
    }
}

#[test]
fn systems_are_the_same_only_if_their_domains_and_ranges_are() {
    let certificate = certificate(&read("variables x; let c in [1, 2]; x - c + pi/(x + 9); point 1.2"));
    let is_same = |definitions: &[&str], equation: &str| {
        let system = System::with_definitions(["x"], definitions.iter().copied(), [equation]).unwrap();
        let refusal = check_against(&certificate, &system).err();
        refusal.inspect(|refusal| assert_eq!(refusal.hypothesis(), "against.system")).is_none()
    };
    assert!(is_same(&["u = 9 + x", "unused = log(x)", "c in [2/2, 2]"], "pi*u^-1 + x = c"));
    assert!(!is_same(&["c in [1, 2.001]"], "x - c + pi/(x + 9)"));
    assert!(!is_same(&["c = 1.5"], "x - c + pi/(x + 9)"));
    assert!(!is_same(&["c in [1, 2]", "pi = 3.14"], "x - c + pi/(x + 9)"));
    for vanishing in ["0*(1/x)", "1/x - 1/x", "(1/x)^0 - 1", "0*log(x)", "0*x^(1/3)", "0*tan(x)"] {
        assert!(!is_same(&["c in [1, 2]"], &format!("x - c + pi/(x + 9) + {vanishing}")), "{vanishing}");
    }
}
