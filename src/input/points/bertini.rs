//! The endpoints in Bertini's `main_data`.

use super::collector::Points;
use super::coordinate::pair;
use crate::input::text::error::{Fault, NOWHERE, fault};
use crate::input::text::lines::{content_lines, offset_in};

/// The banner above the copy of the input.
pub const REPRODUCTION: &str = "input file needed to reproduce this run";

pub fn is_main_data(text: &str) -> bool {
    content_lines(text).take(3).any(|line| line.starts_with("Number of variables:"))
}

/// Reads the endpoints of a zero-dimensional run.
pub fn read(text: &str, points: &mut Points) -> Result<(), Fault> {
    let mut lines = content_lines(text).take_while(|line| !line.contains(REPRODUCTION));
    let mut found = 0;
    while let Some(line) = lines.next() {
        let offset = offset_in(text, line);
        if let Some(names) = line.strip_prefix("Variables:") {
            points.set_order(&names.split_whitespace().collect::<Vec<_>>(), offset)?;
        } else if line.contains("DIMENSION") {
            return fault(offset, "this run found components, not isolated points: run Bertini with TrackType: 0");
        } else if line.starts_with("Cycle number:") {
            let coordinates = lines.by_ref().take_while(|line| !line.contains(':')).map(|line| {
                let [real, imaginary] = line.split_whitespace().collect::<Vec<_>>()[..] else {
                    return fault(offset_in(text, line), "expected a real and an imaginary part");
                };
                pair(text, real, imaginary)
            });
            points.push(coordinates.collect::<Result<_, _>>()?, offset)?;
            found += 1;
        } else if line.starts_with("At tol=") {
            let announced = line.split_whitespace().find_map(|word| word.parse::<usize>().ok());
            return match announced.filter(|&announced| announced > found) {
                Some(announced) => fault(offset, format!("the file announces {announced} solutions, and has {found}")),
                None => Ok(()),
            };
        }
    }
    fault(NOWHERE, "this main_data is cut short: the line 'At tol=...' that ends its solutions is missing")
}
