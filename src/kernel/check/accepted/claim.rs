//! One claim that the checker has accepted.

use std::sync::Arc;

use serde::Serialize;

use super::ExactPoint;
use crate::kernel::certificate::division::Chart;
use crate::kernel::certificate::{Center, Decimal, Inequality, Method, Number, Radii, Statement};
use crate::kernel::number::Magnitude;

/// What a claim is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ClaimKind {
    /// The system itself has an isolated root of the stated structure within the radius.
    Root,
    /// A system within the perturbation has such a root. Nothing is said of the system's own zeros.
    Nearby,
    /// The system has the stated number of zeros in an inner region, and no other in an outer one.
    Cluster,
}

/// A closed box, in the maximum norm, that holds exactly one zero.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct ZeroBox {
    /// The real and imaginary part of each coordinate.
    pub center: Center,
    /// The radius.
    pub radius: Decimal,
}

/// The inner and the outer region of a `cluster` claim, as its proof gives them.
#[derive(Clone, Debug, PartialEq)]
pub struct Regions {
    pub chart: Chart,
    pub shapes: [Shape; 2],
}

/// A region in the coordinates of a chart.
#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// The polydisc of these radii.
    Polydisc(Vec<Number>),
    /// The image of a ball under the inflation that has a scale and a weight for each variable.
    Inflated { variables: Vec<(Number, u32)>, radius: Number },
}

/// What a method has proved besides its statement.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Details {
    pub exact_root: Option<ExactPoint>,
    pub zeros: Vec<ZeroBox>,
    pub regions: Option<Regions>,
    /// For each variable, a bound on the distance of the root, or of the zeros, from the centre.
    /// It may be empty.
    pub extents: Vec<Magnitude>,
}

/// A proved claim. Its radii are in the maximum norm, around the centre of its result.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Claim {
    pub(in crate::kernel::check) method: Method,
    pub(in crate::kernel::check) statement: Statement<Decimal>,
    /// None where they are empty, as for each simple root of a batch.
    pub(in crate::kernel::check) details: Option<Box<Details>>,
    pub(in crate::kernel::check) inequalities: Vec<Inequality>,
    pub(in crate::kernel::check) ranges: Option<Arc<[String]>>,
    pub(in crate::kernel::check) radii: Vec<Decimal>,
}

impl Claim {
    pub(crate) fn statement(&self) -> &Statement<Decimal> {
        &self.statement
    }

    /// For `cluster`, the regions as the proof gives them.
    pub(crate) fn regions(&self) -> Option<&Regions> {
        self.details.as_ref()?.regions.as_ref()
    }

    /// What the claim is about.
    pub fn kind(&self) -> ClaimKind {
        match self.statement {
            Statement::Root { .. } => ClaimKind::Root,
            Statement::Nearby { .. } => ClaimKind::Nearby,
            Statement::Cluster { .. } => ClaimKind::Cluster,
        }
    }

    /// How it was proved.
    pub fn method(&self) -> Method {
        self.method
    }

    /// For `root` and `nearby`, a bound on the distance from the centre to the root.
    pub fn radius(&self) -> Option<&Decimal> {
        match &self.statement {
            Statement::Root { radius, .. } | Statement::Nearby { radius, .. } => Some(radius),
            Statement::Cluster { .. } => None,
        }
    }

    /// For `nearby`, a bound on the Euclidean norm of all ε in the system f − Σ ε·(x − ξ)^β.
    pub fn perturbation(&self) -> Option<&Decimal> {
        match &self.statement {
            Statement::Nearby { perturbation, .. } => Some(perturbation),
            _ => None,
        }
    }

    /// For `cluster`, bounds on the number of zeros in the inner region, with multiplicity.
    pub fn count(&self) -> Option<std::ops::RangeInclusive<usize>> {
        match self.statement {
            Statement::Cluster { at_least, at_most, .. } => Some(at_least..=at_most),
            _ => None,
        }
    }

    fn boxes(&self) -> Option<&Radii<Decimal>> {
        match &self.statement {
            Statement::Cluster { radii, .. } => radii.as_ref(),
            _ => None,
        }
    }

    /// For `cluster`, the radius within which the zeros lie, unless the regions are not boxes.
    pub fn inner_radius(&self) -> Option<&Decimal> {
        self.boxes().map(|radii| &radii.inner)
    }

    /// For `cluster`, the radius within which there is no other zero, unless the regions are not boxes.
    pub fn outer_radius(&self) -> Option<&Decimal> {
        self.boxes().map(|radii| &radii.outer)
    }

    /// The uncertain constants, such as `c in [38, 42]`. The claim holds for all their values.
    pub fn ranges(&self) -> &[String] {
        self.ranges.as_deref().unwrap_or_default()
    }

    /// Under uncertain constants, a bound for each variable on the distance from the centre to the
    /// root, or to the zeros of the inner region. None is above the claim's own radius.
    pub fn radii(&self) -> Option<&[Decimal]> {
        Some(self.radii.as_slice()).filter(|radii| !radii.is_empty())
    }

    /// For `algebraic`, the root itself.
    pub fn exact_root(&self) -> Option<&ExactPoint> {
        self.details.as_ref()?.exact_root.as_ref()
    }

    /// For `cluster`, a box around each zero, where they are proved to be simple.
    pub fn zeros(&self) -> &[ZeroBox] {
        self.details.as_ref().map_or(&[], |details| &details.zeros)
    }

    /// The inequalities that the checker has shown.
    pub fn inequalities(&self) -> &[Inequality] {
        &self.inequalities
    }
}
