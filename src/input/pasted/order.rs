//! Which names of a script are its variables, and in which order.

use super::declarations::{Declarations, Order};
use crate::input::expressions::names::{Name, TOO_MANY, declared_names, natural};
use crate::input::expressions::reading::Request;
use crate::input::expressions::scope::Scope;
use crate::input::text::dialect::Format;
use crate::input::text::error::{Fault, listed};
use crate::input::text::lexer::Word;

/// The variables in the order of the coordinates.
#[derive(Debug)]
pub struct Ordered {
    pub names: Vec<String>,
    /// Whether that is surely the order that is meant.
    pub is_sure: bool,
    pub note: Option<String>,
}

/// The names that these entries stand for. The name of an array or tuple stands for all of it.
pub fn expanded(text: &str, entries: &[&[Word]], declarations: &Declarations) -> Result<Vec<String>, Fault> {
    let mut names = Vec::new();
    for entry in entries.iter().take(TOO_MANY) {
        for name in declared_names(text, entry)? {
            let is_member =
                |symbol: &&Name| name.indices.is_empty() && !symbol.indices.is_empty() && symbol.stem == name.stem;
            let members: Vec<_> = declarations.symbols.iter().filter(is_member).map(Name::flat).collect();
            match (declarations.notation.tuples.get(&*name.stem), &name.indices[..]) {
                (Some(tuple), []) => names.extend(tuple.iter().cloned()),
                (Some(tuple), &[index]) if (index as usize) < tuple.len() => names.push(tuple[index as usize].clone()),
                _ if members.is_empty() => names.push(name.flat()),
                _ => names.extend(members),
            }
            names.truncate(TOO_MANY);
        }
    }
    Ok(names)
}

/// The symbols that occur, as HomotopyContinuation.jl sorts them: by name as text, and then by the last index first.
fn sorted_by_julia(scope: &Scope, mut symbols: Vec<&Name>, request: &Request) -> (Vec<String>, bool) {
    let reversed = |indices: &[u64]| indices.iter().rev().copied().collect::<Vec<_>>();
    let names = |symbols: &[&Name]| {
        symbols.iter().filter_map(|name| scope.variables.get(&name.flat()).map(str::to_owned)).collect::<Vec<_>>()
    };
    symbols.sort_by_cached_key(|name| (name.stem.clone(), name.indices.iter().rev().copied().collect::<Vec<_>>()));
    let as_text = names(&symbols);
    if !request.had_subscripts {
        return (as_text, true);
    }
    // x₁₀ comes after x₂, and x10 before x2. Decoding has made them look alike.
    symbols.sort_by_cached_key(|name| {
        let flat = name.flat();
        let (stem, indices) = natural(&flat);
        (stem.to_owned(), reversed(&indices))
    });
    let as_indices = names(&symbols);
    let is_sure = as_indices == as_text;
    (as_indices, is_sure)
}

/// The variables of a script that gives no list of them, once its equations are read.
pub fn implied(scope: &Scope, declarations: &Declarations, is_julia_call: bool, request: &Request) -> Ordered {
    let names = scope.variables.names();
    let occurring = || declarations.symbols.iter().filter(|name| scope.occurs(&name.flat())).collect::<Vec<_>>();
    let (ordered, is_sure) = match declarations.order {
        Order::Sorted => sorted_by_julia(scope, occurring(), request),
        Order::Created => {
            (occurring().iter().filter_map(|name| scope.variables.get(&name.flat()).map(str::to_owned)).collect(), true)
        }
        Order::Declared if scope.variables.are_declared => (names.to_vec(), true),
        Order::Declared => {
            let (sorted, is_sure) = scope.variables.sorted();
            // MATLAB and Julia go down the columns of a matrix, and Julia puts x10 before x2.
            let has_matrix = sorted.iter().any(|name| natural(name).1.len() > 1);
            let is_sure = is_sure && !(has_matrix && scope.dialect.is_any(&[Format::Matlab, Format::Julia]));
            let is_sure = if is_julia_call { sorted.is_sorted() && !has_matrix } else { is_sure };
            let note = format!("the variables are not declared, and are taken in the order {}", listed(&sorted));
            return Ordered { note: (sorted.len() > 1).then_some(note), names: sorted, is_sure };
        }
    };
    let note = (ordered != names)
        .then(|| format!("the variables are those that occur, in Julia's order: {}", listed(&ordered)));
    Ordered { names: ordered, is_sure, note }
}
