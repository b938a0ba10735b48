//! The arithmetic of [`Balls`]: each result holds every exact result on its operands.

use malachite::base::num::arithmetic::traits::FloorSqrt;
use malachite::base::num::conversion::traits::RoundingFrom;
use malachite::base::rounding_modes::RoundingMode;
use malachite::{Integer, Natural};

use super::{Ball, Balls, Embedding, Enclosing, Function, Gaussian, Magnitude, Ring, elementary, height_bits};
use crate::kernel::work;

impl Ring for Balls {
    type Element = Ball;

    fn zero(&self) -> Ball {
        Ball::exact(Integer::from(0), 0)
    }

    fn one(&self) -> Ball {
        Ball::exact(Integer::from(1), 0)
    }

    fn is_zero(&self, a: &Ball) -> bool {
        a.bits() == 0 && a.radius.is_zero()
    }

    fn add_assign(&self, sum: &mut Ball, a: &Ball) {
        work::charge_product(0, sum.bits().max(a.bits()) as u64);
        let mut other = a.clone();
        if sum.bits() == 0 {
            std::mem::swap(sum, &mut other);
        }
        if other.bits() > 0 {
            let top = (sum.exponent + sum.bits()).max(other.exponent + other.bits());
            let unit = sum.exponent.min(other.exponent).max(top - i64::from(self.precision) - 2);
            sum.rescale(unit);
            other.rescale(unit);
            sum.re += other.re;
            sum.im += other.im;
        }
        sum.radius = sum.radius.add_up(other.radius);
    }

    fn neg(&self, a: &Ball) -> Ball {
        Ball { re: -&a.re, im: -&a.im, ..*a }
    }

    fn mul(&self, a: &Ball, b: &Ball) -> Ball {
        work::charge_product(a.bits() as u64, b.bits() as u64);
        // |xy − ab| ≤ |x − a|·|y| + |a|·|y − b|.
        let mut radius = Magnitude::ZERO;
        if !a.radius.is_zero() {
            radius = a.radius.mul_up(b.upper());
        }
        if !b.radius.is_zero() {
            radius = radius.add_up(a.center_up().mul_up(b.radius));
        }
        let re = &a.re * &b.re - &a.im * &b.im;
        let im = &a.re * &b.im + &a.im * &b.re;
        self.round(Ball { re, im, exponent: a.exponent + b.exponent, radius })
    }

    fn inverse(&self, a: &Ball) -> Option<Ball> {
        // |1/x − 1/a| = |x − a| / (|x|·|a|), and the divisor is zero if the disc may contain 0.
        let spread = a.radius.div_up(a.lower().mul_down(a.center_down()))?;
        let norm = &a.re * &a.re + &a.im * &a.im;
        let shift = i64::from(self.precision) + a.bits() + 2;
        work::charge_product(4 * shift as u64, a.bits() as u64);
        let exponent = -shift - a.exponent;
        let (re, im) = ((&a.re << shift) / &norm, (-&a.im << shift) / &norm);
        Some(self.round(Ball { re, im, exponent, radius: spread.add_up(Magnitude::power_of_two(exponent + 1)) }))
    }

    fn call(&self, function: Function, a: &Ball) -> Option<Ball> {
        elementary::enclose(self, function, a)
    }
}

impl Embedding for Balls {
    fn number(&self, value: &Gaussian) -> Ball {
        let parts = [&value.real, &value.imaginary];
        let Some(top) = parts.iter().filter(|x| ***x != 0u32).map(|x| x.floor_log_base_2_abs()).max() else {
            return self.zero();
        };
        work::charge_product(u64::from(self.precision), height_bits(value));
        let exponent = top + 1 - i64::from(self.precision);
        let [re, im] = parts.map(|x| Integer::rounding_from(x >> exponent, RoundingMode::Nearest));
        let is_exact = re.1.is_eq() && im.1.is_eq();
        let radius = if is_exact { Magnitude::ZERO } else { Magnitude::power_of_two(exponent) };
        let mut ball = Ball { re: re.0, im: im.0, exponent, radius };
        let zeros = [&ball.re, &ball.im].iter().filter_map(|n| n.trailing_zeros()).min().unwrap_or(0);
        ball.rescale(exponent + zeros as i64);
        ball
    }

    fn square_root(&self, radicand: &Natural) -> Ball {
        work::charge_product(2 * u64::from(self.precision), 2 * u64::from(self.precision));
        let root = (radicand << (2 * u64::from(self.precision))).floor_sqrt();
        let exponent = -i64::from(self.precision);
        self.round(Ball { radius: Magnitude::power_of_two(exponent), ..Ball::exact(root.into(), exponent) })
    }

    fn pi(&self) -> Ball {
        elementary::pi(self)
    }

    fn uncertain(&self, middle: &Gaussian, radius: Magnitude) -> Ball {
        self.widen(&self.number(middle), radius)
    }
}

impl Enclosing for Balls {
    fn upper(&self, a: &Ball) -> Option<Magnitude> {
        Some(a.upper())
    }

    fn widen(&self, a: &Ball, radius: Magnitude) -> Ball {
        Ball { radius: a.radius.add_up(radius), ..a.clone() }
    }

    fn midpoint(&self, a: &Ball) -> Ball {
        Ball { radius: Magnitude::ZERO, ..a.clone() }
    }
}
