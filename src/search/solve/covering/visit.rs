//! All that is done with one box: narrowing it while that pays, and deciding what becomes of it.

use super::grid::{beyond, text_of};
use super::newton::{Dominance, Newton};
use super::relaxation::Relaxation;
use super::shave::empty_slice;
use super::split::{Splitter, cut, is_resolved};
use crate::kernel::check::covering::{Argument, Bound, Range, Ranges, Region, Step, Tape};

/// 2⁻⁴⁴: the share by which the search loosens every range, so that a checker that rounds differently
/// still confirms its steps.
pub const SLACK: f64 = 256.0 * f64::EPSILON;
/// The shares of its size by which a zero may lie outside the box that has closed in on it, for systems
/// that are ever worse conditioned.
const BLURS: [f64; 3] = [1e-11, 1e-8, 1e-5];
/// The most rounds in one step.
const ROUNDS: u32 = 24;
/// The most steps that narrow one box.
const STEPS: usize = 60;
/// A round that leaves this share of every side is the last.
const IDLE_ROUND: f64 = 0.9;
/// A step that leaves this share of every side is followed by shaving or cutting.
const STALLED: f64 = 0.6;
/// A step that leaves less than this of every side is a sign of a simple zero.
const CONVERGING: f64 = 0.5;
/// A new end is written down if it takes off this share of its side.
const LEAST_GAIN: f64 = 0.04;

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
    Split(Bound),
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

/// The box with each side longer at both ends by `share` of its width, and by `blur` of its size.
pub fn inflated(sides: &[Range], [share, blur]: [f64; 2], units: &[f64]) -> Vec<Range> {
    let room = |side: &Range, unit: f64| share * side.approx_width() + blur * (side.size() + blur * unit);
    sides.iter().zip(units).map(|(side, &unit)| *side + Range::UNIT * Range::point(room(side, unit))).collect()
}

pub fn holds_point(sides: &[Range], point: &[f64]) -> bool {
    sides.iter().zip(point).all(|(side, x)| side.contains(Range::point(*x)))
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
            if shares(&self.before, self.ranges.sides()).all(|share| share > IDLE_ROUND) {
                break;
            }
        }
        self.relaxation.narrow(&mut self.ranges, &mut argument.rows)
    }

    /// Moves each end of the box to just beyond the narrowed range, where that is worth writing down.
    fn tighten(&self, sides: &mut [Range]) -> Vec<Bound> {
        let mut bounds = Vec::new();
        for (coordinate, narrowed) in self.ranges.sides().iter().enumerate() {
            let side = sides[coordinate];
            let least = LEAST_GAIN * side.approx_width();
            for is_upper in [false, true] {
                let [old, new] = [side, *narrowed].map(|x| if is_upper { x.upper() } else { -x.lower() });
                // An end near zero matters by its order of magnitude.
                let is_gain = |new: f64| old - new > least.min(0.5 * old.abs().max(new.abs()));
                if !is_gain(new) {
                    continue;
                }
                let bound = Bound { coordinate, is_upper, value: beyond(*narrowed, is_upper) };
                if is_gain(if is_upper { bound.value } else { -bound.value }) && bound.apply(sides).is_some() {
                    bounds.push(bound);
                }
            }
        }
        bounds
    }

    fn sight(&mut self, sides: &[Range], blur: f64) -> Option<Sighting> {
        const NEWTON_STEPS: usize = 12;

        let variables = self.ranges.tape.variables();
        let mut larger = inflated(sides, [1.0 / 16.0, blur], self.units);
        larger[variables..].copy_from_slice(&sides[variables..]);
        let dominance = self.newton.dominance(&larger)?;
        let point = self.newton.zero(sides, &inflated(sides, [1.0, blur], self.units), NEWTON_STEPS)?;
        let is_near = holds_point(&inflated(sides, [1.0 / 32.0, blur / 2.0], self.units), &point);
        (is_near || variables < sides.len()).then_some(Sighting { point, sides: larger, dominance })
    }

    /// `may_sight` says whether the box may end as the place of a simple root.
    pub fn visit(&mut self, mut sides: Vec<Range>, regions: &[Region], may_sight: bool) -> Visit {
        let mut steps = Vec::new();
        let fate = self.decide(&mut sides, &mut steps, regions, may_sight);
        Visit { steps, sides, fate }
    }

    /// Takes a slice off each end of one side where that is possible, and says whether it was.
    fn shave(&mut self, sides: &mut [Range], coordinate: usize, steps: &mut Vec<String>) -> bool {
        let count = steps.len();
        for is_upper in [false, true] {
            if let Some((bound, rounds)) = empty_slice(&mut self.ranges, sides, coordinate, is_upper) {
                bound.apply(sides);
                steps.push(text_of(&Step::Shave(Argument { rounds, rows: Vec::new() }, bound)));
            }
        }
        steps.len() > count
    }

    /// The least and the greatest share of a variable's side that a step has left.
    fn progress(&self, before: &[Range], after: &[Range]) -> [f64; 2] {
        let (mut least, mut greatest) = (1.0, 0.0);
        let variables = &self.units[..self.ranges.tape.variables()];
        for (share, (&side, &unit)) in shares(before, after).zip(before.iter().zip(variables)) {
            if !is_resolved(side, unit) {
                least = share.min(least);
            }
            // A side that is about as narrow as rounding allows cannot shrink with the others.
            if side.approx_width() > BLURS[1] * (side.size() + BLURS[1] * unit) {
                greatest = share.max(greatest);
            }
        }
        [least, greatest]
    }

    fn decide(&mut self, sides: &mut [Range], steps: &mut Vec<String>, regions: &[Region], may_sight: bool) -> Fate {
        let is_uncertain = self.ranges.tape.variables() < sides.len();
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
            let [least, greatest] = self.progress(&before, sides);
            let has_stalled = least > STALLED || steps.len() >= STEPS;
            // Under uncertain constants, a box stops shrinking at the spread of its zero.
            if may_sight && (greatest < CONVERGING || (has_stalled && is_uncertain)) {
                let blurs = &BLURS[..if has_stalled && greatest == 0.0 { BLURS.len() } else { 1 }];
                if let Some(sighting) = blurs.iter().find_map(|&blur| self.sight(sides, blur)) {
                    return Fate::Simple(Box::new(sighting));
                }
            }
            if has_stalled {
                let Some(coordinate) = self.splitter.coordinate(&self.ranges, sides, self.units) else {
                    return Fate::Stuck;
                };
                if steps.len() >= STEPS || !self.shave(sides, coordinate, steps) {
                    return Fate::Split(Bound {
                        coordinate,
                        is_upper: true,
                        value: cut(sides[coordinate], self.units[coordinate]),
                    });
                }
            }
        }
    }
}
