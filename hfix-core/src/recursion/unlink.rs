//! Drops linked nodes at any depth.

use core::convert::Infallible;

use super::{Level, Recurs, Recursion};
use crate::index::family::{Family, K};
use crate::index::nat::Nat;
use crate::index::sort::{Sort, Sorts};
use crate::stack::OWN_ROOM;

pub(crate) trait Unlink<U: Sorts>: Family<U> {
    /// Drops one node, and hands its children to `children`.
    fn unlink<A: Sort<U>>(link: Self::At<A>, children: &mut Recursion<Unlinking>);
}

pub(crate) fn unlink_all<U: Sorts, F: Unlink<U>, A: Sort<U>>(link: F::At<A>) {
    Nat::<U, F, K<()>>::apply::<A>(&mut Recursion::new(OWN_ROOM, Unlinking), link);
}

pub(crate) struct Unlinking;

impl<U: Sorts, F: Unlink<U>> Level<U, F, K<()>> for Unlinking {
    type Error = Infallible;
    type Home = Self;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn level<A: Sort<U>>(
        children: &mut impl Recurs<U, F, K<()>, Self>,
        link: F::At<A>,
    ) -> Result<(), Infallible> {
        F::unlink::<A>(link, children.recursion());
        Ok(())
    }
}
