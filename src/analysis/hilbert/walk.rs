//! Finding standard monomials: each candidate, in increasing order, is tested against those before it.

use crate::kernel::algebra::Monomial;
use crate::kernel::check::rank::count_by_degree;
use crate::kernel::check::rank::ideal::Order;

/// Candidates that are eliminated together.
const BATCH: usize = 96;

/// The span of the classes of some polynomials.
pub trait Span {
    /// The class of a polynomial.
    type Vector;

    fn one(&self) -> Self::Vector;
    fn times(&self, variable: usize, vector: &Self::Vector) -> Self::Vector;
    /// Adds each vector in turn. For one that enlarges the span, returns its pivot row and a
    /// multiple of it modulo the earlier ones.
    fn extend(&mut self, vectors: Vec<Self::Vector>) -> Vec<Option<(usize, Self::Vector)>>;
}

/// The standard monomials of an ideal, as far as they were followed.
#[derive(Clone, Debug, Default)]
pub struct Staircase {
    pub standard: Vec<Monomial>,
    /// A functional for each, such that every leading minor is nonsingular.
    pub rows: Vec<usize>,
    /// The least monomials that are not standard, among those below the last standard one.
    pub corners: Vec<Monomial>,
}

impl Staircase {
    pub fn hilbert_function(&self) -> Vec<usize> {
        count_by_degree(&self.standard)
    }
}

/// The first `count` standard monomials, or all if there are fewer.
pub fn walk<S: Span>(span: &mut S, order: &Order, count: usize, progress: &dyn Fn(usize, usize)) -> Staircase {
    let (mut found, mut candidates) = (Staircase::default(), vec![Monomial::one()]);
    let mut previous: Vec<(Monomial, S::Vector)> = Vec::new();
    while !candidates.is_empty() {
        let (mut level, mut rest) = (Vec::new(), candidates.as_slice());
        while !rest.is_empty() {
            let batch;
            (batch, rest) = rest.split_at(rest.len().min(BATCH).min(count - found.standard.len()));
            let class = |monomial: &Monomial| {
                let parents = monomial.divisors().filter_map(|(k, divisor)| {
                    Some((k, previous.binary_search_by(|(other, _)| order.compare(other, &divisor)).ok()?))
                });
                // Rounding errors grow least from the greatest divisor.
                let parent = parents.max_by_key(|(_, place)| *place);
                parent.map_or_else(|| span.one(), |(k, place)| span.times(k, &previous[place].1))
            };
            let vectors = batch.iter().map(class).collect();
            for (monomial, outcome) in batch.iter().zip(span.extend(vectors)) {
                match outcome {
                    Some((row, vector)) => {
                        found.standard.push(monomial.clone());
                        found.rows.push(row);
                        level.push((monomial.clone(), vector));
                    }
                    None => found.corners.push(monomial.clone()),
                }
            }
            progress(found.standard.len(), count);
            if found.standard.len() == count {
                return found;
            }
        }
        candidates = order.next_level(&found.standard[found.standard.len() - level.len()..]);
        previous = level;
    }
    found
}
