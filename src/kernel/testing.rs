//! Random exact numbers and short notations, for the unit tests.

use malachite::Rational;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::kernel::algebra::{Monomial, Polynomial, Polynomials};
use crate::kernel::number::{Gaussian, Gaussians, Magnitude, parse_number};
use crate::kernel::system::System;

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() }
}

pub fn rational(exponents: i64) -> impl Strategy<Value = Rational> {
    let general = (any::<i64>(), 1..u64::MAX, -exponents..=exponents);
    let general = general.prop_map(|(p, q, shift)| (Rational::from(p) / Rational::from(q)) << shift);
    prop_oneof![6 => general, 2 => (-4..5i32).prop_map(Rational::from), 2 => any::<i32>().prop_map(|n| Rational::from(n) >> 40u32)]
}

pub fn complex(exponents: i64) -> impl Strategy<Value = Gaussian> {
    (rational(exponents), rational(exponents)).prop_map(|(real, imaginary)| Gaussian { real, imaginary })
}

pub fn number(text: &str) -> Rational {
    parse_number(text).unwrap()
}

/// The product of these variables.
pub fn monomial(variables: &[usize]) -> Monomial {
    variables.iter().fold(Monomial::one(), |product, &k| product.times(k))
}

/// A polynomial in x, y and z.
pub fn polynomial(text: &str) -> Polynomial<Gaussian> {
    let (system, ring) = (System::new(["x", "y", "z"], [text]).unwrap(), Polynomials::new(Gaussians));
    crate::kernel::check::rank::ideal::expand(&system, &ring, |z| Some(z.clone())).unwrap().remove(0)
}

/// Whether `bound` is at least `exact`, and above it by rounding only.
pub fn is_just_above(bound: Magnitude, exact: &Rational) -> bool {
    bound.to_rational() >= *exact && bound.to_rational() - exact <= exact >> 40u32
}

/// Whether `bound` is at most `exact`, and below it by rounding only.
pub fn is_just_below(bound: Magnitude, exact: &Rational) -> bool {
    bound.to_rational() <= *exact && exact - bound.to_rational() <= exact >> 40u32
}
