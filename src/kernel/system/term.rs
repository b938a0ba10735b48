//! A product as the parser holds it, before it becomes a node.

use std::collections::BTreeMap;

use malachite::Rational;
use malachite::base::num::arithmetic::traits::{NegAssign, Pow};

use crate::kernel::number::{Gaussian, Gaussians, Ring, height_bits};
use crate::kernel::{limits, work};

/// A number times powers of nodes.
#[derive(Clone, Debug)]
pub struct Term {
    /// Boxed, so that the deepest brackets fit a thread's stack also in unoptimized builds.
    pub coefficient: Box<Gaussian>,
    pub powers: BTreeMap<usize, u32>,
}

impl Term {
    pub fn number(coefficient: Gaussian) -> Self {
        Self { coefficient: Box::new(coefficient), powers: BTreeMap::new() }
    }

    pub fn node(node: usize) -> Self {
        Self { powers: BTreeMap::from([(node, 1)]), ..Self::number(Gaussians.one()) }
    }

    pub fn rational(&self) -> Option<&Rational> {
        (self.powers.is_empty() && self.coefficient.imaginary == 0u32).then_some(&self.coefficient.real)
    }

    pub fn negated(mut self) -> Self {
        self.coefficient.neg_assign();
        self
    }

    /// `self · other^exponent`.
    pub fn times(mut self, other: &Self, exponent: u32) -> Result<Self, String> {
        if *other.coefficient != Gaussians.one() {
            require_small(height_bits(&self.coefficient) + height_bits(&other.coefficient) * u64::from(exponent))?;
            *self.coefficient *= (&*other.coefficient).pow(u64::from(exponent));
        }
        for (&node, &power) in other.powers.iter().filter(|_| exponent > 0) {
            let total = self.powers.entry(node).or_default();
            *total = power.saturating_mul(exponent).saturating_add(*total);
            if *total > limits::DEGREE {
                return Err(format!("the degree is above the limit of {}", limits::DEGREE));
            }
        }
        Ok(self)
    }
}

pub fn require_small(bits: u64) -> Result<(), String> {
    if bits > limits::CONSTANT_BITS {
        return Err(format!("this constant has more than {} bits", limits::CONSTANT_BITS));
    }
    // The constant may be kept, so this charge also bounds the memory that a short text can ask for.
    work::charge(8 * bits);
    Ok(())
}
