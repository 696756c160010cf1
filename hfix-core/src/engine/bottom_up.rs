//! The one recursion behind every fold of a borrowed tree.

use core::marker::PhantomData;

use crate::functor::signature::{Signature, Subtrees, Tree};
use crate::index::family::Family;
use crate::index::nat::TryNat;
use crate::index::sort::Sort;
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
        let view = H::unroll::<W::Out, A, Self>(tree, self)?;
        let (_, _, work, _) = self;
        work.at::<A>(tree, view)
    }
}
