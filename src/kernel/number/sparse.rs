//! Sparse vectors over any ring.

use super::Ring;
use crate::kernel::work;

/// Entries by strictly increasing index. A missing entry is exactly zero.
pub type Sparse<E> = Vec<(usize, E)>;

/// The entry of `vector` at `index`, if it has one.
pub fn entry<E>(vector: &[(usize, E)], index: usize) -> Option<&E> {
    vector.binary_search_by_key(&index, |(i, _)| *i).ok().map(|place| &vector[place].1)
}

/// `sum += factor · vector`.
pub fn add_multiple<R: Ring>(
    ring: &R,
    sum: &mut Sparse<R::Element>,
    factor: &R::Element,
    vector: &[(usize, R::Element)],
) {
    if ring.is_zero(factor) {
        return;
    }
    work::charge(10 * vector.len() as u64);
    let (known, mut place) = (sum.len(), 0);
    for (index, value) in vector {
        if place < known && sum[place].0 < *index {
            place += sum[place..known].partition_point(|(other, _)| other < index);
        }
        if place < known && sum[place].0 == *index {
            ring.add_product(&mut sum[place].1, factor, value);
            place += 1;
        } else {
            // A new entry is kept, so this charge also bounds the memory.
            work::charge(100);
            sum.push((*index, ring.mul(factor, value)));
        }
    }
    if sum.len() > known {
        work::charge(2 * known as u64);
        sum.sort_by_key(|(index, _)| *index);
    }
}

/// Sums sparse vectors, in time proportional to their entries once it has been used.
#[derive(Clone, Debug)]
pub struct Accumulator<E> {
    slots: Vec<Option<E>>,
    touched: Vec<usize>,
}

impl<E> Default for Accumulator<E> {
    fn default() -> Self {
        Self { slots: Vec::new(), touched: Vec::new() }
    }
}

impl<E: Clone> Accumulator<E> {
    #[cold]
    fn grow(&mut self, index: usize) {
        work::hold(index);
        work::charge(4 * (index - self.slots.len()) as u64);
        self.slots.resize(index + 1, None);
    }

    #[inline(always)]
    fn slot(&mut self, index: usize) -> &mut Option<E> {
        if index >= self.slots.len() {
            self.grow(index);
        }
        if self.slots[index].is_none() {
            self.touched.push(index);
        }
        &mut self.slots[index]
    }

    pub fn add<R: Ring<Element = E>>(&mut self, ring: &R, index: usize, value: E) {
        match self.slot(index) {
            Some(sum) => ring.add_assign(sum, &value),
            empty => *empty = Some(value),
        }
    }

    /// Adds `a · b` at `index`.
    #[inline(always)]
    pub fn add_product<R: Ring<Element = E>>(&mut self, ring: &R, index: usize, a: &E, b: &E) {
        match self.slot(index) {
            Some(sum) => ring.add_product(sum, a, b),
            empty => *empty = Some(ring.mul(a, b)),
        }
    }

    /// Adds `factor · vector`.
    #[inline]
    pub fn add_multiple<R: Ring<Element = E>>(&mut self, ring: &R, factor: &E, vector: &[(usize, E)]) {
        if !ring.is_zero(factor) {
            work::charge(4 * vector.len() as u64);
            for (index, value) in vector {
                self.add_product(ring, *index, factor, value);
            }
        }
    }

    /// Takes out the entry at `index`.
    pub fn remove(&mut self, index: usize) -> Option<E> {
        self.slots.get_mut(index)?.take()
    }

    /// Appends the sum so far to `entries`, and resets it to zero.
    pub fn take_into<R: Ring<Element = E>>(&mut self, ring: &R, entries: &mut Vec<(usize, E)>) {
        if self.touched.is_empty() {
            return;
        }
        // Where most places are in use, it is quicker to visit them all than to sort.
        if self.slots.len() < 4 * self.touched.len() {
            self.touched.clear();
            self.touched.extend((0..self.slots.len()).filter(|&i| self.slots[i].is_some()));
        } else {
            self.touched.sort_unstable();
        }
        entries.reserve(self.touched.len());
        for i in self.touched.drain(..) {
            entries.extend(self.slots[i].take().filter(|value| !ring.is_zero(value)).map(|value| (i, value)));
        }
    }

    /// The sum so far, which is reset to zero.
    pub fn take<R: Ring<Element = E>>(&mut self, ring: &R) -> Sparse<E> {
        let mut entries = Vec::new();
        self.take_into(ring, &mut entries);
        entries
    }
}
