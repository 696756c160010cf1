//! The one recursion behind every fold of a borrowed tree.

use core::marker::PhantomData;

use crate::functor::signature::{Signature, Subtrees, Tree};
use crate::index::family::{Family, K};
use crate::index::nat::TryNat;
use crate::index::sort::{Sort, Sorts};
use crate::stack::{Guard, Guarded, USER_ROOM};
use crate::step::At;

pub(crate) trait BottomUp<'t, H: Signature + 't> {
    type Out: Family<H::Sorts>;
    type Error;

    const ROOM: usize = USER_ROOM;

    fn at<A: Sort<H::Sorts>>(
        &mut self,
        tree: &'t Tree<H, A>,
        view: H::View<'t, Self::Out, A>,
    ) -> Result<At<H, Self::Out, A>, Self::Error>;
}

#[inline]
pub(crate) fn bottom_up<'t, H, W, A>(
    tree: &'t Tree<H, A>,
    work: W,
) -> Result<At<H, W::Out, A>, W::Error>
where
    H: Signature + 't,
    W: BottomUp<'t, H>,
    A: Sort<H::Sorts>,
{
    bottom_up_beside::<W, H, W, A>(tree, work)
}

/// [`bottom_up`], compiled beside the methods of the user's type `Home`.
#[inline]
pub(crate) fn bottom_up_beside<'t, Home, H, W, A>(
    tree: &'t Tree<H, A>,
    work: W,
) -> Result<At<H, W::Out, A>, W::Error>
where
    H: Signature + 't,
    W: BottomUp<'t, H>,
    A: Sort<H::Sorts>,
{
    let mut run: Run<Home, H, W> = ([], Guard::new(W::ROOM), work, PhantomData);
    run.start(|run| run.try_apply::<A>(tree))
}

/// A tuple, because rustc puts a method in the codegen unit of the first named type in `Self`.
/// There, a step's method that has no other caller is inlined whatever its size, and its `match`
/// merges with the one that built the view. Otherwise a small fold takes twice as long.
type Run<Home, H, W> = ([Home; 0], Guard, W, PhantomData<H>);

impl<Home, H, W> Guarded for Run<Home, H, W> {
    fn guard(&mut self) -> &mut Guard {
        &mut self.1
    }
}

impl<'t, Home, H: Signature + 't, W: BottomUp<'t, H>> TryNat<H::Sorts, Subtrees<'t, H>, W::Out>
    for Run<Home, H, W>
{
    type Error = W::Error;

    fn try_apply<A: Sort<H::Sorts>>(
        &mut self,
        tree: &'t Tree<H, A>,
    ) -> Result<At<H, W::Out, A>, W::Error> {
        let (_, guard, ..) = self;
        if guard.is_spent() {
            return self.renew(|run| run.try_apply::<A>(tree));
        }
        if const { cfg!(debug_assertions) } {
            return self.any_node::<A>(tree);
        }
        // Room for a list would triple the frame of every node, and a deep tree's time goes to
        // touching new stack. Once inlined, this asks only which constructor the node has.
        if H::unroll::<K<()>, A, _>(tree, &mut StopAtList).is_err() {
            return self.any_node::<A>(tree);
        }
        let view = H::unroll::<W::Out, A, _>(tree, &mut NoLists(self))?;
        let (_, _, work, _) = self;
        work.at::<A>(tree, view)
    }
}

/// A trait, since a tuple can have no methods of its own.
trait AnyNode<'t, H: Signature + 't, W: BottomUp<'t, H>> {
    fn any_node<A: Sort<H::Sorts>>(
        &mut self,
        tree: &'t Tree<H, A>,
    ) -> Result<At<H, W::Out, A>, W::Error>;
}

impl<'t, Home, H: Signature + 't, W: BottomUp<'t, H>> AnyNode<'t, H, W> for Run<Home, H, W> {
    #[inline(never)]
    fn any_node<A: Sort<H::Sorts>>(
        &mut self,
        tree: &'t Tree<H, A>,
    ) -> Result<At<H, W::Out, A>, W::Error> {
        let view = H::unroll::<W::Out, A, Self>(tree, self)?;
        let (_, _, work, _) = self;
        work.at::<A>(tree, view)
    }
}

struct StopAtList;

impl<U: Sorts, F: Family<U>> TryNat<U, F, K<()>> for StopAtList {
    type Error = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_apply<A: Sort<U>>(&mut self, _: F::At<A>) -> Result<(), ()> {
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn before_list(&mut self) -> Result<(), ()> {
        Err(())
    }
}

/// Tells the compiler that the code for lists is dead here.
struct NoLists<'n, N>(&'n mut N);

impl<U: Sorts, F: Family<U>, G: Family<U>, N: TryNat<U, F, G>> TryNat<U, F, G> for NoLists<'_, N> {
    type Error = N::Error;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_apply<A: Sort<U>>(&mut self, child: F::At<A>) -> Result<G::At<A>, N::Error> {
        self.0.try_apply::<A>(child)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn before_list(&mut self) -> Result<(), N::Error> {
        unreachable!("a container showed other items the second time that it was borrowed")
    }
}
