//! The numbers in which a structure is computed and written: a number field, or floats with a tolerance.

use malachite::Natural;
use rug::Complex;

use crate::kernel::certificate::Number;
use crate::kernel::check::univariate_text;
use crate::kernel::number::{Algebraic, Direction, Embedding, Field, Gaussian, Magnitude, Ring, format_rounded};
use crate::search::numeric::floats::{Approximate, Floats, to_exact};

pub type Element<S> = <<S as Scalars>::Ring as Ring>::Element;

/// A field in which zero is recognized.
pub trait Scalars {
    type Ring: Ring;

    fn ring(&self) -> &Self::Ring;
    /// The number in `.poly` syntax. The terms of a sum are joined by ` + ` or ` - `.
    fn text(&self, value: &Element<Self>) -> String;
    /// The place of an entry that is a unit, and is good to pivot on. None if the vector is zero.
    fn pivot(&self, vector: &[(usize, Element<Self>)]) -> Result<Option<usize>, String>;
}

/// The number field of a proof, and the name of its generator.
pub struct Exact<'a> {
    pub field: &'a Field,
    pub generator: &'a str,
}

impl Scalars for Exact<'_> {
    type Ring = Field;

    fn ring(&self) -> &Field {
        self.field
    }

    fn text(&self, value: &Algebraic) -> String {
        univariate_text(&value.iter().cloned().map(Number).collect::<Vec<_>>(), self.generator)
    }

    // The field's polynomial is not proved irreducible, so only a unit is known not to vanish at its root.
    fn pivot(&self, vector: &[(usize, Algebraic)]) -> Result<Option<usize>, String> {
        match vector.iter().find(|(_, value)| value.len() == 1 || self.field.inverse(value).is_some()) {
            None if !vector.is_empty() => Err("the polynomial of the root's number field is reducible".to_owned()),
            found => Ok(found.map(|(row, _)| *row)),
        }
    }
}

/// Floats in which a sum that cancels to below a tolerance is zero.
#[derive(Clone, Copy, Debug)]
pub struct Tolerant {
    pub floats: Floats,
    /// log₂ of the tolerance.
    pub tolerance: f64,
    /// The significant digits that are written.
    pub digits: u32,
}

impl Tolerant {
    /// `z` without any part that is smaller than 2^`size`.
    pub fn without_noise(&self, z: &Complex, size: f64) -> Complex {
        let mut z = self.floats.import(z);
        let (real, imaginary) = z.as_mut_real_imag();
        for part in [real, imaginary] {
            if part.get_exp().is_some_and(|exponent| f64::from(exponent) < size) {
                *part *= 0;
            }
        }
        z
    }
}

impl Ring for Tolerant {
    type Element = Complex;

    fn zero(&self) -> Complex {
        self.floats.zero()
    }

    fn one(&self) -> Complex {
        self.floats.one()
    }

    fn is_zero(&self, a: &Complex) -> bool {
        a.is_zero()
    }

    fn add_assign(&self, sum: &mut Complex, a: &Complex) {
        self.floats.add_assign(sum, a);
        if self.floats.size(sum) < self.floats.size(a) + self.tolerance {
            *sum = self.zero();
        }
    }

    fn neg(&self, a: &Complex) -> Complex {
        self.floats.neg(a)
    }

    fn mul(&self, a: &Complex, b: &Complex) -> Complex {
        self.floats.mul(a, b)
    }

    fn inverse(&self, a: &Complex) -> Option<Complex> {
        self.floats.inverse(a)
    }
}

impl Embedding for Tolerant {
    fn number(&self, value: &Gaussian) -> Complex {
        self.floats.number(value)
    }

    fn square_root(&self, radicand: &Natural) -> Complex {
        self.floats.square_root(radicand)
    }

    fn pi(&self) -> Complex {
        self.floats.pi()
    }

    fn uncertain(&self, middle: &Gaussian, _: Magnitude) -> Complex {
        self.number(middle)
    }
}

impl Scalars for Tolerant {
    type Ring = Self;

    fn ring(&self) -> &Self {
        self
    }

    fn text(&self, value: &Complex) -> String {
        let z = to_exact(&self.without_noise(value, self.floats.size(value) + self.tolerance));
        let [real, imaginary] = [z.real, z.imaginary].map(|x| format_rounded(&x, self.digits, Direction::Nearest));
        match (real.as_str(), imaginary.strip_prefix('-')) {
            _ if imaginary == "0" => real,
            ("0", _) => format!("{imaginary}*I"),
            (_, Some(size)) => format!("{real} - {size}*I"),
            (_, None) => format!("{real} + {imaginary}*I"),
        }
    }

    fn pivot(&self, vector: &[(usize, Complex)]) -> Result<Option<usize>, String> {
        let sizes = vector.iter().map(|(row, value)| (*row, self.floats.size(value)));
        Ok(sizes.reduce(|best, next| if next.1 > best.1 { next } else { best }).map(|(row, _)| row))
    }
}

/// Σ coefficient·factor in `.poly` syntax, from the texts of both. The factor `1` is left out.
pub fn combination(terms: impl IntoIterator<Item = (String, String)>) -> String {
    let mut text = String::new();
    for (coefficient, factor) in terms {
        let term = match coefficient.as_str() {
            _ if factor == "1" => coefficient,
            "1" => factor,
            "-1" => format!("-{factor}"),
            _ if coefficient.contains(' ') => format!("({coefficient})*{factor}"),
            _ => format!("{coefficient}*{factor}"),
        };
        text += &match term.strip_prefix('-') {
            _ if text.is_empty() => term,
            Some(size) => format!(" - {size}"),
            None => format!(" + {term}"),
        };
    }
    if text.is_empty() { "0".to_owned() } else { text }
}
