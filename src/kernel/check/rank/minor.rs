//! That some monomials are linearly independent on a scheme.

use malachite::Rational;

use super::ideal::Order;
use super::scheme::{Block, Images, Root};
use crate::kernel::algebra::{Elimination, is_invertible};
use crate::kernel::certificate::rank::Minor;
use crate::kernel::check::{Refusal, balls, require};
use crate::kernel::number::{
    DenseInverse, Disc, Discs, Enclosing, Gaussian, Magnitude, Residues, Ring, Sparse, gaussian,
};
use crate::kernel::work;

const NONSINGULAR: &str = "rank.nonsingular";

/// The integers modulo 2⁶² − 87, and a square root of −1 among them.
pub const RESIDUES: Residues = Residues::ALL[1];
const ROOT_OF_MINUS_ONE: u64 = 120863620846201794;

/// The image of a complex rational, unless the prime divides a denominator.
pub fn residue(z: &Gaussian) -> Option<u64> {
    work::charge(500 + crate::kernel::number::height_bits(z));
    Some(RESIDUES.add(&RESIDUES.reduce(&z.real)?, &RESIDUES.mul(&RESIDUES.reduce(&z.imaginary)?, &ROOT_OF_MINUS_ONE)))
}

pub fn require_nonsingular(roots: &[Root], order: &Order, minor: &Minor) -> Result<(), Refusal> {
    let (degree, size) = (roots.iter().map(Root::size).sum::<usize>(), minor.monomials.len());
    let is_square = minor.functionals.len() == size
        && minor.functionals.is_sorted_by(|a, b| a < b)
        && minor.functionals.last().is_some_and(|last| *last < degree)
        && minor.monomials.iter().all(|monomial| order.admits(monomial));
    require(is_square, "rank.minor", "the minor is empty, is not square, or names no functional or variable")?;
    let Some(precision) = minor.precision else {
        let reduce = |root: &Root| {
            let (_, block) = root.exact().filter(|(ring, _)| ring.degree() == 1)?;
            block.try_map(|a| a.first().map_or(Some(0), residue))
        };
        let rows = matrix(&RESIDUES, roots, minor, reduce);
        let rows = rows.ok_or_else(|| Refusal::new("rank.rational", "a root has no image modulo the prime"))?;
        let factored = Elimination::factor(&RESIDUES, rows, |_, _| Magnitude::ONE);
        return require(factored.is_some(), NONSINGULAR, "the minor is singular modulo the prime");
    };
    let precise = balls(precision)?;
    // Arithmetic on discs does not charge for itself.
    work::charge((size as u64).saturating_pow(3).saturating_mul(8));
    let is_shown = if precision <= f64::MANTISSA_DIGITS {
        let rows = matrix(&Discs, roots, minor, |root| root.enclose(&Discs, 64));
        rows.and_then(|rows| balanced(&Discs, rows)).is_some_and(|rows| {
            let defect = DenseInverse::new(&rows, Disc::center).and_then(|inverse| inverse.defect(&rows));
            defect.is_some_and(|defect| defect < Magnitude::ONE) || is_invertible(&Discs, &rows)
        })
    } else {
        let rows = matrix(&precise, roots, minor, |root| root.enclose(&precise, precision));
        rows.and_then(|rows| balanced(&precise, rows)).is_some_and(|rows| is_invertible(&precise, &rows))
    };
    require(is_shown, NONSINGULAR, "the minor is not shown to be nonsingular on the roots' boxes")
}

/// One row for each of the minor's functionals.
fn matrix<R: Ring>(
    ring: &R,
    roots: &[Root],
    minor: &Minor,
    block: impl Fn(&Root) -> Option<Block<R::Element>>,
) -> Option<Vec<Sparse<R::Element>>> {
    let (mut rows, mut start) = (Vec::new(), 0);
    for root in roots {
        let end = minor.functionals.partition_point(|&place| place < start + root.size());
        if end > rows.len() {
            let block = block(root)?;
            let mut images = Images::new(ring, &block);
            for place in &minor.functionals[rows.len()..end] {
                let values = minor.monomials.iter().map(|monomial| images.of(monomial)[place - start].clone());
                rows.push(values.enumerate().filter(|(_, value)| !ring.is_zero(value)).collect());
            }
        }
        start += root.size();
    }
    Some(rows)
}

/// The matrix with each column scaled to about 1 by a power of two.
fn balanced<R: Enclosing>(ring: &R, mut rows: Vec<Sparse<R::Element>>) -> Option<Vec<Sparse<R::Element>>> {
    let mut sizes = vec![Magnitude::ZERO; rows.len()];
    for (j, value) in rows.iter().flatten() {
        sizes[*j] = sizes[*j].max(ring.upper(value)?);
    }
    let scale = |size: &Magnitude| {
        work::charge(size.exponent()?.unsigned_abs().saturating_mul(10));
        Some(ring.number(&gaussian(Rational::from(1) >> size.exponent()?)))
    };
    let scales = sizes.iter().map(scale).collect::<Option<Vec<_>>>()?;
    rows.iter_mut().flatten().for_each(|(j, value)| *value = ring.mul(value, &scales[*j]));
    Some(rows)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_imaginary_unit_is_a_root_of_minus_one() {
        assert_eq!(RESIDUES.prime(), (1 << 62) - 87);
        assert_eq!((u128::from(ROOT_OF_MINUS_ONE).pow(2) + 1) % u128::from(RESIDUES.prime()), 0);
    }
}
