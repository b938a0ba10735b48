//! Whether two systems are the same, however their equations are written.

use std::collections::HashMap;

use super::{Refusal, require};
use crate::kernel::algebra::{Polynomial, Polynomials};
use crate::kernel::number::{Function, Gaussian, Gaussians, Ring};
use crate::kernel::system::{Constant, Node, Range, System};

const SAME_SYSTEM: &str = "against.system";

/// Something that is expanded as a further indeterminate. An identity in those holds for their values.
#[derive(PartialEq, Eq, Hash)]
enum Atom {
    Constant(Constant),
    Uncertain(Range),
    Call(Function, Polynomial<Gaussian>),
    Power(Polynomial<Gaussian>, Polynomial<Gaussian>),
}

/// The equations, and the atoms that restrict the domain, each with a node that it stands for.
type Expanded = (Vec<Polynomial<Gaussian>>, HashMap<Polynomial<Gaussian>, usize>);

fn expand(system: &System, atoms: &mut HashMap<Atom, usize>) -> Expanded {
    let ring = Polynomials::new(Gaussians);
    let mut indeterminate = |atom: Atom| {
        let next = system.variables().len() + atoms.len();
        ring.variable(*atoms.entry(atom).or_insert(next))
    };
    let embed = |constant: &Constant| match constant {
        Constant::Number(value) => ring.constant(value.clone()),
        Constant::SquareRoot(_) | Constant::Pi => indeterminate(Atom::Constant(constant.clone())),
        Constant::Uncertain(i) => indeterminate(Atom::Uncertain(system.ranges()[*i].clone())),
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
            Node::Power(a, b) => indeterminate(Atom::Power(values[*a].clone(), values[*b].clone())),
        });
    }
    let restricting = (0..values.len()).filter(|&node| system.nodes()[node].has_domain());
    let domain = restricting.map(|node| (values[node].clone(), node)).collect();
    (system.outputs().iter().map(|&node| values[node].clone()).collect(), domain)
}

pub fn require_same(a: &System, b: &System) -> Result<(), Refusal> {
    require(a.variables() == b.variables(), SAME_SYSTEM, "the variables, or their order, differ")?;
    require(a.equations().len() == b.equations().len(), SAME_SYSTEM, "the numbers of equations differ")?;
    if a.outputs() == b.outputs()
        && a.nodes() == b.nodes()
        && a.constants() == b.constants()
        && a.ranges() == b.ranges()
    {
        return Ok(());
    }
    let mut atoms = HashMap::new();
    let (left, right) = (expand(a, &mut atoms), expand(b, &mut atoms));
    if let Some(j) = left.0.iter().zip(&right.0).position(|(x, y)| x != y) {
        return Err(Refusal::new(SAME_SYSTEM, format!("equation {} is not shown to be the same", j + 1)));
    }
    // An operation may cancel in the expansion, and still remove zeros.
    for (system, own, other) in [(a, &left.1, &right.1), (b, &right.1, &left.1)] {
        if let Some(&node) = own.iter().filter(|(atom, _)| !other.contains_key(atom)).map(|(_, node)| node).min() {
            let detail = format!("the domains may differ: only one system has {}", system.describe(node));
            return Err(Refusal::new(SAME_SYSTEM, detail));
        }
    }
    Ok(())
}
