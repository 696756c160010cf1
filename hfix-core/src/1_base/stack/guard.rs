//! Asks how much stack is left once for a whole recursion, and not at each level.

use core::cell::Cell;

use super::{ENABLED, KIB, address, on_a_segment, spare};

/// Knows where one recursion may go a level deeper without asking.
pub(crate) struct Guard {
    /// The bytes that each level is to have.
    room: usize,
    /// Always that of a call which is still running, so its stack cannot have been freed.
    range: Cell<Range>,
}

/// A range of addresses and not a floor, because a long list or the user's code may change stacks.
#[derive(Clone, Copy)]
struct Range {
    floor: usize,
    span: usize,
    /// How far the floor is above where `room` alone would put it.
    margin: usize,
}

impl Guard {
    #[inline]
    pub(crate) fn new(room: usize) -> Self {
        Guard { room, range: Cell::new(Range::below_here(room, 0)) }
    }

    /// Whether the caller must go deeper by way of [`Guarded::with_more_stack`].
    #[inline]
    pub(crate) fn is_spent(&self) -> bool {
        let Range { floor, span, .. } = self.range.get();
        ENABLED && address().wrapping_sub(floor) >= span
    }
}

impl Range {
    /// It is empty if there is no room here.
    #[inline]
    fn below_here(room: usize, margin: usize) -> Self {
        let spare = spare(room + margin);
        // Siblings of the caller are in range too. A guard page keeps other segments out of it.
        let span = if spare == 0 { 0 } else { spare.saturating_add(4 * KIB) };
        Range { floor: address().saturating_sub(spare), span, margin }
    }

    /// Each move raises the floor a little. A bushy subtree that straddles it then soon moves
    /// whole, and not leaf by leaf.
    fn after_a_move(self) -> Self {
        let step = if self.margin < 32 * KIB { 64 } else { 0 };
        let Range { floor, span, margin } = self;
        Range { floor: floor + step, span: span.saturating_sub(step), margin: margin + step }
    }
}

/// The state of a recursion. Its recursive function starts by asking the guard:
/// `if self.guard.is_spent() { return self.with_more_stack(input, Self::that_function) }`.
pub(crate) trait Guarded: Sized {
    fn guard(&self) -> &Guard;

    /// Calls `level` where the guard is not spent.
    #[cold]
    #[inline(never)]
    fn with_more_stack<X, T>(&mut self, input: X, level: fn(&mut Self, X) -> T) -> T {
        let (mut input, mut result) = (Some(input), None);
        with_new_range(self, &mut |state| {
            if let Some(input) = input.take() {
                result = Some(level(state, input));
            }
        });
        let Some(result) = result else { unreachable!("the level has run") };
        result
    }

    /// Calls `body`, which does not ask the guard itself, where that is not spent.
    #[inline]
    fn with_room<T>(&mut self, body: impl FnOnce(&mut Self) -> T) -> T {
        match self.guard().is_spent() {
            true => self.with_more_stack(body, |state, body| body(state)),
            false => body(self),
        }
    }
}

/// For a recursion that goes through the user's closure, and so has nothing to borrow mutably.
impl Guarded for &Guard {
    #[inline]
    fn guard(&self) -> &Guard {
        self
    }
}

fn with_new_range<S: Guarded>(state: &mut S, level: &mut dyn FnMut(&mut S)) {
    let (room, outer) = (state.guard().room, state.guard().range.get());
    let mut restore = Restore { state, range: outer };
    let here = Range::below_here(room, outer.margin);
    if here.span > 0 {
        restore.state.guard().range.set(here);
        return level(restore.state);
    }
    restore.range = outer.after_a_move();
    on_a_segment(&mut || {
        restore.state.guard().range.set(Range::below_here(room, 0));
        level(restore.state);
    });
}

/// Gives the guard its outer range back, after a panic too.
struct Restore<'s, S: Guarded> {
    state: &'s mut S,
    range: Range,
}

impl<S: Guarded> Drop for Restore<'_, S> {
    fn drop(&mut self) {
        self.state.guard().range.set(self.range);
    }
}
