use core::marker::PhantomData;

use super::{Consume, Joint, Outcome, Unfold};
use crate::functor::hfunctor::HFunctor;
use crate::functor::signature::{Recursive, Signature};
use crate::index::sort::Sort;
use crate::recursion::next::Next;
use crate::recursion::refold::{Joined, Refold, Split, refold};
use crate::step::{At, Step};

#[inline]
pub(crate) fn hhylo<H, X, S1, M1, Via1, S2, M2, Via2>(
    seed: At<H, S1::Carrier, X::Sort>,
    unfold: S1,
    fold: S2,
) -> <M1::Both as Outcome>::Of<At<H, S2::Carrier, X::Sort>>
where
    H: Signature,
    X: Recursive<H>,
    S1: Step<H, Unfold<M1>, Via1>,
    S2: Step<H, Consume<M2>, Via2>,
    M1: Joint<M2>,
    M2: Outcome,
{
    M1::Both::from_result(refold::<H, _, X::Sort>(
        seed,
        Hylomorphism { unfold, fold, types: PhantomData::<(M1, Via1, M2, Via2)> },
    ))
}

struct Hylomorphism<S1, S2, Types> {
    unfold: S1,
    fold: S2,
    types: PhantomData<Types>,
}

impl<H, S1, M1, Via1, S2, M2, Via2> Refold<H> for Hylomorphism<S1, S2, (M1, Via1, M2, Via2)>
where
    H: HFunctor,
    S1: Step<H, Unfold<M1>, Via1>,
    S2: Step<H, Consume<M2>, Via2>,
    M1: Joint<M2>,
    M2: Outcome,
{
    type Seed = S1::Carrier;
    type Out = S2::Carrier;
    type Error = <M1::Both as Outcome>::Error;

    #[inline]
    fn split<A: Sort<H::Sorts>>(&mut self, seed: At<H, S1::Carrier, A>) -> Split<H, Self, A> {
        M1::first(self.unfold.at_node::<A>(seed)).map(Next::Seed)
    }

    #[inline]
    fn join<A: Sort<H::Sorts>>(&mut self, node: H::Node<S2::Carrier, A>) -> Joined<H, Self, A> {
        M1::second(self.fold.at_node::<A>(node))
    }
}
