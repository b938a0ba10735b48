//! What is known of an expression's value, for the tools whose arithmetic depends on it.

use crate::input::text::dialect::{Dialect, Format};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value {
    /// Made of whole numbers alone, so that a tool computes it as an integer.
    Whole(i128),
    /// The same, beyond 128 bits.
    Huge,
    Constant,
    /// It has a variable.
    Varying,
}

impl Value {
    /// The value of an unsigned number, as it is written.
    pub fn of_number(written: &str) -> Self {
        if written.bytes().all(|byte| byte.is_ascii_digit()) {
            written.parse().map_or(Self::Huge, Self::Whole)
        } else {
            Self::Constant
        }
    }

    pub fn is_whole(self) -> bool {
        matches!(self, Self::Whole(_) | Self::Huge)
    }

    /// The same number, in a type that is not an integer.
    pub fn widened(self) -> Self {
        if self == Self::Varying { self } else { Self::Constant }
    }

    pub fn negated(self) -> Self {
        if let Self::Whole(n) = self { n.checked_neg().map_or(Self::Huge, Self::Whole) } else { self }
    }

    /// The value of `self sign other`; or why the dialect's tool does not compute what the sign suggests.
    pub fn combined(self, sign: char, other: Self, dialect: Dialect) -> Result<Self, &'static str> {
        let is_quotient = sign == '/' && dialect.is(Format::Singular);
        let result = match (self, other) {
            (_, Self::Varying) if is_quotient => {
                return Err(
                    "Singular divides by a polynomial, also by a whole short monomial, and drops the remainder",
                );
            }
            (Self::Varying, _) | (_, Self::Varying) => return Ok(Self::Varying),
            (Self::Constant, _) | (_, Self::Constant) => return Ok(Self::Constant),
            (Self::Whole(a), Self::Whole(b)) => arithmetic(a, sign, b),
            _ if sign == '/' => Self::Constant,
            _ => Self::Huge,
        };
        if is_quotient && !result.is_whole() && other != Self::Whole(0) {
            return Err(
                "Singular divides these as integers, and drops the remainder: write p/q without blanks or brackets",
            );
        }
        // A literal that is too large for a tool's integers gets a wider type. A result does not.
        let overflows = |bits: u32| {
            let fits = |value| matches!(value, Self::Whole(n) if matches!(n >> (bits - 1), 0 | -1));
            fits(self) && fits(other) && result.is_whole() && !fits(result)
        };
        match dialect {
            Dialect::Of(Format::Singular) if overflows(32) => {
                Err("this overflows Singular's 32-bit integers: write the number out, or use number(...)")
            }
            Dialect::Of(Format::Julia) if sign == '/' => Ok(Self::Constant),
            Dialect::Of(Format::Julia) if overflows(64) || overflows(128) => {
                Err("this overflows Julia's integers: write the number out, or use big(...)")
            }
            _ => Ok(result),
        }
    }
}

fn arithmetic(a: i128, sign: char, b: i128) -> Value {
    let result = match sign {
        '+' => a.checked_add(b),
        '-' => a.checked_sub(b),
        '*' => a.checked_mul(b),
        '/' if a.checked_rem(b) == Some(0) => a.checked_div(b),
        '^' if b >= 0 => u32::try_from(b).ok().and_then(|b| a.checked_pow(b)),
        _ => return Value::Constant,
    };
    result.map_or(Value::Huge, Value::Whole)
}
