//! Drops plain trees of any depth.
//!
//! With the stack guard an optimised build recurses a little way, since the allocator is
//! several times quicker when nodes are freed in order. What lies deeper waits in a pile.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::convert::Infallible;

use super::member::{Drains, Member, Survives};
use super::trees::Plain;
use crate::index::family::K;
use crate::index::nat::{Nat, TryNat};
use crate::index::sort::{Sort, Sorts};
use crate::stack::{OWN_ROOM, with_room};

pub(super) fn discard<U: Sorts, A: Sort<U>>(tree: A::Tree) {
    // In a debug build even one level of a large member is a large frame.
    with_room(OWN_ROOM, || {
        let mut pile = Pile::<U> {
            trees: U::tabulate(&mut Empty),
            order: VecDeque::new(),
            #[cfg(all(feature = "stacker", not(debug_assertions)))]
            guard: crate::stack::Guard::within(OWN_ROOM / 8),
            #[cfg(all(feature = "stacker", not(debug_assertions)))]
            outcome: Ok(()),
        };
        A::Member::drain(tree, &mut pile);
        pile.clear();
        #[cfg(all(feature = "stacker", not(debug_assertions)))]
        if let Err(panic) = core::mem::replace(&mut pile.outcome, Ok(())) {
            std::panic::resume_unwind(panic);
        }
    });
}

/// Subtrees that wait to be dropped. A payload whose `Drop` panics leaves them here, and not to the
/// compiler's recursive drop.
struct Pile<U: Sorts> {
    /// A list for each sort, since an enum of them all would be as large as the largest.
    trees: U::Each<Waiting<U>>,
    /// For each sort that is queued, the function that empties its list.
    order: VecDeque<fn(&mut Self)>,
    #[cfg(all(feature = "stacker", not(debug_assertions)))]
    guard: crate::stack::Guard,
    /// The first panic. It must not unwind through frames that still hold deep siblings.
    #[cfg(all(feature = "stacker", not(debug_assertions)))]
    outcome: std::thread::Result<()>,
}

/// The family of the trees that wait, and of whether their sort is queued.
type Waiting<U> = (Vec<Plain<U>>, K<bool>);

impl<U: Sorts> Pile<U> {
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

impl<U: Sorts> Drains<U> for Pile<U> {}

impl<U: Sorts> Survives for Pile<U> {
    #[inline]
    fn survive(&mut self, drops: impl FnOnce(&mut Self)) {
        #[cfg(not(all(feature = "stacker", not(debug_assertions))))]
        drops(self);
        #[cfg(all(feature = "stacker", not(debug_assertions)))]
        if let Err(panic) = std::panic::catch_unwind(core::panic::AssertUnwindSafe(|| drops(self)))
            && self.outcome.is_ok()
        {
            self.outcome = Err(panic);
        }
    }
}

impl<U: Sorts> TryNat<U, Plain<U>, K<()>> for Pile<U> {
    type Error = Infallible;

    #[inline]
    fn try_apply<A: Sort<U>>(&mut self, child: A::Tree) -> Result<(), Infallible> {
        #[cfg(all(feature = "stacker", not(debug_assertions)))]
        if !self.guard.is_spent() {
            A::Member::drain(child, self);
            return Ok(());
        }
        let (trees, is_queued) = A::select_mut::<Waiting<U>>(&mut self.trees);
        trees.push(child);
        if !*is_queued {
            *is_queued = true;
            self.order.push_back(Self::drain_all::<A>);
        }
        Ok(())
    }
}

struct Empty;

impl<U: Sorts> Nat<U, K<()>, Waiting<U>> for Empty {
    #[inline]
    fn apply<A: Sort<U>>(&mut self, (): ()) -> (Vec<A::Tree>, bool) {
        (Vec::new(), false)
    }
}
