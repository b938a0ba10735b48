//! A cluster, counted for all values of the uncertain constants.
//!
//! The ranges are halved while a piece cannot be counted, or while its zeros are bounded far less
//! tightly than those for single values. The cluster's middle is followed from piece to piece.

use super::tree::{Part, halve, leaves, record, values};
use crate::kernel::certificate::division::Division;
use crate::kernel::certificate::pieces::Piece;
use crate::kernel::certificate::{Proof, Statement, decimal_point, exact_point};
use crate::kernel::check::{self, Ledger, distance_up};
use crate::kernel::number::{Gaussian, Magnitude, gaussian};
use crate::kernel::system::{Program, System};
use crate::kernel::work;
use crate::search::numeric::floats::{Approximate, Floats, separation, to_exact};
use crate::search::numeric::polynomial_model::polynomial_model;
use crate::search::provers::division;
use crate::search::structure::{Estimate, Probe, decide};
use crate::search::{Candidate, Draft, Task, places_for};

/// The pieces after which the search ends. Each costs a whole search for rules.
const MOST_PIECES: usize = 32;
/// The work of all the pieces.
const BUDGET: u64 = 6_000_000_000;
/// A piece is halved if its zeros may lie this many times as far as any zero seems to.
const EXCESS: f64 = 1.7;
/// Ranges that lose more than this many bits are beyond what a few cuts can mend, and are cut only
/// to bring the zeros within reach.
const CURABLE: f64 = 4.0;
/// Orders of a model beyond the multiplicity, which keep it accurate across a piece.
const SPARE_ORDERS: u32 = 12;

struct Leaf {
    system: System,
    /// The cluster for the middle of the piece.
    candidate: Candidate,
    proof: Result<Division, String>,
}

impl Leaf {
    fn new(task: &Task, system: System, candidate: Candidate) -> Self {
        let proof = division::build(&task.with_system(&system), &candidate).and_then(|draft| match draft.proof {
            Proof::Division(proof) => Ok(*proof),
            _ => Err("the proof is of another method".to_owned()),
        });
        Self { system, candidate, proof }
    }

    /// The inner and the outer radius around `center`, if the piece is counted from both sides.
    fn radii(&self, center: &[Gaussian]) -> Option<[Magnitude; 2]> {
        let finding = check::division::verify(&self.system, center, self.proof.as_ref().ok()?, &mut Ledger::default());
        match finding.ok()?.statement {
            Statement::Cluster { at_least, at_most, radii: Some(radii) } if at_least == at_most => {
                Some([Magnitude::above(&radii.inner), Magnitude::below(&radii.outer)])
            }
            _ => None,
        }
    }
}

/// The same cluster for the middle of the ranges of `system`, from where it is for nearby values.
fn follow(task: &Task, system: &System, known: &Candidate) -> Option<Candidate> {
    let (size, metric) = (known.algebra.basis().len(), vec![0.0; known.point.len()]);
    let floats = Floats { precision: 128 };
    let model = polynomial_model(system, &floats, &known.point, size as u32 + SPARE_ORDERS)?;
    let program = Program::new(&model, &floats);
    // The cluster shows at some distance between its own size and the reach.
    let least = known.spread.max(task.scale() - 48.0);
    let mut radii = (0..).map(|k| least + 2.0 * f64::from(k)).take_while(|radius| *radius < task.reach() + 2.0);
    radii.find_map(|radius| {
        let conditions = decide(&program, &known.point, Probe::new(&metric, radius, size + 1))?;
        (conditions.decisions.is_closed() && conditions.decisions.multiplicity() == size).then_some(())?;
        let mut point: Vec<_> = known.point.iter().map(|x| floats.import(x)).collect();
        let last = conditions.polish(&program, &mut point)?;
        let found = Estimate { conditions, point, precision: floats.precision, last }.cluster(&model)?;
        (separation(&floats, &found.point, &known.point) < task.reach() + 2.0).then_some(found)
    })
}

/// The system with one range at its lower or its upper end, and the others at their middles.
fn at_end(system: &System, index: usize, side: usize) -> System {
    let mut ranges = system.at_middle().ranges().to_vec();
    ranges[index].ends = [(); 2].map(|()| system.ranges()[index].ends[side].clone());
    system.with_ranges(ranges)
}

/// Where the zeros seem to lie over all the ranges.
struct Survey {
    center: Vec<Gaussian>,
    /// About how far they reach from the centre.
    reach: Magnitude,
    /// For each range, log₂ of how far it alone moves or spreads them.
    effects: Vec<f64>,
}

impl Survey {
    /// Looks at the cluster for both ends of each range.
    fn new(task: &Task, candidate: &Candidate) -> Self {
        let (system, floats) = (task.system, candidate.floats());
        let middle: Vec<_> = candidate.point.iter().map(to_exact).collect();
        let (mut center, mut ends, mut effects) = (middle.clone(), Vec::new(), Vec::new());
        for index in 0..system.ranges().len() {
            let pair: Vec<_> =
                (0..2).filter_map(|side| follow(task, &at_end(system, index, side), candidate)).collect();
            let effect = |end: &Candidate| separation(&floats, &end.point, &candidate.point).max(end.spread);
            effects.push(pair.iter().map(effect).reduce(f64::max).unwrap_or(task.reach()));
            if let [low, high] = pair.as_slice() {
                for (k, x) in center.iter_mut().enumerate() {
                    *x += (to_exact(&low.point[k]) + to_exact(&high.point[k])) / gaussian(2) - &middle[k];
                }
            }
            ends.extend(pair);
        }
        let size = |log2: f64| Magnitude::from_f64(log2.exp2()).unwrap_or(Magnitude::ZERO);
        let extent = |end: &Candidate| {
            distance_up(&end.point.iter().map(to_exact).collect::<Vec<_>>(), &center).add_up(size(end.spread))
        };
        let reach = ends.iter().chain([candidate]).map(extent).fold(Magnitude::ZERO, Magnitude::max);
        Self { center, reach, effects }
    }

    /// The range whose part in a piece has the largest effect.
    fn worst_range(&self, whole: &System, piece: &System) -> Option<usize> {
        let share = |i: usize| piece.ranges()[i].radius().approx_log2() - whole.ranges()[i].radius().approx_log2();
        let wide = (0..self.effects.len()).filter(|&i| !piece.ranges()[i].radius().is_zero());
        wide.max_by(|&a, &b| (self.effects[a] + share(a)).total_cmp(&(self.effects[b] + share(b))))
    }
}

fn split(task: &Task, survey: &Survey, leaf: &Leaf) -> Option<[Part<Leaf>; 3]> {
    let (cut, halves) = halve(&leaf.system, survey.worst_range(task.system, &leaf.system)?)?;
    let [lower, upper] = halves.map(|half| {
        let candidate = follow(task, &half, &leaf.candidate)?;
        Some(Part::Leaf(Leaf::new(task, half, candidate)))
    });
    Some([Part::Cut(cut), lower?, upper?])
}

/// Halves pieces, and keeps in `best` the tightest proof so far.
fn refine(
    task: &Task,
    survey: &Survey,
    center: &[Gaussian],
    whole: Leaf,
    best: &mut Option<Vec<Piece>>,
) -> Result<(), String> {
    let (mut tree, mut tightest) = (vec![Part::Leaf(whole)], None::<Magnitude>);
    loop {
        let radii: Vec<_> = leaves(&tree).map(|leaf| leaf.radii(center)).collect();
        let inner = radii.iter().flatten().map(|radii| radii[0]).fold(Magnitude::ZERO, Magnitude::max);
        let is_proved = radii.iter().all(|radii| radii.is_some_and(|[_, outer]| inner < outer));
        if is_proved {
            // The cuts have stopped paying if they gain less than a twentieth.
            let gain = tightest.map_or(f64::INFINITY, |before| before.approx_log2() - inner.approx_log2());
            if gain > 0.0 {
                *best = record(&tree, |leaf| Some(Piece::Cluster(Box::new(leaf.proof.clone().ok()?))));
                tightest = Some(inner);
            }
            let loss = inner.approx_log2() - survey.reach.approx_log2();
            let is_worth_cutting = loss < CURABLE || inner.approx_log2() > task.reach();
            if gain < 1.05f64.log2() || loss < EXCESS.log2() || !is_worth_cutting {
                return Ok(());
            }
        }
        let (mut count, mut radii) = (radii.len(), radii);
        let is_loose = |own: Magnitude| own.approx_log2() - survey.reach.approx_log2() > EXCESS.log2();
        let before = count;
        for place in (0..tree.len()).rev() {
            let Part::Leaf(leaf) = &tree[place] else { continue };
            if radii.pop().flatten().is_none_or(|[own, _]| is_loose(own)) {
                let parts = (count < MOST_PIECES).then(|| split(task, survey, leaf)).flatten();
                let parts = parts.ok_or_else(|| uncounted(leaf))?;
                tree.splice(place..=place, parts);
                count += 1;
            }
        }
        if count == before {
            return Err(
                "over the whole ranges, the cluster is not set apart from the other zeros: narrow them".to_owned()
            );
        }
    }
}

fn uncounted(leaf: &Leaf) -> String {
    let cause = leaf.proof.as_ref().err().map_or("the cluster is not set apart from the other zeros", String::as_str);
    format!("for {}, {cause}: narrow the ranges", values(&leaf.system))
}

/// A `division` proof for all values of the uncertain constants, from the cluster at their middle.
pub fn cluster(task: &Task, candidate: &Candidate) -> Result<Draft, String> {
    let whole = Leaf::new(task, task.system.clone(), candidate.clone());
    // Cuts cannot help what fails for a single value, and surplus equations allow no lower bound.
    let at_middle = || division::build(&task.with_system(&task.system.at_middle()), candidate);
    if !task.system.is_square() || whole.proof.is_err() && at_middle().is_err() {
        return division::build(task, candidate);
    }
    let (survey, mut best) = (Survey::new(task, candidate), None);
    let center = decimal_point(&survey.center, places_for(survey.reach.approx_log2().max(task.accuracy()) - 8.0));
    let ending = work::within(BUDGET, || refine(task, &survey, &exact_point(&center), whole, &mut best));
    match (best, ending) {
        (Some(tree), _) => Ok(Draft { center, proof: Proof::Pieces(tree) }),
        (None, Some(Err(cause))) => division::build(task, candidate).map_err(|_| cause),
        (None, _) => division::build(task, candidate),
    }
}
