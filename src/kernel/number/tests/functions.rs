//! The functions against a table from another program, and against the bounds of `proofs/functions.md`.

use crate::kernel::number::{
    Ball, Balls, Embedding, Function, Gaussian, Gaussians, Magnitude, Ring, function_series, gaussian, power_series,
};
use crate::kernel::testing::number;

const BALLS: Balls = Balls { precision: 100 };

fn point(re: &str, im: &str) -> Gaussian {
    Gaussian { real: number(re), imaginary: number(im) }
}

/// Whether the ball holds a value that is given to forty digits, and is as small as its precision allows.
fn is_sharp(ball: &Ball, value: &Gaussian, precision: u32) -> bool {
    let size = Magnitude::modulus_up(value).max(Magnitude::ONE);
    Magnitude::modulus_up(&(ball.center() - value)) <= ball.radius().add_up(size.shifted(-125))
        && ball.radius() < size.shifted(12 - i64::from(precision))
}

#[test]
fn values_and_taylor_coefficients_are_those_of_the_table() {
    for line in include_str!("functions.txt").lines().filter(|line| !line.starts_with('#')) {
        let [name, re, im, degree, value_re, value_im] = line.split(' ').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let (function, degree) = (Function::named(name).unwrap_or(Function::Reciprocal), degree.parse().unwrap());
        assert_eq!(function.name(), name);
        for precision in [24, 80] {
            let balls = Balls { precision };
            // The argument is nearly exact, so that the radius is that of the function's own errors.
            let z = Balls { precision: 200 }.number(&point(re, im));
            let value = balls.call(function, &z).unwrap();
            let mut series = function_series(&balls, function, [&z, &value], degree, |g, u| balls.call(g, u)).unwrap();
            assert_eq!(series.len(), degree as usize + 1);
            assert!(
                is_sharp(&series.pop().unwrap(), &point(value_re, value_im), precision),
                "{line}, {precision} bits"
            );
        }
    }
    let pi = gaussian(number("3.141592653589793238462643383279502884197169"));
    assert!([2, 24, 100].into_iter().all(|precision| is_sharp(&Balls { precision }.pi(), &pi, precision)));
}

#[test]
fn a_power_has_the_binomial_series() {
    let [u, a, value] = ["8", "2/3", "4"].map(|text| gaussian(number(text)));
    let series = power_series(&Gaussians, [&u, &a, &value], 3).unwrap();
    assert_eq!(series, ["4", "1/3", "-1/144", "1/2592"].map(|text| gaussian(number(text))));
    assert_eq!(Gaussians.power(&a, 5), gaussian(number("32/243")));
}

#[test]
fn a_wide_disc_gets_the_specified_radius() {
    for (function, center, size, radius) in [
        (Function::Exp, "0", 0, "1.718281828459"),
        (Function::Exp, "0", -30, "9.313225750491e-10"),
        (Function::Sqrt, "4", 1, "0.585786437626"),
        (Function::Log, "4", 1, "0.707106781186"),
        (Function::Asin, "0.5", -2, "0.447213595499"),
    ] {
        let disc = BALLS.uncertain(&point(center, "0"), Magnitude::power_of_two(size));
        let (found, radius) = (BALLS.call(function, &disc).unwrap().radius().to_rational(), number(radius));
        assert!(radius <= found && found < radius * number("1.000001"), "{function:?}");
    }
}

#[test]
fn a_disc_that_touches_a_pole_or_a_cut_is_refused() {
    for (functions, re, im) in [
        (&[Function::Sqrt, Function::Log][..], "1/2", "0"),
        (&[Function::Sqrt, Function::Log], "-3", "1/2"),
        (&[Function::Sqrt, Function::Log], "0", "-1/2"),
        (&[Function::Asin, Function::Acos], "3", "1/2"),
        (&[Function::Asin, Function::Acos], "-3", "-1/2"),
        (&[Function::Atan], "1/2", "3"),
        (&[Function::Atan], "1/2", "-3"),
        (&[Function::Tan], "1.2", "0"),
        (&[Function::Tanh], "0", "-1.2"),
    ] {
        for &function in functions {
            let at = |size| BALLS.call(function, &BALLS.uncertain(&point(re, im), Magnitude::power_of_two(size)));
            assert!(at(-1).is_none() && at(-2).is_some(), "{function:?} at {re}, {im}");
        }
    }
}

#[test]
fn a_quotient_by_an_integer_is_enclosed() {
    // So long a divisor leaves no bits to round, and both parts are cut by up to a unit.
    for divisor in (0..200).map(|k| u32::MAX - 7_654_321 * k) {
        let ball = BALLS.divided(&BALLS.number(&point("1", "1")), divisor);
        let part = format!("1/{divisor}");
        assert!(Magnitude::modulus_up(&(ball.center() - point(&part, &part))) <= ball.radius(), "{divisor}");
    }
}
