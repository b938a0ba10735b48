//! The structure of a root: its dual space, its local ring, and what follows from them.
//!
//! Polynomials and numbers are strings in the syntax of `.poly` files. `docs/structure.md` defines each part.

mod answer;
mod diagram;
mod groebner;
mod notation;
mod quotient;
mod request;
mod scalars;
pub(crate) mod site;
pub(crate) mod source;
mod text;

use serde::{Serialize, Serializer};

pub use diagram::Diagram;
pub use groebner::MonomialOrder;
pub use request::{Request, RequestError};
pub use site::Place;

use crate::input::problem::Problem;
use crate::kernel::certificate::Decimal;
use crate::kernel::check::Generator;
use crate::kernel::number::entry;
use crate::search::Options;

/// Finds the structure at each point of the problem. The methods and digits of `options` are not used.
///
/// ```
/// use fatpoint::local::{Request, structure};
///
/// let problem = "variables x, y \n x^2 + (y - 1)^2 - 1 \n y^2 \n point 0.001, 0.002".parse()?;
/// let found = structure(&problem, &Request::default().normal_form("x^4"), &Default::default())?;
/// let local = found.results[0].structure.as_ref().ok_or("no structure")?;
/// assert!(local.exact && local.normal_forms[0].member);
/// assert_eq!(local.groebner_basis, ["y^2", "x^2 - 2*y"]);
/// assert_eq!(local.directional_multiplicities, [4, 2]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn structure(problem: &Problem, request: &Request, options: &Options) -> Result<Structures, RequestError> {
    let questions = request.read(problem.system())?;
    let results = site::visit(problem, options, |site, place, found| source::describe(site, &questions, place, found));
    let described = |(place, found): (Place, LocalStructure)| Described {
        place,
        structure: (!found.root.is_empty()).then_some(LocalStructure { order: request.order, ..found }),
    };
    let variables = problem.system().variables().to_vec();
    Ok(Structures {
        equations: problem.system().equations().len(),
        variables,
        results: results.into_iter().map(described).collect(),
    })
}

/// The structure at each place. It prints as text, in which long parts are cut short unless it is
/// printed with `{:#}`, and serializes as the `--json` of the command line.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Structures {
    /// The system's variables.
    pub variables: Vec<String>,
    /// One result for each place.
    pub results: Vec<Described>,
    #[serde(skip)]
    equations: usize,
}

impl Structures {
    /// Whether every point stands for a proved root, at which every question is answered.
    pub fn is_complete(&self) -> bool {
        !self.results.is_empty() && self.results.iter().all(|result| result.place.is_complete())
    }
}

/// A place and its structure.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Described {
    /// Where it is, and what is proved.
    #[serde(flatten)]
    pub place: Place,
    /// The structure, if one was found. Where the place has a `reason`, parts of it are empty.
    #[serde(flatten)]
    pub structure: Option<LocalStructure>,
}

/// The local ring at a root ξ, with a primal basis p_j and the dual functionals Λ_i.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct LocalStructure {
    /// Whether everything here is computed exactly from the proof of the root.
    pub exact: bool,
    /// If not, the relative size below which a number is taken for zero.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tolerance: Option<Decimal>,
    /// The coordinates of ξ.
    pub root: Vec<String>,
    /// The algebraic number in which the coefficients are written, unless they are complex rationals.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub generator: Option<Generator>,
    /// The p_j.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub primal_basis: Vec<String>,
    /// The Λ_i.
    #[serde(flatten)]
    pub dual_basis: DualBasis,
    /// For each variable, the matrix with the entries Λ_i((x_k − ξ_k)·p_j).
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub multiplication_matrices: Vec<Matrix>,
    /// For each variable, the least d such that (x_k − ξ_k)^d is in the primary component.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub directional_multiplicities: Vec<usize>,
    /// The same along the vectors that were asked for.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub directions: Vec<Directional>,
    /// The order of the Gröbner bases and normal forms.
    pub order: MonomialOrder,
    /// The reduced Gröbner basis of the primary component, by increasing leading monomial.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub groebner_basis: Vec<String>,
    /// The normal forms that were asked for.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub normal_forms: Vec<NormalForm>,
    /// The projection that was asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub elimination: Option<Projection>,
    /// The extended Buchberger diagram, if it was asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub diagram: Option<Diagram>,
    /// The matrix of each level, if it was asked for.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub stats: Vec<MatrixSize>,
}

/// Differential functionals at the root.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct DualBasis {
    /// Functional i is 1 on primal basis element i, and 0 on the others.
    #[serde(rename = "dual_basis", skip_serializing_if = "Vec::is_empty")]
    pub functionals: Vec<String>,
    /// How they are written.
    #[serde(rename = "dual_basis_form")]
    pub form: DualForm,
}

/// How functionals are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum DualForm {
    /// As polynomials in `dx`, `dy`, …, where `dx^a*dy^b` takes the coefficient of (x − ξ₁)^a·(y − ξ₂)^b.
    #[default]
    Expanded,
    /// As integrals of the functionals `L1`, `L2`, …, where they would have over 100,000 terms.
    /// `int(y, L)` is `dy` times the terms of `L` that have no variable later than `y`.
    Integrated,
}

/// A square matrix of numbers. It serializes as its rows.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Matrix {
    rows: Vec<Vec<(usize, String)>>,
}

impl Matrix {
    /// The rows, with every entry.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = Vec<&str>> {
        self.rows.iter().map(|row| (0..self.rows.len()).map(|j| entry(row, j).map_or("0", String::as_str)).collect())
    }
}

impl Serialize for Matrix {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.rows())
    }
}

/// The multiplicity along a vector v.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Directional {
    /// v, as it was given.
    pub direction: Vec<String>,
    /// The least d such that (Σ v_k·(x_k − ξ_k))^d is in the primary component.
    pub multiplicity: usize,
}

/// A polynomial modulo the primary component.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct NormalForm {
    /// The polynomial, as it was given.
    pub polynomial: String,
    /// Its remainder by the Gröbner basis; or, if a primal basis was given, its combination of that.
    pub normal_form: String,
    /// The value of each dual functional on it: its coordinates in the primal basis.
    pub coordinates: Vec<String>,
    /// Whether it is in the primary component.
    pub member: bool,
}

/// The intersection of the primary component with the polynomials in some of the variables.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Projection {
    /// The variables that are left.
    pub variables: Vec<String>,
    /// The multiplicity of the projected root.
    pub multiplicity: usize,
    /// The standard monomials of the intersection.
    pub primal_basis: Vec<String>,
    /// The basis of the projected dual space that is dual to them.
    #[serde(flatten)]
    pub dual_basis: DualBasis,
    /// The reduced Gröbner basis of the intersection.
    pub groebner_basis: Vec<String>,
}

/// The matrix whose kernel holds the new functionals of one order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct MatrixSize {
    /// The order, from 1. The last level finds nothing.
    pub level: usize,
    /// The rows that are not zero.
    pub rows: usize,
    /// The columns.
    pub columns: usize,
    /// The dimension of the kernel.
    pub functionals: usize,
}
