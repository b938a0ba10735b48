//! Which operation keeps a point from being certified, where one does.

use crate::kernel::number::{Balls, Embedding, Function, Magnitude};
use crate::kernel::system::{Node, Program};
use crate::search::Task;

/// Enough for the digits that people type, and for what cancels among them.
const BALLS: Balls = Balls { precision: 192 };
/// Boxes grow by this many bits at a time, so that the nearest obstacle is the one that is named.
const STEP: usize = 2;
/// An obstacle this many bits within the reach is near. Wider boxes overestimate too much.
const MARGIN: f64 = 3.0;

/// The first operation that has a pole or a cut at the start, or close to it, in words.
pub fn near(task: &Task) -> Option<String> {
    let (system, program) = (task.system, Program::new(task.system, &BALLS));
    let sizes = ((task.scale() - 64.0) as i64..(task.reach() - MARGIN) as i64).step_by(STEP);
    let (node, radius) =
        [Magnitude::ZERO].into_iter().chain(sizes.map(Magnitude::power_of_two)).find_map(|radius| {
            let region: Vec<_> = task.start.iter().map(|z| BALLS.uncertain(z, radius)).collect();
            program.try_node_values(&region).err().map(|node| (node, radius))
        })?;
    let (obstacle, consequence) = match system.nodes()[node] {
        Node::Call(function, _) if function.is_entire() => {
            return radius.is_zero().then(|| format!("the argument of {} is too large here", system.describe(node)));
        }
        Node::Call(Function::Reciprocal, _) => ("a divisor of 0", "such a point is never a zero"),
        Node::Call(Function::Tan | Function::Tanh, _) => ("a pole", "a pole is never a zero"),
        _ => ("its branch cut", "no zero on a cut, or at its end, can be certified"),
    };
    let distance = match radius.is_zero() {
        true if system.ranges().is_empty() => "at this point".to_owned(),
        true => "at this point, for some values of the uncertain constants".to_owned(),
        false => format!("within about {:.0e} of this point", radius.to_f64_up()),
    };
    Some(format!("{} seems to meet {obstacle} {distance}, and {consequence}", system.describe(node)))
}
