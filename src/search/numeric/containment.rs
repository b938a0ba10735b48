//! The kernel's enclosures of the functions, against the correctly rounded values of MPC and MPFR.

use malachite::Rational;
use proptest::prelude::*;
use rug::Complex;

use super::floats::{Floats, to_exact};
use crate::kernel::algebra::Polynomials;
use crate::kernel::algebra::taylor::Taylor;
use crate::kernel::number::{Ball, Balls, Embedding, Enclosing, Function, Gaussian, Magnitude, Ring, gaussian};
use crate::kernel::testing::{complex, number, seeded};

const EXACT: Floats = Floats { precision: 1200 };

fn functions() -> impl Iterator<Item = Function> {
    Function::ALL.into_iter().chain([Function::Reciprocal])
}

fn mpc(function: Function, z: &Gaussian) -> Complex {
    EXACT.call(function, &EXACT.number(z)).unwrap()
}

/// Whether the ball holds a value that is right to 1100 bits.
fn holds(ball: &Ball, value: &Complex) -> bool {
    let value = to_exact(value);
    let blur = Magnitude::modulus_up(&value).shifted(-1100);
    Magnitude::modulus_up(&(ball.center() - value)) <= ball.radius().add_up(blur)
}

fn point(re: &str, im: &str) -> Gaussian {
    Gaussian { real: number(re), imaginary: number(im) }
}

/// The centre and eight points on the edge of a disc.
fn samples(center: &Gaussian, radius: Magnitude) -> impl Iterator<Item = Gaussian> {
    let directions = [("1", "0"), ("0", "1"), ("0.6", "0.8"), ("-0.8", "0.6")].map(|(re, im)| point(re, im));
    let offsets = directions.into_iter().flat_map(|z| [-z.clone(), z]).chain([gaussian(0)]);
    offsets.map(move |z| center + z * gaussian(radius.to_rational()))
}

/// The poles and the ends of the cuts, to 1200 bits, and points on the cuts.
fn obstacles(function: Function) -> Vec<Gaussian> {
    let half_pi = to_exact(&EXACT.pi()).real >> 1u32;
    match function {
        Function::Reciprocal => vec![gaussian(0)],
        Function::Sqrt | Function::Log => vec![gaussian(0), gaussian(-1), point("-1e-9", "0"), point("-7e9", "0")],
        Function::Asin | Function::Acos => [1, -1, 3, -3].map(gaussian).to_vec(),
        Function::Atan => ["1", "-1", "3", "-3"].map(|im| point("0", im)).to_vec(),
        Function::Tan => [1, -1, 101].map(|k| gaussian(&half_pi * Rational::from(k))).to_vec(),
        Function::Tanh => {
            [1, -3].map(|k| Gaussian { real: 0.into(), imaginary: &half_pi * Rational::from(k) }).to_vec()
        }
        _ => Vec::new(),
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn an_enclosure_holds_the_values_on_its_disc(z in complex(6), precision in 2..200u32, size in -90..2i64) {
        let (balls, radius) = (Balls { precision }, Magnitude::power_of_two(size));
        for function in functions() {
            if let Some(ball) = balls.call(function, &balls.uncertain(&z, radius)) {
                prop_assert!(samples(&z, radius).all(|x| holds(&ball, &mpc(function, &x))), "{function:?} at {z}");
            }
        }
    }
}

#[test]
fn enclosures_of_points_are_sharp() {
    let points = [("1/3", "0"), ("1e-40", "0"), ("-7/3", "2/7"), ("1", "-43"), ("300", "1/7"), ("-300", "-31/7")];
    for (precision, (re, im)) in [24, 1000].into_iter().flat_map(|precision| points.map(|z| (precision, z))) {
        let (balls, z) = (Balls { precision }, point(re, im));
        for function in functions() {
            let ball = balls.call(function, &balls.number(&z)).unwrap();
            assert!(holds(&ball, &mpc(function, &z)), "{function:?} at {z}");
            let allowed = ball.upper().max(Magnitude::ONE).shifted(12 - i64::from(precision));
            assert!(ball.radius() < allowed, "{function:?} at {z}");
        }
        assert!(
            holds(&balls.pi(), &EXACT.pi()) && balls.pi().radius() < Magnitude::ONE.shifted(5 - i64::from(precision))
        );
    }
}

#[test]
fn a_disc_is_enclosed_beside_a_pole_or_a_cut_and_refused_on_it() {
    let balls = Balls { precision: 200 };
    for (function, obstacle) in
        functions().flat_map(|function| obstacles(function).into_iter().map(move |z| (function, z)))
    {
        for (size, side) in [(-40, "0.6"), (-40, "-0.6"), (-120, "0.6"), (-120, "-0.6")] {
            let distance = Magnitude::power_of_two(size);
            let z = &obstacle + point(side, side) * gaussian(distance.to_rational());
            let near = balls.call(function, &balls.uncertain(&z, distance.shifted(-2))).unwrap();
            assert!(samples(&z, distance.shifted(-2)).all(|x| holds(&near, &mpc(function, &x))), "{function:?} at {z}");
            assert!(balls.call(function, &balls.uncertain(&z, distance)).is_none(), "{function:?} at {z}");
        }
        assert!(balls.call(function, &balls.number(&obstacle)).is_none(), "{function:?} at {obstacle}");
    }
}

#[test]
fn a_taylor_model_holds_the_values_on_its_disc() {
    let (balls, radii) = (Balls { precision: 100 }, [Magnitude::power_of_two(-2)]);
    let polynomials = Polynomials::new(balls);
    for (center, order) in [point("0.4", "0"), point("-0.5", "0.3")].iter().flat_map(|z| [0, 1, 4, 30].map(|k| (z, k)))
    {
        let taylor = Taylor::new(balls, order, &radii);
        let argument = taylor.model(polynomials.add(&polynomials.number(center), &polynomials.variable(0)));
        for function in functions() {
            let model = taylor.call(function, &argument).unwrap();
            let coefficients: Vec<_> = model.polynomial.into_values().collect();
            assert!(order < 30 || model.tail < Magnitude::power_of_two(-16), "{function:?} at {center}");
            for x in samples(center, radii[0]) {
                let value = balls.widen(&balls.horner(&coefficients, &balls.number(&(&x - center))), model.tail);
                assert!(holds(&value, &mpc(function, &x)), "{function:?} at {center}, order {order}");
            }
        }
    }
}
