//! A system evaluated in a local algebra: the numbers Λ_i(f), and the matrix K of the next functional.

use std::cell::OnceCell;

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
    /// The columns of the Jacobian, which only K needs.
    jacobian: OnceCell<Vec<Sparse<R::Element>>>,
}

impl<'a, R: Ring> Expansion<'a, R> {
    /// The expansion to order zero. None if the system is not polynomial or `point` does not fit.
    pub fn new(program: &'a Program<'a, R>, point: &[R::Element]) -> Option<Self> {
        let values = program.node_values(point).filter(|_| program.system.is_polynomial())?;
        let matrices = vec![vec![Vec::new()]; values.len()];
        Some(Self { program, matrices, values: vec![values], jacobian: OnceCell::new() })
    }

    fn jacobian(&self) -> Vec<Sparse<R::Element>> {
        let mut columns = vec![Vec::new(); self.program.system.variables().len()];
        // A polynomial system has a Jacobian in every ring.
        for (equation, row) in self.program.jacobian(&self.values[0]).into_iter().flatten().enumerate() {
            row.into_iter().for_each(|(k, slope)| columns[k].push((equation, slope)));
        }
        columns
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
            let mut new: Vec<R::Element> = Vec::with_capacity(self.matrices.len());
            for node in program.system.nodes() {
                let value = match *node {
                    Node::Variable(variable) => row
                        .binary_search_by_key(&Slot { element: 0, variable }, |(slot, _)| *slot)
                        .map_or_else(|_| ring.zero(), |place| row[place].1.clone()),
                    // `new` admits no function.
                    Node::Constant(_) | Node::Call(..) | Node::Power(..) => ring.zero(),
                    Node::Sum(ref terms) => program.combine(terms, |operand| &new[operand]),
                    Node::Product(u, v) => {
                        let mut value = ring.zero();
                        ring.add_product(&mut value, &self.values[0][v], &new[u]);
                        // Variable k is node k.
                        if algebra.is_acting(v) {
                            for (slot, factor) in row.iter().filter(|(slot, _)| slot.variable == v) {
                                ring.add_product(&mut value, factor, &self.values[slot.element][u]);
                            }
                            new.push(value);
                            continue;
                        }
                        if self.matrices[v].len() == i {
                            sum.add(ring, 0, new[v].clone());
                            for (slot, factor) in row {
                                for (child, lower) in self.children(algebra, v, *slot) {
                                    sum.add_product(ring, child, factor, lower);
                                }
                            }
                            self.matrices[v].push(sum.take(ring));
                        }
                        for (s, factor) in &self.matrices[v][i] {
                            ring.add_product(&mut value, factor, &self.values[*s][u]);
                        }
                        value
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
    ) -> impl Iterator<Item = (usize, &'s R::Element)> {
        let row = &self.matrices[v][slot.element];
        row.iter().filter_map(move |(s, value)| Some((algebra.child(Slot { element: *s, ..slot })?, value)))
    }

    /// The coefficient of ν_kj in Λ(f) for each equation f, where Λ is a further functional that
    /// vanishes on the basis. The slot must be on the border.
    pub fn equation_column(&self, algebra: &LocalAlgebra<R::Element>, slot: Slot) -> Sparse<R::Element> {
        if slot.element == 0 {
            return self.jacobian.get_or_init(|| self.jacobian())[slot.variable].clone();
        }
        let (program, ring) = (self.program, self.program.ring);
        work::charge(20 * self.matrices.len() as u64);
        let mut slopes: Vec<R::Element> = Vec::with_capacity(self.matrices.len());
        for node in program.system.nodes() {
            let mut slope = ring.zero();
            match *node {
                Node::Variable(_) | Node::Constant(_) | Node::Call(..) | Node::Power(..) => {}
                Node::Sum(ref terms) => slope = program.combine(terms, |operand| &slopes[operand]),
                Node::Product(u, v) => {
                    ring.add_product(&mut slope, &self.values[0][v], &slopes[u]);
                    ring.add_product(&mut slope, &self.values[0][u], &slopes[v]);
                    if v == slot.variable {
                        ring.add_assign(&mut slope, &self.values[slot.element][u]);
                    } else if !algebra.is_acting(v) {
                        for (child, lower) in self.children(algebra, v, slot) {
                            ring.add_product(&mut slope, lower, &self.values[child][u]);
                        }
                    }
                }
            }
            slopes.push(slope);
        }
        program.outputs(&slopes).into_iter().enumerate().filter(|(_, slope)| !ring.is_zero(slope)).collect()
    }

    /// The slot's column of K: the equations' rows, then the commutation relations.
    pub fn column(&self, algebra: &LocalAlgebra<R::Element>, slot: Slot, relations: Relations) -> Sparse<R::Element> {
        let equations = self.program.system.outputs().len();
        let relations = algebra.commutation_column(self.program.ring, slot, relations);
        let mut column = self.equation_column(algebra, slot);
        column.extend(relations.into_iter().map(|(relation, value)| (equations + relation, value)));
        column
    }
}
