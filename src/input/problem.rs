//! A system together with approximate solutions.

use std::sync::OnceLock;

use malachite::Integer;
use serde::ser::{Serialize, SerializeMap, Serializer};
use thiserror::Error;

use crate::kernel::certificate::ComplexNumber;
use crate::kernel::number::{Gaussian, from_digits, gaussian};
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

/// Exact coordinates. Those of a long list stay decimals until their fractions are asked for.
#[derive(Clone, Debug)]
pub struct Point {
    /// The digits and the exponent of each real and imaginary part.
    decimals: Vec<[(Integer, i64); 2]>,
    exact: OnceLock<Vec<Gaussian>>,
    unusable_cause: Option<Box<str>>,
}

impl Point {
    pub fn from_decimals(decimals: Vec<[(Integer, i64); 2]>) -> Self {
        Self { decimals, exact: OnceLock::new(), unusable_cause: None }
    }

    /// What a solver wrote for a failed path. It only keeps a number in the list, and its coordinates are 0.
    pub fn unusable(dimension: usize, cause: String) -> Self {
        Self { unusable_cause: Some(cause.into()), ..vec![gaussian(0); dimension].into() }
    }

    /// Why this is no point, such as "it has the coordinate 'NaN'". Nothing may then be sought near it.
    pub fn unusable_cause(&self) -> Option<&str> {
        self.unusable_cause.as_deref()
    }

    /// The coordinates to about double precision.
    #[cfg(feature = "search")]
    pub fn doubles(&self) -> Vec<num_complex::Complex64> {
        use crate::kernel::number::{Discs, Embedding, approx_from_digits};

        let part = |(digits, exponent): &(Integer, i64)| approx_from_digits(digits, *exponent);
        let quickly = self.decimals.iter().map(|[re, im]| Some(num_complex::Complex64::new(part(re)?, part(im)?)));
        quickly.collect::<Option<Vec<_>>>().filter(|point| !point.is_empty()).unwrap_or_else(|| {
            self.iter().map(|z| Discs.number(z).center()).map(|(re, im)| num_complex::Complex64::new(re, im)).collect()
        })
    }

    pub fn dimension(&self) -> usize {
        self.exact.get().map_or(self.decimals.len(), Vec::len)
    }
}

impl From<Vec<Gaussian>> for Point {
    fn from(exact: Vec<Gaussian>) -> Self {
        Self { decimals: Vec::new(), exact: exact.into(), unusable_cause: None }
    }
}

impl std::ops::Deref for Point {
    type Target = [Gaussian];

    fn deref(&self) -> &[Gaussian] {
        let part = |(digits, exponent): &(Integer, i64)| from_digits(digits.clone(), *exponent);
        let exact = |[real, imaginary]: &[_; 2]| Gaussian { real: part(real), imaginary: part(imaginary) };
        self.exact.get_or_init(|| self.decimals.iter().map(exact).collect())
    }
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
        let exact = |(z, place): (num_complex::Complex64, usize)| match (z.re.try_into(), z.im.try_into()) {
            (Ok(real), Ok(imaginary)) => Ok(Gaussian { real, imaginary }),
            _ => Err(PointError::Coordinate(place, format!("{z} is not finite"))),
        };
        self.push(coordinates.into_iter().map(Into::into).zip(1..).map(exact).collect::<Result<Vec<_>, _>>()?.into())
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
