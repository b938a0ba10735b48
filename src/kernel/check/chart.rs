//! A system in the coordinates of a chart, expanded on polydiscs. `proofs/taylor.md` has the proofs.

use crate::kernel::algebra::taylor::{Model, Taylor, norm_up};
use crate::kernel::algebra::{Monomial, Polynomial, Polynomials};
use crate::kernel::certificate::division::{Chart, Row};
use crate::kernel::certificate::{Number, Radii};
use crate::kernel::check::{Refusal, balls, distance_up, not_analytic, require};
use crate::kernel::number::{Ball, Balls, Embedding, Enclosing, Gaussian, Gaussians, Magnitude, Ring};
use crate::kernel::system::{Program, System};
use crate::kernel::{limits, work};

const SHAPE: &str = "taylor.shape";

/// An outer radius below this counts as zero, so that no bound takes long to write out.
const NEGLIGIBLE: Magnitude = Magnitude::power_of_two(-(limits::PRECISION as i64));

/// A chart that is well formed, and so maps Cⁿ onto itself one to one.
#[derive(Debug)]
pub struct Coordinates<'a> {
    pub system: &'a System,
    pub polynomials: Polynomials<Balls>,
    pub center: Vec<Gaussian>,
    /// q_k for every variable k.
    pub shear: Vec<Polynomial<Ball>>,
    order: u32,
}

/// The equations on the polydisc of these radii.
#[derive(Clone, Debug)]
pub struct Polydisc {
    /// Upper bounds on the radii.
    pub radii: Vec<Magnitude>,
    /// Lower bounds on the radii.
    pub radii_down: Vec<Magnitude>,
    /// The Taylor polynomial of each equation. It is the same on every polydisc.
    pub equations: Vec<Polynomial<Ball>>,
    /// A bound on the norm of the rest of each equation.
    pub tails: Vec<Magnitude>,
}

impl<'a> Coordinates<'a> {
    pub fn new(system: &'a System, chart: &Chart) -> Result<Self, Refusal> {
        let variables = system.variables().len();
        require(chart.center.len() == variables, SHAPE, "the chart's centre has the wrong length")?;
        require(chart.order <= limits::DEGREE, SHAPE, "the order is above the limit")?;
        let mut coordinates = Self {
            system,
            polynomials: Polynomials::new(balls(chart.precision)?),
            center: chart.center.iter().map(|z| z.0.clone()).collect(),
            shear: vec![Polynomial::new(); variables],
            order: chart.order,
        };
        for (k, polynomial) in coordinates.read_row(&chart.shear, variables)? {
            coordinates.shear[k] = polynomial;
        }
        let is_free = |k| chart.shear.binary_search_by_key(&k, |entry| entry.0).is_err();
        let mut monomials = chart.shear.iter().flat_map(|(_, terms)| terms).map(|term| &term.0);
        let is_triangular = monomials.all(|m| m.degree() > 0 && m.powers().all(|(k, _)| is_free(k)));
        require(is_triangular, "taylor.shear", "the shear has a constant term, or uses a variable that it moves")?;
        Ok(coordinates)
    }

    pub fn require_monomial(&self, monomial: &Monomial) -> Result<(), Refusal> {
        let is_known = monomial.last_variable().is_none_or(|k| k < self.center.len());
        require(is_known, SHAPE, "a monomial has a variable that the system lacks")
    }

    /// The entries of a row that has this many places.
    pub fn read_row(&self, row: &Row, length: usize) -> Result<Vec<(usize, Polynomial<Ball>)>, Refusal> {
        let is_indexed = row.is_sorted_by(|a, b| a.0 < b.0) && row.iter().all(|entry| entry.0 < length);
        require(is_indexed, SHAPE, "the places of a row are repeated, out of order or out of range")?;
        let mut entries = Vec::new();
        for (place, terms) in row {
            let mut sum = Polynomial::new();
            for (monomial, coefficient) in terms {
                self.require_monomial(monomial)?;
                self.polynomials.add_term(&mut sum, monomial.clone(), self.polynomials.base.number(&coefficient.0));
            }
            entries.push((*place, sum));
        }
        Ok(entries)
    }

    /// Expands the equations on the polydisc of these radii.
    pub fn polydisc(&self, radii: &[Number]) -> Result<Polydisc, Refusal> {
        let is_polydisc = radii.len() == self.center.len() && radii.iter().all(|radius| radius.0 > 0u32);
        require(is_polydisc, "taylor.radii", "a polydisc needs one positive radius for each variable")?;
        let radii_down = radii.iter().map(|radius| Magnitude::below(&radius.0)).collect();
        let radii: Vec<_> = radii.iter().map(|radius| Magnitude::above(&radius.0)).collect();
        let (ring, taylor) = (&self.polynomials, Taylor::new(self.polynomials.base, self.order, &radii));
        let point = self.center.iter().zip(&self.shear).enumerate().map(|(k, (center, shear))| {
            taylor.model(ring.add(&ring.add(shear, &ring.number(center)), &ring.variable(k)))
        });
        let models = equation_models(self.system, &taylor, &point.collect::<Vec<_>>())?;
        let (equations, tails) = models.into_iter().map(|model| (model.polynomial, model.tail)).unzip();
        Ok(Polydisc { radii, radii_down, equations, tails })
    }

    /// Whether the box of this radius around the point x is shown to lie inside the polydisc.
    pub fn contains(&self, polydisc: &Polydisc, point: &[Gaussian], radius: Magnitude) -> bool {
        let ring = self.polynomials.base;
        let moved: Vec<_> =
            point.iter().zip(&self.center).map(|(x, c)| ring.widen(&ring.number(&(x - c)), radius)).collect();
        (0..moved.len()).all(|k| ring.sub(&moved[k], &self.shear_at(k, &moved)).upper() < polydisc.radii_down[k])
    }

    /// q_k at a point.
    pub fn shear_at(&self, k: usize, point: &[Ball]) -> Ball {
        let ring = self.polynomials.base;
        self.shear[k].iter().fold(ring.zero(), |sum, (monomial, coefficient)| {
            let factors = monomial.powers().flat_map(|(l, exponent)| (0..exponent).map(move |_| l));
            ring.add(&sum, &factors.fold(coefficient.clone(), |term, l| ring.mul(&term, &point[l])))
        })
    }

    /// The radius of a box around `center` that holds the polydisc of these radii.
    pub fn box_around(&self, radii: &[Magnitude], center: &[Gaussian]) -> Magnitude {
        let extents = radii.iter().zip(&self.shear).map(|(radius, shear)| radius.add_up(norm_up(shear, radii)));
        extents.fold(Magnitude::ZERO, Magnitude::max).add_up(distance_up(&self.center, center))
    }

    /// For each variable, how far the polydisc of these radii reaches from `center`.
    pub fn extents(&self, radii: &[Magnitude], center: &[Gaussian]) -> Vec<Magnitude> {
        let offset = |k: usize| Magnitude::modulus_up(&(&self.center[k] - &center[k]));
        (0..radii.len()).map(|k| radii[k].add_up(norm_up(&self.shear[k], radii)).add_up(offset(k))).collect()
    }

    /// The radius of a box around `center` that lies in the polydisc of these radii; zero if there is none.
    pub fn box_inside(&self, radii: &[Magnitude], center: &[Gaussian]) -> Magnitude {
        work::charge(200 * radii.len() as u64);
        let least = radii.iter().copied().reduce(Magnitude::min).unwrap_or(Magnitude::ZERO);
        let cube = vec![least; radii.len()];
        // Within r ≤ least of the chart's centre, |y_k| ≤ (least + ‖q_k‖)·r/least.
        let limits = radii.iter().zip(&self.shear).map(|(radius, shear)| {
            radius.mul_down(least).div_down(least.add_up(norm_up(shear, &cube))).unwrap_or(Magnitude::ZERO)
        });
        limits.fold(least, Magnitude::min).sub_down(distance_up(&self.center, center))
    }
}

/// Models of the equations that hold for all values of the uncertain constants, by the mean-value
/// form f(c) ∈ f(m) + Σ_l ∂f/∂c_l(C)·(c_l − m_l) around the middle m of their ranges C.
fn equation_models(system: &System, taylor: &Taylor, point: &[Model]) -> Result<Vec<Model>, Refusal> {
    const RANGE: &str = "taylor.range";
    let values_of =
        |program: &Program<Taylor>| program.try_node_values(point).map_err(|node| not_analytic(system, node, RANGE));
    let middle = Program::at_middle(system, taylor);
    let mut models = middle.outputs(&values_of(&middle)?);
    if !system.ranges().is_empty() {
        let whole = Program::new(system, taylor);
        let slopes = whole.slopes_by_ranges(&values_of(&whole)?);
        let slopes = slopes.ok_or_else(|| Refusal::new(RANGE, "a derivative by an uncertain constant has no bound"))?;
        for (model, row) in models.iter_mut().zip(slopes) {
            for (l, slope) in row {
                taylor.add_product(model, &slope, &taylor.uncertain(&Gaussians.zero(), system.ranges()[l].radius()));
            }
        }
    }
    Ok(models)
}

/// Ties the regions to the result's centre, given the radius of a box around it in the outer one.
/// Otherwise a claim without radii could be about any other place.
pub fn require_around_center(inside: Magnitude) -> Result<(), Refusal> {
    require(!inside.is_zero(), "taylor.center", "the result's centre is not shown to lie in the outer region")
}

/// The radii of two boxes, if the first lies in the second.
pub fn nested(inner: Magnitude, outer: Magnitude) -> Option<Radii> {
    let inner = if inner.is_zero() { inner } else { inner.max(NEGLIGIBLE) };
    (inner <= outer && outer > NEGLIGIBLE).then(|| Radii { inner: inner.to_rational(), outer: outer.to_rational() })
}
