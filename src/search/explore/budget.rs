//! Work that is shared among many attempts.

use crate::kernel::work;

/// The work that a quick pass may spend on a small system: enough for most multiplicities up to 50.
pub const QUICK_WORK: u64 = 150_000_000;

/// What a pass has left to spend.
#[derive(Debug)]
pub struct Budget {
    left: u64,
    is_extended: bool,
}

impl Budget {
    pub fn new(units: u64) -> Self {
        Self { left: units, is_extended: false }
    }

    pub fn is_spent(&self) -> bool {
        self.left == 0
    }

    /// Grants the work of one more quick pass, but only the first time.
    pub fn extend_once(&mut self) {
        if !std::mem::replace(&mut self.is_extended, true) {
            self.left += QUICK_WORK;
        }
    }

    /// Runs `job` on what is left.
    pub fn spend<T>(&mut self, job: impl FnOnce() -> Option<T>) -> Option<T> {
        let before = work::spent();
        let result = work::within(self.left, job).flatten();
        self.left = self.left.saturating_sub(work::spent() - before);
        result
    }
}
