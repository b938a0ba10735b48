//! Exact numbers as text, and decimal rounding to a chosen side.

use malachite::base::num::arithmetic::traits::{Abs, DivRound, Pow};
use malachite::base::num::logic::traits::SignificantBits;
use malachite::base::rounding_modes::RoundingMode;
use malachite::{Integer, Natural, Rational};
use thiserror::Error;

use crate::kernel::{limits, work};

/// Why a text does not name a number.
#[derive(Clone, Copy, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum NumberError {
    /// The text has another form.
    #[error("not a number: write an integer, a decimal such as 1.5e-8, or p/q")]
    Malformed,
    /// A fraction stands where only a decimal may.
    #[error("a decimal is needed here, not a fraction")]
    Fraction,
    /// The text is `p/0`.
    #[error("the denominator is zero")]
    ZeroDenominator,
    /// There are too many digits.
    #[error("the number has more than {} digits", limits::DIGITS)]
    TooLong,
    /// The exponent is too large in size.
    #[error("the number's exponent is beyond ±{}", limits::DECIMAL_EXPONENT)]
    Exponent,
}

/// The digits at the start of the text, the rest, and `before` with those digits appended, modulo 2⁶⁴.
fn split_digits(text: &str, before: u64) -> (&str, &str, u64) {
    let digits = text.bytes().take_while(u8::is_ascii_digit);
    let append = |(length, n): (usize, u64), b: u8| (length + 1, n.wrapping_mul(10).wrapping_add(u64::from(b - b'0')));
    let (length, wrapped) = digits.fold((0, before), append);
    (&text[..length], &text[length..], wrapped)
}

/// The integer whose digits are those of `first` and then those of `second`, and which is `wrapped` modulo 2⁶⁴.
#[inline]
fn join_digits(first: &str, second: &str, wrapped: u64) -> Result<Natural, NumberError> {
    match first.len() + second.len() {
        0 => Err(NumberError::Malformed),
        // Lists of points hold short numbers by the hundred thousand.
        1..20 => Ok(wrapped.into()),
        length if length > limits::DIGITS => Err(NumberError::TooLong),
        _ => [first, second].concat().parse().map_err(|()| NumberError::Malformed),
    }
}

fn parse_digits(text: &str) -> Result<Natural, NumberError> {
    let (digits, "", wrapped) = split_digits(text, 0) else { return Err(NumberError::Malformed) };
    join_digits(digits, "", wrapped)
}

/// The charge for each unit of an exponent. It also bounds the memory that a short text can ask for.
const POWER_COST: u64 = 10;

fn five_to(exponent: u64) -> Integer {
    work::charge(POWER_COST * exponent);
    5u64.checked_pow(exponent.min(64) as u32).map_or_else(|| Integer::from(5u32).pow(exponent), Integer::from)
}

/// `digits · 10^exponent`.
pub fn from_digits(digits: Integer, exponent: i64) -> Rational {
    let fives = five_to(exponent.unsigned_abs());
    (if exponent < 0 { Rational::from_integers(digits, fives) } else { Rational::from(digits * fives) }) << exponent
}

/// The same to a few roundings, if the arguments are small. For heuristics only.
#[cfg(feature = "search")]
pub fn approx_from_digits(digits: f64, exponent: i64) -> Option<f64> {
    static POWERS: std::sync::LazyLock<[f64; 250]> =
        std::sync::LazyLock::new(|| std::array::from_fn(|k| 10f64.powi(k as i32)));
    let power = POWERS.get(usize::try_from(exponent.unsigned_abs()).ok()?)?;
    Some(if exponent < 0 { digits / power } else { digits * power })
}

/// `x / 10^exponent`, rounded to an integer.
pub fn to_digits(x: &Rational, exponent: i64, direction: Direction) -> Integer {
    let mode = match direction {
        Direction::Up => RoundingMode::Ceiling,
        Direction::Down => RoundingMode::Floor,
        Direction::Nearest => RoundingMode::Nearest,
    };
    let power = five_to(exponent.unsigned_abs()) << exponent.unsigned_abs();
    let (above, below) = (numerator(x), Integer::from(x.denominator_ref()));
    if exponent < 0 { (above * power).div_round(below, mode).0 } else { above.div_round(below * power, mode).0 }
}

fn numerator(x: &Rational) -> Integer {
    Integer::from_sign_and_abs_ref(*x >= 0u32, x.numerator_ref())
}

pub fn ten_to(exponent: i64) -> Rational {
    from_digits(Integer::from(1), exponent)
}

/// Reads `-12`, `0.003` or `1.5e-8` as the arguments of [`from_digits`], and pays for that call.
pub fn parse_decimal(text: &str) -> Result<(Integer, i64), NumberError> {
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let (whole, rest, wrapped) = split_digits(unsigned, 0);
    let (fraction, rest, wrapped) =
        rest.strip_prefix('.').map_or(("", rest, wrapped), |rest| split_digits(rest, wrapped));
    let digits = Integer::from_sign_and_abs(unsigned.len() == text.len(), join_digits(whole, fraction, wrapped)?);
    let mut exponent = -(fraction.len() as i64);
    if !rest.is_empty() {
        let written = rest.strip_prefix(['e', 'E']).ok_or(NumberError::Malformed)?;
        if parse_digits(written.strip_prefix(['+', '-']).unwrap_or(written))? > limits::DECIMAL_EXPONENT {
            return Err(NumberError::Exponent);
        }
        exponent += written.parse::<i64>().map_err(|_| NumberError::Malformed)?;
    }
    work::charge(POWER_COST * exponent.unsigned_abs());
    Ok((digits, exponent))
}

/// Reads a decimal or `22/7` exactly.
pub fn parse_number(text: &str) -> Result<Rational, NumberError> {
    let Some((above, below)) = text.split_once('/') else {
        return parse_decimal(text).map(|(digits, exponent)| from_digits(digits, exponent));
    };
    let unsigned = above.strip_prefix('-').unwrap_or(above);
    let (numerator, denominator) = (parse_digits(unsigned)?, parse_digits(below)?);
    if denominator == 0u32 {
        return Err(NumberError::ZeroDenominator);
    }
    Ok(Rational::from_sign_and_naturals(unsigned.len() == above.len(), numerator, denominator))
}

/// Writes `digits · 10^exponent`, in scientific notation when it is very small or large.
pub fn format_scaled(digits: &Integer, exponent: i64) -> String {
    if *digits == 0u32 {
        return "0".to_owned();
    }
    let mut text = i64::try_from(digits).map_or_else(|_| digits.to_string(), |short| short.to_string());
    let start = usize::from(*digits < 0u32);
    let leading = exponent + (text.len() - start) as i64 - 1;
    text.truncate(text.trim_end_matches('0').len());
    let is_plain = (-4..21).contains(&leading);
    if is_plain && leading < 0 {
        text.insert_str(start, &"0.000"[..(1 - leading) as usize]);
        return text;
    }
    let point = start + 1 + if is_plain { leading as usize } else { 0 };
    match point.checked_sub(text.len()) {
        Some(zeros) => text.extend(std::iter::repeat_n('0', zeros)),
        None => text.insert(point, '.'),
    }
    if is_plain { text } else { format!("{text}e{leading}") }
}

/// `x` in a form that [`parse_number`] reads back: a decimal, unless a fraction is much shorter.
pub fn format_exact(x: &Rational) -> String {
    let denominator = x.denominator_ref();
    let twos = denominator.trailing_zeros().unwrap_or(0);
    let is_dyadic_mostly = twos > denominator.significant_bits() - twos + 16;
    (!is_dyadic_mostly).then(|| format_decimal(x)).flatten().unwrap_or_else(|| x.to_string())
}

/// `x` as a decimal, if it has a finite one.
pub fn format_decimal(x: &Rational) -> Option<String> {
    let denominator = x.denominator_ref();
    let twos = denominator.trailing_zeros().unwrap_or(0);
    let odd = denominator >> twos;
    // The bits of 5^k, divided by log₂ 5, are between k and k + 0.44.
    let fives = (odd.significant_bits() as f64 / 5f64.log2() + 0.25) as u64;
    let places = twos.max(fives);
    let digits = || (numerator(x) * five_to(places - fives)) << (places - twos);
    (five_to(fives) == odd).then(|| format_scaled(&digits(), -(places as i64)))
}

/// The side to which a decimal is rounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// Toward +∞.
    Up,
    /// Toward −∞.
    Down,
    Nearest,
}

/// `x` rounded to this many significant digits, as the arguments of [`from_digits`].
pub fn significant(x: &Rational, digits: u32, direction: Direction) -> (Integer, i64) {
    if *x == 0u32 {
        return (Integer::from(0), 0);
    }
    let size = x.abs();
    let mut leading = (size.floor_log_base_2_abs() as f64 * std::f64::consts::LOG10_2).floor() as i64;
    if size >= ten_to(leading + 1) {
        leading += 1;
    }
    let exponent = leading + 1 - i64::from(digits);
    (to_digits(x, exponent, direction), exponent)
}

/// `x` rounded to this many significant decimal digits.
#[cfg(feature = "search")]
pub fn round_digits(x: &Rational, digits: u32, direction: Direction) -> Rational {
    let (digits, exponent) = significant(x, digits, direction);
    from_digits(digits, exponent)
}

/// `x` written with this many significant decimal digits.
pub fn format_rounded(x: &Rational, digits: u32, direction: Direction) -> String {
    let (digits, exponent) = significant(x, digits, direction);
    format_scaled(&digits, exponent)
}
