//! Building trees, on top of [`refold`].

use super::next::Next;
use super::refold::{Joined, Refold, Split, refold};
use crate::functor::hfunctor::HFunctor;
use crate::functor::signature::{Buildable, Tree, TreeOf};
use crate::index::family::Family;
use crate::index::sort::Sort;
use crate::step::At;
use crate::step::outcome::Outcome;

/// The half of a [`Refold`] that is left when its results are trees.
pub(crate) trait Sprout<H: Buildable> {
    type Seed: Family<H::Sorts>;
    type Error;

    fn sprout<A: Sort<H::Sorts>>(&mut self, seed: At<H, Self::Seed, A>) -> Sprouted<H, Self, A>;
}

pub(crate) type Sprouted<H, W, A> = Result<
    Next<Tree<H, A>, <H as HFunctor>::Node<<W as Sprout<H>>::Seed, A>>,
    <W as Sprout<H>>::Error,
>;

#[inline]
pub(crate) fn build<H: Buildable, W: Sprout<H>, A: Sort<H::Sorts>>(
    seed: At<H, W::Seed, A>,
    work: W,
) -> Result<Tree<H, A>, W::Error> {
    refold::<H, _, A>(seed, Building(work))
}

/// [`build`], with the result as the caller of a scheme expects it.
#[inline]
pub(crate) fn build_as<H, X, W, M>(seed: At<H, W::Seed, X::Sort>, work: W) -> M::Of<X>
where
    H: Buildable,
    X: TreeOf<H>,
    W: Sprout<H, Error = M::Error>,
    M: Outcome,
{
    M::from_result(build::<H, W, X::Sort>(seed, work).map(|tree| X::IS.to_left(tree)))
}

struct Building<W>(W);

impl<H: Buildable, W: Sprout<H>> Refold<H> for Building<W> {
    type Seed = W::Seed;
    type Out = H::Trees;
    type Error = W::Error;

    #[inline]
    fn split<A: Sort<H::Sorts>>(&mut self, seed: At<H, W::Seed, A>) -> Split<H, Self, A> {
        self.0.sprout::<A>(seed)
    }

    #[inline]
    fn join<A: Sort<H::Sorts>>(&mut self, node: H::Node<H::Trees, A>) -> Joined<H, Self, A> {
        Ok(H::roll::<A>(node))
    }
}
