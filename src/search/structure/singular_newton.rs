//! Newton's method at a root of any breadth κ.
//!
//! The regular equations fix all but κ variables, and κ of the conditions Λ_i(f_j) = 0 fix the rest.
//! The functionals follow the point by the integration method, so they are no unknowns. The system
//! is square, so it converges quadratically also where the other conditions cannot hold: in a cluster.

use rug::Complex;

use super::integration::{Decisions, Integration};
use super::probe::Probe;
use super::ranks::decide;
use crate::kernel::algebra::{Column, Elimination};
use crate::kernel::number::{Ring, Sparse, entry};
use crate::kernel::system::{Program, System};
use crate::search::numeric::duals::Duals;
use crate::search::numeric::floats::{Approximate, Floats, separation};
use crate::search::{Candidate, phase};

/// A square system that has the root as a simple zero.
#[derive(Clone, Debug)]
pub struct SquareSystem {
    decisions: Decisions,
    /// The functional and the row of each condition, in the order of the pivots.
    conditions: Vec<(usize, usize)>,
    /// log₂ of how many times the least pivot exceeds the change of its row over the distance to the start.
    linearity: f64,
}

/// The conditions to first order, along the zeros of the regular equations.
struct Linear {
    tangents: Vec<Sparse<Complex>>,
    /// For each tangent and functional, the value and derivative of each row.
    residuals: Vec<Vec<Sparse<[Complex; 2]>>>,
}

impl Linear {
    /// Also solves the regular equations, which moves the point.
    fn new(program: &Program<Floats>, decisions: &Decisions, point: &mut [Complex]) -> Option<Self> {
        let (ring, duals) = (program.ring, Duals(*program.ring));
        let first = correct(program, decisions, point)?;
        let tangent = |i: usize| first.algebra.row(i + 1).iter().map(|(slot, x)| (slot.variable, x.clone())).collect();
        let tangents: Vec<Sparse<_>> = (0..first.algebra.acting().len()).map(tangent).collect();
        let dual_program = duals.program(program);
        let along = |tangent: &Sparse<Complex>| {
            let mut moving: Vec<_> = point.iter().map(|x| duals.constant(&ring.import(x))).collect();
            tangent.iter().for_each(|(k, slope)| moving[*k][1] = slope.clone());
            Some(Integration::replay(&dual_program, &moving, &decisions.levels)?.residuals)
        };
        Some(Self { residuals: tangents.iter().map(along).collect::<Option<_>>()?, tangents })
    }

    fn get(&self, ring: &Floats, tangent: usize, (i, row): (usize, usize)) -> [Complex; 2] {
        entry(&self.residuals[tangent][i], row).cloned().unwrap_or_else(|| Duals(*ring).zero())
    }
}

/// One Newton step on the regular equations. Returns the first level from before it.
fn correct<'a>(
    program: &'a Program<Floats>,
    decisions: &Decisions,
    point: &mut [Complex],
) -> Option<Integration<'a, Floats>> {
    let mut first = Integration::replay(program, point, decisions.levels.get(..1)?)?;
    first.correction().iter().for_each(|(k, change)| program.ring.add_assign(&mut point[*k], change));
    Some(first)
}

impl SquareSystem {
    /// The system with the fewest levels that is nearly linear within 2^`distance` of the root, or
    /// else the most linear one. A cluster brings its rank decisions; a root's are made here.
    pub fn choose(
        program: &Program<Floats>,
        root: &[Complex],
        hilbert_function: &[usize],
        cluster: Option<&Decisions>,
        distance: f64,
    ) -> Option<Self> {
        const LINEAR_ENOUGH: f64 = 4.0;
        let (ring, metric) = (program.ring, vec![0.0; root.len()]);
        let accuracy = ring.norm(root).max(0.0) - 0.4 * f64::from(ring.precision);
        let radius = if cluster.is_some() { distance } else { distance.max(accuracy / 2.0) };
        let (mut best, mut levels) = (None::<Self>, 1);
        loop {
            let size_limit = hilbert_function.iter().take(levels + 1).sum();
            let probe = Probe { metric: &metric, radius: accuracy, tolerance: None, size_limit };
            let decisions = match cluster {
                Some(decisions) => Some(Decisions { levels: decisions.levels.iter().take(levels).cloned().collect() }),
                None => decide(program, root, probe).map(|decided| decided.decisions),
            };
            let decisions = decisions.filter(|decisions| hilbert_function.starts_with(&decisions.hilbert_function()));
            let found = decisions.and_then(|decisions| Self::new(program, decisions, root, radius));
            best = best.into_iter().chain(found).max_by(|a, b| a.linearity.total_cmp(&b.linearity));
            if levels + 1 >= hilbert_function.len() || best.as_ref().is_some_and(|b| b.linearity > LINEAR_ENOUGH) {
                return best;
            }
            levels += levels.div_ceil(3);
        }
    }

    /// Chooses the conditions of `decisions` that are most nearly linear within 2^`radius` of the root.
    /// None if the decisions do not fix the root.
    fn new(program: &Program<Floats>, decisions: Decisions, root: &[Complex], radius: f64) -> Option<Self> {
        let ring = program.ring;
        let here = Linear::new(program, &decisions, &mut root.to_vec())?;
        // In a lower precision, a row that is only rounding error changes by more than its size.
        let rough = Floats { precision: ring.precision * 3 / 4 };
        let mut nearby: Vec<_> = root.iter().map(|x| rough.import(x)).collect();
        for (i, tangent) in here.tangents.iter().enumerate() {
            let length = rough.mul(&rough.of_size(radius), &rough.double(phase(i)));
            tangent.iter().for_each(|(k, slope)| rough.add_product(&mut nearby[*k], slope, &length));
        }
        let there = Linear::new(&Program::new(program.system, &rough), &decisions, &mut nearby)?;
        let mut rows: Vec<_> = (here.residuals.iter().flat_map(|residuals| residuals.iter().enumerate()))
            .flat_map(|(i, rows)| rows.iter().map(move |(row, _)| (i, *row)))
            .collect();
        rows.sort_unstable();
        rows.dedup();
        let mut columns = vec![Vec::new(); here.tangents.len()];
        for (place, &row) in rows.iter().enumerate() {
            let slopes = |linear: &Linear| (0..columns.len()).map(|t| linear.get(ring, t, row)[1].clone()).collect();
            let (slopes, moved): (Vec<_>, Vec<_>) = (slopes(&here), slopes(&there));
            let change = ring.norm(&slopes.iter().zip(&moved).map(|(a, b)| ring.sub(a, b)).collect::<Vec<_>>());
            let weight = -change.max(ring.norm(&slopes) + radius.min(0.0) - 8.0);
            for (column, slope) in columns.iter_mut().zip(slopes).filter(|(_, slope)| !slope.is_zero()) {
                column.push((place, ring.mul(&slope, &ring.of_size(weight))));
            }
        }
        let mut square = Self { decisions, conditions: Vec::new(), linearity: f64::INFINITY };
        let mut elimination = Elimination::default();
        for mut column in columns.into_iter().map(Column::new) {
            elimination.reduce(ring, &mut column);
            let sizes = column.rest.iter().map(|(place, x)| (*place, ring.size(x)));
            let (place, size) = sizes.reduce(|best, next| if next.1 > best.1 { next } else { best })?;
            elimination.pivot(ring, column, place)?;
            square.conditions.push(rows[place]);
            square.linearity = square.linearity.min(size);
        }
        Some(square)
    }

    pub fn iterate(&self, program: &Program<Floats>, point: &mut [Complex]) -> Option<()> {
        let ring = program.ring;
        correct(program, &self.decisions, point)?;
        if self.conditions.is_empty() {
            return Some(());
        }
        let linear = Linear::new(program, &self.decisions, point)?;
        let column = |tangent: usize, part: usize| {
            let entries = self.conditions.iter().map(|&row| linear.get(ring, tangent, row)[part].clone());
            Column::new(entries.enumerate().collect())
        };
        let mut elimination = Elimination::default();
        (0..self.conditions.len()).try_for_each(|tangent| elimination.pivot(ring, column(tangent, 1), tangent))?;
        for (tangent, length) in elimination.solve(ring, &mut column(0, 0)) {
            let length = ring.neg(&length);
            linear.tangents[tangent].iter().for_each(|(k, slope)| ring.add_product(&mut point[*k], slope, &length));
        }
        Some(())
    }
}

/// A cluster's structure at the zero of its square system, where the other conditions fail by about
/// the perturbation that split the root. Elsewhere in the cluster they fail by its radius.
pub fn settled(model: &System, cluster: &Candidate, decisions: &Decisions) -> Option<Candidate> {
    const MOST_STEPS: usize = 12;
    let (floats, mut point) = (cluster.floats(), cluster.point.clone());
    let program = Program::new(model, &floats);
    let square =
        SquareSystem::choose(&program, &point, &decisions.hilbert_function(), Some(decisions), cluster.spread)?;
    for _ in 0..MOST_STEPS {
        let before = point.clone();
        square.iterate(&program, &mut point)?;
        if separation(&floats, &point, &cluster.point) > cluster.spread + 2.0 {
            return None;
        }
        if separation(&floats, &point, &before) < floats.norm(&point).max(0.0) - 0.5 * f64::from(floats.precision) {
            let algebra = Integration::replay(&program, &point, &decisions.levels)?.algebra;
            return Some(Candidate { point, algebra, ..*cluster });
        }
    }
    None
}
