//! The graphs of equations in one variable, and their curves in two. They are sampled, and prove nothing.

use super::plot::Plot;
use crate::kernel::check::covering::{Range, Ranges, Tape};

/// The work of sampling for one picture, which decides how fine the samples of a large system are.
const BUDGET: u64 = 400_000_000;
/// The most equations that are drawn.
const COLOURS: [&str; 4] = ["#1f6fb2", "#2a8a4a", "#8a4fb0", "#7a6a20"];

/// The equations as functions of the variables, with each uncertain constant at its middle.
#[derive(Debug)]
pub struct Sampler<'a> {
    ranges: Ranges<'a>,
    sides: Vec<Range>,
}

fn steps([lower, upper]: [f64; 2], count: usize) -> Vec<f64> {
    (0..=count).map(|k| lower + (upper - lower) * k as f64 / count as f64).collect()
}

fn stroke(plot: &mut Plot, equation: usize, data: &str) {
    let style = format!(r#"fill="none" stroke="{}" stroke-width="1.6" stroke-linecap="round""#, COLOURS[equation]);
    plot.path(data, &style, ("M-10 0h20", &format!("equation {}", equation + 1)));
}

impl<'a> Sampler<'a> {
    pub fn new(tape: &'a Tape, start: &[Range]) -> Self {
        Self {
            ranges: Ranges::new(tape, 0.0),
            sides: start.iter().map(|side| Range::point(side.approx_middle())).collect(),
        }
    }

    fn equations(&self) -> usize {
        self.ranges.tape.equations().len().min(COLOURS.len())
    }

    /// About each equation's value on the box between two corners; NaN at a pole or outside the domain.
    fn values(&mut self, from: &[f64], to: &[f64]) -> Vec<f64> {
        for (side, (from, to)) in self.sides.iter_mut().zip(from.iter().zip(to)) {
            *side = Range::point(*from).hull(Range::point(*to));
        }
        self.ranges.load(&self.sides);
        let is_defined = self.ranges.forward().is_some();
        let values = self.ranges.tape.equations()[..self.equations()].iter().map(|&node| self.ranges.values()[node]);
        values.map(|value| if is_defined && value.is_bounded() { value.approx_middle() } else { f64::NAN }).collect()
    }

    /// A plot of the graphs over a side. The highest values are cut off where they would flatten the rest.
    pub fn graphs(&mut self, side: [f64; 2], height: f64) -> Plot {
        /// The share of the samples that is always shown.
        const SHOWN: f64 = 0.8;

        let places = steps(side, (BUDGET / self.ranges.tape.cost()).clamp(16, 1600) as usize);
        let samples: Vec<_> = places.iter().map(|x| self.values(&[*x], &[*x])).collect();
        let mut sizes: Vec<_> = samples.iter().flatten().filter(|y| y.is_finite()).map(|y| y.abs()).collect();
        sizes.sort_by(f64::total_cmp);
        let limit = sizes.get((SHOWN * sizes.len() as f64) as usize).map_or(1.0, |size| 2.5 * size);
        let shown = samples.iter().flatten().filter(|y| y.is_finite()).map(|y| y.clamp(-limit, limit));
        let [low, high] = shown.fold([0.0_f64; 2], |[low, high], y| [low.min(y), high.max(y)]);
        let mut plot = Plot::new([side, [low - 0.08 * (high - low), high + 0.08 * (high - low)]], height);
        let mut paths = vec![String::new(); self.equations()];
        for k in 0..places.len() {
            let between = self.values(&places[k.saturating_sub(1)..][..1], &places[k..][..1]);
            for (j, path) in paths.iter_mut().enumerate().filter(|(j, _)| samples[k][*j].is_finite()) {
                let is_joined = k > 0 && samples[k - 1][j].is_finite() && between[j].is_finite();
                let [x, y] = plot.pixel([places[k], samples[k][j]]);
                *path += &format!("{}{x:.1} {y:.1}", if is_joined { 'L' } else { 'M' });
            }
        }
        paths.iter().enumerate().for_each(|(j, data)| stroke(&mut plot, j, data));
        plot
    }

    /// Draws where each equation changes sign, other than across a pole. `is_turned` puts the second variable across.
    pub fn curves(&mut self, plot: &mut Plot, is_turned: bool) {
        let cells = (BUDGET / self.ranges.tape.cost()).isqrt().clamp(8, 300) as usize;
        let order = if is_turned { [1, 0] } else { [0, 1] };
        let [across, up] = order.map(|axis| steps(plot.window[axis], cells));
        let grid: Vec<Vec<_>> =
            across.iter().map(|&x| up.iter().map(|&y| self.values(&[x, y], &[x, y])).collect()).collect();
        for (equation, _) in COLOURS.iter().enumerate().take(self.equations()) {
            let mut data = String::new();
            for (i, j) in (0..cells).flat_map(|i| (0..cells).map(move |j| (i, j))) {
                let corners = [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)];
                let corners = corners.map(|(i, j)| ([across[i], up[j]], grid[i][j][equation]));
                let crossing = |k: usize| {
                    let ((from, a), (to, b)) = (corners[k], corners[(k + 1) % 4]);
                    let changes = (a < 0.0 && b >= 0.0) || (a >= 0.0 && b < 0.0);
                    changes.then(|| plot.pixel(order.map(|l| from[l] + (to[l] - from[l]) * (a / (a - b)))))
                };
                let crossings: Vec<_> = (0..4).filter_map(crossing).collect();
                if crossings.len() >= 2 && self.values(&corners[0].0, &corners[2].0)[equation].is_finite() {
                    for ends in crossings.chunks_exact(2) {
                        data += &format!("M{:.1} {:.1}L{:.1} {:.1}", ends[0][0], ends[0][1], ends[1][0], ends[1][1]);
                    }
                }
            }
            stroke(plot, equation, &data);
        }
    }
}
