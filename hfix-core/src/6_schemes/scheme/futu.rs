use core::marker::PhantomData;

use super::Outcome;
use crate::functor::hfunctor::HFunctor;
use crate::functor::signature::{Buildable, Recursive};
use crate::hfix::Fixed;
use crate::index::sort::Sort;
use crate::recursion::build::{Sprout, Sprouted, build_as};
use crate::recursion::next::Next;
use crate::step::{At, Step};
use crate::term::holes::{Holed, Holes, Slot};

scheme! {
    /// The scheme of [`hfutu`](crate::Unfolds::hfutu): from a seed to a node whose children are terms with seeds in
    /// their holes.
    Futu<> for HFunctor: C::At<A> => H::Node<Fixed<Holes<H, C>>, A>
}

pub(crate) fn hfutu<H, X, S, M, Via>(seed: At<H, S::Carrier, X::Sort>, step: S) -> M::Of<X>
where
    H: Buildable,
    X: Recursive<H>,
    S: Step<H, Futu<M>, Via>,
    M: Outcome,
{
    build_as::<H, X, _, M>(
        Holed::<H, S::Carrier, X::Sort>::hole(seed),
        Futumorphism { step, types: PhantomData::<(M, Via)> },
    )
}

struct Futumorphism<S, Types> {
    step: S,
    types: PhantomData<Types>,
}

impl<H: Buildable, S: Step<H, Futu<M>, Via>, M: Outcome, Via> Sprout<H>
    for Futumorphism<S, (M, Via)>
{
    type Seed = Fixed<Holes<H, S::Carrier>>;
    type Error = M::Error;

    fn sprout<A: Sort<H::Sorts>>(
        &mut self,
        planned: Holed<H, S::Carrier, A>,
    ) -> Sprouted<H, Self, A> {
        match planned.into_node() {
            Slot::Node(node) => Ok(Next::Seed(node)),
            Slot::Hole(seed) => M::into_result(self.step.at_node::<A>(seed)).map(Next::Seed),
        }
    }
}
