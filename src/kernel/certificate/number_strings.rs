//! Numbers as a certificate writes them: strings that name an exact value.

use malachite::Rational;
use serde::{Deserialize, Serialize};

use crate::kernel::number::{Gaussian, NumberError, format_exact, parse_number};

/// A rational number: an integer, a decimal or `p/q`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Number(pub Rational);

impl TryFrom<String> for Number {
    type Error = NumberError;

    fn try_from(text: String) -> Result<Self, NumberError> {
        parse_number(&text).map(Self)
    }
}

impl From<Number> for String {
    fn from(number: Number) -> Self {
        format_exact(&number.0)
    }
}

/// A complex rational number, as its real and imaginary parts.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "[Number; 2]", into = "[Number; 2]")]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct ComplexNumber(pub Gaussian);

impl From<[Number; 2]> for ComplexNumber {
    fn from([real, imaginary]: [Number; 2]) -> Self {
        Self(Gaussian { real: real.0, imaginary: imaginary.0 })
    }
}

impl From<ComplexNumber> for [Number; 2] {
    fn from(z: ComplexNumber) -> Self {
        [Number(z.0.real), Number(z.0.imaginary)]
    }
}
