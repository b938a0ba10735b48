//! Decimals, in which centres and bounds are stated.

use std::cmp::Ordering;
use std::fmt;
use std::sync::OnceLock;

use malachite::base::num::arithmetic::traits::{DivRem, Pow};
use malachite::base::num::conversion::traits::RoundingFrom;
use malachite::base::rounding_modes::RoundingMode;
use malachite::{Integer, Rational};
use serde::{Deserialize, Serialize};

use crate::kernel::number::{
    Direction, Gaussian, NumberError, Rationals, format_scaled, from_digits, parse_decimal, significant,
};

/// A number with finitely many decimal digits. It prints exactly, and compares exactly.
///
/// ```
/// use fatpoint::Decimal;
///
/// let radius: Decimal = "2.5e-400".parse()?;
/// assert!(radius > "0".parse()? && radius < "1e-399".parse()?);
/// # Ok::<(), fatpoint::NumberError>(())
/// ```
#[derive(Deserialize)]
#[serde(try_from = "String")]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(with = "String", description = "An integer or a decimal."))]
#[non_exhaustive]
pub struct Decimal {
    /// They do not end in a zero, and zero itself has the exponent 0, so each number has one form.
    digits: Integer,
    exponent: i64,
    /// Most decimals are only read, compared and written, which needs no fraction in lowest terms.
    value: OnceLock<Box<Rational>>,
}

impl Decimal {
    /// `digits · 10^exponent`.
    pub(crate) fn new((mut digits, mut exponent): (Integer, i64)) -> Self {
        // There are no more zeros at the end in decimal than in binary.
        let most = digits.trailing_zeros().unwrap_or(0);
        for zeros in (0..u64::BITS - most.leading_zeros()).rev().map(|bit| 1u32 << bit) {
            let (quotient, remainder) = (&digits).div_rem(Integer::from(10).pow(zeros.into()));
            if remainder == 0u32 {
                (digits, exponent) = (quotient, exponent + i64::from(zeros));
            }
        }
        Self { exponent: if digits == 0u32 { 0 } else { exponent }, digits, value: OnceLock::new() }
    }

    /// `x` rounded to this many significant digits.
    pub(crate) fn rounded(x: &Rational, digits: u32, direction: Direction) -> Self {
        Self::new(significant(x, digits, direction))
    }

    pub(crate) fn value(&self) -> &Rational {
        static ZERO: Rational = Rationals::ZERO;
        if self.digits == 0u32 {
            return &ZERO;
        }
        self.value.get_or_init(|| Box::new(from_digits(self.digits.clone(), self.exponent)))
    }

    /// Σ weight·decimal, with one reduction to lowest terms.
    pub(crate) fn weighted_sum<'a>(terms: impl Iterator<Item = (u64, &'a Self)> + Clone) -> Rational {
        let terms = terms.filter(|(_, x)| x.digits != 0u32);
        let unit = terms.clone().map(|(_, x)| x.exponent).min().unwrap_or(0);
        let scale = |weight: u64, x: &Self| Integer::from(10).pow(x.exponent.abs_diff(unit)) * Integer::from(weight);
        from_digits(terms.map(|(weight, x)| scale(weight, x) * &x.digits).sum(), unit)
    }

    /// The value to a few roundings. For heuristics only.
    #[cfg(feature = "search")]
    pub(crate) fn approx(&self) -> f64 {
        crate::kernel::number::approx_from_digits(&self.digits, self.exponent).unwrap_or_else(|| self.to_f64())
    }

    /// The nearest double. It is not a bound, and is zero for numbers below about 1e-324.
    pub fn to_f64(&self) -> f64 {
        f64::rounding_from(self.value(), RoundingMode::Nearest).0
    }
}

impl Clone for Decimal {
    fn clone(&self) -> Self {
        Self { digits: self.digits.clone(), exponent: self.exponent, value: OnceLock::new() }
    }
}

impl PartialEq for Decimal {
    fn eq(&self, other: &Self) -> bool {
        self.digits == other.digits && self.exponent == other.exponent
    }
}

impl Eq for Decimal {}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        self.value().cmp(other.value())
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl std::str::FromStr for Decimal {
    type Err = NumberError;

    fn from_str(text: &str) -> Result<Self, NumberError> {
        if text.contains('/') { Err(NumberError::Fraction) } else { parse_decimal(text).map(Self::new) }
    }
}

impl TryFrom<String> for Decimal {
    type Error = NumberError;

    fn try_from(text: String) -> Result<Self, NumberError> {
        text.parse()
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&format_scaled(&self.digits, self.exponent))
    }
}

impl fmt::Debug for Decimal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl Serialize for Decimal {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// A point whose coordinates are decimals, each as its real and imaginary parts.
pub type Center = Vec<[Decimal; 2]>;

/// The exact value of a centre.
pub fn exact_point(center: &[[Decimal; 2]]) -> Vec<Gaussian> {
    center
        .iter()
        .map(|[real, imaginary]| Gaussian { real: real.value().clone(), imaginary: imaginary.value().clone() })
        .collect()
}

/// The nearest point whose parts are multiples of 10^−`places`.
#[cfg(feature = "search")]
pub fn decimal_point(point: &[Gaussian], places: i64) -> Center {
    let round =
        |x: &Rational| Decimal::new((crate::kernel::number::to_digits(x, -places, Direction::Nearest), -places));
    point.iter().map(|z| [round(&z.real), round(&z.imaginary)]).collect()
}
