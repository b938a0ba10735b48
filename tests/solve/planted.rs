//! Random systems whose zeros and multiplicities are known by construction.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{is_at, solved_text, total};

/// Distinct roots, in halves, with their multiplicities.
fn roots() -> impl Strategy<Value = Vec<(i32, usize)>> {
    proptest::collection::btree_map(-6..7i32, 1..3usize, 1..4).prop_map(|roots| roots.into_iter().collect())
}

fn product(form: &str, roots: &[(i32, usize)]) -> String {
    roots.iter().map(|(root, count)| format!("(2*({form}) - ({root}))^{count}")).collect::<Vec<_>>().join("*")
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    /// The zeros of p(u) and q(v) form a grid. The coordinates u = x + a·y and v = y + b·u hide it,
    /// and adding a multiple of p to q brings zeros at infinity.
    #[test]
    fn a_hidden_grid_is_found(us in roots(), vs in roots(), a in -2..3i32, b in -2..3i32, c in 0..3i32) {
        let u = format!("x + ({a})*y");
        let (p, q) = (product(&u, &us), product(&format!("y + ({b})*({u})"), &vs));
        let solved = solved_text(&format!("variables x, y\n{p}\n{q} + {c}*(x - 3*y)*{p}"));
        let size = |roots: &[(i32, usize)]| roots.iter().map(|root| root.1).sum::<usize>();
        prop_assert_eq!(total(&solved), Some(size(&us) * size(&vs)), "{:?}", solved.reason());
        for (&(u, m), &(v, n)) in us.iter().flat_map(|u| vs.iter().map(move |v| (u, v))) {
            let y = f64::from(v - b * u) / 2.0;
            let point = [[f64::from(u) / 2.0 - f64::from(a) * y, 0.0], [y, 0.0]];
            let is_it = |result| is_at(result, &point) && result.multiplicity() == Some(m * n);
            prop_assert!(solved.summary().results().iter().any(is_it), "{:?}", point);
        }
    }
}
