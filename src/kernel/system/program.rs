//! Values and first derivatives of a system over any ring.

use super::{Constant, Node, System};
use crate::kernel::number::{Accumulator, Embedding, Function, Ring, Sparse, function_series, gaussian, power_series};
use crate::kernel::work;

/// A system with its constants taken into a ring.
#[derive(Debug)]
pub struct Program<'a, R: Ring> {
    pub system: &'a System,
    pub ring: &'a R,
    /// The image of each of the system's constants.
    pub constants: Vec<R::Element>,
}

impl<'a, R: Embedding> Program<'a, R> {
    pub fn new(system: &'a System, ring: &'a R) -> Self {
        Self { system, ring, constants: system.constants().iter().map(|c| c.embed(ring, system.ranges())).collect() }
    }

    /// The system with each uncertain constant at the middle of its range.
    pub fn at_middle(system: &'a System, ring: &'a R) -> Self {
        let embed = |constant: &Constant| match constant {
            Constant::Uncertain(i) => ring.number(&gaussian(system.ranges()[*i].middle())),
            _ => constant.embed(ring, &[]),
        };
        Self { system, ring, constants: system.constants().iter().map(embed).collect() }
    }
}

impl<R: Ring> Program<'_, R> {
    /// The value of every node. None if `point` has the wrong length or an operation has no value.
    ///
    /// Over enclosures, a value shows that every operation is analytic on all of `point`.
    pub fn node_values(&self, point: &[R::Element]) -> Option<Vec<R::Element>> {
        (point.len() == self.system.variables().len()).then(|| self.try_node_values(point).ok())?
    }

    /// The value of every node at a point of the right length, or the first node that has none.
    pub fn try_node_values(&self, point: &[R::Element]) -> Result<Vec<R::Element>, usize> {
        self.node_values_with(point, |node, values| self.apply(node, values).ok_or(node))
    }

    /// The value of a function or a power, given those of the nodes before it.
    pub fn apply(&self, node: usize, values: &[R::Element]) -> Option<R::Element> {
        match self.system.nodes()[node] {
            Node::Call(function, a) => self.ring.call(function, &values[a]),
            Node::Power(a, b) => self.ring.principal_power(&values[a], &values[b]),
            _ => None,
        }
    }

    /// The value of every node, where `apply` gives those of the functions and powers.
    pub fn node_values_with<F>(
        &self,
        point: &[R::Element],
        mut apply: impl FnMut(usize, &[R::Element]) -> Result<R::Element, F>,
    ) -> Result<Vec<R::Element>, F> {
        work::charge(20 * self.system.nodes().len() as u64);
        let mut values: Vec<R::Element> = Vec::with_capacity(self.system.nodes().len());
        for node in self.system.nodes() {
            let value = match node {
                Node::Variable(k) => point[*k].clone(),
                Node::Constant(c) => self.constants[*c].clone(),
                Node::Sum(terms) => self.combine(terms, |operand| &values[operand]),
                Node::Product(a, b) => self.ring.mul(&values[*a], &values[*b]),
                Node::Call(..) | Node::Power(..) => apply(values.len(), &values)?,
            };
            values.push(value);
        }
        Ok(values)
    }

    /// The Taylor coefficients, up to this order, of a function or a power at the value of its argument.
    pub fn series(&self, node: usize, values: &[R::Element], order: u32) -> Option<Vec<R::Element>> {
        let ring = self.ring;
        match self.system.nodes()[node] {
            Node::Call(function, a) => {
                function_series(ring, function, [&values[a], &values[node]], order, |other, z| ring.call(other, z))
            }
            Node::Power(a, b) => power_series(ring, [&values[a], &values[b], &values[node]], order),
            _ => None,
        }
    }

    /// The linear combination that a [`Node::Sum`] takes of its operands.
    pub fn combine<'e>(&self, terms: &[(usize, usize)], value: impl Fn(usize) -> &'e R::Element) -> R::Element
    where
        R::Element: 'e,
    {
        work::charge(4 * terms.len() as u64);
        self.ring.dot(terms.iter().map(|&(coefficient, operand)| (&self.constants[coefficient], value(operand))))
    }

    /// The equations' entries in a list that has one entry per node.
    pub fn outputs<T: Clone>(&self, per_node: &[T]) -> Vec<T> {
        self.system.outputs().iter().map(|&node| per_node[node].clone()).collect()
    }

    /// The value of every equation.
    pub fn evaluate(&self, point: &[R::Element]) -> Option<Vec<R::Element>> {
        Some(self.outputs(&self.node_values(point)?))
    }

    /// The rows of the Jacobian at the point that gave these node values.
    pub fn jacobian(&self, values: &[R::Element]) -> Option<Vec<Sparse<R::Element>>> {
        self.gradients(values, false)
    }

    /// For each equation, its derivatives by the uncertain constants.
    pub fn slopes_by_ranges(&self, values: &[R::Element]) -> Option<Vec<Sparse<R::Element>>> {
        self.gradients(values, true)
    }

    fn gradients(&self, values: &[R::Element], by_ranges: bool) -> Option<Vec<Sparse<R::Element>>> {
        let ring = self.ring;
        // The gradient of node i is `entries[starts[i]..starts[i + 1]]`.
        let (mut entries, mut starts): (Sparse<R::Element>, _) =
            (Vec::with_capacity(2 * values.len()), Vec::with_capacity(values.len() + 1));
        let mut sum = Accumulator::default();
        starts.push(0);
        for (index, node) in self.system.nodes().iter().enumerate() {
            let gradient = |i: usize| &entries[starts[i]..starts[i + 1]];
            match node {
                Node::Variable(_) if by_ranges => {}
                Node::Variable(k) => entries.push((*k, ring.one())),
                Node::Constant(c) => {
                    if let (true, Constant::Uncertain(i)) = (by_ranges, &self.system.constants()[*c]) {
                        sum.add(ring, *i, ring.one());
                    }
                }
                Node::Sum(terms) => {
                    for &(coefficient, operand) in terms {
                        sum.add_multiple(ring, &self.constants[coefficient], gradient(operand));
                    }
                }
                // Most nodes are short monomials times a variable, which are quicker without the accumulator.
                Node::Product(a, b)
                    if gradient(*b).len() == 1 && !ring.is_zero(&values[*a]) && !ring.is_zero(&values[*b]) =>
                {
                    work::charge(4 + 4 * gradient(*a).len() as u64);
                    let (k, slope) = &gradient(*b)[0];
                    let mut own = Some((*k, ring.mul(&values[*a], slope)));
                    for place in starts[*a]..starts[*a + 1] {
                        let (l, mut product) = (entries[place].0, ring.mul(&values[*b], &entries[place].1));
                        match own.take_if(|(k, _)| *k <= l) {
                            Some((k, term)) if k == l => ring.add_assign(&mut product, &term),
                            earlier => entries.extend(earlier),
                        }
                        entries.push((l, product));
                    }
                    entries.extend(own);
                }
                Node::Product(a, b) => {
                    sum.add_multiple(ring, &values[*b], gradient(*a));
                    sum.add_multiple(ring, &values[*a], gradient(*b));
                }
                Node::Call(_, a) | Node::Power(a, _) => {
                    if !gradient(*a).is_empty() {
                        sum.add_multiple(ring, &self.series(index, values, 1)?[1], gradient(*a));
                    }
                    // Only an uncertain exponent has a gradient: ∂u^a/∂a = u^a·log u.
                    if let Node::Power(_, b) = node
                        && !gradient(*b).is_empty()
                    {
                        let slope = ring.mul(&values[index], &ring.call(Function::Log, &values[*a])?);
                        sum.add_multiple(ring, &slope, gradient(*b));
                    }
                }
            }
            sum.take_into(ring, &mut entries);
            work::hold(entries.len());
            starts.push(entries.len());
        }
        Some(self.system.outputs().iter().map(|&i| entries[starts[i]..starts[i + 1]].to_vec()).collect())
    }
}
