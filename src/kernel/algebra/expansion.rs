//! A system evaluated in a local algebra: the numbers Λ_i(f), and the matrix K of the next functional.

use std::cell::OnceCell;
use std::iter::once;

use super::slopes::Slopes;
use super::{LocalAlgebra, Relations, Slot};
use crate::kernel::number::{Accumulator, Ring, Sparse};
use crate::kernel::system::{Node, Program};
use crate::kernel::work;

/// The normal form of every node of a system, as far as the algebra has been read.
///
/// The matrices are strictly graded, so entry i of a normal form depends only on rows 0 to i, and
/// the expansion can follow an algebra as it grows. A product u·v is taken as Σ u_β·M^β·v, with the
/// last variable of each y^β outermost; the order matters only if the matrices do not commute.
#[derive(Debug)]
pub struct Expansion<'a, R: Ring> {
    program: &'a Program<'a, R>,
    /// `values[i][node]` is Λ_i(node).
    values: Vec<Vec<R::Element>>,
    /// For each right operand v of a product, the rows of its multiplication matrix below the
    /// diagonal: entry s of row i is Λ_i(y^(β_s)·v). Acting variables have theirs in the algebra.
    matrices: Vec<Vec<Sparse<R::Element>>>,
    /// Only K needs them.
    slopes: OnceCell<Slopes<'a, R>>,
}

impl<'a, R: Ring> Expansion<'a, R> {
    /// The expansion to order zero. None if the system is not polynomial or `point` does not fit.
    pub fn new(program: &'a Program<'a, R>, point: &[R::Element]) -> Option<Self> {
        let values = program.node_values(point).filter(|_| program.system.is_polynomial())?;
        let matrices = vec![vec![Vec::new()]; values.len()];
        Some(Self { program, matrices, values: vec![values], slopes: OnceCell::new() })
    }

    /// Λ_i(f_j) for every equation j.
    pub fn residuals(&self, i: usize) -> Vec<R::Element> {
        self.program.outputs(&self.values[i])
    }

    /// Reads the rows that `algebra` has gained. It must end with a whole degree.
    pub fn extend(&mut self, algebra: &LocalAlgebra<R::Element>) {
        let (program, ring) = (self.program, self.program.ring);
        let mut sum = Accumulator::default();
        for i in self.values.len()..algebra.basis().len() {
            let row = algebra.row(i);
            // Each value is kept, so this charge also bounds the memory.
            work::charge((500 + row.len() as u64) * self.matrices.len() as u64);
            let mut by_variable: Vec<_> = row.iter().collect();
            by_variable.sort_by_key(|(slot, _)| slot.variable);
            let mut new: Vec<R::Element> = Vec::with_capacity(self.matrices.len());
            for node in program.system.nodes() {
                let value = match *node {
                    Node::Variable(variable) => row
                        .binary_search_by_key(&Slot { element: 0, variable }, |(slot, _)| *slot)
                        .map_or_else(|_| ring.zero(), |place| row[place].1.clone()),
                    // `new` admits no function.
                    Node::Constant(_) | Node::Call(..) | Node::Power(..) => ring.zero(),
                    Node::Sum(ref terms) => program.combine(terms, |operand| &new[operand]),
                    // Variable k is node k.
                    Node::Product(u, v) if algebra.is_acting(v) => {
                        let later = by_variable[by_variable.partition_point(|(slot, _)| slot.variable < v)..].iter();
                        let own = later.take_while(|(slot, _)| slot.variable == v);
                        let lower = own.map(|(slot, factor)| (factor, &self.values[slot.element][u]));
                        ring.dot(once((&self.values[0][v], &new[u])).chain(lower))
                    }
                    Node::Product(u, v) => {
                        if self.matrices[v].len() == i {
                            sum.add(ring, 0, new[v].clone());
                            for (slot, factor) in row {
                                for (child, lower) in self.children(algebra, v, *slot) {
                                    sum.add_product(ring, child, factor, lower);
                                }
                            }
                            self.matrices[v].push(sum.take(ring));
                        }
                        let lower = self.matrices[v][i].iter().map(|(s, factor)| (factor, &self.values[*s][u]));
                        ring.dot(once((&self.values[0][v], &new[u])).chain(lower))
                    }
                };
                new.push(value);
            }
            self.values.push(new);
        }
    }

    /// The coefficient of ν_kj in Λ(y^β·v) for each basis monomial y^β whose last variable is y_k.
    fn children<'s>(
        &'s self,
        algebra: &'s LocalAlgebra<R::Element>,
        v: usize,
        slot: Slot,
    ) -> impl Iterator<Item = (usize, &'s R::Element)> + Clone {
        let row = &self.matrices[v][slot.element];
        row.iter().filter_map(move |(s, value)| Some((algebra.child(Slot { element: *s, ..slot })?, value)))
    }

    /// The column of K for one unknown that stands for all these border slots: the rows of the
    /// equations, then those of the commutation relations, if any are asked for.
    pub fn column(
        &self,
        algebra: &LocalAlgebra<R::Element>,
        slots: &[Slot],
        relations: Option<Relations>,
    ) -> Sparse<R::Element> {
        let (Program { system, ring, .. }, mut changes) = (self.program, Vec::new());
        for &slot in slots {
            if slot.element == 0 {
                changes.push((slot.variable, ring.one()));
                continue;
            }
            work::charge(10 * system.nodes().len() as u64);
            // A further functional vanishes on the basis, so ν enters only where a product leaves it.
            for (index, node) in system.nodes().iter().enumerate() {
                let change = match *node {
                    Node::Product(u, v) if v == slot.variable => self.values[slot.element][u].clone(),
                    Node::Product(u, v) if !algebra.is_acting(v) => {
                        ring.dot(self.children(algebra, v, slot).map(|(child, lower)| (lower, &self.values[child][u])))
                    }
                    _ => continue,
                };
                changes.extend((!ring.is_zero(&change)).then_some((index, change)));
            }
        }
        let slopes = self.slopes.get_or_init(|| Slopes::new(self.program, &self.values[0]));
        let mut column = slopes.of_equations(&self.values[0], changes);
        if let Some(relations) = relations {
            let rows = algebra.commutation_column(*ring, slots, relations).into_iter();
            column.extend(rows.map(|(relation, value)| (system.outputs().len() + relation, value)));
        }
        column
    }
}
