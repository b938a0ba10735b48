//! Integer relations among complex numbers, by lattice reduction.
//!
//! The digits of the numbers are fed in a few at a time. The basis stays reduced throughout, so
//! each round is an LLL reduction in doubles of a lattice that is only mildly skewed.

use rug::{Complex, Float, Integer};

use crate::kernel::work;
use crate::search::numeric::floats::{Approximate, Floats};

/// Bits that are fed in per round.
const FEED: i64 = 20;
/// Bits that are held back, on which a relation is tested.
const HELD_BACK: i64 = 40;

/// Small integers a, not all zero, with Σ a_k·values_k = 0, for values whose errors are below 2^`error`.
pub fn relation(values: &[Complex], error: f64) -> Option<Vec<Integer>> {
    let count = values.len();
    let unit = error.ceil() as i32;
    let fixed = |x: &Float| (x.clone() >> unit).to_integer();
    let mut basis = Vec::new();
    for (k, value) in values.iter().enumerate() {
        let mut row: Vec<_> = (0..count).map(|i| Integer::from(u8::from(i == k))).collect();
        row.extend([fixed(value.real())?, fixed(value.imag())?]);
        basis.push(row);
    }
    let bits = |entries: &[Integer]| entries.iter().map(|x| i64::from(x.significant_bits())).max().unwrap_or(0);
    let mut hidden = (Floats { precision: 53 }.norm(values) - error) as i64;
    while hidden > HELD_BACK {
        hidden = (hidden - FEED).max(HELD_BACK);
        let top = basis.iter().map(|row| bits(&row[..count])).max()?;
        let rounded = |row: &Vec<Integer>| {
            let entry = |(k, x): (usize, &Integer)| {
                let (mantissa, exponent) = x.to_f64_exp();
                mantissa * ((i64::from(exponent) - top - if k < count { 0 } else { hidden }) as f64).exp2()
            };
            row.iter().enumerate().map(entry).collect()
        };
        let transform = reduce(basis.iter().map(rounded).collect())?;
        work::charge(
            (count * count * count) as u64 * (15 + top as u64 / 40) + (count * count) as u64 * hidden as u64 / 20,
        );
        let combine = |factors: &Vec<f64>| {
            let mut sum = vec![Integer::new(); count + 2];
            for (row, &factor) in basis.iter().zip(factors).filter(|(_, factor)| **factor != 0.0) {
                sum.iter_mut().zip(row).for_each(|(sum, x)| *sum += x * factor as i64);
            }
            sum
        };
        basis = transform.iter().map(combine).collect();
        if let Some(row) = basis.iter().find(|row| bits(&row[count..]) <= bits(&row[..count]) + 6) {
            return Some(row[..count].to_vec());
        }
    }
    None
}

/// LLL on the rows. Returns the unimodular matrix that reduces them, unless it outgrows the doubles.
fn reduce(mut rows: Vec<Vec<f64>>) -> Option<Vec<Vec<f64>>> {
    const LOVASZ: f64 = 0.9;
    let count = rows.len();
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(x, y)| x * y).sum::<f64>();
    let subtract = |target: &mut [f64], factor: f64, other: &[f64]| {
        target.iter_mut().zip(other).for_each(|(x, y)| *x -= factor * y)
    };
    let mut transform: Vec<Vec<f64>> =
        (0..count).map(|i| (0..count).map(|k| f64::from(u8::from(i == k))).collect()).collect();
    let (mut orthogonal, mut squares) = (rows.clone(), vec![0.0; count]);
    let mut factors = vec![vec![0.0; count]; count];
    let mut k = 0;
    for _ in 0..200 * count * count {
        if k == count {
            return transform.iter().flatten().all(|x| x.abs() < 4e15).then_some(transform);
        }
        work::charge(2 * (count * (k + 4)) as u64);
        let mut vector = rows[k].clone();
        for j in 0..k {
            factors[k][j] = dot(&vector, &orthogonal[j]) / squares[j];
            subtract(&mut vector, factors[k][j], &orthogonal[j]);
        }
        let mut has_cancelled = false;
        for j in (0..k).rev() {
            let multiple = factors[k][j].round();
            if factors[k][j].abs() > 0.51 {
                has_cancelled |= multiple.abs() > 1e3;
                factors[j][j] = 1.0;
                for matrix in [&mut rows, &mut transform, &mut factors] {
                    let (earlier, later) = matrix.split_at_mut(k);
                    subtract(&mut later[0], multiple, &earlier[j]);
                }
            }
        }
        if has_cancelled {
            continue;
        }
        squares[k] = dot(&vector, &vector);
        orthogonal[k] = vector;
        factors[k][k..].fill(0.0);
        if k > 0 && squares[k] < (LOVASZ - factors[k][k - 1].powi(2)) * squares[k - 1] {
            rows.swap(k, k - 1);
            transform.swap(k, k - 1);
            k -= 1;
        } else {
            k += 1;
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use rug::ops::Pow;

    use super::*;

    fn powers(x: &Complex, degree: u32) -> Vec<Complex> {
        (0..=degree).map(|k| x.clone().pow(k)).collect()
    }

    #[test]
    fn finds_the_polynomial_of_a_sum_of_square_roots() {
        let sum = Complex::with_val(256, 2).sqrt() + Complex::with_val(256, 3).sqrt();
        let found = relation(&powers(&sum, 4), -240.0).unwrap();
        let normalized: Vec<_> = found.iter().map(|x| Integer::from(x * &found[4])).collect();
        assert_eq!(normalized, [1, 0, -10, 0, 1]);
    }

    #[test]
    fn finds_none_for_a_transcendental_number() {
        assert_eq!(relation(&powers(&Complex::with_val(512, 1).exp(), 6), -490.0), None);
    }
}
