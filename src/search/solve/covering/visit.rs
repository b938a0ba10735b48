//! All that is done with one box: narrowing it while that pays, and deciding what becomes of it.

use super::grid::{beyond, text_of};
use super::newton::{Dominance, Newton};
use super::relaxation::Relaxation;
use super::split::{Splitter, cut, is_resolved};
use super::tune;
use crate::kernel::check::covering::{Argument, Bound, Range, Ranges, Region, Step, Tape};

/// 2⁻⁴⁴: the share by which the search loosens every range, so that a checker that rounds differently
/// still confirms its steps.
pub const SLACK: f64 = 256.0 * f64::EPSILON;
/// The most rounds in one step.
const ROUNDS: u32 = 24;
/// The most steps that narrow one box.
const STEPS: usize = 40;

/// A box on which the equations are one to one, and a zero that seems to lie in it.
#[derive(Clone, Debug)]
pub struct Sighting {
    pub point: Vec<f64>,
    /// The box, a little larger than the one that was visited.
    pub sides: Vec<Range>,
    pub dominance: Dominance,
}

/// What becomes of a box.
#[derive(Debug)]
pub enum Fate {
    /// Its last step excludes it.
    Excluded,
    Inside(usize),
    Simple(Box<Sighting>),
    Split {
        coordinate: usize,
        at: f64,
    },
    /// It is too small to cut.
    Stuck,
}

#[derive(Debug)]
pub struct Visit {
    pub steps: Vec<String>,
    /// The box after those steps.
    pub sides: Vec<Range>,
    pub fate: Fate,
}

#[derive(Debug)]
pub struct Visitor<'a> {
    /// For each coordinate, the size below which numbers count as small.
    units: &'a [f64],
    ranges: Ranges<'a>,
    relaxation: Relaxation<'a>,
    newton: Newton<'a>,
    splitter: Splitter,
    before: Vec<Range>,
}

/// For each side, the share of its width that is left.
fn shares<'a>(before: &'a [Range], after: &'a [Range]) -> impl Iterator<Item = f64> + 'a {
    let share = |(before, after): (&Range, &Range)| (after.approx_width() / before.approx_width()).min(1.0);
    before.iter().zip(after).map(share)
}

/// The box with each side longer by this share of its width at both ends, and by what doubles blur.
pub fn inflated(sides: &[Range], share: f64, units: &[f64]) -> Vec<Range> {
    let room = |side: &Range, unit: f64| share * side.approx_width() + 1e-11 * side.size() + 1e-24 * unit;
    sides.iter().zip(units).map(|(side, &unit)| *side + Range::UNIT * Range::point(room(side, unit))).collect()
}

/// Whether the box lies in the region, with room for any checker's rounding.
pub fn is_well_inside(region: &Region, sides: &[Range]) -> bool {
    region.contains(sides) && region.contains(&sides.iter().map(|side| side.loosened(SLACK)).collect::<Vec<_>>())
}

impl<'a> Visitor<'a> {
    pub fn new(tape: &'a Tape, units: &'a [f64]) -> Self {
        let (ranges, relaxation, newton) = (Ranges::new(tape, SLACK), Relaxation::new(tape), Newton::new(tape, SLACK));
        Self { units, ranges, relaxation, newton, splitter: Splitter::default(), before: Vec::new() }
    }

    /// Narrows the ranges on a box, and records how. None if the box has no zero.
    fn argue(&mut self, sides: &[Range], argument: &mut Argument) -> Option<()> {
        self.ranges.load(sides);
        while argument.rounds < ROUNDS {
            self.before.clear();
            self.before.extend_from_slice(self.ranges.sides());
            argument.rounds += 1;
            self.ranges.round()?;
            if shares(&self.before, self.ranges.sides()).all(|share| share > tune(5, 0.85)) {
                break;
            }
        }
        self.relaxation.narrow(&mut self.ranges, &mut argument.rows)
    }

    /// Moves each end of the box to just beyond the narrowed range, where that is worth writing down.
    fn tighten(&self, sides: &mut [Range]) -> Vec<Bound> {
        let mut bounds = Vec::new();
        for (coordinate, (side, narrowed)) in sides.iter_mut().zip(self.ranges.sides()).enumerate() {
            let least = tune(6, 0.04) * side.approx_width();
            for is_upper in [false, true] {
                let [old, new] = [*side, *narrowed].map(|x| if is_upper { x.upper() } else { -x.lower() });
                // An end near zero matters by its order of magnitude.
                let is_gain = |new: f64| old - new > least.min(0.5 * old.abs().max(new.abs()));
                if !is_gain(new) {
                    continue;
                }
                let value = beyond(*narrowed, is_upper);
                let moved = if is_upper { Range::new(side.lower(), value) } else { Range::new(value, side.upper()) };
                if let Some(moved) = moved.filter(|_| is_gain(if is_upper { value } else { -value })) {
                    *side = moved;
                    bounds.push(Bound { coordinate, is_upper, value });
                }
            }
        }
        bounds
    }

    fn sight(&mut self, sides: &[Range]) -> Option<Sighting> {
        const NEWTON_STEPS: usize = 12;

        let variables = self.ranges.tape.variables();
        let mut larger = inflated(sides, 1.0 / 16.0, self.units);
        larger[variables..].copy_from_slice(&sides[variables..]);
        let dominance = self.newton.dominance(&larger)?;
        let point = self.newton.zero(sides, &inflated(sides, 1.0, self.units), NEWTON_STEPS)?;
        let is_near =
            inflated(sides, 1.0 / 32.0, self.units).iter().zip(&point).all(|(x, p)| x.contains(Range::point(*p)));
        (is_near || variables < sides.len()).then_some(Sighting { point, sides: larger, dominance })
    }

    /// `may_sight` says whether the box may end as the place of a simple root.
    pub fn visit(&mut self, mut sides: Vec<Range>, regions: &[Region], may_sight: bool) -> Visit {
        let mut steps = Vec::new();
        let fate = self.decide(&mut sides, &mut steps, regions, may_sight);
        Visit { steps, sides, fate }
    }

    fn decide(&mut self, sides: &mut [Range], steps: &mut Vec<String>, regions: &[Region], may_sight: bool) -> Fate {
        let variables = self.ranges.tape.variables();
        loop {
            if let Some(region) = regions.iter().position(|region| is_well_inside(region, sides)) {
                return Fate::Inside(region);
            }
            let mut argument = Argument::default();
            if self.argue(sides, &mut argument).is_none() {
                steps.push(text_of(&Step::Exclude(argument)));
                return Fate::Excluded;
            }
            let before = sides.to_vec();
            let bounds = self.tighten(sides);
            if !bounds.is_empty() {
                steps.push(text_of(&Step::Narrow(argument, bounds)));
            }
            let unresolved = || {
                let shares = shares(&before, sides).zip(before.iter().zip(self.units)).take(variables);
                shares.filter(|(_, (side, unit))| !is_resolved(**side, **unit)).map(|pair| pair.0)
            };
            let is_converging = unresolved().all(|share| share < tune(7, 0.5));
            let has_stalled = unresolved().all(|share| share > tune(2, 0.6)) || steps.len() >= STEPS;
            // Under uncertain constants, a box stops shrinking at the spread of its zero.
            let is_due = is_converging || (has_stalled && variables < sides.len());
            if let Some(sighting) = (is_due && may_sight).then(|| self.sight(sides)).flatten() {
                return Fate::Simple(Box::new(sighting));
            }
            if has_stalled {
                return match self.splitter.coordinate(&self.ranges, sides, self.units) {
                    Some(k) => Fate::Split { coordinate: k, at: cut(sides[k], self.units[k]) },
                    None => Fate::Stuck,
                };
            }
        }
    }
}
