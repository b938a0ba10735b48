//! A few boxes around the many that are left undecided.

use malachite::Rational;

use crate::kernel::certificate::Decimal;
use crate::kernel::check::covering::Range;
use crate::kernel::number::Direction;

/// The most open boxes in a claim.
const MOST: usize = 12;
/// The groups that are formed first, and then merged.
const GROUPS: usize = 96;
/// In a volume, each side counts as longer by this share of its unit, so that flat boxes have one.
const THICKNESS: f64 = 1e-9;

fn hull<'a>(boxes: impl IntoIterator<Item = &'a [Range]>) -> Vec<Range> {
    let mut boxes = boxes.into_iter();
    let mut hull = boxes.next().unwrap_or_default().to_vec();
    boxes.for_each(|sides| hull.iter_mut().zip(sides).for_each(|(all, side)| *all = all.hull(*side)));
    hull
}

fn log_volume(sides: &[Range], units: &[f64]) -> f64 {
    let length = |(side, unit): (&Range, &f64)| side.approx_width() + THICKNESS * unit.max(side.size());
    sides.iter().zip(units).map(length).map(f64::ln).sum()
}

/// Cuts the largest group in two across its longest side, until there are enough.
fn groups(boxes: Vec<&[Range]>, start: &[Range], units: &[f64]) -> Vec<Vec<Range>> {
    let (mut groups, mut finished) = (vec![(hull(boxes.iter().copied()), boxes)], Vec::new());
    while groups.len() + finished.len() < GROUPS {
        let volume = |place: usize| log_volume(&groups[place].0, units);
        let Some(largest) = (0..groups.len()).max_by(|&a, &b| volume(a).total_cmp(&volume(b))) else { break };
        let (around, members) = groups.swap_remove(largest);
        let middles: Vec<Vec<_>> =
            members.iter().map(|x| x.iter().map(|x| Range::point(x.approx_middle())).collect()).collect();
        let spread = hull(middles.iter().map(Vec::as_slice));
        let length = |k: usize| spread[k].approx_width() / start[k].approx_width().max(f64::MIN_POSITIVE);
        let k = (0..spread.len()).max_by(|&a, &b| length(a).total_cmp(&length(b))).unwrap_or(0);
        let parts: (Vec<_>, Vec<_>) = members.iter().partition(|x| x[k].approx_middle() < spread[k].approx_middle());
        if parts.0.is_empty() || parts.1.is_empty() {
            finished.push(around);
        } else {
            groups.extend([parts.0, parts.1].map(|part| (hull(part.iter().copied()), part)));
        }
    }
    finished.into_iter().chain(groups.into_iter().map(|group| group.0)).collect()
}

/// At most a dozen boxes that hold all the given ones, and little else.
pub fn merged(boxes: Vec<&[Range]>, start: &[Range], units: &[f64]) -> Vec<Vec<Range>> {
    if boxes.is_empty() {
        return Vec::new();
    }
    let mut merged = groups(boxes, start, units);
    loop {
        // For each pair, the logarithms of their hull's volume and of its ratio to their own.
        let volumes: Vec<_> = merged.iter().map(|sides| log_volume(sides, units)).collect();
        let pairs = (0..merged.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
        let costs = pairs.map(|(a, b)| {
            let volume = log_volume(&hull([&merged[a][..], &merged[b][..]]), units);
            let (larger, smaller) = (volumes[a].max(volumes[b]), volumes[a].min(volumes[b]));
            let waste = volume - larger - (smaller - larger).exp().ln_1p();
            // A hull that adds less than half costs nothing.
            (if waste < 1.5f64.ln() { f64::NEG_INFINITY } else { volume }, a, b)
        });
        match costs.min_by(|x, y| x.0.total_cmp(&y.0)) {
            Some((cost, a, b)) if cost == f64::NEG_INFINITY || merged.len() > MOST => {
                let other = merged.swap_remove(b);
                merged[a] = hull([&merged[a][..], &other[..]]);
            }
            _ => break,
        }
    }
    let ends = |sides: &[Range]| sides.iter().map(|side| side.lower()).collect::<Vec<_>>();
    merged.sort_by(|a, b| ends(a).partial_cmp(&ends(b)).unwrap_or(std::cmp::Ordering::Equal));
    merged
}

/// The side in short decimals, rounded outward by about a hundredth of its length.
pub fn in_decimals(side: Range) -> [Decimal; 2] {
    [(side.lower(), Direction::Down), (side.upper(), Direction::Up)].map(|(end, direction)| {
        let digits = (end.abs() / side.approx_width()).log10().clamp(0.0, 14.0) as u32 + 3;
        Decimal::rounded(&Rational::try_from(end).unwrap_or_default(), digits, direction)
    })
}
