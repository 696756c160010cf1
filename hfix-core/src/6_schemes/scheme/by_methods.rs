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
use crate::index::table::Constant;
use crate::step::{Scheme, Step};

/// `T` has the methods of the generated trait that `Kind` stands for, one for each sort.
pub trait Methods<Kind, H: HFunctor, S: Scheme<H>, T> {
    type Carrier: Family<H::Sorts>;

    fn methods<'a>() -> Constant<'a, H::Sorts, Method<H, S, T, Self::Carrier>>;
}

/// The family of the methods of `T`, whose results are `C`.
#[derive(Debug)]
pub struct Method<H, S, T, C>(PhantomData<(H, S, T, C)>);

impl<H: HFunctor, S: Scheme<H>, T, C: Family<H::Sorts>> Family<H::Sorts> for Method<H, S, T, C> {
    type At<A: Sort<H::Sorts>> = fn(&mut T, S::Input<C, A>) -> S::Output<C, A>;
}

/// `T` has a method for each constructor of this signature.
pub trait Constructors<S: Scheme<Self>, T>: HFunctor {
    type Carrier: Family<Self::Sorts>;

    fn call<A: Sort<Self::Sorts>>(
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

#[diagnostic::do_not_recommend]
impl<H: Constructors<S, T>, S: Scheme<H>, T> Step<H, S, PerConstructor> for T {
    type Carrier = H::Carrier;

    #[inline(always)]
    fn at_node<A: Sort<H::Sorts>>(
        &mut self,
        input: S::Input<H::Carrier, A>,
    ) -> S::Output<H::Carrier, A> {
        H::call::<A>(self, input)
    }
}

macro_rules! step_by {
    ([$($generics:tt)*] $kind:ty, $scheme:ty) => {
        #[diagnostic::do_not_recommend]
        impl<$($generics)*, H: HFunctor, T> Step<H, $scheme, $kind> for T
        where
            $scheme: Scheme<H>,
            H::Sorts: Methods<$kind, H, $scheme, T>,
        {
            type Carrier = <H::Sorts as Methods<$kind, H, $scheme, T>>::Carrier;

            #[inline(always)]
            fn at_node<A: Sort<H::Sorts>>(
                &mut self,
                input: <$scheme as Scheme<H>>::Input<Self::Carrier, A>,
            ) -> <$scheme as Scheme<H>>::Output<Self::Carrier, A> {
                A::select::<Method<H, $scheme, T, Self::Carrier>>(H::Sorts::methods())(self, input)
            }
        }
    };
}

step_by!([S] PerSort, S);
// One impl for each fallback, so that a type may be partial in one scheme and whole in another.
step_by!(['t, V, M] WithDefaults<Combine<'t, V, M>>, Fold<'t, M>);
step_by!([M] WithDefaults<Rebuild<M>>, Consume<M>);
step_by!(['t, Env, M] WithDefaults<Lazy<'t, Env, M>>, Lazy<'t, Env, M>);
step_by!(['t, F, Env, M] WithDefaults<Annotate<'t, F, Env, M>>, Lazy<'t, Env, M>);

/// Moves what a constructor's method returned to the sort that its proof names.
#[inline]
pub fn outcome_at<U: Sorts, F: Family<U>, M: Outcome, A: Sort<U>, B: Sort<U>>(
    is: Is<A, B>,
    outcome: M::Of<F::At<B>>,
) -> M::Of<F::At<A>> {
    M::from_result(M::into_result(outcome).map(|value| cast::<U, F, A, B>(is).to_left(value)))
}
