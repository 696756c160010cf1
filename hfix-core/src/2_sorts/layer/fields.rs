//! The commonest fields: an `Option` and a list of bare children.
//!
//! A derive reaches any other container through its own method and a closure. A closure takes
//! about as long to check as a small function, so these take the function for a child instead, and
//! the state `N` to call it with. One call is also quicker to check than a `match` on an `Option`.

use alloc::vec::Vec;
use core::convert::Infallible;

use crate::container::{Container, Form, Many};
use crate::list::{List, try_map_to_vec};
use crate::member::visit::{Skips, Visit};

/// A function from `X` to `Y` that needs the state `N`.
pub type Apply<N, X, Y> = fn(&mut N, X) -> Y;

/// The same, where it can fail.
pub type TryApply<N, X, Y, E> = fn(&mut N, X) -> Result<Y, E>;

/// The [`Apply`] whose state is a closure.
#[inline]
pub fn call<X, Y>(f: &mut impl FnMut(X) -> Y, value: X) -> Y {
    f(value)
}

/// The [`TryApply`] that changes nothing.
#[inline]
pub fn keep<X>((): &mut (), value: X) -> Result<X, Infallible> {
    Ok(value)
}

/// [`TryNat::before_list`](crate::TryNat::before_list).
pub type BeforeList<N, E> = fn(&mut N) -> Result<(), E>;

/// The [`BeforeList`] of a state that is no `TryNat`.
#[inline]
pub fn go_on<N, E>(_: &mut N) -> Result<(), E> {
    Ok(())
}

/// Calls `before` if the form `F` is a list.
#[inline]
pub fn before_items<F: Form, N, E>(state: &mut N, before: BeforeList<N, E>) -> Result<(), E> {
    if F::IS_LIST { before(state) } else { Ok(()) }
}

#[inline]
pub fn view_list<'t, C: Container<Form = Many>, N, Y, E>(
    list: &'t C,
    state: &mut N,
    child: TryApply<N, &'t C::Item, Y, E>,
    before: BeforeList<N, E>,
) -> Result<List<Y>, E> {
    before(state)?;
    list.try_view(move |item| child(state, item))
}

/// Visits the items of a list, which are of the child type `number` among `sorts`.
#[inline(always)]
pub fn visit_list<'t, C: Container<Form = Many>, N: Skips>(
    list: &'t C,
    state: &mut N,
    child: Visit<'t, N, C::Item>,
    sorts: &[usize],
    number: usize,
) -> bool {
    if number < sorts.len() && state.skips(sorts[number]) {
        return true;
    }
    !N::STOPS_AT_LISTS && list.__all(move |item| child(state, item))
}

#[inline]
pub fn visit_items<'t, Via, C: Container<Via, Item: 't, Form: 't>, N: Skips>(
    items: &'t C,
    state: &mut N,
    mut f: impl FnMut(&mut N, &'t C::Item) -> bool,
) -> bool {
    !(N::STOPS_AT_LISTS && C::Form::IS_LIST)
        && items.__all(move |item| state.behind(items.__sharing(), item, |state| f(state, item)))
}

#[inline]
pub fn map_list<N, X, Y, E>(
    list: Vec<X>,
    state: &mut N,
    child: TryApply<N, X, Y, E>,
) -> Result<Vec<Y>, E> {
    try_map_to_vec(list.into_iter(), move |item| child(state, item))
}

#[inline]
pub fn map_option<N, X, Y, E>(
    option: Option<X>,
    state: &mut N,
    child: TryApply<N, X, Y, E>,
) -> Result<Option<Y>, E> {
    let Some(item) = option else { return Ok(None) };
    // With `map`, a debug build would compile two more functions.
    match child(state, item) {
        Ok(mapped) => Ok(Some(mapped)),
        Err(error) => Err(error),
    }
}

#[inline]
pub fn view_option<'t, N, X, Y, E>(
    option: &'t Option<X>,
    state: &mut N,
    child: TryApply<N, &'t X, Y, E>,
) -> Result<Option<Y>, E> {
    map_option(option.as_ref(), state, child)
}

#[inline]
pub fn list_to_vec<X>(list: List<X>) -> Vec<X> {
    list.into()
}

#[inline]
pub fn split_option<N, X, Y, Z>(
    option: Option<X>,
    state: &mut N,
    child: Apply<N, X, (Y, Z)>,
) -> (Option<Y>, Option<Z>) {
    let Some(item) = option else { return (None, None) };
    let (first, second) = child(state, item);
    (Some(first), Some(second))
}

#[inline]
pub fn split_list<N, X, Y, Z>(
    list: List<X>,
    state: &mut N,
    child: Apply<N, X, (Y, Z)>,
) -> (List<Y>, List<Z>) {
    Many::split(list, move |item| child(state, item))
}

/// Calls `$each` with the parameters of each length of tuple that may hold children.
macro_rules! for_each_tuple {
    ($each:ident) => {
        $each!(S0 X0 0);
        $each!(S0 X0 0, S1 X1 1);
        $each!(S0 X0 0, S1 X1 1, S2 X2 2);
        $each!(S0 X0 0, S1 X1 1, S2 X2 2, S3 X3 3);
        $each!(S0 X0 0, S1 X1 1, S2 X2 2, S3 X3 3, S4 X4 4);
        $each!(S0 X0 0, S1 X1 1, S2 X2 2, S3 X3 3, S4 X4 4, S5 X5 5);
        $each!(S0 X0 0, S1 X1 1, S2 X2 2, S3 X3 3, S4 X4 4, S5 X5 5, S6 X6 6);
        $each!(S0 X0 0, S1 X1 1, S2 X2 2, S3 X3 3, S4 X4 4, S5 X5 5, S6 X6 6, S7 X7 7);
    };
}
pub(crate) use for_each_tuple;
