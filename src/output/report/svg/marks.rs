//! The zeros of an answer as marks in a plot, and the picture that has nothing else.

use std::collections::{BTreeMap, BTreeSet};

use super::markup::{text, zero};
use super::plot::{ACROSS, Plot, spread};
use crate::kernel::check::covering::main_claim;
use crate::kernel::summary::{Outcome, Summary};

/// A result that may hold a zero which was asked for.
#[derive(Clone, Debug)]
pub struct Mark {
    /// The real and the imaginary part of each coordinate.
    center: Vec<[f64; 2]>,
    is_real: bool,
    /// Its multiplicity or count, unless it is a simple root.
    label: Option<String>,
}

/// A part of a coordinate: its variable, and 0 for the real part or 1 for the imaginary.
pub type Axis = (usize, usize);

impl Mark {
    fn new(result: &Outcome) -> Option<Self> {
        let label = match main_claim(&result.checked)?.count().map(|count| count.into_inner()) {
            None => result.multiplicity().filter(|multiplicity| *multiplicity > 1).map(|count| format!("×{count}")),
            Some((_, 0)) => return None,
            Some((least, most)) if least == most => Some(format!("cluster of {most}")),
            Some((_, most)) => Some(format!("at most {most}")),
        };
        let center = result.center().iter().map(|parts| parts.each_ref().map(|part| part.to_f64())).collect();
        Some(Self { center, is_real: result.real() == Some(true), label })
    }

    pub fn all(summary: &Summary) -> Vec<Self> {
        summary.results().iter().filter(|result| result.in_box() != Some(false)).filter_map(Self::new).collect()
    }

    pub fn along(&self, (variable, part): Axis) -> f64 {
        self.center[variable][part]
    }
}

/// The least and the greatest of some values, if there are any.
pub fn extent(values: impl IntoIterator<Item = f64>) -> Option<[f64; 2]> {
    values.into_iter().map(|x| [x, x]).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])])
}

/// Of some pairs of axes, the first on which the most marks can be told apart.
pub fn clearest(marks: &[Mark], planes: impl Iterator<Item = [Axis; 2]>) -> Option<[Axis; 2]> {
    /// Marks in one cell of a grid of so many each way count as one.
    const CELLS: f64 = 80.0;
    /// The most planes that are compared.
    const PLANES: usize = 200;

    planes.take(PLANES).min_by_key(|axes| {
        let extents = axes.map(|axis| spread(extent(marks.iter().map(|mark| mark.along(axis))).unwrap_or_default()));
        let cell = |mark: &Mark| {
            [0, 1].map(|k| (CELLS * mark.along(axes[k]) / (extents[k][1] - extents[k][0])).round() as i64)
        };
        std::cmp::Reverse(marks.iter().map(cell).collect::<BTreeSet<_>>().len())
    })
}

/// Draws the marks at their places. `hollow` explains those that are not proved real.
pub fn draw(plot: &mut Plot, marks: &[Mark], place: impl Fn(&Mark) -> [f64; 2], hollow: &str) {
    /// Labels within about this many pixels are written as one.
    const CLOSE: f64 = 6.0;

    let (mut dots, mut labels) = (BTreeSet::new(), BTreeMap::<_, (_, BTreeSet<&str>)>::new());
    for mark in marks {
        let pixel = plot.pixel(place(mark));
        dots.insert((mark.is_real, zero(pixel[0], pixel[1], mark.is_real)));
        if let Some(label) = &mark.label {
            let cell = pixel.map(|x| (x / CLOSE).round() as i64);
            labels.entry(cell).or_insert((pixel, BTreeSet::new())).1.insert(label);
        }
    }
    for (is_real, words) in [(true, "real zero"), (false, hollow)] {
        if dots.iter().any(|dot| dot.0 == is_real) {
            plot.explain(zero(0.0, 0.0, is_real), words);
        }
    }
    plot.above.extend(dots.into_iter().map(|dot| dot.1));
    let ring =
        |x: f64, y: f64| format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"7\" fill=\"none\" stroke=\"#b3122f\"/>\n");
    if !labels.is_empty() {
        plot.explain(ring(0.0, 0.0), "with its multiplicity or count");
    }
    for ([x, y], words) in labels.into_values() {
        let words = Vec::from_iter(words).join(", ");
        // The label is drawn twice, so that it stands out from the lines under it.
        let styles =
            [r#"font-weight="bold" stroke="white" stroke-width="4""#, r##"font-weight="bold" fill="#b3122f""##];
        plot.above += &ring(x, y);
        plot.above.extend(styles.map(|style| text(x + 9.0, y - 8.0, style, &words)));
    }
}

/// The zeros alone, on two parts of their coordinates, with one scale for both axes of a complex plane.
pub fn picture(summary: &Summary, marks: &[Mark], axes: [Axis; 2], title: &str) -> String {
    const HEIGHT: f64 = 480.0;
    const MARGIN: f64 = 1.15;

    let extents = axes.map(|axis| extent(marks.iter().map(|mark| mark.along(axis))).unwrap_or_default());
    let (names, is_complex) = (summary.variables(), axes[0].0 == axes[1].0);
    let mut halves = extents.map(|[lower, upper]| MARGIN * (upper - lower) / 2.0);
    if is_complex {
        let [lower, upper] = spread(extents[0]);
        let half = Some(halves[0].max(halves[1] * ACROSS / HEIGHT))
            .filter(|half| *half > 1e-12 * lower.abs().max(upper.abs()));
        halves = [1.0, HEIGHT / ACROSS].map(|share| share * half.unwrap_or((upper - lower) / 2.0));
    }
    let window = [0, 1].map(|k| [-1.0, 1.0].map(|sign| (extents[k][0] + extents[k][1]) / 2.0 + sign * halves[k]));
    let mut plot = Plot::new(window, HEIGHT);
    if is_complex {
        let [_, y] = plot.pixel([0.0, 0.0]);
        plot.inside += &format!("<path d=\"M0 {y:.1}h1000\" stroke=\"#bbb\"/>\n");
    }
    let is_decided = summary.results().iter().all(|result| result.claims().is_empty() || result.real().is_some());
    let hollow = if is_decided { "zero that is not real" } else { "zero that is not proved real" };
    draw(&mut plot, marks, |mark| axes.map(|axis| mark.along(axis)), hollow);
    let subtitle = match is_complex {
        true => format!("Complex plane of {}.", names[axes[0].0]),
        false => format!("Real parts of {} and {}.", names[axes[0].0], names[axes[1].0]),
    };
    let overlap = if names.len() > 1 { " Zeros that differ only elsewhere coincide." } else { "" };
    let labels = axes.map(|(variable, part)| format!("{} {}", ["Re", "Im"][part], names[variable]));
    plot.finish([title, &(subtitle + overlap)], [&labels[0], &labels[1]])
}
