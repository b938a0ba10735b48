//! Input past a limit is refused, and large input below it is read.

use super::*;

#[test]
fn past_a_limit() {
    let doubling: String = (1..60).map(|k| format!("s{k} = s{0}*s{0};", k - 1)).collect();
    let cases = [
        ("x - 1e999999999".to_owned(), "exponent"),
        ("x\npoint 1e999999999".to_owned(), "exponent"),
        ("x - 2^999999999999".to_owned(), "exponent"),
        ("x^100001".to_owned(), "degree"),
        (format!("x{}", "+x".repeat(2_600_000)), "names and signs"),
        ("((x + 1)^1000)^1000".to_owned(), "degree"),
        ("x - (10^1000000)^1000000".to_owned(), "bits"),
        (format!("x - {}", "7".repeat(1_000_001)), "digits"),
        (format!("x{}", " + 3^1000000".repeat(1000)), "size limit"),
        (format!("x\n{}", "point 1e-999999\n".repeat(1000)), "size limit"),
        ("x\npoint exp(10^15)".to_owned(), "out of range"),
        (format!("{}x", "(".repeat(100_000)), "nested"),
        ((0..5001).map(|k| format!("x{k}\n")).collect(), "variables"),
        ("ring r = 0, (x(1..4000000000)), dp; ideal I = x(1);".to_owned(), "variables"),
        ("4000000000 1\n1".to_owned(), "variables"),
        (format!("variable_group x; function f; s0 = x + 1; {doubling} f = s59; END;"), "written out"),
    ];
    for (text, cause) in cases {
        assert_refused(&text[..text.len().min(60)], text.parse::<Problem>().map(drop), cause);
    }
    assert_refused("", read("x").add_points(&Source::from("4000001\n0 0")), "more points");
    assert_refused("", Source::read("endless", std::io::repeat(b' ')).map(drop), "1024 MiB");
}

#[test]
fn below_the_limits() {
    let terms: String = (0..100_000).map(|k| format!(" + {k}*x^{}*y^{}", k % 300, k / 300)).collect();
    assert_eq!(read(&format!("variables x, y\n1{terms}")).system().equations()[0], format!("1{terms}"));
    assert_eq!(read("(x + y + z)^500").system().equations(), ["(x + y + z)^500"]);
    let nested = format!("{}x{}", "(1 + ".repeat(199), ")".repeat(199));
    assert_system(&read(&nested), &["x"], &["x + 199"]);
    let calls = format!("[{}x{}]", "exp(".repeat(199), ")".repeat(199));
    assert_eq!(read(&calls).system().variables(), ["x"]);
}
