use core::marker::PhantomData;

use super::Outcome;
use crate::engine::build::{Sprout, Sprouted, build_as};
use crate::engine::next::Next;
use crate::functor::hfunctor::HFunctor;
use crate::functor::signature::{Editable, Recursive};
use crate::index::sort::Sort;
use crate::step::{At, Step};
use crate::term::fix::Fixed;
use crate::term::holes::{Holed, Holes, Slot};

scheme! {
    /// The scheme of [`hfutu`](crate::Unfolds::hfutu): from a seed to a node whose children are terms with seeds in
    /// their holes.
    Futu<> for HFunctor: C::At<A> => H::Node<Fixed<Holes<H, C>>, A>
}

pub(crate) fn hfutu<H, X, S, M, Via>(seed: At<H, S::Carrier, X::Sort>, step: S) -> M::Of<X>
where
    H: Editable,
    X: Recursive<H>,
    S: Step<H, Futu<M>, Via>,
    M: Outcome,
{
    build_as::<H, X, _, M>(
        Holed::<H, S::Carrier, X::Sort>::hole(seed),
        Work(step, PhantomData::<(M, Via)>),
    )
}

struct Work<S, Impl>(S, PhantomData<Impl>);

impl<H: Editable, S: Step<H, Futu<M>, Via>, M: Outcome, Via> Sprout<H> for Work<S, (M, Via)> {
    type Seed = Fixed<Holes<H, S::Carrier>>;
    type Error = M::Error;

    fn sprout<A: Sort<H::Sorts>>(
        &mut self,
        planned: Holed<H, S::Carrier, A>,
    ) -> Sprouted<H, Self, A> {
        match planned.into_node() {
            Slot::Node(node) => Ok(Next::Seed(node)),
            Slot::Hole(seed) => M::into_result(self.0.at_node::<A>(seed)).map(Next::Seed),
        }
    }
}
