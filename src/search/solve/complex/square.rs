//! A square polynomial system that has every isolated zero of a rational one, and Newton's method on it.
//!
//! Each divisor u gets an unknown w and the equation w·u − 1. Equations beyond the number of
//! unknowns are added to the others with random factors, which brings further, false zeros.

use std::cmp::Reverse;

use crate::kernel::system::{Node, Program, System};
use crate::kernel::work;
use crate::search::numeric::dense::{self, Comparable, Vector};
use crate::search::phase;

/// log₂ of how much a step of Newton's method must shrink, at least, near a simple zero.
const QUADRATIC: f64 = -5.0;
/// A step within this many bits of the rounding error is as good as none.
const NOISE_BITS: f64 = 10.0;

#[derive(Clone, Debug)]
enum Step {
    Unknown(usize),
    /// The value of a node that has no variable.
    Fixed,
    /// As in the system's graph.
    Sum(Vec<(usize, usize)>),
    Product(usize, usize),
    LessOne(usize),
}

/// The system, apart from any arithmetic.
#[derive(Clone, Debug)]
pub struct Square<'a> {
    pub system: &'a System,
    steps: Vec<Step>,
    /// For each equation, by decreasing degree, the steps that it depends on, from its own backward.
    equations: Vec<Vec<usize>>,
    /// A bound on the degree of each of the square system's equations.
    pub degrees: Vec<u32>,
}

impl<'a> Square<'a> {
    /// None if there are fewer equations with a variable than there are variables.
    pub fn new(system: &'a System) -> Option<Self> {
        let (mut steps, mut divisions) = (Vec::new(), Vec::new());
        for (place, node) in system.nodes().iter().enumerate() {
            steps.push(match node {
                _ if system.degree(place) == 0 => Step::Fixed,
                Node::Variable(k) => Step::Unknown(*k),
                Node::Sum(terms) => Step::Sum(terms.clone()),
                Node::Product(a, b) => Step::Product(*a, *b),
                _ => {
                    divisions.push((place, node.argument()?));
                    Step::Unknown(system.variables().len() + divisions.len() - 1)
                }
            });
        }
        let (unknowns, mut outputs) = (system.variables().len() + divisions.len(), system.outputs().to_vec());
        for (inverse, divisor) in divisions {
            steps.extend([Step::Product(inverse, divisor), Step::LessOne(steps.len())]);
            outputs.push(steps.len() - 1);
        }
        let mut degrees: Vec<u32> = Vec::new();
        for step in &steps {
            degrees.push(match *step {
                Step::Unknown(_) => 1,
                Step::Product(a, b) => degrees[a].saturating_add(degrees[b]),
                _ => step.operands().into_iter().map(|operand| degrees[operand]).max().unwrap_or(0),
            });
        }
        outputs.retain(|&output| degrees[output] > 0);
        outputs.sort_by_key(|&output| Reverse(degrees[output]));
        let equations = outputs.iter().map(|&output| ancestry(&steps, output)).collect();
        let degrees = outputs.get(..unknowns)?.iter().map(|&output| degrees[output]).collect();
        Some(Self { system, steps, equations, degrees })
    }

    pub fn unknowns(&self) -> usize {
        self.degrees.len()
    }

    /// About the products in one step of Newton's method.
    pub fn cost(&self) -> u64 {
        (4 * self.equations.iter().map(Vec::len).sum::<usize>() + self.unknowns().pow(3) / 3 + 100) as u64
    }
}

impl Step {
    fn operands(&self) -> Vec<usize> {
        match *self {
            Self::Unknown(_) | Self::Fixed => Vec::new(),
            Self::Sum(ref terms) => terms.iter().map(|term| term.1).collect(),
            Self::Product(a, b) => vec![a, b],
            Self::LessOne(a) => vec![a],
        }
    }
}

/// The steps that lead to this one, and itself, from the last to the first.
fn ancestry(steps: &[Step], output: usize) -> Vec<usize> {
    let (mut pending, mut found) = (std::collections::BTreeSet::from([output]), Vec::new());
    while let Some(step) = pending.pop_last() {
        found.push(step);
        pending.extend(steps[step].operands());
    }
    found
}

/// The system in one arithmetic, with room for its intermediate values.
#[derive(Clone)]
pub struct Evaluator<'a, R: Comparable> {
    pub square: &'a Square<'a>,
    pub ring: R,
    constants: Vector<R>,
    values: Vector<R>,
    adjoints: Vector<R>,
    /// For each equation: its gradient, its value, and one more place for the caller.
    pub rows: Vector<R>,
}

impl<'a, R: Comparable> Evaluator<'a, R> {
    /// None if a constant has no value.
    pub fn new(square: &'a Square<'a>, ring: R) -> Option<Self> {
        let program = Program::new(square.system, &ring);
        let anywhere: Vec<_> = (0..square.system.variables().len()).map(|k| ring.double(phase(k))).collect();
        let mut values = program.node_values(&anywhere)?;
        values.resize(square.steps.len(), ring.zero());
        let rows = vec![ring.zero(); square.equations.len() * (square.unknowns() + 2)];
        Some(Self { square, ring, constants: program.constants, adjoints: values.clone(), values, rows })
    }

    /// Fills in the rows of all the equations, by differentiating backward.
    fn evaluate_all(&mut self, point: &[R::Element]) {
        let Self { square, ring, constants, values, adjoints, rows } = self;
        work::charge(2 * square.cost());
        for (place, step) in square.steps.iter().enumerate() {
            values[place] = match *step {
                Step::Unknown(k) => point[k].clone(),
                Step::Fixed => continue,
                Step::Sum(ref terms) => terms.iter().fold(ring.zero(), |mut sum, &(c, operand)| {
                    ring.add_product(&mut sum, &constants[c], &values[operand]);
                    sum
                }),
                Step::Product(a, b) => ring.mul(&values[a], &values[b]),
                Step::LessOne(a) => ring.sub(&values[a], &ring.one()),
            };
        }
        rows.fill(ring.zero());
        for (places, row) in square.equations.iter().zip(rows.chunks_exact_mut(point.len() + 2)) {
            places.iter().for_each(|&place| adjoints[place] = ring.zero());
            (adjoints[places[0]], row[point.len()]) = (ring.one(), values[places[0]].clone());
            for &place in places {
                let (earlier, own) = adjoints.split_at_mut(place);
                match square.steps[place] {
                    Step::Unknown(k) => row[k] = own[0].clone(),
                    Step::Fixed => {}
                    Step::Sum(ref terms) => {
                        terms.iter().for_each(|&(c, a)| ring.add_product(&mut earlier[a], &own[0], &constants[c]));
                    }
                    Step::Product(a, b) => {
                        ring.add_product(&mut earlier[a], &own[0], &values[b]);
                        ring.add_product(&mut earlier[b], &own[0], &values[a]);
                    }
                    Step::LessOne(a) => ring.add_assign(&mut earlier[a], &own[0]),
                }
            }
        }
    }

    /// Fills in the first rows with those of the square system.
    pub fn evaluate(&mut self, point: &[R::Element]) {
        self.evaluate_all(point);
        let (n, ring) = (point.len(), self.ring);
        let (own, surplus) = self.rows.split_at_mut(n * (n + 2));
        for (j, extra) in surplus.chunks_exact(n + 2).enumerate() {
            for (i, row) in own.chunks_exact_mut(n + 2).enumerate() {
                dense::add_multiple(&ring, row, &ring.double(phase(1000 + j * n + i)), extra);
            }
        }
    }

    /// Solves the first rows for both of their right sides, and takes the first solution from the
    /// point. Returns log₂ of its length.
    pub fn step(&mut self, point: &mut [R::Element]) -> Option<f64> {
        let (n, ring) = (point.len(), self.ring);
        dense::solve(&ring, &mut self.rows[..n * (n + 2)], n)?;
        let changes = || self.rows[n..n * (n + 2)].iter().step_by(n + 2);
        point.iter_mut().zip(changes()).for_each(|(x, change)| ring.add_assign(x, &ring.neg(change)));
        Some(ring.size(changes().nth(ring.largest(changes()))?)).filter(|size| *size < f64::INFINITY)
    }

    /// log₂ of the length below which a step from `point` is rounding error.
    pub fn noise(&self, point: &[R::Element]) -> f64 {
        self.ring.length(point) - f64::from(self.ring.precision()) + NOISE_BITS
    }

    /// The simple zero to which Newton's method converges at once from here, and log₂ of its error.
    pub fn polish(&mut self, start: &[R::Element]) -> Option<(Vector<R>, f64)> {
        let (mut point, mut previous) = (start.to_vec(), f64::INFINITY);
        for count in 0.. {
            self.evaluate(&point);
            let (size, noise) = (self.step(&mut point)?, self.noise(&point));
            let is_shrinking = size < previous + QUADRATIC;
            // At the origin no step is ever noise, and an ill-conditioned zero has more than others.
            let is_settled = size.max(previous) < noise + f64::from(self.ring.precision()) / 3.0;
            if size <= noise || count >= 2 && !is_shrinking || count > self.ring.precision().ilog2() {
                return Some((point, size.max(noise)));
            } else if !is_shrinking {
                return is_settled.then_some((point, size));
            }
            previous = size;
        }
        None
    }

    /// Whether all the equations, the surplus ones too, may vanish within 2^`error` of the point.
    pub fn may_vanish(&mut self, point: &[R::Element], error: f64) -> bool {
        let (n, ring) = (point.len(), self.ring);
        let slack = error.max(ring.length(point).max(0.0) - f64::from(ring.precision()) / 2.0) + NOISE_BITS;
        self.square.equations.len() == n || {
            self.evaluate_all(point);
            self.rows.chunks_exact(n + 2).all(|row| ring.size(&row[n]) <= ring.length(&row[..n]).max(slack) + slack)
        }
    }
}
