//! All complex zeros.

use super::findings::Findings;
use super::places::{Places, region};
use crate::kernel::certificate::all_zeros::AllZerosProof;
use crate::kernel::check::bezout;
use crate::kernel::system::System;
use crate::search::Options;
use crate::search::plan::point::Proved;

pub fn solve(system: &System, given: &[Proved], _options: &Options) -> Findings {
    let (mut places, mut found) = (Places::default(), 0);
    for proved in given {
        if let Some((_, count)) = region(proved).filter(|(region, _)| places.meeting(*region).is_empty()) {
            found += count;
            places.push(proved.clone());
        }
    }
    let bound = bezout::verify(system).ok().filter(|bound| bound.count() == found);
    let reason = bound.is_none().then(|| "the given points do not reach the product of the degrees".to_owned());
    let proof = bound.map(|_| AllZerosProof::Bezout);
    Findings { results: places.into_results(), proof, bound, reason, seems_infinite: false }
}
