//! Everything at a depth of 1,000,000, on a thread with 256 KiB of stack.
#![cfg(feature = "stacker")]

#[cfg(target_os = "linux")]
mod boundary;
mod cleanup;
mod large_frames;
mod opt_in;
mod schemes;
mod shapes;
mod terms;

const DEPTH: usize = 1_000_000;

fn on_stack<T: Send>(kib: usize, test: impl FnOnce() -> T + Send) -> T {
    // A deep test takes gigabytes of stack in a debug build, so they take turns.
    static TURN: std::sync::Mutex<()> = std::sync::Mutex::new(());
    let _turn = TURN.lock();
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(kib << 10).spawn_scoped(scope, test);
        thread.unwrap().join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

fn on_small_stack<T: Send>(test: impl FnOnce() -> T + Send) -> T {
    on_stack(256, test)
}

/// The hash of `value`, the same in every call.
fn hash_of(value: &impl std::hash::Hash) -> u64 {
    use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
    BuildHasherDefault::<DefaultHasher>::default().hash_one(value)
}
