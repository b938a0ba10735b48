//! The scales of the variables that set the outer region, at ε = 1, farthest apart from the inner one.

use std::collections::BTreeMap;

use super::form::Form;
use crate::kernel::check::inflation::sphere::inverse_multinomial;
use crate::search::numeric::floats::Approximate;
use crate::search::provers::division::frame::Frame;
use crate::search::provers::division::narrow::bisect;

/// Binary logarithms of the scales: ρ_k is 2^(free·w_k) for a free variable, and 2^regular for the others.
#[derive(Clone, Copy, Debug)]
pub struct Scales {
    pub free: f64,
    pub regular: f64,
}

/// log₂(2^a + 2^b).
fn log_sum(a: f64, b: f64) -> f64 {
    if a.min(b) == f64::NEG_INFINITY { a.max(b) } else { a.max(b) + (1.0 + (-(a - b).abs()).exp2()).log2() }
}

/// The size of P − Q as a function of the scales, without the Taylor tails.
#[derive(Debug)]
pub struct Profile<'a> {
    frame: &'a Frame,
    form: &'a Form,
    /// For each degree less d: the squared norm of the terms with each power of the two scales.
    parts: BTreeMap<i32, BTreeMap<(i32, i32), f64>>,
    /// log₂ of what the size must stay below.
    limit: f64,
}

impl<'a> Profile<'a> {
    pub fn new(frame: &'a Frame, form: &'a Form, gain: f64, minimum: f64) -> Self {
        let (mut parts, degree) = (BTreeMap::<_, BTreeMap<_, _>>::new(), form.degree as i32);
        for (i, row) in form.rows.iter().enumerate() {
            for (monomial, z) in row {
                let image = form.inflate(monomial);
                let free: u32 = frame.free.iter().map(|k| image.exponent(*k)).sum();
                let (free, regular) = (free as i32, ((image.degree() - free) / form.degree) as i32);
                let (powers, gain) =
                    if i < frame.free.len() { ((free - degree, regular), gain) } else { ((free, regular - 1), 0.0) };
                let sum =
                    parts.entry(image.degree() as i32 - degree).or_default().entry(powers).or_insert(f64::NEG_INFINITY);
                *sum = log_sum(*sum, 2.0 * (frame.floats.size(z) + gain) + inverse_multinomial(&image).approx_log2());
            }
        }
        parts.remove(&0);
        Self { frame, form, parts, limit: minimum + 0.94f64.log2() }
    }

    /// log₂ of ‖P − Q‖/ε^d on the sphere of radius ε = 2^radius.
    fn size(&self, scales: Scales, radius: f64) -> f64 {
        let part = |(excess, groups): (&i32, &BTreeMap<(i32, i32), f64>)| {
            let squares = groups.iter().map(|((free, regular), square)| {
                square + 2.0 * (f64::from(*free) * scales.free + f64::from(*regular) * scales.regular)
            });
            squares.fold(f64::NEG_INFINITY, log_sum) / 2.0 + f64::from(*excess) * radius
        };
        self.parts.iter().map(part).fold(f64::NEG_INFINITY, log_sum)
    }

    /// The largest regular scale that works with this free one. The size is convex in it.
    fn widest(&self, free: f64, high: f64) -> Option<Scales> {
        let size = |regular| self.size(Scales { free, regular }, 0.0);
        let least = bisect(self.frame.accuracy(), high, 0.05, |regular| size(regular + 0.01) < size(regular));
        let regular = bisect(least, high, 0.02, |regular| size(regular) < self.limit);
        (size(regular) < self.limit).then_some(Scales { free, regular })
    }

    /// log₂ of each |z_k| at the corner of a polydisc that holds the box of radius 2^size.
    fn corner_at(&self, scales: Scales, size: f64) -> Vec<f64> {
        let root = |weight: &u32| size / f64::from(*weight) - scales.free;
        let mut corner: Vec<_> = self.form.weights.iter().map(root).collect();
        for (k, series) in &self.frame.shear {
            let terms =
                series.iter().map(|(monomial, z)| self.frame.floats.size(z) + size * f64::from(monomial.degree()));
            corner[*k] = (terms.fold(size, log_sum) - scales.regular) / f64::from(self.form.degree);
        }
        corner
    }

    /// log₂ of the radius of the largest box in the outer region, and of the coordinates of its corner.
    pub fn corner(&self, scales: Scales) -> (f64, Vec<f64>) {
        let fits = |size| self.corner_at(scales, size).iter().map(|t| (2.0 * t).exp2()).sum::<f64>() < 0.985;
        let size = bisect(4.0 * self.frame.accuracy() - 1000.0, self.frame.scale + 64.0, 0.005, fits);
        (size, self.corner_at(scales, size))
    }

    /// log₂ of the ratio of the outer box to the inner one, which is not taken below 2^low.
    pub fn gap(&self, scales: Scales, low: f64) -> f64 {
        let (radius, frame) = (self.inner_radius(scales, low), self.frame);
        let extent = |k: usize| f64::from(self.form.weights[k]) * (scales.free + radius);
        let regular = frame.shear.iter().map(|(_, series)| {
            let terms = series.iter().map(|(monomial, z)| {
                frame.floats.size(z)
                    + monomial.powers().map(|(k, exponent)| extent(k) * f64::from(exponent)).sum::<f64>()
            });
            terms.fold(scales.regular + f64::from(self.form.degree) * radius, log_sum)
        });
        self.corner(scales).0 - frame.free.iter().map(|k| extent(*k)).chain(regular).fold(low, f64::max)
    }

    /// The scales with the widest gap that keep the free radii below 2^high, and the regular ones not far above it.
    pub fn best(&self, low: f64, high: f64) -> Option<Scales> {
        let weights = self.frame.free.iter().map(|k| f64::from(self.form.weights[*k]));
        let top = weights.map(|weight| high / weight).fold(f64::INFINITY, f64::min);
        if self.frame.free.is_empty() {
            return self.widest(0.0, high);
        }
        let (mut best, mut free, mut declines): (Option<(f64, Scales)>, _, _) = (None, top, 0);
        while free > low && declines < 8 {
            if let Some(widest) = self.widest(free, high + 4.0) {
                declines += 1;
                for less in [0.0, 0.25, 0.5, 1.0, 2.0, 4.0, 7.0, 11.0] {
                    let scales = Scales { free, regular: widest.regular - less };
                    let gap = (self.size(scales, 0.0) < self.limit).then(|| self.gap(scales, low));
                    if let Some(gap) = gap.filter(|gap| best.is_none_or(|best| best.0 + 0.01 < *gap)) {
                        (best, declines) = (Some((gap, scales)), 0);
                    }
                }
            }
            free -= (0.1f64).max((top - free) / 100.0);
        }
        best.map(|best| best.1)
    }

    /// log₂ of the least ε that works, down to where the free radii are 2^low.
    pub fn inner_radius(&self, scales: Scales, low: f64) -> f64 {
        bisect(0.0, (low - scales.free).min(0.0), 0.005, |radius| self.size(scales, radius) < self.limit)
    }
}
