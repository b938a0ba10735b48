//! Every enclosure contains the exact value.

use malachite::Rational;
use malachite::base::num::arithmetic::traits::Abs;
use malachite::base::num::factorization::traits::IsPrime;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::decimal::{round_digits, ten_to};
use super::*;

fn rational(exponents: i64) -> impl Strategy<Value = Rational> {
    let general = (any::<i64>(), 1..u64::MAX, -exponents..=exponents);
    let general = general.prop_map(|(p, q, shift)| (Rational::from(p) / Rational::from(q)) << shift);
    prop_oneof![6 => general, 2 => (-4..5i32).prop_map(Rational::from), 2 => any::<i32>().prop_map(|n| Rational::from(n) >> 40u32)]
}

fn complex(exponents: i64) -> impl Strategy<Value = Gaussian> {
    (rational(exponents), rational(exponents)).prop_map(|(real, imaginary)| Gaussian { real, imaginary })
}

fn any_size() -> impl Strategy<Value = Gaussian> {
    prop_oneof![complex(2), complex(60), complex(1200)]
}

fn square(z: &Gaussian) -> Rational {
    &z.real * &z.real + &z.imaginary * &z.imaginary
}

fn is_within(z: &Gaussian, radius: Magnitude) -> bool {
    square(z) <= radius.to_rational() * radius.to_rational()
}

/// The results of each operation alone, and of a sum that cancels.
fn formulas<R: Ring>(ring: &R, [a, b, c]: &[R::Element; 3]) -> [Option<R::Element>; 6] {
    let (sum, product) = (ring.add(a, b), ring.mul(a, b));
    let cancelled = ring.sub(&ring.mul(&sum, c), &ring.add(&ring.mul(a, c), &ring.mul(c, b)));
    [Some(a.clone()), Some(sum), Some(product), Some(cancelled), ring.inverse(a), Some(ring.neg(c))]
}

/// Whether a disc holds `z`, or has given up.
fn holds(disc: &Disc, z: &Gaussian) -> bool {
    let (re, im) = disc.center();
    Discs.upper(disc).is_none_or(|upper| {
        let center = Gaussian { real: re.try_into().unwrap(), imaginary: im.try_into().unwrap() };
        is_within(z, upper) && is_within(&(z - center), Magnitude::from_f64(disc.radius()).unwrap())
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 600, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn magnitudes_round_to_the_side_they_name(x in rational(80), y in rational(80), shift in -3000..3000i64, power in 0..9u32) {
        let (a, b) = (Magnitude::above(&x).shifted(shift), Magnitude::below(&y).shifted(shift));
        prop_assert!(Magnitude::below(&x).to_rational() <= (&x).abs() && (&x).abs() <= Magnitude::above(&x).to_rational());
        let (p, q) = (a.to_rational(), b.to_rational());
        let is_between = |low: Magnitude, exact: &Rational, high: Magnitude| {
            let (low, high) = (low.to_rational(), high.to_rational());
            low <= *exact && *exact <= high && high - low <= exact >> 44u32
        };
        prop_assert_eq!(a < b, p < q);
        prop_assert!(is_between(a.add_down(b), &(&p + &q), a.add_up(b)));
        prop_assert!(is_between(a.mul_down(b), &(&p * &q), a.mul_up(b)));
        prop_assert!(is_between(a.pow_down(power), &(0..power).map(|_| &p).product(), a.pow_up(power)));
        prop_assert!(a.sub_down(b).to_rational() <= (&p - &q).max(Rational::from(0)));
        match a.div_down(b).zip(a.div_up(b)) {
            Some((low, high)) => prop_assert!(is_between(low, &(&p / &q), high)),
            None => prop_assert_eq!(&q, &Rational::from(0)),
        }
        for (low, exact, high) in [(a.sqrt_down(), p.clone(), a.sqrt_up()), (a.hypot_down(b), &p * &p + &q * &q, a.hypot_up(b))] {
            prop_assert!(low.to_rational() * low.to_rational() <= exact && exact <= high.to_rational() * high.to_rational());
        }
        prop_assert!(a.to_f64_up() >= p);
    }

    #[test]
    fn balls_contain_the_exact_value(exact in [any_size(), any_size(), any_size()], precision in 2..200u32) {
        let balls = Balls { precision };
        for (ball, z) in formulas(&balls, &exact.each_ref().map(|z| balls.number(z))).iter().zip(formulas(&Gaussians, &exact)) {
            let Some(ball) = ball else { continue };
            let z = z.unwrap();
            prop_assert!(is_within(&(&z - ball.center()), ball.radius()) && is_within(&z, ball.upper()));
            prop_assert!(ball.lower().to_rational() * ball.lower().to_rational() <= square(&z));
        }
    }

    #[test]
    fn wide_enclosures_contain_every_value(centers in [complex(2), complex(2), complex(2)], moves in [complex(2), complex(2), complex(2)]) {
        let exact = std::array::from_fn(|k| &centers[k] + &moves[k]);
        let balls = Balls { precision: 64 };
        let wide_balls = std::array::from_fn(|k| balls.widen(&balls.number(&centers[k]), Magnitude::modulus_up(&moves[k])));
        let wide_discs = std::array::from_fn(|k| Discs.widen(&Discs.number(&centers[k]), Magnitude::modulus_up(&moves[k])));
        for ((ball, disc), z) in formulas(&balls, &wide_balls).iter().zip(formulas(&Discs, &wide_discs)).zip(formulas(&Gaussians, &exact)) {
            prop_assert!(ball.as_ref().is_none_or(|ball| is_within(&(z.as_ref().unwrap() - ball.center()), ball.radius())));
            prop_assert!(disc.is_none_or(|disc| holds(&disc, &z.unwrap())));
        }
    }

    #[test]
    fn discs_contain_the_exact_value(exact in [any_size(), any_size(), any_size()]) {
        let plain = formulas(&Discs, &exact.each_ref().map(|z| Discs.number(z)));
        let compensated = formulas(&CompensatedDiscs, &exact.each_ref().map(|z| CompensatedDiscs.number(z)));
        for ((plain, compensated), z) in plain.iter().zip(compensated).zip(formulas(&Gaussians, &exact)) {
            prop_assert!(plain.is_none_or(|disc| holds(&disc, z.as_ref().unwrap())));
            let Some(compensated) = compensated else { continue };
            let difference = CompensatedDiscs.sub(&compensated, &CompensatedDiscs.number(&z.unwrap()));
            prop_assert!(holds(&difference.disc(), &Gaussians.zero()));
        }
    }

    #[test]
    fn square_roots_are_enclosed(n in 2..u64::MAX, precision in 2..300u32) {
        let (balls, exact) = (Balls { precision }, gaussian(n));
        let root = balls.square_root(&n.into());
        let (center, radius) = (root.center().real, root.radius().to_rational());
        let (low, high) = ((&center - &radius).max(Rational::from(0)), center + radius);
        prop_assert!(&low * &low <= n && &high * &high >= n);
        let (disc, compensated) = (Discs.square_root(&n.into()), CompensatedDiscs.square_root(&n.into()));
        prop_assert!(holds(&Discs.mul(&disc, &disc), &exact));
        let defect = CompensatedDiscs.sub(&CompensatedDiscs.mul(&compensated, &compensated), &CompensatedDiscs.number(&exact));
        prop_assert!(holds(&defect.disc(), &Gaussians.zero()) && defect.disc().radius() < n as f64 * 1e-28);
    }

    #[test]
    fn residues_are_a_homomorphic_image(x in rational(200), y in rational(200)) {
        for residues in Residues::ALL {
            let [a, b] = [&x, &y].map(|z| residues.reduce(z).unwrap());
            prop_assert_eq!(residues.mul(&a, &b), (u128::from(a) * u128::from(b) % u128::from(residues.prime())) as u64);
            prop_assert_eq!(residues.reduce(&(&x * &y)), Some(residues.mul(&a, &b)));
            prop_assert_eq!(residues.reduce(&(&x - &y)), Some(residues.sub(&a, &b)));
        }
    }

    #[test]
    fn numbers_read_back_and_round_safely(x in rational(300), digits in 1..30u32) {
        prop_assert_eq!(parse_number(&format_exact(&x)), Ok(x.clone()));
        let [low, high] = [Direction::Down, Direction::Up].map(|direction| round_digits(&x, digits, direction));
        prop_assert!(low <= x && x <= high && (&high - &low) * ten_to(i64::from(digits) - 1) <= (&x).abs());
        prop_assert_eq!(parse_number(&format_exact(&low)), Ok(low));
    }
}

#[test]
fn the_moduli_are_prime() {
    assert!(Residues::ALL.iter().all(|residues| residues.prime().is_prime()));
    assert_eq!(Residues::ALL[0].reduce(&Rational::from_unsigneds(1, Residues::ALL[0].prime())), None);
}

#[test]
fn a_zero_divisor_has_no_inverse() {
    let numbers = |coefficients: &[i32]| coefficients.iter().copied().map(Rational::from).collect::<Vec<_>>();
    let ring = Field::new(Rationals, &numbers(&[-2, 0, 2])).unwrap();
    assert_eq!(ring.inverse(&ring.element(numbers(&[1, 1]))), None);
    let inverse = ring.inverse(&ring.element(numbers(&[2, 1]))).unwrap();
    assert_eq!(inverse.as_slice(), [Rational::from_signeds(2, 3), Rational::from_signeds(-1, 3)]);
}

#[cfg(feature = "search")]
#[test]
fn elementary_functions_contain_the_values_of_mpc() {
    use crate::search::floats::{Floats, to_exact};

    let (floats, balls) = (Floats { precision: 600 }, Balls { precision: 100 });
    for (re, im) in [(0, 0), (1, 0), (-7, 2), (3, -300), (900, 1), (-900, 31)] {
        let z = Gaussian { real: Rational::from_signeds(re, 3), imaginary: Rational::from_signeds(im, 7) };
        for function in Function::ALL {
            let ball = balls.call(function, &balls.number(&z)).unwrap();
            let value = to_exact(&floats.call(function, &floats.number(&z)).unwrap());
            assert!(is_within(&(value - ball.center()), ball.radius()), "{function:?} at {z}");
            assert!(ball.radius() < ball.upper().max(Magnitude::ONE).shifted(-80));
        }
    }
}
