//! Scripts in which Singular and Macaulay2 recompute a multiplicity.
//!
//! Both move the root to the origin, with maximal ideal m, and compute modulo m^(k+1), where k exceeds the depth.
//! The variables are renamed, so that no name of the user's can be taken for a command.

use std::collections::BTreeMap;

use super::perturbation;
use crate::kernel::certificate::Number;
use crate::kernel::check::exact_root::LocalRing;
use crate::kernel::check::{Refusal, univariate_text};
use crate::kernel::limits;
use crate::kernel::number::Algebraic;
use crate::kernel::system::{Node, System};

/// Whether the system is polynomial, and stays short and shallow once its defined names are written out.
pub fn can_write(system: &System) -> bool {
    /// The terms of all the equations: about as many as the longest certificate can spell out.
    const MOST_TERMS: usize = 1 << 26;
    // For each node, its terms and how deeply its brackets nest.
    let mut sizes: Vec<(usize, usize)> = Vec::new();
    for node in system.nodes() {
        let mut operands = node.operands();
        let is_sum = matches!(node, Node::Sum(_));
        if !is_sum {
            // A power is written with its exponent.
            operands.dedup();
        }
        let terms = operands.iter().fold(usize::from(is_sum), |sum, &operand| sum.saturating_add(sizes[operand].0));
        let depth = operands.iter().map(|&operand| sizes[operand].1).max().unwrap_or(0) + usize::from(is_sum);
        sizes.push((terms, depth));
    }
    let fits = |&node: &usize| sizes[node].0 <= MOST_TERMS && sizes[node].1 <= limits::NESTING + 1;
    system.is_polynomial() && (system.definitions().is_empty() || system.outputs().iter().all(fits))
}

/// Writes the nodes of a system's graph as expressions.
struct Printer<'a> {
    system: &'a System,
    names: &'a [String],
    constants: Vec<String>,
}

impl Printer<'_> {
    /// The factors of a product, each with its exponent.
    fn factors(&self, node: usize) -> BTreeMap<usize, u32> {
        let (mut pending, mut factors) = (BTreeMap::from([(node, 1)]), BTreeMap::new());
        // Operands come before their node, so each is visited once.
        while let Some((node, exponent)) = pending.pop_last() {
            match self.system.nodes()[node] {
                Node::Product(a, b) => {
                    [a, b].into_iter().for_each(|operand| *pending.entry(operand).or_default() += exponent)
                }
                _ => drop(factors.insert(node, exponent)),
            }
        }
        factors
    }

    fn sum(&self, node: usize) -> String {
        let Node::Sum(terms) = &self.system.nodes()[node] else { return self.product(node) };
        let term = |&(coefficient, operand): &(usize, usize)| {
            format!("{}*{}", self.constants[coefficient], self.product(operand))
        };
        terms.iter().map(term).collect::<Vec<_>>().join(" + ")
    }

    fn product(&self, node: usize) -> String {
        let power = |(node, exponent)| {
            let base = match self.system.nodes()[node] {
                Node::Variable(k) => self.names[k].clone(),
                Node::Constant(c) => self.constants[c].clone(),
                // The system is polynomial.
                _ => format!("({})", self.sum(node)),
            };
            if exponent == 1 { base } else { format!("{base}^{exponent}") }
        };
        self.factors(node).into_iter().map(power).collect::<Vec<_>>().join("*")
    }
}

fn in_t(coefficients: &[malachite::Rational]) -> String {
    univariate_text(&coefficients.iter().cloned().map(Number).collect::<Vec<_>>(), "t")
}

/// What both scripts need, in the notation of one.
struct Parts {
    /// The polynomial of the field, unless that is Q.
    modulus: Option<String>,
    renaming: Vec<String>,
    equations: String,
    shifts: String,
    /// A power of m that the ideal contains, if the claim is right.
    order: usize,
}

impl Parts {
    fn new(system: &System, ring: &LocalRing, name: impl Fn(usize) -> String, cast: &str) -> Result<Self, Refusal> {
        let names: Vec<_> = (1..=system.variables().len()).map(name).collect();
        let number = |element: &Algebraic| format!("{cast}({})", in_t(element));
        let constants = ring.field.program(system)?.constants.iter().map(number).collect();
        let printer = Printer { system, names: &names, constants };
        let equation = |(j, &node): (usize, &usize)| {
            printer.sum(node) + &perturbation(ring, j, &names, &mut |element| Some(number(element))).unwrap_or_default()
        };
        let shifts = names.iter().zip(&ring.point).map(|(name, value)| format!("{name} + {}", number(value)));
        let field = &ring.field.field;
        Ok(Self {
            modulus: (field.degree() > 1).then(|| in_t(field.modulus())),
            renaming: names.iter().zip(system.variables()).map(|(new, old)| format!("{new} is {old}")).collect(),
            equations: system.outputs().iter().enumerate().map(equation).collect::<Vec<_>>().join(",\n  "),
            shifts: shifts.collect::<Vec<_>>().join(",\n  "),
            order: ring.algebra.hilbert_function().len(),
        })
    }

    fn header(&self, mark: &str, comment: &str) -> String {
        let field = "t is a root of p. The claim holds at every root of p, so any irreducible factor serves.";
        let lines =
            self.renaming.chunks(8).map(|names| names.join(", ")).chain(self.modulus.iter().map(|_| field.to_owned()));
        std::iter::once(comment.to_owned()).chain(lines).map(|line| format!("{mark} {line}\n")).collect()
    }
}

const FAILURE: &str = "the claim is not confirmed";

pub fn singular(system: &System, ring: &LocalRing, comment: &str) -> Result<String, Refusal> {
    let parts = Parts::new(system, ring, |k| format!("x({k})"), "number")?;
    let (header, count) = (parts.header("//", comment), system.variables().len());
    let Parts { equations, shifts, order, .. } = &parts;
    let ring = match &parts.modulus {
        None => format!("ring R = 0, (x(1..{count})), ds;"),
        Some(modulus) => format!(
            "ring T = 0, t, dp;\npoly p = factorize({modulus}, 1)[1];\n\
             ring R = (0, t), (x(1..{count})), ds;\nminpoly = number(imap(T, p));"
        ),
    };
    Ok(format!(
        "{header}{ring}\nideal G =\n  {equations};\n\
         // The root moves to the origin.\nmap shift = R,\n  {shifts};\nideal L = shift(G);\n\
         // Terms above degree k are dropped. If all monomials of degree k then lie in the ideal,\n\
         // the dimension of the quotient is the multiplicity, by Nakayama's lemma.\n\
         int k = {order};\nnoether = x({count})^k;\nideal S = std(L);\n\
         if (vdim(S) > 0 && deg(highcorner(S)) < k) {{ \"multiplicity\", vdim(S); }} else {{ \"{FAILURE}\"; }}\nquit;\n"
    ))
}

pub fn macaulay2(system: &System, ring: &LocalRing, comment: &str) -> Result<String, Refusal> {
    let parts = Parts::new(system, ring, |k| format!("x_{k}"), "")?;
    let (header, count) = (parts.header("--", comment), system.variables().len());
    let Parts { equations, shifts, order, .. } = &parts;
    let field = match &parts.modulus {
        None => "K = QQ;".to_owned(),
        Some(modulus) => format!("T = QQ[t];\np = first decompose ideal({modulus});\nK = toField(T/p);"),
    };
    Ok(format!(
        "{header}{field}\nR = K[x_1..x_{count}];\nG = ideal matrix(R, {{{{\n  {equations}}}}});\n\
         -- The root moves to the origin.\nshift = map(R, R, {{\n  {shifts}}});\nL = shift G;\n\
         -- If two successive powers of m leave the same dimension, it is the multiplicity, by Nakayama's lemma.\n\
         k = {order};\nm = ideal vars R;\n\
         low = numColumns basis(R/(L + m^k));\nhigh = numColumns basis(R/(L + m^(k + 1)));\n\
         print(if low == high then \"multiplicity \" | toString low else \"{FAILURE}\");\n"
    ))
}
