//! Numbers: exact fields, residues, and enclosures with proved error bounds. Trusted.

mod ball;
mod ball_ring;
mod compensated;
mod decimal;
mod disc;
mod disc_matrix;
mod elementary;
mod function;
mod gaussian;
mod interval;
mod magnitude;
mod quotient;
mod rational;
mod residues;
mod ring;
mod series;
mod sparse;
#[cfg(test)]
mod tests;

pub use ball::{Ball, Balls};
pub use compensated::{Compensated, CompensatedDiscs};
pub use decimal::{
    Direction, NumberError, format_exact, format_rounded, format_scaled, from_digits, parse_decimal, parse_number,
    significant, ten_to,
};
#[cfg(feature = "search")]
pub use decimal::{approx_from_digits, format_decimal, round_digits, to_digits};
pub use disc::{Disc, Discs};
pub use disc_matrix::DenseInverse;
pub use function::Function;
pub use gaussian::{Gaussian, IMAGINARY_UNIT, gaussian, height_bits};
pub use interval::BACKEND;
pub use magnitude::Magnitude;
pub use quotient::{Quotient, Univariate};
pub use rational::{Gaussians, Rationals};
pub use residues::Residues;
pub use ring::{Embedding, Enclosing, Pairs, Ring};
pub use series::{function_series, power_series};
pub use sparse::{Accumulator, Sparse, add_multiple, entry};

/// Q\[t\]/(p): a number field when p is irreducible, and Q itself when p = t.
pub type Field = Quotient<Rationals>;
/// An element of a [`Field`], by its coefficients on 1, t, t², …
pub type Algebraic = Univariate<malachite::Rational>;
