//! The only place where a rounding direction is chosen: f64 operations, enclosed.
//!
//! inari does the rounding where it compiles. Elsewhere the rounded-to-nearest result is widened by
//! one float on each side, which encloses the exact result on any IEEE 754 processor.
//!
//! The one caller, `Magnitude`, passes operands that are zero or between 2⁻⁶⁴ and 4, never divides
//! by zero and never takes the root of a negative number. So no result is empty or unbounded.

/// An interval that contains the exact result of one operation on floats.
#[derive(Clone, Copy, Debug)]
pub(super) struct Interval {
    pub lower: f64,
    pub upper: f64,
}

pub use backend::BACKEND;

#[cfg(any(target_arch = "aarch64", all(target_feature = "avx", target_feature = "fma")))]
mod backend {
    use super::Interval;

    /// The name of the interval arithmetic in this build.
    pub const BACKEND: &str = "inari";

    fn point(x: f64) -> inari::Interval {
        inari::Interval::try_from((x, x)).unwrap_or(inari::Interval::ENTIRE)
    }

    impl Interval {
        fn from_inari(x: inari::Interval) -> Self {
            // The empty interval would pass every later comparison.
            assert!(x.is_common_interval(), "operands are normalized");
            Self { lower: x.inf(), upper: x.sup() }
        }

        pub fn sum(a: f64, b: f64) -> Self {
            Self::from_inari(point(a) + point(b))
        }

        pub fn product(a: f64, b: f64) -> Self {
            Self::from_inari(point(a) * point(b))
        }

        pub fn quotient(a: f64, b: f64) -> Self {
            Self::from_inari(point(a) / point(b))
        }

        pub fn root(a: f64) -> Self {
            Self::from_inari(point(a).sqrt())
        }
    }
}

#[cfg(not(any(target_arch = "aarch64", all(target_feature = "avx", target_feature = "fma"))))]
mod backend {
    use super::Interval;

    /// The name of the interval arithmetic in this build.
    pub const BACKEND: &str = "portable";

    impl Interval {
        fn around(nearest: f64) -> Self {
            assert!(nearest.is_finite(), "operands are normalized");
            Self { lower: nearest.next_down(), upper: nearest.next_up() }
        }

        pub fn sum(a: f64, b: f64) -> Self {
            Self::around(a + b)
        }

        pub fn product(a: f64, b: f64) -> Self {
            Self::around(a * b)
        }

        pub fn quotient(a: f64, b: f64) -> Self {
            Self::around(a / b)
        }

        pub fn root(a: f64) -> Self {
            Self::around(a.sqrt())
        }
    }
}
