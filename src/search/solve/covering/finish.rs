//! From the end of a search to its results and its covering.

use std::collections::BTreeSet;

use super::grid::text_of;
use super::open::in_decimals;
use super::tree::Written;
use super::waves::{Obstacle, Waves};
use crate::kernel::certificate::all_zeros::AllZerosProof;
use crate::kernel::certificate::covering::{Covering, RegionProof};
use crate::kernel::check::covering::{Ends, Range, Step};
use crate::search::solve::findings::Findings;

fn reason(obstacle: Obstacle, cause: Option<String>, is_exact: bool) -> String {
    match obstacle {
        Obstacle::Time => "the search was stopped before the open parts were decided: allow more time".to_owned(),
        Obstacle::Limit => {
            "the search reached its limit on work or memory: solve smaller boxes, such as each open part".to_owned()
        }
        Obstacle::Curve => "the zeros in the open parts appear to form a curve or surface: \
            add equations to isolate them, or choose a box that avoids them"
            .to_owned(),
        Obstacle::Edge => "an operation has a pole or the end of its domain in the open parts, where a zero \
            could be neither proved nor ruled out: multiply out the divisors, or choose a box that avoids it"
            .to_owned(),
        Obstacle::Place if !is_exact => "in the open parts, no number of zeros was shown to hold for every value of \
            the uncertain constants: it may change with them, so try narrower ranges"
            .to_owned(),
        Obstacle::Place => {
            let cause = cause.map(|cause| format!(" ({cause})")).unwrap_or_default();
            format!("a zero in the open parts could be neither proved nor ruled out{cause}")
        }
    }
}

/// The results that a region accounts with.
fn members(proof: &mut RegionProof) -> &mut [usize] {
    match proof {
        RegionProof::Cluster(result) => std::slice::from_mut(result),
        RegionProof::Roots { results, .. } => results,
    }
}

/// Keeps the regions that the steps name, and the results that they need or that lie in the box, in
/// the order of their coordinates.
pub fn findings(waves: Waves, (sides, ends): (&[[String; 2]], &Ends), open: &[Vec<Range>]) -> Findings {
    let Waves { tree, known, prober, obstacle, .. } = waves;
    let (steps, mut proofs) = (tree.into_steps(open), known.proofs);
    let (mut regions, mut needed) = (BTreeSet::new(), BTreeSet::new());
    for step in &steps {
        match *step {
            Written::Step(Step::Inside(region)) => regions.extend([region]),
            Written::Step(Step::Unique { result, .. }) => needed.extend([result]),
            _ => {}
        }
    }
    let regions = Vec::from_iter(regions);
    regions.iter().for_each(|&region| needed.extend(members(&mut proofs[region]).iter()));

    let mut places = vec![0; known.results.len()];
    let mut results: Vec<_> = known.results.into_iter().enumerate().collect();
    // Where nothing is open, a result that no step needs can only repeat the zeros of others.
    results.retain(|(index, proved)| {
        needed.contains(index)
            || (!open.is_empty() && proved.checked.as_ref().is_some_and(|x| ends.holds(x) != Some(false)))
    });
    results.sort_by_cached_key(|(_, proved)| proved.checked.as_ref().map(|checked| checked.center().clone()));
    results.iter().enumerate().for_each(|(place, (index, _))| places[*index] = place);

    let text = |step| match step {
        Written::Text(text) => text,
        Written::Step(Step::Inside(region)) => text_of(&Step::Inside(regions.partition_point(|x| *x < region))),
        Written::Step(Step::Unique { result, scales, rows }) => {
            text_of(&Step::Unique { result: places[result], scales, rows })
        }
        Written::Step(step) => text_of(&step),
    };
    let renumbered = |&region: &usize| {
        let mut proof = proofs[region].clone();
        members(&mut proof).iter_mut().for_each(|result| *result = places[*result]);
        proof
    };
    let covering = Covering {
        sides: sides.to_vec(),
        open: open.iter().map(|sides| sides.iter().copied().map(in_decimals).collect()).collect(),
        regions: regions.iter().map(renumbered).collect(),
        steps: steps.into_iter().map(text).collect(),
    };
    Findings {
        results: results.into_iter().map(|pair| pair.1).collect(),
        proof: Some(AllZerosProof::Covering(Box::new(covering))),
        reason: obstacle.map(|obstacle| reason(obstacle, prober.reason, known.system.ranges().is_empty())),
        seems_infinite: prober.has_seen_curve && !open.is_empty(),
        ..Findings::default()
    }
}
