//! The inflated system P, and bounds on its parts.

use std::cmp::Ordering;

use malachite::Rational;

use super::SHAPE;
use super::sphere::part_norms;
use crate::kernel::algebra::taylor::norm_up;
use crate::kernel::algebra::{Monomial, Polynomial, is_invertible};
use crate::kernel::certificate::inflation::Inflation;
use crate::kernel::certificate::{ComplexNumber, Number};
use crate::kernel::check::chart::{Coordinates, Polydisc};
use crate::kernel::check::{Refusal, require};
use crate::kernel::limits;
use crate::kernel::number::{Ball, Embedding, Gaussians, Magnitude, Rationals, Ring, Sparse, gaussian};

/// P = C·B·p in the variables z, where p are the Taylor polynomials of the equations.
#[derive(Debug)]
pub struct Inflated<'a> {
    coordinates: &'a Coordinates<'a>,
    proof: &'a Inflation,
    combinations: Vec<Sparse<Ball>>,
    multipliers: Vec<Sparse<Polynomial<Ball>>>,
    /// Q, the part of degree d.
    pub forms: Vec<Polynomial<Ball>>,
    /// The norm of the part of each degree.
    parts: Vec<(u32, Magnitude)>,
}

/// The polydisc in y that is the image of the polydisc in z with these radii.
pub fn image_radii(proof: &Inflation, radii: impl IntoIterator<Item = Rational>) -> Vec<Number> {
    let scaled = |((scale, weight), radius): ((&Number, &u32), Rational)| {
        Number((0..*weight).fold(scale.0.clone(), |product, _| Rationals.mul(&product, &radius)))
    };
    proof.scales.iter().zip(&proof.weights).zip(radii).map(scaled).collect()
}

impl<'a> Inflated<'a> {
    /// There must be a weight for each variable. Any polydisc will do for `expansion`.
    pub fn new(coordinates: &'a Coordinates, proof: &'a Inflation, expansion: &Polydisc) -> Result<Self, Refusal> {
        let (ring, equations) = (&coordinates.polynomials, &expansion.equations);
        let is_indexed = |row: &Vec<(usize, _)>| {
            row.is_sorted_by(|a, b| a.0 < b.0) && row.iter().all(|entry| entry.0 < equations.len())
        };
        require(
            proof.combinations.iter().all(is_indexed),
            SHAPE,
            "a combination repeats an equation, or has an unknown one",
        )?;
        require(proof.multipliers.len() == proof.weights.len(), SHAPE, "C needs one row for each variable")?;
        let enclose =
            |row: &Vec<(usize, ComplexNumber)>| row.iter().map(|(j, z)| (*j, ring.base.number(&z.0))).collect();
        let combinations: Vec<Sparse<_>> = proof.combinations.iter().map(enclose).collect();
        let multipliers = proof.multipliers.iter().map(|row| coordinates.read_row(row, combinations.len()));
        let multipliers = multipliers.collect::<Result<Vec<_>, _>>()?;

        let mut combined = vec![ring.zero(); combinations.len()];
        for (sum, row) in combined.iter_mut().zip(&combinations) {
            row.iter().for_each(|(j, z)| ring.add_product(sum, &ring.constant(z.clone()), &equations[*j]));
        }
        let scales: Vec<_> = proof.scales.iter().map(|scale| ring.base.number(&gaussian(scale.0.clone()))).collect();
        let mut system = Vec::new();
        for row in &multipliers {
            let (mut sum, mut inflated) = (ring.zero(), ring.zero());
            row.iter().for_each(|(l, entry)| ring.add_product(&mut sum, entry, &combined[*l]));
            for (monomial, coefficient) in sum {
                let powers =
                    monomial.powers().map(|(k, exponent)| (k as u32, exponent.saturating_mul(proof.weights[k])));
                let image =
                    Monomial::try_from(powers.collect::<Vec<_>>()).map_err(|cause| Refusal::new(SHAPE, cause))?;
                let factors = monomial.powers().flat_map(|(k, exponent)| (0..exponent).map(move |_| k));
                ring.add_term(&mut inflated, image, factors.fold(coefficient, |z, k| ring.base.mul(&z, &scales[k])));
            }
            system.push(inflated);
        }
        let parts = part_norms(&system);
        system.iter_mut().for_each(|row| row.retain(|monomial, _| monomial.degree() == proof.degree));
        Ok(Self { coordinates, proof, combinations, multipliers, forms: system, parts })
    }

    /// Upper bounds on the least M₁ and M₂ for the sphere of this radius, and the polydisc around its image.
    pub fn bounds(&self, radius: &Rational) -> Result<([Magnitude; 2], Polydisc), Refusal> {
        let polydisc = self.coordinates.polydisc(&image_radii(self.proof, std::iter::repeat(radius.clone())))?;
        let tail =
            |row: &Sparse<Ball>| Magnitude::sum_up(row.iter().map(|(j, z)| z.upper().mul_up(polydisc.tails[*j])));
        let tails: Vec<_> = self.combinations.iter().map(tail).collect();
        let tails = self.multipliers.iter().map(|row| {
            Magnitude::sum_up(row.iter().map(|(l, entry)| norm_up(entry, &polydisc.radii).mul_up(tails[*l])))
        });
        let (degree, up) = (self.proof.degree, Magnitude::above(radius));
        let sum = |side| {
            let parts = self.parts.iter().filter(|(k, _)| k.cmp(&degree) == side);
            Magnitude::sum_up(parts.map(|(k, norm)| norm.mul_up(up.pow_up(*k))))
        };
        let high = sum(Ordering::Greater).add_up(Magnitude::norm_up(tails));
        let m1 = high.div_up(Magnitude::below(radius).pow_down(degree + 1));
        let m1 = m1.ok_or_else(|| Refusal::new("inflation.radii", "a radius is zero"))?;
        Ok(([m1, sum(Ordering::Less)], polydisc))
    }

    /// Whether C·B is shown to be a square matrix that is invertible everywhere.
    pub fn is_equivalent(&self) -> bool {
        let (ring, n) = (self.coordinates.polynomials.base, self.multipliers.len());
        let is_unit = |terms: &[(Monomial, ComplexNumber)]| matches!(terms, [(monomial, z)] if monomial.degree() == 0 && !Gaussians.is_zero(&z.0));
        // The places of a row increase, so this makes C upper triangular.
        let mut rows = self.proof.multipliers.iter().enumerate();
        let is_triangular = rows.all(|(i, row)| row.first().is_some_and(|(l, terms)| *l == i && is_unit(terms)));
        let is_square = self.coordinates.system.is_square() && self.combinations.len() == n;
        is_triangular && is_square && is_invertible(&ring, &self.combinations)
    }
}

/// The number of zeros of C·B·f in either region: the product of the d/w_k.
pub fn zero_count(proof: &Inflation, variables: usize) -> Result<usize, Refusal> {
    const WEIGHTS: &str = "inflation.weights";
    let divides = |weight: &u32| proof.degree.checked_rem(*weight) == Some(0);
    let is_valid = (1..=limits::DEGREE).contains(&proof.degree) && proof.weights.iter().all(divides);
    require(
        is_valid && proof.weights.len() == variables,
        WEIGHTS,
        "each variable needs a weight that divides the degree",
    )?;
    let count = proof.weights.iter().try_fold(1u32, |count, weight| count.checked_mul(proof.degree / weight));
    Ok(count.ok_or_else(|| Refusal::new(WEIGHTS, "the number of zeros is above the limit"))? as usize)
}
