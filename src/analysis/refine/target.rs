//! The root or cluster that a point stands for, and the methods that may lead there.

use std::borrow::Cow;

use rug::Complex;

use super::breadth_one::BreadthOne;
use crate::analysis::structure::Place;
use crate::analysis::structure::site::Site;
use crate::analysis::structure::source::{approximate, sharpened};
use crate::kernel::certificate::exact_root::ExactRoot;
use crate::kernel::certificate::{Center, Decimal, Krawczyk, Number, Proof};
use crate::kernel::check::Checked;
use crate::kernel::limits;
use crate::kernel::number::{Embedding, ten_to};
use crate::kernel::system::{Program, System};
use crate::search::numeric::floats::{Approximate, Floats, separation};
use crate::search::numeric::polynomial_model::polynomial_model;
use crate::search::structure::Decisions;
use crate::search::structure::singular_newton::SquareSystem;

/// What the search has found. It tells the structure, and whether an iteration goes astray.
pub struct Target<'a> {
    model: Cow<'a, System>,
    pub floats: Floats,
    pub point: Vec<Complex>,
    pub hilbert_function: Vec<usize>,
    /// The rank decisions of a cluster.
    decisions: Option<Decisions>,
    /// log₂ of the distance from `point` within which an iterate has arrived.
    pub blur: f64,
    /// log₂ of the distance from the start, or `blur` if that is more.
    pub distance: f64,
}

impl<'a> Target<'a> {
    pub fn new(site: &Site<'a>, place: &mut Place) -> Result<Self, String> {
        let (system, mut floats) = (site.task.system, Floats { precision: site.precision() });
        let (mut decisions, mut spread) = (None, f64::NEG_INFINITY);
        let model;
        let point = match site.proof {
            Some(Proof::Algebraic(proof)) => {
                let point = approximate(proof, floats.precision).map_err(|e| e.to_string())?.point;
                let order = proof.series.as_ref().map_or(0, |series| series.order + 3);
                model = polynomial_model(system, &floats, &point, order).ok_or("a function overflows")?;
                point
            }
            Some(_) => {
                let point = site.simple_root()?;
                model = polynomial_model(system, &floats, &point, 3).ok_or("a function overflows")?;
                point
            }
            None => {
                let observed = site.observe()?;
                if !place.proved {
                    place.set_structure(observed.candidate.algebra.hilbert_function());
                }
                (model, decisions) = (observed.model, observed.decisions);
                (floats, spread) = (observed.candidate.floats(), observed.candidate.spread);
                observed.candidate.point
            }
        };
        let blur = (spread + 2.0).max(floats.norm(&point).max(0.0) - f64::from(floats.precision) / 2.0);
        let start: Vec<_> = site.task.start.iter().map(|z| floats.number(z)).collect();
        let distance = separation(&floats, &start, &point).max(blur);
        let hilbert_function = place.local_hilbert_function.clone().unwrap_or_else(|| vec![1]);
        Ok(Self { model, floats, point, hilbert_function, decisions, blur, distance })
    }

    pub fn multiplicity(&self) -> usize {
        self.hilbert_function.iter().sum()
    }

    /// Li and Zhi's method, at a root of breadth one. In a cluster it would converge only linearly.
    pub fn breadth_one(&self) -> Option<BreadthOne> {
        if self.hilbert_function.get(1) != Some(&1) || self.decisions.is_some() {
            return None;
        }
        BreadthOne::new(&Program::new(&self.model, &self.floats), &self.point, self.multiplicity())
    }

    pub fn deflated(&self) -> Option<SquareSystem> {
        let program = Program::new(&self.model, &self.floats);
        SquareSystem::choose(&program, &self.point, &self.hilbert_function, self.decisions.as_ref(), self.distance)
    }
}

/// Has the checker prove the root again around a centre that is good to `digits`, and returns the radius.
pub fn prove_radius(site: &Site, place: &Place, center: &Center, digits: u32) -> Option<Decimal> {
    let bits = (f64::from(digits + 2) * std::f64::consts::LOG2_10) as u32;
    let proof = match site.proof? {
        Proof::Algebraic(proof) => {
            let field = proof.field.as_ref().map(|record| sharpened(record, bits));
            Proof::Algebraic(Box::new(ExactRoot { field, ..ExactRoot::clone(proof) }))
        }
        _ => Proof::Krawczyk(Krawczyk {
            radius: Number(ten_to(-i64::from(digits)) >> 1),
            precision: (bits + site.precision()).min(limits::PRECISION),
        }),
    };
    let mut checked = Checked::new(center.clone());
    checked.adopt(site.task.system, proof).ok()?;
    let is_same = checked.claims()[0].statement().local_hilbert_function() == place.local_hilbert_function.as_deref();
    checked.occupied_radius().filter(|_| is_same).cloned()
}
