//! Which of many proved regions meet another.

use crate::kernel::certificate::{Center, Decimal};
use crate::kernel::check::are_disjoint;
use crate::search::plan::point::Proved;

/// A centre, with a radius for each variable or one for all.
pub type Region<'a> = (&'a Center, &'a [Decimal]);

/// The box in which a result is proved to have zeros, and their number with multiplicity.
pub fn region(proved: &Proved) -> Option<(Region<'_>, usize)> {
    let checked = proved.checked.as_ref()?;
    Some(((checked.center(), checked.occupied_radii()?), checked.occupied()?.0))
}

/// The ends of an interval that holds the projection of a box on a line in general position.
fn shadow((center, radii): Region) -> [f64; 2] {
    let radius = radii.iter().map(Decimal::approx).fold(0.0, f64::max);
    let terms = center.iter().flatten().zip(2u32..).map(|(x, k)| x.approx() * f64::from(k).sqrt().sin());
    let (middle, size) = terms.fold((0.0, 0.0), |(sum, size), x: f64| (sum + x, size + x.abs()));
    let half = 2.0 * center.len() as f64 * (radius + 16.0 * size * f64::EPSILON) + f64::MIN_POSITIVE;
    if (middle + half).is_finite() { [middle - half, middle + half] } else { [f64::NEG_INFINITY, f64::INFINITY] }
}

/// Results, each with the shadow of its region, so that few pairs are compared exactly.
#[derive(Debug, Default)]
pub struct Places {
    shadows: Vec<[f64; 2]>,
    results: Vec<Proved>,
}

impl Places {
    pub fn results(&self) -> &[Proved] {
        &self.results
    }

    pub fn into_results(self) -> Vec<Proved> {
        self.results
    }

    pub fn push(&mut self, proved: Proved) {
        self.shadows.push(Default::default());
        self.results.push(Proved::default());
        self.replace(self.results.len() - 1, proved);
    }

    pub fn replace(&mut self, place: usize, proved: Proved) {
        self.shadows[place] = region(&proved).map_or([f64::INFINITY, f64::NEG_INFINITY], |(region, _)| shadow(region));
        self.results[place] = proved;
    }

    /// The places of the results whose regions are not shown to be disjoint from this box.
    pub fn meeting(&self, other: Region) -> Vec<usize> {
        let [start, end] = shadow(other);
        let near = (0..self.shadows.len()).filter(|&i| self.shadows[i][0] <= end && start <= self.shadows[i][1]);
        near.filter(|&i| region(&self.results[i]).is_some_and(|(own, _)| !are_disjoint(own, other))).collect()
    }
}

impl FromIterator<Proved> for Places {
    fn from_iter<T: IntoIterator<Item = Proved>>(results: T) -> Self {
        let mut places = Self::default();
        results.into_iter().for_each(|proved| places.push(proved));
        places
    }
}
