//! A derived type in no group is its own set of sorts.

use super::Member;
use crate::index::family::{Family, K, Muts, Refs};
use crate::index::nat::Nat;
use crate::index::sort::{Is, OneSort, Only, Sort, Sorts, cast};
use crate::index::table::{Constant, Row, Rows, Table};

pub trait Single: Sized {
    type Tree;
    type Member: Member<Self, Tree = Self::Tree>;

    const NAME: &'static str;
}

#[inline]
fn at_only<U: Single, F: Family<U>, A: Sort<U>>() -> Is<F::At<A>, F::At<Only>> {
    cast::<U, F, A, Only>(A::witness())
}

#[diagnostic::do_not_recommend]
impl<U: Single> Sorts for U {
    type Any<F: Family<U>> = F::At<Only>;
    type Each<F: Family<U>> = F::At<Only>;

    const NAMES: &'static [&'static str] = &[U::NAME];

    #[inline]
    fn open<F: Family<U>, T>(any: F::At<Only>, f: &mut impl Nat<U, F, K<T>>) -> T {
        f.apply::<Only>(any)
    }

    #[inline]
    fn borrow<'t, F: Family<U> + 't>(any: &'t F::At<Only>) -> <Refs<'t, F> as Family<U>>::At<Only>
    where
        U: 't,
    {
        any
    }

    #[inline]
    fn borrow_mut<'t, F: Family<U> + 't>(
        any: &'t mut F::At<Only>,
    ) -> <Muts<'t, F> as Family<U>>::At<Only>
    where
        U: 't,
    {
        any
    }

    #[inline]
    fn copy<'t, F: Family<U> + 't>(any: &Self::Any<Refs<'t, F>>) -> Self::Any<Refs<'t, F>>
    where
        U: 't,
    {
        any
    }

    fn tabulate<F: Family<U>>(f: &mut impl Nat<U, K<()>, F>) -> F::At<Only> {
        f.apply::<Only>(())
    }
}

#[diagnostic::do_not_recommend]
impl<U: Single> Sort<U> for Only {
    type Position = typenum::U0;
    type Tree = U::Tree;
    type Member = U::Member;

    const INDEX: usize = 0;

    #[inline]
    fn pack<F: Family<U>>(value: F::At<Only>) -> F::At<Only> {
        value
    }

    #[inline]
    fn unpack<F: Family<U>>(any: F::At<Only>) -> Result<F::At<Only>, F::At<Only>> {
        Ok(any)
    }

    #[inline]
    fn select<F: Family<U>>(each: &F::At<Only>) -> &F::At<Only> {
        each
    }

    #[inline]
    fn select_mut<F: Family<U>>(each: &mut F::At<Only>) -> &mut F::At<Only> {
        each
    }
}

#[diagnostic::do_not_recommend]
impl<U: Single> OneSort for U {
    #[inline]
    fn only<F: Family<U>, A: Sort<U>>(any: F::At<Only>) -> F::At<A> {
        at_only::<U, F, A>().to_left(any)
    }
}

impl<U: Single, C: Row<U, Only>> Table<U, C> for U {
    #[inline]
    fn rows<'a, 't, R: Family<U>>() -> Constant<'a, U, Rows<'t, C, R>>
    where
        U: 't,
    {
        const { &(C::entry::<R> as fn() -> C::Entry<'t, R, Only>) }
    }
}
