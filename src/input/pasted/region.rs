//! Where a pasted call looks for zeros: its start becomes a point, and its ranges a box.

use super::calls::Call;
use crate::input::expressions::constant::evaluate;
use crate::input::expressions::expression::Operand;
use crate::input::expressions::lookup::Lookup;
use crate::input::expressions::names::declared_list;
use crate::input::expressions::parser::translate_operand;
use crate::input::expressions::ranges::{checked_box, end, unbounded};
use crate::input::expressions::reading::Reading;
use crate::input::expressions::scope::Scope;
use crate::input::expressions::value::Value;
use crate::input::text::error::{Fault, fault};
use crate::input::text::lexer::Word;
use crate::input::words::counted;

/// Adds the start and the box that a call gives.
pub fn add_to(scope: &mut Scope, call: &Call, reading: &mut Reading) -> Result<(), Fault> {
    let (text, offset, variables) = (scope.text, call.system.offset, reading.system.variables());
    let named = |words: &[Word]| Ok((declared_list(text, words)?.concat(), words.first().map_or(offset, Word::offset)));
    let mut coordinate = |words: &[Word]| match translate_operand(scope, words, offset)? {
        (_, Operand { value: Value::Varying, .. }) => fault(words[0].offset(), "expected a number as the start"),
        (expression, _) => evaluate(&scope.lets, expression),
    };
    if let Some(start) = &call.start {
        if start.entries.len() != variables.len() {
            let counts = format!(
                "{}, and the system has {}",
                counted(start.entries.len(), "coordinate"),
                counted(variables.len(), "variable")
            );
            return fault(start.offset, format!("this start has {counts}"));
        }
        reading.start = Some(start.entries.iter().map(|words| coordinate(words)).collect::<Result<_, _>>()?);
    } else if !call.starts.is_empty() {
        let starts = call
            .starts
            .iter()
            .map(|(name, words)| named(name).and_then(|(name, offset)| Ok((name, offset, coordinate(words)?))));
        reading.start = Some(Lookup::new(variables).arrange(starts.collect::<Result<_, _>>()?, offset)?);
    }
    let mut sides = Vec::new();
    for (name, [low, high]) in &call.ranges {
        let (name, offset) = named(name)?;
        sides.push((
            scope.variables.get(&name).unwrap_or(&name).to_owned(),
            offset,
            [end(scope, low, offset)?, end(scope, high, offset)?],
        ));
    }
    if !sides.is_empty() {
        let open: Vec<_> = variables.iter().filter(|name| sides.iter().all(|side| side.0 != **name)).collect();
        sides.extend(open.into_iter().map(|name| (name.clone(), offset, unbounded())));
        reading.search_box = Some(checked_box(&reading.system, sides)?);
    }
    scope.require_none_hidden()
}
