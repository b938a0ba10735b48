//! What a picture shows, in offsets from the centre. They may be far below the range of doubles.

use std::f64::consts::TAU;

use malachite::Rational;

use super::{PictureError, View};
use crate::kernel::certificate::division::Shell;
use crate::kernel::certificate::{Decimal, Number, Proof, exact_point};
use crate::kernel::check::Claim;
use crate::kernel::check::chart::Coordinates;
use crate::kernel::check::inflation::inflated::image_radii;
use crate::kernel::number::{Ball, Balls, Embedding, Gaussian, Magnitude, Ring, gaussian};
use crate::kernel::summary::Outcome;
use crate::kernel::system::System;

pub const BALLS: Balls = Balls { precision: 64 };
/// The points on a closed curve.
const STEPS: u32 = 240;

/// A point of the picture, as x + i·y.
pub type Point = Ball;

/// One of the two regions.
#[derive(Debug, Default)]
pub struct Region {
    /// Its boundary, with its name.
    pub outline: Option<(Vec<Point>, String)>,
    /// The box of the summary, where the region is not that box.
    pub stated: Option<(Vec<Point>, String)>,
}

#[derive(Debug)]
pub struct Scene {
    pub title: String,
    pub subtitle: String,
    pub axes: [String; 2],
    pub outer: Region,
    pub inner: Region,
    /// Each zero, and whether it lies in the plane that is drawn.
    pub zeros: Vec<(Point, bool)>,
}

/// The plane of a view.
#[derive(Clone, Copy, Debug)]
enum Plane {
    Real(usize, usize),
    Complex(usize),
}

/// The region Σ (|y_k|/radius_k)^(2/w_k) ≤ 1, or the polydisc if there are no weights.
struct Body<'a> {
    radii: Vec<Number>,
    weights: Option<&'a [u32]>,
}

fn number(x: f64, y: f64) -> Ball {
    let exact = |x: f64| Rational::try_from(x).unwrap_or_default();
    BALLS.number(&Gaussian { real: exact(x), imaginary: exact(y) })
}

fn around(point: impl Fn(f64, f64) -> Point) -> Vec<Point> {
    // Rounding makes the points on the axes exact, where a curve may have a cusp.
    let snap = |x: f64| (x * 1e12).round() / 1e12;
    (0..STEPS)
        .map(|step| TAU * f64::from(step) / f64::from(STEPS))
        .map(|t| point(snap(t.cos()), snap(t.sin())))
        .collect()
}

impl Plane {
    /// The view that keeps the zeros farthest apart; the real slice if they are real, or the regions are curved.
    fn best(zeros: &[Vec<Gaussian>], variables: usize, has_regions: bool) -> Self {
        let separation = |k: &usize| {
            let pairs = zeros.iter().enumerate().flat_map(|(i, a)| zeros[..i].iter().map(move |b| (a, b)));
            let gaps = pairs.map(|(a, b)| Magnitude::modulus_up(&(&a[*k] - &b[*k])).approx_log2());
            gaps.map(|gap| gap.max(-1e6)).sum::<f64>().round() as i64
        };
        let mut order: Vec<_> = (0..variables).collect();
        order.sort_by_cached_key(|k| -separation(k));
        let is_real = !zeros.is_empty() && zeros.iter().flatten().all(|z| z.imaginary == 0u32);
        match order[..] {
            [a, b, ..] if is_real || has_regions => Self::Real(a.min(b), a.max(b)),
            _ => Self::Complex(order[0]),
        }
    }

    fn project(self, offset: impl Fn(usize) -> Gaussian) -> Point {
        BALLS.number(&match self {
            Self::Real(a, b) => Gaussian { real: offset(a).real, imaginary: offset(b).real },
            Self::Complex(k) => offset(k),
        })
    }

    /// The box of this radius around the centre: a square, or a circle.
    fn of_box(self, radius: &Decimal) -> Vec<Point> {
        let radius = BALLS.number(&gaussian(radius.value()));
        match self {
            Self::Real(..) => {
                [(1., 1.), (-1., 1.), (-1., -1.), (1., -1.)].map(|(x, y)| BALLS.mul(&radius, &number(x, y))).into()
            }
            Self::Complex(_) => around(|cos, sin| BALLS.mul(&radius, &number(cos, sin))),
        }
    }

    /// The boundary of a body where the chart's other coordinates are zero.
    fn of_body(self, coordinates: &Coordinates, center: &[Gaussian], body: &Body) -> Vec<Point> {
        let scaled =
            |k: usize, x: f64, y: f64| BALLS.mul(&BALLS.number(&gaussian(body.radii[k].0.clone())), &number(x, y));
        around(|cos, sin| {
            let mut y = vec![BALLS.zero(); center.len()];
            match (self, body.weights) {
                (Self::Complex(k), _) => y[k] = scaled(k, cos, sin),
                (Self::Real(a, b), weights) => {
                    for (k, t) in [(a, cos), (b, sin)] {
                        let power = |weights: &[u32]| t.abs().powf(weights[k].into()).copysign(t);
                        y[k] = scaled(k, weights.map_or(t / cos.abs().max(sin.abs()), power), 0.0);
                    }
                }
            }
            self.project(|k| {
                let moved = BALLS.add(&y[k], &coordinates.shear_at(k, &y));
                let is_in_range = moved.upper().exponent().is_some_and(|exponent| exponent.abs() < 1 << 22);
                (if is_in_range { moved.center() } else { gaussian(0) }) + &coordinates.center[k] - &center[k]
            })
        })
    }
}

impl Scene {
    /// `claim` is what the checker has accepted of `proof`.
    pub fn new(
        system: &System,
        outcome: &Outcome,
        claim: &Claim,
        proof: &Proof,
        view: View,
    ) -> Result<Self, PictureError> {
        let center = outcome.center();
        let (chart, bodies) = match proof {
            Proof::Division(proof) => {
                let radii = |shell: &Option<Shell>| shell.as_ref().map_or(&proof.radii, |shell| &shell.radii).clone();
                (&proof.chart, [&proof.inner, &proof.outer].map(|shell| Body { radii: radii(shell), weights: None }))
            }
            Proof::Inflation(proof) => {
                let radii = |radius: &Number| image_radii(proof, std::iter::repeat(radius.0.clone()));
                let spheres = [&proof.inner, &proof.outer];
                (
                    &proof.chart,
                    spheres.map(|sphere| Body { radii: radii(&sphere.radius), weights: Some(&proof.weights[..]) }),
                )
            }
            _ => return Err(PictureError::NoCluster),
        };
        let (coordinates, origin, names) = (Coordinates::new(system, chart)?, exact_point(center), system.variables());
        let has_regions = bodies[0].weights.is_some() || claim.inner_radius().is_none();
        let listed = outcome.claims().iter().map(Claim::zeros).find(|zeros| !zeros.is_empty());
        let zeros: Vec<_> = listed.unwrap_or_default().iter().map(|zero| exact_point(&zero.center)).collect();
        let plane = match view {
            View::RealSlice(a, b) => Plane::Real(a, b),
            View::ComplexPlane(k) => Plane::Complex(k),
            View::Automatic => Plane::best(&zeros, origin.len(), has_regions),
        };
        let region = |name: &str, body: &Body, radius: Option<&Decimal>| {
            let stated = radius.map(|radius| (plane.of_box(radius), format!("{name} box, radius {radius}")));
            match has_regions {
                true => Region {
                    outline: Some((plane.of_body(&coordinates, &origin, body), format!("{name} region"))),
                    stated,
                },
                false => Region { outline: stated, stated: None },
            }
        };
        let count = claim.count().ok_or(PictureError::NoCluster)?.into_inner();
        let zeros = zeros.iter().map(|zero| {
            let is_in_plane = matches!(plane, Plane::Complex(_)) || zero.iter().all(|z| z.imaginary == 0u32);
            (plane.project(|k| &zero[k] - &origin[k]), is_in_plane)
        });
        let offset = |part: usize, k: usize| {
            let name = format!("{} {}", ["Re", "Im"][part], names[k]);
            match center[k][part].to_string() {
                value if value == "0" => name,
                value if value.len() > 24 => format!("{name} − centre"),
                value => value
                    .strip_prefix('-')
                    .map_or_else(|| format!("{name} − {value}"), |size| format!("{name} + {size}")),
            }
        };
        let (mut subtitle, axes) = match plane {
            Plane::Real(a, b) => (format!("Real slice of {} and {}", names[a], names[b]), [offset(0, a), offset(0, b)]),
            Plane::Complex(k) => (format!("Complex plane of {}", names[k]), [offset(0, k), offset(1, k)]),
        };
        if has_regions && origin.len() > if matches!(plane, Plane::Real(..)) { 2 } else { 1 } {
            subtitle += ", with the regions cut where the proof's other coordinates are 0";
        }
        let plural = if count.1 == 1 { "zero" } else { "zeros" };
        let title = match count {
            (_, 0) => "No zero in the outer region".to_owned(),
            (low, high) if low == high => {
                format!("Exactly {high} {plural} in the inner region, and no other in the outer")
            }
            (0, high) => format!("At most {high} {plural} in the inner region, and no other in the outer"),
            (low, high) => format!("From {low} to {high} zeros in the inner region, and no other in the outer"),
        };
        let is_point = claim.inner_radius().is_some_and(|radius| radius.is_zero());
        let inner = match is_point {
            true => Region::default(),
            false => region("inner", &bodies[0], claim.inner_radius()),
        };
        // Zeros within a radius of 0 are at the centre.
        let exact = (is_point && count.0 > 0).then(|| (BALLS.zero(), true));
        Ok(Self {
            title,
            subtitle: format!("{subtitle}. Proved by {}.", claim.method()),
            axes,
            outer: region("outer", &bodies[1], claim.outer_radius()),
            inner,
            zeros: zeros.chain(exact).collect(),
        })
    }
}
