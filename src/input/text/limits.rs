//! Limits on what is read, set well above real use.

/// Bytes in a file of equations or points.
pub const FILE_BYTES: usize = 1 << 30;
/// Points in a problem.
pub const POINTS: usize = 4_000_000;
/// Numbers, names and signs in one equation, or in a pasted text.
pub const WORDS: usize = 5_000_000;
/// Bytes that definitions and loops may add when they are written out.
pub const SUBSTITUTED_BYTES: usize = 16 << 20;
