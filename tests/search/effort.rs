//! Points that a solver's whole output holds besides its roots, and what is spent on them.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use fatpoint::Verdict::{Cluster, NoRoot, NotIsolated, Simple, Singular, Undecided};
use fatpoint::{Method, Options, Problem, Summary};

use crate::{problem, prove, prove_text};

fn reason(summary: &Summary) -> &str {
    summary.results()[0].reason().unwrap()
}

#[test]
fn the_ends_of_diverging_paths_are_named() {
    let summary = prove(&problem("field/diverged-paths"), &Options::default());
    let (roots, others): (Vec<_>, Vec<_>) = summary.results().iter().partition(|result| result.verdict() == Simple);
    assert_eq!((roots.len(), others.len()), (70, 45));
    for result in others {
        assert_eq!(result.verdict(), Undecided);
        let reason = result.reason().unwrap();
        assert!(reason.contains("infinity") && reason.contains("--thorough") && !reason.contains("digits"), "{reason}");
    }
}

#[test]
fn a_cheap_proof_of_no_zero_is_still_found_near_infinity() {
    let summary = prove_text("variables x, y\nx*y - 1\nx*y + y - 1\npoint 1000000, 0.000001");
    assert_eq!(summary.results()[0].verdict(), NoRoot);
}

#[test]
fn the_long_search_is_not_cut_short() {
    let text = "variables x, y\nx*y - 1\nx*y - 2\npoint 1000, 0.001";
    let problem: Problem = text.parse().unwrap();
    // Without `division`, nothing can be proved here.
    let options = Options::default().method(Method::Algebraic);
    assert!(reason(&prove(&problem, &options)).contains("infinity"));
    assert!(reason(&prove(&problem, &options.thorough(true))).contains("no group of zeros"));
}

#[test]
fn a_large_root_that_repels_newtons_method_is_not_taken_for_infinity() {
    // Griewank and Osborne's triple root, moved to (1000·√2, 0).
    let summary = prove_text(
        "variables x, y, z\n29/16*(x - z)^3 - 2*(x - z)*y\ny - (x - z)^2\nz^2 - 2000000\npoint 1414.2137, 0.0001, 1414.2135",
    );
    assert_eq!((summary.results()[0].verdict(), summary.results()[0].multiplicity()), (Singular, Some(3)));
}

#[test]
fn the_middle_of_a_cluster_is_not_given_up() {
    // Six zeros about 0.002 from the point, at which the Jacobian is nearly singular.
    for z in ["0", "1000"] {
        let summary = prove_text(&format!(
            "variables x, y, z\nx^2 + y^2 + y^4 - 1e-8\ny^3 - 1e-8 + 1e-8*x\nz - {z}\npoint -0.00002, -0.00003, {z}"
        ));
        assert_eq!(summary.results()[0].verdict(), Cluster, "z = {z}");
    }
}

#[test]
fn a_curve_that_only_passes_by_does_not_hide_a_root() {
    // The line y = 1/100, and a root of multiplicity 9 at (√2, 0).
    let system = "variables x, y\n(100*y - 1)*(x^2 - 2)^3\n(100*y - 1)*y^3";
    let verdict = |point| prove_text(&format!("{system}\npoint {point}")).results()[0].verdict();
    assert_eq!(verdict("1.41421, 0.00001"), Singular);
    assert_eq!(verdict("1.41421, 0.0100001"), NotIsolated);
}

#[test]
fn a_failed_path_keeps_its_number() {
    let summary = prove_text("variables x\nx^2 - x\npoint NaN\npoint 1.0001");
    let results: Vec<_> = summary.results().iter().map(|result| (result.points(), result.verdict())).collect();
    assert_eq!(results, [(&[1][..], Undecided), (&[2], Simple)]);
    assert!(reason(&summary).contains("not usable") && reason(&summary).contains("NaN"));
}

#[test]
fn points_that_lie_together_share_a_result_only_if_they_stand_for_it() {
    // Four zeros, at x = ±1e-6 and y = ±1e-12. The last point is nearer to two of them.
    let text = "variables x, y\nx^2 - 1e-12\ny^2 - 1e-24\n\
        point 0.001, 0.001\npoint -0.001, 0.001\npoint 0.001, -0.001\npoint 0.000001001, 0.000000001";
    let reports = Arc::new(AtomicUsize::new(0));
    let counter = reports.clone();
    let options = Options::default().progress(move |_, _| _ = counter.fetch_add(1, Ordering::Relaxed));
    let summary = prove(&text.parse().unwrap(), &options);
    let count = |result: &fatpoint::Outcome| (result.verdict(), result.claims()[0].count());
    let results: Vec<_> = summary.results().iter().map(|result| (result.points(), count(result))).collect();
    assert_eq!(results, [(&[1, 2, 3][..], (Cluster, Some(4..=4))), (&[4], (Cluster, Some(2..=2)))]);
    assert_eq!(reports.load(Ordering::Relaxed), 4);
}

#[test]
fn roots_whose_boxes_overlap_under_an_uncertain_constant_stay_apart() {
    let summary = prove_text("variables x\nlet c in [0, 1]\n(x - c)*(x - c - 1)\npoint 0.5\npoint 1.5\npoint 1.501");
    let points: Vec<_> = summary.results().iter().map(|result| result.points()).collect();
    assert_eq!(points, [&[1][..], &[2, 3]]);
}

#[test]
fn small_roots_get_relative_digits() {
    for (power, verdict, exponents) in [(1, Simple, [5, 20, 100]), (2, Singular, [2, 5, 20])] {
        for exponent in exponents {
            let text = format!("variables x\n(x^2 - 2e-{})^{power}\npoint 1.41421e-{exponent}", 2 * exponent);
            let summary = prove_text(&text);
            let (result, root) = (&summary.results()[0], 2f64.sqrt() * 10f64.powi(-exponent));
            assert_eq!(result.verdict(), verdict, "{text}");
            assert!(result.claims()[0].radius().unwrap().to_f64() < 1e-15 * root, "{text}");
            assert!((result.center()[0][0].to_f64() / root - 1.0).abs() < 1e-14, "{text}");
        }
    }
    let origin = prove_text("variables x\n(x + 1)^2 - 1\npoint 0.001");
    assert_eq!(origin.results()[0].claims()[0].radius().unwrap().to_f64(), 1e-16);
}

#[test]
fn a_deep_root_at_a_generic_point_is_found_from_two_digits() {
    // Each variable is about the square of the one before, so the multiplicity is 2⁶.
    let root = [0.859907612, 0.290260515, 0.378700075, 0.12564623, 0.645989686, 0.111053375];
    let y = |k: usize| format!("(x{k} - {})", root[k]);
    let chain: String = (0..5).map(|k| format!("{0}^3 + {0}^2 - {1}\n", y(k), y(k + 1))).collect();
    let text = format!("variables x0, x1, x2, x3, x4, x5\n{chain}{}^2\npoint 0.86, 0.29, 0.38, 0.13, 0.65, 0.11", y(5));
    assert_eq!(prove_text(&text).results()[0].multiplicity(), Some(64));
}

#[test]
fn a_multiple_root_is_counted_with_its_close_neighbours_although_that_is_costly() {
    let text = "variables x, y, z, u, v
        (x + y*u + v^2)^2*(x + y*z - 0.0001)
        (y + x*z + u*v)^2 + x^3*(x - 0.0001)
        (z + x*y + v*u)^2 + y^3
        u + x*v + y^2 + z*u
        v + u*x + z^2 + y*v
        point 0.001, 0.0007, -0.0009, 0.0003, 0.0002";
    assert_eq!(prove_text(text).results()[0].verdict(), Cluster);
}
