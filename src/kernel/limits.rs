//! Limits on problems and certificates, set well above real use. Trusted.

/// Digits in one integer or decimal.
pub const DIGITS: usize = 1_000_000;
/// The size of the exponent in `1e-8`.
pub const DECIMAL_EXPONENT: u32 = 1_000_000;
/// Bits in a constant that is formed from others, such as `(2/3)^1000`.
pub const CONSTANT_BITS: u64 = 1 << 23;
/// Brackets inside one another.
pub const NESTING: usize = 200;
/// The degree of any expression, with irrational constants counted as variables.
pub const DEGREE: u32 = 100_000;
/// Variables in a system.
pub const VARIABLES: usize = 5_000;
/// Operations in a system's expression graph.
pub const NODES: usize = 4_000_000;
/// The multiplicity of a root.
pub const MULTIPLICITY: usize = 2_000;
/// The degree of the polynomial that defines a number field.
pub const FIELD_DEGREE: usize = 64;
/// The working precision that a certificate may ask of the checker, in bits.
pub const PRECISION: u32 = 1 << 20;
/// The binary exponent of a side of an inequality, in size. One beyond it is moved to the safe side.
pub const BOUND_EXPONENT: i64 = 3_300_000;
/// Bytes in a certificate.
pub const CERTIFICATE_BYTES: usize = 1 << 30;
/// The work of checking one claim, in the units of [`crate::work`]: about ten seconds.
pub const CLAIM_WORK: u64 = 10_000_000_000;
/// The work of replaying the recipe of an `ideal` proof.
pub const IDEAL_WORK: u64 = CLAIM_WORK;
/// Entries in one table of intermediate values, such as all the gradients of a system.
pub const TABLE_ENTRIES: usize = 1 << 23;

/// The work of reading a certificate of this many bytes.
pub fn reading_work(bytes: usize) -> u64 {
    CLAIM_WORK / 10 + 50 * bytes as u64
}
