//! The values of flags, kept apart from the library's enums so that clap is no part of its interface.

/// Declares the values of a flag, each of which stands for the library's variant of the same name.
macro_rules! choices {
    ($name:ident for $target:ty { $($(#[$help:meta])* $variant:ident,)* }) => {
        #[derive(Clone, Copy, Debug, clap::ValueEnum)]
        pub enum $name {
            $($(#[$help])* $variant,)*
        }

        impl From<$name> for $target {
            fn from(choice: $name) -> Self {
                match choice {
                    $($name::$variant => Self::$variant,)*
                }
            }
        }
    };
}

choices!(Format for fatpoint::formats::Format {
    /// fatpoint's own: one equation per line
    Poly,
    /// Bertini's `input` or `main_data`
    Bertini,
    /// PHCpack's input or output
    #[value(alias = "phc")]
    Phcpack,
    /// alphaCertified's table of exponents and coefficients
    Alphacertified,
    /// msolve's input
    Msolve,
    /// Julia, or a system that HomotopyContinuation.jl printed
    #[value(alias = "homotopycontinuation")]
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
    #[value(alias = "m2")]
    Macaulay2,
    /// Singular
    Singular,
    /// MATLAB or Octave
    #[value(alias = "octave")]
    Matlab,
    /// Minibex, the language of Ibex
    #[value(alias = "ibex")]
    Minibex,
});

choices!(Target for fatpoint::export::Target {
    /// A problem file, with the root as its point
    Poly,
    /// A Singular script that recomputes the multiplicity
    Singular,
    /// A Macaulay2 script that recomputes the multiplicity
    #[value(alias = "m2")]
    Macaulay2,
});

#[cfg(feature = "search")]
choices!(Method for fatpoint::Method {
    /// A simple root of a square system, by a contraction
    Krawczyk,
    /// A root of the system itself, by its exact local ring
    Algebraic,
    /// A root of a nearby system, by Smale's α-theory
    Alpha,
    /// A root of a nearby system that is given exactly
    Witness,
    /// The number of zeros in a cluster, by division with a contracting remainder
    Division,
    /// The number of zeros in a cluster, by inflation and Rouché's theorem
    Inflation,
});

#[cfg(feature = "search")]
choices!(GradedOrder for fatpoint::hilbert::GradedOrder {
    Grevlex,
    Grlex,
});
