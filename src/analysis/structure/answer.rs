//! The answers to a request, over any scalars.

use std::collections::{BTreeMap, BTreeSet};

use super::groebner::Staircase;
use super::notation::{MOST_TERMS, Notation};
use super::quotient::{Quotient, Span, Vector};
use super::request::Questions;
use super::scalars::{Element, Scalars, combination};
use super::{Diagram, Directional, LocalStructure, MatrixSize, NormalForm, Projection};
use crate::kernel::algebra::{Expansion, LocalAlgebra, Monomial, Relations};
use crate::kernel::number::Ring;
use crate::kernel::system::Program;

/// A root with its local algebra, and the request's expressions in the same ring.
pub struct Root<'a, S: Scalars> {
    pub scalars: &'a S,
    pub program: &'a Program<'a, S::Ring>,
    pub expressions: &'a Program<'a, S::Ring>,
    pub point: &'a [Element<S>],
    pub algebra: &'a LocalAlgebra<Element<S>>,
}

const NOT_POLYNOMIAL: &str = "the system cannot be expanded at this point";

impl<S: Scalars<Ring: Clone>> Root<'_, S> {
    /// Fills in `found`, the cheap parts first.
    pub fn answer(&self, questions: &Questions, found: &mut LocalStructure) -> Result<(), String> {
        let (request, ring, names) = (questions.request, self.scalars.ring(), questions.expressions.variables());
        let notation = Notation::new(self.scalars, names, self.point, request.order);
        let quotient = Quotient::new(self.scalars, self.algebra);
        let (all, size) = (&quotient.variables, quotient.dimension());
        let vectors = self.vectors()?;
        let (basis, rest) = vectors.split_at(request.basis.len());
        let (polynomials, components) = rest.split_at(request.normal_forms.len());

        found.root = self.point.iter().map(|x| self.scalars.text(x)).collect();
        let axes = all.iter().map(|&k| quotient.directional_multiplicity(&[(k, ring.one())]));
        found.directional_multiplicities = axes.collect::<Result<_, _>>()?;
        for (direction, components) in request.directions.iter().zip(components.chunks(names.len())) {
            let form: Vec<_> =
                components.iter().zip(0..).filter_map(|(c, k)| Some((k, c.first()?.1.clone()))).collect();
            let multiplicity = quotient.directional_multiplicity(&form)?;
            found.directions.push(Directional { direction: direction.clone(), multiplicity });
        }
        if request.has_stats {
            found.stats = self.matrix_sizes().ok_or(NOT_POLYNOMIAL)?;
        }

        let mut own = (!basis.is_empty()).then(|| self.span_of(basis, &request.basis)).transpose()?;
        let rebased = own.as_mut().map(|span| quotient.in_basis(span, all));
        let shown = rebased.as_ref().unwrap_or(&quotient);
        found.primal_basis =
            if own.is_some() { request.basis.clone() } else { notation.monomials(self.algebra.basis()) };
        found.multiplication_matrices = notation.matrices(shown);
        found.dual_basis = notation.dual_basis(shown);

        let mut staircase = Staircase::new(&quotient, all, request.order)?;
        found.groebner_basis = notation.groebner_basis(&staircase);
        for (polynomial, vector) in request.normal_forms.iter().zip(polynomials) {
            let (normal_form, coordinates) = if let Some(span) = &mut own {
                let coordinates = span.coordinates(vector.clone());
                let term = |(j, c): &(usize, _)| (self.scalars.text(c), bracketed(&request.basis[*j]));
                (combination(coordinates.iter().map(term)), coordinates)
            } else {
                let remainder = staircase.span.coordinates(vector.clone());
                (notation.polynomials(&staircase, [(None, remainder)]).remove(0), vector.clone())
            };
            found.normal_forms.push(NormalForm {
                polynomial: polynomial.clone(),
                normal_form,
                coordinates: notation.coordinates(&coordinates, size),
                member: self.scalars.pivot(vector)?.is_none(),
            });
        }

        let mut projected = None;
        let kept_names: Vec<_> = questions.kept.iter().map(|&k| names[k].clone()).collect();
        if questions.kept.len() < names.len() {
            staircase = Staircase::new(&quotient, &questions.kept, request.order)?;
            let subring = projected.insert(quotient.in_basis(&mut staircase.span, &questions.kept));
            found.elimination = Some(Projection {
                variables: kept_names.clone(),
                multiplicity: staircase.standard.len(),
                primal_basis: notation.monomials(&staircase.standard),
                dual_basis: notation.dual_basis(subring),
                groebner_basis: notation.groebner_basis(&staircase),
            });
        }
        if request.has_diagram {
            found.diagram = Some(diagram(projected.as_ref().unwrap_or(&quotient), &staircase, kept_names)?);
        }
        Ok(())
    }

    /// Each of the request's expressions as an element of the local ring.
    fn vectors(&self) -> Result<Vec<Vector<S>>, String> {
        let mut expansion = Expansion::new(self.expressions, self.point).ok_or(NOT_POLYNOMIAL)?;
        expansion.extend(self.algebra);
        let mut vectors = vec![Vec::new(); self.expressions.system.outputs().len()];
        for i in 0..self.algebra.basis().len() {
            let values = vectors.iter_mut().zip(expansion.residuals(i));
            values.filter(|(_, value)| !self.scalars.ring().is_zero(value)).for_each(|(v, value)| v.push((i, value)));
        }
        Ok(vectors)
    }

    fn span_of(&self, basis: &[Vector<S>], texts: &[String]) -> Result<Span<'_, S>, String> {
        let (given, needed) = (basis.len(), self.algebra.basis().len());
        if given != needed {
            return Err(format!("a primal basis here has {needed} polynomials, and the given one has {given}"));
        }
        let mut span = Span::new(self.scalars);
        for (vector, text) in basis.iter().zip(texts) {
            if let Some(coordinates) = span.insert(vector.clone())? {
                let what = if coordinates.is_empty() { "zero" } else { "a combination of those before it" };
                return Err(format!("the given polynomials are not a basis: in the local ring, {text} is {what}"));
            }
        }
        Ok(span)
    }

    /// The matrix of each level has a column for each border monomial so far that is not in the
    /// basis of the levels below, and the rows in which those columns are not zero.
    fn matrix_sizes(&self) -> Option<Vec<MatrixSize>> {
        let (ring, basis) = (self.scalars.ring(), self.algebra.basis());
        let mut grown = LocalAlgebra::new(self.point.len(), |k| self.algebra.is_acting(k));
        let mut expansion = Expansion::new(self.program, self.point)?;
        let (mut sizes, mut top, mut columns) = (Vec::new(), 0, BTreeMap::new());
        for (level, functionals) in (1..).zip(self.algebra.hilbert_function().into_iter().skip(1).chain([0])) {
            expansion.extend(&grown);
            for (monomial, slots) in grown.border_monomials(top..grown.basis().len()) {
                let column = expansion.column(&grown, &slots, Some(Relations::All));
                columns.insert(monomial, column.into_iter().map(|(row, _)| row).collect::<Vec<_>>());
            }
            let rows = columns.values().flatten().collect::<BTreeSet<_>>().len();
            sizes.push(MatrixSize { level, rows, columns: columns.len(), functionals });
            top = grown.basis().len();
            for (i, monomial) in basis.iter().enumerate().skip(top).take(functionals) {
                grown.push(ring, monomial.clone(), self.algebra.row(i).to_vec()).ok()?;
                columns.remove(monomial);
            }
        }
        Some(sizes)
    }
}

fn bracketed(polynomial: &str) -> String {
    // An equation stands for the difference of its sides.
    match polynomial.split_once('=') {
        Some((left, right)) => format!("({} - ({}))", left.trim(), right.trim()),
        None if polynomial.contains(['+', '-']) => format!("({polynomial})"),
        None => polynomial.to_owned(),
    }
}

fn diagram<S: Scalars>(
    quotient: &Quotient<S>,
    staircase: &Staircase<S>,
    variables: Vec<String>,
) -> Result<Diagram, String> {
    let too_large = "the diagram is too large to list: eliminate some variables";
    let monomials = quotient.monomials(10 * MOST_TERMS / variables.len()).ok_or(too_large)?;
    monomials.iter().try_for_each(|(_, vector)| quotient.scalars.pivot(vector).map(drop))?;
    let exponents = |monomial: &Monomial| quotient.variables.iter().map(|&k| monomial.exponent(k)).collect();
    Ok(Diagram {
        variables,
        monomials: monomials.iter().map(|(monomial, _)| exponents(monomial)).collect(),
        standard_monomials: staircase.standard.iter().map(exponents).collect(),
    })
}
