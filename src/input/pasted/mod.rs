//! Systems pasted from computer algebra systems: a list of equations or a solver's call, perhaps in a short script.

pub mod calls;
mod containers;
mod declarations;
mod order;
mod region;
pub mod script;
mod statements;
