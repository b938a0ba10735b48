//! The ranges of the uncertain constants, cut into pieces one at a time.

use malachite::Rational;

use crate::kernel::certificate::pieces::Piece;
use crate::kernel::certificate::{Decimal, Number, Proof};
use crate::kernel::check::pieces::cut;
use crate::kernel::number::Direction;
use crate::kernel::system::{Range, System};

/// A node of a proof in pieces, in the order of the certificate.
pub enum Part<T> {
    Cut(Piece),
    Leaf(T),
}

pub fn leaves<T>(tree: &[Part<T>]) -> impl Iterator<Item = &T> + Clone {
    tree.iter().filter_map(|part| if let Part::Leaf(leaf) = part { Some(leaf) } else { None })
}

/// The tree as a certificate holds it, if every leaf has its proof.
pub fn record<T>(tree: &[Part<T>], proof: impl Fn(&T) -> Option<Piece>) -> Option<Vec<Piece>> {
    let piece = |part: &Part<T>| match part {
        Part::Cut(cut) => Some(cut.clone()),
        Part::Leaf(leaf) => proof(leaf),
    };
    tree.iter().map(piece).collect()
}

/// A cut near the middle of one range, and the system on each side of it. None for a single value.
pub fn halve(system: &System, index: usize) -> Option<(Piece, [System; 2])> {
    let range = system.ranges().get(index)?;
    let (middle, margin) = (range.middle(), (&range.ends[1] - &range.ends[0]) >> 6u32);
    let is_close = |at: &Rational| &middle - &margin <= *at && *at <= &middle + &margin;
    let short = (1..30).map(|digits| Decimal::rounded(&middle, digits, Direction::Nearest).value());
    let at = short.into_iter().find(is_close).unwrap_or_else(|| middle.clone());
    let halves = cut(system.ranges().to_vec(), &range.name, &at).ok()?.map(|ranges| system.with_ranges(ranges));
    Some((Piece::Cut { constant: range.name.clone(), at: Number(at) }, halves))
}

/// The system with every range shrunk to its middle, except one.
fn alone(system: &System, kept: usize) -> System {
    let mut ranges = system.at_middle().ranges().to_vec();
    ranges[kept] = system.ranges()[kept].clone();
    system.with_ranges(ranges)
}

/// The range that does the most `harm` when it alone is uncertain; of equals, the one that has been cut least.
pub fn worst_range(whole: &System, piece: &System, harm: impl Fn(&System) -> f64) -> Option<usize> {
    let wide: Vec<_> = (0..piece.ranges().len()).filter(|&i| !piece.ranges()[i].radius().is_zero()).collect();
    if let [only] = wide[..] {
        return Some(only);
    }
    let share = |i: usize| piece.ranges()[i].radius().approx_log2() - whole.ranges()[i].radius().approx_log2();
    let scored = wide.into_iter().map(|i| (harm(&alone(piece, i)), share(i), i));
    scored.max_by(|a, b| a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1))).map(|(_, _, i)| i)
}

/// Which values a piece has, as in "c from 0.25 to 0.5".
pub fn values(piece: &System) -> String {
    let span = |range: &Range| {
        let [low, high] = range.ends.each_ref().map(|end| Decimal::rounded(end, 6, Direction::Nearest));
        format!("{} from {low} to {high}", range.name)
    };
    piece.ranges().iter().map(span).collect::<Vec<_>>().join(", ")
}

/// For a root that is proved in pieces, the centre of a box that holds it at the middle of the ranges.
pub fn middle_root<'a>(system: &System, proof: &'a Proof) -> Option<&'a [[Decimal; 2]]> {
    let Proof::Pieces(tree) = proof else { return None };
    // For each part that is still to come, whether it holds the middle.
    let mut open = vec![true];
    for piece in tree {
        let holds_middle = open.pop()?;
        match piece {
            Piece::Cut { constant, at } => {
                let is_lower = system.ranges().iter().find(|range| range.name == *constant)?.middle() <= at.0;
                open.extend([holds_middle && !is_lower, holds_middle && is_lower]);
            }
            Piece::Root(root) if holds_middle => return Some(&root.center),
            _ => {}
        }
    }
    None
}
