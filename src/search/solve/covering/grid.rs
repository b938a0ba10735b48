//! Short decimals, which keep a certificate small and leave its checker room.

use std::fmt::Write;

use crate::kernel::check::covering::{Bound, Range, Step};

/// The powers of ten that are doubles.
const TENS: [f64; 23] = {
    let (mut table, mut k) = ([1.0; 23], 1);
    while k < table.len() {
        table[k] = table[k - 1] * 10.0;
        k += 1;
    }
    table
};

/// No grid is finer than this share of the number, so that its digits are a double.
const FINEST_SHARE: f64 = 1e-14;
/// Nor than this, which keeps products of bounds away from underflow.
const FINEST: f64 = 1e-120;

/// The double nearest to `digits`·10^`exponent`.
fn decimal(digits: f64, exponent: i32) -> f64 {
    match TENS.get(exponent.unsigned_abs() as usize) {
        Some(power) if exponent < 0 => digits / power,
        Some(power) => digits * power,
        None => format!("{digits}e{exponent}").parse().unwrap_or(f64::NAN),
    }
}

/// `x` as a multiple of a power of ten that is at most about `step`, rounded by `round`.
pub fn on_grid(x: f64, step: f64, round: impl Fn(f64) -> f64) -> f64 {
    let step = step.max(x.abs() * FINEST_SHARE).max(FINEST);
    let exponent = (((step.to_bits() >> 52) as f64 - 1023.0) * std::f64::consts::LOG10_2).floor() as i32;
    // Adding zero turns −0 into 0.
    decimal(round(x / decimal(1.0, exponent)), exponent) + 0.0
}

/// A short number beyond one end of the range, by a small share of its width and of that end's size.
pub fn beyond(range: Range, is_upper: bool) -> f64 {
    const SHARE: f64 = 1.0 / 24.0;
    /// The least room that is left, in steps of the grid.
    const ROOM: f64 = 1.0 / 16.0;

    let end = if is_upper { range.upper() } else { -range.lower() };
    let moved = on_grid(end, SHARE * range.approx_width().min(end.abs()), |x| (x + ROOM).ceil());
    // Every checker keeps an end that is exactly zero.
    let moved = if end == 0.0 { 0.0 } else { moved };
    if is_upper { moved } else { 0.0 - moved }
}

fn write_number(text: &mut String, x: f64) {
    let is_plain = x == 0.0 || (1e-3..1e5).contains(&x.abs());
    // Writing to a string cannot fail.
    let _ = match is_plain {
        true if x.fract() == 0.0 => write!(text, "{}", x as i32),
        true => write!(text, "{x}"),
        false => write!(text, "{x:e}"),
    };
}

fn write_numbers(text: &mut String, first: char, numbers: &[f64]) {
    for (place, number) in numbers.iter().enumerate() {
        text.push(if place == 0 { first } else { ' ' });
        write_number(text, *number);
    }
}

fn write_bounds(text: &mut String, bounds: &[Bound]) {
    for (place, Bound { coordinate, is_upper, value }) in bounds.iter().enumerate() {
        write_numbers(text, if place == 0 { ':' } else { ' ' }, &[*coordinate as f64]);
        write_numbers(text, if *is_upper { '<' } else { '>' }, &[*value]);
    }
}

/// A step as the certificate holds it.
pub fn text_of(step: &Step) -> String {
    let (name, first, rows): (_, _, &[Vec<f64>]) = match step {
        Step::Split(bound) => ("split", bound.coordinate, &[]),
        Step::Narrow(argument, _) => ("narrow", argument.rounds as usize, &argument.rows),
        Step::Shave(argument, _) => ("shave", argument.rounds as usize, &argument.rows),
        Step::Exclude(argument) => ("exclude", argument.rounds as usize, &argument.rows),
        Step::Unique { result, rows, .. } => ("unique", *result, rows),
        Step::Inside(region) => ("inside", *region, &[]),
        Step::Open(place) => ("open", *place, &[]),
    };
    let mut text = format!("{name} {first}");
    rows.iter().for_each(|row| write_numbers(&mut text, ';', row));
    match step {
        Step::Split(bound) => write_numbers(&mut text, ' ', &[bound.value]),
        Step::Unique { scales, .. } => write_numbers(&mut text, ':', scales),
        Step::Narrow(_, bounds) => write_bounds(&mut text, bounds),
        Step::Shave(_, bound) => write_bounds(&mut text, &[*bound]),
        _ => {}
    }
    text
}
