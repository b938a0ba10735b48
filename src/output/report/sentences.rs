//! The wording of claims, shared by the text summary and the reports.

use crate::input::words::{counted, joined};
use crate::kernel::certificate::Decimal;
use crate::kernel::check::{Claim, ClaimKind};
use crate::kernel::summary::{Outcome, Summary, Verdict};

/// How mathematics is set in a sentence.
pub trait Notation {
    fn number(&self, value: &Decimal) -> String;
    /// An expression in `.poly` syntax.
    fn formula(&self, text: &str) -> String;
    /// Words that may hold users' names.
    fn prose(&self, text: &str) -> String;
}

/// The least and the most zeros that the `cluster` claims of a result allow, if it has such a claim.
pub fn cluster_count(result: &Outcome) -> Option<(usize, usize)> {
    let counts = result.claims().iter().filter_map(Claim::count).map(|count| count.into_inner());
    counts.min_by_key(|&(least, most)| (least == 0, most.saturating_sub(least)))
}

fn zeros(least: usize, most: usize) -> String {
    match least {
        _ if least == most => format!("exactly {}", counted(most, "zero")),
        0 => format!("at most {}", counted(most, "zero")),
        _ => format!("between {least} and {most} zeros"),
    }
}

/// Whether a `nearby` claim has the perturbation 0, and so is about the system itself.
fn is_unperturbed(result: &Outcome) -> bool {
    result.claims().iter().filter_map(Claim::perturbation).any(|size| size.is_zero())
}

/// The verdict, in a few words.
pub fn headline(result: &Outcome) -> String {
    let multiplicity = result.multiplicity().unwrap_or(0);
    let reality = result.real().map_or("", |is_real| if is_real { ", real" } else { ", not real" });
    match result.verdict() {
        Verdict::Simple => format!("simple root{reality}"),
        Verdict::Singular => format!("singular root of multiplicity {multiplicity}{reality}"),
        Verdict::Cluster => {
            let (least, most) = cluster_count(result).unwrap_or_default();
            format!("cluster of {}", zeros(least, most))
        }
        Verdict::Nearby if is_unperturbed(result) => {
            format!("root of multiplicity {multiplicity} of the system itself (perturbation 0)")
        }
        Verdict::Nearby => format!("root of multiplicity {multiplicity} of a nearby system"),
        Verdict::NoRoot => "no root".to_owned(),
        Verdict::NotIsolated => "seems to lie on a curve or surface of zeros (not proved)".to_owned(),
        Verdict::Undecided => "undecided".to_owned(),
    }
}

/// The values of the uncertain constants for which a claim holds, if there are any.
pub fn for_all(claim: &Claim, notation: &impl Notation) -> Option<String> {
    /// More ranges than this would bury the claim.
    const LISTED: usize = 4;
    /// So would a range of more bytes than this.
    const LONGEST: usize = 200;
    let ranges = || claim.ranges().iter().map(|range| notation.formula(range)).collect::<Vec<_>>();
    match claim.ranges().len() {
        0 => None,
        _ if claim.ranges().iter().any(|range| range.len() > LONGEST) => {
            Some("all values of the uncertain constants in their ranges".to_owned())
        }
        1 => Some(format!("every {}", ranges()[0])),
        count @ ..=LISTED => Some(format!("all {} and {}", ranges()[..count - 1].join(", "), ranges()[count - 1])),
        count => Some(format!("all values of the {count} uncertain constants in their ranges")),
    }
}

/// What a claim says, as one sentence.
pub fn claim(result: &Outcome, claim: &Claim, notation: &impl Notation) -> String {
    let sentence = about_one_system(result, claim, notation);
    match (for_all(claim, notation), sentence.strip_prefix("The ")) {
        (Some(values), Some(rest)) => format!("For {values}, the {rest}"),
        _ => sentence,
    }
}

/// The radius in each variable, where they differ.
pub fn radii(names: &[String], claim: &Claim, notation: &impl Notation) -> Option<String> {
    let radii = claim.radii().filter(|radii| radii.iter().any(|radius| *radius != radii[0]))?;
    let each = radii
        .iter()
        .zip(names)
        .map(|(radius, name)| format!("{} in {}", notation.number(radius), notation.formula(name)));
    let subject = if claim.kind() == ClaimKind::Root { "The root is" } else { "These zeros are" };
    Some(format!("{subject} within {}.", each.collect::<Vec<_>>().join(", ")))
}

fn about_one_system(result: &Outcome, claim: &Claim, notation: &impl Notation) -> String {
    let root = match result.multiplicity() {
        Some(1) | None => "a simple root".to_owned(),
        Some(multiplicity) => format!("an isolated root of multiplicity {multiplicity}"),
    };
    let is_zero = |bound: &Decimal| bound.is_zero();
    let near = |radius: &Decimal| match is_zero(radius) {
        true => "at the centre".to_owned(),
        false => format!("within {} of the centre", notation.number(radius)),
    };
    let place = claim.radius().map(near).unwrap_or_default();
    let (least, most) = claim.count().map_or((0, 0), |count| count.into_inner());
    match (claim.kind(), claim.inner_radius().zip(claim.outer_radius())) {
        (ClaimKind::Root, _) => format!("The system has {root} {place}."),
        (ClaimKind::Nearby, _) if claim.perturbation().is_some_and(is_zero) => {
            format!("The system, with a perturbation of 0, has {root} {place}.")
        }
        (ClaimKind::Nearby, _) => {
            let distance = claim.perturbation().map(|size| notation.number(size)).unwrap_or_default();
            format!(
                "A system within {distance} of the given one has {root} {place}; this claim says nothing of the given system's own zeros."
            )
        }
        (ClaimKind::Cluster, Some((_, outer))) if most == 0 => format!("The system has no zero {}.", near(outer)),
        (ClaimKind::Cluster, Some((inner, outer))) => {
            let others =
                if inner < outer { format!(", and no other within {}", notation.number(outer)) } else { String::new() };
            format!("The system has {}, counted with multiplicity, {}{others}.", zeros(least, most), near(inner))
        }
        (ClaimKind::Cluster, None) => {
            let count = zeros(least, most);
            format!(
                "The system has {count}, counted with multiplicity, in the inner region of the proof, and no other in its outer region."
            )
        }
    }
}

/// The regions of a `cluster` claim that has no radii.
pub fn regions(claim: &Claim, notation: &impl Notation) -> Vec<String> {
    let regions = claim.region_words().filter(|_| claim.inner_radius().is_none());
    let sentences = regions.into_iter().flat_map(|regions| [("inner", regions.inner), ("outer", regions.outer)]);
    sentences
        .map(|(which, words)| format!("The {which} region: {}.", notation.prose(words.trim_end_matches('.'))))
        .collect()
}

/// Which algebraic number the exact root is written in.
pub fn generator(claim: &Claim, notation: &impl Notation) -> Option<String> {
    let generator = claim.exact_root()?.generator.as_ref()?;
    let center = joined(&generator.center[0], &generator.center[1]);
    let [name, polynomial, center] =
        [&generator.name, &generator.polynomial, &center].map(|text| notation.formula(text));
    // The radius is rounded up, and the wider disc may hold another root.
    Some(format!(
        "Here {name} is the root of {polynomial} nearest to {center}, which is within {} of it.",
        notation.number(&generator.radius)
    ))
}

/// The structure of a multiple root.
pub fn structure(result: &Outcome) -> Option<String> {
    let values = result.local_hilbert_function().filter(|values| values.len() > 1)?;
    let runs = values.chunk_by(|a, b| a == b).map(|run| match run.len() {
        ..8 => run.iter().map(usize::to_string).collect::<Vec<_>>().join(", "),
        length => format!("{} ({length} times)", run[0]),
    });
    let (breadth, depth, values) = (result.breadth()?, result.depth()?, runs.collect::<Vec<_>>().join(", "));
    let has_root = result.claims().iter().any(|claim| claim.kind() == ClaimKind::Root);
    let subject = if has_root || is_unperturbed(result) { "The root" } else { "The nearby system's root" };
    Some(format!("{subject} has breadth {breadth}, depth {depth} and local Hilbert function {values}."))
}

/// The closing count.
pub fn tally(summary: &Summary) -> String {
    let results = summary.results();
    let verdicts: Vec<_> = results.iter().map(Outcome::verdict).collect();
    let count = |verdict| verdicts.iter().filter(|other| **other == verdict).count();
    let those = |kinds: &'static [Verdict]| results.iter().zip(&verdicts).filter(|x| kinds.contains(x.1)).map(|x| x.0);
    let roots = || those(&[Verdict::Simple, Verdict::Singular]);
    let realities: Vec<_> = roots().map(Outcome::real).collect();
    let [real, open] = [Some(true), None].map(|kind| realities.iter().filter(|other| **other == kind).count());
    let open = if open > 0 { format!(" ({open} more may be)") } else { String::new() };
    let multiplicity: usize = roots().filter_map(Outcome::multiplicity).sum();
    let occupied = roots().count() + count(Verdict::Cluster);
    // Results that are not proved distinct may be one root counted twice.
    let bound = if summary.distinct() < occupied && roots().count() > 1 { "at most " } else { "" };
    let mut parts = vec![
        format!("{} simple", count(Verdict::Simple)),
        format!("{} singular", count(Verdict::Singular)),
        format!("{real} real{open}"),
        format!("total multiplicity {bound}{multiplicity}"),
    ];
    if roots().next().is_none() {
        parts.clear();
    }
    for (is_own, whose) in [(true, "with perturbation 0"), (false, "of a nearby system only")] {
        let group: Vec<_> = those(&[Verdict::Nearby]).filter(|result| is_unperturbed(result) == is_own).collect();
        let total: usize = group.iter().filter_map(|result| result.multiplicity()).sum();
        // Such roots are not proved distinct.
        let sum = if group.len() > 1 { "multiplicities adding up to" } else { "multiplicity" };
        parts.extend((total > 0).then(|| format!("{} {whose} ({sum} {total})", counted(group.len(), "root"))));
    }
    let others = [
        (Verdict::Cluster, counted(count(Verdict::Cluster), "cluster")),
        (Verdict::NoRoot, format!("{} with no root", count(Verdict::NoRoot))),
        (Verdict::NotIsolated, format!("{} seemingly not isolated", count(Verdict::NotIsolated))),
    ];
    parts.extend(others.into_iter().filter(|(verdict, _)| count(*verdict) > 0).map(|(_, words)| words));
    parts.push(format!("{} undecided", count(Verdict::Undecided)));
    let distinct = match summary.distinct() {
        _ if occupied < 2 => String::new(),
        2 if occupied == 2 => " The two with zeros are proved distinct.".to_owned(),
        distinct if distinct == occupied => format!(" All {occupied} with zeros are proved distinct."),
        distinct => format!(" Only {distinct} of the {occupied} with zeros are proved distinct."),
    };
    let points = counted(results.iter().map(|result| result.points().len()).sum(), "point");
    let is_uncertain = results.iter().flat_map(Outcome::claims).any(|claim| !claim.ranges().is_empty());
    let scope = if is_uncertain { " Each claim holds for all values of the uncertain constants." } else { "" };
    format!("{} from {points}: {}.{distinct}{scope}", counted(results.len(), "result"), parts.join(", "))
}
