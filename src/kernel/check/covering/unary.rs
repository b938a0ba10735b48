//! The functions of one argument on ranges: images, preimages and derivatives.

use std::f64::consts::FRAC_1_PI;
use std::ops::Neg;

use super::elementary::{LARGEST_ANGLE, acosh, asin, asinh, atan, atanh, cosh, exp, log, rising, sine, sinh, tanh};
use super::range::Range;

const TWO: Range = Range::point(2.0);

/// A real function, which is smooth inside its domain.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unary {
    /// A power with a whole exponent from 2 on.
    Power(u32),
    /// exp(a·log u) for an a in this range, and 0 at 0 if a is positive.
    RealPower(Range),
    Reciprocal,
    Sqrt,
    Exp,
    Log,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
}

/// The logarithms of the positive members.
fn logarithms(u: Range) -> Option<Range> {
    u.meet(Range::NON_NEGATIVE).filter(|u| u.upper() > 0.0).map(|u| rising(u, log))
}

/// uᵃ for the members u that are not negative.
fn real_powers(u: Range, exponent: Range) -> Option<Range> {
    let at_zero = (u.has_zero() && exponent.upper() > 0.0).then_some(Range::ZERO);
    Range::join(at_zero, logarithms(u).map(|logarithms| rising(logarithms * exponent, exp)))
}

/// The image under u ↦ sin(u + `quarters`·π/2).
fn sines(u: Range, quarters: i64) -> Range {
    if u.size() > LARGEST_ANGLE || u.approx_width() > 7.0 {
        return Range::UNIT;
    }
    // Between the ends, the extremes are at odd multiples of π/2.
    let turns = u.over(Range::HALF_PI);
    let mut image = rising(u, |end| sine(end, quarters));
    for turn in turns.lower().ceil() as i64..=turns.upper().floor() as i64 {
        match (turn + quarters).rem_euclid(4) {
            1 => image = image.hull(Range::ONE),
            3 => image = image.hull(-Range::ONE),
            _ => {}
        }
    }
    image.meet(Range::UNIT).unwrap_or(Range::UNIT)
}

fn tangents(u: Range) -> Range {
    if sines(u, 1).has_zero() { Range::LINE } else { rising(u, |end| sine(end, 0).over(sine(end, 1))) }
}

/// The hull of the members of `u` in the sets jπ + `piece(j)`, whose true values lie within π of jπ.
fn among_branches(u: Range, piece: impl Fn(i64) -> Range) -> Option<Range> {
    let part = |j: i64| u.meet(Range::point(j as f64) * Range::PI + piece(j));
    // The branches that hold an end are among these six, and so is one more on the side of the other end.
    let near = |end: f64, side: Option<Range>| match end.abs() > LARGEST_ANGLE {
        true => side,
        false => {
            let below = (end * FRAC_1_PI).floor() as i64;
            (below - 2..=below + 3).map(part).fold(None, Range::join)
        }
    };
    let [lower, upper] = [(u.lower(), f64::MIN), (u.upper(), f64::MAX)].map(|(end, far)| {
        let side = if far < 0.0 { Range::new(end, end.max(far)) } else { Range::new(end.min(far), end) };
        near(end, side)
    });
    Range::join(lower, upper)
}

impl Unary {
    /// The closure of the domain.
    #[inline]
    pub fn domain(self) -> Range {
        match self {
            Self::RealPower(_) | Self::Sqrt | Self::Log => Range::NON_NEGATIVE,
            Self::Asin | Self::Acos => Range::UNIT,
            _ => Range::LINE,
        }
    }

    /// The values at the members of `u` that lie in the domain. Next to a pole they are unbounded.
    pub fn image(self, u: Range) -> Option<Range> {
        Some(match self {
            Self::Power(exponent) => u.power(exponent),
            Self::RealPower(exponent) => real_powers(u, exponent)?,
            Self::Reciprocal => Range::LINE.among_quotients(Range::ONE, u)?,
            Self::Sqrt => u.sqrt()?,
            Self::Exp => rising(u, exp),
            Self::Log => logarithms(u)?,
            Self::Sin => sines(u, 0),
            Self::Cos => sines(u, 1),
            Self::Tan => tangents(u),
            Self::Asin => rising(u.meet(Range::UNIT)?, asin),
            Self::Acos => (Range::HALF_PI - Self::Asin.image(u)?).meet(Range::NON_NEGATIVE)?,
            Self::Atan => rising(u, atan),
            Self::Sinh => rising(u, sinh),
            Self::Cosh => rising(u.abs(), cosh),
            Self::Tanh => rising(u, tanh).meet(Range::UNIT)?,
        })
    }

    /// The members of `u` that lie in the domain and have their value in `v`, on every branch.
    pub fn preimage(self, v: Range, u: Range) -> Option<Range> {
        let both_signs = |sizes: Range| Range::join(u.meet(sizes), u.meet(-sizes));
        let alternating = |angles: Range, j: i64| if j % 2 == 0 { angles } else { -angles };
        match self {
            Self::Power(2) => both_signs(v.sqrt()?),
            Self::Power(exponent) => {
                let roots = |v| real_powers(v, Range::ONE.over(Range::point(exponent.into())));
                match exponent % 2 {
                    0 => both_signs(roots(v)?),
                    _ => u.meet(Range::join(roots(v), roots(-v).map(Neg::neg))?),
                }
            }
            Self::RealPower(exponent) if exponent.has_zero() => u.meet(Range::NON_NEGATIVE),
            Self::RealPower(exponent) => u.meet(real_powers(v, Range::ONE.over(exponent))?),
            Self::Reciprocal => u.among_quotients(Range::ONE, v),
            Self::Sqrt => u.meet(v.meet(Range::NON_NEGATIVE)?.power(2)),
            Self::Exp => u.meet(logarithms(v)?),
            Self::Log => u.meet(rising(v, exp)),
            Self::Sin => Self::Asin.image(v).and_then(|angles| among_branches(u, |j| alternating(angles, j))),
            Self::Cos => {
                let angles = Self::Asin.image(v)?;
                among_branches(u, |j| Range::HALF_PI - alternating(angles, j))
            }
            Self::Tan => {
                let angles = rising(v, atan);
                among_branches(u, |_| angles)
            }
            Self::Asin => u.meet(sines(v.meet(Range::HALF_PI.hull(-Range::HALF_PI))?, 0)),
            Self::Acos => u.meet(sines(v.meet(Range::PI.hull(Range::ZERO))?, 1)),
            Self::Atan => {
                // tan rises between its poles, so each end that is shown to lie between them gives a bound.
                let v = v.meet(Range::HALF_PI.hull(-Range::HALF_PI))?;
                let [lower, upper] = [v.lower(), v.upper()].map(|end| match end.abs() < Range::HALF_PI.lower() {
                    true => tangents(Range::point(end)),
                    false => Range::LINE,
                });
                u.meet(Range::new(lower.lower(), upper.upper())?)
            }
            Self::Sinh => u.meet(rising(v, asinh)),
            Self::Cosh => both_signs(rising(v.meet(Range::new(1.0, f64::INFINITY)?)?, acosh)),
            Self::Tanh => u.meet(rising(v.meet(Range::UNIT)?, atanh)),
        }
    }

    /// The first and second derivative at the members of `u` that have them. `image` is that of `u`.
    pub fn derivatives(self, u: Range, image: Range) -> [Range; 2] {
        let of = |function: Self, u| function.image(u).unwrap_or(Range::LINE);
        match self {
            Self::Power(exponent) => {
                let [first, second] = [exponent, exponent - 1].map(|factor| Range::point(factor.into()));
                [first * u.power(exponent - 1), first * second * u.power(exponent - 2)]
            }
            Self::RealPower(a) => {
                let less = a - Range::ONE;
                [a * of(Self::RealPower(less), u), a * less * of(Self::RealPower(a - TWO), u)]
            }
            Self::Reciprocal => [-image.power(2), TWO * image.power(3)],
            Self::Sqrt => {
                let slope = Range::point(0.5).over(image);
                [slope, -TWO * slope.power(3)]
            }
            Self::Exp => [image, image],
            Self::Log => [Range::ONE.over(u), -Range::ONE.over(u).power(2)],
            Self::Sin => [sines(u, 1), -image],
            Self::Cos => [-sines(u, 0), -image],
            Self::Tan => {
                let slope = Range::ONE + image.power(2);
                [slope, TWO * image * slope]
            }
            Self::Asin | Self::Acos => {
                let slope = Range::ONE.over(of(Self::Sqrt, Range::ONE - u.power(2)));
                [slope, u * slope.power(3)].map(|x| if self == Self::Asin { x } else { -x })
            }
            Self::Atan => {
                let slope = Range::ONE.over(Range::ONE + u.power(2));
                [slope, -TWO * u * slope.power(2)]
            }
            Self::Sinh => [of(Self::Cosh, u), image],
            Self::Cosh => [of(Self::Sinh, u), image],
            Self::Tanh => {
                let slope = Range::ONE.over(of(Self::Cosh, u).power(2));
                [slope, -TWO * image * slope]
            }
        }
    }
}
