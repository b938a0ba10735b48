//! Coordinates in which the regular variables are solved for, which leaves equations in the others.

use std::collections::BTreeMap;

use rug::Complex;

use super::rounding::{Series, midpoints, round, round_row};
use crate::kernel::algebra::taylor::{Model, Taylor, norm_up};
use crate::kernel::algebra::{Column, Elimination, Monomial, Polynomials};
use crate::kernel::certificate::division::Chart;
use crate::kernel::number::{Balls, Embedding, Magnitude, Ring, Sparse};
use crate::kernel::system::{Program, System};
use crate::search::numeric::floats::{Approximate, Floats, to_exact};

/// x = center + y + shear(y), such that the regular equations vanish up to `degree` where the
/// regular variables do.
#[derive(Clone, Debug)]
pub struct Frame {
    pub floats: Floats,
    pub degree: u32,
    /// log₂ of the centre's size, or of 1 if that is more.
    pub scale: f64,
    pub center: Vec<Complex>,
    /// The variables that are not solved for.
    pub free: Vec<usize>,
    /// Each regular variable, with its series in the free ones.
    pub shear: Vec<(usize, Series)>,
    /// For each regular variable, the combination of equations whose linear part it is.
    pub regular: Vec<Sparse<Complex>>,
    /// The other equations, each with a combination that rids it of regular linear terms.
    pub singular: Vec<(usize, Sparse<Complex>)>,
    /// Those equations where the regular variables vanish.
    pub reduced: Vec<Series>,
}

fn expand(system: &System, floats: Floats, point: &[Series], order: u32, radius: Magnitude) -> Option<Vec<Model>> {
    let (balls, radii) = (Balls { precision: floats.precision + 32 }, vec![radius; point.len()]);
    let taylor = Taylor::new(balls, order, &radii);
    let model = |x: &Series| taylor.model(x.iter().map(|(m, z)| (m.clone(), balls.number(&to_exact(z)))).collect());
    Program::new(system, &taylor).evaluate(&point.iter().map(model).collect::<Vec<_>>())
}

/// The size of each equation near the point. Its gradient will not do: that may be nearly zero.
fn equation_sizes(system: &System, center: &[Complex]) -> Vec<f64> {
    let floats = Floats { precision: 53 };
    let (ring, radius) = (Polynomials::new(floats), Magnitude::power_of_two(-1));
    let point: Vec<_> =
        center.iter().enumerate().map(|(k, z)| ring.add(&ring.variable(k), &ring.constant(floats.import(z)))).collect();
    let radii = vec![radius; center.len()];
    let size = |model: &Model| norm_up(&model.polynomial, &radii).add_up(model.tail).approx_log2().max(-1e9);
    let sizes = expand(system, floats, &point, 1, radius).map(|models| models.iter().map(size).collect());
    sizes.unwrap_or_else(|| vec![0.0; system.equations().len()])
}

/// The columns of the Jacobian at a point, and the equations' values there.
pub fn linearize(program: &Program<Floats>, point: &[Complex]) -> Option<(Vec<Sparse<Complex>>, Vec<Complex>)> {
    let values = program.node_values(point)?;
    let mut columns = vec![Vec::new(); point.len()];
    for (equation, row) in program.jacobian(&values)?.into_iter().enumerate() {
        row.into_iter().for_each(|(k, slope)| columns[k].push((equation, slope)));
    }
    Some((columns, program.outputs(&values)))
}

/// Factors columns, with the largest pivots relative to the rows' sizes.
pub fn factor(
    floats: Floats,
    columns: impl IntoIterator<Item = Sparse<Complex>>,
    row_size: impl Fn(usize) -> f64,
) -> Option<Elimination<Complex>> {
    Elimination::factor(&floats, columns, |row, z| match floats.size(z) - row_size(row) {
        size if size.is_finite() => Magnitude::power_of_two((16.0 * size) as i64),
        _ => Magnitude::ZERO,
    })
}

impl Frame {
    /// None if the Jacobian's columns outside `free` are dependent, or Newton's method fails on them.
    pub fn new(system: &System, point: &[Complex], free: &[usize], degree: u32, floats: Floats) -> Option<Self> {
        Self::sparing(system, point, (free, None), degree, floats)
    }

    /// The same, but that the equation `spared` is solved for a variable only if no other will do.
    pub fn sparing(
        system: &System,
        point: &[Complex],
        (free, spared): (&[usize], Option<usize>),
        degree: u32,
        floats: Floats,
    ) -> Option<Self> {
        let solved: Vec<_> = (0..point.len()).filter(|k| !free.contains(k)).collect();
        let mut center: Vec<_> = point.iter().map(|z| floats.import(z)).collect();
        let (scale, mut sizes) = (floats.norm(&center).max(0.0), equation_sizes(system, point));
        spared.into_iter().for_each(|equation| sizes[equation] += 8.0);
        let (program, accuracy) = (Program::new(system, &floats), scale - f64::from(floats.precision));
        for &k in free {
            center[k] = floats.number(&round(&center[k], accuracy).0);
        }
        let (mut steps, mut previous) = (0, f64::INFINITY);
        let mut elimination = loop {
            let (columns, values) = linearize(&program, &center)?;
            let mut elimination = factor(floats, solved.iter().map(|k| columns[*k].clone()), |row| sizes[row])?;
            let step = elimination.solve(&floats, &mut Column::new(values.into_iter().enumerate().collect()));
            let size = floats.norm(step.iter().map(|entry| &entry.1));
            if size < accuracy + 4.0 || size > previous - 1.0 && size < (accuracy + scale) / 2.0 {
                break elimination;
            }
            (steps, previous) = (steps + 1, size);
            (steps < 40 && size < scale + 2.0).then_some(())?;
            for (p, change) in step {
                center[solved[p]] = floats.sub(&center[solved[p]], &change);
            }
        };

        let (mut regular, mut combinations) = (vec![Vec::new(); solved.len()], vec![Vec::new(); sizes.len()]);
        for equation in 0..sizes.len() {
            let mut column = Column::new(vec![(equation, floats.one())]);
            elimination.solve(&floats, &mut column).into_iter().for_each(|(p, z)| regular[p].push((equation, z)));
            column.rest.into_iter().for_each(|(row, z)| combinations[row].push((equation, z)));
        }
        let singular: Vec<_> = combinations.into_iter().enumerate().filter(|entry| !entry.1.is_empty()).collect();

        let ring = Polynomials::new(floats);
        let mut curve: Vec<_> = center.iter().map(|z| ring.constant(z.clone())).collect();
        free.iter().for_each(|&k| ring.add_assign(&mut curve[k], &ring.variable(k)));
        let along = |curve: &[Series], order| -> Option<Vec<Series>> {
            let models = expand(system, floats, curve, order, Magnitude::ZERO)?;
            Some(models.iter().map(|model| midpoints(floats, &model.polynomial)).collect())
        };
        for order in (1..=degree).filter(|_| !solved.is_empty()) {
            let mut columns = BTreeMap::<Monomial, Sparse<Complex>>::new();
            for (equation, series) in along(&curve, order)?.into_iter().enumerate() {
                for (monomial, z) in series.into_iter().filter(|term| term.0.degree() == order) {
                    columns.entry(monomial).or_default().push((equation, z));
                }
            }
            for (monomial, column) in columns {
                for (p, z) in elimination.solve(&floats, &mut Column::new(column)) {
                    ring.add_term(&mut curve[solved[p]], monomial.clone(), floats.neg(&z));
                }
            }
        }
        let values = along(&curve, degree)?;
        let reduced = singular.iter().map(|(equation, _)| values[*equation].clone()).collect();
        let series = |k: usize| curve[k].iter().filter(|term| term.0.degree() > 0).map(|(m, z)| (m.clone(), z.clone()));
        let shear = solved.iter().map(|&k| (k, series(k).collect())).collect();
        Some(Self { floats, degree, scale, center, free: free.to_vec(), shear, regular, singular, reduced })
    }

    /// log₂ of the error in the centre.
    pub fn accuracy(&self) -> f64 {
        self.scale - f64::from(self.floats.precision)
    }

    /// The chart in decimals.
    pub fn chart(&self, order: u32) -> Chart {
        let tolerance = |_, monomial: &Monomial| self.accuracy() - f64::from(monomial.degree()) * self.scale;
        Chart {
            center: self.center.iter().map(|z| round(z, self.accuracy())).collect(),
            shear: round_row(&self.shear, tolerance),
            order,
            precision: self.floats.precision + 64,
        }
    }

    /// The point whose free coordinates y have these values, and whose regular ones are zero.
    pub fn lift(&self, values: &[Complex]) -> Vec<Complex> {
        let (floats, mut y) = (self.floats, vec![self.floats.zero(); self.center.len()]);
        self.free.iter().zip(values).for_each(|(k, z)| y[*k] = z.clone());
        for (k, series) in &self.shear {
            y[*k] = series.iter().fold(floats.zero(), |sum, (monomial, z)| {
                let factors = monomial.powers().flat_map(|(l, exponent)| (0..exponent).map(move |_| l));
                floats.add(&sum, &factors.fold(z.clone(), |term, l| floats.mul(&term, &y[l])))
            });
        }
        y.iter().zip(&self.center).map(|(y, c)| floats.add(c, y)).collect()
    }

    /// Multipliers of the reduced equations, as multipliers of the system's own.
    pub fn spread_out(&self, multipliers: &[Series]) -> Vec<(usize, Series)> {
        let (ring, mut row) = (Polynomials::new(self.floats), BTreeMap::<usize, Series>::new());
        for (multiplier, (_, combination)) in multipliers.iter().zip(&self.singular) {
            for (equation, z) in combination {
                ring.add_product(row.entry(*equation).or_default(), multiplier, &ring.constant(z.clone()));
            }
        }
        row.into_iter().collect()
    }
}
