//! A meter on computation, so that no input runs or grows without bound. Trusted.
//!
//! Arithmetic charges the current thread for what it is about to do, in units of roughly a
//! nanosecond. The count depends on the input alone, so limits act alike on every machine. When a
//! limit is reached the stack unwinds to the [`within`] that set it, and no value is produced:
//! running out of work can never make a check pass.

use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

/// Whether the computation is no longer wanted.
type Interruption = Box<dyn Fn() -> bool>;

thread_local! {
    static SPENT: Cell<u64> = const { Cell::new(0) };
    static LIMIT: Cell<u64> = const { Cell::new(u64::MAX) };
    /// The count at which the limit and the interruption are next looked at.
    static CHECKPOINT: Cell<u64> = const { Cell::new(0) };
    static INTERRUPTION: RefCell<Option<Interruption>> = const { RefCell::new(None) };
}

const CHECKPOINT_INTERVAL: u64 = 1 << 20;

struct Exhausted;
struct Interrupted;

/// Records work that is about to be done.
#[inline]
pub fn charge(units: u64) {
    let spent = SPENT.get().saturating_add(units);
    SPENT.set(spent);
    if spent > CHECKPOINT.get() {
        checkpoint(spent);
    }
}

/// All that this thread has been charged.
#[cfg(feature = "search")]
pub fn spent() -> u64 {
    SPENT.get()
}

#[cold]
fn checkpoint(spent: u64) {
    if spent > LIMIT.get() {
        resume_unwind(Box::new(Exhausted));
    }
    if INTERRUPTION.with_borrow(|interruption| interruption.as_ref().is_some_and(|is_due| is_due())) {
        resume_unwind(Box::new(Interrupted));
    }
    CHECKPOINT.set(LIMIT.get().min(spent.saturating_add(CHECKPOINT_INTERVAL)));
}

/// The cost of multiplying integers of these sizes in bits.
fn product_cost(a: u64, b: u64) -> u64 {
    let (small, large) = (a.min(b) / 64 + 1, a.max(b) / 64 + 1);
    large.saturating_mul(if small < 36 { small } else { 6 * small.isqrt() })
}

/// Charges for a product of complex floating-point numbers with this many bits.
#[inline]
pub fn charge_product(a: u64, b: u64) {
    // The last term is for the memory of a long number, which may have cost little time.
    charge(product_cost(a, b).saturating_mul(3).saturating_add(150).saturating_add(a.max(b).saturating_sub(8192)));
}

/// Charges for `count` products of integers with this many bits.
#[inline]
pub fn charge_integers(count: u64, a: u64, b: u64) {
    charge(product_cost(a, b).saturating_add(30).saturating_mul(count));
}

/// Gives up the current job, as if its work had run out.
pub fn give_up() -> ! {
    resume_unwind(Box::new(Exhausted))
}

/// Charges for an operation on fractions with this many bits, whose cost is that of their gcds.
#[inline]
pub fn charge_rational(a: u64, b: u64) {
    charge(
        product_cost(a, b)
            .saturating_mul(8)
            .saturating_add(60)
            .saturating_add(a.min(b).saturating_mul(2))
            .saturating_add(a.max(b) / 2),
    );
}

/// Gives up the current job if one table has this many entries, however cheap they were.
#[inline]
pub fn hold(entries: usize) {
    if entries > crate::kernel::limits::TABLE_ENTRIES && LIMIT.get() < u64::MAX {
        charge(u64::MAX);
    }
}

/// Runs `job`, or gives up once it has been charged more than `units`.
pub fn within<T>(units: u64, job: impl FnOnce() -> T) -> Option<T> {
    let (start, outer) = (SPENT.get(), LIMIT.get());
    let own = start.saturating_add(units);
    LIMIT.set(own.min(outer));
    CHECKPOINT.set(CHECKPOINT.get().min(own));
    let result = catch_unwind(AssertUnwindSafe(job));
    LIMIT.set(outer);
    match result {
        Ok(value) => Some(value),
        Err(cause) if cause.is::<Exhausted>() && own <= outer => {
            // The charge that broke the limit was for work that was never done.
            SPENT.set(own);
            None
        }
        Err(cause) => resume_unwind(cause),
    }
}

/// Runs `job`, or gives up soon after `is_due` turns true.
#[cfg(feature = "search")]
pub fn until<T>(is_due: impl Fn() -> bool + 'static, job: impl FnOnce() -> T) -> Option<T> {
    if is_due() {
        return None;
    }
    let outer = INTERRUPTION.replace(Some(Box::new(is_due)));
    let result = catch_unwind(AssertUnwindSafe(job));
    INTERRUPTION.set(outer);
    match result {
        Ok(value) => Some(value),
        Err(cause) if cause.is::<Interrupted>() => None,
        Err(cause) => resume_unwind(cause),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_limit_stops_only_its_own_job() {
        assert_eq!(within(100, || charge(100)), Some(()));
        assert_eq!(within(100, || charge(101)), None);
        assert_eq!(within(100, || within(10, || charge(u64::MAX))), Some(None));
        assert_eq!(within(10, || within(100, || charge(50))), None);
    }

    #[test]
    fn long_numbers_and_large_tables_cost_work() {
        let is_cheap = |job: fn()| within(1_000_000, job).is_some();
        assert!(is_cheap(|| charge_product(1000, 1000)) && !is_cheap(|| charge_product(500_000, 500_000)));
        assert!(is_cheap(|| charge_rational(1000, 1000)) && !is_cheap(|| charge_rational(100_000, 100_000)));
        assert!(is_cheap(|| hold(1 << 23)) && !is_cheap(|| hold((1 << 23) + 2)));
        // Outside a limit there is no job to give up.
        hold(usize::MAX);
        assert!(is_cheap(|| charge(1)) && !is_cheap(|| charge(2_000_000)));
    }
}
