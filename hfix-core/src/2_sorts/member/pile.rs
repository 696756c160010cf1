//! Drops plain trees of any depth.
//!
//! With the stack guard it recurses a little way, since the allocator is several times quicker when
//! nodes are freed in order. What lies deeper waits in a pile.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::Member;
use super::trees::Plain;
use crate::index::family::K;
use crate::index::nat::Nat;
use crate::index::sort::{Sort, Sorts};
use crate::stack::{Guard, Guarded, OWN_ROOM};

/// A count and not a size, so that every build drops in one order.
const LEVELS: usize = if cfg!(feature = "stacker") { 64 } else { 0 };

pub(super) fn discard<U: Sorts, A: Sort<U>>(tree: A::Tree) {
    let mut pile = Pile::<U> {
        trees: U::tabulate(&mut Empty),
        order: VecDeque::new(),
        depth: 0,
        guard: Guard::new(OWN_ROOM),
        #[cfg(feature = "stacker")]
        outcome: Ok(()),
    };
    pile.with_room(|pile| {
        A::Member::drain(tree, pile);
        pile.clear();
    });
    #[cfg(feature = "stacker")]
    if let Err(panic) = core::mem::replace(&mut pile.outcome, Ok(())) {
        std::panic::resume_unwind(panic);
    }
}

/// Subtrees that wait to be dropped. A payload whose `Drop` panics leaves them here, and not to the
/// compiler's recursive drop.
#[allow(missing_debug_implementations)]
pub struct Pile<U: Sorts> {
    /// A list for each sort, since an enum of them all would be as large as the largest.
    trees: U::Each<Waiting<U>>,
    /// For each sort that is queued, the function that empties its list.
    order: VecDeque<fn(&mut Self)>,
    depth: usize,
    guard: Guard,
    /// The first panic. It must not unwind through frames that still hold deep siblings.
    #[cfg(feature = "stacker")]
    outcome: std::thread::Result<()>,
}

/// The family of the trees that wait, and of whether their sort is queued.
type Waiting<U> = (Vec<Plain<U>>, K<bool>);

impl<U: Sorts> Pile<U> {
    /// Drops `child`, now or later.
    #[inline]
    pub fn take<A: Sort<U>>(&mut self, child: A::Tree) {
        if self.guard.is_spent() {
            return self.with_more_stack(child, Self::take::<A>);
        }
        if self.depth == LEVELS {
            return self.put_off::<A>(child);
        }
        self.depth += 1;
        A::Member::drain(child, self);
        self.depth -= 1;
    }

    /// Runs `drops`. If a payload panics there, the rest of the tree is still taken apart.
    #[inline]
    pub fn survive(&mut self, drops: impl FnOnce(&mut Self)) {
        #[cfg(not(feature = "stacker"))]
        drops(self);
        #[cfg(feature = "stacker")]
        if let Err(panic) = std::panic::catch_unwind(core::panic::AssertUnwindSafe(|| drops(self)))
            && self.outcome.is_ok()
        {
            self.outcome = Err(panic);
        }
    }

    #[inline]
    pub fn drop_payload<T>(&mut self, payload: T) {
        if const { core::mem::needs_drop::<T>() } {
            self.survive(|_| drop(payload));
        }
    }

    #[inline(never)]
    fn put_off<A: Sort<U>>(&mut self, child: A::Tree) {
        let (trees, is_queued) = A::select_mut::<Waiting<U>>(&mut self.trees);
        trees.push(child);
        if !*is_queued {
            *is_queued = true;
            self.order.push_back(Self::drain_all::<A>);
        }
    }

    fn clear(&mut self) {
        // A sort leaves the queue only when it is done, in case of a panic.
        while let Some(drain_all) = self.order.front() {
            drain_all(self);
            self.order.pop_front();
        }
    }

    fn drain_all<A: Sort<U>>(&mut self) {
        while let Some(tree) = A::select_mut::<Waiting<U>>(&mut self.trees).0.pop() {
            A::Member::drain(tree, self);
        }
        A::select_mut::<Waiting<U>>(&mut self.trees).1 = false;
    }
}

impl<U: Sorts> Drop for Pile<U> {
    fn drop(&mut self) {
        self.clear();
    }
}

impl<U: Sorts> Guarded for Pile<U> {
    #[inline]
    fn guard(&self) -> &Guard {
        &self.guard
    }
}

struct Empty;

impl<U: Sorts> Nat<U, K<()>, Waiting<U>> for Empty {
    #[inline]
    fn apply<A: Sort<U>>(&mut self, (): ()) -> (Vec<A::Tree>, bool) {
        (Vec::new(), false)
    }
}
