//! Random systems with planted multiple roots, on which the covering and the count of all complex zeros must agree.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{are_same, solved, zeros};

const CASES: u32 = 24;

proptest! {
    #![proptest_config(ProptestConfig { cases: CASES, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    /// In u = x − a and v = y − b, the second curve has contact of at least this order with the first at 0,
    /// or both are singular there. The random terms bring other zeros, real and not.
    #[test]
    fn two_proofs_agree(
        (a, b) in (-4..5i32, -4..5i32),
        order in 2..4u32,
        is_node in any::<bool>(),
        c in proptest::array::uniform8(prop_oneof![-5..0i32, 1..6i32]),
    ) {
        let (u, v) = (format!("(x - ({a})/2)"), format!("(y - ({b})/3)"));
        let first = match is_node {
            true => format!("{u}*{v} + ({})*{u}^2 + ({})*{v}^3 + ({})*{u}^3", c[0], c[1], c[2]),
            false => format!("{v} + ({})*{u} + ({})*{u}^2 + ({})*{v}^2", c[0], c[1], c[2]),
        };
        let second = format!("({})*({first}) + ({})*{u}^{order} + ({})*{v}^{order} + ({})*{u}^2*{v}", c[3], c[4], c[5], c[6]);
        let system = format!("variables x, y\n{first}\n{second}\n");
        let all = solved(&system);
        prop_assert!(all.is_complete(), "{}", system);
        // No zero of these systems is as close as rounding to such an end.
        let (low, high) = (-3.1427, 2.7171 + f64::from(c[7].abs()));
        let mut expected = Vec::new();
        for (result, zero) in all.summary().results().iter().zip(zeros(&all)) {
            if result.real().unwrap() && zero.1.iter().all(|x| (low..high).contains(x)) {
                expected.push(zero);
            }
        }
        let in_box = solved(&format!("{system}box x in [{low}, {high}], y in [{low}, {high}]"));
        prop_assert!(in_box.is_complete(), "{}{:?}", system, in_box.reason());
        prop_assert!(expected.iter().any(|zero| zero.0 > 1));
        prop_assert!(are_same(&zeros(&in_box), &expected), "{}{:?}", system, zeros(&in_box));
    }
}
