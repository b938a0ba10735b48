//! Choosing well-conditioned square submatrices by a QR factorization with pivoting.

use std::collections::BTreeMap;

use rug::Complex;

use crate::kernel::algebra::{Column, Elimination};
use crate::kernel::certificate::alpha::Alpha;
use crate::kernel::check::alpha::deflated_system::Deflation;
use crate::kernel::check::alpha::jets::Jets;
use crate::kernel::number::{Sparse, add_multiple};
use crate::kernel::work;
use crate::search::numeric::floats::Approximate;

/// The sum of what `add` makes of each entry of `b`.
fn total<R: Approximate>(
    ring: &R,
    b: &[(usize, R::Element)],
    add: impl Fn(&mut R::Element, usize, &R::Element),
) -> R::Element {
    work::charge(20 + 4 * b.len() as u64);
    let mut sum = ring.zero();
    b.iter().for_each(|(k, y)| add(&mut sum, *k, y));
    sum
}

fn squared_length<R: Approximate>(ring: &R, vector: &[(usize, R::Element)]) -> R::Element {
    total(ring, vector, |sum, _, y| ring.add_product(sum, &ring.conjugate(y), y))
}

/// The places of `count` independent vectors, increasing: Gram–Schmidt, always on the longest that
/// is left. None if too few are longer than 2^`floor`, and than the rounding errors in them.
pub fn independent<R: Approximate>(
    ring: &R,
    vectors: Vec<Sparse<R::Element>>,
    count: usize,
    floor: f64,
) -> Option<Vec<usize>> {
    struct Rest<E> {
        place: usize,
        vector: Sparse<E>,
        length: f64,
        noise: f64,
    }

    let length = |vector: &Sparse<R::Element>| ring.size(&squared_length(ring, vector)) / 2.0;
    let start = |(place, vector)| {
        let length = length(&vector);
        Rest { place, vector, length, noise: floor.max(length - 0.7 * f64::from(ring.precision())) }
    };
    let mut rest: Vec<_> = vectors.into_iter().enumerate().map(start).collect();
    let mut chosen = Vec::new();
    while chosen.len() < count {
        rest.retain(|other| other.length > other.noise);
        // Among nearly equal lengths the first wins, so that rounding errors do not decide.
        let longest = rest.iter().map(|other| other.length).reduce(f64::max)?;
        let pivot = rest.remove(rest.iter().position(|other| other.length >= longest - 1e-6)?);
        let scale = ring.neg(&ring.inverse(&squared_length(ring, &pivot.vector))?);
        let mut conjugates = vec![None; pivot.vector.last()?.0 + 1];
        pivot.vector.iter().for_each(|(k, x)| conjugates[*k] = Some(ring.conjugate(x)));
        for other in &mut rest {
            let overlap = total(ring, &other.vector, |sum, k, y| {
                if let Some(Some(x)) = conjugates.get(k) {
                    ring.add_product(sum, x, y);
                }
            });
            // Taking out a rounding error would only fill the vector.
            if ring.size(&overlap) > pivot.length + other.length - 0.9 * f64::from(ring.precision()) {
                add_multiple(ring, &mut other.vector, &ring.mul(&overlap, &scale), &pivot.vector);
                other.length = length(&other.vector);
            }
        }
        chosen.push(pivot.place);
    }
    chosen.sort_unstable();
    Some(chosen)
}

/// The rows of the Jacobian of the proof's subsystem at `z`.
pub fn jacobian<R: Approximate>(
    ring: &R,
    deflation: &Deflation,
    proof: &Alpha,
    z: &[Complex],
) -> Option<Vec<Sparse<R::Element>>> {
    let (jets, z): (_, Vec<_>) = (Jets(ring), z.iter().map(|x| ring.import(x)).collect());
    Some(deflation.values(&jets, &jets.unknowns(&z), proof)?.square.into_iter().map(|jet| jet.gradient).collect())
}

/// Those of the proof's equations that complete its relations G₀ to a square system F₀.
pub fn equations<R: Approximate>(
    ring: &R,
    deflation: &Deflation,
    proof: &Alpha,
    z: &[Complex],
) -> Option<Vec<[usize; 2]>> {
    let mut relations = jacobian(ring, deflation, proof, z)?;
    let equations = relations.split_off(relations.len().checked_sub(proof.equations.len())?);
    let mut owners = Vec::new();
    for (t, level) in deflation.degrees().zip(&proof.levels) {
        owners.extend(deflation.functionals(t).flat_map(|i| std::iter::repeat_n(i, level.relations.len())));
    }
    // Each relation fixes an unknown of its own functional. From the top down, that leaves no fill.
    let mut elimination = Elimination::default();
    for (gradient, i) in relations.into_iter().zip(owners).rev() {
        let mut column = Column::new(gradient);
        elimination.reduce(ring, &mut column);
        let own = column.rest.iter().filter(|(k, _)| deflation.row(i).contains(k));
        let (row, _) = own.map(|(k, x)| (*k, ring.size(x))).max_by(|a, b| a.1.total_cmp(&b.1))?;
        elimination.pivot(ring, column, row)?;
    }
    let count = deflation.unknowns() - elimination.rank();
    let reduce = |gradient| {
        let mut column = Column::new(gradient);
        elimination.reduce(ring, &mut column);
        column.rest
    };
    let chosen = independent(ring, equations.into_iter().map(reduce).collect(), count, f64::NEG_INFINITY)?;
    Some(chosen.into_iter().map(|place| proof.equations[place]).collect())
}

/// The rows of a nonsingular square submatrix of K at `z`.
pub fn completeness_rows<R: Approximate>(ring: &R, deflation: &Deflation, z: &[Complex]) -> Option<Vec<usize>> {
    let z: Vec<_> = z.iter().map(|x| ring.import(x)).collect();
    let mut rows = BTreeMap::<usize, Sparse<R::Element>>::new();
    for (place, column) in deflation.completeness(ring, &z)?.into_iter().enumerate() {
        for (row, value) in column {
            rows.entry(row).or_default().push((place, value));
        }
    }
    let (numbers, rows): (Vec<_>, Vec<_>) = rows.into_iter().unzip();
    let chosen = independent(ring, rows, deflation.border.len(), f64::NEG_INFINITY)?;
    Some(chosen.into_iter().map(|place| numbers[place]).collect())
}
