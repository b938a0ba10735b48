//! Monomials as small numbers, with quick products and tests of division.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

use crate::kernel::algebra::Monomial;
use crate::kernel::check::ideal::order::{Order, Power};
use crate::kernel::work;

/// A monomial's place in the table.
pub type Id = usize;

/// The keys are random already.
#[derive(Default)]
struct Unhashed(u64);

impl Hasher for Unhashed {
    fn finish(&self) -> u64 {
        self.0
    }

    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.0 = self.0 << 8 | u64::from(byte));
    }

    fn write_u64(&mut self, key: u64) {
        self.0 = key ^ key >> 32;
    }
}

/// A number for variable `k` that looks random.
fn weight(k: usize) -> u64 {
    let mixed = (k as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let mixed = (mixed ^ mixed >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb)
}

/// All monomials that have occurred. Each is known by a weighted sum of its exponents, so that the
/// key of a product is a sum. A collision could only spoil the recipe, which is checked.
pub struct Monomials {
    order: Order,
    ids: HashMap<u64, Id, BuildHasherDefault<Unhashed>>,
    keys: Vec<u64>,
    /// The exponents of one monomial after another.
    exponents: Vec<u32>,
    /// Bits that a monomial has if one of its divisors has them.
    masks: Vec<u64>,
    powers: Vec<Power>,
}

impl Monomials {
    pub fn new(order: Order) -> Self {
        let (keys, exponents, masks, powers) = Default::default();
        Self { order, ids: HashMap::default(), keys, exponents, masks, powers }
    }

    pub fn count(&self) -> usize {
        self.keys.len()
    }

    fn exponents(&self, id: Id) -> &[u32] {
        let variables = self.order.variables();
        &self.exponents[id * variables..][..variables]
    }

    pub fn power(&self, id: Id) -> &Power {
        &self.powers[id]
    }

    /// The degree in the unknowns.
    pub fn degree(&self, id: Id) -> u32 {
        self.exponents(id)[..self.order.unknowns].iter().sum()
    }

    /// None if the degree is beyond the limit of a certificate.
    pub fn monomial(&self, id: Id) -> Option<Monomial> {
        let powers = (0..).zip(self.exponents(id).iter().copied()).filter(|(_, exponent)| *exponent > 0);
        powers.collect::<Vec<_>>().try_into().ok()
    }

    fn insert(&mut self, exponents: &[u32]) -> Id {
        work::charge(10 + 2 * exponents.len() as u64);
        let terms = exponents.iter().enumerate().map(|(k, &exponent)| weight(k).wrapping_mul(exponent.into()));
        let key = terms.fold(0, u64::wrapping_add);
        *self.ids.entry(key).or_insert_with(|| {
            // The monomial is kept, so this charge also bounds the memory.
            work::charge(2000 + 200 * exponents.len() as u64);
            let bits = (64 / exponents.len()).clamp(1, 16);
            let marks =
                exponents.iter().enumerate().map(|(k, &e)| ((1 << bits.min(e as usize)) - 1) << (k * bits % 64));
            self.masks.push(marks.fold(0, |mask, mark: u64| mask | mark));
            self.powers.push(self.order.with_exponents(exponents));
            self.exponents.extend(exponents);
            self.keys.push(key);
            self.keys.len() - 1
        })
    }

    pub fn of_power(&mut self, power: &Power) -> Id {
        self.insert(&(0..self.order.variables()).map(|k| self.order.exponent(power, k)).collect::<Vec<_>>())
    }

    fn combined(&mut self, a: Id, b: Id, combine: impl Fn(u32, u32) -> u32) -> Id {
        let pairs = self.exponents(a).iter().zip(self.exponents(b));
        self.insert(&pairs.map(|(&x, &y)| combine(x, y)).collect::<smallvec::SmallVec<[u32; 16]>>())
    }

    pub fn product(&mut self, a: Id, b: Id) -> Id {
        let known = self.ids.get(&self.keys[a].wrapping_add(self.keys[b])).copied();
        known.unwrap_or_else(|| self.combined(a, b, u32::saturating_add))
    }

    pub fn quotient(&mut self, a: Id, divisor: Id) -> Id {
        self.combined(a, divisor, u32::saturating_sub)
    }

    pub fn lcm(&mut self, a: Id, b: Id) -> Id {
        self.combined(a, b, u32::max)
    }

    pub fn divides(&self, a: Id, b: Id) -> bool {
        self.masks[a] & !self.masks[b] == 0 && self.exponents(a).iter().zip(self.exponents(b)).all(|(x, y)| x <= y)
    }

    pub fn are_coprime(&self, a: Id, b: Id) -> bool {
        self.exponents(a).iter().zip(self.exponents(b)).all(|(x, y)| *x == 0 || *y == 0)
    }
}
