//! Monomials, polynomials and functionals as text.

use super::groebner::{MonomialOrder, Staircase};
use super::quotient::{Quotient, Vector};
use super::scalars::{Element, Scalars, combination};
use super::{DualBasis, DualForm, Matrix};
use crate::kernel::algebra::{Monomial, Polynomial, Polynomials};
use crate::kernel::number::Ring;

/// The most terms that are written out for a dual basis, or drawn in a diagram.
pub const MOST_TERMS: usize = 100_000;

/// The names of things at one root.
pub struct Notation<'a, S: Scalars> {
    scalars: &'a S,
    names: &'a [String],
    point: &'a [Element<S>],
    order: MonomialOrder,
    /// x_k − ξ_k, as a factor.
    offsets: Vec<String>,
}

impl<'a, S: Scalars<Ring: Clone>> Notation<'a, S> {
    pub fn new(scalars: &'a S, names: &'a [String], point: &'a [Element<S>], order: MonomialOrder) -> Self {
        let offset = |(name, value): (&String, _)| match scalars.text(&scalars.ring().neg(value)) {
            shift if shift == "0" => name.clone(),
            shift => format!("({})", combination([name.clone(), shift].map(|term| (term, "1".to_owned())))),
        };
        Self { scalars, names, point, order, offsets: names.iter().zip(point).map(offset).collect() }
    }

    /// Monomials in x − ξ.
    pub fn monomials(&self, monomials: &[Monomial]) -> Vec<String> {
        let alone = |monomial: &Monomial| {
            let text = monomial.text(&self.offsets);
            let inner = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
            inner.filter(|_| monomial.degree() == 1).unwrap_or(&text).to_owned()
        };
        monomials.iter().map(alone).collect()
    }

    /// A monomial in x − ξ as a polynomial in x.
    fn expanded(&self, monomial: &Monomial) -> Polynomial<Element<S>> {
        let ring = Polynomials::new(self.scalars.ring().clone());
        monomial.powers().fold(ring.one(), |product, (k, exponent)| {
            let factor = ring.sub(&ring.variable(k), &ring.constant(self.point[k].clone()));
            (0..exponent).fold(product, |product, _| ring.mul(&product, &factor))
        })
    }

    /// Polynomials in x, each given as a leading monomial in x − ξ, if any, plus standard ones.
    pub fn polynomials<'m>(
        &self,
        staircase: &Staircase<S>,
        polynomials: impl IntoIterator<Item = (Option<&'m Monomial>, Vector<S>)>,
    ) -> Vec<String> {
        let ring = Polynomials::new(self.scalars.ring().clone());
        let mut standard = vec![None; staircase.standard.len()];
        let text = |(leading, rest): (Option<&Monomial>, Vector<S>)| {
            let mut sum = leading.map_or_else(Polynomial::new, |monomial| self.expanded(monomial));
            for (j, coefficient) in rest {
                let expanded = standard[j].get_or_insert_with(|| self.expanded(&staircase.standard[j]));
                ring.add_product(&mut sum, &ring.constant(coefficient), expanded);
            }
            let mut terms: Vec<_> = sum.iter().collect();
            terms.sort_by(|a, b| self.order.compare(b.0, a.0));
            combination(terms.into_iter().map(|(m, c)| (self.scalars.text(c), m.text(self.names))))
        };
        polynomials.into_iter().map(text).collect()
    }

    pub fn groebner_basis(&self, staircase: &Staircase<S>) -> Vec<String> {
        let negated = |form: &Vector<S>| form.iter().map(|(j, c)| (*j, self.scalars.ring().neg(c))).collect();
        self.polynomials(staircase, staircase.relations.iter().map(|(leading, form)| (Some(leading), negated(form))))
    }

    /// The text of every coordinate of a vector.
    pub fn coordinates(&self, vector: &Vector<S>, dimension: usize) -> Vec<String> {
        let mut texts = vec!["0".to_owned(); dimension];
        vector.iter().for_each(|(i, value)| texts[*i] = self.scalars.text(value));
        texts
    }

    pub fn matrices(&self, quotient: &Quotient<S>) -> Vec<Matrix> {
        let matrix = |columns: &Vec<Vector<S>>| {
            let mut rows = vec![Vec::new(); columns.len()];
            for (j, column) in columns.iter().enumerate() {
                column.iter().for_each(|(i, value)| rows[*i].push((j, self.scalars.text(value))));
            }
            Matrix { rows }
        };
        quotient.matrices.iter().map(matrix).collect()
    }

    /// The functionals that are dual to the quotient's basis.
    pub fn dual_basis(&self, quotient: &Quotient<S>) -> DualBasis {
        let mut terms = vec![Vec::new(); quotient.dimension()];
        let differentials: Vec<_> = self.names.iter().map(|name| format!("d{name}")).collect();
        let Some(mut monomials) = quotient.monomials(MOST_TERMS) else { return self.integrals(quotient) };
        monomials.sort_by_key(|(monomial, _)| std::cmp::Reverse(monomial.degree()));
        for (monomial, vector) in monomials {
            let factor = monomial.text(&differentials);
            vector.iter().for_each(|(i, value)| terms[*i].push((self.scalars.text(value), factor.clone())));
        }
        DualBasis { functionals: terms.into_iter().map(combination).collect(), form: DualForm::Expanded }
    }

    /// Λ_i = Λ_i(1) + Σ_k ∫_k Σ_j (M_k)_ij·Λ_j, as the integration method finds it.
    fn integrals(&self, quotient: &Quotient<S>) -> DualBasis {
        let mut terms = vec![Vec::new(); quotient.dimension()];
        quotient.unit.iter().for_each(|(i, value)| terms[*i].push((self.scalars.text(value), "1".to_owned())));
        for (matrix, &k) in self.matrices(quotient).into_iter().zip(&quotient.variables) {
            for (terms, row) in terms.iter_mut().zip(matrix.rows).filter(|(_, row)| !row.is_empty()) {
                let integrand = combination(row.into_iter().map(|(j, value)| (value, format!("L{}", j + 1))));
                terms.push(("1".to_owned(), format!("int({}, {integrand})", self.names[k])));
            }
        }
        DualBasis { functionals: terms.into_iter().map(combination).collect(), form: DualForm::Integrated }
    }
}
