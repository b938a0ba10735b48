//! Ranges against MPFR: each must hold the exact value, and be tight.

use proptest::prelude::*;
use rug::Float;
use rug::ops::Pow;

use super::super::range::Range;
use super::super::unary::Unary;
use crate::kernel::testing::seeded;

/// Enough to tell tanh x from 1 as long as doubles can tell exp 2x from infinity.
const PRECISION: u32 = 1200;
const EXPONENTS: [f64; 3] = [0.3, -1.7, 2.5];

fn functions() -> impl Strategy<Value = Unary> {
    use Unary::*;
    let named = [Reciprocal, Sqrt, Exp, Log, Sin, Cos, Tan, Asin, Acos, Atan, Sinh, Cosh, Tanh];
    let powers = [2, 3, 4, 7].map(Power).into_iter().chain(EXPONENTS.map(|a| RealPower(Range::point(a))));
    proptest::sample::select(powers.chain(named).collect::<Vec<_>>())
}

/// Doubles of every size, and those next to which something changes.
fn doubles() -> impl Strategy<Value = f64> {
    let special = [0.0, 1.0, 0.75, std::f64::consts::SQRT_2, 1e-8, 694.0, 709.8, 5e-324, 1e-301, 1e100, f64::MAX];
    let quarters = (0..2000).prop_map(|k| f64::from(k) * std::f64::consts::FRAC_PI_4);
    let near = (prop_oneof![proptest::sample::select(special.to_vec()), quarters], -2..3i64);
    let near = near.prop_map(|(x, steps)| f64::from_bits(x.to_bits().saturating_add_signed(steps)).min(f64::MAX));
    let scaled = (1.0..2.0, -60..60).prop_map(|(x, exponent): (f64, i32)| x * 2f64.powi(exponent));
    let size = prop_oneof![3 => 0.0..1.0, 3 => 0.0..20.0, 3 => near, 2 => scaled, 1 => proptest::num::f64::POSITIVE];
    (size, any::<bool>()).prop_map(|(x, is_negative): (f64, bool)| if is_negative { -x } else { x })
}

/// A range, which may be unbounded, and a member of it.
fn range_with_member() -> impl Strategy<Value = (Range, f64)> {
    let room = || prop_oneof![Just(0.0), Just(f64::INFINITY), 0.0..1e-3, 0.0..4.0, doubles().prop_map(f64::abs)];
    (doubles(), room(), room()).prop_map(|(x, below, above)| (Range::new(x - below, x + above).unwrap(), x))
}

fn exact(x: f64) -> Float {
    Float::with_val(PRECISION, x)
}

fn holds(range: Range, x: &Float) -> bool {
    *x >= range.lower() && *x <= range.upper()
}

/// None outside the domain, or beyond the exponents of MPFR.
fn value(function: Unary, x: Float) -> Option<Float> {
    let value = match function {
        Unary::Power(exponent) => x.pow(exponent),
        Unary::RealPower(exponent) => x.pow(exponent.lower()),
        Unary::Reciprocal => x.recip(),
        Unary::Sqrt => x.sqrt(),
        Unary::Exp => Some(x.exp()).filter(|value| !value.is_zero())?,
        Unary::Log => x.ln(),
        Unary::Sin => x.sin(),
        Unary::Cos => x.cos(),
        Unary::Tan => x.tan(),
        Unary::Asin => x.asin(),
        Unary::Acos => x.acos(),
        Unary::Atan => x.atan(),
        Unary::Sinh => x.sinh(),
        Unary::Cosh => x.cosh(),
        Unary::Tanh => x.tanh(),
    };
    Some(value).filter(Float::is_finite)
}

/// The doubles on both sides of a value that MPFR has rounded.
fn around(x: &Float) -> Range {
    Range::new(x.to_f64_round(rug::float::Round::Down).next_down(), x.to_f64_round(rug::float::Round::Up).next_up())
        .unwrap()
}

proptest! {
    #![proptest_config(seeded(20_000))]

    #[test]
    fn arithmetic_encloses((a, x) in range_with_member(), (b, y) in range_with_member()) {
        let wide = |x: f64| Float::with_val(2200, x);
        prop_assert!(holds(a + b, &(wide(x) + y)) && holds(a - b, &(wide(x) - y)));
        let product = exact(x) * y;
        prop_assert!(holds(a * b, &product));
        prop_assert!(y == 0.0 || holds(a.over(b), &(exact(x) / y)));
        for product in [around(&product), a * b, Range::point(x) * Range::point(y)] {
            prop_assert!(a.among_quotients(product, b).is_some_and(|factors| holds(factors, &exact(x))));
        }
    }

    #[test]
    fn images_and_preimages_keep_every_point(function in functions(), (u, x) in range_with_member()) {
        if let Some(value) = value(function, exact(x)) {
            for u in [u, Range::point(x)] {
                let image = function.image(u);
                prop_assert!(image.is_some_and(|image| holds(image, &value)), "{:?}", image);
                for v in [around(&value), image.unwrap()] {
                    let preimage = function.preimage(v, u);
                    prop_assert!(preimage.is_some_and(|u| holds(u, &exact(x))), "{:?}", preimage);
                }
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn derivatives_enclose_differences(function in functions(), x in -8.0..8.0, below in 0.0..2.0, above in 0.0..2.0) {
        let step: Float = exact(1.0) >> 300;
        if let [Some(a), Some(b), Some(c)] = [-1, 0, 1].map(|k| value(function, exact(x) + step.clone() * k)) {
            let first = (c.clone() - &a) / &step / 2;
            let second = (c + a - b * 2) / &step / &step;
            for u in [Range::point(x), Range::new(x - below, x + above).unwrap()] {
                let [slopes, bends] = function.derivatives(u, function.image(u).unwrap());
                prop_assert!(slopes.meet(around(&first)).is_some() && bends.meet(around(&second)).is_some());
            }
        }
    }

    #[test]
    fn images_and_preimages_are_tight(function in functions(), x in 0.1..0.9f64) {
        let image = function.image(Range::point(x)).unwrap();
        prop_assert!(image.approx_width() < 2e-13 * image.size());
        let preimage = function.preimage(image, Range::new(0.0, 1.0).unwrap()).unwrap();
        prop_assert!(preimage.approx_width() < 1e-12);
    }
}

#[test]
fn the_constants_enclose_pi() {
    let pi = Float::with_val(PRECISION, rug::float::Constant::Pi);
    assert!(holds(Range::PI, &pi) && holds(Range::HALF_PI, &(pi / 2)));
}
