//! Why something was not proved, and what to try. Every reason that `certify` gives is worded here.

use std::fmt;

use thiserror::Error;

use crate::kernel::certificate::Method;
use crate::kernel::check::Refusal;

/// A length that the search holds as its binary logarithm. It prints with two digits.
#[derive(Clone, Copy, Debug)]
pub struct Length(pub f64);

impl fmt::Display for Length {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = self.0 * std::f64::consts::LOG10_2;
        // Mantissas from 9.95 on round to the next power of ten.
        let exponent = (digits - 0.995f64.log10()).floor();
        let mantissa = 10f64.powf(digits - exponent);
        match exponent as i64 {
            small @ -3..=1 => write!(formatter, "{:.*}", (1 - small) as usize, self.0.exp2()),
            large => write!(formatter, "{mantissa:.1}e{large}"),
        }
    }
}

/// One thing that went wrong at a point.
#[derive(Clone, Debug, Error)]
pub enum Failure {
    #[error("the point is not usable, since {cause}")]
    Unusable { cause: String },

    /// An operation with a pole or a cut near the point, as its prover words it.
    #[error("{0}")]
    Obstacle(String),

    #[error(
        "the point appears to be on its way to infinity, as the end of a diverging path is: its size is {size}, \
        and there is no sign of a zero within reach; --thorough searches longer"
    )]
    GoesToInfinity { size: Length },

    #[error(
        "there is no sign of a zero within reach ({reach}), although none could be ruled out: \
        check the point, or raise --reach; --thorough searches longer"
    )]
    NoSignOfZero { reach: Length },

    #[error("a function in the equations is too large here, or nested too deeply")]
    NoPolynomialModel,

    #[error(
        "no group of zeros that is set apart from the rest was found within reach ({reach}): \
        give the point more digits, or try --tolerance or --reach"
    )]
    NothingFound { reach: Length },

    #[error(
        "the point appears to lie on a curve or surface of zeros, where no multiplicity is defined: \
        add equations, such as a hyperplane through the point, to isolate it"
    )]
    OnCurve,

    #[error("the system has no zero within reach of this point ({reach}): check the point, or raise --reach")]
    NoZero { reach: Length },

    #[error("no zero of the system itself is proved here, only that there are at most {at_most}")]
    OnlyUpperBound { at_most: usize },

    #[error("krawczyk: Newton's method did not converge")]
    NewtonFailed,

    #[error("krawczyk: it proves only simple roots of square systems: leave out --method")]
    NotSimple,

    #[error("{method}: the structure was lost in floating point")]
    StructureLost { method: Method },

    /// A prover gave up, for a cause that belongs to its method.
    #[error("{method}: {cause}")]
    NoProof { method: Method, cause: String },

    #[error("{method}: the checker refused the proof ({refusal})")]
    Refused { method: Method, refusal: Refusal },

    #[error("the radius is larger than the 1e-{digits} that --digits asks for")]
    NotSharp { digits: u32 },

    #[error("the search was stopped before it had finished: give it more time with --timeout")]
    Interrupted,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lengths_print_with_two_digits() {
        let printed = [0.25, 12.3, 0.00123, 27_531.0, 999.0, 1e-30].map(|x: f64| Length(x.log2()).to_string());
        assert_eq!(printed, ["0.25", "12", "0.0012", "2.8e4", "1.0e3", "1.0e-30"]);
        assert_eq!(Length(10_000.0).to_string(), "2.0e3010");
    }
}
