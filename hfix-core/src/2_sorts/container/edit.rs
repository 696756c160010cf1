//! Changing the children of one field in place.
//!
//! A shared pointer must know whether anything below it will change before it makes its own copy.
//! So an edit is two functions, and a derive builds the pair for a field from that of its children:
//! `Option<Rc<Expr>>` gets `inside(inside(expr))`.

use core::marker::PhantomData;

use super::lend::{Lend, Moment, Unwrapped};
use super::memo::Memo;
use super::{Container, ContainerMut};
use crate::layer::fields::for_each_tuple;
use crate::member::visit::Skips;

/// The state of a pass over the children of one node.
pub trait Progress: Skips {
    /// Whether lists are [offered](Edit::offer_list) to it. If not, that code is not compiled.
    const EDITS_LISTS: bool = false;

    /// Whether it has a `Memo`, likewise.
    const KEEPS_SHARED: bool = false;

    /// How many children were offered, if it counts. Set it back to offer them again.
    fn position(&mut self) -> Option<&mut usize> {
        None
    }

    fn has_stopped(&self) -> bool {
        false
    }

    /// A number that grows with each change to the tree, if the pass can tell.
    fn changes(&self) -> Option<usize> {
        None
    }

    /// Hears that a pointer took what the memo had for it, which is a change.
    fn count_reuse(&mut self) {}
}

/// What a pass with the state `N` does to an `X`.
pub trait Edit<N, X>: Copy {
    fn apply(self, state: &mut N, value: &mut X);

    /// Whether it would change this shared value.
    fn wants(self, state: &mut N, value: &X) -> bool;

    /// Whether it would do nothing to any value, so that a loop over them can be left out.
    #[inline]
    fn is_idle(self, _: &N) -> bool {
        false
    }

    /// Shows the pass a list, if its items are children. Returns whether to edit the items.
    fn offer_list(self, _: &mut N, _: Moment, _: &mut dyn Lend<X>) -> bool {
        true
    }

    /// Drops a spare copy of a shared value, which may be deep.
    fn discard(self, _: X) {}

    /// Where shared pointers to an `X` are remembered, if that is a child.
    fn memo(self, _: &mut N) -> Option<&mut Memo<X>> {
        None
    }
}

/// The edit of a child. A function that no container will call is left out, and so not compiled.
#[derive(Debug)]
pub struct EditChild<N, X> {
    pub(crate) sort: usize,
    pub(crate) edit: fn(&mut N, &mut X),
    pub(crate) wants: Option<fn(&mut N, &X) -> bool>,
    pub(crate) offer_list: Option<fn(&mut N, Moment, &mut dyn Lend<X>) -> bool>,
    pub(crate) memo: Option<fn(&mut N) -> Option<&mut Memo<X>>>,
    pub(crate) discard: Option<fn(X)>,
}

impl<N, X> Clone for EditChild<N, X> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<N, X> Copy for EditChild<N, X> {}

impl<N: Progress, X> Edit<N, X> for EditChild<N, X> {
    #[inline]
    fn is_idle(self, state: &N) -> bool {
        state.skips(self.sort)
    }

    #[inline]
    fn apply(self, state: &mut N, child: &mut X) {
        (self.edit)(state, child);
    }

    fn wants(self, state: &mut N, child: &X) -> bool {
        self.wants.is_none_or(|wants| wants(state, child))
    }

    #[inline]
    fn offer_list(self, state: &mut N, moment: Moment, list: &mut dyn Lend<X>) -> bool {
        self.offer_list.is_none_or(|offer| offer(state, moment, list))
    }

    fn memo(self, state: &mut N) -> Option<&mut Memo<X>> {
        self.memo?(state)
    }

    fn discard(self, child: X) {
        if let Some(discard) = self.discard {
            discard(child);
        }
    }
}

/// The edit of a payload.
impl<N, X> Edit<N, X> for () {
    #[inline]
    fn apply(self, _: &mut N, _: &mut X) {}

    fn wants(self, _: &mut N, _: &X) -> bool {
        false
    }
}

/// The edit of a container, from that of its items and the parameter of its `Container` impl.
#[derive(Debug)]
pub struct EditItems<Item, Via>(pub Item, pub PhantomData<Via>);

#[inline]
pub fn inside<Item>(item: Item) -> EditItems<Item, ()> {
    EditItems(item, PhantomData)
}

impl<Item: Copy, Via> Clone for EditItems<Item, Via> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Item: Copy, Via> Copy for EditItems<Item, Via> {}

impl<N: Progress, C, Item, Via> Edit<N, C> for EditItems<Item, Via>
where
    C: Container<Via> + ContainerMut<C::Item, Via>,
    Item: Edit<N, C::Item>,
{
    #[inline]
    fn apply(self, state: &mut N, items: &mut C) {
        items.__edit_items(state, self.0);
    }

    fn wants(self, state: &mut N, items: &C) -> bool {
        !items.__all(|item| !self.0.wants(state, item))
    }

    #[inline]
    fn offer_list(self, state: &mut N, moment: Moment, list: &mut dyn Lend<C>) -> bool {
        let discard = |item| self.0.discard(item);
        C::BARE.is_none_or(|bare| {
            self.0.offer_list(state, moment, &mut Unwrapped { list, bare, discard })
        })
    }

    fn discard(self, items: C) {
        items.drain(|item| self.0.discard(item));
    }
}

macro_rules! edit_tuple {
    ($($part:ident $field:ident $index:tt),*) => {
        impl<N, $($part: Edit<N, $field>, $field),*> Edit<N, ($($field,)*)> for ($($part,)*) {
            #[inline]
            fn apply(self, state: &mut N, parts: &mut ($($field,)*)) {
                $(self.$index.apply(state, &mut parts.$index);)*
            }

            fn wants(self, state: &mut N, parts: &($($field,)*)) -> bool {
                $(self.$index.wants(state, &parts.$index))||*
            }

            fn discard(self, parts: ($($field,)*)) {
                $(self.$index.discard(parts.$index);)*
            }
        }
    };
}

for_each_tuple!(edit_tuple);

/// The state of the edit that changes every item, for `for_each_mut`.
#[derive(Debug)]
pub struct EveryItem<F> {
    change: F,
}

impl<F> EveryItem<F> {
    pub fn new<X>(change: F) -> (Self, EditChild<Self, X>)
    where
        F: FnMut(&mut X),
    {
        let edit = |all: &mut Self, item: &mut X| (all.change)(item);
        let edit =
            EditChild { sort: 0, edit, wants: None, offer_list: None, memo: None, discard: None };
        (EveryItem { change }, edit)
    }
}

impl<F> Skips for EveryItem<F> {}

impl<F> Progress for EveryItem<F> {}
