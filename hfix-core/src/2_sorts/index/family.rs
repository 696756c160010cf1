use alloc::vec::Vec;
use core::marker::PhantomData;

use super::sort::{Sort, Sorts};
use crate::list::List;

/// A type for each sort of `U`: what stands in a node where its children were.
///
/// | Family | At the sort `A` |
/// |---|---|
/// | [`I`] | `A` |
/// | [`K<T>`] | `T` |
/// | `(F, G)` | a pair |
/// | `Option<F>`, `Vec<F>`, [`List<F>`], `Result<F, E>`, `PhantomData<F>` | that type around `F::At<A>` |
/// | [`Refs<F>`](Refs), [`Muts<F>`](Muts) | a reference to `F::At<A>` |
/// | [`With`](crate::With) | a type chosen for that sort |
///
/// One of your own takes three lines:
///
#[doc = typed_example!()]
/// struct Delayed;
/// impl Family<Ty> for Delayed {
///     type At<A: Sort<Ty>> = Box<dyn Fn() -> A>;
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not give a type for each sort of `{U}`",
    note = "write `K<{Self}>` for this type at every sort, or `I` for the sort itself"
)]
pub trait Family<U: Sorts> {
    /// The type at the sort `A`.
    type At<A: Sort<U>>;

    /// Whether dropping a value can overflow the stack, so that schemes must [`Self::discard`] it.
    #[doc(hidden)]
    const DEEP: bool = false;

    #[doc(hidden)]
    fn discard<A: Sort<U>>(value: Self::At<A>) {
        drop(value);
    }

    /// A value to leave in the place of this tree. A plain type has one if its `Member` says so.
    #[doc(hidden)]
    #[inline]
    fn stand_in<A: Sort<U>>(_: &Self::At<A>) -> Option<Self::At<A>> {
        None
    }
}

/// The identity family: at the sort `i64` it is `i64`.
#[doc(alias = "Identity")]
#[derive(Debug)]
pub enum I {}

impl<U: Sorts> Family<U> for I {
    type At<A: Sort<U>> = A;
}

/// The constant family: `T` at every sort.
#[doc(alias = "Const")]
#[derive(Debug)]
pub struct K<T>(PhantomData<T>);

impl<U: Sorts, T> Family<U> for K<T> {
    type At<A: Sort<U>> = T;
}

/// The family of shared references to `F`.
#[derive(Debug)]
pub struct Refs<'t, F>(PhantomData<&'t F>);

impl<'t, U: Sorts + 't, F: Family<U>> Family<U> for Refs<'t, F> {
    type At<A: Sort<U>> = &'t F::At<A>;
}

/// The family of mutable references to `F`.
#[derive(Debug)]
pub struct Muts<'t, F>(PhantomData<&'t mut F>);

impl<'t, U: Sorts + 't, F: Family<U>> Family<U> for Muts<'t, F> {
    type At<A: Sort<U>> = &'t mut F::At<A>;
}

impl<U: Sorts, F: Family<U>, G: Family<U>> Family<U> for (F, G) {
    type At<A: Sort<U>> = (F::At<A>, G::At<A>);

    const DEEP: bool = F::DEEP || G::DEEP;

    fn discard<A: Sort<U>>((first, second): Self::At<A>) {
        F::discard::<A>(first);
        G::discard::<A>(second);
    }
}

macro_rules! several {
    ($($holder:ident)*) => {$(
        impl<U: Sorts, F: Family<U>> Family<U> for $holder<F> {
            type At<A: Sort<U>> = $holder<F::At<A>>;

            const DEEP: bool = F::DEEP;

            fn discard<A: Sort<U>>(values: Self::At<A>) {
                values.into_iter().for_each(F::discard::<A>);
            }
        }
    )*};
}

several!(Option Vec List);

impl<U: Sorts, F: Family<U>> Family<U> for PhantomData<F> {
    type At<A: Sort<U>> = PhantomData<F::At<A>>;
}

impl<U: Sorts, F: Family<U>, E> Family<U> for Result<F, E> {
    type At<A: Sort<U>> = Result<F::At<A>, E>;
}

/// The family of functions from `F` to `G`. A constant `Sorts::Each` of it is a dispatch table.
#[derive(Debug)]
pub struct Case<State, F, G>(PhantomData<(State, F, G)>);

impl<U: Sorts, State, F: Family<U>, G: Family<U>> Family<U> for Case<State, F, G> {
    type At<A: Sort<U>> = fn(&mut State, F::At<A>) -> G::At<A>;
}

/// The entries of a table of functions from `F` to `G`.
#[derive(Debug)]
pub struct Functions<F, G>(PhantomData<(F, G)>);

impl<U: Sorts, F: Family<U>, G: Family<U>> Family<U> for Functions<F, G> {
    type At<A: Sort<U>> = fn(F::At<A>) -> G::At<A>;
}
