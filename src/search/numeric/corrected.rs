//! Complex doubles that carry their rounding errors along, for residuals that cancel.

use num_complex::Complex64;

use crate::kernel::number::{Compensated, Ring};

/// The sum of a double and a small correction.
#[derive(Clone, Copy, Debug, Default)]
pub struct Corrected {
    leading: Complex64,
    correction: Complex64,
}

impl Corrected {
    pub fn value(&self) -> Complex64 {
        self.leading + self.correction
    }
}

impl From<Complex64> for Corrected {
    fn from(leading: Complex64) -> Self {
        Self { leading, correction: Complex64::ZERO }
    }
}

impl From<&Compensated> for Corrected {
    fn from(set: &Compensated) -> Self {
        let [leading, correction] = set.parts().map(|disc| Complex64::new(disc.center().0, disc.center().1));
        Self { leading, correction }
    }
}

/// `factor · z`, exactly.
#[inline]
fn scaled(factor: f64, z: Complex64) -> Corrected {
    let leading = z * factor;
    Corrected {
        leading,
        correction: Complex64::new(factor.mul_add(z.re, -leading.re), factor.mul_add(z.im, -leading.im)),
    }
}

/// The arithmetic of the checker's [`Compensated`] discs without their radii, which is several times as fast.
#[derive(Clone, Copy, Debug)]
pub struct CorrectedDoubles;

impl Ring for CorrectedDoubles {
    type Element = Corrected;

    fn zero(&self) -> Corrected {
        Corrected::default()
    }

    fn one(&self) -> Corrected {
        Complex64::ONE.into()
    }

    fn is_zero(&self, a: &Corrected) -> bool {
        a.value() == Complex64::ZERO
    }

    #[inline]
    fn add_assign(&self, sum: &mut Corrected, a: &Corrected) {
        let leading = sum.leading + a.leading;
        let part = leading - sum.leading;
        let error = (sum.leading - (leading - part)) + (a.leading - part);
        *sum = Corrected { leading, correction: sum.correction + (a.correction + error) };
    }

    fn neg(&self, a: &Corrected) -> Corrected {
        Corrected { leading: -a.leading, correction: -a.correction }
    }

    #[inline]
    fn mul(&self, a: &Corrected, b: &Corrected) -> Corrected {
        let mut product = scaled(a.leading.re, b.leading);
        if a.leading.im != 0.0 || a.correction.im != 0.0 {
            self.add_assign(&mut product, &scaled(a.leading.im, Complex64::new(-b.leading.im, b.leading.re)));
            product.correction += a.leading * b.correction + a.correction * b.value();
        } else {
            product.correction += a.leading.re * b.correction + a.correction.re * b.value();
        }
        product
    }

    #[inline]
    fn add_product(&self, sum: &mut Corrected, a: &Corrected, b: &Corrected) {
        self.add_assign(sum, &self.mul(a, b));
    }

    fn inverse(&self, a: &Corrected) -> Option<Corrected> {
        let leading = Some(a.value().finv()).filter(|guess| guess.is_finite())?;
        Some(Corrected { leading, correction: self.sub(&self.one(), &self.mul(a, &leading.into())).value() * leading })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_residual_that_cancels_in_doubles_is_exact() {
        let (ring, epsilon) = (CorrectedDoubles, 2f64.powi(-40));
        let [a, b] = [epsilon, -epsilon].map(|change| Corrected::from(Complex64::new(1.0 + change, 2.0)));
        // (z + ε)(z − ε) − z² for z = 1 + 2i.
        assert_eq!(ring.sub(&ring.mul(&a, &b), &Complex64::new(-3.0, 4.0).into()).value(), (-epsilon * epsilon).into());
        assert!(ring.sub(&ring.mul(&a, &ring.inverse(&a).unwrap()), &ring.one()).value().norm() < 1e-30);
        assert!(ring.inverse(&ring.zero()).is_none());
    }
}
