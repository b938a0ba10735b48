//! Every enclosure contains the exact value, and not much else.

use malachite::Rational;
use malachite::base::num::arithmetic::traits::{Abs, Pow};
use proptest::prelude::*;

use crate::kernel::number::*;
use crate::kernel::testing::{complex, number, seeded};

/// A disc by its exact centre and radius.
#[derive(Debug)]
struct Exact(Gaussian, Rational);

impl Exact {
    fn holds(&self, z: &Gaussian) -> bool {
        square(&(z - &self.0)) <= (&self.1).pow(2u64)
    }
}

trait Opened: Embedding {
    /// The bits that a centre keeps.
    fn bits(&self) -> u32;
    /// None if the enclosure is lost to overflow.
    fn open(&self, a: &Self::Element) -> Option<Exact>;
}

impl Opened for Balls {
    fn bits(&self) -> u32 {
        self.precision
    }

    fn open(&self, a: &Ball) -> Option<Exact> {
        Some(Exact(a.center(), a.radius().to_rational()))
    }
}

impl Opened for Discs {
    fn bits(&self) -> u32 {
        53
    }

    fn open(&self, a: &Disc) -> Option<Exact> {
        self.upper(a)?;
        let [re, im, radius] = [a.center().0, a.center().1, a.radius()].map(|x| Rational::try_from(x).unwrap());
        Some(Exact(Gaussian { real: re, imaginary: im }, radius))
    }
}

impl Opened for CompensatedDiscs {
    fn bits(&self) -> u32 {
        106
    }

    fn open(&self, a: &Compensated) -> Option<Exact> {
        let [leading, rest] = a.parts().map(|part| Discs.open(&part));
        leading.zip(rest).map(|(leading, rest)| Exact(leading.0 + rest.0, rest.1))
    }
}

fn square(z: &Gaussian) -> Rational {
    &z.real * &z.real + &z.imaginary * &z.imaginary
}

/// Between |z| and √2·|z|.
fn size(z: &Gaussian) -> Rational {
    (&z.real).abs() + (&z.imaginary).abs()
}

/// Numbers that doubles hold exactly, so that no radius hides an error of the next operation.
fn doubles(exponents: i64) -> impl Strategy<Value = Gaussian> {
    let part = || prop_oneof![5 => any::<i64>().prop_map(|n| n >> 11), 1 => Just(0)];
    (part(), part(), -exponents..=exponents).prop_map(|(re, im, shift)| Gaussian {
        real: Rational::from(re) << (shift - 52),
        imaginary: Rational::from(im) << (shift - 52),
    })
}

fn moderate() -> impl Strategy<Value = Gaussian> {
    prop_oneof![complex(2), complex(60), doubles(1), doubles(60)]
}

fn any_size() -> impl Strategy<Value = Gaussian> {
    prop_oneof![2 => moderate(), 1 => complex(1200), 1 => doubles(1050)]
}

/// The results of each operation alone, and of a sum that cancels.
fn formulas<R: Ring>(ring: &R, [a, b, c]: &[R::Element; 3]) -> [Option<R::Element>; 6] {
    let (sum, product) = (ring.add(a, b), ring.mul(a, b));
    let cancelled = ring.sub(&ring.mul(&sum, c), &ring.add(&ring.mul(a, c), &ring.mul(c, b)));
    [Some(a.clone()), Some(sum), Some(product), Some(cancelled), ring.inverse(a), Some(ring.neg(c))]
}

fn assert_contains<R: Opened>(ring: &R, enclosures: &[R::Element; 3], exact: &[Gaussian; 3]) {
    for (found, z) in formulas(ring, enclosures).iter().zip(formulas(&Gaussians, exact)) {
        if let Some(disc) = found.as_ref().and_then(|x| ring.open(x)) {
            assert!(disc.holds(&z.unwrap()), "{disc:?}");
        }
    }
}

fn assert_sound<R: Opened>(ring: &R, exact: &[Gaussian; 3]) {
    assert_contains(ring, &exact.each_ref().map(|z| ring.number(z)), exact);
}

/// Each radius is a few units in the last place, and an inverse has at least `inverse_bits`.
fn assert_tight<R: Opened>(ring: &R, exact: &[Gaussian; 3], inverse_bits: u32) {
    let ([a, b, c], found) = (exact.each_ref().map(size), formulas(ring, &exact.each_ref().map(|z| ring.number(z))));
    let reciprocal = Rationals.inverse(&a).map(|x| x << (ring.bits() - inverse_bits));
    let scales = [Some(a.clone()), Some(&a + &b), Some(&a * &b), Some((a + b) * &c * number("4")), reciprocal, Some(c)];
    for (found, scale) in found.iter().zip(scales) {
        assert_eq!(found.is_some(), scale.is_some());
        if let Some((found, scale)) = found.as_ref().zip(scale) {
            assert!(ring.open(found).unwrap().1 <= (scale >> (ring.bits() - 6)) + number("1e-100"));
        }
    }
}

/// On the positive axis, the far and the near ends of wide discs attain the bounds.
fn assert_wide<R: Opened + Enclosing>(ring: &R, centers: &[Rational; 3], radii: &[Rational; 3]) {
    let discs = [0, 1, 2].map(|k| ring.widen(&ring.number(&gaussian(centers[k].clone())), Magnitude::above(&radii[k])));
    assert_contains(ring, &discs, &[0, 1, 2].map(|k| gaussian(&centers[k] + &radii[k])));
    assert_contains(ring, &discs, &[0, 1, 2].map(|k| gaussian(&centers[k] - &radii[k])));
    let ([a, b, _], [r, s, _], [_, sum, product, _, inverse, _]) = (centers, radii, formulas(ring, &discs));
    let is_within = |x: Option<R::Element>, most| ring.open(&x.unwrap()).unwrap().1 <= number("1.000001") * most;
    assert!(is_within(sum, r + s) && is_within(product, (a + r) * (b + s) - a * b));
    assert!(r << 2u32 > *a || is_within(inverse, (r << 1u32) / (a * a)));
    let upper = ring.upper(&discs[0]).unwrap().to_rational();
    assert!(a + r <= upper && upper <= (a + r) * number("1.000001"));
    assert_eq!(ring.open(&ring.midpoint(&discs[0])).unwrap().1, 0);
}

fn positive() -> impl Strategy<Value = Rational> {
    (1..1000u32, 0..12u32).prop_map(|(n, shift)| Rational::from(n) >> shift)
}

fn short_decimal() -> impl Strategy<Value = (i64, u32)> {
    let digits = (-8_999_999_999_999_999_999..9_000_000_000_000_000_000i64, prop_oneof![Just(0), 0..64]);
    (digits.prop_map(|(digits, shift)| digits >> shift), 0..=22u32)
}

#[test]
fn a_short_decimal_is_exact_if_it_can_be_and_a_long_one_is_left_to_fractions() {
    let quarter = CompensatedDiscs.open(&Compensated::of_decimals([(25, 2), (-3, 0)]).unwrap()).unwrap();
    assert!(quarter.0 == Gaussian { real: number("1/4"), imaginary: number("-3") } && quarter.1 == 0);
    let tenths = CompensatedDiscs.open(&Compensated::of_decimals([(1, 1); 2]).unwrap()).unwrap();
    assert!(tenths.holds(&Gaussian { real: number("0.1"), imaginary: number("0.1") }));
    for long in [(1, 23), (9_000_000_000_000_000_000, 1), (i64::MAX, 0), (i64::MIN, 0)] {
        assert!(Compensated::of_decimals([long, (0, 0)]).or(Compensated::of_decimals([(0, 0), long])).is_none());
    }
    let short = |text: &str| text.parse::<crate::Decimal>().unwrap().short();
    assert_eq!(["-1.25", "7", "70", "1e-200"].map(short), [Some((-125, 2)), Some((7, 0)), None, None]);
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn balls_contain_the_exact_value(exact in [any_size(), any_size(), any_size()], precision in 2..200u32) {
        let balls = Balls { precision };
        assert_sound(&balls, &exact);
        let ball = balls.number(&exact[0]);
        let [lower, upper] = [ball.lower(), ball.upper()].map(|bound| bound.to_rational().pow(2u64));
        prop_assert!(lower <= square(&exact[0]) && square(&exact[0]) <= upper);
    }

    #[test]
    fn discs_contain_the_exact_value(exact in [any_size(), any_size(), any_size()]) {
        assert_sound(&Discs, &exact);
        assert_sound(&CompensatedDiscs, &exact);
        let z = &exact[0];
        let disc = CompensatedDiscs.number(z).disc();
        prop_assert!(Discs.open(&disc).is_none_or(|disc| disc.holds(z)));
        prop_assert!(Discs.upper(&disc).is_none_or(|upper| square(z) <= upper.to_rational().pow(2u64)));
    }

    #[test]
    fn short_decimals_are_enclosed_to_twice_double_precision(parts in [short_decimal(), short_decimal()]) {
        let [real, imaginary] = parts.map(|(digits, places)| from_digits(digits.into(), -i64::from(places)));
        let (z, disc) = (Gaussian { real, imaginary }, CompensatedDiscs.open(&Compensated::of_decimals(parts).unwrap()).unwrap());
        prop_assert!(disc.holds(&z) && disc.1 <= size(&z) >> 103u32);
    }

    #[test]
    fn enclosures_keep_their_precision(exact in [moderate(), moderate(), moderate()], precision in 10..200u32) {
        assert_tight(&Balls { precision }, &exact, precision);
        assert_tight(&Discs, &exact, 53);
        assert_tight(&CompensatedDiscs, &exact, 53);
    }

    #[test]
    fn wide_enclosures_reach_their_extremes(centers in [positive(), positive(), positive()], radii in [positive(), positive(), positive()]) {
        assert_wide(&Balls { precision: 64 }, &centers, &radii);
        assert_wide(&Discs, &centers, &radii);
    }

    #[test]
    fn square_roots_are_enclosed(n in prop_oneof![2..20u64, 2..u64::MAX], precision in 2..300u32) {
        fn assert_root<R: Opened>(ring: &R, n: u64) {
            let Exact(center, radius) = ring.open(&ring.square_root(&n.into())).unwrap();
            let (low, high) = ((&center.real - &radius).max(Rational::from(0)), &center.real + &radius);
            assert!(&low * &low <= n && &high * &high >= n && radius <= (center.real << 4u32) >> ring.bits());
        }
        assert_root(&Balls { precision }, n);
        assert_root(&Discs, n);
        assert_root(&CompensatedDiscs, n);
    }
}

#[test]
fn a_size_does_not_underflow() {
    for (re, im) in [(0.0, 0.0), (-1e-200, 0.0), (1e-200, 1e-200)] {
        assert!((0.99e-150..1.01e-150).contains(&Disc::exact(re, im).size()));
    }
}

#[test]
fn only_an_exact_zero_is_zero() {
    fn assert_zero<R: Opened>(ring: &R) {
        assert!(ring.is_zero(&ring.zero()) && ring.is_zero(&ring.number(&gaussian(0))));
        for z in [gaussian(1), IMAGINARY_UNIT, gaussian(number("1e-400"))] {
            assert!(!ring.is_zero(&ring.number(&z)));
        }
        assert!(!ring.is_zero(&ring.square_root(&(malachite::Natural::from(3u32) << 2020u32))));
        let third = ring.number(&gaussian(number("1/3")));
        assert!(!ring.is_zero(&ring.sub(&third, &third)) && ring.inverse(&ring.sub(&third, &third)).is_none());
    }
    assert_zero(&Balls { precision: 30 });
    assert_zero(&Discs);
    assert_zero(&CompensatedDiscs);
}

#[test]
fn a_ball_is_exact_while_its_bits_last_and_keeps_no_more() {
    let balls = Balls { precision: 8 };
    let of = |text| balls.number(&gaussian(number(text)));
    for (ball, exact) in [(of("255"), "255"), (balls.mul(&of("15"), &of("17/4")), "255/4")] {
        assert!(ball.radius().is_zero() && ball.center() == gaussian(number(exact)));
    }
    assert!(
        balls.add(&of("128"), &of("1")).radius().is_zero() && balls.add(&of("0"), &of("1/1024")).radius().is_zero()
    );
    for rounded in [of("257"), balls.mul(&of("15"), &of("19")), balls.add(&of("128"), &of("1/8"))] {
        assert!(!rounded.radius().is_zero());
    }
    assert_eq!(of("3").shifted(-4).center(), gaussian(number("3/16")));
    assert_eq!(balls.widen(&of("3"), Magnitude::ONE).shifted(4).radius().to_rational(), 16);
}

#[test]
fn numbers_at_the_ends_of_the_doubles_are_enclosed() {
    for exponent in (-1200..-880).chain(880..1100i64) {
        let z = gaussian(number("1/3") << exponent);
        assert!(Discs.open(&Discs.number(&z)).is_none_or(|disc| disc.holds(&z)));
        assert!(CompensatedDiscs.open(&CompensatedDiscs.number(&z)).is_none_or(|disc| disc.holds(&z)));
        // The radius is looked at also where the modulus overflows, since a product may come back in range.
        assert_eq!(Discs.number(&z).radius().is_infinite(), exponent > 1025);
    }
}

/// The terms of the series of exp below degree 150, each times its `sign`.
fn series(z: &Gaussian, sign: impl Fn(u32) -> i32) -> Gaussian {
    let (mut sum, mut term) = (gaussian(0), gaussian(1));
    for k in 0..150 {
        sum += &term * gaussian(sign(k));
        term = term * z / gaussian(k + 1);
    }
    sum
}

#[test]
fn elementary_functions_contain_their_series() {
    // For |z| < 10, the terms from the 150th on sum to less than 10⁻¹¹⁰.
    let signs = [(Function::Exp, [1, 1, 1, 1]), (Function::Sin, [0, 1, 0, -1]), (Function::Cos, [1, 0, -1, 0])];
    for (re, im) in [("0", "0"), ("1/1024", "0"), ("1/2", "0"), ("0.99", "0"), ("-7/3", "2"), ("9", "-1/2")] {
        let z = Gaussian { real: number(re), imaginary: number(im) };
        for ((function, signs), precision) in signs.into_iter().zip([100, 40, 200]) {
            let (balls, value) = (Balls { precision }, series(&z, |k| signs[k as usize % 4]));
            let disc = balls.open(&balls.call(function, &balls.number(&z)).unwrap()).unwrap();
            assert!(disc.1 < (size(&value) + number("1")) >> (precision - 8), "{function:?} at {z}");
            assert!(Exact(disc.0, disc.1 + number("1e-110")).holds(&value), "{function:?} at {z}");
        }
    }
    let balls = Balls { precision: 64 };
    let is_defined = |x: i32| balls.call(Function::Exp, &balls.number(&gaussian(x))).is_some();
    assert!(is_defined(65_535) && !is_defined(65_536));
}
