//! The text after `let`, split into its name and its expressions.

use std::collections::HashSet;
use std::ops::Range as Span;

use super::token::{SyntaxError, Token, at, continues_name, is_variable_name, tokenize};

const BLANKS: [char; 2] = [' ', '\t'];

#[derive(Debug)]
pub struct Definition<'a> {
    pub text: &'a str,
    pub name: &'a str,
    pub body: Body,
}

/// Where the expressions of a definition lie in its text.
#[derive(Debug)]
pub enum Body {
    /// `name = value`.
    Value(Span<usize>),
    /// `name in [low, high]`.
    Range([Span<usize>; 2]),
}

impl<'a> Definition<'a> {
    pub fn new(text: &'a str) -> Result<Self, SyntaxError> {
        let offset = |rest: &str| text.len() - rest.trim_start_matches(BLANKS).len();
        let start = &text[offset(text)..];
        let (name, rest) = start.split_at(start.find(|c| !continues_name(c)).unwrap_or(start.len()));
        if !is_variable_name(name) {
            return Err(at(offset(start))(
                "expected a name that starts with a letter, and is not I, sqrt, exp, sin or cos",
            ));
        }
        let rest = &text[offset(rest)..];
        if let Some(value) = rest.strip_prefix('=') {
            return Ok(Self { text, name, body: Body::Value(offset(value)..text.len()) });
        }
        let ends = || {
            let inside = rest.strip_prefix("in")?.trim_start_matches(BLANKS).strip_prefix('[')?;
            let (low, high) = inside.split_once(',')?;
            let close = text.trim_end_matches(BLANKS).strip_suffix(']')?.len();
            Some([offset(inside)..text.len() - inside.len() + low.len(), offset(high)..close])
        };
        let ends = ends().ok_or_else(|| at(offset(rest))("expected '= value' or 'in [low, high]' after the name"))?;
        Ok(Self { text, name, body: Body::Range(ends) })
    }
}

fn names(text: &str) -> impl Iterator<Item = &str> {
    let tokens = tokenize(text).unwrap_or_default().into_iter();
    tokens.filter_map(|(_, token)| if let Token::Name(name) = token { Some(name) } else { None })
}

/// For each definition, whether an equation uses it, directly or through the value of another.
pub fn are_used(definitions: &[Definition], equations: &[String]) -> Vec<bool> {
    let mut is_used = vec![false; definitions.len()];
    if definitions.is_empty() {
        return is_used;
    }
    let mut wanted: HashSet<&str> = equations.iter().flat_map(|text| names(text)).collect();
    for (definition, is_used) in definitions.iter().zip(&mut is_used).rev() {
        *is_used = wanted.contains(definition.name);
        if let (true, Body::Value(span)) = (*is_used, &definition.body) {
            wanted.extend(names(&definition.text[span.clone()]));
        }
    }
    is_used
}
