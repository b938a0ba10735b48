//! The tape and its lines, on examples that are worked by hand.

use super::super::linear::Lines;
use super::super::{Range, Ranges, Step, Tape};
use crate::kernel::system::System;

fn tape(equation: &str) -> Tape {
    Tape::new(&System::with_definitions(["x", "y"], ["a in [0, 9]", "b in [0, 9]"], [equation]).unwrap()).unwrap()
}

fn evaluated<'a>(tape: &'a Tape, sides: &[Range]) -> Ranges<'a> {
    let mut ranges = Ranges::new(tape, 0.0);
    ranges.load(&sides[..tape.coordinates()]);
    ranges.forward().unwrap();
    ranges
}

#[test]
fn the_tape_has_the_value_of_its_equation() {
    use std::f64::consts::{PI, SQRT_2};
    for (equation, expected) in [
        ("a*x - b*y", -11.0),
        ("x^8 + (x + y)^4", 881.0),
        ("pi*x + sqrt(2)*x + pi*y", 5.0 * PI + 2.0 * SQRT_2),
        ("x + pi + sqrt(2)", 2.0 + PI + SQRT_2),
        ("(pi*x)^2 - y", 4.0 * PI * PI - 3.0),
    ] {
        let tape = tape(equation);
        let value = evaluated(&tape, &[2.0, 3.0, 5.0, 7.0].map(Range::point)).values()[tape.equations()[0]];
        assert!(Range::point(expected).loosened(1e-12).contains(value), "{equation}: {value:?}");
    }
}

#[test]
fn a_product_is_relaxed_at_the_middle_of_its_box() {
    let (tape, range) = (tape("x*y"), |lower, upper| Range::new(lower, upper).unwrap());
    let line = |y| {
        let mut lines = Lines::new(&tape);
        lines.relax(&evaluated(&tape, &[range(1.0, 3.0), y]));
        lines.lines()[tape.equations()[0]]
    };
    let (bounded, error) = (line(range(2.0, 6.0)), range(-10.0, -6.0));
    assert_eq!(bounded.slopes, [4.0, 2.0].map(Range::point));
    assert!(bounded.error.contains(error) && error.loosened(1e-12).contains(bounded.error));
    assert_eq!(line(Range::NON_NEGATIVE).slopes, [Range::ZERO; 2]);
}

#[test]
fn a_number_in_a_step_is_a_plain_decimal() {
    let is_read = |number| Step::parse(&format!("split 0 {number}")).is_some();
    assert!([".5", "-2", "1e-3"].into_iter().all(is_read) && !["+1", "inf", "1e999"].into_iter().any(is_read));
}
