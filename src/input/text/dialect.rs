//! The tools whose text is read.

/// A way to write a system.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// fatpoint's own: one equation per line
    Poly,
    /// Bertini's `input` or `main_data`
    Bertini,
    /// PHCpack's input or output
    Phcpack,
    /// alphaCertified's table of exponents and coefficients
    Alphacertified,
    /// msolve's input
    Msolve,
    /// Julia, or a system that HomotopyContinuation.jl printed
    Julia,
    /// Maple
    Maple,
    /// Mathematica
    Mathematica,
    /// SymPy
    Sympy,
    /// SageMath
    Sage,
    /// Macaulay2
    Macaulay2,
    /// Singular
    Singular,
    /// MATLAB or Octave
    Matlab,
    /// Minibex, the language of Ibex
    Minibex,
}

/// Whose conventions a text follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Of(Format),
    /// Pasted from a tool that the text does not give away: only what all of them read alike is accepted.
    Unknown,
    /// Numbers only. They have no variables, so the notations of all tools can be told apart.
    Coordinates,
}

impl Dialect {
    pub fn is(self, format: Format) -> bool {
        self == Self::Of(format)
    }

    pub fn is_any(self, formats: &[Format]) -> bool {
        formats.iter().any(|&format| self.is(format))
    }
}
