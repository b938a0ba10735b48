//! The polynomials over Q(i) that vanish on roots which are given exactly.
//!
//! Such a polynomial vanishes at the conjugates of a root too. So these make up the scheme's ideal
//! if the roots are complex rational, or come with all their conjugates; otherwise, a part of it.

use super::walk::{Span, Staircase, walk};
use crate::kernel::algebra::{Column, Elimination, Monomial};
use crate::kernel::certificate::ComplexNumber;
use crate::kernel::check::rank::ideal::Order;
use crate::kernel::check::rank::minor::{RESIDUES, residue};
use crate::kernel::check::rank::scheme::{Block, ExactBlock, Images};
use crate::kernel::number::{Gaussian, Gaussians, Quotient, Residues, Ring, Sparse, Univariate, height_bits};
use crate::kernel::work;

pub type Relation = Vec<(Monomial, ComplexNumber)>;

/// The coefficients of the entries of one class in each block, whose ring has the given degree.
fn flatten<'a, R: Ring>(
    ring: &R,
    classes: impl Iterator<Item = (usize, &'a [Univariate<R::Element>])>,
) -> Sparse<R::Element>
where
    R::Element: 'a,
{
    let (mut column, mut start) = (Vec::new(), 0);
    for (degree, class) in classes {
        for value in class {
            column.extend((start..).zip(value.iter().cloned()).filter(|(_, c)| !ring.is_zero(c)));
            start += degree;
        }
    }
    column
}

struct Modular {
    blocks: Vec<(Quotient<Residues>, Block<Univariate<u64>>)>,
    elimination: Elimination<u64>,
}

impl Span for Modular {
    type Vector = Vec<Vec<Univariate<u64>>>;

    fn one(&self) -> Self::Vector {
        self.blocks.iter().map(|(ring, block)| block.one(ring)).collect()
    }

    fn times(&self, variable: usize, vector: &Self::Vector) -> Self::Vector {
        self.blocks.iter().zip(vector).map(|((ring, block), class)| block.times(ring, variable, class)).collect()
    }

    fn extend(&mut self, vectors: Vec<Self::Vector>) -> Vec<Option<(usize, Self::Vector)>> {
        let add = |vector: Self::Vector| {
            let classes = self.blocks.iter().zip(&vector).map(|((ring, _), class)| (ring.degree(), class.as_slice()));
            let mut column = Column::new(flatten(&RESIDUES, classes));
            self.elimination.reduce(&RESIDUES, &mut column);
            let row = column.rest.first()?.0;
            self.elimination.pivot(&RESIDUES, column, row).map(|()| (row, vector))
        };
        vectors.into_iter().map(add).collect()
    }
}

/// The first `count` standard monomials modulo the checker's prime, unless it divides a denominator.
pub fn staircase(
    blocks: &[ExactBlock],
    order: &Order,
    count: usize,
    progress: &dyn Fn(usize, usize),
) -> Option<Staircase> {
    let residues = |coefficients: &[Gaussian]| coefficients.iter().map(residue).collect::<Option<Vec<_>>>();
    let reduce = |(exact, block): &ExactBlock| {
        let ring = Quotient::new(RESIDUES, &residues(exact.modulus())?)?;
        let block = block.try_map(|a| Some(ring.element(residues(a)?)))?;
        Some((ring, block))
    };
    let blocks = blocks.iter().map(reduce).collect::<Option<_>>()?;
    Some(walk(&mut Modular { blocks, elimination: Elimination::default() }, order, count, progress))
}

/// For each corner, from the least and as far as the work allows, the relation that it leads.
pub fn relations(blocks: &[ExactBlock], order: &Order, found: &Staircase, budget: u64) -> Vec<Relation> {
    let mut relations = Vec::new();
    let mut images: Vec<_> = blocks.iter().map(|(ring, block)| (ring.degree(), Images::new(ring, block))).collect();
    let size = |corner: &Monomial| found.standard.partition_point(|monomial| order.compare(monomial, corner).is_lt());
    let mut rows = found.rows[..found.corners.last().map_or(0, size)].to_vec();
    rows.sort_unstable();
    let mut column = |monomial: &Monomial| {
        let mut entries = flatten(&Gaussians, images.iter_mut().map(|(degree, images)| (*degree, images.of(monomial))));
        entries.retain(|(row, _)| rows.binary_search(row).is_ok());
        Column::new(entries)
    };
    work::within(budget, || {
        let mut elimination = Elimination::default();
        for corner in &found.corners {
            for monomial in &found.standard[elimination.rank()..size(corner)] {
                let mut next = column(monomial);
                elimination.reduce(&Gaussians, &mut next);
                let &(row, _) = next.rest.iter().min_by_key(|(_, value)| height_bits(value))?;
                elimination.pivot(&Gaussians, next, row)?;
            }
            let tail = elimination.solve(&Gaussians, &mut column(corner));
            let mut terms: Relation =
                tail.into_iter().map(|(p, c)| (found.standard[p].clone(), ComplexNumber(-c))).collect();
            terms.push((corner.clone(), ComplexNumber(Gaussians.one())));
            terms.sort_by(|a, b| a.0.cmp(&b.0));
            relations.push(terms);
        }
        Some(())
    });
    relations
}
