//! The claim that the results hold every zero, by any of its methods.

use serde::Serialize;

use super::ledger::{Ledger, Refusal};
use super::upper_bound::UpperBound;
use super::{bezout, covering};
use crate::kernel::certificate::all_zeros::AllZerosProof;
use crate::kernel::certificate::covering::Covering;
use crate::kernel::certificate::{Decimal, Entry, Inequality};
use crate::kernel::check::Checked;
use crate::kernel::system::System;

/// A way to prove that there is no other zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum AllZerosMethod {
    /// The zeros that are proved number the product of the degrees.
    Bezout,
    /// They number the monomials that the leading monomials of some members of the ideal leave.
    Ideal,
    /// Every part of a real box is shown to hold no zero, or only those of a result.
    Covering,
}

/// The proved claim that every complex zero, or every real zero in a box outside its open parts,
/// lies in the region of one of the results.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct AllZeros {
    method: AllZerosMethod,
    #[serde(rename = "box")]
    sides: Option<Vec<[String; 2]>>,
    open: Vec<Vec<[Decimal; 2]>>,
    inequalities: Vec<Inequality>,
    #[serde(skip_serializing_if = "Option::is_none")]
    total: Option<usize>,
    /// With a box, whether each result lies in it, where that is proved either way.
    #[serde(skip)]
    pub(in crate::kernel) in_box: Vec<Option<bool>>,
    /// Whether the claim is made for each value of some uncertain constants.
    #[serde(skip)]
    pub(crate) is_uncertain: bool,
    /// Whether the claim leaves out real points at which an operation has a value that is not real.
    #[serde(skip)]
    pub(crate) has_real_domain: bool,
    /// About the ends of the box, if they may be written with defined names.
    #[serde(skip)]
    pub(crate) values: Option<Vec<[Decimal; 2]>>,
}

impl AllZeros {
    /// Verifies the proof. `checked` has the accepted claims of each of the entries.
    pub(crate) fn verify(
        system: &System,
        _entries: &[Entry],
        checked: &[Checked],
        proof: &AllZerosProof,
    ) -> Result<Self, Refusal> {
        match proof {
            AllZerosProof::Bezout => Self::counted(&bezout::verify(system)?, checked),
            AllZerosProof::Ideal(recipe) => Self::counted(&super::ideal::verify(system, recipe)?.0, checked),
            AllZerosProof::Covering(proof) => Self::covered(system, checked, proof),
        }
    }

    fn covered(system: &System, checked: &[Checked], proof: &Covering) -> Result<Self, Refusal> {
        let mut ledger = Ledger::default();
        let covered = covering::verify(system, checked, proof, &mut ledger)?;
        Ok(Self {
            method: AllZerosMethod::Covering,
            sides: Some(proof.sides.clone()),
            open: proof.open.clone(),
            inequalities: ledger.inequalities,
            total: None,
            in_box: covered.in_box,
            is_uncertain: !system.ranges().is_empty(),
            has_real_domain: covered.has_real_domain,
            values: covered.values,
        })
    }

    /// Requires that the results reach the bound.
    pub(crate) fn counted(bound: &UpperBound, checked: &[Checked]) -> Result<Self, Refusal> {
        bound.require_reached(checked)?;
        let method = if bound.is_bezout() { AllZerosMethod::Bezout } else { AllZerosMethod::Ideal };
        let total = Some(bound.count());
        let (open, inequalities, in_box, is_uncertain, has_real_domain, values) = Default::default();
        Ok(Self { method, sides: None, open, inequalities, total, in_box, is_uncertain, has_real_domain, values })
    }

    /// How it was proved.
    pub fn method(&self) -> AllZerosMethod {
        self.method
    }

    /// The ends of the box for each variable, as constant expressions; none for all complex zeros.
    pub fn search_box(&self) -> Option<&[[String; 2]]> {
        self.sides.as_deref()
    }

    /// The parts of the box of which nothing is claimed.
    pub fn open(&self) -> &[Vec<[Decimal; 2]>] {
        &self.open
    }

    /// For all complex zeros, their number with multiplicity.
    pub fn total(&self) -> Option<usize> {
        self.total
    }

    /// The inequalities that the checker has shown.
    pub fn inequalities(&self) -> &[Inequality] {
        &self.inequalities
    }
}

/// Refuses a proof about another box than this one. All complex zeros answer for any box.
///
/// Each box comes with its own system, whose definitions its ends may use.
pub fn require_same_box(
    (system, proof): (&System, &AllZerosProof),
    asked: (&System, &[[String; 2]]),
) -> Result<(), Refusal> {
    match proof {
        AllZerosProof::Bezout | AllZerosProof::Ideal(_) => Ok(()),
        AllZerosProof::Covering(proof) => super::metered(|| covering::require_same_box((system, &proof.sides), asked)),
    }
}
