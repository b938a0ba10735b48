//! The results of several certificates as one list, with each root once.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashSet};

use super::kinship::{are_different_roots, is_no_weaker, share_a_center, speaks_for};
use crate::input::words::counted;
use crate::kernel::certificate::Entry;
use crate::kernel::check::{Claim, ClaimKind};
use crate::kernel::summary::Outcome;
use crate::output::places::Places;

/// How many results a note names.
const NAMED: usize = 5;

/// One result of one of the certificates.
pub struct Candidate<'a> {
    /// The certificate's place among all, from 0, and its name.
    pub source: (usize, &'a str),
    /// The result's place in that certificate, from 1.
    pub number: usize,
    pub entry: &'a Entry,
    pub outcome: &'a Outcome,
    /// Whether a claim about all the results of that certificate rests on it, so that it must stay.
    pub is_pinned: bool,
}

impl Candidate<'_> {
    /// Of results about the same zeros, the least is kept.
    fn rank(&self) -> impl Ord {
        let claims = self.outcome.claims();
        let has_root = claims.iter().any(|claim| claim.kind() == ClaimKind::Root);
        let is_exact = claims.iter().any(|claim| claim.exact_root().is_some());
        let radius = self.outcome.checked.occupied_radius().or_else(|| claims.iter().find_map(Claim::radius));
        (Reverse((self.is_pinned, has_root, claims.len(), is_exact, self.outcome.real().is_some())), radius)
    }
}

/// A result that is kept, with those that are folded into it.
struct Group<'a> {
    entry: Entry,
    claims: Vec<&'a Claim>,
    /// Indices of candidates. The first is the one that is kept.
    members: Vec<usize>,
}

impl<'a> Group<'a> {
    /// Takes in `other` if that is about the same zeros as `kept`. Says whether all its bounds survive.
    fn absorb(&mut self, kept: &Outcome, other: &Candidate<'a>) -> Option<bool> {
        if are_different_roots(kept, other.outcome) {
            return None;
        }
        let is_new = |claim: &Claim| !self.claims.iter().any(|own| is_no_weaker(own, claim));
        let pairs = other.outcome.claims().iter().zip(&other.entry.claims);
        let new: Vec<_> = pairs.filter(|(claim, _)| is_new(claim)).collect();
        let keeps_reality = kept.real().is_some() || other.outcome.real().is_none();
        if share_a_center(kept, other.outcome) && self.fits(other.outcome) {
            for (claim, record) in new {
                self.claims.push(claim);
                self.entry.claims.push(record.clone());
            }
            return Some(keeps_reality);
        }
        speaks_for(kept, other.outcome).then_some(keeps_reality && new.is_empty())
    }

    /// Whether no claim that has been taken in states another structure than this result.
    fn fits(&self, result: &Outcome) -> bool {
        let own = self.claims.iter().find_map(|claim| claim.statement().local_hilbert_function());
        own.zip(result.local_hilbert_function()).is_none_or(|(first, second)| first == second)
    }
}

/// The merged results, and what a user should know of them.
pub struct Folded {
    pub entries: Vec<Entry>,
    pub notes: Vec<String>,
}

fn note(candidates: &[Candidate], mut chosen: Vec<usize>, words: &str) -> Option<String> {
    chosen.sort_unstable();
    let name = |&i: &usize| format!("result {} of {}", candidates[i].number, candidates[i].source.1);
    let names: Vec<_> = chosen.iter().take(NAMED).map(name).collect();
    let more = if chosen.len() > NAMED { ", …" } else { "" };
    let subject = counted(chosen.len(), "result");
    (!chosen.is_empty()).then(|| format!("{subject} {words}: {}{more}", names.join(", ")))
}

/// The labels of each group's points. If a label would stand for two results, those of each
/// certificate are moved past the last one of the certificate before it; the flag says so.
fn labels(candidates: &[Candidate], groups: &[Group]) -> (Vec<Vec<usize>>, bool) {
    let shifted = |offsets: &BTreeMap<usize, usize>| -> Vec<Vec<usize>> {
        let of_member = |&i: &usize| {
            let offset = offsets.get(&candidates[i].source.0).copied().unwrap_or(0);
            candidates[i].entry.points.iter().map(move |label| label.saturating_add(offset))
        };
        let of_group = |group: &Group| {
            let mut labels: Vec<_> = group.members.iter().flat_map(of_member).collect();
            labels.sort_unstable();
            labels.dedup();
            labels
        };
        groups.iter().map(of_group).collect()
    };
    let (own, mut seen) = (shifted(&BTreeMap::new()), HashSet::new());
    if own.iter().flatten().all(|label| seen.insert(*label)) {
        return (own, false);
    }
    let (mut offsets, mut offset) = (BTreeMap::new(), 0usize);
    for results in candidates.chunk_by(|a, b| a.source.0 == b.source.0) {
        offsets.insert(results[0].source.0, offset);
        let last = results.iter().flat_map(|result| &result.entry.points).max();
        offset = offset.saturating_add(last.copied().unwrap_or(0));
    }
    (shifted(&offsets), true)
}

/// The pinned results come first, in their order, and then the others by their first appearance.
pub fn fold(candidates: &[Candidate]) -> Folded {
    let places = Places::new(candidates.iter().map(|candidate| candidate.outcome));
    let mut order: Vec<usize> = (0..candidates.len()).collect();
    order.sort_by_key(|&i| candidates[i].rank());
    let mut groups: Vec<Option<Group>> = candidates.iter().map(|_| None).collect();
    let (mut folded, mut weakened, mut overlapping) = (Vec::new(), Vec::new(), Vec::new());
    'candidates: for i in order {
        let (candidate, region) = (&candidates[i], &places.regions[i]);
        let mut overlaps = false;
        for j in places.near(region).filter(|_| !candidate.is_pinned) {
            let Some(group) = groups[j].as_mut().filter(|_| region.meets(&places.regions[j])) else { continue };
            if let Some(is_whole) = group.absorb(candidates[j].outcome, candidate) {
                group.members.push(i);
                if is_whole { &mut folded } else { &mut weakened }.push(i);
                continue 'candidates;
            }
            overlaps |= [i, j].iter().all(|&k| candidates[k].outcome.verdict().is_certified());
        }
        overlapping.extend(overlaps.then_some(i));
        let claims = candidate.outcome.claims().iter().collect();
        groups[i] = Some(Group { entry: candidate.entry.clone(), claims, members: vec![i] });
    }
    let mut groups: Vec<_> = groups.into_iter().flatten().collect();
    groups.sort_by_key(|group| match group.members[0] {
        kept if candidates[kept].is_pinned => (0, Some(kept)),
        _ => (1, group.members.iter().min().copied()),
    });
    let (labels, is_renumbered) = labels(candidates, &groups);
    let renumbered =
        "the certificates use the same numbers for their points, so each one's now follow the highest before it";
    let notes = [
        note(candidates, folded, "folded into another about the same place"),
        note(
            candidates,
            weakened,
            "folded into another about the same place, with the loss of a better bound or a detail",
        ),
        note(candidates, overlapping, "kept beside another that overlaps and claims something else"),
        is_renumbered.then(|| renumbered.to_owned()),
    ];
    Folded {
        entries: groups.into_iter().zip(labels).map(|(group, points)| Entry { points, ..group.entry }).collect(),
        notes: notes.into_iter().flatten().collect(),
    }
}
