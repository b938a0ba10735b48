//! A system with other ranges for its uncertain constants, and the numbers that bound a range or a box.

use std::sync::OnceLock;

use malachite::Rational;

use super::{Range, SyntaxError, System, SystemError, read_definitions};
use crate::kernel::work;

impl System {
    /// The same equations, with a part of each range in its place. The definitions keep their text.
    pub(crate) fn with_ranges(&self, ranges: Vec<Range>) -> Self {
        let texts = self.definitions.iter().chain(&self.equations).chain(&self.variables);
        work::charge(texts.map(|text| 100 + 10 * text.len() as u64).sum());
        Self { ranges, compensated: OnceLock::new(), ..self.clone() }
    }

    /// The same equations, with each range shrunk to its middle.
    pub(crate) fn at_middle(&self) -> Self {
        let shrunk = |range: &Range| Range { name: range.name.clone(), ends: [range.middle(), range.middle()] };
        self.with_ranges(self.ranges.iter().map(shrunk).collect())
    }

    /// A lower and an upper bound on each of some real numbers, which may be written with the
    /// system's defined names. They are equal for a fraction. An error comes with the index of its text.
    pub(crate) fn enclose_numbers<'t>(
        &self,
        texts: impl IntoIterator<Item = &'t str>,
    ) -> Result<Vec<[Rational; 2]>, (usize, SyntaxError)> {
        let unread = |error: SystemError| (0, SyntaxError { offset: 0, cause: error.to_string() });
        let (_, mut parser) = read_definitions(&self.variables, &self.definitions).map_err(unread)?;
        let enclose = |(index, text): (usize, &str)| parser.real_number(text, &(0..text.len())).map_err(|e| (index, e));
        texts.into_iter().enumerate().map(enclose).collect()
    }
}
