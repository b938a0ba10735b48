//! A scene as SVG: a panel at the scale of each region, and a legend.

use std::f64::consts::LOG10_2;

use malachite::base::num::conversion::traits::RoundingFrom;
use malachite::base::rounding_modes::RoundingMode;

use super::markup::{document, text, zero};
use super::scene::{BALLS, Point, Region, Scene};
use crate::kernel::number::{Embedding, Magnitude, Ring, gaussian, ten_to};

/// Half the side of a panel, in pixels.
const HALF: f64 = 170.0;
/// The distance between the centres of the panels.
const PITCH: f64 = 440.0;
const TOP: f64 = 92.0;

const OUTER: &str = r##"fill="#dcebf7" stroke="#1f6fb2" stroke-width="1.5" stroke-linejoin="round""##;
const INNER: &str = r##"fill="#fde3bf" stroke="#c96a00" stroke-width="1.5" stroke-linejoin="round""##;
const OUTER_BOX: &str = r##"fill="none" stroke="#1f6fb2" stroke-dasharray="5 3""##;
const INNER_BOX: &str = r##"fill="none" stroke="#c96a00" stroke-dasharray="5 3""##;

fn cross(x: f64, y: f64) -> String {
    format!("<path d=\"M{:.1} {y:.1}h12m-6 -6v12\" stroke=\"black\"/>\n", x - 6.0)
}

/// A square around the centre that reaches `reach`·10^`exponent` each way.
struct Panel {
    middle: (f64, f64),
    exponent: i64,
    reach: f64,
    unit: Point,
}

impl Panel {
    /// The panel in this place that holds the region. None if the region is a point.
    fn new(place: usize, region: &Region) -> Option<Self> {
        let shapes = || region.outline.iter().chain(&region.stated).map(|shape| &shape.0);
        let extent = |shape: &Vec<Point>| shape.iter().map(Point::upper).fold(Magnitude::ZERO, Magnitude::max);
        // An outer region that runs far beyond its box is cut off, or it would be a mere line.
        let long = region.outline.as_ref().zip(region.stated.as_ref());
        let is_cut =
            place == 0 && long.is_some_and(|(outline, stated)| extent(&outline.0) > extent(&stated.0).shifted(3));
        let points = || shapes().skip(usize::from(is_cut)).flatten();
        let size = points().map(Point::upper).fold(Magnitude::ZERO, Magnitude::max).approx_log2() * LOG10_2;
        let exponent = Some(size).filter(|size| size.is_finite())?.floor() as i64;
        // Numbers of ordinary size are written out.
        let exponent = if (-2..=2).contains(&exponent) { 0 } else { exponent };
        let (middle, unit) =
            ((80.0 + HALF + PITCH * place as f64, TOP + HALF), BALLS.number(&gaussian(ten_to(-exponent))));
        let mut panel = Self { middle, exponent, reach: 0.0, unit };
        let margin = if is_cut { 3.0 } else { 1.15 };
        panel.reach = margin * points().flat_map(|point| panel.value(point)).map(f64::abs).fold(0.0, f64::max);
        Some(panel)
    }

    /// A point in the panel's units.
    fn value(&self, point: &Point) -> [f64; 2] {
        let z = BALLS.mul(point, &self.unit).center();
        [z.real, z.imaginary].map(|x| f64::rounding_from(x, RoundingMode::Nearest).0)
    }

    fn pixel(&self, point: &Point) -> (f64, f64) {
        // What lies far outside is drawn nearer, in the same direction: viewers lose huge paths.
        let z = point.upper().mul_up(self.unit.upper()).approx_log2() - self.reach.log2();
        let [x, y] = self.value(&point.shifted(if z > 12.0 { 12 - z as i64 } else { 0 }));
        (self.middle.0 + HALF * x / self.reach, self.middle.1 - HALF * y / self.reach)
    }

    fn shape(&self, shape: &Option<(Vec<Point>, String)>, style: &str) -> String {
        let Some((points, _)) = shape else { return String::new() };
        let mut corners: Vec<_> =
            points.iter().map(|point| self.pixel(point)).map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
        corners.dedup();
        format!("<polygon points=\"{}\" {style}/>\n", corners.join(" "))
    }

    fn square(&self, half: f64, attributes: &str) -> String {
        let (x, y, side) = (self.middle.0 - half, self.middle.1 - half, 2.0 * half);
        format!("<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{side:.1}\" height=\"{side:.1}\" {attributes}/>\n")
    }

    fn axes(&self, names: &[String; 2]) -> String {
        let ((x, y), mut out) = (self.middle, self.square(HALF, r##"fill="none" stroke="#333""##));
        let decade = (self.reach / 3.5).log10().floor();
        let steps = [1.0, 2.0, 5.0, 10.0].map(|digit| digit * 10f64.powf(decade));
        let step = steps.into_iter().find(|step| self.reach / step < 3.6).unwrap_or(steps[3]);
        let places = (-(step.log10() + 1e-9).floor()).max(0.0) as usize;
        for value in (-3..=3).map(|k| f64::from(k) * step).filter(|value| value.abs() <= self.reach) {
            let label = if value == 0.0 { "0".to_owned() } else { format!("{value:.places$}").replace('-', "−") };
            let (across, up) = (x + HALF * value / self.reach, y - HALF * value / self.reach);
            out +=
                &format!("<path d=\"M{across:.1} {:.1}v5M{:.1} {up:.1}h-5\" stroke=\"#333\"/>\n", y + HALF, x - HALF);
            out += &text(across, y + HALF + 19.0, r#"text-anchor="middle""#, &label);
            out += &text(x - HALF - 8.0, up + 4.0, r#"text-anchor="end""#, &label);
        }
        let unit = if self.exponent == 0 { String::new() } else { format!(", in units of 1e{}", self.exponent) };
        out += &text(x, y + HALF + 40.0, r#"text-anchor="middle""#, &format!("{}{unit}", names[0]));
        let turned = format!(r#"text-anchor="middle" transform="rotate(-90 {:.1} {y:.1})""#, x - HALF - 54.0);
        out + &text(x - HALF - 54.0, y, &turned, &format!("{}{unit}", names[1]))
    }

    fn draw(&self, scene: &Scene, name: &str, heading: &str) -> String {
        let mut out = text(self.middle.0, TOP - 9.0, r#"text-anchor="middle""#, heading);
        out +=
            &format!("<clipPath id=\"{name}\">{}</clipPath>\n<g clip-path=\"url(#{name})\">\n", self.square(HALF, ""));
        out += &(self.shape(&scene.outer.outline, OUTER) + &self.shape(&scene.inner.outline, INNER));
        out += &(self.shape(&scene.outer.stated, OUTER_BOX) + &self.shape(&scene.inner.stated, INNER_BOX));
        for (point, is_in_plane) in &scene.zeros {
            let (x, y) = self.pixel(point);
            out += &zero(x, y, *is_in_plane);
        }
        out + &cross(self.middle.0, self.middle.1) + "</g>\n" + &self.axes(&scene.axes)
    }
}

/// Draws a symbol at a place.
type Symbol = Box<dyn Fn(f64, f64) -> String>;

/// The entries of the legend, with their words.
fn legend(scene: &Scene) -> Vec<(Symbol, String)> {
    let mut entries: Vec<(Symbol, _)> = Vec::new();
    let (outer, inner) = (&scene.outer, &scene.inner);
    for (shape, style) in
        [(&outer.outline, OUTER), (&outer.stated, OUTER_BOX), (&inner.outline, INNER), (&inner.stated, INNER_BOX)]
    {
        let swatch = move |x: f64, y: f64| {
            format!("<rect x=\"{}\" y=\"{}\" width=\"20\" height=\"12\" {style}/>\n", x - 10.0, y - 6.0)
        };
        entries.extend(shape.as_ref().map(|shape| (Box::new(swatch) as Symbol, shape.1.clone())));
    }
    entries.push((Box::new(cross), "centre".to_owned()));
    for (is_in_plane, words) in [(true, "zero"), (false, "real part of a zero that is not real")] {
        if scene.zeros.iter().any(|zero| zero.1 == is_in_plane) {
            entries.push((Box::new(move |x, y| zero(x, y, is_in_plane)), words.to_owned()));
        }
    }
    entries
}

pub fn draw(scene: &Scene) -> String {
    let (outer, inner) = (Panel::new(0, &scene.outer), Panel::new(1, &scene.inner));
    let mut body = String::new();
    body.extend(outer.as_ref().map(|panel| panel.draw(scene, "outer", "The outer region")));
    if let Some((outer, inner)) = outer.as_ref().zip(inner.as_ref()) {
        let digits = (outer.reach / inner.reach).log10() + (outer.exponent - inner.exponent) as f64;
        let factor = match digits {
            ..1.0 => format!("{:.1}", 10f64.powf(digits)),
            ..4.0 => format!("{:.0}", 10f64.powf(digits)),
            _ => format!("{:.1}e{}", 10f64.powf(digits.fract()), digits.floor()),
        };
        body += &inner.draw(scene, "inner", &format!("The inner region, enlarged {factor} times"));
    }
    let (entries, top) = (legend(scene), TOP + 2.0 * HALF + 72.0);
    let columns = if inner.is_some() { 3 } else { 2 };
    for (place, (symbol, words)) in entries.iter().enumerate() {
        let (x, y) = (90.0 + 250.0 * (place % columns) as f64, top + 22.0 * (place / columns) as f64);
        body += &(symbol(x, y) + &text(x + 18.0, y + 4.0, "", words));
    }
    let (width, height) =
        (if inner.is_some() { 900.0 } else { 700.0 }, top + 22.0 * entries.len().div_ceil(columns) as f64);
    document([width, height], [&scene.title, &scene.subtitle], &body)
}
