//! Polydiscs in which the results account for every zero.

use super::range::Range;
use super::sides::main_claim;
use crate::kernel::certificate::covering::RegionProof;
use crate::kernel::certificate::division::{Chart, Division, Row};
use crate::kernel::certificate::{Number, Statement, exact_point};
use crate::kernel::check::chart::Coordinates;
use crate::kernel::check::{Checked, Ledger, Refusal, Shape, are_disjoint, division, metered, require};
use crate::kernel::number::{Gaussian, Magnitude, gaussian, height_bits};
use crate::kernel::system::System;
use crate::kernel::work;

/// The real and the imaginary part.
type Rectangle = [Range; 2];

fn rectangle(z: &Gaussian) -> Rectangle {
    // The charge also bounds the memory of the regions.
    work::charge(20_000 + 100 * height_bits(z));
    [Range::around(&z.real), Range::around(&z.imaginary)]
}

fn product([a, b]: Rectangle, [c, d]: Rectangle) -> Rectangle {
    [a * c - b * d, a * d + b * c]
}

/// The condition |x_k − c_k − q_k(x − c)| < ρ_k.
#[derive(Clone, Debug)]
struct Disc {
    variable: usize,
    /// The terms of q_k: a coefficient, and the variables with their exponents.
    shear: Vec<(Rectangle, Vec<(usize, u32)>)>,
    /// A lower bound on ρ_k².
    limit: f64,
}

/// A polydisc in the coordinates of a chart.
#[derive(Clone, Debug)]
pub struct Region {
    center: Vec<Rectangle>,
    /// Those without a shear come first, since they are quick to test.
    discs: Vec<Disc>,
}

/// The result of this index.
fn result(checked: &[Checked], index: usize) -> Result<&Checked, Refusal> {
    checked.get(index).ok_or_else(|| Refusal::new("covering.index", "there is no such result"))
}

/// Refuses unless the polydisc of `proof` has no zeros but the roots of these results. Returns its radii.
fn require_only_roots<'p>(
    system: &System,
    (checked, results): (&[Checked], &[usize]),
    proof: &'p Division,
    ledger: &mut Ledger,
) -> Result<&'p [Number], Refusal> {
    let center: Vec<_> = proof.chart.center.iter().map(|z| z.0.clone()).collect();
    let Statement::Cluster { at_most, .. } = division::verify(system, &center, proof, ledger)?.statement else {
        return Err(Refusal::new("covering.count", "the proof bounds no number of zeros"));
    };
    let radii = proof.outer.as_ref().map_or(&proof.radii, |shell| &shell.radii);
    let coordinates = Coordinates::new(system, &proof.chart)?;
    let polydisc = coordinates.polydisc(radii)?;
    let (mut boxes, mut count) = (Vec::new(), 0);
    for &index in results {
        let result = result(checked, index)?;
        let Some(Statement::Root { radius, local_hilbert_function }) = main_claim(result).map(|x| x.statement()) else {
            return Err(Refusal::new("covering.root", "a result of the region has no root claim"));
        };
        let center = exact_point(result.center());
        let is_inside = coordinates.contains(&polydisc, &center, Magnitude::above(&radius.value()));
        require(is_inside, "covering.member", "a root is not shown to lie in its region")?;
        work::charge(200 * boxes.len() as u64 * center.iter().map(|z| 8 + height_bits(z)).sum::<u64>());
        let is_apart = boxes.iter().all(|other| are_disjoint((result.center(), radius), *other));
        require(is_apart, "covering.disjoint", "two roots of one region are not shown to differ")?;
        boxes.push((result.center(), radius));
        count += local_hilbert_function.iter().sum::<usize>();
    }
    require(count >= at_most, "covering.count", "the region may have more zeros than its roots provide")?;
    Ok(radii)
}

impl Region {
    pub fn verify(
        system: &System,
        checked: &[Checked],
        proof: &RegionProof,
        ledger: &mut Ledger,
    ) -> Result<Self, Refusal> {
        match proof {
            RegionProof::Roots { results, division } => {
                let radii = metered(|| require_only_roots(system, (checked, results), division, ledger))?;
                Ok(Self::of_chart(&division.chart, radii))
            }
            RegionProof::Cluster(index) => {
                let result = result(checked, *index)?;
                let claim = main_claim(result);
                let outer = claim.and_then(|claim| claim.outer_radius());
                let outer = outer
                    .ok_or_else(|| Refusal::new("covering.cluster", "the result is not one cluster with radii"))?;
                Ok(match claim.and_then(|claim| claim.regions()).map(|regions| (&regions.chart, &regions.shapes[1])) {
                    Some((chart, Shape::Polydisc(radii))) => Self::of_chart(chart, radii),
                    _ => {
                        let center = exact_point(result.center());
                        Self::new(center.iter(), &Row::new(), &vec![Number(outer.value()); center.len()])
                    }
                })
            }
        }
    }

    /// For a chart and radii that `division` has accepted.
    fn of_chart(chart: &Chart, radii: &[Number]) -> Self {
        Self::new(chart.center.iter().map(|z| &z.0), &chart.shear, radii)
    }

    pub(super) fn new<'z>(center: impl Iterator<Item = &'z Gaussian>, shear: &Row, radii: &[Number]) -> Self {
        let disc = |(variable, radius): (usize, &Number)| {
            let terms = shear.iter().filter(|entry| entry.0 == variable).flat_map(|entry| &entry.1);
            let shear = terms.map(|(monomial, z)| (rectangle(&z.0), monomial.powers().collect())).collect();
            let [radius, _] = rectangle(&gaussian(radius.0.clone()));
            Disc { variable, shear, limit: radius.power(2).lower() }
        };
        let mut discs: Vec<_> = radii.iter().enumerate().map(disc).collect();
        discs.sort_by_key(|disc| disc.shear.len());
        Self { center: center.map(rectangle).collect(), discs }
    }

    /// Whether the real box is shown to lie in the polydisc.
    pub fn contains(&self, sides: &[Range]) -> bool {
        let offset = |k: usize| [sides[k] - self.center[k][0], -self.center[k][1]];
        let times_power = |term: Rectangle, &(k, exponent): &(usize, u32)| {
            work::charge(20 * u64::from(exponent));
            match offset(k) {
                [real, imaginary] if imaginary == Range::ZERO => term.map(|part| part * real.power(exponent)),
                complex => (0..exponent).fold(term, |term, _| product(term, complex)),
            }
        };
        self.discs.iter().all(|disc| {
            work::charge(20);
            let terms = disc.shear.iter().map(|(coefficient, powers)| powers.iter().fold(*coefficient, times_power));
            let [real, imaginary] = terms.fold(offset(disc.variable), |[a, b], [c, d]| [a - c, b - d]);
            (real.power(2) + imaginary.power(2)).upper() < disc.limit
        })
    }
}
