//! Keeps recursion safe at any depth by moving to a new stack segment before this one runs out.
//!
//! Moving costs microseconds, so some of this file is about not doing it once for each child of a
//! node that happens to sit at the end of a segment.

mod guard;
#[cfg(feature = "stacker")]
mod segments;
#[cfg(all(test, feature = "stacker"))]
mod tests;

#[cfg(not(feature = "stacker"))]
mod segments {
    pub(super) const ENABLED: bool = false;

    #[inline]
    pub(super) fn spare(_: usize) -> usize {
        usize::MAX
    }

    pub(super) fn on_a_segment(job: &mut dyn FnMut()) {
        job();
    }
}

pub(crate) use guard::{Guard, Guarded};
use segments::{ENABLED, on_a_segment, spare};

const KIB: usize = 1024;

/// Room kept for levels that run the user's code. A step may use 128 KiB. It may be inlined both in
/// the frame that checks and in the next, and a leaf's step runs below that one, so all three must
/// fit, and a panic on top of them.
pub(crate) const USER_ROOM: usize = 448 * KIB;

/// Room kept for levels that only clone, compare, print or drop. It is smaller, so that doing
/// these inside an algebra, or on a small thread, does not move to a new segment each time.
pub(crate) const OWN_ROOM: usize = 128 * KIB;

/// Runs `body` on a new segment.
#[cold]
#[inline(never)]
pub(crate) fn grow<T>(body: impl FnOnce() -> T) -> T {
    let (mut body, mut result) = (Some(body), None);
    on_a_segment(&mut || {
        if let Some(body) = body.take() {
            result = Some(body());
        }
    });
    let Some(result) = result else { unreachable!("the job has run") };
    result
}

/// Runs `body` with at least `room` bytes of stack.
#[inline]
pub(crate) fn with_room<T>(room: usize, body: impl FnOnce() -> T) -> T {
    if spare(room) > 0 { body() } else { grow(body) }
}

/// Like [`with_room`], for recursion whose loops are not ours to move. Close to the end of a
/// segment a large job moves early, and a small one finishes where it is.
#[inline]
pub(crate) fn with_room_for<T>(
    room: usize,
    is_large: impl FnOnce() -> bool,
    body: impl FnOnce() -> T,
) -> T {
    if must_move(room, is_large) { grow(body) } else { body() }
}

#[inline]
pub(crate) fn must_move(room: usize, is_large: impl FnOnce() -> bool) -> bool {
    let spare = spare(room);
    spare < 64 * KIB && (spare == 0 || is_large())
}

/// Whether a loop over `len` children should [`grow`] first, so that none of them has to.
#[inline]
pub(crate) fn must_move_for_list(len: usize) -> bool {
    const LONG_LIST: usize = 256;
    ENABLED && len >= LONG_LIST && lacks_room_for_list(len)
}

#[cold]
fn lacks_room_for_list(len: usize) -> bool {
    // A longer list asks for more, so that it moves before the shorter lists inside it would.
    spare(USER_ROOM) < 16 * KIB * len.ilog2() as usize
}

#[inline]
fn address() -> usize {
    let probe = core::mem::MaybeUninit::<u8>::uninit();
    probe.as_ptr().addr()
}

/// The most levels of a tree from outside that are left to Rust's own drop, which has no guard. In
/// boxes and vectors they fit the 2 MiB of a new thread, in a debug build.
#[cfg(any(feature = "serde", target_has_atomic = "ptr"))]
pub(crate) const DROPPABLE_DEPTH: usize = 8192;
