//! A derived type in no group is its own set of sorts.

use super::member::Member;
use crate::index::class::{Class, Every, EveryClone, Instance};
use crate::index::family::{Family, K, Muts, Refs};
use crate::index::nat::Nat;
use crate::index::sort::{Is, OneSort, Only, Sort, Sorts, cast};

pub trait Single: Sized {
    type Tree;
    type Member: Member<Self, Tree = Self::Tree>;

    const NAME: &'static str;
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn at_only<U: Single, F: Family<U>, A: Sort<U>>() -> Is<F::At<A>, F::At<Only>> {
    cast::<U, F, A, Only>(A::witness())
}

#[diagnostic::do_not_recommend]
impl<U: Single> Sorts for U {
    type Any<F: Family<U>> = F::At<Only>;
    type Each<F: Family<U>> = F::At<Only>;

    const NAMES: &'static [&'static str] = &[U::NAME];

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn open<F: Family<U>, T>(any: F::At<Only>, f: &mut impl Nat<U, F, K<T>>) -> T {
        f.apply::<Only>(any)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn borrow<'t, F: Family<U> + 't>(any: &'t F::At<Only>) -> <Refs<'t, F> as Family<U>>::At<Only>
    where
        U: 't,
    {
        any
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn borrow_mut<'t, F: Family<U> + 't>(
        any: &'t mut F::At<Only>,
    ) -> <Muts<'t, F> as Family<U>>::At<Only>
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

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pack<F: Family<U>>(value: F::At<Only>) -> F::At<Only> {
        value
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn unpack<F: Family<U>>(any: F::At<Only>) -> Result<F::At<Only>, F::At<Only>> {
        Ok(any)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn select<F: Family<U>>(each: &F::At<Only>) -> &F::At<Only> {
        each
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn select_mut<F: Family<U>>(each: &mut F::At<Only>) -> &mut F::At<Only> {
        each
    }
}

#[diagnostic::do_not_recommend]
impl<U: Single> OneSort for U {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn only<F: Family<U>, A: Sort<U>>(any: F::At<Only>) -> F::At<A> {
        at_only::<U, F, A>().to_left(any)
    }
}

impl<U: Single, F: Family<U>, C: Class + Instance<F::At<Only>>> Every<F, C> for U {
    fn run<A: Sort<U>>(value: &F::At<A>, other: &F::At<A>, context: C::Context<'_, '_>) -> C::Out {
        let is = at_only::<U, F, A>();
        C::run(is.in_ref().to_right(value), is.in_ref().to_right(other), context)
    }
}

impl<U: Single, F: Family<U, At<Only>: Clone>> EveryClone<F> for U {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn clone_at<A: Sort<U>>(value: &F::At<A>) -> F::At<A> {
        let is = at_only::<U, F, A>();
        is.to_left(is.in_ref().to_right(value).clone())
    }
}
