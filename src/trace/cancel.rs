//! Stopping computations from outside: at once, or after so much work.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

/// Stops every computation that was given it or a clone of it. They then end without a verdict.
///
/// It holds the work that they may still do together. A unit is about one symbol visited, so an
/// allowance runs out at the same point on every machine.
#[derive(Clone, Debug)]
pub struct CancelToken(Option<Arc<AtomicU64>>);

impl CancelToken {
    /// One that nothing can cancel.
    pub const NEVER: CancelToken = CancelToken(None);

    /// One that stops nothing until it is cancelled.
    pub fn unlimited() -> CancelToken {
        CancelToken::after(u64::MAX)
    }

    /// One that cancels itself after so much work.
    pub fn after(work: u64) -> CancelToken {
        CancelToken(Some(Arc::new(AtomicU64::new(work))))
    }

    /// Stops the computations soon. It may be called from another thread.
    pub fn cancel(&self) {
        self.allow(0);
    }

    /// Lets computations go on, for so much work from now.
    pub fn allow(&self, work: u64) {
        if let Some(left) = &self.0 {
            left.store(work, Ordering::Relaxed);
        }
    }

    /// Whether it was cancelled, or its allowance has run out.
    pub fn is_cancelled(&self) -> bool {
        self.0.as_ref().is_some_and(|left| left.load(Ordering::Relaxed) == 0)
    }

    pub(crate) fn spend(&self, work: u64) {
        if let Some(left) = &self.0 {
            let less = |left: u64| Some(left.saturating_sub(work));
            _ = left.fetch_update(Ordering::Relaxed, Ordering::Relaxed, less);
        }
    }

    /// Charges the reading or copying of so many symbols, which no tracer sees.
    pub(crate) fn spend_on_symbols(&self, symbols: usize) {
        self.spend(20 * symbols as u64);
    }
}

/// A token equals its clones.
impl PartialEq for CancelToken {
    fn eq(&self, other: &CancelToken) -> bool {
        self.0.as_ref().map(Arc::as_ptr) == other.0.as_ref().map(Arc::as_ptr)
    }
}
