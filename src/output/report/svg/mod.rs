//! Pictures of clusters, of the real zeros in a box, and of all complex zeros.

mod covering;
mod curves;
mod drawing;
mod marks;
mod markup;
mod plot;
mod scene;

use self::marks::Mark;
use self::scene::Scene;
use super::all_zeros;
use crate::input::words::counted;
use crate::kernel::certificate::all_zeros::AllZerosProof;
use crate::kernel::certificate::{Certificate, Method};
use crate::kernel::check::{AllZeros, ClaimKind};
use crate::kernel::summary::Summary;
use crate::kernel::system::System;
use crate::kernel::{limits, work};

/// What a picture shows. Variables are given by their places, from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum View {
    /// Whichever shows the zeros best.
    #[default]
    Automatic,
    /// The real slice of two variables through the centre; for all zeros, the projection on them.
    RealSlice(usize, usize),
    /// The complex plane of one variable.
    ComplexPlane(usize),
}

/// Why a certificate cannot be drawn.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum PictureError {
    /// The certificate is not valid.
    #[error(transparent)]
    Refused(#[from] crate::kernel::check::Refusal),
    /// There is nothing to draw.
    #[error(
        "there is no cluster claim to draw: certify with --method division or --method inflation to get one, or draw what solve proves"
    )]
    NoCluster,
    /// The certificate has fewer results than the one that was asked for; it has this many.
    #[error("there is no such result: the certificate has {0}")]
    NoSuchResult(usize),
    /// The view names a variable twice, or one that the system lacks.
    #[error("the view needs different variables of the system")]
    View,
    /// The regions are too complicated.
    #[error("drawing the regions needs more work than the limit allows")]
    TooLarge,
}

/// The picture of all the zeros, or of all real ones in a box.
fn all_zeros(
    system: &System,
    (summary, claim): (&Summary, &AllZeros),
    proof: &AllZerosProof,
    view: View,
) -> Result<String, PictureError> {
    let (marks, variables) = (Mark::all(summary), system.variables().len());
    let title = match claim.total() {
        Some(0) => "No zero, real or complex".to_owned(),
        Some(total) => format!("Exactly {} with multiplicity", counted(total, "zero")),
        None => format!("The box has {}", all_zeros::covering::count(summary, claim)),
    };
    let axes = match (view, proof) {
        (View::RealSlice(a, b), _) => Some([(a, 0), (b, 0)]),
        (View::ComplexPlane(k), _) => Some([(k, 0), (k, 1)]),
        (_, AllZerosProof::Covering(_)) => {
            marks::clearest(&marks, (1..variables).flat_map(|b| (0..b).map(move |a| [(a, 0), (b, 0)])))
        }
        _ => marks::clearest(&marks, (0..variables).map(|k| [(k, 0), (k, 1)])),
    };
    match (proof, axes.unwrap_or_default()) {
        (AllZerosProof::Covering(proof), [(a, _), (b, 0)]) => {
            Ok(covering::picture(system, proof, &marks, [a, b], &title)?)
        }
        (_, axes) => Ok(marks::picture(summary, &marks, axes, &title)),
    }
}

/// Checks a certificate and draws it. If it claims all zeros and no result is named, they are drawn:
/// those in a box over their covering, and complex ones in the plane of one variable.
///
/// Otherwise it draws a `cluster` claim: that of the given result, from 0, or the first.
/// That picture has two panels, one at the scale of each region. Where a result has claims by both
/// methods, it shows the regions of `inflation` and the zeros that `division` lists.
pub fn svg(certificate: &Certificate, result: Option<usize>, view: View) -> Result<String, PictureError> {
    let summary = crate::kernel::summary::check(certificate)?;
    let (system, results) = (certificate.system()?, summary.results());
    if result.is_some_and(|index| index >= results.len()) {
        return Err(PictureError::NoSuchResult(results.len()));
    }
    let is_known = |k| k < system.variables().len();
    match view {
        View::RealSlice(a, b) if a == b || !is_known(a) || !is_known(b) => return Err(PictureError::View),
        View::ComplexPlane(k) if !is_known(k) => return Err(PictureError::View),
        _ => {}
    }
    if let Some((claim, proof)) =
        summary.all_zeros().zip(certificate.record.all_zeros.as_ref()).filter(|_| result.is_none())
    {
        let draw = || all_zeros(&system, (&summary, claim), proof, view);
        return work::within(limits::CLAIM_WORK, draw).unwrap_or(Err(PictureError::TooLarge));
    }
    let entries = results.iter().zip(&certificate.record.results).enumerate();
    let found =
        entries.filter(|(index, _)| result.is_none_or(|wanted| wanted == *index)).find_map(|(_, (outcome, entry))| {
            let clusters =
                outcome.claims().iter().zip(&entry.claims).filter(|pair| pair.0.kind() == ClaimKind::Cluster);
            clusters
                .min_by_key(|pair| pair.0.method() != Method::Inflation)
                .map(|(claim, record)| (outcome, claim, &record.proof))
        });
    let (outcome, claim, proof) = found.ok_or(PictureError::NoCluster)?;
    let draw = || Ok(drawing::draw(&Scene::new(&system, outcome, claim, proof, view)?));
    work::within(limits::CLAIM_WORK, draw).unwrap_or(Err(PictureError::TooLarge))
}
