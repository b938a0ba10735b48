//! The points that have been read so far, and what they must satisfy in every layout.

use super::coordinate::{Coordinate, Failed, Value};
use crate::input::expressions::lookup::Lookup;
use crate::input::point::Point;
use crate::input::problem::Problem;
use crate::input::text::error::{Fault, NOWHERE, fault, listed};
use crate::input::text::limits::POINTS;

/// The points that have been read for a system.
#[derive(Debug)]
pub struct Points<'a> {
    pub variables: &'a [String],
    pub lookup: Lookup<'a>,
    pub found: Vec<Point>,
    pub notes: Vec<String>,
    room: usize,
    /// For each variable its place in the file's points, if the file names an order of its own.
    order: Option<Vec<usize>>,
    is_order_known: bool,
}

impl<'a> Points<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let variables = problem.system().variables();
        let (room, is_order_known) = (POINTS.saturating_sub(problem.point_count()), problem.is_order_known);
        Self {
            variables,
            lookup: Lookup::new(variables),
            found: Vec::new(),
            notes: Vec::new(),
            room,
            order: None,
            is_order_known,
        }
    }

    pub fn dimension(&self) -> usize {
        self.variables.len()
    }

    /// Refuses if this many more points would be too many.
    pub fn expect(&self, count: usize) -> Result<(), Fault> {
        if count > self.room - self.found.len() {
            return fault(NOWHERE, format!("there are more points than the limit of {POINTS}"));
        }
        Ok(())
    }

    /// Says that the coordinates of the points that follow have these names.
    pub fn set_order(&mut self, names: &[impl AsRef<str>], offset: usize) -> Result<(), Fault> {
        let places = names.iter().enumerate().map(|(place, name)| (name, offset, place)).collect();
        self.order = Some(self.lookup.arrange(places, offset)?).filter(|order| !order.is_sorted());
        self.is_order_known = true;
        Ok(())
    }

    /// The refusal of a point with another number of coordinates than the system has variables.
    pub fn wrong_length(&self, given: usize) -> String {
        let (needed, variables) = (self.dimension(), listed(self.variables));
        let plural = |count| if count == 1 { "" } else { "s" };
        format!(
            "{given} coordinate{}, and the system has {needed} variable{} ({variables})",
            plural(given),
            plural(needed)
        )
    }

    /// The point with these coordinates, or the place of a failed path.
    fn point(&self, coordinates: Vec<Coordinate>) -> Point {
        // Some write one word for a whole point.
        let length = if matches!(coordinates[..], [Err(_)]) { self.dimension() } else { coordinates.len() };
        let mut decimals = Vec::with_capacity(length);
        decimals.extend(coordinates.iter().map_while(|z| match z {
            Ok(Value::Decimal(parts)) => Some(parts.clone()),
            _ => None,
        }));
        if decimals.len() == coordinates.len() {
            return Point::from_decimals(decimals);
        }
        match coordinates.into_iter().map(|z| z.map(Value::exact)).collect::<Result<Vec<_>, _>>() {
            Ok(finite) => finite.into(),
            Err(Failed(cause)) => Point::unusable(length, cause),
        }
    }

    pub fn push(&mut self, coordinates: Vec<Coordinate>, offset: usize) -> Result<(), Fault> {
        self.push_point(self.point(coordinates), offset)
    }

    pub fn push_point(&mut self, point: Point, offset: usize) -> Result<(), Fault> {
        if point.dimension() != self.dimension() {
            return fault(offset, format!("this point has {}", self.wrong_length(point.dimension())));
        }
        if !self.is_order_known && point.unusable_cause().is_none() {
            let cause = "this point does not name its coordinates, and the system does not declare their order";
            return fault(
                offset,
                format!("{cause}: give it with --variables (the names are {})", listed(self.variables)),
            );
        }
        self.expect(1)?;
        self.found.push(match &self.order {
            Some(order) => point.reordered(order),
            None => point,
        });
        Ok(())
    }

    /// Adds a point whose coordinates each have a name and an offset.
    pub fn push_named(&mut self, named: Vec<(impl AsRef<str>, usize, Coordinate)>, offset: usize) -> Result<(), Fault> {
        self.expect(1)?;
        self.found.push(self.point(self.lookup.arrange(named, offset)?));
        Ok(())
    }
}
