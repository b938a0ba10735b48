//! Confirming the steps of a covering, one box at a time.

use super::linear::Lines;
use super::range::Range;
use super::ranges::Ranges;
use super::region::Region;
use super::sides::real_region;
use super::step::{Argument, Bound, Step};
use super::tape::Tape;
use crate::kernel::certificate::Decimal;
use crate::kernel::check::{Checked, Refusal, require};
use crate::kernel::work;

const STEP: &str = "covering.step";
const INDEX: &str = "covering.index";
const TREE: &str = "covering.tree";

/// The state of the walk: every zero of the first box that is not yet accounted for lies in one of `pending`.
pub struct Walk<'a> {
    /// For each result that has a real root, the real part of its region.
    roots: Vec<Option<Vec<Range>>>,
    regions: &'a [Region],
    /// The open boxes, rounded inward.
    open: Vec<Vec<Option<Range>>>,
    ranges: Ranges<'a>,
    lines: Lines<'a>,
    pending: Vec<Vec<Range>>,
}

fn inward([lower, upper]: &[Decimal; 2]) -> Option<Range> {
    Range::new(Range::around(&lower.value()).upper(), Range::around(&upper.value()).lower())
}

impl<'a> Walk<'a> {
    pub fn new(tape: &'a Tape, checked: &[Checked], regions: &'a [Region], open: &[Vec<[Decimal; 2]>]) -> Self {
        let open = open.iter().map(|sides| sides.iter().map(inward).collect()).collect();
        let root = |result: &Checked| {
            let region = real_region(result).filter(|_| result.real() == Some(true))?;
            Some(region.iter().map(Range::outward).collect())
        };
        let roots = checked.iter().map(root).collect();
        Self { roots, regions, open, ranges: Ranges::new(tape, 0.0), lines: Lines::new(tape), pending: Vec::new() }
    }

    /// Refuses unless the steps account for every zero in the box.
    pub fn confirm(mut self, start: Vec<Range>, steps: &[String]) -> Result<(), Refusal> {
        self.pending.push(start);
        for (index, text) in steps.iter().enumerate() {
            work::charge(100 + 5 * text.len() as u64);
            self.take(text).map_err(|refusal| refusal.at(&format!("step {}", index + 1)))?;
        }
        require(self.pending.is_empty(), TREE, "the steps end while a part of the box is left")
    }

    fn take(&mut self, text: &str) -> Result<(), Refusal> {
        let step = Step::parse(text).ok_or_else(|| Refusal::new(STEP, "the step cannot be read"))?;
        let mut sides = self.pending.pop().ok_or_else(|| Refusal::new(TREE, "no part of the box is left for it"))?;
        match step {
            Step::Split(bound) => {
                let mut above = sides.clone();
                move_end(&mut above, bound.opposite())?;
                move_end(&mut sides, bound)?;
                self.pending.extend([above, sides]);
                work::hold(self.pending.len() * self.ranges.tape.coordinates());
            }
            Step::Narrow(argument, bounds) => {
                let has_room = self.argue(&sides, &argument)?;
                bounds.into_iter().try_for_each(|bound| move_end(&mut sides, bound))?;
                let holds_all =
                    !has_room || sides.iter().zip(self.ranges.sides()).all(|(new, left)| new.contains(*left));
                require(holds_all, "covering.narrow", "a zero is not ruled out beyond a new end")?;
                self.pending.push(sides);
            }
            Step::Shave(argument, bound) => {
                let mut slice = sides.clone();
                move_end(&mut slice, bound.opposite())?;
                move_end(&mut sides, bound)?;
                require(!self.argue(&slice, &argument)?, "covering.shave", "a zero is not ruled out in the slice")?;
                self.pending.push(sides);
            }
            Step::Exclude(argument) => {
                require(!self.argue(&sides, &argument)?, "covering.exclude", "a zero is not ruled out in the box")?;
            }
            Step::Unique { result, scales, rows } => self.require_unique(sides, result, &rows, &scales)?,
            Step::Inside(index) => {
                let region = self.regions.get(index).ok_or_else(|| Refusal::new(INDEX, "there is no such region"))?;
                require(region.contains(&sides), "covering.inside", "the box is not shown to lie in the region")?;
            }
            Step::Open(index) => {
                let open = self.open.get(index).ok_or_else(|| Refusal::new(INDEX, "there is no such open box"))?;
                let is_inside = open.iter().zip(&sides).all(|(open, side)| open.is_some_and(|x| x.contains(*side)));
                require(is_inside, "covering.open", "the box does not lie in the open box")?;
            }
        }
        Ok(())
    }

    fn require_rows(&self, rows: &[Vec<f64>]) -> Result<(), Refusal> {
        let fits = rows.iter().all(|row| row.len() == self.ranges.tape.equations().len());
        require(fits, STEP, "a row needs one multiplier for each equation")
    }

    /// Whether the argument leaves room for a zero. If so, the ranges say where.
    fn argue(&mut self, sides: &[Range], argument: &Argument) -> Result<bool, Refusal> {
        self.require_rows(&argument.rows)?;
        self.ranges.load(sides);
        if !(0..argument.rounds).all(|_| self.ranges.round().is_some()) {
            return Ok(false);
        }
        if !argument.rows.is_empty() {
            self.lines.relax(&self.ranges);
        }
        Ok(argument.rows.iter().all(|row| self.lines.narrow(row, &mut self.ranges).is_some()))
    }

    fn require_unique(
        &mut self,
        mut sides: Vec<Range>,
        index: usize,
        rows: &[Vec<f64>],
        scales: &[f64],
    ) -> Result<(), Refusal> {
        self.require_rows(rows)?;
        let root = self.roots.get(index).ok_or_else(|| Refusal::new(INDEX, "there is no such result"))?.as_ref();
        let root = root.ok_or_else(|| Refusal::new("covering.root", "the result has no root that is proved real"))?;
        sides.iter_mut().zip(root).for_each(|(side, part)| *side = side.hull(*part));
        let is_smooth = self.lines.differentiate(&mut self.ranges, &sides).is_some();
        require(is_smooth, "covering.smooth", "an operation is not shown to be defined and smooth on the whole box")?;
        require(self.lines.is_dominant(rows, scales), "covering.unique", "the rows do not make the Jacobian dominant")
    }
}

fn move_end(sides: &mut [Range], bound: Bound) -> Result<(), Refusal> {
    require(bound.coordinate < sides.len(), INDEX, "there is no such coordinate")?;
    bound.apply(sides).ok_or_else(|| Refusal::new("covering.end", "a side would end before it starts"))
}
