//! Taking a cluster apart into its roots.

use rug::Complex;

use crate::input::point::Point;
use crate::kernel::certificate::division::{Division, SimpleZero, Zeros};
use crate::kernel::certificate::exact_point;
use crate::kernel::check::Checked;
use crate::kernel::number::{Embedding, Magnitude, Ring};
use crate::kernel::system::{Program, System};
use crate::kernel::work;
use crate::search::numeric::floats::{Approximate, Floats, separation, to_exact};
use crate::search::numeric::least_squares::least_squares;
use crate::search::plan::point::{Proved, prove};
use crate::search::provers::krawczyk::SimpleRoot;
use crate::search::solve::places::{Places, region};
use crate::search::{Options, Task, phase, places_for};

/// The work on one cluster whose zeros are not listed.
const BUDGET: u64 = 2_000_000_000;
/// Newton's method goes on until its step is this many bits below the cluster's radius.
const DEPTH: f64 = 40.0;

/// What can be proved of the zeros that a point stands for.
pub fn examine(system: &System, start: &Point, options: &Options) -> Proved {
    let mut proved = Proved::default();
    prove(&Task::new(system, start, options), &mut proved);
    proved
}

/// The options, with at least the digits of a radius of 2^`size`.
pub fn with_radius(options: &Options, size: f64) -> Options {
    let digits = u32::try_from(places_for(size)).unwrap_or(0);
    options.clone().digits(digits.max(options.digits.unwrap_or(0)))
}

fn simple_root(system: &System, start: &Point, root: SimpleRoot, options: &Options) -> Option<Proved> {
    let mut proved = Proved::default();
    system.is_square().then_some(())?;
    root.prove(&Task::new(system, start, options), |draft| proved.accept(system, draft))?.ok()?;
    Some(proved)
}

fn listed_root(system: &System, zero: &SimpleZero, options: &Options) -> Option<Proved> {
    let options = with_radius(options, Magnitude::above(&zero.radius.value()).approx_log2());
    let (start, floats) = (Point::from(exact_point(&zero.center)), Floats { precision: zero.precision + 64 });
    let root =
        SimpleRoot { point: start.iter().map(|z| floats.number(z)).collect(), precision: floats.precision, error: 0.0 };
    simple_root(system, &start, root, &options)
}

/// Newton's method, until a step is below 2^`rest`. At a root of multiplicity m a step gains about 1/m bits.
fn descend(program: &Program<Floats>, mut point: Vec<Complex>, rest: f64, steps: usize) -> Option<Vec<Complex>> {
    let floats = program.ring;
    for _ in 0..steps {
        let values = program.node_values(&point)?;
        let mut columns = vec![vec![floats.zero(); program.system.equations().len()]; point.len()];
        for (j, row) in program.jacobian(&values)?.into_iter().enumerate() {
            row.into_iter().for_each(|(k, entry)| columns[k][j] = entry);
        }
        let step = least_squares(floats, columns, &program.outputs(&values), f64::NEG_INFINITY).step;
        point.iter_mut().zip(&step).for_each(|(x, change)| *x += change);
        if floats.norm(&step) < rest {
            return Some(point);
        }
    }
    None
}

/// The roots that Newton's method reaches from points around the cluster, if they have `count` zeros.
fn sought_roots(system: &System, cluster: &Checked, count: usize, options: &Options) -> Option<Vec<Proved>> {
    let size = Some(Magnitude::above(&cluster.occupied_radius()?.value()).approx_log2()).filter(|x| x.is_finite())?;
    let floats = Floats { precision: (128.0 + count as f64 * (DEPTH - size.min(0.0))).min(1e5) as u32 };
    let (program, center) = (Program::new(system, &floats), exact_point(cluster.center()));
    let options = with_radius(options, (size - DEPTH / 2.0).min(-53.0));
    let (mut points, mut roots, mut found) = (Vec::<Vec<Complex>>::new(), Places::default(), 0);
    // The centre is about the mean of the zeros, which tells the mean of those that are still missing.
    let mut sum: Vec<_> = center.iter().map(|z| floats.number(z) * count as u32).collect();
    let mut others: Option<Vec<Complex>> = None;
    for seed in 0..8 * count {
        let away = |k: usize| {
            floats.mul(&floats.of_size(size - (seed % 3) as f64), &floats.double(phase(seed * center.len() + k)))
        };
        let around = || center.iter().enumerate().map(|(k, z)| floats.add(&floats.number(z), &away(k))).collect();
        let start = others.take().unwrap_or_else(around);
        let Some(point) = descend(&program, start, size - DEPTH, 2 * DEPTH as usize * count) else { continue };
        if points.iter().any(|known| separation(&floats, known, &point) < size - DEPTH + 10.0) {
            continue;
        }
        let start = Point::from(point.iter().map(to_exact).collect::<Vec<_>>());
        let simple = SimpleRoot { point: point.clone(), precision: floats.precision, error: 0.0 };
        let root = simple_root(system, &start, simple, &options).unwrap_or_else(|| examine(system, &start, &options));
        root.checked.as_ref().filter(|checked| checked.has_root())?;
        let (place, multiplicity) = region(&root)?;
        if roots.meeting(place).is_empty() {
            found += multiplicity;
            sum.iter_mut().zip(&point).for_each(|(sum, x)| *sum -= x.clone() * multiplicity as u32);
            others = (found < count).then(|| sum.iter().map(|x| x.clone() / (count - found) as u32).collect());
            roots.push(root);
        }
        points.push(point);
        if found >= count {
            return Some(roots.into_results());
        }
    }
    None
}

/// A `root` claim for each zero of a cluster that `division` has counted, if they can all be had.
pub fn roots(system: &System, cluster: &Checked, division: &Division, options: &Options) -> Option<Vec<Proved>> {
    system.ranges().is_empty().then_some(())?;
    match &division.zeros {
        Some(Zeros::Simple { offset, boxes }) if offset.is_empty() && boxes.len() == division.basis.len() => {
            boxes.iter().map(|zero| listed_root(system, zero, options)).collect()
        }
        _ => work::within(BUDGET, || sought_roots(system, cluster, division.basis.len(), options))?,
    }
}
