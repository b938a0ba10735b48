//! How the equations of a polynomial system change, to first order, when the values of some nodes do.

use crate::kernel::number::{Accumulator, Ring, Sparse};
use crate::kernel::system::{Node, Program};
use crate::kernel::{limits, work};

/// The chain rule at one point.
#[derive(Debug)]
pub struct Slopes<'a, R: Ring> {
    program: &'a Program<'a, R>,
    /// For each of the first nodes, the derivatives of the equations by its value. These are all the
    /// nodes, or only the variables where many equations share a long expression.
    table: Vec<Sparse<R::Element>>,
}

/// An operand, a node that uses it, and the derivative of that by it.
type Use<'e, E> = (usize, usize, &'e E);

/// Every use of an operand that is not constant, by increasing node.
fn uses<'e, R: Ring>(program: &'e Program<R>, values: &'e [R::Element]) -> Vec<Use<'e, R::Element>> {
    let mut uses = Vec::with_capacity(2 * values.len());
    for (index, node) in program.system.nodes().iter().enumerate() {
        match *node {
            Node::Sum(ref terms) => uses.extend(terms.iter().map(|&(c, u)| (u, index, &program.constants[c]))),
            Node::Product(u, v) => uses.extend([(u, index, &values[v]), (v, index, &values[u])]),
            Node::Variable(_) | Node::Constant(_) | Node::Call(..) | Node::Power(..) => {}
        }
    }
    work::charge(10 * uses.len() as u64);
    uses.retain(|(operand, ..)| program.system.degree(*operand) > 0);
    uses
}

/// The table for all nodes, from the last to the first, unless it is much larger than the system.
fn adjoints<R: Ring>(program: &Program<R>, values: &[R::Element]) -> Option<Vec<Sparse<R::Element>>> {
    let (ring, mut uses) = (program.ring, uses(program, values));
    work::charge(30 * uses.len() as u64);
    uses.sort_by_key(|(operand, ..)| *operand);
    let mut room = limits::TABLE_ENTRIES.min(4 * uses.len());
    let (mut table, mut sum) = (vec![Vec::new(); values.len()], Accumulator::default());
    program.system.outputs().iter().enumerate().for_each(|(j, &node)| table[node].push((j, ring.one())));
    for uses in uses.chunk_by(|a, b| a.0 == b.0).rev() {
        let node = uses[0].0;
        table[node].drain(..).for_each(|(j, one)| sum.add(ring, j, one));
        uses.iter().for_each(|&(_, user, slope)| sum.add_multiple(ring, slope, &table[user]));
        table[node] = sum.take(ring);
        room = room.checked_sub(table[node].len())?;
    }
    Some(table)
}

impl<'a, R: Ring> Slopes<'a, R> {
    /// At the point that gives the nodes these values.
    pub fn new(program: &'a Program<'a, R>, values: &[R::Element]) -> Self {
        let table = adjoints(program, values).unwrap_or_else(|| {
            let mut columns = vec![Vec::new(); program.system.variables().len()];
            // A polynomial system has a Jacobian in every ring, and variable k is node k.
            for (equation, row) in program.jacobian(values).into_iter().flatten().enumerate() {
                row.into_iter().for_each(|(k, slope)| columns[k].push((equation, slope)));
            }
            columns
        });
        Self { program, table }
    }

    /// The change of each equation, if each of these changes is added to its node. `values` are those of `new`.
    pub fn of_equations(&self, values: &[R::Element], changes: Vec<(usize, R::Element)>) -> Sparse<R::Element> {
        let (ring, mut sum) = (self.program.ring, Accumulator::default());
        if changes.iter().all(|(node, _)| *node < self.table.len()) {
            changes.iter().for_each(|(node, change)| sum.add_multiple(ring, change, &self.table[*node]));
            return sum.take(ring);
        }
        let mut totals = vec![ring.zero(); values.len()];
        changes.iter().for_each(|(node, change)| ring.add_assign(&mut totals[*node], change));
        for (operand, user, slope) in uses(self.program, values) {
            let (earlier, later) = totals.split_at_mut(user);
            ring.add_product(&mut later[0], slope, &earlier[operand]);
        }
        self.program.outputs(&totals).into_iter().enumerate().filter(|(_, change)| !ring.is_zero(change)).collect()
    }
}
