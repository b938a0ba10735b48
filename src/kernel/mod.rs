//! All that must be trusted, and nothing else.
//!
//! The kernel guarantees one thing: every claim that it returns is true of the system in the
//! certificate, whoever wrote that certificate and however. What it cannot prove within its limit on
//! work, it refuses. `proofs/` has the theorems, and `proofs/trusted-base.md` what they assume.
//!
//! It names nothing outside this folder, and computes with exact numbers and proved bounds only.
//! Each module uses only those before it in this list: `limits`, `work`, `number`, `system`,
//! `algebra`, `certificate`, `check`, `summary`.

#![cfg_attr(not(test), deny(clippy::unwrap_used, clippy::expect_used, clippy::panic))]

pub mod algebra;
pub mod certificate;
pub mod check;
pub mod limits;
pub mod number;
pub mod summary;
pub mod system;
#[cfg(test)]
pub mod testing;
pub mod work;
