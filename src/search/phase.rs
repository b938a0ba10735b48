//! Directions that look random, and are the same on every run.

use std::sync::OnceLock;

use num_complex::Complex64;

/// The complex number of modulus 1 that belongs to this seed.
pub fn phase(seed: usize) -> Complex64 {
    // Each point of a list asks for the same few.
    static FIRST: [OnceLock<Complex64>; 64] = [const { OnceLock::new() }; 64];
    FIRST.get(seed).map_or_else(|| compute(seed), |known| *known.get_or_init(|| compute(seed)))
}

fn compute(seed: usize) -> Complex64 {
    let mixed = (seed as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let mixed = (mixed ^ mixed >> 31).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    Complex64::cis((mixed >> 11) as f64 / (1u64 << 53) as f64 * std::f64::consts::TAU)
}
