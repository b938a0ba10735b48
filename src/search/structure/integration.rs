//! The integration method over any ring: the dual space grows by one order at a time.
//!
//! The unknowns of the next functional are its values on the border monomials. A column of K never
//! changes once it exists, so one elimination serves all levels. A column that gets no pivot is a
//! new basis monomial, and the relation that expresses it by the pivots is its functional.

use std::collections::BTreeMap;

use crate::kernel::algebra::{Column, Elimination, Expansion, LocalAlgebra, Monomial, Relations, Slot};
use crate::kernel::number::{Ring, Sparse};
use crate::kernel::system::Program;

/// The decisions for the monomials of one degree.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Level {
    /// The monomials that were eliminated, each with its row of K.
    pub pivots: Vec<(Monomial, usize)>,
    /// The monomials that joined the basis.
    pub free: Vec<Monomial>,
}

/// The decisions of a run, which can be repeated at another point or in another ring.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Decisions {
    pub levels: Vec<Level>,
}

impl Decisions {
    /// Whether the last level found no functional, so that the structure is complete.
    pub fn is_closed(&self) -> bool {
        self.levels.last().is_some_and(|level| level.free.is_empty())
    }

    pub fn multiplicity(&self) -> usize {
        self.hilbert_function().iter().sum()
    }

    pub fn hilbert_function(&self) -> Vec<usize> {
        [1].into_iter().chain(self.levels.iter().map(|level| level.free.len()).filter(|&count| count > 0)).collect()
    }
}

/// A border monomial with its column of K.
#[derive(Clone, Debug)]
pub struct Unknown<E> {
    pub monomial: Monomial,
    slots: Vec<Slot>,
    pub column: Column<E>,
}

impl<E> Unknown<E> {
    /// Whether all its divisors are in the basis, so that it could join.
    pub fn is_corner(&self) -> bool {
        self.slots.len() == self.monomial.powers().count()
    }
}

/// A run of the method at one point.
#[derive(Debug)]
pub struct Integration<'a, R: Ring> {
    program: &'a Program<'a, R>,
    expansion: Expansion<'a, R>,
    elimination: Elimination<R::Element>,
    pivot_slots: Vec<Vec<Slot>>,
    relations: Relations,
    level: Level,
    /// The first basis element of the highest degree.
    top: usize,
    pub algebra: LocalAlgebra<R::Element>,
    pub decisions: Decisions,
    /// For each functional, what it leaves of the rows that have no pivot. All vanish at a root
    /// that has this structure.
    pub residuals: Vec<Sparse<R::Element>>,
    /// For each functional but the first, minus its values on the eliminated monomials, in their order.
    pub solutions: Vec<Sparse<R::Element>>,
}

impl<'a, R: Ring> Integration<'a, R> {
    /// None if the system is not polynomial.
    pub fn new(program: &'a Program<'a, R>, point: &[R::Element]) -> Option<Self> {
        Some(Self {
            program,
            expansion: Expansion::new(program, point)?,
            elimination: Elimination::default(),
            pivot_slots: Vec::new(),
            relations: Relations::All,
            level: Level::default(),
            top: 0,
            algebra: LocalAlgebra::new(point.len(), |_| false),
            decisions: Decisions::default(),
            residuals: Vec::new(),
            solutions: Vec::new(),
        })
    }

    /// The same for a ring where zero is recognized. There the rows that others imply are of no use.
    pub fn exact(program: &'a Program<'a, R>, point: &[R::Element]) -> Option<Self> {
        Some(Self { relations: Relations::Generating, ..Self::new(program, point)? })
    }

    /// A new run that repeats the decisions of `levels`.
    pub fn replay(program: &'a Program<'a, R>, point: &[R::Element], levels: &[Level]) -> Option<Self> {
        Self::new(program, point)?.repeat(levels)
    }

    /// Repeats the decisions of a run of the same kind. None if a pivot has vanished.
    pub fn repeat(mut self, levels: &[Level]) -> Option<Self> {
        // A level without functionals only shows that the structure is complete.
        for (_, level) in levels.iter().enumerate().take_while(|(t, level)| *t == 0 || !level.free.is_empty()) {
            let mut unknowns: BTreeMap<_, _> = self.unknowns().into_iter().map(|u| (u.monomial.clone(), u)).collect();
            for (monomial, row) in &level.pivots {
                self.pivot(unknowns.remove(monomial)?, *row)?;
            }
            self.finish_level(unknowns.into_values().collect())?;
        }
        Some(self)
    }

    /// The border monomials of the next degree, from the last in the monomial order to the first.
    pub fn unknowns(&mut self) -> Vec<Unknown<R::Element>> {
        self.expansion.extend(&self.algebra);
        let unknown = |(monomial, slots): (Monomial, Vec<Slot>)| {
            let column = Column::new(self.expansion.column(&self.algebra, &slots, Some(self.relations)));
            Unknown { monomial, slots, column }
        };
        self.algebra.border_monomials(self.top..self.algebra.basis().len()).into_iter().map(unknown).collect()
    }

    /// Brings the unknown's column up to date with the pivots.
    pub fn reduce(&mut self, unknown: &mut Unknown<R::Element>) {
        self.elimination.reduce(self.program.ring, &mut unknown.column);
    }

    pub fn pivot(&mut self, unknown: Unknown<R::Element>, row: usize) -> Option<()> {
        self.elimination.pivot(self.program.ring, unknown.column, row)?;
        self.pivot_slots.push(unknown.slots);
        self.level.pivots.push((unknown.monomial, row));
        Some(())
    }

    /// Ends the level: the unknowns that are left join the basis. None if one is not a corner.
    pub fn finish_level(&mut self, mut free: Vec<Unknown<R::Element>>) -> Option<()> {
        let ring = self.program.ring;
        free.sort_by(|a, b| a.monomial.cmp(&b.monomial));
        if self.decisions.levels.is_empty() {
            let is_acting = |k| free.binary_search_by(|unknown| unknown.monomial.cmp(&Monomial::variable(k))).is_ok();
            self.algebra = LocalAlgebra::new(self.algebra.variables(), is_acting);
            let mut values = self.values();
            self.elimination.reduce(ring, &mut values);
            self.residuals.push(values.rest);
        }
        self.top = self.algebra.basis().len();
        for mut unknown in free {
            let solution = self.elimination.solve(ring, &mut unknown.column);
            let row =
                solution.iter().flat_map(|(p, value)| self.pivot_slots[*p].iter().map(|&slot| (slot, ring.neg(value))));
            self.algebra.push(ring, unknown.monomial.clone(), row.collect()).ok()?;
            self.residuals.push(unknown.column.rest);
            self.solutions.push(solution);
            self.level.free.push(unknown.monomial);
        }
        self.decisions.levels.push(std::mem::take(&mut self.level));
        Some(())
    }

    fn values(&self) -> Column<R::Element> {
        let values = self.expansion.residuals(0).into_iter().enumerate();
        Column::new(values.filter(|(_, value)| !self.program.ring.is_zero(value)).collect())
    }

    /// After the first level: Newton's correction to the eliminated variables, for their own rows.
    pub fn correction(&mut self) -> Vec<(usize, R::Element)> {
        let ring = self.program.ring;
        let solution = self.elimination.solve(ring, &mut self.values());
        solution.iter().map(|(p, value)| (self.pivot_slots[*p][0].variable, ring.neg(value))).collect()
    }

    /// One more level in a ring where zero is recognized. The basis is that of the monomial order,
    /// so it can always be continued.
    pub fn exact_level(&mut self) -> Option<()> {
        let mut free = Vec::new();
        for mut unknown in self.unknowns() {
            self.reduce(&mut unknown);
            // The last rows are in the fewest columns, so they cause the least fill.
            match unknown.column.rest.last() {
                Some(&(row, _)) => self.pivot(unknown, row)?,
                None => free.push(unknown),
            }
        }
        self.finish_level(free)
    }
}
