//! The `algebraic` and `witness` methods: a root with an exact local algebra.
//! `proofs/algebraic.md` and `proofs/witness.md` have the proofs.

use std::collections::HashMap;

use super::exact_series::{self, Truncated};
use super::field::EmbeddedField;
use super::{Finding, Ledger, Refusal, require};
use crate::kernel::algebra::{BasisError, Column, Elimination, Expansion, LocalAlgebra, Monomial, Relations, Slot};
use crate::kernel::certificate::Statement;
use crate::kernel::certificate::exact_root::ExactRoot;
use crate::kernel::check::accepted::{Details, ExactPoint};
use crate::kernel::number::{Algebraic, Field, Gaussian, Gaussians, Magnitude, Quotient, Residues, Ring};
use crate::kernel::system::{Program, System};

const POLYNOMIAL: &str = "exact.polynomial";
const BASIS: &str = "exact.basis";
const BORDER: &str = "exact.border";

/// A point and an algebra that are proved to be an isolated root, and its local ring, of the
/// system f_j − Σ_i ε_ji·y^(β_i).
#[derive(Debug)]
pub struct LocalRing<'a> {
    pub field: EmbeddedField<'a>,
    pub point: Vec<Algebraic>,
    pub algebra: LocalAlgebra<Algebraic>,
    /// `residuals[i][j]` is ε_ji.
    pub residuals: Vec<Vec<Algebraic>>,
}

pub fn verify_algebraic(
    system: &System,
    center: &[Gaussian],
    proof: &ExactRoot,
    ledger: &mut Ledger,
) -> Result<Finding, Refusal> {
    let ring = LocalRing::new(system, proof, ledger)?;
    let is_root = ring.residuals.iter().flatten().all(|residual| residual.is_empty());
    require(is_root, "algebraic.residual", "an equation is not zero in the local algebra")?;
    let statement = Statement::Root {
        radius: ring.distance_up(center).to_rational(),
        local_hilbert_function: ring.algebra.hilbert_function(),
    };
    let details = Details { exact_root: Some(ExactPoint::new(system, proof)), ..Details::default() };
    Ok(Finding { statement, is_real: ring.field.are_real(&ring.point, ledger)?, details })
}

pub fn verify_witness(
    system: &System,
    center: &[Gaussian],
    proof: &ExactRoot,
    ledger: &mut Ledger,
) -> Result<Finding, Refusal> {
    require(system.is_polynomial(), POLYNOMIAL, "the system is not polynomial")?;
    let ring = LocalRing::new(system, proof, ledger)?;
    let sizes = ring.residuals.iter().flatten().map(|residual| ring.field.distance_up(residual, &Gaussians.zero()));
    Ok(Finding::new(Statement::Nearby {
        radius: ring.distance_up(center).to_rational(),
        perturbation: Magnitude::norm_up(sizes).to_rational(),
        local_hilbert_function: ring.algebra.hilbert_function(),
    }))
}

impl<'a> LocalRing<'a> {
    pub fn new(system: &System, proof: &'a ExactRoot, ledger: &mut Ledger) -> Result<Self, Refusal> {
        let detail = "the system is not polynomial, and the proof has no series";
        require(system.is_polynomial() || proof.series.is_some(), POLYNOMIAL, detail)?;
        let field = EmbeddedField::new(proof.field.as_ref(), ledger)?;
        let mut program = field.program(system)?;
        let point = proof.point.iter().map(|x| field.element(x)).collect::<Result<Vec<_>, _>>()?;
        require(point.len() == system.variables().len(), "exact.point", "the point has the wrong length")?;
        let algebra = read_algebra(&field, proof)?;
        let depth = algebra.basis().last().map_or(0, Monomial::degree);
        let truncated = proof.series.as_ref().map(|hints| exact_series::verify(system, &field, (&point, depth), hints));
        let truncated = truncated.transpose()?;
        if let Some(Truncated { system, constants }) = &truncated {
            program = Program { system, ring: &field.field, constants: constants.clone() };
        }
        let mut expansion = Expansion::new(&program, &point).ok_or_else(|| Refusal::new(POLYNOMIAL, detail))?;
        let size = algebra.basis().len();
        let commutes = (0..size).all(|i| algebra.commutators(&field.field, i, Relations::Generating).is_empty());
        require(commutes, "exact.commutation", "two multiplication matrices do not commute")?;
        let is_complete =
            Residues::ALL.iter().any(|&residues| has_full_rank(residues, &program, &point, &algebra).is_some());
        require(
            is_complete,
            "exact.completeness",
            "the matrix K is not shown to have full rank, so the multiplicity may be higher",
        )?;
        expansion.extend(&algebra);
        let residuals = (0..size).map(|i| expansion.residuals(i)).collect();
        Ok(Self { field, point, algebra, residuals })
    }

    /// An upper bound on the distance from the root to `center`.
    pub fn distance_up(&self, center: &[Gaussian]) -> Magnitude {
        self.point.iter().zip(center).map(|(x, z)| self.field.distance_up(x, z)).fold(Magnitude::ZERO, Magnitude::max)
    }
}

/// The multiplication matrices that the normal forms define, with the basis and the grading verified.
pub fn read_algebra(field: &EmbeddedField, proof: &ExactRoot) -> Result<LocalAlgebra<Algebraic>, Refusal> {
    let (basis, variables) = (&proof.basis, proof.point.len());
    require(basis.first() == Some(&Monomial::one()), BASIS, "the basis does not start with 1")?;
    let places: HashMap<&Monomial, usize> = basis.iter().zip(0..).collect();
    let mut algebra = LocalAlgebra::new(variables, |k| places.contains_key(&Monomial::variable(k)));
    let mut rows = vec![Vec::new(); basis.len()];
    require(
        proof.normal_forms.is_sorted_by(|a, b| a.monomial < b.monomial),
        BORDER,
        "the normal forms are repeated or out of order",
    )?;
    for form in &proof.normal_forms {
        let slots = form
            .monomial
            .divisors()
            .filter_map(|(variable, divisor)| Some(Slot { element: *places.get(&divisor)?, variable }));
        let slots: Vec<_> = slots
            .filter(|slot| algebra.is_acting(slot.variable) || slot.element == 0 && slot.variable < variables)
            .collect();
        let is_on_border = !slots.is_empty() && !places.contains_key(&form.monomial);
        require(is_on_border, BORDER, "a normal form is given for a monomial that is not on the border")?;
        let is_indexed = form.terms.is_sorted_by(|a, b| a.0 < b.0)
            && form.terms.iter().all(|term| (1..basis.len()).contains(&term.0));
        require(
            is_indexed,
            BORDER,
            "the terms of a normal form are repeated, out of order, constant or outside the basis",
        )?;
        for (i, coefficient) in &form.terms {
            let value = field.element(coefficient)?;
            rows[*i].extend(slots.iter().map(|&slot| (slot, value.clone())));
        }
    }
    for (monomial, row) in basis.iter().zip(rows).skip(1) {
        algebra.push(&field.field, monomial.clone(), row).map_err(|error| {
            let hypothesis = if error == BasisError::Grading { "exact.grading" } else { BASIS };
            Refusal::new(hypothesis, format!("a basis monomial is refused: {error}"))
        })?;
    }
    Ok(algebra)
}

/// Shows that K has full column rank at every root of p, by an elimination modulo a prime in
/// which each pivot is a unit. None if that fails, which proves nothing.
fn has_full_rank(
    residues: Residues,
    exact: &Program<Field>,
    point: &[Algebraic],
    algebra: &LocalAlgebra<Algebraic>,
) -> Option<()> {
    let reduce = |coefficients: &[_]| coefficients.iter().map(|c| residues.reduce(c)).collect::<Option<Vec<_>>>();
    let ring = Quotient::new(residues, &reduce(exact.ring.modulus())?)?;
    // Plain residues are several times as fast as polynomials of one term.
    match ring.degree() {
        1 => eliminate(&residues, &|a| a.first().map_or(Some(0), |c| residues.reduce(c)), exact, point, algebra),
        _ => eliminate(&ring, &|a| Some(ring.element(reduce(a)?)), exact, point, algebra),
    }
}

/// Eliminates in the image of K, first with one unknown for each border monomial.
fn eliminate<R: Ring>(
    ring: &R,
    image: &impl Fn(&Algebraic) -> Option<R::Element>,
    exact: &Program<Field>,
    point: &[Algebraic],
    algebra: &LocalAlgebra<Algebraic>,
) -> Option<()> {
    let constants = exact.constants.iter().map(image).collect::<Option<_>>()?;
    let program = Program { system: exact.system, ring, constants };
    let algebra = algebra.try_map(image)?;
    let mut expansion = Expansion::new(&program, &point.iter().map(image).collect::<Option<Vec<_>>>()?)?;
    expansion.extend(&algebra);
    let merged = algebra.border_monomials(0..algebra.basis().len()).into_iter().map(|(_, slots)| slots);
    // Where p is reducible, the order of the columns may decide whether units are found.
    let single = (0..algebra.basis().len()).flat_map(|element| algebra.border(element)).map(|slot| vec![slot]);
    pivot_all(ring, &expansion, &algebra, merged)
        .or_else(|| (exact.ring.degree() > 1).then(|| pivot_all(ring, &expansion, &algebra, single))?)
}

/// Finds a unit pivot in each column, whose unknown stands for some slots.
fn pivot_all<R: Ring>(
    ring: &R,
    expansion: &Expansion<R>,
    algebra: &LocalAlgebra<R::Element>,
    unknowns: impl Iterator<Item = Vec<Slot>>,
) -> Option<()> {
    let mut elimination = Elimination::default();
    for slots in unknowns {
        let mut column = Column::new(expansion.column(algebra, &slots, Some(Relations::Generating)));
        elimination.reduce(ring, &mut column);
        // Relations on high basis elements come last, and are in few columns: they cause little fill.
        let (row, _) = *column.rest.iter().rfind(|(_, value)| ring.inverse(value).is_some())?;
        elimination.pivot(ring, column, row)?;
    }
    Some(())
}
