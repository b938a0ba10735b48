//! Shaving: taking slices off a box in which ranges alone show that there is no zero.

use super::grid::on_grid;
use crate::kernel::check::covering::{Bound, Range, Ranges};

/// The most rounds for one slice.
const ROUNDS: u32 = 12;
/// A round that leaves this share of every side is the last.
const IDLE_ROUND: f64 = 0.8;
/// The shares of a side that are tried, until one fails. Thinner slices gain less than they cost.
const SHARES: [f64; 4] = [0.25, 0.48, 0.74, 0.95];

/// The rounds after which the box is seen to have no zero, if they go on gaining until then.
fn rounds_to_exclude(ranges: &mut Ranges, sides: &[Range]) -> Option<u32> {
    ranges.load(sides);
    let mut before = sides.to_vec();
    for round in 1..=ROUNDS {
        if ranges.round().is_none() {
            return Some(round);
        }
        let gains = |(old, new): (&Range, &Range)| new.approx_width() < IDLE_ROUND * old.approx_width();
        before.iter().zip(ranges.sides()).any(gains).then_some(())?;
        before.copy_from_slice(ranges.sides());
    }
    None
}

/// The widest slice at one end that is found to have no zero: the new end, and the rounds that show it.
pub fn empty_slice(ranges: &mut Ranges, sides: &[Range], coordinate: usize, is_upper: bool) -> Option<(Bound, u32)> {
    let (side, mut slice, mut best) = (sides[coordinate], sides.to_vec(), None);
    for share in SHARES {
        let reach = share * side.approx_width();
        let value = if is_upper { side.upper() - reach } else { side.lower() + reach };
        let value = on_grid(value, side.approx_width() / 64.0, f64::round);
        let part = if is_upper { Range::new(value, side.upper()) } else { Range::new(side.lower(), value) };
        let Some(part) = part.filter(|part| side.contains(*part)) else { break };
        slice[coordinate] = part;
        let Some(rounds) = rounds_to_exclude(ranges, &slice) else { break };
        best = Some((Bound { coordinate, is_upper, value }, rounds));
    }
    best
}
