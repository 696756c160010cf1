//! The family of a group's own types, and how to drop them at any depth.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::member::Member;
use crate::index::family::{Family, K};
use crate::index::nat::Nat;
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
            let mut pile = Pile::<U> { trees: U::tabulate(&mut Empty), order: Vec::new() };
            A::Member::drain(tree, &mut pile);
            pile.clear();
        });
    }
}

/// Subtrees that wait to be dropped. A loop and not a guarded recursion, so that a payload whose
/// `Drop` panics leaves the rest here and not to the compiler's recursive drop.
struct Pile<U: Sorts> {
    /// A list for each sort, since an enum of them all would be as large as the largest.
    trees: U::Each<Vec<Plain<U>>>,
    /// For each waiting subtree, the function that takes one of its sort.
    order: Vec<fn(&mut Self)>,
}

impl<U: Sorts> Pile<U> {
    fn clear(&mut self) {
        while let Some(drain_last) = self.order.pop() {
            drain_last(self);
        }
    }

    fn drain_last<A: Sort<U>>(&mut self) {
        if let Some(tree) = A::select_mut::<Vec<Plain<U>>>(&mut self.trees).pop() {
            A::Member::drain(tree, self);
        }
    }
}

impl<U: Sorts> Drop for Pile<U> {
    fn drop(&mut self) {
        self.clear();
    }
}

impl<U: Sorts> Nat<U, Plain<U>, K<()>> for Pile<U> {
    #[inline]
    fn apply<A: Sort<U>>(&mut self, child: A::Tree) {
        A::select_mut::<Vec<Plain<U>>>(&mut self.trees).push(child);
        self.order.push(Self::drain_last::<A>);
    }
}

struct Empty;

impl<U: Sorts> Nat<U, K<()>, Vec<Plain<U>>> for Empty {
    #[inline]
    fn apply<A: Sort<U>>(&mut self, (): ()) -> Vec<A::Tree> {
        Vec::new()
    }
}
