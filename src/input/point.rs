//! One approximate solution, kept as it was given.

use std::sync::OnceLock;

use crate::kernel::certificate::{Center, exact_point};
use crate::kernel::number::{Gaussian, gaussian};

/// Exact coordinates. Fractions are large and slow to make, so they wait until they are asked for,
/// which for most points of a long list is never.
#[derive(Clone, Debug)]
pub struct Point {
    given: Given,
    exact: OnceLock<Box<[Gaussian]>>,
}

#[derive(Clone, Debug)]
enum Given {
    Decimals(Center),
    /// They are finite.
    #[cfg(feature = "search")]
    Doubles(Box<[num_complex::Complex64]>),
    Fractions,
    Unusable(Box<str>),
}

impl Point {
    pub fn from_decimals(decimals: Center) -> Self {
        Self { given: Given::Decimals(decimals), exact: OnceLock::new() }
    }

    /// The point with these coordinates, or the place of the first that is not finite.
    #[cfg(feature = "search")]
    pub fn from_doubles(doubles: &[num_complex::Complex64]) -> Result<Self, usize> {
        match doubles.iter().position(|z| !z.is_finite()) {
            Some(place) => Err(place),
            None => Ok(Self { given: Given::Doubles(doubles.into()), exact: OnceLock::new() }),
        }
    }

    /// What a solver wrote for a failed path. It only keeps a number in the list, and its coordinates are 0.
    pub fn unusable(dimension: usize, cause: String) -> Self {
        Self { given: Given::Unusable(cause.into()), ..vec![gaussian(0); dimension].into() }
    }

    /// Why this is no point, such as "it has the coordinate 'NaN'". Nothing may then be sought near it.
    pub fn unusable_cause(&self) -> Option<&str> {
        if let Given::Unusable(cause) = &self.given { Some(cause) } else { None }
    }

    /// The point whose coordinate k is this one's coordinate `order[k]`.
    pub fn reordered(self, order: &[usize]) -> Self {
        match &self.given {
            Given::Unusable(_) => self,
            Given::Decimals(decimals) => Self::from_decimals(order.iter().map(|&k| decimals[k].clone()).collect()),
            _ => order.iter().map(|&k| self[k].clone()).collect::<Vec<_>>().into(),
        }
    }

    /// The coordinates to about double precision.
    #[cfg(feature = "search")]
    pub fn doubles(&self) -> Vec<num_complex::Complex64> {
        use num_complex::Complex64;

        use crate::kernel::number::{Discs, Embedding};

        match &self.given {
            Given::Decimals(parts) => parts.iter().map(|[re, im]| Complex64::new(re.approx(), im.approx())).collect(),
            Given::Doubles(doubles) => doubles.to_vec(),
            _ => self.iter().map(|z| Discs.number(z).center()).map(|(re, im)| Complex64::new(re, im)).collect(),
        }
    }

    pub fn dimension(&self) -> usize {
        match &self.given {
            Given::Decimals(decimals) => decimals.len(),
            #[cfg(feature = "search")]
            Given::Doubles(doubles) => doubles.len(),
            _ => self.len(),
        }
    }
}

impl From<Vec<Gaussian>> for Point {
    fn from(exact: Vec<Gaussian>) -> Self {
        Self { given: Given::Fractions, exact: exact.into_boxed_slice().into() }
    }
}

impl std::ops::Deref for Point {
    type Target = [Gaussian];

    fn deref(&self) -> &[Gaussian] {
        self.exact.get_or_init(|| match &self.given {
            Given::Decimals(decimals) => exact_point(decimals).into(),
            #[cfg(feature = "search")]
            Given::Doubles(doubles) => {
                let part = |x: f64| x.try_into().unwrap_or_default();
                doubles.iter().map(|z| Gaussian { real: part(z.re), imaginary: part(z.im) }).collect()
            }
            // These are made with their fractions.
            Given::Fractions | Given::Unusable(_) => Box::default(),
        })
    }
}
