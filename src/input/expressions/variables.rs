//! The variables of a system, and their order where a file does not declare it.

use std::collections::HashMap;

use super::names::natural;
use crate::input::text::dialect::{Dialect, Format};
use crate::input::text::error::{Fault, fault, quoted};
use crate::kernel::limits;
use crate::kernel::system::is_variable_name;

/// The variables of a system that is being read.
#[derive(Debug, Default)]
pub struct Variables {
    /// In `.poly` spelling, by declaration or first appearance.
    names: Vec<String>,
    /// For each name in the file's spelling, its place and its first offset.
    places: HashMap<String, (usize, usize)>,
    pub are_declared: bool,
}

impl Variables {
    pub fn names(&self) -> &[String] {
        &self.names
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.places.get(name).map(|&(place, _)| self.names[place].as_str())
    }

    /// Adds a variable. Other tools allow names that `.poly` reserves: those get a `_`.
    pub fn add(&mut self, name: &str, offset: usize, dialect: Dialect) -> Result<(), Fault> {
        let spelling =
            if is_variable_name(name) || dialect.is(Format::Poly) { name.into() } else { format!("{name}_") };
        if !is_variable_name(&spelling) {
            let rule = "names start with a letter, and are not I, sqrt, exp, sin or cos";
            return fault(offset, format!("{} cannot name a variable: {rule}", quoted(name)));
        }
        if self.places.insert(name.to_owned(), (self.names.len(), offset)).is_some() {
            return fault(offset, format!("the variable {} is declared twice", quoted(name)));
        }
        self.names.push(spelling);
        if self.names.len() > limits::VARIABLES {
            return fault(offset, format!("there are more variables than the limit of {}", limits::VARIABLES));
        }
        Ok(())
    }

    /// Where a name, in the file's spelling, first stands.
    pub fn offset(&self, name: &str) -> Option<usize> {
        self.places.get(name).map(|&(_, offset)| offset)
    }

    /// Refuses undeclared names that some tool takes for a number, unless they continue a run of letters.
    pub fn require_unambiguous(&self) -> Result<(), Fault> {
        let unit = "the imaginary unit: write I for the number";
        let doubts = [
            ("i", "h", unit),
            ("j", "i", unit),
            ("ii", "", unit),
            ("im", "", unit),
            ("I", "", "the imaginary unit: name the format with --from"),
            ("e", "d", "Euler's number, or part of a number such as 1.0e-8: write exp(1) for the constant"),
            ("E", "D", "Euler's number: write exp(1) for the constant"),
            ("pi", "", "π: write Pi for the number"),
            ("Pi", "", "π: write pi for the number"),
        ];
        for (name, predecessor, meaning) in doubts.into_iter().filter(|_| !self.are_declared) {
            if let Some(offset) = self.offset(name).filter(|_| !self.places.contains_key(predecessor)) {
                let cure = "or declare the variables (in the file, or with --variables)";
                return fault(offset, format!("'{name}' may be a variable or {meaning}, {cure}"));
            }
        }
        Ok(())
    }

    /// The undeclared variables of a pasted system in alphabetical order, and whether that is surely the one meant.
    pub fn sorted(&self) -> (Vec<String>, bool) {
        let mut sorted = self.names.clone();
        sorted.sort_by(|a, b| natural(a).cmp(&natural(b)));
        let has_one_stem = sorted.iter().all(|name| natural(name).0 == natural(&sorted[0]).0);
        // Some write x, y, z, w and others w, x, y, z.
        let are_consecutive = sorted
            .windows(2)
            .all(|pair| matches!((pair[0].as_bytes(), pair[1].as_bytes()), ([a], [b]) if a + 1 == *b && *b != b'x'));
        let is_sure = sorted == self.names || has_one_stem || are_consecutive;
        (sorted, is_sure)
    }
}
