//! Builds `witness` proofs: matrices that commute exactly, near those of a candidate.
//!
//! Row by row, the commutation relations are linear in the numbers μ. Some of these are free, and
//! are rounded; the rest are solved for exactly. That succeeds on a regular stratum. Elsewhere it
//! succeeds if the free numbers are simple fractions, which keep the special relations among them.

use std::collections::BTreeMap;

use malachite::Rational;
use rug::Complex;

use super::algebraic::{AlgebraicPoint, ExactStructure, recognize, simplest};
use crate::kernel::algebra::{Column, Elimination, Expansion, LocalAlgebra, Monomial, Relations, Slot};
use crate::kernel::certificate::{Proof, decimal_point, exact_point};
use crate::kernel::number::{Accumulator, Embedding, Gaussian, Gaussians, Ring};
use crate::kernel::system::{Program, System};
use crate::kernel::work;
use crate::search::numeric::duals::Duals;
use crate::search::numeric::floats::{Approximate, Doubles, Floats, to_exact};
use crate::search::numeric::least_squares::least_squares;
use crate::search::{Candidate, Draft, Task, places_for};

const ATTEMPT_WORK: u64 = 6_000_000_000;
const FITTING_WORK: u64 = 2_000_000_000;

/// For each border monomial whose coefficients are solved for, its relation.
type Dependent = Vec<(Monomial, usize)>;

/// For each border monomial and basis element, the coefficient in the normal form.
type NormalForms<E> = BTreeMap<(Monomial, usize), E>;

fn normal_forms<E: Clone>(algebra: &LocalAlgebra<E>) -> NormalForms<E> {
    let entries = (0..algebra.basis().len())
        .flat_map(|i| algebra.row(i).iter().map(move |(slot, x)| (algebra.monomial(*slot), i, x)));
    entries
        .filter(|(monomial, ..)| algebra.index(monomial).is_none())
        .map(|(monomial, i, x)| ((monomial, i), x.clone()))
        .collect()
}

/// Builds an algebra on the basis of `shape`, from the free numbers that `free` gives.
///
/// `choose` is shown the columns of each degree, reduced as they come, and names the pivots.
fn complete<R: Ring, E: Clone>(
    ring: &R,
    shape: &LocalAlgebra<E>,
    mut choose: impl FnMut(&[(Monomial, Column<R::Element>)]) -> Option<(usize, usize)>,
    mut free: impl FnMut(&Monomial, usize) -> R::Element,
) -> Option<LocalAlgebra<R::Element>> {
    let mut algebra = LocalAlgebra::new(shape.variables(), |k| shape.is_acting(k));
    let (mut elimination, mut sum) = (Elimination::default(), Accumulator::default());
    let (mut slots, mut dependent, mut open) = (BTreeMap::<Monomial, Vec<Slot>>::new(), Vec::new(), Vec::new());
    let mut lower = 0..1;
    for level in shape.basis()[1..].chunk_by(|a, b| a.degree() == b.degree()) {
        let (mut own, mut new) = (BTreeMap::new(), Vec::new());
        for (monomial, its_slots) in algebra.border_monomials(lower.clone()).into_iter().rev() {
            let column = algebra.commutation_column(ring, &its_slots, Relations::All);
            slots.insert(monomial.clone(), its_slots);
            if level.contains(&monomial) {
                own.insert(monomial, column);
            } else {
                new.push((monomial.clone(), Column::new(column.clone())));
                open.push((monomial, column));
            }
        }
        loop {
            new.iter_mut().for_each(|(_, column)| elimination.reduce(ring, column));
            let Some((place, row)) = choose(&new) else { break };
            let (monomial, column) = new.remove(place);
            elimination.pivot(ring, column, row)?;
            open.retain(|(other, _)| *other != monomial);
            dependent.push(monomial);
        }
        lower = lower.end..lower.end + level.len();
        for (monomial, i) in level.iter().zip(lower.clone()) {
            let mut values = Vec::new();
            sum.add_multiple(ring, &ring.one(), own.get(monomial)?);
            for (other, column) in &open {
                let value = free(other, i);
                sum.add_multiple(ring, &value, column);
                values.push((other, value));
            }
            let solution = elimination.solve(ring, &mut Column::new(sum.take(ring)));
            values.extend(solution.iter().map(|(p, value)| (&dependent[*p], ring.neg(value))));
            let row =
                values.iter().flat_map(|(other, value)| slots[*other].iter().map(move |&slot| (slot, value.clone())));
            algebra.push(ring, monomial.clone(), row.collect()).ok()?;
        }
    }
    Some(algebra)
}

/// A candidate's point and numbers μ, which are moved to make the perturbation small.
struct Parameters<'a> {
    candidate: &'a Candidate,
    point: Vec<Complex>,
    forms: NormalForms<Complex>,
}

/// An exact algebra, with the choices that made it.
struct Rounded {
    algebra: LocalAlgebra<Gaussian>,
    dependent: Dependent,
    free: Vec<(Monomial, usize)>,
}

/// The numbers ε, which the perturbation is the norm of.
fn residuals<R: Ring>(
    program: &Program<R>,
    point: &[R::Element],
    algebra: &LocalAlgebra<R::Element>,
) -> Option<Vec<R::Element>> {
    let mut expansion = Expansion::new(program, point)?;
    expansion.extend(algebra);
    Some((0..algebra.basis().len()).flat_map(|i| expansion.residuals(i)).collect())
}

impl Parameters<'_> {
    /// An algebra that commutes exactly, whose free numbers are within 2^`error` of these.
    fn rounded(&self, error: f64, is_snapped: bool) -> Option<Rounded> {
        let (mut dependent, mut free) = (Vec::new(), Vec::new());
        let choose = |columns: &[(Monomial, Column<Gaussian>)]| {
            let entries = columns
                .iter()
                .enumerate()
                .flat_map(|(place, (_, column))| column.rest.iter().map(move |(row, x)| (place, *row, x)));
            let (place, row, _) = entries
                .map(|(place, row, x)| (place, row, Doubles.number(x).norm()))
                .max_by(|a, b| a.2.total_cmp(&b.2))?;
            dependent.push((columns[place].0.clone(), row));
            Some((place, row))
        };
        let value = |monomial: &Monomial, i| {
            free.push((monomial.clone(), i));
            let Some(z) = self.forms.get(&(monomial.clone(), i)) else { return Gaussians.zero() };
            if is_snapped { simplest(z, error + Doubles.size(&Doubles.import(z)).max(0.0)) } else { round(z, error) }
        };
        let algebra = complete(&Gaussians, &self.candidate.algebra, choose, value)?;
        (0..algebra.basis().len())
            .all(|i| algebra.commutators(&Gaussians, i, Relations::All).is_empty())
            .then_some(Rounded { algebra, dependent, free })
    }

    /// The numbers ε as a function of the point and the free numbers, in any ring.
    fn residuals_at<R: Ring>(
        &self,
        program: &Program<R>,
        dependent: &Dependent,
        values: &[R::Element],
    ) -> Option<Vec<R::Element>> {
        let (point, free) = values.split_at(self.point.len());
        let (mut pivots, mut free) = (dependent.iter().peekable(), free.iter());
        let choose = |columns: &[(Monomial, Column<R::Element>)]| {
            let place =
                columns.iter().position(|(monomial, _)| pivots.peek().is_some_and(|next| next.0 == *monomial))?;
            Some((place, pivots.next()?.1))
        };
        let algebra = complete(program.ring, &self.candidate.algebra, choose, |_, _| {
            free.next().cloned().unwrap_or_else(|| program.ring.zero())
        })?;
        residuals(program, point, &algebra)
    }

    /// Gauss–Newton on ‖ε‖², in the point and, if `is_free`, the free numbers.
    fn fit(&mut self, system: &System, rounded: &Rounded, is_free: bool) -> Option<()> {
        let (floats, duals) = (self.candidate.floats(), Duals(Doubles));
        let (precise, rough) = (Program::new(system, &floats), Program::new(system, &Doubles));
        let (dual_program, n) = (duals.program(&rough), self.point.len());
        let exact = normal_forms(&rounded.algebra);
        let mut values = self.point.clone();
        values
            .extend(rounded.free.iter().map(|key| exact.get(key).map_or_else(|| floats.zero(), |z| floats.number(z))));
        let norm = |epsilon: &[Complex]| {
            floats.size(
                &epsilon.iter().fold(floats.zero(), |sum, x| floats.add(&sum, &floats.mul(x, &floats.conjugate(x)))),
            )
        };
        let mut epsilon = self.residuals_at(&precise, &rounded.dependent, &values)?;
        for _ in 0..4 {
            let column = |k: usize| {
                let moving: Vec<_> = values
                    .iter()
                    .enumerate()
                    .map(|(i, x)| [Doubles.import(x), f64::from(u8::from(i == k)).into()])
                    .collect();
                Some(self.residuals_at(&dual_program, &rounded.dependent, &moving)?.iter().map(|x| x[1]).collect())
            };
            let columns = (0..if is_free { values.len() } else { n }).map(column).collect::<Option<_>>()?;
            let shift = floats.norm(&epsilon).max(-1e6) as i32;
            let scaled: Vec<_> = epsilon.iter().map(|x| Doubles.import(&floats.shifted(x, -shift))).collect();
            let mut moved = values.clone();
            for (x, step) in moved.iter_mut().zip(least_squares(&Doubles, columns, &scaled, f64::from(shift)).step) {
                floats.add_assign(x, &floats.shifted(&floats.double(step), shift));
            }
            let next = self.residuals_at(&precise, &rounded.dependent, &moved)?;
            let gain = norm(&epsilon) - norm(&next);
            if gain > 0.0 {
                self.point = moved[..n].to_vec();
                self.forms.extend(rounded.free.iter().cloned().zip(moved[n..].iter().cloned()).filter(|_| is_free));
                (values, epsilon) = (moved, next);
            }
            if gain < 0.05 || gain.is_nan() {
                break;
            }
        }
        Some(())
    }

    /// log₂ of the largest ε with this algebra.
    fn defect(&self, system: &System, algebra: &LocalAlgebra<Complex>) -> Option<f64> {
        let floats = self.candidate.floats();
        Some(floats.norm(&residuals(&Program::new(system, &floats), &self.point, algebra)?))
    }
}

/// `z` in decimals, to within 2^`error`.
fn round(z: &Complex, error: f64) -> Gaussian {
    exact_point(&decimal_point(&[to_exact(z)], places_for(error))).remove(0)
}

/// The point and the algebra over a field that also holds the system's constants.
fn embed(system: &System, point: &[Gaussian], algebra: &LocalAlgebra<Gaussian>) -> Option<ExactStructure> {
    let forms = normal_forms(algebra);
    let needs_unit = !system.is_real() || point.iter().chain(forms.values()).any(|z| z.imaginary != 0u32);
    let marker = [Gaussian { real: Rational::from(0), imaginary: Rational::from(u8::from(needs_unit)) }];
    let constants = |precision| recognize(system, &[], Floats { precision }, f64::NEG_INFINITY, needs_unit);
    let mut exact =
        AlgebraicPoint::gaussian(system, &marker).or_else(|| [256, 1024, 4096].into_iter().find_map(constants))?;
    exact.coordinates = point.iter().map(|z| exact.element(z)).collect::<Option<_>>()?;
    let mut grouped: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for ((monomial, i), z) in forms {
        grouped.entry(monomial).or_default().push((i, exact.element(&z)?));
    }
    Some(ExactStructure { point: exact, basis: algebra.basis().to_vec(), forms: grouped })
}

/// An exact structure whose perturbation is near the least for the candidate's basis.
fn nearest_structure(task: &Task, candidate: &Candidate) -> Option<ExactStructure> {
    let (system, floats) = (task.system, candidate.floats());
    let mut parameters =
        Parameters { candidate, point: candidate.point.clone(), forms: normal_forms(&candidate.algebra) };
    // Rounding should add little to the perturbation that the candidate needs anyway.
    let defect = parameters.defect(system, &candidate.algebra)?;
    let target = if candidate.spread.is_finite() { defect - 8.0 } else { defect.max(task.accuracy() - task.scale()) };
    let unit = floats.of_size(-40.0);
    let nudged = Parameters {
        point: candidate.point.iter().map(|x| floats.add(x, &unit)).collect(),
        forms: BTreeMap::new(),
        candidate,
    };
    let sensitivity = if defect < -60.0 { (nudged.defect(system, &candidate.algebra)? + 40.0).max(0.0) } else { 8.0 };
    let error = (target - sensitivity).min(-20.0).max(16.0 - f64::from(candidate.precision));
    let mut best: Option<(f64, Rounded, bool)> = None;
    let snapped = [0.5, 0.75, 0.33, 0.2].map(|share| (share * error, true));
    for (error, is_snapped) in [(error, false)].into_iter().chain(snapped) {
        let Some(rounded) = work::within(ATTEMPT_WORK, || parameters.rounded(error, is_snapped)).flatten() else {
            continue;
        };
        let size = parameters.defect(system, &rounded.algebra.try_map(|z| Some(floats.number(z)))?)?;
        if best.as_ref().is_none_or(|(least, ..)| size < *least) {
            best = Some((size, rounded, is_snapped));
        }
        if size < defect.max(target) + 6.0 {
            break;
        }
    }
    let (_, mut rounded, is_snapped) = best?;
    if candidate.spread.is_finite() {
        work::within(FITTING_WORK, || parameters.fit(system, &rounded, !is_snapped));
        if !is_snapped {
            rounded = work::within(ATTEMPT_WORK, || parameters.rounded(error, false)).flatten().unwrap_or(rounded);
        }
    }
    let point: Vec<_> = parameters.point.iter().map(|z| round(z, error)).collect();
    embed(system, &point, &rounded.algebra)
}

/// `exact` is the system's own root with this structure, where that is known.
pub fn build(task: &Task, candidate: Option<&Candidate>, exact: Option<&ExactStructure>) -> Result<Draft, String> {
    if !task.system.is_polynomial() {
        return Err("a witness needs a polynomial system: use division or inflation".to_owned());
    }
    // A witness over Q(i) can be written out as a problem file, so it is preferred.
    let structure =
        exact.filter(|exact| exact.point.is_gaussian()).cloned().or_else(|| nearest_structure(task, candidate?));
    let structure = structure.or_else(|| exact.cloned());
    let (center, hints) = structure
        .ok_or("no matrices that commute exactly were found near this structure: try division")?
        .hints(task.accuracy());
    Ok(Draft { center, proof: Proof::Witness(hints) })
}
