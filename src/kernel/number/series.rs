//! Taylor coefficients of the functions, over any ring. `proofs/functions.md` has the recurrences.

use super::{Function, Ring};

/// The coefficients of g(u + w) in w up to this order, given `value` = g(u).
///
/// `call(h, v)` gives the other values that are needed: the partner of a sine or a cosine, and the
/// square root in the derivative of asin and acos.
pub fn function_series<R: Ring>(
    ring: &R,
    function: Function,
    [u, value]: [&R::Element; 2],
    order: u32,
    call: impl Fn(Function, &R::Element) -> Option<R::Element>,
) -> Option<Vec<R::Element>> {
    let square_of = |x| ring.mul(x, x);
    let slope = match function {
        Function::Reciprocal => ring.neg(&square_of(value)),
        Function::Sqrt => ring.inverse(&ring.add(value, value))?,
        Function::Exp => value.clone(),
        Function::Log => ring.inverse(u)?,
        Function::Sin => call(Function::Cos, u)?,
        Function::Cos => ring.neg(&call(Function::Sin, u)?),
        Function::Sinh => call(Function::Cosh, u)?,
        Function::Cosh => call(Function::Sinh, u)?,
        Function::Tan => ring.add(&ring.one(), &square_of(value)),
        Function::Tanh => ring.sub(&ring.one(), &square_of(value)),
        Function::Atan => ring.inverse(&ring.add(&ring.one(), &square_of(u)))?,
        Function::Asin | Function::Acos => {
            let slope = ring.inverse(&call(Function::Sqrt, &ring.sub(&ring.one(), &square_of(u)))?)?;
            if function == Function::Asin { slope } else { ring.neg(&slope) }
        }
    };
    let mut series = vec![value.clone(), slope];
    for k in 2..=order {
        series.push(next_coefficient(ring, function, u, &series, k)?);
    }
    series.truncate(order as usize + 1);
    Some(series)
}

/// c_k for k ≥ 2, from the coefficients before it, by the differential equation of the function.
fn next_coefficient<R: Ring>(
    ring: &R,
    function: Function,
    u: &R::Element,
    known: &[R::Element],
    k: u32,
) -> Option<R::Element> {
    let ([value, slope, ..], [.., before, last]) = (known, known) else { return None };
    let times = |count: u32, x: &R::Element| ring.mul(&ring.count(count), x);
    let over = |x: R::Element, count: u32| Some(ring.mul(&x, &ring.inverse(&ring.count(count))?));
    // k·c_k.
    let scaled = match function {
        Function::Reciprocal => return Some(ring.neg(&ring.mul(last, value))),
        Function::Exp => last.clone(),
        Function::Sin | Function::Cos => over(ring.neg(before), k - 1)?,
        Function::Sinh | Function::Cosh => over(before.clone(), k - 1)?,
        Function::Log => ring.neg(&times(k - 1, &ring.mul(last, slope))),
        Function::Sqrt => over(ring.neg(&times(2 * k - 3, &ring.mul(last, &ring.inverse(u)?))), 2)?,
        Function::Tan | Function::Tanh => {
            let mut square = ring.zero();
            known.iter().zip(known.iter().rev()).for_each(|(a, b)| ring.add_product(&mut square, a, b));
            if function == Function::Tan { square } else { ring.neg(&square) }
        }
        Function::Atan => {
            let sum = ring.add(&times(2 * k - 2, &ring.mul(u, last)), &times(k - 2, before));
            ring.neg(&ring.mul(&sum, slope))
        }
        Function::Asin | Function::Acos => {
            let lower = over(times(k - 2, &times(k - 2, before)), k - 1)?;
            ring.mul(&ring.add(&times(2 * k - 3, &ring.mul(u, last)), &lower), &ring.mul(slope, slope))
        }
    };
    over(scaled, k)
}

/// The coefficients of (u + w)^a in w up to this order, given `value` = u^a.
pub fn power_series<R: Ring>(ring: &R, [u, a, value]: [&R::Element; 3], order: u32) -> Option<Vec<R::Element>> {
    let (inverse, mut series) = (ring.inverse(u)?, vec![value.clone()]);
    for k in 0..order {
        let factor = ring.mul(&ring.sub(a, &ring.count(k)), &ring.inverse(&ring.count(k + 1))?);
        series.push(ring.mul(&ring.mul(series.last()?, &inverse), &factor));
    }
    Some(series)
}
