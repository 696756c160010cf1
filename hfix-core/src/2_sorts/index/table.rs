//! Finds, at a sort that is not known, a function that needs a bound at each sort.
//!
//! "`F::At<A>: Clone` for every sort `A`" cannot be written as a bound. A set can list its sorts,
//! so it has one constant table, generic over what is looked up. The look-up inlines away.

use core::marker::PhantomData;

use super::family::Family;
use super::sort::{Sort, Sorts};

/// A function at each sort. It may be generic over a borrow and a family of children.
pub trait Column<U: Sorts> {
    type Entry<'t, R: Family<U>, A: Sort<U>>
    where
        U: 't;
}

/// The function exists at the sort `A`.
pub trait Row<U: Sorts, A: Sort<U>>: Column<U> {
    fn entry<'t, R: Family<U>>() -> Self::Entry<'t, R, A>
    where
        U: 't;
}

/// A constant with an entry for each sort.
///
/// The function that returns one must not be generic over a sort. The constant, and any closure in
/// it, would be compiled again at each, which is quadratic.
pub type Constant<'a, U, F> = &'a <U as Sorts>::Each<F>;

/// The set `U` has the function `C` at every sort. It is implemented for `U` itself.
pub trait Table<U: Sorts, C: Column<U>> {
    fn rows<'a, 't, R: Family<U>>() -> Constant<'a, U, Rows<'t, C, R>>
    where
        U: 't;

    #[inline]
    fn look_up<'t, R: Family<U>, A: Sort<U>>() -> C::Entry<'t, R, A>
    where
        U: 't,
    {
        A::select::<Rows<'t, C, R>>(Self::rows::<R>())()
    }
}

/// The family of [`Row::entry`].
#[derive(Debug)]
pub struct Rows<'t, C, R>(PhantomData<(&'t (), C, R)>);

impl<'t, U: Sorts + 't, C: Column<U>, R: Family<U>> Family<U> for Rows<'t, C, R> {
    type At<A: Sort<U>> = fn() -> C::Entry<'t, R, A>;
}

/// Declares the types of a [`Column`], and its [`Row`] wherever the bounds hold.
// rust-analyzer would take a macro called `column` for the standard one.
macro_rules! table_column {
    (
        impl[$($generics:tt)*] $column:ty, for<$t:lifetime> $entry:ty,
        if [$($bounds:tt)*] $value:block
    ) => {
        impl<U: Sorts, $($generics)*> $crate::index::table::Column<U> for $column {
            type Entry<$t, R: Family<U>, A: Sort<U>> = $entry where U: $t;
        }

        impl<U: Sorts, A: Sort<U>, $($generics)*> $crate::index::table::Row<U, A> for $column
        where
            $($bounds)*
        {
            #[inline]
            fn entry<$t, R: Family<U>>() -> $entry where U: $t $value
        }
    };
}
pub(crate) use table_column;
