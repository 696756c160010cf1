use core::marker::PhantomData;

use super::Outcome;
use crate::functor::hfunctor::HFunctor;
use crate::functor::signature::{Buildable, Recursive};
use crate::index::sort::Sort;
use crate::recursion::build::{Sprout, Sprouted, build_as};
use crate::recursion::next::Next;
use crate::step::{At, Step};

scheme! {
    /// The scheme of [`hana`](crate::Unfolds::hana) and [`hhylo`](crate::Unfolds::hhylo): from a seed to a node of seeds.
    Unfold<> for HFunctor: C::At<A> => H::Node<C, A>
}

#[inline]
pub(crate) fn hana<H, X, S, M, Via>(seed: At<H, S::Carrier, X::Sort>, step: S) -> M::Of<X>
where
    H: Buildable,
    X: Recursive<H>,
    S: Step<H, Unfold<M>, Via>,
    M: Outcome,
{
    build_as::<H, X, _, M>(seed, Anamorphism { step, types: PhantomData::<(M, Via)> })
}

struct Anamorphism<S, Types> {
    step: S,
    types: PhantomData<Types>,
}

impl<H: Buildable, S: Step<H, Unfold<M>, Via>, M: Outcome, Via> Sprout<H>
    for Anamorphism<S, (M, Via)>
{
    type Seed = S::Carrier;
    type Error = M::Error;

    #[inline]
    fn sprout<A: Sort<H::Sorts>>(&mut self, seed: At<H, S::Carrier, A>) -> Sprouted<H, Self, A> {
        M::into_result(self.step.at_node::<A>(seed)).map(Next::Seed)
    }
}
