//! From the binary sizes of the search to the decimal places of a certificate.

/// The fewest decimal places whose unit is at most 2^`size`.
pub fn places_for(size: f64) -> i64 {
    (-size * std::f64::consts::LOG10_2 - 1e-9).ceil() as i64
}
