//! Drops linked nodes at any depth.

use super::Recursion;
use crate::index::family::{Family, K};
use crate::index::nat::Nat;
use crate::index::sort::{Sort, Sorts};
use crate::stack::{Guarded, OWN_ROOM};

pub(crate) trait Unlink<U: Sorts>: Family<U> + Sized {
    /// Drops one node, and hands its children to `children`.
    fn unlink<A: Sort<U>>(link: Self::At<A>, children: &mut impl Nat<U, Self, K<()>>);
}

pub(crate) fn unlink_all<U: Sorts, F: Unlink<U>, A: Sort<U>>(link: F::At<A>) {
    Recursion::<F, Unlinking, ()>::new(OWN_ROOM, ()).apply::<A>(link);
}

enum Unlinking {}

impl<U: Sorts, F: Unlink<U>> Nat<U, F, K<()>> for Recursion<F, Unlinking, ()> {
    #[inline]
    fn apply<A: Sort<U>>(&mut self, link: F::At<A>) {
        if self.guard.is_spent() {
            return self.with_more_stack(link, Self::apply::<A>);
        }
        F::unlink::<A>(link, self);
    }
}
