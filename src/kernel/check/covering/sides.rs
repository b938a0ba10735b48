//! The box of a covering, and where the results lie with respect to it.

use malachite::Rational;
use malachite::base::num::arithmetic::traits::Abs;

use super::range::Range;
use crate::kernel::certificate::Decimal;
use crate::kernel::check::{Checked, Claim, ClaimKind, Refusal, require};
use crate::kernel::number::Direction;
use crate::kernel::system::System;

const BOX: &str = "covering.box";

/// For each variable, a lower and an upper bound on each of its two ends.
#[derive(Clone, Debug)]
pub struct Ends(Vec<[[Rational; 2]; 2]>);

/// The claim that gives a result its region: the first `root` claim, or else the only `cluster` claim.
pub fn main_claim(result: &Checked) -> Option<&Claim> {
    let of = |kind| result.claims().iter().filter(move |claim| claim.kind() == kind);
    of(ClaimKind::Root).next().or_else(|| of(ClaimKind::Cluster).next().filter(|_| of(ClaimKind::Cluster).count() == 1))
}

/// The real part of a result's region: the ends of each side. None if the region is not a box.
pub fn real_region(result: &Checked) -> Option<Vec<[Rational; 2]>> {
    let claim = main_claim(result)?;
    let radius = claim.radius().or(claim.inner_radius())?;
    let side = |(k, [center, _]): (usize, &[Decimal; 2])| {
        let radius = claim.radii().and_then(|radii| radii.get(k)).unwrap_or(radius).value();
        [center.value() - &radius, center.value() + radius]
    };
    Some(result.center().iter().enumerate().map(side).collect())
}

impl Ends {
    pub fn new(system: &System, sides: &[[String; 2]]) -> Result<Self, Refusal> {
        let names = system.variables();
        require(sides.len() == names.len(), BOX, "the box needs one side for each variable")?;
        let ends = system.enclose_numbers(sides.iter().flatten().map(String::as_str)).map_err(|(index, error)| {
            Refusal::new(BOX, format!("an end of the side for {}: {}", names[index / 2], error.cause))
        })?;
        let ends: Vec<_> = ends.chunks_exact(2).map(|pair| [pair[0].clone(), pair[1].clone()]).collect();
        for (name, [lower, upper]) in names.iter().zip(&ends) {
            require(lower[0] <= upper[1], BOX, &format!("the side for {name} ends before it starts"))?;
            let is_bounded = Range::around(&lower[0]).hull(Range::around(&upper[1])).is_bounded();
            require(is_bounded, BOX, &format!("the side for {name} reaches beyond the range of doubles"))?;
        }
        Ok(Self(ends))
    }

    /// The first box of the covering: the sides rounded outward, and then the ranges of the uncertain constants.
    pub fn start(&self, system: &System) -> Vec<Range> {
        let sides = self.0.iter().map(|[lower, upper]| Range::around(&lower[0]).hull(Range::around(&upper[1])));
        sides.chain(system.ranges().iter().map(|range| Range::outward(&range.ends))).collect()
    }

    /// The ends to a few digits.
    pub fn approximate(&self) -> Vec<[Decimal; 2]> {
        const DIGITS: u32 = 10;
        self.0
            .iter()
            .map(|ends| ends.each_ref().map(|end| Decimal::rounded(&end[0], DIGITS, Direction::Nearest)))
            .collect()
    }

    /// Whether the real part of a result's region lies in the box, or the region misses it.
    pub fn holds(&self, result: &Checked) -> Option<bool> {
        let region = real_region(result)?;
        let is_off_axis =
            result.center().iter().zip(&region).any(|([_, part], [from, to])| part.value().abs() << 1u32 > to - from);
        let pairs = || region.iter().zip(&self.0);
        if is_off_axis || pairs().any(|([from, to], [lower, upper])| *to < lower[0] || *from > upper[1]) {
            return Some(false);
        }
        pairs().all(|([from, to], [lower, upper])| lower[1] <= *from && *to <= upper[0]).then_some(true)
    }
}

/// Refuses unless the box of a certificate is the box of a problem, each with the names of its own system.
///
/// Fractions must be equal. Other ends must be written alike, spaces aside, and have the same enclosure.
pub fn require_same_box(proved: (&System, &[[String; 2]]), asked: (&System, &[[String; 2]])) -> Result<(), Refusal> {
    let (ours, theirs) = (Ends::new(proved.0, proved.1)?, Ends::new(asked.0, asked.1)?);
    let letters = |text: &String| text.split_whitespace().collect::<String>();
    let texts = proved.1.iter().flatten().zip(asked.1.iter().flatten());
    let are_alike = |([lower, upper], (a, b)): (&[Rational; 2], _)| lower == upper || letters(a) == letters(b);
    let is_same = ours.0 == theirs.0 && ours.0.iter().flatten().zip(texts).all(are_alike);
    require(is_same, "against.box", "the certificate is about another box, or writes an irrational end differently")
}
