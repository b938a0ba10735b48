//! Bounds round to the side that they name, by a few units in the last place.

use malachite::base::num::arithmetic::traits::Abs;
use malachite::{Natural, Rational};
use proptest::prelude::*;

use crate::kernel::number::Magnitude;
use crate::kernel::testing::{is_just_above, is_just_below, number, rational, seeded};

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn magnitudes_round_to_the_side_they_name(x in rational(80), y in rational(80), shift in -3000..3000i64, power in 0..9u32) {
        let is_between = |low, exact: &Rational, high| is_just_below(low, exact) && is_just_above(high, exact);
        prop_assert!(is_between(Magnitude::below(&x), &(&x).abs(), Magnitude::above(&x)));
        let (a, b) = (Magnitude::above(&x).shifted(shift), Magnitude::below(&y).shifted(shift));
        let (p, q) = (a.to_rational(), b.to_rational());
        prop_assert_eq!(&p, &(Magnitude::above(&x).to_rational() << shift));
        prop_assert_eq!(a < b, p < q);
        prop_assert!(is_between(a.add_down(b), &(&p + &q), a.add_up(b)));
        prop_assert!(is_between(a.mul_down(b), &(&p * &q), a.mul_up(b)));
        prop_assert!(is_between(a.pow_down(power), &(0..power).map(|_| &p).product(), a.pow_up(power)));
        prop_assert!(is_just_below(a.sub_down(b), &(&p - &q).max(Rational::from(0))));
        match a.div_down(b).zip(a.div_up(b)) {
            Some((low, high)) => prop_assert!(is_between(low, &(&p / &q), high)),
            None => prop_assert_eq!(&q, &Rational::from(0)),
        }
        let squares = &p * &p + &q * &q;
        let roots = [(a.sqrt_down(), &p, a.sqrt_up()), (a.hypot_down(b), &squares, a.hypot_up(b)), (a.hypot_down(b), &squares, Magnitude::norm_up([a, b]))];
        for (low, exact, high) in roots {
            let (low, high) = (low.to_rational(), high.to_rational());
            prop_assert!(&low * &low <= *exact && *exact <= &high * &high && &high - low <= high >> 44u32);
        }
    }

    #[test]
    fn doubles_convert_exactly_one_way_and_upward_the_other(bits: u64, shift in -1140..1040i64, x in rational(0)) {
        for double in [f64::from_bits(bits), f64::from_bits(bits >> 12)] {
            prop_assert_eq!(Magnitude::from_f64(double).map(Magnitude::to_rational), Rational::try_from(double.abs()).ok());
        }
        let a = Magnitude::above(&x).shifted(shift);
        prop_assert!(a.to_f64_up() >= a.to_rational() && a.to_f64_up().next_down() < a.to_rational());
    }

    #[test]
    fn long_integers_are_bracketed(n: u128) {
        let (low, high) = Magnitude::around(&Natural::from(n));
        prop_assert!(is_just_below(low, &n.into()) && is_just_above(high, &n.into()));
    }
}

#[test]
fn a_negligible_summand_still_moves_the_bound() {
    for gap in 50..70 {
        let (one, small) = (Magnitude::ONE, Magnitude::power_of_two(-gap));
        let exact = number("1") + small.to_rational();
        assert!(is_just_above(one.add_up(small), &exact) && is_just_below(one.add_down(small), &exact));
        assert!(is_just_below(one.sub_down(small), &(number("2") - exact)));
    }
}

#[test]
fn exponents_and_logarithms() {
    let [zero, twelve] = [0, 12].map(Magnitude::from_count);
    assert_eq!((zero, zero.exponent(), twelve.exponent()), (Magnitude::ZERO, None, Some(3)));
    assert!((twelve.approx_log2() - 3.585).abs() < 1e-3 && zero.approx_log2() == f64::NEG_INFINITY);
    assert_eq!(Magnitude::power_of_two(-(1 << 40)).to_f64_up(), 5e-324);
}
