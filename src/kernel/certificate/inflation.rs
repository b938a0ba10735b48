//! The hints of `inflation`. `proofs/inflation.md` says what they must satisfy.

use serde::{Deserialize, Serialize};

use super::division::{Chart, Row};
use super::exact_root::ExactRoot;
use super::{ComplexNumber, Number};

/// A system P = C·B·f in variables z, with y_k = ρ_k·z_k^(w_k), whose part Q of one degree
/// dominates the rest on two spheres.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Inflation {
    pub chart: Chart,
    /// The numbers ρ_k.
    pub scales: Vec<Number>,
    /// The exponents w_k, which divide the degree.
    pub weights: Vec<u32>,
    /// The degree d of Q.
    pub degree: u32,
    /// The rows of the constant matrix B: pairs of an equation and its coefficient.
    pub combinations: Vec<Vec<(usize, ComplexNumber)>>,
    /// The rows of C, one for each variable, as polynomials in y.
    pub multipliers: Vec<Row>,
    pub minimum: Minimum,
    /// The sphere of radius ε₋.
    pub inner: Sphere,
    /// The sphere of radius ε₊.
    pub outer: Sphere,
    /// A point of the unit ball with positive coordinates. It picks a polydisc in the outer region.
    pub corner: Vec<Number>,
    /// A root of the system in the outer region, with its local ring.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub root: Option<Box<ExactRoot>>,
}

/// A lower bound on ‖Q‖ over the unit sphere, and why it holds.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Minimum {
    /// M.
    pub bound: Number,
    /// An exponent e.
    pub exponent: u32,
    /// Rows H_k of polynomials in z, one for each variable, with H_k·Q close to z_k^e.
    pub multipliers: Vec<Row>,
}

/// Bounds on the rest of P where ‖z‖ = ε.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Sphere {
    /// ε.
    pub radius: Number,
    /// The terms above degree d, and the Taylor tail, are below M₁·ε^(d+1).
    pub m1: Number,
    /// The terms below degree d are below M₂.
    pub m2: Number,
}
