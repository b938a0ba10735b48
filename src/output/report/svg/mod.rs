//! Pictures of clusters.

mod drawing;
mod scene;

use self::scene::Scene;
use crate::kernel::certificate::{Certificate, Method};
use crate::kernel::check::ClaimKind;
use crate::kernel::{limits, work};

/// What a picture shows. Variables are given by their places, from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum View {
    /// Whichever shows the zeros best.
    #[default]
    Automatic,
    /// The real slice of two variables through the centre.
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
    #[error("there is no cluster claim to draw: certify with --method division or --method inflation to get one")]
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

/// Checks a certificate and draws a `cluster` claim: that of the given result, from 0, or the first.
///
/// The picture has two panels, one at the scale of each region. Where a result has claims by both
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
