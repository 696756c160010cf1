//! Everything on deep trees, on a thread with 256 KiB of stack.
//!
//! An optimised run goes down a million levels. An unoptimised one goes far enough to overflow
//! without the guard, and stays quick.

#[cfg(feature = "stacker")]
mod binding;
#[cfg(all(feature = "stacker", target_os = "linux"))]
mod boundary;
#[cfg(feature = "stacker")]
mod by_hand;
#[cfg(feature = "stacker")]
mod cleanup;
#[cfg(all(feature = "stacker", target_os = "linux"))]
mod coroutines;
#[cfg(feature = "stacker")]
mod large_frames;
#[cfg(all(feature = "stacker", feature = "serde", target_os = "linux"))]
mod limits;
mod loops;
#[cfg(feature = "stacker")]
mod opt_in;
#[cfg(feature = "stacker")]
mod other_stacks;
#[cfg(feature = "rayon")]
mod parallel;
#[cfg(feature = "stacker")]
mod passes;
#[cfg(feature = "stacker")]
mod schemes;
#[cfg(all(feature = "stacker", feature = "serde"))]
mod serial;
#[cfg(feature = "stacker")]
mod shapes;
mod store;
#[cfg(feature = "stacker")]
mod sums;
#[cfg(feature = "stacker")]
mod tagless;
#[cfg(feature = "stacker")]
mod terms;
#[path = "../support/random_group.rs"]
mod trees;

const DEPTH: usize = if cfg!(debug_assertions) { 20_000 } else { 1_000_000 };

fn on_stack<T: Send>(kib: usize, test: impl FnOnce() -> T + Send) -> T {
    // They take turns, so that the memory of a run does not grow with the number of cores.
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
