//! Results and claims as the `--json` summary writes them.

use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::kernel::check::Claim;
use crate::kernel::summary::{Outcome, Summary};

/// Writes a key of a JSON object, if it has a value.
fn optional<M: SerializeMap>(map: &mut M, key: &str, value: Option<impl Serialize>) -> Result<(), M::Error> {
    value.map_or(Ok(()), |value| map.serialize_entry(key, &value))
}

impl Serialize for Claim {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("claim", &self.kind())?;
        map.serialize_entry("method", &self.method())?;
        optional(&mut map, "radius", self.radius())?;
        optional(&mut map, "perturbation", self.perturbation())?;
        optional(&mut map, "at_least", self.count().map(|count| *count.start()))?;
        optional(&mut map, "at_most", self.count().map(|count| *count.end()))?;
        optional(&mut map, "inner_radius", self.inner_radius())?;
        optional(&mut map, "outer_radius", self.outer_radius())?;
        optional(&mut map, "radii", self.radii())?;
        optional(&mut map, "for_all", Some(self.ranges()).filter(|ranges| !ranges.is_empty()))?;
        optional(&mut map, "regions", self.region_words())?;
        optional(&mut map, "exact_root", self.exact_root())?;
        optional(&mut map, "zeros", Some(self.zeros()).filter(|zeros| !zeros.is_empty()))?;
        map.serialize_entry("inequalities", self.inequalities())?;
        map.end()
    }
}

impl Serialize for Outcome {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("points", &self.points)?;
        map.serialize_entry("verdict", &self.verdict())?;
        map.serialize_entry("center", self.center())?;
        optional(&mut map, "multiplicity", self.multiplicity())?;
        optional(&mut map, "breadth", self.breadth())?;
        optional(&mut map, "depth", self.depth())?;
        optional(&mut map, "local_hilbert_function", self.local_hilbert_function())?;
        map.serialize_entry("real", &self.real())?;
        optional(&mut map, "in_box", self.in_box)?;
        map.serialize_entry("claims", self.claims())?;
        optional(&mut map, "reason", self.reason())?;
        map.end()
    }
}

/// The keys that `certify`, `solve` and `check` share, with these of the results.
pub fn summary_entries<M: SerializeMap>(
    map: &mut M,
    summary: &Summary,
    results: Vec<&Outcome>,
) -> Result<(), M::Error> {
    map.serialize_entry("variables", summary.variables())?;
    map.serialize_entry("results", &results)?;
    map.serialize_entry("distinct", &summary.distinct())?;
    optional(map, "hilbert", summary.hilbert())
}

impl Serialize for Summary {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        summary_entries(&mut map, self, self.results().iter().collect())?;
        optional(&mut map, "complete", self.all_zeros().map(|_| self.is_complete()))?;
        optional(&mut map, "all_zeros", self.all_zeros())?;
        map.end()
    }
}
