//! One attempt at one precision: the values, the claims, and what the checker makes of them.

use super::claim::Builder;
use super::numeric::Approximation;
use super::pairs::Trace;
use super::roots::Place;
use super::walk::Staircase;
use super::{Hilbert, HilbertError, numeric, uniform, vanishing};
use crate::input::words::list;
use crate::kernel::algebra::Monomial;
use crate::kernel::certificate::Certificate;
use crate::kernel::certificate::all_zeros::AllZerosProof;
use crate::kernel::certificate::rank::{GradedOrder, HilbertClaim, RankClaim};
use crate::kernel::check::HilbertBounds;
use crate::kernel::check::rank::count_by_degree;
use crate::kernel::check::rank::ideal::Order;
use crate::kernel::check::rank::scheme::{Block, ExactBlock, Root};
use crate::kernel::number::{Gaussian, Gaussians, Ring};
use crate::kernel::system::System;
use crate::kernel::work;
use crate::search::{Deadline, Options};

/// The work of an elimination modulo the prime, which is enough for some 1,900 rational points.
const MODULAR_WORK: u64 = 12_000_000_000;

const LOWER_FALLS_SHORT: &str = "no larger nonsingular minor could be verified within the limits on work and time";
const UPPER_FALLS_SHORT: &str = "the points seem to lie on more hypersurfaces than could be proved: that takes \
    multiples of the equations, or polynomials over Q(i) that vanish on exactly known roots";

/// What stays the same from one attempt to the next.
pub struct Job<'a> {
    pub system: &'a System,
    pub options: &'a Options,
    pub deadline: &'a Deadline,
    pub kind: GradedOrder,
    pub variable_order: Vec<usize>,
    pub order: Order,
    pub tests_uniform_position: bool,
    /// The proof that the roots are all the zeros, if they were found by `solve`.
    pub all_zeros: Option<AllZerosProof>,
}

/// A certificate, and the bounds that the checker has accepted from it.
type Accepted = (Certificate, HilbertBounds);

/// What was found of one scheme.
#[derive(Clone)]
struct Solution {
    standard: Vec<Monomial>,
    claim: Option<RankClaim>,
    /// Whether more digits would probably change nothing.
    is_settled: bool,
}

impl Job<'_> {
    fn progress(&self, done: usize, total: usize) {
        self.options.progress.iter().for_each(|report| report(done, total));
    }

    /// `roots` are the same as `approximations`, if all are proved. A claim that cannot be exact is
    /// completed only if `wants_bounds`.
    fn solve(
        &self,
        approximations: &[Approximation],
        roots: Option<&[Root]>,
        trace: Option<&Trace>,
        bits: u32,
        wants_bounds: bool,
    ) -> Result<Solution, HilbertError> {
        let (order, degree) = (&self.order, numeric::degree_of(approximations));
        let progress = |done, total| self.progress(done, total);
        let mut builder = self.in_time(|| roots.and_then(|roots| Builder::new(self.system, roots, order, trace)))?;
        if let Some(builder) = builder.take_if(|builder| builder.proved.is_standard) {
            let standard = builder.proved.staircase.clone();
            let claim = Some(builder.finish(count_by_degree(&standard).len()));
            return Ok(Solution { standard, claim, is_settled: true });
        }
        let blocks: Option<Vec<_>> = roots.and_then(|roots| roots.iter().map(Root::exact).collect());
        let modular =
            |blocks: &Vec<_>| work::within(MODULAR_WORK, || vanishing::staircase(blocks, order, degree, &progress))?;
        let closure = self.in_time(|| blocks.as_ref().and_then(modular))?;
        let is_rational = blocks.iter().flatten().all(|(ring, _)| ring.degree() == 1);
        let is_whole = |found: &Staircase| found.standard.len() == degree;
        let (found, is_clear, precision) = match closure.clone().filter(|found| is_rational && is_whole(found)) {
            Some(found) => (found, true, None),
            None => {
                let (found, is_clear) =
                    self.in_time(|| numeric::staircase(approximations, order, bits, self.options))?;
                (found, is_clear, Some(bits))
            }
        };
        if !is_whole(&found) {
            return Err(HilbertError::Unresolved { rank: found.standard.len(), degree });
        }
        let values = found.hilbert_function();
        let Some(mut builder) = builder else {
            return Ok(Solution { standard: found.standard, claim: None, is_settled: is_clear });
        };
        // A builder that is stopped keeps what it has proved.
        self.deadline.run(|| {
            blocks.iter().zip(&closure).for_each(|(blocks, closure)| builder.add_relations(blocks, closure));
            if wants_bounds || values.iter().enumerate().all(|(k, &value)| builder.proved.at(k).1 == value) {
                builder.add_minor(&found, precision);
            }
        });
        let claim = builder.finish(values.len());
        if (0..values.len()).any(|k| !(claim.lower[k]..=claim.upper[k]).contains(&values[k])) {
            return Err(HilbertError::Unresolved { rank: degree, degree });
        }
        let is_exact = claim.lower == claim.upper;
        let is_settled = precision.is_none() || is_clear && (is_exact || !wants_bounds || claim.lower == values);
        Ok(Solution { standard: found.standard, claim: (wants_bounds || is_exact).then_some(claim), is_settled })
    }

    fn in_time<T>(&self, job: impl FnOnce() -> T) -> Result<T, HilbertError> {
        self.deadline.run(job).ok_or(HilbertError::Stopped)
    }

    /// The certificate and its bounds, as the checker accepts them from its text.
    fn certify(&self, places: &[Place], scheme: RankClaim, radical: Option<RankClaim>) -> Result<Accepted, String> {
        let (entries, orders) = places.iter().filter_map(|place| Some((place.entry.clone()?, place.order))).unzip();
        let mut certificate = Certificate::new(self.system, entries);
        let (monomial_order, variable_order) = (self.kind, self.variable_order.clone());
        certificate.record.hilbert = Some(HilbertClaim { orders, monomial_order, variable_order, scheme, radical });
        certificate.record.all_zeros = self.all_zeros.clone();
        let certificate = Certificate::from_json(&certificate.to_json()).map_err(|error| error.to_string())?;
        let summary = crate::kernel::summary::check(&certificate).map_err(|refusal| refusal.to_string())?;
        Ok((certificate, summary.hilbert().ok_or("the claim was lost")?.clone()))
    }

    /// The answer for these roots, and whether more digits would probably change nothing.
    pub fn attempt(&self, places: &[Place], bits: u32) -> Result<(Hilbert, bool), HilbertError> {
        let support: Vec<_> = places.iter().filter(|place| place.order > 0).collect();
        let approximate = |place: &&Place| place.approximation(self.system, self.options, bits);
        let approximations = self.in_time(|| support.iter().map(approximate).collect::<Result<Vec<_>, _>>())??;
        let roots = |most: usize| support.iter().map(|place| place.root(place.order.min(most))).collect();
        let (whole, points): (Option<Vec<_>>, Option<Vec<_>>) = (roots(usize::MAX), roots(1));
        let degree = numeric::degree_of(&approximations);
        let trace = self.in_time(|| whole.as_ref().and_then(|_| Trace::new(self.system, &self.order, degree)))?;
        let scheme = self.solve(&approximations, whole.as_deref(), trace.as_ref(), bits, true)?;
        let is_reduced = degree == support.len();
        let radical = if is_reduced {
            Solution { claim: None, ..scheme.clone() }
        } else {
            let bare = |root: &Approximation| Approximation { block: Block { size: 1, ..root.block.clone() }, ..*root };
            let approximations: Vec<_> = approximations.iter().map(bare).collect();
            self.solve(&approximations, points.as_deref(), trace.as_ref(), bits, false)?
        };
        let mut notes = notes(&support);
        let checked = scheme.claim.map(|claim| self.certify(places, claim, radical.claim)).transpose();
        let checked = checked.map_err(|cause| notes.push(format!("no bound is proved: {cause}"))).ok().flatten();
        let mut answer = self.answer(&scheme.standard, &radical.standard, checked, notes);
        if self.tests_uniform_position {
            let labels: Vec<_> = support.iter().map(|place| place.outcome.points()[0]).collect();
            let rational = points.and_then(|roots| roots.iter().map(|root| rational_point(&root.exact()?)).collect());
            let rational: Option<Vec<_>> = rational.filter(|_| answer.radical_proved);
            answer.uniform_position = Some(self.in_time(|| match rational {
                Some(points) => uniform::test_exactly(&points, &radical.standard, &labels),
                None => uniform::test_numerically(&approximations, bits, &radical.standard, &labels),
            })?);
        }
        Ok((answer, scheme.is_settled && radical.is_settled))
    }

    fn answer(
        &self,
        standard: &[Monomial],
        radical: &[Monomial],
        checked: Option<Accepted>,
        mut notes: Vec<String>,
    ) -> Hilbert {
        let names = self.system.variables();
        let text = |monomials: &[Monomial]| monomials.iter().map(|m| m.text(names)).collect::<Vec<_>>();
        let (values, radical_values) = (count_by_degree(standard), count_by_degree(radical));
        let (certificate, bounds) = checked.unzip();
        let radical_bounds = if standard.len() == radical.len() {
            bounds.as_ref()
        } else {
            bounds.as_ref().and_then(HilbertBounds::radical)
        };
        let all_monomials = |k: usize| {
            (1..=k).try_fold(1usize, |count, j| Some(count.checked_mul(names.len() + j)? / j)).unwrap_or(usize::MAX)
        };
        let trivial = || (0..values.len()).map(|k| (0, all_monomials(k))).unzip();
        let (lower, upper) =
            bounds.as_ref().map_or_else(trivial, |bounds| (bounds.lower().to_vec(), bounds.upper().to_vec()));
        notes.extend((bounds.is_some() && lower != values).then(|| LOWER_FALLS_SHORT.to_owned()));
        notes.extend((bounds.is_some() && upper != values).then(|| UPPER_FALLS_SHORT.to_owned()));
        let descending: Vec<_> = self.variable_order.iter().map(|&k| names[k].as_str()).collect();
        let standard_monomials = text(standard);
        Hilbert {
            variables: names.to_vec(),
            equations: self.system.equations().len(),
            complete: self.all_zeros.is_some() && bounds.as_ref().is_some_and(|bounds| bounds.is_whole),
            points: radical.len(),
            degree: standard.len(),
            regularity: values.len() - 1,
            proved: bounds.as_ref().is_some_and(HilbertBounds::is_exact),
            hilbert_function: values,
            lower,
            upper,
            monomial_order: format!("{} with {}", self.kind, descending.join(" > ")),
            standard_monomials_proved: bounds.as_ref().and_then(HilbertBounds::standard_monomials)
                == Some(&standard_monomials),
            standard_monomials,
            radical_regularity: radical_values.len() - 1,
            radical_hilbert_function: radical_values,
            radical_standard_monomials: text(radical),
            radical_proved: radical_bounds.is_some_and(HilbertBounds::is_exact),
            uniform_position: None,
            notes,
            certificate,
        }
    }
}

fn rational_point((ring, block): &ExactBlock) -> Option<Vec<Gaussian>> {
    let coordinates = block.point.iter().map(|x| x.first().cloned().unwrap_or_else(|| Gaussians.zero()));
    (ring.degree() == 1).then(|| coordinates.collect())
}

/// What the user should know of the points, for the first few of each kind.
fn notes(support: &[&Place]) -> Vec<String> {
    const SHOWN: usize = 5;
    let mut notes = Vec::new();
    let mut add = |all: Vec<String>, kind: &str| {
        let others = all.len().saturating_sub(SHOWN);
        notes.extend(all.into_iter().take(SHOWN).chain((others > 0).then(|| format!("{others} more {kind}"))));
    };
    let groups = support.iter().map(|place| place.outcome.points()).filter(|points| points.len() > 1);
    add(groups.map(|points| format!("points {} stand for one root", list(points))).collect(), "roots are repeated");
    let unproved = support.iter().filter(|place| place.root(1).is_none()).map(|place| {
        let point = place.outcome.points()[0];
        format!(
            "point {point} is not proved to be a root of the system itself, so nothing is proved: its structure is \
             numerical, and may be that of a nearby system (see fatpoint certify)"
        )
    });
    add(unproved.collect(), "points are not proved");
    notes
}
