//! A `hilbert` claim as a sentence.

use std::fmt;

use crate::input::words::list;
use crate::kernel::check::HilbertBounds;

impl HilbertBounds {
    fn write_values(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (degree, last) = (self.degree, self.lower.len().saturating_sub(1));
        write!(formatter, "has degree {degree}, and in degrees 0 to {last} its Hilbert function is ")?;
        if self.lower == self.upper {
            write!(formatter, "{}.", list(&self.lower))
        } else {
            write!(formatter, "at least {} and at most {}.", list(&self.lower), list(&self.upper))
        }
    }
}

impl fmt::Display for HilbertBounds {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.orders.len() {
            1 if self.is_whole => write!(formatter, "The scheme of this root ")?,
            count if self.is_whole => write!(formatter, "The scheme of these {count} roots ")?,
            _ => write!(formatter, "The subscheme that takes these results to the orders {} ", list(&self.orders))?,
        }
        self.write_values(formatter)?;
        self.radical.iter().try_for_each(|radical| {
            write!(formatter, " Its radical ")?;
            radical.write_values(formatter)
        })
    }
}
