//! The guard on platforms that cannot be had here, played by hiding the thread's limit.

use core::cell::Cell;
use core::hint::black_box;

use super::{USER_ROOM, with_room};

#[derive(Clone, Copy, PartialEq)]
enum Platform {
    Real,
    /// Only a segment has a known end, as on Android, iOS and wasm.
    NoLimit,
    /// Nothing has, as under Miri.
    NoSwitch,
}

std::thread_local! {
    static PLATFORM: Cell<Platform> = const { Cell::new(Platform::Real) };
    static OPEN_SEGMENTS: Cell<usize> = const { Cell::new(0) };
    static SEGMENTS_TAKEN: Cell<usize> = const { Cell::new(0) };
}

pub(super) fn limit_is_hidden() -> bool {
    match PLATFORM.get() {
        Platform::Real => false,
        Platform::NoLimit => OPEN_SEGMENTS.get() == 0,
        Platform::NoSwitch => true,
    }
}

pub(super) struct Segment;

impl Segment {
    pub(super) fn enter() -> Self {
        OPEN_SEGMENTS.set(OPEN_SEGMENTS.get() + 1);
        SEGMENTS_TAKEN.set(SEGMENTS_TAKEN.get() + 1);
        Segment
    }
}

impl Drop for Segment {
    fn drop(&mut self) {
        OPEN_SEGMENTS.set(OPEN_SEGMENTS.get() - 1);
    }
}

/// Takes over a KiB of stack at each level.
fn descend(levels: usize) -> usize {
    with_room(USER_ROOM, || {
        let ballast = black_box([1_u8; 1024]);
        let below = if levels == 0 { 0 } else { descend(levels - 1) };
        below + usize::from(black_box(&ballast)[0])
    })
}

fn segments_taken(platform: Platform, calls: usize, levels: usize) -> usize {
    let thread = std::thread::Builder::new().stack_size(256 << 10).spawn(move || {
        PLATFORM.set(platform);
        (0..calls).for_each(|_| assert_eq!(descend(levels), levels + 1));
        SEGMENTS_TAKEN.get()
    });
    thread.unwrap().join().unwrap()
}

#[test]
fn with_no_known_limit_a_shallow_call_takes_no_segment() {
    assert_eq!(segments_taken(Platform::NoLimit, 100, 30), 0);
}

#[test]
fn with_no_known_limit_each_deep_call_moves_before_the_stack_ends() {
    assert_eq!(segments_taken(Platform::NoLimit, 3, 1_000), 3);
}

#[test]
fn where_stacks_cannot_be_switched_that_is_tried_once() {
    assert_eq!(segments_taken(Platform::NoSwitch, 1, 1_000), 1);
}
