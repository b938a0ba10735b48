//! The nearest pole or cut around a point, and the operation that has it.

use crate::kernel::number::{Balls, Embedding, Function, Gaussian, Magnitude};
use crate::kernel::system::{Node, Program, System};
use crate::search::Task;

/// Enough for the digits that people type, and for what cancels among them.
const BALLS: Balls = Balls { precision: 160 };
/// An obstacle this many bits nearer than the limit is at the point itself.
const NEAREST: i64 = 128;
/// The first operation that fails on a box this many bits larger is the one that is named.
const CULPRIT: i64 = 2;

/// An operation that has no enclosure on a box around a point.
#[derive(Clone, Copy, Debug)]
pub struct Obstacle {
    node: usize,
    /// log₂ of the radius of a box, half as large, on which all operations have one; −∞ if there is none.
    pub clearance: f64,
}

impl Obstacle {
    /// The first node that has no enclosure on the box of radius about 2^`size` around the point.
    pub fn within(system: &System, point: &[Gaussian], size: f64) -> Option<usize> {
        let radius = Magnitude::power_of_two(size.max(-1e6) as i64);
        let region: Vec<_> = point.iter().map(|z| BALLS.uncertain(z, radius)).collect();
        Program::new(system, &BALLS).try_node_values(&region).err()
    }

    /// The nearest one within 2^`limit` of the point. Enclosures overestimate, so it may be farther than it seems.
    pub fn around(system: &System, point: &[Gaussian], limit: f64) -> Option<Self> {
        let failure = |size: i64| Self::within(system, point, size as f64);
        let mut blocked = limit.floor() as i64;
        let (mut node, mut clear) = (failure(blocked)?, blocked - NEAREST);
        if let Some(node) = failure(clear) {
            return Some(Self { node, clearance: f64::NEG_INFINITY });
        }
        while blocked - clear > 1 {
            let middle = clear.midpoint(blocked);
            match failure(middle) {
                Some(first) => (node, blocked) = (first, middle),
                None => clear = middle,
            }
        }
        // Beside a pole, the operations after it fail first, since they get such wide arguments.
        let node = failure(blocked + CULPRIT).unwrap_or(node);
        Some(Self { node, clearance: clear as f64 })
    }

    /// What it is and where it is written. None for a function that merely grows fast.
    pub fn words(&self, system: &System) -> Option<String> {
        let (operation, is_here) = (system.describe(self.node), self.clearance == f64::NEG_INFINITY);
        let (obstacle, consequence) = match system.nodes()[self.node] {
            Node::Call(function, _) if function.is_entire() => {
                return is_here.then(|| format!("the argument of {operation} is too large here"));
            }
            Node::Call(Function::Reciprocal, _) => ("a divisor of 0", "such a point is never a zero"),
            Node::Call(Function::Tan | Function::Tanh, _) => ("a pole", "a pole is never a zero"),
            _ => ("its branch cut", "no zero on a cut, or at its end, can be certified"),
        };
        let place = match is_here {
            true => "at this point".to_owned(),
            false => format!("within about {:.0e} of this point", (self.clearance + 1.0).exp2()),
        };
        let values = if system.ranges().is_empty() { "" } else { " for some values of the uncertain constants" };
        Some(format!("{operation} seems to meet {obstacle} {place}{values}, and {consequence}"))
    }
}

/// The nearest pole or cut within reach of the start, in words.
pub fn near(task: &Task) -> Option<String> {
    Obstacle::around(task.system, task.start, task.reach())?.words(task.system)
}
