//! The family of a group's own types, and how to drop them at any depth.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::member::Member;
use crate::index::family::{Family, K};
use crate::index::nat::Nat;
use crate::index::sort::{Sort, Sorts};

/// The user's own types, as a family.
#[derive(Debug)]
pub struct Plain<U>(PhantomData<U>);

impl<U: Sorts> Family<U> for Plain<U> {
    type At<A: Sort<U>> = A::Tree;

    const DEEP: bool = true;

    fn discard<A: Sort<U>>(tree: A::Tree) {
        let mut pile = Pile::<U>(Vec::new());
        A::Member::drain(tree, &mut pile);
        pile.clear();
    }
}

/// Subtrees that wait to be dropped. A loop and not a guarded recursion, so that a payload whose
/// `Drop` panics leaves the rest here and not to the compiler's recursive drop.
struct Pile<U: Sorts>(Vec<U::Any<Plain<U>>>);

impl<U: Sorts> Pile<U> {
    fn clear(&mut self) {
        while let Some(tree) = self.0.pop() {
            U::open::<Plain<U>, ()>(tree, &mut DrainOnto(self));
        }
    }
}

impl<U: Sorts> Drop for Pile<U> {
    fn drop(&mut self) {
        self.clear();
    }
}

impl<U: Sorts> Nat<U, Plain<U>, K<()>> for Pile<U> {
    #[inline(always)]
    fn apply<A: Sort<U>>(&mut self, child: A::Tree) {
        self.0.push(A::pack::<Plain<U>>(child));
    }
}

struct DrainOnto<'p, U: Sorts>(&'p mut Pile<U>);

impl<U: Sorts> Nat<U, Plain<U>, K<()>> for DrainOnto<'_, U> {
    #[inline]
    fn apply<A: Sort<U>>(&mut self, tree: A::Tree) {
        A::Member::drain(tree, self.0);
    }
}
