//! Enclosures of exp, sin and cos by the Taylor series of exp with a bound on its tail.

use super::{Ball, Balls, Embedding, Enclosing, Function, IMAGINARY_UNIT, Magnitude, Ring, gaussian};

/// Arguments of modulus 2¹⁶ or more are refused, which keeps exponents in range.
const LARGEST_EXPONENT: i64 = 15;

pub(super) fn enclose(balls: &Balls, function: Function, z: &Ball) -> Option<Ball> {
    if function == Function::Exp {
        return exp(balls, z);
    }
    let i = balls.number(&IMAGINARY_UNIT);
    let iz = balls.mul(&i, z);
    let (forward, backward) = (exp(balls, &iz)?, exp(balls, &balls.neg(&iz))?);
    let twice = match function {
        Function::Sin => balls.mul(&i, &balls.sub(&backward, &forward)),
        _ => balls.add(&forward, &backward),
    };
    Some(twice.shifted(-1))
}

fn exp(balls: &Balls, z: &Ball) -> Option<Ball> {
    let Some(size) = z.upper().exponent() else {
        return Some(balls.one());
    };
    if size > LARGEST_EXPONENT {
        return None;
    }
    // exp z = (exp w)^(2^halvings), with |w| ≤ 1/2.
    let halvings = (size + 2).max(0);
    let work = Balls { precision: balls.precision + 32 };
    let w = z.shifted(-halvings);
    let tolerance = Magnitude::power_of_two(-i64::from(work.precision));
    let (mut sum, mut term, mut k) = (work.zero(), work.one(), 0u32);
    while term.upper() > tolerance {
        work.add_assign(&mut sum, &term);
        k += 1;
        term = work.mul(&work.mul(&term, &w), &work.inverse(&work.number(&gaussian(k)))?);
    }
    // Each further term is at most half of the one before, so the tail is at most twice the first.
    let value = work.widen(&sum, term.upper().shifted(1));
    Some((0..halvings).fold(value, |x, _| work.mul(&x, &x)))
}
