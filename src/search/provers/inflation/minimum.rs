//! Multipliers that bound the initial forms from below on the unit sphere.

use super::form::Form;
use crate::kernel::algebra::Polynomials;
use crate::kernel::certificate::inflation::Minimum;
use crate::kernel::check::inflation::sphere::inverse_multinomial;
use crate::kernel::number::Ring;
use crate::search::numeric::floats::{Approximate, Doubles};
use crate::search::provers::division::frame::Frame;
use crate::search::provers::division::monomials;
use crate::search::provers::division::multipliers::NormalEquations;
use crate::search::provers::division::rounding::{Series, round_row, short};

/// The hint for M, once the rows of the free variables are multiplied by 2^`gain`.
#[derive(Debug)]
pub struct Hint {
    /// Its bound is an estimate.
    pub minimum: Minimum,
    pub gain: f64,
}

/// None if the initial forms seem to vanish on the sphere.
pub fn hint(frame: &Frame, form: &Form) -> Option<Hint> {
    let (floats, breadth, n) = (frame.floats, frame.free.len(), frame.center.len());
    let forms: Vec<_> = form.rows[..breadth].iter().map(|row| form.initial_form(frame, row)).collect();
    let size = |series: &Series| {
        let squares = series.iter().map(|(m, z)| (2.0 * floats.size(z)).exp2() * inverse_multinomial(m).to_f64_up());
        squares.sum::<f64>().sqrt()
    };
    let attempt = |exponent: u32| {
        let mut factors = monomials::up_to(&frame.free, exponent - form.degree);
        factors.retain(|monomial| monomial.degree() == exponent - form.degree);
        let problem = NormalEquations::new(Doubles, &forms, &floats.one(), &factors, &[]);
        let fits = frame.free.iter().map(|k| problem.fit(&monomials::power(*k, exponent)));
        let fits: Vec<_> = fits.collect::<Option<_>>()?;
        let rows: Vec<_> = fits.iter().map(|fit| problem.rule(fit).multipliers).collect();
        let sums = |is_counted: &dyn Fn(usize, usize, usize) -> bool| {
            let entries = || rows.iter().enumerate().flat_map(|(i, row)| row.iter().map(move |(j, x)| (i, *j, x)));
            let sum = |l| entries().filter(|(i, j, _)| is_counted(l, *i, *j)).map(|entry| size(entry.2)).sum::<f64>();
            (0..breadth).map(sum).reduce(f64::max).unwrap_or(1.0)
        };
        let norm = (sums(&|l, i, _| l == i) * sums(&|l, _, j| l == j)).sqrt();
        let error = fits.iter().map(|fit| fit.ratio * fit.ratio).sum::<f64>().sqrt();
        let bound = (n as f64).powf((1.0 - f64::from(exponent)) / 2.0) - error;
        (bound > 0.0 && norm.is_normal()).then_some((bound, norm, exponent, rows))
    };
    // Forms without a common zero generate every monomial of degree κ(d − 1) + 1.
    let exponents = form.degree..=form.degree.max(breadth as u32 * (form.degree - 1) + 1);
    let exponents =
        exponents.take_while(|e| monomials::count(breadth.max(1) - 1, e - form.degree) * breadth as f64 <= 400.0);
    let (bound, norm, exponent, mut rows) = exponents
        .filter_map(attempt)
        .reduce(|best, next| if next.0 / next.1 > best.0 / best.1 { next } else { best })?;

    let (ring, mut multipliers) = (Polynomials::new(floats), vec![Vec::new(); n]);
    rows.iter_mut().flatten().flat_map(|entry| entry.1.values_mut()).for_each(|z| *z /= norm);
    let tolerance = bound.log2() - 24.0;
    frame.free.iter().zip(&rows).for_each(|(k, row)| multipliers[*k] = round_row(row, |_, _| tolerance));
    for ((k, _), i) in frame.shear.iter().zip(breadth..) {
        let power = ring.term(monomials::power(*k, exponent - form.degree), floats.one());
        multipliers[*k] = round_row(&[(i, power)], |_, _| tolerance);
    }
    Some(Hint { minimum: Minimum { bound: short(bound.log2()), exponent, multipliers }, gain: norm.log2() })
}
