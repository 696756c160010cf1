//! Lends any list as a `Vec` of its items, for a pass to add to and remove from.

use alloc::vec::Vec;

use super::edit::{Edit, Progress};

/// A list that turns into a `Vec` only if a pass asks.
pub trait Lend<X> {
    fn lend(&mut self, f: &mut dyn FnMut(&mut Vec<X>));
}

/// When a pass is offered a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Moment {
    BeforeItems,
    AfterItems,
    /// In place of `AfterItems`, as a panic passes.
    Unwinding,
}

/// How the items of a `C` are taken out and put back.
#[derive(Debug)]
pub struct Lender<C, X> {
    pub(super) take: fn(&mut C) -> Vec<X>,
    pub(super) put: fn(&mut C, Vec<X>),
}

impl<C: IntoIterator<Item = X> + FromIterator<X>, X> Lender<C, X> {
    pub(super) const fn collecting() -> Self {
        Lender {
            take: |list| {
                core::mem::replace(list, core::iter::empty().collect()).into_iter().collect()
            },
            put: |list, items| *list = items.into_iter().collect(),
        }
    }
}

impl<C, X> Clone for Lender<C, X> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<C, X> Copy for Lender<C, X> {}

/// A list whose items are being edited. A pass that edits lists is offered it whole, before and after.
pub(super) struct OpenList<'a, C, X, N: Progress, E: Edit<N, X>> {
    pub list: &'a mut C,
    pub state: &'a mut N,
    /// Whether the pass wants to go on to the items.
    pub enters: bool,
    /// Without one, the list is not offered.
    lender: Option<Lender<C, X>>,
    edit: E,
    end: Moment,
}

impl<'a, C, X, N: Progress, E: Edit<N, X>> OpenList<'a, C, X, N, E> {
    #[inline]
    pub(super) fn new(
        list: &'a mut C,
        lender: Option<Lender<C, X>>,
        state: &'a mut N,
        edit: E,
    ) -> Self {
        let mut enters = true;
        if const { N::EDITS_LISTS }
            && let Some(lender) = lender
        {
            enters = edit.offer_list(state, Moment::BeforeItems, &mut (&mut *list, lender));
        }
        OpenList { list, state, enters, lender, edit, end: Moment::Unwinding }
    }

    /// Says that it is dropped in good order, and not by a panic.
    #[inline]
    pub(super) fn close(&mut self) {
        self.end = Moment::AfterItems;
    }
}

impl<C, X, N: Progress, E: Edit<N, X>> Drop for OpenList<'_, C, X, N, E> {
    #[inline]
    fn drop(&mut self) {
        if const { N::EDITS_LISTS }
            && let Some(lender) = self.lender
        {
            self.edit.offer_list(self.state, self.end, &mut (&mut *self.list, lender));
        }
    }
}

impl<C, X> Lend<X> for (&mut C, Lender<C, X>) {
    fn lend(&mut self, f: &mut dyn FnMut(&mut Vec<X>)) {
        let (list, Lender { take, put }) = self;
        f(&mut Loan { items: take(list), put: |items| put(list, items) }.items);
    }
}

/// Puts the items back, after a panic too.
struct Loan<X, Put: FnMut(Vec<X>)> {
    items: Vec<X>,
    put: Put,
}

impl<X, Put: FnMut(Vec<X>)> Drop for Loan<X, Put> {
    fn drop(&mut self) {
        (self.put)(core::mem::take(&mut self.items));
    }
}

/// How to take the item out of a pointer that holds nothing else, and to put it back.
#[derive(Debug)]
pub struct Bare<P, X> {
    /// Does whatever could panic in `unwrap`, while the list is still whole.
    pub(super) unshare: fn(&mut P),
    pub(super) unwrap: fn(P) -> X,
    pub(super) wrap: fn(X) -> P,
    /// Clones of these pointers, if one of them has another owner.
    pub(super) clone_if_shared: fn(&[P]) -> Option<Vec<P>>,
}

/// Offers a list of such pointers as a list of what they hold.
#[inline]
pub(super) fn offer_unwrapped<N: Progress, P, X>(
    edit: impl Edit<N, X>,
    state: &mut N,
    moment: Moment,
    list: &mut dyn Lend<P>,
    bare: Bare<P, X>,
) -> bool {
    let before = if N::KEEPS_SHARED { state.changes() } else { None };
    let mut unwrapped = Unwrapped { list, bare, may_restore: before.is_some(), old: None };
    let enters = edit.offer_list(state, moment, &mut unwrapped);
    if let Some(mut old) = unwrapped.old.filter(|_| state.changes() == before) {
        list.lend(&mut |pointers| core::mem::swap(pointers, &mut old));
    }
    enters
}

struct Unwrapped<'a, P, X> {
    list: &'a mut dyn Lend<P>,
    bare: Bare<P, X>,
    may_restore: bool,
    /// The pointers as they were, to put back if the pass changes nothing. Unwrapping unshares them.
    old: Option<Vec<P>>,
}

impl<P, X> Lend<X> for Unwrapped<'_, P, X> {
    fn lend(&mut self, f: &mut dyn FnMut(&mut Vec<X>)) {
        let Bare { unshare, unwrap, wrap, clone_if_shared } = self.bare;
        self.list.lend(&mut |pointers| {
            if core::mem::take(&mut self.may_restore) {
                self.old = clone_if_shared(pointers);
            }
            pointers.iter_mut().for_each(unshare);
            let items = pointers.drain(..).map(unwrap).collect();
            let put = |items: Vec<X>| pointers.extend(items.into_iter().map(wrap));
            f(&mut Loan { items, put }.items);
        });
    }
}
