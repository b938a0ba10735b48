//! Finds every real zero in a box, and builds the `covering` that proves it.
//!
//! `waves` drives the search, `visit` narrows or cuts one box, `probe` looks for singular zeros among
//! those that remain, and `known` has them proved.

mod apart;
mod finish;
mod grid;
mod known;
mod newton;
mod open;
mod probe;
mod relaxation;
mod shave;
mod simplex;
mod split;
mod tree;
mod visit;
mod waves;

use self::waves::{Setting, Waves};
use super::findings::Findings;
use crate::kernel::check::covering::{Ends, Range, Tape};
use crate::kernel::check::metered;
use crate::kernel::system::System;
use crate::search::Options;

/// Fails if the system or the box is not real, or a side is not bounded.
pub fn solve(system: &System, sides: &[[String; 2]], options: &Options) -> Result<Findings, String> {
    let (tape, ends) = metered(|| Ok((Tape::new(system)?, Ends::new(system, sides)?)))
        .map_err(|refusal| format!("the box cannot be searched: {refusal}"))?;
    let (start, deadline) = (ends.start(system), options.start());
    // Numbers count as small below 1, or below the size of a side that is smaller.
    let unit = |side: &Range| Some(side.size().min(1.0)).filter(|size| *size > 0.0).unwrap_or(1.0);
    let units: Vec<_> = start.iter().map(unit).collect();
    let mut waves =
        Waves::new(Setting { system, tape: &tape, units: &units, options, deadline: &deadline }, start.clone());
    waves.run();
    deadline.run(|| waves.known.decide_boundary(&ends));
    let variables = tape.variables();
    let undecided = waves.given_up.iter().map(|leaf| &leaf.sides[..variables]).collect();
    let open = open::merged(undecided, &start, &units);
    Ok(finish::findings(waves, (sides, &ends), &open))
}
