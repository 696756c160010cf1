//! How much stack is left, and how to get more, on every platform that `stacker` builds for.
//!
//! It cannot say where a thread's stack ends on some of them, and cannot switch stacks on others.

use core::cell::Cell;

use super::{KIB, address};

pub(super) const ENABLED: bool = true;

const SEGMENT: usize = 8 * 1024 * KIB;

/// What a scheme may take of a stack whose end is unknown, before it moves to a segment.
const ALLOWANCE: usize = 192 * KIB;

/// What this thread has learnt that `stacker` does not tell.
#[derive(Clone, Copy)]
enum Learnt {
    Nothing,
    /// The outermost scheme on a stack of unknown size may go down to this address.
    Floor(usize),
    /// There is no other stack to go to, so schemes recurse as code by hand does.
    CannotSwitch,
}

std::thread_local!(static LEARNT: Cell<Learnt> = const { Cell::new(Learnt::Nothing) });

/// The bytes that may be used before fewer than `room` are left.
#[inline]
pub(super) fn spare(room: usize) -> usize {
    // One comparison on the usual path. The other asks again.
    let left = remaining().unwrap_or(0);
    if left >= 2 * room { left - room } else { spare_when_low(room) }
}

#[cold]
fn spare_when_low(room: usize) -> usize {
    match (LEARNT.get(), remaining()) {
        (Learnt::CannotSwitch, _) => usize::MAX,
        (_, Some(left)) => left.saturating_sub(room),
        (Learnt::Floor(floor), None) => address().saturating_sub(floor),
        (Learnt::Nothing, None) => 0,
    }
}

/// Runs `job` where there is stack to [`spare`].
#[cold]
pub(super) fn on_a_segment(job: &mut dyn FnMut()) {
    if matches!(LEARNT.get(), Learnt::Nothing) && remaining().is_none() {
        let _until_it_returns = Allowance::begin();
        return job();
    }
    stacker::grow(SEGMENT, || {
        #[cfg(test)]
        let _on_a_segment = super::tests::Segment::enter();
        if remaining().is_none_or(|left| left < SEGMENT / 2) {
            LEARNT.set(Learnt::CannotSwitch);
        }
        job();
    });
}

#[inline]
fn remaining() -> Option<usize> {
    #[cfg(test)]
    if super::tests::limit_is_hidden() {
        return None;
    }
    stacker::remaining_stack()
}

struct Allowance;

impl Allowance {
    fn begin() -> Self {
        LEARNT.set(Learnt::Floor(address().saturating_sub(ALLOWANCE)));
        Allowance
    }
}

impl Drop for Allowance {
    fn drop(&mut self) {
        if let Learnt::Floor(_) = LEARNT.get() {
            LEARNT.set(Learnt::Nothing);
        }
    }
}
