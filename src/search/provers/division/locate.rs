//! The approximate algebra of a cluster: its mean, its size and its zeros, without proof.

use rug::Complex;

use super::frame::{Frame, factor};
use super::macaulay::{MONOMIALS, Macaulay};
use super::monomials;
use super::rounding::Series;
use crate::kernel::algebra::{Column, Monomial};
use crate::kernel::number::{Accumulator, Embedding, Ring, Sparse, entry, gaussian};
use crate::search::numeric::floats::{Approximate, Floats};
use crate::search::{Candidate, Task};

const MOST_BITS: f64 = 30_000.0;

/// The matrices of multiplication by the free variables, by columns.
#[derive(Debug)]
pub struct Algebra {
    floats: Floats,
    degrees: Vec<u32>,
    matrices: Vec<Vec<Sparse<Complex>>>,
    /// log₂ of about the distance from the centre to the farthest zero.
    pub size: f64,
}

/// A frame at the mean of a cluster, at a precision that resolves it.
#[derive(Debug)]
pub struct Cluster {
    pub frame: Frame,
    pub basis: Vec<Monomial>,
    pub depth: u32,
    pub division: Macaulay,
    pub algebra: Algebra,
    /// log₂ of the radius below which the cluster is not looked into.
    pub floor: f64,
}

impl Cluster {
    /// Solves for all variables but `free`, and expands as far as this many monomials allow.
    pub fn new(task: &Task, candidate: &Candidate, free: &[usize], monomials: f64) -> Result<Self, String> {
        const WRONG: &str = "the system does not have this structure near the point";
        let basis = candidate.algebra.basis().to_vec();
        let depth = basis.last().map_or(0, Monomial::degree);
        if monomials::count(free.len(), depth + 1) > MONOMIALS {
            return Err("the cluster's depth and breadth need too large a Macaulay matrix".to_owned());
        }
        let most = depth + if task.start.len() > 6 { 3 } else { 4 + (monomials / 12.0) as u32 };
        let degree = (depth + 2..=most).take_while(|d| monomials::count(free.len(), *d) <= monomials).last();
        let degree = degree.filter(|_| !free.is_empty()).unwrap_or(depth + 1);
        let (scale, asked) = (task.scale(), task.options.digits.map_or(0.0, |digits| f64::from(digits) * 3.33 + 4.0));
        let mut floor = (scale - 54.0).min(-asked);
        if candidate.spread.is_finite() {
            floor = floor.min(candidate.spread - 32.0);
        }
        let bits = |size: f64| (96.0 + f64::from(depth + 1) * (scale - size.max(floor)).max(8.0)).min(MOST_BITS) as u32;
        // A simple root has no size of its own, and may still need the candidate's precision.
        let mut precision =
            if depth == 0 { bits(floor).max(candidate.precision) } else { bits(candidate.spread - 4.0) };
        let mut point = candidate.point.clone();
        for round in 0.. {
            let floats = Floats { precision };
            let frame = Frame::new(task.system, &point, free, degree, floats).ok_or(WRONG)?;
            let mut division = Macaulay::new(floats, &frame.reduced, free, &basis, degree).ok_or(WRONG)?;
            let algebra = Algebra::new(floats, &mut division, free, &basis).ok_or(WRONG)?;
            let mean = algebra.mean();
            if floats.norm(&mean) > task.reach().max(scale) {
                break;
            }
            let is_centred =
                algebra.size < floor || floats.norm(&mean) < algebra.size - 3.0 - (basis.len() as f64).log2();
            if is_centred && bits(algebra.size) <= precision || round == 6 {
                return Ok(Self { frame, basis, depth, division, algebra, floor });
            }
            precision = precision.max(bits(algebra.size - 4.0));
            point = frame.lift(&mean);
        }
        Err(WRONG.to_owned())
    }

    /// The algebra of other reduced equations in the same frame.
    pub fn algebra_of(&self, equations: &[Series]) -> Option<Algebra> {
        let Frame { floats, free, degree, .. } = &self.frame;
        Algebra::new(*floats, &mut Macaulay::new(*floats, equations, free, &self.basis, *degree)?, free, &self.basis)
    }
}

impl Algebra {
    fn new(floats: Floats, division: &mut Macaulay, free: &[usize], basis: &[Monomial]) -> Option<Self> {
        let mut matrix = |k: &usize| basis.iter().map(|b| division.normal_form(&b.times(*k))).collect();
        let matrices: Vec<Vec<_>> = free.iter().map(&mut matrix).collect::<Option<_>>()?;
        let (degrees, mut size): (Vec<_>, _) = (basis.iter().map(Monomial::degree).collect(), f64::NEG_INFINITY);
        for (column, degree) in matrices.iter().flat_map(|matrix| matrix.iter().zip(&degrees)) {
            for (i, z) in column.iter().filter(|entry| degrees[entry.0] <= *degree) {
                size = size.max(floats.size(z) / f64::from(degree + 1 - degrees[*i]));
            }
        }
        Some(Self { floats, degrees, matrices, size })
    }

    /// The mean of each free coordinate over the zeros.
    fn mean(&self) -> Vec<Complex> {
        let trace = |matrix: &Vec<Sparse<Complex>>| {
            let diagonal = matrix.iter().enumerate().filter_map(|(j, column)| entry(column, j));
            diagonal.fold(self.floats.zero(), |sum, z| sum + z) / self.degrees.len() as u32
        };
        self.matrices.iter().map(trace).collect()
    }

    /// The free coordinates of each zero, from the roots of the polynomial of a generic linear form.
    pub fn zeros(&self) -> Option<Vec<Vec<Complex>>> {
        let (floats, count) = (self.floats, self.degrees.len());
        if count == 1 {
            return Some(vec![self.mean()]);
        }
        let (mut powers, mut sum) = (vec![vec![(0, floats.one())]], Accumulator::default());
        for _ in 0..count {
            for (k, matrix) in self.matrices.iter().enumerate() {
                for (j, z) in powers.last()? {
                    sum.add_multiple(&floats, &floats.mul(&generic(floats, k), z), &matrix[*j]);
                }
            }
            powers.push(sum.take(&floats));
        }
        let last = powers.pop()?;
        let mut elimination = factor(floats, powers, |i| -self.size * f64::from(self.degrees[i]))?;
        let mut in_powers = |vector: Sparse<Complex>| {
            let mut dense = vec![floats.zero(); count];
            elimination.solve(&floats, &mut Column::new(vector)).into_iter().for_each(|(p, z)| dense[p] = z);
            dense
        };
        let mut polynomial: Vec<_> = in_powers(last).iter().map(|z| floats.neg(z)).collect();
        polynomial.push(floats.one());
        let coordinates: Vec<_> = self.matrices.iter().map(|matrix| in_powers(matrix[0].clone())).collect();
        let zero = |root: &Complex| coordinates.iter().map(|x| floats.horner(x, root)).collect();
        Some(roots(floats, &polynomial)?.iter().map(zero).collect())
    }
}

/// The k-th of a fixed sequence of numbers of modulus about 1 that satisfy no simple relation.
pub fn generic(floats: Floats, k: usize) -> Complex {
    let turn = (k + 1) as f64;
    floats.double(num_complex::Complex64::from_polar(1.0 - 0.3 * (turn * 0.754_877).fract(), turn * 2.399_963))
}

/// The roots of a monic polynomial, by Aberth's iteration. None if they do not come apart.
fn roots(floats: Floats, polynomial: &[Complex]) -> Option<Vec<Complex>> {
    let degree = polynomial.len() - 1;
    let slopes = polynomial.iter().zip(0u32..).skip(1).map(|(z, k)| floats.mul(z, &floats.number(&gaussian(k))));
    let derivative: Vec<_> = slopes.collect();
    let size = (0..degree).map(|k| floats.size(&polynomial[k]) / (degree - k) as f64).fold(f64::MIN, f64::max);
    let radius = floats.of_size(Some(size).filter(|size| size.abs() < 1e8)?);
    let mut roots: Vec<_> = (0..degree).map(|k| floats.mul(&radius, &generic(floats, k))).collect();
    let mut open: Vec<_> = (0..degree).collect();
    for _ in 0..100 + floats.precision / 4 {
        let mut still_open = Vec::new();
        for i in open {
            let Some(inverse) = floats.inverse(&floats.horner(polynomial, &roots[i])) else { continue };
            let (mut pull, mut nearest) = (floats.mul(&floats.horner(&derivative, &roots[i]), &inverse), f64::INFINITY);
            for other in roots[..i].iter().chain(&roots[i + 1..]) {
                let gap = floats.sub(&roots[i], other);
                nearest = nearest.min(floats.size(&gap));
                pull -= floats.inverse(&gap)?;
            }
            let step = floats.inverse(&pull)?;
            roots[i] -= &step;
            still_open.extend((floats.size(&step) > nearest - 48.0).then_some(i));
        }
        if still_open.is_empty() {
            return Some(roots);
        }
        open = still_open;
    }
    None
}
