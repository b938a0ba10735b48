//! The results that have been proved so far, and the regions in which they account for every zero.

use malachite::Rational;

use crate::input::problem::Point;
use crate::kernel::certificate::covering::RegionProof;
use crate::kernel::certificate::division::{Division, Zeros};
use crate::kernel::certificate::{Decimal, Method, Proof, exact_point};
use crate::kernel::check::covering::{Ends, Range, Region, main_claim, real_region};
use crate::kernel::check::{Checked, Claim, ClaimKind, Ledger, are_disjoint};
use crate::kernel::number::{Embedding, Magnitude, gaussian};
use crate::kernel::system::System;
use crate::kernel::work;
use crate::search::numeric::floats::Floats;
use crate::search::plan::point::{Proved, prove};
use crate::search::provers::krawczyk::SimpleRoot;
use crate::search::{Options, Task, places_for};

#[derive(Debug)]
pub struct Known<'a> {
    pub system: &'a System,
    options: &'a Options,
    pub results: Vec<Proved>,
    /// The accepted claims of each result.
    checked: Vec<Checked>,
    /// The real part of each result's region.
    extents: Vec<Vec<Range>>,
    pub regions: Vec<Region>,
    pub proofs: Vec<RegionProof>,
}

pub fn point_of(coordinates: &[f64]) -> Point {
    coordinates.iter().map(|x| gaussian(Rational::try_from(*x).unwrap_or_default())).collect::<Vec<_>>().into()
}

/// What can be proved of the zeros that a point stands for.
pub fn examine(system: &System, start: &Point, options: &Options) -> Proved {
    let mut proved = Proved::default();
    prove(&Task::new(system, start, options), &mut proved);
    proved
}

/// The options, with at least the digits of a radius of 2^`size`.
pub fn with_radius(options: &Options, size: f64) -> Options {
    let digits = u32::try_from(places_for(size)).unwrap_or(0);
    options.clone().digits(digits.max(options.digits.unwrap_or(0)))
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

impl<'a> Known<'a> {
    pub fn new(system: &'a System, options: &'a Options) -> Self {
        let (results, checked, extents, regions, proofs) = Default::default();
        Self { system, options, results, checked, extents, regions, proofs }
    }

    pub fn extent(&self, result: usize) -> &[Range] {
        &self.extents[result]
    }

    fn is_root(&self, result: usize) -> bool {
        main_claim(&self.checked[result]).map(Claim::kind) == Some(ClaimKind::Root)
    }

    /// A real root whose region meets this box.
    pub fn real_root_in(&self, sides: &[Range]) -> Option<usize> {
        let meets = |&result: &usize| self.extents[result].iter().zip(sides).all(|(a, b)| a.meet(*b).is_some());
        (0..self.results.len()).filter(meets).find(|&result| self.checked[result].real() == Some(true))
    }

    /// Adds a result, unless one of the same kind overlaps it: of those two, the smaller root is kept.
    pub fn add(&mut self, proved: Proved) -> Option<usize> {
        let checked = proved.checked.clone()?;
        let extent: Vec<_> = real_region(&checked)?.iter().map(Range::outward).collect();
        let (radius, is_root) = (radius_of(&checked)?, main_claim(&checked)?.kind() == ClaimKind::Root);
        let is_same = |&other: &usize| {
            let known = &self.checked[other];
            self.extents[other].iter().zip(&extent).all(|(a, b)| a.meet(*b).is_some())
                && self.is_root(other) == is_root
                && radius_of(known).is_some_and(|own| !are_disjoint((known.center(), own), (checked.center(), radius)))
        };
        let Some(same) = (0..self.results.len()).find(is_same) else {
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

    /// A root claim for each zero of a cluster, if they are all simple.
    fn simple_roots(&self, division: &Division) -> Option<Vec<Proved>> {
        let Some(Zeros::Simple { offset, boxes }) = &division.zeros else { return None };
        (offset.is_empty() && boxes.len() == division.basis.len() && self.system.ranges().is_empty()).then_some(())?;
        let roots = boxes.iter().map(|zero| {
            let options = with_radius(self.options, Magnitude::above(zero.radius.value()).approx_log2());
            let (start, floats) = (Point::from(exact_point(&zero.center)), Floats { precision: zero.precision + 64 });
            let root = SimpleRoot {
                point: start.iter().map(|z| floats.number(z)).collect(),
                precision: floats.precision,
                error: 0.0,
            };
            let mut proved = Proved::default();
            root.prove(&Task::new(self.system, &start, &options), |draft| proved.accept(self.system, draft))?.ok()?;
            Some(proved)
        });
        roots.collect()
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
        if let Some((division, roots)) = division_of(&proved).and_then(|proof| Some((proof, self.simple_roots(proof)?)))
        {
            let results = roots.into_iter().map(|root| self.add(root)).collect::<Option<_>>()?;
            return self.add_roots(results, division);
        }
        let result = self.add(proved)?;
        self.add_region(RegionProof::Cluster(result))
    }
}
