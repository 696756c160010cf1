use core::marker::PhantomData;

use super::Outcome;
use crate::functor::signature::{Buildable, Recursive, Signature};
use crate::index::sort::Sort;
use crate::recursion::build::{Sprout, Sprouted, build_as};
use crate::recursion::next::Next;
use crate::step::{At, Step};

scheme! {
    /// The scheme of [`hapo`](crate::Unfolds::hapo): from a seed to a node whose children are seeds or finished trees.
    Apo<> for Signature: C::At<A> => H::Node<Next<H::Trees, C>, A>
}

pub(crate) fn hapo<H, X, S, M, Via>(seed: At<H, S::Carrier, X::Sort>, step: S) -> M::Of<X>
where
    H: Buildable,
    X: Recursive<H>,
    S: Step<H, Apo<M>, Via>,
    M: Outcome,
{
    build_as::<H, X, _, M>(Next::Seed(seed), Apomorphism { step, types: PhantomData::<(M, Via)> })
}

struct Apomorphism<S, Types> {
    step: S,
    types: PhantomData<Types>,
}

impl<H: Buildable, S: Step<H, Apo<M>, Via>, M: Outcome, Via> Sprout<H>
    for Apomorphism<S, (M, Via)>
{
    type Seed = Next<H::Trees, S::Carrier>;
    type Error = M::Error;

    fn sprout<A: Sort<H::Sorts>>(&mut self, next: At<H, Self::Seed, A>) -> Sprouted<H, Self, A> {
        match next {
            Next::Done(tree) => Ok(Next::Done(tree)),
            Next::Seed(seed) => M::into_result(self.step.at_node::<A>(seed)).map(Next::Seed),
        }
    }
}
