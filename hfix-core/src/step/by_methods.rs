//! Makes a [`Step`] of each impl of a generated trait.
//!
//! The orphan rule forbids generated code `impl<T: AstStep> Step for T`. It may implement a trait
//! for the set of sorts or the signature, with `T` as a parameter, and the impls here turn that
//! around.

use core::marker::PhantomData;

use super::{Scheme, Step};
use crate::functor::hfunctor::HFunctor;
use crate::index::family::Family;
use crate::index::sort::Sort;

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
    ([$($param:ident)?] $kind:ty, $owner:ty) => {
        #[diagnostic::do_not_recommend]
        impl<H: HFunctor, S: Scheme<H>, T $(, $param)?> Step<H, S, $kind> for T
        where
            $owner: Methods<$kind, H, S, T>,
        {
            type Carrier = <$owner as Methods<$kind, H, S, T>>::Carrier;

            #[inline(always)]
            fn apply<A: Sort<H::Sorts>>(
                &mut self,
                input: S::Input<Self::Carrier, A>,
            ) -> S::Output<Self::Carrier, A> {
                <$owner as Methods<$kind, H, S, T>>::call::<A>(self, input)
            }
        }
    };
}

step_by!([] PerSort, H::Sorts);
step_by!([D] WithDefaults<D>, H::Sorts);
step_by!([] PerConstructor, H);
