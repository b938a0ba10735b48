//! The `rank` method: bounds on the Hilbert function of a scheme. `proofs/rank.md` has the proof.

pub mod ideal;
pub mod minor;
pub mod scheme;

use self::ideal::{Members, Order, expand};
use self::scheme::{Images, Root, read_roots};
use super::{Checked, Refusal, metered, require};
use crate::kernel::algebra::{Monomial, Polynomial};
use crate::kernel::certificate::Entry;
use crate::kernel::certificate::rank::{HilbertClaim, RankClaim};
use crate::kernel::check::accepted::HilbertBounds;
use crate::kernel::number::{Gaussian, Gaussians, Ring};
use crate::kernel::system::System;
use crate::kernel::work;

const RELATION: &str = "rank.relation";

/// The best bounds that some hints establish. Both lists end with the degree of the scheme.
#[derive(Clone, Debug)]
pub struct Established {
    lower: Vec<usize>,
    upper: Vec<usize>,
    /// The least monomials that the members leave, as many as that degree.
    pub staircase: Vec<Monomial>,
    /// Whether they are proved to be the standard monomials.
    pub is_standard: bool,
}

impl Established {
    /// The lower and the upper bound in degree `k`.
    pub fn at(&self, k: usize) -> (usize, usize) {
        let value = |list: &[usize]| list.get(k).or(list.last()).copied();
        (value(&self.lower).unwrap_or(0), value(&self.upper).unwrap_or(usize::MAX))
    }
}

/// `checked[i]` is what has been proved of `entries[i]`.
pub fn verify(
    system: &System,
    entries: &[Entry],
    checked: &[Checked],
    claim: &HilbertClaim,
) -> Result<HilbertBounds, Refusal> {
    let names = system.variables();
    let order = Order::new(claim.monomial_order, &claim.variable_order, names.len())
        .ok_or_else(|| Refusal::new("rank.variables", "the order does not list each variable once"))?;
    let descending: Vec<_> = claim.variable_order.iter().map(|&k| names[k].as_str()).collect();
    let accept = |orders: Vec<usize>, stated: &RankClaim| {
        let roots = read_roots(entries, checked, &orders)?;
        let proved = establish(system, &roots, &order, stated)?;
        require_implied(stated, &proved)?;
        let text = |monomials: Vec<Monomial>| monomials.iter().map(|m| m.text(names)).collect();
        let is_whole = |(checked, &order): (&Checked, &usize)| {
            let structure = checked.claims().iter().find_map(|claim| claim.statement.local_hilbert_function());
            structure.is_some_and(|values| values.len() <= order)
        };
        Ok(HilbertBounds {
            degree: roots.iter().map(Root::size).sum(),
            is_whole: checked.iter().zip(&orders).all(is_whole),
            orders,
            lower: stated.lower.clone(),
            upper: stated.upper.clone(),
            standard_monomials: proved.is_standard.then_some(proved.staircase).map(text),
            monomial_order: format!("{} with {}", claim.monomial_order, descending.join(" > ")),
            radical: None,
        })
    };
    let mut bounds = metered(|| accept(claim.orders.clone(), &claim.scheme)).map_err(|cause| cause.at("hilbert"))?;
    if let Some(stated) = &claim.radical {
        let radical = metered(|| accept(claim.orders.iter().map(|&order| order.min(1)).collect(), stated));
        bounds.radical = Some(Box::new(radical.map_err(|cause| cause.at("hilbert, radical"))?));
    }
    Ok(bounds)
}

fn require_implied(stated: &RankClaim, proved: &Established) -> Result<(), Refusal> {
    let is_paired = !stated.lower.is_empty() && stated.lower.len() == stated.upper.len();
    require(is_paired, "rank.statement", "the lists of bounds are empty or differ in length")?;
    let is_below = stated.lower.iter().enumerate().all(|(k, &bound)| bound <= proved.at(k).0);
    require(is_below, "rank.lower", "a stated lower bound is above the proved one")?;
    let is_above = stated.upper.iter().enumerate().all(|(k, &bound)| bound >= proved.at(k).1);
    require(is_above, "rank.upper", "a stated upper bound is below the proved one")
}

/// How many of the monomials have degree at most k, for each k up to their highest degree.
pub fn count_by_degree(monomials: &[Monomial]) -> Vec<usize> {
    let mut degrees: Vec<u32> = monomials.iter().map(Monomial::degree).collect();
    degrees.sort_unstable();
    (0..=degrees.last().copied().unwrap_or(0)).map(|k| degrees.partition_point(|&degree| degree <= k)).collect()
}

/// Verifies the hints. It does not read the stated bounds.
pub fn establish(system: &System, roots: &[Root], order: &Order, hints: &RankClaim) -> Result<Established, Refusal> {
    let degree: usize = roots.iter().map(Root::size).sum();
    let mut members = Members::new(Gaussians, order);
    let mut degrees: Vec<_> = system.outputs().iter().map(|&node| system.degree(node)).collect();
    if hints.equations {
        let equations = expand(system, &members.ring, |z| Some(z.clone())).ok_or_else(|| {
            Refusal::new("rank.equations", "the system is not a polynomial with complex rational coefficients")
        })?;
        degrees = equations.iter().map(|f| f.keys().next_back().map_or(0, Monomial::degree)).collect();
        equations.iter().for_each(|equation| members.push(equation).unwrap_or(()));
    }
    for relation in &read_relations(roots, order, hints)? {
        members.push(relation).ok_or_else(|| Refusal::new(RELATION, "a relation is zero"))?;
    }
    for &pair in &hints.pairs {
        let added = members.combine(pair).and_then(|remainder| members.push(&remainder));
        require(added.is_some(), "rank.pair", "a pair names no earlier member, or reduces to zero")?;
    }
    let mut staircase = order.staircase(members.leading(), degree + 1);
    // These monomials span the scheme's algebra, so they are a basis if there are no more than its dimension.
    let is_basis = staircase.len() == degree;
    staircase.truncate(degree);
    hints.minor.iter().try_for_each(|minor| minor::require_nonsingular(roots, order, minor))?;
    let independent = match &hints.minor {
        _ if is_basis => staircase.as_slice(),
        Some(minor) => &minor.monomials,
        None => &[],
    };
    let (mut lower, mut upper) = (rising(&count_by_degree(independent), degree), count_by_degree(&staircase));
    if let Some(values) = complete_intersection(system, &degrees, degree) {
        (lower, upper) = (values.clone(), values);
    }
    Ok(Established { lower, upper, is_standard: independent == staircase, staircase })
}

/// The least sequence above `counts` that starts at 1 and rises strictly until it reaches `degree`.
fn rising(counts: &[usize], degree: usize) -> Vec<usize> {
    let (mut values, mut last) = (Vec::new(), 0);
    while last < degree {
        last = counts.get(values.len()).map_or(last + 1, |&count| count.max(last + 1));
        values.push(last);
    }
    values
}

/// The relations as polynomials, each shown to be zero in the algebra of every root.
fn read_relations(roots: &[Root], order: &Order, hints: &RankClaim) -> Result<Vec<Polynomial<Gaussian>>, Refusal> {
    let mut relations = Vec::new();
    for terms in &hints.relations {
        let is_reduced = terms.is_sorted_by(|a, b| a.0 < b.0)
            && terms.iter().all(|(monomial, c)| order.admits(monomial) && !Gaussians.is_zero(&c.0));
        require(is_reduced, RELATION, "the terms of a relation are repeated, out of order, zero or in no variable")?;
        relations.push(terms.iter().map(|(monomial, c)| (monomial.clone(), c.0.clone())).collect::<Polynomial<_>>());
    }
    for root in roots.iter().filter(|_| !relations.is_empty()) {
        let (ring, block) =
            root.exact().ok_or_else(|| Refusal::new("rank.exact", "a relation needs algebraic proofs of the roots"))?;
        let mut images = Images::new(&ring, &block);
        for relation in &relations {
            let mut value = vec![ring.zero(); block.size];
            for (monomial, c) in relation {
                let c = ring.element([c.clone()]);
                value.iter_mut().zip(images.of(monomial)).for_each(|(sum, x)| ring.add_product(sum, &c, x));
            }
            let is_member = value.iter().all(|x| ring.is_zero(x));
            require(is_member, "rank.vanishing", "a relation is not zero in the algebra of a root")?;
        }
    }
    Ok(relations)
}

/// The Hilbert function, if the scheme's degree is the Bézout number of a square polynomial system.
fn complete_intersection(system: &System, degrees: &[u32], degree: usize) -> Option<Vec<usize>> {
    let bezout = degrees.iter().try_fold(1usize, |product, &d| product.checked_mul(d as usize))?;
    if !system.is_square() || !system.is_polynomial() || bezout != degree {
        return None;
    }
    // The partial sums of the coefficients of Π (1 + t + … + t^(d − 1)).
    let mut values = vec![1];
    for d in degrees.iter().map(|&d| d as usize) {
        work::charge(4 * ((values.len() + d) * d) as u64);
        let window = |k: usize| (0..d.min(k + 1)).map(|j| values[(k - j).min(values.len() - 1)]).sum();
        values = (0..values.len() + d - 1).map(window).collect();
    }
    Some(values)
}
