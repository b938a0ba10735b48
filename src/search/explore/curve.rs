//! Evidence that a point lies on a curve or surface of zeros: nearby hyperplanes all meet it.

use rug::Complex;

use crate::kernel::number::Ring;
use crate::kernel::system::{Program, System};
use crate::kernel::work;
use crate::search::numeric::floats::{Approximate, Floats};
use crate::search::numeric::least_squares::least_squares;
use crate::search::phase;
use crate::search::structure::distance;

const FLOATS: Floats = Floats { precision: 768 };
/// The equations can be very small near an isolated root of great depth, but not this small.
const ZERO_SIZE: f64 = -600.0;
const WORK: u64 = 3_000_000_000;

/// Whether there are zeros on hyperplanes at two distances from `point`, well within 2^`reach`.
pub fn lies_on_curve(system: &System, point: &[Complex], reach: f64) -> bool {
    let program = Program::new(system, &FLOATS);
    let point: Vec<_> = point.iter().map(|x| FLOATS.import(x)).collect();
    let is_met = |offset| (1..=2).any(|seed| zero_on_slice(&program, &point, offset, seed).is_some());
    work::within(WORK, || is_met(reach - 2.0) && is_met(reach - 7.0)).unwrap_or(false)
}

/// Levenberg–Marquardt on the system and a hyperplane at 2^`offset` from `origin`.
fn zero_on_slice(program: &Program<Floats>, origin: &[Complex], offset: f64, seed: usize) -> Option<()> {
    let (ring, n) = (&FLOATS, origin.len());
    let unit = ring.of_size(offset);
    let normal: Vec<_> = (0..n).map(|k| ring.double(phase(seed * n + k) / (n as f64).sqrt())).collect();
    let mut point: Vec<_> =
        (0..n).map(|k| ring.add(&origin[k], &ring.mul(&unit, &ring.conjugate(&normal[k])))).collect();
    let (mut weights, mut best, mut idle) = (Vec::new(), f64::INFINITY, 0);
    while idle < 20 {
        let values = program.node_values(&point)?;
        let rows = program.jacobian(&values)?;
        if weights.is_empty() {
            let size =
                |row: &Vec<(usize, Complex)>| row.iter().map(|(_, x)| ring.size(x) + offset).fold(f64::MIN, f64::max);
            weights = rows.iter().map(|row| -size(row).max(-1e6) as i32).collect();
        }
        let mut residual: Vec<_> =
            program.outputs(&values).iter().zip(&weights).map(|(x, weight)| ring.shifted(x, *weight)).collect();
        let size = ring.norm(&residual);
        if size < ZERO_SIZE {
            return (distance(ring, &vec![0.0; n], &point, origin) < offset + 5.0).then_some(());
        }
        (best, idle) = if size < best - 1.0 { (size, 0) } else { (best, idle + 1) };
        let mut columns = vec![vec![ring.zero(); rows.len()]; n];
        for (j, row) in rows.iter().enumerate() {
            row.iter().for_each(|(k, x)| columns[*k][j] = ring.shifted(&ring.mul(x, &unit), weights[j]));
        }
        // The start is on the hyperplane, and a heavy row keeps every step in it.
        columns.iter_mut().zip(&normal).for_each(|(column, x)| column.push(ring.shifted(x, 30)));
        residual.push(ring.zero());
        let step = least_squares(ring, columns, &residual, size - 1.0).step;
        (0..n).for_each(|k| ring.add_product(&mut point[k], &step[k], &unit));
    }
    None
}
