//! The exact system of a `witness` claim, for other tools to read and to judge.

mod radicals;
mod scripts;

use thiserror::Error;

use self::radicals::Radicals;
use crate::input::problem::Problem;
use crate::kernel::algebra::Monomial;
use crate::kernel::certificate::{Certificate, Method, Proof};
use crate::kernel::check::exact_root::LocalRing;
use crate::kernel::check::{Ledger, Refusal, metered};
use crate::kernel::number::Algebraic;
use crate::kernel::system::System;

/// What to write.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Target {
    /// A problem file, with the root as its point
    Poly,
    /// A Singular script that recomputes the multiplicity
    Singular,
    /// A Macaulay2 script that recomputes the multiplicity
    Macaulay2,
}

/// Why nothing can be exported.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum ExportError {
    /// The certificate is not valid.
    #[error(transparent)]
    Refused(#[from] Refusal),
    /// The certificate has only this many results.
    #[error("there is no such result: the certificate has {0}")]
    NoResult(usize),
    /// No claim names a system and its root exactly.
    #[error("there is no witness or algebraic claim to export: certify with --method witness")]
    NoWitness,
    /// The numbers are beyond what a `.poly` file can write.
    #[error("the root or the system needs numbers beyond I and square roots: export to singular or macaulay2 instead")]
    Field,
    /// A script for Singular or Macaulay2 was asked for, and cannot hold the system.
    #[error("only a polynomial system of moderate length can be written as a script: export to poly instead")]
    Script,
    /// The nearby system is beyond the limits of a `.poly` file, for this cause.
    #[error("the nearby system cannot be written as a .poly file: {0}")]
    Limit(String),
}

/// The terms ` - ε*(x - ξ)^β` that turn equation `j` into that of the nearby system.
fn perturbation(
    ring: &LocalRing,
    j: usize,
    names: &[String],
    number: &mut impl FnMut(&Algebraic) -> Option<String>,
) -> Option<String> {
    let mut text = String::new();
    let terms =
        ring.algebra.basis().iter().zip(&ring.residuals).map(|(monomial, row): (&Monomial, _)| (monomial, &row[j]));
    for (monomial, epsilon) in terms.filter(|(_, epsilon)| !epsilon.is_empty()) {
        text += &minus(&number(epsilon)?);
        for (k, exponent) in monomial.powers() {
            text += &match ring.point[k].is_empty() {
                true => format!("*{}", names[k]),
                false => format!("*({}{})", names[k], minus(&number(&ring.point[k])?)),
            };
            if exponent > 1 {
                text += &format!("^{exponent}");
            }
        }
    }
    Some(text)
}

/// The text that subtracts a number.
fn minus(number: &str) -> String {
    match number.strip_prefix('-') {
        _ if number.contains(' ') => format!(" - ({number})"),
        Some(size) => format!(" + {size}"),
        None => format!(" - {number}"),
    }
}

fn poly(system: &System, ring: &LocalRing, radicals: &mut Radicals) -> Result<String, ExportError> {
    let mut number = |element: &Algebraic| radicals.text(element);
    let mut equations = Vec::new();
    for (j, equation) in system.equations().iter().enumerate() {
        let given = equation.split_once('=').map(|(left, right)| format!("{} - ({})", left.trim(), right.trim()));
        let change = perturbation(ring, j, system.variables(), &mut number).ok_or(ExportError::Field)?;
        equations.push(given.unwrap_or_else(|| equation.clone()) + &change);
    }
    let point = ring.point.iter().map(number).collect::<Option<Vec<_>>>().ok_or(ExportError::Field)?;
    let nearby = System::with_definitions(system.variables(), system.definitions(), equations)
        .map_err(|error| ExportError::Limit(error.to_string()))?;
    Ok(format!("{}point {}\n", Problem::new(nearby), point.join(", ")))
}

/// Checks a certificate, and writes the nearby system of a `witness` claim with its root, exactly.
///
/// The claim is that of the given result, counted from 0, or the first that there is. Where there
/// is no `witness` claim an `algebraic` one serves, whose system is the given one.
pub fn nearby_system(certificate: &Certificate, result: Option<usize>, target: Target) -> Result<String, ExportError> {
    crate::kernel::summary::check(certificate)?;
    let (system, results) = (certificate.system()?, &certificate.record.results);
    if result.is_some_and(|result| result >= results.len()) {
        return Err(ExportError::NoResult(results.len()));
    }
    let chosen = results.iter().enumerate().filter(|(place, _)| result.is_none_or(|result| result == *place));
    let proofs = chosen.flat_map(|(place, entry)| entry.claims.iter().map(move |claim| (place, &claim.proof)));
    let exact = proofs.filter_map(|(place, proof)| match proof {
        Proof::Witness(root) | Proof::Algebraic(root) => Some((proof.method() == Method::Algebraic, place, root)),
        _ => None,
    });
    let (is_given, place, proof) = exact.min_by_key(|(is_given, _, _)| *is_given).ok_or(ExportError::NoWitness)?;
    let ring = metered(|| LocalRing::new(&system, proof, &mut Ledger::default()))?;
    let comment = format!(
        "{} of result {} of {}, with its exact root of multiplicity {}.",
        if is_given { "The system" } else { "The nearby system" },
        place + 1,
        results.len(),
        ring.algebra.basis().len()
    );
    Ok(match target {
        Target::Poly => format!("# {comment}\n{}", poly(&system, &ring, &mut Radicals::new(&ring, proof))?),
        _ if !scripts::can_write(&system) => return Err(ExportError::Script),
        Target::Singular => scripts::singular(&system, &ring, &comment)?,
        Target::Macaulay2 => scripts::macaulay2(&system, &ring, &comment)?,
    })
}
