//! Lists of monomials, and the choice of those that need a rule.

use crate::kernel::algebra::Monomial;
use crate::kernel::work;

/// The number of monomials up to this degree.
pub fn count(variables: usize, degree: u32) -> f64 {
    (1..=degree).map(|k| (variables as f64 + f64::from(k)) / f64::from(k)).product::<f64>().round()
}

/// The products of each monomial with each variable from its last one on.
fn successors<'a>(layer: &'a [Monomial], variables: &'a [usize]) -> impl Iterator<Item = Monomial> + 'a {
    work::charge(50 * layer.len() as u64 * variables.len() as u64);
    layer.iter().flat_map(|monomial| {
        variables.iter().filter(|k| Some(**k) >= monomial.last_variable()).map(|k| monomial.times(*k))
    })
}

/// All monomials in these variables up to the degree, in graded order.
pub fn up_to(variables: &[usize], degree: u32) -> Vec<Monomial> {
    let layers =
        std::iter::successors(Some(vec![Monomial::one()]), |layer| Some(successors(layer, variables).collect()));
    layers.take(degree as usize + 1).flatten().collect()
}

pub fn power(variable: usize, exponent: u32) -> Monomial {
    (0..exponent).fold(Monomial::one(), |monomial, _| monomial.times(variable))
}

/// How well a rule contracts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strength {
    /// With all its terms, so that it serves for the multiples too.
    Generator,
    /// Without its terms in the basis.
    Single,
}

/// The monomials that need a rule, each with what `rule` returns for it. None if one has no rule,
/// or if the generators do not cover everything above `degree`.
pub fn cover<T>(
    variables: &[usize],
    basis: &[Monomial],
    degree: u32,
    mut rule: impl FnMut(&Monomial) -> Option<(Strength, T)>,
) -> Option<Vec<(Strength, T)>> {
    let (mut rules, mut layer) = (Vec::new(), vec![Monomial::one()]);
    while !layer.is_empty() {
        let mut open = Vec::new();
        for monomial in layer {
            if !basis.contains(&monomial) {
                let found =
                    rule(&monomial).filter(|found| found.0 == Strength::Generator || monomial.degree() < degree)?;
                let strength = found.0;
                rules.push(found);
                if strength == Strength::Generator {
                    continue;
                }
            }
            open.push(monomial);
        }
        let is_open =
            |monomial: &Monomial| monomial.divisors().all(|(_, divisor)| open.binary_search(&divisor).is_ok());
        layer = successors(&open, variables).filter(is_open).collect();
    }
    Some(rules)
}
