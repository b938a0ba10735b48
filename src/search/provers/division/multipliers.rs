//! Rules by least squares: the multipliers of a given degree that leave the smallest remainder.

use std::collections::{BTreeMap, HashMap};

use super::rounding::{FloatRule, Series};
use crate::kernel::algebra::Monomial;
use crate::kernel::number::{Ring, Sparse};
use crate::kernel::work;
use crate::search::numeric::floats::{Approximate, Floats};

/// A multiple of an equation, in variables scaled to the unit polydisc, times 2^shift.
#[derive(Debug)]
struct Multiple<E> {
    equation: usize,
    monomial: Monomial,
    shift: i32,
    entries: Sparse<E>,
}

/// The normal equations of a Macaulay matrix without the rows of a basis, factored.
#[derive(Debug)]
pub struct NormalEquations<R: Approximate> {
    ring: R,
    radius: R::Element,
    /// The row of each monomial. Those of the basis come first.
    rows: HashMap<Monomial, usize>,
    basis: usize,
    /// The independent multiples, in the order of their pivots.
    multiples: Vec<Multiple<R::Element>>,
    /// The rows of the Cholesky factor, with the reciprocal of the diagonal entry last.
    factor: Vec<Vec<R::Element>>,
}

/// Multipliers for one monomial, and the ratios that they reach.
#[derive(Debug)]
pub struct Fit<E> {
    monomial: Monomial,
    coefficients: Vec<E>,
    pub ratio: f64,
    pub ratio_outside_basis: f64,
}

fn power<R: Approximate>(ring: &R, base: &R::Element, exponent: u32) -> R::Element {
    (0..exponent).fold(ring.one(), |product, _| ring.mul(&product, base))
}

/// Σ a_k·b_k.
fn dot<R: Approximate>(ring: &R, a: &[R::Element], b: &[R::Element]) -> R::Element {
    let mut sum = ring.zero();
    for (x, y) in a.iter().zip(b) {
        ring.add_product(&mut sum, x, y);
    }
    sum
}

impl<R: Approximate> NormalEquations<R> {
    /// For the polydisc with all radii equal to `radius`, and multipliers made of `monomials`.
    pub fn new(
        ring: R,
        equations: &[Series],
        radius: &rug::Complex,
        monomials: &[Monomial],
        basis: &[Monomial],
    ) -> Self {
        let wide = Floats { precision: ring.precision() + 16 };
        let mut rows: HashMap<_, _> = basis.iter().cloned().zip(0..).collect();
        let mut multiples = Vec::new();
        for (equation, series) in equations.iter().enumerate() {
            let scale = |(monomial, z): (&Monomial, _)| wide.mul(z, &power(&wide, radius, monomial.degree()));
            let scaled: Vec<_> = series.iter().map(scale).collect();
            let top = wide.norm(&scaled);
            if !top.is_finite() {
                continue;
            }
            let shift = -top.round() as i32;
            let terms = series.keys().zip(&scaled).filter(|(_, z)| wide.size(z) > top - f64::from(ring.precision()));
            let terms: Vec<_> = terms.map(|(term, z)| (term, ring.import(&wide.shifted(z, shift)))).collect();
            work::charge(100 * (terms.len() * monomials.len()) as u64);
            for monomial in monomials {
                let entry = |(term, z): &(&Monomial, R::Element)| {
                    let next = rows.len();
                    (*rows.entry(monomial.product(term)).or_insert(next), z.clone())
                };
                let entries = terms.iter().map(entry).collect();
                multiples.push(Multiple { equation, monomial: monomial.clone(), shift, entries });
            }
        }
        let mut problem =
            Self { ring, radius: ring.import(radius), rows, basis: basis.len(), multiples, factor: Vec::new() };
        problem.factor();
        problem
    }

    /// The lower triangle of AᴴA.
    fn gram(&self) -> Vec<Vec<R::Element>> {
        let ring = &self.ring;
        let mut by_row: Vec<Sparse<R::Element>> = vec![Vec::new(); self.rows.len()];
        let mut gram = Vec::new();
        for (i, multiple) in self.multiples.iter().enumerate() {
            let mut products = vec![ring.zero(); i + 1];
            for (row, value) in multiple.entries.iter().filter(|entry| entry.0 >= self.basis) {
                by_row[*row].push((i, value.clone()));
                work::charge(3 * by_row[*row].len() as u64);
                let conjugate = ring.conjugate(value);
                for (j, other) in &by_row[*row] {
                    ring.add_product(&mut products[*j], &conjugate, other);
                }
            }
            gram.push(products);
        }
        gram
    }

    /// Cholesky's method with diagonal pivoting, which stops where the rest is dependent.
    fn factor(&mut self) {
        let (ring, gram) = (self.ring, self.gram());
        let multiples = std::mem::take(&mut self.multiples).into_iter().enumerate();
        let mut open: Vec<_> = multiples.map(|(i, multiple)| (i, multiple, gram[i][i].clone(), Vec::new())).collect();
        while let Some(place) = (0..open.len()).max_by(|a, b| ring.size(&open[*a].2).total_cmp(&ring.size(&open[*b].2)))
        {
            let (i, multiple, diagonal, mut row) = open.swap_remove(place);
            let pivot = ring.export(&diagonal).real().clone();
            if !pivot.is_sign_positive() || ring.size(&diagonal) < 8.0 - f64::from(ring.precision()) {
                break;
            }
            let inverse = ring.import(&pivot.recip_sqrt().into());
            let conjugates: Vec<_> = row.iter().map(|x| ring.conjugate(x)).collect();
            work::charge(3 * (open.len() * (row.len() + 20)) as u64);
            for (j, _, diagonal, lower) in &mut open {
                let entry = if *j > i { gram[*j][i].clone() } else { ring.conjugate(&gram[i][*j]) };
                let entry = ring.mul(&ring.sub(&entry, &dot(&ring, lower, &conjugates)), &inverse);
                ring.add_product(diagonal, &ring.neg(&entry), &ring.conjugate(&entry));
                lower.push(entry);
            }
            row.push(inverse);
            self.factor.push(row);
            self.multiples.push(multiple);
        }
    }

    /// The multipliers that bring the equations closest to a monomial outside the basis.
    pub fn fit(&self, monomial: &Monomial) -> Option<Fit<R::Element>> {
        let (ring, target) = (&self.ring, *self.rows.get(monomial)?);
        work::charge(4 * (self.factor.len() as u64).pow(2) + 40 * self.rows.len() as u64);
        let mut solution: Vec<R::Element> = Vec::new();
        for (multiple, row) in self.multiples.iter().zip(&self.factor) {
            let own = multiple.entries.iter().find(|entry| entry.0 == target);
            let right = own.map_or_else(|| ring.zero(), |entry| ring.conjugate(&entry.1));
            solution.push(ring.mul(&ring.sub(&right, &dot(ring, row, &solution)), &row[solution.len()]));
        }
        // The conjugate solves the transposed system, which needs no conjugate of the factor.
        let mut coefficients: Vec<_> = solution.iter().map(|x| ring.conjugate(x)).collect();
        let mut remainder = vec![ring.zero(); self.rows.len()];
        remainder[target] = ring.neg(&ring.one());
        for (i, row) in self.factor.iter().enumerate().rev() {
            let value = ring.mul(&coefficients[i], &row[i]);
            let negated = ring.neg(&value);
            for (earlier, entry) in coefficients[..i].iter_mut().zip(row) {
                ring.add_product(earlier, &negated, entry);
            }
            coefficients[i] = ring.conjugate(&value);
            for (place, entry) in &self.multiples[i].entries {
                ring.add_product(&mut remainder[*place], &coefficients[i], entry);
            }
        }
        let norm = |entries: &[R::Element]| entries.iter().map(|x| ring.size(x).exp2()).sum::<f64>();
        let rounding = (ring.norm(&coefficients) + 10.0 - f64::from(ring.precision())).exp2();
        let outside = norm(&remainder[self.basis..]) + rounding;
        let ratio = outside + norm(&remainder[..self.basis]);
        Some(Fit { monomial: monomial.clone(), coefficients, ratio, ratio_outside_basis: outside })
    }

    /// The rule in the unscaled variables and equations.
    pub fn rule(&self, fit: &Fit<R::Element>) -> FloatRule {
        let floats = Floats { precision: self.ring.precision() + 16 };
        let radius = self.ring.export(&self.radius);
        let inverse = floats.inverse(&radius).unwrap_or_else(|| floats.one());
        let top = self.multiples.iter().map(|multiple| multiple.monomial.degree()).max().unwrap_or(0);
        let first = power(&floats, &radius, fit.monomial.degree());
        let scales: Vec<_> =
            std::iter::successors(Some(first), |x| Some(floats.mul(x, &inverse))).take(top as usize + 1).collect();
        let mut rows = BTreeMap::<usize, Series>::new();
        for (multiple, x) in self.multiples.iter().zip(&fit.coefficients) {
            let value = floats.mul(&self.ring.export(x), &scales[multiple.monomial.degree() as usize]);
            let row = rows.entry(multiple.equation).or_default();
            row.insert(multiple.monomial.clone(), floats.shifted(&value, multiple.shift));
        }
        FloatRule { monomial: fit.monomial.clone(), multipliers: rows.into_iter().collect() }
    }
}
