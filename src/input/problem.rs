//! A system together with approximate solutions.

use serde::ser::{Serialize, SerializeMap, Serializer};
use thiserror::Error;

use super::point::Point;
use crate::kernel::certificate::ComplexNumber;
use crate::kernel::system::System;

/// Why a point cannot be added to a problem.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum PointError {
    /// The point has another number of coordinates than the system has variables.
    #[error("the point has {given} coordinates, and the system has {needed} variables")]
    #[non_exhaustive]
    Length {
        /// The number of coordinates.
        given: usize,
        /// The number of variables.
        needed: usize,
    },
    /// A coordinate, counted from 1, is not a finite number, for this cause.
    #[error("coordinate {0}: {1}")]
    Coordinate(usize, String),
}

/// A system and the points near which to look.
///
/// It is read from any of the [`formats`](crate::formats) by [`load`](Self::load) or `parse`, and prints as a `.poly` file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Problem {
    system: System,
    points: Vec<Point>,
    pub(super) search_box: Option<Vec<[String; 2]>>,
    pub(crate) notes: Vec<String>,
    /// False if the order of the variables is a guess, so that coordinates in a text need names.
    pub(crate) is_order_known: bool,
}

impl Problem {
    /// A problem that has no points yet.
    pub fn new(system: System) -> Self {
        Self { system, points: Vec::new(), search_box: None, notes: Vec::new(), is_order_known: true }
    }

    /// The equations.
    pub fn system(&self) -> &System {
        &self.system
    }

    /// How many points there are.
    pub fn point_count(&self) -> usize {
        self.points.len()
    }

    /// The ends of the range of each variable, in the order of the variables, if the problem has a box.
    ///
    /// An end is a constant expression in `.poly` syntax, or `-inf` or `inf` on an unbounded side.
    pub fn search_box(&self) -> Option<&[[String; 2]]> {
        self.search_box.as_deref()
    }

    /// What the reader decided where the text was silent, such as the order of undeclared variables.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    pub(crate) fn points(&self) -> &[Point] {
        &self.points
    }

    pub(crate) fn push(&mut self, point: Point) -> Result<(), PointError> {
        let (given, needed) = (point.dimension(), self.system.variables().len());
        if given != needed {
            return Err(PointError::Length { given, needed });
        }
        self.points.push(point);
        Ok(())
    }

    /// Adds a point of `f64` or `num_complex::Complex64` coordinates.
    #[cfg(feature = "search")]
    pub fn add_point(
        &mut self,
        coordinates: impl IntoIterator<Item = impl Into<num_complex::Complex64>>,
    ) -> Result<(), PointError> {
        let doubles: Vec<_> = coordinates.into_iter().map(Into::into).collect();
        let not_finite = |place: usize| PointError::Coordinate(place + 1, format!("{} is not finite", doubles[place]));
        self.push(Point::from_doubles(&doubles).map_err(not_finite)?)
    }
}

/// The `variables`, the `equations`, the `points` as exact pairs of real and imaginary parts, and the `notes`.
/// A failed path is `null`. The `definitions` and the `box` appear if there are any.
impl Serialize for Problem {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let exact = |point: &Point| {
            point.unusable_cause().is_none().then(|| point.iter().cloned().map(ComplexNumber).collect::<Vec<_>>())
        };
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("variables", self.system.variables())?;
        if !self.system.definitions().is_empty() {
            map.serialize_entry("definitions", self.system.definitions())?;
        }
        map.serialize_entry("equations", self.system.equations())?;
        map.serialize_entry("points", &self.points.iter().map(exact).collect::<Vec<_>>())?;
        if let Some(sides) = &self.search_box {
            map.serialize_entry("box", sides)?;
        }
        map.serialize_entry("notes", &self.notes)?;
        map.end()
    }
}
