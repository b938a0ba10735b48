//! The ring in which an evaluation bounds all its derivatives.

use malachite::Natural;

use crate::kernel::number::{Embedding, Gaussian, Magnitude, Ring};
use crate::kernel::work;

/// The majorants are taken on the polydisc of radius ρ = 2^−`SCALE`.
pub const SCALE: i64 = 4;

/// For a polynomial Σ c_α·h^α in the displacement h of the unknowns, bounds on Σ |c_α|·ρ^|α| over
/// the terms of degree 0, of degree 1, and of higher degree.
#[derive(Clone, Copy, Debug)]
pub struct Majorant {
    constant: Magnitude,
    linear: Magnitude,
    pub tail: Magnitude,
}

impl Majorant {
    fn constant(size: Magnitude) -> Self {
        Self { constant: size, linear: Magnitude::ZERO, tail: Magnitude::ZERO }
    }

    /// The majorant of an unknown whose value is `z`.
    pub fn unknown(z: &Gaussian) -> Self {
        Self { linear: Magnitude::power_of_two(-SCALE), ..Self::constant(Magnitude::modulus_up(z)) }
    }

    /// An L with |p(h) − p(0)| ≤ L·‖h‖ for ‖h‖ ≤ ρ.
    pub fn lipschitz(&self) -> Magnitude {
        self.linear.add_up(self.tail).shifted(SCALE)
    }
}

/// Arithmetic on [`Majorant`]s. Nothing cancels in it.
#[derive(Clone, Copy, Debug)]
pub struct Majorants;

impl Ring for Majorants {
    type Element = Majorant;

    fn zero(&self) -> Majorant {
        Majorant::constant(Magnitude::ZERO)
    }

    fn one(&self) -> Majorant {
        Majorant::constant(Magnitude::ONE)
    }

    fn is_zero(&self, a: &Majorant) -> bool {
        a.constant.is_zero() && a.linear.is_zero() && a.tail.is_zero()
    }

    fn add_assign(&self, sum: &mut Majorant, a: &Majorant) {
        work::charge(60);
        sum.constant = sum.constant.add_up(a.constant);
        sum.linear = sum.linear.add_up(a.linear);
        sum.tail = sum.tail.add_up(a.tail);
    }

    fn neg(&self, a: &Majorant) -> Majorant {
        *a
    }

    fn mul(&self, a: &Majorant, b: &Majorant) -> Majorant {
        work::charge(200);
        let varying = b.linear.add_up(b.tail);
        let tails = [a.constant.mul_up(b.tail), a.linear.mul_up(varying), a.tail.mul_up(b.constant.add_up(varying))];
        Majorant {
            constant: a.constant.mul_up(b.constant),
            linear: a.constant.mul_up(b.linear).add_up(a.linear.mul_up(b.constant)),
            tail: Magnitude::sum_up(tails),
        }
    }

    fn inverse(&self, _: &Majorant) -> Option<Majorant> {
        None
    }
}

impl Embedding for Majorants {
    fn number(&self, value: &Gaussian) -> Majorant {
        Majorant::constant(Magnitude::modulus_up(value))
    }

    fn square_root(&self, radicand: &Natural) -> Majorant {
        Majorant::constant(Magnitude::around(radicand).1.sqrt_up())
    }

    fn pi(&self) -> Majorant {
        Majorant::constant(Magnitude::from_count(4))
    }

    fn uncertain(&self, middle: &Gaussian, radius: Magnitude) -> Majorant {
        Majorant::constant(Magnitude::modulus_up(middle).add_up(radius))
    }
}
