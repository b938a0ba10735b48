//! One round of elimination modulo a prime, as a sparse matrix.

use malachite::base::num::arithmetic::traits::ModInverse;

use super::monomials::{Id, Monomials};
use crate::kernel::work;

/// A monic polynomial modulo the prime, by decreasing monomial.
#[derive(Clone, Debug, Default)]
pub struct Residue {
    pub monomials: Vec<Id>,
    pub coefficients: Vec<u32>,
}

impl Residue {
    /// The terms must be nonzero.
    pub fn monic(terms: impl IntoIterator<Item = (Id, u64)>, prime: u64) -> Self {
        let (monomials, values): (Vec<_>, Vec<_>) = terms.into_iter().unzip();
        let scale = values.first().and_then(|leading| leading.mod_inverse(prime)).unwrap_or(1);
        Self { monomials, coefficients: values.iter().map(|value| (value * scale % prime) as u32).collect() }
    }
}

/// What a round has yielded.
#[derive(Debug, Default)]
pub struct Yield {
    /// The rows that were not reduced to zero, each with the member that it has become.
    pub members: Vec<((usize, Id), Residue)>,
    /// The divisors that those rows used, in the order in which they are tried.
    pub divisors: Vec<usize>,
}

/// A member times a monomial.
struct Row {
    member: usize,
    /// Monomials at first, and columns once those are numbered.
    places: Vec<u32>,
}

/// The rows, and for each monomial that a divisor can cancel, the multiple that does.
struct Matrix {
    rows: Vec<Row>,
    /// The monomial of each column, decreasing.
    columns: Vec<Id>,
    cancelling: Vec<Option<Row>>,
}

impl Matrix {
    fn new(monomials: &mut Monomials, members: &[Residue], rows: &[(usize, Id)], divisors: &[usize]) -> Self {
        let (mut found, mut is_found) = (Vec::new(), Vec::new());
        let mut multiple = |monomials: &mut Monomials, found: &mut Vec<Id>, (member, factor): (usize, Id)| {
            work::charge(25 * members[member].monomials.len() as u64);
            let places: Vec<_> =
                members[member].monomials.iter().map(|&id| monomials.product(id, factor) as u32).collect();
            is_found.resize(monomials.count(), false);
            found.extend(places.iter().map(|&id| id as Id).filter(|&id| !std::mem::replace(&mut is_found[id], true)));
            Row { member, places }
        };
        let mut rows: Vec<_> = rows.iter().map(|&row| multiple(monomials, &mut found, row)).collect();
        let mut cancelling = Vec::new();
        while let Some(&id) = found.get(cancelling.len()) {
            work::charge(2 * divisors.len() as u64);
            let divisor = divisors.iter().find(|&&member| monomials.divides(members[member].monomials[0], id));
            let row = divisor.map(|&member| (member, monomials.quotient(id, members[member].monomials[0])));
            cancelling.push(row.map(|row| multiple(monomials, &mut found, row)));
        }
        let mut columns: Vec<_> = found.into_iter().zip(cancelling).collect();
        columns.sort_unstable_by(|a, b| monomials.power(b.0).cmp(monomials.power(a.0)));
        let (columns, mut cancelling): (Vec<_>, Vec<_>) = columns.into_iter().unzip();
        let mut numbers = vec![0; monomials.count()];
        columns.iter().zip(0..).for_each(|(&id, column)| numbers[id] = column);
        for row in rows.iter_mut().chain(cancelling.iter_mut().flatten()) {
            row.places.iter_mut().for_each(|place| *place = numbers[*place as usize]);
        }
        Self { rows, columns, cancelling }
    }
}

/// A dense row whose entries stay below the square of the prime.
struct Dense {
    entries: Vec<u64>,
    prime: u64,
}

impl Dense {
    fn load(&mut self, places: &[u32], coefficients: &[u32]) {
        places.iter().zip(coefficients).for_each(|(&place, &value)| self.entries[place as usize] = value.into());
    }

    /// Cancels each entry from `start` on for which `pivot` gives a monic row, and takes out what is left.
    fn reduce<'a>(&mut self, start: usize, mut pivot: impl FnMut(usize) -> Option<[&'a [u32]; 2]>) -> Residue {
        let (square, mut left) = (self.prime * self.prime, Vec::new());
        work::charge((self.entries.len() - start) as u64);
        for column in start..self.entries.len() {
            let value = match std::mem::take(&mut self.entries[column]) {
                0 => continue,
                value => value % self.prime,
            };
            match (value != 0).then(|| pivot(column)) {
                None => {}
                Some(None) => left.push((column, value)),
                Some(Some([places, coefficients])) => {
                    work::charge(10 + places.len() as u64);
                    for (&place, &coefficient) in places[1..].iter().zip(&coefficients[1..]) {
                        let entry = &mut self.entries[place as usize];
                        let sum = *entry + (self.prime - value) * u64::from(coefficient);
                        *entry = sum.min(sum.wrapping_sub(square));
                    }
                }
            }
        }
        Residue::monic(left, self.prime)
    }
}

/// Does modulo the prime what the checker does for a round, and leaves out the rows that end in zero.
pub fn eliminate(
    monomials: &mut Monomials,
    members: &[Residue],
    (rows, divisors): (&[(usize, Id)], &[usize]),
    prime: u64,
) -> Yield {
    let matrix = Matrix::new(monomials, members, rows, divisors);
    let mut dense = Dense { entries: vec![0; matrix.columns.len()], prime };
    let mut pivots: Vec<Option<[Vec<u32>; 2]>> = vec![None; matrix.columns.len()];
    let by_columns = |left: Residue| [left.monomials.iter().map(|&column| column as u32).collect(), left.coefficients];
    let (mut kept, mut is_used) = (Vec::new(), vec![false; members.len()]);
    for (row, name) in matrix.rows.iter().zip(rows) {
        let mut used = Vec::new();
        dense.load(&row.places, &members[row.member].coefficients);
        let left = dense.reduce(row.places[0] as usize, |column| match &matrix.cancelling[column] {
            Some(multiple) => {
                used.push(multiple.member);
                Some([&multiple.places, &members[multiple.member].coefficients])
            }
            None => pivots[column].as_ref().map(|[places, values]| [&places[..], values]),
        });
        if let Some(&column) = left.monomials.first() {
            used.into_iter().for_each(|member| is_used[member] = true);
            kept.push((*name, column));
            pivots[column] = Some(by_columns(left));
        }
    }
    let mut members = Vec::new();
    for (name, column) in kept {
        let Some([places, coefficients]) = pivots[column].take() else { continue };
        dense.load(&places, &coefficients);
        let left = dense.reduce(column, |other| pivots[other].as_ref().map(|[places, values]| [&places[..], values]));
        let monomials = left.monomials.iter().map(|&column| matrix.columns[column]).collect();
        members.push((name, Residue { monomials, coefficients: left.coefficients.clone() }));
        pivots[column] = Some(by_columns(left));
    }
    Yield { members, divisors: divisors.iter().copied().filter(|&member| is_used[member]).collect() }
}
