//! Standard monomials in floating point, with no tolerance.
//!
//! Each column is an earlier, reduced one times ξ_k + M_k, so the badly conditioned matrix of the
//! monomials is never formed. All is done twice, the second time on data that are moved by a little
//! more than their error. What is left of a column is real if the two runs agree on it.

use std::cell::Cell;

use rug::Complex;

use super::factor::{Blocked, Factorization, General, Orthogonal};
use super::walk::{Span, Staircase, walk};
use crate::kernel::check::rank::ideal::Order;
use crate::kernel::check::rank::scheme::Block;
use crate::kernel::number::{Sparse, entry};
use crate::search::numeric::dense::Comparable;
use crate::search::numeric::floats::{Approximate, Doubles, Floats};
use crate::search::{Options, phase};

/// log₂ of how far the second run's data move, in units of their error.
const SHAKE: f64 = 3.0;
/// The runs agree on a column if they share this many bits, and clearly if they share twice as many.
const AGREEMENT: f64 = 3.0;

/// A root in floating point.
#[derive(Clone, Debug)]
pub struct Approximation {
    pub block: Block<Complex>,
    /// log₂ of the error of its numbers.
    pub error: f64,
}

struct Twins<'a, R: Approximate, F> {
    ring: R,
    options: &'a Options,
    blocks: [Vec<Block<R::Element>>; 2],
    factors: [F; 2],
    degree: usize,
    /// log₂ of the size of each variable's operator; ∞ if the variable seems to be constant.
    spreads: Vec<f64>,
    is_doubtful: bool,
}

impl<R: Approximate, F> Twins<'_, R, F> {
    fn product(&self, blocks: &[Block<R::Element>], k: usize, vector: &Sparse<R::Element>) -> Sparse<R::Element> {
        let (ring, mut product) = (&self.ring, Vec::with_capacity(vector.len()));
        let (mut rest, mut start) = (vector.as_slice(), 0);
        for block in blocks {
            let own;
            (own, rest) = rest.split_at(rest.iter().take_while(|(row, _)| *row < start + block.size).count());
            match own {
                [] => {}
                [(row, value)] if block.size == 1 => product.push((*row, ring.mul(&block.point[k], value))),
                _ => {
                    let mut dense = vec![ring.zero(); block.size];
                    own.iter().for_each(|(row, value)| dense[row - start] = value.clone());
                    product.extend((start..).zip(block.times(ring, k, &dense)));
                }
            }
            start += block.size;
        }
        product
    }
}

/// A class in both runs, and log₂ of the size that it would have without cancellation.
type Pair<E> = ([Sparse<E>; 2], f64);

impl<R: Comparable, F: Factorization<R::Element>> Span for Twins<'_, R, F> {
    type Vector = Pair<R::Element>;

    fn one(&self) -> Self::Vector {
        let one: Sparse<_> = self.blocks[0].iter().flat_map(|block| block.one(&self.ring)).enumerate().collect();
        ([one.clone(), one], 0.0)
    }

    fn times(&self, variable: usize, (vectors, _): &Self::Vector) -> Self::Vector {
        ([0, 1].map(|run| self.product(&self.blocks[run], variable, &vectors[run])), self.spreads[variable])
    }

    fn extend(&mut self, vectors: Vec<Self::Vector>) -> Vec<Option<(usize, Self::Vector)>> {
        let ring = self.ring;
        let (columns, sizes): (Vec<_>, Vec<f64>) = vectors.into_iter().unzip();
        let (first, second) = columns.into_iter().map(|[a, b]| (a, b)).unzip();
        let [plain, moved] = &mut self.factors;
        self.options.side_by_side(self.degree, || moved.load(second), || plain.load(first));
        let mut difference = vec![ring.zero(); self.degree];
        let decide = |(j, full_size): (usize, f64)| {
            let [a, b] = self.factors.each_mut().map(|factor| factor.rest(j));
            let (row, size) = a.get(ring.largest(a.iter().map(|(_, x)| x))).map(|(row, x)| (*row, ring.size(x)))?;
            difference.fill(ring.zero());
            a.iter().for_each(|(row, x)| difference[*row] = x.clone());
            b.iter().for_each(|(row, x)| difference[*row] = ring.sub(&difference[*row], x));
            let noise = ring.length(&difference);
            if noise >= size - AGREEMENT {
                // Next to this much noise, a true remainder may have been missed.
                self.is_doubtful |= noise > full_size - f64::from(ring.precision()) / 4.0;
                return None;
            }
            self.is_doubtful |= noise > size - 2.0 * AGREEMENT;
            let normalized = |rest: Sparse<R::Element>| {
                let scale = ring.inverse(entry(&rest, row)?)?;
                Some(rest.iter().map(|(i, x)| (*i, ring.mul(x, &scale))).collect())
            };
            let vectors = [normalized(a)?, normalized(b)?];
            self.factors.iter_mut().for_each(|factor| factor.pivot(j, row));
            Some((row, (vectors, 0.0)))
        };
        sizes.into_iter().enumerate().map(decide).collect()
    }
}

/// The blocks with the origin moved into their midst, which changes no leading monomial.
fn centred(roots: &[Approximation]) -> Vec<Block<Complex>> {
    let mut blocks: Vec<_> = roots.iter().map(|root| root.block.clone()).collect();
    for k in 0..blocks[0].point.len() {
        let median = |part: fn(&Complex) -> &rug::Float| {
            let mut values: Vec<_> = roots.iter().map(|root| part(&root.block.point[k])).collect();
            values.select_nth_unstable_by(roots.len() / 2, |a, b| a.total_cmp(b)).1.clone()
        };
        let center = Complex::from((median(Complex::real), median(Complex::imag)));
        blocks.iter_mut().for_each(|block| block.point[k] -= &center);
    }
    blocks
}

fn run<R: Comparable, F: Factorization<R::Element>>(
    ring: R,
    factors: [F; 2],
    roots: &[Approximation],
    order: &Order,
    options: &Options,
) -> (Staircase, bool) {
    let (seed, centred) = (Cell::new(0), centred(roots));
    let shaken = |z: &Complex, error: f64| {
        let x = ring.import(z);
        let size = error.max(ring.size(&x) - f64::from(ring.precision())) + SHAKE;
        Some(ring.add(&x, &ring.mul(&ring.of_size(size), &ring.double(phase(seed.replace(seed.get() + 1))))))
    };
    let plain: Vec<_> = centred.iter().filter_map(|block| block.try_map(|z| Some(ring.import(z)))).collect();
    let moved =
        centred.iter().zip(roots).filter_map(|(block, root)| block.try_map(|z| shaken(z, root.error))).collect();
    let error = roots.iter().map(|root| root.error).fold(f64::NEG_INFINITY, f64::max);
    let spread = |k| {
        let sizes = plain.iter().map(|block| ring.norm(&block.times(&ring, k, &block.one(&ring))));
        Some(sizes.fold(f64::NEG_INFINITY, f64::max)).filter(|size| *size > error + SHAKE).unwrap_or(f64::INFINITY)
    };
    let (spreads, degree) = ((0..plain[0].point.len()).map(spread).collect(), degree_of(roots));
    let mut twins = Twins { ring, options, blocks: [plain, moved], factors, degree, spreads, is_doubtful: false };
    let progress = |done, total| options.progress.iter().for_each(|report| report(done, total));
    let mut found = walk(&mut twins, order, degree, &progress);
    found.rows = twins.factors[0].other_rows().unwrap_or(found.rows);
    let is_clear = !twins.is_doubtful && found.standard.len() == degree;
    (found, is_clear)
}

pub fn degree_of(roots: &[Approximation]) -> usize {
    roots.iter().map(|root| root.block.size).sum()
}

/// The standard monomials, and whether every decision was clear. Up to `precision` bits are used
/// where that is cheap, or where doubles are not enough and it is affordable.
pub fn staircase(roots: &[Approximation], order: &Order, precision: u32, options: &Options) -> (Staircase, bool) {
    /// The degrees up to which high precision comes first, orthogonalizing comes first, and it fits in memory.
    const CHEAP: usize = 80;
    const MODERATE: usize = 2000;
    const LARGE: usize = 6000;
    let (degree, floats) = (degree_of(roots), Floats { precision });
    if degree > MODERATE {
        let rough = run(Doubles, [(); 2].map(|()| Blocked::new(degree)), roots, order, options);
        if rough.1 || degree > LARGE {
            return rough;
        }
    }
    if degree > CHEAP {
        let rough = run(Doubles, [(); 2].map(|()| Orthogonal::new(degree)), roots, order, options);
        if rough.1 || degree > super::MOST_PRECISE_DEGREE {
            return rough;
        }
    }
    run(floats, [(); 2].map(|()| General::new(floats)), roots, order, options)
}
