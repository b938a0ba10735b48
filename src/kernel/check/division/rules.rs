//! The remainders of rules, and what they must satisfy.

use std::collections::HashSet;

use crate::kernel::algebra::taylor::norm_up;
use crate::kernel::algebra::{Monomial, Polynomial};
use crate::kernel::certificate::division::{Division, Rule, Shell};
use crate::kernel::check::chart::{Coordinates, Polydisc};
use crate::kernel::check::{Ledger, Refusal, require};
use crate::kernel::number::{Ball, Magnitude, Ring};
use crate::kernel::work;

/// y^α − T·p, where p are the Taylor polynomials of the equations.
#[derive(Clone, Debug)]
pub struct Remainder {
    monomial: Monomial,
    multipliers: Vec<(usize, Polynomial<Ball>)>,
    terms: Polynomial<Ball>,
}

impl Remainder {
    pub fn new(coordinates: &Coordinates, polydisc: &Polydisc, rule: &Rule) -> Result<Self, Refusal> {
        coordinates.require_monomial(&rule.monomial)?;
        let ring = &coordinates.polynomials;
        let multipliers = coordinates.read_row(&rule.multipliers, polydisc.equations.len())?;
        // The sign is opposite, which no norm sees.
        let mut terms = ring.term(rule.monomial.clone(), ring.base.neg(&ring.base.one()));
        for (j, multiplier) in &multipliers {
            ring.add_product(&mut terms, multiplier, &polydisc.equations[*j]);
        }
        Ok(Self { monomial: rule.monomial.clone(), multipliers, terms })
    }

    /// An upper bound on ‖y^α − T·f‖/ρ^α, without the terms whose monomials are `left_out`.
    pub fn ratio(&self, polydisc: &Polydisc, left_out: &HashSet<&Monomial>) -> Magnitude {
        let radii = &polydisc.radii;
        let tails = self.multipliers.iter().filter(|(j, _)| !polydisc.tails[*j].is_zero());
        let tails = tails.map(|(j, multiplier)| norm_up(multiplier, radii).mul_up(polydisc.tails[*j]));
        let norm = norm_up(self.terms.iter().filter(|term| !left_out.contains(term.0)), radii);
        let scale = self.monomial.powers().map(|(k, exponent)| polydisc.radii_down[k].pow_down(exponent));
        // The radii are positive; a ratio of 1 would be refused.
        let scale = scale.fold(Magnitude::ONE, Magnitude::mul_down);
        norm.add_up(Magnitude::sum_up(tails)).div_up(scale).unwrap_or(Magnitude::ONE)
    }
}

/// Requires the ratio of each rule to be below 1 on each of the polydiscs.
pub fn require_contraction<'a>(
    coordinates: &Coordinates,
    polydiscs: &[&Polydisc],
    rules: impl IntoIterator<Item = &'a Rule>,
    left_out: &HashSet<&Monomial>,
    (hypothesis, name): (&'static str, &str),
    ledger: &mut Ledger,
) -> Result<(), Refusal> {
    let mut largest = None;
    for rule in rules {
        let remainder = Remainder::new(coordinates, polydiscs[0], rule)?;
        let ratios = polydiscs.iter().map(|polydisc| remainder.ratio(polydisc, left_out));
        largest = Some(ratios.fold(largest.unwrap_or(Magnitude::ZERO), Magnitude::max));
    }
    largest.map_or(Ok(()), |ratio| ledger.less(hypothesis, name, ratio, Magnitude::ONE))
}

/// Requires every monomial to be in the basis, to have a rule, or to be a multiple of a generator.
pub fn require_cover(proof: &Division, variables: usize) -> Result<(), Refusal> {
    let listed: HashSet<_> = proof.basis.iter().chain(proof.rules.iter().map(|rule| &rule.monomial)).collect();
    let is_covered = |monomial: &Monomial| {
        work::charge(100 * (1 + monomial.powers().count() as u64));
        listed.contains(monomial) || proof.generators.iter().any(|rule| rule.monomial.divides(monomial))
    };
    // By induction on the degree, since the multiples of a generator are closed under multiplication.
    let is_closed = listed.iter().all(|monomial| (0..variables).all(|k| is_covered(&monomial.times(k))));
    require(is_covered(&Monomial::one()) && is_closed, "division.cover", "a monomial outside the basis has no rule")
}

/// Shows that no zero lies between the counting polydisc and that of the shell, which it returns.
pub fn require_empty_shell(
    coordinates: &Coordinates,
    (proof, counting): (&Division, &Polydisc),
    (shell, is_inner): (&Shell, bool),
    ledger: &mut Ledger,
) -> Result<Polydisc, Refusal> {
    let polydisc = coordinates.polydisc(&shell.radii)?;
    let mut rules = Vec::new();
    for (k, (own, other)) in shell.radii.iter().zip(&proof.radii).enumerate().filter(|(_, (own, other))| own != other) {
        require((own.0 < other.0) == is_inner, "division.nesting", "the polydiscs are not nested")?;
        work::charge(10 * (shell.powers.len() + proof.generators.len()) as u64);
        let is_power = |rule: &&Rule| rule.monomial.powers().map(|power| power.0).eq([k]);
        let rule = shell.powers.iter().chain(&proof.generators).find(is_power);
        rules.push(rule.ok_or_else(|| Refusal::new("division.power", "a radius changes without a rule for a power"))?);
    }
    let name = ("division.shell", if is_inner { "inner shell" } else { "outer shell" });
    require_contraction(coordinates, &[counting, &polydisc], rules, &HashSet::new(), name, ledger)?;
    Ok(polydisc)
}
