//! Whether two systems are the same, however their equations are written.

use std::collections::HashMap;

use super::{Refusal, require};
use crate::kernel::algebra::{Polynomial, Polynomials};
use crate::kernel::number::{Function, Gaussian, Gaussians, Ring};
use crate::kernel::system::{Constant, Node, System};

const SAME_SYSTEM: &str = "against.system";

/// Something that is expanded as a further indeterminate. An identity in those holds for their values.
#[derive(PartialEq, Eq, Hash)]
enum Atom {
    Root(Constant),
    Call(Function, Polynomial<Gaussian>),
}

fn expand(system: &System, atoms: &mut HashMap<Atom, usize>) -> Vec<Polynomial<Gaussian>> {
    let ring = Polynomials::new(Gaussians);
    let mut indeterminate = |atom: Atom| {
        let next = system.variables().len() + atoms.len();
        ring.variable(*atoms.entry(atom).or_insert(next))
    };
    let embed = |constant: &Constant| match constant {
        Constant::Number(value) => ring.constant(value.clone()),
        Constant::SquareRoot(_) => indeterminate(Atom::Root(constant.clone())),
    };
    let constants: Vec<_> = system.constants().iter().map(embed).collect();
    let mut values: Vec<Polynomial<Gaussian>> = Vec::new();
    for node in system.nodes() {
        values.push(match node {
            Node::Variable(k) => ring.variable(*k),
            Node::Constant(c) => constants[*c].clone(),
            Node::Sum(terms) => terms.iter().fold(ring.zero(), |mut sum, &(c, operand)| {
                ring.add_product(&mut sum, &constants[c], &values[operand]);
                sum
            }),
            Node::Product(a, b) => ring.mul(&values[*a], &values[*b]),
            Node::Call(function, a) => indeterminate(Atom::Call(*function, values[*a].clone())),
        });
    }
    system.outputs().iter().map(|&node| values[node].clone()).collect()
}

pub fn require_same(a: &System, b: &System) -> Result<(), Refusal> {
    require(a.variables() == b.variables(), SAME_SYSTEM, "the variables, or their order, differ")?;
    require(a.equations().len() == b.equations().len(), SAME_SYSTEM, "the numbers of equations differ")?;
    if a.outputs() == b.outputs() && a.nodes() == b.nodes() && a.constants() == b.constants() {
        return Ok(());
    }
    let mut atoms = HashMap::new();
    let (left, right) = (expand(a, &mut atoms), expand(b, &mut atoms));
    match left.iter().zip(&right).position(|(x, y)| x != y) {
        Some(j) => Err(Refusal::new(SAME_SYSTEM, format!("equation {} is not shown to be the same", j + 1))),
        None => Ok(()),
    }
}
