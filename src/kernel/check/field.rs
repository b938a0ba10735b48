//! A ring Q\[t\]/(p) together with a root θ of p, at which its elements are complex numbers.

use malachite::Rational;

use super::{Ledger, Refusal, balls, require};
use crate::kernel::certificate::exact_root::{Element, NumberField};
use crate::kernel::limits;
use crate::kernel::number::{
    Algebraic, Ball, Balls, Embedding, Enclosing, Field, Gaussian, Gaussians, IMAGINARY_UNIT, Magnitude, Rationals,
    Ring, gaussian,
};
use crate::kernel::system::{Constant, Program, System};

const ISOLATION: &str = "field.isolation";
const CONSTANTS: &str = "field.constants";
const CONJUGATE: &str = "field.conjugate";

/// The ring, and a disc that is proved to hold exactly one root θ of p, or to be that root.
#[derive(Debug)]
pub struct EmbeddedField<'a> {
    pub field: Field,
    record: Option<&'a NumberField>,
    balls: Balls,
    center: Gaussian,
    radius: Magnitude,
}

impl<'a> EmbeddedField<'a> {
    /// Verifies the record. Without one, the field is Q, as Q\[t\]/(t).
    pub fn new(record: Option<&'a NumberField>, ledger: &mut Ledger) -> Result<Self, Refusal> {
        let Some(given) = record else {
            let (field, balls) = (Field::trivial(Rationals), Balls { precision: 64 });
            return Ok(Self { field, record, balls, center: Gaussians.zero(), radius: Magnitude::ZERO });
        };
        let coefficients: Vec<_> = given.polynomial.iter().map(|c| c.0.clone()).collect();
        let field = Field::new(Rationals, &coefficients).filter(|field| field.degree() <= limits::FIELD_DEGREE);
        let detail = "the polynomial is constant, ends with a zero, or is beyond the limit on the degree";
        let field = field.ok_or_else(|| Refusal::new("field.polynomial", detail))?;
        require(given.radius.0 >= 0u32, ISOLATION, "the radius is negative")?;
        let (center, radius) = (given.center.0.clone(), Magnitude::above(&given.radius.0));
        let embedded = Self { field, record, balls: balls(given.precision)?, center, radius };
        if radius.is_zero() {
            let value = embedded.at_center(embedded.field.modulus());
            require(Gaussians.is_zero(&value), ISOLATION, "the radius is zero, and the centre is not a root")?;
        } else {
            embedded.require_one_root(radius, ISOLATION, "field root", ledger)?;
        }
        Ok(embedded)
    }

    fn at_center(&self, coefficients: &[Rational]) -> Gaussian {
        Gaussians.horner(&coefficients.iter().map(|c| gaussian(c.clone())).collect::<Vec<_>>(), &self.center)
    }

    fn on_disc(balls: &Balls, coefficients: &[Rational], disc: &Ball) -> Ball {
        balls.horner(&coefficients.iter().map(|c| balls.number(&gaussian(c.clone()))).collect::<Vec<_>>(), disc)
    }

    /// Rouché's theorem against the tangent at the centre c: |p(c)| + ρ²·max|p″|/2 < |p′(c)|·ρ.
    fn require_one_root(
        &self,
        radius: Magnitude,
        hypothesis: &'static str,
        name: &str,
        ledger: &mut Ledger,
    ) -> Result<(), Refusal> {
        let derivative =
            |p: &[Rational]| p.iter().enumerate().skip(1).map(|(k, c)| c * Rational::from(k)).collect::<Vec<_>>();
        let (balls, first) = (&self.balls, derivative(self.field.modulus()));
        let center = balls.number(&self.center);
        let value = Self::on_disc(balls, self.field.modulus(), &center).upper();
        let slope = Self::on_disc(balls, &first, &center).lower();
        let curvature = Self::on_disc(balls, &derivative(&first), &balls.widen(&center, radius)).upper();
        let remainder = value.add_up(curvature.mul_up(radius.pow_up(2)).shifted(-1));
        ledger.less(hypothesis, name, remainder, slope.mul_down(radius))
    }

    pub fn element(&self, coefficients: &Element) -> Result<Algebraic, Refusal> {
        let is_reduced = coefficients.len() <= self.field.degree();
        require(is_reduced, "field.element", "an element has more coefficients than the degree of the field")?;
        Ok(self.field.element(coefficients.iter().map(|c| c.0.clone())))
    }

    /// A disc that holds the value of `a` at θ, computed with at least this many bits.
    pub fn enclose(&self, a: &Algebraic, precision: u32) -> Ball {
        let balls = Balls { precision: precision.max(self.balls.precision) };
        Self::on_disc(&balls, a, &balls.widen(&balls.number(&self.center), self.radius))
    }

    /// An upper bound on |a(θ) − z|.
    pub fn distance_up(&self, a: &Algebraic, z: &Gaussian) -> Magnitude {
        if self.radius.is_zero() || a.len() <= 1 {
            return Magnitude::modulus_up(&(self.at_center(a) - z));
        }
        self.balls.sub(&self.enclose(a, 0), &self.balls.number(z)).upper()
    }

    /// The element that `given` names, if its square is `square` and its value is the root near `guide`.
    fn square_root(&self, given: Option<&Element>, square: Rational, guide: &Ball) -> Result<Algebraic, Refusal> {
        let root =
            self.element(given.ok_or_else(|| Refusal::new(CONSTANTS, "the field lacks a constant of the system"))?)?;
        let is_root = self.field.mul(&root, &root) == self.field.element([square]);
        require(is_root, CONSTANTS, "an element that stands for I or a square root has the wrong square")?;
        // The two roots of −1, or of an integer above 1, are at least 2 apart.
        let is_principal = self.balls.sub(&self.enclose(&root, 0), guide).upper() < Magnitude::ONE;
        require(is_principal, "field.branch", "an element that stands for I or a square root may have the other sign")?;
        Ok(root)
    }

    /// The system over this ring, with constants that have the right values at θ.
    pub fn program<'s>(&'s self, system: &'s System) -> Result<Program<'s, Field>, Refusal> {
        let (field, balls) = (&self.field, &self.balls);
        let mut unit = field.zero();
        if !system.is_real() {
            let i = balls.number(&IMAGINARY_UNIT);
            unit =
                self.square_root(self.record.and_then(|record| record.imaginary_unit.as_ref()), -Rationals::ONE, &i)?;
        }
        let embed = |constant: &Constant| match constant {
            Constant::Number(z) => {
                let mut value = field.element([z.real.clone()]);
                field.add_product(&mut value, &unit, &field.element([z.imaginary.clone()]));
                Ok(value)
            }
            Constant::SquareRoot(n) => {
                let given =
                    self.record.and_then(|record| record.square_roots.iter().find(|(radicand, _)| radicand.0 == *n));
                self.square_root(given.map(|(_, root)| root), n.into(), &balls.square_root(n))
            }
            Constant::Pi | Constant::Uncertain(_) => Err(Refusal::new(CONSTANTS, "a constant is not algebraic")),
        };
        Ok(Program { system, ring: field, constants: system.constants().iter().map(embed).collect::<Result<_, _>>()? })
    }

    /// Whether all of `values` are shown to be real at θ.
    pub fn are_real(&self, values: &[Algebraic], ledger: &mut Ledger) -> Result<bool, Refusal> {
        // p is real, so the only root in a disc about a real point is real.
        if self.center.imaginary == 0u32 || values.iter().all(|a| a.len() <= 1) {
            return Ok(true);
        }
        let Some(given) = self.record.and_then(|record| record.conjugate.as_ref()) else {
            return Ok(false);
        };
        let (field, conjugate) = (&self.field, self.element(given)?);
        let compose = |a: &[Rational]| {
            field.horner(&a.iter().map(|c| field.element([c.clone()])).collect::<Vec<_>>(), &conjugate)
        };
        require(field.is_zero(&compose(field.modulus())), CONJUGATE, "the conjugate is not a root of the polynomial")?;
        // The mirror image of a disc with one root holds both this root and the conjugate of θ.
        let mirror = Gaussian { real: self.center.real.clone(), imaginary: -&self.center.imaginary };
        let radius = self.distance_up(&conjugate, &mirror).max(self.radius).shifted(1);
        if !radius.is_zero() {
            self.require_one_root(radius, CONJUGATE, "conjugate root", ledger)?;
        }
        Ok(values.iter().all(|a| compose(a) == *a))
    }
}
