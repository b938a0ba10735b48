//! The claim that there is no other zero, in words, for any of its methods.

pub mod covering;

use super::sentences::Notation;
use super::zero_count;
use crate::kernel::check::{AllZeros, AllZerosMethod};
use crate::kernel::summary::Summary;

/// What is proved of all the zeros, as sentences of which the first is the answer.
pub fn statement(summary: &Summary, claim: &AllZeros, notation: &impl Notation) -> Vec<String> {
    match claim.search_box() {
        Some(ends) => covering::statement(summary, claim, ends, notation),
        None => claim.total().map(|total| zero_count::complete(summary, total, notation)).into_iter().collect(),
    }
}

/// How it is proved, as a sentence of plain words.
pub fn argument(claim: &AllZeros) -> &'static str {
    match claim.method() {
        AllZerosMethod::Bezout => {
            "There is no other zero, since these reach the product of the degrees (method bezout)."
        }
        AllZerosMethod::Ideal if claim.total() == Some(0) => {
            "A combination of the equations, computed exactly, is a nonzero constant (method ideal)."
        }
        AllZerosMethod::Ideal => {
            "There is no other zero, since exact combinations of the equations allow no more (method ideal)."
        }
        AllZerosMethod::Covering => {
            if claim.open().is_empty() {
                "Interval arithmetic excludes a zero anywhere else in the box (method covering)."
            } else {
                "Interval arithmetic excludes a zero outside the results and the open parts (method covering)."
            }
        }
    }
}
