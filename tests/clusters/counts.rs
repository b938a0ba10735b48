//! Counts and radii, against zeros that are known by other means.

use fatpoint::{Decimal, Method, Options, Problem, Verdict};

use crate::support::{Proved, distance, known, load, point};

fn decimal(text: &str) -> Decimal {
    text.parse().unwrap()
}

#[test]
fn division_counts_and_lists_simple_zeros() {
    for name in ["analytic_breadth_two", "analytic_sin", "breadth_one_e20", "dz3_e12", "mth191_e12", "univariate_e10"] {
        let (proved, (zeros, next)) = (Proved::by(Method::Division, &load(&format!("clusters/{name}"))), known(name));
        let ((inner, outer), (least, most)) = (proved.radii(), next.unwrap());
        let radius = zeros.iter().map(|zero| distance(zero, &proved.center())).fold(0.0, f64::max);
        assert_eq!(proved.count(), (zeros.len(), zeros.len()), "{name}");
        assert!(radius <= inner && inner < 1.05 * radius, "{name}: {inner} for {radius}");
        assert!(least / 2.0 < outer && outer < most, "{name}: {outer} for {least}");
        for zero in &zeros {
            let boxes = proved.claim().zeros().iter();
            let holding = boxes.filter(|own| distance(&point(&own.center), zero) <= own.radius.to_f64() + 1e-15);
            assert_eq!(holding.count(), 1, "{name}");
        }
    }
}

#[test]
fn inflation_counts_the_clusters_of_regular_zeros() {
    for name in ["analytic_breadth_two", "analytic_sin", "dz3_e12", "mth191_e12", "two_double_zeros", "univariate_e10"]
    {
        let (proved, (zeros, next)) = (Proved::by(Method::Inflation, &load(&format!("clusters/{name}"))), known(name));
        let (inner, outer) = proved.radii();
        assert_eq!(proved.count(), (zeros.len(), zeros.len()), "{name}");
        assert!(zeros.iter().all(|zero| distance(zero, &proved.center()) <= inner), "{name}");
        assert!(10.0 * inner < outer && next.is_none_or(|(_, most)| outer < most), "{name}: {inner}, {outer}");
    }
}

#[test]
fn multiple_zeros_are_counted_and_not_listed() {
    let proved = Proved::by(Method::Division, &load("clusters/two_double_zeros"));
    assert_eq!(proved.count(), (4, 4));
    assert!(proved.claim().zeros().is_empty());
    assert!(known("two_double_zeros").0.iter().all(|zero| distance(zero, &proved.center()) <= proved.radii().0));
    assert!(proved.radii().0 < 2e-4);
}

#[test]
fn zeros_far_closer_than_doubles_resolve() {
    let proved = Proved::by(Method::Division, &load("refuse/close_pair_e30"));
    assert_eq!((proved.count(), proved.claim().zeros().len()), ((2, 2), 2));
    assert!((5e-31..5.1e-31).contains(&proved.radii().0));
    assert_eq!(proved.claim().zeros()[1].center[0][0], decimal("1.000000000000000000000000000001"));
    // The zeros are x = ±i·√(2e-60 + 1e-120).
    let proved = Proved::by(Method::Division, &load("refuse/close_pair_complex_e30"));
    assert!((1.414e-30..1.43e-30).contains(&proved.radii().0));
}

#[test]
fn one_of_two_close_zeros_is_isolated_from_the_other() {
    let text = "variables x, y\n(x - 1)*(x - 1 - 1e-30) + y - x\ny - x\npoint 1 + 1e-33, 1";
    let proved = Proved::by(Method::Division, &text.parse().unwrap());
    assert_eq!(proved.count(), (1, 1));
    assert!((1e-31..1e-30).contains(&proved.radii().1));
}

#[test]
fn digits_shrink_the_boxes() {
    let options = Options::default().method(Method::Division).digits(60);
    let proved = Proved::attempt(&"x^2 - 2e-10\npoint 0".parse().unwrap(), &options).unwrap();
    let zero = &proved.claim().zeros()[1];
    assert!(zero.radius <= decimal("1e-60"));
    assert!(zero.center[0][0].to_string().starts_with("1.4142135623730950488016887242096980785696718753769480"));
}

#[test]
fn an_exact_root_gets_an_isolation_radius() {
    // The next zeros of cbms1 are at distance 1; over_lvz is overdetermined, and has no other.
    for (name, multiplicity, radii) in [("cbms1", 11, 0.5..1.0), ("over_lvz", 7, 1.0..f64::INFINITY)] {
        let proved = Proved::by(Method::Division, &load(&format!("roots/{name}")));
        assert_eq!((proved.count(), proved.radii().0), ((multiplicity, multiplicity), 0.0));
        assert!(radii.contains(&proved.radii().1), "{name}");
    }
}

#[test]
fn corner_rules_serve_in_a_hundred_variables() {
    let proved = Proved::by(Method::Division, &load("roots/chain3_n100"));
    assert_eq!(proved.count(), (3, 3));
    assert!((1e-4..1.0).contains(&proved.radii().1));
    assert_eq!(proved.proof()["generators"].as_array().unwrap().len(), 100);
}

#[test]
fn an_analytic_multiple_root_is_a_tight_cluster() {
    // sin x = x has its next zeros at ±7.4977 ± 2.7687i.
    for method in [Method::Division, Method::Inflation] {
        let proved = Proved::by(method, &"sin(x) - x\npoint 0.0001".parse().unwrap());
        assert_eq!((proved.count(), proved.outcome.verdict()), ((3, 3), Verdict::Cluster));
        assert!(proved.radii().0 < 1e-15 && (1.0..7.99).contains(&proved.radii().1));
    }
}

#[test]
fn a_transcendental_root_is_for_three_methods_only() {
    let problem: Problem = "cos(x) - x\npoint 0.739".parse().unwrap();
    let proved = Proved::by(Method::Krawczyk, &problem);
    assert!(
        (proved.center()[0].re - 0.739_085_133_215_160_7).abs() <= proved.claim().radius().unwrap().to_f64() + 2e-16
    );
    let polynomial = "polynomial system";
    for (method, cause) in
        [(Method::Algebraic, "no exact value"), (Method::Witness, polynomial), (Method::Alpha, polynomial)]
    {
        let reason = Proved::attempt(&problem, &Options::default().method(method)).err().unwrap();
        assert!(reason.contains(cause), "{reason}");
    }
}

#[test]
fn an_overdetermined_cluster_gets_an_upper_bound() {
    // There are double zeros at x = y = ±1e-4.
    let problem = "variables x, y\n(x^2 - 1e-8)^2\ny - x\ny^2 - x^2\npoint 0.00001, 0.00002".parse().unwrap();
    for method in [Method::Division, Method::Inflation] {
        let proved = Proved::by(method, &problem);
        assert_eq!(proved.count(), (0, 4));
        assert!((1e-4..1e-3).contains(&proved.radii().0));
    }
}
