//! Keeps recursion safe at any depth by moving to a new stack segment before this one runs out.
//!
//! Moving costs microseconds, so the rest of this file is about not doing it once for each child
//! of a node that happens to sit at the end of a segment.

use core::cell::Cell;

const KIB: usize = 1024;

/// Room kept for levels that run the user's code. A step may use 128 KiB. It may be inlined in
/// both frames of a node with many children, and the next check runs inside a third, so all three must
/// fit, and a panic on top of them.
pub(crate) const USER_ROOM: usize = 448 * KIB;

/// Room kept for levels that only clone, compare, print or drop. It is smaller, so that doing
/// these inside an algebra, or on a small thread, does not move to a new segment each time.
pub(crate) const OWN_ROOM: usize = 128 * KIB;

/// A list this long is worth a look at the stack before its loop starts.
const LONG_LIST: usize = 256;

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

    pub(crate) fn grow_for(job: &mut dyn super::Job) {
        job.run();
    }
}

pub(crate) use segments::grow_for;
use segments::spare;

/// Work for a new segment. A large group has thousands of these, so they share one `stacker`.
///
/// `dyn FnMut` would serve, but compiles one more function for each closure.
pub(crate) trait Job {
    fn run(&mut self);
}

impl<F: FnMut()> Job for F {
    fn run(&mut self) {
        self();
    }
}

/// Runs `body` on a new segment.
#[cold]
#[inline(never)]
pub(crate) fn grow<T>(body: impl FnOnce() -> T) -> T {
    call_on_a_segment(body)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn call_on_a_segment<T>(body: impl FnOnce() -> T) -> T {
    struct Call<Body, T> {
        body: Option<Body>,
        result: Option<T>,
    }

    impl<Body: FnOnce() -> T, T> Job for Call<Body, T> {
        fn run(&mut self) {
            if let Some(body) = self.body.take() {
                self.result = Some(body());
            }
        }
    }

    let mut call = Call { body: Some(body), result: None };
    grow_for(&mut call);
    let Some(result) = call.result else { unreachable!("the job has run") };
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

/// Runs a loop over `len` children far enough from the segment's end that none of them meets it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn over_list<T>(len: usize, body: impl FnOnce() -> T) -> T {
    if must_move_for_list(len) {
        // Inlined, this copies `body` only when it is needed, and the usual path keeps it in registers.
        call_on_a_segment(body)
    } else {
        body()
    }
}

#[inline(always)]
pub(crate) fn must_move_for_list(len: usize) -> bool {
    segments::ENABLED && len >= LONG_LIST && lacks_room_for_list(len)
}

#[cold]
#[inline(never)]
fn lacks_room_for_list(len: usize) -> bool {
    // A longer list asks for more, so that it moves before the shorter lists inside it would.
    spare(USER_ROOM) < 16 * KIB * len.ilog2() as usize
}

/// The range of stack addresses at which one traversal may go a level deeper without asking.
///
/// It is a range and not a floor because [`over_list`] changes segment without telling it.
#[derive(Clone, Copy)]
pub(crate) struct Guard {
    floor: usize,
    span: usize,
    room: usize,
    moves: usize,
}

impl Guard {
    #[inline]
    pub(crate) fn new(room: usize) -> Self {
        let spent = Guard { floor: 0, span: 0, room, moves: 0 };
        if segments::ENABLED { spent.settled().unwrap_or(spent) } else { spent }
    }

    /// A guard that is spent `bytes` below here, for a recursion that then goes on by other means.
    #[cfg(all(feature = "stacker", not(debug_assertions)))]
    pub(crate) fn within(bytes: usize) -> Self {
        Guard { floor: address().saturating_sub(bytes), span: bytes + 4 * KIB, room: 0, moves: 0 }
    }

    /// Whether the caller must go deeper by way of [`with_more_stack`].
    #[inline(always)]
    pub(crate) fn is_spent(&self) -> bool {
        segments::ENABLED && address().wrapping_sub(self.floor) >= self.span
    }

    /// The guard with its range where the stack is now, if there is room there.
    fn settled(self) -> Option<Self> {
        // Each move draws the segment's end a little nearer. A bushy subtree that straddles it
        // soon moves whole, and not leaf by leaf.
        let spare = spare(self.room + (4 * self.moves).min(32 * KIB));
        // Siblings of the caller are in range too. A guard page keeps other segments out of it.
        let (floor, span) = (address().saturating_sub(spare), spare.saturating_add(4 * KIB));
        (spare > 0).then_some(Guard { floor, span, ..self })
    }
}

/// Runs a level for which the guard in `state` is spent.
pub(crate) fn with_more_stack<S, T>(
    state: &mut S,
    guard: fn(&mut S) -> &Cell<Guard>,
    level: impl FnOnce(&mut S) -> T,
) -> T {
    let outer = guard(state).get();
    if let Some(here) = outer.settled() {
        guard(state).set(here);
        return level(state);
    }
    let result = grow(|| {
        guard(state).set(outer.settled().unwrap_or(outer));
        level(state)
    });
    let moves = guard(state).get().moves + 1;
    guard(state).set(Guard { moves, ..outer });
    result
}

/// A [`Guard`] for a recursion that goes through the user's closure, and so cannot be lent `&mut`.
pub(crate) struct SharedGuard(Cell<Guard>);

impl SharedGuard {
    #[inline]
    pub(crate) fn new() -> Self {
        SharedGuard(Cell::new(Guard::new(USER_ROOM)))
    }

    #[inline]
    pub(crate) fn is_spent(&self) -> bool {
        self.0.get().is_spent()
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn with_more_stack<T>(&self, level: impl FnOnce() -> T) -> T {
        with_more_stack(&mut &self.0, |guard| guard, |_| level())
    }
}

#[inline(always)]
fn address() -> usize {
    let probe = core::mem::MaybeUninit::<u8>::uninit();
    probe.as_ptr().addr()
}
