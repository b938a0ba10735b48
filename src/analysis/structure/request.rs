//! What may be asked about a root's structure.

use thiserror::Error;

use super::MonomialOrder;
use crate::kernel::number::Ring;
use crate::kernel::system::{Program, System, SystemError};
use crate::search::numeric::floats::Floats;

/// Questions for [`structure`](super::structure), beyond those that it always answers.
/// Polynomials and numbers are in the syntax of `.poly` files.
#[derive(Clone, Debug, Default)]
#[must_use]
#[non_exhaustive]
pub struct Request {
    pub(super) order: MonomialOrder,
    pub(super) basis: Vec<String>,
    pub(super) normal_forms: Vec<String>,
    pub(super) directions: Vec<Vec<String>>,
    eliminated: Vec<String>,
    pub(super) has_diagram: bool,
    pub(super) has_stats: bool,
}

/// Why a [`Request`] does not fit a system.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum RequestError {
    /// The text names no monomial order.
    #[error("expected lex, grlex or grevlex")]
    Order,
    /// A polynomial or a number cannot be read.
    #[error("{role} {text:?}: {cause}")]
    #[non_exhaustive]
    Expression {
        /// What the expression was given as.
        role: &'static str,
        /// The expression.
        text: String,
        /// What is wrong with it.
        cause: String,
    },
    /// A direction has another number of components than the system has variables.
    #[error("a direction has {given} components, and the system has {needed} variables")]
    #[non_exhaustive]
    DirectionLength {
        /// The number of components.
        given: usize,
        /// The number of variables.
        needed: usize,
    },
    /// A direction is the zero vector.
    #[error("the zero vector is not a direction")]
    ZeroDirection,
    /// A name that is to be eliminated is no variable.
    #[error("cannot eliminate {0:?}: it is not a variable of the system")]
    UnknownVariable(String),
    /// Every variable is to be eliminated.
    #[error("cannot eliminate every variable")]
    NothingLeft,
}

fn trimmed(texts: impl IntoIterator<Item = impl AsRef<str>>) -> Vec<String> {
    texts.into_iter().map(|text| text.as_ref().trim().to_owned()).collect()
}

impl Request {
    /// The order of the Gröbner bases and normal forms. The default is grevlex.
    pub fn order(mut self, order: MonomialOrder) -> Self {
        self.order = order;
        self
    }

    /// Uses these polynomials as the primal basis. There must be as many as the multiplicity.
    pub fn basis(mut self, polynomials: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.basis = trimmed(polynomials);
        self
    }

    /// Asks for the normal form of one more polynomial, and so whether it is in the primary component.
    pub fn normal_form(mut self, polynomial: impl AsRef<str>) -> Self {
        self.normal_forms.extend(trimmed([polynomial]));
        self
    }

    /// Asks for the directional multiplicity along one more vector.
    pub fn direction(mut self, components: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.directions.push(trimmed(components));
        self
    }

    /// Asks for the projection that eliminates these variables.
    pub fn eliminate(mut self, variables: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.eliminated = trimmed(variables);
        self
    }

    /// Asks for the extended Buchberger diagram: that of the projection, if variables are eliminated.
    pub fn diagram(mut self) -> Self {
        self.has_diagram = true;
        self
    }

    /// Asks for the size of the integration method's matrix at each level.
    pub fn stats(mut self) -> Self {
        self.has_stats = true;
        self
    }

    pub(super) fn read(&self, system: &System) -> Result<Questions<'_>, RequestError> {
        let names = system.variables();
        if let Some(direction) = self.directions.iter().find(|direction| direction.len() != names.len()) {
            return Err(RequestError::DirectionLength { given: direction.len(), needed: names.len() });
        }
        if let Some(name) = self.eliminated.iter().find(|name| !names.contains(name)) {
            return Err(RequestError::UnknownVariable(name.clone()));
        }
        let kept: Vec<_> = (0..names.len()).filter(|&k| !self.eliminated.contains(&names[k])).collect();
        if kept.is_empty() {
            return Err(RequestError::NothingLeft);
        }
        let polynomials = (self.basis.iter().map(|text| ("basis polynomial", text)))
            .chain(self.normal_forms.iter().map(|text| ("polynomial", text)));
        let components = self.directions.iter().flatten().map(|text| (COMPONENT, text));
        let given: Vec<_> = polynomials.chain(components).collect();
        let fault = |(role, text): (_, &String), cause| RequestError::Expression { role, text: text.clone(), cause };
        for &(role, text) in &given {
            let alone = System::new(names, [text]).map_err(|error| match error {
                SystemError::Equation { column, cause, .. } => fault((role, text), format!("column {column}: {cause}")),
                other => fault((role, text), other.to_string()),
            })?;
            let cause = match role {
                _ if !alone.is_polynomial() => "functions, quotients and pi are not allowed here",
                COMPONENT if alone.degree(alone.outputs()[0]) > 0 => "expected a number",
                _ => continue,
            };
            return Err(fault((role, text), cause.to_owned()));
        }
        // A system needs an equation, so one more follows.
        let texts = given.iter().map(|(_, text)| text.as_str()).chain(["0"]);
        let expressions = System::new(names, texts).map_err(|error| fault(given[0], error.to_string()))?;
        let floats = Floats { precision: 64 };
        let values =
            Program::new(&expressions, &floats).evaluate(&vec![floats.zero(); names.len()]).unwrap_or_default();
        let components = values.get(self.basis.len() + self.normal_forms.len()..).unwrap_or_default();
        let mut vectors = components.chunks(names.len()).take(self.directions.len());
        if vectors.any(|vector| vector.iter().all(|x| x.is_zero())) {
            return Err(RequestError::ZeroDirection);
        }
        Ok(Questions { request: self, expressions, kept })
    }
}

const COMPONENT: &str = "component of a direction";

/// A request that fits a system.
pub(super) struct Questions<'a> {
    pub request: &'a Request,
    /// The basis, the polynomials to reduce, and the components of the directions, in this order.
    pub expressions: System,
    /// The variables that are not eliminated.
    pub kept: Vec<usize>,
}

impl std::str::FromStr for MonomialOrder {
    type Err = RequestError;

    fn from_str(text: &str) -> Result<Self, RequestError> {
        let mut orders = [Self::Lex, Self::Grlex, Self::Grevlex].into_iter();
        orders.find(|order| order.to_string().eq_ignore_ascii_case(text)).ok_or(RequestError::Order)
    }
}
