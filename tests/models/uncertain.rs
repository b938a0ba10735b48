//! Claims that hold for every value of the uncertain constants. The true zeros are from closed formulas.

use fatpoint::refine::refine;
use fatpoint::{Method, Verdict};

use super::*;

/// The claim's box holds the interval in this variable, and is at most twice as wide.
fn assert_tight(result: &Outcome, k: usize, [low, high]: [f64; 2]) {
    let claim = result.claims().first().unwrap_or_else(|| panic!("{:?}", result.reason()));
    let (center, radius) = (result.center()[k][0].to_f64(), claim.radii().unwrap()[k].to_f64());
    assert!(center - radius <= low && high <= center + radius, "{center} ± {radius} misses [{low}, {high}]");
    assert!(radius <= high - low, "{radius} is loose for [{low}, {high}]");
}

#[test]
fn a_wide_range_gives_a_tight_radius_in_each_variable() {
    let f = |c: f64| 5303.5 - c * c / 0.34144;
    let g = |c: f64| ((4522.7 - f(c)) * 0.24841).sqrt();
    let mut resonators = problem("resonators");
    resonators.add_point([617.0, -31.1]).unwrap();
    let summary = prove(&resonators);
    assert_eq!(summary.distinct(), 2, "the boxes of radii are disjoint, though the cubes are not");
    let result = &summary.results()[0];
    assert_eq!((result.verdict(), result.real()), (Verdict::Simple, Some(true)));
    assert_tight(result, 0, [f(42.0), f(38.0)]);
    assert_tight(result, 1, [g(38.0), g(42.0)]);
}

#[test]
fn a_constant_may_stand_anywhere() {
    let power = first_result("variables x; let n in [1.2, 1.4]; let p in [3.9, 4.1]; x^n - 10^(-p); point 0.0008");
    assert_tight(&power, 0, [10f64.powf(-4.1 / 1.2), 10f64.powf(-3.9 / 1.4)]);
    assert_tight(
        &first_result("variables x; let m in [9e-31, 9.2e-31]; x/2 - m; point 1.8e-30"),
        0,
        [1.8e-30, 1.84e-30],
    );
    assert_tight(&first_result("variables x; let c in [-1, 1]; x - c^2; point 0"), 0, [0.0, 1.0]);
    assert_tight(&first_result("variables x; let c in [pi/6, pi/3]; x/sin(c) - 2; point 1.4"), 0, [1.0, 3f64.sqrt()]);
}

#[test]
fn a_multiple_root_leaves_its_count() {
    let spread = 0.001f64.sqrt();
    for (text, interval) in [
        ("variables x; let c in [-0.001, 0.001]; x^2 - c; point 0.0001", [-spread, spread]),
        ("variables x; let c in [0.95, 1.05]; x^2 - 2*c*x + c^2; point 1", [0.95, 1.05]),
    ] {
        let result = first_result(text);
        assert_tight(&result, 0, interval);
        assert_eq!((result.verdict(), result.claims()[0].count()), (Verdict::Cluster, Some(2..=2)), "{text}");
    }
}

#[test]
fn a_root_that_is_not_simple_for_one_value_is_not_called_simple() {
    assert_ne!(first_result("variables x; let c in [-1, 3]; x^2 - c; point 1").verdict(), Verdict::Simple);
    assert_ne!(first_result("variables x; let c in [0, 2]; c*(x - 1); point 1").verdict(), Verdict::Simple);
}

#[test]
fn no_exact_method_reads_an_uncertain_system() {
    for method in [Method::Algebraic, Method::Witness, Method::Alpha] {
        let problem = read("variables x; let c in [-1e-9, 1e-9]; x^2 - c; point 0.001");
        assert!(certify(&problem, &Options::default().method(method)).certificate().is_none(), "{method}");
    }
}

#[test]
fn refine_gives_the_root_at_the_middle_and_the_radius_for_all() {
    let refined = refine(&read("variables x; let c in [3, 5]; x^2 - c; point 2.01"), &Options::default());
    let place = &refined.results[0].place;
    assert!(place.uncertain && !refined.is_complete());
    assert_eq!(place.center[0][0].to_f64(), 2.0);
    assert!(place.radius.as_ref().unwrap().to_f64() >= 2.0 - 3f64.sqrt());
}
