//! The steps of a covering, and how a certificate writes them. Each number stands for the nearest double.

use super::range::Range;

/// What is known of a box: its ranges after some rounds, narrowed by combinations of the equations.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Argument {
    pub rounds: u32,
    /// A multiplier for each equation, in each row.
    pub rows: Vec<Vec<f64>>,
}

/// A new end of one side.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bound {
    pub coordinate: usize,
    pub is_upper: bool,
    pub value: f64,
}

impl Bound {
    /// Moves the end. None if there is no such side, or it would end before it starts.
    pub fn apply(self, sides: &mut [Range]) -> Option<()> {
        let side = sides.get_mut(self.coordinate)?;
        *side =
            if self.is_upper { Range::new(side.lower(), self.value)? } else { Range::new(self.value, side.upper())? };
        Some(())
    }

    /// The bound that keeps what this one takes off.
    pub fn opposite(self) -> Self {
        Self { is_upper: !self.is_upper, ..self }
    }
}

/// What is done with the current box. After the last four, the next step takes the box that was put aside last.
#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    /// Goes on with the part below an upper bound, and puts the rest aside.
    Split(Bound),
    /// Goes on with a smaller box that holds every zero.
    Narrow(Argument, Vec<Bound>),
    /// Goes on with the box less a slice, which has no zero.
    Shave(Argument, Bound),
    /// The box has no zero.
    Exclude(Argument),
    /// The box has no zero but the root of this result.
    Unique { result: usize, scales: Vec<f64>, rows: Vec<Vec<f64>> },
    /// The box lies in this one of the regions.
    Inside(usize),
    /// The box lies in this one of the open boxes.
    Open(usize),
}

fn number(word: &str) -> Option<f64> {
    let is_decimal = word.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit() || c == '.');
    word.parse().ok().filter(|x: &f64| is_decimal && x.is_finite())
}

fn index<T: std::str::FromStr>(word: &str) -> Option<T> {
    word.parse().ok().filter(|_| !word.starts_with('+'))
}

fn numbers(text: &str) -> Option<Vec<f64>> {
    text.split(' ').map(number).collect()
}

fn bound(word: &str) -> Option<Bound> {
    let (coordinate, value) = word.split_once(['<', '>'])?;
    Some(Bound { coordinate: index(coordinate)?, is_upper: word.contains('<'), value: number(value)? })
}

/// The text before the first row, and the rows.
fn with_rows(text: &str) -> Option<(&str, Vec<Vec<f64>>)> {
    let mut parts = text.split(';');
    Some((parts.next()?, parts.map(numbers).collect::<Option<_>>()?))
}

fn argument(text: &str) -> Option<Argument> {
    let (rounds, rows) = with_rows(text)?;
    Some(Argument { rounds: index(rounds)?, rows })
}

impl Step {
    pub fn parse(text: &str) -> Option<Self> {
        let (name, rest) = text.split_once(' ')?;
        Some(match name {
            "split" => {
                let (coordinate, at) = rest.split_once(' ')?;
                Self::Split(Bound { coordinate: index(coordinate)?, is_upper: true, value: number(at)? })
            }
            "narrow" => {
                let (why, bounds) = rest.split_once(':')?;
                Self::Narrow(argument(why)?, bounds.split(' ').map(bound).collect::<Option<_>>()?)
            }
            "shave" => {
                let (why, end) = rest.split_once(':')?;
                Self::Shave(argument(why)?, bound(end)?)
            }
            "exclude" => Self::Exclude(argument(rest)?),
            "unique" => {
                let (why, scales) = rest.split_once(':')?;
                let (result, rows) = with_rows(why)?;
                Self::Unique { result: index(result)?, scales: numbers(scales)?, rows }
            }
            "inside" => Self::Inside(index(rest)?),
            "open" => Self::Open(index(rest)?),
            _ => return None,
        })
    }
}
