//! Enclosures of the elementary functions at one double, without the system's mathematical library.
//!
//! Four series are summed in plain doubles on short intervals, where `proofs/covering.md` bounds their
//! relative error. Everything else, the reduction of arguments included, is done in ranges.

use std::f64::consts::{FRAC_2_PI, LN_2, LOG2_E, SQRT_2};

use super::range::{Range, TINY};

/// 2⁻⁴⁸: more than the relative error of any of the series, with the reduction that is done in doubles.
const SERIES_ERROR: f64 = 16.0 * f64::EPSILON;
/// exp of anything beyond this, either way, is not between `TINY` and its reciprocal.
const LARGEST_EXPONENT: f64 = 694.0;
/// Beyond this, 2⁴⁰, an angle is not reduced.
pub const LARGEST_ANGLE: f64 = (1u64 << 40) as f64;

/// 1/k! for k from 0, each rounded once: these factorials are doubles.
const INVERSE_FACTORIALS: [f64; 19] = {
    let (mut table, mut factorial, mut k) = ([1.0; 19], 1.0, 1);
    while k < table.len() {
        factorial *= k as f64;
        table[k] = 1.0 / factorial;
        k += 1;
    }
    table
};

/// Σ coefficient(k)·xᵏ for k below `terms`, by Horner's rule.
#[inline(always)]
fn series(x: f64, terms: usize, coefficient: impl Fn(usize) -> f64) -> f64 {
    (0..terms).rev().fold(0.0, |sum, k| sum * x + coefficient(k))
}

/// Σ xᵏ/(2k + 1), for |x| ≤ 0.04.
#[inline(always)]
fn odd_series(x: f64) -> f64 {
    series(x, 12, |k| 1.0 / (2 * k + 1) as f64)
}

/// Σ xᵏ/(2k + `first`)!, for |x| ≤ 0.64.
#[inline(always)]
fn factorial_series(x: f64, first: usize) -> Range {
    summed(series(x, 9, |k| INVERSE_FACTORIALS[2 * k + first]))
}

#[inline(always)]
fn summed(value: f64) -> Range {
    Range::point(value).loosened(SERIES_ERROR)
}

/// A member of a short range, and a range that holds the differences from it.
#[inline(always)]
fn center_and_offsets(x: Range) -> (f64, Range) {
    (x.lower(), x - Range::point(x.lower()))
}

/// The image of a range under a function that rises, given its enclosure at each double and its limits.
#[inline(always)]
pub fn rising(x: Range, at: impl Fn(f64) -> Range) -> Range {
    if x.lower() == x.upper() { at(x.lower()) } else { at(x.lower()).hull(at(x.upper())) }
}

fn between(lower: f64, upper: f64) -> Range {
    Range::new(lower, upper).unwrap_or(Range::LINE)
}

/// The value of an odd function, from one that is given for arguments that are not negative.
#[inline(always)]
fn odd(x: f64, positive: impl Fn(f64) -> Range) -> Range {
    if x == 0.0 {
        return Range::ZERO;
    }
    let value = positive(x.abs()).meet(Range::NON_NEGATIVE).unwrap_or(Range::LINE);
    if x < 0.0 { -value } else { value }
}

fn log_two() -> Range {
    between(LN_2.next_down(), LN_2.next_up())
}

pub fn exp(x: f64) -> Range {
    if x.abs() > LARGEST_EXPONENT {
        return if x < 0.0 { between(0.0, TINY) } else { between(1.0 / TINY, f64::INFINITY) };
    }
    let doublings = (x * LOG2_E).round_ties_even();
    let (r, offsets) = center_and_offsets(Range::point(x) - Range::point(doublings) * log_two());
    // For a tiny d ≥ 0, exp d lies between 1 and 1 + 2d.
    let value = summed(series(r, 14, |k| INVERSE_FACTORIALS[k])) * (Range::ONE + (offsets + offsets));
    value * Range::point(f64::from_bits(((doublings as i64 + 1023) as u64) << 52))
}

/// For x ≥ 0; at 0 and ∞, a range that reaches to the limit.
pub fn log(x: f64) -> Range {
    if x < f64::MIN_POSITIVE || x == f64::INFINITY {
        return if x < 1.0 { between(f64::NEG_INFINITY, -708.0) } else { between(709.0, f64::INFINITY) };
    }
    let (exponent, mantissa) = ((x.to_bits() >> 52) as f64 - 1023.0, x.to_bits() & ((1 << 52) - 1));
    let mantissa = f64::from_bits(mantissa | 1f64.to_bits());
    let (exponent, mantissa) = if mantissa > SQRT_2 { (exponent + 1.0, mantissa / 2.0) } else { (exponent, mantissa) };
    let s = (mantissa - 1.0) / (mantissa + 1.0);
    Range::point(exponent) * log_two() + summed(2.0 * s * odd_series(s * s))
}

/// sin(x + `quarters`·π/2).
pub fn sine(x: f64, quarters: i64) -> Range {
    if x.abs() > LARGEST_ANGLE {
        return Range::UNIT;
    }
    let turns = (x * FRAC_2_PI).round_ties_even();
    let (r, offsets) = match turns == 0.0 {
        true => (x, Range::ZERO),
        false => center_and_offsets(Range::point(x) - Range::point(turns) * Range::HALF_PI),
    };
    let quadrant = (turns as i64 + quarters).rem_euclid(4);
    let value = match quadrant % 2 {
        0 => Range::point(r) * factorial_series(-r * r, 1),
        _ => factorial_series(-r * r, 0),
    };
    // No slope of a sine exceeds 1.
    (if quadrant < 2 { value } else { -value }) + offsets.hull(-offsets)
}

pub fn atan(x: f64) -> Range {
    let up_to_one = |t: f64| {
        if t < TINY {
            return between(0.0, TINY);
        }
        let halved = |t: f64| t / (1.0 + (1.0 + t * t).sqrt());
        let s = halved(halved(t));
        summed(4.0 * s * odd_series(-s * s))
    };
    odd(x, |x| if x <= 1.0 { up_to_one(x) } else { Range::HALF_PI - up_to_one(1.0 / x) })
}

/// For |x| ≤ 1.
pub fn asin(x: f64) -> Range {
    odd(x, |x| {
        let x = Range::point(x);
        let cosine = ((Range::ONE - x) * (Range::ONE + x)).sqrt().unwrap_or(Range::ZERO);
        rising(x.over(Range::ONE + cosine), atan) * Range::point(2.0)
    })
}

pub fn sinh(x: f64) -> Range {
    odd(x, |x| match x < 0.75 {
        true => Range::point(x) * factorial_series(x * x, 1),
        false => (exp(x) - exp(-x)) * Range::point(0.5),
    })
}

pub fn cosh(x: f64) -> Range {
    (exp(x) + exp(-x)) * Range::point(0.5)
}

pub fn tanh(x: f64) -> Range {
    odd(x, |x| match x < 0.75 {
        true => sinh(x).over(cosh(x)),
        false => Range::ONE - Range::point(2.0).over(exp(2.0 * x) + Range::ONE),
    })
}

/// log(x + √(x² + `sign`)) for x ≥ 0: asinh if the sign is 1, and acosh, for x ≥ 1, if it is −1.
fn area(x: f64, sign: f64) -> Range {
    /// From here on the logarithm's argument is within 1 of 2x, and x² might overflow.
    const LARGE: f64 = 1e100;
    if x > LARGE {
        return log(x) + log_two().loosened(SERIES_ERROR);
    }
    let root = (Range::point(x).power(2) + Range::point(sign)).sqrt().unwrap_or(Range::ZERO);
    rising(Range::point(x) + root, log)
}

/// Below this, asinh x and atanh x differ from x by less than 2⁻⁴⁸ of it.
const NEARLY_LINEAR: f64 = 1e-8;

pub fn asinh(x: f64) -> Range {
    odd(x, |x| if x < NEARLY_LINEAR { Range::point(x) * summed(1.0) } else { area(x, 1.0) })
}

/// For x ≥ 1.
pub fn acosh(x: f64) -> Range {
    area(x, -1.0)
}

/// For |x| ≤ 1; at ±1, a range that reaches to the limit.
pub fn atanh(x: f64) -> Range {
    odd(x, |x| {
        let x = Range::point(x);
        if x.upper() < NEARLY_LINEAR {
            return x * summed(1.0);
        }
        (rising(Range::ONE + x, log) - rising(Range::ONE - x, log)) * Range::point(0.5)
    })
}
