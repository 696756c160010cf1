//! The standard traits for a value whose type depends on a sort that is not known.

use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;

use crate::index::class::{
    Class, CloneFamily, Cloner, DebugClass, EachSort, HasClass, HashClass, OrdClass, PartialEqClass,
};
use crate::index::family::{Family, K, Refs};
use crate::index::nat::Nat;
use crate::index::sort::{Sort, Sorts};
use crate::index::tag::{Tag, tag_of};

/// A reference that has each standard trait that `F` has at every sort.
pub struct AtSort<'a, U: Sorts, F: Family<U>, A: Sort<U>>(pub &'a F::At<A>);

impl<U: Sorts, F: HasClass<U, PartialEqClass> + Family<U>, A: Sort<U>> PartialEq
    for AtSort<'_, U, F, A>
{
    fn eq(&self, other: &Self) -> bool {
        F::run::<A>(self.0, other.0, ())
    }
}

impl<U: Sorts, F: HasClass<U, OrdClass> + Family<U>, A: Sort<U>> AtSort<'_, U, F, A> {
    pub fn compare(&self, other: &Self) -> Ordering {
        F::run::<A>(self.0, other.0, ())
    }
}

impl<U: Sorts, F: HasClass<U, HashClass> + Family<U>, A: Sort<U>> Hash for AtSort<'_, U, F, A> {
    fn hash<S: Hasher>(&self, state: &mut S) {
        F::run::<A>(self.0, self.0, state);
    }
}

impl<U: Sorts, F: HasClass<U, DebugClass> + Family<U>, A: Sort<U>> fmt::Debug
    for AtSort<'_, U, F, A>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        F::run::<A>(self.0, self.0, f)
    }
}

/// The same for a value of any sort. It prints without its sort.
pub struct AtAnySort<'a, U: Sorts, F: Family<U>>(pub &'a U::Any<F>);

impl<'a, U: Sorts + 'a, F: Family<U> + 'a> AtAnySort<'a, U, F> {
    /// Runs the trait `C` on both, if they have one sort.
    pub fn run<C: Class>(&self, other: &Self, context: C::Context<'_, '_>) -> Option<C::Out>
    where
        F: HasClass<U, C>,
    {
        struct Run<'t, 'c, 'd: 'c, U: Sorts, F: Family<U>, C: Class>(
            &'t U::Any<F>,
            Option<C::Context<'c, 'd>>,
        );
        impl<'t, U: Sorts + 't, F: HasClass<U, C> + Family<U> + 't, C: Class>
            Nat<U, Refs<'t, F>, K<Option<C::Out>>> for Run<'t, '_, '_, U, F, C>
        {
            fn apply<A: Sort<U>>(&mut self, value: &'t F::At<A>) -> Option<C::Out> {
                let other = A::unpack::<Refs<'t, F>>(U::borrow::<F>(self.0)).ok()?;
                Some(F::run::<A>(value, other, self.1.take()?))
            }
        }
        U::open::<Refs<'a, F>, _>(
            U::borrow::<F>(self.0),
            &mut Run::<U, F, C>(other.0, Some(context)),
        )
    }

    pub fn compare(&self, other: &Self) -> Ordering
    where
        F: HasClass<U, OrdClass>,
    {
        self.run::<OrdClass>(other, ())
            .unwrap_or_else(|| tag_of::<U, F>(self.0).cmp(&tag_of::<U, F>(other.0)))
    }
}

impl<U: Sorts, F: HasClass<U, PartialEqClass> + Family<U>> PartialEq for AtAnySort<'_, U, F> {
    fn eq(&self, other: &Self) -> bool {
        any_eq::<U, F>(self.0, other.0)
    }
}

impl<U: Sorts, F: HasClass<U, HashClass> + Family<U>> Hash for AtAnySort<'_, U, F> {
    fn hash<S: Hasher>(&self, state: &mut S) {
        tag_of::<U, F>(self.0).hash(state);
        self.run::<HashClass>(self, state);
    }
}

impl<U: Sorts, F: HasClass<U, DebugClass> + Family<U>> fmt::Debug for AtAnySort<'_, U, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.run::<DebugClass>(self, f).unwrap_or(Ok(()))
    }
}

pub fn any_debug<U: Sorts, F: HasClass<U, DebugClass> + Family<U>>(
    any: &U::Any<F>,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    struct DebugInto<'a, 'b>(&'a mut fmt::Formatter<'b>);
    impl<'t, U: Sorts + 't, F: HasClass<U, DebugClass> + Family<U>>
        Nat<U, Refs<'t, F>, K<fmt::Result>> for DebugInto<'_, '_>
    {
        fn apply<A: Sort<U>>(&mut self, value: &'t F::At<A>) -> fmt::Result {
            self.0.debug_tuple(Tag::<U>::of::<A>().name()).field(&AtSort::<U, F, A>(value)).finish()
        }
    }
    U::open::<Refs<'_, F>, _>(U::borrow::<F>(any), &mut DebugInto(f))
}

pub fn any_clone<U: Sorts, F: Family<U> + CloneFamily<U>>(any: &U::Any<F>) -> U::Any<F> {
    any_clone_by::<U, F, EachSort>(any)
}

pub(crate) fn any_clone_by<U: Sorts, F: Family<U>, By: Cloner<U, F>>(any: &U::Any<F>) -> U::Any<F> {
    struct Repack<By>(PhantomData<By>);
    impl<'t, U: Sorts + 't, F: Family<U>, By: Cloner<U, F>> Nat<U, Refs<'t, F>, K<U::Any<F>>>
        for Repack<By>
    {
        #[inline]
        fn apply<A: Sort<U>>(&mut self, value: &'t F::At<A>) -> U::Any<F> {
            A::pack::<F>(By::clone_at::<A>(value))
        }
    }
    U::open::<Refs<'_, F>, _>(U::borrow::<F>(any), &mut Repack::<By>(PhantomData))
}

pub fn any_eq<U: Sorts, F: HasClass<U, PartialEqClass> + Family<U>>(
    any: &U::Any<F>,
    other: &U::Any<F>,
) -> bool {
    AtAnySort::<U, F>(any).run::<PartialEqClass>(&AtAnySort(other), ()) == Some(true)
}
