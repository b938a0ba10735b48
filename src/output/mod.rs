//! Proved results for people and for other programs.

pub mod against;
pub mod compare;
pub mod export;
pub mod merge;
mod places;
pub mod report;
