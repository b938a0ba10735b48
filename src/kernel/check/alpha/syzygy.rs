//! Regularity by syzygies: cycles of the Koszul complex, which are dependencies among the relations.

use std::collections::{BTreeMap, BTreeSet};

use super::deflated_system::{Deflation, restrict};
use crate::kernel::algebra::{LocalAlgebra, Slot};
use crate::kernel::certificate::alpha::Syzygy;
use crate::kernel::number::{Ring, Sparse, add_multiple};
use crate::kernel::work;

/// The pairs of places k < l among this many acting variables, in the order of their relations.
fn pairs(count: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..count).flat_map(|l| (0..l).map(move |k| (k, l)))
}

/// The relations of degree `t` that are not chosen, and that neither the grading nor duality settles.
pub fn open_relations(deflation: &Deflation, t: u32, chosen: &[usize]) -> Vec<usize> {
    let (shape, chosen): (_, BTreeSet<_>) = (&deflation.shape, chosen.iter().collect());
    let (acting, lower) = (shape.acting(), &shape.basis()[..deflation.functionals(t - 1).start]);
    work::charge(100 * (lower.len() * acting.len().pow(2)) as u64);
    let products = lower.iter().flat_map(|s| pairs(acting.len()).map(|(k, l)| s.times(acting[k]).times(acting[l])));
    let open = products.enumerate().filter(|(r, product)| shape.index(product).is_none() && !chosen.contains(r));
    open.map(|(r, _)| r).collect()
}

/// Multiplication in the algebra below one level.
#[derive(Debug)]
pub struct Koszul<'a, R: Ring> {
    ring: &'a R,
    deflation: &'a Deflation<'a>,
    /// The number of basis elements below the level.
    size: usize,
    /// The normal form of each slot.
    forms: BTreeMap<Slot, Sparse<R::Element>>,
    /// For each basis element but 1, the slot that takes off its last variable.
    parents: BTreeMap<usize, Slot>,
}

impl<'a, R: Ring> Koszul<'a, R> {
    /// `algebra` must reach degree `t` − 1.
    pub fn new(ring: &'a R, deflation: &'a Deflation<'a>, algebra: &LocalAlgebra<R::Element>, t: u32) -> Self {
        let size = deflation.functionals(t).start;
        let (mut forms, mut parents) = (BTreeMap::<_, Sparse<_>>::new(), BTreeMap::new());
        for i in 0..size {
            work::charge(200 * algebra.row(i).len() as u64);
            for (slot, value) in algebra.row(i) {
                forms.entry(*slot).or_default().push((i, value.clone()));
                parents.extend(algebra.child(*slot).map(|child| (child, *slot)));
            }
        }
        Self { ring, deflation, size, forms, parents }
    }

    fn form(&self, element: usize, variable: usize) -> &[(usize, R::Element)] {
        work::charge(50);
        self.forms.get(&Slot { element, variable }).map_or(&[], Vec::as_slice)
    }

    /// y^β·v for every basis monomial y^β.
    fn multiples(&self, v: &Sparse<R::Element>) -> Vec<Sparse<R::Element>> {
        work::charge(50 * self.size as u64);
        let mut multiples = vec![v.clone()];
        for parent in self.parents.values() {
            let mut product = Vec::new();
            for (j, factor) in &multiples[parent.element] {
                add_multiple(self.ring, &mut product, factor, self.form(*j, parent.variable));
            }
            multiples.push(product);
        }
        multiples
    }

    /// The u_k with Σ y_k·u_k = the slot's monomial less its normal form, by acting variable.
    fn cycle(&self, place: usize) -> Option<Vec<Sparse<R::Element>>> {
        let (ring, acting) = (self.ring, self.deflation.shape.acting());
        let slot = *self.deflation.border.get(place).filter(|slot| slot.element < self.size)?;
        let mut cycle = vec![Vec::new(); acting.len()];
        cycle[acting.binary_search(&slot.variable).ok()?].push((slot.element, ring.one()));
        for (i, value) in self.form(slot.element, slot.variable) {
            let parent = self.parents.get(i)?;
            let part = &mut cycle[acting.binary_search(&parent.variable).ok()?];
            add_multiple(ring, part, &ring.neg(value), &[(parent.element, ring.one())]);
        }
        Some(cycle)
    }

    /// The coefficients of a syzygy on the `open` relations. None if an index is out of range.
    pub fn coefficients(&self, syzygy: Syzygy, open: &[usize]) -> Option<Sparse<R::Element>> {
        let (ring, acting) = (self.ring, self.deflation.shape.acting());
        work::charge(50 * acting.len().pow(2) as u64);
        // The element of the algebra that multiplies e_k ∧ e_l.
        let mut parts: Vec<Sparse<R::Element>> = pairs(acting.len()).map(|_| Vec::new()).collect();
        let pair = |k: usize, l: usize| l * (l - 1) / 2 + k;
        match syzygy {
            Syzygy::Jacobi([s, k, l, m]) => {
                (s < self.size && k < l && l < m && m < acting.len()).then_some(())?;
                add_multiple(ring, &mut parts[pair(k, l)], &ring.one(), self.form(s, acting[m]));
                add_multiple(ring, &mut parts[pair(k, m)], &ring.neg(&ring.one()), self.form(s, acting[l]));
                add_multiple(ring, &mut parts[pair(l, m)], &ring.one(), self.form(s, acting[k]));
            }
            Syzygy::Product([first, second]) => {
                let (u, v) = (self.cycle(first)?, self.cycle(second)?);
                for (l, multiples) in v.iter().map(|part| self.multiples(part)).enumerate() {
                    for (k, part) in u.iter().enumerate().filter(|(k, _)| *k != l) {
                        for (j, factor) in part {
                            let signed = if k < l { factor.clone() } else { ring.neg(factor) };
                            add_multiple(ring, &mut parts[pair(k.min(l), k.max(l))], &signed, &multiples[*j]);
                        }
                    }
                }
            }
        }
        let count = parts.len();
        let numbered = |(p, part): (usize, Sparse<_>)| part.into_iter().map(move |(s, value)| (s * count + p, value));
        let mut all: Sparse<R::Element> = parts.into_iter().enumerate().flat_map(numbered).collect();
        all.sort_by_key(|(relation, _)| *relation);
        Some(restrict(&all, open))
    }
}
