//! Keeps a caller outside the pool from waiting for a busy worker.
//!
//! From outside, `join` hands both halves to the pool and sleeps, and cannot take them back. So a
//! job that borrows nothing, and that no one waits for, goes first and reports an idle worker.

use alloc::sync::Arc;
use core::sync::atomic::AtomicBool;
use core::sync::atomic::Ordering::Relaxed;

use rayon_core::Yield;

#[derive(Default)]
pub(super) struct Scout {
    /// Present while the job is out. It is set once a worker has nothing else to do.
    found_idle: Option<Arc<AtomicBool>>,
}

impl Scout {
    /// Whether a `join` would start at once. If not, ask again later.
    pub(super) fn may_join(&mut self) -> bool {
        if rayon_core::current_thread_index().is_some() {
            return true;
        }
        if self.found_idle.take_if(|found| found.load(Relaxed)).is_some() {
            return true;
        }
        if self.found_idle.is_none() {
            let found = self.found_idle.insert(Arc::default()).clone();
            rayon_core::spawn(move || {
                // Jobs that are queued now would run before ours. Stop if the fold has ended.
                while Arc::strong_count(&found) > 1
                    && rayon_core::yield_now() == Some(Yield::Executed)
                {}
                found.store(true, Relaxed);
            });
        }
        false
    }
}
