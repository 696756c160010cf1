//! What a pass in place does to the children of one node.

use alloc::vec::Vec;

use crate::container::edit::{EditChild, Progress};
use crate::container::lend::{Lend, Moment};
use crate::container::memo::Memo;
use crate::container::{Form, Many};
use crate::index::family::{Family, K, Muts};
use crate::index::nat::Nat;
use crate::index::sort::{Sort, Sorts};

/// An [`Edit`](crate::container::edit::Edit) for each sort.
pub trait Editor<U: Sorts, F: Family<U>>: Progress {
    /// Rewrites a child that has no other owner.
    fn edit_child<A: Sort<U>>(&mut self, child: &mut F::At<A>);

    /// Whether a child under a shared pointer will change, so that the pointer must be unshared.
    fn wants<A: Sort<U>>(&mut self, _: &F::At<A>) -> bool {
        !self.has_stopped()
    }

    /// Returns whether to edit the items.
    fn offer_list<A: Sort<U>>(&mut self, _: Moment, _: &mut dyn Lend<F::At<A>>) -> bool {
        true
    }

    fn memo<A: Sort<U>>(&mut self) -> Option<&mut Memo<F::At<A>>> {
        None
    }
}

/// The edit at the sort `A`. Use it in a constant, so that what it leaves out is not compiled.
pub const fn edit_of<U: Sorts, F: Family<U>, A: Sort<U>, E: Editor<U, F>>(
    may_share: bool,
) -> EditChild<E, F::At<A>> {
    EditChild {
        sort: A::INDEX,
        edit: E::edit_child::<A>,
        wants: if may_share && !E::EDITS_LISTS { Some(E::wants::<A>) } else { None },
        offer_list: if E::EDITS_LISTS { Some(E::offer_list::<A>) } else { None },
        memo: if may_share && E::KEEPS_SHARED { Some(E::memo::<A>) } else { None },
        discard: if may_share { Some(F::discard::<A>) } else { None },
    }
}

/// What is done to the children of an owned node, where a list of them comes whole.
pub trait OnChildren<'t, U: Sorts + 't, F: Family<U> + 't>: Nat<U, Muts<'t, F>, K<()>> {
    fn on_list<A: Sort<U>>(&mut self, list: &'t mut Vec<F::At<A>>);
}

/// [`OnChildren`] at one type of child.
#[derive(Debug)]
pub struct OnChild<'t, N, X> {
    pub apply: fn(&mut N, &'t mut X),
    pub on_list: fn(&mut N, &'t mut Vec<X>),
}

/// Takes the items of a list one by one.
#[derive(Debug)]
pub struct OneByOne<'n, N>(pub &'n mut N);

impl<U: Sorts, F: Family<U>, N: Nat<U, F, K<()>>> Nat<U, F, K<()>> for OneByOne<'_, N> {
    #[inline]
    fn apply<A: Sort<U>>(&mut self, child: F::At<A>) {
        self.0.apply::<A>(child);
    }
}

impl<'t, U: Sorts + 't, F: Family<U> + 't, N: Nat<U, Muts<'t, F>, K<()>>> OnChildren<'t, U, F>
    for OneByOne<'_, N>
{
    #[inline]
    fn on_list<A: Sort<U>>(&mut self, list: &'t mut Vec<F::At<A>>) {
        Many::each_mut(list, |child| self.0.apply::<A>(child));
    }
}
