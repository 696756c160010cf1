//! The recursion behind every scheme that works by value: split a seed into a node of seeds,
//! work on each, and join the results.

use super::Recursion;
use super::next::Next;
use crate::functor::hfunctor::HFunctor;
use crate::index::family::Family;
use crate::index::nat::TryNat;
use crate::index::sort::Sort;
use crate::recursion::held::{Held, Hold, Holding, Release};
use crate::stack::{Guarded, USER_ROOM};
use crate::step::At;

/// A result reached at once, or the node of seeds to go on with.
pub(crate) type Split<H, W, A> = Result<
    Next<At<H, <W as Refold<H>>::Out, A>, <H as HFunctor>::Node<<W as Refold<H>>::Seed, A>>,
    <W as Refold<H>>::Error,
>;

pub(crate) type Joined<H, W, A> = Result<At<H, <W as Refold<H>>::Out, A>, <W as Refold<H>>::Error>;

pub(crate) trait Refold<H: HFunctor> {
    type Seed: Family<H::Sorts>;
    type Out: Family<H::Sorts>;
    type Error;

    fn split<A: Sort<H::Sorts>>(&mut self, seed: At<H, Self::Seed, A>) -> Split<H, Self, A>;

    fn join<A: Sort<H::Sorts>>(&mut self, node: H::Node<Self::Out, A>) -> Joined<H, Self, A>;
}

#[inline]
pub(crate) fn refold<H, W, A>(seed: At<H, W::Seed, A>, work: W) -> Joined<H, W, A>
where
    H: HFunctor,
    W: Refold<H>,
    A: Sort<H::Sorts>,
{
    if const { W::Out::DEEP } {
        holding_seeds::<H, _, A>(seed, HoldsResults(work)).map(Held::release)
    } else {
        holding_seeds::<H, W, A>(seed, work)
    }
}

#[inline]
fn holding_seeds<H: HFunctor, W: Refold<H>, A: Sort<H::Sorts>>(
    seed: At<H, W::Seed, A>,
    work: W,
) -> Joined<H, W, A> {
    if const { W::Seed::DEEP } {
        run::<H, _, A>(Held::new(seed), HoldsSeeds(work))
    } else {
        run::<H, W, A>(seed, work)
    }
}

#[inline]
fn run<H: HFunctor, W: Refold<H>, A: Sort<H::Sorts>>(
    seed: At<H, W::Seed, A>,
    work: W,
) -> Joined<H, W, A> {
    Recursion::<H, Refolding, W>::new(USER_ROOM, work).try_apply::<A>(seed)
}

enum Refolding {}

/// `refold = join . hfmap refold . split`.
impl<H: HFunctor, W: Refold<H>> TryNat<H::Sorts, W::Seed, W::Out> for Recursion<H, Refolding, W> {
    type Error = W::Error;

    fn try_apply<A: Sort<H::Sorts>>(&mut self, seed: At<H, W::Seed, A>) -> Joined<H, W, A> {
        if self.guard.is_spent() {
            return self.with_more_stack(seed, Self::try_apply::<A>);
        }
        match self.step.split::<A>(seed)? {
            Next::Done(result) => Ok(result),
            Next::Seed(seeds) => {
                let results = H::try_hfmap::<W::Seed, W::Out, A, _>(seeds, self)?;
                self.step.join::<A>(results)
            }
        }
    }
}

struct HoldsSeeds<W>(W);

impl<H: HFunctor, W: Refold<H>> Refold<H> for HoldsSeeds<W> {
    type Seed = Holding<W::Seed>;
    type Out = W::Out;
    type Error = W::Error;

    #[inline]
    fn split<A: Sort<H::Sorts>>(&mut self, seed: Held<H::Sorts, W::Seed, A>) -> Split<H, Self, A> {
        Ok(match self.0.split::<A>(seed.release())? {
            Next::Done(result) => Next::Done(result),
            Next::Seed(seeds) => Next::Seed(H::hfmap::<W::Seed, Self::Seed, A>(seeds, &mut Hold)),
        })
    }

    #[inline]
    fn join<A: Sort<H::Sorts>>(&mut self, node: H::Node<W::Out, A>) -> Joined<H, W, A> {
        self.0.join::<A>(node)
    }
}

struct HoldsResults<W>(W);

impl<H: HFunctor, W: Refold<H>> Refold<H> for HoldsResults<W> {
    type Seed = W::Seed;
    type Out = Holding<W::Out>;
    type Error = W::Error;

    #[inline]
    fn split<A: Sort<H::Sorts>>(&mut self, seed: At<H, W::Seed, A>) -> Split<H, Self, A> {
        Ok(match self.0.split::<A>(seed)? {
            Next::Done(result) => Next::Done(Held::new(result)),
            Next::Seed(seeds) => Next::Seed(seeds),
        })
    }

    #[inline]
    fn join<A: Sort<H::Sorts>>(&mut self, node: H::Node<Self::Out, A>) -> Joined<H, Self, A> {
        let node = H::hfmap::<Self::Out, W::Out, A>(node, &mut Release);
        self.0.join::<A>(node).map(Held::new)
    }
}
