//! Whatever is proved of a disguised singularity is its known structure.

use fatpoint::{ClaimKind, Options, Problem, System, certify};

use crate::disguise::disguise;

/// The path of a problem file that holds this case.
fn saved(seed: u32) -> String {
    let (case, path) = (disguise(seed), format!("{}/hidden-{seed}.poly", env!("CARGO_TARGET_TMPDIR")));
    let names: Vec<_> = (0..case.root.len()).map(|k| format!("x{k}")).collect();
    let point: Vec<_> = case.start.iter().map(|z| format!("{:e} + {:e}*I", z.re, z.im)).collect();
    let text = format!("variables {}\n{}\npoint {}\n", names.join(", "), case.equations.join("\n"), point.join(", "));
    std::fs::write(&path, text).unwrap();
    path
}

/// Whether the root is certified. Panics if anything else is claimed of it, or if the centre has
/// fewer than thirteen correct digits, however small the root is.
fn is_certified(seed: u32) -> bool {
    let case = disguise(seed);
    let system = System::new((0..case.root.len()).map(|k| format!("x{k}")), &case.equations).unwrap();
    let mut problem = Problem::new(system);
    problem.add_point(case.start.iter().copied()).unwrap();
    let certified = certify(&problem, &Options::default());
    let result = &certified.summary().results()[0];
    let Some(claim) = result.claims().iter().find(|claim| claim.kind() == ClaimKind::Root) else {
        println!("{}: {:?} for {:?}: {:?}", saved(seed), result.verdict(), case.hilbert_function, result.reason());
        return false;
    };
    assert_eq!(result.local_hilbert_function(), Some(case.hilbert_function), "seed {seed}");
    let size = case.root.iter().map(|z| z.norm()).fold(0.0, f64::max);
    let radius = claim.radius().unwrap().to_f64();
    assert!(radius <= (1e-10 * size).min(1e-15 * size.max(1.0)), "seed {seed}");
    for ([re, im], z) in result.center().iter().zip(&case.root) {
        let error = (re.to_f64() - z.re).hypot(im.to_f64() - z.im);
        assert!(error <= 1e-13 * size, "seed {seed}");
        // The known root is itself computed in doubles.
        assert!(error <= radius + 1e-14 * size, "seed {seed}");
    }
    assert_eq!(result.real(), Some(case.root.iter().all(|z| z.im == 0.0)), "seed {seed}");
    true
}

#[test]
fn disguised_singularities_are_found() {
    let missed: Vec<_> = (0..40).filter(|&seed| !is_certified(seed)).collect();
    assert_eq!(missed, [0u32; 0]);
}

/// Names the cases that take over a second, for whoever tunes the search.
fn is_certified_noting_time(seed: u32) -> bool {
    let start = std::time::Instant::now();
    let is_certified = is_certified(seed);
    if start.elapsed().as_secs() >= 1 {
        println!("{}: {:.1} s", saved(seed), start.elapsed().as_secs_f64());
    }
    is_certified
}

#[test]
#[ignore = "takes minutes"]
fn a_thousand_disguised_singularities() {
    let first = std::env::var("FIRST_SEED").map_or(1000, |seed| seed.parse().unwrap());
    let certified = (first..first + 1000).filter(|&seed| is_certified_noting_time(seed)).count();
    println!("{certified} of 1000 certified");
    assert!(certified >= 990);
}
