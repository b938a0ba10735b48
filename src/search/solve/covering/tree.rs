//! The tree of boxes as it grows, and its steps in the order of a certificate.

use super::grid::text_of;
use super::newton::Dominance;
use crate::kernel::check::covering::{Bound, Range, Step};

/// About the bytes that a node or a step takes besides its text.
const OVERHEAD: usize = 64;

/// A box of which nothing is decided yet.
#[derive(Clone, Debug)]
pub struct Leaf {
    pub node: usize,
    pub sides: Vec<Range>,
    /// False once a simple root was sighted here, or in a box around it, and could not be proved.
    pub may_sight: bool,
}

/// What follows the steps of a node.
#[derive(Debug, Default)]
pub enum End {
    #[default]
    Undecided,
    Excluded,
    Inside(usize),
    Unique(usize, Box<Dominance>),
    /// The lower part is this node, and the upper part the next one.
    Split(usize),
}

#[derive(Debug, Default)]
struct Node {
    steps: Vec<String>,
    end: End,
}

#[derive(Debug)]
pub struct Tree {
    nodes: Vec<Node>,
    start: Vec<Range>,
    bytes: usize,
}

/// A step whose text is final, or one that still names a region or a result by its place in the search.
#[derive(Debug)]
pub enum Written {
    Text(String),
    Step(Step),
}

fn halves(sides: Vec<Range>, bound: Bound) -> [Vec<Range>; 2] {
    let mut halves = [sides.clone(), sides];
    bound.apply(&mut halves[0]);
    bound.opposite().apply(&mut halves[1]);
    halves
}

impl Tree {
    pub fn new(start: Vec<Range>) -> (Self, Leaf) {
        let leaf = Leaf { node: 0, sides: start.clone(), may_sight: true };
        (Self { nodes: vec![Node::default()], start, bytes: 0 }, leaf)
    }

    /// About the memory that the tree takes.
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    pub fn extend(&mut self, leaf: &Leaf, steps: Vec<String>) {
        self.bytes += steps.iter().map(|step| step.capacity() + OVERHEAD).sum::<usize>();
        self.nodes[leaf.node].steps.extend(steps);
    }

    pub fn close(&mut self, leaf: &Leaf, end: End) {
        self.nodes[leaf.node].end = end;
    }

    pub fn split(&mut self, leaf: Leaf, bound: Bound) -> [Leaf; 2] {
        let first = self.nodes.len();
        self.extend(&leaf, vec![text_of(&Step::Split(bound))]);
        self.close(&leaf, End::Split(first));
        self.nodes.resize_with(first + 2, Node::default);
        self.bytes += 2 * OVERHEAD;
        let [below, above] = halves(leaf.sides, bound);
        [(first, below), (first + 1, above)].map(|(node, sides)| Leaf { node, sides, may_sight: leaf.may_sight })
    }

    /// The steps, depth first. A subtree inside an open box is left out, and each undecided leaf lies in one.
    pub fn into_steps(mut self, open: &[Vec<Range>]) -> Vec<Written> {
        let around = |sides: &[Range]| open.iter().position(|open| open.iter().zip(sides).all(|(a, b)| a.contains(*b)));
        let (mut pending, mut written) = (vec![(0, self.start)], Vec::new());
        'boxes: while let Some((node, mut sides)) = pending.pop() {
            let (Node { steps, end }, mut above) = (std::mem::take(&mut self.nodes[node]), Vec::new());
            for text in steps {
                if let Some(place) = around(&sides) {
                    written.push(Written::Step(Step::Open(place)));
                    continue 'boxes;
                }
                // The boxes matter only where some are open.
                match (!open.is_empty()).then(|| Step::parse(&text)).flatten() {
                    Some(Step::Narrow(_, bounds)) => bounds.iter().for_each(|bound| _ = bound.apply(&mut sides)),
                    Some(Step::Shave(_, bound)) => _ = bound.apply(&mut sides),
                    Some(Step::Split(bound)) => [sides, above] = halves(sides, bound),
                    _ => {}
                }
                written.push(Written::Text(text));
            }
            match end {
                End::Excluded => {}
                End::Split(first) => pending.extend([(first + 1, above), (first, sides)]),
                End::Undecided => written.extend(around(&sides).map(Step::Open).map(Written::Step)),
                End::Inside(region) => written.push(Written::Step(Step::Inside(region))),
                End::Unique(result, found) => {
                    written.push(Written::Step(Step::Unique { result, scales: found.scales, rows: found.rows }));
                }
            }
        }
        written
    }
}
