//! Decimals, in which centres and bounds are stated.

use std::cmp::Ordering;
use std::fmt;
use std::sync::{Arc, OnceLock};

use malachite::base::num::arithmetic::traits::{DivRem, Pow};
use malachite::base::num::conversion::traits::RoundingFrom;
use malachite::base::rounding_modes::RoundingMode;
use malachite::{Integer, Rational};
use serde::{Deserialize, Serialize};

use crate::kernel::number::{Direction, Gaussian, NumberError, format_scaled, from_digits, parse_decimal, significant};

/// A number with finitely many decimal digits. It prints exactly, and compares exactly.
///
/// ```
/// use fatpoint::Decimal;
///
/// let radius: Decimal = "2.5e-400".parse()?;
/// assert!(radius > "0".parse()? && radius < "1e-399".parse()?);
/// # Ok::<(), fatpoint::NumberError>(())
/// ```
#[derive(Clone)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(with = "String", description = "An integer or a decimal."))]
#[non_exhaustive]
pub struct Decimal {
    form: Form,
}

/// Digits and an exponent. The digits do not end in a zero, and zero itself has the exponent 0.
#[derive(Clone)]
enum Form {
    /// A batch holds millions of these.
    Short(i64, i8),
    /// The fraction in lowest terms may be costly, so it is kept once it is known.
    Long(Arc<(Integer, i64, OnceLock<Rational>)>),
}

impl Decimal {
    /// `digits · 10^exponent`.
    pub(crate) fn new((mut digits, mut exponent): (Integer, i64)) -> Self {
        if let Ok(short) = i64::try_from(&digits) {
            return Self::of_word(short, exponent);
        }
        // There are no more zeros at the end in decimal than in binary.
        let most = digits.trailing_zeros().unwrap_or(0);
        for zeros in (0..u64::BITS - most.leading_zeros()).rev().map(|bit| 1u32 << bit) {
            let (quotient, remainder) = (&digits).div_rem(Integer::from(10).pow(zeros.into()));
            if remainder == 0u32 {
                (digits, exponent) = (quotient, exponent + i64::from(zeros));
            }
        }
        i64::try_from(&digits).map_or_else(|_| Self::long(digits, exponent), |short| Self::of_word(short, exponent))
    }

    /// The same, for digits that fit a machine word.
    pub(crate) fn of_word(mut digits: i64, mut exponent: i64) -> Self {
        if digits == 0 {
            return Self { form: Form::Short(0, 0) };
        }
        while digits % 10 == 0 {
            (digits, exponent) = (digits / 10, exponent + 1);
        }
        let short = |exponent| Self { form: Form::Short(digits, exponent) };
        i8::try_from(exponent).map_or_else(|_| Self::long(digits.into(), exponent), short)
    }

    fn long(digits: Integer, exponent: i64) -> Self {
        Self { form: Form::Long(Arc::new((digits, exponent, OnceLock::new()))) }
    }

    /// The argument of [`new`](Self::new) that ends in no zero.
    #[inline]
    fn parts(&self) -> (Integer, i64) {
        match &self.form {
            Form::Short(digits, exponent) => ((*digits).into(), (*exponent).into()),
            Form::Long(long) => (long.0.clone(), long.1),
        }
    }

    /// `x` rounded to this many significant digits.
    pub(crate) fn rounded(x: &Rational, digits: u32, direction: Direction) -> Self {
        Self::new(significant(x, digits, direction))
    }

    pub(crate) fn is_zero(&self) -> bool {
        matches!(self.form, Form::Short(0, _))
    }

    pub(crate) fn value(&self) -> Rational {
        match &self.form {
            Form::Short(0, _) => Rational::from(0),
            Form::Short(digits, exponent) => from_digits((*digits).into(), (*exponent).into()),
            Form::Long(long) => long.2.get_or_init(|| from_digits(long.0.clone(), long.1)).clone(),
        }
    }

    /// The digits and the number of decimal places, if they fit a word and the last is not left of the point.
    pub(crate) fn short(&self) -> Option<(i64, u32)> {
        let Form::Short(digits, exponent) = self.form else { return None };
        Some((digits, u32::try_from(-i32::from(exponent)).ok()?))
    }

    /// Σ weight·decimal, with one reduction to lowest terms.
    pub(crate) fn weighted_sum<'a>(terms: impl Iterator<Item = (i64, &'a Self)> + Clone) -> Rational {
        let terms = terms.filter(|(_, x)| !x.is_zero());
        let in_words = terms.clone().try_fold((0i128, 0), |(sum, most), (weight, x)| {
            let (digits, places) = x.short()?;
            let (term, scale) = (i128::from(weight) * i128::from(digits), 10i64.checked_pow(places.abs_diff(most))?);
            let (coarse, fine) = if places > most { (sum, term) } else { (term, sum) };
            Some((coarse.checked_mul(scale.into())?.checked_add(fine)?, places.max(most)))
        });
        if let Some((sum, places)) = in_words {
            return from_digits(sum.into(), -i64::from(places));
        }
        // By Horner's rule, so that one tiny term does not cost every other a long power of ten.
        let mut terms: Vec<_> = terms.map(|(weight, x)| (weight, x.parts())).collect();
        terms.sort_by_key(|(_, (_, exponent))| -exponent);
        let (mut sum, mut place) = (Integer::from(0), None);
        for (weight, (digits, exponent)) in terms {
            let shift = place.replace(exponent).map_or(0, |previous| exponent.abs_diff(previous));
            sum = sum * Integer::from(10).pow(shift) + Integer::from(weight) * digits;
        }
        from_digits(sum, place.unwrap_or(0))
    }

    /// The value to a few roundings. For heuristics only.
    #[cfg(feature = "search")]
    pub(crate) fn approx(&self) -> f64 {
        let (digits, exponent) = match &self.form {
            Form::Short(digits, exponent) => (Some(*digits as f64), i64::from(*exponent)),
            Form::Long(long) => (i128::try_from(&long.0).ok().map(|digits| digits as f64), long.1),
        };
        digits
            .and_then(|digits| crate::kernel::number::approx_from_digits(digits, exponent))
            .unwrap_or_else(|| self.to_f64())
    }

    /// The nearest double. It is not a bound, and is zero for numbers below about 1e-324.
    pub fn to_f64(&self) -> f64 {
        f64::rounding_from(self.value(), RoundingMode::Nearest).0
    }
}

impl PartialEq for Decimal {
    fn eq(&self, other: &Self) -> bool {
        match (&self.form, &other.form) {
            (Form::Short(a, e), Form::Short(b, f)) => (a, e) == (b, f),
            _ => self.parts() == other.parts(),
        }
    }
}

impl Eq for Decimal {}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        // Most radii of a batch are equal, which is seen without fractions.
        if self == other { Ordering::Equal } else { self.value().cmp(&other.value()) }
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
        parse_decimal(text)
            .map(Self::new)
            .map_err(|error| if text.contains('/') { NumberError::Fraction } else { error })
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
        let (digits, exponent) = self.parts();
        formatter.pad(&format_scaled(&digits, exponent))
    }
}

impl fmt::Debug for Decimal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl Serialize for Decimal {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.is_zero() {
            return serializer.serialize_str("0");
        }
        let (digits, exponent) = self.parts();
        serializer.serialize_str(&format_scaled(&digits, exponent))
    }
}

/// Parses a string without a copy of it.
struct Text;

impl serde::de::Visitor<'_> for Text {
    type Value = Decimal;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a string")
    }

    fn visit_str<E: serde::de::Error>(self, text: &str) -> Result<Decimal, E> {
        text.parse().map_err(E::custom)
    }
}

impl<'de> Deserialize<'de> for Decimal {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_str(Text)
    }
}

/// A point whose coordinates are decimals, each as its real and imaginary parts.
pub type Center = Vec<[Decimal; 2]>;

/// The exact value of a centre.
pub fn exact_point(center: &[[Decimal; 2]]) -> Vec<Gaussian> {
    center.iter().map(|[real, imaginary]| Gaussian { real: real.value(), imaginary: imaginary.value() }).collect()
}

/// The nearest point whose parts are multiples of 10^−`places`.
#[cfg(feature = "search")]
pub fn decimal_point(point: &[Gaussian], places: i64) -> Center {
    let round =
        |x: &Rational| Decimal::new((crate::kernel::number::to_digits(x, -places, Direction::Nearest), -places));
    point.iter().map(|z| [round(&z.real), round(&z.imaginary)]).collect()
}
