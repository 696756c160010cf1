//! The family of a group's own types, and how to drop them at any depth.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::marker::PhantomData;

use super::member::{Drains, Member};
use crate::index::family::{Family, K};
use crate::index::nat::{Nat, TryNat};
use crate::index::sort::{Sort, Sorts};
use crate::stack::{OWN_ROOM, with_room};

/// The user's own types, as a family.
#[derive(Debug)]
pub struct Plain<U>(PhantomData<U>);

impl<U: Sorts> Family<U> for Plain<U> {
    type At<A: Sort<U>> = A::Tree;

    const DEEP: bool = true;

    fn discard<A: Sort<U>>(tree: A::Tree) {
        // One level at a time, but in a debug build a large member's level is a large frame.
        with_room(OWN_ROOM, || {
            let mut pile = Pile::<U> { trees: U::tabulate(&mut Empty), order: VecDeque::new() };
            A::Member::drain(tree, &mut pile);
            pile.clear();
        });
    }
}

/// Subtrees that wait to be dropped. A loop and not a guarded recursion, so that a payload whose
/// `Drop` panics leaves the rest here and not to the compiler's recursive drop.
struct Pile<U: Sorts> {
    /// A list for each sort, since an enum of them all would be as large as the largest.
    trees: U::Each<Waiting<U>>,
    /// For each sort that is queued, the function that empties its list.
    order: VecDeque<fn(&mut Self)>,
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

impl<U: Sorts> TryNat<U, Plain<U>, K<()>> for Pile<U> {
    type Error = Infallible;

    #[inline]
    fn try_apply<A: Sort<U>>(&mut self, child: A::Tree) -> Result<(), Infallible> {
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
