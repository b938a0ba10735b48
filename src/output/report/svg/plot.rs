//! A rectangle with two axes, the things that are drawn in it, and a legend below.

use super::markup::{document, text};

const WIDTH: f64 = 720.0;
const LEFT: f64 = 96.0;
const TOP: f64 = 72.0;
/// The width of the rectangle, in pixels.
pub const ACROSS: f64 = 590.0;
/// What lies farther outside the rectangle than this many pixels is drawn nearer: viewers lose huge paths.
const FAR: f64 = 2000.0;

/// The lowest and the highest value on each axis.
pub type Window = [[f64; 2]; 2];

#[derive(Debug)]
pub struct Plot {
    pub window: Window,
    height: f64,
    /// What is cut off at the edge of the rectangle.
    pub inside: String,
    /// What is drawn over that, whole.
    pub above: String,
    /// Each entry has a symbol, which is drawn around the origin, and its words.
    legend: Vec<(String, String)>,
}

/// The ends of an axis, moved apart if doubles cannot tell them from each other.
pub fn spread([lower, upper]: [f64; 2]) -> [f64; 2] {
    const LARGEST: f64 = 1e300;
    let [lower, upper] = [lower, upper].map(|end| end.clamp(-LARGEST, LARGEST));
    let size = lower.abs().max(upper.abs());
    let margin = if size > 1.0 / LARGEST { size / 2.0 } else { 1.0 };
    if upper - lower > 1e-12 * margin { [lower, upper] } else { [lower - margin, upper + margin] }
}

/// Round values on an axis, with their labels.
fn ticks([lower, upper]: [f64; 2]) -> Vec<(f64, String)> {
    const MOST: f64 = 8.0;
    let decade = ((upper - lower) / MOST).log10().floor();
    let steps = [1.0, 2.0, 5.0, 10.0].map(|digit| digit * 10f64.powf(decade));
    let step = steps.into_iter().find(|step| (upper - lower) / step <= MOST).unwrap_or(steps[3]);
    let last_place = (step.log10() + 1e-9).floor();
    let label = |value: f64| match value {
        0.0 => "0".to_owned(),
        _ if (-4.0..5.0).contains(&last_place) => format!("{value:.*}", (-last_place).max(0.0) as usize),
        _ => format!("{value:.*e}", ((value.abs().log10() + 1e-9).floor() - last_place).max(0.0) as usize),
    };
    let multiples = (0..=MOST as u32).map(|k| ((lower / step - 1e-9).ceil() + f64::from(k)) * step);
    multiples.filter(|value| *value <= upper + 1e-9 * step).map(|x| (x, label(x).replace('-', "−"))).collect()
}

impl Plot {
    pub fn new(window: Window, height: f64) -> Self {
        Self { window: window.map(spread), height, inside: String::new(), above: String::new(), legend: Vec::new() }
    }

    pub fn pixel(&self, point: [f64; 2]) -> [f64; 2] {
        let [x, y] = [0, 1].map(|k| (point[k] - self.window[k][0]) / (self.window[k][1] - self.window[k][0]));
        [LEFT + ACROSS * x, TOP + self.height * (1.0 - y)].map(|pixel| pixel.clamp(-FAR, FAR))
    }

    pub fn shows(&self, sides: Window) -> bool {
        sides.iter().zip(&self.window).all(|(side, window)| side[0] <= window[1] && window[0] <= side[1])
    }

    /// The outline of a box as path data, enlarged if need be to this many pixels each way.
    pub fn outline(&self, [across, up]: Window, least: f64) -> String {
        let ([left, top], [right, bottom]) = (self.pixel([across[0], up[1]]), self.pixel([across[1], up[0]]));
        let (width, height) = ((right - left).max(least), (bottom - top).max(least));
        format!(
            "M{:.1} {:.1}h{width:.1}v{height:.1}h-{width:.1}z",
            (left + right - width) / 2.0,
            (top + bottom - height) / 2.0
        )
    }

    /// Adds an entry to the legend.
    pub fn explain(&mut self, symbol: String, words: impl Into<String>) {
        self.legend.push((symbol, words.into()));
    }

    /// Draws a path, unless it is empty, and explains it by a sample of this shape.
    pub fn path(&mut self, data: &str, style: &str, (sample, words): (&str, &str)) {
        if !data.is_empty() {
            self.inside += &format!("<path d=\"{data}\" {style}/>\n");
            self.explain(format!("<path d=\"{sample}\" {style}/>"), words);
        }
    }

    fn axes(&self, names: [&str; 2]) -> String {
        let (bottom, mut out) = (TOP + self.height, String::new());
        for (value, label) in ticks(self.window[0]) {
            let [x, _] = self.pixel([value, 0.0]);
            out += &format!("<path d=\"M{x:.1} {bottom}v5\" stroke=\"#333\"/>\n");
            out += &text(x, bottom + 19.0, r#"text-anchor="middle""#, &label);
        }
        for (value, label) in ticks(self.window[1]) {
            let [_, y] = self.pixel([0.0, value]);
            out += &format!("<path d=\"M{LEFT} {y:.1}h-5\" stroke=\"#333\"/>\n");
            out += &text(LEFT - 8.0, y + 4.0, r#"text-anchor="end""#, &label);
        }
        let middle = TOP + self.height / 2.0;
        out += &text(LEFT + ACROSS / 2.0, bottom + 40.0, r#"text-anchor="middle""#, names[0]);
        out + &text(24.0, middle, &format!(r#"text-anchor="middle" transform="rotate(-90 24 {middle})""#), names[1])
    }

    /// The whole picture, with a title and a line below it, and the names of the axes.
    pub fn finish(self, heading: [&str; 2], names: [&str; 2]) -> String {
        const COLUMNS: usize = 2;
        const LINE: f64 = 22.0;

        let frame = format!("x=\"{LEFT}\" y=\"{TOP}\" width=\"{ACROSS}\" height=\"{}\"", self.height);
        let mut body = format!(
            "<clipPath id=\"frame\"><rect {frame}/></clipPath>\n<g clip-path=\"url(#frame)\">\n{}</g>\n\
             <rect {frame} fill=\"none\" stroke=\"#333\"/>\n{}{}",
            self.inside,
            self.axes(names),
            self.above
        );
        let top = TOP + self.height + 68.0;
        for (place, (symbol, words)) in self.legend.iter().enumerate() {
            let (x, y) = (LEFT + 10.0 + 300.0 * (place % COLUMNS) as f64, top + LINE * (place / COLUMNS) as f64);
            body += &format!("<g transform=\"translate({x} {y})\">{}</g>\n", symbol.trim_end());
            body += &text(x + 18.0, y + 4.0, "", words);
        }
        document([WIDTH, top + LINE * self.legend.len().div_ceil(COLUMNS) as f64], heading, &body)
    }
}
