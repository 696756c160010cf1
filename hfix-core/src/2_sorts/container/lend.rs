//! Lends any list as a `Vec` of its items, for a pass to add to and remove from.

use alloc::vec::Vec;

use super::edit::{Edit, Progress};

/// A list that turns into a `Vec` only if a pass asks.
pub trait Lend<X> {
    fn lend(&mut self, f: Borrower<'_, X>);
}

/// It returns whether it may have changed the list.
pub type Borrower<'f, X> = &'f mut dyn FnMut(&mut Vec<X>) -> bool;

/// When a pass is offered a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Moment {
    BeforeItems,
    AfterItems,
    /// In place of `AfterItems`, as a panic passes.
    Unwinding,
}

/// Takes the items out of a `C`, lends them, and puts them back.
pub type Lender<C, X> = fn(&mut C, Borrower<'_, X>);

/// The [`Lender`] of a list that is nothing but its items.
pub fn collecting<C: IntoIterator<Item = X> + FromIterator<X>, X>(
    list: &mut C,
    f: Borrower<'_, X>,
) {
    let items = core::mem::replace(list, core::iter::empty().collect()).into_iter().collect();
    lend(items, |items| *list = items.into_iter().collect(), f);
}

/// Lends `items` to `f` and then gives them to `put`, after a panic too. Returns what `f` does.
pub fn lend<X>(items: Vec<X>, put: impl FnMut(Vec<X>), f: Borrower<'_, X>) -> bool {
    f(&mut Loan { items, put }.items)
}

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
    fn lend(&mut self, f: Borrower<'_, X>) {
        let (list, lender) = self;
        lender(list, f);
    }
}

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
    /// Gives it an item of its own, and returns the pointer as it was, if that has another owner.
    pub(super) unshare: fn(&mut P) -> Option<P>,
    pub(super) unwrap: fn(P) -> X,
    pub(super) wrap: fn(X) -> P,
    pub(super) drain: fn(P, &mut dyn FnMut(X)),
}

/// A list of such pointers, as a list of what they hold.
pub(super) struct Unwrapped<'a, P, X, Discard> {
    pub list: &'a mut dyn Lend<P>,
    pub bare: Bare<P, X>,
    pub discard: Discard,
}

impl<P, X, Discard: FnMut(X)> Lend<X> for Unwrapped<'_, P, X, Discard> {
    fn lend(&mut self, f: Borrower<'_, X>) {
        let Bare { unshare, unwrap, wrap, drain } = self.bare;
        self.list.lend(&mut |pointers| {
            // A clone may panic, so all are made while the list is still whole.
            let shared = pointers.iter_mut().map(unshare).enumerate();
            let shared: Vec<_> = shared.filter_map(|(index, old)| Some((index, old?))).collect();
            let items = pointers.drain(..).map(unwrap).collect();
            let is_changed = lend(items, |items| pointers.extend(items.into_iter().map(wrap)), f);
            for (index, mut spare) in shared {
                if let Some(copy) = pointers.get_mut(index).filter(|_| !is_changed) {
                    core::mem::swap(copy, &mut spare);
                }
                drain(spare, &mut self.discard);
            }
            is_changed
        });
    }
}
