//! Radicals, quotients and other constants, in systems that are solved by hand.

use crate::{is_at, solved_text, total};

#[test]
fn radicals_keep_their_branches() {
    // With the other sign of √6, the first equation would have no x², or the second no solution.
    let solved =
        solved_text("variables x, y\n(sqrt(2)*sqrt(3) + sqrt(6))*x*y - 2*sqrt(24)\nx*y - y - sqrt(8)/sqrt(2)/2");
    assert_eq!(total(&solved), Some(1));
    assert!(is_at(&solved.summary().results()[0], &[[2.0, 0.0], [1.0, 0.0]]));
    assert_eq!(total(&solved_text("variables x\n(sqrt(2)*sqrt(3) - sqrt(6))*x^2 + x - 1")), Some(1));
}

#[test]
fn a_real_zero_of_a_complex_system_is_proved_real() {
    let solved = solved_text("variables x, y\nx*y - 1\n(y - 2)*(y - I)");
    let real: Vec<_> = solved.summary().results().iter().map(|result| result.real()).collect();
    assert_eq!((total(&solved), real), (Some(2), vec![Some(true), Some(false)]));
}

#[test]
fn a_pole_is_never_a_zero() {
    for (equation, count) in
        [("(x^2 - 1)/(x - 1) - 2", 0), ("x^2 - x + 0*(1/x)", 1), ("x^2 - x + (1/x)^0 - 1", 1), ("1/(1 + 1/x) - x", 0)]
    {
        assert_eq!(total(&solved_text(&format!("variables x\n{equation}"))), Some(count), "{equation}");
    }
}

#[test]
fn the_degrees_bound_the_zeros_whatever_the_coefficients() {
    assert_eq!(total(&solved_text("variables x, y\nx^2 + y^2 - pi\nx - exp(1)*y")), Some(2));
    let uncertain = solved_text("variables x\nlet c in [1.9, 2.1]\nx^2 - c");
    assert_eq!(total(&uncertain), Some(2));
    assert!(uncertain.to_string().lines().next().unwrap().contains("c in [1.9, 2.1]"), "{uncertain}");
}

#[test]
fn equations_that_say_nothing_or_the_impossible() {
    for text in ["variables x\n0", "variables x\nx - x", "variables x, y\nx*y - 1", "variables x, y\nx - y\n2*x - 2*y"]
    {
        let solved = solved_text(text);
        assert!(!solved.is_complete() && solved.seems_infinite() && solved.certificate().is_none(), "{text}");
    }
    for text in ["variables x\n3", "variables x, y, z\nx*y*z - 1\nx"] {
        assert_eq!(total(&solved_text(text)), Some(0), "{text}");
    }
}

#[test]
fn a_constant_divisor_is_no_unknown() {
    let solved = solved_text("variables x\n1/(1 + sqrt(2)) - 1/x");
    assert!(solved.is_complete() && is_at(&solved.summary().results()[0], &[[1.0 + 2f64.sqrt(), 0.0]]));
}
