//! Regions and boxes, against exact arithmetic.

use serde_json::json;

use super::super::{Ends, Range, Region};
use crate::kernel::certificate::Number;
use crate::kernel::certificate::all_zeros::AllZerosProof;
use crate::kernel::check::{check_entry, require_same_box};
use crate::kernel::number::{Gaussian, gaussian};
use crate::kernel::system::System;
use crate::kernel::testing::number;

fn complex(re: &str, im: &str) -> Gaussian {
    Gaussian { real: number(re), imaginary: number(im) }
}

/// |x − a| < 2 and |y − i/8 − (1 + 2i)·(x − a)²| < 3/2.
fn sheared(a: &Gaussian) -> Region {
    let shear = serde_json::from_value(json!([[1, [[[[0, 2]], ["1", "2"]]]]])).unwrap();
    Region::new([a, &complex("0", "1/8")].into_iter(), &shear, &["2", "3/2"].map(|radius| Number(number(radius))))
}

#[test]
fn a_sheared_region_holds_the_points_that_exact_arithmetic_puts_in_it() {
    for a in [complex("1/3", "0"), complex("1/3", "2/5")] {
        let (region, mut inside) = (sheared(&a), 0);
        for (i, j) in (-20..20).flat_map(|i| (-20..20).map(move |j| (i, j))) {
            let [x, y] = [i, j].map(|k| gaussian(number(&format!("{k}/8"))));
            let u = x - &a;
            let v = y - complex("0", "1/8") - complex("1", "2") * &u * &u;
            let [u, v] = [u, v].map(|z| &z.real * &z.real + &z.imaginary * &z.imaginary);
            let expected = u < 4u32 && v < number("9/4");
            assert_eq!(region.contains(&[i, j].map(|k| Range::point(f64::from(k) / 8.0))), expected, "{i}, {j}");
            inside += usize::from(expected);
        }
        assert!(inside > 100);
    }
    // The square of a real offset is not negative, which a product of ranges would not show.
    assert!(sheared(&gaussian(0)).contains(&[Range::new(-0.5, 0.5).unwrap(), Range::point(1.3)]));
}

fn side(lower: &str, upper: &str) -> [[String; 2]; 1] {
    [[lower, upper].map(String::from)]
}

#[test]
fn a_result_is_in_the_box_outside_it_or_across_its_boundary() {
    let holds = |equation: &str, center: [&str; 2], lower, upper| {
        let system = System::new(["x"], [equation]).unwrap();
        let statement = json!({"root": {"radius": "0.25", "local_hilbert_function": [1]}});
        let proof = json!({"krawczyk": {"radius": "0.25", "precision": 64}});
        let claims = json!([{"statement": statement, "proof": proof, "inequalities": []}]);
        let entry = serde_json::from_value(json!({"points": [1], "center": [center], "claims": claims})).unwrap();
        Ends::new(&system, &side(lower, upper)).unwrap().holds(&check_entry(&system, &entry).unwrap())
    };
    for (lower, upper, expected) in [
        ("0.75", "1.25", Some(true)),
        ("0.76", "2", None),
        ("0", "1.24", None),
        ("1.25", "2", None),
        ("0", "0.75", None),
        ("1.26", "2", Some(false)),
        ("0", "0.74", Some(false)),
    ] {
        assert_eq!(holds("x - 1", ["1", "0"], lower, upper), expected, "[{lower}, {upper}]");
    }
    assert_eq!(holds("x - 1 - I/4", ["1", "0.25"], "0", "2"), Some(true));
    assert_eq!(holds("x - 1 + 0.26*I", ["1", "-0.26"], "0", "2"), Some(false));
}

#[test]
fn a_covering_answers_only_for_its_own_box() {
    let system = System::new(["x"], ["x"]).unwrap();
    let is_same = |proved, asked: [[String; 2]; 1]| {
        let proof: AllZerosProof = serde_json::from_value(json!({"covering": {"box": proved, "steps": []}})).unwrap();
        require_same_box((&system, &proof), (&system, &asked)).is_ok()
    };
    assert!(is_same(side("0", "1/2"), side("0.0", "0.5")) && is_same(side("0", "2*pi"), side("0", "2 * pi")));
    assert!(!is_same(side("0", "1/2"), side("0", "1")) && !is_same(side("0", "2*pi"), side("0", "pi*2")));
}
