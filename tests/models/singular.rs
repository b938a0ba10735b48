//! Singular roots of systems that are not polynomial. The structures are from the series, by hand.

use fatpoint::Verdict;
use fatpoint::local::{Request, structure};
use fatpoint::refine::refine;

use super::*;

#[test]
fn a_root_with_exact_values_gets_its_structure() {
    for (text, hilbert_function) in [
        ("variables x; sin(x) - x + x^3/6; point 0.01", &[1; 5][..]),
        ("variables x; atan(x) - asin(x) + sinh(x) - tanh(x); point 0.01", &[1; 7]),
        ("variables x; (x^2 - 2)^3/(1 + x); point 1.41", &[1; 3]),
        ("variables x; (sqrt(x) - 1 - I)^2; point 0.001 + 2*I", &[1; 2]),
        ("variables x, y; x^(1/3) + y^(1/3) - 2*2^(1/3); x + y - 4; point 2.01, 1.99", &[1; 2]),
        ("variables x, y; cosh(x) - 1; log(1 + y^2); point 0.001, 0.001", &[1, 2, 1]),
        ("variables x, y; sin(x) - y; tan(y) - x; x*y; point 0.001, 0.001", &[1; 2]),
    ] {
        let result = first_result(text);
        assert_eq!(result.verdict(), Verdict::Singular, "{text}: {:?}", result.reason());
        assert_eq!(result.local_hilbert_function(), Some(hilbert_function), "{text}");
    }
}

#[test]
fn other_multiple_zeros_are_counted_as_tightly_as_asked() {
    let certified = certify(&read("variables x; cos(x) + 1; point 3.14"), &Options::default().digits(40));
    let claim = &certified.summary().results()[0].claims()[0];
    assert_eq!(claim.count(), Some(2..=2));
    assert!(claim.inner_radius().unwrap().to_f64() < 1e-39);
    let nearly = first_result("variables x; sin(x) - x + 1e-40; point 0.001");
    assert_eq!((nearly.verdict(), nearly.claims()[0].count()), (Verdict::Cluster, Some(3..=3)));
}

#[test]
fn refine_proves_the_digits_of_such_a_root() {
    let refined = refine(&problem("radical_tangent"), &Options::default().digits(45));
    assert!(refined.is_complete(), "{refined}");
    assert!(
        refined.results[0].place.center[0][0].to_string().starts_with("0.70710678118654752440084436210484903928483593")
    );
    let refined = refine(&problem("catenary"), &Options::default().digits(45));
    assert!(refined.is_complete(), "{refined}");
    assert!(
        refined.results[0].place.center[0][0].to_string().starts_with("1.31172517350628319596947331964293030113035336")
    );
}

#[test]
fn structure_is_exact_at_such_a_root() {
    let found = structure(&problem("sine_triple"), &Request::default(), &Options::default()).unwrap();
    let local = found.results[0].structure.as_ref().unwrap();
    assert!(found.is_complete() && local.exact);
    assert_eq!(local.groebner_basis, ["x^3"]);
}
