//! Matching the names in a list of points, or in a box, with the variables.

use std::collections::HashMap;

use super::names::natural;
use crate::input::text::error::{Fault, fault, listed, quoted};

/// Finds variables by the names that a list of points gives them.
#[derive(Debug)]
pub struct Lookup<'a> {
    variables: &'a [String],
    places: HashMap<String, Option<usize>>,
}

/// A name without its case, and without the marks in which spellings of an index differ.
fn loose(name: &str) -> String {
    let name: String = name.chars().map(|c| if c.is_alphanumeric() { c } else { '_' }).collect();
    let (stem, indices) = natural(&name);
    format!("{} {indices:?}", stem.to_lowercase())
}

impl<'a> Lookup<'a> {
    pub fn new(variables: &'a [String]) -> Self {
        let mut places = HashMap::new();
        for (place, name) in variables.iter().enumerate() {
            places.entry(loose(name)).and_modify(|shared| *shared = None).or_insert(Some(place));
            places.insert(name.clone(), Some(place));
        }
        Self { variables, places }
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        *self.places.get(name).or_else(|| self.places.get(&loose(name)))?
    }

    /// Named values, each with its offset, in the order of the variables.
    pub fn arrange<T>(&self, named: Vec<(impl AsRef<str>, usize, T)>, offset: usize) -> Result<Vec<T>, Fault> {
        let mut values: Vec<Option<T>> = self.variables.iter().map(|_| None).collect();
        for (name, offset, value) in named {
            let Some(place) = self.find(name.as_ref()) else {
                let (name, variables) = (quoted(name.as_ref()), listed(self.variables));
                return fault(offset, format!("{name} is not one of the system's variables ({variables})"));
            };
            if values[place].replace(value).is_some() {
                return fault(offset, format!("{} is given twice", quoted(name.as_ref())));
            }
        }
        let given = |(value, name): (Option<T>, &String)| {
            value.map_or_else(|| fault(offset, format!("no value is given for {}", quoted(name))), Ok)
        };
        values.into_iter().zip(self.variables).map(given).collect()
    }
}
