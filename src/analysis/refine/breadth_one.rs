//! Li and Zhi's method, for a root at which the Jacobian has corank one.
//!
//! Their differential condition L_k is the coefficient of t^k along a curve x + Σ a_k·t^k, so only
//! its values on the system are computed. The curve's parameter is one of the variables, which
//! keeps the system sparse. Every factorization is of an n×n matrix AᴴA, also for more equations.

use rug::Complex;

use crate::kernel::algebra::{Column, Elimination};
use crate::kernel::number::{Accumulator, Ring, Sparse};
use crate::kernel::system::{Node, Program};
use crate::kernel::work;
use crate::search::numeric::floats::{Approximate, Floats};
use crate::search::phase;

/// What stays the same in all iterations.
#[derive(Clone, Debug)]
pub struct BreadthOne {
    multiplicity: usize,
    /// The variable that moves most along the kernel.
    free: usize,
    /// log₂ of the factor that gives each equation a gradient of about 1 near the root.
    shifts: Vec<i32>,
}

/// The scaled system to first order at a point: its values b and its Jacobian A.
struct Linear<'a> {
    ring: &'a Floats,
    nodes: Vec<Complex>,
    values: Vec<Complex>,
    rows: Vec<Sparse<Complex>>,
    variables: usize,
}

fn inner(ring: &Floats, a: &[Complex], b: &[Complex]) -> Complex {
    let mut sum = ring.zero();
    a.iter().zip(b).for_each(|(x, y)| ring.add_product(&mut sum, &ring.conjugate(x), y));
    sum
}

fn advance(ring: &Floats, point: &mut [Complex], factor: &Complex, direction: &[Complex]) {
    point.iter_mut().zip(direction).for_each(|(x, change)| ring.add_product(x, factor, change));
}

impl Linear<'_> {
    fn apply(&self, vector: &[Complex]) -> Vec<Complex> {
        let product = |row: &Sparse<Complex>| {
            let mut sum = self.ring.zero();
            row.iter().for_each(|(k, slope)| self.ring.add_product(&mut sum, slope, &vector[*k]));
            sum
        };
        self.rows.iter().map(product).collect()
    }

    /// AᴴA + 2^`damping`·I, factored, with the variable `fixed` left out.
    fn gram(&self, damping: f64, fixed: Option<usize>) -> Option<Gram<'_>> {
        let ring = self.ring;
        let mut columns = vec![Vec::new(); self.variables];
        let mut adjoint = vec![Vec::new(); self.rows.len()];
        for (j, row) in self.rows.iter().enumerate() {
            for (k, slope) in row.iter().filter(|(k, _)| Some(*k) != fixed) {
                columns[*k].push((j, slope));
                adjoint[j].push((*k, ring.conjugate(slope)));
            }
        }
        let (mut elimination, mut sum) = (Elimination::default(), Accumulator::default());
        for (k, column) in columns.into_iter().enumerate() {
            sum.add(ring, k, ring.of_size(if Some(k) == fixed { 0.0 } else { damping }));
            column.into_iter().for_each(|(j, slope)| sum.add_multiple(ring, slope, &adjoint[j]));
            elimination.pivot(ring, Column::new(sum.take(ring)), k)?;
        }
        Some(Gram { linear: self, adjoint, elimination })
    }
}

struct Gram<'a> {
    linear: &'a Linear<'a>,
    /// The columns of Aᴴ.
    adjoint: Vec<Sparse<Complex>>,
    elimination: Elimination<Complex>,
}

impl Gram<'_> {
    fn solve(&mut self, right: Sparse<Complex>) -> Vec<Complex> {
        let ring = self.linear.ring;
        let mut solution = vec![ring.zero(); self.linear.variables];
        self.elimination.solve(ring, &mut Column::new(right)).into_iter().for_each(|(k, x)| solution[k] = x);
        solution
    }

    /// The y for which A·y + `values` is least.
    fn cancel(&mut self, values: &[Complex]) -> Vec<Complex> {
        let (ring, mut sum) = (self.linear.ring, Accumulator::default());
        values.iter().zip(&self.adjoint).for_each(|(b, column)| sum.add_multiple(ring, &ring.neg(b), column));
        self.solve(sum.take(ring))
    }

    /// The vector r with r_free = 1 for which A·r is least, if `free` was left out.
    fn kernel(&mut self, free: usize) -> Vec<Complex> {
        let ring = self.linear.ring;
        let mut unit = vec![ring.zero(); self.linear.variables];
        unit[free] = ring.one();
        let mut kernel = self.cancel(&self.linear.apply(&unit));
        kernel[free] = ring.one();
        kernel
    }
}

impl BreadthOne {
    /// Chooses the scales and the parameter at an accurate root.
    pub fn new(program: &Program<Floats>, root: &[Complex], multiplicity: usize) -> Option<Self> {
        let ring = program.ring;
        // A gradient may vanish at the root, so it is measured a little way off.
        let distance = ring.of_size(ring.norm(root).max(0.0) - 4.0);
        let offset: Vec<_> = (0..root.len()).map(|k| ring.double(phase(k))).collect();
        let mut nearby = root.to_vec();
        advance(ring, &mut nearby, &distance, &offset);
        let shift = |row: &Sparse<Complex>| {
            Some(ring.norm(row.iter().map(|(_, x)| x))).filter(|size| size.is_finite()).map_or(0, |size| -size as i32)
        };
        let shifts = program.jacobian(&program.node_values(&nearby)?)?.iter().map(shift).collect();
        let mut method = Self { multiplicity, free: 0, shifts };
        let linear = method.linear(program, root)?;
        let right = offset.into_iter().enumerate().collect();
        let kernel = linear.gram(-f64::from(ring.precision) * 0.75, None)?.solve(right);
        let largest = ring.norm(&kernel);
        method.free = kernel.iter().position(|x| ring.size(x) > largest - 0.5)?;
        Some(method)
    }

    fn scaled(&self, ring: &Floats, values: &[Complex]) -> Vec<Complex> {
        values.iter().zip(&self.shifts).map(|(value, &shift)| ring.shifted(value, shift)).collect()
    }

    fn linear<'a>(&self, program: &Program<'a, Floats>, point: &[Complex]) -> Option<Linear<'a>> {
        let (ring, nodes) = (program.ring, program.node_values(point)?);
        let mut rows = program.jacobian(&nodes)?;
        rows.iter_mut().zip(&self.shifts).for_each(|(row, &shift)| row.iter_mut().for_each(|(_, x)| *x <<= shift));
        Some(Linear { ring, values: self.scaled(ring, &program.outputs(&nodes)), nodes, rows, variables: point.len() })
    }

    /// One iteration: the regularized Newton step, and then the correction along the kernel.
    pub fn iterate(&self, program: &Program<Floats>, point: &mut [Complex]) -> Option<()> {
        let ring = program.ring;
        let linear = self.linear(program, point)?;
        let kernel = linear.gram(f64::NEG_INFINITY, Some(self.free))?.kernel(self.free);
        let length = |vector: &[Complex]| ring.size(&inner(ring, vector, vector)) / 2.0;
        let least_singular_value = length(&linear.apply(&kernel)) - length(&kernel);
        // Less damping than this would be lost in rounding.
        let damping = least_singular_value.max(-0.75 * f64::from(ring.precision));
        advance(ring, point, &ring.one(), &linear.gram(damping, None)?.cancel(&linear.values));

        let linear = self.linear(program, point)?;
        let mut regular = linear.gram(f64::NEG_INFINITY, Some(self.free))?;
        let mut series = vec![linear.nodes.clone()];
        let (mut curve, mut conditions) = (vec![regular.cancel(&linear.values)], Vec::new());
        for k in 1..=self.multiplicity {
            let coefficient = if k == 1 {
                regular.kernel(self.free)
            } else {
                let partial = next_order(program, &series, &vec![ring.zero(); point.len()])?;
                regular.cancel(&self.scaled(ring, &program.outputs(&partial)))
            };
            series.push(next_order(program, &series, &coefficient)?);
            conditions.push(self.scaled(ring, &program.outputs(&series[k])));
            curve.push(coefficient);
        }
        // Along the curve the system is about c·(t − δ)^μ, whose last two coefficients give δ.
        let [.., lower, top] = conditions.as_slice() else { return None };
        let delta = ratio(ring, lower, top)? / self.multiplicity as u32;
        let mut power = ring.one();
        for coefficient in &curve {
            advance(ring, point, &power, coefficient);
            power = ring.mul(&power, &delta);
        }
        Some(())
    }

    /// Schröder's step −μ·g/g′, for what is left of the system where its regular part vanishes.
    ///
    /// A deep root draws it in from much farther than it does the correction, which is Newton's
    /// method on g's derivative of order μ − 1. But g is tiny: it takes μ times the precision.
    pub fn approach(&self, program: &Program<Floats>, point: &mut [Complex]) -> Option<()> {
        const MOST_PROJECTIONS: usize = 32;
        let ring = program.ring;
        for _ in 0..MOST_PROJECTIONS {
            let linear = self.linear(program, point)?;
            let mut regular = linear.gram(f64::NEG_INFINITY, Some(self.free))?;
            let projection = regular.cancel(&linear.values);
            advance(ring, point, &ring.one(), &projection);
            if ring.norm(&projection) <= ring.norm(&linear.values) - 40.0 {
                let kernel = regular.kernel(self.free);
                let delta = ratio(ring, &linear.values, &linear.apply(&kernel))? * self.multiplicity as u32;
                advance(ring, point, &delta, &kernel);
                return Some(());
            }
        }
        None
    }
}

/// The v for which `a` + v·`b` is least.
fn ratio(ring: &Floats, a: &[Complex], b: &[Complex]) -> Option<Complex> {
    Some(-ring.mul(&inner(ring, b, a), &ring.inverse(&inner(ring, b, b))?))
}

/// The next Taylor coefficient of every node along a curve, given that of the variables.
fn next_order(program: &Program<Floats>, series: &[Vec<Complex>], variables: &[Complex]) -> Option<Vec<Complex>> {
    let (ring, order) = (program.ring, series.len());
    let mut next: Vec<Complex> = Vec::with_capacity(series[0].len());
    work::charge(50 * series[0].len() as u64);
    for node in program.system.nodes() {
        let value = match *node {
            Node::Variable(k) => variables[k].clone(),
            Node::Constant(_) => ring.zero(),
            Node::Sum(ref terms) => program.combine(terms, |operand| &next[operand]),
            Node::Product(a, b) => {
                let at = |k: usize, node: usize| &series.get(k).unwrap_or(&next)[node];
                let mut sum = ring.zero();
                (0..=order).for_each(|k| ring.add_product(&mut sum, at(k, a), at(order - k, b)));
                sum
            }
            Node::Call(..) | Node::Power(..) => return None,
        };
        next.push(value);
    }
    Some(next)
}
