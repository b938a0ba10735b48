//! A simple root, followed through the ranges of the uncertain constants.
//!
//! A piece is halved while Krawczyk's test fails on it, or while its box reaches well beyond where
//! the roots seem to lie. The roots of the halves are found by continuation, so all are on one branch.

use malachite::Rational;
use rug::Complex;

use super::tree::{Part, halve, leaves, record, values, worst_range};
use crate::kernel::certificate::pieces::{Piece, RootBox};
use crate::kernel::certificate::{Center, Decimal, Number, Proof, decimal_point, exact_point};
use crate::kernel::check::pieces::root_box::image_radii;
use crate::kernel::number::{Balls, Direction, Embedding, Gaussian, Magnitude, Ring, Sparse, gaussian};
use crate::kernel::system::{Program, System};
use crate::kernel::work;
use crate::search::numeric::factored::{Factored, columns};
use crate::search::numeric::floats::{Approximate, Floats, to_exact};
use crate::search::{Draft, Task, places_for};

/// The pieces after which a root is given up. A fold in the range would take all of them.
const MOST_PIECES: usize = 2048;
/// The pieces after which a proof is kept, although more might give smaller radii.
const ENOUGH_PIECES: usize = 256;
/// How often one range may be halved.
const MOST_HALVINGS: f64 = 24.0;
/// The work of all the pieces: a third of what a checker allows.
const BUDGET: u64 = 3_000_000_000;
/// How far the boxes may reach, as a multiple of how far the roots seem to.
const EXCESS: f64 = 1.4;
/// A variable seems not to move if it stays within this many bits of the least radius.
const STILL: f64 = 4.0;
/// A piece needs a few rounds for its radii to settle. One that needs more is better halved.
const ROUNDS: usize = 8;
/// log₂ of the largest ratio of two coordinates at which the smaller is still resolved.
const WIDEST_SPAN: f64 = 1000.0;
/// Bits beyond those of the smallest radius.
const GUARD_BITS: f64 = 64.0;

/// The root for the middle of a piece.
#[derive(Clone)]
struct Branch {
    point: Vec<Complex>,
    /// For each variable, its derivatives by the uncertain constants.
    slopes: Vec<Sparse<Complex>>,
}

struct Leaf {
    system: System,
    branch: Branch,
    center: Center,
    /// How far the root moves in each variable, to first order.
    drift: Vec<Magnitude>,
    /// Radii with which Krawczyk's test passes.
    radii: Option<Vec<Magnitude>>,
}

struct Search<'a> {
    whole: &'a System,
    floats: Floats,
    /// log₂ of the least radius that is worth proving.
    accuracy: f64,
    /// log₂ of the size of the point.
    scale: f64,
}

fn times(x: Magnitude, factor: f64) -> Magnitude {
    x.mul_up(Magnitude::from_f64(factor).unwrap_or(Magnitude::ONE))
}

impl Search<'_> {
    /// Newton's method for the middle of the ranges, while each step is at most a quarter of the last.
    fn newton(&self, system: &System, mut point: Vec<Complex>) -> Option<Branch> {
        let (ring, mut allowed) = (&self.floats, f64::INFINITY);
        let program = Program::new(system, ring);
        loop {
            let values = program.node_values(&point)?;
            let mut jacobian = Factored::new(ring, program.jacobian(&values)?)?;
            let step = jacobian.solve(program.outputs(&values).into_iter().enumerate().collect());
            let length = ring.norm(step.iter().map(|entry| &entry.1));
            step.iter().for_each(|(k, change)| point[*k] -= change);
            if length < self.accuracy - 8.0 {
                let mut slopes = vec![Vec::new(); point.len()];
                for (l, column) in
                    columns(program.slopes_by_ranges(&values)?, system.ranges().len()).into_iter().enumerate()
                {
                    jacobian.solve(column).into_iter().for_each(|(k, x)| slopes[k].push((l, -x)));
                }
                return Some(Branch { point, slopes });
            }
            (length < allowed).then_some(())?;
            allowed = length - 2.0;
        }
    }

    /// The root for the middle of `to`, from that for the middle of `from`, in up to 2^`depth` steps.
    fn follow(&self, (from, branch): (&System, &Branch), to: &System, depth: u32) -> Option<Branch> {
        let ring = &self.floats;
        let changes: Vec<_> = from.ranges().iter().zip(to.ranges()).map(|(a, b)| b.middle() - a.middle()).collect();
        let mut guess = branch.point.clone();
        for (x, slopes) in guess.iter_mut().zip(&branch.slopes) {
            slopes
                .iter()
                .for_each(|(l, slope)| ring.add_product(x, slope, &ring.number(&gaussian(changes[*l].clone()))));
        }
        self.newton(to, guess).or_else(|| {
            let mut ranges = from.ranges().to_vec();
            for (range, change) in ranges.iter_mut().zip(&changes) {
                range.ends.iter_mut().for_each(|end| *end += change >> 1u32);
            }
            let halfway = from.with_ranges(ranges);
            let reached = self.follow((from, branch), &halfway, depth.checked_sub(1)?)?;
            self.follow((&halfway, &reached), to, depth - 1)
        })
    }

    fn drift(&self, system: &System, branch: &Branch) -> Vec<Magnitude> {
        let term = |(l, x): &(usize, Complex)| Magnitude::modulus_up(&to_exact(x)).mul_up(system.ranges()[*l].radius());
        let least = Magnitude::power_of_two(self.accuracy as i64);
        branch.slopes.iter().map(|row| Magnitude::sum_up(row.iter().map(term)).max(least)).collect()
    }

    /// Arithmetic that resolves the least of these radii.
    fn balls(&self, radii: &[Magnitude]) -> Balls {
        let least = radii.iter().map(|radius| radius.approx_log2()).fold(self.scale, f64::min);
        Balls { precision: (self.scale - least + GUARD_BITS) as u32 }
    }

    /// Short radii with which the test passes, with room for another checker's roundings.
    fn radii(&self, system: &System, center: &[Gaussian], drift: &[Magnitude]) -> Option<Vec<Magnitude>> {
        let (balls, mut images) = (self.balls(drift), drift.to_vec());
        for round in 0..ROUNDS {
            let margin = 1.02 + 0.04 * round as f64;
            let radii: Vec<_> =
                images.iter().zip(drift).map(|(image, least)| times(image.max(*least), margin)).collect();
            let radii: Vec<_> = radii.into_iter().map(|radius| Magnitude::above(&short(radius).0)).collect();
            images = image_radii(system, &balls, center, &radii).ok()?;
            if images.iter().zip(&radii).all(|(image, radius)| times(*image, 1.001) < *radius) {
                return Some(radii);
            }
            // Radii that still double are running away.
            if round >= 2 && images.iter().zip(&radii).all(|(image, radius)| *image > radius.shifted(1)) {
                break;
            }
        }
        None
    }

    /// A point to as many places in each variable as suit these radii, and real if it seems to be.
    fn rounded(&self, point: &[Gaussian], radii: &[Magnitude]) -> Center {
        let coordinate = |(z, radius): (&Gaussian, &Magnitude)| {
            decimal_point(std::slice::from_ref(z), places_for(radius.approx_log2() - 8.0)).remove(0)
        };
        point.iter().zip(radii).map(coordinate).collect()
    }

    fn leaf(&self, system: System, branch: Branch) -> Leaf {
        let (drift, point) = (self.drift(&system, &branch), branch.point.iter().map(to_exact).collect::<Vec<_>>());
        // An error in one coordinate spreads to the others, so all get the places of the finest.
        let finest = drift.iter().copied().reduce(Magnitude::min).unwrap_or(Magnitude::ONE);
        let center = self.rounded(&point, &vec![finest.shifted(-8); point.len()]);
        Leaf { radii: self.radii(&system, &exact_point(&center), &drift), system, branch, center, drift }
    }

    /// The cut of the range that spoils a leaf most, and the two new leaves.
    fn split(&self, leaf: &Leaf) -> Option<[Part<Leaf>; 3]> {
        /// How often a step of the continuation may be halved.
        const DEPTH: u32 = 6;
        let center = exact_point(&leaf.center);
        let harm = |alone: &System| {
            let drift = self.drift(alone, &leaf.branch);
            let Ok(images) = image_radii(alone, &self.balls(&drift), &center, &drift) else { return f64::INFINITY };
            let excess = |k: usize| images[k].sub_down(drift[k]).approx_log2() - leaf.drift[k].approx_log2();
            (0..images.len()).map(excess).fold(f64::NEG_INFINITY, f64::max)
        };
        let index = worst_range(self.whole, &leaf.system, harm)?;
        let [own, whole] = [&leaf.system, self.whole].map(|system| system.ranges()[index].radius().approx_log2());
        let (cut, halves) = halve(&leaf.system, index).filter(|_| whole - own < MOST_HALVINGS)?;
        let [lower, upper] = halves.map(|half| {
            let branch = self.follow((&leaf.system, &leaf.branch), &half, DEPTH)?;
            Some(Part::Leaf(self.leaf(half, branch)))
        });
        Some([Part::Cut(cut), lower?, upper?])
    }

    /// The middle of where the roots seem to lie, and how far they reach from it in each variable.
    fn hull(&self, tree: &[Part<Leaf>]) -> (Vec<Gaussian>, Vec<Magnitude>) {
        let along = |k: usize| {
            let middle = |part: usize| {
                let is_real = part == 1 && leaves(tree).all(|leaf| leaf.center[k][1].is_zero());
                let drift = |leaf: &Leaf| if is_real { Rational::from(0) } else { leaf.drift[k].to_rational() };
                let low = leaves(tree).map(|leaf| leaf.center[k][part].value() - drift(leaf)).min();
                let high = leaves(tree).map(|leaf| leaf.center[k][part].value() + drift(leaf)).max();
                (low.unwrap_or_default() + high.unwrap_or_default()) >> 1u32
            };
            let middle = Gaussian { real: middle(0), imaginary: middle(1) };
            let reaches = leaves(tree).map(|leaf| leaf.distance(k, &middle).add_up(leaf.drift[k]));
            let reach = reaches.fold(Magnitude::ZERO, Magnitude::max);
            (middle, reach)
        };
        (0..self.whole.variables().len()).map(along).unzip()
    }

    /// Halves each leaf that has no proof, or else each whose box is too large. False if none is left to halve.
    fn improve(&self, tree: &mut Vec<Part<Leaf>>) -> Result<bool, String> {
        let ((middle, reach), count) = (self.hull(tree), leaves(tree).count());
        let is_proved = leaves(tree).all(|leaf| leaf.radii.is_some());
        let is_loose = |leaf: &Leaf, radii: &[Magnitude]| {
            // For a variable that does not move, no radius is within a factor of the true one. One
            // piece cannot tell: the root may stand still at its middle alone.
            let moves = |k: &usize| count == 1 || reach[*k].approx_log2() > self.accuracy + STILL;
            (0..radii.len())
                .filter(moves)
                .any(|k| leaf.distance(k, &middle[k]).add_up(radii[k]) > times(reach[k], EXCESS))
        };
        let mut added = 0;
        for place in (0..tree.len()).rev() {
            let Part::Leaf(leaf) = &tree[place] else { continue };
            let parts = match &leaf.radii {
                None => Some(self.split(leaf).filter(|_| count + added < MOST_PIECES).ok_or_else(|| lost(leaf))?),
                Some(radii) if is_proved && count + added < ENOUGH_PIECES && is_loose(leaf, radii) => self.split(leaf),
                Some(_) => None,
            };
            if let Some(parts) = parts {
                tree.splice(place..=place, parts);
                added += 1;
            }
        }
        Ok(added > 0)
    }

    fn draft(&self, tree: &[Part<Leaf>]) -> Option<Draft> {
        let piece = |leaf: &Leaf| {
            // Rounding to nearest gives back the short decimals that these magnitudes bound.
            let exact = |x: &Magnitude| Number(Decimal::rounded(&x.to_rational(), 6, Direction::Nearest).value());
            let radii = leaf.radii.as_ref()?.iter().map(exact).collect();
            Some(Piece::Root(RootBox {
                center: leaf.center.clone(),
                radii,
                precision: self.balls(&leaf.drift).precision,
            }))
        };
        let (proof, (middle, reach)) = (Proof::Pieces(record(tree, piece)?), self.hull(tree));
        Some(Draft { center: self.rounded(&middle, &reach), proof })
    }
}

impl Leaf {
    fn distance(&self, k: usize, z: &Gaussian) -> Magnitude {
        Magnitude::modulus_up(&(&exact_point(&self.center[k..=k])[0] - z))
    }
}

fn short(radius: Magnitude) -> Number {
    Number(Decimal::rounded(&radius.to_rational(), 3, Direction::Up).value())
}

fn lost(leaf: &Leaf) -> String {
    format!(
        "the root is not shown to stay simple for {}, where it may meet another zero, a pole or a cut: narrow the ranges",
        values(&leaf.system)
    )
}

/// A proof for all values of the uncertain constants, from about the simple root at their middle.
pub fn simple_root(task: &Task, point: &[Complex]) -> Result<Draft, String> {
    // Measured quantities may be tiny, so the smallest coordinate that was given sets the resolution.
    let sizes = task.start.iter().map(|z| Magnitude::modulus_up(z).approx_log2()).filter(|size| size.is_finite());
    let smallest = sizes.fold(task.scale(), f64::min).max(task.scale() - WIDEST_SPAN);
    let accuracy = task.accuracy().min(smallest - f64::from(f64::MANTISSA_DIGITS)) - 2.0;
    let floats = Floats { precision: (2.0 * (task.scale() - accuracy) + GUARD_BITS) as u32 };
    let search = Search { whole: task.system, floats, accuracy, scale: task.scale() };
    let mut best = None;
    let prove = || {
        let start = point.iter().map(|z| floats.import(z)).collect();
        let branch = search.newton(task.system, start).ok_or("Newton's method did not converge")?;
        let mut tree = vec![Part::Leaf(search.leaf(task.system.clone(), branch))];
        loop {
            best = search.draft(&tree).or(best.take());
            if !search.improve(&mut tree)? {
                return Ok(());
            }
        }
    };
    let ending: Option<Result<(), String>> = work::within(BUDGET, prove);
    let too_wide = || "the ranges need more pieces than the budget allows: narrow them".to_owned();
    best.ok_or_else(|| ending.and_then(Result::err).unwrap_or_else(too_wide))
}
