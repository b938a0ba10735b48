//! The results that have been proved so far, and the regions in which they account for every zero.

use std::collections::BTreeSet;

use malachite::Rational;

use super::apart::{self, examine};
use crate::input::point::Point;
use crate::kernel::certificate::covering::RegionProof;
use crate::kernel::certificate::division::Division;
use crate::kernel::certificate::{Decimal, Method, Proof, exact_point};
use crate::kernel::check::covering::{Ends, Range, Region, main_claim, real_region};
use crate::kernel::check::{Checked, Claim, ClaimKind, Ledger, are_disjoint};
use crate::kernel::number::gaussian;
use crate::kernel::system::System;
use crate::kernel::work;
use crate::search::plan::point::Proved;
use crate::search::{Draft, Options};

#[derive(Debug)]
pub struct Known<'a> {
    pub system: &'a System,
    options: &'a Options,
    pub results: Vec<Proved>,
    /// The accepted claims of each result.
    checked: Vec<Checked>,
    /// The real part of each result's region.
    extents: Vec<Vec<Range>>,
    /// The results by the lower end of their first side, and the longest such side.
    order: BTreeSet<(i64, usize)>,
    longest: f64,
    pub regions: Vec<Region>,
    pub proofs: Vec<RegionProof>,
}

pub fn point_of(coordinates: &[f64]) -> Point {
    coordinates.iter().map(|x| gaussian(Rational::try_from(*x).unwrap_or_default())).collect::<Vec<_>>().into()
}

fn division_of(proved: &Proved) -> Option<&Division> {
    proved
        .records
        .iter()
        .find_map(|record| if let Proof::Division(proof) = &record.proof { Some(&**proof) } else { None })
}

fn radius_of(checked: &Checked) -> Option<&Decimal> {
    main_claim(checked).and_then(|claim| claim.radius().or(claim.inner_radius()))
}

/// An integer that is ordered as the double is.
fn rank(x: f64) -> i64 {
    if x < 0.0 { -((-x).to_bits() as i64) } else { x.abs().to_bits() as i64 }
}

impl<'a> Known<'a> {
    pub fn new(system: &'a System, options: &'a Options) -> Self {
        let (results, checked, extents, order, regions, proofs) = Default::default();
        Self { system, options, results, checked, extents, order, longest: 0.0, regions, proofs }
    }

    pub fn extent(&self, result: usize) -> &[Range] {
        &self.extents[result]
    }

    fn is_root(&self, result: usize) -> bool {
        main_claim(&self.checked[result]).map(Claim::kind) == Some(ClaimKind::Root)
    }

    /// The results the real part of whose region meets this box.
    fn meeting(&self, sides: &[Range]) -> impl Iterator<Item = usize> {
        let reach = sides[0] - Range::point(2.0 * self.longest).hull(Range::ZERO);
        let near = self.order.range((rank(reach.lower()), 0)..=(rank(reach.upper()), usize::MAX)).map(|pair| pair.1);
        near.filter(move |&result| self.extents[result].iter().zip(sides).all(|(a, b)| a.meet(*b).is_some()))
    }

    /// A real root whose region meets this box.
    pub fn real_root_in(&self, sides: &[Range]) -> Option<usize> {
        self.meeting(sides).find(|&result| self.checked[result].real() == Some(true))
    }

    /// Adds a result, unless one of the same kind overlaps it: of those two, the smaller root is kept.
    pub fn add(&mut self, proved: Proved) -> Option<usize> {
        let checked = proved.checked.clone()?;
        let extent: Vec<_> = real_region(&checked)?.iter().map(Range::outward).collect();
        let (radius, is_root) = (radius_of(&checked)?, main_claim(&checked)?.kind() == ClaimKind::Root);
        let is_same = |&other: &usize| {
            let known = &self.checked[other];
            self.is_root(other) == is_root
                && radius_of(known).is_some_and(|own| !are_disjoint((known.center(), own), (checked.center(), radius)))
        };
        let Some(same) = self.meeting(&extent).find(is_same) else {
            self.order.insert((rank(extent[0].lower()), self.results.len()));
            self.longest = self.longest.max(extent[0].approx_width());
            self.results.push(proved);
            self.checked.push(checked);
            self.extents.push(extent);
            return Some(self.results.len() - 1);
        };
        // Steps that name the result hold for any region inside its own.
        let is_inside = self.extents[same].iter().zip(&extent).all(|(old, new)| old.contains(*new));
        if is_root && is_inside && radius_of(&self.checked[same]).is_some_and(|old| radius < old) {
            (self.results[same], self.checked[same], self.extents[same]) = (proved, checked, extent);
        }
        Some(same)
    }

    /// Makes exact, where that is cheap, the simple roots whose regions cross the boundary of the box.
    /// Most of them lie on it, and then are proved to lie in the box.
    pub fn decide_boundary(&mut self, ends: &Ends) {
        /// The work for all such roots together.
        const BUDGET: u64 = 1_000_000_000;

        let is_crossing = |&result: &usize| {
            let checked = &self.checked[result];
            checked.claims()[0].method() == Method::Krawczyk && ends.holds(checked).is_none()
        };
        let crossing: Vec<_> = (0..self.results.len()).filter(is_crossing).collect();
        let options = self.options.clone().method(Method::Algebraic);
        for &result in crossing.iter().filter(|_| self.system.ranges().is_empty()) {
            let start = Point::from(exact_point(self.checked[result].center()));
            let exact = work::within(BUDGET / crossing.len() as u64, || examine(self.system, &start, &options));
            let is_decided = |checked: &Checked| checked.real() == Some(true) && ends.holds(checked).is_some();
            if let Some(exact) = exact.filter(|exact| exact.checked.as_ref().is_some_and(is_decided)) {
                self.add(exact);
            }
        }
    }

    fn add_region(&mut self, proof: RegionProof) -> Option<()> {
        (!self.proofs.contains(&proof)).then_some(())?;
        self.regions.push(Region::verify(self.system, &self.checked, &proof, &mut Ledger::default()).ok()?);
        self.proofs.push(proof);
        Some(())
    }

    fn add_roots(&mut self, results: Vec<usize>, division: &Division) -> Option<()> {
        // The roots bound the count from below, so the proof's own zeros and inner shell are not needed.
        let division = Box::new(Division { zeros: None, inner: None, ..division.clone() });
        self.add_region(RegionProof::Roots { results, division })
    }

    /// An upper bound on the number of zeros in a polydisc around a root, as wide as can be had.
    fn isolate(&self, result: usize) -> Option<Division> {
        let start = Point::from(exact_point(self.checked[result].center()));
        division_of(&examine(self.system, &start, &Options::default().method(Method::Division))).cloned()
    }

    /// Takes in what was proved at one place. None unless that gives a new region.
    pub fn absorb(&mut self, proved: Proved) -> Option<()> {
        let claim = main_claim(proved.checked.as_ref()?)?;
        if claim.kind() == ClaimKind::Root {
            let result = self.add(proved)?;
            let is_alone =
                |proof: &RegionProof| matches!(proof, RegionProof::Roots { results, .. } if results == &[result]);
            (!self.proofs.iter().any(is_alone)).then_some(())?;
            return self.add_roots(vec![result], &self.isolate(result)?);
        }
        if *claim.count()?.end() == 0 {
            return self.add_roots(Vec::new(), division_of(&proved)?);
        }
        let (cluster, division) = (proved.checked.as_ref()?, division_of(&proved));
        let roots = division.and_then(|division| apart::roots(self.system, cluster, division, self.options));
        if let Some((division, roots)) = division.zip(roots) {
            let results: Vec<_> = roots.into_iter().map(|root| self.add(root)).collect::<Option<_>>()?;
            let is_same = |proof: &RegionProof| match proof {
                RegionProof::Roots { results: known, .. } => {
                    BTreeSet::from_iter(known) == BTreeSet::from_iter(&results)
                }
                RegionProof::Cluster(_) => false,
            };
            let is_known = self.proofs.iter().any(is_same);
            let outcome = self.add_roots(results, division);
            if outcome.is_some() || is_known {
                return outcome;
            }
        }
        // A claim about a nearby system has no place in a list of the system's own zeros.
        let (mut alone, place) = (Proved::default(), proved.claims().iter().position(|other| other == claim)?);
        alone
            .accept(self.system, Draft { center: cluster.center().clone(), proof: proved.records[place].proof.clone() })
            .ok()?;
        let result = self.add(alone)?;
        self.add_region(RegionProof::Cluster(result))
    }
}
