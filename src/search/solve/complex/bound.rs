//! The search for an upper bound on the number of zeros.

use super::recipe::{Learned, learn};
use crate::kernel::certificate::all_zeros::AllZerosProof;
use crate::kernel::check::ideal::equations::Equations;
use crate::kernel::check::ideal::member::Member;
use crate::kernel::check::upper_bound::UpperBound;
use crate::kernel::check::{bezout, ideal};
use crate::kernel::system::System;
use crate::kernel::{limits, work};
use crate::search::Options;

/// Primes below 2³¹ that no one is likely to have used as a coefficient. A later one is needed only
/// if the earlier ones are unlucky.
const PRIMES: [u64; 3] = [2_019_875_969, 1_870_426_361, 2_103_559_099];

/// What is known of the number of zeros.
pub struct Bound<'a> {
    system: &'a System,
    /// The least bound that the checker has accepted, with its proof.
    pub proved: Option<(UpperBound, AllZerosProof)>,
    /// The equations, and the members of their ideal that an `ideal` proof has yielded.
    pub members: Option<(Equations, Vec<Member>)>,
    /// The number of zeros modulo a prime, if it is known and finite.
    pub expected: Option<usize>,
    pub seems_infinite: bool,
    /// Whether `ideal` cannot read the coefficients.
    pub is_inexact: bool,
    /// Whether more work could not change anything.
    is_final: bool,
}

impl<'a> Bound<'a> {
    pub fn new(system: &'a System) -> Self {
        let proved = bezout::verify(system).ok().map(|bound| (bound, AllZerosProof::Bezout));
        Self {
            system,
            proved,
            members: None,
            expected: None,
            seems_infinite: false,
            is_inexact: false,
            is_final: false,
        }
    }

    pub fn count(&self) -> Option<usize> {
        self.proved.as_ref().map(|(bound, _)| bound.count())
    }

    /// The number of zeros at which to stop looking.
    pub fn target(&self) -> Option<usize> {
        self.expected.or(self.count())
    }

    /// Tries for an `ideal` proof, with this much work for learning the recipe and as much for checking it.
    pub fn improve(&mut self, units: u64, options: &Options) {
        // A budget near the limit would only lead to doing the same work twice.
        let units = if units > limits::IDEAL_WORK / 4 { limits::IDEAL_WORK } else { units };
        if !self.is_final {
            let has_ended = options.start().run(|| self.try_ideal(units)).flatten().is_some();
            self.is_final = has_ended || units == limits::IDEAL_WORK;
        }
    }

    /// None if the work runs out.
    fn try_ideal(&mut self, units: u64) -> Option<()> {
        let Ok(equations) = work::within(units, || Equations::new(self.system))? else {
            self.is_inexact = true;
            return Some(());
        };
        for prime in PRIMES {
            let Some(Learned { recipe, count }) = work::within(units, || learn(&equations, prime))? else { continue };
            (self.expected, self.seems_infinite) = (count, count.is_none());
            if count.is_none() || count == self.count() {
                break;
            }
            match work::within(units, || ideal::verify(self.system, &recipe))? {
                Ok((bound, members)) if Some(bound.count()) == count => {
                    self.proved = Some((bound, AllZerosProof::Ideal(recipe)));
                    self.members = Some((equations, members));
                    break;
                }
                Err(refusal) if refusal.hypothesis() == "format.work" => return None,
                _ => self.expected = None,
            }
        }
        Some(())
    }
}
