//! What a walk does to the children of one node. Unlike a fold, it needs no view of them.

use crate::container::holding::Sharing;
use crate::index::family::{Family, K, Refs};
use crate::index::nat::TryNat;
use crate::index::sort::{Sort, Sorts};

/// The state of a walk or a pass.
pub trait Skips {
    /// Whether a list that it does not skip ends the walk, with no look at the items.
    const STOPS_AT_LISTS: bool = false;

    /// Whether it does nothing at or below the sort with this index. A pass does not count such a
    /// child.
    #[inline]
    fn skips(&self, _: usize) -> bool {
        false
    }

    /// Goes on to `item`, which may stand in other places too, unless it has seen enough of it.
    #[inline]
    fn behind<T>(&mut self, _: Sharing, _item: &T, inside: impl FnOnce(&mut Self) -> bool) -> bool {
        inside(self)
    }
}

pub trait Visits<'t, U: Sorts, F: Family<U> + 't>: Skips {
    /// Returns whether to go on to the next child.
    fn visit<A: Sort<U>>(&mut self, child: &'t F::At<A>) -> bool;
}

/// [`Visits::visit`] at one type of child.
pub type Visit<'t, N, X> = fn(&mut N, &'t X) -> bool;

/// Visits by way of a map, which fails where the walk stops.
pub(crate) struct Mapping<'n, N>(pub &'n mut N);

impl<'t, U: Sorts + 't, F: Family<U> + 't, N: Visits<'t, U, F>> TryNat<U, Refs<'t, F>, K<()>>
    for Mapping<'_, N>
{
    type Error = ();

    #[inline]
    fn try_apply<A: Sort<U>>(&mut self, child: &'t F::At<A>) -> Result<(), ()> {
        if self.0.visit::<A>(child) { Ok(()) } else { Err(()) }
    }

    #[inline]
    fn before_list(&mut self) -> Result<(), ()> {
        if N::STOPS_AT_LISTS { Err(()) } else { Ok(()) }
    }
}
