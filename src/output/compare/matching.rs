//! Which results of two certificates are about the same place.

use crate::kernel::certificate::exact_point;
use crate::kernel::check::distance_up;
use crate::kernel::summary::Outcome;
use crate::output::places::Places;

/// For each old result, the nearest new one whose region meets its own.
///
/// Two old results share a new one only if their own regions meet.
pub fn matches(old: &[Outcome], new: &[Outcome]) -> Vec<Option<usize>> {
    let (old, places) = (Places::new(old).regions, Places::new(new));
    let new = &places.regions;
    let mut pairs = Vec::new();
    for (i, region) in old.iter().enumerate() {
        let distance = |j: usize| distance_up(&exact_point(region.center), &exact_point(new[j].center)).approx_log2();
        pairs.extend(places.near(region).filter(|&j| region.meets(&new[j])).map(|j| (distance(j), i, j)));
    }
    // Of results with one centre, those in the same place of their lists go together.
    pairs.sort_by(|a, b| a.0.total_cmp(&b.0).then((a.1 != a.2).cmp(&(b.1 != b.2))));
    let (mut partners, mut owners) = (vec![None; old.len()], vec![None; new.len()]);
    for (_, i, j) in pairs {
        if partners[i].is_none() && owners[j].is_none_or(|owner: usize| old[owner].meets(&old[i])) {
            (partners[i], owners[j]) = (Some(j), Some(i));
        }
    }
    partners
}
