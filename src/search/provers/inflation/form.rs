//! The pre-inflatable form of a system: combinations B and multipliers C, in the frame's coordinates.

use std::collections::BTreeMap;

use rug::Complex;

use crate::kernel::algebra::{Monomial, Polynomials};
use crate::kernel::check::inflation::sphere::inverse_multinomial;
use crate::kernel::number::{Accumulator, Ring, Sparse};
use crate::search::numeric::floats::Approximate;
use crate::search::provers::division::frame::Frame;
use crate::search::provers::division::locate::Cluster;
use crate::search::provers::division::macaulay::Macaulay;
use crate::search::provers::division::monomials;
use crate::search::provers::division::rounding::Series;

/// The power of each free variable that the initial forms are to behave like.
#[derive(Clone, Debug)]
pub struct Orders {
    pub exponents: Vec<u32>,
    /// Whether constant combinations of the equations have these orders, so that the count is exact.
    pub is_exact: bool,
}

/// The orders to try, best first: regular, uneven, and then those that only give upper bounds.
pub fn orders(cluster: &Cluster) -> Vec<Orders> {
    let (breadth, multiplicity, depth) = (cluster.frame.free.len(), cluster.basis.len() as u32, cluster.depth);
    let mut tuples = vec![Vec::new()];
    for _ in 0..breadth {
        let extended = tuples.iter().flat_map(|tuple: &Vec<u32>| (2..=depth + 1).map(|d| [&tuple[..], &[d]].concat()));
        tuples = extended.filter(|tuple| multiplicity % tuple.iter().product::<u32>() == 0).collect();
    }
    tuples.retain(|tuple| tuple.iter().product::<u32>() == multiplicity && cluster.frame.singular.len() == breadth);
    tuples.sort_by_key(|tuple| tuple.iter().sum::<u32>());
    let exact = tuples.into_iter().map(|exponents| Orders { exponents, is_exact: true });
    let bounds = (1..=depth + 1).map(|d| Orders { exponents: vec![d; breadth], is_exact: false });
    let spans = |orders: &Orders| {
        let mut powers = cluster.frame.free.iter().zip(&orders.exponents).map(|(k, d)| monomials::power(*k, *d));
        powers.all(|power| !cluster.basis.contains(&power))
    };
    exact.chain(bounds.filter(spans)).collect()
}

/// The rows for the free variables come first, in B, in C and in their product.
#[derive(Debug)]
pub struct Form {
    pub degree: u32,
    pub weights: Vec<u32>,
    pub combinations: Vec<Sparse<Complex>>,
    pub multipliers: Vec<BTreeMap<usize, Series>>,
    /// C·B·f, before inflation.
    pub rows: Vec<Series>,
}

impl Form {
    /// `equations` are the system's Taylor polynomials in the frame's coordinates.
    ///
    /// Only orders that are not exact use `division`, which must then belong to this frame.
    pub fn new(frame: &Frame, division: &mut Macaulay, equations: &[Series], orders: &Orders) -> Option<Self> {
        let (ring, n) = (Polynomials::new(frame.floats), frame.center.len());
        let degree = (1..1000).find(|d| orders.exponents.iter().all(|exponent| d % exponent == 0))?;
        let mut weights = vec![degree; n];
        frame.free.iter().zip(&orders.exponents).for_each(|(k, exponent)| weights[*k] = degree / exponent);
        let mut form = Self { degree, weights, combinations: Vec::new(), multipliers: Vec::new(), rows: Vec::new() };

        let unit = |l| BTreeMap::from([(l, ring.one())]);
        if orders.is_exact {
            form.combinations = form.orthonormal(frame)?;
            form.multipliers.extend((0..frame.free.len()).map(unit));
        } else {
            form.combinations.extend(frame.singular.iter().map(|entry| entry.1.clone()));
            for k in &frame.free {
                let row = division.multipliers(&monomials::power(*k, degree))?;
                form.multipliers.push(row.into_iter().enumerate().collect());
            }
        }
        let first = form.combinations.len();
        form.combinations.extend(frame.regular.iter().cloned());
        form.multipliers.extend((first..form.combinations.len()).map(unit));

        let mut combined = vec![ring.zero(); form.combinations.len()];
        for (sum, row) in combined.iter_mut().zip(&form.combinations) {
            row.iter().for_each(|(j, z)| ring.add_product(sum, &ring.constant(z.clone()), &equations[*j]));
        }
        let reach = (2..=degree).take_while(|k| monomials::count(n, *k) <= 300.0).last().unwrap_or(1);
        for (i, multipliers) in form.multipliers.iter_mut().enumerate() {
            let mut row = ring.zero();
            multipliers.iter().for_each(|(l, entry)| ring.add_product(&mut row, entry, &combined[*l]));
            // The regular rows start with their variables, and so clear these from the others.
            for order in (2..=reach).filter(|_| i < frame.free.len()) {
                let terms: Vec<_> = row.iter().filter(|term| term.0.degree() == order).collect();
                let quotients = terms.into_iter().filter_map(|(monomial, z)| {
                    let mut places = frame.shear.iter().zip(first..);
                    places.find_map(|((k, _), l)| Some((l, ring.term(monomial.over(*k)?, ring.base.neg(z)))))
                });
                for (l, quotient) in quotients.collect::<Vec<_>>() {
                    ring.add_product(&mut row, &quotient, &combined[l]);
                    ring.add_assign(multipliers.entry(l).or_default(), &quotient);
                }
            }
            form.rows.push(row);
        }
        Some(form)
    }

    /// The monomial in z that a monomial in y becomes.
    pub fn inflate(&self, monomial: &Monomial) -> Monomial {
        let powers = monomial.powers().map(|(k, exponent)| monomials::power(k, exponent * self.weights[k]));
        powers.fold(Monomial::one(), |product, power| product.product(&power))
    }

    /// The part of a polynomial in the free variables that has the degree d in z.
    pub fn initial_form(&self, frame: &Frame, series: &Series) -> Series {
        let is_initial = |monomial: &Monomial| {
            monomial.powers().all(|(k, _)| frame.free.contains(&k))
                && monomial.powers().map(|(k, exponent)| exponent * self.weights[k]).sum::<u32>() == self.degree
        };
        series
            .iter()
            .filter(|term| is_initial(term.0))
            .map(|(monomial, z)| (self.inflate(monomial), z.clone()))
            .collect()
    }

    /// Combinations of the singular equations whose initial forms are orthonormal in Bombieri's product.
    fn orthonormal(&self, frame: &Frame) -> Option<Vec<Sparse<Complex>>> {
        let (floats, ring) = (frame.floats, Polynomials::new(frame.floats));
        let product = |a: &Series, b: &Series| {
            a.iter()
                .filter_map(|(monomial, x)| Some((monomial, x, b.get(monomial)?)))
                .fold(floats.zero(), |sum, (m, x, y)| {
                    sum + floats.mul(x, &floats.conjugate(y)) * inverse_multinomial(m).to_f64_up()
                })
        };
        let (mut done, mut sum): (Vec<(Series, Sparse<Complex>)>, _) = (Vec::new(), Accumulator::default());
        for ((_, combination), reduced) in frame.singular.iter().zip(&frame.reduced) {
            let mut form = self.initial_form(frame, reduced);
            sum.add_multiple(&floats, &floats.one(), combination);
            for (earlier, row) in &done {
                let factor = floats.neg(&product(&form, earlier));
                sum.add_multiple(&floats, &factor, row);
                ring.add_product(&mut form, &ring.constant(factor), earlier);
            }
            let scale = floats.inverse(&product(&form, &form).sqrt())?;
            let row = sum.take(&floats).iter().map(|(j, z)| (*j, floats.mul(z, &scale))).collect();
            done.push((ring.mul(&form, &ring.constant(scale)), row));
        }
        Some(done.into_iter().map(|entry| entry.1).collect())
    }
}
