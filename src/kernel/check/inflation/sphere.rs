//! Bounds on polynomials over the Hermitian unit sphere.

use std::collections::BTreeMap;

use super::SHAPE;
use crate::kernel::algebra::{Monomial, Polynomial};
use crate::kernel::certificate::inflation::Minimum;
use crate::kernel::check::chart::Coordinates;
use crate::kernel::check::{Refusal, require};
use crate::kernel::number::{Ball, Magnitude, Ring};
use crate::kernel::work;

/// An upper bound on α!/|α|!.
pub fn inverse_multinomial(monomial: &Monomial) -> Magnitude {
    work::charge(100 * u64::from(monomial.degree()));
    let factors = monomial.powers().flat_map(|(_, exponent)| 1..=exponent).zip(1..).filter(|(k, total)| k != total);
    factors.fold(Magnitude::ONE, |product, (k, total)| {
        product.mul_up(Magnitude::from_count(k)).div_up(Magnitude::from_count(total)).unwrap_or(Magnitude::ONE)
    })
}

/// For each degree, Bombieri's norm of that part of a vector of polynomials. It bounds the
/// Euclidean norm of the part's value on the unit sphere.
pub fn part_norms(vector: &[Polynomial<Ball>]) -> Vec<(u32, Magnitude)> {
    let mut squares = BTreeMap::new();
    for (monomial, coefficient) in vector.iter().flatten() {
        work::charge(300);
        let sum = squares.entry(monomial.degree()).or_insert(Magnitude::ZERO);
        *sum = sum.add_up(coefficient.upper().pow_up(2).mul_up(inverse_multinomial(monomial)));
    }
    squares.into_iter().map(|(degree, square)| (degree, square.sqrt_up())).collect()
}

fn maximum_up(vector: &[Polynomial<Ball>]) -> Magnitude {
    Magnitude::sum_up(part_norms(vector).into_iter().map(|part| part.1))
}

/// A lower bound on ‖Q‖ over the unit sphere, from z_k^e = H_k·Q + E_k.
pub fn minimum_down(
    coordinates: &Coordinates,
    forms: &[Polynomial<Ball>],
    hint: &Minimum,
) -> Result<Magnitude, Refusal> {
    let (ring, n) = (&coordinates.polynomials, forms.len());
    require(hint.multipliers.len() == n, SHAPE, "the minimum needs one row for each variable")?;
    let (mut errors, mut columns, mut largest_row) = (Vec::new(), vec![Magnitude::ZERO; n], Magnitude::ZERO);
    for (row, k) in hint.multipliers.iter().zip(0..) {
        let power = Monomial::try_from(vec![(k, hint.exponent)]).map_err(|cause| Refusal::new(SHAPE, cause))?;
        let (mut error, mut row_sum) = (ring.neg(&ring.term(power, ring.base.one())), Magnitude::ZERO);
        for (j, entry) in coordinates.read_row(row, n)? {
            ring.add_product(&mut error, &entry, &forms[j]);
            let size = maximum_up(&[entry]);
            (row_sum, columns[j]) = (row_sum.add_up(size), columns[j].add_up(size));
        }
        largest_row = largest_row.max(row_sum);
        errors.push(error);
    }
    // Schur's test bounds the operator norm of H, and the power mean inequality bounds Σ|z_k|^(2e) by n^(1−e).
    let norm = largest_row.mul_up(columns.into_iter().fold(Magnitude::ZERO, Magnitude::max)).sqrt_up();
    let least = Magnitude::ONE.div_down(Magnitude::from_count(n as u32).pow_up(hint.exponent - 1).sqrt_up());
    Ok(least.and_then(|least| least.sub_down(maximum_up(&errors)).div_down(norm)).unwrap_or(Magnitude::ZERO))
}
