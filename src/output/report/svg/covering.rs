//! The picture of the real zeros in a box: a graph, two curves or a projection, over the covering.

use std::collections::BTreeSet;

use super::curves::Sampler;
use super::marks::{self, Mark, extent};
use super::plot::{ACROSS, Plot, Window, spread};
use crate::kernel::certificate::covering::Covering;
use crate::kernel::check::Refusal;
use crate::kernel::check::covering::{Ends, Range, Step, Tape};
use crate::kernel::system::System;

const SAMPLE: &str = "M-10 -6h20v12h-20z";
const EXCLUDED: &str = r##"fill="#f6f6f6" stroke="#a8a8a8" stroke-width="0.6""##;
const ACCOUNTED: &str = r##"fill="#fff0da" stroke="#d9a05b" stroke-width="0.6""##;
const OPEN: &str = r##"fill="#e0408a" fill-opacity="0.22" stroke="#b01868" stroke-dasharray="5 3""##;
/// The most boxes of one kind that are drawn.
const MOST_BOXES: usize = 6000;

/// Calls `visit` with each of the cells into which an accepted covering cuts the box, and with its last step.
/// What narrowing takes off has no zero, so it stays with its cell, and the cells fill the box.
fn for_each_cell(start: &[Range], steps: &[String], mut visit: impl FnMut(&[Range], &Step)) {
    let mut pending = vec![start.to_vec()];
    for step in steps.iter().filter_map(|text| Step::parse(text)) {
        let Some(sides) = pending.last_mut() else { return };
        match &step {
            Step::Narrow(..) => {}
            Step::Shave(argument, bound) => {
                let mut slice = sides.clone();
                bound.opposite().apply(&mut slice);
                visit(&slice, &Step::Exclude(argument.clone()));
                bound.apply(sides);
            }
            Step::Split(bound) => {
                let mut below = sides.clone();
                bound.opposite().apply(sides);
                bound.apply(&mut below);
                pending.push(below);
            }
            _ => {
                visit(sides, &step);
                pending.pop();
            }
        }
    }
}

/// The part of a side that is shown: all of it, unless what was found would be a mere speck in it.
fn shown(side: Range, found: Option<[f64; 2]>) -> [f64; 2] {
    /// The picture is a detail if that enlarges it by at least this factor.
    const ZOOM: f64 = 4.0;

    let whole = [side.lower(), side.upper()];
    let Some([lower, upper]) = found else { return spread(whole) };
    let margin = (0.3 * (upper - lower)).max(0.3 * lower.abs().max(upper.abs())).max(side.size().min(2.0));
    let detail = [(lower - margin).max(whole[0]), (upper + margin).min(whole[1])];
    spread(if ZOOM * (detail[1] - detail[0]) < side.approx_width() { detail } else { whole })
}

/// Draws the boxes of the covering. `project` gives the rectangle of a box, from the ends of each side.
fn draw_boxes(
    plot: &mut Plot,
    (proof, start): (&Covering, &[Range]),
    project: impl Fn(&[[f64; 2]]) -> Window,
    is_flat: bool,
) {
    let (mut excluded, mut accounted) = (BTreeSet::new(), BTreeSet::new());
    // In a projection the cells would hide one another.
    for_each_cell(start, if is_flat { &proof.steps } else { &[] }, |sides, step| {
        let kind = match step {
            Step::Exclude(_) => &mut excluded,
            Step::Unique { .. } | Step::Inside(_) => &mut accounted,
            _ => return,
        };
        let rectangle = project(&sides.iter().map(|side| [side.lower(), side.upper()]).collect::<Vec<_>>());
        if kind.len() < MOST_BOXES && plot.shows(rectangle) {
            kind.insert(plot.outline(rectangle, 0.5));
        }
    });
    let open = proof.open.iter().map(|sides| sides.iter().map(|ends| ends.each_ref().map(|end| end.to_f64())));
    let open: String = open.map(|sides| plot.outline(project(&sides.collect::<Vec<_>>()), 12.0)).collect();
    plot.path(&String::from_iter(excluded), EXCLUDED, (SAMPLE, "cell without a zero"));
    plot.path(&String::from_iter(accounted), ACCOUNTED, (SAMPLE, "cell with no zero but those marked"));
    plot.path(&open, OPEN, (SAMPLE, "open: nothing is claimed"));
}

/// The picture on the real axes of two variables, or of the only one twice.
pub fn picture(
    system: &System,
    proof: &Covering,
    marks: &[Mark],
    pair: [usize; 2],
    title: &str,
) -> Result<String, Refusal> {
    const GRAPH_HEIGHT: f64 = 360.0;
    const HOLLOW: &str = "zero that is not proved real";

    let (tape, start, names) = (Tape::new(system)?, Ends::new(system, &proof.sides)?.start(system), system.variables());
    let window = pair.map(|k| {
        let open = proof.open.iter().flat_map(|sides| &sides[k]).map(|end| end.to_f64());
        shown(start[k], extent(marks.iter().map(|mark| mark.along((k, 0))).chain(open)))
    });
    let is_detail = pair.iter().zip(window).any(|(&k, [lower, upper])| upper - lower < start[k].approx_width() / 2.0);
    let mut subtitle = if is_detail { "A detail of the box" } else { "The whole box" }.to_owned();
    let mut sampler = Sampler::new(&tape, &start);
    let (plot, vertical) = if let [_] = names {
        let mut plot = sampler.graphs(window[0], GRAPH_HEIGHT);
        let (graphs, half) = (std::mem::take(&mut plot.inside), (plot.window[1][1] - plot.window[1][0]) / 50.0);
        draw_boxes(&mut plot, (proof, &start), |sides| [sides[0], [-half, half]], true);
        let [_, y] = plot.pixel([0.0, 0.0]);
        plot.inside += &format!("<path d=\"M0 {y:.1}h1000\" stroke=\"#777\" stroke-width=\"0.8\"/>\n{graphs}");
        marks::draw(&mut plot, marks, |mark| [mark.along((0, 0)), 0.0], HOLLOW);
        (plot, "left side minus right side")
    } else {
        let mut plot = Plot::new(window, ACROSS);
        draw_boxes(&mut plot, (proof, &start), |sides| pair.map(|k| sides[k]), names.len() == 2);
        match names.len() {
            2 => sampler.curves(&mut plot, pair == [1, 0]),
            _ => subtitle += &format!(", projected on {} and {}", names[pair[0]], names[pair[1]]),
        }
        marks::draw(&mut plot, marks, |mark| pair.map(|k| mark.along((k, 0))), HOLLOW);
        (plot, names[pair[1]].as_str())
    };
    Ok(plot.finish([title, &format!("{subtitle}. Proved by covering.")], [&names[pair[0]], vertical]))
}
