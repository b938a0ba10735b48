//! Which boxes are disjoint, without comparing all pairs.

use malachite::Rational;
use malachite::base::num::arithmetic::traits::Abs;
use malachite::base::num::conversion::traits::RoundingFrom;
use malachite::base::rounding_modes::RoundingMode;

use crate::kernel::certificate::{Center, Decimal};

/// A closed box, by its centre and its radii: one for each variable, or one for all.
pub type Region<'a, R = Decimal> = (&'a Center, &'a R);

impl AsRef<[Decimal]> for Decimal {
    fn as_ref(&self) -> &[Decimal] {
        std::slice::from_ref(self)
    }
}

/// Whether the real or imaginary part of some coordinate separates the boxes.
pub fn are_disjoint<R: AsRef<[Decimal]> + ?Sized>(a: Region<R>, b: Region<R>) -> bool {
    let radii = a.1.as_ref().iter().cycle().zip(b.1.as_ref().iter().cycle());
    a.0.iter().zip(b.0).zip(radii).any(|((x, y), (r, s))| {
        let reach = r.value() + s.value();
        x.iter().zip(y).any(|(x, y)| (x.value() - y.value()).abs() > reach)
    })
}

/// The size of a family of pairwise disjoint boxes among `regions`: all of them, if none meet.
///
/// Boxes are projected on a line in general position and swept in order. One whose shadow ends
/// before the next begins is disjoint from all that follow; the others are compared.
pub fn count_distinct<R: AsRef<[Decimal]> + ?Sized>(regions: &[Region<R>]) -> usize {
    let weights = (1u64..).map(|k| 1 + (k.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 48) as i64);
    let weights: Vec<_> = weights.take(regions.first().map_or(0, |region| 2 * region.0.len())).collect();
    let total: i64 = weights.iter().sum();
    // The lower end of a shadow for −1, and the upper for 1.
    let end = |region: &Region<R>, side: i64| {
        let reach = region.1.as_ref().iter().max().map(|radius| (side * total, radius));
        Decimal::weighted_sum(weights.iter().copied().zip(region.0.iter().flatten()).chain(reach))
    };
    // Rounding down keeps the order, so doubles decide all comparisons but the ties.
    let rough = |x: &Rational| f64::rounding_from(x, RoundingMode::Floor).0;
    let mut order: Vec<_> = regions.iter().map(|region| (rough(&end(region, -1)), region)).collect();
    order.sort_by(|a, b| a.0.total_cmp(&b.0));
    for ties in order.chunk_by_mut(|a, b| a.0 == b.0) {
        ties.sort_by_cached_key(|(_, region)| end(region, -1));
    }
    let (mut open, mut count): (Vec<(Rational, &Region<R>)>, _) = (Vec::new(), 0);
    for (_, region) in order {
        let start = end(region, -1);
        open.retain(|(other_end, _)| *other_end >= start);
        if open.iter().all(|(_, other)| are_disjoint(*region, **other)) {
            open.push((end(region, 1), region));
            count += 1;
        }
    }
    count
}
