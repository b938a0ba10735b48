//! When one statement follows from another.

use super::{Refusal, require};
use crate::kernel::certificate::{Decimal, Statement};

impl<B> Statement<B> {
    pub fn local_hilbert_function(&self) -> Option<&[usize]> {
        match self {
            Self::Root { local_hilbert_function, .. } | Self::Nearby { local_hilbert_function, .. } => {
                Some(local_hilbert_function)
            }
            Self::Cluster { .. } => None,
        }
    }
}

/// Refuses unless `stated` follows from `proved`.
pub fn require_implied(stated: &Statement<Decimal>, proved: &Statement) -> Result<(), Refusal> {
    const RADIUS: &str = "the stated radius is smaller than the proved one";
    match (stated, proved) {
        (Statement::Root { radius, .. }, Statement::Root { radius: least, .. }) => {
            require(radius.value() >= *least, "statement.radius", RADIUS)?;
        }
        (
            Statement::Nearby { radius, perturbation, .. },
            Statement::Nearby { radius: least, perturbation: size, .. },
        ) => {
            require(radius.value() >= *least, "statement.radius", RADIUS)?;
            let detail = "the stated perturbation is smaller than the proved one";
            require(perturbation.value() >= *size, "statement.perturbation", detail)?;
        }
        (
            Statement::Cluster { at_least, at_most, radii },
            Statement::Cluster { at_least: low, at_most: high, radii: best },
        ) => {
            require(at_least <= low && at_most >= high, "statement.count", "the stated count is not the proved one")?;
            if let Some(radii) = radii {
                let (inner, outer) = (radii.inner.value(), radii.outer.value());
                let is_nested =
                    best.as_ref().is_some_and(|best| best.inner <= inner && inner <= outer && outer <= best.outer);
                require(is_nested, "statement.radii", "the stated boxes are not nested between the proved ones")?;
            }
        }
        _ => return Err(Refusal::new("statement.kind", "this method proves another kind of claim")),
    }
    let is_same = stated.local_hilbert_function() == proved.local_hilbert_function();
    require(is_same, "statement.structure", "the stated local Hilbert function is not the proved one")
}
