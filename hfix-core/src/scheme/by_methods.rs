//! Makes a [`Step`] of each impl of a generated trait.
//!
//! The orphan rule forbids generated code `impl<T: AstStep> Step for T`. It may implement a trait
//! for the set of sorts or the signature, with `T` as a parameter, and the impls here turn that
//! around.

use core::marker::PhantomData;

use super::{Annotate, Combine, Consume, Fold, Lazy, Outcome, Rebuild};
use crate::functor::hfunctor::HFunctor;
use crate::index::family::Family;
use crate::index::sort::{Is, Sort, Sorts, cast};
use crate::step::{Scheme, Step};

/// `T` has the methods of the generated trait that `Kind` stands for.
pub trait Methods<Kind, H: HFunctor, S: Scheme<H>, T> {
    type Carrier: Family<H::Sorts>;

    fn call<A: Sort<H::Sorts>>(
        step: &mut T,
        input: S::Input<Self::Carrier, A>,
    ) -> S::Output<Self::Carrier, A>;
}

#[derive(Debug)]
pub enum PerSort {}

#[derive(Debug)]
pub enum PerConstructor {}

#[derive(Debug)]
pub struct WithDefaults<D>(PhantomData<D>);

macro_rules! step_by {
    ([$($generics:tt)*] $kind:ty, $scheme:ty, $owner:ty) => {
        #[diagnostic::do_not_recommend]
        impl<$($generics)*, H: HFunctor, T> Step<H, $scheme, $kind> for T
        where
            $scheme: Scheme<H>,
            $owner: Methods<$kind, H, $scheme, T>,
        {
            type Carrier = <$owner as Methods<$kind, H, $scheme, T>>::Carrier;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn at_node<A: Sort<H::Sorts>>(
                &mut self,
                input: <$scheme as Scheme<H>>::Input<Self::Carrier, A>,
            ) -> <$scheme as Scheme<H>>::Output<Self::Carrier, A> {
                <$owner as Methods<$kind, H, $scheme, T>>::call::<A>(self, input)
            }
        }
    };
}

step_by!([S] PerSort, S, H::Sorts);
step_by!([S] PerConstructor, S, H);
// One impl for each fallback, so that a type may be partial in one scheme and whole in another.
step_by!(['t, V, M] WithDefaults<Combine<'t, V, M>>, Fold<'t, M>, H::Sorts);
step_by!([M] WithDefaults<Rebuild<M>>, Consume<M>, H::Sorts);
step_by!(['t, Env, M] WithDefaults<Lazy<'t, Env, M>>, Lazy<'t, Env, M>, H::Sorts);
step_by!(['t, F, Env, M] WithDefaults<Annotate<'t, F, Env, M>>, Lazy<'t, Env, M>, H::Sorts);

/// Moves what a constructor's method returned to the sort that its proof names.
#[inline]
pub fn outcome_at<U: Sorts, F: Family<U>, M: Outcome, A: Sort<U>, B: Sort<U>>(
    is: Is<A, B>,
    outcome: M::Of<F::At<B>>,
) -> M::Of<F::At<A>> {
    M::from_result(M::into_result(outcome).map(|value| cast::<U, F, A, B>(is).to_left(value)))
}
