//! Lends any list as a `Vec` of its items, for a pass to add to and remove from.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::ContainerMut;
use super::edit::{Edit, Progress};
use super::form::Many;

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

/// Edits the items of `list`, and offers it whole before and after. `take` gives its items.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn edit_list<C: ContainerMut<Via, Form = Many>, Via, N: Progress>(
    list: &mut C,
    take: fn(&mut C) -> Vec<C::Item>,
    state: &mut N,
    edit: impl Edit<N, C::Item>,
) {
    let enters = offer(edit, state, Moment::BeforeItems, list, take);
    let mut open = OpenList { list, take, state, edit, end: Moment::Unwinding, via: PhantomData };
    if enters {
        let state = &mut *open.state;
        open.list.for_each_mut(move |item| edit.edit(state, item));
    }
    open.end = Moment::AfterItems;
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn offer<C: ContainerMut<Via, Form = Many>, Via, N>(
    edit: impl Edit<N, C::Item>,
    state: &mut N,
    moment: Moment,
    list: &mut C,
    take: fn(&mut C) -> Vec<C::Item>,
) -> bool {
    edit.offer_list(state, moment, &mut AsVec { list, take, put: C::from_form })
}

struct OpenList<'a, C: ContainerMut<Via, Form = Many>, Via, N, E: Edit<N, C::Item>> {
    list: &'a mut C,
    take: fn(&mut C) -> Vec<C::Item>,
    state: &'a mut N,
    edit: E,
    end: Moment,
    via: PhantomData<Via>,
}

impl<C: ContainerMut<Via, Form = Many>, Via, N, E: Edit<N, C::Item>> Drop
    for OpenList<'_, C, Via, N, E>
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn drop(&mut self) {
        offer(self.edit, self.state, self.end, self.list, self.take);
    }
}

struct AsVec<'a, C, X> {
    list: &'a mut C,
    take: fn(&mut C) -> Vec<X>,
    put: fn(Vec<X>) -> C,
}

impl<C, X> Lend<X> for AsVec<'_, C, X> {
    fn lend(&mut self, f: &mut dyn FnMut(&mut Vec<X>)) {
        let items = (self.take)(self.list);
        f(&mut Loan { items, put: |items| *self.list = (self.put)(items) }.items);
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
}

/// A list of such pointers, as a list of what they hold.
pub(super) struct Unwrapped<'a, P, X> {
    pub list: &'a mut dyn Lend<P>,
    pub bare: Bare<P, X>,
}

impl<P, X> Lend<X> for Unwrapped<'_, P, X> {
    fn lend(&mut self, f: &mut dyn FnMut(&mut Vec<X>)) {
        let Bare { unshare, unwrap, wrap } = self.bare;
        self.list.lend(&mut |pointers| {
            pointers.iter_mut().for_each(unshare);
            let items = pointers.drain(..).map(unwrap).collect();
            let put = |items: Vec<X>| pointers.extend(items.into_iter().map(wrap));
            f(&mut Loan { items, put }.items);
        });
    }
}
