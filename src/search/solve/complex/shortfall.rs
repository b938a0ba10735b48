//! Why a list of complex zeros is not proved complete, and what to try.

use thiserror::Error;

use super::homotopy::MOST_PATHS;

#[derive(Clone, Copy, Debug, Error)]
pub enum Shortfall {
    #[error("the search was stopped before it had finished: give it more time with --timeout")]
    Stopped,
    #[error(
        "the zeros appear to form a curve or surface, so no list holds them all, and only isolated ones are given: \
         add equations, or divide by a factor that vanishes on that part to leave it out"
    )]
    Infinite,
    #[error(
        "the system is too large to search: its degrees allow more than {MOST_PATHS} zeros, and elimination does not \
         bring it within reach. Use --box for the real zeros in a box, or take the points of another solver with --points"
    )]
    TooLarge,
    #[error(
        "{found} zeros are proved, and that is their number modulo a prime, so the list is very likely complete; \
         but the exact computation that would prove it takes more work than the checker allows"
    )]
    TooCostlyToClose { found: usize },
    #[error(
        "{found} of {expected} zeros are proved, and the others were not found or could not be proved: \
         give points near them with --points"
    )]
    Missing { found: usize, expected: usize },
    #[error(
        "no bound on the number of zeros was found that the {found} proved ones reach. The product of the degrees \
         is not reached or does not apply, and elimination {}. Use --box for the real zeros in a box",
        if *.is_exact { "takes too much work" } else { "needs coefficients that are made of fractions, I and square roots of integers" }
    )]
    NoBound { found: usize, is_exact: bool },
}
